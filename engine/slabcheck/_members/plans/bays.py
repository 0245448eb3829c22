"""A plan's bays and cantilevers with their spans, found from the supports alone."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import shapely
from scipy.spatial import KDTree

from slabcheck._basics.caching import cached_property
from slabcheck._members.plans.beams import TeeBeam
from slabcheck._members.plans.network import Network, network_of
from slabcheck.model.plan_layout import NEAR, PlacedLine, PlanLayout, Shape, lines_of, polygons_of, turned

_SLIVER = 0.3  # m: half the width under which a bay is a part of its neighbour
_OFFSET = 0.02  # m
_MOSTLY = 0.75
_FULL = 0.9  # of its rectangle, for a bay to count as one
_VOID = 0.4
_ACROSS = 0.7  # cos 45°: a wall or a beam that points along a cantilever does not shorten it
_NAMED_SUPPORTS = 4


@dataclass(eq=False)
class Bay:
    core: Shape
    """The area between the supports' centres. For a cantilever, the line from which it projects."""
    area: Shape
    """The slab that belongs to it, with any edge strip beyond the supports."""
    system: Literal["flat", "one-way", "two-way", "cantilever"]
    span: float
    """The longer side on columns, the shorter between line supports, and a cantilever's length."""
    across: float
    direction: np.ndarray
    """The direction of the span."""
    behind: "Bay | None" = None
    name: str = field(default="", repr=False)

    @property
    def local_span(self) -> float:
        """The L that limits the widths for averaging."""
        if self.system == "cantilever":
            return 2 * self.span
        return max(min(self.span, self.across), self.span / 2)


