"""Plans and floors in a fire: each bay by the way it is supported, and the top bars beside inner columns."""

from collections.abc import Iterator

import numpy as np
import shapely

from slabcheck._members.fire import X_OUTERMOST, Row, fire_columns, smallest_diameter
from slabcheck._members.plans.bays import Bay
from slabcheck._members.plans.development import Development
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.places import PlanPlaces
from slabcheck._members.plans.structure import Structure
from slabcheck._notation.bars import NO_BARS
from slabcheck.model.findings import face_cover
from slabcheck.model.member import Member
from slabcheck.model.plan_layout import NEAR, PlacedColumn, Shape

_ON_LINE = 0.3  # m from a wall's or a stiff beam's centre line
_WHOLE = 0.9  # of a bay's rectangle, and of each of its sides, for it to span two ways
_ACROSS = (np.arange(60) + 0.5) / 60
_TO_NEXT_SUPPORT = 0.75  # of a span: beyond it lie the next support's bars, and an outer support needs none for fire
_ANCHORED = "Bars that end count only as far as they are anchored, also where they meet or overlap."
_PLACES = {"flat": "slab on columns", "two-way": "two-way bays", "one-way": "one-way bays"}


def plan_rows(
    member: Member, development: Development, redistribution: float | None, outside_scope: str = ""
) -> list[Row]:
    """Returns the rows of a plan or a floor. `redistribution` is the largest share, or None if it is not known."""
    structure = development.structure
    shared = fire_columns(member) | {
        "redistribution": None if redistribution is None else round(100 * redistribution, 6),
        "analysis_outside_scope": outside_scope or None,
        "analysis_assumptions": None if structure.plan.outer_layer else X_OUTERMOST,
    }
    # Each code anchors bars in its own way.
    key = ("fire top bars", development if development.has_ends("top") else None)
    top_bars = structure.kept(
        key, lambda: [row for one in _columns(structure) for row in _top_bar_rows(development, one)]
    )
    return [shared | row for row in (*structure.kept("fire", lambda: list(_rows(structure))), *top_bars)]


def _columns(structure: Structure) -> list[PlacedColumn]:
    return [one for one in structure.layout.columns if not _is_under_a_line(one, structure)]


def _rows(structure: Structure) -> Iterator[Row]:
    lines = shapely.union_all(structure.bays.line_supports).buffer(_ON_LINE)
    columns = _columns(structure)
    own, zones = structure.slab.kinds[0], PlanPlaces(structure).zone_names
    rows = []
    for bay in structure.bays.all:
        support = _support_of(bay, lines, columns)
        for makeup in structure.slab.within(bay.area):
            soffit = _soffit(makeup)
            place = "cantilevers" if bay.system == "cantilever" else _PLACES[support["system"]]
            is_own = makeup.zone < 0 or soffit == _soffit(own)
            rows.append(support | soffit | {"location": place if is_own else zones[makeup.zone]})
    yield from {tuple(row.items()): row for row in rows}.values()
    for column in structure.layout.columns:
        if column.given.collar:
            row = {"location": column.name, "system": "flat", "on_columns": True, "has_collar": True}
            yield _soffit(structure.slab.one(column.centre)) | row


def _is_under_a_line(column: PlacedColumn, structure: Structure) -> bool:
    return any(line.intersects(column.footprint) for line in structure.bays.line_supports)


def _soffit(makeup: Makeup) -> Row:
    outer = int(makeup.outer_layer == "y")
    lowest = makeup.bars("bottom", outer)
    if lowest == NO_BARS:
        lowest = makeup.bars("bottom", 1 - outer)
    cover = face_cover(makeup, "bottom")
    return {"h": makeup.h, "cover": cover, "cover_bottom": cover, "diameter": smallest_diameter(lowest)}


def _support_of(bay: Bay, lines: Shape, columns: list[PlacedColumn]) -> Row:
    near = bay.core.buffer(0.05)
    has_column = any(near.intersects(one.footprint) for one in columns)
    if bay.system in ("flat", "cantilever") and has_column:
        return {"system": "flat", "on_columns": True}
    if bay.system == "two-way" and not has_column and (ratio := _two_way_ratio(bay, lines)):
        return {"system": "two-way", "span_ratio": ratio}
    # A bay between the ends of walls rests on points, but has no column strips.
    return {"system": "one-way", "on_columns": has_column or bay.system == "flat"}


