"""What an analysis takes for old materials and for what was found on site, and how reports state it."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from slabcheck._notation.old_steels import OldSteel, design_strength
from slabcheck.model.findings import FACES, FINDINGS, finding
from slabcheck.model.member import Member
from slabcheck.model.slab import Slab

M = TypeVar("M", bound=Member)

_USUAL_GAMMA_S = 1.15
_CORROSION = "Corrosion reduces only the bars' area. Lost bond or ductility, and spalled concrete, are not considered."


def with_covers(members: Sequence[M]) -> Sequence[M]:
    """Returns the members, with a cover for each slab whose faces are both measured, since an analysis asks for one.

    The measured covers replace it in every layer. Returns the same sequence if no member changes.
    """
    if not any(isinstance(one, Slab) and one.cover is None and one.cover_top for one in members):
        return members
    return [
        one.model_copy(update={"cover": one.cover or max(one.cover_top, one.cover_bottom)})
        if one.cover_top and one.cover_bottom
        else one
        for one in members
    ]


def maximum_design_strength(member: Member) -> float | None:
    """Returns the f_yd that the member or its grade states, in MPa."""
    return member.f_yd or design_strength(member.f_yk)


def counted_yield_strength(member: Member) -> float | None:
    """Returns f_yk for an analysis, which must not use more than the member's own design strength."""
    f_yd = maximum_design_strength(member)
    return min(member.f_yk, _USUAL_GAMMA_S * f_yd) if member.f_yk and f_yd else member.f_yk


def material_assumptions(member: Member) -> str | None:
    """Returns the sentences that state what was taken, one on each line."""
    sentences = list(_old_grades(member))
    if "columns" in vars(member) or not member.model_fields_set.isdisjoint(FINDINGS):
        found = [(place, text) for place, part in _parts(member) if (text := _found(part))]
        sentences += [f"Found on site{place}: {text}." for place, text in found]
        sentences += [_CORROSION] * any("lost" in text for _, text in found)
    return "\n".join(sentences) or None


def _old_grades(member: Member) -> Iterator[str]:
    if (concrete := member.concrete) and concrete.is_k_grade:
        yield (
            f"{concrete} is taken as f_ck = {concrete.f_ck:g} MPa, or a cube strength of {concrete.f_ck_cube:.3g} MPa. "
            "That is Dutch practice for existing structures. Cores may show more."
        )
    if isinstance(steel := member.f_yk, OldSteel):
        limit = f", and f_yd of at most {steel.f_yd:g} MPa" if steel.f_yd else ""
        doubt = " That design strength is unconfirmed." * steel.name.startswith("QR")
        yield f"{steel.name} is taken as {member.bar_surface} bars with f_yk = {steel:g} MPa{limit}.{doubt}"
        if steel.surface is None and "bar_surface" not in member.model_fields_set:
            yield f"The surface of {steel.name} is not known. If the bars are ribbed, give bar_surface: ribbed."


def _parts(member: Any) -> Iterator[tuple[str, Any]]:
    yield "", member
    for number, zone in enumerate(getattr(member, "zones", ()), 1):
        yield f" in zone {zone.id or number}", zone
    columns = getattr(member, "columns", ())
    if isinstance(columns, tuple):
        yield from ((f" around column {one.id or number}", one) for number, one in enumerate(columns, 1))
    else:
        yield " around the columns", columns
    for override in getattr(member, "column_overrides", ()):
        yield f" around the columns at {override.at}", override


def _found(part: Any) -> str:
    said = []
    for face in FACES[::-1]:
        cover, loss = finding(part, face)
        facts = [f"have a cover of {cover:g} mm"] if cover else []
        facts += [f"have lost {loss:g} % of their area"] * bool(loss)
        said += [f"the {face} bars {' and '.join(facts)}"] * bool(facts)
    return "; ".join(said)
