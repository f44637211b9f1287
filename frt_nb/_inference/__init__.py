"""The test, the interval, the count of the tail, and multiplicity."""
