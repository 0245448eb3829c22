"""One layer of a plan's bars under one code: its steel at any point, and the anchorage that its bars need."""

from dataclasses import replace
from typing import Literal

import numpy as np
import shapely

from slabcheck._basics.caching import cached_property
from slabcheck._members.anchorage import Anchorage, anchorage_of
from slabcheck._members.plans.bar_lines import BarSet, bar_sets
from slabcheck._members.plans.makeup import Lap, Makeup
from slabcheck._members.plans.structure import Structure
from slabcheck._notation.bars import NO_BARS, Bars, corroded
from slabcheck.model.layers import Face
from slabcheck.model.plan_layout import NEAR
from slabcheck.rules import RuleSet

Use = Literal["bending", "shear", "service"]
"""In service there are no inclined cracks, and so there is no shift. Some codes count only fully anchored bars in
shear."""

NO_STEEL = 1e-3  # mm²/m
SIZES = ["shift", "minimum", "length", "diameter", "extension", "spacing", "cover", "h"]


class BarLayer:
    def __init__(self, structure: Structure, ruleset: RuleSet, face: Face, axis: int, counts_loss: bool) -> None:
        self.structure, self.slab, self.ruleset = structure, structure.slab, ruleset
        self.face, self.axis, self.way = face, axis, np.eye(2)[axis]
        self._counts_loss = counts_loss
        self._anchorages: dict[tuple[Makeup, float], Anchorage] = {}

    @cached_property
    def sets(self) -> list[BarSet]:
        return bar_sets(self.structure, self.face, self.axis)

    @cached_property
    def ends(self) -> np.ndarray:
        """The lines at which the bars of each set in turn may end, as [line, end, coordinate]."""
        return np.concatenate([one.lines for one in self.sets])

    @cached_property
    def laps(self) -> list[Lap]:
        return [lap for patch in self.slab.ending(self.face, self.axis) for lap in patch.laps]

    @property
    def end_cover(self) -> float:
        return (self.structure.plan.cover or 0.0) / 1000

    def bars(self, makeup: Makeup) -> Bars:
        return makeup.bars(self.face, self.axis) or NO_BARS

    def areas(self, makeups: np.ndarray, as_drawn: bool = False) -> np.ndarray:
        """Returns the steel of the makeups that have these numbers."""

        def area(one: Makeup) -> float:
            bars = one.bars(self.face, self.axis)
            bars = bars if self._counts_loss and not as_drawn else corroded(bars, 0.0)
            return bars.area if bars else 0.0

        return self.slab.values(makeups, area)

    def in_sets(self, points: np.ndarray, numbers: np.ndarray) -> np.ndarray:
        """Returns at each point the steel of the set that has this number."""
        makeups = self.slab.at(points)
        if len(self.sets) == 1:
            return self.areas(makeups)
        left, drawn = self.areas(makeups), self.areas(makeups, as_drawn=True)
        is_inside = shapely.intersects_xy(np.array([one.area for one in self.sets])[numbers], *points.T)
        added = np.array([one.added.area if one.added else 0.0 for one in self.sets])[numbers] * is_inside
        own = self.areas(self.slab.at(points, with_added=False))
        return np.where(numbers == 0, own, added * left / np.maximum(drawn, NO_STEEL))

    def diameters(self, near: np.ndarray, far: np.ndarray, numbers: np.ndarray, is_edge: np.ndarray) -> np.ndarray:
        """Returns the thickest bars of each set that end between pairs of points."""

        def thickest(one: int, other: int) -> float:
            here, there = (list(self.bars(self.slab.kinds[own]).sets) for own in (one, other))
            for own in there:
                if own in here:
                    here.remove(own)
            return max((size for size, _ in here or there), default=1.0)

        sides = [self.slab.at(one, with_added=False) for one in (near, far)]
        pairs, pair = _distinct_pairs(sides[0], sides[1] * ~is_edge)
        added = np.array([one.added.diameter if one.added else 0.0 for one in self.sets])
        found = np.array([thickest(int(one), int(other)) for one, other in pairs])
        return np.where(numbers == 0, found[pair], added[numbers])

    def sizes(self, makeups: np.ndarray, diameters: np.ndarray | None = None) -> np.ndarray:
        """Returns the columns `SIZES` for bars of these diameters, or for the thickest bars of each makeup."""
        if diameters is None:
            diameters = self.slab.values(makeups, lambda one: max(self.bars(one).sets or [(1.0,)])[0])
        pairs, pair = _distinct_pairs(makeups, diameters)
        found = [(self.anchorage(self.slab.kinds[int(number)], size), size) for number, size in pairs]
        table = [
            (one.shift, one.minimum, one.length, 1000 * size, one.extension, *(one.bar[1:4] if one.bar else (0, 0, 0)))
            for one, size in found
        ]
        return np.asarray(np.reshape(table, (-1, len(SIZES)))[pair] / 1000)

    def anchorage(self, makeup: Makeup, diameter: float) -> Anchorage:
        """Returns the anchorage of bars of this diameter among the others."""
        if (key := (makeup, diameter)) not in self._anchorages:
            layer = makeup.layer(self.face, self.axis)
            plan = self.structure.plan.model_copy(update={"cover": makeup.cover})
            spacing = layer.bars.spacing if layer.bars and layer.bars.sets else 1000.0
            layer = replace(layer, bars=Bars(((diameter, spacing),)))
            self._anchorages[key] = anchorage_of(plan, self.ruleset, layer, self.face, makeup.h)
        return self._anchorages[key]

    @cached_property
    def anchorages(self) -> list[Anchorage]:
        """Those of the bars in each makeup of the slab."""
        return [self.anchorage(one, bars.diameter) for one in self._makeups if (bars := self.bars(one)).sets]

    @property
    def largest_shift(self) -> float:
        """The largest shift of the moments, in m."""
        return max((one.shift for one in self.anchorages), default=0.0) / 1000

    @cached_property
    def longest(self) -> float:
        """How far an end can matter, in m."""
        found = [self.anchorage(one, diameter) for one in self._makeups for diameter, _ in self.bars(one).sets]
        return max((one.shift + max(one.length, one.minimum) for one in found), default=0.0) / 1000 + NEAR

    @property
    def _makeups(self) -> list[Makeup]:
        return self.slab.within(self.structure.layout.outline)


def _distinct_pairs(first: np.ndarray, second: np.ndarray) -> tuple[list[tuple[float, float]], np.ndarray]:
    """Returns the pairs, and which of them each row has. Complex numbers sort much faster than rows."""
    pairs, pair = np.unique(first + 1j * second, return_inverse=True)
    return [(one.real, one.imag) for one in pairs.tolist()], pair
