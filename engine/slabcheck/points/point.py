"""A design point as a rule sees it: its named inputs, and the remarks that the rule adds."""

import math
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, Self, TypeVar, overload

import numpy as np

from slabcheck.formula import Array, Basis, step
from slabcheck.formula.recording import Origin, RowsDiffer, Step, Trace, agreed
from slabcheck.points.asking import accepted
from slabcheck.points.bearing import PUNCHING, Bearing, is_positive
from slabcheck.points.columns import Columns


@dataclass
class Remarks:
    """What a rule has said about its rows, in addition to the verdict."""

    member_kind: str | None = None
    missing: list[str] = field(default_factory=list)
    outside_scope: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    combination: str | None = None
    exhibits: dict[str, Callable[[], Any]] = field(default_factory=dict)
    absent: list[str] = field(default_factory=list)
    """The numbers that it read and that were not given."""
    unread: list[str] = field(default_factory=list)
    """The unfavourable inputs that it did not read."""


T = TypeVar("T")


class PointInput(Generic[T]):
    """A declared input. It is gathered on first use and then kept on the point."""

    bears: Bearing | None = None

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = self.column = name

    @overload
    def __get__(self, point: None, owner: type) -> Self: ...

    @overload
    def __get__(self, point: "Point", owner: type) -> T: ...

    def __get__(self, point: "Point | None", owner: type) -> Self | T:
        if point is None:
            return self
        point.__dict__[self.name] = value = self.read(point)
        return value

    def read(self, point: "Point") -> Any:
        raise NotImplementedError


class Number(PointInput[Array]):
    """A numeric input. If it is not given, reading it returns NaN, and the check becomes NOT CHECKED.

    `ask` names what the user should give, if that is not the column's own name. A `default` is declared as an
    assumption, unless it is 0: no overhang, no prestress.
    """

    def __init__(
        self, unit: str, title: str, *, default: float | None = None, ask: str = "", bears: Bearing | None = None
    ) -> None:
        self.unit, self.title, self.default, self.ask, self.bears = unit, title, default, ask, bears

    def is_given(self, point: "Point") -> bool:
        given = point._points.numbers(self.column)[1]
        return given is None or bool(given.size and agreed(given[point._rows]))

    def read(self, point: "Point") -> Array:
        if Number.is_given(self, point):
            return self._input(point, point.peek(self.name))
        if self.default is None:
            point.remarks.absent.append(self.name)
            point.remarks.missing.append(self.ask or self.name)
        elif self.default:
            point.assume(f"{self.name} was not given and is taken as {self.default:g} {self.unit}".rstrip() + ".")
        return self._input(point, np.float64(math.nan if self.default is None else self.default))

    def _input(self, point: "Point", values: Any) -> Array:
        origin = Origin.FIXED if self.name in point._points.analysed else Origin.INPUT
        return point._trace.add(Step(values, self.name, self.unit, self.title, "", origin))


class Action(Number):
    """A design action: as given, or otherwise combined from the columns that hold its permanent and imposed parts."""

    def __init__(
        self,
        unit: str,
        title: str,
        parts: tuple[str, str],
        *,
        default: float | None = None,
        bears: Bearing | None = None,
    ) -> None:
        super().__init__(unit, title, default=default, bears=bears)
        self.parts = parts

    def is_given(self, point: "Point") -> bool:
        return super().is_given(point) or point.has(*self.parts)

    def read(self, point: "Point") -> Array:
        if super().is_given(point) or not point.has(*self.parts):
            return super().read(point)
        permanent, imposed = (getattr(point, part) for part in self.parts)
        combined = point.gamma_G * permanent + point.gamma_Q * imposed
        return step(self.name, combined, self.unit, self.title, point.combination_clause or "")


class SupersededNumber(Number):
    """The old name of a numeric input. It gives the same value as the new name, with a `DeprecationWarning`."""

    def __init__(self, new: Number) -> None:
        super().__init__(new.unit, new.title)
        self.new = new

    def is_given(self, point: "Point") -> bool:
        _warn_superseded(point, self.name, self.new.name, 4)
        return self.new.is_given(point)

    def read(self, point: "Point") -> Any:
        _warn_superseded(point, self.name, self.new.name, 4)
        return getattr(point, self.new.name)


