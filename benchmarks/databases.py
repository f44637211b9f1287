"""An A/B test on events in a DuckDB file, beside tea-tasting. DuckDB uses every core for both."""

import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from measure import Row, duration, medians, timed

from frt_nb import Outcome, pairwise

# One user in ten is treated, and 95% of the events have no revenue.
EVENTS = """
CREATE TABLE events AS
SELECT (hash(u) >> 14)::BIGINT AS user_id, if(hash(u + 7) % 10 = 0, 'new', 'old') AS arm,
    hash(u + 3) % 1000 / 1000 AS before, if(random() < 0.05, -30 * ln(1 - random()), 0) AS revenue
FROM (SELECT hash(i) % (3 * $n // 20) AS u FROM range($n) t(i))
"""


# Twelve metrics, each with its own baseline.
METRICS = ", ".join(
    f"hash(u + {k}) % 1000 / 100 AS before{k}, before{k} - 5 * ln(1 - random()) AS y{k}" for k in range(12)
)
USERS = f"""
CREATE TABLE events AS
SELECT u AS user_id, if(hash(u + 77) % 2 = 0, 'new', 'old') AS arm, {METRICS} FROM range($n) t(u)
"""
SCORECARD = [Outcome(f"y{k}", covariates=f"before{k}") for k in range(12)]


def events_in(path: Path, n_events: int = 0, query: str = EVENTS) -> Any:
    import ibis

    backend = ibis.duckdb.connect(path)
    if n_events:
        backend.raw_sql(query.replace("$n", str(n_events)))
        backend.disconnect()
        backend = ibis.duckdb.connect(path)
    return backend.table("events")


def scorecards(folder: str) -> Iterator[Row]:
    users = events_in(Path(folder, "users.duckdb"), 3 * 10**6, USERS)
    if find_spec("tea_tasting"):
        import tea_tasting

        metrics = {f"y{k}": tea_tasting.Mean(f"y{k}", f"before{k}") for k in range(12)}
        peer = partial(tea_tasting.Experiment(metrics, variant="arm").analyze, users)
        a, b = medians(timed(partial(pairwise, SCORECARD, "arm", data=users)), timed(peer), rounds=3)
        yield Row(
            "12 metrics with baselines, 3 million users / tea-tasting",
            duration(a),
            duration(b),
            a / b,
            most=1.25,
        )
    frame = users.limit(300_000).to_pandas()

    def loop() -> None:
        for metric in SCORECARD:
            pairwise(metric.column, "arm", data=frame, covariates=metric.covariates)

    a, b = medians(timed(partial(pairwise, SCORECARD, "arm", data=frame)), timed(loop), rounds=1)
    yield Row(
        "The same on 300,000 rows in memory / a loop of 12 calls", duration(a), duration(b), a / b, most=0.35
    )


def ours(events: Any) -> Callable[[], Any]:
    return partial(pairwise, "revenue", "arm", data=events, clusters="user_id", covariates="before")


def theirs(events: Any) -> Callable[[], Any]:
    """The same effect on revenue per event, with the same covariate, by the delta method."""
    import tea_tasting

    users = events.group_by(["user_id", "arm"]).aggregate(
        revenue=events.revenue.sum(), before=events.before.sum(), n=events.count()
    )
    metric = tea_tasting.RatioOfMeans("revenue", "n", "before", "n_again")
    return partial(
        tea_tasting.Experiment(revenue=metric, variant="arm").analyze, users.mutate(n_again=users.n)
    )


def peak_gigabytes(path: Path) -> float:
    """Of a fresh process that analyses the file, DuckDB's own memory included. Only Linux reports this."""
    status = subprocess.check_output([sys.executable, __file__, str(path)], text=True)
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1e6


def rows() -> Iterator[Row]:
    if not find_spec("ibis"):
        return
    with TemporaryDirectory() as folder:
        yield from scorecards(folder)
        large, small = (events_in(Path(folder, f"events{n}.duckdb"), n * 10**6) for n in (20, 2))
        if find_spec("tea_tasting"):
            a, b = medians(timed(ours(large)), timed(theirs(large)), rounds=3)
            yield Row(
                "20 million events of 3 million users / tea-tasting",
                duration(a),
                duration(b),
                a / b,
                most=1.25,
            )
        a, b = medians(timed(ours(large)), timed(ours(small)), rounds=3)
        yield Row("20 million events / 2 million", duration(a), duration(b), a / b, most=10)
        large.get_backend().disconnect()
        if sys.platform == "linux":
            peak = peak_gigabytes(Path(folder, "events20.duckdb"))
            yield Row("Peak memory of the process, 20 million events", f"{peak:.2f} GB", "", peak, most=1.5)


if __name__ == "__main__":
    ours(events_in(Path(sys.argv[1])))()
    print(Path("/proc/self/status").read_text())
