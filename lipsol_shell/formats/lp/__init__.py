"""CPLEX LP."""
