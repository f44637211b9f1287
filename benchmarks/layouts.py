"""Sequences, Latin squares and split plots, beside batched NumPy versions of the same statistics, on one thread."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd
from measure import Row, per_draw, timed
from peers import compare

from frt_nb import frt
from frt_nb.designs import LatinSquare, Sequences, SplitPlot

rng = np.random.default_rng(0)
BATCH, N_DRAWS = 200, 499_999


def beside(name: str, ours: Callable[..., object], batch: Callable[[], object]) -> Row:
    def theirs() -> None:
        for _ in range(100):
            batch()

    analysis = partial(ours, method="monte-carlo", n_jobs=1)
    return compare(f"{name}: NumPy", per_draw(analysis, N_DRAWS), timed(theirs, 100 * BATCH), 10, 3)


def sequences(name: str, table: np.ndarray, n_clusters: int) -> Row:
    """The clustered t of a two-way regression. One visit in twenty is missing."""
    design = Sequences(table.tolist(), clusters="cluster", periods="period")
    cluster, period = np.nonzero(rng.random((n_clusters, table.shape[1])) < 0.95)
    data = pd.DataFrame({"cluster": cluster, "period": period, "y": rng.normal(size=len(cluster))})
    data["arm"] = design.assign(data, rng=0)

    _, starts, counts = np.unique(cluster, return_index=True, return_counts=True)

    def demeaned(x: np.ndarray) -> np.ndarray:
        return x - (np.add.reduceat(x, starts, axis=-1) / counts).repeat(counts, axis=-1)

    basis = np.linalg.qr(demeaned(np.eye(table.shape[1])[1:, period]).T)[0]
    y = demeaned(data.y.to_numpy())
    y -= y @ basis @ basis.T
    dealt = np.tile(np.arange(n_clusters) % len(table), (BATCH, 1))

    def batch() -> np.ndarray:
        x = demeaned(table.astype(float)[rng.permuted(dealt, axis=1)[:, cluster], period])
        x -= x @ basis @ basis.T
        cross = x @ y
        residuals = y - (cross / (x * x).sum(axis=1))[:, None] * x
        return cross**2 / (np.add.reduceat(x * residuals, starts, axis=1) ** 2).sum(axis=1)

    return beside(name, partial(frt, "y", "arm", data=data, design=design), batch)


def latin_square(side: int) -> Row:
    design = LatinSquare(list(range(side)), rows="row", columns="column")
    row, column = np.divmod(np.arange(side**2), side)
    data = pd.DataFrame({"row": row, "column": column, "y": rng.normal(size=side**2)})
    data["arm"] = design.assign(data, rng=0)

    y, square = (data[name].to_numpy().reshape(side, side) for name in ("y", "arm"))
    y = y - y.mean(axis=0) - y.mean(axis=1, keepdims=True) + y.mean()
    indicators, lines = np.eye(side)[square.ravel()], np.tile(np.arange(side), (2, BATCH, 1))

    def batch() -> np.ndarray:
        rows, columns = rng.permuted(lines, axis=2)
        between = ((y[rows[:, :, None], columns[:, None]].reshape(BATCH, -1) @ indicators) ** 2).sum(
            axis=1
        ) / side
        return between * (side - 2) / ((y * y).sum() - between)

    ours = partial(frt, "y", "arm", data=data, design=design, statistic="f")
    return beside(f"Latin square, {side} by {side}, F", ours, batch)


def split_plot(n_blocks: int, n_whole: int, n_sub: int) -> Row:
    """The F of all the effects within plots."""
    design = SplitPlot({"a": range(n_whole)}, {"b": range(n_sub)}, plots="plot", blocks="block")
    plot = np.arange(n_blocks * n_whole * n_sub) // n_sub
    data = pd.DataFrame({"block": plot // n_whole, "plot": plot, "y": rng.normal(size=len(plot))})
    data = data.join(design.assign(data, rng=0))

    y = data.sort_values(["a", "plot"]).y.to_numpy().reshape(n_whole, n_blocks, n_sub)
    y = y - y.mean(axis=2, keepdims=True)
    copies = np.tile(y, (BATCH, 1, 1, 1))

    def batch() -> np.ndarray:
        between = (rng.permuted(copies, axis=3).sum(axis=2) ** 2).sum(axis=(1, 2)) / n_blocks
        return between * (n_blocks - 1) / ((y * y).sum() - between)

    ours = partial(frt, "y", data.a * n_sub + data.b, data=data, design=design, statistic="f")
    return beside(f"Split plot, {n_blocks} blocks of {n_whole} by {n_sub}, F", ours, batch)


def rows() -> Iterator[Row]:
    yield sequences("Crossover, 80 subjects in 4 periods", np.array([[0, 1, 0, 1], [1, 0, 1, 0]]), 80)
    yield sequences("Stepped wedge, 200 clusters in 11 periods", np.triu(np.ones((5, 11), int), 1), 200)
    yield latin_square(5)
    yield latin_square(8)
    yield split_plot(6, 3, 4)
    yield split_plot(4, 2, 70)
