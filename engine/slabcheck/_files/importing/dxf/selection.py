"""Which of a drawing's slabs go into the model, and under what names."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import shapely

from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._files.importing.dxf import labels
from slabcheck._files.importing.dxf.account import Account
from slabcheck._files.importing.dxf.figures import Figure, at
from slabcheck._files.importing.dxf.layers import matches
from slabcheck._files.importing.dxf.losses import BESIDE
from slabcheck._files.importing.dxf.parts import Parts
from slabcheck._files.importing.dxf.plans import DrawnPlan
from slabcheck._files.importing.plan_mapping import PlanMapping
from slabcheck._files.reading import read_model
from slabcheck._files.writing.layout import lacking
from slabcheck._notation.numbers import quoted

# Placeholder values, so that only the geometry can have faults. They are never written.
_ANY_VALUES = {"id": "plan", "concrete": "C30/37", "h": 200, "finishes": 0, "imposed": 0, "storey_height": 10}


def named_plans(plans: Sequence[DrawnPlan], texts: Sequence[Figure], stem: str) -> dict[str, DrawnPlan]:
    found = labels.plan_labels([plan.slab.shape for plan in plans], texts)
    for index, label in found.items():
        plans[index].used.add(label.shape)
    if len(plans) == 1 and not found:
        return {stem[:100].strip() or "plan": plans[0]}
    return dict(zip(labels.Ids().of(len(plans), found, "plan-"), plans, strict=True))


def taken_plans(plans: dict[str, DrawnPlan], settings: PlanMapping, account: Account) -> dict[str, DrawnPlan]:
    """Returns the plans that the mapping asks for, and that the model accepts."""
    if unknown := [pattern for pattern in settings.plans if not any(matches(pattern, id) for id in plans)]:
        raise InputError(
            settings.fault(f"the drawing has no plan {quoted(one)}. {suggestion(one, plans)}", "plans")
            for one in unknown
        )
    taken, refused = {}, []
    for id, plan in plans.items():
        if settings.plans and not any(matches(pattern, id) for pattern in settings.plans):
            account.notes.append(f"The plan '{id}' {at(plan.slab.shape)} is left out, as the mapping says.")
        elif faults := _faults(_ANY_VALUES | _bare(plan.fields)):
            refused += [Fault(fault.message, place=f"plan '{id}'") for fault in faults]
            reasons = " ".join(fault.message for fault in faults[:3])
            account.notes.append(
                f"The plan '{id}' {at(plan.slab.shape)} is LEFT OUT and will not be checked: {reasons}"
            )
            account.refused.append(f"The slab '{id}' {at(plan.slab.shape)} could not become a plan: {reasons}")
        else:
            taken[id] = plan
    if refused and (settings.plans or not taken):
        raise InputError(refused)
    return taken


def _bare(fields: Mapping[str, Any]) -> dict[str, Any]:
    """Returns the plan without the values that the mapping added."""
    drawn = ("id", "x", "y", "shape", "c_x", "c_y", "angle")
    return {name: fields[name] for name in ("outline", "openings", "walls") if name in fields} | {
        "columns": [{key: one[key] for key in drawn if key in one} for one in fields.get("columns", ())],
        "beams": [one | {"depth": 1000} for one in fields.get("beams", ())],
    }


def _faults(plan: Mapping[str, Any]) -> list[Fault]:
    try:
        read_model({"plans": [plan]})
    except InputError as error:
        return error.faults
    return []


def finished(id: str, plan: DrawnPlan, settings: PlanMapping) -> dict[str, Any]:
    """Returns the plan with the mapping's values. If those are complete, the model must accept the whole plan."""
    fields = {"id": id, **settings.defaults, **plan.fields}
    if zones := [*plan.fields.get("zones", ()), *settings.defaults.get("zones", ())]:
        fields["zones"] = zones
    is_complete = not lacking("plans", fields) and all("depth" in beam for beam in fields.get("beams", ()))
    if is_complete and (faults := _faults(fields)):
        raise InputError(Fault(one.message, str(settings.path), f"plan '{id}'", one.field) for one in faults)
    return fields


def leave_the_rest(parts: Parts, taken: Sequence[DrawnPlan], others: Sequence[DrawnPlan], account: Account) -> None:
    """Lists every part that is in no plan of the model."""
    used, elsewhere = (set[object]().union(*(plan.used for plan in plans)) for plans in (taken, others))
    outlines = shapely.union_all([plan.slab.shape for plan in taken])
    account.left_out += [plan.slab.shape for plan in others]
    for part, figure in _with_figures(parts):
        if part in used:
            continue
        if part in elsewhere:
            account.count([figure], "on plans that are left out")
            account.left_out.append(figure.shape)
        elif outlines.covers(figure.shape.centroid):
            account.leave([figure], "in an opening, so not a support")
        else:
            account.leave([figure], BESIDE)


def _with_figures(parts: Parts) -> Iterator[tuple[object, Figure]]:
    yield from ((figure, figure) for figure in (*parts.openings, *parts.zones))
    yield from ((column, column.figure) for column in parts.columns)
    yield from ((strip, strip.figure) for strip in (*parts.walls, *parts.beams))
