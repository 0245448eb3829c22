"""From a building to a plan for each of its floors."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._basics.text_files import faults_in
from slabcheck._files.importing.building.acceptance import refusal, refuse_wrong_defaults
from slabcheck._files.importing.building.description import Building, Unrepresented
from slabcheck._files.importing.building.drops import add_drops
from slabcheck._files.importing.building.floors import SAME_LEVEL, Floor, corners, floors_of, listed
from slabcheck._files.importing.building.loads import Loads, totals, totals_text
from slabcheck._files.importing.building.materials import add_materials
from slabcheck._files.importing.building.overrides import as_mapped
from slabcheck._files.importing.building.supports import Supports
from slabcheck._files.importing.plan_document import PlanDocument
from slabcheck._files.importing.plan_mapping import PlanMapping, read_mapping
from slabcheck._notation.display import Display
from slabcheck._notation.numbers import quoted
from slabcheck.model import Plan
from slabcheck.model.floor_parts import BAR_FIELDS

_TOUCHING = 0.05  # m
_HIGHEST_STEP = 0.6  # m


def plans_of(building: Building, source: Path, mapping: Path | None = None) -> PlanDocument:
    """Returns a model with a plan for each floor. The mapping's defaults give what the building does not."""
    settings = PlanMapping()
    if mapping:
        with faults_in(mapping):
            settings = read_mapping(mapping, of_drawing=False)
    building = as_mapped(building, settings)
    floors = floors_of(building)
    supports, loads = Supports(building, floors, settings.part_defaults), Loads(building, settings.defaults)
    for floor in floors:
        add_materials(floor, building)
        floor.fields["outline"] = corners(floor.slab.exterior)
        holes = sorted(corners(ring) for ring in floor.slab.interiors)
        floor.fields["openings"] = [{"id": f"O{number}", "outline": hole} for number, hole in enumerate(holes, 1)]
        supports.add_to(floor)
        add_drops(floor)
        loads.add_to(floor)
        _list_steps(floor, floors)
    apart = _place_unrepresented(building, floors)
    elsewhere = [f"Left out and not checked, on no plan: {text}." for text in _by_kind(apart)]
    notes = [*building.notes, *elsewhere, *loads.notes()]
    parts: list[Any] = [*building.columns, *building.walls, *building.beams]
    used = {part.name for part in supports.used}
    if names := [part.name for part in parts if part.name not in used]:
        notes.append(f"These columns, walls and beams touch no slab, and are left out: {listed(names)}.")
    taken, left_out, refused = _taken(floors, settings)
    if not taken:
        reasons = (left_out or elsewhere or notes)[:4]
        raise InputError(map(Fault, ["has no level concrete slab on columns or walls, so it gives no plan.", *reasons]))
    plans = [_finished(floor, settings) for floor in taken]

    document = PlanDocument({"title": f"Imported from {source.name}", **settings.head})
    # A mapping that names the plans leaves out the rest on purpose.
    slabs = [item for item in apart if item.may_be_slab and not settings.plans]
    if lacking := [*refused, *(f"No plan has {text}." for text in _by_kind(slabs))]:
        document["unresolved"] = lacking
    document["plans"] = plans
    document.source, document.display = "source", Display(settings.system)
    document.unresolved = {floor.id: floor.marks for floor in taken}
    document.warnings = [*settings.given.warnings, *notes, *left_out, *_plan_notes(taken, plans)]
    return document


def _list_steps(floor: Floor, floors: Sequence[Floor]) -> None:
    for other in floors:
        is_near = SAME_LEVEL < abs(other.level - floor.level) <= _HIGHEST_STEP
        if is_near and not (joint := floor.slab.intersection(other.slab.buffer(_TOUCHING))).is_empty:
            floor.cannot_represent("A step to a slab on another level", other.id, joint)


