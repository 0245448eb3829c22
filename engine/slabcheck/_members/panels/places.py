"""The places in a panel that are checked, as rows with their bars and their characteristic actions."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from slabcheck._members.analysis import shared_columns
from slabcheck._members.panels.loading import PanelEnvelope, analysed
from slabcheck._members.panels.shape import (
    ACROSS,
    DEFLECTION,
    DIRECTION_OF,
    DIRECTIONS,
    ENDS,
    Anchored,
    Direction,
    PanelShape,
)
from slabcheck._members.spans.points import span_columns
from slabcheck._members.spans.stages import stages_of
from slabcheck._notation.bars import Bars, corroded
from slabcheck.methods.panels import PanelMethod
from slabcheck.model import Panel
from slabcheck.model.findings import finding, largest_loss
from slabcheck.model.layers import FACES, Face, Layer
from slabcheck.points.section_bars import bar_columns
from slabcheck.rules import RuleSet

if TYPE_CHECKING:
    from slabcheck._members.panels.cracked import CrackedPanel

Row = dict[str, Any]

WHOLE = "panel"
_EDGE_STRIP_SHARE = 0.5
_TO_SUPPORTS = "All the bottom bars of a panel continue to its supports and are anchored there."
_CONTINUING = "All the bottom bars of a panel continue to its supports."
_FULL_WIDTH = "No other bars are given for the edge strips, so those of the middle strip are used there too."
_HOGS = "With the imposed load on the neighbouring panels only, the span hogs."
_TOP_REACH = "In a panel that is analysed as a plate, the top bars are present wherever the top face is in tension."
_MAIN_OUTSIDE = "The bars of a panel's main span lie nearer the surface; give outer_layer if they do not."
_BOTH_INSIDE = "Where a panel has no main span, the bars of each direction count as the inner layer; give outer_layer."
_TWIST_ONLY = "On two adjacent pinned edges a panel carries its load by twist, which this rule does not cover."
_ROOT_TURNS = "The continuous edge rotates with the slab behind it: check this cantilever as part of a one-way slab."


def at_edge(edge: str) -> str:
    return f"support {DIRECTION_OF[edge]} {edge}"


class PanelRows:
    """One panel under one code's method. A row's `group` says which checks it is for."""

    def __init__(self, panel: Panel, method: PanelMethod | None, has_corner_steel: bool) -> None:
        """A plate's moments include the twist, so its corners have rows only in a code that `has_corner_steel`."""
        self.panel, self._has_corner_steel = panel, has_corner_steel
        self.shape = shape = PanelShape(panel.span_x, panel.span_y, panel.west, panel.east, panel.south, panel.north)
        self.found = analysed(shape, method, panel.method, panel.share_x)
        self.main = shape.main_directions
        self.outer = [panel.outer_layer] if panel.outer_layer else self.main if len(self.main) == 1 else []
        layers = [] if panel.outer_layer else [_MAIN_OUTSIDE if self.outer else _BOTH_INSIDE]
        self.assumptions = [*self.found.assumptions, *layers]

    def sections(self) -> Iterator[Row]:
        for direction in DIRECTIONS:
            if ("span", direction) in self.found.ultimate.imposed:
                yield from self._span(direction)
            yield from self._top(direction)
        for edge in DIRECTION_OF:
            yield from self._edge(edge)
        has_outer_corner = all("pinned" in map(self.shape.edge, ENDS[way]) for way in DIRECTIONS)
        if self.found.kind != "plate" or (self._has_corner_steel and has_outer_corner):
            yield from self._corners()

    def _cracked(self, anchored: Anchored | None) -> "CrackedPanel":
        from slabcheck._members.panels.cracked import CrackedPanel

        layers = {("edge_strip", way): self.layer("bottom", way, "edge_strip") for way in DIRECTIONS}
        layers |= {(face, way): self.layer(face, way) for face in FACES for way in DIRECTIONS}
        return CrackedPanel(self.panel, self.shape, layers, anchored)

    def spans(self, ruleset: RuleSet, anchored: Anchored | None = None) -> Iterator[Row]:
        shape, elastic, subject = self.shape, self.found.elastic, cache(lambda: self._cracked(anchored))
        stages = None if shape.cantilevers_from_neighbour else stages_of(subject, self.panel, ruleset)
        for direction in self.main:
            is_held = shape.supported(direction) == 2
            row = span_columns(self.panel) | self._said() | {"location": WHOLE}
            row |= {"system": "one-way" if shape.edges("free") else "two-way", "span": shape.span(direction)}
            row["continuity"] = ("simple", "end", "interior")[shape.clamped(direction)] if is_held else "cantilever"
            if not shape.edges("free"):
                row |= {"span_across": shape.span(ACROSS[direction]), "edge_beams": True}
                row["has_outer_edge"] = any(shape.clamped(way) < 2 for way in DIRECTIONS)
            worst = max(ENDS[direction], key=lambda edge: elastic.imposed.get(("support", edge), 0.0))
            row |= self._parts("m_support", elastic, ("support", worst))
            if is_held:
                row |= self._parts("m_span", elastic, ("span", direction))
            elif not shape.clamped(direction):
                row["analysis_outside_scope"] = _TWIST_ONLY
            if shape.cantilevers_from_neighbour:
                row["analysis_note"] = _ROOT_TURNS
            else:
                row |= self._parts("EIw", elastic, DEFLECTION)
            bottom, top = self._bars("bottom", direction), self._bars("top", direction)
            for place, bars in (("span", bottom), ("support", top)):
                row |= {f"As_{place}": bars.get("As"), f"d_{place}": bars.get("d")}
                if anchored and "As" in bars:
                    at = shape.span(direction) * (0.5 if place == "span" else ENDS[direction].index(worst))
                    row[f"As_{place}"] = min(bars["As"], anchored(direction, bars["face"], np.array([at]))[0])
                if "depth_assumption" in bars and (place == "span" or shape.clamped(direction)):
                    row["analysis_assumptions"] = self.assumed(bars["depth_assumption"])
            yield from (
                row | own for own in (stages.rows(subject().region(direction, not is_held)) if stages else ({},))
            )

    def _span(self, direction: Direction) -> Iterator[Row]:
        key = ("span", direction)
        middle = self._section(f"span {direction}", "bottom", direction) | self._moment(key, 1.0) | {"role": "span"}
        yield middle
        has_edge_strips = self.found.kind == "table" or (self.found.kind == "one-way" and direction not in self.main)
        location, bars = f"edge strip {direction}", self.layer("bottom", direction, "edge_strip").bars
        if self._given("edge_strip", direction):
            strip = self._section(location, "bottom", direction, "edge_strip") | {"role": "span"}
            yield (
                strip | self._moment(key, _EDGE_STRIP_SHARE if has_edge_strips else 1.0) | {"peak": not has_edge_strips}
            )
        if has_edge_strips:
            row = middle | {"group": "edge strip", "location": location, "As_edge": bars and bars.area}
            yield row if self._given("edge_strip", direction) else row | {"analysis_note": _FULL_WIDTH}

    def _top(self, direction: Direction) -> Iterator[Row]:
        """Returns the rows for top tension away from the clamped edges: from twist, or from load on the neighbours."""
        imposed, key = self.found.ultimate.imposed, ("top", direction)
        if imposed.get(key, 0.0) > max(imposed.get(("support", edge), 0.0) for edge in ENDS[direction]):
            row = self._section(f"top {direction}", "top", direction) | self._moment(key, -1.0)
            yield row | {
                "role": "span",
                "analysis_assumptions": self.assumed(*[_TOP_REACH] * (not self.panel.top_reach)),
            }
        elastic = self.found.elastic
        if direction in elastic.lifted:
            m_G = self.panel.permanent * elastic.permanent["span", direction]
            m_Q = self.panel.imposed * elastic.lifted[direction]
            row = self._section(f"span {direction} top", "top", direction)
            if not (
                self.panel.top_through or self.panel.top_reach
            ):  # With a reach, the sections along the span decide.
                row |= dict.fromkeys(("As", "diameter", "bond_diameter", "spacing"))
                row["bars_name"] = f"top_{direction} with top_through"
            moments = {"m_G": m_G, "m_Q": m_Q, "ultimate_G": m_G, "ultimate_Q": m_Q}
            yield row | moments | {"role": "span", "peak": False, "relieved": True, "working": _HOGS}

    def _edge(self, edge: str) -> Iterator[Row]:
        direction, shape, ultimate = DIRECTION_OF[edge], self.shape, self.found.ultimate
        if shape.edge(edge) == "free":
            row = self._section(f"free edge {edge}", "bottom", direction)
            yield row | {"group": "edge", "role": "free-edge", "edge_bars": self.panel.edge_bars}
            return
        actions = self._parts("v", ultimate, ("shear", edge)) | self._parts("span", ultimate, ("span", direction))
        # Reactions are those of the full load, so that together they balance it.
        area = ultimate.permanent["reaction", edge]
        actions |= {"reaction_G": area * self.panel.permanent, "reaction_Q": area * self.panel.imposed}
        kept, in_span = self._given("at_supports", direction), self._given("bottom", direction)
        continuing = _TO_SUPPORTS if self.panel.bottom_embedment is None else _CONTINUING
        actions["analysis_assumptions"] = self.assumed() if kept else self.assumed(continuing)
        actions["relative_reach"] = self.panel.top_reach and self.panel.top_reach / shape.span(direction)
        if ("span", direction) in ultimate.imposed:
            actions["As_span"] = in_span and in_span.area
        shear = f"v = {self._sum(ultimate, ('shear', edge), 1)}·l"
        if shape.is_clamped(edge):
            row = self._section(at_edge(edge), "top", direction, "at_supports") | {"role": "support"}
            row["cantilever"] = shape.supported(direction) == 1
            yield row | actions | self._moment(("support", edge), -1.0, shear)
            return
        actions |= {"group": "edge", "role": "simple-support", "working": self._note(shear)}
        actions["end_of_continuous"] = any(shape.edge(end) == "continuous" for end in ENDS[direction])
        row = self._section(at_edge(edge), "bottom", direction, "at_supports")
        yield row | actions | {"curtailed": bool(kept and in_span and kept.area < in_span.area)}
        if own := self._given("edge_strip", direction):
            yield self._section(at_edge(edge), "bottom", direction, "edge_strip") | actions | {"As_span": own.area}

    def _corners(self) -> Iterator[Row]:
        panel, shape = self.panel, self.shape
        bottom = [self.layer("bottom", d, name).bars for d in DIRECTIONS for name in ("edge_strip", "at_supports")]
        layers = [*bottom, *(self._given("top", d) for d in DIRECTIONS)]
        mesh = corroded(panel.corner_bars, largest_loss(panel))
        corner = {"group": "corner", "twistless": self.found.kind in ("strip", "one-way"), "short_span": shape.short}
        corner |= {"long_span": max(shape.l_x, shape.l_y), "As_mesh": mesh and mesh.area}
        corner["top_reach"] = panel.top_reach
        corner["As_lightest"] = min(bars.area for bars in layers if bars) if all(layers) else None
        ultimate = self.found.ultimate
        corner |= self._parts(
            "span", ultimate, max((("span", d) for d in DIRECTIONS), key=lambda key: ultimate.imposed.get(key, 0.0))
        )
        for direction in DIRECTIONS:
            middle = self._section("", "bottom", direction) | self._moment(("span", direction), 1.0) | corner
            for edges in product(ENDS["y"], ENDS["x"]):
                if pinned := sum(shape.edge(edge) == "pinned" for edge in edges):
                    yield middle | {"location": f"corner {'-'.join(edges)}", "pinned_edges": pinned}

    def system(self, direction: Direction) -> str:
        is_one_way = self.shape.is_one_way or (self.found.kind == "one-way" and direction in self.main)
        return "one-way" if is_one_way else "two-way"

    def _section(self, location: str, face: Face, direction: Direction, instead: str = "") -> Row:
        return {
            **shared_columns(self.panel),
            **self._bars(face, direction, instead),
            **self._said(),
            "group": "bending",
            "location": location,
            "system": self.system(direction),
            "plastic": self.found.kind == "strip",
            "service_life": self.panel.service_life,
            "relieved": False,
            "uniform_own_share": self.panel.uniform_own_share,
        }

    def _bars(self, face: Face, direction: Direction, instead: str = "") -> Row:
        bottom, top = self.layer("bottom", direction, instead), self.layer("top", direction)
        return bar_columns(face, self.panel.h, self.panel.cover, bottom=bottom, top=top)

    def layer(self, face: Face, direction: Direction, instead: str = "") -> Layer:
        """Returns a face's layer. `instead` names the bars that replace the face's own, if they are given."""
        name = instead if instead and self._given(instead, direction) else face
        bars, across = self._given(name, direction), self._given(face, ACROSS[direction])
        return Layer(f"{name}_{direction}", bars, across, direction not in self.outer, finding(self.panel, face))

    def _given(self, name: str, direction: Direction) -> Bars | None:
        loss = finding(self.panel, "top" if name == "top" else "bottom").loss
        return corroded(getattr(self.panel, f"{name}_{direction}"), loss)

    def _parts(self, name: str, envelope: PanelEnvelope, key: tuple[str, str], factor: float = 1.0) -> Row:
        return {
            f"{name}_G": factor * self.panel.permanent * envelope.permanent.get(key, 0.0),
            f"{name}_Q": factor * self.panel.imposed * envelope.imposed.get(key, 0.0),
        }

    def _moment(self, key: tuple[str, str], factor: float, *more: str) -> Row:
        found = self.found
        note = self._note(f"m = {'−' * (factor < 0)}{self._sum(found.ultimate, key, 2, abs(factor))}·l²", *more)
        parts = self._parts("ultimate", found.ultimate, key, factor) | self._parts("m", found.elastic, key, factor)
        return parts | {"working": note}

    def _sum(self, envelope: PanelEnvelope, key: tuple[str, str], power: int, factor: float = 1.0) -> str:
        scale = factor / self.shape.short**power
        g, q = (f"{scale * effects.get(key, 0.0):.4g}" for effects in (envelope.permanent, envelope.imposed))
        return f"{g}·(g + q)" if g == q else f"({g}·g + {q}·q)"

    def _note(self, *equations: str) -> str:
        given = f"l = {self.shape.short:.4g} m, g = {self.panel.permanent:.4g} and q = {self.panel.imposed:.4g} kN/m²"
        return f"{self.found.source}: {' and '.join(equations)} before load factors, with {given}."

    def assumed(self, *more: str) -> str:
        return "\n".join([*self.assumptions, *more])

    def _said(self) -> Row:
        return {"analysis_assumptions": self.assumed(), "method_basis": self.found.basis}
