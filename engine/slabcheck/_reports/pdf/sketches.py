"""Dimensioned sketches of one-way slabs and panels, with the names that their results use. Lengths are in pixels."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from slabcheck._notation.display import Display
from slabcheck._reports.page.labels import PlacedText, short, width_of
from slabcheck._reports.page.templating import render
from slabcheck._reports.pdf.blocks import Block, figure, paragraph
from slabcheck._reports.pictures import standalone
from slabcheck.model import OneWay, Panel
from slabcheck.model.member import Member

_MAXIMUM = 12
_WIDTH, _MARGIN, _SLAB = 620, 30, 34
_IN_A_ROW, _PANEL = 3, 120
_EDGE_STYLES = {"pinned": "outline", "fixed": "edge", "continuous": "edge", "free": "drop"}

_Path = tuple[str, str]
"""Its class and its SVG data."""


def sketches(members: Mapping[str, Member], display: Display) -> Iterator[Block]:
    slabs = [(name, one) for name, one in members.items() if isinstance(one, OneWay)]
    panels = [(name, one) for name, one in members.items() if isinstance(one, Panel)]
    in_units = f"with dimensions in {display.unit('m')}"
    for name, slab in slabs[:_MAXIMUM]:
        yield _figure(f"{name}: spans and supports, {in_units}", 90, *_elevation(slab, display))
    for first in range(0, min(len(panels), _MAXIMUM), _IN_A_ROW):
        drawn = [_plan(*one, place, display) for place, one in enumerate(panels[first : first + _IN_A_ROW])]
        paths, texts = [path for one in drawn for path in one[0]], [text for one in drawn for text in one[1]]
        yield _figure(f"Panels, {in_units}; x is to the east, on the right", _PANEL + 70, paths, texts)
    if max(len(slabs), len(panels)) > _MAXIMUM:
        yield paragraph(f"Only the first {_MAXIMUM} members of each kind are sketched.", "small")


def _figure(caption: str, height: int, paths: list[_Path], texts: list[PlacedText]) -> Block:
    return figure(standalone(render("sketch.svg", width=_WIDTH, height=height, paths=paths, texts=texts)), caption)


def _elevation(slab: OneWay, display: Display) -> tuple[list[_Path], list[PlacedText]]:
    scale = (_WIDTH - 2 * _MARGIN) / max(sum(slab.spans), 8.0)
    nodes = (_WIDTH / 2 + scale * (np.cumsum([0, *slab.spans]) - sum(slab.spans) / 2)).round(1).tolist()
    paths, texts = [("edge", f"M{nodes[0]} {_SLAB}H{nodes[-1]}")], []
    for number, node in enumerate(slab.supports, 1):
        is_fixed = node in (0, len(slab.spans)) and slab.ends[node > 0] == "fixed"
        shape = f"m0-12v24h{6 if node else -6}v-24z" if is_fixed else "l6 11h-12z"
        paths.append(("support", f"M{nodes[node]} {_SLAB}{shape}"))
        texts.append(PlacedText(nodes[node], _SLAB + 21, text=str(number)))
    for number, (left, right) in enumerate(pairwise(nodes)):
        paths.append(("bar", f"M{left} {_SLAB + 34}H{right}m0-4v8M{left} {_SLAB + 30}v8"))
        length = display.rounded(slab.spans[number], "m", 2)
        fitting = [text for text in (f"span {number + 1}: {length}", length) if width_of(text) < right - left]
        texts += [PlacedText((left + right) / 2, _SLAB + 44, text=text) for text in fitting[:1]]
    for span, x in [(one.span, one.x) for loads in (slab.point_loads, slab.line_loads) for one in loads]:
        left, right = nodes[span - 1 : span + 1]
        arrow = f"M{left + scale * (x or 0):.1f} {_SLAB - 26}v22m-4-6l4 6 4-6"
        paths.append(("load", f"M{left} {_SLAB - 7}H{right}" if x is None else arrow))
    return paths, texts


def _plan(name: str, panel: Panel, place: int, display: Display) -> tuple[list[_Path], list[PlacedText]]:
    x, y = (place + 0.5) * _WIDTH / _IN_A_ROW, _PANEL / 2 + 34
    a, b = (round(_PANEL / 2 * span / max(panel.span_x, panel.span_y), 1) for span in (panel.span_x, panel.span_y))
    sizes = " × ".join(display.rounded(span, "m", 2) for span in (panel.span_x, panel.span_y))
    paths = [("slab", f"M{x - a} {y - b}h{2 * a}v{2 * b}h{-2 * a}z")]
    texts = [PlacedText(x, 8, text=short(name)), PlacedText(x, y + _PANEL / 2 + 26, text=sizes)]
    for side, (i, j) in {"west": (-1, 0), "east": (1, 0), "south": (0, 1), "north": (0, -1)}.items():
        edge, line = getattr(panel, side), f"m0 {-b}v{2 * b}" if i else f"m{-a} 0h{2 * a}"
        paths.append((_EDGE_STYLES[edge], f"M{x + i * a} {y + j * b}{line}"))
        texts.append(PlacedText(x + i * (a + 10), y + j * (b + 10), upright=bool(i), text=edge))
    return paths, texts
