"""The bottom bars at a plan's end supports: walls and beams at an edge, and edge columns."""

from collections.abc import Iterator

import numpy as np

from slabcheck._members.anchorage import end_support_columns
from slabcheck._members.plans.analysed import AnalysedPlan, Row
from slabcheck._members.plans.bar_lines import ends_at, to_edges
from slabcheck._members.plans.column_steel import points_across, spans_at, to_free_edge
from slabcheck._members.plans.makeup import Makeup, width_in
from slabcheck._members.plans.places import governing
from slabcheck._members.plans.redistribution import Combinations
from slabcheck._members.plans.shear import shears_of
from slabcheck._members.plans.support_findings import Band, bands_along, remaining_shares, worst_in_bands
from slabcheck._members.plans.support_forces import cases_of, support_forces
from slabcheck.model.plan_layout import NEAR, PlacedWall, rectangle

_ACROSS_SUPPORT = np.cos(np.radians(15))
_INSIDE = 1e-6  # m


def end_support_rows(combinations: Combinations) -> Iterator[Row]:
    """Returns the rows for `AnchoragePoint`, only if the model says how far the bars go into the supports."""
    plan = combinations.plan
    if plan.plan.bottom_embedment is not None or plan.development.has_ends("bottom"):
        yield from _at_lines(combinations)
    if plan.plan.bottom_embedment is not None:
        yield from _at_columns(combinations)


def _row(plan: AnalysedPlan, makeup: Makeup, axis: int, v_Ed: float, width: float, room: float) -> Row:
    slab = plan.plan.model_copy(update={"cover": makeup.cover})
    own = {"h": makeup.h, "cover": makeup.cover, "support_width": 1000 * width, "room": round(1000 * room, 1)}
    return end_support_columns(slab, makeup.layer("bottom", axis), v_Ed, makeup.h) | own


def _shorter(
    plan: AnalysedPlan, faces: np.ndarray, makeups: np.ndarray, axis: int, senses: np.ndarray, v: np.ndarray
) -> Iterator[tuple[int, Makeup, Row]]:
    """Returns the governing points of a support's face behind which bars end early, with the bars that count there.

    Without `bottom_embedment` those that continue are anchored, and there is a row only where none do.
    """
    development, slab, way = plan.development, plan.structure.slab, np.eye(2)[axis]
    given = (plan.plan.bottom_embedment or np.inf) / 1000
    found, left = development.embedded(faces, axis, senses, given), remaining_shares(slab, faces, makeups, "bottom")
    found = found._replace(continuing=left * found.continuing, equivalent=left * found.equivalent)
    is_bare = found.continuing < 1
    among = np.isfinite(found.length) & (is_bare | np.isfinite(given))
    kinds = np.unique(np.column_stack([makeups, *found]).round(3), axis=0, return_inverse=True)[1].ravel()
    for at in governing([kinds], v, among):
        makeup, length = slab.kinds[makeups[at]], round(1000 * found.length[at], 2)
        note = f"Bottom bars end {length:.0f} mm beyond the face."
        if is_bare[at]:
            yield at, makeup, {"embedment": length, "note": note}
            continue
        behind = slab.one(faces[at] + senses[at] * (found.length[at] + NEAR) * way)
        # The bars that continue may anchor more on their own, if they are thinner.
        As, makeup = max(
            ((found.equivalent[at], makeup), (found.continuing[at], behind)),
            key=lambda one: one[0] / development.length_in_support(one[1], axis),
        )
        yield at, makeup, {"As": As, "note": f"{note} {As:.0f} mm²/m count with bottom_embedment."}


def _noted(row: Row, where: str) -> Row:
    note = row.pop("note", "")
    return row | {"analysis_note": f"By plate analysis, {where}. {note}".strip()}


