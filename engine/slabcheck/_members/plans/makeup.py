"""The slab's properties and loads at any point of a plan, after zones, drops and local bars are applied."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from slabcheck._basics.caching import cached_property
from slabcheck._members.plans.bays import Bays, points_in
from slabcheck._notation.bar_counts import BarCount, spread
from slabcheck._notation.bars import NO_BARS, Bars, corroded
from slabcheck.model.findings import FACES, FINDINGS, face_cover, finding
from slabcheck.model.floor_parts import BAR_FIELDS
from slabcheck.model.layers import Face, Layer
from slabcheck.model.plan_layout import NEAR, PlacedColumn, PlacedZone, PlanLayout, Shape, rectangle

_USUAL_COVER, _USUAL_BAR = 25.0, 16.0  # mm, for where a section lies when they are not given
_AT_THE_TOP = ("cover_top", "section_loss_top")
_OF_THE_SECTION = frozenset({"h", "cover", *BAR_FIELDS, *FINDINGS})


@dataclass(frozen=True)
class Makeup:
    """Sizes are in mm."""

    h: float
    cover: float | None
    exposure: str | None
    finishes: float
    imposed: float
    category: str
    bottom_x: Bars | None
    bottom_y: Bars | None
    top_x: Bars | None
    top_y: Bars | None
    outer_layer: str | None
    cover_top: float | None = None
    cover_bottom: float | None = None
    section_loss_top: float | None = None
    section_loss_bottom: float | None = None
    found_locally: frozenset[str] = frozenset()
    """The findings at the top that a zone or a column gives."""
    smaller_cover_top: float | None = None
    """Where two measurements overlap, strength takes the larger cover, and durability takes this one."""
    zone: int = -1
    drop: float = 0.0
    drop_counted: float = 0.0
    """The part of the drop into which its force can spread, at 1 in 4."""
    is_cap: bool = False
    """Whether the drop is too small to be a drop panel."""

    def added_depth(self, face: Face, counts_caps: bool) -> float:
        """Returns what the drop adds to the effective depth of a face's bars."""
        return self.drop_counted if face == "top" and (counts_caps or not self.is_cap) else 0.0

    def bars(self, face: Face, axis: int) -> Bars | None:
        """Returns the bars, with the area that corrosion has left."""
        return corroded(getattr(self, f"{face}_{'xy'[axis]}"), getattr(self, f"section_loss_{face}") or 0.0)

    def layer(self, face: Face, axis: int) -> Layer:
        is_inner = axis != (self.outer_layer == "y")
        bars, across = self.bars(face, axis), self.bars(face, 1 - axis)
        return Layer(f"{face}_{'xy'[axis]}", bars, across, is_inner, finding(self, face))

    def depth(self, face: Face, axis: int) -> float:
        """Returns the effective depth without a drop. If the cover is not given, no check uses this value."""
        return self.layer(face, axis).depth(self.h, self.cover or _USUAL_COVER)

    @property
    def d(self) -> float:
        """The approximate mean effective depth in m, which is used to place sections."""
        cover = max(face_cover(self, face) or _USUAL_COVER for face in FACES)
        return max(self.h - cover - min(_USUAL_BAR, self.h / 12), self.h / 2) / 1000


class Lap(NamedTuple):
    """Where the bars from two supports pass each other. Each count only as far as they are anchored."""

    line: np.ndarray
    """The two ends of the line through the middle of the overlap."""
    overlap: float
    continuing: float
    """The steel that does not end there, in mm²/m."""


@dataclass(frozen=True, eq=False)
class Patch:
    """An area in which some fields have other values."""

    area: Shape
    values: dict[str, Any]
    adds: bool = False
    """Whether its bars are added between the existing bars, and do not replace them."""
    ends: Shape | None = None
    """The lines at which its bars end. Elsewhere they are taken to be anchored beyond its outline."""
    keeps_worse: bool = False
    """Whether its findings leave the worse ones of a zone or of another column in place."""
    laps: tuple[Lap, ...] = ()


