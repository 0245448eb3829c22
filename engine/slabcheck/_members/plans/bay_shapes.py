"""How a bay is supported, in the terms of the codes' tables for span over depth and minimum thickness."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from slabcheck._members.plans.bays import Bay
from slabcheck._members.plans.makeup import has_drop_panel
from slabcheck._members.plans.structure import Structure
from slabcheck.model.plan_layout import NEAR, PlacedColumn, Shape, turned

_STIFF_EDGE = 0.8  # α_f from which an edge beam counts as one
_WALL = 10.0  # as α_f
_BEYOND = 0.45  # m: where the next bay is looked for


class _Edge(NamedTuple):
    line: Shape
    outward: np.ndarray
    is_continuous: bool
    alpha: float


def shape_columns(structure: Structure, bay: Bay, along: np.ndarray) -> dict[str, Any]:
    layout = structure.layout
    if bay.system == "cantilever":
        clear = max(bay.span - structure.bays.to_face(bay), layout.h)
        span = min(clear + layout.h / 2, max(bay.span, layout.h))
        return {"system": "one-way", "continuity": "cantilever", "span": span, "clear_span": clear}
    edges = _edges(structure, bay)
    outer = [edge for edge in edges if not edge.is_continuous]
    held = sum(_is_continuous(edges, sense * along) for sense in (1, -1))
    columns = {
        "system": bay.system,
        "continuity": ("simple", "end", "interior")[min(held, 1) if outer and bay.system == "flat" else held],
        "span": bay.span,
        "has_outer_edge": bool(outer),
        "edge_beams": bool(outer) and all(edge.alpha >= _STIFF_EDGE for edge in outer),
    }
    if bay.system == "one-way":
        return columns
    columns["span_across"] = bay.across
    supports = [one for one in layout.columns if one.footprint.distance(bay.core) < 2 * NEAR]
    if supports and all(edge.alpha < _WALL for edge in edges):
        clears = [
            _clear(edges, supports, way, length) for way, length in ((along, bay.span), (turned(along, 90), bay.across))
        ]
        columns |= {"clear_span": max(clears), "clear_span_short": min(clears)}
    if all(edge.alpha for edge in edges):
        columns["alpha_fm"] = float(np.mean([edge.alpha for edge in edges]))
    return columns | {"drops": bool(supports) and all(has_drop_panel(layout, structure.bays, one) for one in supports)}


def held_corners(structure: Structure, bay: Bay) -> list[np.ndarray]:
    """Returns the outer corners of a bay whose two edges lie on walls, or on beams with α_f above 1."""
    edges = _edges(structure, bay)
    return [
        shapely.get_coordinates(after.line)[0]
        for before, after in zip(edges, [*edges[1:], edges[0]], strict=True)
        if all(edge.alpha > 1 and not edge.is_continuous for edge in (before, after))
        and turned(before.outward, 90) @ after.outward > 0.5
    ]


def _edges(structure: Structure, bay: Bay) -> list[_Edge]:
    layout, bays, found = structure.layout, structure.bays, []
    ring = shapely.get_coordinates(shapely.geometry.polygon.orient(bay.core.simplify(0.1)).exterior)
    for ends in np.stack([ring[:-1], ring[1:]], axis=1):
        line = shapely.LineString(ends)
        outward = turned((ends[1] - ends[0]) / line.length, -90)
        beyond = ends[0] + np.outer(np.linspace(0.1, 0.9, 9), ends[1] - ends[0]) + _BEYOND * outward
        inner = [other.core for other in bays.touching(line) if other is not bay and other.system != "cantilever"]
        goes_on = shapely.intersects_xy(shapely.union_all(inner), *beyond.T) & shapely.intersects_xy(
            layout.slab, *beyond.T
        )

        def carries(footprint: Shape, line: Shape = line) -> bool:
            return bool(footprint.buffer(0.1).intersection(line).length > 0.75 * line.length)

        walls = [wall for wall in layout.walls if wall.footprint.distance(line) < 0.1]
        is_fixed = carries(shapely.union_all([wall.footprint for wall in walls if wall.given.fixed]))
        width = np.ptp(ring @ outward) * (1.0 if goes_on.mean() > 0.5 else 0.5)
        beams = [beam for beam in structure.beams if carries(beam.placed.footprint)]
        alphas = [min(beam.second_moment / (width * beam.h**3 / 12), _WALL - 1) for beam in beams]
        alpha = _WALL if carries(shapely.union_all([wall.footprint for wall in walls])) else max(alphas, default=0.0)
        found.append(_Edge(line, outward, is_fixed or bool(goes_on.mean() > 0.5), alpha))
    return found


def _is_continuous(edges: list[_Edge], towards: np.ndarray) -> bool:
    facing = [max(edge.outward @ towards, 0.0) * edge.line.length for edge in edges]
    return bool(np.average([edge.is_continuous for edge in edges], weights=facing) > 0.5)


def _clear(edges: list[_Edge], columns: list[PlacedColumn], way: np.ndarray, span: float) -> float:
    """Returns the span minus the smallest pair of half columns on any side in this direction."""
    bearings = shapely.union_all([one.bearing for one in columns])
    covered = [edge.line.intersection(bearings).length for edge in edges if abs(edge.outward @ way) < 0.5]
    return max(round(span - min(covered, default=0.0), 4), span / 2)
