"""The reports of `vertex`, `sensitivity`, `conflict` and `exact`, for the screen and for files."""
