"""Mechanics of a rectangular section one metre wide, which the standards share.

Compression steel counts only for stiffness.
Moments are in kNm/m and put the steel in tension. An axial force `n` is in kN/m, compression positive, at mid-depth.
The stress block is given by its mean stress over the whole depth x, and the depth of its resultant as a share of x.
"""

import numpy as np

from slabcheck.formula import CROSS_CHECKED, REPRODUCED, formula, step
from slabcheck.formula.units import (
    DEGREES,
    KN_PER_M,
    KNM_PER_M,
    MM,
    MM2_PER_M,
    MM4_PER_M,
    MPA,
    Ratio,
)

WIDTH = 1000.0


@formula("ρ", basis=REPRODUCED)
def steel_ratio(As: MM2_PER_M, d: MM) -> Ratio:
    """Ratio of tension steel."""
    return As / (WIDTH * d)


@formula("A_s,ϑ", unit="mm²/m", clause="EN 1992-1-1:2023 8.2.2", basis=CROSS_CHECKED)
def skew_steel(As_x: MM2_PER_M, As_y: MM2_PER_M | None, angle: DEGREES) -> MM2_PER_M:
    """Equivalent steel area in the direction of the shear force, for bars at an angle to it."""
    along_x = As_x * np.cos(np.radians(angle)) ** 4
    return along_x if As_y is None else along_x + As_y * np.sin(np.radians(angle)) ** 4


@formula("x_u", unit="mm", basis=REPRODUCED)
def neutral_axis(As: MM2_PER_M, f_yd: MPA, stress: MPA, n: KN_PER_M | None = None) -> MM:
    """Depth of the compression zone if the steel yields."""
    return (As * f_yd if n is None else As * f_yd + 1000 * n) / (WIDTH * stress)


@formula("x_y", unit="mm", basis=CROSS_CHECKED)
def balanced_depth(d: MM, eps_cu: Ratio, f_yd: MPA, E_s: MPA) -> MM:
    """Maximum depth of the compression zone at which the steel yields."""
    return d * eps_cu / (eps_cu + f_yd / E_s)


@formula("x_u,el", unit="mm", basis=CROSS_CHECKED)
def neutral_axis_unyielded(As: MM2_PER_M, d: MM, E_s: MPA, eps_cu: Ratio, stress: MPA, n: KN_PER_M | None = None) -> MM:
    """Depth of the compression zone if the concrete crushes before the steel yields."""
    force = step("F_ε", As * E_s * eps_cu, "N/m", "Force in the steel at the concrete's ultimate strain")
    net = force if n is None else force - 1000 * n
    return (np.sqrt(net**2 + 4 * WIDTH * stress * force * d) - net) / (2 * WIDTH * stress)


@formula("m_Rd", unit="kNm/m", basis=REPRODUCED)
def moment_resistance(
    x: MM, d: MM, stress: MPA, centroid: Ratio, n: KN_PER_M | None = None, h: MM | None = None
) -> KNM_PER_M:
    """Moment resistance."""
    about_steel = WIDTH * stress * x * (d - centroid * x) / 1e6
    if n is None:
        return about_steel
    if h is None:
        raise TypeError("moment_resistance: give the thickness h with the axial force n.")
    return about_steel - n * (d - h / 2) / 1000


@formula("m_s", unit="kNm/m", basis=CROSS_CHECKED)
def moment_about_steel(m: KNM_PER_M, n: KN_PER_M, d: MM, h: MM) -> KNM_PER_M:
    """Moment about the tension steel."""
    return m + n * (d - h / 2) / 1000


@formula("x_req", unit="mm", basis=REPRODUCED)
def required_depth(m_s: KNM_PER_M, d: MM, stress: MPA, centroid: Ratio) -> MM:
    """Depth of the compression zone required for the moment."""
    return (d - np.sqrt(np.maximum(d**2 - 4 * centroid * m_s * 1e6 / (WIDTH * stress), 0.0))) / (2 * centroid)


@formula("A_s,req", unit="mm²/m", basis=REPRODUCED)
def required_steel(x: MM, stress: MPA, f_yd: MPA, n: KN_PER_M | None = None) -> MM2_PER_M:
    """Required steel area."""
    return WIDTH * stress * x / f_yd if n is None else np.maximum(WIDTH * stress * x - 1000 * n, 0.0) / f_yd


@formula("m_t", unit="kNm/m", basis=CROSS_CHECKED)
def tie_moment(m: KNM_PER_M, n: KN_PER_M, arm: MM) -> KNM_PER_M:
    """Moment about the steel at the other face."""
    return np.maximum(m - n * arm / 1000, 0.0)


@formula("m_cr", unit="kNm/m", basis=CROSS_CHECKED)
def cracking_moment(f_ct: MPA, h: MM) -> KNM_PER_M:
    """Cracking moment of the gross concrete section."""
    return f_ct * WIDTH * h**2 / 6 / 1e6


