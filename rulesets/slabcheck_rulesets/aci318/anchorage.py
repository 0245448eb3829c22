"""Development of bars: 25.4.2, with the extensions of 7.7.3 and 8.7.4.1."""

from collections.abc import Iterator

import numpy as np

from slabcheck.formula import UNCONFIRMED, Array, step
from slabcheck.methods import AnchorageMethod, EndingBar
from slabcheck.points import AnchoragePoint
from slabcheck.rules import Verdict, compare, rule
from slabcheck_codes.aci318 import anchorage, materials
from slabcheck_codes.en1992.anchorage import LARGEST_STRAIGHT_PLAIN
from slabcheck_rulesets.aci318.bending import BendingParameters, design
from slabcheck_rulesets.common.anchorage import bar_at, has_no_bars, needs_room


def _length(p: object, bar: EndingBar) -> Array:
    d_b = bar.diameter
    is_confined = np.minimum((bar.spacing - d_b) / 2, bar.cover) >= d_b
    k = np.where(
        is_confined,
        anchorage.bond_divisor.named("k_spaced")(d_b, True),
        anchorage.bond_divisor.named("k_close")(d_b, False),
    )
    psi_t = anchorage.casting_factor(bar.h - bar.cover - d_b) if bar.is_top else 1.0
    root_f_c, psi_g = materials.root_strength(bar.f_ck), anchorage.grade_factor(bar.f_yk)
    l_d = anchorage.development_length(d_b, bar.f_yk, root_f_c, k, psi_t, psi_g)
    return np.maximum(anchorage.plain_length(l_d) if bar.is_plain else l_d, anchorage.minimum_length())


METHOD = AnchorageMethod(
    length=_length,
    minimum=lambda p, bar: anchorage.minimum_length(),
    shift=anchorage.extension,
    source="ACI 318 25.4.2.3, with no reduction for a hook, and twice that length for plain bars",
    largest_straight_plain=LARGEST_STRAIGHT_PLAIN,
    shear_needs_full_length=False,
    shift_is_extension=True,
)


@rule("anchorage", on=AnchoragePoint, clause="7.7.3.8, 8.7.4.1.1", unit="mm", basis=UNCONFIRMED)
def end_support(c: AnchoragePoint, p: BendingParameters) -> Iterator[Verdict]:
    """Anchorage of the bottom bars at an end support."""
    if has_no_bars(c):
        yield compare(c.v_Ed, 0.0, unit="kN/m").noting("No bottom bars enter this support.")
        return
    bar = bar_at(c, METHOD)
    minimum = anchorage.minimum_embedment()
    needs_room(c, minimum)
    yield compare(minimum, c.embedment)
    if c.system == "flat" or c.v_Ed <= 0:
        return
    l_a: Array = 0.0
    if c.has("support_width"):
        beyond = np.maximum(c.embedment - c.support_width / 2, 0.0)
        l_a = step("l_a", beyond, "mm", "Length beyond the centre of the support")
    c.assume("The slab bears on its end supports, so that the reaction confines the bottom bars.")
    m_n = design(c, p).nominal.resistance(c.As, c.d)
    l_d, longest = _length(p, bar), anchorage.longest_development(m_n, c.v_Ed, l_a)
    needs_room(c, c.embedment - (longest - l_d))
    yield compare(l_d, longest, clause="7.7.3.8.3")
