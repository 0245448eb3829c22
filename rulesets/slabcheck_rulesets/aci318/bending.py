"""Bending, and the limits on its steel."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from slabcheck.formula import CROSS_CHECKED, Array, step
from slabcheck.points import Point, SectionPoint
from slabcheck.rules import Verdict, compare, parameter, rule
from slabcheck_codes import section
from slabcheck_codes.aci318 import bending, materials
from slabcheck_rulesets import common
from slabcheck_rulesets.aci318.basis import GRADE_80, BasisParameters
from slabcheck_rulesets.common.steel import yield_strength


class BendingParameters(BasisParameters):
    strain_limits: Literal["by yield strain", "fixed"] = parameter(
        "by yield strain",
        "Strain limits: ε_ty + 0.003; or, as in 318-14, 0.005 for tension control and a minimum of 0.004 in slabs",
        clause="21.2.2, 7.3.3.1, 8.3.3.1",
    )
    minimum_steel_by_grade: bool = parameter(
        False, "Whether the minimum steel depends on f_y, as in 318-14", clause="7.6.1.1, 8.6.1.1"
    )
    f_y_max: float = parameter(
        690.0,
        "Maximum f_y that counts in bending, for bars above Grade 80",
        clause="20.2.2.4",
        unit="MPa",
        limits=(550, 690),
    )


@dataclass(frozen=True)
class _Design(common.bending.Design):
    """The fields are nominal strengths times the tension-controlled φ. `resistance` finds the section's own φ."""

    nominal: common.bending.Design
    eps_tc: Array
    phi_c: Array
    phi_t: Array

    def neutral_axis(self, As: Array, d: Array, n: Array | None = None) -> Array:
        return self.nominal.neutral_axis(As, d, self._nominal_force(As, d, n))

    def resistance(self, As: Array, d: Array, n: Array | None = None, h: Array | None = None) -> Array:
        nominal, P_n = self.nominal, self._nominal_force(As, d, n)
        c = nominal.neutral_axis(As, d, P_n)
        eps_t = bending.tensile_strain(c, d)
        eps_ty = step("ε_ty", nominal.f_yd / nominal.E_s, "", "Yield strain", "21.2.2")
        phi = bending.reduction_factor(eps_t, eps_ty, self.eps_tc, self.phi_c, self.phi_t)
        M_n = section.moment_resistance.named("M_n", "22.3")(c, d, nominal.stress, nominal.centroid, P_n, h)
        return step("φM_n", phi * M_n, "kNm/m", "Design moment strength")

    def maximum_depth(self, d: Array) -> Array:
        return d * self.eps_cu / (self.eps_cu + self.eps_tc)

    def _nominal_force(self, As: Array, d: Array, n: Array | None) -> Array | None:
        if n is None:
            return None
        return bending.nominal_force(
            n, As, d, self.nominal.f_yd, self.nominal.stress, self.eps_tc, self.phi_c, self.phi_t
        )


def design(c: Point, p: BendingParameters) -> _Design:
    f_c = step("0.85f'c", 0.85 * c.f_ck, "MPa", "Stress in the rectangular block", "22.2.2.4.1")
    f_y, E_s = c.f_yk, materials.steel_modulus()
    if f_y > GRADE_80:
        f_y = step("f_y", np.minimum(f_y, p.f_y_max), "MPa", "Yield strength that counts", "20.2.2.4")
    eps_tc = 0.005 if p.strain_limits == "fixed" else f_y / E_s + 0.003
    phi = p.phi_flexure
    if c.has("f_yd_max"):
        f_y = step("f_y,ef", np.minimum(f_y, c.f_yd_max / phi), "MPa", "Yield strength at which φ·f_y is within f_yd")
    nominal = common.bending.rectangular_block(f_c, bending.block_depth(c.f_ck), bending.ULTIMATE_STRAIN, f_y, E_s)
    return _Design(
        p.phi_compression * f_c,
        phi * nominal.stress,
        nominal.centroid,
        nominal.eps_cu,
        phi * f_y,
        phi * E_s,
        nominal,
        step("ε_tc", eps_tc, "", "Strain from which a section is tension-controlled", "21.2.2"),
        p.phi_compression,
        phi,
    )


def minimum_area(c: Point, p: BendingParameters, h: Array) -> Array:
    if not p.minimum_steel_by_grade:
        return bending.minimum_steel(h)
    return bending.minimum_steel_by_grade(h, yield_strength(c, 1 / p.phi_flexure))


flexure, sandwich_concrete = common.bending.flexure_rules(design, "22.2, 22.3")


@rule("ductility", on=SectionPoint, clause="7.3.3.1, 8.3.3.1", basis=CROSS_CHECKED)
def ductility(c: SectionPoint, p: BendingParameters) -> Verdict | None:
    """Minimum strain in the steel, stated as the depth of the compression zone. It also limits the steel."""
    if not common.bending.has_main_bars(c):
        return None
    strengths = design(c, p)
    minimum = 0.004 if p.strain_limits == "fixed" else strengths.eps_tc
    limit = step("(c/d)_max", strengths.eps_cu / (strengths.eps_cu + minimum), "", "Maximum relative depth")
    return compare(common.bending.relative_depth(c, strengths), limit)


@rule("redistribution", on=SectionPoint, clause="6.6.5")
def redistribution(c: SectionPoint, p: BendingParameters) -> Verdict | None:
    """Ratio of the redistributed moment to the elastic moment."""
    if not common.bending.is_redistributed(c):
        return None
    common.bending.omit_combination_without_axial_force(c)
    c.assume(
        "The redistributed moments are from an elastic analysis with the full live load in its patterns (6.6.5.1)."
    )
    eps_t = bending.tensile_strain(design(c, p).neutral_axis(c.As, c.d, c.n), c.d)
    return compare(bending.minimum_moment_ratio(eps_t), c.delta)


@rule("minimum-steel", on=SectionPoint, clause="7.6.1.1, 8.6.1.1", unit="mm²/m")
def minimum_steel(c: SectionPoint, p: BendingParameters) -> Verdict | None:
    """Minimum tension steel."""
    c.report_no_combination()
    return compare(minimum_area(c, p, c.h), c.As) if common.bending.has_main_bars(c) else None
