"""The cracked section in service, on which the codes' rules for crack width are based."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from slabcheck.formula import Array, step
from slabcheck.points import SectionPoint
from slabcheck_codes import section
from slabcheck_rulesets.common import bending, sandwich

__all__ = ["CrackedSection", "ServiceCombination", "can_crack", "cracked_section"]

ServiceCombination = Literal["characteristic", "frequent", "quasi-permanent"]
"""The name of a load combination in service."""


@dataclass(frozen=True)
class CrackedSection:
    """The actions in service, the depth of the compression zone and the steel stress."""

    m: Array
    """The moment, in kNm/m."""
    n: Array | None
    """The axial force in kN/m, or None if there is none."""
    x: Array | None
    """The depth of the compression zone in mm, or None where the section is taken as wholly in tension."""
    sigma_s: Array
    """The steel stress, in MPa."""


def can_crack(c: SectionPoint) -> bool:
    """Whether this face is in tension under the design actions or in service."""
    return bending.is_ever_loaded(c) or (not c.has_moment and c.has("m_characteristic"))


def has_service_moment(c: SectionPoint, service: ServiceCombination) -> bool:
    return c.has("service_share") or c.has("m_" + service.replace("-", "_")) or c.has("m_G", "m_Q")


def cracked_section(c: SectionPoint, service: ServiceCombination, alpha_e: Array) -> CrackedSection:
    """The `CrackedSection` for a modular ratio. Even a small load counts as cracking it, because restraint may have."""
    m, n = _actions(c, service)
    x = None
    if n is not None and bending.acts_as_ties(c, m, n):
        z, arm = c.layers
        sigma_s = step("σ_s", section.tie_moment(m, n, arm) * 1e6 / (z * c.As), "MPa", "Steel stress")
        if not c.is_sandwich:
            _declare_other_face(c, m, n, sigma_s)
    elif n is None:
        x = section.cracked_depth(section.steel_ratio(c.As, c.d), alpha_e, c.d)
        sigma_s = section.steel_stress(m, c.As, c.d, x)
    else:
        m_s = section.moment_about_steel(m, n, c.d, c.h)
        x = section.cracked_depth_with_force(m_s, n, c.As, alpha_e, c.d)
        sigma_s = section.steel_stress(m_s, c.As, c.d, x, n)
    if c.has("f_yk") and sigma_s > c.f_yk:
        c.cannot_pass("The bars yield in service.")
    return CrackedSection(m, n, x, sigma_s)


def _declare_other_face(c: SectionPoint, m: Array, n: Array, sigma_s: Array) -> None:
    z, arm = c.layers
    if section.tie_moment.named("m_t,2")(-m, n, z - arm) * 1e6 / (z * c.As_opposite) > sigma_s * (1 + 1e-9):
        c.cannot_pass("The bars at the other face have a higher stress, and their cracks are not checked.")


def _actions(c: SectionPoint, service: ServiceCombination) -> tuple[Array, Array | None]:
    title = f"under the {service} combination"
    if c.has("service_share"):
        if c.system != "one-way":
            c.assume("Crack width is found at right angles to the bars, from the forces that they are designed for.")
        m = step("m_ser", c.service_share * c.m, "kNm/m", "Moment in service")
        n = sandwich.force_for_bars(c)
        return m, None if n is None else step("n_ser", c.service_share * n, "kN/m", "Axial force in service")
    c.report_combination(service)
    column = "m_" + service.replace("-", "_")
    if not c.has(column) and c.has("m_G", "m_Q"):
        # A favourable imposed load may be absent.
        m = c.towards_face(c.m_G) + _imposed_share(c, service) * np.maximum(c.towards_face(c.m_Q), 0.0)
        if c.has("delta"):
            m = m / c.delta  # nothing is redistributed in service
    else:
        m = c.towards_face(getattr(c, column))
    m = step("m_ser", np.maximum(m, 0.0), "kNm/m", f"Moment {title}")
    if c.has("n_G", "n_Q"):
        n = step("n_ser", c.n_G + _imposed_share(c, service) * np.minimum(c.n_Q, 0.0), "kN/m", f"Axial force {title}")
        return m, n if n != 0 else None
    if c.is_sandwich:
        return m, c.n
    if bending.in_tension(c):
        c.cannot_pass("The axial tension in service is not known, and is left out: give n_G and n_Q.")
    return m, None


def _imposed_share(c: SectionPoint, service: ServiceCombination) -> Array:
    return 1.0 if service == "characteristic" else c.psi_1 if service == "frequent" else c.psi_2
