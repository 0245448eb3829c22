"""What the text of bars or concrete says about other fields: the face and the layer of B1, or the XC1 of C30/37 XC1."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from slabcheck._notation.bar_marks import NO_MARKS
from slabcheck._notation.bars import Bars

_AT_THE_TOP = ("top", "extra_x", "extra_y", "extra_top")
_AT_THE_BOTTOM = ("bottom", "extra_bottom", "edge_strip_", "at_supports_")
_MAIN_BARS = ("bottom", "top", "bars", "bottom_by_span", "top_by_support", "bottom_at_supports")


def stated_by_marks(member: Any) -> tuple[dict[str, str], list[tuple[str, str]]]:
    """Returns the values that marks give to the member's empty fields, and the fields whose marks contradict it."""
    stated: dict[str, str] = {}
    faults = []

    def state(name: str, value: str, place: str, message: str) -> None:
        if (getattr(member, name) or stated.setdefault(name, value)) != value:
            faults.append((place, message))

    if exposure := getattr(member.concrete, "exposure", ""):
        state("exposure", exposure, "concrete", f"states {exposure}, but exposure is {member.exposure}. Give only one.")
    for place, name, bars in marked_bars(member):
        marks = bars.marks
        if marks.face and (face := _face_of(member, name)) not in ("", marks.face):
            faults.append((place, f"is marked as {marks.face} bars, but is given for the {face} face. Correct one."))
        if marks.one_way_mesh and (name not in _MAIN_BARS or getattr(member, "is_plate", False)):
            message = (
                f"the mesh {marks.one_way_mesh} may differ by direction. Write the diameter and the spacing of the "
                f"wires that run in this direction. Its main wires are Ø{bars.diameter:g} at {bars.spacing:g} mm."
            )
            faults.append((place, message))
        if marks.ductility_class == "A":
            message = "is a mesh of ductility class A, but the member states another class. Give ductility_class: A."
            state("ductility_class", "A", place, message)
        if marks.layer and (name in _MAIN_BARS or name == "transverse" or name.endswith(("_x", "_y"))):
            is_along_y = name.endswith("_y") or name == "transverse"
            outer = "y" if is_along_y == (marks.layer == 1) else "x"
            message = f"is marked as the {'outer' if marks.layer == 1 else 'inner'} layer, but"
            if "outer_layer" in type(member).model_fields:
                message += f" outer_layer or another mark says otherwise. This mark needs outer_layer: {outer}."
                state("outer_layer", outer, place, message)
            elif outer == "y":
                faults.append((place, f"{message} the main bars of a one-way slab are taken to lie outside."))
    return stated, faults


def marked_bars(part: BaseModel, within: str = "") -> Iterator[tuple[str, str, Bars]]:
    """Returns the place, the field and the bars of each layer that has marks."""
    values = vars(part)
    # This runs for every row of a table, so plain values and bars are left out first.
    names = [
        name
        for name in part.__pydantic_fields_set__
        if (kind := type(value := values.get(name))) is not float and kind is not str
        if kind is not Bars or value.marks != NO_MARKS  # type: ignore[union-attr]
    ]
    for name in sorted(names):
        is_list = isinstance(value := values.get(name), tuple)
        for number, one in enumerate(value if isinstance(value, tuple) else (value,), 1):
            if isinstance(one, Bars):
                if one.marks != NO_MARKS:
                    yield within + name + f".{number}" * is_list, name, one
            elif isinstance(one, BaseModel):
                yield from marked_bars(one, within + name + f".{number}" * is_list + ".")


def _face_of(member: Any, name: str) -> str:
    if name == "bars":
        moment = sum(one.m_Ed or (one.m_G or 0.0) + (one.m_Q or 0.0) for _, one in member.by_case())
        return "bottom" if moment > 0 else "top" if moment < 0 else ""
    return "top" if name.startswith(_AT_THE_TOP) else "bottom" if name.startswith(_AT_THE_BOTTOM) else ""