def _place_unrepresented(building: Building, floors: Sequence[Floor]) -> list[Unrepresented]:
    """Returns the items that touch no floor. The others become unresolved."""
    elsewhere = []
    for item in building.unrepresented:
        shape, touched = None, list(floors)
        if item.points:
            points = np.array(item.points)
            low, high = points[:, 2].min() - SAME_LEVEL, points[:, 2].max() + SAME_LEVEL
            shape = shapely.MultiPoint(points[:, :2]).convex_hull
            touched = [one for one in floors if low <= one.level <= high and one.slab.distance(shape) <= _TOUCHING]
        for floor in touched:
            floor.cannot_represent(item.what[:1].upper() + item.what[1:], item.name, shape)
        if not touched:
            elsewhere.append(item)
    return elsewhere


def _by_kind(items: Iterable[Unrepresented]) -> list[str]:
    names = defaultdict(list)
    for item in items:
        names[item.what[:1].lower() + item.what[1:]].append(item.name)
    return [f"{what}: {listed(own)}" for what, own in names.items()]


def _matching(pattern: str, floors: Iterable[Floor]) -> list[Floor]:
    return [one for one in floors if fnmatchcase(one.id.casefold(), pattern.casefold().replace("[", "[[]"))]


def _taken(floors: Sequence[Floor], settings: PlanMapping) -> tuple[list[Floor], list[str], list[str]]:
    """Returns the floors that the mapping asks for and the model accepts, notes on the others, and the refused."""
    if unknown := [pattern for pattern in settings.plans if not _matching(pattern, floors)]:
        ids = [floor.id for floor in floors]
        raise InputError(
            settings.fault(f"there is no plan {quoted(one)}. {suggestion(one, ids)}", "plans") for one in unknown
        )
    taken, notes, refused = [], [], []
    for floor in floors:
        title = f"The slab '{floor.id}' of {floor.slab.area:.1f} m²"
        if settings.plans and not any(_matching(pattern, [floor]) for pattern in settings.plans):
            notes.append(f"{title} is left out, as the mapping says.")
        elif reason := refusal(floor):
            has = f" It also has: {'; '.join(floor.unresolved[:3])}." * bool(floor.unresolved)
            notes.append(f"{title} is LEFT OUT and will not be checked: {reason}{has}")
            refused.append(f"{title} could not become a plan: {reason}")
        else:
            taken.append(floor)
    return taken, notes, refused


def _finished(floor: Floor, settings: PlanMapping) -> dict[str, Any]:
    own = {"id": floor.id} | floor.fields | {"unresolved": floor.unresolved}
    defaults = settings.defaults
    for name in ("zones", "line_loads", "point_loads", "unresolved"):
        own[name] = [*own[name], *defaults.get(name, ())]
    plan = {name: value for name, value in Plan.with_defaults(own, defaults).items() if value != []}
    if unused := [name for name, value in defaults.items() if plan.get(name) != value and not isinstance(value, list)]:
        floor.notes.append(f"The source's values are used, not the mapping's, for {', '.join(unused)}.")
    refuse_wrong_defaults(plan, str(settings.path or ""))
    return {"id": floor.id} | plan


def _plan_notes(floors: Sequence[Floor], plans: Sequence[dict[str, Any]]) -> Iterator[str]:
    shared = defaultdict(list)
    for floor in floors:
        for note in floor.notes:
            shared[note].append(f"'{floor.id}'")
    yield from (f"Plan{'s' * (len(ids) > 1)} {listed(ids)}: {note}" for note, ids in shared.items())
    for plan in plans:
        yield from (
            f"Plan '{plan['id']}' CANNOT PASS with this unresolved: {one}." for one in plan.get("unresolved", ())
        )
    if any("unresolved" in plan for plan in plans):
        yield "Model each unresolved item, and then delete its line from the plan's list 'unresolved'."
    if names := [name for name in ("f_yk", "cover", *BAR_FIELDS) if any(name not in plan for plan in plans)]:
        yield f"The source does not give {', '.join(names)}. Give them under defaults, in a mapping or in the model."
    figures = [totals(plan) for plan in plans]
    yield from (f"Plan '{plan['id']}': {totals_text(own)}." for plan, own in zip(plans, figures, strict=True))
    yield (
        f"Total of all plans: {totals_text(np.sum(figures, axis=0))}. Compare these characteristic values with the "
        "source. They leave out what is unresolved, and the weight of columns and walls."
    )
