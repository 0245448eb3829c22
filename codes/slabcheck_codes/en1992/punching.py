"""6.4 and 9.4.3: punching."""

import numpy as np

from slabcheck.formula import CROSS_CHECKED, REPRODUCED, formula, superseded
from slabcheck.formula.units import (
    DEGREES,
    KN,
    KNM,
    MM,
    MM2,
    MM2_PER_M,
    MPA,
    Ratio,
)


@formula("ρ_l", clause="6.4.4(1)", basis=REPRODUCED)
def steel_ratio(As_x: MM2_PER_M, d_x: MM, As_y: MM2_PER_M, d_y: MM) -> Ratio:
    """Mean ratio of the top steel."""
    return np.minimum(np.sqrt(As_x / (1000 * d_x) * (As_y / (1000 * d_y))), 0.02)


@formula("v_Rd,c", unit="MPa", clause="6.4.4(1), eq. 6.47", basis=REPRODUCED)
def concrete_resistance(C_Rd_c: Ratio, k: Ratio, rho_l: Ratio, f_ck: MPA, v_min: MPA) -> MPA:
    """Punching resistance without shear reinforcement."""
    return np.maximum(C_Rd_c * k * np.cbrt(100 * rho_l * f_ck), v_min)


@formula("v_Rd,c,N", unit="MPa", clause="6.4.4(1), eq. 6.47", basis=CROSS_CHECKED)
def with_in_plane_stress(v_Rd_c: MPA, sigma_cp: MPA, k_compression: Ratio, k_tension: Ratio, f_cd: MPA) -> MPA:
    """Punching resistance with in-plane stress; compression counts up to 0.2·f_cd, as in one-way shear."""
    return np.maximum(
        v_Rd_c + np.where(sigma_cp > 0, k_compression * np.minimum(sigma_cp, 0.2 * f_cd), k_tension * sigma_cp), 0.0
    )


@formula("k_M", clause="Table 6.1", basis=REPRODUCED)
def moment_share(c_1_over_c_2: Ratio) -> Ratio:
    """Share of the moment that is transferred by shear."""
    return np.interp(c_1_over_c_2, (0.5, 1.0, 2.0, 3.0), (0.45, 0.6, 0.7, 0.8))


@formula("W_1", unit="mm²", clause="6.4.3(3), eq. 6.41", basis=REPRODUCED)
def interior_first_moment(c_1: MM, c_2: MM, d: MM) -> MM2:
    """First moment of the basic control perimeter, with c_1 along the eccentricity."""
    return c_1**2 / 2 + c_1 * c_2 + 4 * c_2 * d + 16 * d**2 + 2 * (np.pi * d * c_1)


@formula("W_1", unit="mm²", clause="6.4.3(4), eq. 6.45", basis=CROSS_CHECKED)
def edge_first_moment(c_1: MM, c_2: MM, d: MM) -> MM2:
    """First moment of an edge column's perimeter for eccentricity along the edge, with c_2 along the edge."""
    return c_2**2 / 4 + c_1 * c_2 + 4 * c_1 * d + 8 * d**2 + np.pi * d * c_2


@formula("Δβ", clause="6.4.3(3), eq. 6.39", basis=REPRODUCED)
def eccentricity_term(k: Ratio, e: MM, u_1: MM, W_1: MM2) -> Ratio:
    """Increase in β for eccentricity in one direction."""
    return k * np.abs(e) * u_1 / W_1


@formula("Δβ", clause="6.4.3(3), eq. 6.43", basis=CROSS_CHECKED)
def biaxial_term(e_x: MM, e_y: MM, b_x: MM, b_y: MM) -> Ratio:
    """Increase in β for eccentricity in two directions; each is divided by the perimeter's size across it."""
    return 1.8 * np.hypot(e_x / b_y, e_y / b_x)


