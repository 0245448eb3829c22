"""Another program's table, rewritten by a mapping as a table of members."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any

from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._files.importing.absent_shear import mark_absent_shear
from slabcheck._files.importing.mapping import JOINED, TableMapping, bare
from slabcheck._files.importing.plates.export import listed
from slabcheck._files.importing.row_choice import matches
from slabcheck._files.reading.document import Document, Unreadable
from slabcheck._files.reading.grids import HEADER_WITHIN, Grid, csv_grid, filled_rows, is_blank
from slabcheck._files.reading.headers import is_units_row, known_headers
from slabcheck._files.reading.names import folded, name_and_unit, target_of
from slabcheck._files.reading.other_rows import is_total_alone
from slabcheck._files.reading.remarks import units_among, why_not_remarks
from slabcheck._files.reading.sheets import document_of
from slabcheck._files.reading.titles import group_units, is_unit_of
from slabcheck._files.reading.values import as_text
from slabcheck._files.reading.workbook_file import SUFFIXES, workbook_grids
from slabcheck._notation.numbers import quoted
from slabcheck._notation.units import force_in, same_kind, same_unit
from slabcheck.model import KINDS

# One letter after an underscore is an index.
_LAST_WORD = re.compile(r"(?:[ ,]|_(?=..))([^ ,_]+)$")
_PART_MISSING = Unreadable(
    "lacks one of the cells that make it. If a value is written only in its first row, list its column under "
    "`fill_down` in the mapping."
)


def mapped_document(mapping: TableMapping, path: Path) -> Document:
    sheets = [_Sheet(mapping, grid, index) for grid, index in _tables(mapping, path)]
    grids = [sheet.renamed() for sheet in sheets]
    notes = [*mapping.rows.notes(), *_not_taken(sheets)]
    document = document_of(grids, kind=mapping.kind, defaults=mapping.defaults)
    document.warnings += notes
    fields = (to for own in mapping.columns.values() for to in own if to.startswith("-"))
    turned = {target.name for to in fields if (target := target_of(KINDS[mapping.kind], bare(to)))}
    for own in document.get(mapping.kind, ()):
        for values in (own, *own.get("cases", ())):
            for name in turned:
                if isinstance(values.get(name), int | float):
                    values[name] = -values[name]
    mark_absent_shear(document)
    return document


def _not_taken(sheets: Sequence["_Sheet"]) -> Iterator[str]:
    taken = {id for sheet in sheets for id in sheet.ids[True]}
    if ids := [id for sheet in sheets for id in sheet.ids[False] if id and id not in taken]:
        yield f"These have no row left, and are not checked: {listed(dict.fromkeys(ids))}."
    if names := [quoted(name) for sheet in sheets for name in sheet.unused_quantities]:
        yield f"These columns look like quantities, but the mapping does not use them: {listed(dict.fromkeys(names))}."


def _columns_in(mapping: TableMapping, row: Sequence[Any], above: Sequence[Any] = ()) -> dict[int, str]:
    """Returns the mapping's headers by their column. A header may have a unit, and may begin in the row above."""
    headers, found = {folded(header): header for header in mapping.headers}, {}
    for number, (top, cell) in enumerate(zip_longest(above, row, fillvalue="")):
        texts = as_text(cell), f"{as_text(top)} {as_text(cell)}"
        spellings = (folded(one) for text in texts for one in (text, name_and_unit(text)[0]))
        if header := next(filter(None, map(headers.get, spellings)), None):
            found[number] = header
    return found


def _row_above(grid: Grid, index: int) -> int | None:
    return max((one for one in islice(filled_rows(grid), HEADER_WITHIN) if one < index), default=None)


def _columns_at(mapping: TableMapping, grid: Grid, index: int) -> dict[int, str]:
    own, above = _columns_in(mapping, grid.rows[index]), _row_above(grid, index)
    if above is None or not own:
        return own
    further = _columns_in(mapping, grid.rows[index], grid.rows[above])
    return own | {number: header for number, header in further.items() if header not in own.values()}


