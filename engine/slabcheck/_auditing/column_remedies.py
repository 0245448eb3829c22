"""Remedies at a column: a larger one, or a drop.

In a floor they apply to every column, and in a plan to those that fail.
"""

import math

from slabcheck._auditing.changing import Changes, field_of, values_of
from slabcheck._auditing.finding import Finding
from slabcheck._auditing.increments import multiples
from slabcheck._auditing.loads import with_weight
from slabcheck._auditing.remedy_search import RemedySearch, SearchStep, first_from
from slabcheck._auditing.supports import failing_supports
from slabcheck._auditing.trials import Search, scope_of
from slabcheck.model import Connection, Plan
from slabcheck.model.member import Member
from slabcheck.rules import RuleSet


def column_size(member: Member, ruleset: RuleSet, search: RemedySearch) -> Search[Finding | None]:
    sizes = {path: size for path, size in values_of(member).items() if field_of(path) in ("c_x", "c_y")}
    if isinstance(member, Plan):
        failing = {support.prefix for support in failing_supports(member, search)}
        sizes = {path: size for path, size in sizes.items() if path.removesuffix(field_of(path)) in failing}
    if not sizes:
        return None
    now = next(iter(sizes.values()))
    maximum = min(2 * max(sizes.values()), 750)
    growths = multiples(search.increments.size, 1, maximum)
    yield from search.first([SearchStep(now + by, {path: size + by for path, size in sizes.items()}) for by in growths])
    return search.finding(Finding("column size", now, unit="mm"))


def drop(member: Member, ruleset: RuleSet, search: RemedySearch) -> Search[Finding | None]:
    """Returns the minimum depth that the widest drop needs, and then the minimum width at that depth."""
    supports = failing_supports(member, search)
    if not supports or (isinstance(member, Connection) and member.position.startswith("wall")):
        return None
    present = [support.drop for support in supports if support.drop]
    now = max((one.depth for one in present), default=0.0)

    def step(size: float, depth: float) -> SearchStep:
        changes: Changes = {f"{one.prefix}drop": {"size_x": size, "size_y": size, "depth": depth} for one in supports}
        if isinstance(member, Connection):
            volume_now = sum(one.size_x * (one.size_y or one.size_x) * one.depth for one in present)
            changes |= with_weight(member, (size**2 * depth - volume_now) / 1e9, ruleset)
        return SearchStep(depth, changes)

    minimum = max([*(one.size + 2 * one.d for one in supports), *(max(one.size_x, one.size_y or 0) for one in present)])
    wider = search.increments.drop_width
    maximum = max(min(one.span for one in supports) / 2, minimum + wider)
    sizes = multiples(wider, math.ceil(minimum / wider), maximum)
    deepest = int(1.25 * max(one.d for one in supports))
    depths = [now + by for by in multiples(search.increments.size, 0 if present else 2, deepest)]
    widest, start = [step(sizes[-1], depth) for depth in depths], None
    # Punching falls about in proportion to the depth. Other checks may gain nothing from a shallow drop.
    failed = {place for place in search.before.failed if place.check != "cover"}
    if scope_of(failed) <= {"punching", "punching-max"}:
        d = min(one.d for one in supports)
        start = first_from(widest, (d + now) * search.before.highest(failed)[1] - d)

    def smallest() -> Search[SearchStep | None]:
        found = yield from search.promising(widest, start)
        return found and ((yield from search.promising([step(size, found.value) for size in sizes], 0)) or found)

    yield from search.confirmed(smallest)
    return search.finding(Finding("drop", now, unit="mm", note="Its weight is included."))
