"""Run the notebooks as nbdev_test does, each in its own process, and close with a count of their code cells.

The arguments pick notebooks by path. `--slow` also runs the cells flagged `slow`. Finding no notebook is a failure.
"""

import faulthandler
import importlib
import multiprocessing
import os
import re
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from multiprocessing.connection import wait
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import nbformat

ROOT = Path(__file__).parents[1]
# Importing these takes longer than most notebooks, so it is done once, in a process that the others are forked from.
PRELOADED = [
    "hypothesis.extra.numpy",
    "matplotlib.pyplot",
    "nbdev.test",
    "nbformat",
    "numba.np.arraymath",
    "numba.cpython.unicode",
    "pandas",
    "scipy.stats",
    "statsmodels.formula.api",
]
# Starting a process also reads the exit codes of the others. If two threads read one, the second gets 255.
REAPING = threading.Lock()


class Count(NamedTuple):
    """Code cells. A notebook stops at its first failure, and none of its cells then counts as passed."""

    passed: int
    failed: int
    skipped: int


def execute(notebook: Path, slow: bool, log: Path) -> None:
    with log.open("w") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    faulthandler.enable()  # so that a crash in compiled code shows where it was
    passed, _ = importlib.import_module("nbdev.test").test_nb(notebook, skip_flags=[] if slow else ["slow"])
    sys.exit(0 if passed else 1)


def run(context: multiprocessing.context.BaseContext, slow: bool, notebook: Path) -> Count:
    start = time.monotonic()
    with TemporaryDirectory() as folder:
        log = Path(folder, "log")
        process = context.Process(target=execute, args=(notebook, slow, log))  # type: ignore[attr-defined]
        with REAPING:
            process.start()
        wait([process.sentinel])
        with REAPING:
            process.join()
        lines = log.read_text(encoding="utf-8", errors="replace").splitlines()
    heading = f"{notebook.relative_to(ROOT)} ({time.monotonic() - start:.0f} s)"
    if process.exitcode:
        print("\n".join([f"FAIL {heading}, exit code {process.exitcode}", *lines]), flush=True)
        return Count(0, 1, 0)

    cells = [cell.source for cell in nbformat.read(notebook, 4).cells if cell.cell_type == "code"]
    skips = [line for line in lines if line.startswith("SKIPPED")]
    if not slow:
        flagged = [cell for cell in cells if re.search(r"^#\| *slow\b", cell, re.MULTILINE)]
        skips += ["SKIPPED: slow. `make test-all` runs these."] * len(flagged)
    reasons = [f"     {skips.count(reason)} {reason}" for reason in dict.fromkeys(skips)]
    print("\n".join([f"ok   {heading}", *reasons]), flush=True)
    return Count(len(cells) - len(skips), 0, len(skips))


def main(arguments: list[str]) -> int:
    patterns = [argument for argument in arguments if argument != "--slow"]
    everything = sorted(
        path for path in (ROOT / "nbs").rglob("*.ipynb") if not path.parent.name.startswith(".")
    )
    notebooks = [path for path in everything if not patterns or any(p in str(path) for p in patterns)]
    os.environ["MPLBACKEND"] = "agg"
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the notebooks already fill the cores
    forks = "forkserver" in multiprocessing.get_all_start_methods()
    context = multiprocessing.get_context("forkserver" if forks else "spawn")
    if forks:
        context.set_forkserver_preload(PRELOADED)
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
        counts = list(pool.map(partial(run, context, "--slow" in arguments), notebooks))
    total = Count(*map(sum, zip(Count(0, 0, 0), *counts)))
    print(f"cells: {total.passed} passed, {total.failed} failed, {total.skipped} skipped")
    return 0 if total.passed and not total.failed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
