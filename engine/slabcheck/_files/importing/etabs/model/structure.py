"""A structure in ETABS's own terms, from a text model or from tables. Lengths are in m and forces in kN."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal

from slabcheck._files.importing.building.description import XYZ, Material, Ring, Unrepresented
from slabcheck._notation.materials import parse_concrete

ShellKind = Literal["slab", "drop", "stiff", "deck", "ribbed", "waffle", "planks", "layered", "foundation", "wall"]
Shape = Literal["rectangle", "circle", "flanged", "other"]
CLOSE = 0.01
"""In m: points and levels that are closer than this are the same."""
NO_STIFFNESS = 0.05
"""A smaller modifier is not meant as cracking: it switches a member off."""
CENTROID = 10
"""The cardinal point of a frame that has no other."""
_SHAPES: dict[str, Shape] = {"RECTANGULAR": "rectangle", "CIRCLE": "circle", "TEE": "flanged", "L": "flanged"}
_SLAB_TYPES: dict[str, ShellKind] = {
    "": "slab",
    "SLAB": "slab",
    "DROP": "drop",
    "STIFF": "stiff",
    "RIBBED": "ribbed",
    "WAFFLE": "waffle",
    "MAT": "foundation",
    "FOOTING": "foundation",
}
_CLASS = re.compile(r"(?<![A-Z])C(\d\d)/\d{2,3}")
_CUBE_CODES = re.compile(r"BS|IS ?456|Indian|Chinese|Hong ?Kong|Singapore|CP ?65|SP ?63", re.IGNORECASE)


@dataclass(frozen=True)
class Substance:
    """A material."""

    name: str
    is_concrete: bool
    strength: float | None = None
    """Fc in MPa."""
    weight: float | None = None
    """In kN/m³."""
    is_lightweight: bool = False
    is_cube: bool = False
    """Whether Fc may be a cube strength."""

    @property
    def is_light(self) -> bool:
        """A weight near 0 is not real: the model then has its weight in a load."""
        return self.is_lightweight or (self.is_concrete and 5 < (self.weight or 0) < 20)

    def described(self) -> Material:
        weight = round(self.weight, 2) if self.weight and 20 <= self.weight <= 40 else None
        strength = round(self.strength, 2) if self.strength and self.is_concrete else None
        named = _CLASS.search(self.name)
        if named and strength and not self.is_light and strength > int(named[1]) - 0.1:
            with suppress(ValueError):
                parse_concrete(named[0])
                return Material(self.name, concrete=named[0], unit_weight=weight)
        f_ck = None if self.is_cube or self.is_light else strength
        return Material(self.name, f_ck=f_ck, unit_weight=weight, is_concrete=self.is_concrete)


@dataclass(frozen=True)
class FrameSection:
    name: str
    material: Substance | None
    shape: Shape
    depth: float | None = None
    """Along the local 2 axis."""
    width: float | None = None
    """Along the local 3 axis; of a flanged section, that of its web."""
    modifiers: dict[str, float] = field(default_factory=dict)
    """By the names A, T, I22, I33 and W."""
    doubts: tuple[str, ...] = ()
    """What the source says about it that is not understood."""


@dataclass(frozen=True)
class ShellSection:
    name: str
    kind: ShellKind
    material: Substance | None
    thickness: float | None
    """With its ribs, if it has any."""
    weight: float | None
    """In kN/m², as ETABS counts it before any modifier."""
    is_membrane: bool = False
    modifiers: dict[str, float] = field(default_factory=dict)
    doubts: tuple[str, ...] = ()


@dataclass(eq=False)
class Item:
    """An object in one storey."""

    label: str
    storey: str
    points: list[XYZ]
    """A joint, a frame's axis from its end I, or an area's corners. Curves are short sides."""
    doubts: list[str] = field(default_factory=list)

    @property
    def bottom(self) -> float:
        return min(z for *_, z in self.points)

    @property
    def top(self) -> float:
        return max(z for *_, z in self.points)

    @property
    def is_level(self) -> bool:
        return self.top - self.bottom <= CLOSE

    @property
    def in_plan(self) -> Ring:
        return tuple((x, y) for x, y, _ in self.points)

    def unrepresented(self, what: str, up_to: float | None = None) -> Unrepresented:
        """With `up_to`, it also bears on the floors up to that level."""
        above = [] if up_to is None else [(x, y, up_to) for x, y in self.in_plan]
        return Unrepresented(what, self.label, (*self.points, *above))


@dataclass(eq=False)
class Joint(Item):
    restraints: frozenset[str] = frozenset()
    has_spring: bool = False


@dataclass(eq=False)
class Frame(Item):
    section: FrameSection | None = None
    """None for a null line, which only carries loads."""
    angle: float = 0.0
    cardinal_point: int = CENTROID
    is_mirrored: bool = False
    offsets: tuple[XYZ, XYZ] = ((0, 0, 0), (0, 0, 0))
    """Of its ends I and J, along X, Y and Z."""
    releases: frozenset[str] = frozenset()
    modifiers: dict[str, float] = field(default_factory=dict)


@dataclass(eq=False)
class Shell(Item):
    section: ShellSection | None = None
    """None for an opening, and for a null area, which only carries loads."""
    is_opening: bool = False
    cardinal_point: str = ""
    """The face that lies at its joints: top, middle or bottom."""
    modifiers: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Pattern:
    name: str
    type: str
    self_weight: float = 0.0


@dataclass(frozen=True)
class Action:
    """A load on an object."""

    on: Item
    pattern: Pattern
    form: Literal["spread", "point", "other"]
    direction: str
    """GRAV, X, Y, Z, 1, 2 or 3. For the form `other`, what the load is, such as: a moment."""
    values: tuple[float, float] = (0.0, 0.0)
    """At its start and its end."""
    along: tuple[float, float] = (0.0, 1.0)
    """Its start and its end, as parts of a frame's length."""