def _two_way_ratio(bay: Bay, lines: Shape) -> float | None:
    """Returns the ratio of the spans, if the bay is a nearly whole rectangle that is supported on all four sides."""
    box = bay.core.oriented_envelope
    corners = shapely.get_coordinates(box)
    sides = shapely.linestrings(np.stack([corners[:-1], corners[1:]], axis=1))
    lengths = shapely.length(sides)
    is_supported = (shapely.length(shapely.intersection(sides, lines)) >= _WHOLE * lengths).all()
    if is_supported and bay.area.intersection(box).area >= _WHOLE * box.area:
        return round(float(lengths.max() / lengths.min()), 3)
    return None


def _top_bar_rows(development: Development, column: PlacedColumn) -> Iterator[Row]:
    structure = development.structure
    spans = [structure.bays.spans_from(column.footprint, along) for along in np.eye(2)]
    for axis in (axis for axis in (0, 1) if all(spans[axis])):
        # Without a bay at one side, the slab there counts as far as it extends.
        beside = np.array([span or max(spans[1 - axis]) or max(spans[axis]) for span in spans[1 - axis]])
        centre = np.asarray(column.centre, dtype=float)
        A_support = _top_steel(structure, centre, axis, np.zeros(1), beside / 2)
        for sign, span in zip((-1, 1), spans[axis], strict=True):
            strip = np.minimum(beside, span) / 4
            stations, breaks = _stations(structure, centre, axis, sign * span, strip)
            A_through = drawn = _top_steel(structure, centre, axis, stations, strip)
            if development.has_ends("top"):
                near = np.concatenate([stations, breaks - NEAR / 2, breaks + NEAR / 2])
                near = near[(sign * near >= 0) & (sign * near <= _TO_NEXT_SUPPORT * span)]
                A_through = float(np.minimum(drawn, _top_steel(structure, centre, axis, near, strip, development)))
            yield {
                "location": f"{column.name} top bars along {'xy'[axis]}",
                "direction": "xy"[axis],
                "A_support": A_support,
                "A_through": A_through,
                "analysis_note": _ANCHORED if A_through < drawn - 1 else None,
            }


def _stations(
    structure: Structure, centre: np.ndarray, axis: int, span: float, sides: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Returns distances from the column: one within each length over which its strip's bars do not change, and the
    ends of these lengths."""
    along, across = np.eye(2)[axis], np.eye(2)[1 - axis]
    strip = shapely.MultiPoint([centre - sides[0] * across, centre + sides[1] * across + span * along]).envelope
    areas = [patch.area for patch in structure.slab.patches if patch.area.intersects(strip)]
    corners = shapely.get_coordinates(shapely.intersection([structure.layout.slab, *areas], strip))
    breaks = np.unique(np.round([0.0, *(corners[:, axis] - centre[axis])], 4))
    middles = (breaks[1:] + breaks[:-1]) / 2
    middles, breaks = (
        one[shapely.intersects_xy(structure.layout.outline, *(centre + np.outer(one, along)).T)]
        for one in (middles, breaks)
    )
    return np.append(middles, 0), breaks


def _top_steel(
    structure: Structure,
    centre: np.ndarray,
    axis: int,
    stations: np.ndarray,
    sides: np.ndarray,
    anchored: Development | None = None,
) -> float:
    """Returns the minimum area of top bars, in mm², in cuts that extend to both sides of the column's line.

    Bars that only meet, or hardly overlap, do not continue: so they can be counted as far as they are `anchored`.
    """
    slab, width = structure.slab, sides.sum()
    points = np.empty((len(stations), len(_ACROSS), 2))
    points[..., axis], points[..., 1 - axis] = stations[:, None], width * _ACROSS - sides[0]
    points = (points + centre).reshape(-1, 2)
    areas = slab.values(slab.at(points), lambda one: bars.area if (bars := one.bars("top", axis)) else np.nan)
    if anchored:
        areas = np.minimum(areas, anchored.at(points, "top", axis, "service").area)
    areas = np.where(shapely.intersects_xy(structure.layout.slab, *points.T), areas, 0.0)
    return float(width * areas.reshape(len(stations), -1).mean(axis=1).min())
