"""A reader of DXF drawings: each slab with its columns, walls, beams and openings becomes a plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from slabcheck._basics import limits
from slabcheck._basics.errors import Fault, InputError
from slabcheck._basics.text_files import faults_in
from slabcheck._files.importing.dxf import labels, selection
from slabcheck._files.importing.dxf.account import Account
from slabcheck._files.importing.dxf.entities import read_drawing
from slabcheck._files.importing.dxf.figures import Figure, scaled
from slabcheck._files.importing.dxf.layers import Layers, by_role, chosen_layers
from slabcheck._files.importing.dxf.losses import NO_SUPPORT, losses
from slabcheck._files.importing.dxf.parts import Parts, parts_of, refuse_too_many
from slabcheck._files.importing.dxf.plans import DrawnPlan, Planner
from slabcheck._files.importing.dxf.units import drawing_unit
from slabcheck._files.importing.plan_document import PlanDocument
from slabcheck._files.importing.plan_mapping import PlanMapping, read_mapping
from slabcheck._notation.display import Display

_NEEDED = ("concrete", "f_yk", "h", "cover", "finishes", "imposed", "storey_height")
_BARS = ("bottom_x", "bottom_y", "top_x", "top_y")


def read_dxf(path: Path, mapping: Path | None = None) -> PlanDocument:
    settings = PlanMapping()
    if mapping:
        with faults_in(mapping):
            settings = read_mapping(mapping)
    drawing = read_drawing(path)
    layers = chosen_layers(drawing, settings)
    refuse_too_many(unscaled := by_role(drawing.figures, layers))
    unit, in_m, unit_note = drawing_unit(unscaled, drawing.unit_code, settings.units)
    figures = scaled(drawing.figures, in_m)

    account, display = Account(), Display(settings.system)
    account.notes += [*layers.notes, f"{unit_note} All coordinates here are in {display.unit('m')}.", *drawing.notes]
    others = [one for one in figures if not (layers.roles_of(one.layer) or one.layer in layers.zones or one.text)]
    account.count(others)
    zoned = [[one for one in figures if one.layer == layer] for layer in layers.zones]
    try:
        parts = parts_of(by_role(figures, layers), zoned, settings, account)
        plans = _plans(parts, [one for one in figures if one.text], layers, settings, account, path.stem)
    except InputError as error:
        # What was read, and what was not, is usually the cause.
        is_in_the_drawing = not any(fault.file for fault in error.faults)
        faults = [*error.faults, *map(Fault, account.lines() if is_in_the_drawing else ())]
        raise InputError(replace(one, message=display.text(one.message)) for one in faults) from None

    refused = {"unresolved": account.refused} if account.refused else {}
    document = PlanDocument({"title": f"Imported from {path.name}", **settings.head, **refused, "plans": plans})
    document.warnings = [*settings.given.warnings, *account.lines(), *_still_needed(plans)]
    document.left_out, document.display = account.left_out, display
    document.background = [one.shape for one in others if one.is_line or one.is_fill]
    if layers.is_guessed:
        document.mapping = list(_mapping_lines(layers, unit, plans, settings))
    return document


def _plans(
    parts: Parts, texts: Sequence[Figure], layers: Layers, settings: PlanMapping, account: Account, stem: str
) -> list[dict[str, Any]]:
    names = ", ".join(layers.roles["outline"])
    if not parts.slabs:
        raise InputError(f"has no closed outline on the layer {names}. Close the slab's edge, or name another layer.")
    if len(parts.slabs) > limits.DRAWING_OUTLINES:
        raise InputError(
            f"has {len(parts.slabs)} outlines on the layer {names}; the limit is {limits.DRAWING_OUTLINES}."
        )
    slabs = sorted(parts.slabs, key=lambda slab: labels.position(slab.shape))
    if "column_labels" not in settings.layers:
        found = labels.column_label_layers([one.figure.shape for one in parts.columns], texts)
        _take_labels(layers, "column_labels", found, account)
    planner = Planner(parts, texts, layers, settings)
    drawn = [planner.plan(slab) for slab in slabs]
    held = [plan for plan in drawn if "columns" in plan.fields or "walls" in plan.fields]
    account.leave((plan.slab for plan in drawn if plan not in held), NO_SUPPORT)
    if not held:
        selection.leave_the_rest(parts, drawn, [], account)
        raise InputError(
            "has no column or wall under a slab. Name their layers in a mapping, and give that with --map."
        )
    if "plan_labels" not in settings.layers:
        free = [text for text in texts if text.layer not in layers.roles["column_labels"]]
        _take_labels(layers, "plan_labels", labels.plan_label_layers([one.slab.shape for one in held], free), account)
    named = selection.named_plans(held, [one for one in texts if one.layer in layers.roles["plan_labels"]], stem)
    taken = selection.taken_plans(named, settings, account)
    _account_for(parts, texts, taken, [plan for id, plan in named.items() if id not in taken], account)
    for id, plan in taken.items():
        if lost := losses(plan.slab.shape, layers, account, settings.tolerance):
            plan.fields["unresolved"] = [*lost, *settings.defaults.get("unresolved", ())]
            remedy = "Correct the drawing, or model it and delete its line from the plan's list 'unresolved'."
            account.notes += [f"Plan '{id}' CANNOT PASS with this unresolved: {one}. {remedy}" for one in lost]
    return [selection.finished(id, plan, settings) for id, plan in taken.items()]


def _take_labels(layers: Layers, role: str, names: list[str], account: Account) -> None:
    layers.roles[role] = names
    account.notes += [f"The texts on the layer '{name}' were taken as {role.replace('_', ' ')}." for name in names]


def _account_for(
    parts: Parts, texts: Sequence[Figure], taken: dict[str, DrawnPlan], others: list[DrawnPlan], account: Account
) -> None:
    selection.leave_the_rest(parts, list(taken.values()), others, account)
    used = set[object]().union(*(plan.used for plan in taken.values()))
    account.count((text for text in texts if text.shape not in used), "not a label of anything in the model")
    for id, plan in taken.items():
        account.notes += [f"Plan '{id}': {line}" for line in plan.account.lines()]
        account.left_out += plan.account.left_out
        if plan.repeated_ids:
            account.notes.append(
                f"Plan '{id}': labels that are used twice were given a number: {', '.join(plan.repeated_ids)}."
            )


def _lacking(plans: Sequence[dict[str, Any]]) -> list[str]:
    given = {*plans[0], *["concrete"] * ("f_ck" in plans[0])}
    return [name for name in (*_NEEDED, *_BARS) if name not in given]


def _lack_depth(plans: Sequence[dict[str, Any]]) -> bool:
    return any("depth" not in beam for plan in plans for beam in plan.get("beams", ()))


def _still_needed(plans: Sequence[dict[str, Any]]) -> Iterator[str]:
    if names := _lacking(plans):
        yield f"A drawing does not give {', '.join(names)}. Give them under defaults, in the mapping or in the model."
    if _lack_depth(plans):
        example = "defaults: {beams: {depth: 600 mm}}"
        yield f"Give each beam its depth in the model, or one for all in the mapping: {example}."


def _mapping_lines(layers: Layers, unit: str, plans: Sequence[dict[str, Any]], settings: PlanMapping) -> Iterator[str]:
    yield from layers.as_yaml()
    if not settings.units:
        units = f"[us, {unit}]" if settings.system == "us" else unit
        yield f"units: {units}  # check a known length in the picture"
    if not settings.path:
        hints = {"concrete": "such as C30/37", "f_yk": "MPa", "h": "mm", "cover": "mm", "storey_height": "m"}
        hints |= dict.fromkeys(("finishes", "imposed"), "kN/m2") | dict.fromkeys(_BARS, "such as 12-150")
        yield "defaults:"
        yield from (f"  {name + ':':<22}# {hints[name]}" for name in _lacking(plans))
        if _lack_depth(plans):
            yield from ("  beams:", f"    {'depth:':<20}# mm, with the slab")
