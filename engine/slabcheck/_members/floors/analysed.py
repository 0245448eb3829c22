"""One floor under one rule set: the method, the load cases and their effects."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from slabcheck._basics.caching import cached_property
from slabcheck._members.analysis import shared_columns
from slabcheck._members.floors.as_plan import structure_of
from slabcheck._members.floors.bars import FloorBars, depends_on_strips
from slabcheck._members.floors.cases import CHARACTERISTIC, Case, cases_of, may_lift, wind_factor
from slabcheck._members.floors.direct import analyse_direct
from slabcheck._members.floors.effects import Effects, MomentLimits
from slabcheck._members.floors.frame import analyse_frame
from slabcheck._members.floors.lateral import Storey, Sway, add_sway, senses
from slabcheck._members.floors.limits import choose
from slabcheck._members.floors.places import StripPlaces
from slabcheck._members.floors.plate_effects import analyse_plate
from slabcheck._members.floors.segments import Kind, Segment, frames_of, length
from slabcheck._members.floors.strip_methods import FrameLoads, joined
from slabcheck._members.floors.transfer import Transfer
from slabcheck._members.plans.analysed import AnalysedPlan, quarter_spans
from slabcheck._members.plans.redistribution import (
    Combinations,
    capacities,
    redistributed,
)
from slabcheck._members.plans.sites import Site
from slabcheck._members.plans.structure import Structure
from slabcheck._notation.bars import NO_BARS
from slabcheck.formula import CROSS_CHECKED, REPRODUCED, UNCONFIRMED
from slabcheck.methods.floors import TITLES, FloorCode, FloorPatterns
from slabcheck.model import Floor
from slabcheck.model.floor_grid import AXES, Node
from slabcheck.model.floor_layout import Layout
from slabcheck.model.layers import FACES, Face
from slabcheck.rules import RuleSet


class GridFloor:
    """The properties of a floor that do not depend on the code."""

    def __init__(self, floor: Floor) -> None:
        self.layout = Layout(floor).without_empty_lines()
        self._has_own_strips = depends_on_strips(floor)
        self._plans: dict[Any, tuple[FloorBars, Structure]] = {}

    def as_plan(self, code: FloorCode) -> tuple[FloorBars, Structure]:
        """Returns the bars and the plan. Codes share them, unless they depend on strips of different widths."""
        bars = FloorBars(self.layout, code if self._has_own_strips else FloorCode())
        key = self._has_own_strips and tuple(one.column_strip for frame in bars.frames.values() for one in frame)
        if key not in self._plans:
            self._plans[key] = bars, structure_of(bars)
        return self._plans[key]


@dataclass(frozen=True)
class SwayResult:
    """Along one axis."""

    service_drift: float
    design: Sway
    H: float
    P: float
    clear_height: float
    maximum_index: float

    @property
    def index(self) -> float:
        return self.P * self.design.drift / (self.H * self.clear_height)

    @property
    def magnifier(self) -> float:
        return 1 / (1 - min(self.index, self.maximum_index))


class AnalysedFloor:
    def __init__(self, grid: GridFloor, ruleset: RuleSet, code: FloorCode) -> None:
        self.grid, self.ruleset, self.code = grid, ruleset, code
        self.layout, self.floor = grid.layout, grid.layout.floor
        self.loading = loading = ruleset.loading(
            self.floor.category, self.floor.consequence_class, self.floor.uniform_own_share
        )
        self.bars, structure = grid.as_plan(code)
        self.plan = AnalysedPlan(structure, ruleset, code)
        self.choice = choose(self.layout, code)
        self.method = self.choice.method
        self.frames = frames_of(self.layout, code, self.method)
        self.cases = cases_of(self.layout, loading, self.method, self._patterns())
        self.is_ultimate = np.array([case.is_ultimate for case in self.cases])

    def _patterns(self) -> FloorPatterns:
        """Returns the load patterns. A code may waive them for moments, but not for uplift or overturning."""
        if self.method != "direct" and may_lift(self.layout):
            return replace(self.code.patterns(self.floor.permanent, np.inf), imposed_share=1.0)
        return self.code.patterns(*self._characteristic_loads())

    def _characteristic_loads(self) -> tuple[float, float]:
        """Returns the minimum permanent and the maximum imposed load. Line and point loads always need patterns."""
        floor = self.floor
        is_uneven = any(load.imposed for load in floor.line_loads) or any(load.imposed for load in floor.point_loads)
        return floor.permanent, np.inf if is_uneven else floor.imposed + sum(load.imposed for load in floor.panel_loads)

    @cached_property
    def faces_with_ends(self) -> list[Face]:
        """The faces at which bars end or are absent. Their strength is checked all along the strips."""
        parts: tuple[Any, ...] = (self.floor, *self.floor.strips)
        is_bare = any(NO_BARS in (part.top_x, part.top_y) for part in parts)
        return [face for face in FACES if self.plan.development.has_ends(face) or (is_bare and face == "top")]

    def segments_at(self, node: Node, axis: int) -> list[Segment]:
        return [segment for segment in self.frames[axis, node[1 - axis]] if node in segment.nodes]

    def site_at(self, node: Node) -> Site:
        return self.plan.sites.at_columns[list(self.layout.columns).index(node)]

    def prescribed_reach(self, segment: Segment, node: Node, kind: Kind) -> float | None:
        """Returns the length of top bars that the code accepts here without a check of the moments, if it has one."""
        layout, method = self.layout, self.code.direct if self.method == "direct" else None
        has_inner_beams = any(layout.flanges(beam) == 2 for beam in layout.beams)
        if not (method and method.top_reach) or has_inner_beams or self.floor.lateral or self.choice.outside_scope:
            return None
        clear = max(length(one.faces) for one in self.segments_at(node, segment.axis))
        return float(method.top_reach(kind, node in layout.drops, clear))

    @cached_property
    def column_columns(self) -> dict[Node, dict[str, Any]]:
        """The inputs of each column's `ConnectionPoint` that do not change with the load."""
        return dict(zip(self.layout.columns, map(self.plan.connection, self.plan.sites.at_columns), strict=True))

    @cached_property
    def places(self) -> StripPlaces:
        by_plate, structure = self.method == "plate", self.plan.structure
        return structure.kept(("strips", by_plate), lambda: StripPlaces(self.layout, structure, by_plate))

    @cached_property
    def as_plan(self) -> Combinations:
        """The combinations of gravity load, for the checks that plans have."""
        return redistributed(self.plan, self.plan.ultimate, capacities(self.plan))

    def _gravity(self, cases: list[Case], limits: MomentLimits) -> Effects:
        if self.method == "plate":
            segments = [segment for frame in self.frames.values() for segment in frame]
            return analyse_plate(self.plan, self.layout, segments, cases, limits)
        loads = FrameLoads(self.layout, cases)
        analyse = analyse_direct if self.method == "direct" else analyse_frame
        effects = joined(loads, self.frames, partial(analyse, loads=loads, limits=limits))
        if self.method == "direct":
            self._move_outer_moments_to_centres(effects)
        return effects

    def _move_outer_moments_to_centres(self, effects: Effects) -> None:
        """The reaction that is checked is known only when the frames are joined, so its moment is added here."""
        offset = self.code.direct and self.code.direct.outer_moment_offset
        if not (offset and self.layout.storeys):
            return
        for node, forces in effects.columns.items():
            for axis in (axis for axis in AXES if self.layout.is_outer(axis, node[axis])):
                inward = -1 if node[axis] else 1
                forces.M[:, axis] += inward * forces.V_design * offset(self.column_columns[node], axis)

    @cached_property
    def sways(self) -> dict[int, SwayResult]:
        layout, lateral = self.layout, self.floor.lateral
        if lateral is None:
            return {}
        cases = [CHARACTERISTIC, *(case for case in self.cases if case.is_plain)]
        service = self._gravity(cases, MomentLimits({}, {}, np.zeros(len(cases))))
        # Walls are ignored as bracing, so the columns also stabilise the load on the walls.
        load = sum(column.V for column in service.columns.values()) + service.walls.sum(axis=1)
        clear_height = layout.storeys[0] - layout.h - min(map(layout.drop_depth, layout.columns))
        found = {}
        for axis, H in zip(AXES, (lateral.H_x, lateral.H_y), strict=True):
            if H:
                storey = Storey(layout, self.code, axis, service if lateral.stiffness == "joint" else None)
                H_Ed, P = H * wind_factor(self.loading, lateral), lateral.storeys * load.max()
                found[axis] = SwayResult(
                    storey.sway_under(H * lateral.drift_share).drift,
                    storey.sway_under(H_Ed),
                    H_Ed,
                    P,
                    clear_height,
                    self.code.maximum_stability_index,
                )
        return found

    @cached_property
    def transfers(self) -> dict[tuple[Node, int], Transfer]:
        """By column and axis, where the code limits the moment across a free edge."""
        rules, found = self.code.edge_transfer, {}
        for node, columns in self.column_columns.items() if rules and self.layout.storeys and self.floor.cover else ():
            for axis in AXES:
                relief = self.plan.relief(self.site_at(node))
                if rules and relief.force and (side := columns.get(f"free_{'xy'[axis]}")):
                    inward = self.segments_at(node, axis)[-1 if side[0] == "-" else 0]
                    found[node, axis] = Transfer(
                        rules, self.bars, node, inward, columns, relief.moments[axis], relief.has_stiff_beam
                    )
        return found

    @cached_property
    def effects(self) -> Effects:
        maximum = {place: transfer.maximum(self.cases) for place, transfer in self.transfers.items()}
        factors = {axis: sway.magnifier * senses(self.cases, axis) for axis, sway in self.sways.items()}
        lateral = {
            (node, axis): factors[axis] * M for axis, sway in self.sways.items() for node, M in sway.design.M.items()
        }
        capacities = {place: transfer.capacity for place, transfer in self.transfers.items()}
        rules = self.code.edge_transfer
        relief = (rules.maximum_relief(self.method, self.floor.ductility_class) if rules else 0.0) * self.is_ultimate
        limits = MomentLimits(maximum, lateral, relief, capacities)
        effects = self._gravity(self.cases, limits)
        effects.redistribution = max(limits.shares, default=0.0)
        for axis, sway in self.sways.items():
            add_sway(effects, self.layout, axis, sway.design, factors[axis])
        return effects

    @cached_property
    def shared(self) -> dict[str, Any]:
        """The columns of every design point that depends on the analysis."""
        floor, lateral = self.floor, self.floor.lateral
        basis = REPRODUCED if self.method == "plate" else getattr(self.code, self.method).basis
        reasons = [self.choice.outside_scope]
        if lateral and lateral.waffle:
            reasons.append("The ribs of a waffle slab are not checked: these figures are those of a solid slab.")
        if any(sway.index > sway.maximum_index for sway in self.sways.values()):
            reasons.append("The storey is too slender for magnified moments: it needs a second-order analysis.")
        return shared_columns(floor) | {
            "psi_1": self.loading.psi_1,
            "psi_2": self.loading.psi_2,
            "analysis_note": f"By {TITLES[self.method]}.",
            "analysis_outside_scope": " ".join(filter(None, reasons)) or None,
            "analysis_assumptions": "\n".join(self._assumptions()),
            "analysis_basis": min(
                basis,
                self.plan.development.basis,
                self.loading.basis,
                CROSS_CHECKED if lateral else REPRODUCED,
                UNCONFIRMED if lateral and lateral.stiffness == "joint" else REPRODUCED,
            ),
        }

    def _assumptions(self) -> list[str]:
        floor = self.floor
        parts: tuple[Any, ...] = (floor.columns, *floor.column_overrides, *floor.strips)
        has_reach = bool(floor.top_reach) or any(part.top_reach for part in parts)
        is_cut = floor.top_reach or any(strip.top_reach for strip in floor.strips)
        is_cut = is_cut or any(
            one.given.top_reach and not one.given.has_own_bars for one in self.layout.columns.values()
        )
        has_bottom_reach = floor.bottom_reach or any(strip.bottom_reach for strip in floor.strips)
        has_own_bars = any(
            getattr(part, name, None) for part in parts for name in ("top_x", "top_y", "extra_x", "extra_y")
        )
        stated = {
            self.loading.assumption: True,
            (self.code.assumptions or {}).get(self.method, ""): True,
            "The columns, and any walls and beams, are not checked themselves.": True,
            "Without storey_height the columns are pinned, and take no moment from the slab.": not floor.storey_height
            and not floor.pinned_columns,
            "The storey above is as high as the one below.": floor.storey_height and floor.storey_above is None,
            "The building is braced by other parts: the floor carries no lateral load.": not floor.lateral,
            ("Along x there is no storey force: the building is braced in that direction."): floor.lateral
            and 0 not in self.sways,
            ("Along y there is no storey force: the building is braced in that direction."): floor.lateral
            and 1 not in self.sways,
            "The slab ends flush with the outer faces of its outermost supports.": floor.overhang is None,
            "The bars along x lie outermost.": floor.outer_layer is None,
            "The bottom bars continue through the supports.": not has_bottom_reach,
            "Beyond bottom_reach, only the bars of bottom_at_supports_x and bottom_at_supports_y continue.": (
                has_bottom_reach
            ),
            "Bottom bars that reach those of the next span are lapped with them.": has_bottom_reach,
            "Top bars with the lengths that the code prescribes for direct design need no check beyond their ends.": (
                is_cut and self.method == "direct" and self.code.direct and self.code.direct.top_reach
            ),
            "All bars are anchored at the edges.": floor.edge_bars is not False,
            "The strips' top bars are continuous.": not is_cut,
            quarter_spans("support", has_reach): has_own_bars and not floor.top_reach,
            "Where the top bars have ended, twisting moments are resisted by the concrete alone.": "top"
            in self.faces_with_ends
            and self.method == "plate",
            (
                "The moment that an outer column cannot resist is redistributed into the span."
            ): self.effects.is_redistributed,
            (
                "Lateral load has the same factor as the imposed load, and acts together with the full imposed load."
            ): floor.lateral and not self.loading.wind,
            "The storey shear is wind at service level. If not, give level: strength.": floor.lateral
            and self.loading.wind
            and floor.lateral.level == "service",
            "The columns bend about their mid-heights, and the storey above has the same shear.": floor.lateral,
            "The walls carry none of the lateral load.": floor.lateral and floor.walls,
        }
        by_plate = self.plan.plate_assumptions() if self.method == "plate" or self.places.has_shear else []
        return [text for text, holds in stated.items() if text and holds] + self.plan.development.assumptions + by_plate
