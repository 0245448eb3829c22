"""The last lines at which ending bars do not count. There the other bars have their highest demand."""

from collections.abc import Iterator

import numpy as np
import shapely

from slabcheck._members.anchorage import edge_gap, needs_full_length
from slabcheck._members.plans.bar_layer import NO_STEEL, SIZES, BarLayer, Use
from slabcheck._members.plans.bar_lines import lines_across
from slabcheck.model.plan_layout import NEAR, lines_of

_JUST_BEFORE = 1e-4  # m
_SAMPLES = 25  # along a line of ends


def starts_of(layer: BarLayer, use: Use) -> np.ndarray:
    """Returns the lines. Each has its two ends, and then the direction in which the steel grows."""
    found = [one for number in range(len(layer.sets)) for one in _offsets(layer, number, use)]
    for lap in layer.laps:
        offset = _to_start(layer, layer.sizes(layer.slab.at(lap.line.mean(axis=0)[None])), use)[0]
        found += [(lap.line, sense, offset - lap.overlap / 2) for sense in (1, -1) if offset > lap.overlap / 2]
    way = layer.way
    starts = [np.vstack([line + sense * (offset - _JUST_BEFORE) * way, sense * way]) for line, sense, offset in found]
    return np.reshape(starts, (-1, 3, 2))


def _to_start(layer: BarLayer, sizes: np.ndarray, use: Use) -> np.ndarray:
    shift, minimum, length, *_ = sizes.T
    in_full_only = use == "shear" and needs_full_length(layer.ruleset)
    return np.asarray(shift * (use != "service") + np.maximum(minimum, length * in_full_only))


def _offsets(layer: BarLayer, number: int, use: Use) -> Iterator[tuple[np.ndarray, int, float]]:
    """Returns a set's lines, each with the sense in which its steel grows and the distance at which that counts."""
    layout, own, way = layer.structure.layout, layer.sets[number], layer.way
    lines = own.lines
    if layer.face == "top" and layout.plan.edge_bars is False and len(lines):
        edges = shapely.MultiLineString(lines_of(layout.slab.boundary.intersection(own.area)))
        lines = np.concatenate([lines, lines_across(edges, layer.axis)])
    if not len(lines):
        return
    along = np.linspace(lines[:, 0], lines[:, 1], _SAMPLES + 2)[1:-1].reshape(-1, 2)
    line, numbers = np.tile(np.arange(len(lines)), _SAMPLES), np.full(len(along), number)
    sides = {sense: along + sense * 2 * NEAR * way for sense in (1, -1)}
    areas = {sense: layer.in_sets(side, numbers) for sense, side in sides.items()}
    for sense, near in sides.items():
        is_edge = (line >= len(own.lines)) & shapely.contains_xy(layout.slab, *near.T)
        grows = (areas[sense] > areas[-sense] + NO_STEEL) & (line < len(own.lines)) | is_edge
        if not grows.any():
            continue
        sizes = layer.sizes(layer.slab.at(near), layer.diameters(near, sides[-sense], numbers, is_edge))
        found = set(zip(line[grows], _to_start(layer, sizes, use)[grows], strict=True))
        if layer.face == "top" and use == "bending":
            at_tip = grows & ~shapely.contains_xy(layout.slab, *(near - sense * (layout.h + 3 * NEAR) * way).T)
            at_tip &= is_edge | shapely.contains_xy(layout.slab, *(along - sense * edge_gap(layout.plan) * way).T)
            offsets = sizes[:, 0] + sizes[:, SIZES.index("extension")] + is_edge * layer.end_cover
            found |= set(zip(line[at_tip], offsets[at_tip], strict=True))
        yield from ((lines[one], sense, offset) for one, offset in sorted(found))
