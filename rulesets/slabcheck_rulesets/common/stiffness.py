"""The laws by which sections crack, creep and shrink, for a `DeflectionMethod`."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from slabcheck.formula import Array, Formula, step
from slabcheck.methods import CrossSection, Duration, SlabConcrete, Stiffness
from slabcheck_codes import section
from slabcheck_codes.en1992 import deflection

__all__ = ["Interpolated", "Multiplied"]

_HUMIDITY = 50.0
_AGE_AT_LOADING = 28.0
# Eq. 7.19 jumps to 0.5 at the cracking moment. The jump is spread over this share of it on each side, which leaves
# the integral along a span as it is, and makes the deflection continuous in the load.
_SPREAD = 0.04


def _cracking_moment(f_ct: Array, concrete: SlabConcrete) -> Array:
    if concrete.strength_share != 1:
        f_ct = concrete.strength_share * f_ct
    if concrete.restraint is not None:
        f_ct = step("f_ct,ef", np.maximum(f_ct - concrete.restraint, 0.05), "MPa", "Tensile strength less restraint")
    return section.cracking_moment(f_ct, concrete.h)


def _cracked(bars: CrossSection, alpha_e: Array, tag: str = "") -> tuple[Array, Array]:
    """The depth of the compression zone and the second moment of area."""
    x = section.cracked_depth_with_compression_steel.named(f"x_II{tag}")(alpha_e, *bars)
    return x, section.cracked_inertia_with_compression_steel.named(f"I_II{tag}")(alpha_e, *bars, x)


def _humidity() -> Array:
    return step("RH", _HUMIDITY, "%", "Relative humidity")


class Interpolated:
    """The law of EN 1992-1-1 7.4.3: between the uncracked and the fully cracked state, with an effective modulus."""

    first_load: Literal["own weight", "permanent load"] = "own weight"

    def __init__(self, concrete: SlabConcrete, E: Array, f_ct: Array, E_s: Array) -> None:
        self.h, self.E, self.E_s, self.m_cr = concrete.h, E, E_s, _cracking_moment(f_ct, concrete)
        self._beta_1 = deflection.PLAIN_BAR_FACTOR if concrete.has_plain_bars else 1.0
        creep, shrinkage = concrete.creep, concrete.shrinkage
        if creep is None:
            age = step("t_0", _AGE_AT_LOADING, "days", "Age at loading")
            creep = deflection.creep_coefficient(concrete.f_ck, concrete.h, _humidity(), age)
        if shrinkage is None:
            shrinkage = deflection.shrinkage_strain(concrete.f_ck, concrete.h, _humidity())
        self.shrinkage, self.E_long = shrinkage, deflection.effective_modulus(E, creep)

    def of(self, bars: CrossSection, duration: Duration) -> Callable[[Array], Stiffness]:
        """The stiffness as a function of the highest moment so far."""
        tag = ",∞" if duration == "long" else ""
        alpha_e = step(f"α_e{tag}", self.E_s / (self.E_long if tag else self.E), "", "Modular ratio")
        x_I = section.uncracked_centroid.named(f"x_I{tag}")(self.h, alpha_e, *bars)
        I_I = section.uncracked_inertia.named(f"I_I{tag}")(self.h, alpha_e, *bars, x_I)
        x_II, I_II = _cracked(bars, alpha_e, tag)

        def stiffness(m: Array) -> Stiffness:
            zeta = self._cracked_share(m, duration)
            inertia = deflection.interpolated_inertia.named(f"I_ef{tag}")(zeta, I_I, I_II)
            if not tag:
                return Stiffness(inertia)
            whole, cracked = (self._shrinkage(bars, alpha_e, *state) for state in ((x_I, I_I, "I"), (x_II, I_II, "II")))
            curvature = zeta * cracked + (1 - zeta) * whole
            return Stiffness(inertia, step("1/r_cs", curvature, "1/mm", "Curvature from shrinkage", "eq. 7.18"))

        return stiffness

    def _cracked_share(self, m: Array, duration: Duration) -> Array:
        if duration == "first" and self._beta_1 == 1:
            return deflection.distribution_coefficient(m, self.m_cr, 1.0)
        onset: Array = np.clip((m / self.m_cr - 1 + _SPREAD) / (2 * _SPREAD), 0.0, 1.0)
        onset = step("k_cr", onset, "", "0 where the section is uncracked, and 1 where it is cracked")
        beta = self._beta_1 * (1.0 if duration == "first" else 0.5)
        zeta = onset * deflection.distribution_coefficient.named("ζ_cr")(m, self.m_cr, beta)
        return step("ζ", zeta, "", "Share of the fully cracked state")

    def _shrinkage(self, bars: CrossSection, alpha_e: Array, x: Array, inertia: Array, state: str) -> Array:
        moment = bars.As * (bars.d - x) - bars.As_compression * (x - bars.d_compression)
        S = step(f"S_{state}", moment, "mm³/m", "First moment of the bars about the centroid")
        return deflection.shrinkage_curvature.named(f"1/r_cs,{state}")(self.shrinkage, alpha_e, S, 1.0, inertia)


class Multiplied:
    """A law with an effective inertia for the immediate deflection. A multiplier allows for creep and shrinkage."""

    first_load: Literal["own weight", "permanent load"] = "permanent load"
    E_long: Array | None = None

    def __init__(self, concrete: SlabConcrete, E: Array, f_ct: Array, E_s: Array, inertia: Formula[...]) -> None:
        self.h, self.E, self.E_s, self.m_cr = concrete.h, E, E_s, _cracking_moment(f_ct, concrete)
        self._effective = inertia

    def of(self, bars: CrossSection, duration: Duration) -> Callable[[Array], Stiffness]:
        """The stiffness as a function of the highest moment so far."""
        gross = step("I_g", section.WIDTH * self.h**3 / 12, "mm⁴/m", "Second moment of area of the plain section")
        cracked = _cracked(bars, step("α_e", self.E_s / self.E, "", "Modular ratio"))[1]
        return lambda m: Stiffness(self._effective(m, self.m_cr, gross, cracked))
