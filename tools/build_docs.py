"""Build the site in _docs/ from the notebooks' stored outputs: stage them in _proc/, and render those with Sphinx."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import nbformat
from pages import (
    CHANGELOG,
    DIRECTIVE,
    IMPLEMENTATION,
    MANUAL,
    NOTEBOOKS,
    ROOT,
    all_pages,
    directives,
    is_hidden,
    pages_of,
)

import frt_nb
from frt_nb import designs, estimands

STAGE = ROOT / "_proc"
SITE = ROOT / "_docs"
_IMPORTS = re.compile(r"(\s*(import .*|from \S+ import (\([^)]*\)|.*)))+\s*")


def linked(text: str, page: Path) -> str:
    """Markdown in which each public name links to the API page. Headings and link texts are left alone."""
    api = Path(os.path.relpath(NOTEBOOKS / "5_reference" / "api.md", page.parent)).as_posix()
    names = "|".join([*frt_nb.__all__, *designs.__all__, *estimands.__all__])
    name = re.compile(rf"(?<![\[`])`({names})(\([^`]*\))?`(?![^\[]*\]\()")

    def link(found: re.Match[str]) -> str:
        anchor = found[1] if found[1].islower() else f"the-{found[1].lower()}-class"
        return f"[{found[0]}]({api}#{anchor})"

    if page.name == "api.md":
        return text
    text = text.replace(
        f"../{CHANGELOG.name})", f"{CHANGELOG.name})"
    )  # on the site it lies beside the front page
    return "\n".join(line if line.startswith("#") else name.sub(link, line) for line in text.split("\n"))


def toctree(entries: Iterable[str], *options: str) -> str:
    return "\n".join(["```{toctree}", *options, "", *entries, "```"])


def contents() -> str:
    """The sidebar lists every page of the manual, and has one entry for all of the implementation."""
    trees = []
    for part, caption in MANUAL.items():
        pages = [f"{part}/{page.stem}" for page in pages_of(part)]
        if caption == "Reference":
            pages.append(CHANGELOG.stem)
        trees.append(toctree(pages, f":caption: {caption}", ":hidden:"))
    return "\n\n".join([*trees, toctree(["implementation"], ":caption: Source", ":hidden:")])


def stage_implementation_contents() -> None:
    """A page that lists the parts of the package, and one for each part that lists its notebooks."""
    for part, title in IMPLEMENTATION.items():
        pages = [page.stem for page in pages_of(part)]
        text = f"# {title}\n\n{toctree(pages, ':maxdepth: 1')}\n"
        (STAGE / part / "index.md").write_text(text, encoding="utf-8")
    introduction = (
        "These notebooks are the package's source. Each derives one step, gives its code, and checks it. "
        "The page on the [architecture](5_reference/architecture.ipynb) shows how they fit together."
    )
    parts = toctree([f"{part}/index" for part in IMPLEMENTATION], ":maxdepth: 1")
    (STAGE / "implementation.md").write_text(
        f"# Implementation\n\n{introduction}\n\n{parts}\n", encoding="utf-8"
    )


def for_site(cell: Any, page: Path) -> Any:
    """The cell without its directives. Outside the guide, imports are folded."""
    marks = directives(cell)
    cell.source = (
        linked(cell.source, page) if cell.cell_type == "markdown" else DIRECTIVE.sub("", cell.source)
    )
    if "hide_input" in marks:
        cell.metadata = {"tags": ["remove-input"]}
    elif cell.cell_type == "code" and _IMPORTS.fullmatch(cell.source) and page.parent.name != "1_guide":
        what = "the module's imports" if marks else "this page's imports"
        prompts = {"code_prompt_show": f"Show {what}", "code_prompt_hide": f"Hide {what}"}
        cell.metadata = {"tags": ["hide-input"], "mystnb": prompts}
    return cell


def describe_pictures(cells: list[Any]) -> None:
    """A plot's alternative text is the heading under which it stands."""
    heading = ""
    for cell in cells:
        if cell.cell_type == "markdown":
            heading = [heading, *re.findall(r"^#+ (.*)", cell.source, re.MULTILINE)][-1].replace("`", "")
        elif any("image/png" in output.get("data", ()) for output in cell.outputs):
            cell.metadata.setdefault("mystnb", {})["image"] = {"alt": f"Plot: {heading}"}


def with_contents(texts: list[str]) -> list[str]:
    """The prose of a page, with a list of its sections before the first, if it has four or more."""
    heading = re.compile(r"^## ", re.MULTILINE)
    if sum(len(heading.findall(text)) for text in texts) < 4:
        return texts
    first = next(k for k, text in enumerate(texts) if heading.search(text))
    directive = "```{contents}\n:local:\n:depth: 1\n:backlinks: none\n```\n\n## "
    return [heading.sub(directive, text, count=1) if k == first else text for k, text in enumerate(texts)]


def stage(page: Path) -> None:
    target = STAGE / page.relative_to(NOTEBOOKS)
    target.parent.mkdir(parents=True, exist_ok=True)
    if page.suffix == ".md":
        text = linked(page.read_text(encoding="utf-8"), page)
        target.write_text(text if page.stem == "api" else with_contents([text])[0], encoding="utf-8")
        return
    notebook = nbformat.read(page, 4)
    for module in re.findall(
        r"^#\| default_exp (\S+)", "\n".join(own.source for own in notebook.cells), re.MULTILINE
    ):
        if "4_source" in page.parts:
            notebook.cells[0].source += f"\n\nThis page is the source of `frt_nb.{module}`."
    notebook.cells = [for_site(cell, page) for cell in notebook.cells if not is_hidden(cell)]
    describe_pictures(notebook.cells)
    prose = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    for cell, text in zip(prose, with_contents([cell.source for cell in prose])):
        cell.source = text
    if page.stem == "index":
        notebook.cells.append(nbformat.v4.new_markdown_cell(contents()))
    nbformat.write(notebook, target)


def main() -> None:
    for folder in (STAGE, SITE):
        shutil.rmtree(folder, ignore_errors=True)
    for page in all_pages():
        stage(page)
    stage_implementation_contents()
    changes = CHANGELOG.read_text(encoding="utf-8").replace("](nbs/", "](")
    (STAGE / CHANGELOG.name).write_text(changes, encoding="utf-8")
    for picture in NOTEBOOKS.rglob("*.svg"):
        shutil.copy(picture, STAGE / picture.relative_to(NOTEBOOKS))
    options = ["-q", "-W", "--keep-going", "-c", str(ROOT / "tools" / "site"), "-d", str(SITE / ".doctrees")]
    subprocess.run([sys.executable, "-m", "sphinx", *options, str(STAGE), str(SITE)], check=True)
    shutil.rmtree(ROOT / "jupyter_execute", ignore_errors=True)  # myst-nb's scratch folder
    print("The site starts at", (SITE / "index.html").relative_to(ROOT))


if __name__ == "__main__":
    main()
