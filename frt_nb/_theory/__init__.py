"""The paper's results, as functions of a population."""
