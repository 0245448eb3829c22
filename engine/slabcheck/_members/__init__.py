"""How each kind of member is reduced to design points."""

from functools import partial
from importlib import import_module
from typing import Any

from slabcheck._members.analysis import Wanted, every_kind
from slabcheck._members.as_found import with_covers
from slabcheck._members.cube_strength import converted
from slabcheck._members.storeys import Storeys
from slabcheck.model import Model
from slabcheck.points.fire import FirePoint
from slabcheck.points.point import Point
from slabcheck.points.section import SectionPoint
from slabcheck.points.table import Points
from slabcheck.rules import RuleSet

# Each is imported on first use, since plans and floors load SciPy, Shapely and scikit-fem.
_ANALYSES = {
    "connections": ("connections", "ConnectionAnalysis"),
    "sections": ("sections", "SectionAnalysis"),
    "one_way": ("one_way", "OneWayAnalysis"),
    "panels": ("panels", "PanelAnalysis"),
    "floors": ("floors", "FloorAnalysis"),
    "plans": ("plans.analysis", "PlanAnalysis"),
}
STOREYS = ("floors", "plans")


class Analyses:
    """A model's analyses. Rule sets share one for each kind of member, unless they take the concrete differently."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._kept: dict[tuple[str, object], Any] = {}

    def of(self, kind: str, ruleset: RuleSet) -> Any:
        """The `Analysis` of the members of one kind."""
        given, conversion = getattr(self._model, kind), ruleset.cylinder_strength
        members = converted(given, conversion) if conversion else given
        key = (kind, None if members is given else conversion)
        if key not in self._kept:
            module, name = _ANALYSES[kind]
            analysis_of, members = getattr(import_module(f"{__name__}.{module}"), name), with_covers(members)
            self._kept[key] = Storeys(members, analysis_of) if kind in STOREYS else analysis_of(members)
        return self._kept[key]

    def points(self, kind: str, ruleset: RuleSet, wanted: Wanted = every_kind) -> list[Points]:
        """The design points of the members of one kind."""
        analysis = self.of(kind, ruleset)
        if not (any(member.fire for member in analysis.members) and wanted(FirePoint)):
            return list(analysis.points(ruleset, wanted) if kind in STOREYS else analysis.points(ruleset))
        from slabcheck._members.fire import fire_points
        from slabcheck._members.fire_load import with_load_levels
        from slabcheck._members.fire_rows import ROWS

        if kind in STOREYS:
            # They give their own points for fire. The stress of the bars comes from their sections.
            found = list(analysis.points(ruleset, partial(_with_sections, wanted)))
        else:
            found = [*analysis.points(ruleset), fire_points(ROWS[kind](analysis.members))]
        return with_load_levels(found, analysis.members, ruleset)


def _with_sections(wanted: Wanted, kind: type[Point], checks: frozenset[str] | None = None) -> bool:
    return issubclass(kind, SectionPoint) or wanted(kind, checks)