def _at_lines(combinations: Combinations) -> Iterator[Row]:
    """The shear force at the face is that at d from it, plus the load between them."""
    plan, factors = combinations.plan, combinations.factors
    layout, slab = plan.layout, plan.structure.slab
    if not (layout.walls or layout.beams) or (shears := shears_of(combinations)) is None:
        return
    cuts = shears.cuts
    for part in (*layout.walls, *layout.beams):
        along, across = ((cuts.cuts.points - part.ends[0]) @ way for way in (part.tangent, part.normal))
        is_beside = (along > 0) & (along < part.length) & (np.abs(across) < part.width / 2 + 1.5 * cuts.d)
        rows = np.flatnonzero(cuts.is_valid & is_beside & (np.abs(cuts.cuts.normals @ part.normal) > _ACROSS_SUPPORT))
        feet = part.ends[0] + np.outer(along[rows], part.tangent)
        inward = np.outer(np.sign(across[rows]), part.normal)
        is_end, axis = ends_at(layout, part, feet, inward), int(np.abs(part.normal).argmax())
        faces, bands = feet + (part.width / 2 + _INSIDE) * inward, bands_along(part, part.width / 2)
        makeups = worst_in_bands(slab, faces, np.full(len(feet), axis), bands, ["bottom"])
        whole = governing([makeups], shears.v[rows], is_end) if plan.plan.bottom_embedment else ()
        found: list[tuple[int, Makeup, Row]] = [(one, slab.kinds[makeups[one]], {}) for one in whole]
        if len(ends := np.flatnonzero(is_end)):
            shorter = _shorter(
                plan, faces[ends], makeups[ends], axis, -np.sign(inward[ends, axis]), shears.v[rows][ends]
            )
            found += [(ends[at], makeup, changes) for at, makeup, changes in shorter]
        # Over a fixed wall the bottom bars are in compression, and need only the minimum length.
        is_pulled = not (isinstance(part, PlacedWall) and part.given.fixed)
        for chosen, makeup, changes in found:
            row = rows[chosen]
            case, permanent = factors[shears.case[row]], plan.plan.unit_weight * makeup.h / 1000 + makeup.finishes
            q = case.high[0] * permanent + case.high[1:].max() * makeup.imposed
            v_Ed = is_pulled * (shears.v[row] + q * max(abs(across[row]) - part.width / 2, 0.0))
            place = {"location": part.name, "system": "two-way", "combination": case.name}
            # A wall may be wider than the slab that lies on it.
            to_edge = to_edges(plan.structure, faces[[chosen]], axis, np.inf)[0, int(inward[chosen, axis] < 0)]
            room = max(part.width / abs(part.normal[axis]), to_edge)
            bars = _row(plan, makeup, axis, v_Ed, part.width, room) | changes
            yield _noted(bars | place, f"at {layout.coordinates(feet[chosen])}")


def _at_columns(combinations: Combinations) -> Iterator[Row]:
    """The reaction is spread over the column strip."""
    plan, names = combinations.plan, [combinations.factors[number].name for number, _ in cases_of(combinations)]
    outer = [site for site in plan.sites.at_columns if site.kind == "column" and site.columns["position"] != "interior"]
    forces, slab = support_forces(combinations) if outer else {}, plan.structure.slab
    for site in outer:
        V, centre = plan.relief(site).force * forces[site].V_design, site.support.centre
        strip = min(map(min, spans_at(plan.structure, site))) / 2
        for axis in (axis for axis in (0, 1) if site.columns.get(f"free_{'xy'[axis]}")):
            width = width_in(plan.layout, rectangle(centre, strip, strip), axis)
            band, size = (-strip / 4, strip / 4), site.support.size[axis]
            behind = [Band(rectangle(centre, size, strip, 90 * axis), axis, size)]
            outward = -1 if site.columns[f"free_{'xy'[axis]}"][0] == "-" else 1
            faces = points_across(plan.structure, centre - outward * size / 2 * np.eye(2)[axis], axis, *band)
            middle = points_across(plan.structure, centre, axis, *band)
            whole, makeups = (
                worst_in_bands(slab, points, np.full(len(points), axis), behind, ["bottom"])
                for points in (middle, faces)
            )
            found: list[tuple[int, Makeup, Row]] = [(0, slab.kinds[number], {}) for number in dict.fromkeys(whole)]
            found += _shorter(plan, faces, makeups, axis, np.full(len(faces), outward), np.ones(len(faces)))
            room = size / 2 + to_free_edge(site, axis)
            place = {"location": site.name, "system": "flat", "combination": names[int(V.argmax())]}
            for _, makeup, changes in found:
                bars = _row(plan, makeup, axis, max(V.max(), 0.0) / width, size, room) | changes
                yield _noted(bars | place, f"for bottom_{'xy'[axis]}: the reaction over {width:.2f} m")
