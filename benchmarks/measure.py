"""Timing and memory helpers. Every ratio compares measurements that alternate within one run."""

import statistics
import time
import tracemalloc
from collections.abc import Callable
from typing import Any, NamedTuple

Measure = Callable[[], float]


class Row(NamedTuple):
    """One line of a results table."""

    workload: str
    measured: str
    compared: str
    ratio: float
    least: float | None = None
    most: float | None = None

    def markdown(self) -> str:
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 20 else f"{self.ratio:.2f}"
        return f"| {self.workload} | {self.measured} | {self.compared} | {ratio if self.compared else ''} |"

    def verdict(self) -> str:
        target = f"≥ {self.least:,g}" if self.least else f"≤ {self.most:,g}" if self.most else ""
        missed = self.ratio < (self.least or 0) or self.ratio > (self.most or float("inf"))
        return target + (" missed" if missed else "")


def timed(call: Callable[[], Any], per: float = 1) -> Measure:
    """A measure of one call's seconds, divided by `per`."""

    def measure() -> float:
        start = time.perf_counter()
        call()
        return (time.perf_counter() - start) / per

    return measure


def per_draw(analysis: Callable[..., Any], n_draws: int) -> Measure:
    """A measure of an analysis's seconds per draw. It asks for the draws, since their default number varies."""
    return timed(lambda: analysis(n_resamples=n_draws), n_draws)


def medians(*measures: Measure, rounds: int = 5) -> list[float]:
    """The median of each measure over alternating rounds, after one round to warm up."""
    table = [[measure() for measure in measures] for _ in range(rounds + 1)][1:]
    return [statistics.median(column) for column in zip(*table)]


def peak_bytes(call: Callable[[], Any]) -> int:
    """The most memory that Python and NumPy hold during a call. Kernels allocate nothing."""
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def duration(seconds: float) -> str:
    units = (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9))
    unit, size = next((pair for pair in units if seconds >= 0.9995 * pair[1]), units[-1])
    return f"{seconds / size:.3g} {unit}"
