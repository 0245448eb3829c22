"""SAF's supports, subsoil, edge hinges and rigid links."""

from itertools import pairwise

import numpy as np
import shapely

from slabcheck._files.importing.building.description import Column, Wall
from slabcheck._files.importing.building.floors import SAME_LEVEL
from slabcheck._files.importing.saf.curves import Curve, distance_in, from_origin, points_at, stations, stretch, unit
from slabcheck._files.importing.saf.hanging import list_hanging
from slabcheck._files.importing.saf.members import FREEDOMS, releases
from slabcheck._files.importing.saf.structure import Structure, edge_of, is_level, xy
from slabcheck._files.importing.saf.tables import Row, key

_TOUCHING = 0.05  # m
_SUPPORT_SHEETS = (
    "StructuralPointSupport",
    "StructuralEdgeConnection",
    "StructuralCurveConnection",
    "StructuralSurfaceConnection",
)


def add_supports(structure: Structure) -> None:
    book = structure.book
    points = book.read("StructuralPointSupport", lambda row: _add_point_support(structure, row))
    for sheet in ("StructuralEdgeConnection", "StructuralCurveConnection"):
        for row in book.rows(sheet):
            _add_line_support(structure, row)
    for row in book.rows("StructuralPointSupportDef"):
        structure.cannot_load("a settlement of a support", row, _above(structure, row.named("Point support", points)))
    for row in book.rows("StructuralSurfaceConnection"):
        structure.cannot_represent("subsoil", row.name, place := structure.place_of(row))
        structure.footings += [np.array(place)] if place else []
    for row in book.rows("RelConnectsSurfaceEdge"):
        _add_edge_hinge(structure, row)
    links = []
    for sheet in ("RelConnectsRigidLink", "RelConnectsRigidMember", "RelConnectsRigidCross"):
        for row in book.rows(sheet):
            structure.cannot_represent("a link between members", row.name, place := structure.place_of(row))
            links += [np.array(place)] if place else []
    list_hanging(structure, links, has_supports=any(any(True for _ in book.rows(sheet)) for sheet in _SUPPORT_SHEETS))


def _above(structure: Structure, point: np.ndarray) -> list[np.ndarray]:
    """Returns the place of all that stands on a point, up to the roof."""
    figures = (*structure.members.values(), *structure.surfaces.values())
    on_it = [one.points for one in figures if np.linalg.norm(one.points - point, axis=1).min() <= _TOUCHING]
    return [*structure.above(point[None]), *(corner for points in on_it for corner in points)]


def _is_local(row: Row) -> bool:
    return row.choice("Coordinate system", "Global", "Local", default="Global") == "Local"


def _states(row: Row, axes: np.ndarray, direction: np.ndarray, names: tuple[str, ...]) -> set[str]:
    """Returns how the freedoms that have a part along `direction` are held."""
    found = set()
    for name, part in zip(names, axes @ direction, strict=True):
        if abs(part) > 0.01:
            if not (state := key(row.text(name))):
                raise row.fault(name, "is missing. Give Rigid, Free or Flexible.")
            # Compression is against the axis. A plan reports a support that lifts.
            found.add("rigid" if state == ("compressiononly" if part > 0 else "tensiononly") else state)
    return found


def _carries_slab(structure: Structure, row: Row, axes: np.ndarray, points: Curve) -> bool:
    vertical = _states(row, axes, np.eye(3)[2], FREEDOMS[:3])
    if vertical - {"free", "tensiononly", "compressiononly"}:  # The last two are here those that only hold down.
        structure.footings.append(points)
    if not structure.slabs_at(points, _TOUCHING):
        if not is_level(points) or vertical - {"rigid", "free"}:
            structure.say("These supports of columns and walls are not used; a plan has rigid foundations", row.name)
        return False
    if vertical == {"free"}:
        if any(_states(row, axes, way, FREEDOMS[3:]) != {"free"} for way in np.eye(3)[:2]):
            structure.cannot_represent("a support that only restrains rotation", row.name, points)
        else:
            structure.say("These supports hold a slab only sideways, and are left out", row.name)
        return False
    if vertical != {"rigid"}:
        structure.cannot_represent("a support that is a spring or not linear, imported as rigid", row.name, points)
    return True


def _add_point_support(structure: Structure, row: Row) -> np.ndarray:
    axes = structure.book.rotation.T
    if row.choice("Boundary condition", "In node", "On beam", default="In node") == "In node":
        point = row.named("Node", structure.nodes)
    else:
        member = row.named("Member", structure.members_and_ribs)
        curve = from_origin(row, member.points)
        point = points_at(curve, np.array([distance_in(row, "Position x", stations(curve)[-1])]))[0]
        axes = member.axes(member.points[0], member.points[1]) if _is_local(row) else axes
    if _carries_slab(structure, row, axes, point[None]):
        is_pin = all(_states(row, axes, way, FREEDOMS[3:]) == {"free"} for way in np.eye(3)[:2])
        level = float(point[2])
        structure.building.columns.append(Column(row.name, xy(point), level, level, None, pinned_top=is_pin))
        structure.say("These point supports became columns. Give their sizes", row.name)
        if not is_pin:
            structure.cannot_represent("a point support that restrains rotation", row.name, [point])
    return point


def _add_line_support(structure: Structure, row: Row) -> None:
    figure, curve = structure.line_of(row, "Boundary condition")
    part = stretch(row, curve)
    for ends in map(np.array, pairwise(part if from_origin(row, curve) is curve else part[::-1])):
        axes = figure.axes(ends[0], ends[1]) if _is_local(row) else structure.book.rotation.T
        if _carries_slab(structure, row, axes, ends):
            rotation, level = _states(row, axes, unit(ends[1] - ends[0]), FREEDOMS[3:]), float(ends[0, 2])
            wall = Wall(row.name, xy(ends[0]), xy(ends[1]), level, level, None, fixed=rotation == {"rigid"})
            structure.building.walls.append(wall)
            structure.say("These line supports became walls. Give their thickness", row.name)
            if rotation not in ({"rigid"}, {"free"}):
                structure.cannot_represent("a line support that partly restrains rotation", row.name, ends)


def _add_edge_hinge(structure: Structure, row: Row) -> None:
    """A plain hinge on a wall needs nothing, because the slab rotates freely there."""
    surface = row.named("2D Member", structure.surfaces)
    curve, freed = stretch(row, edge_of(row, surface, first=0)), releases(row)
    is_plain = all(name.startswith("fi") and state == "free" for name, state in freed.items())
    if not freed or (is_plain and not is_level(surface.points)):
        return
    inner, level = points_at(curve, np.linspace(0.05, 0.95, 7) * stations(curve)[-1]), curve[0, 2]
    walls = [one for one in structure.building.walls if one.bottom <= level and abs(one.top - level) <= SAME_LEVEL]
    free = shapely.union_all(
        [shapely.LineString([one.start, one.end]).buffer(one.thickness or _TOUCHING) for one in walls if not one.fixed]
    )
    is_outer = all(area.name == surface.name for point in inner for area, _, _ in structure.slabs_at(point[None]))
    if not (is_plain and is_outer and free.covers(shapely.MultiPoint(inner[:, :2]))):
        # A wall that slides at its foot carries nothing at its head.
        slides = not is_level(surface.points) and any(name.startswith("u") for name in freed)
        structure.cannot_represent("a hinge along an edge", row.name, structure.above(curve) if slides else curve)
