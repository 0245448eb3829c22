"""7.4: deflection control, with the creep and shrinkage of 3.1.4 and Annex B."""

from typing import Annotated

import numpy as np

from slabcheck.formula import CROSS_CHECKED, REPRODUCED, Array, formula, step
from slabcheck.formula.units import (
    KNM_PER_M,
    MM,
    MM2_PER_M,
    MM4_PER_M,
    MPA,
    PERCENT,
    M,
    Ratio,
)

PLAIN_BAR_FACTOR = 0.5
"""The factor β_1 of ENV 1992-1-1 on β in eq. 7.19, for plain bars."""


@formula("(l/d)_basic", clause="7.4.2(2), eq. 7.16", basis=REPRODUCED)
def basic_span_depth(K: Ratio, f_ck: MPA, rho: Ratio) -> Ratio:
    """Basic limit on the span/depth ratio, without compression steel."""
    rho_0 = step("ρ_0", np.sqrt(f_ck) / 1000, "", "Reference steel ratio", "7.4.2(2)")
    return K * (11 + 1.5 * np.sqrt(f_ck) * rho_0 / rho + 3.2 * np.sqrt(f_ck) * np.maximum(rho_0 / rho - 1, 0.0) ** 1.5)


@formula("310/σ_s", clause="7.4.2(2), eq. 7.17", basis=CROSS_CHECKED)
def steel_stress_factor(f_yk: MPA, As_required: MM2_PER_M, As_provided: MM2_PER_M) -> Ratio:
    """Factor for the steel stress under service load."""
    return 500 * As_provided / (f_yk * As_required)


@formula("k_l", clause="7.4.2(2)", basis=CROSS_CHECKED)
def long_span_factor(span: M, longest: M) -> Ratio:
    """Factor for a long span that supports partitions."""
    return np.minimum(longest / span, 1.0)


@formula("E_c,eff", unit="MPa", clause="7.4.3(5), eq. 7.20", basis=CROSS_CHECKED)
def effective_modulus(E_cm: MPA, phi: Ratio) -> MPA:
    """Effective modulus under long-term load."""
    return E_cm / (1 + phi)


@formula("ζ", clause="7.4.3(3), eq. 7.19", basis=CROSS_CHECKED)
def distribution_coefficient(m: KNM_PER_M, m_cr: KNM_PER_M, beta: Ratio) -> Ratio:
    """Share of the fully cracked state, in a section that has cracked."""
    return np.maximum(1 - beta * (m_cr / np.maximum(m, m_cr / 2)) ** 2, 0.0)


@formula("I_ef", unit="mm⁴/m", clause="7.4.3(3), eq. 7.18", basis=CROSS_CHECKED)
def interpolated_inertia(zeta: Ratio, I_uncracked: MM4_PER_M, I_cracked: MM4_PER_M) -> MM4_PER_M:
    """Second moment of area that gives the interpolated curvature."""
    return 1 / (zeta / np.minimum(I_cracked, I_uncracked) + (1 - zeta) / I_uncracked)


@formula("1/r_cs", unit="1/mm", clause="7.4.3(6), eq. 7.21", basis=CROSS_CHECKED)
def shrinkage_curvature(
    eps_cs: Annotated[Array, "‰"], alpha_e: Ratio, As: MM2_PER_M, arm: MM, inertia: MM4_PER_M
) -> Annotated[Array, "1/mm"]:
    """Curvature from shrinkage.

    The steel is at a distance `arm` from the section's centroid.
    """
    return eps_cs / 1000 * alpha_e * As * arm / inertia


@formula("φ", clause="Annex B.1", basis=CROSS_CHECKED)
def creep_coefficient(f_ck: MPA, h_0: MM, humidity: PERCENT, age: Annotated[Array, "days"]) -> Ratio:
    """Final creep coefficient, for cement of class N."""
    f_cm = f_ck + 8
    alpha = step("α", np.minimum(35 / f_cm, 1.0), "", "Factor for the concrete's strength", "eq. B.8c")
    drying = (1 - humidity / 100) / (0.1 * np.cbrt(h_0))
    phi_RH = step("φ_RH", (1 + drying * alpha**0.7) * alpha**0.2, "", "Factor for humidity", "eq. B.3")
    return phi_RH * 16.8 / np.sqrt(f_cm) / (0.1 + age**0.2)


@formula("ε_cs", unit="‰", clause="3.1.4(6), Annex B.2", basis=CROSS_CHECKED)
def shrinkage_strain(f_ck: MPA, h_0: MM, humidity: PERCENT) -> Annotated[Array, "‰"]:
    """Final drying and autogenous shrinkage, for cement of class N."""
    beta_RH = step("β_RH", 1.55 * (1 - (humidity / 100) ** 3), "", "Factor for humidity", "eq. B.12")
    basic = 0.85 * (660 * np.exp(-0.12 * (f_ck + 8) / 10)) / 1000 * beta_RH
    eps_cd_0 = step("ε_cd,0", basic, "‰", "Basic drying shrinkage; α_ds1 = 4 gives 660", "eq. B.11")
    k_h = step("k_h", np.interp(h_0, (100, 200, 300, 500), (1.0, 0.85, 0.75, 0.7)), "", "Factor for size", "Table 3.3")
    return k_h * eps_cd_0 + 0.0025 * np.maximum(f_ck - 10, 0.0)
