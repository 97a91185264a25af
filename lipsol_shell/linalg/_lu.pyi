"""Other kernels reach the factors through _lu.pxd. Python reaches them through vertex._simplex.Tableau."""
