"""MPS, in fixed and free form."""
