"""Other designs, beside hand-written NumPy, stochatreat, and R's coin and multtest, on one thread."""

from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec

import numpy as np
import pandas as pd
from measure import Row, duration, medians, per_draw, timed
from peers import COIN, compare, has_r, r_draw
from scipy.stats import chi2

from frt_nb import frt, pairwise
from frt_nb.designs import Complete, Rerandomized

rng = np.random.default_rng(0)

MAX_T = """
suppressMessages(library(multtest)); arguments <- commandArgs(TRUE); draws <- as.integer(arguments[2])
d <- read.csv(arguments[1]); outcomes <- t(as.matrix(d[names(d) != "arm"]))
seconds <- system.time(mt.maxT(outcomes, d$arm, B = draws))[["elapsed"]]; cat("\\n", seconds / draws)
"""


def sign_flips(differences: np.ndarray, n_draws: int) -> None:
    batch = max(2**18 // len(differences), 8)
    for _ in range(n_draws // batch):
        random_bytes = rng.integers(256, size=(batch, len(differences) // 8), dtype=np.uint8)
        np.unpackbits(random_bytes, axis=1) @ differences


def pairs() -> Iterator[Row]:
    for n, n_draws in ((1000, 99_999), (30_000, 9999)):
        unit = np.arange(2 * n)
        table = pd.DataFrame({"y": rng.normal(size=2 * n), "arm": unit % 2, "pair": unit // 2})
        ours = per_draw(partial(frt, "y", "arm", blocks="pair", data=table, n_jobs=1), n_draws)
        flips = timed(partial(sign_flips, np.diff(table.y)[::2].copy(), n_draws), n_draws)
        yield compare(f"{n:,} matched pairs: sign bits in NumPy", ours, flips, 4, 9)
        if n == 1000 and has_r("coin"):
            blocked = COIN.replace("y ~ arm", "y ~ arm | factor(pair)")
            yield compare(f"{n:,} matched pairs: coin", ours, partial(r_draw, blocked, table, n_draws), 50, 3)


def shuffled_max_t(outcomes: np.ndarray, arm: np.ndarray, n_draws: int) -> None:
    """The step-down maxima of Welch's t squared, for two equal arms."""
    columns = np.c_[outcomes, outcomes**2]
    n = len(arm) // 2
    for _ in range(n_draws // 250):
        sums = rng.permuted(np.tile(arm, (250, 1)), axis=1) @ columns
        (a, a2), (b, b2) = np.hsplit(sums, 2), np.hsplit(columns.sum(axis=0) - sums, 2)
        np.maximum.accumulate((a - b) ** 2 / (a2 + b2 - (a * a + b * b) / n), axis=1)


def outcomes() -> Iterator[Row]:
    y = pd.DataFrame(rng.normal(size=(2000, 100))).add_prefix("y")
    table = y.assign(arm=np.arange(2000) % 2)
    step_down = partial(pairwise, adjust="westfall-young", confidence_level=None, n_jobs=1)
    ours = per_draw(partial(step_down, list(y), "arm", data=table), 99_999)
    name = "100 outcomes on 2,000 units, step-down"
    by_hand = timed(partial(shuffled_max_t, y.to_numpy(), table.arm.to_numpy(float), 20_000), 20_000)
    yield compare(f"{name}: shuffle and matrix product in NumPy", ours, by_hand, 2, 3)
    if has_r("multtest"):
        yield compare(f"{name}: mt.maxT", ours, partial(r_draw, MAX_T, table, 2000), 25, 3)


def accept_or_reject(x: np.ndarray, n_candidates: int) -> None:
    """Keep the equal splits whose Mahalanobis distance is in the lowest hundredth."""
    n, n_covariates = x.shape
    whitened = np.linalg.qr(x - x.mean(axis=0))[0] * np.sqrt((n - 1) / n)
    signs, threshold = np.tile([-1.0, 1.0], (250, n // 2)), chi2.ppf(0.01, n_covariates)
    for _ in range(n_candidates // 250):
        rng.permuted(signs, axis=1, out=signs)
        signs[((signs @ whitened) ** 2).sum(axis=1) <= threshold]


def rerandomization() -> Iterator[Row]:
    table = pd.DataFrame(rng.normal(size=(1000, 6)), columns=[*"abcdey"])
    design = Rerandomized(Complete([0, 1]), covariates=[*"abcde"], acceptance=0.01)
    table["arm"] = design.assign(table, rng=0)
    options = dict(data=table, design=design, n_jobs=1)
    name = "Rerandomization, 1,000 units, 5 covariates, 1%"
    by_hand = timed(partial(accept_or_reject, table[[*"abcde"]].to_numpy(), 50_000), 500)
    ours = per_draw(partial(frt, "y", "arm", **options), 9999)
    yield compare(f"{name}: accept or reject in NumPy", ours, by_hand, 10, 3)
    (seconds,) = medians(timed(partial(pairwise, "y", "arm", **options)), rounds=3)
    yield Row(f"{name}: a whole `pairwise` call, with its interval", duration(seconds), "", 0)


def assignment() -> Iterator[Row]:
    if not find_spec("stochatreat"):
        return
    from stochatreat import stochatreat

    roster = pd.DataFrame({"id": np.arange(10**6), "site": rng.integers(10_000, size=10**6)})
    ours = timed(partial(Complete([0, 1], blocks="site").assign, roster, rng=0))
    theirs = timed(partial(stochatreat, roster, "site", 2, idx_col="id"))
    yield compare("Assigning a million units in 10,000 blocks, a whole call: stochatreat", ours, theirs, 5, 3)


def rows() -> Iterator[Row]:
    yield from pairs()
    yield from outcomes()


def declared() -> Iterator[Row]:
    yield from rerandomization()
    yield from assignment()
