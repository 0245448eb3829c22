"""A heading above a group of columns that changes their meaning, such as Opening above x and y."""

import re
from collections.abc import Iterator, Mapping

from slabcheck._files.reading.grids import Grid, is_blank
from slabcheck._files.reading.load_levels import DESIGN_VALUES, NOT_FACTORED, REMEDY
from slabcheck._files.reading.names import Target, name_and_unit, target_of
from slabcheck._files.reading.values import as_text
from slabcheck._notation.numbers import number_and_rest, quoted
from slabcheck.model.member import Part

_FILLER = re.compile(r"\b(?:sizes?|dimensions?|geometry|data|position|location|nearest|no\.?)(?!\w)|[\d#:]")
# Other words for the parts of a member.
_PARTS = {
    "drop": r"drops?(?: panels?)?|thickening|kolomplaat",
    "openings": r"(?:slab )?(?:opening|hole|penetration|void|sparing(?:en)?|(?:ö|oe)ffnung(?:en)?|aussparung(?:en)?)s?",
    "punching_steel": r"(?:punching |shear )?(?:link|stud|stirrup)s?|(?:punching|shear) (?:steel|reinforcement)",
}
_NOT_THE_SLAB = re.compile(
    rf"{_PARTS['drop']}|{_PARTS['openings']}|(?:(?:column )?(?:head|capital)|(?:edge )?beam|screed|topping)s?"
    r"|(?:slab|total) (?:\+|and|with|incl\.?|including) (?:screed|topping|drop|finish)\w*"
)
# These may also head all that is known about a connection, so they count only directly above h.
_SUPPORTS = re.compile(r"(?:column|wall|store?y)s?(?: above| below)?|kolom(?:men)?|st(?:ü|ue)tzen?|wand|poteaux?")
_NOT_THE_COLUMN = re.compile(rf"{_PARTS['drop']}|{_PARTS['openings']}|(?:column )?above|footings?|pile caps?")


def lost_headings(
    grid: Grid, index: int, header: int, part: type[Part], targets: Mapping[int, Target], first_row: list[object]
) -> Iterator[str]:
    """Returns a message for each heading in a row whose columns would be read as something else, or not at all."""
    row = grid.rows[index]
    names = {number: as_text(cell).strip() for number, cell in enumerate(grid.rows[header]) if number in targets}
    starts = [number for number, cell in enumerate(row) if not is_blank(cell)]
    merged = {left: right + 1 for (top, left), (_, right) in grid.merged if top == index}
    for start, following in zip(starts, [*starts[1:], max(targets, default=0) + 1], strict=False):
        text = as_text(row[start]).strip()
        words = " ".join(_FILLER.sub(" ", name_and_unit(text)[0].casefold()).split())
        span = [n for n in range(start, merged.get(start, following)) if n in names]
        certain = span if start in merged else [n for n in span if n == start]
        if any(targets[n].name == "id" for n in certain):
            continue  # a title
        # The user has said what remarks.x is.
        span = [n for n in span if not names[n].casefold().startswith("remarks")]
        certain = [n for n in certain if n in span]
        prefix = _prefix(part, words, text)
        inner = {n: found.name for n in span if prefix and (found := target_of(part, f"{prefix}.{names[n]}"))}
        unused = [n for n in span if targets[n].address[0] == "remarks"]
        numbers = [n for n in unused if n in certain and n < len(first_row) and number_and_rest(as_text(first_row[n]))]
        is_over_h = any(
            targets[n].name == "h" and (_NOT_THE_SLAB.fullmatch(words) or (n == start and _SUPPORTS.fullmatch(words)))
            for n in certain
        )
        sizes = [targets[n].name for n in certain if targets[n].name in ("c_x", "c_y")]
        design = [targets[n].name for n in certain if targets[n].name in DESIGN_VALUES]
        lead = f"the heading {quoted(text)} is not read, so"
        if is_over_h:
            hint = " A drop is given by drop.size_x, drop.size_y and drop.depth." * (prefix == "drop")
            yield f"{lead} h below it would be the slab's thickness. If it is that, name the heading Slab.{hint}"
        elif sizes and _NOT_THE_COLUMN.fullmatch(words):
            yield (
                f"{lead} {', '.join(sizes)} below it would be the size of the column under the slab. If it is that, "
                "name the heading Column."
            )
        elif inner.keys() & {*certain, *unused}:
            listed = ", ".join(names[n] for n in inner)
            yield (
                f"{lead} {listed} below it would be left out or used for the member itself. If they belong to the "
                f"heading, name them {', '.join(inner.values())}, each with its unit; otherwise delete the heading."
            )
        elif numbers and prefix and not any(one.name.startswith(prefix.partition(".")[0]) for one in targets.values()):
            yield (
                f"{lead} the numbers below it would be left out. Use the columns {prefix}.NAME that `slabcheck "
                f"template` shows. To keep a column as a remark, name it 'remarks.{names[numbers[0]]}'."
            )
        elif design and NOT_FACTORED.fullmatch(words):
            yield f"{lead} {', '.join(design)} below it would be taken as design values. {REMEDY}"


def _prefix(part: type[Part], words: str, text: str) -> str:
    """Returns how the headers of the part that a heading names begin, such as drop or openings.2; else nothing."""
    known = (name for name, pattern in _PARTS.items() if re.fullmatch(pattern, words))
    number = match[0] if (match := re.search(r"\b[1-9]\b", text)) else "1"
    for name in (*known, words, f"{words}s"):
        for header in (name, f"{name}.{number}", f"columns.{name}"):
            if (target := target_of(part, header)) and target.shape.form == "part":
                return target.name
    return ""