class Bays:
    def __init__(self, layout: PlanLayout, beams: list[TeeBeam]) -> None:
        self.layout = layout
        self.line_supports = [line for wall in layout.walls for line in layout.bearing_lines(wall)]
        self.line_supports += [line for beam in beams for line in beam.stiff_lengths()]
        centres = np.reshape([column.centre for column in layout.columns], (-1, 2))
        outline = shapely.union_all([shapely.Polygon(piece.exterior) for piece in polygons_of(layout.slab)])
        self.network = network_of(centres, self.line_supports, outline.buffer(layout.h, join_style="mitre"))
        if voids := _voids(layout.slab, _faces(self.network)):
            outline = outline.difference(shapely.union_all(voids))
            self.network = network_of(centres, self.line_supports, outline.buffer(layout.h, join_style="mitre"))
        self._supports = shapely.STRtree([*shapely.points(centres), *self.line_supports])
        inner = [self._between_supports(face) for face in _faces(self.network)]
        found = [*inner, *self._cantilevers(inner)]
        self.all = [bay for bay in found if bay.area.area > 1e-6]
        self.all.sort(key=lambda bay: tuple(layout.on_drawing(self._middle(bay)).round(2)[::-1]))
        for bay in self.all:
            bay.name = self._name(bay)

    def _between_supports(self, face: Shape) -> Bay:
        sides = _enclosing_sides(face, self._on_lines)
        carried = [side for side in sides if side.ends_on_lines]
        span = min(carried or sides, key=lambda side: side.length if carried else -side.length)
        across = sides[1] if span is sides[0] else sides[0]
        system: Literal["flat", "one-way", "two-way"] = ("flat", "one-way", "two-way")[len(carried)]
        # A bay of irregular shape spans no further than the largest circle that fits between its supports.
        gap = _widest_gap(face, self._supports)
        length = min(span.length, 1.01 * gap)
        if system == "flat" and face.area < _FULL * sides[0].length * sides[1].length:
            # For a triangle the middle side, and for any other shape the longest side or nearly the circle.
            runs = np.sort(np.hypot(*np.diff(shapely.get_coordinates(face.simplify(_SLIVER)), axis=0).T))
            length = min(length, float(runs[1] if len(runs) == 3 else max(runs[-1], gap / 2**0.5)))
        return Bay(
            face, face.intersection(self.layout.slab), system, round(length, 4), round(across.length, 4), span.direction
        )

    @cached_property
    def _on_lines(self) -> Shape:
        return shapely.union_all(self.line_supports).buffer(0.3)

    def _cantilevers(self, inner: list[Bay]) -> list[Bay]:
        """Returns the cantilevers. Each point beyond the supports projects from the nearest line between them."""
        layout = self.layout
        held = shapely.union_all([bay.core for bay in inner])
        beyond = layout.slab.difference(held) if inner else layout.slab
        roots = _roots(inner, self.network, held)
        found = []
        for (ends, outward, behind), area in zip(roots, _nearest_parts(roots, beyond), strict=True):
            if area.area < 1e-9:
                continue
            tangent, corners = turned(outward, 90), shapely.get_coordinates(area) - ends.mean(axis=0)
            width = float(np.hypot(*(ends[1] - ends[0])))
            out, past = (corners @ outward).max(), np.abs(corners @ tangent).max() - width / 2
            root = shapely.LineString(ends)
            beside = behind or max(inner, key=lambda bay: bay.core.buffer(1).intersection(area).area, default=None)
            strip = (1.5 if behind else 2.5) * layout.h
            rim = self._half_of_largest_support(root) + strip
            is_strip = out < max(self._to_faces(root, outward), default=0.0) + strip and max(out, past) < rim
            if beside is not None and is_strip and beside.core.distance(area) < rim:
                beside.area = shapely.union_all([beside.area, area], grid_size=1e-7)
                continue
            direction = outward if out >= past - NEAR else tangent
            found.append(Bay(root, area, "cantilever", round(float(max(out, past)), 4), width, direction, behind))
        return found

    def to_face(self, cantilever: Bay) -> float:
        """Returns the distance from its root to the face of the wall or beam there, or of the smallest column."""
        root, way = cantilever.core, cantilever.direction
        on_lines = [
            one.width / 2
            for one in self._lines_across(root, way)
            if one.footprint.buffer(NEAR).intersection(root).length >= _MOSTLY * root.length
        ]
        return max(on_lines) if on_lines else min(self._to_faces(root, way), default=0.0)

    def _lines_across(self, root: Shape, way: np.ndarray) -> list[PlacedLine]:
        lines = (*self.layout.walls, *self.layout.beams)
        return [one for one in lines if one.footprint.distance(root) < NEAR and abs(one.normal @ way) > _ACROSS]

    def _to_faces(self, root: Shape, way: np.ndarray) -> list[float]:
        """Returns half the size, in this direction, of each support on a root."""
        columns = [one for one in self.layout.columns if one.footprint.distance(root) < NEAR]
        sizes = [min(np.ptp(shapely.get_coordinates(one.footprint) @ way), max(one.given.size)) for one in columns]
        return [round(float(size) / 2, 4) for size in (*sizes, *(one.width for one in self._lines_across(root, way)))]

    def _half_of_largest_support(self, root: Shape) -> float:
        layout = self.layout
        sizes = [max(one.given.size) for one in layout.columns if one.footprint.distance(root) < NEAR]
        sizes += [one.width for one in (*layout.walls, *layout.beams) if one.footprint.distance(root) < NEAR]
        return max(sizes, default=0.0) / 2

    @staticmethod
    def _middle(bay: Bay) -> np.ndarray:
        centre = (bay.area if bay.system == "cantilever" else bay.core).centroid
        return np.array((centre if bay.area.covers(centre) else bay.area.representative_point()).coords[0])

    def _name(self, bay: Bay) -> str:
        layout = self.layout
        near = bay.core.buffer(0.05)
        names = [one.name for one in layout.columns if near.covers(shapely.Point(one.centre))]
        names += [one.name for one in (*layout.walls, *layout.beams) if near.intersects(one.line)]
        listed = "-".join(names[:_NAMED_SUPPORTS]) + "-…" * (len(names) > _NAMED_SUPPORTS)
        noun = "cantilever" if bay.system == "cantilever" else "bay"
        return " ".join(filter(None, (noun, listed, "at", layout.coordinates(self._middle(bay)))))

    @cached_property
    def _tree(self) -> Shape:
        return shapely.STRtree([bay.area for bay in self.all])

    def at(self, points: np.ndarray) -> np.ndarray:
        """Returns the number of the bay that holds each point, or otherwise of the nearest."""
        found = np.full(len(points), -1)
        for number, inside in enumerate(points_in([bay.area for bay in self.all], points)):
            found[inside] = number
        if len(rest := np.flatnonzero(found < 0)):
            found[rest] = self._tree.query_nearest(shapely.points(points[rest]), all_matches=False)[1]
        return found

    def is_on_line_support(self, root: Shape) -> bool:
        return bool(self._on_lines.intersection(root).length >= _MOSTLY * root.length)

    def touching(self, shape: Shape) -> list[Bay]:
        return [self.all[number] for number in sorted(self._tree.query(shape, "dwithin", distance=2 * NEAR))]

    def local_span(self, shape: Shape) -> float:
        """Returns the mean span of the bays around a support, weighted by their areas."""
        near = self.touching(shape) or self.all
        near = [bay for bay in near if bay.system != "cantilever"] or near
        return float(np.average([bay.local_span for bay in near], weights=[bay.area.area for bay in near]))

    def spans_from(self, shape: Shape, direction: np.ndarray) -> list[float]:
        """Returns the spans that start at a support, against and along this direction; 0 where there is none."""
        centre, spans = np.array(shape.centroid.coords[0]), [0.0, 0.0]
        for bay in (bay for bay in self.touching(shape) if bay.system != "cantilever"):
            along = (shapely.get_coordinates(bay.core) - centre) @ direction
            for side, reach in enumerate((-along.min(), along.max())):
                if reach > 0.3 * np.ptp(along):
                    spans[side] = max(spans[side], round(min(float(reach), max(bay.span, bay.across)), 4))
        return spans

    @cached_property
    def usual_span(self) -> float:
        """The median span, weighted by area."""
        spans, areas = np.array(sorted((bay.local_span, bay.area.area) for bay in self.all)).T
        return float(spans[np.searchsorted(np.cumsum(areas), 0.499 * areas.sum())])


