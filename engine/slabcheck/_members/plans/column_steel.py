"""The bars that punching uses at a site, and the spans beside it."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely

from slabcheck._members.connections.columns import loss_columns
from slabcheck._members.plans.development import Development
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.sites import Site
from slabcheck._members.plans.structure import Structure
from slabcheck.methods.floors import FloorCode
from slabcheck.model.findings import FACES, Finding, face_cover, finding
from slabcheck.model.layers import Face
from slabcheck.model.plan_layout import NEAR, Shape

_ACROSS = (np.arange(120) + 0.5) / 120 - 0.5


def spans_at(structure: Structure, site: Site) -> list[list[float]]:
    """Returns the spans that meet here along x and along y; where there is none, the span of the surrounding bays."""
    bays, shape = structure.bays, site.support.shape
    if site.kind == "load":
        bay = bays.all[bays.at(site.support.centre[None])[0]]
        return [[2 * bay.span if bay.system == "cantilever" else bay.span]] * 2
    return [[span for span in bays.spans_from(shape, along) if span] or [bays.local_span(shape)] for along in np.eye(2)]


def to_free_edge(site: Site, axis: int) -> float:
    """Returns the distance from a column's centre to the free edge along this axis, or infinity without one."""
    name = "xy"[axis]
    if site.kind not in ("column", "group") or not site.columns.get(f"free_{name}"):
        return np.inf
    return float(site.support.size[axis] / 2 + (site.columns.get(f"overhang_{name}") or 0.0) / 1000)


def _bearing_size(site: Site, axis: int) -> float:
    """Returns the column's size with a collar, or with the part of a head that lies within 45°."""
    own, size = site.columns, 1000 * site.support.size[axis]
    if own.get("head_depth"):
        size = min(own[f"head_size_{'xy'[axis]}"] or own["head_size_x"], size + 2 * own["head_depth"])
    return float(size + 2 * (own.get("collar") or 0.0)) / 1000


def strip_width(site: Site, code: FloorCode, axis: int, full_width: float) -> float:
    """Returns the width of the support strip for the bars along `axis`. It is narrower if they run to a free edge."""
    to_edge = to_free_edge(site, axis)
    if to_edge == np.inf:
        return full_width
    return min(
        full_width, float(code.edge_strip(_bearing_size(site, 1 - axis), _bearing_size(site, axis) / 2 + to_edge))
    )


def points_across(structure: Structure, centre: np.ndarray, axis: int, start: float, stop: float) -> np.ndarray:
    """Returns points at even steps across the bars along `axis`, as far as the slab extends."""
    points = centre + np.outer((start + stop) / 2 + (stop - start) * _ACROSS, np.eye(2)[1 - axis])
    on_slab = points[shapely.intersects_xy(structure.layout.slab, *points.T)]
    return on_slab if len(on_slab) else centre[None]


def makeups_across(structure: Structure, centre: np.ndarray, axis: int, start: float, stop: float) -> list[Makeup]:
    return [structure.slab.kinds[n] for n in structure.slab.at(points_across(structure, centre, axis, start, stop))]


def mean_area(makeups: list[Makeup], face: Face, axis: int) -> float | None:
    layers = [makeup.bars(face, axis) for makeup in makeups]
    return None if None in layers else float(np.mean([bars.area for bars in layers if bars]))


class WeakestBars(NamedTuple):
    area: np.ndarray
    remaining: np.ndarray
    """The smallest share of their area that corrosion has left."""


def weakest_bars(structure: Structure, points: np.ndarray, face: Face, axis: int, within: Shape) -> WeakestBars:
    """Returns the bars through each point, at their most corroded section along the length of a zone."""
    key = ("weakest bars", points.tobytes(), face, axis, within.bounds)
    return structure.kept(key, lambda: _weakest_bars(structure, points, face, axis, within))


def _weakest_bars(structure: Structure, points: np.ndarray, face: Face, axis: int, within: Shape) -> WeakestBars:
    slab, way = structure.slab, np.eye(2)[axis]

    def drawn(numbers: np.ndarray) -> np.ndarray:
        return slab.values(numbers, lambda one: bars.area if (bars := getattr(one, f"{face}_{'xy'[axis]}")) else 0.0)

    def remaining(numbers: np.ndarray) -> np.ndarray:
        return slab.values(numbers, lambda one: finding(one, face).remaining)

    own = slab.at(points)
    found = WeakestBars(drawn(own) * remaining(own), remaining(own))
    if not slab.has_findings:
        return found
    ends = np.repeat(points[:, None], 2, axis=1)
    ends[..., axis] = start, stop = within.bounds[axis::2]
    lines = shapely.linestrings(ends)
    borders = slab.borders(shapely.box(*shapely.total_bounds(lines)).buffer(NEAR))
    crossings, line = shapely.get_coordinates(shapely.intersection(lines, borders), return_index=True)
    beside, line = np.concatenate([crossings - NEAR * way, crossings + NEAR * way]), np.tile(line, 2)
    there, along = slab.at(beside), beside[:, axis]
    counts = (remaining(there) < 1) & (along > start) & (along < stop)
    counts &= shapely.intersects_xy(structure.layout.slab, *beside.T)
    np.minimum.at(found.area, line[counts], (np.minimum(drawn(own)[line], drawn(there)) * remaining(there))[counts])
    np.minimum.at(found.remaining, line[counts], remaining(there)[counts])
    return found


def _worst_finding(makeups: list[Makeup], face: Face) -> Finding:
    found = [Finding(), *(finding(makeup, face) for makeup in makeups)]
    return Finding(max(one.cover or 0.0 for one in found) or None, max(one.loss for one in found))