def _warn_superseded(point: "Point", old: str, new: str, stacklevel: int) -> None:
    message = f"{type(point).__name__}.{old} is superseded: use {new}."
    warnings.warn(message, DeprecationWarning, stacklevel=stacklevel)


class Label(PointInput[Any]):
    """An input that is not a number: a word, a flag or a tuple. A rule gets the plain value, or None if not given."""

    def __init__(self, title: str, default: Any = None, *, bears: Bearing | None = None) -> None:
        self.title, self.default, self.bears = title, default, bears

    def read(self, point: "Point") -> Any:
        indices, distinct = point._points.labels(self.column)
        if not len(distinct):
            return self.default
        here = indices[point._rows]
        if (here != here[0]).any():
            raise RowsDiffer(here)
        return self.default if here[0] < 0 else distinct[here[0]]


class ExposureClass(Label):
    """A class of EN 206. A rule that reads it gets None for a class of ACI 318, and cannot pass."""

    def __get__(self, point: "Point | None", owner: type) -> Any:
        name: Any = super().__get__(point, owner)
        if point is None or name is None or name.startswith("X"):
            return name
        point.cannot_pass(f"{name} is an exposure class of ACI 318. This code needs one of EN 206, such as XC1.")
        point.__dict__[self.name] = None
        return None


