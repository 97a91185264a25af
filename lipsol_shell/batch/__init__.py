"""Solving a list of problems without the prompt: `lipsol solve` and `runbg`."""
