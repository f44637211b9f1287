"""Options and columns to a validated experiment."""
