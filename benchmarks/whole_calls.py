"""Whole calls on realistic trials, each beside a simpler call that it should not be much slower than."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from measure import Row, duration, medians, timed

from frt_nb import Outcome, contrast, frt, pairwise

Call = Callable[[], Any]


def field_trial(n_outcomes: int = 1, **options: Any) -> Call:
    """5,000 units in 480 clusters and 60 blocks, with 8 covariates and 4 arms."""
    rng = np.random.default_rng(0)
    cluster = np.r_[np.arange(480), rng.integers(480, size=4520)]
    x = rng.normal(size=(5000, 8))
    y = x[:, :1] + rng.normal(size=(480, n_outcomes))[cluster] + rng.normal(size=(5000, n_outcomes))
    structure = dict(blocks=cluster // 8, clusters=cluster, covariates=x)
    return partial(pairwise, y if n_outcomes > 1 else y[:, 0], cluster % 4, n_jobs=1, **structure, **options)


def pairs(**options: Any) -> Call:
    y, x = np.random.default_rng(0).normal(size=(2, 2000))
    row = np.arange(2000)
    return partial(pairwise, y, row % 2, blocks=row // 2, covariates=x, n_jobs=1, n_resamples=9999, **options)


def uneven_blocks(n_blocks: int) -> Call:
    rng = np.random.default_rng(0)
    block = np.repeat(np.arange(n_blocks), rng.integers(2, 15, n_blocks))
    arm = rng.integers(2, size=len(block))
    return partial(pairwise, rng.normal(size=len(block)), arm, blocks=block, n_jobs=1)


def small_table() -> Call:
    return partial(pairwise, np.random.default_rng(0).normal(size=60), np.arange(60) % 3, method="asymptotic")


def many_arms() -> Call:
    return partial(
        pairwise, np.random.default_rng(0).normal(size=6000), np.arange(6000) % 60, method="asymptotic"
    )


def tukey_and_frt(n_replicates: int) -> tuple[Call, Call]:
    y, arm = np.random.default_rng(0).normal(size=20 * n_replicates), np.arange(20 * n_replicates) % 20
    tukey = partial(pairwise, y, arm, adjust="tukey", confidence_level=None, n_jobs=1)
    return tukey, partial(frt, y, arm, n_jobs=1)


def events() -> tuple[Call, Call]:
    rng = np.random.default_rng(0)
    user = rng.integers(10**15, size=300_000)[rng.integers(300_000, size=2 * 10**6)]
    data = pd.DataFrame({"user": user, "arm": user % 2, "y": rng.exponential(size=len(user))})
    ours = partial(pairwise, "y", "arm", data=data, clusters="user", method="asymptotic")
    return ours, lambda: data.groupby(["user", "arm"]).y.agg(["sum", "size"])


def looks_and_pairwise(n_users: int) -> tuple[Call, Call]:
    from frt_nb import monitor  # here, since `beside_commit.py` loads this file with versions that lack it

    rng = np.random.default_rng(0)
    y, arm, day = rng.lognormal(size=n_users), rng.integers(2, size=n_users), rng.integers(14, size=n_users)
    draws: dict[str, Any] = dict(n_resamples=9999, n_jobs=1)
    return partial(monitor, y, arm, look=day, planned=n_users, **draws), partial(pairwise, y, arm, **draws)


def metrics(n_metrics: int) -> Call:
    """60,000 users, with a baseline for each metric."""
    rng = np.random.default_rng(0)
    users = pd.DataFrame({"arm": rng.integers(2, size=60_000)})
    for k in range(n_metrics):
        users[f"before{k}"] = rng.normal(size=len(users))
        users[f"y{k}"] = users[f"before{k}"] + rng.normal(size=len(users))
    plan = [Outcome(f"y{k}", covariates=f"before{k}") for k in range(n_metrics)]
    return partial(pairwise, plan, "arm", data=users, n_jobs=1)


def normal_contrast(n_units: int, **options: Any) -> Call:
    y, arm = np.random.default_rng(0).normal(size=n_units), np.arange(n_units) % 3
    return partial(contrast, y, arm, weights={0: -1, 1: 1}, n_jobs=1, **options)


def beside(name: str, first: Call, second: Call, most: float, rounds: int = 3) -> Row:
    a, b = medians(timed(first), timed(second), rounds=rounds)
    return Row(name, duration(a), duration(b), a / b, most=most)


def rows() -> Iterator[Row]:
    for n in 60, 1400:
        whole, alone = normal_contrast(n), normal_contrast(n, confidence_level=None)
        yield beside(f"{n:,} units: a test with its interval / the test alone", whole, alone, 1.7, 15)
    by_x2 = normal_contrast(1400, statistic="x2")
    yield beside('1,400 normal outcomes: the default statistic / `"x2"`', whole, by_x2, 1.15, 15)
    yield beside("60,000 users: 8 metrics with baselines / one", metrics(8), metrics(1), 3.2)
    yield beside("Field trial: 10 outcomes / one", field_trial(10), field_trial(), 3.5)
    yield beside("100,000 users: 14 looks with intervals / `pairwise`", *looks_and_pairwise(100_000), 3)
    yield beside("2 million events of sparse IDs, asymptotic / a pandas group-by", *events(), 2)


def options() -> Iterator[Row]:
    sizes = np.random.default_rng(1).uniform(0.5, 2, 2000)
    yield beside("Field trial: corrected / X²", field_trial(statistic="corrected"), field_trial(), 3)
    yield beside("1,000 pairs and a covariate: weights / none", pairs(sample_weight=sizes), pairs(), 4)
    yield beside("1,000 pairs and a covariate: a denominator / none", pairs(denominator=sizes), pairs(), 4)
    yield beside("Uneven blocks: 7,000 / 700", uneven_blocks(7000), uneven_blocks(700), 12)
    for n in 5, 10:
        yield beside(f"20 arms of {n}: Tukey's 190 pairs without intervals / `frt`", *tukey_and_frt(n), 3)
    many, fewer = (looks_and_pairwise(n_users)[0] for n_users in (10**6, 10**5))
    yield beside("14 looks: a million users / 100,000", many, fewer, 12)
