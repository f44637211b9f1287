"""Rounding, ties and exact arithmetic. The rest of the package uses only the names listed here."""

from .exact import ExactSums, common_divisor, exact_quotient, fractions, whole_contrasts
from .grid import Grid, difference, power_of_two, to_grid
from .comparison import Measure, TailComparison, lowest_tie, lowest_tie_of_function, may_lose_ties, tail_comparison, tie_range
from .scaling import normalize
from .tolerance import NEGLIGIBLE, Precision, assess, assess_fit, has_vanished, is_one_point, is_rounding, is_zero_variance, precision_of_sums, rounding_error, significance_level

__all__ = ["ExactSums", "common_divisor", "exact_quotient", "fractions", "whole_contrasts", "Grid", "difference", "power_of_two", "to_grid", "Measure", "TailComparison", "lowest_tie_of_function", "may_lose_ties", "tail_comparison", "tie_range", "normalize", "NEGLIGIBLE", "Precision", "assess", "assess_fit", "has_vanished", "is_one_point", "is_rounding", "is_zero_variance", "precision_of_sums", "significance_level", "lowest_tie", "rounding_error"]
