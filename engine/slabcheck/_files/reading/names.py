"""From a header or a key, as it was typed, to the field that it means."""

import re
import unicodedata
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache

from slabcheck._basics import limits
from slabcheck._basics.errors import suggestion
from slabcheck._files.reading.document import Address
from slabcheck._notation.numbers import plain
from slabcheck._notation.units import factor, is_unit
from slabcheck.model import KINDS
from slabcheck.model.member import Part
from slabcheck.model.section import PLACE_FIELDS
from slabcheck.model.shapes import FieldShape, shapes_of

USUAL_REMARKS = ("level", "phase", "dwg", "drg")
"""Headers that only look like a field or a symbol: a level is a storey, not sia_level."""
_LONGEST = 200
_BRACKETED = re.compile(r"(.*?) ?(?:\[([^\[\]]*)\]|\(([^()]*)\))")
_TRAILING = re.compile(r"(.+?)(?: in |[,/]? |[_/])([^ _]+)")
# Other words for fields, which are too far from their names for a comparison of letters to find.
_OTHER_WORDS = {
    "h": "thickness slabthickness t depth height",
    "f_ck": "fc f'c fcu fcm fckcube strength",
    "f_yk": "fy steel steelgrade",
    "concrete": "concreteclass concretegrade grade",
    "V_Ed": "vu vd vsd pu ned load reaction force",
    "M_x": "mu mux medx mxed moment",
    "M_y": "muy medy myed",
    "c_x": "c1 diameter",
    "c_y": "c2",
    "e_x": "eccentricity",
    "aggregate": "dg dmax",
    "cover": "cnom",
    "imposed": "live liveload qk",
    "finishes": "dead deadload sdl gk",
    "punching_steel": "links studs stirrups",
    "openings": "hole holes sparing aussparung öffnung",
    "beta": "β",
    "angle": "rotation",
    "start_x": "x1 xstart",
    "start_y": "y1 ystart",
    "end_x": "x2 xend",
    "end_y": "y2 yend",
}


def folded(text: str) -> str:
    """Returns the text without what people vary freely: case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_,\-\u200b\ufeff]", "", unicodedata.normalize("NFKC", text[:_LONGEST])).casefold()


@dataclass(frozen=True)
class Target:
    """The field that a header names."""

    address: Address
    shape: FieldShape
    unit: str = ""
    """The unit of bare numbers, where it is not the field's own."""

    @property
    def name(self) -> str:
        return dotted(self.address)

    def unit_fault(self) -> str:
        shape = self.shape.item if self.shape.form == "list" else self.shape
        if self.unit in ("", "-") or shape.form in ("text", "choice", "flag", "count", "other"):
            return ""
        try:
            factor(self.unit, {"bars": "mm", "concrete": "MPa"}.get(shape.form, shape.unit))
        except ValueError as error:
            return str(error)
        return ""


def dotted(address: Address) -> str:
    """Returns the address as a header spells it, with lists counted from 1."""
    return ".".join(str(step + 1) if isinstance(step, int) else step for step in address)


@cache
def _by_folded(part: type[Part]) -> dict[str, str]:
    names = [folded(name) for name in part.model_fields]
    return {folded(name): name for name in part.model_fields if names.count(folded(name)) == 1}


def _follow(shape: FieldShape, name: str) -> tuple[Address, FieldShape] | None:
    step, dot, rest = name.partition(".")
    step = step.strip()
    key: str | int
    if shape.form == "part":
        key = step if step in shape.part.model_fields else _by_folded(shape.part).get(folded(step), "")
        if not key:
            return None
        shape = shapes_of(shape.part)[key]
    elif shape.form == "mapping":
        if shape.item.fits_a_cell:
            return (name,), shape.item
        key, shape = step, shape.item
    elif shape.form == "list" and step.isdecimal() and 1 <= int(step) <= limits.LIST_ITEMS:
        key, shape = int(step) - 1, shape.item
    else:
        return None
    if not dot:
        return (key,), shape
    found = _follow(shape, rest)
    return found and ((key, *found[0]), found[1])


