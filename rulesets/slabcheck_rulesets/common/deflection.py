"""Checks of calculated deflections against their limits."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import cast

import numpy as np

from slabcheck.formula import UNCONFIRMED, Array, plain, step
from slabcheck.methods import WEAKER
from slabcheck.points import SENSITIVE, SpanPoint
from slabcheck.rules import Parameters, Rule, Verdict, compare, not_applicable, not_checked, parameter
from slabcheck_codes import section
from slabcheck_rulesets.common.loads import SHARE
from slabcheck_rulesets.common.spans import Deflection, main_place, moment, places, steel

__all__ = ["Deflection", "check_additional", "check_total", "limit"]

DIVISOR = (100.0, 2000.0)
"""Limits of the n in l/n."""

_NO_STEEL = "This is the immediate deflection of the uncracked slab under G + Q."


def lasting_share_parameter(shares: dict[str, float]) -> dict[str, float]:
    """The parameter of a code in which the engineer chooses the long-term share of the imposed load."""
    description = "Long-term share of the imposed load, for deflection"
    return parameter(shares, description, clause="deflection", limits=SHARE, basis=UNCONFIRMED, symbol="ψ")


def lasting_share(c: SpanPoint, shares: Mapping[str, Array]) -> Array:
    c.assume(f"For deflection, the parameter lasting_share gives the sustained load of category {c.category}.")
    return shares[c.category]


def kind_of_limit(c: SpanPoint) -> str:
    """Which limit on the additional deflection applies: brittle, floor or roof."""
    if c.partitions is None:
        c.assume("No partitions or fittings are brittle. If some are, give partitions: brittle.")
    return "brittle" if c.partitions == "brittle" else "roof" if c.category == "H" else "floor"


def imposed_share(found: Deflection, combination: str) -> Array:
    """The share of the imposed load in a service combination."""
    return found.psi if combination == "quasi-permanent" else found.c.psi_1 if combination == "frequent" else 1.0


def limit(c: SpanPoint, divisor: Array, cantilever_factor: Array = 2.0, symbol: str = "w_lim") -> Array:
    """The limit l/`divisor`, in mm. For a cantilever, l is `cantilever_factor` times its length."""
    length = cantilever_factor * c.span if c.continuity == "cantilever" else c.span
    return step(symbol, 1000 * length / divisor, "mm", "Limit on the deflection")


def is_reinforced(c: SpanPoint) -> bool:
    """Whether the bars are known at the places that decide the deflection."""
    return c.has(*(f"{name}_{place}" for place in places(c) for name in ("As", "d"))) and not c.bars_needed


def _verdict_if_not_calculated(found: Deflection, allowed: Array) -> Verdict | None:
    """The verdict if the deflection cannot be calculated. If it can, bars that yield in service prevent a pass."""
    c = found.c
    if not is_reinforced(c):
        for place in places(c):
            steel(c, place)  # reading them reports them as missing
        if c.bars_needed and c.has(*(f"As_{place}" for place in places(c))):
            c.needs(c.bars_needed)
        w = np.maximum(c.EIw_G + c.EIw_Q, 0.0) * 1e12 / (found.law.E * section.WIDTH * c.h**3 / 12)
        return not_checked(_NO_STEEL, step("w_el", w, "mm", "Elastic deflection"), allowed)
    if not c.has("w_G"):
        c.needs("an analysis that gives deflections")
        return compare(float("nan"), allowed)
    if c.not_calculated:
        c.outside_scope(c.not_calculated)
    As, d = steel(c, main_place(c))
    if moment(c, main_place(c)) > np.maximum(found.law.m_cr, As * c.f_yk * 0.9 * d / 1e6):
        c.cannot_pass("The bars yield in service, so the slab deflects more than this.")
    found.declare()
    return None


class _AlongLine(Deflection):
    """The same combinations of the deflections, at points along the span."""

    def __init__(self, found: Deflection, parts: dict[str, Array]) -> None:
        vars(self).update(vars(found), initial=parts["w_first"])
        self._parts = parts

    def _part(self, name: str, weak: bool) -> Array:
        return self._parts[name]


def _with_drawing(
    verdict: Verdict,
    found: Deflection,
    title: str,
    combine: Callable[[Deflection], Array],
    camber: Array = 0.0,
    name: str = "deflected shape",
) -> Verdict:
    """The same verdict. The deflected shape before camber is offered to the report."""
    c = found.c

    def make() -> object:
        span, counted = (float(np.ravel(plain(one))[0]) for one in (c.span, camber))
        return c.shape.combined(
            title, lambda parts: plain(combine(_AlongLine(found, parts))), span, counted, verdict.demand
        )

    c.exhibit(name, make)
    return verdict


def _compare(found: Deflection, demand: Callable[[bool], Array], allowed: Array, clause: str | None = None) -> Verdict:
    """`demand(True)` is the deflection with a lower tensile strength, and `demand(False)` is the normal one."""
    verdict = compare(demand(False), allowed, clause=clause)
    if (verdict.demand <= allowed) & (demand(True) > allowed):
        found.c.note(f"{SENSITIVE} it would fail with {100 * (1 - WEAKER):.0f} % less tensile strength.")
    return verdict.noting("Upward.") if found.c.lifts else verdict


def check_total(
    found: Deflection, combination: str, allowed: Array, maximum_camber: Array | None = None
) -> Iterator[Verdict]:
    """Compares the final deflection, less camber, with the limit. It is measured from the line between the supports."""
    c = found.c
    if verdict := _verdict_if_not_calculated(found, allowed):
        yield verdict
        return
    final = cache(partial(found.final, imposed_share(found, combination)))
    drawn = partial(
        _with_drawing,
        found=found,
        title=f"Long-term deflection, {combination}",
        combine=lambda along: along.final(imposed_share(found, combination)),
    )
    if not c.has("camber"):
        verdict = _compare(found, lambda weak: np.maximum(final(weak), 0.0), allowed)
        yield drawn(verdict).noting(f"Long-term, {combination}.")
    elif c.lifts:
        verdict = _compare(found, lambda weak: np.maximum(final(weak), 0.0) + c.camber, allowed)
        yield drawn(verdict, camber=c.camber).noting(f"Long-term, {combination}, with the camber.")
    else:
        counted = c.camber if maximum_camber is None else np.minimum(c.camber, maximum_camber)
        camber = step("w_c", counted, "mm", "Camber that counts")

        def sag(weak: bool) -> Array:
            return step("w_max", np.maximum(final(weak) - camber, 0.0), "mm", "Deflection less camber")

        yield drawn(_compare(found, sag, allowed), camber=camber).noting(
            f"Long-term, {combination}: {{w:.1f}} mm less {{c:.1f}} mm of camber.", w=final(False), c=camber
        )
        rise = step("w_up", np.maximum(c.camber - np.maximum(final(False), 0.0), 0.0), "mm", "Camber that remains")
        yield compare(rise, allowed).noting("The camber is more than the deflection: the span stays curved upward.")


def check_additional(found: Deflection, combination: str, allowed: Array) -> Iterator[Verdict]:
    """Compares the deflection that occurs after the partitions are built with the limit."""
    if verdict := _verdict_if_not_calculated(found, allowed):
        yield verdict
        return

    def since_first(of: Deflection, weak: bool = False) -> Array:
        return of.final(imposed_share(found, combination), weak) - np.maximum(of.initial, 0.0)

    def added(weak: bool) -> Array:
        return step("w_add", np.maximum(since_first(found, weak), 0.0), "mm", "Additional deflection")

    verdict = _with_drawing(
        _compare(found, added, allowed), found, f"Additional deflection, {combination}", since_first
    )
    yield verdict.noting(f"Long-term, {combination}, less the immediate deflection.")


def check_transient(found: Deflection, combination: str, allowed: Array, clause: str) -> Iterator[Verdict]:
    """The deflection under the imposed load alone. Without bars there is no verdict: `check_additional` gives it."""
    if is_reinforced(found.c):
        if verdict := _verdict_if_not_calculated(found, allowed):
            yield verdict
            return
        share = imposed_share(found, combination)
        verdict = _compare(found, lambda weak: np.maximum(found.transient(share, weak), 0.0), allowed, clause)
        title = f"Deflection under the {combination} imposed load alone"
        verdict = _with_drawing(
            verdict, found, title, lambda along: along.transient(share), name="deflected shape, imposed"
        )
        yield verdict.noting(f"Under the {combination} imposed load alone.")


def without_limit(verdicts: Iterable[Verdict], reason: str) -> Iterator[Verdict]:
    """Deflections that the code does not limit: they are reported, but not judged."""
    for verdict in verdicts:
        yield replace(verdict, resistance=np.nan).waived(reason)


def has_steel(c: SpanPoint) -> bool:
    """Whether the bars at the main section are given. If they are not, the check is NOT CHECKED."""
    if c.has(f"As_{main_place(c)}"):
        return True
    c.needs("the top bars" if c.continuity == "cantilever" else "the bottom bars")
    return False


def slenderness(c: SpanPoint) -> Array:
    return step("l/d", 1000 * c.span / getattr(c, f"d_{main_place(c)}"), "", "Span over effective depth")


def required_ratio(As_required: Array, d: Array) -> Array:
    """The formulas for span over depth grow without bound as the load vanishes, so less than 0.1 % is not counted."""
    return step("ρ_req", np.maximum(As_required / (section.WIDTH * d), 0.001), "", "Ratio of the steel required")


DeflectionChecks = Callable[[], Iterable[Verdict]]


def checks_of(c: SpanPoint, p: Parameters, *rules: Rule) -> DeflectionChecks:
    """A function that returns the verdicts of these rules."""
    return lambda: [verdict for rule in rules for verdict in cast(Iterable[Verdict], rule.function(c, p))]


def calculation_passes(c: SpanPoint, calculation: DeflectionChecks) -> bool:
    """Whether all calculated deflections are within their limits. This adds no note or assumption."""
    return c.has("w_G", "f_yk") and is_reinforced(c) and c.would_pass(calculation)


def is_exceeded(verdict: Verdict) -> bool:
    """A slab with exactly the minimum thickness must not miss it by round-off."""
    return bool(verdict.demand > verdict.resistance * (1 + 1e-12))


def waived_if_calculation_passes(c: SpanPoint, verdict: Verdict, calculation: DeflectionChecks, clause: str) -> Verdict:
    """A rule of thumb that is not met becomes N/A if the calculated deflections are within their limits."""
    if is_exceeded(verdict) and calculation_passes(c, calculation):
        reason = f"Not met, but superseded: the calculated deflections are within their limits ({clause})."
        return verdict.waived(reason)
    return verdict


def left_to_calculation(c: SpanPoint, reason: str, calculation: DeflectionChecks, *values: Array) -> Verdict:
    """The verdict for a span that the rule of thumb does not cover."""
    if calculation_passes(c, calculation):
        return not_applicable(f"{reason} The calculated deflections are within their limits.")
    return not_checked(f"{reason} The calculated deflections decide.", *values)
