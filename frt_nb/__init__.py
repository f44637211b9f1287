"""Randomization tests for experiments with two or more arms.

The names in `__all__` are the public API; the modules behind them are private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING
from typing import Any as _Any

if _TYPE_CHECKING:
    from ._contrast import contrast as contrast
    from ._frt import frt as frt
    from ._frt import frt_from_summary as frt_from_summary
    from ._planning import power as power
    from ._planning import sample_size as sample_size
    from ._plots import forest_plot as forest_plot
    from ._population import Population as Population
    from ._read_table import read_table as read_table
    from ._simulate import simulate as simulate
    from ._tables import factorial as factorial
    from ._tables import pairwise as pairwise

__version__ = "0.1.0"

# Each name is imported on first use, so that `frt --help` need not wait for numba and pandas.
_MODULES = {
    "frt": "_frt",
    "frt_from_summary": "_frt",
    "pairwise": "_tables",
    "contrast": "_contrast",
    "factorial": "_tables",
    "forest_plot": "_plots",
    "Population": "_population",
    "simulate": "_simulate",
    "power": "_planning",
    "sample_size": "_planning",
    "read_table": "_read_table",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> _Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'frt_nb' has no attribute {name!r}")
    globals()[name] = getattr(_import_module("." + _MODULES[name], __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
