"""Members as the rows and columns of a sheet."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from slabcheck._files.reading.columns import NOTHING
from slabcheck._files.reading.document import Address
from slabcheck._files.reading.headers import CASE
from slabcheck._files.reading.names import dotted
from slabcheck._files.reading.part_sheets import PartSheet, part_sheets
from slabcheck.model import KINDS
from slabcheck.model.member import Part
from slabcheck.model.shapes import FieldShape, shapes_of

Row = dict[Address, Any]

# What the checks of an imported member need, in addition to what its model requires.
_NEEDED = {
    "connections": "concrete f_yk h cover c_y top_x top_y span_x span_y V_Ed",
    "sections": "concrete f_yk h cover bottom_x bottom_y top_x top_y",
    "plans": "concrete f_yk cover",
}
_CASE_NOTE = "The load case's name. Rows that share an id are the cases of one member: only their loads may differ."


@dataclass(frozen=True)
class Heading:
    address: Address
    shape: FieldShape
    description: str
    is_required: bool = False

    @property
    def text(self) -> str:
        name = "remarks" if self.address == ("remarks", "remarks") else dotted(self.address)
        return f"{name} [{self.shape.unit}]" if self.shape.unit else name

    @property
    def note(self) -> str:
        """The field's description, and the values that the cell accepts."""
        shape = self.shape.item if self.shape.form == "list" else self.shape
        lines = [self.description.replace("`", "")]
        if self.shape.form == "list" and self.shape.fits_a_cell:
            lines.append("Put each on its own line." if shape.is_sentence else "Put a semicolon between values.")
        if shape.choices:
            lines.append(f"One of: {', '.join(map(str, shape.choices))}.")
        if limits := shape.quantity:
            lines.append(f"From {limits.low:g} to {limits.high:g} {limits.unit}".rstrip() + ".")
        if any(isinstance(step, int) for step in self.address):
            lines.append("For another one, add columns with the next number.")
        return "\n".join([*lines, "Required."] if self.is_required else lines)


def rows_of(member: Mapping[str, Any], part: type[Part]) -> list[Row]:
    """Returns one row, or one for each load case."""
    shape = FieldShape("part", part=part)
    shared = dict(_cells({name: value for name, value in member.items() if name != "cases"}, shape, ()))
    rows = []
    for case in member.get("cases") or ():
        loads = {(name,): cell_value(value) for name, value in case.items() if name != "name"}
        rows.append(shared | loads | {(CASE,): case["name"]})
    return rows or [shared]


def _cells(value: Any, shape: FieldShape, address: Address) -> Iterator[tuple[Address, Any]]:
    if value is None or value == []:
        # None in an override removes a value, but None in a member's own field is an empty cell.
        if len(address) > 1 or (value == [] and shape.optional):
            yield address, "" if shape.form == "text" or NOTHING in shape.choices else NOTHING
    elif shape.form == "list" and shape.item.is_sentence:
        yield address, "\n".join(value)
    elif shape.fits_a_cell:
        yield address, cell_value(value)
    elif value == {} and shape.form == "part":
        name, field = next(iter(shape.part.model_fields.items()))
        yield (*address, name), cell_value(field.default)
    else:
        for step, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _cells(item, shape.items or shapes_of(shape.part)[str(step)], (*address, step))


def cell_value(value: Any) -> Any:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        # 5.125 as text might be thousands; 5.1250 cannot.
        texts = [re.sub(r"^(-?\d+\.\d{3})$", r"\g<1>0", str(item)) if type(item) is float else item for item in value]
        return "; ".join(map(str, texts)) if len(value) != 1 else cell_value(value[0])
    # A workbook keeps 16 digits of a number, and all of a text.
    return repr(value) if isinstance(value, float) and float(f"{value:.16g}") != value else value


def all_addresses(part: type[Part], within: Address = ()) -> Iterator[Address]:
    """Returns a column for each field, with one item of each list of parts."""
    for name, shape in shapes_of(part).items():
        address = (*within, name)
        if name == "cases":
            yield (CASE,)
        elif name == "remarks":
            yield name, name
        elif shape.fits_a_cell or shape.is_outline:
            yield address
        elif shape.form == "part":
            yield from all_addresses(shape.part, address)
        elif shape.form == "list" and shape.item.form == "part":
            yield from all_addresses(shape.item.part, (*address, 0))


def heading(part: type[Part], address: Address) -> Heading:
    if address == (CASE,):
        return Heading(address, FieldShape("text"), _CASE_NOTE)
    shape, descriptions = FieldShape("part", part=part), []
    for step in address:
        if shape.form == "part":
            descriptions.append(" ".join((shape.part.model_fields[str(step)].description or "").split()))
        shape = shape.items or shapes_of(shape.part)[str(step)]
    is_required = len(address) == 1 and part.model_fields[str(address[0])].is_required()
    return Heading(address, shape, " ".join(descriptions), is_required)


def headings(
    part: type[Part], used: Sequence[Address], without: Collection[str] = (), first: str = ""
) -> tuple[list[Heading], list[Heading]]:
    """Returns the columns that are required or in use, and the further ones."""
    every = [heading(part, address) for address in all_addresses(part) if address[0] not in without]
    rank = {name: number for number, name in enumerate(["id", CASE, "position", *part.model_fields])}
    rank |= {first: -4, "id": -3, CASE: -2, "position": -1, "remarks": len(rank) + 3}
    main = dict.fromkeys([*(one.address for one in every if one.is_required), *used])
    ordered = sorted(main, key=lambda address: rank[str(address[0])])
    return [heading(part, address) for address in ordered], [one for one in every if one.address not in main]


def lacking(kind: str, member: Mapping[str, Any]) -> list[str]:
    """Returns the fields that the engineer must still give."""
    fields = KINDS[kind].model_fields
    required = [name for name, field in fields.items() if field.is_required()]
    needed = dict.fromkeys([*required, *_NEEDED.get(kind, "concrete").split()], "")
    # A field would take a default only if the member does not give it in any way.
    given = {name: value for name, value in member.items() if value is not None or name not in required}
    own = [name for name in KINDS[kind].with_defaults(given, needed) if name not in given]
    of_parts = (
        f"{sheet.field}.{name}"
        for sheet in part_sheets(kind)
        if not sheet.is_outline
        for part in member.get(sheet.field) or ()
        for name in lacking_in_part(sheet, part)
    )
    return [*own, *dict.fromkeys(of_parts)]


def lacking_in_part(sheet: PartSheet, part: Mapping[str, Any]) -> list[str]:
    return [name for name, field in sheet.part.model_fields.items() if field.is_required() and part.get(name) is None]
