"""Bending: the stress block, the strength reduction factor, redistribution and the minimum steel."""

import numpy as np

from slabcheck.formula import CROSS_CHECKED, REPRODUCED, formula, superseded
from slabcheck.formula.units import (
    KN_PER_M,
    MM,
    MM2_PER_M,
    MPA,
    Ratio,
)
from slabcheck_codes.aci318.materials import steel_modulus
from slabcheck_codes.section import WIDTH, neutral_axis

ULTIMATE_STRAIN = 0.003


@formula("β_1", clause="22.2.2.4.3", basis=CROSS_CHECKED)
def block_depth(f_c: MPA) -> Ratio:
    """Depth of the rectangular stress block as a share of c."""
    return np.where(f_c < 55, np.minimum(0.85 - 0.05 * (f_c - 28) / 7, 0.85), 0.65)


@formula("ε_t", clause="22.2.1.2", basis=CROSS_CHECKED)
def tensile_strain(c: MM, d: MM) -> Ratio:
    """Net tensile strain in the steel."""
    return ULTIMATE_STRAIN * (d - c) / np.maximum(c, 0.001)


@formula("φ", clause="21.2.2", basis=CROSS_CHECKED)
def reduction_factor(eps_t: Ratio, eps_ty: Ratio, eps_tc: Ratio, phi_c: Ratio, phi_t: Ratio) -> Ratio:
    """Strength reduction factor, between compression-controlled and tension-controlled."""
    return phi_c + (phi_t - phi_c) * np.clip((eps_t - eps_ty) / (eps_tc - eps_ty), 0.0, 1.0)


@formula("P_n", unit="kN/m", clause="21.2.2", basis=CROSS_CHECKED, iterated=True)
def nominal_force(
    P_u: KN_PER_M, As: MM2_PER_M, d: MM, f_y: MPA, stress: MPA, eps_tc: Ratio, phi_c: Ratio, phi_t: Ratio
) -> KN_PER_M:
    """Nominal axial force P_u/φ, found by iteration with φ."""
    phi, eps_ty = phi_t, f_y / steel_modulus()
    for _ in range(60):
        eps_t = tensile_strain(neutral_axis(As, f_y, stress, P_u / phi), d)
        phi = reduction_factor(eps_t, eps_ty, eps_tc, phi_c, phi_t)
    return P_u / phi


@formula("δ_min", clause="6.6.5", basis=CROSS_CHECKED)
def minimum_moment_ratio(eps_t: Ratio) -> Ratio:
    """Minimum ratio of the redistributed moment to the elastic moment."""
    return np.where(eps_t < 0.0075, 1.0, 1 - np.minimum(10 * eps_t, 0.2))


@formula("A_s,min", unit="mm²/m", clause="7.6.1.1, 8.6.1.1", basis=REPRODUCED)
def minimum_steel(h: MM) -> MM2_PER_M:
    """Minimum steel."""
    return 0.0018 * WIDTH * h


@formula("A_s,min", unit="mm²/m", clause="318-14 7.6.1.1, 8.6.1.1", basis=CROSS_CHECKED)
def minimum_steel_by_grade(h: MM, f_y: MPA) -> MM2_PER_M:
    """Minimum steel, where Grade 60 (414 MPa) counts as Grade 420."""
    return np.where(f_y < 413, 0.002, np.clip(0.0018 * 420 / f_y, 0.0014, 0.0018)) * WIDTH * h


__getattr__ = superseded(__name__, least_moment_ratio="minimum_moment_ratio")
