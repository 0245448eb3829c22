"""The design points and the forces of a model's plans."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

import pandas as pd

from slabcheck._basics.caching import cached_property
from slabcheck._members.analysis import FORCE_COLUMNS, Analysis, Wanted, every_kind
from slabcheck._members.anchorage import end_support_points
from slabcheck._members.fire import fire_points
from slabcheck._members.plans import details
from slabcheck._members.plans.analysed import AnalysedPlan, Row
from slabcheck._members.plans.bending import PlanBending, with_systems
from slabcheck._members.plans.corners import CORNER_STEEL, corner_tables
from slabcheck._members.plans.drawn import drawing_of
from slabcheck._members.plans.end_supports import end_support_rows
from slabcheck._members.plans.fire import plan_rows
from slabcheck._members.plans.forces import force_rows
from slabcheck._members.plans.places import PlanPlaces
from slabcheck._members.plans.points import Table, bending_tables, section_points, shear_tables
from slabcheck._members.plans.punching import Punching, connection_points, pressure_under
from slabcheck._members.plans.reaches import reach_rows
from slabcheck._members.plans.redistribution import Combinations, capacities, redistributed
from slabcheck._members.plans.shear import shear_rows
from slabcheck._members.plans.spans import span_rows
from slabcheck._members.plans.structure import Structure
from slabcheck._members.plans.support_forces import cases_of, support_forces
from slabcheck._members.plans.uplift import uplift_rows
from slabcheck._members.spans.points import span_points
from slabcheck.methods.floors import floor_code_of
from slabcheck.model import Plan
from slabcheck.model.plan import unresolved_note
from slabcheck.model.plan_layout import PlanLayout
from slabcheck.points.anchorage import AnchoragePoint
from slabcheck.points.connection import ConnectionPoint
from slabcheck.points.floor import BarReachPoint, ColumnBandPoint
from slabcheck.points.panel import CornerPoint
from slabcheck.points.plate import PlatePoint
from slabcheck.points.section import BAR_CHECKS, BENDING_CHECKS, EDGE_CHECKS, SHEAR_CHECKS, SLAB_CHECKS, SectionPoint
from slabcheck.points.span import SpanPoint
from slabcheck.points.support import SupportPoint
from slabcheck.points.table import Points
from slabcheck.rules import RuleSet

FOUND = frozenset({"M_frame", "M_strip", "V_dst", "V_stb", "R_dst", "R_stb"})
IN_BANDS = frozenset({"steel-concentration"})
_REDISTRIBUTED = "The moment that an outer column cannot resist is redistributed into the span."


class PlanAnalysis(Analysis[Plan]):
    @cached_property
    def _structures(self) -> list[Structure]:
        return [Structure(PlanLayout(plan)) for plan in self.members]

    def analysed(self, ruleset: RuleSet) -> list[Combinations]:
        plans = [AnalysedPlan(structure, ruleset, floor_code_of(ruleset)) for structure in self._structures]
        return [redistributed(plan, plan.ultimate, capacities(plan)) for plan in plans]

    def points(self, ruleset: RuleSet, wanted: Wanted = every_kind) -> list[Points]:
        plans = self.analysed(ruleset)
        with_punching, with_spans = (plans if wanted(kind) else [] for kind in (ConnectionPoint, SpanPoint))
        with_corners = plans if wanted(CornerPoint, CORNER_STEEL) else []

        def table(rows: Callable[[Combinations], Iterable[Row]], is_wanted: bool) -> pd.DataFrame:
            return pd.DataFrame([_shared(one) | row for one in plans if is_wanted for row in rows(one)])

        found = [
            *connection_points(list(map(_punching, with_punching)), frozenset(rule.check for rule in ruleset.rules)),
            *section_points(table for one in plans for table in _sections(one, wanted)),
            *section_points(table for one in with_corners for table in corner_tables(_shared(one), one)),
            Points(ColumnBandPoint, table(details.band_rows, wanted(ColumnBandPoint, IN_BANDS)), FOUND, IN_BANDS),
            Points(BarReachPoint, table(lambda one: reach_rows(one.plan), wanted(BarReachPoint)), FOUND),
            end_support_points(table(end_support_rows, wanted(AnchoragePoint))),
            Points(SupportPoint, table(lambda one: uplift_rows(one.plan), wanted(SupportPoint)), FOUND),
            fire_points(row for one in plans for row in _in_fire(one)),
            *span_points(pd.DataFrame([row for one in with_spans for row in span_rows(one.plan)]), ruleset),
        ]
        drawings = {one.plan.plan.id: partial(drawing_of, one) for one in plans}
        return [replace(points, table=self._with_doubts(points.table), drawings=drawings) for points in found]

    def _with_doubts(self, table: pd.DataFrame) -> pd.DataFrame:
        doubts = {plan.id: unresolved_note(plan) for plan in self.members if plan.unresolved}
        if not (doubts and len(table)):
            return table
        own = table["member"].map(doubts)
        return table.assign(analysis_doubt=own.where(own.notna(), table.get("analysis_doubt")))

    def caveats(self, ruleset: RuleSet) -> list[str]:
        return [f"{plan.id}: {unresolved_note(plan)}" for plan in self.members if plan.unresolved]

    def forces(self, ruleset: RuleSet) -> pd.DataFrame:
        return pd.DataFrame(
            [row for one in self.analysed(ruleset) for row in force_rows(one)], columns=list(FORCE_COLUMNS)
        )


def _shared(combinations: Combinations) -> Row:
    shared = combinations.plan.shared
    if combinations.residual is None:
        return shared
    return shared | {"analysis_assumptions": f"{shared['analysis_assumptions']}\n{_REDISTRIBUTED}"}


def _in_fire(combinations: Combinations) -> list[Row]:
    plan = combinations.plan
    return plan_rows(plan.plan, plan.development, combinations.share) if plan.plan.fire else []


def _punching(combinations: Combinations) -> Punching:
    plan, factors = combinations.plan, [combinations.factors[number] for number, _ in cases_of(combinations)]
    names = [one.name for one in factors]
    return Punching(plan, _shared(combinations), names, support_forces(combinations), pressure_under(plan, factors))


def _sections(combinations: Combinations, wanted: Wanted) -> Iterator[Table]:
    plan, shared = combinations.plan, _shared(combinations)
    places = plan.structure.kept("places", lambda: PlanPlaces(plan.structure))
    has_bending = wanted(SectionPoint, BENDING_CHECKS | BAR_CHECKS | EDGE_CHECKS)
    main, secondary = (
        with_systems(plan, list(PlanBending(combinations, places).sections())) if has_bending else ([], [])
    )
    yield from bending_tables(shared, main, secondary)
    main = [one for one in main if one.steel != "anchored"]
    if wanted(PlatePoint, SHEAR_CHECKS):
        yield from shear_tables(shared, shear_rows(combinations, places))
    for checks, rows in (
        (BAR_CHECKS, details.layer_rows(main)),
        (SLAB_CHECKS, details.slab_rows(plan, places)),
        (EDGE_CHECKS, details.edge_rows(plan, main)),
    ):
        if wanted(SectionPoint, checks):
            yield SectionPoint, checks, [shared | row for row in rows]
