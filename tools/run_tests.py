"""Run nbdev_test on each notebook in its own process, and close with a count. Finding no notebook is a failure."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parents[1]


def passes(notebook: Path) -> bool:
    command = [str(Path(sys.executable).with_name("nbdev_test")), "--path", str(notebook), "--n_workers", "0"]
    start = time.monotonic()
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    passed = done.returncode == 0 and "Success." in done.stdout
    shown = [line for line in done.stdout.splitlines() if not passed or line.startswith("SKIPPED")]
    summary = (
        f"{'ok  ' if passed else 'FAIL'} {notebook.relative_to(ROOT)} ({time.monotonic() - start:.0f} s)"
    )
    print("\n".join([summary, *shown]), flush=True)
    return passed


def main(patterns: list[str]) -> int:
    everything = sorted(
        path for path in (ROOT / "nbs").rglob("*.ipynb") if not path.parent.name.startswith(".")
    )
    notebooks = [path for path in everything if not patterns or any(p in str(path) for p in patterns)]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
        results = list(pool.map(passes, notebooks))
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
