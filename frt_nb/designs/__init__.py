"""How an experiment was randomized. A design draws an assignment, and goes to an analysis as `design=`."""

from ._coin_flip import CoinFlip
from ._complete import Complete
from ._custom import Custom
from ._rerandomized import Rerandomized

__all__ = ["Complete", "CoinFlip", "Rerandomized", "Custom"]
