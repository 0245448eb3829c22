"""Punching."""

from typing import Annotated

import numpy as np

from slabcheck.formula import CROSS_CHECKED, Array, formula
from slabcheck.formula.units import (
    MM,
    MM2_PER_M,
    MPA,
    Ratio,
)


@formula("ρ_e", clause="punching", basis=CROSS_CHECKED)
def steel_ratio(As_x: MM2_PER_M, d_x: MM, As_y: MM2_PER_M, d_y: MM) -> Ratio:
    """Mean ratio of the top steel."""
    return np.minimum(np.sqrt(As_x / (1000 * d_x) * (As_y / (1000 * d_y))), 0.015)


@formula("v_Rd1", unit="MPa", clause="punching", basis=CROSS_CHECKED)
def concrete_resistance(f_ctd: MPA, k_1: Ratio, k_2: Ratio, coefficient: Ratio = 0.25) -> MPA:
    """Punching resistance without shear reinforcement."""
    return coefficient * f_ctd * k_1 * k_2


@formula("η", clause="punching")
def moment_share(b_1: MM, b_2: MM) -> Ratio:
    """Share of the moment that shear carries. The side b_1 of the critical section lies along the eccentricity."""
    return 1 / (1 + np.sqrt(b_2 / b_1))


@formula("Z", unit="mm³", clause="punching")
def section_modulus(b_1: MM, b_2: MM, r: MM, d: MM) -> Annotated[Array, "mm³"]:
    """Section modulus of a closed critical section, b_1 by b_2, whose corners have the radius r."""
    straight = (b_1 - 2 * r) ** 3 / 6 + (b_2 - 2 * r) * b_1**2 / 2
    corners = r * (np.pi * (b_1 - 2 * r) ** 2 / 2 + 4 * (b_1 - 2 * r) * r + np.pi * r**2)
    return 2 * d * (straight + corners) / b_1


@formula("Δβ", clause="punching")
def eccentricity_term(eta: Ratio, e: MM, u: MM, d: MM, Z: Annotated[Array, "mm³"]) -> Ratio:
    """What an eccentricity along one axis adds to β."""
    return eta * np.abs(e) * u * d / Z
