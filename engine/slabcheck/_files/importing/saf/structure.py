"""The named objects of a SAF file, to which its supports, hinges and loads refer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from slabcheck._files.importing.building.description import XY, XYZ, Building, Ring, SlabArea, Unrepresented
from slabcheck._files.importing.building.floors import SAME_LEVEL, listed, polygon
from slabcheck._files.importing.saf.curves import Curve, curves_of, joined, member_axes, normal_of, unit
from slabcheck._files.importing.saf.materials import material_of, section_of
from slabcheck._files.importing.saf.tables import Book, Row, key
from slabcheck.model.plan_layout import NEAR, Shape


def xy(point: np.ndarray) -> XY:
    return float(point[0]), float(point[1])


def ring_of(curve: Curve) -> Ring:
    return tuple(map(xy, curve))


def is_level(points: Curve) -> bool:
    return bool(np.ptp(points[:, 2]) <= NEAR)


@dataclass(frozen=True, eq=False)
class Figure:
    """A member, a surface, or an opening, a region or a line in a surface."""

    row: Row
    edges: list[Curve]
    points: Curve
    parent: "Figure | None" = None

    @property
    def name(self) -> str:
        return self.row.name

    @property
    def level(self) -> float:
        return float(np.median(self.points[:, 2]))

    @property
    def normal(self) -> np.ndarray:
        return normal_of((self.parent or self).points, self.row.book.rotation)

    def axes(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """Returns the local axes of a piece of a member, a rib or an edge."""
        if not self.parent and "crosssection" in self.row.cells:
            return member_axes(self.row, start, end)
        x, z = unit(end - start), self.normal
        return np.array([x, np.cross(z, x), z])


class Structure:
    def __init__(self, book: Book) -> None:
        self.book, self.building = book, Building()
        self.materials = book.read("StructuralMaterial", material_of)
        self.sections = book.read("StructuralCrossSection", lambda row: section_of(row, self.materials))
        self.nodes = book.read("StructuralPointConnection", Row.point)
        self.surfaces = self._figures("StructuralSurfaceMember", "Edges")
        self.members = self._figures("StructuralCurveMember", "Segments")
        self.panels = self._figures("StructuralSurfaceActionDistri", "Edges")
        self.openings = self._figures("StructuralSurfaceMemberOpening", "Edges", self.surfaces)
        self.regions = self._figures("StructuralSurfaceMemberRegion", "Edges", self.surfaces)
        self.ribs = self._figures("StructuralCurveMemberRib", "Segments", self.surfaces)
        self.members_and_ribs = self.ribs | self.members
        self.inner_edges = self._figures("StructuralCurveEdge", "Segments", self.surfaces)
        self.slabs: list[tuple[SlabArea, Shape, float]] = []
        """Each level area with its shape and the z of its top."""
        self.footings: list[Curve] = []
        """Where the ground carries the building."""
        self._said: dict[str, list[str]] = {}

    def _figures(self, sheet: str, column: str, parents: Mapping[str, Figure] | None = None) -> dict[str, Figure]:
        def figure(row: Row) -> Figure:
            names = row.items("Nodes") or [row.text("Begin node"), row.text("End node")]
            nodes = np.array([row.named("Nodes", self.nodes, name) for name in names])
            edges = curves_of(row, column, nodes, is_closed=column == "Edges")
            return Figure(row, edges, joined(edges), None if parents is None else row.named("2D Member", parents))

        return self.book.read(sheet, figure)

    def holes_in(self, surface: Figure) -> list[Figure]:
        return [one for one in self.openings.values() if one.parent is (surface.parent or surface)]

    def add_slab(self, area: SlabArea, top: float) -> None:
        self.building.areas.append(area)
        self.slabs.append((area, polygon(area.outline, area.openings), top))

    def slabs_at(self, points: Curve, within: float = NEAR) -> list[tuple[SlabArea, Shape, float]]:
        """Returns the slabs that a level point, line or area touches."""
        shape = shapely.MultiPoint(points[:, :2]).convex_hull
        on_level = (one for one in self.slabs if abs(one[0].level - points[0, 2]) <= SAME_LEVEL)
        return [one for one in on_level if one[1].distance(shape) <= within] if is_level(points) else []

    def above(self, points: Curve) -> Curve:
        """Returns the points, and the same points at the level of the roof."""
        roof = max(node[2] for node in self.nodes.values())
        return np.vstack([points, np.c_[points[:, :2], np.full(len(points), roof)]])

    def cannot_represent(self, what: str, name: str, points: Iterable[Any], *, may_be_slab: bool = False) -> None:
        self.building.unrepresented.append(Unrepresented(what, name, _places(points), may_be_slab=may_be_slab))

    def cannot_load(self, what: str, row: Row, points: Iterable[Any]) -> None:
        """List a load that a plan cannot represent, with its case."""
        case = row.text("Load case") if isinstance(row.cells.get(key("Load case")), str | int | float) else ""
        what += f", in the case '{case}'" * bool(case)
        self.building.unrepresented.append(Unrepresented(what, row.name, _places(points), case))

    def say(self, text: str, name: str) -> None:
        """Add a name to the note with this text."""
        self._said.setdefault(text, []).append(name)

    def notes(self) -> list[str]:
        return [f"{text}: {listed(names)}." for text, names in self._said.items()]

    def line_of(self, row: Row, column: str) -> tuple[Figure, Curve]:
        """Returns the member or the edge that a row's `column` chooses."""
        ways = ("On beam", "On rib", "On internal edge", "On edge", "On subregion edge", "On opening edge")
        usual = "On beam" if row.text("Member") else "On rib" if row.text("Member Rib") else "On edge"
        way = row.choice(column, *ways, default=usual)
        if way == "On edge" and not row.text("Edge") and row.text("Internal edge"):  # before version 2.2
            way = "On internal edge"
        name, among = {
            "On beam": ("Member", self.members_and_ribs),
            "On rib": ("Member Rib", self.ribs),
            "On internal edge": ("Internal edge", self.inner_edges),
            "On edge": ("2D Member", self.surfaces),
            "On subregion edge": ("2D Member Region", self.regions),
            "On opening edge": ("2D Member Opening", self.openings),
        }[way]
        figure = row.named(name, among)
        return figure, edge_of(row, figure, first=1) if way in ways[3:] else figure.points

    def place_of(self, row: Row) -> list[np.ndarray]:
        """Returns the points of all that a row refers to; none if any of it is unknown."""
        objects: dict[str, Mapping[str, Figure | np.ndarray]] = {
            "Node|Nodes|Reference node": self.nodes,
            "2D Member|2D Members": self.surfaces,
            "2D Member Region": self.regions,
            "2D Member Opening": self.openings,
            "2D Member Distribution": self.panels,
            "Internal edge": self.inner_edges,
            "Member|Reference member|1D Members|Member Rib": self.members_and_ribs,
        }
        points: list[np.ndarray] = []
        for columns, among in objects.items():
            cells = [column for column in columns.split("|") if isinstance(row.cells.get(key(column)), str | float)]
            for name in (name for column in cells for name in row.items(column)):
                if (found := among.get(name)) is None:
                    return []
                points += list(found.points) if isinstance(found, Figure) else [found]
        return points


def _places(points: Iterable[Any]) -> tuple[XYZ, ...]:
    return tuple((float(x), float(y), float(z)) for x, y, z in points)


def edge_of(row: Row, figure: Figure, first: int) -> Curve:
    index = row.number("Edge") - first
    if index not in range(len(figure.edges)):
        raise row.fault("Edge", f"must be from {first} to {first + len(figure.edges) - 1} for {figure.name}.")
    return figure.edges[int(index)]
