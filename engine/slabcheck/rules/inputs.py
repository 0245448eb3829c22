"""An input field that a plugin adds to the model."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from keyword import iskeyword
from typing import Annotated, Any, Literal

from pydantic.fields import FieldInfo

from slabcheck.model import KINDS, Model
from slabcheck.model.member import Member, field_names
from slabcheck.model.plan_parts import PlanFields
from slabcheck.model.quantities import Quantity
from slabcheck.model.shapes import shapes_of
from slabcheck.points.bearing import Bearing
from slabcheck.points.point import Label, Number, Point


@dataclass(frozen=True)
class Input:
    """A further field of members. Every design point of such a member has it under the same name.

    It is a number if it has `limits`, one of several words if it has `choices`, and otherwise true or false.
    """

    name: str
    """The field's name, in models and on design points."""
    description: str
    """Shown in the template, the schema and calculations."""
    _: KW_ONLY
    unit: str = ""
    """The unit of a number. A model may give the value in another unit of the same kind."""
    limits: tuple[float, float] | None = None
    """The minimum and the maximum of a number."""
    choices: tuple[str, ...] = ()
    """The words that are allowed."""
    members: tuple[str, ...] = tuple(KINDS)
    """The kinds of member that have it, such as `("floors", "plans")`; all by default."""
    affects: tuple[str, ...] = ()
    """The checks that it can make worse. Where a rule for one has not read it, the report declares that."""
    is_unfavourable: Callable[[Any], Any] = lambda value: True
    """Whether a given value can make those checks worse; by default every value can."""

    def __post_init__(self) -> None:
        if not self.name.isidentifier() or iskeyword(self.name) or self.name.startswith("_"):
            raise ValueError(f"'{self.name}' cannot be an input's name. Use letters, digits and underscores.")
        for key in ("choices", "members", "affects"):
            if isinstance(text := getattr(self, key), str):
                raise ValueError(f'{self.name}: {key} must be a tuple, such as ("{text}",).')
        if unknown := sorted(set(self.members) - KINDS.keys()):
            raise ValueError(f"{self.name}: unknown kind of member '{unknown[0]}'. Use {', '.join(KINDS)}.")
        if (self.limits and self.choices) or (self.unit and not self.limits):
            raise ValueError(f"{self.name}: give limits for a number, choices for a word, or neither for a switch.")
        if self.limits and not self.limits[0] < self.limits[1]:
            raise ValueError(f"{self.name}: the limits must be a minimum and a larger maximum.")


def is_on_a_point(name: str) -> bool:
    return any(hasattr(kind, name) for kind in _with_subclasses(Point))


def is_taken(name: str) -> bool:
    """Whether slabcheck itself uses the name. Readers match a header whatever its case and underscores."""
    if name in Member.added_fields:
        return False
    fields = field_names(Model).union(*map(field_names, KINDS.values())) - set(Member.added_fields)
    is_field = _folded(name) in map(_folded, (*fields, "case", "defaults", "units"))
    return is_field or is_on_a_point(name) or any(hasattr(member, name) for member in KINDS.values())


def add_input(new: Input) -> None:
    """Readers, the template and the schema all follow the members' fields, so the field is added to those."""
    kind: Any = Literal[tuple(new.choices)] if new.choices else bool
    if new.limits:
        kind = Annotated[float, Quantity(new.unit, *new.limits)]
    # A floor is analysed as a plan, and so passes its fields on to one.
    members: set[Any] = {*(KINDS[name] for name in new.members), PlanFields}
    for member in members:
        field = FieldInfo.from_annotated_attribute(kind | None, None)
        field.description = new.description
        member.__pydantic_fields__[new.name] = field
        member.model_rebuild(force=True)
    Model.model_rebuild(force=True)
    field_names.cache_clear()
    shapes_of.cache_clear()
    bears = Bearing(tuple(new.affects), None, new.is_unfavourable, in_every_code=False) if new.affects else None
    title = new.description.rstrip(".")
    column = Number(new.unit, title, bears=bears) if new.limits else Label(title, bears=bears)
    column.__set_name__(Point, new.name)
    # The prefix keeps it apart from the columns that analyses use for themselves, such as zone and area.
    column.column = Member.added_fields[new.name] = f"plugin_{new.name}"
    setattr(Point, new.name, column)


def _folded(name: str) -> str:
    return name.replace("_", "").casefold()


def _with_subclasses(kind: type[Point]) -> list[type[Point]]:
    return [kind, *(one for child in kind.__subclasses__() for one in _with_subclasses(child))]
