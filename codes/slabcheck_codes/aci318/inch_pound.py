"""The formulas whose constants differ in the inch-pound edition. Arguments and results are still in N and mm."""

import numpy as np

from slabcheck.formula import CROSS_CHECKED, REPRODUCED, formula
from slabcheck.formula.units import KN_PER_M, MM, MM2_PER_M, MPA, M, Ratio
from slabcheck_codes.aci318.materials import INCH, KSI, PSI
from slabcheck_codes.section import WIDTH


def _root(f_c: MPA) -> MPA:
    """√f'c with f'c in psi, as the stress of that many psi."""
    return np.sqrt(f_c / PSI) * PSI


@formula("√f'c", unit="MPa", clause="22.5.3.1, 22.6.3.1", basis=REPRODUCED)
def root_strength(f_c: MPA) -> MPA:
    """Square root of the strength in psi of normal-weight concrete, at most 100 psi."""
    return np.minimum(np.sqrt(f_c / PSI), 100.0) * PSI


@formula("λ_s", clause="22.5.5.1.3", basis=CROSS_CHECKED)
def size_factor(d: MM) -> Ratio:
    """Size factor."""
    return np.minimum(np.sqrt(2 / (1 + d / INCH / 10)), 1.0)


@formula("E_s", unit="MPa", clause="20.2.2.2", basis=CROSS_CHECKED)
def steel_modulus() -> MPA:
    """Modulus of elasticity of the bars."""
    return 29_000 * KSI


@formula("E_c", unit="MPa", clause="19.2.2.1", basis=CROSS_CHECKED)
def elastic_modulus(f_c: MPA) -> MPA:
    """Modulus of elasticity of normal-weight concrete."""
    return 57_000 * _root(f_c)


@formula("f_r", unit="MPa", clause="19.2.3.1", basis=CROSS_CHECKED)
def modulus_of_rupture(f_c: MPA) -> MPA:
    """Modulus of rupture of normal-weight concrete."""
    return 7.5 * _root(f_c)


@formula("β_1", clause="22.2.2.4.3", basis=CROSS_CHECKED)
def block_depth(f_c: MPA) -> Ratio:
    """Depth of the rectangular stress block as a share of c."""
    return np.clip(0.85 - 0.05 * (f_c / KSI - 4), 0.65, 0.85)


@formula("A_s,min", unit="mm²/m", clause="318-14 7.6.1.1, 8.6.1.1", basis=CROSS_CHECKED)
def minimum_steel_by_grade(h: MM, f_y: MPA) -> MM2_PER_M:
    """Minimum steel."""
    return np.where(f_y < 59.9 * KSI, 0.002, np.maximum(0.0018 * 60 * KSI / f_y, 0.0014)) * WIDTH * h


@formula("s_max", unit="mm", clause="24.3.2", basis=CROSS_CHECKED)
def maximum_spacing(f_y: MPA, c_c: MM) -> MM:
    """Maximum spacing of the bars nearest the tension face, with f_s = ⅔·f_y."""
    ratio = 40 * KSI / (2 / 3 * f_y)
    return np.minimum(15 * INCH * ratio - 2.5 * c_c, 12 * INCH * ratio)


@formula("h_min", unit="mm", clause="Table 7.3.1.1", basis=CROSS_CHECKED)
def one_way_thickness(span: M, divisor: Ratio, f_y: MPA) -> MM:
    """Minimum thickness of a one-way slab."""
    return 1000 * span / divisor * (0.4 + f_y / KSI / 100)


@formula("k_y", clause="Table 8.3.1.2", basis=REPRODUCED)
def grade_factor_on_beams(f_y: MPA) -> Ratio:
    """Factor for the yield strength, in the minimum thickness of a slab on beams."""
    return 0.8 + f_y / KSI / 200


@formula("h_0", unit="mm", clause="Table 8.3.1.2", basis=CROSS_CHECKED)
def minimum_thickness_on_beams(are_stiff: bool) -> MM:
    """Lower limit on the thickness of a slab on beams."""
    return (3.5 if are_stiff else 5) * INCH


@formula("V_c", unit="kN/m", clause="22.5.5.1(c)", basis=CROSS_CHECKED)
def shear_strength(lambda_s: Ratio, rho: Ratio, root_f_c: MPA, d: MM, axial: MPA | None = None) -> KN_PER_M:
    """Shear strength of the concrete."""
    stress = 8 * lambda_s * np.cbrt(rho) * root_f_c
    return np.clip(stress if axial is None else stress + axial, 0.0, 5 * root_f_c) * d


