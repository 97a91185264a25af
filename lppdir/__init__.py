"""Example problems in LPP form."""
