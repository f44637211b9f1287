"""Per-arm sums to arm means and their covariance."""
