"""The moment that an outer column cannot resist goes into the span, by a rotation between column and slab."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from slabcheck._analysis.plate import PlateSolution
from slabcheck._members.as_found import counted_yield_strength
from slabcheck._members.plans.analysed import AnalysedPlan
from slabcheck._members.plans.factors import Factors
from slabcheck._members.plans.sites import Site
from slabcheck.model.plan_layout import direction

_INSIDE = 1 - 1e-6  # a moment that is brought to its limit must not pass it by round-off
_SURE_REACTION = 0.9  # of the elastic one, which the redistribution lowers

Place = tuple[int, int]
"""A column's number, and one of its own axes."""


class Capacity(NamedTuple):
    """The moment that a column can take across a free edge, in kNm."""

    by_concrete: float
    at_face: float = np.inf
    """The moment that the bars resist, at the inner face."""
    to_face: float = 0.0


@dataclass(frozen=True, eq=False)
class Combinations:
    """Ultimate combinations. Each may add a state without load, which is the same whichever bays are loaded."""

    plan: AnalysedPlan
    factors: Sequence[Factors]
    residual: PlateSolution | None = None
    residual_reactions: np.ndarray | None = None
    share: float = 0.0
    """The largest share of a column's elastic moment that is redistributed."""

    def residuals(self, rows: Any) -> np.ndarray:
        """Returns the values of these rows in the states without load, as [row, combination]."""
        return rows @ self.residual.unknowns if self.residual else np.zeros((rows.shape[0], len(self.factors)))


def kinks(
    elastic: np.ndarray, influence: np.ndarray, limit: np.ndarray, taken: np.ndarray, relief: np.ndarray
) -> np.ndarray:
    """Returns the yielding that brings moments [case, place] within their limits, as far as each case allows.

    The moments become `elastic - kinks @ influence`. Each place in turn yields just enough, until none has to. `taken`
    is the part of the limit that lateral load uses.
    """
    limit, kept = _INSIDE * limit, (1 - relief[:, None]) * elastic
    high = np.where(relief[:, None] > 0, np.maximum(limit - taken, np.maximum(kept, 0)), np.inf)
    low = np.where(relief[:, None] > 0, np.minimum(-limit - taken, np.minimum(kept, 0)), -np.inf)
    found = np.zeros_like(elastic)
    for _ in range(200):
        before = found.copy()
        for index, own in enumerate(influence.diagonal()):
            unyielded = elastic[:, index] - found @ influence[:, index] + found[:, index] * own
            found[:, index] = (unyielded - np.clip(unyielded, low[:, index], high[:, index])) / own
        if np.abs((found - before) @ influence).max() <= 1e-9 * limit.min():
            break
    return found


def redistributed_share(elastic: np.ndarray, influence: np.ndarray, found: np.ndarray) -> float:
    """Returns the largest share of an elastic moment that is lost at a place that has yielded."""
    yielded = (found != 0) & (elastic != 0)
    return float(np.abs((found @ influence)[yielded] / elastic[yielded]).max(initial=0.0))


def capacities(plan: AnalysedPlan) -> dict[Place, Capacity]:
    rules, f_yk, found = plan.code.edge_transfer, counted_yield_strength(plan.plan), {}
    for site in plan.sites.at_columns if rules and plan.layout.storeys else ():
        columns, relief = plan.connection(site), plan.relief(site)
        for axis, (name, beside) in enumerate((("x", "y"), ("y", "x"))):
            if (
                not rules
                or site.kind != "column"
                or not (columns.get(f"free_{name}") and columns["d_x"] and relief.force)
            ):
                continue
            half = float(rules.half_width(columns, axis))
            to_edge = site.support.size[1 - axis] / 2 + (columns.get(f"overhang_{beside}") or 0.0) / 1000
            width = half + (min(half, to_edge) if columns.get(f"free_{beside}") else half)
            capacity = Capacity(float(rules.by_concrete(columns, width) / relief.moments[axis]))
            if f_yk and None not in (columns["As_x"], columns["As_y"]) and not relief.has_stiff_beam:
                share = direction(site.support.angle)[0] ** 2
                As = share * columns[f"As_{name}"] + (1 - share) * columns[f"As_{beside}"]
                d = columns[f"d_{name}"] + columns.get("drop_depth", 0.0)
                capacity = Capacity(
                    capacity[0],
                    float(rules.by_steel(As, d, columns["f_ck"], f_yk)) * width,
                    site.support.size[axis] / 2,
                )
            found[site.members[0], axis] = capacity
    return found


def redistributed(
    plan: AnalysedPlan,
    factors: Sequence[Factors],
    limits: Mapping[Place, Capacity],
    lateral: Mapping[Place, np.ndarray] | None = None,
    relief: np.ndarray | None = None,
) -> Combinations:
    """Returns the combinations after redistribution.

    `lateral` is the moment from lateral load in each combination, and `relief` the share that may be redistributed.
    """
    basic, places = plan.basic, list(limits)
    if not places:
        return Combinations(plan, factors)
    solver, reactions = basic.solution.solver, basic.solution.column_reactions()
    readers = np.zeros((len(places), len(reactions), 3))
    for reader, (number, axis) in zip(readers, places, strict=True):
        reader[number] = _moment_reader(plan, plan.sites.at_columns[number], axis)
    moments = np.tensordot(readers, reactions, 2)
    elastic, limit = np.zeros((2, len(factors), len(places)))
    by_concrete, at_face, to_face = np.array([limits[place] for place in places]).T
    for row, one in enumerate(factors):
        signs = np.where(one.largest(moments, basic.kinds) >= one.largest(-moments, basic.kinds), 1, -1)
        weights = one.weights(signs[:, None] * moments, basic.kinds)
        elastic[row] = (weights * moments).sum(axis=1)
        V = (weights * reactions[[number for number, _ in places], 0]).sum(axis=1)
        limit[row] = np.minimum(by_concrete, at_face + _SURE_REACTION * V.clip(0) * to_face)
    taken = np.column_stack([(lateral or {}).get(place, np.zeros(len(factors))) for place in places])
    if relief is None:
        assert plan.code.edge_transfer
        relief = np.full(len(factors), plan.code.edge_transfer.maximum_relief("plate", plan.plan.ductility_class))
    if (np.abs(elastic + taken) <= _INSIDE * limit)[relief > 0].all():
        return Combinations(plan, factors)
    turns = (readers * (0, 1, 1)).reshape(len(places), -1).T
    locked = solver.column_stiffness @ turns
    unit = basic.kept(("kinks", *places), lambda: PlateSolution(solver, solver.solve(solver.column_rows.T @ locked)))
    unit_reactions = unit.column_reactions() - locked.reshape(-1, 3, len(places))
    influence = -np.tensordot(readers, unit_reactions, 2).T
    found = kinks(elastic, influence, limit, taken, relief)
    residual, share = PlateSolution(solver, unit.unknowns @ found.T), redistributed_share(elastic, influence, found)
    return Combinations(plan, factors, residual, unit_reactions @ found.T, share)


def _moment_reader(plan: AnalysedPlan, site: Site, axis: int) -> np.ndarray:
    """Returns the weights that turn a column's reactions into the moment about the site's centre, along its own
    axis."""
    along = direction(site.support.angle + 90 * axis)
    return np.array([(plan.layout.columns[site.members[0]].centre - site.support.centre) @ along, *along])
