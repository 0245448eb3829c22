"""Punching reinforcement as a remedy. In a floor every column gets it, and in a plan each support that fails."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from slabcheck._auditing.changing import Changes
from slabcheck._auditing.finding import Finding
from slabcheck._auditing.lightest_layout import Layout, LayoutSearch, steel_area, subset
from slabcheck._auditing.plan_failures import at_columns, at_walls
from slabcheck._auditing.remedy_search import RemedySearch, SearchStep
from slabcheck._auditing.supports import AuditedSupport, failing_supports
from slabcheck._auditing.trials import Search
from slabcheck._running.ledger import Job
from slabcheck.model import Floor, Plan
from slabcheck.model.floor_layout import Layout as FloorLayout
from slabcheck.model.member import Member
from slabcheck.points import ConnectionPoint
from slabcheck.rules import RuleSet


def punching_steel(
    jobs: Sequence[Job], member: Member, ruleset: RuleSet, search: RemedySearch
) -> Search[Finding | None]:
    """Returns the lightest punching reinforcement that passes. `jobs` are those of the first run."""
    supports = failing_supports(member, search, punching_only=True)
    if not supports:
        return None
    own = [job for job in jobs if job.ruleset.id == ruleset.id and job.points.kind is ConnectionPoint]
    unit = search.increments.leg_area

    def step(layouts: list[Layout]) -> SearchStep:
        changes: Changes = {
            path: layout for one, layout in zip(supports, layouts, strict=True) for path in _paths(member, one)
        }
        return SearchStep(round(max(map(steel_area, layouts)) / unit) * unit, changes)

    layouts = [_lightest(own, member, [one], search) for one in supports]
    tried = [layout or _usual(one, search) for one, layout in zip(supports, layouts, strict=True)]
    found = yield from search.first([step(tried)])
    # Columns that are checked as a group need the same layout.
    is_grouped = any(" + " in place.location for place in search.aim)
    if not found and is_grouped and (shared := _lightest(own, member, supports, search)):
        yield from search.first([step([shared] * len(supports))])
    now = max((round(one.steel.area * one.steel.rows / unit) * unit for one in supports if one.steel), default=0)
    return search.finding(Finding("punching reinforcement", now, unit="mm²"), "No links or studs make it pass.")


def _lightest(jobs: list[Job], member: Member, supports: list[AuditedSupport], search: RemedySearch) -> Layout | None:
    locations = set().union(*(_locations(member, one, search) for one in supports))
    for points in dict.fromkeys(job.points for job in jobs):
        ids, distinct = points.labels("member")
        if member.id not in distinct:
            continue
        table = points.table.take(np.flatnonzero(ids == list(distinct).index(member.id)))
        table = table[table["location"].isin(locations)] if "location" in table else table
        if table.empty or table.reindex(columns=["d_x", "d_y"]).isna().any(axis=None):
            continue
        rules = [job.rule for job in jobs if job.points is points]
        open_checks = frozenset(place.check for place in search.before.open if place.location in locations)
        # A check that is not one of punching may need the reinforcement too, or may fail with any layout.
        punching = [rule for rule in rules if rule.check.startswith("punching")]
        has_other_failure = any(not place.check.startswith("punching") for place in search.before.failed)
        every = LayoutSearch(subset(points, table), rules, jobs[0].ruleset, open_checks)
        searches = [every]
        # A check that comes only with the reinforcement may never have a verdict.
        new_checks = {rule.check for rule in rules} - {place.check for place in search.before.statuses}
        share = max(one.share for one in supports)
        searches.append(replace(every, open_checks=open_checks | new_checks, share_to_fill=share))
        if has_other_failure and punching != rules:
            searches += [replace(one, rules=punching) for one in searches]
        for layouts in searches:
            if found := layouts.lightest(search.increments, min(one.perimeter for one in supports)):
                return found
            # The later searches only excuse other obstacles.
            if not every.has_other_obstacle:
                break
    return None


def _locations(member: Member, support: AuditedSupport, search: RemedySearch) -> set[str]:
    places = [place for place in search.before.statuses if place.check.startswith("punching")]
    if isinstance(member, Plan):
        own = (at_columns(member, places) | at_walls(member, places)).get(support.prefix[:-1], set())
        return {place.location for place in own}
    if isinstance(member, Floor):
        names = {column.name for column in FloorLayout(member).columns.values()}
        return {place.location for place in places if names.issuperset(place.location.split(" + "))}
    return {place.location for place in places}


def _paths(member: Member, support: AuditedSupport) -> list[str]:
    """Returns where the layout goes. A floor's override with its own reinforcement would hide that of the columns."""
    overrides = member.column_overrides if isinstance(member, Floor) else ()
    own = [number for number, one in enumerate(overrides) if one.punching_steel]
    return [f"{support.prefix}punching_steel", *(f"column_overrides.{number}.punching_steel" for number in own)]


def _usual(support: AuditedSupport, search: RemedySearch) -> Layout:
    """Returns a layout to try where none passes, so that the advice can say what stands in the way."""
    pitch, diameter = search.increments.leg_position, search.increments.leg_diameters[1]
    first_row, spacing = (round(pitch * (ratio * support.d // pitch), 6) for ratio in (0.4, 0.5))
    legs = round(support.share * (support.perimeter + 2 * np.pi * first_row) / (8 * diameter))
    sizes = {"legs": legs, "rows": 8, "first_row": first_row, "radial_spacing": spacing}
    return {"kind": "studs", "diameter": diameter, **sizes}
