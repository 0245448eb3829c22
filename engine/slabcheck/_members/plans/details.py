"""A plan's design points for detailing: its layers of bars, its supports and edges, and the steel over its columns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from slabcheck._members.plans.analysed import AnalysedPlan, Row
from slabcheck._members.plans.bending import GoverningCut, section_columns
from slabcheck._members.plans.bending_cuts import ABSENT
from slabcheck._members.plans.column_steel import makeups_across, mean_area, points_across, spans_at, weakest_bars
from slabcheck._members.plans.faces import Faces
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.places import PlanPlaces
from slabcheck._members.plans.redistribution import Combinations
from slabcheck.methods.floors import SpanSupport
from slabcheck.model.plan_layout import PlacedWall, Shape

_OF_THE_SLAB = ("h", "cover", "cover_top", "cover_bottom", "exposure")


def layer_rows(sections: Sequence[GoverningCut]) -> Iterator[Row]:
    """Returns a row for each different layer of bars, with its maximum moment, for the rules on the bars themselves."""
    largest: dict[tuple[object, ...], GoverningCut] = {}
    for section in sorted(sections, key=lambda one: one.moment):
        if section.state != ABSENT and not section.is_service:
            largest[replace(section.makeup, zone=-1), section.face, section.axis, section.columns["system"]] = section
    for section in largest.values():
        layer = section.makeup.layer(section.face, section.axis)
        kept = {name: section.columns[name] for name in ("role", "m_Ed", "system", "service_life")}
        yield (
            section_columns(section.makeup, section.face, section.axis)
            | kept
            | {
                "location": f"{layer.name} {layer.bars or ''}".strip(),
                "analysis_note": None,
            }
        )


def slab_rows(plan: AnalysedPlan, places: PlanPlaces) -> Iterator[Row]:
    """Returns the rows for checks on the whole slab.

    A zone with its own thickness, cover or exposure has its own row.
    """
    own = plan.structure.slab.kinds[0]
    for makeup in plan.structure.kept("makeups", lambda: plan.structure.slab.within(plan.layout.outline)):
        differs = makeup.zone >= 0 and any(getattr(makeup, name) != getattr(own, name) for name in _OF_THE_SLAB)
        yield section_columns(makeup, "bottom", int(makeup.outer_layer == "y")) | {
            "location": places.zone_names[makeup.zone] if differs else "",
            "role": "span",
            "system": "flat" if plan.plan.columns else "two-way",
            "service_life": plan.plan.service_life,
            "analysis_note": None,
        }


def edge_rows(plan: AnalysedPlan, sections: Sequence[GoverningCut]) -> Iterator[Row]:
    """Returns the rows for the bottom bars at each support, compared with the bays beside it, and for the free
    edges."""
    structure, layout = plan.structure, plan.layout
    sagging: defaultdict[tuple[int, int], list[GoverningCut]] = defaultdict(list)
    for section in (one for one in sections if one.face == "bottom" and not one.is_service):
        sagging[section.bay, section.axis].append(section)

    def span_of(shape: Shape, axis: int) -> Row | None:
        near = [one for bay in structure.bays.touching(shape) for one in sagging[structure.bays.all.index(bay), axis]]
        largest = max(near, key=lambda one: one.moment, default=None)
        if largest is None:
            return None
        return {
            "m_span": largest.moment,
            "As_span": largest.columns.get("As"),
            "combination": largest.columns["combination"],
        }

    supports = [(one.name, one.footprint, axis, False) for one in layout.columns for axis in (0, 1)]
    supports += [
        (one.name, one.footprint, int(np.abs(one.normal).argmax()), _is_simple(plan, one)) for one in layout.walls
    ]
    for name, shape, axis, is_simple in supports:
        if span := span_of(shape, axis):
            for makeup in structure.kept(("at", name), lambda shape=shape: structure.slab.within(shape)):  # type: ignore[misc]
                role = {"role": "simple-support" if is_simple else "support", "location": name, "system": "flat"}
                yield section_columns(makeup, "bottom" if is_simple else "top", axis) | span | role
    supported = shapely.union_all([one.footprint for one in (*layout.walls, *layout.beams)]).buffer(layout.h)
    if plan.plan.edge_bars is not None and layout.slab.boundary.difference(supported).length > 4 * layout.h:
        row = {"location": "free edges", "role": "free-edge", "edge_bars": plan.plan.edge_bars, "analysis_note": None}
        yield section_columns(structure.slab.kinds[0], "bottom", 0) | row


def _is_simple(plan: AnalysedPlan, wall: PlacedWall) -> bool:
    """Returns whether the slab ends on a large part of this wall, and rotates freely there."""
    along, beyond = wall.inner_points(19), (wall.width / 2 + 1.5 * plan.layout.h) * wall.normal
    one, other = (shapely.contains_xy(plan.layout.slab, *(along + side * beyond).T) for side in (1, -1))
    return not wall.given.fixed and (one != other).mean() > 0.25


def band_rows(combinations: Combinations) -> Iterator[Row]:
    """Returns the rows where a code requires concentrated top steel over a column. A frame extends to mid-bay."""
    plan, code, structure = combinations.plan, combinations.plan.code, combinations.plan.structure
    sites = [site for site in plan.sites.at_columns if site.kind == "column" and not plan.relief(site).has_stiff_beam]
    if code.half_band is None or not sites:
        return
    frames, strips, bands = np.zeros((3, len(sites), 2, 2))
    for number, site in enumerate(sites):
        spans, size = spans_at(structure, site), plan.layout.columns[site.members[0]].given.bearing_size
        for axis in (0, 1):
            beside = structure.bays.spans_from(site.support.shape, np.eye(2)[1 - axis])
            support = SpanSupport(size[axis], size[1 - axis], max(spans[axis]), min(map(min, spans)))
            for side, l_2 in enumerate(span or max(spans[1 - axis]) for span in beside):
                frames[number, axis, side] = l_2 / 2
                strips[number, axis, side] = code.half_strip(support.span, l_2)
                bands[number, axis, side] = code.half_band(support, site.support.h, l_2)
    (M_frame, b_frame, cases), (M_strip, b_strip, _) = (
        Faces(structure, sites, one).totals(combinations) for one in (frames, strips)
    )
    for (number, axis), case in np.ndenumerate(cases):
        site, (before, after) = sites[number], bands[number, axis]
        makeups = makeups_across(structure, site.support.centre, axis, -before, after)
        centre, across = site.support.centre, np.eye(2)[1 - axis]
        band = shapely.LineString([centre - before * across, centre + after * across]).intersection(plan.layout.slab)
        if band.length and b_strip[number, axis]:
            section = _mean_section(makeups, axis, code.counts_shear_caps)
            points = points_across(structure, centre, axis, -before, after)
            if section["As"]:
                section["As"] = float(weakest_bars(structure, points, "top", axis, site.zone(2)).area.mean())
            yield (
                section
                | anchored_band(plan, section, points, axis, site.support.size[axis] / 2)
                | {
                    "location": site.name,
                    "combination": combinations.factors[case].name,
                    "is_interior": site.columns["position"] == "interior",
                    "M_frame": M_frame[number, axis],
                    "M_strip": M_strip[number, axis],
                    "b_frame": b_frame[number, axis],
                    "b_strip": b_strip[number, axis],
                    "b_band": band.length,
                }
            )


def anchored_band(plan: AnalysedPlan, section: Row, points: np.ndarray, axis: int, to_face: float) -> Row:
    """Returns the top steel that is anchored at a column's faces, if that is less than the section has."""
    if not (section.get("As") and plan.development.has_ends("top")):
        return {}
    found = plan.development.at(points, "top", axis, beyond=to_face)
    As = float(found.area.mean())
    note = found.note(slice(None), As, found.provided.mean())
    reduced = {"As": As, "analysis_note": f"At the column's face.{note}"} if note and As < section["As"] else {}
    return plan.development.doubt("top") | reduced


def _mean_section(makeups: list[Makeup], axis: int, counts_caps: bool) -> Row:
    middle = makeups[len(makeups) // 2]
    added = np.mean([one.added_depth("top", counts_caps) for one in makeups])
    d, h = np.mean([(one.depth("top", axis), one.h) for one in makeups], axis=0) + added
    return section_columns(middle, "top", axis) | {
        "As": mean_area(makeups, "top", axis),
        "h": h,
        "d": d if middle.cover else None,
    }