def name_and_unit(header: str) -> tuple[str, str]:
    match = _BRACKETED.fullmatch(header := plain(header[:_LONGEST]))
    return (match[1], (match[2] or match[3] or "").strip()) if match else (header, "")


@lru_cache(maxsize=8192)
def target_of(part: type[Part], header: str) -> Target | None:
    """Returns the field of `part` that a header such as `C_X (in)` or `openings.1.x [m]` names."""
    shape = FieldShape("part", part=part)
    whole = _follow(shape, header[:_LONGEST].strip())
    if whole and whole[1].form == "text":
        return Target(*whole)
    name, unit = name_and_unit(header)
    if found := _follow(shape, name):
        return Target(*found, unit)
    match = _TRAILING.fullmatch(name)
    if match and not unit and is_unit(match[2]) and (found := _follow(shape, match[1])) and found[1].unit:
        target = Target(*found, match[2])
        return None if target.unit_fault() else target
    return None


@cache
def _known_names(part: type[Part]) -> tuple[str, ...]:
    names = []
    for name, shape in shapes_of(part).items():
        names.append(name)
        if shape.form == "part":
            names += [f"{name}.{inner}" for inner in _known_names(shape.part)]
        elif shape.form == "list" and shape.item.form == "part":
            names += [f"{name}.1.{inner}" for inner in _known_names(shape.item.part)]
    return tuple(names)


def is_place(part: type[Part], field: str) -> bool:
    """Returns whether the field only places a section. Such headers are usual in any table, so they prove nothing."""
    return field in PLACE_FIELDS and part is KINDS["sections"]


def member_target(member: type[Part], header: str) -> Target | None:
    """Returns the field that a header names, if it suggests this kind of member."""
    target = target_of(member, header)
    return None if target is None or is_place(member, target.name) else target


def near_field(part: type[Part], header: str) -> str | None:
    """Returns the field that an unknown header probably means, or None if it looks like the user's own remarks."""
    name = name_and_unit(header)[0]
    typed, known = folded(name), {folded(field): field for field in _known_names(part) if not is_place(part, field)}
    if typed in USUAL_REMARKS:
        return None
    if f"{typed}x" in known:
        return known[f"{typed}x"]
    if close := get_close_matches(typed, known, n=1, cutoff=0.76):
        return known[close[0]]
    words = re.split(r"[ ._]", name.casefold())
    for short, field in known.items():
        stem = field.casefold().split("_")[0]
        if (
            get_close_matches(typed, _OTHER_WORDS.get(field, "").split(), cutoff=0.9)
            or (typed == stem and field != "storey_height")  # V for V_G
            or (field != "id" and "_".join(words).startswith(f"{field.casefold()}_"))  # h slab, V_Ed_max
            or (len(typed) > 1 and field != "id" and sorted(typed) == sorted(short))  # x_c
            or (len(words) == 2 and words[0] == stem and len(words[1]) <= 2)  # c_z
        ):
            return field
    return None


@lru_cache(maxsize=1024)
def no_field(header: str, *parts: type[Part]) -> str:
    """Returns the message for a name that is not a field of any of these parts."""
    if header.isdecimal() or re.fullmatch(r"\d+ ?\w{1,3}", header):
        return (
            "unknown field. Between { and } a comma ends a value, so write numbers there with a decimal point, and "
            "without a thousands separator."
        )
    if near := next(filter(None, (near_field(part, header) for part in parts)), None):
        return f"unknown field. Did you mean '{near}'?"
    known = suggestion(header[:_LONGEST], [name for part in parts for name in part.model_fields])
    of_plugin = "If a plugin adds it, install that plugin. " * any(part in KINDS.values() for part in parts)
    return f"unknown field. {of_plugin}{known}"


def kind_named(name: str) -> str | None:
    """Returns the kind of member that a sheet's name stands for, in the singular too."""
    typed = folded(name).removesuffix("s")
    return next((kind for kind in KINDS if folded(kind).removesuffix("s") == typed), None)
