"""Quantiles, win probabilities and restricted means, beside scipy and lifelines, on one thread."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from typing import Any

import numpy as np
from measure import Row, duration, medians, peak_bytes, per_draw, timed
from peers import compare
from scipy import stats

from frt_nb import frt, pairwise
from frt_nb.designs import PermutedBlocks
from frt_nb.estimands import HazardRatio, MeanWithDropout, Quantile, RestrictedMean, WinProbability

rng = np.random.default_rng(0)
N_DRAWS = 99_999


def trial(n: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return rng.exponential(size=n), rng.permutation(n) < n // 4, rng.random(n) < 0.7


def ours(y: np.ndarray, arm: np.ndarray, estimand: Any, **options: Any) -> Callable[..., Any]:
    return partial(pairwise, y, arm, estimand=estimand, confidence_level=None, n_jobs=1, rng=0, **options)


def median_and_variance(y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    n, y = y.shape[-1], np.sort(y)
    weights = np.maximum(2.5**2 * n / 4 - (np.arange(1, n) - n / 2) ** 2, 0)
    slope = np.diff(y) @ weights / weights.sum()
    squares = (n - n % 2) / 4  # of the rows' influences, about their mean
    return (y[..., (n - 1) // 2] + y[..., n // 2]) / 2, slope**2 * squares * n / (n - 1)


def studentized_median(reference: np.ndarray, arm: np.ndarray, axis: int = -1) -> np.ndarray:
    (first, first_variance), (second, second_variance) = map(median_and_variance, (reference, arm))
    return (second - first) / np.sqrt(first_variance + second_variance)


def studentized_wins(reference: np.ndarray, arm: np.ndarray, axis: int = -1) -> np.ndarray:
    m, n = reference.shape[-1], arm.shape[-1]
    ranks = stats.rankdata(np.concatenate([reference, arm], axis=-1), axis=-1)
    losses = (ranks[..., :m] - stats.rankdata(reference, axis=-1)) / n
    wins = (ranks[..., m:] - stats.rankdata(arm, axis=-1)) / m
    theta = wins.mean(axis=-1)
    error = np.sqrt(wins.var(axis=-1, ddof=1) / n + losses.var(axis=-1, ddof=1) / m)
    return np.log(theta / (1 - theta)) * theta * (1 - theta) / error


def beside_scipy(name: str, n: int, estimand: object, statistic: Callable[..., np.ndarray]) -> Row:
    y, arm, _ = trial(n)
    assert np.isclose(statistic(y[~arm], y[arm]), ours(y, arm, estimand)(n_resamples=1).statistic[0])
    theirs = partial(stats.permutation_test, (y[~arm], y[arm]), statistic, n_resamples=4999, batch=500)
    workload = f"{name}, {n:,} units: scipy"
    return compare(workload, per_draw(ours(y, arm, estimand), N_DRAWS), timed(theirs, 4999), 20, 3)


def beside_lifelines(n: int) -> Row:
    """The loop finds only the two areas, without a standard error."""
    from lifelines import KaplanMeierFitter
    from lifelines.utils import restricted_mean_survival_time

    y, arm, event = trial(n)

    def theirs() -> None:
        for drawn in rng.permuted(np.tile(arm, (20, 1)), axis=1):
            for side in (drawn, ~drawn):
                restricted_mean_survival_time(KaplanMeierFitter().fit(y[side], event[side]), t=1.5)

    analysis = ours(y, arm, RestrictedMean(event=event, horizon=1.5))
    return compare(
        f"Restricted mean, {n:,} units: lifelines", per_draw(analysis, N_DRAWS), timed(theirs, 20), 100, 3
    )


def growth() -> Iterator[Row]:
    """Ten times the rows would take a hundred times as long, if anything were quadratic."""
    cases = {
        "Median": lambda event: Quantile(0.5),
        "Win probability": lambda event: WinProbability(),
        "Restricted mean": lambda event: RestrictedMean(event=event, horizon=1.5),
        "Hazard ratio": lambda event: HazardRatio(event=event),
    }
    for name, make in cases.items():
        large, small = (
            ours(y, arm, make(event), n_resamples=255) for y, arm, event in map(trial, (10**6, 10**5))
        )
        first, second = medians(timed(large), timed(small), rounds=1)
        measured = f"{duration(first)}, {peak_bytes(large) / 2**20:.0f} MiB"
        yield Row(
            f"{name}, 255 draws: a million rows, against 100,000",
            measured,
            duration(second),
            first / second,
            most=20,
        )


def dropout() -> Row:
    visits = rng.normal(size=(300, 5)).cumsum(axis=1)
    visits[np.arange(5) >= rng.integers(2, 9, (300, 1))] = np.nan
    time, arm, event = trial(300)
    first, second = medians(
        timed(partial(pairwise, visits[:, -1], arm, estimand=MeanWithDropout(earlier=visits[:, :-1]), rng=0)),
        timed(partial(pairwise, time, arm, estimand=RestrictedMean(event=event, horizon=1.5), rng=0)),
    )
    name = "Mean with dropout, 300 patients at five visits, against the restricted mean"
    return Row(name, duration(first), duration(second), first / second, most=10)


def gaps_in_permuted_blocks() -> Row:
    site = rng.integers(4, size=1000)
    design = PermutedBlocks(range(5), sizes=[10, 15], blocks=site)
    y = np.where(rng.random(1000) < 0.15, np.nan, rng.normal(size=1000))
    test = partial(frt, y, design.assign({"site": site}, rng=1), nan_policy="omit", rng=0)
    first, second = medians(timed(partial(test, design=design)), timed(partial(test, blocks=site)))
    name = "Five arms in permuted blocks with gaps (9,999 draws), against plain blocks (99,999)"
    return Row(name, duration(first), duration(second), first / second, most=10)


def trials() -> Iterator[Row]:
    yield dropout()
    yield gaps_in_permuted_blocks()


def rows(n: int = 1000) -> Iterator[Row]:
    yield beside_scipy("Median", n, Quantile(0.5), studentized_median)
    yield beside_scipy("Win probability", n, WinProbability(), studentized_wins)
    if find_spec("lifelines"):
        yield beside_lifelines(n)
