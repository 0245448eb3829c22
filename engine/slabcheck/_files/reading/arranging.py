"""Tables that are laid out for the eye, made plain: members in columns, and headers in two rows."""

from bisect import bisect
from dataclasses import replace
from itertools import islice, pairwise, takewhile, zip_longest
from typing import Any

from slabcheck._files.reading.grids import HEADER_WITHIN, Grid, column_letter, filled_rows, is_blank
from slabcheck._files.reading.headers import has_ids, header_row, known_headers
from slabcheck._files.reading.names import member_target, name_and_unit
from slabcheck._files.reading.values import as_text
from slabcheck._notation.numbers import number_and_rest
from slabcheck._notation.units import is_unit
from slabcheck.model import KINDS


def arranged(grid: Grid) -> Grid:
    """Returns the sheet with one header row, and a member in each row."""
    return _with_one_header(_upright(grid))


def _upright(grid: Grid) -> Grid:
    first = list(islice(filled_rows(grid), HEADER_WITHIN))
    # A group's heading may stand before the id.
    places = ((index, number) for index in first for number in _filled(grid.rows[index])[:2])
    top, left = next(((index, number) for index, number in places if has_ids([grid.rows[index][number]])), (None, 0))
    if top is None or known_headers(grid.rows[top][left:]) > 1:
        return grid
    names = {index: grid.rows[index][left] for index in first if left in _filled(grid.rows[index])[:2]}
    if known_headers(list(names.values())) < 3 or any(known_headers(grid.rows[index][left:]) > 2 for index in first):
        return grid
    rows = [list(row) for row in grid.rows]
    for (row, column), (last_row, last_column) in grid.merged:
        if column > left and row < len(rows) and column < len(rows[row]):
            for cells in rows[row : last_row + 1]:
                cells[column : last_column + 1] = [rows[row][column]] * len(cells[column : last_column + 1])
    top = min(index for index, name in names.items() if known_headers([name]))
    titles = [index for index in filled_rows(grid) if index < top or is_heading(rows[index], left + 1)]
    fields = [index for index in filled_rows(grid) if index not in titles]
    turned = [list(cells) for cells in zip_longest(*(rows[index] for index in fields), fillvalue="")]
    labels = [f"column {column_letter(number)}" for number in range(len(turned))]
    # The headings between the fields, and those beside them, become rows of headings above the header.
    spans = {index: span for index in titles if index > top and (span := fields_below(index, fields))}
    between: list[Any] = [""] * len(fields)
    for index, span in spans.items():
        between[span[0]], unit = name_and_unit(" ".join(as_text(rows[index][at]) for at in _filled(rows[index])))
        # Nothing shows where its group ends, so its unit is judged as a title's.
        rows[index] = [f"[{unit}]"] * bool(unit)
    titles = [index for index in titles if rows[index]]
    at = len(titles) + left
    merged = [((at, span[0]), (at, span[-1])) for span in spans.values()]
    for (row, column), (last_row, _) in grid.merged:
        if column < left and (own := [number for number, index in enumerate(fields) if row <= index <= last_row]):
            merged.append(((len(titles) + column, own[0]), (len(titles) + column, own[-1])))
    labels.insert(left, f"the headings in {labels[left]}")
    turned.insert(left, between)
    labels[:0] = [f"row {index + grid.first_row}" for index in titles]
    turned[:0] = [[rows[index][number] for number in _filled(rows[index])] for index in titles]
    return replace(grid, rows=turned, merged=merged, labels=labels)


def _filled(row: list[Any]) -> list[int]:
    return [number for number, cell in enumerate(row) if not is_blank(cell)]


def is_heading(row: list[Any], values_at: int) -> bool:
    """Returns whether a row among fields has no values, and names no field or only a whole part, such as a drop."""
    if not all(map(is_blank, row[values_at:])):
        return False
    found = (member_target(member, as_text(cell)) for cell in row if not is_blank(cell) for member in KINDS.values())
    return all((one.shape.item if one.shape.form == "list" else one.shape).form == "part" for one in found if one)


def fields_below(heading: int, fields: list[int]) -> list[int]:
    """Returns the numbers of the fields, which are in these rows, from a heading to the next gap."""
    start = bisect(fields, heading)
    below = takewhile(lambda number: fields[number] - fields[start] == number - start, range(start, len(fields)))
    return list(below) if fields[start : start + 1] == [heading + 1] else []


def _with_one_header(grid: Grid) -> Grid:
    header = header_row(grid)
    for upper, lower in pairwise(islice(filled_rows(grid), HEADER_WITHIN)):
        above, below = grid.rows[upper], grid.rows[lower]
        if header not in (None, upper, lower) or any(number_and_rest(as_text(cell)) for cell in (*above, *below)):
            continue
        groups, headers = _joined(above, below)
        if has_ids(headers) and known_headers(headers) > max(known_headers(above), known_headers(below), 1):
            rows = list(grid.rows)
            rows[upper], rows[lower] = groups, headers
            return replace(grid, rows=rows)
    return grid


def _joined(above: list[Any], below: list[Any]) -> tuple[list[Any], list[Any]]:
    """Returns what remains of the upper row, as the headings of groups, and the headers."""
    groups, headers, group = [], [], ""
    for top, bottom in zip_longest(above, below, fillvalue=""):
        heading, name = as_text(top).strip(), as_text(bottom).strip()
        group, unit = heading or group, name.strip("[]() ")
        # V above G and Q; top above x and y.
        compound = next((one for one in (f"{group}_{name}", f"{group}.{name}") if known_headers([one])), None)
        if not name:
            header, heading = heading, ""
        elif compound and not compound.lower().startswith("remarks"):
            header = compound
        elif known_headers([heading]) and is_unit(unit) and not known_headers([name]):
            header, heading = f"{heading} [{unit}]", ""
        else:
            header = name
        groups.append(heading)
        headers.append(header)
    return groups, headers
