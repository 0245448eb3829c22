"""The slab's edges and openings around a support, as the columns of a `ConnectionPoint`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from slabcheck.geometry.outline import outline
from slabcheck.geometry.tracing import Ring, Traced, open_sides, traced
from slabcheck.model.plan_layout import NEAR, Shape, disc, polygons_of, rectangle, turned

POSITIONS = ("interior", "edge", "corner")
_OPENING_REACH = 12  # times h: the furthest that a code or an annex may look
_NOTCH = 12  # times h: a notch up to this size hides a perimeter as an opening does
_TWO_D = 1.8  # times h
_SQUARE = 0.002  # m: how far an edge may leave a straight line that is square to the support


@dataclass(frozen=True)
class PlacedSupport:
    """In m and degrees, in the plan's own axes."""

    centre: np.ndarray
    size: tuple[float, float]
    angle: float
    is_round: bool
    h: float
    beyond: float = 0.0
    """How much further a drop or punching reinforcement moves its last perimeter."""

    @property
    def shape(self) -> Shape:
        return disc(self.centre, self.size[0]) if self.is_round else rectangle(self.centre, *self.size, self.angle)

    def seen(self, shape: Shape) -> Shape:
        """Returns a shape in the support's own axes."""
        return shapely.transform(shape, lambda points: turned(points - self.centre, -self.angle))

    def near(self, axis: int) -> float:
        """Returns the distance from its face within which an edge counts.

        A closed perimeter at 2·d is the shorter one if the edge is more than c/2 + π·d away.
        """
        return self.size[1 - axis] / 2 + 4 * self.h + 2 * self.beyond


def ground_under(slab: Shape, support: Shape) -> tuple[Shape, list[Shape]]:
    """Returns the slab's outline, whose edges are free, and its openings. One that cuts the support is a free edge."""
    piece = max(polygons_of(slab), key=lambda one: (one.intersection(support).area, -one.distance(support)))
    holes = [shapely.Polygon(ring) for ring in piece.interiors]
    core = support.buffer(-2 * NEAR)
    cutting = [hole.exterior for hole in holes if hole.intersects(core)]
    return shapely.Polygon(piece.exterior, cutting), [hole for hole in holes if not hole.intersects(core)]


def nearest_edge_angle(ground: Shape, support: PlacedSupport) -> float:
    """Returns for a round support the angle from x to the nearest free edge or its normal; 0 if that edge is far
    away."""
    way = np.diff(
        shapely.get_coordinates(shapely.shortest_line(shapely.Point(support.centre), ground.boundary)), axis=0
    )[0]
    if np.hypot(*way) > support.size[0] / 2 + support.near(0):
        return 0.0
    if np.hypot(*way) < NEAR:
        corners = shapely.get_coordinates(ground.boundary.intersection(disc(support.centre, 0.1)))
        way = corners[1] - corners[0]
    return round((np.degrees(np.arctan2(way[1], way[0])) + 45) % 90 - 45, 6)


def square_gaps(ground: Shape, support: PlacedSupport) -> list[tuple[int, float] | None] | None:
    """Returns for each axis the side of a near edge and its distance from the face; None for more complex edges."""
    reach = np.array([support.size[axis] / 2 + support.near(axis) for axis in (0, 1)])
    near = support.seen(ground).intersection(shapely.box(*-reach, *reach))
    if near.envelope.area - near.area > _SQUARE * reach.min():
        return None
    sides: list[tuple[int, float] | None] = []
    for axis in (0, 1):
        ends = [(sign, sign * near.bounds[axis + 1 + sign]) for sign in (-1, 1)]
        cut = [(sign, to - support.size[axis] / 2) for sign, to in ends if to < reach[axis] - 1e-6]
        if len(cut) > 1:
            return None
        sides.append(cut[0] if cut else None)
    return sides


def edge_columns(ground: Shape, support: PlacedSupport) -> dict[str, Any]:
    sides, columns = square_gaps(ground, support), {}
    if sides is not None and None in sides:
        sides = _with_far_corner(ground, support, sides)
    if sides is None or any(side and side[1] < -NEAR for side in sides):
        seen = support.seen(ground)
        columns["slab_outline"] = rings = tuple(map(_ring, (seen.exterior, *seen.interiors)))
        sides = _traced_sides(rings, seen, support)
    found: dict[str, Any] = {"position": POSITIONS[sum(side is not None for side in sides)], **columns}
    for name, side in zip("xy", sides, strict=True):
        if side is not None:
            found[f"free_{name}"] = f"{'+' if side[0] > 0 else '-'}{name}"
            found[f"overhang_{name}"] = round(1000 * side[1], 3) if side[1] > _SQUARE else None
    return found


