"""Assignments to per-arm sums."""
