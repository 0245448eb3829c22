"""The steps in which a layer's steel changes along the bars through some points.

What both sides of a step have in common is continuous. The rest ends there. The bars that a patch adds have nothing in
common with any others.
"""

import numpy as np
import pandas as pd
import shapely

from slabcheck._members.anchorage import edge_gap
from slabcheck._members.plans import bar_lines
from slabcheck._members.plans.bar_layer import NO_STEEL, SIZES, BarLayer
from slabcheck._members.plans.bar_lines import crossings
from slabcheck.formula import Array
from slabcheck.model.plan_layout import NEAR

Columns = dict[str, np.ndarray]


def steps_near(layer: BarLayer, points: np.ndarray, reach: float) -> pd.DataFrame | None:
    """Returns the changes of steel within reach of each point, and the `level` of their set that passes each."""
    found = [one for one in (_at_ends(layer, points, reach), _at_laps(layer, points, reach)) if one is not None]
    return pd.concat(found, ignore_index=True) if found else None


def with_ending(steps: pd.DataFrame, shares: Array) -> pd.DataFrame:
    """Returns the steps with the steel that is `ending` at each. A bar belongs to the weaker of its two ends."""
    steps = steps.assign(share=shares).sort_values(["point", "set", "share", "distance"], kind="stable")
    steps["level"] = steps.groupby(["point", "set"])["level"].cummin()
    return steps.assign(
        ending=steps.groupby(["point", "set"])["level"].shift().fillna(steps["provided"]) - steps["level"]
    )


def _crossed(layer: BarLayer, points: np.ndarray, reach: float, to_edge: np.ndarray) -> Columns:
    """Returns the lines of each set that lie within reach of each point, nearest first."""
    plan, parts = layer.structure.plan, []
    gap, sets = edge_gap(plan), np.repeat(np.arange(len(layer.sets)), [len(one.lines) for one in layer.sets])
    point, offset, line = crossings(points, layer.ends, layer.axis, reach)
    for sense in (-1, 1):
        # Bars that end within their cover of an edge reach it.
        own = (sense * offset > -1e-9) & (np.abs(offset) < to_edge[point, int(sense > 0)] - gap)
        parts.append(np.broadcast_arrays(point[own], sets[line[own]], sense, np.abs(offset[own]), False))
    near, side = np.nonzero(to_edge < reach * (plan.edge_bars is False))
    inside = points[near] + np.outer((2 * side - 1) * (to_edge[near, side] - gap).clip(0), layer.way)
    for number, one in enumerate(layer.sets if len(near) else ()):
        own = shapely.intersects_xy(one.area, *inside.T)
        parts.append(np.broadcast_arrays(near[own], number, 2 * side[own] - 1, to_edge[near, side][own], True))
    columns = [np.concatenate(one) for one in zip(*parts, strict=True)]
    order = np.lexsort(columns[3::-1])
    # Two zones that share a side make one step.
    *keys, distance = (np.diff(one[order], prepend=-np.inf) for one in columns[:4])
    order = order[np.any(keys, axis=0) | (distance >= NEAR)]
    return dict(zip(("point", "set", "sense", "distance", "is_edge"), (one[order] for one in columns), strict=True))


