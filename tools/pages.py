"""Which notebooks and Markdown files are pages of the manual, and how nbdev's directives mark their cells."""

import re
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]
NOTEBOOKS = ROOT / "nbs"
CHANGELOG = ROOT / "CHANGELOG.md"
MANUAL = {"1_guide": "Guide", "2_theory": "Theory", "3_evidence": "Evidence", "5_reference": "Reference"}
IMPLEMENTATION = {
    "4_source/01_analyses": "The analyses",
    "4_source/02_input": "Input",
    "4_source/03_designs": "Designs",
    "4_source/04_estimands": "Estimands",
    "4_source/05_fit": "The fit",
    "4_source/06_statistics": "Statistics",
    "4_source/07_engine": "The engine",
    "4_source/08_inference": "Inference",
    "4_source/09_report": "Results and reports",
    "4_source/10_planning": "Planning",
    "4_source/11_files": "Files",
    "4_source/12_command": "The command",
}
DIRECTIVE = re.compile(r"^#\| *(\S+).*\n?", re.MULTILINE)


def pages_of(part: str) -> list[Path]:
    found = sorted(path for path in (NOTEBOOKS / part).rglob("*") if path.suffix in (".ipynb", ".md"))
    return [path for path in found if not path.parent.name.startswith(".")]


def all_pages() -> list[Path]:
    return [NOTEBOOKS / "index.ipynb", *(path for part in MANUAL | IMPLEMENTATION for path in pages_of(part))]


def directives(cell: Any) -> set[str]:
    return set(DIRECTIVE.findall(cell.source)) if cell.cell_type == "code" else set()


def is_hidden(cell: Any) -> bool:
    return bool(directives(cell) & {"hide", "default_exp"})