@formula("λ_cr", basis=CROSS_CHECKED)
def cracking_factor(f_ct: MPA, m: KNM_PER_M, n: KN_PER_M, h: MM) -> Ratio:
    """Factor on the moment and the axial force at which the gross concrete section cracks."""
    return f_ct / (6000 * m / h**2 - n / h)


@formula("x", unit="mm", basis=REPRODUCED)
def cracked_depth(rho: Ratio, alpha_e: Ratio, d: MM) -> MM:
    """Depth of the compression zone of the cracked, elastic section."""
    return d * (np.sqrt((alpha_e * rho) ** 2 + 2 * alpha_e * rho) - alpha_e * rho)


@formula("x", unit="mm", basis=CROSS_CHECKED, iterated=True)
def cracked_depth_with_force(m_s: KNM_PER_M, n: KN_PER_M, As: MM2_PER_M, alpha_e: Ratio, d: MM) -> MM:
    """Depth of the compression zone of the cracked, elastic section with an axial force, limited to d."""
    low, high = np.zeros_like(m_s + n + As + alpha_e + d, dtype=float), d
    for _ in range(50):
        x = (low + high) / 2
        block = WIDTH * x**2 / 2
        too_deep = 1000 * m_s * (block - alpha_e * As * (d - x)) > n * block * (d - x / 3)
        low, high = np.where(too_deep, low, x), np.where(too_deep, x, high)
    return x


@formula("I_cr", unit="mm⁴/m", basis=CROSS_CHECKED)
def cracked_inertia(As: MM2_PER_M, alpha_e: Ratio, d: MM, x: MM) -> MM4_PER_M:
    """Second moment of area of the cracked, transformed section."""
    return WIDTH * x**3 / 3 + alpha_e * As * (d - x) ** 2


@formula("x_I", unit="mm", basis=CROSS_CHECKED)
def uncracked_centroid(h: MM, alpha_e: Ratio, As: MM2_PER_M, d: MM, As_2: MM2_PER_M, d_2: MM) -> MM:
    """Depth of the uncracked section's centroid."""
    return (WIDTH * h**2 / 2 + (alpha_e - 1) * (As * d + As_2 * d_2)) / (WIDTH * h + (alpha_e - 1) * (As + As_2))


@formula("I_I", unit="mm⁴/m", basis=CROSS_CHECKED)
def uncracked_inertia(h: MM, alpha_e: Ratio, As: MM2_PER_M, d: MM, As_2: MM2_PER_M, d_2: MM, x: MM) -> MM4_PER_M:
    """Second moment of area of the uncracked, transformed section."""
    return WIDTH * h * (h**2 / 12 + (h / 2 - x) ** 2) + (alpha_e - 1) * (As * (d - x) ** 2 + As_2 * (x - d_2) ** 2)


@formula("x_II", unit="mm", basis=CROSS_CHECKED)
def cracked_depth_with_compression_steel(alpha_e: Ratio, As: MM2_PER_M, d: MM, As_2: MM2_PER_M, d_2: MM) -> MM:
    """Depth of the compression zone of the cracked, elastic section."""
    steel = step("A_t", alpha_e * As + (alpha_e - 1) * As_2, "mm²/m", "The steel as an area of concrete")
    moment = step("S_t", alpha_e * As * d + (alpha_e - 1) * As_2 * d_2, "mm³/m", "Its moment about the compressed face")
    return (np.sqrt(steel**2 + 2 * WIDTH * moment) - steel) / WIDTH


@formula("I_II", unit="mm⁴/m", basis=CROSS_CHECKED)
def cracked_inertia_with_compression_steel(
    alpha_e: Ratio, As: MM2_PER_M, d: MM, As_2: MM2_PER_M, d_2: MM, x: MM
) -> MM4_PER_M:
    """Second moment of area of the cracked, transformed section."""
    return np.maximum(WIDTH * x**3 / 3 + alpha_e * As * (d - x) ** 2 + (alpha_e - 1) * As_2 * (x - d_2) ** 2, 1.0)


@formula("σ_s", unit="MPa", basis=CROSS_CHECKED)
def steel_stress(m_s: KNM_PER_M, As: MM2_PER_M, d: MM, x: MM, n: KN_PER_M | None = None) -> MPA:
    """Steel stress in the cracked section."""
    force = m_s * 1e6 / (d - x / 3)
    return force / As if n is None else np.maximum(force - 1000 * n, 0.0) / As


@formula("n_c", unit="kN/m", basis=CROSS_CHECKED)
def membrane_compression(n_x: KN_PER_M, n_y: KN_PER_M, n_xy: KN_PER_M) -> KN_PER_M:
    """Maximum compression in the concrete of a membrane whose bars carry n + |n_xy|, with tension positive."""
    along_x = step("n_c,x", np.maximum(-n_x, np.abs(n_xy)), "kN/m", "Compression in the concrete along x")
    along_y = step("n_c,y", np.maximum(-n_y, np.abs(n_xy)), "kN/m", "Compression in the concrete along y")
    return (along_x + along_y) / 2 + np.hypot((along_x - along_y) / 2, n_xy)
