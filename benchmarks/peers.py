"""frt_nb beside scipy.stats.permutation_test and R's coin, on one thread."""

import json
import os
import platform
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from measure import Measure, Row, duration, medians, timed
from scipy import stats

from frt_nb import Population, frt, simulate
from frt_nb._testing.checks import assert_close, public_data

Data = tuple[np.ndarray, np.ndarray]

COIN = """
suppressMessages(library(coin)); arguments <- commandArgs(TRUE); draws <- as.integer(arguments[2])
d <- read.csv(arguments[1]); d$arm <- factor(d$arm)
run <- function(n) pvalue(oneway_test(y ~ arm, d, distribution = approximate(nresample = n)))
invisible(run(10)); invisible(run(10)); cat(system.time(run(draws))[["elapsed"]] / draws)
"""


def x2(*samples: np.ndarray, axis: int = -1) -> np.ndarray:
    means = np.stack([y.mean(axis) for y in samples])
    q = np.stack([y.shape[axis] / y.var(axis, ddof=1) for y in samples])
    return (q * (means - (q * means).sum(0) / q.sum(0)) ** 2).sum(0)


class _Enough(Exception):
    pass


def scipy_draw(samples: list[np.ndarray], batch: int, n_resamples: float, seconds: float = 0.3) -> float:
    """scipy's seconds per draw in its steady state. Its set-up is left out, which favours it."""
    stamps: list[float] = []

    def statistic(*arms: np.ndarray, axis: int) -> np.ndarray:
        values = x2(*arms, axis=axis)
        stamps.append(time.perf_counter())
        if len(stamps) > 4 and stamps[-1] - stamps[1] > seconds:
            raise _Enough
        return values

    try:
        stats.permutation_test(
            samples, statistic, vectorized=True, n_resamples=n_resamples, batch=batch, rng=0
        )
    except _Enough:
        pass
    return (stamps[-1] - stamps[1]) / (len(stamps) - 2) / batch


def best_scipy(samples: list[np.ndarray], n_resamples: float = 10**7) -> Measure:
    n = sum(map(len, samples))
    batches = sorted({max(cells // n, 1) for cells in (2**15, 2**17, 2**19, 2**21, 2**22)})
    batch = min(batches, key=lambda size: scipy_draw(samples, size, n_resamples))
    return partial(scipy_draw, samples, batch, n_resamples)


def r_draw(script: str, table: pd.DataFrame, n_draws: int) -> float:
    """The seconds per draw that an R script prints, given a table's file and the number of draws."""
    with TemporaryDirectory() as folder:
        table.to_csv(path := Path(folder, "data.csv"), index=False)
        output = subprocess.check_output(["Rscript", "-e", script, str(path), str(n_draws)])
    return float(output.split()[-1])


def has_r(package: str) -> bool:
    command = ["Rscript", "-e", f"library({package})"]
    return bool(shutil.which("Rscript")) and subprocess.run(command, capture_output=True).returncode == 0


def workloads() -> Iterator[tuple[str, Data, float, bool]]:
    """Each workload's name, data, target against scipy, and whether coin runs it too."""
    rng, folder = np.random.default_rng(0), public_data()
    thirds = rng.permutation(np.arange(10**6) % 3)
    yield "Normal, arms (30, 20, 10)", (rng.normal(size=60), np.repeat([0, 1, 2], [30, 20, 10])), 60, True
    if folder:
        star = pd.read_csv(folder / "star.csv")
        yield "College grades, 1,404 in 4 arms", (star["grade"].to_numpy(), star["arm"].to_numpy()), 60, True
    yield "Normal, 63,000 in 3 arms", (rng.normal(size=63_000), np.arange(63_000) % 3), 100, True
    yield "Normal, a million in 3 arms", (rng.normal(size=10**6), thirds), 200, False
    if folder:
        mail = pd.read_csv(folder / "hillstrom.csv.gz")
        yield (
            "E-mail spend, 64,000, 99% zeros",
            (mail["spend"].to_numpy(), mail["segment"].to_numpy()),
            300,
            False,
        )
    yield "Binary, a million in 3 arms", ((rng.random(10**6) < 0.1) * 1.0, thirds), 5000, False
    yield "Ratings 1 to 5, a million in 3 arms", (rng.integers(1, 6, 10**6) * 1.0, thirds), 5000, False


def compare(name: str, ours: Measure, theirs: Measure, target: float, rounds: int = 5) -> Row:
    a, b = medians(ours, theirs, rounds=rounds)
    return Row(name, duration(a), duration(b), b / a, least=target)


def sampled() -> Iterator[Row]:
    for name, (y, arm), target, with_coin in workloads():
        samples, result = [y[arm == j] for j in np.unique(arm)], frt(y, arm)
        assert result.method == "monte-carlo"
        assert_close(frt(y, arm, statistic="x2", method="asymptotic").statistic, x2(*samples), 1e-8)
        ours = timed(partial(frt, y, arm, n_jobs=1), result.n_resamples)
        yield compare(f"{name}: scipy", ours, best_scipy(samples), target, 3 if len(y) > 10**5 else 9)
        if with_coin and has_r("coin"):
            coin = partial(r_draw, COIN, pd.DataFrame({"y": y, "arm": arm}), int(result.n_resamples))
            yield compare(f"{name}: coin", ours, coin, 8, 3)


def exact() -> Iterator[Row]:
    table = pd.read_csv(Path(__file__).parents[1] / "examples" / "montgomery.csv")
    samples = [y.to_numpy() for _, y in table.groupby("treatment")["outcome"]]
    ours = timed(partial(frt, dict(enumerate(samples)), method="exact", n_jobs=1), 50_450_400)
    yield compare("Exact, Montgomery, an assignment: scipy", ours, best_scipy(samples, np.inf), 1000)


def simulation() -> Iterator[Row]:
    z, sizes = np.random.default_rng(0).normal(size=60), [30, 20, 10]
    population = Population(np.outer(z - z.mean(), [1, 3, 5]))

    def loop() -> None:
        for _ in range(40):
            samples = list(population.draw(sizes).values())
            stats.permutation_test(samples, x2, vectorized=True, n_resamples=2000, alternative="greater")

    ours = timed(partial(simulate, population, sizes, n_jobs=1), 2000)
    yield compare("`simulate`, case 3.2, a replicate: scipy loop", ours, timed(loop, 40), 30)


def with_256_bits() -> Iterator[Row]:
    """The rows of this file's own run, in a process that is denied 512-bit vectors, as most laptops are."""
    if platform.machine() == "x86_64":
        with TemporaryDirectory() as cache:
            narrow = dict(NUMBA_CPU_NAME="haswell", NUMBA_CPU_FEATURES="", NUMBA_CACHE_DIR=cache)
            printed = subprocess.check_output([sys.executable, __file__], env=os.environ | narrow)
        yield from (Row(*fields) for fields in json.loads(printed))


def continuous(n_units: int, target: float) -> Row:
    y, arm = np.random.default_rng(0).normal(size=n_units), np.arange(n_units) % 3
    ours = timed(partial(frt, y, arm, n_jobs=1), frt(y, arm).n_resamples)
    peer = best_scipy([y[arm == j] for j in range(3)])
    return compare(f"Normal, {n_units:,} in 3 arms, 256-bit vectors: scipy", ours, peer, target)


def rows() -> Iterator[Row]:
    for part in (sampled, with_256_bits, exact, simulation):
        yield from part()


if __name__ == "__main__":
    print(json.dumps([continuous(60, 60), continuous(63_000, 100)]))
