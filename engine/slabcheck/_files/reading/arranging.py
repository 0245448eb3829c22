"""Tables that are laid out for the eye, made plain: members in columns, and headers in two rows."""

from dataclasses import replace
from itertools import islice, pairwise, zip_longest
from typing import Any

from slabcheck._files.reading.grids import HEADER_WITHIN, Grid, column_letter, filled_rows, is_blank
from slabcheck._files.reading.headers import has_ids, header_row, known_headers
from slabcheck._files.reading.values import as_text
from slabcheck._notation.numbers import number_and_rest
from slabcheck._notation.units import is_unit


def arranged(grid: Grid) -> Grid:
    """Returns the sheet with one header row, and a member in each row."""
    return _with_one_header(_upright(grid))


def _upright(grid: Grid) -> Grid:
    first = list(islice(filled_rows(grid), HEADER_WITHIN))
    starts = {index: next(n for n, cell in enumerate(grid.rows[index]) if not is_blank(cell)) for index in first}
    top = next((index for index in first if has_ids([grid.rows[index][starts[index]]])), None)
    if top is None or known_headers(grid.rows[top]) > 1:
        return grid
    left = starts[top]
    names = {index: grid.rows[index][left] for index in first if starts[index] == left}
    if known_headers(list(names.values())) < 3 or any(known_headers(grid.rows[index]) > 2 for index in first):
        return grid
    rows = [list(row) for row in grid.rows]
    for (row, column), (last_row, last_column) in grid.merged:
        if column > left and row < len(rows) and column < len(rows[row]):
            for cells in rows[row : last_row + 1]:
                cells[column : last_column + 1] = [rows[row][column]] * len(cells[column : last_column + 1])
    top = min(index for index, name in names.items() if known_headers([name]))
    # A heading between the fields may name a unit, so it is kept as a title.
    titles = [
        index
        for index in filled_rows(grid)
        if index < top or (all(map(is_blank, rows[index][left + 1 :])) and not known_headers(rows[index]))
    ]
    fields = [rows[index] for index in filled_rows(grid) if index not in titles]
    turned = [list(cells) for cells in zip_longest(*fields, fillvalue="")]
    labels = [f"row {index + grid.first_row}" for index in titles]
    labels += [f"column {column_letter(number)}" for number in range(len(turned))]
    return replace(grid, rows=[*(rows[index][left:] for index in titles), *turned], merged=(), labels=labels)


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
