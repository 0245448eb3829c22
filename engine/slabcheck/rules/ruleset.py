"""A rule set: one edition of one standard, with its parameters, load combinations, methods and rules."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from slabcheck.formula import UNCONFIRMED, Basis, Formula, replacing
from slabcheck.points import Point
from slabcheck.rules.combinations import Combination, Combine, Loading
from slabcheck.rules.definition import Rule
from slabcheck.rules.parameters import Parameters
from slabcheck.rules.requirement import Requirement
from slabcheck.rules.scope import GENERAL, INPUTS, Range, Scope

T = TypeVar("T")
_ONE_FACTOR = "The factor on G is the mean of those on the own weight and on the finishes, weighted by these loads."
_LARGER_FACTOR = "Where the own weight's share of G is unknown or varies, all of G takes the larger of its two factors."


@dataclass(frozen=True)
class RuleSet:
    """One edition of one standard, with its parameters, load combinations, rules and methods of analysis."""

    id: str
    """The name by which `--codes` selects it."""
    title: str
    """Shown in reports."""
    edition: str
    """The document that it follows."""
    parameters: Parameters
    """An instance of its subclass of `Parameters`."""
    combine: Combine
    """Returns a `Loading` from the parameters, the category of use and the consequence class."""
    rules: tuple[Rule, ...]
    """At most one for each check and kind of point."""
    methods: tuple[object, ...] = ()
    """At most one each of `OneWayMethod`, `PanelMethod`, `FloorMethod`, `DeflectionMethod` and `AnchorageMethod`."""
    design_code: bool = True
    """False for a research model, to which slabcheck's own scope does not apply."""
    assumptions: tuple[str, ...] = ()
    """Sentences that reports list."""
    lineage: tuple[str, ...] = ()
    """The ids of the rule sets that this one extends, nearest first."""
    parameter_basis: Mapping[str, Basis] = field(default_factory=dict)
    """Where an annex's value is founded otherwise than the declared one."""
    fallbacks: frozenset[str] = frozenset()
    """Parameters for which the annex's own value is not known. A check that uses one says so."""
    is_nominal: bool = False
    also_asks: tuple[Requirement, ...] = ()
    """What the code asks besides the rules. Reports list it as not covered, or say that none is stated."""
    stricter: frozenset[str] = frozenset()
    """Those fallbacks whose national value is known to be stricter. A check that uses one cannot pass."""
    scope: Scope = field(default_factory=dict)
    """By input, the `Range` that the code covers. Outside it, no check passes."""
    formulas: Mapping[Formula[...], tuple[Formula[...], ...]] = field(default_factory=dict)
    """For each formula that an annex has replaced, its replacements, the latest first."""
    cylinder_strength: Callable[[float], float] | None = None
    """The code's own f_ck for a class that states only a cube strength, such as B30. By default, EN 1992-1-1's."""
    plain_bars: str = ""
    """The ground on which it covers plain bars, as a sentence. Without one, no check passes with plain bars."""
    sources: tuple[str, ...] = ()
    """For each of the user's annex files behind it, the name, the SHA-256 and the values, as reports cite them."""

    def __post_init__(self) -> None:
        for name, limits in self.scope.items():
            if name not in INPUTS or not isinstance(limits, Range):
                raise ValueError(f"{self.id}, scope.{name}: give a Range for any of {', '.join(INPUTS)}.")

    @property
    def whole_scope(self) -> Scope:
        if not self.design_code:
            return self.scope
        has_concrete = "f_ck_cube" in self.scope
        return {name: one for name, one in GENERAL.items() if not (name == "f_ck" and has_concrete)} | dict(self.scope)

    def loading(self, category: str, consequence_class: str, own_share: float | None = None) -> Loading:
        """`own_share` is the own weight's share of the permanent load, where that is the same everywhere."""
        loading = self.combine(self.parameters, category, consequence_class)
        if self.is_nominal:
            return replace(loading, ultimate=(Combination("nominal", 1.0, 1.0),), gamma_G_favourable=1.0, wind=None)
        # An annex's unconfirmed load factors weaken every result that they enter.
        read = _ReadNames(self.parameters)
        self.combine(read, category, consequence_class)
        assumed = [loading.assumption, *map(self.fallback_note, sorted(self.fallbacks.intersection(read.names)))]
        assumed += self._unconsidered(loading, category, consequence_class)
        basis = min([loading.basis, *map(self.basis_of, read.names)])
        if any(one.gamma_G_finishes for one in loading.ultimate):
            assumed.append(_ONE_FACTOR if own_share else _LARGER_FACTOR)
        ultimate = tuple(one.for_share(own_share) for one in loading.ultimate)
        return replace(loading, ultimate=ultimate, basis=basis, assumption="\n".join(filter(None, assumed)))

    def _unconsidered(self, loading: Loading, category: str, consequence_class: str) -> Iterator[str]:
        """A category or a consequence class that changes nothing here must not seem to have been allowed for."""
        offices = self.combine(self.parameters, "B", consequence_class) if category != "B" else None
        if loading == offices:
            yield f"Category {category} is given, but this code's load factors are the same as for category B."
        elif category == "E" and offices and loading.ultimate == offices.ultimate:
            yield "Category E is given. In this code it changes the service loads, but not the ultimate loads."
        if consequence_class == "CC3" and loading == self.combine(self.parameters, category, "CC2"):
            yield "Consequence class CC3 is given, but this code's load factors are the same as for CC2."

    def fallback_note(self, parameter: str) -> str:
        clause = self.parameters.about(parameter).clause
        return f"This annex's own {parameter} ({clause}) is not known; the recommended one is used."

    def basis_of(self, parameter: str) -> Basis:
        if parameter in self.fallbacks:
            return UNCONFIRMED
        return self.parameter_basis.get(parameter, self.parameters.about(parameter).basis)

    def in_force(self, parameters: object = None, point: Point | None = None) -> AbstractContextManager[None]:
        """Within this, the annex's formulas are used. A rule has recording `parameters` and a point."""

        def look_up(name: str) -> Any:
            if name in type(self.parameters).model_fields:
                return getattr(self.parameters if parameters is None else parameters, name)
            if not hasattr(type(point), name):
                user = f"a {point.noun}" if point else "the analysis"
                raise LookupError(f"a formula of {self.id} asks for the input {name}, which {user} does not have")
            return getattr(point, name)

        return replacing(self.formulas, look_up)

    def method(self, kind: type[T]) -> T | None:
        return next((method for method in self.methods if isinstance(method, kind)), None)

    def nominal(self) -> Self:
        return replace(self, parameters=self.parameters.nominal(), is_nominal=True)


class _ReadNames:
    def __init__(self, parameters: Parameters) -> None:
        self._parameters = parameters
        self.names: list[str] = []

    def __getattr__(self, name: str) -> Any:
        if name in type(self._parameters).model_fields:
            self.names.append(name)
        return getattr(self._parameters, name)
