"""Build the site in _docs/: run the notebooks into _proc/, and render those with Sphinx.

A page is run again only if its notebook, or the package, is newer than it.
"""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from pages import NOTEBOOKS, ROOT, executed

import frt_nb

STAGE, SITE = ROOT / "_proc", ROOT / "_docs"
PARTS = {
    "1_guide": "Guide",
    "2_theory": "Theory",
    "3_study": "Simulation",
    "reference": "Reference",
    "4_input": "Inside: input",
    "5_files": "Inside: files",
    "6_engine": "Inside: the engine",
    "7_inference": "Inside: inference",
    "8_report": "Inside: the report",
    "9_analyses": "Inside: the analyses",
}


def linked(text: str) -> str:
    """Markdown in which each public name links to the API page. Headings and link texts are left alone."""
    name = re.compile(rf"(?<![\[`}}])`({'|'.join(frt_nb.__all__)})`")
    return "\n".join(
        line if line.startswith("#") else name.sub(r"{py:obj}`~frt_nb.\1`", line) for line in text.split("\n")
    )


def pages_of(part: str) -> list[Path]:
    found = sorted(path for path in (NOTEBOOKS / part).rglob("*") if path.suffix in (".ipynb", ".md"))
    pages = [path for path in found if not path.parent.name.startswith(".")]
    return [*pages, NOTEBOOKS / "command.ipynb"] if part == "9_analyses" else pages


def contents() -> str:
    trees = []
    for part, caption in PARTS.items():
        pages = [path.relative_to(NOTEBOOKS).with_suffix("").as_posix() for path in pages_of(part)]
        trees.append("\n".join(["```{toctree}", f":caption: '{caption}'", ":hidden:", "", *pages, "```"]))
    return "\n\n".join(trees)


def stage(source: Path) -> None:
    target = STAGE / source.relative_to(NOTEBOOKS)
    target.parent.mkdir(parents=True, exist_ok=True)
    inputs = [source, *(ROOT / "frt_nb").rglob("*.py"), *(ROOT / "tools").glob("*.py")]
    if source.suffix == ".md":
        target.write_text(linked(source.read_text(encoding="utf-8")), encoding="utf-8")
    elif not target.exists() or target.stat().st_mtime < max(path.stat().st_mtime for path in inputs):
        notebook = executed(source)
        for cell in notebook.cells:
            cell.source = linked(cell.source) if cell.cell_type == "markdown" else cell.source
        if source.stem == "index":
            notebook.cells.append(nbformat.v4.new_markdown_cell(contents()))
        nbformat.write(notebook, target)
        print("ran", source.relative_to(ROOT), flush=True)


def main() -> None:
    sources = [NOTEBOOKS / "index.ipynb", *(path for part in PARTS for path in pages_of(part))]
    for page in STAGE.rglob("*.*"):
        if not (NOTEBOOKS / page.relative_to(STAGE)).exists():
            page.unlink()
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
        list(pool.map(stage, sources))
    for picture in NOTEBOOKS.rglob("*.svg"):
        shutil.copy(picture, STAGE / picture.relative_to(NOTEBOOKS))
    shutil.rmtree(SITE, ignore_errors=True)
    options = ["-q", "-W", "--keep-going", "-c", str(ROOT / "tools" / "site"), "-d", str(SITE / ".doctrees")]
    subprocess.run([sys.executable, "-m", "sphinx", *options, str(STAGE), str(SITE)], check=True)
    shutil.rmtree(ROOT / "jupyter_execute", ignore_errors=True)  # myst-nb's scratch folder
    print("The site starts at", (SITE / "index.html").relative_to(ROOT))


if __name__ == "__main__":
    main()
