"""How an experiment was randomized. Pass a design to an analysis as `design=`."""

from ._complete import Complete

__all__ = ["Complete"]
