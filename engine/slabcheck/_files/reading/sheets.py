"""From the sheets of a workbook, or the one table of a CSV file or a DataFrame, to a model's mapping."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from slabcheck._basics.errors import Fault, InputError
from slabcheck._files.reading.arranging import arranged, fields_below, is_heading
from slabcheck._files.reading.bare_numbers import bare_number_warnings, typed_in_table
from slabcheck._files.reading.columns import number_texts
from slabcheck._files.reading.document import Address, Document, Unreadable
from slabcheck._files.reading.grids import Grid, filled_rows, is_blank
from slabcheck._files.reading.group_headings import lost_headings
from slabcheck._files.reading.headers import CASE, header_row, is_units_row, known_headers
from slabcheck._files.reading.load_cases import with_cases
from slabcheck._files.reading.names import Target, folded, kind_named, name_and_unit, target_of
from slabcheck._files.reading.part_sheets import PartSheet, part_sheets
from slabcheck._files.reading.part_table import PartTable
from slabcheck._files.reading.plate_exports import PlateResults, program_of
from slabcheck._files.reading.roles import NO_HEADER, SETTINGS, roles_of
from slabcheck._files.reading.table import Table
from slabcheck._files.reading.titles import has_bare_numbers, ignored_units
from slabcheck._files.reading.values import as_text
from slabcheck._notation.numbers import Decimals
from slabcheck.model import KINDS, Deviation


class ExportedTables(InputError):
    """The file is not a model, but can be imported."""

    reader = "etabs"


class SafWorkbook(ExportedTables):
    reader = "saf"


def is_saf_sheet(name: str) -> bool:
    return folded(name) in ("structuralpointconnection", "structuralsurfacemember", "structuralcurvemember")


def document_of(grids: Sequence[Grid], kind: str = "", defaults: Mapping[str, Any] | None = None) -> Document:
    """Returns the model's mapping. With `kind`, the sheets are one table, which may lack columns."""
    if not kind and not any(kind_named(grid.name) for grid in grids) and any(map(_is_exported_table, grids)):
        raise ExportedTables("is a table export of ETABS. Make a model of it first, with `slabcheck import`.")
    if any(is_saf_sheet(grid.name) for grid in grids):
        raise SafWorkbook("is a SAF file. Make a model of it first, with `slabcheck import`.")
    if not kind and not any(kind_named(grid.name) for grid in grids) and (program := program_of(grids)):
        raise PlateResults(f"contains plate results of {program}. Make a model of it first, with `slabcheck import`.")
    document = Document({"defaults": defaults} if defaults else {})
    document.members_are_tidy = True
    document.warnings = [warning for grid in grids for warning in grid.warnings]
    tables: list[tuple[str, Table]] = []
    part_tables: list[PartTable] = []
    places: dict[Address, str] = {}
    filled = [grid for grid in grids if next(filled_rows(grid), None) is not None]
    roles = [(kind, grid) for grid in grids] if kind else list(roles_of(_arranged(filled), document))
    # The settings come first, because they say the units of the tables.
    for role, grid in sorted(roles, key=lambda one: one[0] not in SETTINGS):
        if isinstance(role, PartSheet):
            part_tables += _part_table(role, grid, document)
            continue
        if role in SETTINGS:
            _read_settings(role, grid, document, places)
            continue
        part = KINDS.get(role, Deviation)
        if (header := header_row(grid, part)) is None:
            document.faults.append(Fault(NO_HEADER, place=f"sheet {grid.name}"))
        else:
            tables.append((role, Table(grid, header, part, document.system, document.get("defaults", ()))))
    for role, grid in roles:
        if role in SETTINGS and not kind:
            document.faults += [*_units_above_settings(grid, document), *_headings_among_settings(grid)]
    every_table = [*(table for _, table in tables), *part_tables]
    texts = chain(
        *(table.number_texts() for table in every_table), _number_texts({} if kind else document.get("defaults", {}))
    )
    # Commas between the cells suggest a decimal point, and so does input from Python.
    document.decimals = Decimals.judged(texts, "." * any(grid.separator == "," or not grid.first_row for grid in grids))
    document.decimals = replace(document.decimals, system=document.system)
    document.warnings += bare_number_warnings(typed_in_table(table, document) for table in every_table)
    if kind:
        _read_tables(kind, [table for _, table in tables], document, places)
    for role, table in () if kind else tables:
        _read_tables(role, [table], document, places)
        if table.indices:
            _refuse_absent_columns(role, table, document)
    for part_table in part_tables:
        _read_parts(part_table, document, places)

    def place(address: Address) -> str:
        return next((places[address[:n]] for n in range(len(address), 0, -1) if address[:n] in places), "")

    document.place = place
    return document


