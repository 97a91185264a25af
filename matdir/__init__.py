"""Example problems in MAT form."""
