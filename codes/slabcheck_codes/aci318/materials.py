"""Concrete and steel, and the factors that one-way and two-way shear share."""

import numpy as np

from slabcheck.formula import CROSS_CHECKED, REPRODUCED, formula
from slabcheck.formula.units import (
    MM,
    MPA,
    Ratio,
)

E_S = 200_000.0

# In mm and MPa.
INCH = 25.4
PSI = 4.4482216152605 / INCH**2
KSI = 1000 * PSI


@formula("√f'c", unit="MPa", clause="22.5.3.1, 22.6.3.1", basis=REPRODUCED)
def root_strength(f_c: MPA) -> MPA:
    """Square root of the strength of normal-weight concrete, with its limit for shear."""
    return np.minimum(np.sqrt(f_c), 8.3)


@formula("λ_s", clause="22.5.5.1.3", basis=REPRODUCED)
def size_factor(d: MM) -> Ratio:
    """Size factor."""
    return np.minimum(np.sqrt(2 / (1 + 0.004 * d)), 1.0)


@formula("E_s", unit="MPa", clause="20.2.2.2", basis=CROSS_CHECKED)
def steel_modulus() -> MPA:
    """Modulus of elasticity of the bars."""
    return E_S


@formula("E_c", unit="MPa", clause="19.2.2.1", basis=CROSS_CHECKED)
def elastic_modulus(f_c: MPA) -> MPA:
    """Modulus of elasticity of normal-weight concrete."""
    return 4700 * np.sqrt(f_c)
