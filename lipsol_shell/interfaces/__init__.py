"""The solver behind other libraries' interfaces: SciPy's linprog, CVXPY and PuLP."""
