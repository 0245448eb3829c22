"""The inputs as they were understood, defaults applied, with their units: a table for each list in the model."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from functools import cache
from typing import Any

from slabcheck._basics.progress import track
from slabcheck._notation.display import Display
from slabcheck._running.results import Results
from slabcheck.model import KINDS, Plan
from slabcheck.model.member import Member, Part
from slabcheck.model.shapes import AXES, FieldShape, has_outline, shapes_of

Content = str | float | None
Record = dict[str, Content]


def input_tables(
    results: Results, maximum: int | None = None, repeated: Container[str] = ()
) -> dict[str, list[Record]]:
    """Returns the tables by name, such as plans.columns, for the first `maximum` members of each kind.

    The members that are named in `repeated` have their own row, but none for their parts.
    """
    tables: defaultdict[str, list[Record]] = defaultdict(list)
    for lead, model in results.labelled_models:
        file = model.source.path.name if model.source.path else ""
        for kind in (*KINDS, "accepted"):
            room = None if maximum is None else maximum - len(tables.get(kind, ()))
            for part in track(getattr(model, kind)[:room], "Writing the inputs"):
                record: Record = {"file": file} if len(results.models) > 1 else {}
                tables[kind].append(record)
                is_repeated = isinstance(part, Member) and lead + part.id in repeated
                _flatten(part, "", record, kind, defaultdict(list) if is_repeated else tables, results.display)
    return tables


def headers_of(records: Sequence[Record]) -> list[str]:
    headers: list[str] = []
    for keys in dict.fromkeys(tuple(record) for record in records):
        # A field that only some members have goes after the one that it follows in the model.
        for before, key in zip((None, *keys), keys, strict=False):
            if key not in headers:
                headers.insert(0 if before is None else headers.index(before) + 1, key)
    return headers


def _flatten(
    part: Part, lead: str, record: Record, table: str, tables: dict[str, list[Record]], display: Display
) -> None:
    """Put a part's fields in `record`. A list of parts, such as openings, goes to a table of its own."""
    for name, shape, si, unit in _fields(type(part), display):
        value = display.plain(getattr(part, name), si)
        if value is None or value == ():
            continue
        if type(value) in (float, str, int):
            record[lead + name + unit] = value
        elif shape.is_point:
            record |= {f"{lead}{name}_{axis}{unit}": one for axis, one in zip(AXES, value, strict=True)}
        elif has_outline(type(part)) and shape.form == "list" and not isinstance(value[0], str):
            if isinstance(part, Member):
                _list_on_plan(part, name, record, f"{table}.{name}", tables, display)
        elif isinstance(value, Part):
            _flatten(value, f"{lead}{name}.", record, table, tables, display)
        elif isinstance(value, Mapping):
            for key, item in value.items():
                if isinstance(item, Part):
                    _flatten(item, f"{lead}{name}.{key}.", record, table, tables, display)
                else:
                    record[f"{lead}{name}.{key}{unit}"] = _content(display.plain(item, si))
        elif isinstance(value, tuple) and isinstance(value[0], Part):
            for item in value:
                inner: Record = {key: record[key] for key in ("file", "id") if key in record}
                tables[f"{table}.{name}"].append(inner)
                _flatten(item, "", inner, f"{table}.{name}", tables, display)
        else:
            record[lead + name + unit] = _content(value)


def _list_on_plan(
    plan: Member, name: str, record: Record, table: str, tables: dict[str, list[Record]], display: Display
) -> None:
    """Add a row for each part or corner, as a plan is typed. A part without an id has its name from the results."""
    owner: Record = {key: record[key] for key in ("file",) if key in record} | {"plan": plan.id}
    if shapes_of(type(plan))[name].is_outline:
        tables[table] += [owner | corner for corner in _corners(getattr(plan, name), display)]
        return
    # Imported here, so that a model without plans does not wait for Shapely.
    from slabcheck.model.plan_parts import named

    assert isinstance(plan, Plan)
    for id, part in named(plan, name):
        names, values = owner | {"id": id}, Record()
        _flatten(part, "", values, table, tables, display)
        first, *further = _corners(getattr(part, "outline", ()), display) or [{}]
        tables[table] += [names | first | values, *(names | corner for corner in further)]


def _corners(outline: Sequence[tuple[float, float]], display: Display) -> list[Record]:
    unit, corners = display.unit("m"), enumerate(display.plain(tuple(outline), "m"), 1)
    return [{"corner": number, f"x [{unit}]": x, f"y [{unit}]": y} for number, (x, y) in corners]


@cache
def _fields(part: type[Part], display: Display) -> list[tuple[str, FieldShape, str, str]]:
    """Returns each field's name, shape and SI unit, and its unit as a header shows it."""
    units = {name: (shape.items or shape).unit for name, shape in shapes_of(part).items()}
    return sorted(
        (
            (name, shapes_of(part)[name], unit, f" [{display.unit(unit)}]" if unit else "")
            for name, unit in units.items()
        ),
        key=lambda one: (one[0] not in ("id", "at", "name"), one[0] not in AXES),
    )


def _content(value: Any) -> Content:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return ", ".join(f"{item:.12g}" if isinstance(item, float) else str(_content(item)) for item in value)
    return value if isinstance(value, int | float) else "–" if value is None else str(value)
