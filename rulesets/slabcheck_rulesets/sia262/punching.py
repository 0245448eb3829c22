"""Punching, 4.3.6: the resistance is the load at which the slab's load-rotation curve meets a failure criterion."""

from functools import partial

import numpy as np

from slabcheck.formula import CROSS_CHECKED, Array, step
from slabcheck.points import ConnectionPoint
from slabcheck.rules import Verdict, compare, not_applicable, not_checked, rule
from slabcheck_codes.sia262 import punching as sia
from slabcheck_rulesets.common.punching import Eccentricity, layout, offer_drawing, uplift_verdict
from slabcheck_rulesets.common.punching.advice import NO_AMOUNT, ZoneResult, rounded_up, with_advice
from slabcheck_rulesets.common.punching.reinforced import (
    NO_REINFORCEMENT,
    has_reinforcement_to_check,
    verdict_without_check,
)
from slabcheck_rulesets.common.punching.zones import has_all_openings
from slabcheck_rulesets.sia262 import punching_criteria as criteria
from slabcheck_rulesets.sia262.punching_criteria import ConcreteTerms, FailureCriterion, concrete_terms
from slabcheck_rulesets.sia262.punching_integrity import check_integrity_steel
from slabcheck_rulesets.sia262.punching_rotation import RotationCurve, diagram, failure_point, rotation_curve
from slabcheck_rulesets.sia262.punching_section import (
    PunchingParameters,
    ReducedSection,
    reduced_section,
    zones_to_check,
)


@rule("punching", on=ConnectionPoint, clause="4.3.6", unit="kN")
def punching(c: ConnectionPoint, p: PunchingParameters) -> Verdict | list[Verdict]:
    """The load at which the load-rotation curve meets the failure criterion, with any reinforcement."""
    if uplift := uplift_verdict(c):
        return uplift
    sections = [reduced_section(zone, p) for zone in zones_to_check(c)]  # 4.3.6.2
    offer_drawing(c, (section.perimeter for section in sections))
    results = []
    for section in sections:
        curve = rotation_curve(section, p, c.sia_level)  # 4.3.6.4
        concrete = concrete_terms(section, p)
        if section.zone.is_reinforced:
            criterion = criteria.with_reinforcement(section, p, concrete)  # 4.3.6.5
        else:
            criterion = criteria.concrete_alone(concrete)  # 4.3.6.3
        verdict = _check(section, p, curve, criterion, section.u * section.zone.d_v)
        results.append(ZoneResult(section.zone, verdict, partial(_with_advice, section, p, curve, concrete)))
    return with_advice(results)


@rule("punching-max", on=ConnectionPoint, clause="4.3.6.5", unit="kN")
def punching_max(c: ConnectionPoint, p: PunchingParameters) -> Verdict | list[Verdict]:
    """Crushing of the first compression strut."""
    verdicts = []
    for section, concrete in _sections_that_need_reinforcement(c, p):
        curve, strut = rotation_curve(section, p, c.sia_level), criteria.first_strut(section.zone, concrete)
        verdicts.append(_check(section, p, curve, strut, section.u * section.zone.d_v))
    return verdicts or verdict_without_check(c) or NO_REINFORCEMENT


@rule("punching-outer", on=ConnectionPoint, clause="4.3.6.5", unit="kN")
def punching_outer(c: ConnectionPoint, p: PunchingParameters) -> Verdict | list[Verdict]:
    """Punching outside the reinforcement."""
    verdicts = []
    for section, concrete in _sections_that_need_reinforcement(c, p):
        perimeter, d_v_out, u_out = layout.perimeter_above_last_row(section.zone, section.perimeter)
        offer_drawing(c, [perimeter])
        criterion = criteria.concrete_alone(concrete._replace(d_v=d_v_out, u=u_out))
        verdicts.append(_check(section, p, rotation_curve(section, p, c.sia_level), criterion, u_out * d_v_out))
    return verdicts or verdict_without_check(c) or NO_REINFORCEMENT


@rule("rotation-capacity", on=ConnectionPoint, clause="4.3.6.1", unit="mrad", basis=CROSS_CHECKED)
def rotation_capacity(c: ConnectionPoint, p: PunchingParameters) -> Verdict:
    """The slab rotates by 0.02 before it punches, or reinforcement carries half the load, or restraint is included."""
    if c.imposed_deformations_included:
        return not_applicable("The reaction includes imposed deformations.")
    if uplift := uplift_verdict(c):
        return uplift
    section = _section_for_reinforcement(c, p)
    if by_steel := _pass_by_reinforcement(section, p):
        return by_steel
    # Level 1 gives an upper limit of the rotation, which does not prove that the slab reaches it.
    curve, concrete = rotation_curve(section, p, max(c.sia_level, 2)), concrete_terms(section, p)
    V_R = failure_point(curve, criteria.concrete_alone(concrete)).V_Rd
    shear = V_R if curve.V_P is None else np.maximum(V_R - curve.V_P, 1e-6)
    k_r = 1000 * shear / (concrete.tau_cd * concrete.d_v * concrete.k_e * concrete.u)
    # If the strips yield first, the slab continues to rotate at that load until it meets the criterion.
    psi = np.where(k_r >= 2 - 1e-9, 1e-6, (1 / k_r - 0.45) / (0.18 * concrete.d * concrete.k_g))
    capacity = step("ψ_u", 1000 * psi, "mrad", "Rotation at which the concrete punches")
    if c.imposed_deformations_included is None and capacity < 20:
        reason = (
            "The slab is brittle, so the reaction must include imposed deformations. "
            "Give imposed_deformations_included to say whether it does."
        )
        return not_checked(reason, 20, capacity)
    return compare(20, capacity)


