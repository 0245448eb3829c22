"""The places where a plan may punch, with their properties that do not change with the load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Any, Literal

import numpy as np
import shapely
from scipy.sparse import coo_array, csgraph

from slabcheck._basics.caching import cached_property
from slabcheck._members.connections.columns import enlargement_columns, integrity_columns, steel_columns
from slabcheck._members.pads import Pad, groups
from slabcheck._members.plans.direct_loads import ON_SUPPORT, DirectLoads
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.structure import Structure
from slabcheck._members.plans.surroundings import (
    PlacedSupport,
    edge_columns,
    ground_under,
    nearest_edge_angle,
    opening_columns,
    square_gaps,
)
from slabcheck._members.plans.tips import Tip, is_inside_wall
from slabcheck.model.connection_parts import Enlargement, PunchingSteel
from slabcheck.model.findings import face_cover
from slabcheck.model.plan_layout import NEAR, PlacedColumn, Shape, direction, polygons_of, rectangle, turned


@dataclass(eq=False)
class Site:
    kind: Literal["column", "group", "column in wall", "wall", "load"]
    name: str
    support: PlacedSupport
    makeup: Makeup
    """The thinnest within its perimeter."""
    columns: dict[str, Any]
    """Its shape and surroundings, as a `ConnectionPoint` has them."""
    outermost: Shape
    """With any drop."""
    members: tuple[int, ...] = ()
    """The numbers of its columns."""
    steel: PunchingSteel | None = None
    tip: Tip | None = None
    pad: Pad | None = field(default=None, repr=False)

    def zone(self, reach: float) -> Shape:
        """Returns the area out to its last perimeter, for a code that has that perimeter at `reach` times d."""
        d = self.makeup.d
        reinforced = (
            self.support.shape.buffer(_last_row(self.steel) + max(reach, 2) * d) if self.steel else shapely.Polygon()
        )
        return self.outermost.buffer(reach * d).union(reinforced)


def _last_row(steel: PunchingSteel | None) -> float:
    return (steel.first_row + (steel.rows - 1) * steel.radial_spacing) / 1000 if steel else 0.0


def _reinforced(support: Shape, steel: PunchingSteel | None) -> Shape | None:
    return support.buffer(_last_row(steel)) if steel else None


def _sizes(support: PlacedSupport) -> dict[str, float]:
    return {"c_x": round(1000 * support.size[0], 3), "c_y": round(1000 * support.size[1], 3)}


def _squared(size: tuple[float, float], angle: float) -> tuple[tuple[float, float], float, bool]:
    """Returns the same rectangle at an angle of at most 45°, and whether its sides were swapped for that."""
    turns = int((angle % 180 + 45 - 1e-6) // 90)
    return (size[::-1] if turns == 1 else size), round(angle % 180 - 90 * turns, 9), turns == 1


def _like(hull: Shape, h: float, beyond: float = 0.0) -> PlacedSupport:
    """Returns the rectangle that has this shape's proportions and the length of its outline."""
    corners = shapely.get_coordinates(hull.oriented_envelope)
    one, other = corners[1] - corners[0], corners[2] - corners[1]
    scale = hull.length / (2 * (np.hypot(*one) + np.hypot(*other)))
    size, angle, _ = _squared(
        (scale * np.hypot(*one), scale * np.hypot(*other)), round(np.degrees(np.arctan2(one[1], one[0])), 5)
    )
    return PlacedSupport(corners[:4].mean(axis=0), size, angle, False, h, beyond)


