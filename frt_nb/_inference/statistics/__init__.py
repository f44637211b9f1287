"""One module per statistic, and the registry that names them."""
