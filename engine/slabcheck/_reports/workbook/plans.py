"""`Plans`: pictures of each floor, coloured by utilisation."""

import io
import math
from typing import Any

from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D

from slabcheck._basics.progress import track
from slabcheck._reports.page.choosing import ranked
from slabcheck._reports.page.floors import Drawings
from slabcheck._reports.pictures import LEGEND, Picture, coloured_plans, drawn_floors
from slabcheck._reports.storeys import Repeats
from slabcheck._reports.workbook import styles
from slabcheck._reports.workbook.book import Book, Sheet, SheetColumn
from slabcheck._reports.workbook.cells import Cell
from slabcheck._running.results import Results

_MAXIMUM_FLOORS = 100
_LAYERS = 5
_WIDTH = 95  # characters, for a picture of 640 pixels
_MAXIMUM_PIXELS = 640
_ROW_PIXELS = 20
_SHARPNESS = 1.5
_EMU = 9525  # the format's unit of length, in a pixel


def write_plans(book: Book, results: Results) -> None:
    if not any(job.points.drawings for job in results.jobs):
        return
    repeats = Repeats.among(results)
    rows = repeats.without(ranked(results))
    floors = list(drawn_floors(results, rows, Drawings(results, rows), repeats))
    if not floors:
        return
    # Never split for printing, since each page would repeat the first picture.
    sheet = Sheet(
        book, "Plans", [SheetColumn("", _WIDTH, styles.REMARK._replace(wrap=False))] * _LAYERS, split_beyond=math.inf
    )
    sheet.line("Utilisation in plan", styles.TITLE)
    sheet.line(
        "Each place shows its worst check. Blue passes, and is darker near the limit; "
        f"{LEGEND['fail']}, {LEGEND['accepted']}, {LEGEND['open']}. Checks of a floor as a whole are only in Matrix."
        + f" Only the worst {_MAXIMUM_FLOORS} of {len(floors):,} floors are drawn."
        * (len(floors) > _MAXIMUM_FLOORS)
    )
    for sentence in repeats.sentences():
        sheet.line(sentence)
    for floor in track(floors[:_MAXIMUM_FLOORS], "Drawing floors"):
        plans = dict(coloured_plans(floor, results.display))
        sheet.add()
        sheet.add([Cell(f"{floor.name} under {floor.code}: {layer.lower()}", styles.BAND) for layer in plans])
        heights = [_place(sheet, column, picture) for column, picture in enumerate(plans.values())]
        for _ in range(math.ceil(max(heights, default=0) / _ROW_PIXELS)):
            sheet.add([None], height=_ROW_PIXELS * 3 / 4)


def _place(sheet: Sheet, column: int, picture: Picture) -> float:
    """Put a picture under the last row. Returns its height in pixels."""
    from slabcheck._reports.typesetting import as_png

    image = Image(io.BytesIO(as_png(picture.svg, picture.width, _SHARPNESS)))
    scale = min(_MAXIMUM_PIXELS / picture.width, 1.25)
    size = XDRPositiveSize2D(round(_EMU * scale * picture.width), round(_EMU * scale * picture.height))
    anchor: Any = OneCellAnchor(AnchorMarker(column, 0, sheet.row), size)
    sheet.page.add_image(image, anchor)
    return scale * picture.height