def _with_far_corner(
    ground: Shape, support: PlacedSupport, sides: list[tuple[int, float] | None]
) -> list[tuple[int, float] | None] | None:
    """Returns the gaps to a corner of the slab if the perimeter at 2·d is shortest across it, and otherwise `sides`.

    Two edges together shorten a perimeter from further away than one does.
    """
    wider = square_gaps(ground, replace(support, beyond=2 * support.beyond + max(support.size) / 2 + support.h))
    if wider is not None and None in wider:
        return sides
    seen = support.seen(ground)
    found = _shortest(tuple(map(_ring, (seen.exterior, *seen.interiors))), support, _TWO_D * support.h + support.beyond)
    return wider if found.pieces == 1 and open_sides(found.turning) == 2 else sides


def _shortest(rings: tuple[Ring, ...], support: PlacedSupport, offset: float) -> Traced:
    closed = outline([1000 * size for size in support.size], support.is_round, 1000 * offset, "round", (None, None))
    return traced(closed.start[0].tobytes(), rings)


def _ring(ring: Shape) -> Ring:
    return tuple(map(tuple, (1000 * shapely.get_coordinates(ring)[:-1]).round(3).tolist()))


def _traced_sides(rings: tuple[Ring, ...], seen: Shape, support: PlacedSupport) -> list[tuple[int, float] | None]:
    """Returns the free sides of the most similar plain column. They lie opposite the centroid of the real perimeter."""
    found = _shortest(rings, support, (4 * support.h + 2 * support.beyond) * 2 / np.pi)
    if not found.pieces or not open_sides(found.turning):
        return [None, None]

    def gap(axis: int, sign: int) -> float:
        reach = support.size[axis] / 2 + support.near(axis)
        ray = shapely.LineString([(0, 0), sign * reach * np.eye(2)[axis]])
        beyond = ray.difference(seen)
        return max((reach if beyond.is_empty else beyond.distance(shapely.Point(0, 0))) - support.size[axis] / 2, 0.0)

    lengths = np.hypot(*(found.segments[:, 1] - found.segments[:, 0]).T)
    inward = lengths @ found.segments.mean(axis=1) / lengths.sum()
    sides = [(sign, gap(axis, sign)) for axis, sign in enumerate(np.where(inward > 0, -1, 1).tolist())]
    if found.pieces > 1:
        nearest, axis, sign = min((gap(axis, sign), axis, sign) for axis in (0, 1) for sign in (-1, 1))
        return [(sign, nearest) if own == axis else None for own in (0, 1)]
    main = int(np.abs(inward).argmax())
    return [side if open_sides(found.turning) == 2 or axis == main else None for axis, side in enumerate(sides)]


def opening_columns(
    ground: Shape, holes: Sequence[Shape], support: PlacedSupport, walls: Sequence[Shape] = ()
) -> dict[str, Any]:
    """Returns the openings. A wall inside the perimeter takes the load from that side, so it counts as an opening."""
    shape = support.shape
    reach = _OPENING_REACH * support.h + 2 * support.beyond
    near = [one for one in (*holes, *_notches(ground, support)) if one.distance(shape) < reach]
    around = shape.buffer(2 * support.h).difference(shape.buffer(2 * NEAR))
    near += [part.simplify(NEAR) for wall in walls for part in polygons_of(wall.intersection(around))]
    seen = [support.seen(one) for one in near]
    boxes = tuple(
        tuple(round(1000 * value, 3) for value in ((x0 + x1) / 2, (y0 + y1) / 2, x1 - x0, y1 - y0))
        for x0, y0, x1, y1 in shapely.bounds(seen).reshape(-1, 4).tolist()
    )
    if all(one.envelope.area - one.area < _SQUARE * one.length / 8 for one in seen):
        return {"openings": boxes or None}
    return {"openings": boxes, "opening_outlines": tuple(_ring(one.exterior) for one in seen)}


def _notches(ground: Shape, support: PlacedSupport) -> list[Shape]:
    pockets = polygons_of(ground.convex_hull.difference(shapely.Polygon(ground.exterior).buffer(NEAR)))
    small = [one for one in pockets if 2 * shapely.minimum_bounding_radius(one) < _NOTCH * support.h]
    return [
        one for one in small if one.area > support.h * one.length / 4 and one.distance(support.shape) > support.h / 2
    ]
