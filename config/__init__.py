"""Default settings and the files that steer runbg."""
