"""All the slabs, supports, openings and zones in a drawing, before they are sorted into plans."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely

from slabcheck._basics import limits
from slabcheck._basics.errors import InputError
from slabcheck._files.importing.dxf import loops, slabs
from slabcheck._files.importing.dxf.account import Account
from slabcheck._files.importing.dxf.centre_lines import BEAMS, WALLS, LineKind, centre_lines
from slabcheck._files.importing.dxf.columns import DrawnColumn, columns
from slabcheck._files.importing.dxf.figures import Figure, shapes_of
from slabcheck._files.importing.dxf.strips import DrawnStrip, to_column_centres
from slabcheck._files.importing.plan_mapping import PlanMapping


@dataclass(frozen=True)
class Parts:
    slabs: list[Figure]
    openings: list[Figure]
    columns: list[DrawnColumn]
    walls: list[DrawnStrip]
    beams: list[DrawnStrip]
    zones: list[Figure]


def refuse_too_many(figures: Mapping[str, Sequence[Figure]]) -> None:
    if (count := sum(map(len, figures.values()))) > limits.DRAWING_SHAPES_USED:
        remedy = "Use fewer layers, or save fewer plans in one drawing."
        raise InputError(
            f"has {count:,} shapes on the used layers; the limit is {limits.DRAWING_SHAPES_USED:,}. {remedy}"
        )


def parts_of(
    figures: Mapping[str, Sequence[Figure]], zoned: Sequence[Sequence[Figure]], settings: PlanMapping, account: Account
) -> Parts:
    tolerance = settings.tolerance

    def width(kind: LineKind) -> float | None:
        return settings.part_defaults.get(f"{kind.noun}s", {}).get(kind.width_field, 0) / 1000 or None

    outlines = slabs.outlines(figures["outline"], settings, account)
    found, slender = columns(figures["columns"], tolerance, account)
    footprints = [column.figure.shape for column in found]
    walls = centre_lines([*figures["walls"], *slender], WALLS, width(WALLS), tolerance, account)
    beams = centre_lines(figures["beams"], BEAMS, width(BEAMS), tolerance, account, ending_on=walls)
    beams = to_column_centres(beams, footprints, tolerance)

    supports = shapely.STRtree([*footprints, *(wall.footprint for wall in walls)])
    holes = []
    for hole in outlines.holes:
        filled = shapely.union_all(supports.geometries[supports.query(hole.shape)]).intersection(hole.shape)
        if filled.area > 0.9 * hole.shape.area:
            account.leave([hole], "the outline of a support, so not an opening")
        else:
            remedy = "If it is not an opening, give inner_outlines: ignore, or move it to another layer."
            account.say(f"An outline inside another was taken as an opening {{}}. {remedy}", hole.shape)
            holes.append(hole)
    openings = [*holes, *slabs.openings(figures["openings"], tolerance, account)]

    zones = []
    for own in zoned:
        areas, loose = loops.enclosed(own, tolerance, account)
        account.leave(loose, loops.NOT_CLOSED)
        zones += sorted(areas, key=lambda area: -area.shape.area)
    # Of two zones the later applies, so one inside another must not come first.
    around = shapely.STRtree(shapely.buffer(shapes_of(zones), 2 * tolerance, join_style="mitre"))
    zones.sort(key=lambda zone: len(around.query(zone.shape, "covered_by")))
    _leave_marks(
        [*(one for own in figures.values() for one in own), *(one for own in zoned for one in own)], supports, account
    )
    return Parts(outlines.slabs, slabs.united_openings(openings, tolerance, account), found, walls, beams, zones)


def _leave_marks(figures: Sequence[Figure], supports: shapely.STRtree, account: Account) -> None:
    """Record points, and everything that cannot be read as a shape, as unused. Texts are treated as labels."""
    marks = [one for one in dict.fromkeys(figures) if not (one.is_line or one.is_fill or one.text)]
    inside = set(supports.query(shapes_of(marks), "within")[0].tolist())
    is_centre = [index in inside and mark.kind == "point" for index, mark in enumerate(marks)]
    account.count((mark for mark, flag in zip(marks, is_centre, strict=True) if flag), loops.REPEATED)
    account.leave((mark for mark, flag in zip(marks, is_centre, strict=True) if not flag), "not a line or an area")
