"""Titles and notes that say that a table's loads are not factored, while its columns are those of design values."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping

from slabcheck._notation.numbers import plain, quoted

DESIGN_VALUES = ("V_Ed", "M_x", "M_y", "m_Ed", "v_Ed", "n_Ed", "m_x", "m_y", "m_xy", "v_x", "v_y")
REMEDY = "Give the factored values, or the permanent and imposed parts in their own columns."
_SERVICE_VALUES = {"m_characteristic", "m_frequent", "m_quasi_permanent"}
_STATE = r"(?:sls|bgt|gzg|(?-i:ELS|ASD)|un-?factored|non-?factored)"
_LEVEL = rf"(?:{_STATE}|service(?:ability)?|characteristic|working|nominal)"
_LOADS = r"(?:load|force|value|reaction|moment)s?"
_PART = r"(?:dead|live|(?:quasi[- ])?permanent|imposed|variable|frequent|self[- ]?weight|[gq]k|[dl]l|els|asd)"
NOT_FACTORED = re.compile(rf"(?:{_LEVEL}|{_PART})(?: {_LOADS})?")
"""A heading directly above a column. It needs fewer words than a title: Service alone may be a part of a building."""
_SAYS_NOT_FACTORED = re.compile(
    rf"^\W*{_STATE}\W*$|\b{_LEVEL}[ -]{_LOADS}\b|\b(?:{_LOADS}|case|combination)\W+(?:are |is |in |at )?{_LEVEL}\W*$"
    r"|\bnot factored\b|\bwithout (?:load|partial) factors\b",
    re.IGNORECASE,
)
_DENIES = re.compile(r"\b(?:not(?! factored)|no|see|excluding)\b(?!\.)", re.IGNORECASE)
_SAYS_FACTORED = re.compile(
    rf"\b(?:uls|ugt|gzt|elu|ultimate|(?<!not )(?<!n-)factored|design {_LOADS})\b", re.IGNORECASE
)


def is_characteristic(field: str) -> bool:
    return field == "concrete" or field.startswith("f_") or field.endswith(("_G", "_Q"))


def unfactored(texts: Mapping[str, Iterable[str]], fields: Collection[str]) -> Iterator[tuple[str, str]]:
    """Returns the place and the message of each such text. `texts` are the cells around the table, by their place."""
    lines = {place: plain(" ".join(cells)[:500]).strip() for place, cells in texts.items()}
    design = [name for name in fields if name in DESIGN_VALUES]
    # A sheet with both limit states has a heading for each.
    if not design or _SERVICE_VALUES & set(fields) or any(map(_SAYS_FACTORED.search, lines.values())):
        return
    for place, line in lines.items():
        if _SAYS_NOT_FACTORED.search(line) and not _DENIES.search(line):
            yield (
                place,
                f"says {quoted(line)}, but {', '.join(design)} would be taken as design values. {REMEDY} If they are "
                "factored, say so there.",
            )
