"""Reports, models and solutions as HTML and TeX, for a notebook. Nothing here imports IPython."""
