"""Simulation and planning."""
