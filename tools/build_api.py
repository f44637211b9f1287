"""Write nbs/5_reference/api.md, in plain Markdown, from the public names' signatures and docstrings."""

import inspect
from collections import Counter
from collections.abc import Iterator
from typing import Any

from numpydoc.docscrape import NumpyDocString, Parameter
from pages import NOTEBOOKS

import frt_nb
from frt_nb import designs, estimands

INTRODUCTION = """# API

Import designs from `frt_nb.designs`, estimands from `frt_nb.estimands`, and everything else from `frt_nb`. What is on
this page keeps working in later releases,
 as do the command's flags and JSON keys. Modules whose names start with an underscore are private.
Bad input raises `ValueError`. The examples assume that the names in them have been imported.

To store a result, use `to_dict()`. For a table, `to_dict("strict")` gives the rows together with the notes, as the
command's JSON does; its other forms are those of pandas. In both, an infinite number is the string
`"Infinity"` or `"-Infinity"`, and an undefined one is `None`. Every result can be pickled, as process pools need, but a
pickle is for the release that wrote it."""
PUBLIC = {name: getattr(module, name) for module in (frt_nb, designs, estimands) for name in module.__all__}
MEMBERS = {
    "Result": ["to_dict", "plot"],
    "Simulation": ["rejection_rates", "plot"],
    "Power": ["plot"],
    "PilotPower": ["to_dict", "plot"],
    "Complete": ["assign"],
    "ChiSquareSum": ["sf", "cdf", "pdf", "ppf"],
    "Population": [name for name in vars(frt_nb.Population) if not name.startswith("_")],
}


def signature(function: Any, skip: int = 0) -> str:
    found = list(inspect.signature(function).parameters.values())[skip:]
    return str(inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in found]))


def entry(parameter: Parameter) -> str:
    names = ", ".join(f"`{name}`" for name in parameter.name.split(", "))
    kind = f" ({parameter.type})" if parameter.type else ""
    return f"- {names}{kind}{': ' if parameter.desc else ''}{' '.join(parameter.desc)}"


def members(name: str) -> Iterator[str]:
    for member in MEMBERS.get(name, ()):
        value = getattr(PUBLIC[name], member)
        call = signature(value, skip=1) if callable(value) else ""
        yield f"- `.{member}{call}`: {' '.join((inspect.getdoc(value) or '').split())}"


def section(name: str, doc: NumpyDocString, shared: list[str]) -> Iterator[str]:
    value = PUBLIC[name]
    yield f"### {name}" if inspect.isfunction(value) else f"### The {name} class"
    if inspect.isfunction(value) or name in ("Outcome", "Population", *designs.__all__, *estimands.__all__):
        yield f"`{name}{signature(value)}`"
    yield "\n".join(doc["Summary"])
    yield "\n".join(doc["Extended Summary"])
    entries = [entry(parameter) for parameter in [*doc["Parameters"], *doc["Attributes"]]]
    yield "\n".join([*(line for line in entries if line not in shared), *members(name)])
    if set(entries) & set(shared):
        yield "The rest are [shared arguments](#shared-arguments)."
    for returned in doc["Returns"]:
        yield f"Returns a `{returned.type}`. {' '.join(returned.desc)}".strip()
    if doc["Examples"]:
        yield "\n".join(["```pycon", *doc["Examples"], "```"])


def link(name: str) -> str:
    return f"[{name}](#{name if name.islower() else f'the-{name.lower()}-class'})"


def main() -> None:
    docs = {name: NumpyDocString(inspect.getdoc(PUBLIC[name])) for name in PUBLIC}
    uses = Counter(entry(parameter) for doc in docs.values() for parameter in doc["Parameters"])
    shared = [line for line, times in uses.items() if times >= 5]
    functions = [name for name in docs if inspect.isfunction(PUBLIC[name])]
    others = [name for name in frt_nb.__all__ if name not in functions]
    kinds = {
        "Functions": functions,
        "Designs": designs.__all__,
        "Estimands": estimands.__all__,
        "Other classes": others,
    }
    contents = "\n".join(f"- **{kind}:** {', '.join(map(link, names))}" for kind, names in kinds.items())
    parts = [INTRODUCTION, contents, "## Functions"]
    for name in functions:
        parts += section(name, docs[name], shared)
    parts += ["## Shared arguments", "\n".join(shared), "## Classes"]
    parts.append(
        "You make an `Outcome`, a `Population`, a design or an estimand yourself. Every design has the method "
        "`assign`, as under `Complete`. The other classes come back from the functions."
    )
    for name in [name for name in docs if name not in functions]:
        parts += section(name, docs[name], shared)
    parts.append("<!-- Made from the docstrings by `make export`. -->\n")
    (NOTEBOOKS / "5_reference" / "api.md").write_text("\n\n".join(filter(None, parts)), encoding="utf-8")


if __name__ == "__main__":
    main()
