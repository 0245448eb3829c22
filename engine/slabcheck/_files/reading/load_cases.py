"""Rows that share an id, as the load cases of one member."""

from collections.abc import Sequence
from typing import Any

from slabcheck._basics.errors import Fault
from slabcheck._files.reading.headers import CASE
from slabcheck.model.member import Part
from slabcheck.model.shapes import shapes_of


def with_cases(
    records: list[dict[Any, Any]], part: type[Part], places: Sequence[str]
) -> tuple[list[dict[Any, Any]], list[list[int]], list[Fault]]:
    """Returns the members, in which rows that share an id have become `cases`; each member's rows; and the faults."""
    loads = set(shapes_of(part)["cases"].item.part.model_fields)
    members: list[dict[Any, Any]] = []
    rows: list[list[int]] = []
    faults: list[Fault] = []
    by_id: dict[Any, int] = {}
    for number, record in enumerate(records):
        id = record.get("id")
        if CASE not in record or "cases" in record or not isinstance(id, str):
            members.append({name: value for name, value in record.items() if name != CASE})
            rows.append([number])
            continue
        if id not in by_id:
            by_id[id] = len(members)
            members.append({"cases": []})
            rows.append([])
        member, case = members[by_id[id]], {"name": record.pop(CASE)}
        member["cases"].append(case)
        rows[by_id[id]].append(number)
        for name, value in record.items():
            if name in loads:
                case[name] = value
            elif name == "remarks":
                _add_remarks(member.setdefault(name, {}), value)
            elif member.setdefault(name, value) != value:
                message = f"differs from an earlier row of {id}. Only the loads may differ from case to case."
                faults.append(Fault(message, place=f"{places[number]} ({id})", field=name))
    return members, rows, faults


def _add_remarks(remarks: dict[str, str], further: dict[str, str]) -> None:
    for heading, text in further.items():
        if remarks.setdefault(heading, text) != text and text not in remarks[heading].split("; "):
            remarks[heading] += f"; {text}"
