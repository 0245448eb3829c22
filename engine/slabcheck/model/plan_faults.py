"""Find contradictions, implausible values and instability in a plan."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, TypeVar

import numpy as np
import shapely

from slabcheck._basics import limits
from slabcheck.model.findings import FACES, MEASURED_COVERS, finding, measured_cover_faults
from slabcheck.model.floor_parts import BAR_FIELDS
from slabcheck.model.member import FieldFaults
from slabcheck.model.plan_layout import NEAR, PlacedLine, PlacedZone, PlanLayout, Shape, polygons_of
from slabcheck.model.plan_parts import PlanFields, Zone, named

_Item = TypeVar("_Item")
_IN_M = "Is it in millimetres or centimetres? Write the unit after each coordinate, or in the header."
_SHORTEST_LINE = 0.05  # m
_LONGEST_REACH = 30.0  # m, from any point of a slab to the nearest support
_MINIMUM_BEARING = 0.2  # of a column's area, under the slab
_IN_LINE = 0.05  # m: supports this close to one line do not stop a slab from rotating about it


def plan_faults(plan: PlanFields) -> FieldFaults:
    """Returns the faults. Each stage assumes that the earlier stages found none."""
    faults = list(_count_faults(plan)) or [*_outline_faults(plan), *_name_faults(plan), *_length_faults(plan)]
    if not faults:
        layout = PlanLayout(plan)
        faults = list(_area_faults(layout)) or [
            *_column_faults(layout),
            *_line_faults(layout),
            *_load_faults(layout),
            *_depth_faults(layout),
            *_hidden_finding_faults(layout),
        ]
        faults = faults or list(_stability_faults(layout))
    return iter(dict.fromkeys(faults))


def _at(point: Sequence[float]) -> str:
    return f"({round(point[0], 3) + 0.0:.12g}, {round(point[1], 3) + 0.0:.12g})"


def _called(noun: str, name: str) -> str:
    return name if name.startswith(f"{noun} ") else f"{noun} {name}"


def _run(noun: str, name: str, part: Any) -> str:
    return f"{_called(noun, name)} from {_at(part.start)} to {_at(part.end)}"


def _numbered(field: str, parts: Iterable[_Item]) -> Iterator[tuple[str, _Item]]:
    """Returns each part with its place, such as walls.2, by which a reader finds its row or line."""
    return ((f"{field}.{number}", part) for number, part in enumerate(parts, 1))


def _outlines(plan: PlanFields) -> Iterator[tuple[str, str, Sequence[tuple[float, float]]]]:
    yield "outline", "the outline", plan.outline
    for field in ("openings", "zones"):
        for place, (name, part) in _numbered(field, named(plan, field)):
            yield place, _called(field[:-1], name), part.outline


def _count_faults(plan: PlanFields) -> FieldFaults:
    remedy = "Describe the floor in parts."
    for field, limit in limits.PLAN_PARTS.items():
        if (count := len(getattr(plan, field))) > limit:
            yield field, f"there are {count}, and the limit for one plan is {limit}. {remedy}"
    if (count := sum(len(corners) for _, _, corners in _outlines(plan))) > limits.PLAN_CORNERS:
        yield "outline", f"all outlines together have {count} corners; the limit is {limits.PLAN_CORNERS}. {remedy}"


def _outline_faults(plan: PlanFields) -> FieldFaults:
    for field, name, corners in _outlines(plan):
        polygon = shapely.Polygon(np.array([*corners, corners[0]]) - corners[0])
        size = np.ptp(corners, axis=0)
        if size.max() > limits.PLAN_SIZE:
            measures = f"{name}, from {_at(corners[0])}, measures {size[0]:.10g} × {size[1]:.10g} m"
            yield field, f"{measures}; the limit is {limits.PLAN_SIZE} m. {_IN_M}"
        elif polygon.convex_hull.area < (0.04 if field == "outline" else 1e-4):
            yield field, f"{name}, from {_at(corners[0])}, has almost no area. Check the unit of its corners."
        elif not polygon.is_valid:
            found = re.findall(r"-?\d[\d.e+-]*", shapely.is_valid_reason(polygon))[:2] or ["0", "0"]
            where = _at((np.array(found, dtype=float) + corners[0]).tolist())
            remedy = "List its corners in order along the edge, and give a hole as an opening."
            yield field, f"{name} crosses itself at {where}. {remedy}"


def _name_faults(plan: PlanFields) -> FieldFaults:
    fields = ("columns", "walls", "beams", "point_loads", "line_loads")
    for group in (fields, ("zones",), ("openings",)):
        uses = defaultdict(list)
        for field in group:
            for place, (name, part) in _numbered(field, named(plan, field)):
                uses[name].append((place, part))
        for name, found in uses.items():
            if len(found) > 1:
                first, second = (_at(_first_point(part)) for _, part in found[:2])
                used = f"the id '{name}' is used {len(found)} times, first at {first} and then at {second}"
                yield found[1][0], f"{used}. Give each part its own id."


def _first_point(part: Any) -> Sequence[float]:
    return part.outline[0] if hasattr(part, "outline") else getattr(part, "start", None) or (part.x, part.y)


def _length_faults(plan: PlanFields) -> FieldFaults:
    for field in ("walls", "beams", "line_loads"):
        for place, (name, part) in _numbered(field, named(plan, field)):
            if math.dist(part.start, part.end) < _SHORTEST_LINE:
                yield place, f"{_run(field[:-1].replace('_', ' '), name, part)} has no length. Correct its ends."


def _area_faults(layout: PlanLayout) -> FieldFaults:
    areas = [*layout.openings.values(), *(zone.area for zone in layout.zones)]
    for (place, name, corners), area in zip(list(_outlines(layout.plan))[1:], areas, strict=True):
        if area.intersection(layout.outline).area < 1e-6:
            remedy = _off_slab(layout, *corners, otherwise="Correct its coordinates, or leave it out.")
            yield place, f"{name} at {_at(corners[0])} lies outside the slab. {remedy}"
    for place, zone in _numbered("zones", layout.zones):
        if all(value is None for name, value in zone.given if name not in ("id", "outline")):
            yield place, f"{_zone(zone)} changes nothing. Give it a thickness, a load or bars."
    if layout.slab.is_empty:
        yield "openings", "the openings leave no slab."


def _hidden_finding_faults(layout: PlanLayout) -> FieldFaults:
    """Of two zones the later applies, so a survey of a large area could hide all of a worse place within it."""
    for face in FACES:
        for names in ((f"section_loss_{face}", "section_loss"), (f"cover_{face}",)):
            given = [
                (place, zone, values[0])
                for place, zone in _numbered("zones", layout.zones)
                if (values := [value for name in names if (value := getattr(zone.given, name)) is not None])
            ]
            tree = shapely.STRtree([zone.area for _, zone, _ in given])
            for number, (place, zone, value) in enumerate(given):
                later = [given[n] for n in sorted(tree.query(zone.area, "intersects")) if n > number]
                lower = [one for _, one, own in later if own < value]
                hidden = shapely.union_all([one.area for one in lower])
                if lower and zone.area.intersection(layout.outline).difference(hidden).area < 1e-9:
                    replaced = f"its {names[-1]} would count nowhere at the {face}, as {_zone(lower[0])} replaces it"
                    yield place, f"{_zone(zone)}: {replaced}. Of two zones the later applies, so list this one last."


def _zone(zone: PlacedZone) -> str:
    return f"{_called('zone', zone.name)} at {_at(zone.given.outline[0])}"


def _off_slab(
    layout: PlanLayout, *points: Sequence[float], otherwise: str = "Correct its coordinates or the outline."
) -> str:
    def farthest(scale: float) -> float:
        return float(shapely.distance(layout.outline, shapely.points(layout.local(np.divide(points, scale)))).max())

    return _IN_M if farthest(1) > 100 and min(farthest(100), farthest(1000)) < 1 else otherwise


def _column_faults(layout: PlanLayout) -> FieldFaults:
    columns = layout.columns
    titles = [f"{_called('column', one.name)} at {_at((one.given.x, one.given.y))}" for one in columns]
    slab = layout.slab.buffer(NEAR)
    for (place, column), title in zip(_numbered("columns", columns), titles, strict=True):
        given, centre = column.given, shapely.Point(column.centre)
        yield from ((place, f"{title}: {message}") for message in given.inconsistencies())
        if given.shape == "circle" and given.c_y not in (None, given.c_x):
            yield place, f"{title}: a round column has only its diameter, c_x. Leave c_y out."
        if given.extra_width and not (given.extra_x or given.extra_y):
            yield place, f"{title}: extra_width is given without extra_x or extra_y."
        if given.top_reach and not given.has_own_bars:
            yield place, f"{title}: top_reach is given without the column's own top_x, top_y, extra_x or extra_y."
        elif given.top_reach and given.top_reach > (span := _longest_span(layout, column.centre)):
            yield place, f"{title}: top_reach of {given.top_reach:g} m is longer than any span here ({span:.2f} m)."
        # A column that is centred on a sharp corner has little of its area under the slab.
        bearing = column.footprint.intersection(layout.slab).area / column.footprint.area
        if bearing < _MINIMUM_BEARING and not slab.covers(centre):
            where = "in an opening" if layout.outline.covers(centre) else "outside the slab"
            yield place, f"{title} is {where}. {_off_slab(layout, (given.x, given.y))}"
    footprints = [column.footprint.buffer(-NEAR) for column in columns]
    for one, other in _meeting(footprints):
        yield f"columns.{other + 1}", f"{titles[one]} overlaps {titles[other]}. Give them as one column."


def _longest_span(layout: PlanLayout, centre: np.ndarray) -> float:
    """Returns the farthest of the nearest supports in each of the four directions, or of the edges where none is."""
    point = shapely.Point(centre)
    others = [one.centre for one in layout.columns]
    others += [shapely.shortest_line(wall.line, point).coords[0] for wall in layout.walls]
    offsets, corners = np.array(others) - centre, shapely.get_coordinates(layout.outline) - centre
    distances, found = np.hypot(*offsets.T), []
    for way in (*np.eye(2), *-np.eye(2)):
        ahead = distances[offsets @ way > 0.7 * distances + NEAR]
        found.append(ahead.min() if len(ahead) else (corners @ way).max())
    return float(max(found))


def _meeting(shapes: list[Shape]) -> list[tuple[int, int]]:
    pairs = shapely.STRtree(shapes).query(shapes, predicate="intersects").T.tolist() if shapes else []
    return sorted((one, other) for one, other in pairs if one < other)


def _line_faults(layout: PlanLayout) -> FieldFaults:
    groups: dict[str, Sequence[Any]] = {"wall": layout.walls, "beam": layout.beams}
    widened = cache(lambda by: layout.outline.buffer(by, join_style="mitre"))
    for noun, parts in groups.items():
        for place, part in _numbered(f"{noun}s", parts):
            beyond = part.line.difference(widened(max(part.width, 0.3)))
            title, remedy = _run(noun, part.name, part.given), _off_slab(layout, part.given.start, part.given.end)
            if not (layout.slab.covers(part.line) or layout.bearing_lines(part)):
                yield place, f"{title} lies outside the slab. {remedy}"
            elif not beyond.is_empty:
                yield place, f"{title} runs {beyond.length:.2f} m outside the slab. {remedy}"
        for one, other in _meeting([part.footprint for part in parts]):
            if _run_together(parts[one], parts[other]):
                both = " overlaps ".join(_run(noun, parts[i].name, parts[i].given) for i in (one, other))
                yield f"{noun}s.{other + 1}", f"{both}. Give that length only once."


def _run_together(one: PlacedLine, other: PlacedLine) -> bool:
    is_parallel = abs(one.tangent @ other.normal) < 0.05
    return is_parallel and one.footprint.intersection(other.line).length > max(one.width, other.width)


def _load_faults(layout: PlanLayout) -> FieldFaults:
    slab = layout.slab.buffer(10 * NEAR)
    for place, point in _numbered("point_loads", layout.point_loads):
        where = (point.given.x, point.given.y)
        title = f"{_called('point load', point.name)} at {_at(where)}"
        if not slab.covers(shapely.Point(point.centre)):
            yield place, f"{title} is outside the slab or in an opening. {_off_slab(layout, where)}"
        if point.given.model_fields_set.isdisjoint(("permanent", "imposed")):
            yield place, f"{title} has no value. Give permanent, imposed or both."
    for place, line in _numbered("line_loads", layout.line_loads):
        title = _run("line load", line.name, line.given)
        if not slab.covers(line.line):
            remedy = _off_slab(layout, line.given.start, line.given.end)
            yield place, f"{title} runs outside the slab or over an opening. {remedy}"
        if line.given.model_fields_set.isdisjoint(("permanent", "imposed")):
            yield place, f"{title} has no value. Give permanent, imposed or both."


def _depth_faults(layout: PlanLayout) -> FieldFaults:
    plan = layout.plan
    if plan.storey_above and plan.storey_height is None:
        yield "storey_above", "is given without storey_height. Give both, or neither for pinned columns."
    for place, beam in _numbered("beams", layout.beams):
        if beam.given.depth <= plan.h:
            yield place, f"{_run('beam', beam.name, beam.given)} is not deeper than the slab. Its depth includes h."
    under = [sum(part.depth for part in (one.head, one.drop) if part) for one in plan.columns]
    deepest = max([zone.h or 0.0 for zone in plan.zones] + [plan.h]) + max(under, default=0.0)
    deepest = max([deepest, *(beam.depth for beam in plan.beams)])
    for name in ("storey_height", "storey_above"):
        if (height := getattr(plan, name)) and height * 1000 <= 1.5 * deepest:
            yield name, f"{height:g} m leaves no clear column height for a floor that is {deepest:g} mm deep."
    parts: list[tuple[str, str, PlanFields | Zone]] = [("h", "", plan)]
    parts += [(place, f"{_zone(zone)}: ", zone.given) for place, zone in _numbered("zones", layout.zones)]
    for field, title, part in parts:
        h, cover = part.h or plan.h, part.cover or plan.cover or 0.0
        lying = [
            (getattr(part, name) or getattr(plan, name), getattr(part, f"extra_{name}", None)) for name in BAR_FIELDS
        ]
        layers = sum(max((bars.diameter for bars in layer if bars), default=0.0) for layer in lying)
        if 2 * cover + layers > h:
            yield field, f"{title}{h:g} mm is too thin for a cover of {cover:g} mm and {layers:g} mm of bars."
        elif part is not plan and part.cover and cover < min(h / 20, 10):
            yield field, f"{title}a cover of {cover:g} mm is not plausible. Write the unit after the number."
        else:
            faults = _measured_cover_faults(plan, part, h, layers)
            yield from faults if part is plan else ((field, f"{title}{name}: {fault}") for name, fault in faults)
    for place, column in _numbered("columns", layout.columns):
        if column.given.cover_top:
            own = [zone.given.h for zone in layout.zones if zone.area.intersects(column.footprint) and zone.given.h]
            layers = sum(bars.diameter for name in BAR_FIELDS if (bars := getattr(plan, name)))
            for name, fault in _measured_cover_faults(plan, column.given, (own or [plan.h])[-1], layers):
                yield place, f"column '{column.name}': {name}: {fault}"


def _measured_cover_faults(plan: PlanFields, part: Any, h: float, layers: float) -> FieldFaults:
    """Returns the faults of the measured covers that hold in the plan, in a zone or around a column."""
    cover = getattr(part, "cover", None)
    bottom, top = (finding(part, face, finding(plan, face)).cover for face in FACES)
    for name in MEASURED_COVERS if part is not plan else ():
        if getattr(part, name, None) and plan.cover is None and plan.cover_top is None:
            yield name, "is given, but the plan's cover is missing. Give cover."
        elif cover and getattr(plan, name) and not getattr(part, name):
            yield name, f"is missing. The plan's {name} would replace this zone's cover, so give the zone its own."
    yield from measured_cover_faults(h, cover or plan.cover, bottom, top, layers)


def _stability_faults(layout: PlanLayout) -> FieldFaults:
    """Returns the faults of stability. Each piece of slab needs supports not in one line, or a fixed support."""
    pieces = polygons_of(layout.slab)
    bearing = [(wall, line) for wall in layout.walls for line in layout.bearing_lines(wall)]
    for piece in pieces:
        columns = [one for one in layout.columns if one.footprint.intersection(piece).area > 1e-6]
        lines = [(wall, line) for wall, line in bearing if line.distance(piece) < wall.width / 2]
        held = [shapely.Point(column.centre) for column in columns] + [line for _, line in lines]
        where = layout.coordinates(piece.representative_point().coords[0])
        which = f"the part of the slab at {where}" if len(pieces) > 1 else "the slab"
        field = "openings" if len(pieces) > 1 else "columns"
        if not held:
            yield field, f"{which} is a mechanism: it has no support. Give columns or walls under it."
            continue
        points = shapely.get_coordinates(held)
        is_clamped = (bool(columns) and bool(layout.storeys)) or any(wall.given.fixed for wall, _ in lines)
        if not is_clamped and _in_line(points):
            names = [one.name for one in columns] + [wall.name for wall, _ in lines]
            listed = ", ".join(list(dict.fromkeys(names))[:8])
            ends = " to ".join(
                dict.fromkeys(layout.coordinates(one) for one in sorted(points.tolist())[:: len(points) - 1 or 1])
            )
            remedy = "Add a support, give storey_height, or fix a wall."
            yield field, f"{which} is a mechanism: it rests only on {listed}, in one line at {ends}. {remedy}"
        elif far := polygons_of(piece.difference(shapely.union_all(shapely.buffer(held, _LONGEST_REACH)))):
            where = layout.coordinates(far[0].representative_point().coords[0])
            yield "outline", f"at {where} the slab is more than {_LONGEST_REACH:g} m from any support. {_IN_M}"


def _in_line(points: np.ndarray) -> bool:
    centred = points - points.mean(axis=0)
    across = np.linalg.eigh(centred.T @ centred)[1][:, 0]
    return bool(np.ptp(centred @ across) < _IN_LINE)
