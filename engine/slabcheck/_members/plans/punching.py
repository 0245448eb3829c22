"""The design points for punching: at columns and their groups, at the tips of walls and under concentrated loads."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from slabcheck._members.plans.analysed import AnalysedPlan, Row
from slabcheck._members.plans.column_steel import spans_at
from slabcheck._members.plans.factors import Factors
from slabcheck._members.plans.sites import Site
from slabcheck._members.plans.support_forces import ColumnForces, centre_of
from slabcheck.formula import UNCONFIRMED
from slabcheck.model.layers import Face
from slabcheck.model.plan_layout import turned
from slabcheck.points.connection import ConnectionPoint
from slabcheck.points.table import Points

_ANALYSED = frozenset({"V_Ed", "M_x", "M_y", "q_Ed", "r_s_x", "r_s_y", "m_sd_x", "m_sd_y", "V_quasi_permanent"})
_UNDER_THE_SLAB = ("head_depth", "drop_depth", "collar", "embedment", "integrity_diameter")
_IN_BENDING = frozenset({"moment-transfer", "minimum-steel", "minimum-moment"})
_UNEVEN_SPANS = 1.25  # beyond this ratio the standard factors for eccentricity are no longer enough alone
_ON_BEAMS = (
    "Beams with α_f·l_2/l_1 of 1 or more carry the slab here, and so the shear. They are not checked. For the slab "
    "beside them, see shear."
)
_ACROSS_PERIMETER = (
    "The force is the slab's shear across the perimeter, or the reaction along 1.5·d of wall if that is larger."
)
_WITH_DIRECT = "The force includes {}, on top of this support. Leave out what goes straight into the support."

_Rows = tuple[Row, dict[str, np.ndarray]]
"""What a place's rows share, and the arrays in which they differ."""


@dataclass(frozen=True)
class Punching:
    """A plan's or a grid floor's forces. Arrays have a value for each load case."""

    plan: AnalysedPlan
    shared: Row
    names: Sequence[str]
    forces: Mapping[Site, ColumnForces]
    pressure: Callable[[Site], np.ndarray]
    """The design load that is certain to act all around a support."""
    own: Callable[[Site], Row] = lambda site: {}
    """Columns that replace the plan's."""
    at_face: bool = False
    """Whether the steel is that which is anchored at the support's face, and not at the punching crack."""


def pressure_under(plan: AnalysedPlan, factors: Sequence[Factors]) -> Callable[[Site], np.ndarray]:
    def pressure(site: Site) -> np.ndarray:
        around = plan.structure.kept(("around", site), lambda: plan.structure.slab.within(site.zone(2)))
        loads = np.zeros((len(around), 1 + len(plan.basic.categories)))
        for row, one in zip(loads, around, strict=True):
            row[[0, 1 + plan.basic.categories.index(one.category)]] = (
                plan.plan.unit_weight * one.h / 1000 + one.finishes,
                one.imposed,
            )
        return (loads @ np.array([one.low for one in factors]).T).min(axis=0)

    return pressure


def connection_points(members: Sequence[Punching], checks: frozenset[str]) -> Iterator[Points]:
    """Returns the design points. `checks` are those of the rule set."""
    ending = [member for member in members if member.plan.development.has_ends("top")]
    yield from _points([member for member in members if not member.plan.development.has_ends("top")], checks)
    yield from _points(ending, checks - _IN_BENDING)
    yield from _points([replace(member, at_face=True) for member in ending], checks & _IN_BENDING)


def _points(members: Sequence[Punching], checks: frozenset[str]) -> Iterator[Points]:
    """Only a fixed column transfers a moment, and only a column can be lost."""
    not_here = {
        "built in": set(),
        "pinned": {"moment-transfer"},
        "no column": {"moment-transfer", "integrity"},
        "group": {check for check in checks if check not in ("punching", "punching-max", "punching-outer")},
    }
    tables: dict[str, list[pd.DataFrame]] = {kind: [] for kind in not_here}
    for member in members:
        found: dict[str, list[_Rows]] = {kind: [] for kind in not_here}
        for site, forces in member.forces.items():
            is_built_in = site.kind == "column" and member.plan.layout.storeys
            kind = "group" if site.kind == "group" else "built in" if is_built_in else "pinned"
            found["no column" if site.tip and not site.tip.is_whole else kind] += _at_support(member, site, forces)
        found["no column"] += [rows for site in member.plan.sites.under_loads for rows in _under_load(member, site)]
        for kind, places in found.items():
            tables[kind] += [_table(member, places)] if places else []
    for kind, left_out in not_here.items():
        if tables[kind]:
            yield Points(ConnectionPoint, pd.concat(tables[kind], ignore_index=True), _ANALYSED, checks - left_out)


def _table(member: Punching, places: list[_Rows]) -> pd.DataFrame:
    """Returns a row for each place and load case, but only one for cases with the same values."""
    varying = []
    for _, loads in places:
        names, kept = loads.pop("combination"), loads.pop("kept", True)
        first = np.unique(np.column_stack(list(loads.values())).round(7), axis=0, return_index=True)[1]
        rows = np.intersect1d(first, np.flatnonzero(np.broadcast_to(kept, len(names))))
        varying.append({name: values[rows] for name, values in (loads | {"combination": names}).items()})
    counts = [len(loads["V_Ed"]) for loads in varying]
    table = pd.DataFrame([member.shared | shared for shared, _ in places]).dropna(axis="columns", how="all")
    table = table.take(np.repeat(np.arange(len(places)), counts)).reset_index(drop=True)
    columns: dict[str, Any] = {"imposed_deformations_included": member.plan.plan.imposed_deformations_included}
    for name in dict.fromkeys(name for loads in varying for name in loads):
        columns[name] = np.concatenate(
            [loads.get(name, np.full(count, np.nan)) for loads, count in zip(varying, counts, strict=True)]
        )
    return table.assign(**columns)


