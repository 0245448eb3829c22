"""The cuts on which a plan's one-way shear is averaged: d from its supports, and everywhere outside punching."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from slabcheck._members.plans.cuts import Cuts, scan_lines, straight_lines
from slabcheck._members.plans.sites import Site, Sites
from slabcheck._members.plans.structure import Structure
from slabcheck._members.plans.support_findings import bands_along, worst_in_bands
from slabcheck.model.layers import FACES
from slabcheck.model.plan_layout import NEAR, PlacedLine, Shape, direction, lines_of, turned

WIDTH = 4
"""Times d."""
PUNCHING_REACH = 4
"""Times d from a column. Nearer to it the shear runs to the column from all sides, and punching is checked instead."""
_LINES_PER_SPAN = 6
_HAIR = 0.002  # m


class ShearCuts:
    def __init__(self, structure: Structure, sites: Sites, on_beams: list[Site], at_ends: Sequence[Shape] = ()) -> None:
        """Where beams take all of a column's shear, the slab beside them is checked right up to it."""
        self.structure, self.layout = structure, structure.layout
        layout, slab = self.layout, self.layout.slab
        supports: list[PlacedLine] = [*layout.walls, *layout.beams]
        cores = [wall.footprint for wall in layout.walls] + [beam.stiff_part for beam in structure.beams]
        beside = shapely.union_all([core.buffer(self._d(core), quad_segs=4) for core in cores])
        punched = [site for site in sites.at_supports if site not in on_beams]
        close, far = (
            shapely.union_all([self._punching_zone(site, reach) for site in punched]) for reach in (2, PUNCHING_REACH)
        )
        others = [
            site.support.shape.buffer(site.makeup.d, quad_segs=4) for site in sites.at_columns if site not in punched
        ]
        beside = shapely.union_all([beside, *others])
        loads = shapely.union_all(
            [self._punching_zone(site, PUNCHING_REACH) for site in sites.under_loads if self._is_point(site)]
        )
        clear = slab.difference(beside.buffer(-_HAIR, quad_segs=1))
        outside = clear.difference(far.buffer(-_HAIR, quad_segs=1))
        span = structure.bays.usual_span
        field = [
            line for angle in (0, 45, 90, 135) for line in scan_lines(slab, direction(angle), span / _LINES_PER_SPAN)
        ]
        field += [*self._local_lines(), *at_ends]
        # A narrow zone may lie wholly between a support and the section at d.
        in_narrow = [line for zone, _ in structure.slab.narrow_zones for line in _inside(zone, beside)]
        groups = [
            (_rings(beside), slab.difference(close), 0.5),
            (_rings(far), clear, 0.5),
            (_rings(loads), outside, 0.5),
            (field, outside.difference(loads), 0.0),
            (in_narrow, slab.difference(shapely.union_all([*cores, far])) if in_narrow else slab, 0.0),
            (list(self._at_faces(supports)), slab, 0.0),
            (list(self._across_ribs(supports)), slab.difference(shapely.union_all(cores)), 0.0),
        ]
        parts = [Cuts.along(lines, area, layout.h / 2 if band else layout.h) for lines, area, band in groups]
        self.cuts = Cuts.joined(parts)
        bands = (band for part in supports for band in bands_along(part, part.width / 2 + self._d(part.footprint)))
        axes = np.abs(self.cuts.normals).argmax(axis=1)
        self.makeups = worst_in_bands(structure.slab, self.cuts.points, axes, bands, FACES)
        self.d = structure.slab.values(self.makeups, lambda one: one.d)
        self.bands = self.d * np.repeat([band for _, _, band in groups], list(map(len, parts)))
        self.windows = self.cuts.windows(WIDTH * self.d, shifted=True)
        # A short piece of a line between two zones is not a section, but a neck between two edges is.
        widths = self.windows.widths / self.d
        is_short = widths < np.where(self.bands > 0, 1.5, WIDTH - 1)
        self.is_valid = self.windows.is_whole & (widths > 0.5)
        self.is_valid[is_short] &= self.cuts.are_necks(slab, is_short)
        at_ribs = np.arange(len(self.cuts)) >= len(self.cuts) - len(parts[-1])
        self.is_valid[at_ribs] = self.cuts.are_necks(slab, at_ribs)

    def _d(self, shape: Shape) -> float:
        return min(makeup.d for makeup in self.structure.slab.within(shape.buffer(self.layout.h)))

    @staticmethod
    def _is_point(site: Site) -> bool:
        is_punched = "analysis_not_applicable" not in site.columns
        return is_punched and site.pad is not None and not site.pad.assumption and site.pad.side > 0

    def _punching_zone(self, site: Site, reach: float) -> Shape:
        """Returns the zone where punching replaces shear. A narrow slab that it would cross is checked as a beam.

        A thinner part is always checked.
        """
        layout, d = self.layout, site.makeup.d
        for zone in (site.zone(reach), site.zone(2)):
            ground = shapely.Polygon(
                max(shapely.get_parts(layout.slab), key=lambda one: one.intersection(zone).area).exterior
            )
            if len(lines_of(shapely.line_merge(zone.convex_hull.exterior.intersection(ground)))) == 1:
                thinner = [one.area for one in layout.zones if (one.given.h or np.inf) < site.makeup.h]
                if min(one.h for one in self.structure.slab.within(zone)) < site.makeup.h:
                    return (
                        site.zone(2) if not thinner else zone.difference(shapely.union_all(thinner)).union(site.zone(2))
                    )
                return zone
        return site.outermost.buffer(d)

    def _local_lines(self) -> list[Shape]:
        """Returns cuts across the necks beside openings, along changes of thickness or bars, and beside line loads."""
        layout, structure, lines = self.layout, self.structure, []
        reach = structure.bays.usual_span / 2
        corners = [corner + step for corner in structure.inner_corners for step in (-layout.h, layout.h)]
        corners += [opening.centroid.coords[0] for opening in layout.openings.values()]
        for along in np.eye(2) if corners else ():
            lines += list(straight_lines(corners, along, reach))
        for zone in layout.zones:
            lines += [
                line
                for offset in (-2 * NEAR, 2 * NEAR)
                for line in _rings(zone.area.buffer(offset, join_style="mitre"))
            ]
        for load in layout.line_loads:
            d = self._d(load.line)
            centres = load.ends.mean(axis=0) + np.outer((-d, d), load.normal)
            lines += list(straight_lines(centres, load.tangent, load.length / 2 + WIDTH * d))
        return lines

    def _at_faces(self, supports: list[PlacedLine]) -> Iterator[Shape]:
        """Returns cuts at faces that have a load within about d, because that load passes no section at d."""
        layout = self.layout
        loads = [one.line for one in layout.line_loads] + [shapely.Point(one.centre) for one in layout.point_loads]
        tree = shapely.STRtree(loads)
        for part in supports if loads else ():
            d = self._d(part.footprint)
            for side in (-1, 1):
                offsets = np.outer((part.width / 2 + NEAR, part.width / 2 + 1.7 * d), side * part.normal)
                strip = shapely.MultiPoint((part.ends[:, None] + offsets).reshape(-1, 2)).convex_hull
                for number in tree.query(strip, "intersects"):
                    along = (shapely.get_coordinates(strip.intersection(loads[number])) - part.ends[0]) @ part.tangent
                    if np.ptp(along) > d or not loads[number].length:
                        centre = (
                            part.ends[0]
                            + along.mean() * part.tangent
                            + side * turned(part.tangent, 90) * part.width / 2
                        )
                        yield from straight_lines(centre, part.tangent, np.ptp(along) / 2 + (WIDTH / 2 + 1) * d)

    def _across_ribs(self, supports: list[PlacedLine]) -> Iterator[Shape]:
        """Returns cuts across the ribs between openings that end within d of a face, which the section at d misses."""
        corners = self.structure.inner_corners
        for part in supports if len(corners) else ():
            d = self._d(part.footprint)
            along, across = ((corners - part.ends[0]) @ way for way in (part.tangent, part.normal))
            is_near = (along > 0) & (along < part.length) & (np.abs(np.abs(across) - (part.width + d) / 2) < 0.6 * d)
            for offset in np.unique((across - np.sign(across) * 2 * NEAR)[is_near].round(3)):
                if abs(offset) > part.width / 2:
                    yield shapely.LineString(part.ends + offset * part.normal)


def _inside(zone: Shape, beside: Shape) -> list[Shape]:
    """Returns lines just inside the sides of a zone, where they lie in the area beside the supports."""
    rings = shapely.get_rings(shapely.get_parts(zone.buffer(-2 * NEAR, join_style="mitre")))
    sides = [shapely.LineString(ends) for ring in rings for ends in pairwise(ring.coords)]
    return [side for side in sides if side.intersection(beside).length > side.length / 2]


def _rings(area: Shape) -> list[Shape]:
    """Returns the rings. Each continues past its start, so that no window is lost there."""
    found = []
    for ring in shapely.get_rings(shapely.get_parts(area)) if area.area else ():
        points = shapely.get_coordinates(ring)
        half = len(points) // 2
        found += [shapely.LineString(points), shapely.LineString(np.vstack([points[half:-1], points[: half + 1]]))]
    return found
