"""Run the benchmarks and print their tables, with their targets. Arguments pick tables by name.

With --write, run the tables of the speed page, and put them there.
"""

import os
import platform
import re
import sys
from importlib.metadata import version
from itertools import chain
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy loads, so that the peers too have one thread

import databases
import designs
import effects
import layouts
import peers
import scaling
import whole_calls
from llvmlite import binding

PAGE = Path(__file__).parents[1] / "nbs" / "5_reference" / "speed.md"


def machine() -> str:
    versions = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "numba", "pandas"))
    return (
        f"Measured on {os.cpu_count()} cores of {platform.machine()} ({binding.get_host_cpu_name()}), "
        f"{platform.system()}, Python {platform.python_version()}, {versions}."
    )


PEER = "| Workload: peer | frt_nb | Peer | Times faster |"
RATIO = "| A / B | A | B | Ratio |"
TABLES = {
    "peers": (PEER, peers.rows()),
    "designs": (PEER, chain(designs.rows(), designs.declared(), effects.rows())),
    "calls": (RATIO, whole_calls.rows()),
    "databases": (RATIO, databases.rows()),
    "resources": (RATIO, scaling.resources()),
    "layouts": (PEER, chain(layouts.rows(), effects.rows(120))),
    "options": (RATIO, chain(whole_calls.options(), effects.trials())),
    "growth": (RATIO, chain(scaling.rows(), effects.growth())),
}


def main() -> None:
    page = PAGE.read_text(encoding="utf-8")
    writes = sys.argv[1:] == ["--write"]
    chosen = [name for name in TABLES if f"<!-- {name} -->" in page] if writes else sys.argv[1:] or TABLES
    sections = {"machine": machine()}
    print(machine())
    for name in chosen:
        head, rows = TABLES[name]
        lines = [head, "|---|--:|--:|--:|"]
        print("", *lines, sep="\n")
        for row in rows:
            lines.append(row.markdown())
            print(lines[-1], row.verdict(), flush=True)
        sections[name] = "\n".join(lines)
    if writes:
        page = PAGE.read_text(encoding="utf-8")  # again, since it may have been edited meanwhile
        for name, content in sections.items():
            page = re.sub(rf"(?s)(<!-- {name} -->).*?(<!-- end -->)", rf"\1\n\n{content}\n\n\2", page)
        PAGE.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
