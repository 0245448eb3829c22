"""The results of sections that have coordinates, as the page's script maps them."""

from typing import Any

import numpy as np
import pandas as pd

from slabcheck._basics.safe_text import visible
from slabcheck._reports.page.choosing import worst_of
from slabcheck._reports.page.matrix import as_shown
from slabcheck._running.results import Results

MAXIMUM_POINTS = 20_000
MAXIMUM_VALUES = 1_000_000
"""Points times codes times checks."""


def section_maps(results: Results, ranked: pd.DataFrame) -> dict[str, Any] | None:
    """Returns the worst points, and for each code and check an index into `outcomes` for each point; -1 for none."""
    points, unplaced = _points(results)
    rows = ranked[ranked["member"].isin(points.index)] if len(points) else ranked[:0]
    if rows.empty:
        return None
    layers = len(rows[["code", "check"]].drop_duplicates())
    members = pd.Index(rows["member"].unique()[: min(MAXIMUM_POINTS, MAXIMUM_VALUES // layers)].astype(str))
    rows = worst_of(rows[rows["member"].isin(members)], "member", "check")
    # Many rows look alike, and each look is written once. The looks stay in the order of the rows, worst first.
    alike = rows[["status", "accepted", "decisive"]].assign(
        utilisation=np.ceil(rows["utilisation"] * 1000), doubted=rows["basis"] == "unconfirmed"
    )
    looks = alike.groupby(list(alike), observed=True, sort=False, dropna=False).ngroup().to_numpy()
    looks = pd.factorize(looks)[0]
    outcomes = as_shown(results, rows.iloc[np.unique(looks, return_index=True)[1]])
    at = members.get_indexer(pd.Index(rows["member"].astype(str)))
    values: dict[str, dict[str, list[int]]] = {}
    groups: Any = rows.groupby(["code", "check"], observed=True).indices
    for (code, check), own in groups.items():
        layer = np.full(len(members), -1)
        layer[at[own]] = looks[own]
        values.setdefault(code, {})[check] = layer.tolist()
    shown = points.loc[members]
    surfaces = list(points["surface"].unique())
    return {
        "members": list(map(visible, members)),
        **{axis: (shown[axis] / results.display.size("m")).round(3).tolist() for axis in "xy"},
        "unit": results.display.unit("m"),
        "surfaces": list(map(visible, surfaces)),
        "surface": pd.Index(surfaces).get_indexer(pd.Index(shown["surface"])).tolist(),
        "outcomes": outcomes[["tone", "outcome"]].to_numpy().tolist(),
        "values": values,
        "checks": rows["check"].drop_duplicates().sort_values().tolist(),
        "left_off": len(points) - len(members),
        "unplaced": unplaced,
    }


def _points(results: Results) -> tuple[pd.DataFrame, int]:
    """Returns the places by member, and how many sections have none."""
    sections = [(lead, one) for lead, model in results.labelled_models for one in model.sections]
    placed = [
        (lead + one.id, lead + (one.surface or "unnamed"), one.x, one.y)
        for lead, one in sections
        if one.x is not None and one.y is not None
    ]
    return pd.DataFrame(placed, columns=["member", "surface", "x", "y"]).set_index("member"), len(sections) - len(
        placed
    )
