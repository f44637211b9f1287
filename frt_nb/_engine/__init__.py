"""Random draws, their sums, and the rounding errors of those."""
