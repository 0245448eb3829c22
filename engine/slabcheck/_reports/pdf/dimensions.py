"""A floor's plan with its dimensions."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from slabcheck._members.plans.drawing import FloorDrawing
from slabcheck._notation.display import Display
from slabcheck._reports.page.labels import LINE, Spot, width_of
from slabcheck._reports.page.sheet import Canvas
from slabcheck._reports.pictures import Picture, standalone
from slabcheck.model.plan_layout import polygons_of

# In pixels from the slab.
_SIDE, _OVERALL = 8, 26


class Dimension(NamedTuple):
    x: float
    y: float
    angle: float
    half: float
    text: str
    text_at: float


def dimensioned_plan(floor: FloorDrawing, display: Display) -> Picture:
    sheet = Canvas(floor, display, on_paper=True)
    dimensions = [*(_between_grid_lines(sheet) if floor.lines_x else _of_sides(sheet))]
    x, y = sheet.axes.x, sheet.axes.y
    overall = [((x.start, y.start), (x.end, y.start)), ((x.end, y.start), (x.end, y.end))]
    # A side that runs the whole way has given it already.
    given = {(one.text, abs(one.angle)) for one in dimensions}
    dimensions += [
        one for ends in overall for one in _along(sheet, *ends, _OVERALL) if (one.text, abs(one.angle)) not in given
    ]
    return standalone(sheet.render("dimensioned.svg", dimensions=dimensions))


def _between_grid_lines(sheet: Canvas) -> Iterator[Dimension]:
    floor, x, y = sheet.floor, sheet.axes.x, sheet.axes.y
    for left, right in pairwise(floor.lines_x.values()):
        yield from _along(sheet, (x.exactly(left), y.start), (x.exactly(right), y.start), _SIDE)
    for low, high in pairwise(floor.lines_y.values()):
        yield from _along(sheet, (x.end, y.exactly(low)), (x.end, y.exactly(high)), _SIDE)


def _of_sides(sheet: Canvas) -> Iterator[Dimension]:
    for part in polygons_of(sheet.pixels(sheet.floor.slab)):
        ring = shapely.simplify(part, 0.01).exterior
        for start, end in pairwise((ring.reverse() if ring.is_ccw else ring).coords):
            yield from _along(sheet, start, end, _SIDE)


def _along(sheet: Canvas, start: Spot, end: Spot, gap: float) -> Iterator[Dimension]:
    """Returns a dimension to the right of the line as it is drawn, if its text fits."""
    way = np.subtract(end, start)
    length = float(np.hypot(*way))
    text = sheet.display.rounded(length * sheet.axes.pixel, "m", 2)
    if length > width_of(text):
        outward = np.array([-way[1], way[0]]) / length
        middle = np.add(start, end) / 2 + gap * outward
        angle = math.degrees(math.atan2(way[1], way[0]))
        is_upside_down = not -90.01 <= angle < 89.99
        sheet.room.place([tuple(middle + 8 * outward)], width_of(text), upright=abs(way[1]) > abs(way[0]))
        x, y = middle.round(1).tolist()
        offset = (LINE / 2 + 2) * (-1 if is_upside_down else 1)
        yield Dimension(x, y, round(angle + 180 * is_upside_down, 1), round(length / 2, 1), text, offset)
