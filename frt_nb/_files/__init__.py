"""Files, as people save them, to data frames."""
