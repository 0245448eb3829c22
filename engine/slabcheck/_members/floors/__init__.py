"""Design points of flat-slab floors: each rule set analyses a floor in its own way."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

import pandas as pd

from slabcheck._basics.caching import cached_property
from slabcheck._members.analysis import FORCE_COLUMNS, Analysis, Wanted, every_kind
from slabcheck._members.anchorage import end_support_points
from slabcheck._members.fire import fire_points
from slabcheck._members.floors import bar_ends, details, sections
from slabcheck._members.floors.analysed import AnalysedFloor, GridFloor
from slabcheck._members.floors.drawn import drawing_of
from slabcheck._members.floors.forces import force_rows
from slabcheck._members.floors.panels import areas_on_plan
from slabcheck._members.floors.punching import punching_of
from slabcheck._members.floors.sections import Row
from slabcheck._members.plans.analysis import FOUND, IN_BANDS
from slabcheck._members.plans.bending import PlanBending, with_systems
from slabcheck._members.plans.corners import CORNER_STEEL, corner_tables
from slabcheck._members.plans.end_supports import end_support_rows
from slabcheck._members.plans.fire import plan_rows
from slabcheck._members.plans.points import (
    ON_PROVIDED_STEEL,
    STRENGTH,
    Table,
    bending_tables,
    section_points,
    shear_tables,
)
from slabcheck._members.plans.punching import connection_points
from slabcheck._members.plans.shear import shear_rows
from slabcheck._members.plans.spans import span_rows
from slabcheck._members.plans.uplift import uplift_rows
from slabcheck._members.spans.points import span_points
from slabcheck.methods.floors import FloorMethod, floor_code_of
from slabcheck.model import Floor
from slabcheck.points import section
from slabcheck.points.anchorage import AnchoragePoint
from slabcheck.points.connection import ConnectionPoint
from slabcheck.points.floor import BarReachPoint, ColumnBandPoint, MethodLimitPoint, StoreyPoint
from slabcheck.points.panel import CornerPoint
from slabcheck.points.plate import PlatePoint
from slabcheck.points.section import SectionPoint
from slabcheck.points.span import SpanPoint
from slabcheck.points.support import SupportPoint
from slabcheck.points.table import Points
from slabcheck.rules import RuleSet

_FOUND = FOUND | {"M_transfer", "hogging", "drift", "drift_Ed", "P_Ed"}


class FloorAnalysis(Analysis[Floor]):
    @cached_property
    def _grids(self) -> list[GridFloor]:
        return list(map(GridFloor, self.members))

    def analysed(self, ruleset: RuleSet) -> list[AnalysedFloor]:
        return [AnalysedFloor(grid, ruleset, floor_code_of(ruleset)) for grid in self._grids]

    def points(self, ruleset: RuleSet, wanted: Wanted = every_kind) -> list[Points]:
        floors = self.analysed(ruleset)
        punching = list(map(punching_of, floors if wanted(ConnectionPoint) else ()))
        with_spans = floors if wanted(SpanPoint) else []

        def table(rows: Callable[[AnalysedFloor], Iterable[Row]], is_wanted: bool) -> pd.DataFrame:
            return pd.DataFrame([floor.shared | row for floor in floors if is_wanted for row in rows(floor)])

        # A code without a method of its own has only the plate, which has no limits that would need a rule.
        has_limits = ruleset.method(FloorMethod) or any(rule.on is MethodLimitPoint for rule in ruleset.rules)
        found = [
            Points(MethodLimitPoint, table(details.limit_rows, bool(has_limits))),
            *connection_points(punching, frozenset(rule.check for rule in ruleset.rules)),
            *section_points(table for floor in floors for table in _sections(floor, wanted)),
            Points(ColumnBandPoint, table(_bands, wanted(ColumnBandPoint, IN_BANDS)), _FOUND, IN_BANDS),
            Points(BarReachPoint, table(details.reach_rows, wanted(BarReachPoint)), _FOUND),
            end_support_points(table(_end_supports, wanted(AnchoragePoint))),
            Points(StoreyPoint, table(details.storey_rows, wanted(StoreyPoint)), _FOUND),
            Points(SupportPoint, table(lambda floor: uplift_rows(floor.plan), wanted(SupportPoint)), _FOUND),
            fire_points(row for floor in floors for row in _in_fire(floor)),
            *span_points(pd.DataFrame([row for floor in with_spans for row in _spans(floor)]), ruleset),
        ]
        drawings = {floor.floor.id: partial(drawing_of, floor) for floor in floors}
        return [replace(points, drawings=drawings) for points in found]

    def caveats(self, ruleset: RuleSet) -> list[str]:
        return [
            f"{one.floor.id}: {one.choice.outside_scope}" for one in self.analysed(ruleset) if one.choice.outside_scope
        ]

    def forces(self, ruleset: RuleSet) -> pd.DataFrame:
        floors = self.analysed(ruleset)
        return pd.DataFrame([row for floor in floors for row in force_rows(floor)], columns=list(FORCE_COLUMNS))


def _in_fire(floor: AnalysedFloor) -> list[Row]:
    if not floor.floor.fire:
        return []
    # The coefficients of direct design include some redistribution, but do not say how much.
    share = None if floor.method == "direct" else floor.effects.redistribution
    is_waffle = floor.floor.lateral and floor.floor.lateral.waffle
    outside_scope = "The tables are for solid slabs: the ribs and the topping of a waffle slab are not checked."
    return plan_rows(floor.floor, floor.plan.development, share, outside_scope if is_waffle else "")


def _bands(floor: AnalysedFloor) -> Iterable[Row]:
    return (*details.band_rows(floor), *details.transfer_rows(floor))


def _end_supports(floor: AnalysedFloor) -> Iterable[Row]:
    may_end_in_one = "bottom" in floor.faces_with_ends and (floor.layout.walls or floor.layout.beams)
    return end_support_rows(floor.as_plan) if floor.floor.bottom_embedment or may_end_in_one else ()


def _spans(floor: AnalysedFloor) -> Iterator[Row]:
    """Returns the rows of the spans. They come from the plate, for every method."""
    scope = {"analysis_outside_scope": floor.shared["analysis_outside_scope"]}
    return (row | scope for row in span_rows(floor.plan, areas_on_plan(floor.layout, floor.plan)))


def _strips(floor: AnalysedFloor) -> Iterator[Table]:
    def shared(rows: Iterable[Row]) -> list[Row]:
        return [
            floor.shared
            | {name: value for name, value in row.items() if name not in ("area", "layers", "has_bare_top")}
            for row in rows
        ]

    bending = list(sections.bending_rows(floor))
    ending = floor.faces_with_ends
    heaviest = [row for face in ending if floor.floor.local_bars for row in bar_ends.heaviest_rows(floor, face)]
    layers = shared(sections.layer_rows(floor, bending + heaviest))
    means = shared(row for row in bending if not row["by_plan"] and row["face"] not in ending)
    shears = [row for row in sections.shear_rows(floor) if not row["by_plan"] and row["face"] not in ending]
    for face in ending:
        provided = [row for row in bending if not row["by_plan"] and row["face"] == face and row.get("As") != 0]
        yield SectionPoint, ON_PROVIDED_STEEL, shared(provided)
        yield SectionPoint, STRENGTH, shared(bar_ends.anchored_rows(floor, face))
        yield SectionPoint, section.SERVICE_CHECKS, shared(bar_ends.anchored_rows(floor, face, in_service=True))
        shears += bar_ends.anchored_shear_rows(floor, face)
    yield SectionPoint, frozenset({"ductility", "maximum-steel"}), shared(heaviest)
    edges = (
        []
        if floor.floor.edge_bars is None
        else [{"location": "free edges", "role": "free-edge", "edge_bars": floor.floor.edge_bars}]
    )
    yield SectionPoint, section.BENDING_CHECKS - section.SERVICE_CHECKS, means
    yield SectionPoint, section.SERVICE_CHECKS, [row | {"combination": "service"} for row in means]
    yield SectionPoint, section.SHEAR_CHECKS, shared(shears)
    yield SectionPoint, section.BAR_CHECKS, layers
    mesh = {"mesh_spacing": math.inf} if any(row.get("has_bare_top") for row in bending) else {}
    yield SectionPoint, section.SLAB_CHECKS, [row | mesh | {"location": ""} for row in layers]
    yield SectionPoint, section.EDGE_CHECKS, shared(bending) + [layers[0] | row for row in edges]


def _sections(floor: AnalysedFloor, wanted: Wanted) -> Iterator[Table]:
    """Returns the tables of the strips, and then those of the places that are checked as in a plan."""

    def shared() -> Row:
        # This solves the plate, which a floor that is analysed as frames may not need.
        return floor.shared | {"analysis_basis": min(one.shared["analysis_basis"] for one in (floor, floor.plan))}

    if wanted(SectionPoint):
        yield from _strips(floor)
    if wanted(SectionPoint, section.BENDING_CHECKS) and floor.places.has_bending:
        yield from bending_tables(
            shared(), *with_systems(floor.plan, list(PlanBending(floor.as_plan, floor.places).sections()))
        )
    if wanted(CornerPoint, CORNER_STEEL) and floor.code.has_corner_steel and floor.places.has_shear:
        yield from corner_tables(shared(), floor.as_plan)
    if wanted(PlatePoint, section.SHEAR_CHECKS) and floor.places.has_shear:
        yield from shear_tables(shared(), shear_rows(floor.as_plan, floor.places))
