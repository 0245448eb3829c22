"""A table in a sheet: which field each column gives, in which unit, and which rows are members."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile, zip_longest
from typing import Any

from slabcheck._basics.errors import Fault
from slabcheck._files.reading.columns import TableColumn, number_texts, records_of
from slabcheck._files.reading.grids import HEADER_WITHIN, Grid, column_letter, filled_rows, is_blank
from slabcheck._files.reading.group_headings import lost_headings
from slabcheck._files.reading.headers import CASE, is_units_row
from slabcheck._files.reading.load_levels import is_characteristic, unfactored
from slabcheck._files.reading.names import (
    Target,
    folded,
    is_place,
    member_target,
    near_field,
    no_field,
    target_of,
)
from slabcheck._files.reading.other_rows import other_rows
from slabcheck._files.reading.remarks import why_not_remarks
from slabcheck._files.reading.titles import (
    as_title,
    group_units,
    has_bare_numbers,
    ignored_units,
    is_member,
    is_unit_of,
)
from slabcheck._files.reading.values import as_text
from slabcheck._notation.numbers import Decimals, number_and_rest, plain, quoted
from slabcheck._notation.systems import System, unit_in
from slabcheck._notation.units import same_unit
from slabcheck.model import KINDS
from slabcheck.model.member import Member, Part
from slabcheck.model.shapes import FieldShape, has_outline

_TEXT = FieldShape("text")
_NO_COLUMN = "is missing. Add this column to the table, and fill it in."
_EMPTY_COLUMN = "is missing in every row. Fill in the empty cells of this column."


class Table:
    unused_columns_note = "kept as remarks"

    def __init__(
        self, grid: Grid, header: int, part: type[Part], system: System = "si", defaults: Collection[str] = ()
    ) -> None:
        self.grid, self.header, self.part, self.system = grid, header, part, system
        self.faults: list[Fault] = []
        self.warnings: list[str] = []
        self.misnamed: set[str] = set()
        """Fields whose column has a fault."""
        self.empty: set[str] = set()
        """Fields whose column has a header, but no value."""
        headers = grid.rows[header]
        self.indices = [index for index in filled_rows(grid) if index > header and grid.rows[index] != headers]
        has_units = self.indices and is_units_row(grid.rows[self.indices[0]], headers)
        below = self._units_in(self.indices.pop(0)) if has_units else []
        titles = list(takewhile(lambda index: index < header, filled_rows(grid)))
        has_units = titles and is_units_row(grid.rows[titles[-1]], headers)
        above = self._units_in(titles.pop()) if has_units else []
        self.grid.fill_merged_cells(range(self.indices[0] if self.indices else len(grid.rows), len(grid.rows)))
        headings = self._without_other_rows(defaults)
        body = [grid.rows[index] for index in self.indices]
        if grid.separator:
            self._check_row_lengths(headers, body)
        self.columns: list[TableColumn] = []
        self.unused: list[str] = []
        for number, cells in enumerate(zip_longest(headers, above, below, *body, fillvalue="")):
            self._add_column(number, plain(as_text(cells[0])), cells[1:3], cells[3:])
        if titles:
            self._take_group_units(titles[-1])
        targets = {column.number: column.target for column in self.columns}
        self._check_titles(titles, targets, body[:HEADER_WITHIN])
        for index, text in headings.items():
            self._check_title_units([text], grid.place(index))
        if grid.name:
            self._check_title_units([as_title(grid.name)], f"the name of the sheet {grid.name}")
        if body:
            self._check_meanings(titles, headings, targets, body[0])
        for units in (above, below):
            self._check_shared_units(units, targets)
        if self.unused:
            where = f" in sheet {grid.name}" if grid.name else ""
            self.warnings.append(f"Unused columns{where}, {self.unused_columns_note}: {', '.join(self.unused)}.")

    def _units_in(self, index: int) -> list[str]:
        self.grid.fill_merged_cells(range(index, index + 1))
        units = [plain(as_text(cell)).replace("—", "-").strip(" []()") for cell in self.grid.rows[index]]
        return ["" if unit == "-" else unit for unit in units]

    def _check_titles(self, titles: list[int], targets: dict[int, Target], body: list[list[Any]]) -> None:
        for index in titles:
            row, place = self.grid.rows[index], self.grid.place(index)
            if is_member(row, targets, body):
                message = (
                    "looks like a member, but is above the header. Was the header sorted with the other rows? "
                    "Move it up."
                )
                self.faults.append(Fault(message, place=place))
            else:
                self._check_title_units(row, place)

    def _check_title_units(self, title: Sequence[Any], place: str) -> None:
        targets = {column.number: column.target for column in self.columns}
        if any(ignored_units(title, targets, self.system)):
            # A column whose cells all have their own unit is read rightly.
            for column in self.columns:
                if not has_bare_numbers(column.cells):
                    targets[column.number] = replace(column.target, unit=column.target.shape.unit)
            self.faults += [Fault(message, place=place) for message in ignored_units(title, targets, self.system)]

    def _check_meanings(
        self, titles: list[int], headings: dict[int, str], targets: dict[int, Target], first_row: list[Any]
    ) -> None:
        """Refuse the texts around the table that say that a column is something else than its header names."""
        grid = self.grid
        # A transposed table may have headings both beside its fields and between them.
        groups = titles[-2 if grid.labels else -1 :]
        lost = [
            Fault(message, place=grid.place(index))
            for index in groups
            for message in lost_headings(grid, index, self.header, self.part, targets, first_row)
        ]
        self.faults += lost
        texts = {grid.place(index): [as_text(cell) for cell in grid.rows[index]] for index in titles}
        for index in groups:
            # Characteristic values is a correct heading above f_ck or V_G.
            own = {number for number, target in targets.items() if is_characteristic(target.name)}
            texts[grid.place(index)] = [as_text(cell) for at, cell in enumerate(grid.rows[index]) if at not in own]
        texts |= {grid.place(index): [text] for index, text in headings.items()}
        texts[f"the name of the sheet {grid.name}"] = [grid.name.replace("_", " ")]
        found = () if lost else unfactored(texts, [target.name for target in targets.values()])
        self.faults += [Fault(message, place=place) for place, message in found]

    def _check_shared_units(self, units: list[str], targets: dict[int, Target]) -> None:
        """Refuse a unit that was centred or merged over V_G and V_Q. In a CSV file it is only under the first."""
        for (number, one), (next_number, other) in pairwise(targets.items()):
            unit, own = units[number] if number < len(units) else "", other.shape.unit
            are_a_pair = next_number == number + 1 and one.name.split("_")[0] == other.name.split("_")[0]
            is_as_if_bare = same_unit(unit, unit_in(self.system, own))
            if unit and are_a_pair and own == one.shape.unit != "" and not other.unit and not is_as_if_bare:
                problem = f"has no unit, while {one.name} beside it is in {quoted(unit)}. Give it its own unit."
                self._refuse_column(other.name, problem, str(other.address[0]))

    def _without_other_rows(self, defaults: Collection[str]) -> dict[int, str]:
        """Drop the totals, sub-headings and notes. Returns the texts of the last two, by their row."""
        targets = {
            number: target
            for number, cell in enumerate(self.grid.rows[self.header])
            if (target := target_of(self.part, plain(as_text(cell)))) and target.address[0] != "remarks"
        }
        id_at = next((number for number, target in targets.items() if target.address == ("id",)), None)
        if id_at is None or not issubclass(self.part, Member):
            return {}
        del targets[id_at]
        given = {target.address[0] for name in defaults if (target := target_of(self.part, name))}
        defaulted = {number for number, target in targets.items() if target.address[0] in given}
        headers = [folded(as_text(cell)) for cell in self.grid.rows[self.header]]
        case_at = next((number for number, name in enumerate(headers) if self._names_cases(name)), None)
        others = other_rows(self.grid, self.indices, id_at, case_at, targets.keys(), defaulted)
        self.indices = [index for index in self.indices if index not in others]
        self.faults += others.faults.values()
        self.warnings += others.warnings(self.grid)
        return others.texts

    def _names_cases(self, header: str) -> bool:
        return folded(header) in (CASE, "loadcase") and "cases" in self.part.model_fields

    def _take_group_units(self, index: int) -> None:
        """Give a column without a unit that of the heading above its group."""
        units = group_units(self.grid, index, len(self.grid.rows[self.header]))
        bare = [column for column in self.columns if column.target.shape.unit and not column.target.unit]
        taken = {
            column.number: unit
            for column in bare
            if (unit := units.get(column.number, "")) and is_unit_of(unit, column.target.shape.unit)
        }
        is_merged = any(top == index and left < right for (top, left), (_, right) in self.grid.merged)
        for column in bare:
            unit = taken.get(column.number, "")
            # Without merged cells, a heading may be centred, and so meant for a column before it too.
            is_in_doubt = (
                unit
                and not is_merged
                and any(other.number not in taken and is_unit_of(unit, other.target.shape.unit) for other in bare)
            )
            if unit and not is_in_doubt and not same_unit(unit, unit_in(self.system, column.target.shape.unit)):
                column.target = replace(column.target, unit=unit)

    def _check_row_lengths(self, headers: list[Any], body: list[list[Any]]) -> None:
        width = max(number for number, name in enumerate(headers, 1) if not is_blank(name))
        short = []
        for index, row in zip(self.indices, body, strict=True):
            if len(row) < width:
                short.append(index)
            elif len(row) > len(headers) or (self.grid.separator == "," and not all(map(is_blank, row[width:]))):
                cause = "a decimal comma, or a comma in a text" if self.grid.separator == "," else "a separator"
                message = f"has {len(row)} cells under {width} headers. Does a value contain {cause}? Put it in quotes."
                self.faults.append(Fault(message, place=self.grid.place(index)))
        if short:
            self.warnings.append(
                f"{len(short)} of the rows, first {self.grid.place(short[0])}, end before the last column. Their last "
                "cells are taken as empty: check that the file is complete."
            )

    def _add_column(self, number: int, name: str, units: Sequence[str], cells: Sequence[Any]) -> None:
        is_empty = all(map(is_blank, cells))
        if is_empty and not name:
            return
        target = target_of(self.part, name)
        is_coordinate = target and target.shape.form == "number" and is_place(self.part, target.name)
        if is_coordinate and not is_empty and not any(number_and_rest(as_text(cell)) for cell in cells):
            target = None  # the names of grid lines
        if self._names_cases(name):
            target = Target((CASE,), _TEXT)
        elif target is None:
            target = self._remark(name or f"column {column_letter(number)}", cells, is_empty, units)
            if target is None:
                return
        elif target.address == ("remarks",):
            self.unused += [quoted(name)] * (not is_empty)
            target = Target(("remarks", "remarks"), _TEXT)
        problem = ""
        for unit in filter(None, units):
            if target.unit and not same_unit(unit, target.unit):
                problem = f"has two units, {quoted(target.unit)} and {quoted(unit)}. Keep one."
            target = replace(target, unit=target.unit or unit)
        if any(column.target.address == target.address for column in self.columns):
            if target.address[0] == "remarks":
                target = Target(("remarks", f"{name} ({column_letter(number)})"), _TEXT)
            else:
                problem = f"is a duplicate: two columns give {target.name}. Keep one."
        if problem := problem or target.unit_fault():
            self._refuse_column(name, problem, str(target.address[0]))
        elif is_empty:
            self.empty.add(str(target.address[0]))
        else:
            self.columns.append(TableColumn(number, target, cells))

    def _remark(self, name: str, cells: Sequence[Any], is_empty: bool, units: Sequence[str]) -> Target | None:
        takes_remarks = "remarks" in self.part.model_fields
        near = near_field(self.part, name)
        remedy = f" If it contains your own remarks, name it 'remarks.{name}'." * takes_remarks
        # Outline and Zones are likely headers of remarks.
        is_of_another_kind = any(member_target(member, name) for member in KINDS.values() if not has_outline(member))
        if near != "remarks" and (near or is_of_another_kind or not takes_remarks):
            self._refuse_column(name, no_field(name, self.part) + remedy, (near or "").split(".")[0])
            return None
        if problem := why_not_remarks(self.part, name, max(units), cells):
            self._refuse_column(name, problem + remedy, "")
            return None
        self.unused += [quoted(name)] * (not is_empty)
        return Target(("remarks", name), _TEXT)

    def _refuse_column(self, name: str, problem: str, field: str) -> None:
        self.faults.append(Fault(problem, place=self.grid.place(self.header), field=name))
        self.misnamed.add(field)

    def absent_columns(self) -> dict[str, Fault]:
        """Returns the fault of each required field that no row has."""
        given = {column.target.address[0] for column in self.columns} | self.misnamed
        place = self.grid.place(self.header)
        return {
            name: Fault(_EMPTY_COLUMN if name in self.empty else _NO_COLUMN, place=place, field=name)
            for name, field in self.part.model_fields.items()
            if field.is_required() and name not in given
        }

    def number_texts(self) -> Iterator[str]:
        """Returns the distinct texts that should be numbers. They show the file's decimal mark."""
        for column in self.columns:
            yield from number_texts(column.target.shape, column.cells)

    def records(self, decimals: Decimals) -> list[dict[Any, Any]]:
        """Returns a record for each row, with the model's own names and units."""
        return records_of(self.columns, len(self.indices), decimals)
