"""The prompt and all that commands share. What the first prompt needs imports neither NumPy nor SciPy."""
