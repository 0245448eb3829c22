"""Minimum thickness (7.3.1, 8.3.1) and calculated deflection (24.2)."""

from collections.abc import Iterator
from functools import partial
from typing import Literal

from slabcheck.formula import Array, step
from slabcheck.methods import DeflectionMethod, SlabConcrete, StiffnessLaw
from slabcheck.points import SpanPoint
from slabcheck.rules import Curve, Verdict, compare, parameter, rule
from slabcheck_codes import section
from slabcheck_codes.aci318 import deflection, materials
from slabcheck_rulesets import common
from slabcheck_rulesets.aci318.basis import GRADE_80, BasisParameters
from slabcheck_rulesets.common import spans
from slabcheck_rulesets.common.deflection import DIVISOR
from slabcheck_rulesets.common.loads import PSI_2


class DeflectionParameters(BasisParameters):
    flat_slab_thickness: dict[str, Curve] = parameter(
        {
            "outer": ((280, 33), (420, 30), (550, 27)),
            "inner": ((280, 36), (420, 33), (550, 30)),
            "outer_drops": ((280, 36), (420, 33), (550, 30)),
            "inner_drops": ((280, 40), (420, 36), (550, 33)),
        },
        "Maximum l_n/h, by f_y. An outer panel with an edge beam counts as inner",
        clause="Table 8.3.1.1",
    )
    flat_slab_minimum: dict[str, float] = parameter(
        {"plain": 125.0, "drops": 100.0},
        "Minimum thickness without and with drop panels",
        clause="8.3.1.1",
        unit="mm",
        limits=(75, 300),
    )
    effective_inertia: Literal["bischoff", "branson"] = parameter(
        "bischoff", "The effective moment of inertia: Branson's up to 2014", clause="24.2.3.5"
    )
    reduced_rupture: bool = parameter(
        True, "Whether a flat slab with bars above Grade 80 has a lower modulus of rupture", clause="8.3.1.1"
    )
    lasting_share: dict[str, float] = common.deflection.lasting_share_parameter(PSI_2)
    long_term_multiplier: float = parameter(
        2.0,
        "Multiplier on the immediate deflection for creep and shrinkage, without compression steel",
        clause="24.2.4.1",
        limits=(1, 5),
        symbol="ξ",
    )
    live_deflection_limit: dict[str, float] = parameter(
        {"floor": 360.0, "roof": 180.0},
        "The n in the limit l/n under live load",
        clause="Table 24.2.2",
        limits=DIVISOR,
        symbol="n_L",
    )
    additional_deflection_limit: dict[str, float] = parameter(
        {"brittle": 480.0, "ductile": 240.0},
        "The n in the limit l/n after nonstructural elements are attached",
        clause="Table 24.2.2",
        limits=DIVISOR,
        symbol="n_add",
    )


def _law(p: DeflectionParameters, concrete: SlabConcrete) -> StiffnessLaw:
    is_reduced = p.reduced_rupture and concrete.is_on_columns and concrete.f_yk is not None and concrete.f_yk > GRADE_80
    rupture = deflection.reduced_modulus_of_rupture if is_reduced else deflection.modulus_of_rupture
    E, f_r = materials.elastic_modulus(concrete.f_ck), rupture(concrete.f_ck)
    inertia = deflection.branson_inertia if p.effective_inertia == "branson" else deflection.effective_inertia
    return common.stiffness.Multiplied(concrete, E, f_r, materials.steel_modulus(), inertia)


METHODS = (DeflectionMethod(_law),)


def _deflection_of(c: SpanPoint, p: DeflectionParameters) -> common.deflection.Deflection:

    def multiplier() -> Array:
        rho = step("ρ'", c.As_compression / (section.WIDTH * c.d_section), "", "Ratio of compression steel")
        return deflection.long_term_multiplier(p.long_term_multiplier, rho)

    return common.deflection.Deflection(
        c, partial(_law, p), common.deflection.lasting_share(c, p.lasting_share), multiplier
    )


@rule("deflection", on=SpanPoint, clause="24.2", unit="mm")
def total(c: SpanPoint, p: DeflectionParameters) -> Iterator[Verdict]:
    """Final deflection, less camber, for comparison."""
    verdicts = common.deflection.check_total(_deflection_of(c, p), "characteristic", float("nan"))
    return common.deflection.without_limit(
        verdicts, "ACI 318 limits only parts of this total: see deflection-additional."
    )


@rule("deflection-additional", on=SpanPoint, clause="Table 24.2.2", unit="mm")
def additional(c: SpanPoint, p: DeflectionParameters) -> Iterator[Verdict]:
    """Deflection under live load, and after nonstructural elements are attached."""
    for verdict in _calculated(c, p):
        if verdict.is_comparison and verdict.demand > verdict.resistance and _need_not_be_calculated(c, p):
            reason = (
                "Over the limit, but the slab has the minimum thickness and needs no calculation (7.3.2.1, 8.3.2.1)."
            )
            verdict = verdict.waived(reason)
        yield verdict