def _tables(mapping: TableMapping, path: Path) -> list[tuple[Grid, int]]:
    """Returns the sheets to read, each with its header row."""

    def is_named(name: str, pattern: str) -> bool:
        return folded(name) == folded(pattern) or matches(name, pattern)

    def count(table: tuple[Grid, int]) -> int:
        return len(set(_columns_at(mapping, *table).values()))

    patterns = mapping.sheets if path.suffix.lower() in SUFFIXES else []
    if path.suffix.lower() in SUFFIXES:
        grids = workbook_grids(path, lambda name: not patterns or any(is_named(name, one) for one in patterns))
    else:
        grids = [csv_grid(path, lambda row: len(set(_columns_in(mapping, row).values())))]
    rows = ([(grid, index) for index in islice(filled_rows(grid), HEADER_WITHIN)] for grid in grids)
    tables = [max(own, key=count) for own in rows if own]
    for pattern in patterns:
        if not any(is_named(grid.name, pattern) for grid, _ in tables):
            raise InputError(f"has no filled sheet named {quoted(pattern)}.")
    if not tables:
        raise InputError("is empty.")
    if not patterns:
        if len(whole := [table[0].name for table in tables if count(table) == len(mapping.headers)]) > 1:
            raise InputError(
                f"has these columns in several sheets: {', '.join(sorted(whole))}. Name one with `sheet:`, or several "
                'with a list or a pattern: `sheet: "*"`.'
            )
        tables = [max(tables, key=count)]
    for grid, index in tables:
        if absent := set(mapping.headers) - set(_columns_at(mapping, grid, index).values()):
            headers = [as_text(cell) for cell in grid.rows[index] if not is_blank(cell)]
            place = f"sheet {grid.name}" * (len(tables) > 1)
            raise InputError(
                Fault(f"has no column {quoted(name)}. {suggestion(name, headers)}", place=place)
                for name in sorted(absent)
            )
    return tables


