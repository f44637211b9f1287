"""Print what a release promises, as JSON: its signatures, fields, keys, flags and exact results.

This uses the public API alone, so it runs against any release. `nbs/tests/compatibility.ipynb` compares today's
package with the records in `nbs/tests/releases/`.
"""

import dataclasses
import inspect
import json
import re
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout, suppress
from functools import partial
from importlib import import_module
from importlib.metadata import entry_points
from io import StringIO
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import frt_nb

EXAMPLE = str(Path(__file__).parents[1] / "examples" / "montgomery.csv")
LONG = [EXAMPLE, "--outcome", "outcome", "--arm", "treatment"]
SIDES = ("two-sided", "greater", "less")
Case = tuple[str, Callable[..., Any]]

# Each design gives the arm sizes of each block.
DESIGNS = {
    "two arms": [[4, 5]],
    "three arms": [[3, 2, 3]],
    "large blocks": [[2, 3], [3, 2]],
    "large blocks of three arms": [[2, 2, 2], [2, 2, 2]],
    "pairs": [[1, 1]] * 7,
    "triples": [[1, 2]] * 5,
    "complete blocks": [[1, 1, 1]] * 4,
}


def scrambled(n: int, salt: int) -> np.ndarray:
    """Whole numbers below 101 that look random, and that no change in NumPy's streams can alter."""
    return np.array([pow(i + 7 * salt + 2, 5 + 2 * salt, 1009) % 101 for i in range(n)])


def outcomes(arm: np.ndarray) -> dict[str, np.ndarray]:
    noise = scrambled(len(arm), 1)
    return {
        "decimal": noise / 10 + 2 * arm,
        "irrational": np.sqrt(noise + 2) * (1 + arm),
        "binary": (noise + 20 * arm > 55) * 1.0,
        "outlier": np.r_[noise[:-1] % 10, 1e9],
    }


def analyses(y: np.ndarray, arm: np.ndarray, **design: Any) -> Iterator[Case]:
    two_arms = arm.max() == 1
    weights = {0: -1, 1: 1} if two_arms else {0: -1, 1: 0.5, 2: 0.5}
    for side in SIDES if two_arms else SIDES[:1]:
        for statistic in ("x2", "f", "diff") if two_arms else ("x2", "f"):
            options = dict(statistic=statistic, alternative=side, **design)
            yield f"frt {statistic} {side}", partial(frt_nb.frt, y, arm, **options)
    for side in SIDES[:2]:
        options = dict(weights=weights, value=0.5, confidence_level=0.8, alternative=side, **design)
        yield f"contrast {side}", partial(frt_nb.contrast, y, arm, **options)
    if not two_arms:
        yield "pairwise", partial(frt_nb.pairwise, y, arm, adjust="holm", confidence_level=0.6, **design)


def designed_cases() -> Iterator[Case]:
    for design_name, sizes in DESIGNS.items():
        arm = np.concatenate([np.repeat(range(len(row)), row) for row in sizes])
        block = np.repeat(range(len(sizes)), np.sum(sizes, axis=1))
        for outcome_name, y in outcomes(arm).items():
            for name, call in analyses(y, arm, blocks=block if len(sizes) > 1 else None):
                yield f"{design_name}, {outcome_name}: {name}", call
        cluster = np.repeat(range(len(arm)), 1 + scrambled(len(arm), 2) % 3)
        extras: dict[str, tuple[np.ndarray, dict[str, Any]]] = {
            "clusters": (cluster, {"clusters": cluster}),
            "covariate": (np.arange(len(arm)), {"covariates": scrambled(len(arm), 3)}),
        }
        if design_name == "three arms":  # an arm of two units cannot fit a slope
            del extras["covariate"]
        for extra_name, (unit, design) in extras.items():
            y = outcomes(arm[unit])["decimal"]
            for name, call in analyses(
                y, arm[unit], blocks=block[unit] if len(sizes) > 1 else None, **design
            ):
                yield f"{design_name}, {extra_name}: {name}", call


