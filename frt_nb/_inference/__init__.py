"""The test, the interval, multiplicity, and the cautions on them."""