class _Sheet:
    def __init__(self, mapping: TableMapping, grid: Grid, header: int) -> None:
        self.mapping, self.grid, self.header, self.member = mapping, grid, header, KINDS[mapping.kind]
        self.columns = _columns_at(mapping, grid, header)
        above = _row_above(grid, header)
        self.group_units = {} if above is None else group_units(grid, above, len(grid.rows[header]))
        self.sources: dict[str, list[int]] = defaultdict(list)
        """By field, its columns in the mapping's order."""
        for name, fields in mapping.columns.items():
            for field in fields:
                self.sources[bare(field)] += [number for number, own in self.columns.items() if own == name]
        self.sources |= {field: self.sources[field] for field in mapping.sheet_name}
        firsts = {bare(fields[0]) for fields in mapping.columns.values()}
        self.added = [
            field
            for field, numbers in self.sources.items()
            if field not in firsts or field in mapping.sheet_name or (field in JOINED and len(numbers) > 1)
        ]
        """The fields that get a new column, before the sheet's own."""
        self.ids: dict[bool, dict[str, None]] = {True: {}, False: {}}
        """Those of the rows that are read, and of the others."""
        self.unused_quantities: list[str] = []

    def renamed(self) -> Grid:
        grid, shift = self.grid, len(self.added)
        original = list(grid.rows[self.header])
        below = [index for index in filled_rows(grid) if index > self.header and grid.rows[index] != original]
        # A title that repeats some fields' names must not be taken for the header.
        titles = [
            [
                cell if known_headers(row, self.member) < 2 or not known_headers([cell], self.member) else ""
                for cell in row
            ]
            for row in grid.rows[: self.header]
        ]
        rows = [[*[""] * shift, *row] for row in titles]
        added = [field if field in JOINED else self._with_unit(field, self.sources[field][0]) for field in self.added]
        rows.append([*added, *map(self._header, range(max(len(original), max(self.columns) + 1)))])
        rows += [[] for _ in grid.rows[self.header + 1 :]]
        if below and is_units_row(units := grid.rows[below[0]]):
            own_units = ["" if field in JOINED else _cell(units, self.sources[field][0]) for field in self.added]
            rows[below.pop(0)] = [*own_units, *units]
        grid.fill_merged_cells(range(below[0] if below else len(rows), len(rows)))
        last: dict[int, Any] = {}
        for index in below:
            rows[index] = self._row(list(grid.rows[index]), last)
        self._check_other_columns(rows[self.header], [rows[index] for index in below if rows[index]])
        merged = [
            ((top, left + shift), (bottom, right + shift))
            for (top, left), (bottom, right) in grid.merged
            if not below or top < below[0]
        ]
        return replace(grid, rows=rows, merged=merged)

    def _check_other_columns(self, headers: list[str], body: list[list[Any]]) -> None:
        """Refuse a column of units that would not be applied, and note the quantities that are not used."""
        targets = [target for header in headers if (target := target_of(self.member, header))]
        forces = {force_in(one.unit or one.shape.unit) for one in targets} - {None}
        for number, header in enumerate(headers):
            if (name := header.removeprefix("remarks.")) == header or number - len(self.added) in self.columns:
                continue
            texts = {_text(row, number).strip(" []()") for row in body}
            units = units_among(name, texts)
            if other := [unit for unit in units if force_in(unit) and forces - {force_in(unit)}]:
                raise InputError(
                    f"the column {quoted(name)} names the unit {quoted(other[0])}, which would not be applied. Give "
                    "each load its unit in the mapping, and read only the rows with that unit."
                )
            self.unused_quantities += [name] * bool(not units and why_not_remarks(self.member, name, "", list(texts)))

    def _row(self, row: list[Any], last: dict[int, Any]) -> list[Any]:
        """Returns the row with its added cells, or no cells if it is left out. `last` has the values to fill down."""
        filled = {cell for cell in row if not is_blank(cell)}
        if len(filled) == 1 and isinstance(next(iter(filled)), str):
            # A heading or a note. It may name a unit, so it is judged with the table.
            own = {at for at, header in self.columns.items() if header in self.mapping.fill_down and _text(row, at)}
            last |= {at: row[at] for at in own}
            return [*[""] * len(self.added), *row]
        ids = [_text(row, number) for number in self.sources.get("id", ())]
        if not all(ids) and any(map(is_total_alone, ids)):
            # Its sums include the rows that are left out, so only its label is kept.
            label = " ".join(filter(None, ids))
            return [label, *[""] * (len(self.added) + len(row) - 1)]
        for number, header in self.columns.items():
            if header in self.mapping.fill_down and number < len(row):
                row[number] = last[number] = last.get(number, "") if is_blank(row[number]) else row[number]
        is_taken = self.mapping.rows.takes({header: _text(row, number) for number, header in self.columns.items()})
        self.ids[is_taken][" ".join(_text(row, number) for number in self.sources.get("id", ())).strip()] = None
        return [*(self._added_cell(field, row) for field in self.added), *row] if is_taken else []

    def _added_cell(self, field: str, row: list[Any]) -> Any:
        numbers = self.sources[field]
        if field not in JOINED:
            return _cell(row, numbers[0])
        if broken := [cell for at in numbers if not isinstance(cell := _cell(row, at), str | int | float)]:
            return broken[0]  # an error or a date, which is refused later
        parts = [_text(row, number) for number in numbers]
        if field == "id" and not all(parts):
            return _PART_MISSING if any(parts) else ""
        return " ".join(filter(None, [self.grid.name * (field in self.mapping.sheet_name), *parts]))

    def _header(self, number: int) -> str:
        text = _text(self.grid.rows[self.header], number)
        fields = self.mapping.columns.get(self.columns.get(number, ""), [])
        if fields and bare(fields[0]) not in self.added:
            return self._with_unit(bare(fields[0]), number)
        name = name_and_unit(text)[0]
        # Another program's Mx is seldom our M_x, so only the exact name counts.
        is_field = name in self.member.model_fields and not fields and name not in self.sources
        return text if is_field or not (name or fields) else f"remarks.{text or self.columns[number]}"

    def _with_unit(self, field: str, number: int) -> str:
        header = _text(self.grid.rows[self.header], number) or self.columns[number]
        unit, stated, group = name_and_unit(header)[1], name_and_unit(field)[1], self.group_units.get(number, "")
        in_file = unit or group * same_kind(group, stated)
        if in_file and stated and folded(in_file) != folded(stated) and not same_unit(in_file, stated):
            raise InputError(
                f"the column {quoted(header)} is in {in_file}, but the mapping says {stated}. Remove that unit."
            )
        target, last = target_of(self.member, field), _LAST_WORD.search(header)
        own = target.shape.unit if target and not (in_file or stated) else ""
        if own and last and is_unit_of(last[1], own) and not same_unit(last[1], own):
            raise InputError(
                f"the column {quoted(header)} seems to be in {last[1]}, but would be read in {own}. Give its unit in "
                f"the mapping, such as '{field} [{last[1]}]'."
            )
        return f"{field} [{unit}]" if unit and not stated else field


def _cell(row: Sequence[Any], number: int) -> Any:
    return row[number] if number < len(row) else ""


def _text(row: Sequence[Any], number: int) -> str:
    return as_text(_cell(row, number)).strip()
