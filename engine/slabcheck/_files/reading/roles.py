"""What each sheet of a workbook contains."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._files.reading.document import Document
from slabcheck._files.reading.grids import Grid
from slabcheck._files.reading.headers import has_ids, header_row, kind_by_columns, known_headers, looks_like_members
from slabcheck._files.reading.names import folded, kind_named
from slabcheck._files.reading.part_sheets import PartSheet, part_sheet_named, part_sheets
from slabcheck.model import KINDS

GUIDE = "read me"
"""The sheet in which a written workbook explains itself."""
SETTINGS = ("model", "defaults")
NO_HEADER = "has no header row. It needs a row that names the columns, such as id, position, c_x, c_y."
_OWN = "remarks."


def roles_of(grids: Sequence[Grid], document: Document) -> Iterator[tuple[str | PartSheet, Grid]]:
    """Returns each sheet's role, from its name, or from its columns if no sheet is named after a kind of member."""
    kinds = [kind for kind in KINDS if not part_sheets(kind) or _is_in_use(kind, grids)]
    roles = {folded(role): role for role in (*kinds, *SETTINGS, "accepted")}
    has_named_sheets = any(kind_named(grid.name) in kinds for grid in grids)
    for grid in grids:
        name = folded(grid.name)
        role = kind if (kind := kind_named(name)) in kinds else roles.get(name)
        header = None if role in KINDS else header_row(grid)
        # A single table can be on a sheet called Model.
        is_table = header is not None and has_ids(grid.rows[header])
        if name.startswith(_OWN) and len(grids) > 1:
            document.warnings.append(f"The sheet '{grid.name}' was not read.")
        elif role and not (role == "model" and is_table):
            yield role, grid
        elif sheet := next(filter(None, (part_sheet_named(name, kind) for kind in kinds)), None):
            yield sheet, grid
        elif remedy := _meant_for_parts(grid, kinds):
            message = f"unknown sheet. {remedy} To ignore it, name it '{_OWN}{grid.name}'."
            document.faults.append(Fault(message, place=f"sheet {grid.name}"))
        elif header is not None and not has_named_sheets and (is_table or len(grids) == 1):
            yield kind_by_columns(grid.rows[header]), grid
        elif len(grids) == 1:
            raise InputError(NO_HEADER)
        elif (close := get_close_matches(name, roles, n=1, cutoff=0.8)) and (
            header is not None or roles[close[0]] not in KINDS
        ):
            message = f"unknown sheet. Did you mean '{roles[close[0]]}'? If it is your own, give it another name."
            document.faults.append(Fault(message, place=f"sheet {grid.name}"))
        elif looks_like_members(grid):
            assert header is not None
            message = (
                "looks like a table of members, which would not be checked. Move them, each with its id, to a sheet "
                f"named {kind_by_columns(grid.rows[header])}. To ignore it, name it '{_OWN}{grid.name}'."
            )
            document.faults.append(Fault(message, place=f"sheet {grid.name}"))
        elif name != folded(GUIDE):
            document.warnings.append(f"The sheet '{grid.name}' was not read.")


def _is_in_use(kind: str, grids: Sequence[Grid]) -> bool:
    """Returns whether a sheet is really used for its role. One called Plan may contain a sketch, or connections."""
    for grid in grids:
        if "." in grid.name and _has_prefix(grid, kind) and part_sheet_named(grid.name, kind):
            return True
        if kind_named(grid.name) == kind and (header := header_row(grid)) is not None:
            headers = grid.rows[header]
            if has_ids(headers) and known_headers(headers, KINDS[kind]) == known_headers(headers):
                return True
    return False


def _has_prefix(grid: Grid, kind: str) -> bool:
    return kind_named(grid.name.partition(".")[0]) == kind


def _meant_for_parts(grid: Grid, kinds: Sequence[str]) -> str:
    """Returns the sheet to use, for a sheet whose name or columns are those of parts.

    Otherwise its loads would be lost.
    """
    for kind in kinds:
        titles = [sheet.title for sheet in part_sheets(kind)]
        if titles and _has_prefix(grid, kind):
            return suggestion(grid.name, titles)
        found = {
            sheet.title: known_headers(grid.rows[header], sheet.row)
            for sheet in sorted(part_sheets(kind), key=lambda one: bool(one.outline))
            if (header := header_row(grid, sheet.row)) is not None
        }
        if found and found[best := max(found, key=found.__getitem__)] > 2:
            return f"Its columns are like those of '{best}': move its rows there."
    return ""
