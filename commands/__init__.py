"""The shell's commands, one a file."""
