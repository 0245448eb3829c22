"""Bending of a section, which all codes check in the same way once the stress block is known."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from slabcheck.formula import UNCONFIRMED, Array, step
from slabcheck.points import PlatePoint, Point, SectionPoint
from slabcheck.rules import Parameters, Rule, Verdict, compare, not_applicable, not_checked, rule
from slabcheck_codes import section
from slabcheck_rulesets.common import sandwich

__all__ = [
    "Design",
    "check_flexure",
    "check_maximum_steel",
    "cracking_steel",
    "has_main_bars",
    "rectangular_block",
    "relative_depth",
]

_P = TypeVar("_P", bound=Parameters)


@dataclass(frozen=True)
class Design:
    """A code's stress block and design strengths in bending, for one metre of slab.

    Moments are magnitudes in kNm/m. `n` is the axial force, or None if there is none. With `n`, give `h` too.
    """

    f_cd: Array
    """The design strength of the concrete."""
    stress: Array
    """The mean stress over the depth x."""
    centroid: Array
    """The depth of its resultant, as a share of x."""
    eps_cu: Array
    """The ultimate strain of the concrete."""
    f_yd: Array
    """The design strength of the bars."""
    E_s: Array
    """The modulus of the bars."""

    def neutral_axis(self, As: Array, d: Array, n: Array | None = None) -> Array:
        """The depth of the compression zone with this steel, in mm."""
        x = section.neutral_axis(As, self.f_yd, self.stress, n)
        if x > section.balanced_depth(d, self.eps_cu, self.f_yd, self.E_s):
            return section.neutral_axis_unyielded(As, d, self.E_s, self.eps_cu, self.stress, n)
        return x

    def resistance(self, As: Array, d: Array, n: Array | None = None, h: Array | None = None) -> Array:
        """The moment resistance with this steel, in kNm/m."""
        return section.moment_resistance(self.neutral_axis(As, d, n), d, self.stress, self.centroid, n, h)

    def required_depth(self, m: Array, d: Array, n: Array | None = None, h: Array | None = None) -> Array:
        """The depth of the compression zone that this moment requires, in mm."""
        m_s = m if n is None or h is None else np.maximum(section.moment_about_steel(m, n, d, h), 0.0)
        return section.required_depth(m_s, d, self.stress, self.centroid)

    def required_steel(self, m: Array, d: Array, n: Array | None = None, h: Array | None = None) -> Array:
        """The steel that this moment requires, in mm²/m."""
        return section.required_steel(self.required_depth(m, d, n, h), self.stress, self.f_yd, n)

    def maximum_depth(self, d: Array) -> Array:
        """The maximum depth of the compression zone for which `required_steel` is valid."""
        return section.balanced_depth(d, self.eps_cu, self.f_yd, self.E_s)


def rectangular_block(
    f_cd: Array, depth: Array, eps_cu: Array, f_yd: Array, E_s: Array, strength: Array | None = None
) -> Design:
    """The `Design` for a uniform stress of `strength`·f_cd over a depth of `depth`·x."""
    stress = depth * f_cd if strength is None else depth * strength * f_cd
    return Design(f_cd, step("σ_m", stress, "MPa", "Mean stress over the depth x"), depth / 2, eps_cu, f_yd, E_s)


def thickness_for_axial_force(c: SectionPoint) -> Array | None:
    """h if there is an axial force. Without one, h is not needed, and so is not read."""
    return None if c.n is None else c.h


def omit_combination_without_axial_force(c: SectionPoint) -> None:
    """For a check that depends on the loads only through the axial force."""
    if not c.has_axial_force:
        c.report_no_combination()


def in_tension(c: SectionPoint) -> bool:
    return c.n is not None and bool(c.n < 0)


def acts_as_ties(c: SectionPoint, m: Array, n: Array | None) -> bool:
    """Whether the steel at the two faces carries the forces, with no compression zone."""
    return c.is_sandwich or (n is not None and bool(n < 0) and bool(section.moment_about_steel(m, n, c.d, c.h) < 0))


def is_loaded(c: SectionPoint) -> bool:
    """Whether a given action loads the bars at this face."""
    if not c.has_moment:
        return False
    if c.is_sandwich:
        if not c.has("z"):
            return True
        n = sandwich.force_for_bars(c)
        return n is not None and bool(section.tie_moment(c.m, n, c.layers[1]) > 0)
    return bool(c.m > 0) or c.n is not None


def is_ever_loaded(c: SectionPoint) -> bool:
    """Whether this face is in tension, if only in service: a plastic analysis may give it no design moment."""
    return is_loaded(c) or (c.has("m_G") and bool(c.towards_face(c.m_G) > 0))


def has_bars(c: SectionPoint) -> bool:
    """Whether the bars are given. If they are not, the check is NOT CHECKED."""
    if not c.has("As"):
        c.needs(c.bars_name)
    return c.has("As")


def has_main_bars(c: SectionPoint) -> bool:
    """Whether the rules for main bars apply: the face is loaded, or it is the tension face of a single section."""
    return is_ever_loaded(c) or (c.role is None and c.system == "one-way" and c.has("As"))


def steel_required_for(c: SectionPoint, design: Design, m: Array, n: Array | None) -> Array:
    """The steel at this face that these actions require."""
    if n is None or not acts_as_ties(c, m, n):
        return design.required_steel(m, c.d, n, None if n is None else c.h)
    z, arm = c.layers
    return step("A_s,req", section.tie_moment(m, n, arm) * 1e6 / (z * design.f_yd), "mm²/m", "Steel required")


def check_flexure(c: SectionPoint, design: Design) -> Iterator[Verdict]:
    """Compares the moment with the resistance, under any axial force, and notes the steel required."""
    if not c.has_moment:
        if c.has_axial_force or not (c.has_shear or c.role):
            yield not_checked("Needs a moment.")
        return
    if not c.is_sandwich and c.m < 0:
        yield not_checked(f"This moment puts the face opposite the {c.face} bars in tension.", -c.m)
    elif not is_loaded(c) and not c.has("As"):
        yield not_applicable(f"There is no tension at the {c.face} face.")
    elif acts_as_ties(c, c.m, c.n) and (n := sandwich.force_for_bars(c)) is not None:
        yield from _check_ties(c, design, n)
    else:
        yield _with_required_steel(c, design, compare(c.m, _resistance(c, design)))


def _resistance(c: SectionPoint, design: Design) -> Array:
    if c.n is not None and c.n > 0:
        c.assume("Moments include any second-order effect of the axial compression.")
        if design.neutral_axis(c.As, c.d, c.n) > c.d:
            c.outside_scope("The compression zone is deeper than d: check this section as a wall or a column.")
    return design.resistance(c.As, c.d, c.n, thickness_for_axial_force(c))


def _with_required_steel(c: SectionPoint, design: Design, verdict: Verdict) -> Verdict:
    if not c.has("d", "f_yk") or (c.n is not None and not c.has("h")):
        return verdict
    x = design.required_depth(c.m, c.d, c.n, thickness_for_axial_force(c))
    if x > design.maximum_depth(c.d):
        return verdict.noting("The section is too thin: the tension steel for this moment would not yield enough.")
    return with_steel_note(verdict, section.required_steel(x, design.stress, design.f_yd, c.n), c.face)


def with_steel_note(verdict: Verdict, As: Array, face: str) -> Verdict:
    """The verdict with a note of the steel required, if that is known."""
    return verdict.noting(f"Steel required: {{As:.0f}} mm²/m at the {face}.", As=As) if As >= 0 else verdict


def _check_ties(c: SectionPoint, design: Design, n: Array) -> Iterator[Verdict]:
    z, arm = c.layers
    ties = [(c.face, section.tie_moment(c.m, n, arm), c.As)]
    if c.is_sandwich:
        c.note("Sandwich model: the demand is the force in the bars times the distance between the covers.")
    else:
        c.note("The whole section is in tension: the demand is the moment about the other face's bars.")
        other = "top" if c.face == "bottom" else "bottom"
        ties.append((other, section.tie_moment.named("m_t,2")(-c.m, n, z - arm), c.As_opposite))
    for face, m, As in ties:
        verdict = compare(m, step(f"m_Rd,{face}", As * design.f_yd * z / 1e6, "kNm/m", "Moment resistance"))
        yield with_steel_note(
            verdict, step(f"A_s,req,{face}", m * 1e6 / (z * design.f_yd), "mm²/m", "Steel required"), face
        )


def flexure_rules(design: Callable[[Point, _P], Design], clause: str) -> tuple[Rule, Rule]:
    """The rules `flexure` and `sandwich-concrete`, for a code in which only the stress block differs."""

    @rule("flexure", on=SectionPoint, clause=clause, unit="kNm/m")
    def bending(c: SectionPoint, p: _P) -> Iterator[Verdict]:
        """Bending, with any axial force."""
        return check_flexure(c, design(c, p))

    @rule("sandwich-concrete", on=PlatePoint, clause="sandwich model", unit="MPa", basis=UNCONFIRMED)
    def sandwich_concrete(c: PlatePoint, p: _P) -> Verdict | None:
        """Compression in the covers of the sandwich model."""
        return sandwich.check_concrete(c, design(c, p).f_cd)

    return bending, sandwich_concrete


def moment_ratio(c: SectionPoint) -> Array:
    """δ, which is 1 without redistribution."""
    return np.minimum(c.delta, 1.0) if c.has("delta") else 1.0


def is_redistributed(c: SectionPoint) -> bool:
    return c.has("delta") and bool(c.delta < 1)


def has_class_a_bars(c: SectionPoint) -> bool:
    if c.ductility_class is None:
        c.assume("Where the design needs ductile bars, they are of class B or C. If not, give ductility_class.")
    return c.ductility_class == "A"


def require_ductile_bars(c: SectionPoint) -> None:
    if has_class_a_bars(c):
        c.cannot_pass("This design needs ductile bars, but the bars are of class A.")


def check_moment_ratio(c: SectionPoint, minimum: Array) -> Verdict | None:
    """Compares δ with a fixed minimum."""
    c.report_no_combination()
    return compare(minimum, c.delta) if is_redistributed(c) else None


def relative_depth(c: SectionPoint, design: Design, of_required_steel: bool = False) -> Array:
    """x/d with the steel provided, or with the steel required.

    Without bars, the steel required is used, and the check is NOT CHECKED.
    """
    reinforced = has_bars(c)
    if c.plastic:
        c.assume("In a plastic analysis, the rotation capacity is checked by x/d only.")
        require_ductile_bars(c)
    elif is_redistributed(c):
        c.not_considered("ductility_class", reason="The check on redistribution allows for the")
    if of_required_steel and not c.has_moment:
        c.assume("Without a moment, the steel that is provided is taken as the steel required.")
    if c.has_moment and (of_required_steel or not reinforced):
        x = design.required_depth(c.m, c.d, c.n, thickness_for_axial_force(c))
    else:
        omit_combination_without_axial_force(c)
        x = design.neutral_axis(c.As, c.d, c.n)
    return step("x_u/d", np.maximum(x, 0.0) / c.d, "", "Relative depth of the compression zone")


def cracking_steel(c: SectionPoint, design: Design, f_ct: Array) -> Array:
    """The steel that carries the forces at which the plain section cracks. Axial compression is not counted."""
    if in_tension(c) and not c.has_moment:
        c.cannot_pass("The axial tension is left out, because the moment that acts with it is not given.")
    if c.has_moment and c.n is not None and in_tension(c):
        m = np.maximum(c.m, 0.0)
        factor = section.cracking_factor(f_ct, m, c.n, c.h)
        As = steel_required_for(c, design, factor * m, factor * c.n)
        if not c.is_sandwich and acts_as_ties(c, m, c.n):
            z, arm = c.layers
            if section.tie_moment(-factor * m, factor * c.n, z - arm) * 1e6 > c.As_opposite * design.f_yd * z:
                c.cannot_pass("The other face is in tension too, and its steel does not carry the forces at cracking.")
    else:
        As = design.required_steel(section.cracking_moment(f_ct, c.h), c.d)
    return step("A_s,min1", As, "mm²/m", "Steel that carries the forces at cracking")


def check_dutch_minimum(c: SectionPoint, design: Design, As_min: Array) -> Verdict:
    """Compares the steel with a minimum that is capped at 1.25 times the steel required."""
    if not c.has_moment:
        if As_min > c.As:
            c.needs("the moment, because 1.25 times the steel required would be enough")
        return compare(As_min, c.As)
    minimum = np.minimum(As_min, 1.25 * steel_required_for(c, design, c.m, sandwich.force_for_bars(c)))
    return compare(step("A_s,min", minimum, "mm²/m", "Minimum tension steel"), c.As)


def check_maximum_steel(c: SectionPoint, ratio: Array) -> Iterator[Verdict]:
    """Compares the steel at each face with `ratio` times the concrete's area."""
    c.report_no_combination()
    if has_main_bars(c):
        maximum = step("A_s,max", ratio * section.WIDTH * c.h, "mm²/m", "Maximum steel at one face")
        yield compare(c.As, maximum)
        if c.has("As_opposite"):
            yield compare(c.As_opposite, maximum)