@formula("β", clause="6.4.3(3), eq. 6.42", basis=CROSS_CHECKED)
def round_column_beta(e_x: MM, e_y: MM, D: MM, d: MM) -> Ratio:
    """Factor for eccentricity at a round interior column."""
    return 1 + 0.6 * (np.pi * np.hypot(e_x, e_y)) / (D + 4 * d)


@formula("a", unit="mm", clause="Figure 6.20", basis=CROSS_CHECKED)
def reduced_side(c: MM, d: MM) -> MM:
    """Effective length in the reduced perimeter of a column side perpendicular to the free edge."""
    return np.minimum(1.5 * d, 0.5 * c)


@formula("u_0", unit="mm", clause="6.4.5(3)", basis=CROSS_CHECKED)
def edge_column_face(c_1: MM, c_2: MM, d: MM) -> MM:
    """Effective perimeter at the face of an edge column, with c_2 along the edge."""
    return c_2 + np.minimum(3 * d, 2 * c_1)


@formula("u_0", unit="mm", clause="6.4.5(3)", basis=CROSS_CHECKED)
def corner_column_face(c_1: MM, c_2: MM, d: MM) -> MM:
    """Effective perimeter at the face of a corner column."""
    return np.minimum(3 * d, c_1 + c_2)


@formula("v_Rd,max", unit="MPa", clause="6.4.5(3)", basis=REPRODUCED)
def crushing_stress(nu: Ratio, f_cd: MPA, factor: Ratio = 0.4) -> MPA:
    """Maximum shear stress at the column's face."""
    return factor * nu * f_cd


@formula("f_ywd,ef", unit="MPa", clause="6.4.5(1)", basis=REPRODUCED)
def effective_link_strength(d: MM, f_ywd: MPA) -> MPA:
    """Effective design strength of the punching reinforcement."""
    return np.minimum(250 + 0.25 * d, f_ywd)


@formula("n_ef", clause="6.4.5(1), eq. 6.52", basis=REPRODUCED)
def effective_rows(d: MM, s_r: MM, rows: Ratio) -> Ratio:
    """Effective number of rows: 1.5·d/s_r, limited to the number provided."""
    return np.minimum(1.5 * d / s_r, rows)


@formula("V_Rd,cs", unit="kN", clause="6.4.5(1), eq. 6.52", basis=REPRODUCED)
def reinforced_resistance(V_Rd_c: KN, rows: Ratio, A_sw: MM2, f_ywd_ef: MPA, angle: DEGREES) -> KN:
    """Punching resistance with shear reinforcement, not less than V_Rd,c."""
    return np.maximum(0.75 * V_Rd_c + rows * A_sw * f_ywd_ef * np.sin(np.radians(angle)) / 1000, V_Rd_c)


@formula("A_sw,req", unit="mm²", clause="6.4.5(1), eq. 6.52", basis=REPRODUCED)
def required_area(beta_V_Ed: KN, V_Rd_c: KN, rows: Ratio, f_ywd_ef: MPA) -> MM2:
    """Required area of vertical legs in each row."""
    return 1000 * (beta_V_Ed - 0.75 * V_Rd_c) / (rows * f_ywd_ef)


@formula("A_sw,min", unit="mm²", clause="9.4.3(2), eq. 9.11", basis=CROSS_CHECKED)
def minimum_leg_area(s_r: MM, s_t: MM, f_ck: MPA, f_yk: MPA, angle: DEGREES) -> MM2:
    """Minimum area of one leg."""
    alpha = np.radians(angle)
    return 0.08 * np.sqrt(f_ck) / f_yk * s_r * s_t / (1.5 * np.sin(alpha) + np.cos(alpha))


@formula("M_t,max", unit="kNm", clause="I.1.2(5)", basis=CROSS_CHECKED)
def maximum_transfer_moment(b_e: MM, d: MM, f_ck: MPA) -> KNM:
    """Maximum moment that a slab can transfer to an edge or corner column."""
    return 0.17 * b_e * d**2 * f_ck / 1e6


__getattr__ = superseded(
    __name__, least_leg_area="minimum_leg_area", greatest_transfer_moment="maximum_transfer_moment"
)
