"""How frt_nb's time and memory grow, measured against itself."""

import hashlib
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
from measure import Row, duration, medians, peak_bytes, timed

from frt_nb import complier_effect, frt, pairwise, read_table

Call = Callable[[], Any]
rng = np.random.default_rng(0)


def ratio(name: str, a: Call, b: Call, rounds: int = 5, **target: float) -> Row:
    first, second = medians(timed(a), timed(b), rounds=rounds)
    return Row(name, duration(first), duration(second), first / second, **target)


def normal(n: int, **options: Any) -> Call:
    return partial(frt, rng.normal(size=n), np.arange(n) % 3, **{"n_jobs": 1, **options})


def threads() -> Iterator[Row]:
    def hashing(n_threads: int, data: bytes = bytes(2**26)) -> None:
        with ThreadPoolExecutor(n_threads) as pool:
            list(pool.map(lambda _: hashlib.sha512(data), range(16)))

    yield ratio(
        "One thread / two, plain hashing (this machine's ceiling)", partial(hashing, 1), partial(hashing, 2)
    )
    for n, draws in ((60, 4 * 10**7), (63_000, 100_000)):
        call: Any = normal(n, n_resamples=draws, rng=0)
        assert call(n_jobs=1).pvalue == call(n_jobs=2).pvalue
        yield ratio(f"One thread / two, {n:,} units", call, partial(call, n_jobs=2), least=1.7)


def more_rows() -> Iterator[Row]:
    large, small = (normal(n, n_resamples=1920) for n in (10**7, 10**6))
    yield ratio("Ten million rows / a million", large, small, 3, most=11)


