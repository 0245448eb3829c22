"""The rows above a table's header. They are skipped as titles, so they must not contain a member or a unit."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from slabcheck._files.reading.formats import Shown
from slabcheck._files.reading.grids import Grid, is_blank
from slabcheck._files.reading.names import Target, name_and_unit
from slabcheck._files.reading.values import as_text, tidy
from slabcheck._notation.numbers import POINT, number_and_rest, plain, quoted
from slabcheck._notation.systems import US_UNITS, System, unit_in
from slabcheck._notation.units import factor, force_in, is_strength, is_unit, same_kind, same_unit
from slabcheck.model.shapes import FieldShape

Targets = Mapping[int, Target]
"""By the number of their column."""

_WORD_FOR_UNIT = r"\b(?:units?|einheit(?:en)?|eenhe(?:id|den)|unit[ée]s?|unidad(?:es)?|jednostk[ai])"
_ENDS_WITH_UNIT = re.compile(rf"{_WORD_FOR_UNIT}\W*$", re.IGNORECASE)
_FORCES = r"\b(?:load|force|reaction|moment|value)s"
_UNITS_IN_A_TITLE = re.compile(
    rf"\[([^\[\]]+)\]|\(([^()]+)\)|(?:\b(?:in|en)\s|{_WORD_FOR_UNIT}\s*[:=])\s*(.+)|{_FORCES}\s*[,:]\s*(\S+)$",
    re.IGNORECASE,
)
_NEVER_WORDS = re.compile(
    r"(?<![^\W_])(?:kips?|lb[sf]?|ton(?:nes?|s|f|eladas)?|kgf?|[kp]s[if]|[kp]lf|тс|кгс)(?![^\W_])", re.IGNORECASE
)
_POWER = r"(?:10+|1[.,]000|10\^?-?\d|10[²³])(?![\d.,])"
# Wheel load (100 kN) and 10 x 10 bays name no scale.
_SCALE = re.compile(
    rf"{_FORCES}\W*(?:are )?(?:[x×*/]|divided by) ?{_POWER}|[\[(] ?[x×*] ?{_POWER}"
    rf"|\bin (?:units of )?(?:{_POWER}|thousands of) ?(?:[kM]?N|kips?|lb)",
    re.IGNORECASE,
)
_ALWAYS_IN_METRES = re.compile(r"\b(?:level|elevation|span)s? (?:are )?in m\b", re.IGNORECASE)
_TONS = ("ton", "tons")
_REMEDY = "Give each such column the unit that it is in, in brackets after its name"
_ENOUGH_VALUES = 3
# Units that a title may use, but a header may not.
_OTHER_NAMES = {
    "Mp": "tonf",
    "Mpm": "tonf-m",
    "Mp/m": "tonf/m",
    "Mpm/m": "tonf-m/m",
    "Mp/m2": "tonf/m²",
    "Mp/m²": "tonf/m²",
    "kp": "kgf",
    "kpm": "kgf-m",
    "kp/m": "kgf/m",
    "kpm/m": "kgf-m/m",
    "kp/m2": "kgf/m²",
    "kp/m²": "kgf/m²",
    **dict.fromkeys(("kp/cm2", "kp/cm²"), "kgf/cm²"),
    **dict.fromkeys(("Tonnen", "tonnen", "toneladas", "Toneladas", "tonnellate", "тс"), "tonf"),
    "кгс": "kgf",
    **dict.fromkeys(("kilopounds", "Kilopounds"), "kip"),
    **dict.fromkeys(("pounds", "Pounds"), "lb"),
    **dict.fromkeys(("meganewton", "meganewtons"), "MN"),
    **dict.fromkeys(("centimetres", "centimeters"), "cm"),
}
# For each system: the words that name it by themselves, its letters, and the words that name it beside "units".
_SYSTEM_WORDS: dict[System, tuple[str, str, str]] = {
    "us": (r"imperial|(?:u\.?s\.? )?customary|inch[- ]pound", r"u\.?s\.?|uscs?", r"english|american|i-?p"),
    "si": (r"metric", r"s\.?i\.?", r"european"),
}
# Imperial College is a building, US may be someone's initials, and "from US units" says what they no longer are.
_SYSTEMS = {
    system: re.compile(
        rf"(?<!from )(?<!from us )\b(?:{words}|{letters}|{others})[ -](?:units?|system)\b"
        rf"|\b(?:units?|system)\W+(?:are |in )*(?:{words}|{letters}|{others})(?!\w)"
        rf"|(?:^|[(\[]|[,-] |\b(?:in|loads|forces|reactions|values)\W+)(?:{words})(?: ?[)\],;]|\W*$| loads| values)"
        rf"|(?:^|[(\[]|\b(?:loads|forces|reactions|values)\W+(?:in )?)(?:{letters})(?: ?[)\]]|\W*$)",
        re.IGNORECASE,
    )
    for system, (words, letters, others) in _SYSTEM_WORDS.items()
}


def is_member(row: Sequence[Any], targets: Targets, body: Sequence[Sequence[Any]]) -> bool:
    """Returns whether the cells match the columns as a member's cells do, and are not labels with values."""
    texts = [as_text(cell).strip(" ()") for cell in row if not is_blank(cell)]
    if texts == [str(number) for number in range(1, len(texts) + 1)]:
        return False  # the columns' numbers
    usual = min((sum(_suited(below, targets)) for below in body), default=_ENOUGH_VALUES)
    suited = _suited(row, targets)
    return sum(suited) >= min(usual, _ENOUGH_VALUES) and sum(suited) > 2 * suited.count(False)


