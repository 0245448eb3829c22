"""Remedies for any member: more thickness, more cover, stronger concrete."""

import math

from slabcheck._auditing.changing import Changes, field_of, thickened, values_of
from slabcheck._auditing.finding import Finding
from slabcheck._auditing.increments import multiples
from slabcheck._auditing.loads import has_typed_in_forces, tributary_area, with_weight
from slabcheck._auditing.plan_failures import all_of, in_zones
from slabcheck._auditing.remedy_search import RemedySearch, SearchStep, first_from
from slabcheck._auditing.trials import Search
from slabcheck._notation.materials import parse_concrete
from slabcheck.model import Connection, Plan
from slabcheck.model.findings import MEASURED_COVERS
from slabcheck.model.member import Member
from slabcheck.rules import RuleSet

_CLASSES = "C16/20 C20/25 C25/30 C30/37 C35/45 C40/50 C45/55 C50/60 C55/67 C60/75 C70/85 C80/95 C90/105".split()  # noqa: SIM905
_MORE_COVER = 60  # mm
_DUTCH_CLASSES = [f"B{cube}" for cube in range(25, 66, 10)]
_US_CLASSES = [f"{psi} psi" for psi in (*range(3000, 6000, 500), *range(6000, 10_001, 1000))]


def thickness_increases(now: float, step: float) -> list[float]:
    """Returns the increases that give round thicknesses, up to double or 50 steps more."""
    count = min(math.ceil(now / step), 50)
    return [(math.floor(now / step + 1e-9) + number) * step - now for number in range(1, count + 1)]


def thickness(member: Member, ruleset: RuleSet, search: RemedySearch) -> Search[Finding | None]:
    present = thickened(member, 0)
    if not present:
        return None
    lead = "h" if "h" in present else next(iter(present))
    now = present[lead]
    area = tributary_area(member) if isinstance(member, Connection) else None
    # A zone that fails, and has its own thickness, grows with the plan.
    failing = in_zones(member, search.before.failed) if isinstance(member, Plan) else {}
    zones = {path: h for path, h in values_of(member).items() if path.removesuffix(".h") in failing}
    steps = []
    for increase in thickness_increases(now, search.increments.thickness):
        value = round(now + increase, 6)
        changes = thickened(member, increase) | {path: round(h + increase, 6) for path, h in zones.items()}
        if isinstance(member, Connection):
            if area:
                changes |= with_weight(member, area * (value - now) / 1000, ruleset)
            if member.sigma_cp and member.sigma_cp > 0:
                # The same force spreads over more concrete.
                changes["sigma_cp"] = math.floor(100 * member.sigma_cp * now / value) / 100
        steps.append(SearchStep(value, changes))
    yield from search.first(steps)
    about = Finding("thickness", now, unit="mm")
    if area:
        return search.finding(about.noting(f"The added weight of {area:.1f} m² is included."))
    if not has_typed_in_forces(member):
        return search.finding(about.noting("The added weight is included."))
    remedy = "Give span_x and span_y." if isinstance(member, Connection) else "Add it to the forces and check again."
    return search.finding(
        about.noting(f"The added weight is not in the typed-in forces. {remedy}"), doubt="the added weight"
    )


def cover(member: Member, ruleset: RuleSet, search: RemedySearch) -> Search[Finding | None]:
    """Returns more cover, where `cover` or `fire` fails. The thickness stays, so the effective depths fall."""
    failed = {place for place in search.before.failed if place.check in ("cover", "fire")}
    values, zones = values_of(member), in_zones(member, failed) if isinstance(member, Plan) else {}
    owners = [f"{zone}." for zone in zones] + [""] * bool(failed - all_of(zones))
    # A fire is below the slab.
    faces = ("cover_bottom", *["cover_top"] * any(place.check == "cover" for place in failed))
    present: Changes = {}
    for owner in owners:
        own = {field: values.get(owner + field, values.get(field)) for field in ("cover", *faces)}
        # A measured cover replaces that of the drawing at its face.
        present |= {owner + field: own[field] for field in (face if own[face] else "cover" for face in faces)}
    present = {path: value for path, value in present.items() if value}
    if not present:
        return None
    now, step, steps = min(present.values()), search.increments.cover, []
    depths = {path: d for path, d in thickened(member, 0).items() if path != "h"}
    for value in multiples(step, math.floor(now / step + 1e-9) + 1, now + _MORE_COVER):
        changes = {path: value for path, own in present.items() if own < value}
        steps.append(SearchStep(value, changes | {path: round(d - (value - now), 6) for path, d in depths.items()}))
    estimate = max(present.values()) * search.before.highest(failed)[1]
    found = yield from search.first(steps, first_from(steps, estimate))
    about = Finding("cover", now, unit="mm", note="The smaller effective depth is included.")
    if found and (measured := [path for path in found.changes if field_of(path) in MEASURED_COVERS]):
        was = ", ".join(f"{path} ({present[path]:.6g} mm)" for path in measured)
        note = f"Measured on site: {was}. The bars cannot move, so this is the cover that an added layer must give."
        return search.finding(about.noting(note), doubt="the weight and bond of the added layer")
    return search.finding(about)


def concrete(member: Member, ruleset: RuleSet, search: RemedySearch) -> Search[Finding | None]:
    name, now = str(member.concrete or ""), member.strengths[0]
    is_us = name.endswith("si") or search.display.is_us
    names = _US_CLASSES if is_us else _DUTCH_CLASSES if name.startswith("B") else _CLASSES
    steps = []
    for stronger in map(parse_concrete, names):
        if stronger.f_ck > now + 0.01:
            fields = {"concrete": stronger, "f_ck": stronger.f_ck}
            value = stronger.f_ck if search.display.is_us else round(stronger.f_ck, 1)
            steps.append(SearchStep(value, {key: value for key, value in fields.items() if getattr(member, key)}))
    yield from search.first(steps)
    return search.finding(Finding("concrete class", now, unit="MPa"))