def _noted(member: Punching, shared: Row, text: str) -> Row:
    return shared | {"analysis_note": f"{(member.shared | shared)['analysis_note']} {text}"}


def _connection(member: Punching, site: Site, face: Face = "top") -> Row:
    columns = member.plan.anchored_connection(site, face, member.at_face) | member.own(site)
    return _noted(member, columns, note) if (note := columns.pop("analysis_note", None)) else columns


def _at_support(member: Punching, site: Site, forces: ColumnForces) -> Iterator[_Rows]:
    plan, relief = member.plan, member.plan.relief(site)
    shared = _connection(member, site) | ({"sia_level": 3, "has_plate_moments": True} if forces.from_plate else {})
    if forces.V_quasi_permanent is not None:
        shared["V_quasi_permanent"] = relief.force * forces.V_quasi_permanent
    if above := plan.sites.direct_loads.over(site.support.shape):
        shared = _noted(member, shared, _WITH_DIRECT.format(", ".join(above)))
    V = np.where(forces.V < 0, forces.V, forces.V_design)
    loads = {"V_Ed": V, "combination": np.array(member.names, dtype=object), **forces.from_plate}
    if site.kind in ("wall", "column in wall"):
        if V.max() <= 0:
            shared["analysis_not_applicable"] = "The slab does not press on the wall here. See uplift."
        yield _noted(member, shared, _ACROSS_PERIMETER), loads | {"kept": (V > 0) | (V.max() <= 0)}
        return
    # About the centre of the area that supports the slab, and along its own axes.
    M = turned(forces.M + np.outer(V, centre_of(plan, site) - site.support.centre), -site.support.angle)
    if relief.has_stiff_beam:
        shared["has_band_check"] = True
    if relief.has_beams:
        if not relief.force:
            yield shared | {"analysis_not_applicable": _ON_BEAMS}, loads
            return
        if relief.force < 1:
            shared = _noted(
                member, shared, f"Beside the beams, the slab is checked for {relief.force:.0%} of the reaction."
            )
        if relief.is_from_slab_shear:
            shared["analysis_basis"] = UNCONFIRMED
        loads["V_Ed"], M = relief.force * V, M * relief.moments
    elif not shared["openings"]:
        loads["q_Ed"] = member.pressure(site)
    M = np.where(np.abs(M) < 1e-6, 0.0, M)
    holds_down = all(plan.layout.columns[number].given.hold_down for number in site.members)
    if holds_down and (V < 0).any():
        below = _connection(member, site, "bottom") | dict.fromkeys(_UNDER_THE_SLAB)
        pulled = {"V_Ed": -loads["V_Ed"], "combination": loads["combination"], "kept": V < 0}
        below = _noted(member, below, "The column pulls the slab down, so the bottom bars are its tension steel.")
        yield (
            below | {"has_band_check": True},
            pulled | ({"M_x": -M[:, 0], "M_y": -M[:, 1]} if plan.layout.storeys else {}),
        )
        loads["kept"] = V >= 0
    if not plan.layout.storeys:
        yield shared | _common_factors(plan, site), dict(loads)
    is_uneven = any(max(own) > _UNEVEN_SPANS * min(own) * (1 + 1e-9) for own in spans_at(plan.structure, site))
    # The standard factors may be too low at an irregular pinned column. Its reaction passes through its centre; the
    # worse applies.
    is_irregular = site.kind == "group" or shared["openings"] or shared.get("slab_outline") or is_uneven
    if plan.layout.storeys or plan.plan.pinned_columns or is_irregular:
        yield shared, loads | {"M_x": M[:, 0], "M_y": M[:, 1]}


def _common_factors(plan: AnalysedPlan, site: Site) -> Row:
    """The largest of each factor for eccentricity that all of a support's columns have."""
    columns = [plan.layout.columns[number].given for number in site.members]
    factors = {name: [getattr(column, name) for column in columns] for name in ("beta", "alpha_e")}
    return {name: max(given) for name, given in factors.items() if all(given)}


def _under_load(member: Punching, site: Site) -> Iterator[_Rows]:
    """Returns the rows for a concentrated load. It punches downward, so the bottom bars are its tension steel."""
    plan, pad = member.plan, site.pad
    assert pad
    shared = _connection(member, site, "bottom")
    shared["analysis_assumptions"] = f"{member.shared['analysis_assumptions']}\n{pad.assumption}".strip()
    uniform = [one for one in plan.ultimate if one.is_uniform]
    kinds = [1 + plan.basic.categories.index(one.category) for one in plan.structure.slab.within(site.outermost)]
    V = np.array([one.high[0] * pad.permanent + one.high[kinds].max() * pad.imposed for one in uniform])
    loads = {"V_Ed": V, "combination": np.array([one.name for one in uniform], dtype=object), "kept": V > 0}
    yield shared, dict(loads)
    if shared["position"] != "interior":
        # The load is eccentric to an open perimeter, and the standard factors can be too low. The worse result holds.
        yield shared, loads | {"M_x": 0 * V, "M_y": 0 * V}
