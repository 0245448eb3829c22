"""Where the bars of a plan end, and what a bar meets along its line: those ends, the edges and the end supports."""

from typing import NamedTuple

import numpy as np
import shapely

from slabcheck._members.plans.makeup import Patch
from slabcheck._members.plans.structure import Structure
from slabcheck._notation.bars import Bars
from slabcheck.model.layers import Face
from slabcheck.model.plan_layout import NEAR, PlacedLine, PlanLayout, Shape, lines_of


class BarSet(NamedTuple):
    """Bars of one layer that are not lapped with those of another set."""

    area: Shape
    """That of the patches whose bars end."""
    lines: np.ndarray
    """Where they may end, as [line, end, coordinate]."""
    added: Bars | None
    """None for the bars that lie everywhere, or replace those."""


def bar_sets(structure: Structure, face: Face, axis: int) -> list[BarSet]:
    """Returns the slab's own bars with those that replace them, and then the bars that each patch adds."""

    def of(patches: list[Patch], added: Bars | None) -> BarSet:
        area = shapely.union_all([one.area for one in patches])
        shapely.prepare(area)
        return BarSet(area, lines_across(shapely.union_all([one.ends for one in patches]), axis), added)

    def found() -> list[BarSet]:
        patches, name = structure.slab.ending(face, axis), f"{face}_{'xy'[axis]}"
        added = [of([one], one.values[name]) for one in patches if one.adds and one.values[name].sets]
        return [of([one for one in patches if not one.adds], None), *added]

    return structure.kept(("bar sets", face, axis), found)


def lines_across(lines: Shape, axis: int) -> np.ndarray:
    """Returns the straight pieces that the bars along an axis can cross, as [line, end, coordinate]."""
    corners = [shapely.get_coordinates(line) for line in lines_of(shapely.line_merge(lines).simplify(1e-6))]
    found = np.concatenate([np.empty((0, 2, 2)), *(np.stack([own[:-1], own[1:]], axis=1) for own in corners)])
    return found[np.ptp(found[:, :, 1 - axis], axis=1) > 1e-6]


class Crossings(NamedTuple):
    """Where the bars' lines through some points meet other lines."""

    point: np.ndarray
    offset: np.ndarray
    """Along the bars, with its sign."""
    line: np.ndarray


def crossings(points: np.ndarray, lines: np.ndarray, axis: int, reach: float) -> Crossings:
    low, high = lines.min(axis=(0, 1), initial=np.inf) - reach, lines.max(axis=(0, 1), initial=-np.inf) + reach
    x, y = points.T
    near = np.flatnonzero((x >= low[0]) & (x <= high[0]) & (y >= low[1]) & (y <= high[1]))
    order = near[np.argsort(points[near, 1 - axis], kind="stable")]
    along, across = points[order, axis], points[order, 1 - axis]
    found = [(np.empty(0, dtype=np.intp), np.empty(0), np.empty(0, dtype=np.intp))]
    low, high = points[near].min(axis=0, initial=np.inf) - reach, points[near].max(axis=0, initial=-np.inf) + reach
    close = np.flatnonzero(((lines.max(axis=1) >= low) & (lines.min(axis=1) <= high)).all(axis=1))
    for line, ((s_0, t_0), (s_1, t_1)) in zip(close, lines[close][:, :, [axis, 1 - axis]].tolist(), strict=True):
        # A point on a zone's side lies in the zone.
        first, last = np.searchsorted(across, (min(t_0, t_1) - 1e-9, max(t_0, t_1) + 1e-9))
        if abs(t_1 - t_0) > 1e-6 and first < last:
            offset = s_0 + (s_1 - s_0) * (across[first:last] - t_0) / (t_1 - t_0) - along[first:last]
            is_near = np.abs(offset) < reach
            found.append((order[first:last][is_near], offset[is_near], np.full(is_near.sum(), line)))
    return Crossings(*map(np.concatenate, zip(*found, strict=True)))


def to_edges(structure: Structure, points: np.ndarray, axis: int, reach: float) -> np.ndarray:
    """Returns the distances to the slab's edges backwards and forwards along the bars; infinite beyond `reach`."""
    edges = structure.kept(("edge lines", axis), lambda: lines_across(structure.layout.slab.boundary, axis))
    found, (point, offset, _) = np.full((len(points), 2), np.inf), crossings(points, edges, axis, reach)
    np.minimum.at(found, (point, (offset > 0).astype(int)), np.abs(offset))
    return found


def ends_at(layout: PlanLayout, part: PlacedLine, feet: np.ndarray, inward: np.ndarray) -> np.ndarray:
    """Returns whether the slab ends on a wall or a beam, at these points of its centre line."""
    behind = feet - (part.width / 2 + 1.5 * layout.h) * inward
    return np.asarray(~shapely.contains_xy(layout.slab, *behind.T))


def to_end_supports(layout: PlanLayout, points: np.ndarray, axis: int, reach: float) -> np.ndarray:
    """Returns the same as `to_edges`, for the faces of the walls and beams on which the slab ends."""
    found, way = np.full((len(points), 2), np.inf), np.eye(2)[axis]
    for part in (*layout.walls, *layout.beams):
        point, offset, _ = crossings(points, part.ends[None], axis, reach + part.width / 2)
        is_end = ends_at(layout, part, points[point] + np.outer(offset, way), -np.outer(np.sign(offset), way))
        place = point[is_end], (offset[is_end] > 0).astype(int)
        np.minimum.at(found, place, np.abs(offset[is_end]) - part.width / 2)
    return found


def is_over_wall(structure: Structure, points: np.ndarray) -> np.ndarray:
    walls = structure.kept(
        "over walls", lambda: shapely.union_all([one.footprint.buffer(-NEAR) for one in structure.layout.walls])
    )
    return np.asarray(shapely.intersects_xy(walls, *points.T))


def to_supports(structure: Structure, points: np.ndarray) -> np.ndarray:
    """Returns the distance to the nearest column, wall or beam."""
    layout = structure.layout
    supports = structure.kept(
        "all supports",
        lambda: shapely.union_all(
            [one.footprint for group in (layout.columns, layout.walls, layout.beams) for one in group]
        ),
    )
    return np.asarray(shapely.distance(supports, shapely.points(points)))
