"""Run the manual's notebooks, slow cells included, and store their outputs in them.

With --check, store nothing, and fail if a stored text output is stale. Other arguments pick notebooks by path.
"""

import os
import re
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from pages import ROOT, all_pages, directives, is_hidden
from traitlets.config import Config

MAX_BYTES = 8 * 10**6
SETTINGS = {
    "MATPLOTLIBRC": str(ROOT / "tools" / "site" / "matplotlibrc"),
    "TQDM_DISABLE": "1",
    "OPENBLAS_NUM_THREADS": "1",  # the notebooks already fill the cores
}


def execute(notebook: Any, folder: Path) -> None:
    with TemporaryDirectory() as sockets:
        local = (
            {"KernelManager": {"transport": "ipc", "ip": f"{sockets}/kernel"}} if os.name == "posix" else {}
        )
        client = NotebookClient(
            notebook,
            config=Config(local),
            timeout=3600,
            coalesce_streams=True,
            resources={"metadata": {"path": folder}},
        )
        client.execute(env=os.environ | SETTINGS)


def clean(notebook: Any) -> None:
    """Remove all that differs between two runs of the same code, and collapse the hidden cells."""
    notebook.metadata = {"kernelspec": notebook.metadata.kernelspec, "language_info": {"name": "python"}}
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        collapsed = is_hidden(cell) or "hide_input" in directives(cell)
        cell.metadata = {"jupyter": {"source_hidden": True}} if collapsed else {}
        cell.execution_count = None
        cell.outputs = [] if is_hidden(cell) else cell.outputs
        for output in cell.outputs:
            if "execution_count" in output:
                output.execution_count = None
            for kind, text in output.get("data", {}).items():
                if kind.startswith("text/"):  # a styled table has a random id and an address
                    output.data[kind] = re.sub(
                        r" at 0x\w+", "", re.sub(r"\bT_[0-9a-f]{5}", f"T_{cell.id}", text)
                    )


def texts(cell: Any) -> list[str]:
    """A cell's text outputs, less what may differ between machines: pictures, and a number's last digits."""
    found = []
    for output in cell.get("outputs", ()):
        found += [text for kind, text in sorted(output.get("data", {}).items()) if kind.startswith("text/")]
        found.append(output.get("text", ""))
    found = [re.sub(r"data:image/png;base64,[\w+/=]+", "", text) for text in found]
    return [re.sub(r"\d+\.\d{10,}", lambda number: f"{float(number[0]):.8g}", text) for text in found]


def refresh(check: bool, path: Path) -> bool:
    """Whether the notebook ran, and with `check`, whether it gave its stored outputs."""
    stored = nbformat.read(path, 4)
    notebook = nbformat.read(path, 4)
    name, start = path.relative_to(ROOT), time.monotonic()
    try:
        execute(notebook, path.parent)
    except CellExecutionError as error:
        print(f"FAIL  {name}\n{error}", flush=True)
        return False
    clean(notebook)
    stale = [(old, new) for old, new in zip(stored.cells, notebook.cells) if texts(old) != texts(new)]
    if check and stale:
        old, new = stale[0]
        print(
            f"STALE {name}: run `make outputs`\n{old.source}\nstored: {texts(old)}\nnow: {texts(new)}",
            flush=True,
        )
        return False
    if not check:
        nbformat.write(notebook, path)
    print(f"ok    {name} ({time.monotonic() - start:.0f} s)", flush=True)
    return True


def main(arguments: list[str]) -> int:
    patterns = [argument for argument in arguments if argument != "--check"]
    notebooks = [path for path in all_pages() if path.suffix == ".ipynb"]
    chosen = [path for path in notebooks if not patterns or any(pattern in str(path) for pattern in patterns)]
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
        passed = list(pool.map(partial(refresh, "--check" in arguments), chosen))
    n_bytes = sum(path.stat().st_size for path in notebooks)
    print(f"notebooks: {sum(passed)} passed, {len(passed) - sum(passed)} failed")
    print(f"stored: {n_bytes / 1e6:.1f} MB, of at most {MAX_BYTES / 1e6:.0f}")
    return 0 if passed and all(passed) and n_bytes <= MAX_BYTES else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
