"""Which row of a sheet is its header, and which kind of member it names."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from slabcheck._files.reading.grids import HEADER_WITHIN, Grid, filled_rows, is_blank
from slabcheck._files.reading.names import (
    folded,
    member_target,
    name_and_unit,
    target_of,
)
from slabcheck._files.reading.values import as_text
from slabcheck._notation.units import is_unit
from slabcheck.model import KINDS
from slabcheck.model.member import Part
from slabcheck.model.shapes import has_outline

CASE = "case"
"""The header under which rows that share an id name their load cases."""


def known_headers(row: Sequence[Any], part: type[Part] | None = None) -> int:
    """Returns how many of the cells name a field of `part`, or of any one kind of member."""
    if part is None:
        return max(known_headers(row, member) for member in KINDS.values())
    return sum(1 for cell in row if isinstance(cell, str) and cell and member_target(part, cell))


def header_row(grid: Grid, part: type[Part] | None = None) -> int | None:
    """Returns the first row with an id and another known header, or otherwise the row with the most headers."""
    counts = {index: known_headers(grid.rows[index], part) for index in islice(filled_rows(grid), HEADER_WITHIN)}
    rows = [index for index, count in counts.items() if count >= 2]
    return next((index for index in rows if has_ids(grid.rows[index])), max(rows, key=counts.__getitem__, default=None))


def looks_like_members(grid: Grid) -> bool:
    """Returns whether there are rows under a header with ids and another field, or with three fields."""
    header = header_row(grid)
    if header is None or not any(index > header for index in filled_rows(grid)):
        return False
    headers = [cell for cell in grid.rows[header] if not folded(as_text(cell)).startswith("remarks")]
    return known_headers(headers) >= (2 if has_ids(headers) else 3)


def has_ids(headers: Sequence[Any]) -> bool:
    return any(map(_heads_names, headers))


def _heads_names(header: Any) -> bool:
    return folded(name_and_unit(as_text(header))[0]) in ("id", "member")


def kind_by_columns(headers: Sequence[Any]) -> str:
    def merit(kind: str) -> tuple[int, int, int]:
        fields = KINDS[kind].model_fields
        targets = [target for cell in headers if (target := member_target(KINDS[kind], as_text(cell)))]
        names = {target.address[0] for target in targets}
        absent = sum(field.is_required() and name not in names for name, field in fields.items())
        exact = sum(name_and_unit(as_text(cell))[0] in fields for cell in headers)
        return len(targets), exact, -absent

    def is_possible(kind: str) -> bool:
        """Returns whether the table can be of this kind. A table of plans must have an outline."""
        targets = (target_of(KINDS[kind], as_text(cell)) for cell in headers)
        return not has_outline(KINDS[kind]) or any(target and target.shape.is_outline for target in targets)

    return max(filter(is_possible, KINDS), key=merit)


def is_units_row(row: Sequence[Any], headers: Sequence[Any] = ()) -> bool:
    """Returns whether a row has mostly units, no numbers and no member's name. T1 and M could be read as units."""
    names = (as_text(cell) for header, cell in zip(headers, row, strict=False) if _heads_names(header))
    if any(folded(name).strip("[]():–—") not in ("", "unit", "units", "text") for name in names):
        return False
    cells = [as_text(cell).strip(" []()") for cell in row if not is_blank(cell)]
    units = sum(is_unit(cell) for cell in cells)
    return 2 * units >= len(cells) > 0 and not any(cell.lstrip("-+.")[:1].isdigit() for cell in cells)
