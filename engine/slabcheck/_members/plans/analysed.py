"""One plan under one rule set: its load combinations, and what is known about each place where it may punch."""

from dataclasses import replace
from typing import Any

import numpy as np

from slabcheck._basics.caching import cached_property
from slabcheck._members.analysis import shared_columns
from slabcheck._members.plans.beam_relief import Relief, relief_of
from slabcheck._members.plans.column_steel import anchored_steel_at, steel_at
from slabcheck._members.plans.cracked import CrackedPlan
from slabcheck._members.plans.development import Development
from slabcheck._members.plans.factors import Factors, service_factors, ultimate_factors
from slabcheck._members.plans.loads import BasicLoads
from slabcheck._members.plans.sites import Site, Sites
from slabcheck._members.plans.structure import WALL_HEIGHT, Structure
from slabcheck._members.spans.stages import Stages, stages_of
from slabcheck.formula import CROSS_CHECKED
from slabcheck.methods.floors import FloorCode, FloorPatterns
from slabcheck.model.layers import Face
from slabcheck.rules import Loading, RuleSet

Row = dict[str, Any]


def quarter_spans(support: str, has_reach: bool) -> str:
    """Returns the assumption for bars over a support whose length is not given, beside others whose length is."""
    lead = "Without top_reach, bars" if has_reach else "Bars"
    return f"{lead} over a {support} act over a quarter of each span beside it, and are anchored beyond."


class AnalysedPlan:
    def __init__(self, structure: Structure, ruleset: RuleSet, code: FloorCode) -> None:
        self.structure, self.ruleset, self.code = structure, ruleset, code
        self.layout, self.plan = structure.layout, structure.plan
        self.development = Development(structure, ruleset)

    @cached_property
    def basic(self) -> BasicLoads:
        return self.structure.elastic(self.code.modulus)

    @cached_property
    def loadings(self) -> list[Loading]:
        plan, share = self.plan, self.plan.uniform_own_share
        return [self.ruleset.loading(category, plan.consequence_class, share) for category in self.basic.categories]

    @cached_property
    def ultimate(self) -> list[Factors]:
        return ultimate_factors(self.loadings, self._patterns())

    @cached_property
    def service(self) -> dict[str, Factors]:
        return service_factors(self.loadings)

    @cached_property
    def cracked(self) -> CrackedPlan:
        moduli = self.structure.column_moduli(self.code.modulus)
        shared = self.structure.kept(("cracked", moduli), lambda: CrackedPlan(self.structure, moduli))
        return shared.with_ends(self.development) if self.development.has_ends() else shared

    @cached_property
    def stages(self) -> Stages | None:
        return stages_of(lambda: self.cracked, self.plan, self.ruleset)

    def _patterns(self) -> FloorPatterns:
        """Returns the load patterns.

        A code may waive them for even loads, but not if a cantilever could overturn the floor.
        """
        plan, bays = self.plan, self.structure.bays.all
        makeups = self.structure.slab.within(self.layout.outline) if plan.zones else self.structure.slab.kinds[:1]
        permanent = min(plan.unit_weight * one.h / 1000 + one.finishes for one in makeups)
        if any(bay.system == "cantilever" and bay.span > (bay.behind.span if bay.behind else 0) / 4 for bay in bays):
            return replace(self.code.patterns(permanent, np.inf), imposed_share=1.0)
        is_uneven = any(load.imposed for load in plan.line_loads) or any(load.imposed for load in plan.point_loads)
        return self.code.patterns(permanent, np.inf if is_uneven else max(one.imposed for one in makeups))

    @property
    def sites(self) -> Sites:
        return self.structure.kept("sites", lambda: Sites(self.structure))

    def anchored_connection(self, site: Site, face: Face, at_face: bool) -> Row:
        """Returns the same as `connection`, with only the steel that is anchored."""
        columns = self.connection(site, face)
        if not self.development.has_ends():
            return columns
        return columns | anchored_steel_at(self.development, site, self.code, face, columns, at_face)

    def connection(self, site: Site, face: Face = "top") -> Row:
        """Returns the inputs of its `ConnectionPoint` that do not change with the load. `face` has the tension bars."""
        key = ("steel", site, face, self.code.support_strip is not None)
        steel = self.structure.kept(key, lambda: steel_at(self.structure, site, self.code, face))
        is_pin = self.plan.pinned_columns or site.kind not in ("column", "group")
        return site.columns | steel | {"location": site.name, "f_ck": self.plan.strengths[0], "is_pin": is_pin}

    def relief(self, site: Site) -> Relief:
        if site.kind not in ("column", "group") or not self.layout.beams:
            return Relief()
        distance = self.code.perimeter_distance
        return self.basic.kept(
            ("relief", site, distance), lambda: relief_of(self.structure, self.basic, site, distance)
        )

    @cached_property
    def shared(self) -> Row:
        """The columns of every design point that depends on the analysis."""
        own = self.loadings[0]
        return shared_columns(self.plan) | {
            "psi_1": own.psi_1,
            "psi_2": own.psi_2,
            "analysis_note": "By plate analysis.",
            "analysis_assumptions": "\n".join(self._assumptions()),
            "analysis_basis": min(CROSS_CHECKED, self.development.basis, *(loading.basis for loading in self.loadings)),
        }

    def _assumptions(self) -> list[str]:
        plan = self.plan
        stated = dict.fromkeys((loading.assumption for loading in self.loadings), True) | {
            "The columns, and any walls and beams, are not checked themselves.": True,
            "Without storey_height the columns are pinned, and take no moment from the slab.": plan.columns
            and not (plan.storey_height or plan.pinned_columns),
            "The storey above is as high as the one below.": plan.storey_height and plan.storey_above is None,
            "The building is braced by other parts: the floor carries no lateral load.": True,
            "The bars along x lie outermost.": plan.outer_layer is None,
            "The bottom bars continue through the supports.": not self.development.has_ends("bottom"),
            "All bars are anchored at the edges.": plan.edge_bars is not False,
            quarter_spans("column", any(one.top_reach for one in plan.columns)): any(
                one.has_own_bars and not one.top_reach for one in plan.columns
            ),
        }
        return (
            [text for text, holds in stated.items() if text and holds]
            + self.development.assumptions
            + self.plate_assumptions()
        )

    def plate_assumptions(self) -> list[str]:
        plan, has_patterns = self.plan, not all(one.is_uniform for one in self.ultimate)
        stated = {
            "In the plate, each bay carries its imposed load or none, whichever is worse at the place.": has_patterns,
            f"Without storey_height, walls shorten as if they were {WALL_HEIGHT:g} m high.": plan.walls
            and not plan.storey_height,
            "Walls have the same concrete as the slab, and hold down the corners of the slab.": plan.walls,
            "Beams are T-beams with the flanges of ACI 318 8.4.1.8 and half of their elastic torsion.": plan.beams,
            "Where it has no top bars, the slab carries no twisting moments.": self.structure.twistless,
        }
        return [text for text, holds in stated.items() if holds]