def _need_not_be_calculated(c: SpanPoint, p: DeflectionParameters) -> bool:
    """The tables are based on ordinary floors, so they do not apply under heavy loads or brittle partitions."""
    place = spans.main_place(c)
    if c.partitions == "brittle" or getattr(c, f"m_{place}_Q") > getattr(c, f"m_{place}_G"):
        return False
    verdict, limitation = _by_table(c, p)
    return not limitation and bool(verdict.demand <= verdict.resistance * (1 + 1e-12))


def _calculated(c: SpanPoint, p: DeflectionParameters) -> Iterator[Verdict]:
    found = _deflection_of(c, p)
    attached = "brittle" if common.deflection.kind_of_limit(c) == "brittle" else "ductile"
    if c.partitions != "none" or not common.deflection.is_reinforced(c):
        allowed = common.deflection.limit(c, p.additional_deflection_limit[attached], 1.0)
        yield from common.deflection.check_additional(found, "characteristic", allowed)
    live = common.deflection.limit(c, p.live_deflection_limit["roof" if c.category == "H" else "floor"], 1.0, "w_lim,L")
    yield from common.deflection.check_transient(found, "characteristic", live, "Table 24.2.2")


@rule("span-depth", on=SpanPoint, clause="7.3.1.1", unit="mm")
def minimum_thickness(c: SpanPoint, p: DeflectionParameters) -> Verdict:
    """Minimum thickness."""
    c.report_no_combination()
    verdict, limitation = _by_table(c, p)
    calculation = partial(_calculated, c, p)
    if limitation and verdict.demand <= verdict.resistance:
        return common.deflection.left_to_calculation(c, limitation, calculation, verdict.demand, verdict.resistance)
    return common.deflection.waived_if_calculation_passes(c, verdict, calculation, "7.3.1.1, 8.3.1")


def _by_table(c: SpanPoint, p: DeflectionParameters) -> tuple[Verdict, str]:
    """The verdict, and the reason why the table does not cover the span. The reason is empty if it does."""
    return _one_way(c) if c.system == "one-way" or c.continuity == "cantilever" else _two_way(c, p)


def _one_way(c: SpanPoint) -> tuple[Verdict, str]:
    minimum = deflection.one_way_thickness(c.span, deflection.ONE_WAY_DIVISORS[c.continuity], c.f_yk)
    limitation = (
        "Table 7.3.1.1 is not for slabs under brittle partitions."
        if common.deflection.kind_of_limit(c) == "brittle"
        else ""
    )
    return compare(minimum, c.h), limitation


def _two_way(c: SpanPoint, p: DeflectionParameters) -> tuple[Verdict, str]:
    long, short = (c.span, c.span_across) if c.system == "flat" else (c.span_across, c.span)
    l_n = c.clear_span if c.has("clear_span") else long
    beta = step(
        "β",
        l_n / c.clear_span_short if c.has("clear_span", "clear_span_short") else long / short,
        "",
        "Ratio of the sides",
    )
    if c.system == "two-way" and beta > 2:
        return _one_way(c)
    limitation = "Table 8.3.1.1 is for sides of at most 2 to 1." if beta > 2 else ""
    outer = c.continuity != "interior" and not c.edge_beams
    if (c.alpha_fm <= 0.2) if c.has("alpha_fm") else c.system == "flat":
        column = p.flat_slab_thickness[("outer" if outer else "inner") + ("_drops" if c.drops else "")]
        if c.f_yk > column[-1][0] + 0.01:
            limitation = f"Table 8.3.1.1 ends at f_y = {column[-1][0]:g} MPa."
        minimum = deflection.flat_slab_thickness(
            l_n, c.f_yk, column, p.flat_slab_minimum["drops" if c.drops else "plain"]
        )
        return compare(minimum, c.h, clause="8.3.1.1"), limitation
    return compare(_on_beams(c, l_n, beta, outer), c.h, clause="8.3.1.2"), limitation


def _on_beams(c: SpanPoint, l_n: Array, beta: Array, outer: bool) -> Array:
    if not c.has("alpha_fm"):
        c.assume("The panel's supports are walls, or beams with α_fm above 2.")
        return deflection.thickness_on_stiff_beams(l_n, c.f_yk, beta, 1.0)
    edge = 1.1 if outer else 1.0
    if c.alpha_fm > 2:
        return deflection.thickness_on_stiff_beams(l_n, c.f_yk, beta, edge)
    return deflection.thickness_on_flexible_beams(l_n, c.f_yk, beta, c.alpha_fm, edge)
