"""What the engine adds to a rule's answer, so that nothing passes because it was left out."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from slabcheck.formula import Basis
from slabcheck.methods.anchorage import AnchorageMethod, EndingBar
from slabcheck.points import SectionPoint
from slabcheck.points.bearing import PUNCHING, Bearing
from slabcheck.points.point import Point, PointInput
from slabcheck.rules import Rule, RuleSet


def bearings_of(kind: Any) -> dict[str, Bearing]:
    return _bearings_of(kind)


@cache
def _bearings_of(kind: Any) -> dict[str, Bearing]:
    columns = {name: getattr(kind, name) for name in dir(kind)}
    return {name: one.bears for name, one in columns.items() if isinstance(one, PointInput) and one.bears}


def unread_inputs(point: Point, rule: Rule, ruleset: RuleSet) -> Iterator[tuple[str, Bearing]]:
    for name, bearing in bearings_of(type(point)).items():
        if not point.is_ever_given(name) or any(map(point.was_read, (name, *bearing.also_read_as))):
            continue
        own = (one for one in ruleset.rules if one.check in bearing.checks and isinstance(point, one.on))
        stands_in = (rule.check in bearing.or_else or not bearing.in_every_code) and not any(own)
        if (rule.check in bearing.checks or stands_in) and point.is_unfavourable(name):
            yield name, bearing


def guard_inputs(point: Point, rule: Rule, ruleset: RuleSet) -> None:
    for name, bearing in list(unread_inputs(point, rule, ruleset)):
        field = bearing.field or name
        if not bearing.in_every_code:
            point.assume(f"{field} is given, but this code does not consider it in {' or '.join(bearing.checks)}.")
        elif not point.remarks.doubts:
            point.remarks.unread.append(field)
    if unread := list(dict.fromkeys(point.remarks.unread)):
        point.cannot_pass(f"This check does not consider {', '.join(unread)}.")


def guard_plain_bars(point: Point, rule: Rule, ruleset: RuleSet) -> list[Basis]:
    """Keep plain bars from passing in a rule set that does not cover them. Returns any basis that they impose."""
    if point.peek("bar_surface") != "plain":
        return []
    if not ruleset.plain_bars:
        point.cannot_pass("This rule set covers ribbed bars only, and these are plain.")
        return []
    point.assume(ruleset.plain_bars)
    if rule.check == "flexure" and point.peek("bar_ends") == "straight":
        _guard_straight_ends(point, ruleset)
    if rule.check not in ("shear", *PUNCHING):
        return []
    point.note("No rule for plain bars is known: this is the rule for ribbed bars, and the bars must be anchored.")
    return [Basis.UNCONFIRMED]


def _guard_straight_ends(point: Point, ruleset: RuleSet) -> None:
    """Plain bars that are known to have no hooks cannot be anchored, whatever their length."""
    method = ruleset.method(AnchorageMethod)
    if not (method and isinstance(point, SectionPoint) and point.has("diameter")):
        return
    if reason := method.lacks_hook(EndingBar(point.diameter, 0, 0, 0, 0, 0, False, is_plain=True, is_hooked=False)):
        point.cannot_pass(reason)


def declare_fallbacks(point: Point, ruleset: RuleSet, read: list[str]) -> None:
    """Declare the parameters that are not national values. `read` are those that the rule has read.

    The parameters of the load combinations are declared as assumptions.
    """
    said = point.remarks.assumptions
    used = [name for name in sorted(ruleset.fallbacks) if name in read or ruleset.fallback_note(name) in said]
    for name in used:
        point.assume(ruleset.fallback_note(name))
    if stricter := [name for name in used if name in ruleset.stricter]:
        point.cannot_pass(
            f"The national value of {', '.join(stricter)} is not known, but is stricter than the value used."
        )
    if others := [name for name in used if name not in ruleset.stricter]:
        point.note(f"The national value is not used for: {', '.join(others)}.")