def _arranged(grids: Sequence[Grid]) -> list[Grid]:
    """Returns the sheets, with those that may be tables of members in the plain layout."""
    has_named_sheets = any(kind_named(grid.name) for grid in grids)
    return [
        arranged(grid)
        if kind_named(grid.name) or not (has_named_sheets or (folded(grid.name) in SETTINGS and len(grids) > 1))
        else grid
        for grid in grids
    ]


def _is_exported_table(grid: Grid) -> bool:
    """Returns whether the sheet is an ETABS table, which has a title and no column of ids."""
    title = as_text(grid.rows[0][0]) if grid.rows and grid.rows[0] else ""
    return title.startswith("TABLE:") and not any("id" in row for row in grid.rows[:3])


def _read_tables(role: str, tables: Sequence[Table], document: Document, places: dict[Address, str]) -> None:
    """Read tables among which a member's cases may be spread."""
    for table in tables:
        document.faults += table.faults
        document.warnings += [warning for warning in table.warnings if warning not in document.warnings]
        document.reported |= {(role, name) for name in table.misnamed}
    records = [record for table in tables for record in table.records(document.decimals)]
    row_places = [table.grid.place(index) for table in tables for index in table.indices]
    members = document.setdefault(role, [])
    if any(column.target.address == (CASE,) for table in tables for column in table.columns):
        records, rows, faults = with_cases(records, tables[0].part, row_places)
        document.faults += faults
        for number, own in enumerate(rows, len(members)):
            places.update({(role, number, "cases", case): row_places[row] for case, row in enumerate(own)})
        row_places = [row_places[own[0]] for own in rows]
    places.update({(role, number): place for number, place in enumerate(row_places, len(members))})
    members += records


def _refuse_absent_columns(role: str, table: Table, document: Document) -> None:
    elsewhere = [sheet.field for sheet in part_sheets(role)] if role in KINDS else []
    for name, fault in table.absent_columns().items():
        if name not in elsewhere and not _has_default(document, name):
            document.faults.append(fault)
            document.reported.add((role, name))


def _has_default(document: Document, *steps: str) -> bool:
    given = (folded(name_and_unit(key)[0]).split(".") for key in document.get("defaults", {}))
    return any(own[: len(steps)] == list(map(folded, steps)) for own in given)


def _part_table(sheet: PartSheet, grid: Grid, document: Document) -> list[PartTable]:
    if (header := header_row(grid, sheet.row)) is not None:
        return [PartTable(grid, header, sheet, document.system)]
    names = [sheet.owner, *(name for name, field in sheet.row.model_fields.items() if field.is_required())]
    message = f"has no header row. It needs a row that names the columns: {', '.join(names)}."
    document.faults.append(Fault(message, place=f"sheet {grid.name}"))
    document.reported.add((sheet.kind, sheet.field))
    return []


def _read_parts(table: PartTable, document: Document, places: dict[Address, str]) -> None:
    sheet = table.sheet
    for name, fault in table.absent_columns().items() if table.indices else ():
        if not _has_default(document, sheet.field, name):
            table.faults.append(fault)
    table.add_to_members(document, places)
    document.faults += table.faults
    document.warnings += table.warnings
    if table.faults:
        document.reported.add((sheet.kind, sheet.field))


def _read_settings(role: str, grid: Grid, document: Document, places: dict[Address, str]) -> None:
    settings = document if role == "model" else document.setdefault(role, {})
    for index, name, value, unit in _settings(grid):
        name = as_text(name).strip()
        key = f"{name} [{unit}]" if unit not in ("", "-") and not name_and_unit(name)[1] else name
        fault = Fault("", place=grid.place(index), field=name)
        if key in settings:
            document.faults.append(replace(fault, message="is given twice. Keep one."))
        elif unit not in ("", "-") and name_and_unit(key)[1] != unit:
            document.faults.append(replace(fault, message=f"has a second unit, '{unit}', beside it. Keep one."))
        elif not is_blank(value):
            settings[key] = value
            fields = {target.address[0] for member in KINDS.values() if (target := target_of(member, key))}
            for field in {key, folded(key), *fields}:
                places[(role, field) if role == "defaults" else (field,)] = fault.place


