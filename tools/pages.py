"""Which notebooks and Markdown files are pages of the manual, and how nbdev's directives mark their cells."""

import re
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]
NOTEBOOKS = ROOT / "nbs"
PARTS = {
    "1_guide": "Guide",
    "2_theory": "Theory",
    "3_study": "Simulation",
    "reference": "Reference",
    "4_input": "Inside: input",
    "5_files": "Inside: files",
    "6_engine": "Inside: the engine",
    "7_precision": "Inside: precision",
    "8_estimator": "Inside: the estimator",
    "9_statistics": "Inside: statistics",
    "10_designs": "Inside: designs",
    "11_estimands": "Inside: estimands",
    "12_inference": "Inside: inference",
    "13_report": "Inside: the report",
    "14_analyses": "Inside: the analyses",
    "15_command": "Inside: the command",
}
DIRECTIVE = re.compile(r"^#\| *(\S+).*\n?", re.MULTILINE)


def pages_of(part: str) -> list[Path]:
    found = sorted(path for path in (NOTEBOOKS / part).rglob("*") if path.suffix in (".ipynb", ".md"))
    return [path for path in found if not path.parent.name.startswith(".")]


def all_pages() -> list[Path]:
    return [NOTEBOOKS / "index.ipynb", *(path for part in PARTS for path in pages_of(part))]


def directives(cell: Any) -> set[str]:
    return set(DIRECTIVE.findall(cell.source)) if cell.cell_type == "code" else set()


def is_hidden(cell: Any) -> bool:
    return bool(directives(cell) & {"hide", "default_exp"})
