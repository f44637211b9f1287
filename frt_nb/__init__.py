"""Randomization tests for experiments with two or more arms.

The names in `__all__` are the public API; the modules behind them are private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING
from typing import Any as _Any

if _TYPE_CHECKING:
    from ._analyses.attrition_bounds import attrition_bounds as attrition_bounds
    from ._analyses.balance import balance as balance
    from ._analyses.complier_effect import complier_effect as complier_effect
    from ._analyses.contrast import contrast as contrast
    from ._analyses.factorial import factorial as factorial
    from ._analyses.frt import frt as frt
    from ._analyses.frt import frt_from_summary as frt_from_summary
    from ._analyses.logrank import logrank as logrank
    from ._analyses.monitor import monitor as monitor
    from ._analyses.outcomes import Outcome as Outcome
    from ._analyses.pairwise import pairwise as pairwise
    from ._analyses.subgroups import subgroups as subgroups
    from ._files.read_table import read_table as read_table
    from ._planning.pilot import PilotPower as PilotPower
    from ._planning.pilot import power_from_pilot as power_from_pilot
    from ._planning.power import Power as Power
    from ._planning.power import power as power
    from ._planning.power import sample_size as sample_size
    from ._planning.simulate import Simulation as Simulation
    from ._planning.simulate import simulate as simulate
    from ._report.cells import interaction_plot as interaction_plot
    from ._report.document import report as report
    from ._report.forest import forest_plot as forest_plot
    from ._report.letters import letters as letters
    from ._report.results import ComplierResult as ComplierResult
    from ._report.results import ContrastResult as ContrastResult
    from ._report.results import Result as Result
    from ._theory.population import Population as Population
    from ._theory.quadratic_forms import ChiSquareSum as ChiSquareSum

__version__ = "0.5.0"

# Each name is imported on first use, so that `frt --help` need not wait for numba and pandas.
_MODULES = {
    "frt": "_analyses.frt",
    "frt_from_summary": "_analyses.frt",
    "pairwise": "_analyses.pairwise",
    "Outcome": "_analyses.outcomes",
    "contrast": "_analyses.contrast",
    "factorial": "_analyses.factorial",
    "complier_effect": "_analyses.complier_effect",
    "balance": "_analyses.balance",
    "subgroups": "_analyses.subgroups",
    "monitor": "_analyses.monitor",
    "logrank": "_analyses.logrank",
    "attrition_bounds": "_analyses.attrition_bounds",
    "forest_plot": "_report.forest",
    "interaction_plot": "_report.cells",
    "letters": "_report.letters",
    "report": "_report.document",
    "Population": "_theory.population",
    "simulate": "_planning.simulate",
    "power": "_planning.power",
    "sample_size": "_planning.power",
    "power_from_pilot": "_planning.pilot",
    "read_table": "_files.read_table",
    "Result": "_report.results",
    "ContrastResult": "_report.results",
    "ComplierResult": "_report.results",
    "Simulation": "_planning.simulate",
    "Power": "_planning.power",
    "PilotPower": "_planning.pilot",
    "ChiSquareSum": "_theory.quadratic_forms",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> _Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'frt_nb' has no attribute {name!r}")
    globals()[name] = getattr(_import_module("." + _MODULES[name], __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
