"""The bottom bars at an end support."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from slabcheck.formula import UNCONFIRMED, Array, step
from slabcheck.methods import AnchorageMethod, EndingBar
from slabcheck.points import AnchoragePoint
from slabcheck.rules import Rule, Verdict, compare, rule
from slabcheck_codes.en1992.anchorage import end_force


def bar_at(c: AnchoragePoint, method: AnchorageMethod) -> EndingBar:
    """The bars in the support. If they need a hook and have none, the check cannot pass."""
    if c.bar_ends is None:
        c.assume("Bars that end are straight. Give bar_ends: hooked if they have hooks.")
    is_plain, is_hooked = c.bar_surface == "plain", c.bar_ends == "hooked"
    bar = EndingBar(c.diameter, c.spacing, c.bar_cover, c.h, c.f_ck, c.f_yk, False, is_plain, is_hooked)
    if reason := method.lacks_hook(bar):
        c.cannot_pass(reason)
    return bar


def needs_room(c: AnchoragePoint, length: Array) -> None:
    """Straight bars cannot pass by a part of their embedment that does not fit in the support."""
    if c.has("room") and c.bar_ends != "hooked" and length > c.room and length <= c.embedment:
        c.cannot_pass(
            "Straight bars with this bottom_embedment do not fit in the support. Give the length that fits, or "
            "bar_ends: hooked if they are bent."
        )


def has_no_bars(c: AnchoragePoint) -> bool:
    return c.has("As") and bool(c.As <= 0)


def end_support_rule(method: AnchorageMethod, f_yd: Callable[[Any, Array], Array], clause: str) -> Rule:
    """The rule `anchorage`, for a code that anchors the force from the shifted moment diagram at the face."""

    @rule("anchorage", on=AnchoragePoint, clause=clause, unit="mm", basis=UNCONFIRMED)
    def anchorage(c: AnchoragePoint, p: Any) -> Iterator[Verdict]:
        """Anchorage of the bottom bars at an end support."""
        if has_no_bars(c):
            yield compare(c.v_Ed, 0.0, unit="kN/m").noting("No bottom bars enter this support.")
            return
        c.assume(f"Bars are anchored by {method.source}. The support's pressure on them is not counted.")
        bar = bar_at(c, method)
        force = end_force(c.v_Ed, method.shift(c.d, c.diameter), c.d)
        strength = step("F_Rd", c.As * f_yd(p, c.f_yk) / 1000, "kN/m", "Design strength of the bars")
        length = method.length(p, bar)
        required = np.maximum(length * force / strength, method.minimum(p, bar))
        needs_room(c, required)
        if method.shear_needs_full_length:  # With their full length the bars count in shear too.
            needs_room(c, length)
        yield compare(step("l_req", required, "mm", "Length required beyond the face"), c.embedment)
        if c.has("f_yd_max"):
            strength = step(
                "F_Rd,ef", np.minimum(strength, c.As * c.f_yd_max / 1000), "kN/m", "Design strength that counts"
            )
        yield compare(force, strength, unit="kN/m")

    return anchorage
