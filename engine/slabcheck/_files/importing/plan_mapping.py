"""The mapping file for imported plans: everything that the source does not say, and which layer is what."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._files.reading.document import Address, Document
from slabcheck._files.reading.names import dotted, folded, no_field, target_of
from slabcheck._files.reading.validation import explained_faults
from slabcheck._files.reading.values import tidy_fields
from slabcheck._files.reading.yaml_file import read_yaml
from slabcheck._notation.numbers import quoted
from slabcheck._notation.systems import System, unit_in
from slabcheck._notation.units import in_unit, same_kind
from slabcheck.model import Model, Plan
from slabcheck.model.member import Part
from slabcheck.model.plan_parts import PlanBeam, PlanColumn, PlanWall, Zone

SHAPE_ROLES = ("outline", "columns", "walls", "openings", "beams")
ROLES = (*SHAPE_ROLES, "column_labels", "plan_labels")
_PARTS: dict[str, type[Part]] = {"columns": PlanColumn, "walls": PlanWall, "beams": PlanBeam}
_FROM_THE_DRAWING = ("id", "outline", "openings", "x", "y", "angle", "shape", "c_x", "c_y", "start", "end")
_LOAD_ROLES = ("permanent", "imposed", "ignore")
_HEAD = ("title", "codes", "governing")
_CHOICES = {"inner_outlines": ("openings", "ignore"), "touching_outlines": ("join", "apart")}
_KEYS = ("layers", "defaults", "zones", "units", "plans", "tolerance", *_CHOICES, *_HEAD)


@dataclass(frozen=True)
class PlanMapping:
    layers: dict[str, list[str]] = field(default_factory=dict)
    """For each role, names with wildcards."""
    defaults: dict[str, Any] = field(default_factory=dict)
    part_defaults: dict[str, dict[str, Any]] = field(default_factory=dict)
    """What every column, wall or beam gets."""
    zones: dict[str, dict[str, Any]] = field(default_factory=dict)
    """For a layer, the values inside its shapes."""
    head: dict[str, Any] = field(default_factory=dict)
    units: str = ""
    """The drawing's unit of length."""
    system: System = "si"
    """That of the model, and of the mapping's bare numbers."""
    plans: list[str] = field(default_factory=list)
    loads: dict[str, str] = field(default_factory=dict)
    """For a load case of an analysis model: permanent, imposed or ignore."""
    tolerance: float = 0.01
    """In m: the maximum gap between lines that count as meeting."""
    ignores_inner_outlines: bool = False
    keeps_outlines_apart: bool = False
    path: Path | None = None
    given: Document = field(default_factory=Document)

    def fault(self, message: str, *address: str | int) -> Fault:
        return Fault(message, str(self.path or ""), self.given.place(address), dotted(address))


def read_mapping(path: Path, of_drawing: bool = True) -> PlanMapping:
    return _Reading(read_yaml(path), of_drawing).settings(path)


