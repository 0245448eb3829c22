"""What every kind of member provides: design points, and internal forces, under a rule set."""

from collections.abc import Iterable, Sequence
from typing import Any, Generic, Protocol, TypeVar

import pandas as pd

from slabcheck._members.as_found import material_assumptions, maximum_design_strength
from slabcheck.model.findings import smallest_cover
from slabcheck.model.member import Member
from slabcheck.points.point import Point
from slabcheck.points.table import Points
from slabcheck.rules import RuleSet

M = TypeVar("M", bound=Member)

FORCE_COLUMNS = ("member", "location", "combination", "quantity", "value", "unit")


class Wanted(Protocol):
    """Whether a run reads a table with this `kind` and these `checks`. Floors and plans make no others."""

    def __call__(self, kind: type[Point], checks: frozenset[str] | None = None) -> bool: ...


def every_kind(kind: type[Point], checks: frozenset[str] | None = None) -> bool:
    return True


class Analysis(Generic[M]):
    """A model's members of one kind. One instance serves every rule set of a run, and may keep what they share."""

    def __init__(self, members: Sequence[M]) -> None:
        self.members = members

    def points(self, ruleset: RuleSet) -> Iterable[Points]:
        raise NotImplementedError

    def forces(self, ruleset: RuleSet) -> pd.DataFrame:
        """Returns a table with `FORCE_COLUMNS`."""
        raise NotImplementedError

    def caveats(self, ruleset: RuleSet) -> list[str]:
        """Returns the reasons why some of those forces are not reliable."""
        return []


def shared_columns(member: Member) -> dict[str, Any]:
    """Returns the columns that every design point of this member has."""
    # Asking a model for a field that it lacks is slow.
    (f_ck, f_ck_cube), fields = member.strengths, vars(member)
    return {
        "member": member.id,
        "f_ck": f_ck,
        "f_ck_cube": f_ck_cube,
        "f_yk": member.f_yk,
        "f_yd_max": maximum_design_strength(member),
        "h": member.h,
        "cover": smallest_cover(member),
        "cover_bottom": member.cover_bottom or member.cover,
        "material_assumptions": material_assumptions(member),
        "aggregate": member.aggregate,
        "category": member.category,
        "consequence_class": member.consequence_class,
        "exposure": member.exposure,
        "ductility_class": member.ductility_class,
        "bar_surface": member.bar_surface,
        "bar_ends": fields.get("bar_ends"),
        "edge_bars": fields.get("edge_bars"),
        **{column: getattr(member, name, None) for name, column in Member.added_fields.items()},
    }