def _suited(row: Sequence[Any], targets: Targets) -> list[bool]:
    """Returns whether each filled cell matches its column, for the columns that do not accept any text."""
    return [
        _suits(as_text(row[number]).strip(), target.shape)
        for number, target in targets.items()
        if number < len(row) and not is_blank(row[number]) and target.shape.form != "text"
    ]


def _suits(text: str, shape: FieldShape) -> bool:
    if shape.form == "choice":
        return tidy(text, shape, POINT) in shape.choices
    if shape.form == "flag":
        return isinstance(tidy(text, shape, POINT), bool)
    if shape.form in ("bars", "concrete") or shape.unit == "MPa":
        return re.match(r"\D{0,6}\d", text) is not None
    found = number_and_rest(text.strip("[]"))
    return (found is not None and not found[1].startswith("/")) or (
        shape.form == "list" and shape.item.form != "number"
    )


def ignored_units(row: Sequence[Any], targets: Targets, system: System) -> Iterator[str]:
    """Returns a message for each unit in a title or a group's heading that would not apply to the columns below it."""
    starts = [number for number, cell in enumerate(row) if not is_blank(cell)]
    whole = " ".join(as_text(row[start]) for start in starts)
    yield from _ignored_system(whole, targets, system)
    loads = [one.name for one in targets.values() if not one.unit and force_in(one.shape.unit)]
    if loads and (scale := _SCALE.search(whole[:500])):
        yield (
            f"names a scale, {quoted(scale[0].lstrip('[( '))}, but {', '.join(loads)} would be read as written. Give "
            "the real values, and delete the scale."
        )
    for start, end in zip(starts, [*starts[1:], max(targets, default=0) + 1], strict=False):
        if start and same_kind(as_text(row[start]), "m") and number_and_rest(as_text(row[start - 1])):
            continue  # Level | 3.2 | m
        is_labelled = start and _ENDS_WITH_UNIT.search(as_text(row[start - 1])[-50:])  # Force unit | MN
        for typed in _units_in(("in " if is_labelled else "") + as_text(row[start])):
            unit = _OTHER_NAMES.get(typed, typed)
            alike = {number: one for number, one in targets.items() if _applies_to(unit, one.shape.unit, system)}
            if re.search(rf"eccentricit\w+ (?:are )?(?:in |[\[(]){re.escape(unit)}\b", as_text(row[start]), re.I):
                alike = {number: one for number, one in alike.items() if one.name.startswith("e_")}
            below = {number: one for number, one in alike.items() if start <= number < end} or alike
            bare = {number: one for number, one in below.items() if not one.unit}
            other = {
                number: one for number, one in bare.items() if not same_unit(unit, unit_in(system, one.shape.unit))
            }
            # "Sizes in mm" agrees with the sizes, even if a span in m is among them.
            if other and (start in other or len(other) == len(bare)):
                read_in = " and ".join(dict.fromkeys(unit_in(system, one.shape.unit) for one in other.values()))
                first = next(iter(other.values()))
                # Any other unit as an example would be copied, and be wrong.
                example = f", as in '{first.name} [{unit}]'" * same_kind(unit, first.shape.unit)
                yield (
                    f"names the unit {quoted(typed)}, but {', '.join(one.name for one in other.values())} would be "
                    f"read in {read_in}. {_REMEDY}{example}."
                )