def points_in(areas: list[Shape], points: np.ndarray) -> list[np.ndarray]:
    """Returns for each area the numbers of the points inside it or on its outline."""
    order = np.argsort(points[:, 0])
    x, y = points[order, 0], points[order, 1]
    x0, y0, x1, y1 = shapely.bounds(areas).T
    is_box = shapely.area(areas) > (1 - 1e-12) * (x1 - x0) * (y1 - y0)
    starts, stops, found = np.searchsorted(x, x0).tolist(), np.searchsorted(x, x1, "right").tolist(), []
    for number, (area, start, stop) in enumerate(zip(areas, starts, stops, strict=True)):
        near = start + ((y[start:stop] >= y0[number]) & (y[start:stop] <= y1[number])).nonzero()[0]
        if len(near) and not is_box[number]:
            shapely.prepare(area)
            near = near[shapely.intersects_xy(area, x[near], y[near])]
        found.append(order[near])
    return found


def _voids(slab: Shape, faces: list[Shape]) -> list[Shape]:
    """Returns the openings that take so much of a bay that the rest of it cantilevers into them."""
    holes = [shapely.Polygon(ring) for piece in polygons_of(slab) for ring in piece.interiors]
    return [hole for hole in holes if any(hole.intersection(face).area > _VOID * face.area for face in faces)]


def _faces(network: Network) -> list[Shape]:
    if network.held.is_empty:
        return []
    # Cut by thin bands rather than by lines, so that lines which just miss each other still close a bay.
    cuts = shapely.union_all(shapely.buffer(network.lines, NEAR, cap_style="square"))
    pieces = [piece for piece in polygons_of(network.held.difference(cuts)) if not piece.buffer(-_SLIVER).is_empty]
    faces = [
        piece.buffer(1.001 * NEAR, join_style="mitre", mitre_limit=10).intersection(network.held) for piece in pieces
    ]
    return [max(polygons_of(face), key=lambda one: one.area).simplify(NEAR) for face in faces]


@dataclass(frozen=True)
class _Side:
    length: float
    direction: np.ndarray
    ends_on_lines: bool


