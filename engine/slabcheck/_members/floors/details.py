"""A floor's own design points: its method's limits, steel over its columns, the reach of its bars, and sway."""

from collections.abc import Iterator

import numpy as np

from slabcheck._members.floors.analysed import AnalysedFloor
from slabcheck._members.floors.cases import wind_factor
from slabcheck._members.floors.effects import SegmentForces
from slabcheck._members.floors.sections import NOTHING, Row, section_columns
from slabcheck._members.floors.segments import Extent, Kind, Segment, length, support_of
from slabcheck._members.floors.transfer import Transfer
from slabcheck._members.plans.column_steel import points_across
from slabcheck._members.plans.details import anchored_band
from slabcheck.formula import CROSS_CHECKED, UNCONFIRMED
from slabcheck.methods.floors import TITLES
from slabcheck.model.floor_grid import Node


def limit_rows(floor: AnalysedFloor) -> Iterator[Row]:
    choice, code = floor.choice, floor.code
    clause = "elastic analysis" if floor.method == "plate" else getattr(code, floor.method).clause
    shared = {
        "clause": clause,
        "analysis_note": f"By {TITLES[floor.method]}. {choice.why_not_simpler}".strip(),
        "analysis_outside_scope": choice.outside_scope or None,
    }
    yield from (shared | limit._asdict() for limit in choice.limits)
    if not choice.limits:
        yield shared


def _anchored(floor: AnalysedFloor, section: Row, segment: Segment, end: int, band: Extent) -> Row:
    """Returns a band's section with the top steel that is anchored at the column's face."""
    if not floor.plan.development.has_ends("top"):
        return section
    face = floor.plan.layout.local((segment.faces[end], segment.centre_line)[:: 1 - 2 * segment.axis])
    points = points_across(floor.plan.structure, face, segment.axis, *(np.array(band) - segment.centre_line))
    return section | anchored_band(floor.plan, section, points, segment.axis, 0.0)


def band_rows(floor: AnalysedFloor) -> Iterator[Row]:
    layout, bars, half_band = floor.layout, floor.bars, floor.code.half_band
    for forces in floor.effects.segments if half_band else ():
        segment, axis = forces.segment, forces.segment.axis
        beam = layout.beam_on(axis, segment.line)
        for end, node in enumerate(segment.nodes):
            if half_band is None or node not in layout.columns or (beam and layout.flanges(beam) == 2):
                continue
            support = support_of(layout, node, axis, segment.span)
            band = segment.around(*(float(half_band(support, layout.h, l_2)) for l_2 in segment.spans_beside))
            hogging = [
                sum(np.maximum(-one.top * one.width, 0.0)[:, -end] for one in forces.of(kind)) * floor.is_ultimate
                for kind in (None, "column")
            ]
            case = int(hogging[0].round(9).argmax())
            top = bars.support_layer(node, axis, bars.over(segment, node, band))
            section = section_columns(
                floor, "top", bars.span_layer("bottom", segment, "column"), top, segment.depth_at(end, band)
            )
            yield _anchored(floor, section, segment, end, band) | {
                "location": floor.layout.name(node),
                "combination": floor.cases[case].name,
                "is_interior": floor.column_columns[node]["position"] == "interior",
                "M_frame": hogging[0][case],
                "M_strip": hogging[1].max(),
                "b_frame": length(segment.width),
                "b_strip": length(segment.column_strip),
                "b_band": length(band),
            }


def transfer_rows(floor: AnalysedFloor) -> Iterator[Row]:
    for (node, axis), transfer in floor.transfers.items():
        if transfer.has_beam:
            continue
        segment, forces = transfer.segment, floor.effects.columns[node]
        hogging = np.maximum(transfer.at_face(forces.M[:, axis], forces.V_design), 0.0)
        case = int(np.where(floor.is_ultimate, hogging.round(9), -1.0).argmax())
        bottom, h = floor.bars.span_layer("bottom", segment, "column"), segment.depth_at(transfer.end, transfer.band)
        section = section_columns(floor, "top", bottom, transfer.layer, h)
        yield _anchored(floor, section, segment, transfer.end, transfer.band) | {
            "location": floor.layout.name(node),
            "combination": floor.cases[case].name,
            "M_transfer": hogging[case],
            "b_band": length(transfer.band),
        }
        yield from _outward_rows(floor, transfer)


def _outward_rows(floor: AnalysedFloor, transfer: Transfer) -> Iterator[Row]:
    """Returns the row for the bottom bars, if wind or a short end span reverses the column's moment."""
    node, axis = transfer.node, transfer.segment.axis
    outward = -((-1) ** transfer.end) * floor.effects.columns[node].M[:, axis] * floor.is_ultimate
    case = int(outward.round(9).argmax())
    if outward[case] <= NOTHING:
        return
    site = floor.site_at(node)
    bottom = floor.bars.span_layer("bottom", transfer.segment, "column")
    yield section_columns(floor, "bottom", bottom, transfer.layer) | {
        "As": floor.plan.anchored_connection(site, "top", at_face=True).get(f"As_bottom_{'xy'[axis]}"),
        "location": floor.layout.name(node),
        "combination": floor.cases[case].name,
        "M_transfer": outward[case],
        "b_band": length(transfer.band),
    }