class _Reading:
    def __init__(self, given: Document, of_drawing: bool) -> None:
        self.given = given
        self.keys = _KEYS if of_drawing else ("defaults", "plans", "loads", "units", *_HEAD)
        self.source = "drawing" if of_drawing else "source"
        # An analysis model's point supports have no size.
        self.barred = [name for name in _FROM_THE_DRAWING if of_drawing or name not in ("shape", "c_x", "c_y")]
        self.faults = list(given.faults)
        self.units = self._names(given.get("units"), "units")
        self.system: System = "us" if "us" in map(str.lower, self.units) else "si"
        given.decimals = replace(given.decimals, system=self.system)

    def refuse(self, message: str, *address: str | int) -> None:
        self.faults.append(Fault(message, place=self.given.place(address), field=dotted(address)))

    def settings(self, path: Path) -> PlanMapping:
        given = self.given
        for key in (key for key in given if key not in self.keys):
            hint = "Put it under layers." if key in ROLES else "Put it under defaults." * (key in Plan.model_fields)
            hint = "It is only for drawings." if key in _KEYS else hint
            self.refuse(f"unknown setting. {hint or suggestion(key, self.keys)}", key)
        defaults = self._section(given.get("defaults"), "fields and their values, such as h: 250", "defaults")
        parts = {folded(key): (key, defaults.pop(key)) for key in list(defaults) if folded(key) in _PARTS}
        zones = self._section(given.get("zones"), "layers with their values, such as BALCONY: {imposed: 4}", "zones")
        settings = PlanMapping(
            layers=self._layers(),
            defaults=self._fields(defaults, Plan, ("defaults",)),
            part_defaults={
                name: self._fields(fields, _PARTS[name], ("defaults", key)) for name, (key, fields) in parts.items()
            },
            zones={layer: self._zone(fields, layer) for layer, fields in zones.items()},
            head=self._fields({key: given[key] for key in _HEAD if key in given}, Model, ()),
            units=self._drawing_unit(),
            system=self.system,
            plans=self._names(given.get("plans"), "plans"),
            loads=self._loads(),
            tolerance=self._tolerance(),
            ignores_inner_outlines=self._choice("inner_outlines") == "ignore",
            keeps_outlines_apart=self._choice("touching_outlines") == "apart",
            path=path,
            given=given,
        )
        if self.faults:
            raise InputError(self.faults)
        return settings

    def _section(self, value: Any, content: str, *address: str | int) -> dict[str, Any]:
        if value is not None and not isinstance(value, Mapping):
            self.refuse(f"must contain {content}.", *address)
        return dict(value) if isinstance(value, Mapping) else {}

    def _names(self, value: Any, *address: str) -> list[str]:
        names = [] if value is None else value if isinstance(value, list) else [value]
        if all(isinstance(name, str) for name in names):
            return list(names)
        self.refuse("must be a name or a list of names.", *address)
        return []

    def _layers(self) -> dict[str, list[str]]:
        given = self._section(self.given.get("layers"), "the layer of each part, such as outline: SLAB", "layers")
        for role in (role for role in given if role not in ROLES):
            self.refuse(f"unknown role. {suggestion(role, ROLES)}", "layers", role)
        layers = {role: self._names(names, "layers", role) for role, names in given.items()}
        if any(layers.get(role) for role in SHAPE_ROLES) and "outline" not in given:
            self.refuse("does not name the slab's layer. Give it, such as outline: SLAB.", "layers")
        return layers

    def _loads(self) -> dict[str, str]:
        given = self._section(self.given.get("loads"), "load cases with their kinds, such as SDL: permanent", "loads")
        roles = {str(case): str(role).lower() for case, role in given.items()}
        for case in (case for case, role in roles.items() if role not in _LOAD_ROLES):
            self.refuse(f"{quoted(roles[case])} is unknown. {suggestion(roles[case], _LOAD_ROLES)}", "loads", case)
        return roles

    def _zone(self, value: Any, layer: str) -> dict[str, Any]:
        if not value:
            self.refuse("changes nothing. Give it a thickness, a load or bars.", "zones", layer)
        return self._fields(value, Zone, ("zones", layer))

    def _fields(self, value: Any, part: type[Part], address: Address) -> dict[str, Any]:
        """Returns the fields in the model's own names and units. Each is validated separately."""
        given = self._section(value, "fields and their values", *address)
        for key in list(given):
            if (target := target_of(part, key)) is None:
                self.refuse(no_field(key, part), *address, key)
            elif target.address[0] in self.barred:
                self.refuse(f"comes from the {self.source}. Leave it out.", *address, key)
            elif given[key] is not None:
                continue
            del given[key]
        fields = tidy_fields(given, part, self.given.decimals)
        for name, own in fields.items():
            try:
                TypeAdapter(part.model_fields[name].rebuild_annotation()).validate_python(own)
            except ValidationError as error:
                for place, message in explained_faults(error, part, (name,), self.system):
                    self.refuse(message, *address, *place)
        return fields

    def _drawing_unit(self) -> str:
        units = " ".join(one for one in self.units if one.lower() not in ("us", "si"))
        if units and self.source != "drawing":
            self.refuse("must be si or us. The source states its own units.", "units")
        elif units and not same_kind(units, "m"):
            self.refuse(f"{quoted(units)} is not a unit of length. Choose from: mm, cm, m, in, ft.", "units")
        return units

    def _tolerance(self) -> float:
        try:
            typed = str(self.given.get("tolerance") or "10 mm")
            tolerance = in_unit(typed, "mm", unit_in(self.system, "mm"), self.given.decimals)
        except ValueError:
            tolerance = 0
        if not 1 <= tolerance <= 50:
            self.refuse("must be a length from 1 to 50 mm.", "tolerance")
        return tolerance / 1000

    def _choice(self, key: str) -> str:
        choices = _CHOICES[key]
        value = str(self.given.get(key) or choices[0]).lower()
        if value not in choices:
            self.refuse(f"{quoted(value)} is unknown. {suggestion(value, choices)}", key)
        return value
