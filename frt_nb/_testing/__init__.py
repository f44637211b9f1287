"""Helpers for the checks in the notebooks. They are not installed with the package."""
