"""Detailing of solid slabs, 8.2 and 9.3."""

from collections.abc import Iterator

import numpy as np

from slabcheck.formula import CROSS_CHECKED, Array, step
from slabcheck.points import SectionPoint
from slabcheck.rules import Curve, Verdict, compare, not_applicable, not_checked, parameter, rule
from slabcheck_rulesets import common
from slabcheck_rulesets.common.curves import value_at
from slabcheck_rulesets.en1992 import bending
from slabcheck_rulesets.en1992.basis import BasisParameters


def _spacing(times: float, cap: float, bars: str) -> Curve:
    """min(times·h, cap) as a curve over h."""
    curve = ((25, 25 * times), (cap / times, cap))
    return parameter(curve, f"Maximum spacing of {bars}, by h", clause="9.3.1.1(3)", unit="mm", limits=(25, 600))


class DetailingParameters(BasisParameters):
    spacing_main_peak: Curve = _spacing(2, 250, "main bars at the maximum moment")
    spacing_main: Curve = _spacing(3, 400, "main bars elsewhere")
    spacing_transverse_peak: Curve = _spacing(3, 400, "transverse bars at the maximum moment")
    spacing_transverse: Curve = _spacing(3.5, 450, "transverse bars elsewhere")
    k_1_clearance: float = parameter(
        1.0, "Minimum clear distance, in bar diameters", clause="8.2(2)", limits=(1, 3), symbol="k_1"
    )
    k_2_clearance: float = parameter(
        5.0,
        "Minimum clear distance in addition to the aggregate's size",
        clause="8.2(2)",
        unit="mm",
        limits=(0, 20),
        symbol="k_2",
    )
    end_fixity: float = parameter(
        0.15, "Share of the span moment for the top steel at a simple support", clause="9.3.1.2(2)", limits=(0.1, 0.5)
    )
    h_min: float = parameter(0.0, "Minimum thickness; 0 for none", clause="9.3", unit="mm", limits=(0, 300))
    diameter_min: float = parameter(
        0.0, "Minimum diameter of a bar; 0 for none", clause="9.3", unit="mm", limits=(0, 16), symbol="Ø_min"
    )
    face_mesh_above: float = parameter(
        0.0, "Thickness above which both faces need a mesh; 0 for none", clause="9.3", unit="mm", limits=(0, 1000)
    )
    face_mesh_spacing: float = parameter(
        250.0, "Maximum spacing of the mesh at the faces of a thick slab", clause="9.3", unit="mm", limits=(100, 500)
    )


def _maximum_spacing(c: SectionPoint, curve: Curve) -> Array:
    return step("s_max", value_at(curve, c.h), "mm", "Maximum spacing", "9.3.1.1(3)")


def _needs_no_transverse_bars(c: SectionPoint) -> bool:
    """A cantilever's top bars are its main bars along its whole length, and not only near the support."""
    is_near_support = c.role == "support" and c.face == "top" and not c.cantilever
    return is_near_support and not c.has("As_across") and not c.spreads_loads


