"""The structure in a table export. An object is known by its unique name, and a joint has its own three coordinates."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeVar

from slabcheck._basics.errors import InputError
from slabcheck._files.importing.building.description import XYZ
from slabcheck._files.importing.etabs.model.structure import (
    CENTROID,
    Frame,
    Item,
    Joint,
    Shell,
    Structure,
    overwrite_material,
)
from slabcheck._files.importing.etabs.model.table_loads import LOAD_TABLES, actions, patterns
from slabcheck._files.importing.etabs.model.table_properties import Properties, modifiers
from slabcheck._files.importing.etabs.tables import Export, Record
from slabcheck._notation.numbers import quoted

POINTS, FLOORS = "Point Object Connectivity", "Floor Object Connectivity"
_NAME = "Unique Name"
_Item = TypeVar("_Item", bound=Item)
_FRAMES = ("Column", "Beam", "Brace", "Null Line")
_SHELLS = ("Floor", "Wall", "Null Area")
_RELEASES = [f"{force}{end}" for force in ("P", "V2", "V3", "T", "M2", "M3") for end in "IJ"]
# Tables about objects. Each is read, has no effect on a floor under gravity loads, or is listed as unresolved.
_ABOUT_OBJECTS = re.compile(
    r"(?:Joint|Frame|Area|Tendon|Link) (?:Loads? )?Assignments|.*Object Connectivity|.*Curve Data"
)
_READ = re.compile(
    rf"(?:Point|{'|'.join(_FRAMES + _SHELLS)}) Object Connectivity|{'|'.join(LOAD_TABLES)}"
    r"|Joint Assignments - (?:Restraints|Springs)|Frame Assignments - (?:Insertion Point|Releases.*)"
    r"|(?:Frame|Area) Assignments - (?:Section Properties|Local Axes|Material Overwrites?|\w+ Modifiers)"
)
_WITHOUT_EFFECT = re.compile(
    r".*(?:Summary|Diaphragm|Mesh|Output Stations|End Length|Pier|Spandrel|Mass|Hinge|Panel Zone|Wind|Edge Constraint"
    r"|Floor Cracking|Rebar Ratio|Splice|Strip|Gauge|Area Assignments - Insertion Point).*"
)


def has_geometry(export: Export) -> bool:
    return export.has(POINTS) and export.has(FLOORS)


def read_table_model(export: Export) -> Structure:
    if not has_geometry(export):
        raise InputError(
            f"has no floors. Export the tables '{POINTS}' and '{FLOORS}' with the other model definitions."
        )
    joints = {row.name(_NAME): _joint(row) for row in export.records(POINTS)}
    frames = {name: Frame(*place) for name, place in _objects(export, _FRAMES, joints)}
    shells = {name: Shell(*place) for name, place in _objects(export, _SHELLS, joints)}
    structure = Structure(_storeys(export, joints), [*joints.values()], [*frames.values()], [*shells.values()])
    properties = Properties(export)
    _assign_joints(export, joints)
    _assign_frames(export, frames, properties)
    _assign_shells(export, shells, properties)
    structure.patterns = patterns(export)
    structure.actions = list(actions(export, structure.patterns, {"Joint": joints, "Frame": frames, "Area": shells}))
    structure.bar_strengths = properties.bar_strengths()
    structure.doubts = list(dict.fromkeys(_doubts(export, structure)))
    loaded = {action.on for action in structure.actions}
    for shell in structure.shells:
        if not (shell.section or shell.is_opening or shell in loaded):
            shell.doubts.append("an area without a section or a load, which may be an opening")
    if absent := [kind for kind in ("Beam", "Wall", "Null Area") if not export.has(f"{kind} Object Connectivity")]:
        tables = ", ".join(f"'{kind} Object Connectivity'" for kind in absent)
        structure.notes.append(f"The export has no table {tables}. If the model has such objects, they are missing.")
    return structure


def _joint(row: Record) -> Joint:
    x, y, z = (row.number(axis, "m") for axis in "XYZ")
    return Joint(row.text("PointBay", "Label", _NAME), row.text("Story"), [(x, y, z)])


def _objects(
    export: Export, kinds: tuple[str, ...], joints: dict[str, Joint]
) -> Iterator[tuple[str, tuple[str, str, list[XYZ]]]]:
    """Returns each unique name with its label, storey and points. More than four corners continue in further rows."""
    for kind in kinds:
        rows: dict[str, list[Record]] = defaultdict(list)
        name = ""
        for row in export.records(f"{kind} Object Connectivity"):
            rows[name := row.text(_NAME) or name].append(row)
        for name, own in rows.items():
            points = []
            for row, column in ((row, f"UniquePt{end}") for row in own for end in "IJ1234"):
                if (point := row.text(column)) and point not in joints:
                    row.refuse(column, f"the point {quoted(point)} is not in '{POINTS}'. Export the whole model.")
                points += joints[point].points if point else []
            if len(points) < (2 if kinds is _FRAMES else 3):
                own[0].refuse(_NAME, "has too few points. Export the table with all its columns.")
            label = own[0].text(f"{kind}Bay", "LineBay", "AreaBay", "Label") or f"{kind[0]}{name}"
            yield name, (label, own[0].text("Story"), points)


def _storeys(export: Export, joints: dict[str, Joint]) -> dict[str, float]:
    bases = list(export.records("Tower and Base Story Definitions"))
    if len(bases) == 1 and export.has("Story Definitions"):
        levels = {bases[0].text("BSName"): (level := bases[0].number("BSElev", "m"))}
        for row in reversed(list(export.records("Story Definitions"))):
            levels[row.name("Name")] = (level := level + row.number("Height", "m"))
        return levels
    ordered = sorted(joints.values(), key=lambda joint: joint.top)
    named = {joint.storey: joint.top for joint in ordered if joint.storey}
    return named or {"Base": ordered[0].top}


def _assigned(export: Export, title: str, items: dict[str, _Item]) -> Iterator[tuple[_Item, Record]]:
    return ((items[row.text(_NAME)], row) for row in export.records(title) if row.text(_NAME) in items)


def _assign_joints(export: Export, joints: dict[str, Joint]) -> None:
    for joint, row in _assigned(export, "Joint Assignments - Restraints", joints):
        joint.restraints = frozenset(name for name in ("UZ", "RX", "RY") if row.says(name))
    for joint, _ in _assigned(export, "Joint Assignments - Springs", joints):
        joint.has_spring = True


def _assign_frames(export: Export, frames: dict[str, Frame], properties: Properties) -> None:
    without_section = set(frames) - set(export.by("Null Line Object Connectivity"))
    for table in ("Summary", "Section Properties", "Local Axes", "Property Modifiers", "Material Overwrite"):
        for frame, row in _assigned(export, f"Frame Assignments - {table}", frames):
            if name := row.text("Section Property", "Analysis Section"):
                frame.section = properties.frame(name)
                without_section.discard(row.text(_NAME))
            frame.angle = row.optional("Angle", "deg") or row.optional("Axis Angle", "deg") or frame.angle
            frame.modifiers |= modifiers(row)
            overwrite_material(frame, properties.overwrite(row))
    for name in without_section:
        frames[name].section = properties.frame("not exported")
    for frame, row in _assigned(export, "Frame Assignments - Releases", frames):
        frame.releases = frozenset(name for name in _RELEASES if row.says(name))
    for frame, row in _assigned(export, "Frame Assignments - Insertion Point", frames):
        number = re.match(r"\d+", row.text("Cardinal Point"))
        frame.cardinal_point = int(number[0]) if number else CENTROID
        frame.is_mirrored = row.says("Mirror2") or row.says("Mirror3")
        if any(row.optional(name, "m") for name in row.columns if "offset" in name and "sys" not in name):
            frame.doubts.append("a frame with joint offsets, which are read only from a text model")


def _assign_shells(export: Export, shells: dict[str, Shell], properties: Properties) -> None:
    without_section = set(shells) - set(export.by("Null Area Object Connectivity"))
    for table in ("Summary", "Section Properties", "Stiffness Modifiers", "Material Overwrite"):
        for shell, row in _assigned(export, f"Area Assignments - {table}", shells):
            name = row.text("Section Property")
            shell.is_opening |= "opening" in (row.text("Property Type").lower(), name.lower()) or row.says("Opening")
            if name or shell.is_opening:
                shell.section = None if shell.is_opening else properties.shell(name)
                without_section.discard(row.text(_NAME))
            shell.modifiers |= modifiers(row)
            overwrite_material(shell, properties.overwrite(row))
    for shell, row in _assigned(export, "Area Assignments - Insertion Point", shells):
        shell.cardinal_point = row.text("Cardinal Point").lower()
    for name in without_section:
        shells[name].section = properties.shell("not exported")


def _doubts(export: Export, structure: Structure) -> Iterator[tuple[str, str | None]]:
    if not any(isinstance(action.on, Shell) for action in structure.actions):
        yield "loads on the floors, of which the export has none: export the tables of load assignments", None
    for title in export.titles:
        if _ABOUT_OBJECTS.match(title) and not (_READ.fullmatch(title) or _WITHOUT_EFFECT.fullmatch(title)):
            for row in export.records(title):
                # A settlement bears on every floor above it.
                storey = "" if "Displacement" in title else row.text("Story")
                yield f"the table '{title}', which is not read", storey if storey in structure.storeys else None