@formula("k_N", clause="318-14 22.5.6.1, 22.5.7.1")
def axial_factor(n: KN_PER_M, h: MM) -> Ratio:
    """Factor for an axial force, compression positive."""
    return np.maximum(1 + n / h / PSI / np.where(n > 0, 2000.0, 500.0), 0.0)


@formula("V_c", unit="kN/m", clause="318-14 22.5.5.1", basis=REPRODUCED)
def constant_shear_strength(root_f_c: MPA, d: MM, axial: Ratio | None = None) -> KN_PER_M:
    """Shear strength of the concrete, independent of the steel ratio."""
    return 2 * root_f_c * d if axial is None else 2 * axial * root_f_c * d


@formula("k_c", clause="22.6.5.2, 22.6.6.1", basis=REPRODUCED)
def maximum_concrete_factor(studs: bool) -> Ratio:
    """Maximum factor on √f'c in two-way shear."""
    return 3.0 if studs else 4.0


@formula("v_c", unit="MPa", clause="22.6.5.2", basis=REPRODUCED)
def concrete_stress(
    lambda_s: Ratio, root_f_c: MPA, beta_c: Ratio, alpha_s: Ratio, d: MM, b_o: MM, at_most: Ratio = 4.0
) -> MPA:
    """Two-way shear strength of the concrete."""
    return lambda_s * root_f_c * np.minimum(at_most, np.minimum(2 + 4 / beta_c, 2 + alpha_s * d / b_o))


@formula("v_c", unit="MPa", clause="22.6.6.1", basis=CROSS_CHECKED)
def cracked_concrete_stress(lambda_s: Ratio, root_f_c: MPA) -> MPA:
    """Shear strength of the concrete with stirrups, or outside the shear reinforcement."""
    return 2 * lambda_s * root_f_c


@formula("f_yt", unit="MPa", clause="22.6.3.2", basis=CROSS_CHECKED)
def shear_yield_strength(f_yt: MPA) -> MPA:
    """Yield strength that counts in shear reinforcement."""
    return np.minimum(f_yt, 60 * KSI)


@formula("v_s,min", unit="MPa", clause="22.6.6.2, 22.6.8.3", basis=CROSS_CHECKED)
def minimum_steel_stress(f_c: MPA) -> MPA:
    """Strength that the minimum shear reinforcement gives."""
    return 2 * _root(f_c)


@formula("v_max", unit="MPa", clause="22.6.6.3", basis=CROSS_CHECKED)
def maximum_stress(root_f_c: MPA, studs: bool) -> MPA:
    """Maximum shear strength with shear reinforcement."""
    return (8 if studs else 6) * root_f_c


@formula("A_s,min", unit="mm²/m", clause="8.6.1.2", basis=CROSS_CHECKED)
def minimum_steel_at_column(v_uv: MPA, b_o: MM, phi: Ratio, alpha_s: Ratio, f_y: MPA) -> MM2_PER_M:
    """Minimum top steel at a column, to prevent punching caused by yielding."""
    return 5 * v_uv * 1000 * b_o / (phi * alpha_s * np.minimum(f_y, 80 * KSI))


@formula("ψ_t", clause="Table 25.4.2.5", basis=CROSS_CHECKED)
def casting_factor(concrete_below: MM) -> Ratio:
    """Factor for the fresh concrete below a top bar."""
    return np.where(concrete_below > 12 * INCH, 1.3, 1.0)


@formula("k", clause="Table 25.4.2.3", basis=CROSS_CHECKED)
def bond_divisor(d_b: MM, is_confined: bool) -> Ratio:
    """Divisor in the development length."""
    is_small = d_b < 0.76 * INCH
    return np.where(is_small, 25.0, 20.0) if is_confined else np.where(is_small, 50.0, 40.0) / 3


@formula("l_d,min", unit="mm", clause="25.4.2.1", basis=CROSS_CHECKED)
def minimum_length() -> MM:
    """Minimum development length."""
    return 12 * INCH


@formula("l_sup,min", unit="mm", clause="7.7.3.8.1, 8.7.4.1.1")
def minimum_embedment() -> MM:
    """Minimum length of the bottom bars in a support."""
    return 6 * INCH
