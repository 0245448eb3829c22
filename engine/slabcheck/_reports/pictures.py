"""Plans that need no browser, for the PDF and the workbook."""

import re
from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple

import pandas as pd

from slabcheck._basics.status import Status, shown
from slabcheck._members.plans.drawing import FloorDrawing
from slabcheck._notation.display import Display
from slabcheck._reports.counting import is_counting
from slabcheck._reports.page.floors import Drawings
from slabcheck._reports.page.templating import tone
from slabcheck._reports.storeys import Repeats
from slabcheck._running.results import Results

LEGEND = {
    "pass": "up to 0.70",
    "pass-mid": "to 0.90",
    "pass-high": "to 1.00",
    "fail": "× fails",
    "accepted": "(×) accepted",
    "open": "? not checked",
}
_SIGNS = {"fail": " ×", "accepted": " (×)", "open": " ?"}


class Picture(NamedTuple):
    svg: str
    width: float
    """In pixels, of which a text is 11 high."""
    height: float


class DrawnFloor(NamedTuple):
    member: str
    name: str
    """The member, and how many identical floors it stands for."""
    code: str
    """The code of its worst result that counts."""
    drawing: FloorDrawing
    rows: pd.DataFrame
    """Its results under that code, worst first."""


def standalone(svg: str) -> Picture:
    """Returns one of the page's drawings as a file of its own."""
    opening, _, rest = str(svg).strip().partition(">")
    box = re.search(r'viewBox="0 0 ([\d.]+) ([\d.]+)"', opening)
    assert box
    if "xmlns" in opening:
        opening = opening.replace("sans-serif", "Libertinus Serif") + ">"
    else:
        style = (files("slabcheck._reports.page") / "static" / "paper.css").read_text(encoding="utf-8")
        opening += f' xmlns="http://www.w3.org/2000/svg"><style>{style}</style>'
    return Picture(opening + rest, float(box[1]), float(box[2]))


def drawn_floors(results: Results, ranked: pd.DataFrame, drawings: Drawings, repeats: Repeats) -> Iterator[DrawnFloor]:
    """Returns the floors and plans of these rows, worst first."""
    under_counting_codes = is_counting(results)
    for member, makers in drawings.makers.items():
        rows = ranked[(ranked["member"] == member) & ranked["code"].isin(makers)]
        counting = rows["code"][under_counting_codes[rows.index]]
        code = (counting if len(counting) else rows["code"]).iloc[0]
        if drawing := drawings.of(member, code):
            yield DrawnFloor(member, repeats.name(member), code, drawing, rows[rows["code"] == code])


def coloured_plans(floor: DrawnFloor, display: Display) -> Iterator[tuple[str, Picture]]:
    """Returns a plan for each layer that has results, with the worst result at each place."""
    from slabcheck._reports.page.plan import layers_of, marks_of
    from slabcheck._reports.page.sheet import Canvas

    worst = floor.rows.drop_duplicates("location")
    ranks = {location: rank for rank, location in enumerate(worst["location"])}
    verdicts = worst[["status", "utilisation", "accepted"]].to_numpy()
    for layer in layers_of([floor.drawing]):
        sheet, marks = Canvas(floor.drawing, display, on_paper=True), []
        for mark in marks_of(sheet, layer, ranks):
            if found := [ranks[name] for name in mark.locations if name in ranks]:
                status, utilisation, accepted = verdicts[min(found)]
                colour = tone(status, utilisation, accepted)
                value = "n/a" if status == Status.NOT_APPLICABLE else shown(utilisation) + _SIGNS.get(colour, "")
                marks.append((mark, colour, value.strip()))
        if marks:
            yield layer, standalone(sheet.render("coloured.svg", marks=marks))