@rule("integrity", on=ConnectionPoint, clause="4.3.6.7", unit="kN", basis=CROSS_CHECKED)
def integrity(c: ConnectionPoint, p: PunchingParameters) -> Verdict:
    """Punching reinforcement carries half the load, or bottom bars through the column carry the slab."""
    if uplift := uplift_verdict(c):
        return uplift
    by_links = c.sw_kind is not None and _pass_by_reinforcement(_section_for_reinforcement(c, p), p)
    return by_links or check_integrity_steel(c, p)


def _check(
    section: ReducedSection, p: PunchingParameters, curve: RotationCurve, criterion: FailureCriterion, area: Array
) -> Verdict:
    """Compares V_d with the load at failure. `area` is the sheared area, by which reports compare the codes."""
    zone, c, V_d = section.zone, section.zone.c, section.V_d
    failure = failure_point(curve, criterion)
    verdict = compare(V_d, failure.V_Rd).made_of(load=V_d, eccentricity=1 / section.k_e, area=area)
    if zone.can_be_reinforced and has_all_openings(c, zone.support):
        c.exhibit("load-rotation", partial(diagram, curve, criterion, failure, V_d))
    if curve.V_flex is not None and failure.V_Rd >= curve.V_flex:
        verdict = verdict.noting("The support strip yields first.")
    # A pass must not depend on leaving out the moment that a standard k_e represents.
    if curve.level == 2 and section.eccentricity in (Eccentricity.UNKNOWN, Eccentricity.FACTOR):
        c.assume("Without moments, m_sd is that of a concentric load. The eccentricity counts only through k_e.")
        if V_d <= failure.V_Rd and V_d > failure_point(rotation_curve(section, p, 2, k_e_bends=True), criterion).V_Rd:
            c.cannot_pass(
                "It would fail if the eccentricity that k_e represents also bent the strips.",
                give="M_x and M_y or storey_height",
            )
    return zone.with_name(verdict)


def _sections_that_need_reinforcement(
    c: ConnectionPoint, p: PunchingParameters
) -> list[tuple[ReducedSection, ConcreteTerms]]:
    zones = zones_to_check(c) if has_reinforcement_to_check(c) else []
    needed = []
    for section in (reduced_section(zone, p) for zone in zones if zone.is_reinforced):
        curve, concrete = rotation_curve(section, p, c.sia_level, k_e_bends=True), concrete_terms(section, p)
        if not section.V_d <= failure_point(curve, criteria.concrete_alone(concrete)).V_Rd:
            needed.append((section, concrete))
    return needed


def _section_for_reinforcement(c: ConnectionPoint, p: PunchingParameters) -> ReducedSection:
    return reduced_section(next(zone for zone in zones_to_check(c) if zone.can_be_reinforced), p)


def _pass_by_reinforcement(section: ReducedSection, p: PunchingParameters) -> Verdict | None:
    """The verdict that punching reinforcement carries half the load, or None if it does not."""
    c = section.zone.c
    if c.sw_kind is None:
        return None
    c.assume("For V_Rd,s ≥ V_d/2 the reinforcement is taken at yield, as in the fib Model Code 2010.")
    V_Rd_s = sia.steel_resistance(
        criteria.effective_area(section), section.k_e, criteria.link_strength(c, p), c.sw_angle
    )
    if not V_Rd_s >= section.V_d / 2:
        return None
    return compare(section.V_d / 2, V_Rd_s, unit="kN").noting("The punching reinforcement carries half the load.")


def _with_advice(
    section: ReducedSection, p: PunchingParameters, curve: RotationCurve, concrete: ConcreteTerms, verdict: Verdict
) -> Verdict:
    """The verdict of a section that fails without reinforcement, with a note of how much it needs, and how far out."""
    c, V_d = section.zone.c, section.V_d
    d, k_g, tau_cd, d_v, k_e, u = concrete
    if curve.V_flex is not None and V_d > curve.V_flex:
        return verdict.noting("No amount of punching reinforcement is enough: the support strip needs more top steel.")
    psi = step("ψ_d", curve.rotation_under(V_d), "", "Rotation under the design load")
    k_r = sia.rotation_factor.named("k_r,d")(psi, d, k_g)
    shear = V_d if curve.V_P is None else V_d - curve.V_P
    if not (shear <= sia.strut_resistance(k_r, tau_cd, d_v, k_e, u)) & (d >= 140):
        return verdict.noting(NO_AMOUNT)
    V_Rd_c = sia.concrete_resistance.named("V_Rd,c,d")(k_r, tau_cd, d_v, k_e, u)
    sigma_sd = sia.link_stress(psi, p.E_s, criteria.bond_stress(c, p), curve.f_sd, d, sia.maximum_link_diameter(d))
    A_sw = 1000 * (shear - V_Rd_c) / (k_e * sigma_sd * layout.effective_share(section.perimeter))
    d_v_out = d_v - (c.cover if c.has("cover") else d_v / 6)
    u_out = u * shear / V_Rd_c * d_v / d_v_out
    return verdict.noting(
        "Needs {area:.0f} mm² of links or studs between 0.35·d_v and d_v from the support, "
        "in rows out to {reach:.0f} mm.",
        area=rounded_up(step("ΣA_sw,req", A_sw, "mm²", "Area required"), 10),
        reach=rounded_up(np.maximum(section.perimeter.offset_for(u_out) - d_v_out / 2, d_v), 10),
    )
