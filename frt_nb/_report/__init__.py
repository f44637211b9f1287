"""Results, notes, tables and plots."""
