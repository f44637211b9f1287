"""Which notebooks and Markdown files are pages of the manual, and how nbdev's directives mark their cells."""

import re
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]
NOTEBOOKS = ROOT / "nbs"
MANUAL = {"1_guide": "Guide", "2_theory": "Theory", "3_study": "Simulation", "reference": "Reference"}
IMPLEMENTATION = {
    "4_input": "Input",
    "5_files": "Files",
    "6_engine": "The engine",
    "7_precision": "Precision",
    "8_estimator": "The estimator",
    "9_statistics": "Statistics",
    "10_designs": "Designs",
    "11_estimands": "Estimands",
    "12_inference": "Inference",
    "13_report": "Results and reports",
    "14_analyses": "The analyses",
    "3_study": "Planning and simulating",
    "15_command": "The command",
}
DIRECTIVE = re.compile(r"^#\| *(\S+).*\n?", re.MULTILINE)


def pages_of(part: str) -> list[Path]:
    found = sorted(path for path in (NOTEBOOKS / part).rglob("*") if path.suffix in (".ipynb", ".md"))
    return [path for path in found if not path.parent.name.startswith(".")]


def all_pages() -> list[Path]:
    return [NOTEBOOKS / "index.ipynb", *(path for part in MANUAL | IMPLEMENTATION for path in pages_of(part))]


def is_implementation(page: Path) -> bool:
    """Whether the page is mainly source code. The folder of simulations has pages of both kinds."""
    part = page.parent.name
    if part in MANUAL and part in IMPLEMENTATION:
        return page.stem != "02_paper_study" and "default_exp" in page.read_text(encoding="utf-8")
    return part in IMPLEMENTATION


def directives(cell: Any) -> set[str]:
    return set(DIRECTIVE.findall(cell.source)) if cell.cell_type == "code" else set()


def is_hidden(cell: Any) -> bool:
    return bool(directives(cell) & {"hide", "default_exp"})