class SlabMap:
    def __init__(self, layout: PlanLayout, bays: Bays, more: Sequence[Patch] = ()) -> None:
        self.layout, plan = layout, layout.plan
        names = [one.name for one in fields(Makeup) if hasattr(plan, one.name)]
        self.kinds = [Makeup(**{name: getattr(plan, name) for name in names} | _losses(plan))]
        """Every makeup found so far; `at` returns their numbers."""
        self._numbers = {self.kinds[0]: 0}
        self._changes: dict[tuple[Patch, int], int] = {}
        self._within: dict[bytes, list[Makeup]] = {}
        self.patches = [
            Patch(
                zone.area,
                {"zone": number} | _zone_values(layout, zone, names) | _losses(zone.given),
                ends=zone.area.boundary,
            )
            for number, zone in enumerate(layout.zones)
        ]
        self.patches += [*more, *_at_columns(layout, bays)]
        for zone in layout.zones:
            if added := _zone_values(layout, zone, BAR_FIELDS, "extra_"):
                self.patches.append(Patch(zone.area, added, adds=True, ends=zone.area.boundary))

    def ending(self, face: Face, axis: int) -> list[Patch]:
        """Returns the patches at which the bars of a layer end."""
        return [one for one in self.patches if one.ends is not None and f"{face}_{'xy'[axis]}" in one.values]

    def at(self, points: np.ndarray, with_added: bool = True) -> np.ndarray:
        """Returns the numbers of the makeups. Added bars that end can be left out."""
        numbers = np.zeros(len(points), dtype=np.intp)
        near = sorted(self._tree.query(shapely.box(*points.min(axis=0), *points.max(axis=0)))) if len(points) else []
        if patches := [one for one in map(self.patches.__getitem__, near) if with_added or not (one.adds and one.ends)]:
            for patch, inside in zip(patches, points_in([one.area for one in patches], points), strict=True):
                if len(inside):
                    numbers[inside] = self._under(patch, numbers[inside])
        return numbers

    @cached_property
    def has_findings(self) -> bool:
        given = [vars(self.kinds[0]), *(patch.values for patch in self.patches)]
        return any(values.get(name) for values in given for name in FINDINGS)

    def borders(self, near: Shape) -> Shape:
        """Returns the lines near an area at which the makeup may change."""
        return shapely.union_all([self.patches[number].area.boundary for number in sorted(self._tree.query(near))])

    @cached_property
    def narrow_zones(self) -> list[tuple[Shape, float]]:
        """The zones with another section that could lie between a cut's samples, each with its approximate width."""
        zones = [one.area for one in self.patches if "zone" in one.values and _OF_THE_SECTION & one.values.keys()]
        return [(area, width) for area in zones if (width := 2 * area.area / area.length) < 2 * self.layout.h]

    def one(self, point: Any) -> Makeup:
        return self.kinds[self.at(np.reshape(point, (1, 2)))[0]]

    def within(self, area: Shape) -> list[Makeup]:
        """Returns the makeups that the slab has in an area."""
        if (key := area.wkb) not in self._within:
            self._within[key] = self._makeups_in(area)
        return list(self._within[key])

    def _makeups_in(self, area: Shape) -> list[Makeup]:
        parts = [area.intersection(self.layout.slab)]
        for patch in (self.patches[number] for number in sorted(self._tree.query(area, "intersects"))):
            parts = [cut for part in parts for cut in (part.intersection(patch.area), part.difference(patch.area))]
            parts = [part for part in parts if part.area > 1e-5]
        points = shapely.get_coordinates(shapely.point_on_surface(parts))
        return [self.kinds[number] for number in dict.fromkeys(self.at(points))] or [self.one(area.centroid.coords[0])]

    @cached_property
    def _tree(self) -> Any:
        return shapely.STRtree([patch.area for patch in self.patches])

    def values(self, numbers: np.ndarray, of: Any) -> np.ndarray:
        return np.array([of(makeup) for makeup in self.kinds])[numbers]

    def _under(self, patch: Patch, numbers: np.ndarray) -> np.ndarray:
        """Returns the numbers of the makeups that a patch makes of these."""
        table = np.bincount(numbers)
        for number in table.nonzero()[0].tolist():
            if (patch, number) not in self._changes:
                self._changes[patch, number] = self._changed(number, patch)
            table[number] = self._changes[patch, number]
        return table[numbers]

    def _changed(self, number: int, patch: Patch) -> int:
        before, values = self.kinds[number], patch.values
        if patch.adds:
            values = {
                name: (own := getattr(before, name)) and Bars(own.sets + bars.sets) for name, bars in values.items()
            }
        if local := {name for name in _AT_THE_TOP if name in values}:
            values = values | _with_findings(before, values, local, patch.keeps_worse)
        return self.number_of(replace(before, **values))

    def number_of(self, makeup: Makeup) -> int:
        if self._numbers.setdefault(makeup, len(self.kinds)) == len(self.kinds):
            self.kinds.append(makeup)
        return self._numbers[makeup]

    def without_top_bars(self) -> Shape | None:
        """Returns the area where the top bars of either direction are known to be absent."""
        found = []
        for name in ("top_x", "top_y"):
            bare = self.layout.outline.buffer(1) if getattr(self.kinds[0], name) == NO_BARS else shapely.Polygon()
            for patch in (patch for patch in self.patches if name in patch.values):
                is_bare = patch.values[name] == NO_BARS
                if is_bare or not bare.is_empty:
                    bare = bare.union(patch.area) if is_bare else bare.difference(patch.area)
            found.append(bare)
        both = shapely.union_all(found)
        return None if both.is_empty else both


def _with_findings(before: Makeup, values: dict[str, Any], names: set[str], keeps_worse: bool) -> dict[str, Any]:
    """Returns the further changes that follow where a patch gives these findings."""
    both = names & before.found_locally if keeps_worse else set()
    changes: dict[str, Any] = {name: max(values[name], getattr(before, name)) for name in both}
    if "cover_top" in both:
        changes["smaller_cover_top"] = min(
            filter(None, (values["cover_top"], before.cover_top, before.smaller_cover_top))
        )
    return changes | {"found_locally": before.found_locally | names}


