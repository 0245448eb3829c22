"""The matrix by member and check, and the plans coloured by utilisation."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import pandas as pd

from slabcheck._reports.counting import is_counting
from slabcheck._reports.page.choosing import worst_of
from slabcheck._reports.page.matrix import as_shown
from slabcheck._reports.pdf.blocks import Block, Cell, cell, figure, in_groups, left_out, paragraph, result_cell, table
from slabcheck._reports.pdf.inputs import MAXIMUM_FLOORS
from slabcheck._reports.pictures import LEGEND, DrawnFloor, coloured_plans
from slabcheck._reports.storeys import Repeats
from slabcheck._running.results import Results

_MAXIMUM_LINES = 400
_SHORT_NAME = 14  # characters


def matrix(results: Results, ranked: pd.DataFrame, repeats: Repeats) -> Iterator[Block]:
    is_by_check = len(ranked.drop_duplicates(["member", "check"])) <= _MAXIMUM_LINES
    names = ["member", "check"] if is_by_check else ["member"]
    cells = worst_of(ranked, *names)
    number = cells.groupby(names, observed=True, sort=False).ngroup()
    shown = as_shown(results, cells[number < _MAXIMUM_LINES].sort_values(names, kind="stable"))
    shown["member"] = list(map(repeats.name, shown["member"]))
    counting = is_counting(results)
    by_line = groupby(shown.to_dict("records"), lambda one: [one[name] for name in names])
    # The first result of a line is the worst of those that count.
    lines = [sorted(line, key=lambda one: not counting[one["row"]]) for _, line in by_line]
    is_located = bool((shown["location"] != "").any())

    is_long = shown["member"].str.len().max() > _SHORT_NAME

    worst = "location" if is_by_check else "check"
    yield paragraph(
        "Utilisation is demand divided by resistance; up to 1 passes. "
        + f"Each cell is its code's worst {worst}; the one that is named sets the verdict. "
        * (is_located or not is_by_check)
        + "A dash means that the code has no such check here"
        + ", or was not run for that file" * (len(results.models) > 1)
        + "; † marks an unconfirmed formula.",
        "lead",
    )
    for codes in in_groups(results.codes):
        headers = [code + " (governing)" * (code in results.governing) for code in codes]
        if is_located and is_by_check:
            yield table(["Check", "Governing location", *headers], _banded(lines, codes), [0, 1.9, *[1] * len(codes)])
        else:
            rows = [[line[0]["member"], line[0]["check"], *_by_code(line, codes)] for line in lines]
            yield table(["Member", "Check", *headers], rows, [int(is_long), 0, *[1.1] * len(codes)])
    yield from left_out(_MAXIMUM_LINES, number.nunique(), "members, the worst ones,")


def _banded(lines: Sequence[Sequence[Any]], codes: Sequence[str]) -> Iterator[list[Cell]]:
    for member, own in groupby(lines, lambda line: line[0]["member"]):
        yield [cell(member, "band", bold=True, span=len(codes) + 2)]
        yield from ([line[0]["check"], line[0]["location"], *_by_code(line, codes)] for line in own)


def _by_code(line: Sequence[Any], codes: Sequence[str]) -> list[Cell]:
    found = {one["code"]: one for one in line}
    return [result_cell(found.get(code)) for code in codes]


def plans(results: Results, floors: Sequence[DrawnFloor]) -> Iterator[Block]:
    if not floors:
        return
    yield paragraph("Each place shows its worst check. Checks of a floor as a whole are only in the matrix.", "lead")
    yield {**table([], [[cell(text, tone) for tone, text in LEGEND.items()]], [1] * len(LEGEND)), "sticky": True}
    for floor in floors[:MAXIMUM_FLOORS]:
        for layer, picture in coloured_plans(floor, results.display):
            yield figure(picture, f"{floor.name} under {floor.code}: {layer.lower()}")
    yield from left_out(MAXIMUM_FLOORS, len(floors), "floors, the worst ones,")