def other_cases() -> Iterator[Case]:
    y = scrambled(10, 4) / 10
    arm = np.arange(10) % 2
    four = np.arange(10) % 4
    joint = [{0: -1, 1: 1}, {0: -1, 2: 1}]
    yield "own statistic", partial(frt_nb.frt, y, arm, statistic=lambda y, arm: np.median(y[arm == 1]) - 4)
    yield "joint contrast", partial(frt_nb.contrast, y, four, weights=joint, value=[1, 2])
    yield "factorial", partial(frt_nb.factorial, y, {"a": four % 2, "b": four // 2}, confidence_level=0.8)
    yield "omitted", partial(frt_nb.frt, np.r_[y[:-1], np.nan], arm, nan_policy="omit")
    yield "one unit", partial(frt_nb.frt, {"a": y[:4], "b": y[4:9], "c": y[9:]}, statistic="f")
    yield "many ties", partial(frt_nb.frt, scrambled(300, 5) % 2, np.arange(300) % 3)
    for adjust in ("holm", "bonferroni", "bh", "none"):
        options: dict[str, Any] = dict(control=0, adjust=adjust, confidence_level=0.5, simultaneous=True)
        yield f"pairwise {adjust}", partial(frt_nb.pairwise, scrambled(15, 6), np.arange(15) % 3, **options)


def further_cases() -> Iterator[Case]:
    """Amounts, further statistics, and the other analyses."""
    y = 1 + scrambled(12, 8) / 10
    arm = np.arange(12) % 2
    size = 1 + scrambled(12, 9) % 4
    pair = partial(frt_nb.pairwise, y, arm, confidence_level=0.8)
    for role in ("counts", "sample_weight", "denominator"):
        yield role, partial(pair, **{role: 1 + size % 2 if role == "counts" else size})
    for statistic in ("rank", "corrected"):
        yield statistic, partial(pair, statistic=statistic)
    yield "ratio", partial(pair, scale="ratio")
    yield "mixed blocks", partial(pair, blocks=np.repeat([0, 1, 2], [6, 4, 2]))
    yield "imputed", partial(pair, covariates=np.r_[np.nan, np.nan, size[2:]], impute_covariates=True)
    yield "incomplete blocks", partial(frt_nb.frt, y, np.arange(12) % 3, blocks=np.arange(12) // 2)
    yield "supplied", partial(frt_nb.frt, y, arm, assignments=[arm, 1 - arm, np.sort(arm), 1 - np.sort(arm)])
    both = pd.DataFrame({"y": y, "size": size, "arm": arm})
    yield "outcomes", partial(frt_nb.pairwise, ["y", "size"], "arm", data=both, adjust="westfall-young")
    yield "compliers", partial(frt_nb.complier_effect, y, arm, received=arm * (y > 3), confidence_level=0.8)
    yield "logrank", partial(frt_nb.logrank, y, arm, event=size > 1)
    yield "subgroups", partial(frt_nb.subgroups, y, arm, by=np.arange(12) // 6, confidence_level=0.6)
    yield "balance", partial(frt_nb.balance, ["y", "size"], "arm", data=both)


def cases() -> Iterator[Case]:
    """Analyses that take `method` and `rng`."""
    for name, call in chain(designed_cases(), other_cases(), further_cases()):
        assert isinstance(call, partial)
        if "statistic" in inspect.signature(call.func).parameters:  # the paper's test must never change
            call = partial(call, **{"statistic": "x2"} | call.keywords)
        yield name, call


def numbers(result: Any) -> dict[str, Any]:
    """A result's values, without the notes, whose wording is free to change, or what comes from random draws."""
    if isinstance(result, pd.DataFrame):
        fixed = result.drop(columns="heterogeneity_pvalue", errors="ignore")
        return {name: [None if pd.isna(x) else x for x in column] for name, column in fixed.items()}
    found = result.to_dict()
    found["arms"] = [list(arm.values()) for arm in found["arms"]]
    del found["notes"]
    return found


def theory() -> Iterator[tuple[str, dict[str, Any]]]:
    population = frt_nb.Population(scrambled(60, 7).reshape(20, 3) * [1, 2, 4])
    sizes = [10, 6, 4]
    expected: dict[str, Any] = dict(means=[0, 0.6], sds=[1, 2], correlation=0.5, method="asymptotic")
    for statistic in ("x2", "f"):
        law = population.limit_law(sizes, statistic)
        size = population.asymptotic_size(sizes, statistic)
        yield f"limit law {statistic}", {"weights": law.weights.tolist(), "sf": law.sf(3), "size": size}
    for statistic in ("x2", "f", "diff"):
        plan = frt_nb.sample_size(0.9, statistic=statistic, allocation="neyman", **expected)
        power = frt_nb.power([40, 20], statistic=statistic, **expected).power
        yield f"planning {statistic}", {"sizes": list(plan.sizes), "reached": plan.power, "power": power}
        for side in SIDES:
            options: dict[str, Any] = {"statistic": statistic, "alternative": side}
            summary = frt_nb.frt_from_summary([9, 5], [1, 2.5], [2, 7], **options)
            yield f"summary {statistic} {side}", numbers(summary)


def results() -> dict[str, dict[str, Any]]:
    found = {name: numbers(call(method="exact")) for name, call in cases()}
    for name, call in cases():
        if "decimal" in name and "frt" not in name:
            found[f"{name}, asymptotic"] = numbers(call(method="asymptotic"))
    return found | dict(theory())


def parameters(function: Any) -> list[list[str]]:
    """Each parameter's name, kind and default."""
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, "" if p.default is p.empty else repr(p.default)] for p in found]


def command(*arguments: str) -> str:
    main = entry_points(group="console_scripts")["frt"].load()
    with redirect_stdout(StringIO()) as printed, suppress(SystemExit):
        main(list(arguments))
    return printed.getvalue()


def interface() -> dict[str, Any]:
    samples = {"a": [1, 2, 4], "b": [3, 5, 9]}
    population = frt_nb.Population(samples)
    objects = {
        "frt": frt_nb.frt(samples),
        "contrast": frt_nb.contrast(samples, weights={"a": -1, "b": 1}),
        "simulate": frt_nb.simulate(population, [2, 1], statistics="f", n_replicates=2),
        "power": frt_nb.power([9, 9], means=[0, 1], sds=1, method="asymptotic"),
        "Population": population,
        "limit_law": population.limit_law([2, 1]),
    }
    objects["complier_effect"] = dict(further_cases())["compliers"]()
    functions = {name: getattr(frt_nb, name) for name in frt_nb.__all__}
    signatures = {name: parameters(f) for name, f in functions.items() if not dataclasses.is_dataclass(f)}
    for family in ("designs", "estimands"):
        module = import_module(f"frt_nb.{family}")
        classes = {name: getattr(module, name) for name in module.__all__}
        signatures |= {name: parameters(own) for name, own in classes.items()}
        assigning = {name: own.assign for name, own in classes.items() if family == "designs"}
        signatures |= {f"{name}.assign": parameters(own) for name, own in assigning.items()}
    names = {}
    for owner, instance in objects.items():
        members = {name: getattr(instance, name) for name in dir(instance) if not name.startswith("_")}
        names[f"attributes of {owner}"] = list(members)
        signatures |= {f"{owner}.{name}": parameters(m) for name, m in members.items() if inspect.ismethod(m)}
    test = json.loads(command(*LONG, "--json", "--method", "asymptotic"))
    table = json.loads(command(*LONG, "--json", "--pairwise"))
    names |= {
        "JSON of a test": list(test),
        "JSON of an arm": list(test["arms"][0]),
        "JSON of a table": list(table),
        "JSON of a comparison": list(table["comparisons"][0]),
        "attrs of a table": list(frt_nb.pairwise(samples).attrs),
    }
    names["attrs of a balance table"] = list(dict(further_cases())["balance"]().attrs)
    for flag, choices in re.findall(r"^  (--[\w-]+)(?: \{(.*?)\})?", command("--help"), re.MULTILINE):
        names[f"flag {flag}"] = choices.split(",") if choices else []
    return {"signatures": signatures, "names": names}


def main() -> None:
    sections = []
    for title, section in (interface() | {"results": results()}).items():
        lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in section.items())
        sections.append(f'"{title}": {{\n' + ",\n".join(lines) + "\n}")
    print("{" + ",\n".join(sections) + "}")


if __name__ == "__main__":
    main()
