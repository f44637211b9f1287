"""Run the benchmarks and print their tables. With --write, also put them on the speed page, less the targets.

Other arguments pick tables by name.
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


def main() -> None:
    chosen = [word for word in sys.argv[1:] if word != "--write"]
    sections = {} if chosen else {"machine": machine()}
    print(machine())
    for name, rows, head in (
        ("peers", peers.rows(), "| Workload: peer | frt_nb | Peer | Times faster |"),
        ("designs", designs.rows(), "| Workload: peer | frt_nb | Peer | Times faster |"),
        (
            "declared",
            chain(designs.declared(), layouts.rows()),
            "| Workload: peer | frt_nb | Peer | Times faster |",
        ),
        ("effects", effects.rows(), "| Workload: peer | frt_nb | Peer | Times faster |"),
        ("trials", effects.trials(), "| A / B | A | B | Ratio |"),
        ("growth", effects.growth(), "| A / B | A | B | Ratio |"),
        ("calls", whole_calls.rows(), "| A / B | A | B | Ratio |"),
        ("databases", databases.rows(), "| A / B | A | B | Ratio |"),
        ("scaling", scaling.rows(), "| A / B | A | B | Ratio |"),
    ):
        if chosen and name not in chosen:
            continue
        lines = [head, "|---|--:|--:|--:|"]
        print("", *lines, sep="\n")
        for row in rows:
            lines.append(row.markdown())
            print(lines[-1], row.verdict(), flush=True)
        sections[name] = "\n".join(lines)
    if "--write" in sys.argv:
        text = PAGE.read_text(encoding="utf-8")
        for name, content in sections.items():
            text = re.sub(rf"(?s)(<!-- {name} -->).*?(<!-- end -->)", rf"\1\n\n{content}\n\n\2", text)
        PAGE.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