def growth() -> Iterator[Row]:
    many, few = (normal(60, n_resamples=draws) for draws in (10**7, 10**6))
    yield ratio("Ten million draws / a million", many, few, most=11)

    def design(n: int, **options: Any) -> Call:
        return partial(frt, rng.normal(size=n), np.arange(n) % 2, n_resamples=9999, n_jobs=1, **options)

    ten, thousands = (design(120_000, blocks=np.arange(120_000) // (120_000 // h)) for h in (10, 10_000))
    yield ratio("120,000 units: 10,000 blocks / 10 blocks", thousands, ten, 3)
    yield ratio("Blocks of 12: 10,000 / 1,000", thousands, design(12_000, blocks=np.arange(12_000) // 12), 3)
    many, few = (design(n, blocks=np.arange(n) // 2) for n in (200_000, 20_000))
    yield ratio("Matched pairs: 100,000 / 10,000", many, few, 3, most=11)
    many, few = (design(n, covariates=rng.normal(size=(n, 20))) for n in (20_000, 2000))
    yield ratio("20 covariates: 20,000 units / 2,000", many, few, 3, most=11)
    pairs = design(2000, blocks=np.arange(2000) // 2)
    yield ratio("2,000 units: matched pairs / no blocks", pairs, design(2000))
    most, fewer = (design(10 * m, clusters=np.arange(10 * m) % m) for m in (100_000, 10_000))
    yield ratio("Clusters of 10: 100,000 / 10,000", most, fewer, 3)


def intervals() -> Iterator[Row]:
    y, arm = rng.integers(2, size=10**6) * 1.0, np.arange(10**6) % 3
    three, one = partial(pairwise, y, arm, n_jobs=1), partial(frt, y, arm, n_jobs=1)
    yield ratio("`pairwise` with intervals / `frt`, a million binary", three, one, most=8)


def estimands() -> Iterator[Row]:
    for n in (1400, 63_000):
        y = rng.exponential(size=n)
        arm = np.arange(n) % 2
        size = rng.exponential(size=n)
        plain = partial(pairwise, y, arm, n_jobs=1)
        calls: dict[str, Call] = {
            "Ratio": partial(plain, scale="ratio"),
            "Weights": partial(plain, sample_weight=size),
            "Denominator": partial(plain, denominator=size),
            "Complier effect": partial(complier_effect, y, arm, received=arm * (size > 1), n_jobs=1),
        }
        for name, call in calls.items():
            yield ratio(f"{name} / plain difference, with intervals, {n:,} units", call, plain, 3, most=2)
    for statistic in ("corrected", "rank"):
        calls = {name: normal(1400, statistic=name) for name in (statistic, "x2")}
        yield ratio(f'`statistic="{statistic}"` / X², 1,400 units', calls[statistic], calls["x2"], most=3)
    many, few = (
        partial(pairwise, [1, 0, 1, 0], list("AABB"), counts=[k, 9 * k] * 2) for k in (25 * 10**6, 10**6)
    )
    yield ratio("Counts, with interval: half a billion users / 20 million", many, few)


def memory() -> Iterator[Row]:
    def row(name: str, a: int, b: int, most: float) -> Row:
        return Row(name, f"{a / 1e6:,.0f} MB", f"{b / 1e6:,.0f} MB", a / b, most=most)

    labels = np.array(["control", "variant a", "variant b"], object)[np.arange(10**7) % 3]
    table = pd.DataFrame({"y": rng.normal(size=10**7), "arm": labels})
    peak = peak_bytes(partial(frt, "y", "arm", data=table, n_resamples=999, n_jobs=2))
    yield row("Peak memory / input, ten million labelled rows", peak, table.memory_usage(deep=True).sum(), 4)
    many, few = (peak_bytes(normal(60, n_resamples=draws)) for draws in (10**7, 10**6))
    yield row("Peak memory, ten million draws / a million", many, few, 1.05)


LONG_TEST = """
import signal, frt_nb

signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job ignores Ctrl-C otherwise
frt_nb.frt(range(10**6), [0, 1] * 500_000, n_resamples=10**9, progress=True)
"""


def interrupt_delay() -> float:
    with subprocess.Popen([sys.executable, "-c", LONG_TEST], stderr=subprocess.PIPE) as child:
        assert child.stderr
        child.stderr.read(10)  # the bar has appeared
        child.send_signal(signal.SIGINT)
        return timed(child.communicate)()


SCORECARD = """
import numpy as np
from frt_nb import Outcome, pairwise

rng = np.random.default_rng(0)
n = 50_000
users = {"arm": rng.integers(2, size=n), "before": rng.lognormal(size=n), "visits": rng.poisson(3, n) + 1}
users["spend"] = users["before"] * (rng.random(n) < 0.2)
users["bought"] = users["spend"] > 0
plan = [Outcome("spend", covariates="before"), "bought", Outcome("spend", label="per visit", denominator="visits")]
pairwise(plan, "arm", data=users, scale="ratio")
"""


def start_up() -> Iterator[Row]:
    def run(*command: str | Path, **environment: str) -> Call:
        return partial(subprocess.run, command, check=True, capture_output=True, env=os.environ | environment)

    command, example = Path(sys.executable).with_name("frt"), Path(__file__).parents[1] / "examples"
    small: list[str | Path] = [
        command,
        example / "montgomery.csv",
        "--outcome",
        "outcome",
        "--arm",
        "treatment",
    ]
    imports = run(sys.executable, "-c", "import numba, pandas, scipy.stats")
    yield ratio("The command / importing numba, pandas, scipy.stats", run(*small), imports, most=1.5)
    with TemporaryDirectory() as cache:
        start = time.perf_counter()
        run(*small, NUMBA_CACHE_DIR=cache)()
        cold = time.perf_counter() - start
    yield Row("The first run ever, compiling", duration(cold), "", cold, most=15)
    with TemporaryDirectory() as cache:
        script = timed(run(sys.executable, "-c", SCORECARD, NUMBA_CACHE_DIR=cache))
        cold, warm = script(), script()
    yield Row(
        "A script of three metrics: its first run / a later one", duration(cold), duration(warm), cold / warm
    )
    delay = interrupt_delay()
    yield Row("From Ctrl-C to exit, a million rows", duration(delay), "", delay, most=1)


def reading() -> Iterator[Row]:
    n = 10**6
    table = pd.DataFrame({"arm": rng.choice(["control", "low dose", "high"], n), "y": rng.normal(size=n)})
    table = table.assign(id=range(n), age=rng.integers(18, 90, n), hit=rng.integers(2, size=n))

    def one_thread(path: Path) -> None:
        with path.open("rb") as file:  # given a path, pandas may use every core
            pd.read_csv(file)

    with TemporaryDirectory() as folder:
        table.to_csv(path := Path(folder, "tidy.csv"), index=False)
        name = "`read_table` / `pandas.read_csv`, a million rows of five columns"
        yield ratio(name, partial(read_table, path), partial(one_thread, path), 3, most=8)


def resources() -> Iterator[Row]:
    for part in (more_rows, memory, start_up, reading):
        yield from part()


def rows() -> Iterator[Row]:
    for part in (threads, growth, intervals, estimands):
        yield from part()