class Sites:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.layout = structure, structure.layout
        self._walls = shapely.STRtree([wall.footprint for wall in self.layout.walls])
        self.at_columns = [self._column(number, column) for number, column in enumerate(self.layout.columns)]
        self.at_supports = [*self.at_columns, *self._groups(), *map(self._tip, structure.tips)]

    def _thinnest(self, shape: Shape, reinforced: Shape | None = None) -> Makeup:
        """Returns the thinnest makeup within 2·d of a support, or of the area that has punching reinforcement."""
        slab = self.structure.slab
        under = slab.one(shape.centroid.coords[0])
        whole = shape if reinforced is None or shape.covers(reinforced) else shape.union(reinforced)
        return min(slab.within(whole.buffer(2 * under.d)), key=lambda one: (one.h, -(one.cover or 0)))

    def _around(self, support: PlacedSupport, blocked_by_walls: bool = True) -> dict[str, Any]:
        ground, holes = ground_under(self.layout.slab, support.shape)
        near = self._walls.query(support.shape, "dwithin", distance=2 * support.h) if blocked_by_walls else []
        walls = [self._walls.geometries[number] for number in sorted(near)]
        around = edge_columns(ground, support) | opening_columns(ground, holes, support, walls)
        return _sizes(support) | around | {"angle": support.angle or None}

    def _column(self, number: int, column: PlacedColumn) -> Site:
        given, plan = column.given, self.layout.plan
        makeup = self._thinnest(column.outermost, _reinforced(column.support, given.punching_steel))
        size, angle, is_swapped = _squared(given.size, column.angle)
        drop = given.drop or self._band_as_drop(column, makeup)
        parts = {name: part for name, part in (("head", given.head), ("drop", drop)) if part}
        wider = max(
            (
                max(part.size_x - given.c_x, (part.size_y or part.size_x) - 1000 * given.size[1])
                for part in parts.values()
            ),
            default=0,
        )
        beyond = (wider / 2 + 2 * (drop.depth if drop else 0) + (given.collar or 0)) / 1000
        support = PlacedSupport(
            column.centre, size, angle, column.is_round, makeup.h / 1000, beyond + _last_row(given.punching_steel)
        )
        ground = ground_under(self.layout.slab, column.footprint)[0]
        if column.is_round and not any(part.size_y for part in parts.values()):
            support = replace(support, angle=nearest_edge_angle(ground, support))
        elif not (parts or given.collar):
            support = _within(ground, support)
        columns = self._around(support) | {"shape": given.shape, "collar": given.collar, "alpha_e": given.alpha_e}
        columns["beta"] = given.beta
        columns |= integrity_columns(given.integrity_bars) | {"embedment": given.embedment}
        for name, part in parts.items():
            sides = (part.size_y, part.size_x) if is_swapped and part.size_y else (part.size_x, part.size_y)
            columns |= enlargement_columns(name, Enlargement(size_x=sides[0], size_y=sides[1], depth=part.depth))
        if given.punching_steel:
            columns |= steel_columns(given.punching_steel, plan, face_cover(makeup, "bottom"))
        if is_inside_wall(self.layout, column.footprint):
            columns["analysis_not_applicable"] = "The column lies within a wall: see that wall's shear and its ends."
        kind: Any = "column in wall" if self.structure.walls_at(column) else "column"
        return Site(kind, column.name, support, makeup, columns, column.outermost, (number,), given.punching_steel)

    def _band_as_drop(self, column: PlacedColumn, makeup: Makeup) -> Enlargement | None:
        """Returns the largest square about a column that lies within the wide beams over it."""
        bands = [beam for beam in self.structure.beams if beam.is_band_at(column.footprint)]
        depth = min((1000 * beam.depth for beam in bands), default=0.0) - makeup.h
        if depth < 1 or column.given.head or column.given.collar:
            return None
        thin = self.layout.slab.difference(shapely.union_all([beam.placed.footprint for beam in bands]).buffer(NEAR))
        sides = np.arange(max(column.given.size) + 0.05, max(beam.placed.width for beam in bands) + NEAR, 0.05)
        fitting = [side for side in sides if not thin.intersects(rectangle(column.centre, side, side, column.angle))]
        return Enlargement(size_x=round(1000 * fitting[-1]), depth=depth) if fitting else None

    def _groups(self) -> Iterator[Site]:
        """Returns each pair of columns whose perimeters overlap, and each whole cluster of such pairs."""
        sites = [site for site in self.at_columns if site.kind == "column"]
        zones = [site.zone(2) for site in sites]
        pairs = shapely.STRtree(zones).query(zones, "intersects") if zones else np.empty((2, 0), dtype=int)
        cluster = csgraph.connected_components(coo_array((np.ones(pairs.shape[1]), pairs), (len(sites),) * 2))[1]
        found = [tuple(pair) for pair in pairs.T.tolist() if pair[0] < pair[1]]
        found += [
            tuple(np.flatnonzero(cluster == number).tolist()) for number in np.flatnonzero(np.bincount(cluster) > 2)
        ]
        for members in sorted(found):
            yield self._group([sites[number] for number in members])

    def _group(self, sites: Sequence[Site]) -> Site:
        placed = [self.layout.columns[site.members[0]] for site in sites]
        makeup = min((site.makeup for site in sites), key=lambda one: one.h)
        hull = shapely.union_all([one.bearing if one.given.head else one.support for one in placed]).convex_hull
        outermost = shapely.union_all([site.outermost for site in sites])
        support = _like(hull, makeup.h / 1000, max(site.support.beyond for site in sites))
        columns, steel = self._around(support) | {"is_group": True}, None
        drops = [one.given.drop.depth for one in placed if one.given.drop]
        if len(drops) == len(sites):
            joined = support.seen(outermost).bounds
            if outermost.covers(hull):
                size = [2000 * min(-joined[axis], joined[axis + 2]) for axis in (0, 1)]
                scale = min(1000 * outermost.convex_hull.length / (2 * sum(size)), 1.0)
                columns |= {"drop_size_x": scale * size[0], "drop_size_y": scale * size[1], "drop_depth": min(drops)}
            else:  # only their outer perimeters meet
                support = _like(outermost.convex_hull, makeup.h / 1000)
                columns = self._around(support) | {"is_group": True}
        if all(site.steel for site in sites) and (not drops or "drop_depth" in columns):
            weakest = min(
                (site for site in sites if site.steel),
                key=lambda site: site.steel.area * site.steel.rows if site.steel else 0,
            )
            assert weakest.steel
            # Only the legs on the outside of the group count, at the spacing that they have around one column.
            turn = 2 * np.pi * _last_row(weakest.steel)
            share = min((hull.length + turn) / (weakest.support.shape.length + turn), len(sites))
            steel = weakest.steel.model_copy(update={"legs": int(weakest.steel.legs * share)})
            columns |= steel_columns(steel, self.layout.plan, face_cover(makeup, "bottom"))
        name, members = " + ".join(site.name for site in sites), tuple(site.members[0] for site in sites)
        return Site("group", name, support, makeup, columns, outermost.convex_hull, members, steel)

    def _tip(self, tip: Tip) -> Site:
        layout, wall = self.layout, min(tip.walls, key=lambda one: one.width)
        steel = next((one.given.punching_steel for one in tip.walls if one.given.punching_steel), None)
        makeup = self._thinnest(tip.area, _reinforced(tip.area, steel))
        arm, h = tip.arms[0], makeup.h / 1000
        if tip.is_whole:
            centre, size = tip.point, (wall.length, wall.width)
        elif tip.noun == "end":
            centre, size = tip.point + tip.length / 2 * arm, (tip.length, wall.width)
        else:
            corner = shapely.get_coordinates(tip.faces)[1]
            centre, size = corner + tip.length / 2 * (arm + turned(arm, 90)), (tip.length, tip.length)
        size, angle, _ = _squared(size, round(np.degrees(np.arctan2(arm[1], arm[0])), 6))
        support = PlacedSupport(centre, size, angle, False, h, _last_row(steel))
        columns = self._around(support, blocked_by_walls=False) if tip.is_whole else self._near_edges(tip, support)
        if columns is None:
            columns = {
                "position": f"wall-{tip.noun}",
                "c_x": 1000 * wall.width,
                "c_y": 1000 * max(wall.length, 1.01 * wall.width),
            }
        if steel:
            columns |= steel_columns(steel, layout.plan, face_cover(makeup, "bottom"))
        name = (
            wall.name
            if tip.is_whole
            else f"{'-'.join(one.name for one in tip.walls)} {tip.noun} at {layout.coordinates(tip.point)}"
        )
        return Site("wall", name, support, makeup, columns, tip.area, (), steel, tip)

    def _near_edges(self, tip: Tip, support: PlacedSupport) -> dict[str, Any] | None:
        """Returns the inputs of a tip near an opening or a free edge: a column with a free side towards each wall."""
        arms, far = ((tip.arms[0], turned(tip.arms[0], 90)) if tip.noun == "corner" else tip.arms), 1000.0
        behind = [
            rectangle(support.centre + (tip.length + far) / 2 * arm, far, far, np.degrees(np.arctan2(arm[1], arm[0])))
            for arm in arms
        ]
        # What lies inside a corner, such as a core's shaft, does not reduce the perimeter outside it.
        inside = support.shape.union(shapely.MultiPoint([support.centre + far * arm for arm in tip.arms])).convex_hull
        slab = self.layout.slab.union(support.shape if tip.noun == "end" else inside).difference(
            shapely.union_all(behind)
        )
        ground, holes = ground_under(shapely.union_all(polygons_of(slab)), support.shape)
        around = edge_columns(ground, support) | opening_columns(ground, holes, support)
        is_plain = around["position"] == ("edge", "corner")[len(arms) - 1] and "slab_outline" not in around
        return (
            None if is_plain and not around["openings"] else _sizes(support) | around | {"angle": support.angle or None}
        )

    @cached_property
    def direct_loads(self) -> DirectLoads:
        return DirectLoads(self.structure)

    @cached_property
    def under_loads(self) -> list[Site]:
        """The sites under concentrated loads. A point load without a size is not grouped, and is NOT CHECKED."""
        layout = self.layout
        points = [
            Pad.square(one.name, x, y, (one.given.size or 0.0) / 1000, one.given.permanent, one.given.imposed)
            for one in layout.point_loads
            for x, y in [one.centre]
        ]
        lines = [
            Pad.line(one.name, one.ends.tolist(), layout.h, one.given.permanent, one.given.imposed)
            for one in layout.line_loads
        ]
        direct = self.direct_loads.is_direct
        sites = [self._under(pad) for pad in (*points, *lines)]
        for site in compress(sites, direct):
            site.columns["analysis_not_applicable"] = ON_SUPPORT
        on_slab = [pad for pad, is_direct in zip(points, direct, strict=False) if not is_direct]
        return [*sites, *map(self._under, self._together(on_slab, lines))]

    def _together(self, points: list[Pad], lines: list[Pad]) -> Iterator[Pad]:
        """Returns the groups of loads. Line loads would join all around a floor, so their groups must be compact."""
        layout, points = self.layout, [pad for pad in points if pad.side]
        yield from (pad for _, pad in groups(points, layout.h))
        narrow = [beam for beam in layout.beams if beam.width <= 2 * beam.given.depth / 1000]
        carried = shapely.union_all([one.footprint for one in (*layout.walls, *narrow)]).buffer(NEAR)
        if on_slab := [pad for pad in lines if not carried.covers(pad.outline)]:
            for members, pad in groups([*points, *on_slab], layout.h):
                if max(members) >= len(points) and pad.is_compact(layout.h):
                    yield pad

    def _under(self, pad: Pad) -> Site:
        whole = pad.outline if pad.side else pad.outline.centroid.buffer(0.01)
        makeup, centre = self._thinnest(whole), np.array(whole.centroid.coords[0])
        real = _like(whole, makeup.h / 1000)
        ground, holes = ground_under(self.layout.slab, whole)
        # The square that represents a long load keeps the load's own distance from the edges.
        columns = edge_columns(ground, _within(ground, real)) | opening_columns(ground, holes, real)
        side = max(pad.side / 1000, 0.02)
        square = replace(real, centre=centre, size=(side, side))
        if abs(real.size[0] - real.size[1]) > NEAR and (
            columns.get("slab_outline") or any(one.intersects(square.shape) for one in holes)
        ):
            return Site("load", pad.name, real, makeup, self._around(real, False) | {"is_group": True}, whole, pad=pad)
        columns |= {"c_x": pad.side or None, "c_y": pad.side or None}
        return Site("load", pad.name, square, makeup, columns, whole, pad=pad)


def _within(ground: Shape, support: PlacedSupport) -> PlacedSupport:
    """Returns the part of a rectangle that lies under the slab, where straight edges cut it off."""
    centre, size = support.centre, list(support.size)
    for axis, side in enumerate(square_gaps(ground, support) or ()):
        if side and side[1] < -NEAR and not support.is_round:
            size[axis] += side[1]
            centre = centre + side[0] * side[1] / 2 * direction(support.angle + 90 * axis)
    return replace(support, centre=centre, size=(size[0], size[1]))
