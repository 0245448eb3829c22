"""The narrow band through which the slab transfers a moment to an edge or a corner column."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from slabcheck._basics.caching import cached_property
from slabcheck._members.as_found import counted_yield_strength
from slabcheck._members.floors.bars import FloorBars
from slabcheck._members.floors.cases import Case, bays_of, factors
from slabcheck._members.floors.segments import Extent, Segment, length
from slabcheck._members.plans.redistribution import Capacity
from slabcheck.methods.floors import EdgeTransfer
from slabcheck.model.floor_grid import AXES, Node
from slabcheck.model.layers import Layer

_MINIMUM_REACTION = 0.75  # of the nearest load: a propped end has this much, and an end with a moment has more


@dataclass(frozen=True)
class Transfer:
    rules: EdgeTransfer
    bars: FloorBars
    node: Node
    segment: Segment
    """The span that starts at the column."""
    connection: Mapping[str, Any]
    relief: float = 1.0
    """The share of the moment that no beam takes."""
    has_beam: bool = False
    """Whether a stiff beam takes the moment: an edge beam by torsion, or a beam along the span directly."""

    @property
    def end(self) -> int:
        return self.segment.nodes.index(self.node)

    @property
    def to_face(self) -> float:
        return self.bars.layout.support_size(self.node, self.segment.axis) / 2

    @cached_property
    def band(self) -> Extent:
        half = float(self.rules.half_width(self.connection, self.segment.axis))
        return self.segment.around(half, half)

    @cached_property
    def layer(self) -> Layer:
        return self.bars.support_layer(self.node, self.segment.axis, self.bars.over(self.segment, self.node, self.band))

    def at_face(self, M: np.ndarray, V: np.ndarray) -> np.ndarray:
        """Returns the hogging at the column's inner face, from the moment about its centre."""
        return (-1) ** self.end * M - V * self.to_face

    @property
    def capacity(self) -> Capacity:
        """The moments that the concrete and the band's bars can transfer."""
        floor, bars = self.bars.floor, self.layer.bars
        by_concrete = float(self.rules.by_concrete(self.connection, length(self.band)) / self.relief)
        if self.has_beam or bars is None or floor.cover is None or (f_yk := counted_yield_strength(floor)) is None:
            return Capacity(by_concrete)
        d = self.layer.depth(self.segment.depth_at(self.end, self.band), floor.cover)
        return Capacity(
            by_concrete,
            float(self.rules.by_steel(bars.area, d, floor.strengths[0], f_yk)) * length(self.band),
            self.to_face,
        )

    def maximum(self, cases: list[Case]) -> np.ndarray:
        """Returns the maximum moment about the column's centre, in each case."""
        by_concrete, at_face, to_face = self.capacity
        return np.minimum(by_concrete, at_face + self._minimum_reaction(cases) * to_face)

    def _minimum_reaction(self, cases: list[Case]) -> np.ndarray:
        layout, node = self.bars.layout, self.node

        def loaded_share(case: Case) -> float:
            axis = case.arrangement.axis
            bays = [bay for bay in (node[axis] - 1, node[axis]) if bay in bays_of(layout, axis)]
            return sum(map(case.arrangement.loads, bays)) / len(bays)

        on_permanent, on_imposed = factors(cases, np.array([loaded_share(case) for case in cases]))
        area = np.prod([length(layout.tributary(axis, node[axis])) for axis in AXES])
        return _MINIMUM_REACTION * area * (on_permanent * layout.floor.permanent + on_imposed * layout.floor.imposed)
