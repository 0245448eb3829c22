"""The cuts on which a plan's moments are averaged, and the widths for averaging."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from slabcheck._basics.caching import cached_property
from slabcheck._members.plans.bays import points_in
from slabcheck._members.plans.cuts import Cuts, Windows, scan_lines, straight_lines
from slabcheck._members.plans.faces import CLEAR, to_faces
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.structure import Structure
from slabcheck._members.plans.support_findings import Band, bands_along, worst_in_bands
from slabcheck._notation.bars import NO_BARS
from slabcheck.model.layers import Face
from slabcheck.model.plan_layout import PlacedLine, PlacedWall, Shape, direction, rectangle, turned

_STATIONS_PER_SPAN = 12  # a peak between two of them is missed by under 1 %
_ACROSS_BARS = np.sin(np.radians(40))  # a cut is for the bars that cross it at least this steeply
_BESIDE = 0.01  # m: from a border to the cuts on its two sides
_RIM = 1.5  # times h
_SKEW_DIRECTIONS = 2
_UNKNOWN_DEPTH_RATIO = 0.25  # x_u/d where the bars are not given

GIVEN, ABSENT, UNKNOWN = range(3)


@dataclass(frozen=True, eq=False)
class FaceWindows:
    """For the bars at one face that cross each sample."""

    states: np.ndarray
    areas: np.ndarray
    depths: np.ndarray
    thicknesses: np.ndarray
    ultimate: Windows
    peak: Windows
    cracking: Windows


class BendingCuts:
    def __init__(self, structure: Structure, at_ends: Sequence[Shape] = ()) -> None:
        """`at_ends` are further lines, where bars start to count."""
        self.structure, self.layout = structure, structure.layout
        h, spacing = self.layout.h, structure.bays.usual_span / _STATIONS_PER_SPAN
        area = self._outside_supports()
        everywhere = [line for along in self._directions() for line in scan_lines(area, along, spacing)]
        lines = np.array([*everywhere, *_merged([*self._local_lines(), *at_ends])], dtype=object)
        steps = np.where(np.arange(len(lines)) < len(everywhere), max(h, spacing / 2), h / 2)
        for zone, width in structure.slab.narrow_zones:
            crosses = shapely.intersects(lines, zone)
            steps[crosses] = np.minimum(steps[crosses], max(width / 2, h / 8))
        tangents = (
            np.diff(shapely.get_coordinates(lines).reshape(-1, 2, 2), axis=1)[:, 0] / shapely.length(lines)[:, None]
        )
        line, self.line_axes = np.nonzero(np.abs(tangents[:, ::-1]) >= _ACROSS_BARS)
        self.cuts = Cuts.along(lines[line], area, steps[line])
        self.axes = self.line_axes[self.cuts.lines]
        self.makeups = worst_in_bands(structure.slab, self.cuts.points, self.axes, self._bands(), ["top"], True)
        self.has_support_findings = self.makeups != structure.slab.at(self.cuts.points)

    def _bands(self) -> Iterator[Band]:
        """Returns the areas between the sections at the two faces of each support."""
        for part, half in self._supports():
            yield from bands_along(part, half)
        for number, column in enumerate(self.layout.columns if self.layout.storeys else ()):
            width = self.structure.bays.local_span(column.footprint) / 2  # that of the widest mean
            for axis, length in enumerate(2 * to_faces(self.layout, number)):
                yield Band(rectangle(column.centre, length, width, 90 * axis), axis, length)

    def _supports(self) -> list[tuple[PlacedLine, float]]:
        """Returns each wall and beam, and how far from its centre line the slab's moment is taken."""
        walls = [(wall, _to_section(wall)) for wall in self.layout.walls]
        return [*walls, *((beam.placed, beam.stiff_width / 2) for beam in self.structure.beams)]

    def _outside_supports(self) -> Shape:
        """Returns the slab outside the supports.

        The strip behind a wall at an edge is excluded; a rib from the wall is not.
        """
        slab, h, cores, rims = self.layout.slab, self.layout.h, [], []
        for part, half in self._supports():
            cores.append(part.line.buffer(half - CLEAR, cap_style="flat"))
            ends = part.ends + np.outer((-_RIM * h, _RIM * h), part.tangent)
            for side in (part.normal, -part.normal):
                far = ends + (half + _RIM * h) * side
                leads_on = shapely.LineString(far).intersection(slab).buffer(1.5 * _RIM * h, quad_segs=4)
                rims.append(shapely.Polygon([*ends, *far[::-1]]).difference(leads_on))
        area = slab.difference(shapely.union_all(cores))
        if not cores:
            return area
        wide = area.buffer(-_RIM * h / 2, join_style="mitre").buffer(_RIM * h / 2 + 1e-6, join_style="mitre")
        return area.difference(shapely.union_all(rims).difference(shapely.make_valid(wide).buffer(0)))

    def _directions(self) -> list[np.ndarray]:
        """Returns the directions of the cuts: across the bars, and along skew walls, where yield lines are parallel to
        them."""
        lengths: defaultdict[int, list[tuple[float, float]]] = defaultdict(list)
        for part in (*self.layout.walls, *self.layout.beams):
            angle = float(np.degrees(np.arctan2(*part.tangent[::-1])) % 180)
            if 4 < angle % 90 < 86:
                lengths[round(angle / 2)].append((part.length, angle))
        families = sorted(lengths.values(), key=lambda family: -round(sum(length for length, _ in family), 3))
        skew = [
            max(family)[1]
            for family in families
            if sum(length for length, _ in family) > self.structure.bays.usual_span / 2
        ]
        return [direction(angle) for angle in (0, 90, *skew[:_SKEW_DIRECTIONS])]

    def _local_lines(self) -> Iterator[Shape]:
        """Returns the lines where a moment can peak, or the resistance drops."""
        layout, structure = self.layout, self.structure
        points = [load.centre for load in layout.point_loads] + [
            bay.area.centroid.coords[0] for bay in structure.bays.all
        ]
        points += [tip.point - CLEAR * tip.arms[0] for tip in structure.tips]
        points += [corner + step for corner in structure.inner_corners for step in (-2 * _BESIDE, 2 * _BESIDE)]
        points += [opening.centroid.coords[0] for opening in layout.openings.values()]
        reaches = 0.6 * structure.local_spans(np.reshape(points, (-1, 2)))
        for along in np.eye(2):
            yield from straight_lines(points, along, reaches)
        for number, column in enumerate(layout.columns):
            half, reach = to_faces(layout, number), 0.6 * structure.bays.local_span(column.footprint)
            for axis, sense in np.ndindex(2, 2):
                yield from straight_lines(
                    column.centre + (2 * sense - 1) * half[axis] * np.eye(2)[axis], np.eye(2)[1 - axis], reach
                )
        beside = [(part.ends, half) for part, half in self._supports()]
        beside += [(load.ends, 0.0) for load in layout.line_loads]
        for patch in structure.slab.patches:
            ring = shapely.get_coordinates(patch.area.simplify(layout.h / 4).exterior)
            beside += [(ends, _BESIDE) for ends in np.stack([ring[:-1], ring[1:]], axis=1)]
        for zone, width in structure.slab.narrow_zones:
            if width < 2 * _BESIDE:  # such as corrosion along a crack
                ring = shapely.get_coordinates(zone.simplify(width / 4).exterior)
                beside += [(ends, width / 2) for ends in np.stack([ring[:-1], ring[1:]], axis=1)]
        for ends, offset in beside:
            length = np.hypot(*(ends[1] - ends[0]))
            tangent = (ends[1] - ends[0]) / length
            centres = ends.mean(axis=0) + np.outer((-offset, offset) if offset else (0,), turned(tangent, 90))
            yield from straight_lines(centres, tangent, length / 2 + 0.3 * structure.bays.usual_span)

    @cached_property
    def _is_over_column(self) -> np.ndarray:
        layout, found = self.layout, np.zeros(len(self.cuts))
        joints = [
            rectangle(one.centre, *2 * (to_faces(layout, n) - 1.5 * CLEAR))
            for n, one in enumerate(layout.columns)
            if layout.storeys
        ]
        for inside in points_in(joints, self.cuts.points) if joints else ():
            found[inside] = 1.0
        return found

    def is_valid(self, windows: Windows) -> np.ndarray:
        """Returns which samples are valid sections: not between a fixed column's faces, and not on a ledge beside a
        wall."""
        is_wide = windows.widths >= 0.999 * np.minimum(self.layout.h, windows.wanted / 2)
        is_wide[~is_wide] = self.cuts.are_necks(self.layout.slab, ~is_wide)
        return windows.is_whole & is_wide & (windows.mean(self._is_over_column) < 1e-9)

    def windows(self, face: Face, counts_caps: bool, anchored: np.ndarray | None = None) -> FaceWindows:
        """Returns the windows for the steel that is provided, or for the areas that are `anchored`."""
        structure = self.structure
        spans = structure.kept(("spans of cuts", self), lambda: structure.local_spans(self.cuts.points))
        # Codes share the windows, unless a cap makes a difference.
        counts_caps = counts_caps or face == "bottom" or not any(one.is_cap for one in structure.slab.kinds)
        if anchored is not None:
            return self._windows(face, spans, counts_caps, anchored)
        return structure.kept(("windows", self, face, counts_caps), lambda: self._windows(face, spans, counts_caps))

    def _windows(self, face: Face, L: np.ndarray, counts_caps: bool, anchored: np.ndarray | None = None) -> FaceWindows:
        """Returns the windows, with the widths of Pacoste, Plos and Johansson (2012).

        A cut also stops where the bars do.
        """
        plan, cuts = self.layout.plan, self.cuts

        def section(makeup: Makeup, axis: int) -> tuple[float, ...]:
            bars, drop = makeup.bars(face, axis), makeup.added_depth(face, counts_caps)
            state = UNKNOWN if bars is None else ABSENT if bars == NO_BARS else GIVEN
            return state, bars.area if bars else 0.0, makeup.depth(face, axis) + drop, makeup.h + drop

        table = np.array([[section(makeup, axis) for axis in (0, 1)] for makeup in self.structure.slab.kinds])
        states, areas, depths, thicknesses = table[self.makeups, self.axes].T
        x_over_d = (
            (areas if anchored is None else anchored)
            * (plan.f_yk or 500)
            / 1.15
            / (0.8 * plan.strengths[0] / 1.5 * 1000 * depths)
        )
        x_over_d = np.where(states == GIVEN, x_over_d, _UNKNOWN_DEPTH_RATIO)
        h = thicknesses / 1000
        cracking, narrowest = np.minimum(5 * h, L / 5), np.minimum(3 * h, L / 10)
        widths = narrowest + 0.0
        for (low, high), wider in (
            ((0.30, 0.45), cracking - narrowest),
            ((0.25, 0.30), L / 4 - cracking),
            ((0.15, 0.25), L / 4),
        ):
            widths += wider * np.clip((high - x_over_d) / (high - low), 0, 1)
        peak = cuts.windows(np.minimum(3 * h, widths), states, shifted=True)
        return FaceWindows(
            states, areas, depths, thicknesses, cuts.windows(widths, states), peak, cuts.windows(cracking, states)
        )


def _to_section(wall: PlacedWall) -> float:
    """Returns the distance to the section. Over a pinned wall the peak is only reduced by F·t/8: the moment at t/4."""
    return wall.width / (2 if wall.given.fixed else 4)


def _merged(lines: list[Shape]) -> list[Shape]:
    """Returns the lines, with overlapping lines along x or y merged into one."""
    by_station: defaultdict[tuple[int, float], list[list[float]]] = defaultdict(list)
    found = []
    for line, ends in zip(lines, shapely.get_coordinates(lines).reshape(-1, 2, 2), strict=True):
        axis = int(np.ptp(ends, axis=0).argmin())
        if np.ptp(ends[:, axis]) < 1e-6:
            by_station[axis, round(ends[0, axis], 5)].append(sorted(ends[:, 1 - axis]))
        else:
            found.append(line)
    for (axis, station), stretches in by_station.items():
        joined = [min(stretches)]
        for start, stop in sorted(stretches):
            if start > joined[-1][1]:
                joined.append([start, stop])
            joined[-1][1] = max(joined[-1][1], stop)
        found += [shapely.LineString([(station, at)[:: 1 - 2 * axis] for at in stretch]) for stretch in joined]
    return found
