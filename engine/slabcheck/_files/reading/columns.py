"""From the cells of a table's columns to values in the model's units."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from slabcheck._basics.progress import track
from slabcheck._files.reading.document import Unreadable
from slabcheck._files.reading.grids import is_blank
from slabcheck._files.reading.names import (
    Target,
)
from slabcheck._files.reading.points import corners_in
from slabcheck._files.reading.values import as_text, put, tidy, with_lists
from slabcheck._notation.numbers import Decimals
from slabcheck.model.shapes import FieldShape

NOTHING = "none"
"""In a cell it removes a default, as null does in YAML."""
_EMPTY = object()
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?")


@dataclass
class TableColumn:
    number: int
    target: Target
    cells: Sequence[Any]


def records_of(columns: Sequence[TableColumn], count: int, decimals: Decimals) -> list[dict[Any, Any]]:
    """Returns a record for each of `count` rows."""
    records: list[dict[Any, Any]] = [{} for _ in range(count)]
    for column in track(columns, "Reading columns"):
        address, values = column.target.address, _values(column, decimals)
        name, is_flat = address[0], len(address) == 1
        for record, value in zip(records, values, strict=True):
            if value is _EMPTY:
                continue
            if is_flat and name not in record:
                record[name] = value
            else:
                put(record, address, value)
    if any(isinstance(step, int) for column in columns for step in column.target.address):
        return [with_lists(record) for record in records]
    return records


def number_texts(shape: FieldShape, cells: Sequence[Any]) -> Iterator[str]:
    texts = dict.fromkeys(cell for cell in cells if type(cell) is str)
    if shape.form == "number":
        yield from texts
    elif shape.form == "list" and shape.item.form == "number":
        for text in texts:
            items = (text.strip("[]() ") if shape.is_point else text).replace(", ", " ").replace(";", " ").split()
            yield from (item for item in items if len(items) > 1 or "," not in item)
    elif shape.is_outline:
        for text in texts:
            with suppress(ValueError):
                yield from number_texts(shape.item, corners_in(text))


def _values(column: TableColumn, decimals: Decimals) -> list[Any]:
    target = column.target
    shape, is_remark = target.shape, target.address[0] == "remarks"
    may_be_nothing = (shape.optional or shape.form == "list") and shape.form != "text" and NOTHING not in shape.choices
    as_they_are = shape.form == "number" and target.unit in ("", shape.unit) and decimals.system == "si"
    unit = "" if as_they_are else target.unit

    def value(cell: Any) -> Any:
        if is_blank(cell):
            return _EMPTY
        if is_remark:
            return _EMPTY if isinstance(cell, Unreadable) else as_text(cell).strip()
        if may_be_nothing and isinstance(cell, str) and cell.strip().lower() == NOTHING:
            return None if shape.optional else []
        return tidy(cell, shape, decimals, unit)

    # Each distinct text is read once.
    texts = {cell for cell in column.cells if type(cell) is str}
    known: dict[str, Any] = {}
    if as_they_are and decimals.mark == ".":
        known = {text: float(text) for text in filter(_PLAIN_NUMBER.fullmatch, texts)}
    known |= {text: value(text) for text in texts - known.keys()}
    return [
        known[cell] if type(cell) is str else cell if as_they_are and type(cell) is float else value(cell)
        for cell in column.cells
    ]