def _enclosing_sides(face: Shape, on_lines: Shape) -> list[_Side]:
    """Returns the two sides of the smallest rectangle around a bay, and whether the slab spans between line supports
    there."""
    corners = shapely.get_coordinates(face.oriented_envelope)
    ring = shapely.get_coordinates(face.exterior)
    runs, edges = np.diff(ring, axis=0), shapely.linestrings(np.stack([ring[:-1], ring[1:]], axis=1))
    carried = shapely.length(shapely.intersection(edges, on_lines)) / shapely.length(edges)
    sides = []
    for run in (corners[1] - corners[0], corners[2] - corners[1]):
        direction = run / np.hypot(*run)
        facing = runs @ turned(direction, 90)
        shares = [(carried * part).sum() / part.sum() for part in (facing.clip(0), (-facing).clip(0))]
        sides.append(_Side(float(np.hypot(*run)), direction, min(shares) >= _MOSTLY))
    return sides


def _widest_gap(face: Shape, supports: Shape) -> float:
    """Returns the diameter of the largest circle with its centre in the bay that holds no support."""
    corners = shapely.get_coordinates(face.oriented_envelope)
    axes = np.array([corners[1] - corners[0], corners[3] - corners[0]])
    steps = np.stack(np.meshgrid(*[np.linspace(-0.5, 0.5, 9)] * 2), axis=-1).reshape(-1, 2) @ axes
    best = corners[:4].mean(axis=0)
    for scale in (1, 1 / 4, 1 / 16):
        points = np.vstack([best + scale * steps, face.representative_point().coords[0]])
        points = points[shapely.intersects_xy(face, *points.T)]
        gaps = supports.query_nearest(shapely.points(points), return_distance=True, all_matches=False)[1]
        best = points[gaps.argmax()]
    return 2 * float(gaps.max())


_Root = tuple[np.ndarray, np.ndarray, Bay | None]
"""The ends of a line from which the slab may cantilever, the direction of the cantilever, and the bay behind."""


def _roots(inner: list[Bay], network: Network, held: Shape) -> list[_Root]:
    lines: list[tuple[Shape, Bay | None]] = [(bay.core.exterior, bay) for bay in inner]
    lines += [(part, None) for line in network.lines for part in lines_of(line.difference(held.buffer(2 * _OFFSET)))]
    roots: list[_Root] = []
    for line, bay in lines:
        points = shapely.get_coordinates(line)
        for ends in np.stack([points[:-1], points[1:]], axis=1):
            if (length := np.hypot(*(ends[1] - ends[0]))) > 3 * _OFFSET:
                normal = turned((ends[1] - ends[0]) / length, 90)
                sides = [
                    side
                    for side in (normal, -normal)
                    if not shapely.intersects_xy(held, *(ends.mean(axis=0) + _OFFSET * side))
                ]
                roots += [(ends, side, bay) for side in sides]
    # Around a single column the slab cantilevers in four directions.
    return roots or [
        (network.points[0] + turned([(1, -1), (1, 1)], angle) * _OFFSET, turned((1, 0), angle), None)
        for angle in (0, 90, 180, 270)
    ]


def _nearest_parts(roots: list[_Root], area: Shape) -> list[Shape]:
    seeds, owners = [], []
    for number, (ends, outward, _) in enumerate(roots):
        length = np.hypot(*(ends[1] - ends[0]))
        margin = min(_OFFSET / length, 0.25)
        shares = np.linspace(margin, 1 - margin, int(length / 0.5 + 0.01) + 2)
        seeds += list(ends[0] + np.outer(shares, ends[1] - ends[0]) + _OFFSET / 2 * outward)
        owners += [number] * len(shares)
    # Seeds that lie exactly on one circle can give cells that overlap.
    points = np.array(seeds) + np.random.default_rng(0).uniform(-1e-5, 1e-5, (len(seeds), 2))
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(points), extend_to=area.envelope.buffer(1)))
    cells = shapely.make_valid(cells)
    owner = np.array(owners)[KDTree(points).query(shapely.get_coordinates(shapely.point_on_surface(cells)))[1]]
    parts = [
        shapely.union_all(cells[owner == number], grid_size=1e-7).intersection(area) for number in range(len(roots))
    ]
    return [shapely.union_all([one for one in polygons_of(part) if one.area > 1e-6 * one.length]) for part in parts]
