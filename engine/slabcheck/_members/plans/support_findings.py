"""What was found on site within a support, where no section lies: it counts at the sections beside the support."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from slabcheck._members.plans.bar_lines import crossings, lines_across
from slabcheck._members.plans.makeup import Makeup, SlabMap
from slabcheck.model.findings import FINDINGS, face_cover, finding
from slabcheck.model.layers import Face
from slabcheck.model.plan_layout import NEAR, PlacedLine, Shape, lines_of

NOTE = " The bars count as they were found at the support."
_ACROSS = 0.3  # The cosine between bars and a wall's normal, below which they run along the wall.
_HAIR = 1e-4  # m


class Band(NamedTuple):
    """An area that the bars along an axis cross without a section of their own."""

    area: Shape
    axis: int
    length: float
    """That of a bar within it, in m."""


def bands_along(part: PlacedLine, half: float) -> Iterator[Band]:
    """Returns the bands up to `half` m from the centre line of a wall or a beam."""
    for axis in (0, 1):
        if (cosine := abs(part.normal[axis])) > _ACROSS:
            yield Band(part.line.buffer(half, cap_style="flat"), axis, 2 * half / cosine)


def worst_in_bands(
    slab: SlabMap,
    points: np.ndarray,
    axes: np.ndarray,
    bands: Iterable[Band],
    faces: Sequence[Face],
    with_cover: bool = False,
) -> np.ndarray:
    """Returns the makeups at these points. In a band they have the worst findings along their bar."""
    numbers = slab.at(points)
    borders = [one.area.boundary for one in slab.patches if not one.values.keys().isdisjoint(FINDINGS)]
    tree = shapely.STRtree(borders)
    for band in bands if borders else ():
        area, way = band.area.buffer(NEAR, join_style="mitre"), np.eye(2)[band.axis]
        inside = [line for n in tree.query(area, "intersects") for line in lines_of(borders[n].intersection(area))]
        if not inside or not len(lines := lines_across(shapely.MultiLineString(inside), band.axis)):
            continue
        own = np.flatnonzero(shapely.intersects_xy(area, *points.T) & (axes == band.axis))
        point, offset, _ = crossings(points[own], lines, band.axis, band.length + 2 * NEAR)
        rows = np.tile(own[point], 2)
        beside = points[rows] + np.outer(np.concatenate([offset - _HAIR, offset + _HAIR]), way)
        counts = shapely.intersects_xy(slab.layout.slab, *beside.T) & shapely.intersects_xy(band.area, *beside.T)
        for row, there in zip(rows[counts], slab.at(beside[counts]), strict=True):
            numbers[row] = slab.number_of(_worse(slab.kinds[numbers[row]], slab.kinds[there], faces, with_cover))
    return numbers


def _worse(own: Makeup, other: Makeup, faces: Sequence[Face], with_cover: bool) -> Makeup:
    changes: dict[str, Any] = {}
    for face in faces:
        cover, loss = finding(other, face)
        if loss > finding(own, face).loss:
            changes[f"section_loss_{face}"] = loss
        if with_cover and cover and cover > (face_cover(own, face) or cover):
            changes[f"cover_{face}"] = cover
    return replace(own, **changes)


def remaining_shares(slab: SlabMap, points: np.ndarray, numbers: np.ndarray, face: Face) -> np.ndarray:
    """Returns the share of the steel at these points that is left in the makeups of `worst_in_bands`."""
    if not slab.has_findings:
        return np.ones(len(points))
    worst, own = (slab.values(one, lambda kind: finding(kind, face).remaining) for one in (numbers, slab.at(points)))
    return np.asarray(worst / own)
