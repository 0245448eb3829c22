"""The area and the numbers of parts of imported plans, which are mappings in the model's names and units."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from slabcheck._notation.display import SI, Display
from slabcheck.model.plan_layout import NEAR, Shape, disc, rectangle


def number_of(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("es" if noun.endswith(("ch", "sh", "s")) else "s") * (count != 1)


def touching_groups(shapes: Sequence[Shape] | np.ndarray, within: float) -> list[list[int]]:
    """Returns the indices of the shapes that are connected with each other."""
    if not len(shapes):
        return []
    pairs = shapely.STRtree(shapes).query(shapes, "dwithin", within)
    graph = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(len(shapes), len(shapes)))
    groups: dict[int, list[int]] = {}
    for index, group in enumerate(connected_components(graph, directed=False)[1].tolist()):
        groups.setdefault(group, []).append(index)
    return list(groups.values())


def slab_of(plan: Mapping[str, Any]) -> Shape:
    """Returns the outline minus the openings."""
    openings = [shapely.make_valid(shapely.Polygon(one["outline"])) for one in plan.get("openings", ())]
    return shapely.make_valid(shapely.Polygon(plan["outline"])).difference(shapely.union_all(openings))


def drops_of(plan: Mapping[str, Any]) -> Iterator[tuple[Shape, float]]:
    """Returns the part of each drop that lies under the slab, with its depth in mm."""
    for column in (one for one in plan.get("columns", ()) if one.get("drop")):
        drop, centre = column["drop"], (column["x"], column["y"])
        size_x, size_y = drop["size_x"] / 1000, (drop.get("size_y") or drop["size_x"]) / 1000
        is_round = column.get("shape") == "circle" and not drop.get("size_y")
        whole = disc(centre, size_x) if is_round else rectangle(centre, size_x, size_y, column.get("angle", 0.0))
        yield whole.intersection(slab_of(plan)), drop["depth"]


def plan_summary(plan: Mapping[str, Any], display: Display = SI) -> str:
    """Returns a text such as: 556.0 m², 22 columns, 3 walls in 6 straight lengths, 0 openings."""
    lines = [shapely.LineString([wall["start"], wall["end"]]) for wall in plan.get("walls", ())]
    walls = len(touching_groups(lines, NEAR))
    drops = sum(bool(column.get("drop")) for column in plan.get("columns", ()))
    parts = [
        display.quantity(slab_of(plan).area, "m²", 1),
        number_of(len(plan.get("columns", ())), "column"),
        number_of(walls, "wall") + f" in {len(lines)} straight lengths" * (len(lines) > walls),
        number_of(len(plan.get("openings", ())), "opening"),
        *[number_of(drops, "drop")] * bool(drops),
        *(number_of(len(plan[name]), name[:-1]) for name in ("beams", "zones") if plan.get(name)),
    ]
    return ", ".join(parts)