def _ignored_system(text: str, targets: Targets, system: System) -> Iterator[str]:
    named = {one for one, pattern in _SYSTEMS.items() if pattern.search(plain(text[:500]))}
    bare = [one for one in targets.values() if not one.unit and one.shape.unit in US_UNITS]
    if bare and named and system not in named:
        read_in = " and ".join(dict.fromkeys(unit_in(system, one.shape.unit) for one in bare))
        other, setting = ("inch-pound", "give") if system == "si" else ("SI", "remove")
        yield (
            f"names {other} units, but {', '.join(one.name for one in bare)} would be read in {read_in}. {_REMEDY}. "
            f"If all numbers without a unit are {other}, {setting} `units: us` on a workbook's sheet 'model'."
        )


def is_only_a_unit(text: str) -> bool:
    """Returns whether a text is a unit that cannot also be a name or someone's initials."""
    return _NEVER_WORDS.match(text) is not None and is_unit(text)


def as_title(sheet: str) -> str:
    """Returns a sheet's name as a title. A sheet called `in` is the input, and Block (M) is not in metres."""
    words = re.sub(r"\([A-Z]\)", "", sheet.replace("_", " ")).strip()
    return f"sheet, {words}"


def has_bare_numbers(cells: Iterable[Any]) -> bool:
    """Returns whether any cell has a number other than 0 without a unit of its own."""
    for cell in cells:
        if isinstance(cell, Shown) and cell.unit:
            continue
        found = number_and_rest(text := as_text(cell).strip(" []()"))
        # In a list, the unit comes last. The 2 of kN/m2 is no number.
        if found and (re.search(r"(?<![a-zA-Z])\d$", text) if found[1] else found[0].strip("+-0.,")):
            return True
    return False


def group_units(grid: Grid, index: int, width: int) -> dict[int, str]:
    """Returns the units in a row of headings such as `Moments [kNm/m]`, by the columns below each heading.

    A single heading that is not merged is a title: it does not show to which columns it applies.
    """
    row = grid.rows[index]
    starts = [number for number, cell in enumerate(row) if not is_blank(cell)]
    merged = {left: right + 1 for (top, left), (_, right) in grid.merged if top == index}
    units: dict[int, str] = {}
    for start, end in zip(starts, [*starts[1:], width], strict=False):
        unit = name_and_unit(as_text(row[start]))[1]
        # (N) may be north.
        if unit and unit != "N" and is_unit(unit) and (len(starts) > 1 or start in merged):
            units |= dict.fromkeys(range(start, merged.get(start, start + 1 if merged else end)), unit)
    return units


def is_unit_of(unit: str, own: str) -> bool:
    """Returns whether a heading's unit is meant for a field. "Sizes [mm]" above a span in m is not."""
    is_other_scale = own in ("m", "mm") and (factor(unit, "m") > 0.1) != (own == "m") if same_kind(unit, "m") else False
    return same_kind(unit, own) and is_strength(unit) == is_strength(own) and not is_other_scale


def _applies_to(unit: str, own: str, system: System) -> bool:
    """Returns whether a unit applies to a column. "Loads in kip" also applies to moments and to loads per metre."""
    if unit.lower() in _TONS or force_in(unit) not in (None, force_in(unit_in(system, "kN"))):
        return force_in(own) is not None
    return bool(own) and same_kind(unit, own) and is_strength(unit) == is_strength(own)


def _units_in(text: str) -> list[str]:
    # (N) is mostly north, and a load in N that is read in kN cannot pass unnoticed.
    text = _ALWAYS_IN_METRES.sub("", plain(text[:500])).replace("(N)", "")
    phrases = ["".join(groups) for groups in _UNITS_IN_A_TITLE.findall(text)]
    words = [word.strip(".[]()") for phrase in phrases for word in re.split(r"[,;&\s]+", phrase)]
    # A unit after a number is that number's, "in" is mostly a word, and two capitals alone are someone's initials.
    words = [word for last, word in zip(["", *words], words, strict=False) if not last[-1:].isdigit() and word != "in"]
    words += ["in"] * any(phrase.strip(" .") == "in" for phrase in phrases) + [text] * (not text.isupper())
    words += [word[0] for word in _NEVER_WORDS.finditer(text) if not text[: word.start()].rstrip(" -")[-1:].isdigit()]
    return [
        word
        for word in dict.fromkeys(words)
        if word.lower() in _TONS or word in _OTHER_NAMES or (is_unit(word) and not same_kind(word, ""))
    ]