def _hogging_length(floor: AnalysedFloor, forces: SegmentForces, kind: Kind, end: int) -> float:
    """Returns the distance from a support's face to the last hogging in the half of the span beside it."""
    segment, order = forces.segment, slice(None, None, -1 if end else 1)
    m = np.min([band.m[floor.is_ultimate].min(axis=0) for band in forces.of(kind)], axis=0)[order]
    distance = (forces.stations[order] - segment.faces[end]) * (-1 if end else 1)
    hogs = np.flatnonzero((m < -1e-6) & (distance <= length(segment.faces) / 2))
    if not len(hogs):
        return 0.0
    last = hogs[-1]
    if last + 1 == len(m) or m[last + 1] <= 0:
        return float(distance[min(last + 1, len(m) - 1)])
    return max(float(np.interp(0.0, m[last : last + 2], distance[last : last + 2])), 0.0)


def reach_rows(floor: AnalysedFloor) -> Iterator[Row]:
    """Returns the rows for the length of top bars, only where the model says that they end."""
    layout, bars = floor.layout, floor.bars
    for forces in floor.effects.segments:
        segment, axis = forces.segment, forces.segment.axis
        for kind, (end, node) in ((kind, pair) for kind in forces.kinds for pair in enumerate(segment.nodes)):
            if node is None or not segment.is_supported(end) or not (ends := _ends(floor, segment, node, kind)):
                continue
            clear, layer = (
                length(segment.faces),
                bars.support_layer(node, axis, bars.top_of_strip(segment, node, kind), kind),
            )
            name, is_span = f"{segment.name} {kind} strip", segment.is_supported(1 - end)
            beside = [length(one.faces) for one in floor.segments_at(node, axis) if not one.is_overhang]
            if is_span or segment.is_overhang:
                meeting = clear / 2 if is_span else clear
                hogging = _hogging_length(floor, forces, kind, end) if is_span else clear
            else:
                # Past an omitted column the slab is a cantilever, or half of a longer span.
                onward = layout.reach(node, axis, -1 if end else 1)
                meeting, beside = (onward / 2, [*beside, onward]) if onward else (clear, beside)
                hogging = _hogging_length(floor, forces, kind, end) if onward else clear
                hogging = clear if hogging > clear / 2 else hogging
            shared = {
                "location": name if segment.is_overhang else f"{name} at {floor.layout.name(node)}",
                "strip": kind,
                "drops": node in layout.drops,
                "is_prescribed": floor.prescribed_reach(segment, node, kind) is not None,
                "clear_span": max(beside),
                "hogging": hogging,
                "meeting": meeting,
                "d": layer.depth(floor.floor.h, floor.floor.cover) if floor.floor.cover else None,
                "diameter": layer.bars.diameter if layer.bars else None,
            }
            yield from (shared | one for one in ends)


def _ends(floor: AnalysedFloor, segment: Segment, node: Node, kind: Kind) -> list[Row]:
    """Returns where the last top bars at a support end, and where a column's own bars do if that is sooner."""
    bars, axis = floor.bars, segment.axis
    last, own = bars.last_reach(node, axis, kind), bars.own_reach(node, axis)
    ends: list[Row] = [{"reach": last}] if last else []
    if kind == "column" and own and own < (last or np.inf):
        whole, strip = bars.top_of_strip(segment, node, kind), bars.of_strip(node, axis, kind, segment)
        if whole and strip and whole.area > strip.area * (1 + 1e-9):
            ends.append({"reach": own, "continuing_share": strip.area / whole.area})
    return ends


def storey_rows(floor: AnalysedFloor) -> Iterator[Row]:
    lateral = floor.floor.lateral
    for axis, sway in floor.sways.items():
        assert lateral is not None
        has_joints = lateral.stiffness == "joint"
        yield {
            "location": f"storey along {'xy'[axis]}",
            "analysis_note": "With Lucio and Regan's cracked joints."
            if has_joints
            else "With 35 % of the slab's width.",
            "analysis_outside_scope": None,
            "analysis_basis": UNCONFIRMED if has_joints else min(CROSS_CHECKED, floor.loading.basis),
            "height": floor.layout.storeys[0],
            "drift": 1000 * sway.service_drift,
            "drift_limit": lateral.drift_limit,
            "clear_height": sway.clear_height,
            "Q_max": sway.maximum_index,
            "P_Ed": sway.P,
            "H_Ed": sway.H,
            "drift_Ed": 1000 * sway.design.drift,
            "combination": f"{wind_factor(floor.loading, lateral):.4g}H",
        }
