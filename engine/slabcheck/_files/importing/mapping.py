"""A mapping file: which of another program's columns is which field, and which sheets and rows are read."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._files.importing.row_choice import RowChoice
from slabcheck._files.reading.headers import CASE, kind_by_columns
from slabcheck._files.reading.names import kind_named, no_field, target_of
from slabcheck._files.reading.values import as_text
from slabcheck._files.reading.yaml_file import read_yaml
from slabcheck._notation.numbers import quoted
from slabcheck.model import KINDS

JOINED = ("id", CASE, "surface")
"""The fields that several columns, and the sheet's name, may give together."""
_KEYS = ("columns", "kind", "sheet", "sheet_name", "where", "skip", "fill_down", "defaults")


@dataclass(frozen=True)
class TableMapping:
    columns: dict[str, list[str]]
    """The program's headers, each with its fields. A minus before a field reverses the sign."""
    kind: str
    sheets: list[str]
    """Names or patterns."""
    sheet_name: list[str]
    """The fields that begin with the sheet's name."""
    rows: RowChoice
    fill_down: list[str]
    defaults: dict[str, Any]

    @property
    def headers(self) -> list[str]:
        return list(dict.fromkeys([*self.columns, *self.rows.headers, *self.fill_down]))

    @classmethod
    def read(cls, path: Path) -> Self:
        given = read_yaml(path)
        settings = given if "columns" in given else {"columns": given}
        faults = list(given.faults)

        def refuse(message: str, *address: str) -> None:
            place = given.place(address if settings is given else address[1:])
            faults.append(Fault(message, place=place, field=address[-1]))

        def pairs(key: str, example: str) -> dict[str, Any]:
            if not isinstance(value := settings.get(key) or {}, dict):
                refuse(f"must contain names and their values, such as {example}.", key)
            return value if isinstance(value, dict) else {}

        for key in settings.keys() - set(_KEYS):
            refuse(f"unknown setting. {suggestion(key, _KEYS)}", key)
        listed = settings["columns"]
        if (
            not isinstance(listed, dict)
            or not listed
            or not all(to and not isinstance(to, dict) for to in listed.values())
        ):
            raise InputError("must list the table's headers under `columns`, each with its field: `Fz: V_Ed [kN]`.")
        columns = {header: _texts(to) for header, to in listed.items()}
        fields = [(header, to, bare(to)) for header, own in columns.items() for to in own]
        kind = (
            kind_named(str(settings["kind"])) if settings.get("kind") else kind_by_columns([one[2] for one in fields])
        )
        if kind is None:
            refuse(f"unknown kind of member. {suggestion(str(settings['kind']), KINDS)}", "kind")
            raise InputError(faults)
        member = KINDS[kind]
        for header, to, field in fields:
            target = target_of(member, field)
            if target is None and field != CASE:
                refuse(f"{quoted(field)}: {no_field(field, member)}", "columns", header)
            elif to.startswith("-") and not (target and target.shape.form == "number" and len(target.address) == 1):
                refuse(f"{quoted(field)} has no sign to reverse.", "columns", header)
        defaults, sheet_name = pairs("defaults", "h: 250"), _texts(settings.get("sheet_name"))
        for name in defaults:
            if target_of(member, name) is None:
                refuse(no_field(name, member), "defaults", name)
        if not set(sheet_name) <= set(JOINED):
            refuse(f"must be one of {', '.join(JOINED)}, or a list of them.", "sheet_name")
        where, skip = (
            {header: _texts(values) or [""] for header, values in pairs(key, "Case Type: Combination").items()}
            for key in ("where", "skip")
        )
        if faults:
            raise InputError(faults)
        sheets, fill_down = _texts(settings.get("sheet")), _texts(settings.get("fill_down"))
        return cls(columns, kind, sheets, sheet_name, RowChoice(where, skip), fill_down, defaults)


def bare(field: str) -> str:
    """Returns a field without the minus that reverses its sign."""
    return field.removeprefix("-").strip()


def _texts(value: Any) -> list[str]:
    return [as_text(one).strip() for one in (value if isinstance(value, list) else [value]) if one is not None]
