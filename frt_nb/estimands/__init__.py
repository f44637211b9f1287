"""What is compared, if it is not a difference or ratio of means. An estimand goes to an analysis as `estimand=`."""

from ._geometric_mean import GeometricMean
from ._hazard_ratio import HazardRatio
from ._quantile import Quantile
from ._restricted_mean import RestrictedMean
from ._win_probability import WinProbability

__all__ = ["GeometricMean", "Quantile", "WinProbability", "RestrictedMean", "HazardRatio"]
