"""Columns that are not fields, but cannot be remarks either, because they clearly affect the result."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from slabcheck._files.reading.names import USUAL_REMARKS, folded, name_and_unit
from slabcheck._files.reading.titles import is_only_a_unit
from slabcheck._files.reading.values import as_text
from slabcheck._notation.numbers import number_and_rest
from slabcheck._notation.units import is_unit, same_kind
from slabcheck.model.member import Part

_INDEX = r"(?:[xyz]{1,2}|\d{1,2}|[ers]d|[udksgqw]|eff|max|min|tot|uls|sls|top|bot)"
_SYMBOL = re.compile(
    r"(?P<stem>ecc|asw?|rho|phi|psi|tau|alpha|beta|gamma|sigma|[α-ωø]|[acdefghlmnpqrstuvw]|b(?!y))"
    rf"(?:[_,]\w.*|(?:[ .\-]?{_INDEX}){{0,3}})"
)
_WORDS = re.compile(
    r"\b(?:eccentricit(?:y|ies)|(?:moment|shear|force|load|reaction|depth|spacing|opening|span|factor|width)s?"
    r"|axial|torsion|thickness|diameter|(?:pre)?stress|rebar|reinforcement)\b"
)
_LABELS = re.compile(r"\b(?:case|comb\w*|no|nr|number|ref\w*|id|name|remarks?|notes?|comments?)\b")
_UNIT_HEADERS = ("unit", "units", "unitsystem", "uom", "einheit", "eenheid", "jednotka")
_SYSTEMS = ("us", "imperial", "ton", "tons")
_ENGINEERING_UNITS = ("kN", "kNm", "kN/m", "kNm/m", "MPa", "mm²/m")
# What analysis programs call a field's letter.
_STEMS = {"ecc": "e", "p": "v", "f": "v", "r": "v"}


def why_not_remarks(part: type[Part], header: str, unit: str, cells: Sequence[Any]) -> str:
    """Returns why the column cannot be the user's own remarks; empty if it can be."""
    name, own_unit = name_and_unit(header)
    texts = {as_text(cell).strip(" []()") for cell in cells}
    if units_among(name, texts):
        return "contains units, which would not be applied. Put each in its column's header, as in 'h [in]'."
    words_of_name = name.casefold().replace("_", " ")
    symbol = None if folded(name) in USUAL_REMARKS else _SYMBOL.fullmatch(name.casefold())
    if (
        symbol
        or (_WORDS.search(words_of_name) and not _LABELS.search(words_of_name))
        or any(same_kind(own_unit or unit or name, known) for known in _ENGINEERING_UNITS)
    ) and any(map(_is_quantity, texts)):
        offered = " or ".join(f"'{field}'" for field in _same_letter(part, symbol["stem"] if symbol else "", name))
        hint = f"Did you mean {offered}?" if offered else "`slabcheck template` shows the fields."
        return f"unknown field. It looks like a quantity, which would not be used. {hint}"
    return ""


def units_among(name: str, texts: Collection[str]) -> list[str]:
    """Returns the units and the systems of units in the distinct texts of a column, if it is a column of units."""
    is_named = folded(name) in _UNIT_HEADERS or folded(name).endswith(("unit", "units"))
    if not is_named and not all(is_only_a_unit(text) for text in texts if text):
        return []
    words = sorted({word for text in texts for word in re.split(r"[,; ]+", text)})
    return [word for word in words if word.lower() in _SYSTEMS or (is_unit(word) and not same_kind(word, ""))]


def _is_quantity(text: str) -> bool:
    found = number_and_rest(text)
    return found is not None and is_unit(found[1])


def _same_letter(part: type[Part], stem: str, name: str) -> list[str]:
    def fields(stem: str) -> list[str]:
        return [field for field in part.model_fields if field.casefold().split("_")[0] == stem]

    found = (fields(_STEMS[stem]) if stem in _STEMS else []) or fields(stem)
    return ([field for field in found if field[-2:] == name[-2:]] or found)[:2]
