"""Sparse linear algebra: orderings, factorizations and the Newton system."""
