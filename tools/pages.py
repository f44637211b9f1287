"""Turn a source notebook into a page: apply nbdev's directives, then run it."""

import os
import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat
from nbclient import NotebookClient
from traitlets.config import Config

ROOT = Path(__file__).parents[1]
NOTEBOOKS = ROOT / "nbs"
_SETTINGS = {"MATPLOTLIBRC": str(ROOT / "tools" / "site" / "matplotlibrc"), "TQDM_DISABLE": "1"}
_DIRECTIVE = re.compile(r"^#\| *(\S+).*\n?", re.MULTILINE)
_IMPORTS = re.compile(r"(\s*(import .*|from \S+ import (\([^)]*\)|.*)))+\s*")


def _fold(cell: Any, what: str) -> None:
    cell.metadata["tags"] = ["hide-input"]
    cell.metadata["mystnb"] = {"code_prompt_show": f"Show {what}", "code_prompt_hide": f"Hide {what}"}


def executed(path: Path) -> Any:
    """The notebook without its hidden cells, with long code folded, and with its outputs."""
    notebook, cells = nbformat.read(path, 4), []
    for cell in notebook.cells:
        directives = _DIRECTIVE.findall(cell.source) if cell.cell_type == "code" else []
        if "hide" in directives or "default_exp" in directives:
            continue
        cell.source = _DIRECTIVE.sub("", cell.source) if directives else cell.source
        names = re.findall(r"^(?:def|class) (\w+)", cell.source, re.MULTILINE)
        if cell.cell_type == "code" and _IMPORTS.fullmatch(cell.source) and path.parent.name != "1_guide":
            _fold(cell, "the module's imports" if directives else "the checks' imports")
        elif "code-fold:" in directives or ("export" in directives and cell.source.count("\n") > 24):
            _fold(cell, ", ".join(names[:5]) or "the code")
        cells.append(cell)
    notebook.cells = cells
    with TemporaryDirectory() as sockets:
        local = Config(
            {"KernelManager": {"transport": "ipc", "ip": f"{sockets}/kernel"}} if os.name == "posix" else {}
        )
        client = NotebookClient(
            notebook, config=local, timeout=1800, resources={"metadata": {"path": path.parent}}
        )
        client.execute(env=os.environ | _SETTINGS)
    return notebook
