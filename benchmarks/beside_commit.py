"""Time today's package beside an earlier commit, in one run: `beside_commit.py COMMIT [WORD ...]`.

Each version lives in its own process, and the two take turns. The words pick workloads by name.
"""

import os
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
import whole_calls
from measure import duration, medians, timed

import frt_nb

ROOT = Path(__file__).parents[1]
Call = Callable[[], Any]


def normal(n: int) -> np.ndarray:
    return np.random.default_rng(0).normal(size=n)


def test(y: np.ndarray, n_arms: int, analysis: str = "frt", **options: Any) -> Call:
    return partial(getattr(frt_nb, analysis), y, np.arange(len(y)) % n_arms, n_jobs=1, **options)


def blocked(n: int, block_size: int, **options: Any) -> Call:
    return test(normal(n), 2, blocks=np.arange(n) // block_size, n_resamples=9999, **options)


def montgomery() -> Call:
    table = pd.read_csv(ROOT / "examples" / "montgomery.csv")
    return partial(frt_nb.frt, "outcome", "treatment", data=table, method="exact", n_jobs=1)


def simulation() -> Call:
    population = frt_nb.Population(np.outer(normal(60), [1, 3, 5]))
    return partial(frt_nb.simulate, population, [30, 20, 10], n_jobs=1)


def interval(y: np.ndarray) -> Call:
    return test(y, 3, "contrast", weights={0: -1, 1: 1})


WORKLOADS: dict[str, Callable[[], Call]] = {
    "Normal, 60 in 3 arms": lambda: test(normal(60), 3),
    "Grades, 1,404 in 4 arms": lambda: test((64 + 12 * normal(1404)).round(1), 4),
    "Normal, 63,000 in 3 arms": lambda: test(normal(63_000), 3),
    "Normal, a million in 3 arms": lambda: test(normal(10**6), 3, n_resamples=1920),
    "Spend, 64,000, 99% zeros": lambda: test(np.maximum(normal(64_000) - 2.33, 0), 3),
    "Binary, a million in 3 arms": lambda: test((normal(10**6) > 1.3) * 1.0, 3),
    "Ratings, a million in 3 arms": lambda: test(normal(10**6).round().clip(-2, 2), 3),
    "Exact, Montgomery": montgomery,
    "`simulate`, case 3.2": simulation,
    "120,000 in 10 blocks": lambda: blocked(120_000, 12_000),
    "12,000 in blocks of 12": lambda: blocked(12_000, 12),
    "1,000 matched pairs": lambda: blocked(2000, 2),
    "1,000 matched pairs, one covariate": lambda: blocked(2000, 2, covariates=normal(2000)[::-1]),
    "2,000 in blocks of 4": lambda: blocked(2000, 4),
    "60,000 in blocks of 4": lambda: blocked(60_000, 4),
    "2,000 with 20 covariates": lambda: blocked(2000, 2000, covariates=normal(40_000)[::-1].reshape(-1, 20)),
    "10,000 clusters of 10": lambda: test(
        normal(10**5), 2, clusters=np.arange(10**5) % 10**4, n_resamples=9999
    ),
    "Interval, 60 normal": lambda: interval(normal(60)),
    "Interval, 1,400 normal": lambda: interval(normal(1400)),
    "Interval, a million binary": lambda: interval((normal(10**6) > 0) * 1.0),
    "Field trial, 9,999 draws": lambda: whole_calls.field_trial(n_resamples=9999),
    "Field trial, default draws": whole_calls.field_trial,
    "Fixed cost: `pairwise`, 60 in 3 arms": whole_calls.small_table,
    "Fixed cost: `frt`, 1,500 pairs": lambda: test(
        normal(3000), 2, blocks=np.arange(3000) // 2, method="asymptotic"
    ),
    "All pairs of 60 arms, asymptotic": whole_calls.many_arms,
    "`pairwise`, a million binary": lambda: test((normal(10**6) > 0) * 1.0, 3, "pairwise"),
}


def serve() -> None:
    """Time each workload that is named on standard input."""
    calls: dict[str, Call] = {}
    for name in map(str.strip, sys.stdin):
        if name not in calls:
            calls = {name: WORKLOADS[name]()}
        print(timed(calls[name])(), flush=True)


def worker(source: Path | str) -> subprocess.Popen[str]:
    environment = os.environ | {"PYTHONPATH": str(source), "OPENBLAS_NUM_THREADS": "1"}
    pipe = subprocess.PIPE
    return subprocess.Popen([sys.executable, __file__], stdin=pipe, stdout=pipe, text=True, env=environment)


def ask(process: subprocess.Popen[str], name: str) -> float:
    assert process.stdin and process.stdout
    print(name, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def main(commit: str, *words: str) -> None:
    if sys.platform == "linux":  # on a shared machine, cores differ in speed
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit, "frt_nb"], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        print(f"| Workload | Today | {commit} | Times faster |\n|---|--:|--:|--:|")
        with worker(ROOT) as today, worker(folder) as earlier:
            for name in WORKLOADS:
                if not words or any(word in name for word in words):
                    rounds = 3 if "Field" in name or "All pairs" in name else 9
                    ours, theirs = medians(
                        partial(ask, today, name), partial(ask, earlier, name), rounds=rounds
                    )
                    print(
                        f"| {name} | {duration(ours)} | {duration(theirs)} | {theirs / ours:.2f} |",
                        flush=True,
                    )


if __name__ == "__main__":
    if len(sys.argv) > 1:
        main(*sys.argv[1:])
    else:
        serve()
