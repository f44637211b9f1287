"""How an experiment was randomized. A design draws an assignment, and goes to an analysis as `design=`."""

from ._coin_flip import CoinFlip
from ._complete import Complete
from ._custom import Custom
from ._latin_square import LatinSquare
from ._permuted_blocks import PermutedBlocks
from ._rerandomized import Rerandomized
from ._sequences import Sequences
from ._split_plot import SplitPlot

__all__ = ["Complete", "CoinFlip", "PermutedBlocks", "Rerandomized", "Custom", "Sequences", "LatinSquare", "SplitPlot"]
