"""SAF's 1D members and ribs as columns and beams, with their hinges."""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np

from slabcheck._files.importing.building.description import Beam, Column
from slabcheck._files.importing.saf.curves import Curve
from slabcheck._files.importing.saf.materials import Section
from slabcheck._files.importing.saf.structure import Figure, Structure, is_level, xy
from slabcheck._files.importing.saf.tables import Row, key
from slabcheck.model.plan_layout import NEAR

_LINES = ("Centre", "Top", "Bottom", "Left", "Right", "Top left", "Top right", "Bottom left", "Bottom right")
_ENDS = {"Begin": (0,), "End": (-1,), "Both": (0, -1)}
FREEDOMS = ("ux", "uy", "uz", "fix", "fiy", "fiz")
Hinges = list[tuple[int, dict[str, str]]]


def releases(row: Row) -> dict[str, str]:
    """Returns the freedoms of a hinge that are not rigid."""
    return {name: state for name in FREEDOMS if (state := key(row.text(name))) != "rigid"}


def add_members(structure: Structure) -> None:
    hinges: defaultdict[Figure, Hinges] = defaultdict(list)
    for row in structure.book.rows("RelConnectsStructuralMember"):
        if freed := releases(row):
            member = row.named("Member", structure.members_and_ribs)
            hinges[member] += [(end, freed) for end in _ENDS[row.choice("Position", *_ENDS)]]
    for member in (*structure.members.values(), *structure.ribs.values()):
        section, points = member.row.named("Cross section", structure.sections), member.points
        if member.row.text("Arbitrary definition"):
            structure.cannot_represent("a member whose section varies", member.name, points)
        if is_level(points):
            _add_beam(structure, member, section, hinges[member])
        elif np.ptp(points[:, :2], axis=0).max() > 2 * NEAR:
            structure.cannot_represent("an inclined or curved member, and its load", member.name, points)
        elif member.parent:
            structure.say("These ribs of walls are left out", member.name)
        else:
            _add_column(structure, member, section, hinges[member])


def _section_axes(member: Figure, axes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the directions of the section's top and of its left side."""
    words = member.row.book.section_axes.replace("Minus", " -").replace("Y", "Y ").replace("Z", "Z ").split()
    top, left = (axes["XYZ".index(word[-1])] * (1 - 2 * ("-" in word)) for word in words[:2])
    return top, left


def _offsets(member: Figure, size: tuple[float, float], axes: np.ndarray) -> Curve:
    """Returns the distance from the nodes to the middle of the section, at the start and at the end."""
    row, (top, left) = member.row, _section_axes(member, axes)
    line = row.choice("System line", *_LINES, default="Centre").lower()
    shift = (("bottom" in line) - ("top" in line)) * size[0] / 2 * top
    shift = shift + (("right" in line) - ("left" in line)) * size[1] / 2 * left

    def eccentricity(axis: str, end: str) -> float:
        old = row.number(f"Eccentricity e{axis}", "size", 0.0)
        return row.number(f"Analysis {axis} Eccentricity of {end} Node", "size", old)

    return np.array(
        [shift + eccentricity("y", end) * axes[1] + eccentricity("z", end) * axes[2] for end in ("Beg", "End")]
    )


def _add_column(structure: Structure, member: Figure, section: Section, hinges: Hinges) -> None:
    points, name = member.points, member.name
    behaviour = key(member.row.text("Behaviour in analysis"))
    if behaviour not in ("standard", "", "axialforceonly", "compressiononly"):
        structure.cannot_represent("a vertical member that takes no compression", name, points)
        return
    head = -1 if points[-1, 2] > points[0, 2] else 0
    pinned = {0, -1} if behaviour.endswith("only") else set()
    for end, freed in hinges:
        if {one: state for one, state in freed.items() if one != "fix"} == {"fiy": "free", "fiz": "free"}:
            pinned.add(end)
        elif freed.keys() != {"fix"}:
            # A column that slides at its foot carries nothing at its head.
            place = structure.above(points) if "ux" in freed else points[[end]]
            structure.cannot_represent("a partial or sliding hinge in a column", name, place)
    axes = member.axes(points[0], points[-1])
    offsets = _offsets(member, section.size or (0.0, 0.0), axes)
    if np.ptp(offsets, axis=0).max() > 2 * NEAR:
        structure.cannot_represent("a column whose eccentricity varies", name, points)
    if not (section.size and section.material.is_concrete):
        structure.cannot_represent("a column that is not a rectangle or a circle of concrete", name, points)
    top = _section_axes(member, axes)[0]
    column = Column(
        name,
        xy(points[head] + offsets[head]),
        float(points[:, 2].min()),
        float(points[:, 2].max()),
        section.size,
        section.is_round,
        math.degrees(math.atan2(top[1], top[0])),
        section.material,
        pinned_top=head in pinned,
        pinned_bottom=-1 - head in pinned,
    )
    structure.building.columns.append(column)


def _add_beam(structure: Structure, member: Figure, section: Section, hinges: Hinges) -> None:
    row, name = member.row, member.name
    if not section.size or section.is_round or not section.material.is_concrete:
        structure.cannot_represent("a beam that is not a rectangle of concrete", name, member.points)
        return
    connection = key(row.text("Type of connection"))
    if key(row.text("Behaviour in analysis")) not in ("standard", "") or connection.startswith(("partial", "without")):
        structure.cannot_represent("a beam that does not bend together with the slab", name, member.points)
        return
    for end, _ in hinges:
        structure.cannot_represent("a hinge in a beam", name, member.points[[end]])
    for ends in map(np.array, pairwise(member.points)):
        if not (slabs := structure.slabs_at(ends, max(section.size) / 2)):
            structure.say("These beams touch no slab, and are left out", name)
        elif np.ptp(ends, axis=0).max() > NEAR:
            area, _, top = min(slabs, key=lambda one: one[0].thickness or 0.0)
            _add_length(structure, member, section.size, ends, top, area.thickness or 0.0)


def _add_length(
    structure: Structure, member: Figure, size: tuple[float, float], ends: Curve, top: float, h: float
) -> None:
    """Add a straight length of a beam under a slab that has this top and thickness."""
    axes, level = member.axes(ends[0], ends[1]), float(ends[0, 2])
    upright = abs(_section_axes(member, axes)[0][2])
    height, width = size if upright > 0.5 else size[::-1]
    if member.parent:
        side = {"Bottom": -1, "Centre": 0, "Top": 1}[member.row.choice("Alignment", "Bottom", "Centre", "Top")]
        along_z = side * (height + h) / 2 + member.row.number("Eccentricity ez", "size", 0.0)
        offsets = np.tile((0.0, 0.0, top - h / 2 - level + along_z * axes[2, 2]), (2, 1))
    else:
        offsets = _offsets(member, size, axes)
    middle = level + offsets[0, 2]
    sunk = top - middle - height / 2
    if 0.02 < upright < 0.9998 or np.ptp(offsets[:, 2]) > NEAR or middle > top - h / 2 + NEAR or sunk > h + NEAR:
        structure.cannot_represent("a beam that is tilted, stands up, or is clear of the slab", member.name, ends)
        return
    # A beam on the slab's middle plane is drawn with its whole depth; a lower one with only what is under the slab.
    depth = height + sunk if sunk > h / 2 + NEAR else height
    if abs(sunk) > NEAR and depth == height:
        structure.say("These beams keep their depth, but their top is made level with the slab's", member.name)
    start, end = ends + offsets
    material = member.row.named("Cross section", structure.sections).material
    structure.building.beams.append(Beam(member.name, xy(start), xy(end), level, width, depth, material))
