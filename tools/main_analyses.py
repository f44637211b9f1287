"""Run the main analyses on a made-up trial, and check that each finds its effect of 2."""

from io import StringIO
from typing import Any

import numpy as np
import pandas as pd

import frt_nb
from frt_nb import estimands

rng = np.random.default_rng(0)
row = np.arange(2000)
trial = pd.DataFrame({"arm": np.where(row % 4, "old", "new"), "site": row // 500, "x": rng.normal(size=2000)})
trial["y"] = 10 + trial.x + 2 * (trial.arm == "new") + rng.normal(size=2000)
trial = frt_nb.read_table(StringIO(trial.to_csv(index=False, sep=";", decimal=",")))
trial.loc[trial.index[0], "arm"] = None
given: dict[str, Any] = {"data": trial, "nan_policy": "omit", "n_resamples": 199, "rng": 0}
against_old: dict[str, Any] = given | {"control": "old"}

tables = [
    frt_nb.pairwise("y", "arm", blocks="site", covariates="x", **against_old),
    frt_nb.pairwise("y", "arm", estimand=estimands.Quantile(), **against_old),
    frt_nb.pairwise("y", "arm", buckets=200, **against_old),
    frt_nb.subgroups("y", "arm", by="site", **against_old),
    frt_nb.monitor("y", "arm", look="site", planned=2000, **against_old),
]
for table in tables:
    assert (abs(table.estimate - 2) < 0.75).all(), table  # five standard errors for a subgroup
assert frt_nb.frt("y", "arm", **given).pvalue <= 0.01
assert frt_nb.logrank("y", "arm", event=row % 5 > 0, **given).pvalue <= 0.01
assert frt_nb.sample_size(0.8, means=[0, 0.5], sds=[1, 1]).sizes[0] in range(62, 67)
frt_nb.forest_plot(tables[0])