class Point:
    """One design point, or all the points that have taken the same branches of a rule so far."""

    noun: ClassVar[str] = "design point"
    main_checks: ClassVar[frozenset[str]] = frozenset()
    """A member may give several tables of one kind of point.

    A plugin's new check runs on the tables with these checks.
    """
    routed_checks: ClassVar[frozenset[str]] = frozenset()
    """The checks that are divided among those tables."""
    shared_out: ClassVar[frozenset[str]] = frozenset()
    """Inputs that only some of those tables have."""

    h = Number("mm", "Slab thickness")
    cover = Number("mm", "Cover to the outermost bars")
    """If the faces differ: the smaller cover, or at a connection that of the compression face."""
    cover_bottom = Number("mm", "Cover to the bottom bars", ask="cover")
    """As measured, or otherwise the member's cover."""
    f_ck = Number("MPa", "Cylinder strength of the concrete")
    f_ck_cube = Number("MPa", "Cube strength of the concrete")
    f_yk = Number("MPa", "Yield strength of the bars")
    f_yd_max = Number(
        "MPa",
        "Maximum design strength of the bars",
        bears=Bearing(
            ("flexure", "shear", *PUNCHING), None, is_positive, "f_yd", only_with=lambda c: c.was_read("f_yk")
        ),
    )
    """The model's f_yd, or that of an old grade. A rule that reads f_yk must use no more, if it is given."""
    aggregate = Number("mm", "Largest aggregate size", default=16.0)
    category = Label("Category of use, A to H")
    consequence_class = Label("Consequence class: CC1, CC2 or CC3")
    exposure = ExposureClass("Exposure class, such as XC1 or C1")
    ductility_class = Label("Ductility class of the bars: A, B or C")
    bar_surface = Label("Surface of the bars: ribbed or plain", "ribbed")
    bar_ends = Label("Ends of the bars: straight or hooked")
    edge_bars = Label("Whether hairpins or bent bars enclose the free edges")

    gamma_G = Number("", "Factor on the permanent load")
    gamma_Q = Number("", "Factor on the imposed load")
    psi_1 = Number("", "Frequent share of the imposed load")
    psi_2 = Number("", "Quasi-permanent share of the imposed load")
    combination_clause = Label("Clause of the load combination")

    # Remarks of the analysis that made these points. The engine adds them to every verdict. A table's `analysis_note`
    # is added to each note; it may differ from row to row without slowing the run.
    analysis_outside_scope = Label("Why the analysis does not hold here")
    analysis_doubt = Label("What the analysis leaves out, so that no check can pass")
    analysis_not_applicable = Label("Why no check applies here")
    analysis_assumptions = Label("Assumptions of the analysis, one on each line")
    material_assumptions = Label("What was taken for old materials and from the site, one on each line")
    analysis_basis = Label("Basis of the analysis")

    def __init__(self, points: Columns, rows: np.ndarray | slice, trace: Trace) -> None:
        self._points, self._rows, self._trace = points, rows, trace
        self.remarks = Remarks(points.member_kind)
        self._considered: set[str] = set()
        self._run_by: Any = None  # the rule set and its recording parameters

    @property
    def exposure_of_any_code(self) -> str | None:
        """The exposure class as it is given, for a rule that also knows those of ACI 318."""
        self._considered.add("exposure")
        name: str | None = self.peek("exposure")
        return name

    def has(self, *names: str) -> bool:
        """Returns whether all these numbers are given. This does not count as reading a missing input."""
        for name in names:
            if not isinstance(column := getattr(type(self), name), Number):
                raise TypeError(f"{name} is not a number of a {self.noun}. Read it, and compare it with None.")
            if not column.is_given(self):
                return False
        return True

    def not_considered(self, *names: str, reason: str = "This code does not consider") -> None:
        """State that the code has no provision for these inputs. If one is unfavourable, the note says so."""
        columns = [getattr(type(self), name) for name in names if self.is_unfavourable(name)]
        self._considered.update(names)
        if columns:
            self.note(f"{reason} {', '.join(dict.fromkeys(one.bears.field or one.name for one in columns))}.")

    def would_pass(self, verdicts: Callable[[], Iterable[Any]]) -> bool:
        """Returns whether another rule's verdicts would all pass or be N/A. This adds no remarks."""
        remarks, self.remarks = self.remarks, Remarks()
        try:
            binding = [one for one in verdicts() if not one.is_waived]
            is_within = all(one.is_comparison and bool(one.demand <= one.resistance) for one in binding)
            return is_within and not (self.remarks.missing or self.remarks.outside_scope or self.remarks.doubts)
        finally:
            self.remarks = remarks

    # For the engine, which must look at inputs without marking them as read by the rule.

    def peek(self, name: str) -> Any:
        column = getattr(type(self), name)
        return column.read(self) if isinstance(column, Label) else self._points.numbers(column.column)[0][self._rows]

    def was_read(self, name: str) -> bool:
        return name in self.__dict__ or name in self._considered

    def is_ever_given(self, name: str) -> bool:
        return getattr(type(self), name).column in self._points.table

    def is_unfavourable(self, name: str) -> bool:
        column = getattr(type(self), name)
        if not (column.bears and self.is_ever_given(name)):
            return False
        is_given = self.peek(name) is not None if isinstance(column, Label) else Number.is_given(column, self)
        return is_given and agreed(column.bears.when(self.peek(name))) and column.bears.only_with(self)

    def needs(self, what: str) -> None:
        """State that an input that is not a number is missing. The check is then NOT CHECKED."""
        self.remarks.missing.append(what)

    def outside_scope(self, reason: str) -> None:
        """State that the rule does not cover this case. Its figures are then reported as NOT CHECKED."""
        self.remarks.outside_scope.append(reason)

    def cannot_pass(self, reason: str, give: str = "") -> None:
        """State that the figures leave out something unfavourable. A failure stays FAIL, but a pass is NOT CHECKED.

        `give` names the fields that remedy it, such as "M_x and M_y or beta". The note lists those that the member has.
        """
        remedy = give and accepted(give, self._points.member_kind)
        self.remarks.doubts.append(f"{reason} Give {remedy}." if remedy else reason)

    def note(self, text: str) -> None:
        """Add a sentence to the result's note."""
        self.remarks.notes.append(text)

    def assume(self, text: str) -> None:
        """Declare an assumption. Reports list it with the members that it affects."""
        self.remarks.assumptions.append(text)

    def report_combination(self, name: str) -> None:
        """Name the combination that this check uses, if it is not the row's own ultimate combination."""
        self.remarks.combination = name

    def report_no_combination(self) -> None:
        """State that this check uses no load combination, so that its result names none."""
        self.remarks.combination = ""

    def under(self, combination: str) -> None:
        """Superseded: use `report_combination` or `report_no_combination`."""
        _warn_superseded(self, "under", "report_combination" if combination else "report_no_combination", 3)
        self.remarks.combination = combination

    def rests_on(self, basis: Basis) -> None:
        """Lower the basis of this case, if its formulas are better confirmed than their use here."""
        self._trace.rest_on(basis)

    def conclude(self) -> None:
        """State that the verdicts are final. Later steps only write advice, and do not affect the basis or branches."""
        self._trace.concluded = True

    def exhibit(self, name: str, make: Callable[[], Any]) -> None:
        """Offer something to draw beside the calculation. `make` is called only when one point is explained."""
        self.remarks.exhibits[name] = make
