"""What is compared, if it is not a difference or ratio of means. An estimand goes to an analysis as `estimand=`."""

from ._dropout import MeanWithDropout
from ._means import GeometricMean
from ._odds_ratio import OddsRatio
from ._quantile import Quantile
from ._survival import HazardRatio, RestrictedMean
from ._win_probability import WinProbability

__all__ = ["GeometricMean", "Quantile", "WinProbability", "RestrictedMean", "HazardRatio", "OddsRatio", "MeanWithDropout"]