def _units_above_settings(grid: Grid, document: Document) -> Iterator[Fault]:
    """Returns the faults of titles that name other units than the sheet's bare numbers would be read in."""
    targets: dict[int, Target] = {}
    settings = list(_settings(grid))
    for _, name, value, unit in settings:
        target = next(filter(None, (target_of(member, as_text(name)) for member in KINDS.values())), None)
        if target and not unit and has_bare_numbers([value]):
            targets[len(targets)] = target
    for index in filled_rows(grid):
        texts = [cell for cell in grid.rows[index] if not is_blank(cell)]
        if len(texts) == 1 and not known_headers(texts) and all(index != one[0] for one in settings):
            yield from (Fault(one, place=grid.place(index)) for one in ignored_units(texts, targets, document.system))


def _headings_among_settings(grid: Grid) -> Iterator[Fault]:
    """Returns the faults of headings that change the meaning of the settings below them, as Drop panel does of h."""
    settings = {index: (as_text(name), value) for index, name, value, _ in _settings(grid)}
    for index in list(filled_rows(grid))[1:]:
        texts = [cell for cell in grid.rows[index] if not is_blank(cell)]
        span = fields_below(index, list(settings)) if len(texts) == 1 and is_heading(texts, 1) else []
        if not span:
            continue
        names, values = map(list, zip(*list(settings.values())[span[0] : span[-1] + 1], strict=True))
        group = Grid([texts, names], merged=[((0, 0), (0, len(span) - 1))])
        messages: list[str] = []
        for member in (KINDS["connections"], KINDS["sections"]):
            targets = {number: target for number, name in enumerate(names) if (target := target_of(member, name))}
            messages += lost_headings(group, 0, 1, member, targets, values)
        yield from (Fault(message, place=grid.place(index)) for message in messages[:1])


def _settings(grid: Grid) -> Iterator[tuple[int, Any, Any, str]]:
    """Returns each setting's row, name, value and unit. The names run down the sheet, or across it above the values."""
    rows = {index: grid.rows[index] for index in filled_rows(grid)}
    left = min(next(number for number, cell in enumerate(row) if not is_blank(cell)) for row in rows.values())
    rows = {index: [*row[left:], "", ""] for index, row in rows.items()}
    across = next((index for index, row in rows.items() if known_headers(row) > 1 and _starts_with_names(row)), None)
    if across is not None:
        below = [index for index in rows if index > across]
        units = rows[below.pop(0)] if below and is_units_row(rows[below[0]]) else [""] * len(rows[across])
        for index in below:
            for name, value, unit in zip(rows[across], rows[index], units, strict=True):
                if not is_blank(value):
                    yield index, name, value, as_text(unit).strip(" []()")
        return
    value_at, unit_at, has_headers = 1, 2, False
    for number, (index, row) in enumerate(rows.items()):
        words = [folded(as_text(cell)) for cell in row]
        if number < 5 and "value" in words[1:]:
            value_at, unit_at = words.index("value"), words.index("unit") if "unit" in words else -1
            has_headers = True
        elif not is_blank(row[value_at]):
            unit = as_text(row[unit_at]).strip(" []()")
            value = row[value_at]
            if isinstance(row[value_at + 1], int | float):
                value = Unreadable("has more than one value. Put a list in one cell: 5; 6; 5.")
            yield index, row[0], value, unit if has_headers or is_units_row([unit]) else ""


def _starts_with_names(row: Sequence[Any]) -> bool:
    return known_headers(row[:2]) == 2 or known_headers(row) > 2


def _number_texts(defaults: dict[str, Any]) -> Iterator[str]:
    for key, value in defaults.items():
        if target := next(filter(None, (target_of(member, key) for member in KINDS.values())), None):
            yield from number_texts(target.shape, [value])
