"""Design points and internal forces of two-way panels."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from slabcheck._basics.progress import track
from slabcheck._members.analysis import FORCE_COLUMNS, Analysis
from slabcheck._members.anchorage import end_support_points
from slabcheck._members.combining import combined, factored
from slabcheck._members.curtailed_point import curtailed_points
from slabcheck._members.one_way.forces import ELASTIC
from slabcheck._members.panels.bar_ends import PanelBars
from slabcheck._members.panels.places import WHOLE, PanelRows, Row
from slabcheck._members.panels.shape import DEFLECTION
from slabcheck._members.spans.points import span_points
from slabcheck.methods.floors import floor_code_of
from slabcheck.methods.one_way import OneWayMethod
from slabcheck.methods.panels import PanelMethod
from slabcheck.model import Panel
from slabcheck.points.panel import CornerPoint, EdgeStripPoint
from slabcheck.points.section import EDGE_CHECKS, SHEAR_CHECKS, SLAB_CHECKS, SectionPoint
from slabcheck.points.section_bars import without_mesh
from slabcheck.points.table import Points
from slabcheck.rules import RuleSet

_STRENGTH = frozenset({"flexure", "shear"})  # their notes show how the actions were found
_ANALYSED = frozenset({"m_G", "m_Q", "v_G", "v_Q", "m_span", "m_with_v", "m_Ed"})


class PanelAnalysis(Analysis[Panel]):
    def points(self, ruleset: RuleSet) -> Iterator[Points]:
        panels = [PanelBars(panel, ruleset) for panel in self._panels(ruleset)]
        drawings = {bars.panel.id: bars.diagrams for bars in panels if bars.have_ends}
        return (replace(points, drawings=drawings) for points in self._points(panels, ruleset))

    def _points(self, panels: list[PanelBars], ruleset: RuleSet) -> Iterator[Points]:
        table = _sections([bars.rows for bars in panels], ruleset)

        def of_all(rows_of: Callable[[PanelBars], Iterator[Row]]) -> pd.DataFrame:
            return pd.DataFrame([row for bars in panels for row in rows_of(bars)])

        def rows(group: str) -> pd.DataFrame:
            return table[table["group"] == group].reset_index(drop=True)

        def checks_on(kind: type[SectionPoint]) -> frozenset[str]:
            return frozenset(rule.check for rule in ruleset.rules if rule.on is kind)

        bending = rows("bending")
        every = frozenset(rule.check for rule in ruleset.rules)
        for sections, checks in ((bending, every - SLAB_CHECKS), (rows("edge"), SHEAR_CHECKS | EDGE_CHECKS)):
            yield Points(
                SectionPoint, sections.assign(analysis_note=sections["working"]), _ANALYSED, checks & _STRENGTH
            )
            yield Points(SectionPoint, sections, _ANALYSED, checks - _STRENGTH)
        yield from curtailed_points(of_all(PanelBars.bending_rows), of_all(PanelBars.shear_rows))
        yield end_support_points(of_all(PanelBars.anchorage_rows))
        yield Points(EdgeStripPoint, rows("edge strip"), _ANALYSED, checks_on(EdgeStripPoint))
        yield Points(CornerPoint, rows("corner"), _ANALYSED, checks_on(CornerPoint))
        whole = bending[~bending["relieved"]].assign(location=WHOLE, combination="")
        bare = [one.id for one in self.members if one.top_reach and 2 * one.top_reach < max(one.span_x, one.span_y)]
        yield Points(SectionPoint, without_mesh(whole, bare).reset_index(drop=True), _ANALYSED, SLAB_CHECKS)
        for points in span_points(of_all(PanelBars.span_rows), ruleset):
            _weaken_basis(points.table)
            yield points

    def forces(self, ruleset: RuleSet) -> pd.DataFrame:
        panels = self._panels(ruleset)
        table = _sections(panels, ruleset)
        table = table[table["group"].isin(["bending", "edge"])].drop_duplicates(["member", "location", "combination"])
        parts = [
            table.assign(quantity=quantity, value=factored(table, part), unit=unit)
            for quantity, part, unit in (("m", "ultimate", "kNm/m"), ("v", "v", "kN/m"), ("V", "reaction", "kN"))
        ]
        forces = pd.concat(parts).sort_index(kind="stable")[list(FORCE_COLUMNS)].dropna(subset="value")
        deflections = pd.DataFrame(_deflections(panels, ruleset), columns=list(FORCE_COLUMNS))
        return pd.concat([forces, deflections], ignore_index=True) if len(deflections) else forces

    def _panels(self, ruleset: RuleSet) -> list[PanelRows]:
        method, has_corner_steel = ruleset.method(PanelMethod), floor_code_of(ruleset).has_corner_steel
        return [PanelRows(panel, method, has_corner_steel) for panel in track(self.members, "Analysing panels")]


def _sections(panels: list[PanelRows], ruleset: RuleSet) -> pd.DataFrame:
    """Returns every place under every combination, with the actions that follow from the combination."""
    places = pd.DataFrame([row for panel in panels for row in panel.sections()])
    table = combined(places, ruleset, np.zeros(len(places), dtype=bool), places["relieved"].to_numpy(dtype=bool))
    # The top of a span is checked only where it hogs.
    table = table[~table["relieved"] | (factored(table, "ultimate") < 0)].reset_index(drop=True)
    # m_G and m_Q are elastic, for the checks in service. The design moment follows from them unless it is plastic.
    is_elastic = (table["ultimate_G"] == table["m_G"]) & (table["ultimate_Q"] == table["m_Q"])
    table["m_Ed"] = factored(table, "ultimate").mask(is_elastic)
    table["m_span"] = factored(table, "span")
    # Shear at a simple support acts with the moment that it causes over the slab's thickness.
    table["m_with_v"] = (factored(table, "v") * table["h"] / 1000).where(table["role"] == "simple-support")
    _weaken_basis(table)
    return table


def _deflections(panels: list[PanelRows], ruleset: RuleSet) -> Iterator[tuple[str, str, str, str, float, str]]:
    modulus = (ruleset.method(OneWayMethod) or OneWayMethod()).modulus
    if modulus is None:
        return
    for places in panels:
        panel, elastic = places.panel, places.found.elastic
        stiffness = modulus(ruleset.parameters, panel) * panel.h**3 / 12e6  # kNm²/m
        w = (panel.permanent * elastic.permanent[DEFLECTION] + panel.imposed * elastic.imposed[DEFLECTION]) / stiffness
        combination = f"{ELASTIC}, continuous edge held" if places.shape.cantilevers_from_neighbour else ELASTIC
        yield panel.id, WHOLE, combination, "w", 1000 * w, "mm"


def _weaken_basis(table: pd.DataFrame) -> None:
    table["analysis_basis"] = list(map(min, table["analysis_basis"], table["method_basis"]))