def _size(shape: Shape, axis: int) -> float:
    return float(np.ptp(shapely.get_coordinates(shape)[:, axis]))


def _widths(site: Site, code: FloorCode, axis: int, spans: list[list[float]]) -> list[float]:
    """Returns the codes' widths: 1.5·h or 3·d beyond the support, or a support strip."""
    makeup, support = site.makeup, site.support
    own, outer = _size(support.shape, 1 - axis), _size(site.outermost, 1 - axis)
    widths = [own + 3 * support.h, outer + 6 * (makeup.h - (makeup.cover or 0)) / 1000]
    if code.support_strip:
        r_x, r_y = (float(code.zero_moment_radius(max(one))) for one in spans)
        widths.append(strip_width(site, code, axis, float(code.support_strip(r_x, r_y, min(map(min, spans))))))
    return widths


def steel_at(structure: Structure, site: Site, code: FloorCode, face: Face) -> dict[str, Any]:
    """Returns the minimum mean steel over the codes' widths, and the minimum depths within the punching zone."""
    spans, makeup, support = spans_at(structure, site), site.makeup, site.support
    columns: dict[str, Any] = {"h": makeup.h, "exposure": makeup.exposure}
    columns["cover"] = face_cover(makeup, "bottom" if face == "top" else "top")
    columns["cover_bottom"] = face_cover(makeup, "bottom")
    zone = site.zone(2)
    near = structure.slab.within(zone) if structure.slab.has_findings or structure.layout.zones else []
    worst = {one: _worst_finding(near, one) for one in FACES}
    columns |= loss_columns(worst["top"], worst["bottom"])
    for axis, name in enumerate("xy"):
        own, widths = _size(support.shape, 1 - axis), _widths(site, code, axis, spans)
        lines = [points_across(structure, support.centre, axis, -width / 2, width / 2) for width in widths]
        across = [{structure.slab.kinds[number] for number in structure.slab.at(points)} for points in lines]
        depths = [one.layer(face, axis).depth(makeup.h, makeup.cover) for one in across[0]] if makeup.cover else []
        depths += [one.depth(face, axis) for one in near if one.zone >= 0 and one.cover and one.bars(face, axis)]
        if cover := worst[face].cover:
            depths += [replace(one.layer(face, axis), found=worst[face]).depth(makeup.h, cover) for one in across[0]]
        is_given = all(one.bars(face, axis) for makeups in across for one in makeups)
        area = min(float(weakest_bars(structure, points, face, axis, zone).area.mean()) for points in lines)
        columns[f"As_{name}"] = area if is_given else None
        columns |= {f"d_{name}": min(depths, default=None), f"span_{name}": max(spans[axis])}
        # Where the slab punches downward, the point describes it upside down.
        other: Face = "bottom" if face == "top" else "top"
        through = {one.bars(other, axis) for one in makeups_across(structure, support.centre, axis, -own / 2, own / 2)}
        if None not in through:
            lightest = min(filter(None, through), key=lambda bars: bars.area)
            points = points_across(structure, support.centre, axis, -own / 2, own / 2)
            area = float(weakest_bars(structure, points, other, axis, zone).area.min())
            columns |= {f"bottom_spacing_{name}": lightest.spacing, f"As_bottom_{name}": area}
    return columns


def anchored_steel_at(
    development: Development, site: Site, code: FloorCode, face: Face, provided: dict[str, Any], at_face: bool
) -> dict[str, Any]:
    """Returns the columns of `steel_at` that change where bars end.

    The tension bars count as far as they are anchored where the punching crack reaches them: 2·d beyond the support,
    its drop or its punching reinforcement. For bending they count `at_face`, as the bars through the support do.
    """
    structure, support, notes = development.structure, site.support, []
    other: Face = "bottom" if face == "top" else "top"
    columns, spans = dict(development.doubt(face)), spans_at(structure, site)
    for axis, name in enumerate("xy"):
        if provided[f"As_{name}"]:
            found, beyond = [], _size(support.shape if at_face else site.zone(2), axis) / 2
            for width in _widths(site, code, axis, spans):
                points = points_across(structure, support.centre, axis, -width / 2, width / 2)
                anchored = development.as_drawn.at(points, face, axis, beyond=beyond)
                weakest = weakest_bars(structure, points, face, axis, site.zone(2))
                found.append(replace(anchored, area=np.minimum(anchored.area * weakest.remaining, weakest.area)))
            least = min(found, key=lambda one: one.area.mean())
            if note := least.note(slice(None), least.area.mean(), provided[f"As_{name}"]):
                columns[f"As_{name}"] = float(least.area.mean())
                notes.append(f"For {face}_{name}, the section is {beyond:.2f} m from the centre.{note}")
        if provided.get(f"As_bottom_{name}"):
            half = _size(support.shape, 1 - axis) / 2
            points = points_across(structure, support.centre, axis, -half, half)
            anchored = development.as_drawn.at(points, other, axis, "service", _size(support.shape, axis) / 2)
            area = (anchored.area * weakest_bars(structure, points, other, axis, site.zone(2)).remaining).min()
            if (share := area / provided[f"As_bottom_{name}"]) < 1 - 1e-6:
                spacing = provided[f"bottom_spacing_{name}"] / share if share else np.inf
                columns |= {f"As_bottom_{name}": float(area), f"bottom_spacing_{name}": spacing}
    return columns | ({"analysis_note": " ".join(notes)} if notes else {})