def _at_ends(layer: BarLayer, points: np.ndarray, reach: float) -> pd.DataFrame | None:
    structure = layer.structure
    to_edge = bar_lines.to_edges(structure, points, layer.axis, reach + structure.layout.h)
    steps = _crossed(layer, points, reach, to_edge)
    point, number, sense, distance, is_edge = steps.values()
    if not len(point):
        return None
    near, at, far = (
        points[point] + np.outer(sense * np.maximum(distance + step, 0.0), layer.way)
        for step in (-np.where(is_edge, edge_gap(structure.plan), NEAR), 0.0, NEAR)
    )
    provided, before, after = (layer.in_sets(one, number) for one in (points[point], near, far))
    after[is_edge] = layer.areas(np.zeros(1, dtype=np.intp)) * (number[is_edge] == 0)
    sizes = layer.sizes(layer.slab.at(near), layer.diameters(near, far, number, is_edge))
    steps |= dict(zip(SIZES, sizes.T, strict=True)) | {"provided": provided, "change": after - before}
    steps |= {"to_face": np.full(len(point), np.inf), "is_tip": np.zeros(len(point), dtype=bool)}
    steps |= (
        _at_tips(layer, steps, at, to_edge) if layer.face == "top" else _in_supports(layer, steps, points, at, reach)
    )
    # The moment is zero at an edge, so nothing is shifted towards it.
    table = pd.DataFrame(steps | {"shift": steps["shift"] * (~is_edge | steps["is_tip"])})
    level = provided + table.groupby(["point", "set", "sense"])["change"].cumsum().to_numpy()
    is_last = (after < NO_STEEL) & (steps["change"] < -NO_STEEL)
    return table.assign(level=np.where(is_last, 0.0, level.clip(0.0, provided)))


def _at_tips(layer: BarLayer, steps: Columns, at: np.ndarray, to_edge: np.ndarray) -> Columns:
    """Top bars that end within h of a free edge need their minimum length only at the support."""
    sense, distance = steps["sense"], steps["distance"]
    outward = np.where(steps["change"] < 0, sense, -sense)
    gap = to_edge[steps["point"], (outward > 0).astype(int)] - distance * sense * outward
    is_tip = (gap <= layer.structure.layout.h + 1e-9) & (np.abs(steps["change"]) > NO_STEEL)
    needed = steps["shift"] + steps["minimum"]
    is_tip[is_tip] = bar_lines.to_supports(layer.structure, at[is_tip]) >= needed[is_tip]
    return {
        "is_tip": is_tip,
        "minimum": np.where(is_tip, steps["extension"], steps["minimum"]),
        "distance": distance - (is_tip & steps["is_edge"]) * layer.end_cover,
    }


def _in_supports(layer: BarLayer, steps: Columns, points: np.ndarray, at: np.ndarray, reach: float) -> Columns:
    """Bottom bars that end over an inner wall are anchored. In an end support they count as drawn."""
    structure, sense = layer.structure, steps["sense"]
    to_face = bar_lines.to_end_supports(structure.layout, points[steps["point"]], layer.axis, reach)
    to_face = to_face[np.arange(len(sense)), (sense > 0).astype(int)]
    is_embedded = to_face < steps["distance"]
    # Where no other bars continue, the minimum length is left to the check `anchorage`.
    beyond = layer.areas(layer.slab.at(at + np.outer(NEAR * sense, layer.way)))
    return {
        "to_face": np.where(is_embedded, to_face, np.inf),
        "change": steps["change"] * (is_embedded | steps["is_edge"] | ~bar_lines.is_over_wall(structure, at)),
        "minimum": steps["minimum"] * ~(is_embedded & (beyond < NO_STEEL)),
    }


def _at_laps(layer: BarLayer, points: np.ndarray, reach: float) -> pd.DataFrame | None:
    """On each side of the middle of a lap, the bars that have the longer way to their end count."""
    point, offset, line = crossings(points, np.reshape([one.line for one in layer.laps], (-1, 2, 2)), layer.axis, reach)
    if not len(point):
        return None
    overlap, continuing = np.array([one[1:] for one in layer.laps])[line].T
    makeups = layer.slab.at(points[point], with_added=False)
    provided, drawn = layer.areas(makeups), layer.areas(makeups, as_drawn=True)
    level = provided * np.minimum(continuing / np.maximum(drawn, NO_STEEL), 1.0)
    steps = pd.DataFrame(layer.sizes(makeups), columns=SIZES)
    steps = steps.assign(point=point, set=0, sense=np.where(offset > 0, 1, -1), distance=np.abs(offset) + overlap / 2)
    return steps.assign(provided=provided, level=level, to_face=np.inf, is_tip=False, is_edge=False)