def _losses(part: Any) -> dict[str, Any]:
    """Returns the loss of each face for which a plan or a zone gives one."""
    return {f"section_loss_{face}": finding(part, face).loss for face in FACES if part.section_loss is not None}


def _zone_values(layout: PlanLayout, zone: PlacedZone, names: Sequence[str], prefix: str = "") -> dict[str, Any]:
    given = {name: value for name in names if (value := getattr(zone.given, prefix + name, None)) is not None}
    return {
        name: spread(value, width_in(layout, zone.area, "xy".index(name[-1]))) if isinstance(value, BarCount) else value
        for name, value in given.items()
    }


def width_in(layout: PlanLayout, area: Shape, axis: int) -> float:
    """Returns the width of an area within the slab's outline, across the bars along `axis`."""
    return float(np.ptp(shapely.get_coordinates(area.intersection(layout.outline))[:, 1 - axis]))


def is_drop_panel(sizes: Sequence[float], depth: float, spans: Sequence[float], h: float) -> bool:
    """Returns whether a drop is a quarter of h deep, and reaches a sixth of the span to each side."""
    return depth >= h / 4 - 1e-6 and all(size >= span / 3 - NEAR for size, span in zip(sizes, spans, strict=True))


def has_drop_panel(layout: PlanLayout, bays: Bays, column: PlacedColumn) -> bool:
    drop = column.enlargement("drop")
    if drop is None or not column.given.drop:
        return False
    sizes = np.ptp(shapely.get_coordinates(drop), axis=0).tolist()
    spans = [max(bays.spans_from(column.footprint, way)) for way in np.eye(2)]
    own = (zone.given.h for zone in layout.zones[::-1] if zone.area.covers(shapely.Point(column.centre)))
    return is_drop_panel(sizes, column.given.drop.depth, spans, next(filter(None, own), layout.plan.h))


def _at_columns(layout: PlanLayout, bays: Bays) -> Iterator[Patch]:
    """Returns the drops, then each column's own top bars across its column strip, and its extra bars in their band."""
    added: list[Patch] = []
    ending: tuple[list[Shape], list[Shape]] = [], []
    for column in layout.columns:
        given = column.given
        if given.drop:
            reach = min(
                given.drop.size_x - 1000 * given.bearing_size[0],
                (given.drop.size_y or given.drop.size_x) - 1000 * given.bearing_size[1],
            )
            depths = {"drop": given.drop.depth, "drop_counted": min(given.drop.depth, reach / 8)}
            yield Patch(column.enlargement("drop"), depths | {"is_cap": not has_drop_panel(layout, bays, column)})
        found = {name: value for name in _AT_THE_TOP if (value := getattr(given, name)) is not None}
        if not (found or given.has_own_bars):
            continue
        spans = [
            max(bays.spans_from(column.footprint, along)) or bays.local_span(column.footprint) for along in np.eye(2)
        ]
        if found:
            yield Patch(rectangle(column.centre, spans[0] / 2, spans[1] / 2, 0), found, keeps_worse=True)
        own: list[Patch] = []
        for axis, name in enumerate(BAR_FIELDS[2:]):
            length = spans[axis] / 2
            if given.top_reach:
                length = np.ptp(shapely.get_coordinates(column.bearing)[:, axis]) + 2 * given.top_reach
            for bars, width, adds in (
                (getattr(given, name), min(spans) / 2, False),
                (getattr(given, f"extra_{name[-1]}"), given.extra_width or spans[1 - axis] / 4, True),
            ):
                if bars:
                    band = rectangle(column.centre, length, width, 90 * axis)
                    values = {name: spread(bars, width_in(layout, band, axis))}
                    patch = Patch(band, values, adds, band.boundary if given.top_reach else None)
                    if given.top_reach and not adds:
                        patch = replace(patch, laps=tuple(_laps(layout, band, ending[axis], axis)))
                        ending[axis].append(band)
                    (added if adds else own).append(patch)
        yield from own
    yield from added


def _laps(layout: PlanLayout, band: Shape, others: list[Shape], axis: int) -> Iterator[Lap]:
    """Returns where a column's own top bars meet those of other columns. The bars beneath them continue."""
    own, name, order = np.reshape(band.bounds, (2, 2)), f"top_{'xy'[axis]}", slice(None, None, 1 - 2 * axis)
    for other in shapely.bounds(others).reshape(-1, 2, 2) if others else ():
        low, high = np.maximum(own[0], other[0]), np.minimum(own[1], other[1])
        (overlap, width), middle = (high - low)[order], (low + high) / 2
        if overlap > -NEAR and width > NEAR and (own - other)[:, axis].prod() > 0:
            zones = (zone for zone in layout.zones[::-1] if zone.area.covers(shapely.Point(middle)))
            given = (_zone_values(layout, zone, [name]).get(name) for zone in zones)
            beneath = next(filter(None, given), getattr(layout.plan, name))
            line = np.array([(middle[axis], side[1 - axis])[order] for side in (low, high)])
            yield Lap(line, max(overlap, 0.0), beneath.area if beneath else 0.0)
