"""Units, estimators, statistics, the tail count and intervals."""
