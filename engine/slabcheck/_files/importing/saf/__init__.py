"""A reader of the Structural Analysis Format (SAF), versions 1.0 to 2.2: each floor becomes a plan."""

import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from slabcheck._files.importing.building.plans import plans_of
from slabcheck._files.importing.plan_document import PlanDocument
from slabcheck._files.importing.saf.curves import has_spline
from slabcheck._files.importing.saf.loads import add_loads
from slabcheck._files.importing.saf.members import add_members
from slabcheck._files.importing.saf.structure import Structure
from slabcheck._files.importing.saf.supports import add_supports
from slabcheck._files.importing.saf.surfaces import add_slabs, add_walls
from slabcheck._files.importing.saf.tables import Book, key
from slabcheck._files.reading.workbook_file import workbook_grids

_NEWEST = (2, 2)
# These only define what other sheets refer to, and those references are listed as unresolved.
_DEFINITIONS = ("CompositeShapeDef", "StructuralCurveMemberVarying", "NonlinearFunction", "StructuralProxyElementFaces")
_MAY_NOT_LACK = re.compile(r"action(?:free|distri)?$|moment$|opening|region|^relconnects[su]|loads?$")


def read_saf(path: Path, mapping: Path | None = None) -> PlanDocument:
    book = Book(workbook_grids(path, lambda name: not key(name).startswith("result")))
    structure = Structure(book)
    for add in (add_slabs, add_walls, add_members, add_supports, add_loads, _name_storeys, _list_the_rest):
        add(structure)
    structure.building.notes = [*_about(book), *structure.notes()]
    return plans_of(structure.building, path, mapping)


def _about(book: Book) -> list[str]:
    units = "imperial" if book.is_imperial else "metric"
    x, y, z = book.axes
    notes = [f"SAF {book.version} in {units} units. The plans have x = {x}, y = {y} and {z} upwards."]
    if tuple(map(int, re.findall(r"\d+", book.version)[:2])) > _NEWEST:
        notes.append("This version is newer than 2.2. Columns that were added to its sheets are not read.")
    if book.section_axes != "ZYX":
        notes.append(f"The sections have the axes {book.section_axes}. Check the direction of a column in the picture.")
    if book.ignored:
        notes.append(f"The sheet Model lists these as ignored, so the file may lack them: {', '.join(book.ignored)}.")
    return notes


def _name_storeys(structure: Structure) -> None:
    """With an axis that points down, a height may be measured along it or against it."""
    heights = structure.book.read("StructuralStorey", lambda row: row.number("Height level", "length"))
    levels = [area.level for area in structure.building.areas]
    signs = (-1, 1) if "-" in structure.book.axes[2] else (1,)
    sign = max(signs, key=lambda sign: sum(np.isclose(levels, sign * z, atol=0.02).any() for z in heights.values()))
    structure.building.storeys = {name: sign * z for name, z in heights.items()}


def _list_the_rest(structure: Structure) -> None:
    book = structure.book
    for figures in (
        structure.surfaces,
        structure.openings,
        structure.regions,
        structure.members,
        structure.ribs,
        structure.inner_edges,
    ):
        for figure in figures.values():
            row = figure.row
            if has_spline(row):
                structure.cannot_represent(
                    "a spline, imported as straight lines between its nodes", row.name, figure.points
                )
            if any(row.number(name, default=0.0) for name in row.cells if re.match("structural.ecc", name)):
                structure.say(
                    "These members lie where the analysis has them, without their structural eccentricity", row.name
                )
    for name in book.ignored:
        if _MAY_NOT_LACK.search(key(name)) and key(name) not in book.grids:
            structure.cannot_represent("what the sheet Model lists as ignored, which the file may lack", name, [])
    corners = defaultdict(list)
    for row in book.rows("StructuralProxyElementVertices"):
        corners[row.text("Structural proxy element")].append(
            book.rotation @ [row.number(one, "length") for one in "XYZ"]
        )
    for row in book.rows("StructuralProxyElement"):
        structure.cannot_represent("a solid", row.name, corners[row.name])
    book.unread.difference_update(map(key, _DEFINITIONS))
    for name in sorted(book.unread):
        sheet = book.grids[name].name
        for row in book.rows(sheet):
            structure.cannot_represent(f"the content of the unknown sheet '{sheet}'", row.name, structure.place_of(row))
