"""From ETABS's areas to slabs, openings and walls. An area is sorted by where its corners are."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import shapely

from slabcheck._files.importing.building.description import XY, Building, Opening, SlabArea, Wall
from slabcheck._files.importing.etabs.model.structure import (
    CLOSE,
    NO_STIFFNESS,
    Shell,
    ShellSection,
    Structure,
    modifier,
)

_NOT_SOLID = {
    "deck": "a joist or composite deck",
    "ribbed": "a ribbed slab",
    "waffle": "a waffle slab",
    "planks": "a floor that spans one way only",
    "layered": "a layered slab",
    "foundation": "a foundation slab",
}
_ABOVE_THE_JOINTS = {"top": 0.0, "middle": 0.5, "bottom": 1.0}  # of the thickness


def ends_in_plan(shell: Shell) -> tuple[XY, XY] | None:
    """Returns the ends of a vertical area, seen from above; None for any other area."""
    if shell.is_level:
        return None
    start, end = max(combinations(shell.in_plan, 2), key=lambda pair: math.dist(*pair))
    line = shapely.LineString([start, end])
    is_flat = all(line.distance(shapely.Point(corner)) <= CLOSE for corner in shell.in_plan)
    return (start, end) if is_flat else None


def _precedence(shell: Shell, section: ShellSection) -> tuple[int, float]:
    """Of areas that overlap, a drop applies, or else the smaller."""
    return {"stiff": 0, "drop": 2}.get(section.kind, 1), -round(shapely.Polygon(shell.in_plan).area, 3)


def add_shells(structure: Structure, building: Building) -> None:
    floors = [(one, one.section) for one in structure.shells if one.section and one.is_level]
    for shell, section in sorted(floors, key=lambda pair: _precedence(*pair)):
        thickness = section.thickness
        if section.kind == "stiff":
            # It stands for the column in the slab, and its thickness is not real.
            others = (own.thickness for one, own in floors if one.storey == shell.storey and own.kind != "stiff")
            thickness = min(filter(None, others), default=thickness)
        material = section.material.described() if section.material else None
        building.areas.append(
            SlabArea(shell.label, shell.in_plan, shell.top, thickness, material, is_drop=section.kind == "drop")
        )
        building.unrepresented += map(shell.unrepresented, _floor_doubts(shell, section))
    building.unrepresented += (one.unrepresented("a step in the top of the slab") for one in _raised(floors))
    for shell in structure.shells:
        if shell.is_level:
            building.openings += [Opening(shell.label, shell.in_plan, shell.top)] * shell.is_opening
            if shell.section is None:
                building.unrepresented += map(shell.unrepresented, shell.doubts)
        elif shell.section or shell.is_opening:
            floor_above = structure.storeys.get(shell.storey, shell.top)
            may_be_slab = shell.section is not None and ends_in_plan(shell) is None
            building.unrepresented += [
                replace(shell.unrepresented(what, floor_above), may_be_slab=may_be_slab)
                for what in _add_wall(shell, building)
            ]


def _raised(floors: list[tuple[Shell, ShellSection]]) -> list[Shell]:
    """Returns the slabs whose cardinal point puts their top above a neighbour's. Two centred slabs count as level."""
    slabs = [
        (one, one.top + _ABOVE_THE_JOINTS[one.cardinal_point] * section.thickness)
        for one, section in floors
        if one.cardinal_point in _ABOVE_THE_JOINTS and section.thickness and section.kind not in ("drop", "stiff")
    ]
    if {one.cardinal_point for one, _ in slabs} in (set(), {"top"}, {"middle"}):
        return []
    shapes = [shapely.make_valid(shapely.Polygon(one.in_plan)) for one, _ in slabs]
    pairs = ((slabs[one], slabs[other]) for one, other in shapely.STRtree(shapes).query(shapes, "dwithin", CLOSE).T)
    raised = (
        one
        for (one, top), (other, other_top) in pairs
        if abs(one.top - other.top) <= CLOSE < top - other_top
        and {one.cardinal_point, other.cardinal_point} != {"middle"}
    )
    return list(dict.fromkeys(raised))


def _floor_doubts(shell: Shell, section: ShellSection) -> Iterator[str]:
    yield from (*shell.doubts, *section.doubts)
    if what := _NOT_SOLID.get(section.kind):
        size = f" of {1000 * section.thickness:.4g} mm" if section.thickness else ""
        yield f"{what} ({section.name}), which is taken as a solid slab{size}"
    if section.material and section.material.is_light:
        yield f"a slab of lightweight concrete ({section.material.name})"


def _add_wall(shell: Shell, building: Building) -> list[str]:
    """Add an area that is not level as a wall if it is one. Returns what is lost."""
    if (ends := ends_in_plan(shell)) is None:
        return ["a ramp, a sloping floor or an inclined wall, which is left out"]
    if shell.section is None:
        return ["an opening in a wall, which is taken as closed"]
    doubts = [*shell.doubts, *shell.section.doubts]
    if modifier(shell, "F22") < NO_STIFFNESS:
        doubts.append("a wall with almost no vertical stiffness in ETABS, which is taken as a rigid support")
    upper = [(x, y) for x, y, z in shell.points if z >= shell.top - CLOSE]
    if any(min(math.dist(end, corner) for corner in upper) > CLOSE for end in ends):
        return [*doubts, "a wall whose top is not level, which is left out"]
    building.walls.append(Wall(shell.label, *ends, shell.bottom, shell.top, shell.section.thickness))
    return doubts
