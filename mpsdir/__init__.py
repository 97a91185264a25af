"""Example problems in MPS form."""
