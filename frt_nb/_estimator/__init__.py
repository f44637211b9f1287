"""From rows to units, and from their sums to means and covariances."""
