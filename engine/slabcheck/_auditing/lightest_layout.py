"""The lightest punching reinforcement that passes at some design points.

The reinforcement does not change the forces. So the rules run directly on the points of the first run, for thousands
of layouts at once, and no member is analysed again.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from slabcheck._auditing.increments import Increments, multiples
from slabcheck._basics.status import CONCERN, Status
from slabcheck._running.judging import judge
from slabcheck._running.paths import paths
from slabcheck.points.table import Points
from slabcheck.rules import Rule, RuleSet

Layout = dict[str, Any]
"""The fields of `punching_steel`."""

_FIELDS = ("kind", "diameter", "legs", "rows", "first_row", "radial_spacing")
_MAXIMUM_ROWS = 16
_MINIMUM_LEGS = 2
_FIRST_ROWS = (0.5, 0.45, 0.4, 0.35)  # of d
_CLOSEST_ROWS, _WIDEST_ROWS = 0.3, 0.75  # of d


def steel_area(layout: Any) -> Any:
    """Returns the area of all legs, in mm², of a layout or of a table of layouts."""
    return layout["rows"] * layout["legs"] * math.pi * layout["diameter"] ** 2 / 4


@dataclass
class LayoutSearch:
    points: Points
    """The supports that get the same layout, under every load case."""
    rules: Sequence[Rule]
    ruleset: RuleSet
    open_checks: frozenset[str]
    """The checks that had no verdict before. They need none now, but must not exceed 1."""
    share_to_fill: float = 0.0
    """Where a code's detailing is not checked: the share of the last row in which legs must be at most 1.5·d apart."""
    has_other_obstacle: bool = field(default=False, init=False)
    """Whether a layout was rejected for anything but a utilisation above 1 in a check of punching."""

    def lightest(self, sizes: Increments, perimeter: float) -> Layout | None:
        """Returns the layout with the least steel. `perimeter` is the support's, and limits the number of legs.

        It is found for the worst point, and then also for any other point that does not pass with it.
        """
        layouts, everywhere = self._candidates(sizes, perimeter), np.arange(len(self.points))
        _, utilisations = self._judged(self.points)
        binding = [int(utilisations.argmax())]
        while (best := self._lightest_at(binding, layouts)) is not None:
            passes, utilisations = self._judged(self._with(best, everywhere))
            if passes.all():
                return {name: best[name].tolist()[0] for name in _FIELDS}
            binding.append(int(np.where(passes, -1.0, utilisations).argmax()))
        return None

    def _candidates(self, sizes: Increments, perimeter: float) -> pd.DataFrame:
        """Returns every layout without its number of legs, the preferred first: links, and then wide rows."""
        table, pitch = self.points.table, sizes.leg_position
        slab = (table["d_x"] + table["d_y"]).to_numpy(float) / 2
        with_drop = slab + (table["drop_depth"].fillna(0.0).to_numpy(float) if "drop_depth" in table else 0.0)
        depths = {slab.min(), with_drop.min()}
        firsts = {round(pitch * (ratio * d // pitch), 6) for ratio, d in product(_FIRST_ROWS, depths)}
        spacings = multiples(pitch, math.ceil(_CLOSEST_ROWS * min(depths) / pitch), _WIDEST_ROWS * max(depths))
        diameters = [size for size in sizes.leg_diameters if size <= max(max(depths) / 13, sizes.leg_diameters[0])]
        options: dict[str, Any] = {
            "kind": ["links", "studs"],
            "radial_spacing": spacings[::-1],
            "first_row": sorted(firsts, reverse=True),
            "diameter": diameters[::-1],
            "rows": range(2, _MAXIMUM_ROWS + 1),
        }
        layouts = pd.MultiIndex.from_product(list(options.values()), names=list(options)).to_frame(index=False)
        room = (perimeter + 2 * math.pi * layouts["first_row"]) // (2 * layouts["diameter"])
        last_row = perimeter + 2 * math.pi * (layouts["first_row"] + (layouts["rows"] - 1) * layouts["radial_spacing"])
        fewest = np.maximum(np.ceil(self.share_to_fill * last_row / (1.5 * min(depths))), _MINIMUM_LEGS).astype(int)
        layouts = layouts.assign(
            fewest_legs=fewest, most_legs=room.astype(int), kind=layouts["kind"].astype("category")
        )
        return layouts[layouts["radial_spacing"] >= 2 * layouts["diameter"]].reset_index(drop=True)

    def _lightest_at(self, rows: list[int], layouts: pd.DataFrame) -> pd.DataFrame | None:
        """Bisects the legs of all layouts together. A layout drops out when it cannot match the best so far."""
        per_leg = steel_area(layouts.assign(legs=1)).to_numpy(float)
        too_few, enough = layouts["fewest_legs"].to_numpy() - 1, layouts["most_legs"].to_numpy() + 1
        has_passed = np.zeros(len(layouts), dtype=bool)
        # Most layouts are far too heavy, so the limit starts low, and grows until something passes.
        limit = 16 * per_leg.min(initial=np.inf)
        while True:
            most = np.minimum(enough - 1, np.floor(limit / per_leg + 1e-9).astype(int))
            live = np.flatnonzero(most > too_few)
            if not len(live) and (has_passed.any() or (enough - 1 <= too_few).all()):
                break
            legs = np.where(has_passed, (too_few + most + 1) // 2, most)[live]
            passes = self._pass_at(rows, layouts.take(live).assign(legs=legs))
            enough[live[passes]], too_few[live[~passes]] = legs[passes], legs[~passes]
            has_passed[live[passes]] = True
            limit = (enough * per_leg)[has_passed].min() if has_passed.any() else 3 * limit
        if not has_passed.any():
            return None
        best = np.where(has_passed, enough * per_leg, np.inf).round(6).argmin()
        return layouts.take([best]).assign(legs=enough[best])

    def _pass_at(self, rows: list[int], layouts: pd.DataFrame) -> np.ndarray:
        """Returns which layouts pass. Each rule runs only on those that have passed so far."""
        left = np.arange(len(layouts))
        for row in rows:
            points = self._with(layouts.take(left), np.array([row]))
            for rule in self.rules:
                passes, utilisations = self._judged(points, [rule])
                if not passes.all():
                    is_exceeded = (utilisations[~passes] > 1).all()
                    self.has_other_obstacle |= not (rule.check.startswith("punching") and is_exceeded)
                    left, points = left[passes], subset(points, points.table[passes].reset_index(drop=True))
        return np.isin(np.arange(len(layouts)), left)

    def _with(self, layouts: pd.DataFrame, rows: np.ndarray) -> Points:
        """Returns these points with each of the layouts, as the model would give it with only `_FIELDS`."""
        table = self.points.table.take(np.tile(rows, len(layouts))).reset_index(drop=True)
        steel = layouts[list(_FIELDS)].take(np.repeat(np.arange(len(layouts)), len(rows))).reset_index(drop=True)
        steel = steel.assign(f_yk=table.get("f_yk"), cover=table.get("cover_bottom", table.get("cover")), angle=90.0)
        table = pd.concat([table.loc[:, ~table.columns.str.startswith("sw_")], steel.add_prefix("sw_")], axis=1)
        return subset(self.points, table)

    def _judged(self, points: Points, rules: Sequence[Rule] = ()) -> tuple[np.ndarray, np.ndarray]:
        """Returns for each point whether it passes, and its highest utilisation."""
        passes, highest = np.ones(len(points), dtype=bool), np.zeros(len(points))
        for rule in rules or self.rules:
            for path in paths(rule, points, self.ruleset):
                for verdict in path.verdicts:
                    judged = judge(verdict, path.remarks, len(path.rows))
                    is_met = np.isin(judged.concern, (CONCERN[Status.PASS], CONCERN[Status.NOT_APPLICABLE]))
                    if rule.check in self.open_checks:
                        is_met |= (judged.concern == CONCERN[Status.NOT_CHECKED]) & ~(judged.utilisation > 1)
                    passes[path.rows] &= is_met
                    highest[path.rows] = np.fmax(highest[path.rows], judged.utilisation)
        return passes, highest


def subset(points: Points, table: pd.DataFrame) -> Points:
    return Points(points.kind, table, points.analysed, points.checks, member_kind=points.member_kind)