@rule("bar-spacing", on=SectionPoint, clause="9.3.1.1(3)", unit="mm", basis=CROSS_CHECKED)
def bar_spacing(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Maximum spacing of the main bars."""
    c.report_no_combination()
    if not common.bending.has_main_bars(c):
        return None
    return compare(c.spacing, _maximum_spacing(c, p.spacing_main_peak if c.peak else p.spacing_main))


@rule("bar-clearance", on=SectionPoint, clause="8.2(2)", unit="mm", basis=CROSS_CHECKED)
def bar_clearance(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Minimum clear distance between the main bars."""
    c.report_no_combination()
    if not common.bending.has_main_bars(c):
        return None
    minimum = np.maximum(np.maximum(p.k_1_clearance * c.diameter, c.aggregate + p.k_2_clearance), 20.0)
    return common.detailing.check_clearance(c, minimum)


@rule("transverse-steel", on=SectionPoint, clause="9.3.1.1(2)", unit="mm²/m", basis=CROSS_CHECKED)
def transverse_steel(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Transverse steel of a one-way slab: a fifth of the main steel."""
    c.report_no_combination()
    if common.detailing.has_transverse_bars(c) and _needs_no_transverse_bars(c):
        return not_applicable("Top bars near a support need no transverse bars if there is no transverse moment.")
    return common.detailing.check_transverse_steel(c)


@rule("transverse-spacing", on=SectionPoint, clause="9.3.1.1(3)", unit="mm", basis=CROSS_CHECKED)
def transverse_spacing(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Maximum spacing of the transverse bars."""
    c.report_no_combination()
    if not common.detailing.has_transverse_bars(c) or _needs_no_transverse_bars(c):
        return None
    return compare(c.spacing_across, _maximum_spacing(c, p.spacing_transverse_peak if c.peak else p.spacing_transverse))


@rule("support-bottom-steel", on=SectionPoint, clause="9.3.1.2(1), 9.2.1.4, 9.2.1.5", unit="mm²/m", basis=CROSS_CHECKED)
def support_bottom_steel(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Span steel that continues to the support: half in a simply supported slab, a quarter in a continuous one."""
    if not common.detailing.ends_a_span(c):
        return None
    return common.detailing.check_bottom_steel_at_support(
        c, 0.25 if c.role == "support" or c.end_of_continuous else 0.5
    )


@rule("support-top-steel", on=SectionPoint, clause="9.3.1.2(2)", unit="kNm/m")
def support_top_steel(c: SectionPoint, p: DetailingParameters) -> Iterator[Verdict]:
    """Top steel for unintended fixity at a simple support."""
    if c.role != "simple-support":
        return
    if not c.has("relative_reach"):
        c.assume("The top bars at a simple support reach at least 0.2 of the span from its face.")
    elif c.relative_reach < 0.2:
        yield compare(0.2, c.relative_reach, unit="").noting("The top bars must reach 0.2 of the span from the face.")
    design = bending.design(c, p)
    m = step("m_fix", p.end_fixity * c.m_span, "kNm/m", "Moment of unintended fixity")
    As, d = (c.As, c.d) if c.face == "top" else (c.As_opposite, c.d_opposite)
    yield common.bending.with_steel_note(compare(m, design.resistance(As, d)), design.required_steel(m, d), "top")


@rule("free-edge", on=SectionPoint, clause="9.3.1.4", basis=CROSS_CHECKED)
def free_edge(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Bars that enclose a free edge."""
    c.report_no_combination()
    if c.role != "free-edge":
        return None
    required = "Hairpins or bent bars, with legs of at least 2h, must enclose the bars along a free edge."
    if c.edge_bars is None:
        c.needs("edge_bars")
        return not_checked(required)
    return compare(1.0, 1.0 if c.edge_bars else 0.0).noting(required)


@rule("minimum-thickness", on=SectionPoint, clause="9.3", unit="mm", basis=CROSS_CHECKED)
def minimum_thickness(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Minimum thickness, where the annex sets one."""
    c.report_no_combination()
    return compare(p.h_min, c.h) if p.h_min > 0 else None


@rule("bar-diameter", on=SectionPoint, clause="9.3", unit="mm", basis=CROSS_CHECKED)
def bar_diameter(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """Minimum diameter of the bars, where the annex sets one."""
    c.report_no_combination()
    if p.diameter_min > 0 and common.bending.has_main_bars(c):
        return compare(p.diameter_min, c.smallest_diameter)
    return None


@rule("face-mesh", on=SectionPoint, clause="9.3", unit="mm", basis=CROSS_CHECKED)
def face_mesh(c: SectionPoint, p: DetailingParameters) -> Verdict | None:
    """A mesh at both faces of a thick slab, where the annex requires one."""
    c.report_no_combination()
    if p.face_mesh_above == 0 or c.h <= p.face_mesh_above:
        return None
    if c.has("mesh_spacing") and c.mesh_spacing > 1e6:
        c.note("In a part of the slab one face has no mesh: its bars end, or are given as 0.")
    return compare(c.mesh_spacing, p.face_mesh_spacing)