@dataclass
class Structure:
    storeys: dict[str, float]
    """The level of each storey, with the base."""
    joints: list[Joint] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)
    shells: list[Shell] = field(default_factory=list)
    patterns: list[Pattern] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)
    bar_strengths: set[float] = field(default_factory=set)
    doubts: list[tuple[str, str | None]] = field(default_factory=list)
    """What is not understood and belongs to no object, with its storey; None for every storey."""
    notes: list[str] = field(default_factory=list)

    @property
    def members(self) -> list[Shell | Frame]:
        return [*self.shells, *self.frames]


def modifier(item: Frame | Shell, name: str) -> float:
    """Returns the product of the object's modifier and its section's."""
    return item.modifiers.get(name, 1.0) * (item.section.modifiers.get(name, 1.0) if item.section else 1.0)


def direction_named(text: str) -> str:
    """Returns GRAV, X, Y, Z, 1, 2 or 3 for any of ETABS's spellings. On a level floor, projection changes nothing."""
    name = re.sub(r"GLOBAL|LOCAL|PROJ(?:ECTED)?|[\W_]", "", text.upper())
    return "GRAV" if name == "GRAVITY" else name


def may_be_cube(material: str, design_code: str) -> bool:
    """Indian, Chinese and older British codes state a cube strength. Without a code, a name such as C30 may do so."""
    names = r"[MB] ?\d\d" if design_code else r"[MCB] ?\d\d"
    return bool(re.fullmatch(names, material) or _CUBE_CODES.match(design_code))


def shape_named(text: str) -> Shape:
    return _SHAPES.get(text.upper().removeprefix("CONCRETE").strip(), "other")


def slab_kind(slab_type: str, modelling: str, is_one_way: bool) -> ShellKind:
    kind = "layered" if modelling.upper() == "LAYERED" else _SLAB_TYPES.get(slab_type.upper(), "layered")
    return "planks" if is_one_way and kind == "slab" else kind


def deck_of(
    name: str, material: Substance | None, topping: float, rib_depth: float, ribs: tuple[float, float], sheet: float
) -> ShellSection:
    """`ribs` are their mean width and their spacing, and `sheet` is the weight of the deck without concrete."""
    concrete = topping + (rib_depth * ribs[0] / ribs[1] if ribs[1] else 0.0)
    weight = sheet + concrete * ((material and material.weight) or 0.0)
    return ShellSection(name, "deck", material, topping + rib_depth or None, weight)


def overwrite_material(item: Frame | Shell, material: Substance | None) -> None:
    if isinstance(item, Frame) and item.section and material:
        item.section = replace(item.section, material=material)
    elif isinstance(item, Shell) and (section := item.section) and material:
        old, new = section.material.weight if section.material else None, material.weight
        weight = section.weight * new / old if section.weight and old and new is not None else None
        item.section = replace(section, material=material, weight=weight)
