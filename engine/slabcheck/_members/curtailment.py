"""Bars that end along a line through a slab, and the sections at which less than all of them counts.

The shift is taken from the length of the bars. That is the same as adding it to the moment diagram, and it leaves each
section with its own moment.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from slabcheck._members.anchorage import IN_A_CANTILEVER, Anchorage, Row, edge_gap, negligible_moment
from slabcheck._members.as_found import counted_yield_strength
from slabcheck.model.layers import Face, Layer
from slabcheck.model.slab import Slab
from slabcheck.points.section_bars import bar_columns
from slabcheck.rules import Combination, Loading

NIL = 1e-9
_JUST_SHORT = 0.01  # mm
_ROUND_OFF = 1e-7  # mm; a bar of exactly the minimum length counts
_FAR = 1e6  # mm; further than any bar is long


@dataclass(frozen=True)
class BarRun:
    """One layer of bars between two places on the line, in m. An end at infinity is anchored."""

    face: Face
    layer: Layer
    opposite: Layer
    anchorage: Anchorage
    start: float = -math.inf
    end: float = math.inf
    continuing: Layer | None = None
    """The part of the layer that does not end."""
    roots: tuple[float, float] = (-math.inf, math.inf)
    """The roots of the cantilevers whose tips these bars come near to."""
    needs_minimum: tuple[bool, bool] = (True, True)
    """For each end: whether every section needs the minimum length, and not only the one at the peak."""

    @property
    def area(self) -> float:
        return self.layer.bars.area if self.layer.bars else 0.0

    @property
    def continuing_share(self) -> float:
        bars = self.continuing and self.continuing.bars
        return min(bars.area / self.area, 1.0) if bars and self.area else 0.0

    def _to_ends(self, x: Any) -> np.ndarray:
        return np.asarray(np.minimum(1000 * np.array([x - self.start, self.end - x]) + _ROUND_OFF, _FAR))

    def to_end(self, x: Any) -> np.ndarray:
        """Returns the distance in mm to the nearer end; negative beyond it."""
        return np.asarray(self._to_ends(x).min(axis=0))

    def anchorage_at(self, side: int) -> Anchorage:
        return self.anchorage if self.needs_minimum[side] else self.anchorage.away_from_peak()

    def _shares(self, x: Any, in_full_only: bool) -> list[np.ndarray]:
        return [self.anchorage_at(side).share(one, in_full_only) for side, one in enumerate(self._to_ends(x))]

    def weaker_end(self, x: float, in_full_only: bool) -> tuple[int, float]:
        """Returns the side of the end that governs at a section, and the distance to it in mm."""
        _, to_end, side = min(zip(map(float, self._shares(x, in_full_only)), self._to_ends(x), (0, 1), strict=True))
        return side, float(to_end)

    def share(self, x: Any, in_full_only: bool = False) -> np.ndarray:
        """Returns the share of the whole layer that counts."""
        ending = np.min(self._shares(x, in_full_only), axis=0)
        return np.asarray(self.continuing_share + (1 - self.continuing_share) * ending)

    def steps(self) -> np.ndarray:
        """Returns the places just before the share jumps or stops growing."""
        left, right = (
            (np.array([one.minimum, one.length]) + one.shift - _JUST_SHORT) / 1000
            for one in map(self.anchorage_at, (0, 1))
        )
        return np.concatenate([self.start + left, self.end - right])

    def from_peak(self, slab: Slab, reach: float) -> "BarRun":
        """Returns bars that extend by `reach` from their peak. A code with an extension needs the minimum length only
        there, unless a concentrated load makes another peak."""
        is_even = not (getattr(slab, "point_loads", None) or getattr(slab, "line_loads", None))
        is_waived = self.anchorage.extension and is_even and 1000 * reach + _ROUND_OFF >= self.anchorage.minimum
        return replace(self, needs_minimum=(False, False)) if is_waived else self

    def up_to_edges(self, slab: Slab, edges: Sequence[float], roots: Sequence[float | None]) -> "BarRun":
        """Returns the top bars within the slab's two ends. An end that has a root is free; the other is supported."""
        ends, near_tips, needs_minimum = [self.start, self.end], list(self.roots), list(self.needs_minimum)
        for side, sign in enumerate((-1, 1)):
            gap, root = sign * (edges[side] - ends[side]), roots[side]
            is_enclosed = getattr(slab, "edge_bars", None) and gap <= edge_gap(slab)
            if gap <= NIL if root is None else is_enclosed:
                ends[side] = sign * math.inf
            elif root is not None:
                ends[side] = edges[side] - sign * max(gap, (slab.cover or 0.0) / 1000)
                from_root = 1000 * sign * (ends[side] - root) + _ROUND_OFF
                if self.anchorage.share(from_root) == 0:
                    needs_minimum[side] = True
                elif gap <= slab.h / 1000:
                    near_tips[side], needs_minimum[side] = root, False
        changes: dict[str, Any] = {"roots": tuple(near_tips), "needs_minimum": tuple(needs_minimum)}
        return replace(self, start=ends[0], end=ends[1], **changes)


class Moments(NamedTuple):
    """At each station, positive where they put one face in tension."""

    design: np.ndarray
    combinations: np.ndarray
    """The names of those that govern."""
    service: Mapping[str, np.ndarray]
    """By the column of a `SectionPoint`."""


class ResistanceDiagram(NamedTuple):
    """What is needed to draw resistance against demand along a line. Distances are in m."""

    name: str
    x: np.ndarray
    supports: Mapping[str, float]
    demand: Mapping[Face, np.ndarray]
    """The magnitudes of the design moments."""
    shifted: Mapping[Face, np.ndarray]
    sections: Mapping[Face, pd.DataFrame]
    """A `SectionPoint` at each station, with the steel that is anchored there. The page asks `flexure` for its
    resistance."""


def beyond_concrete(slab: Slab, runs: Sequence[BarRun], x: np.ndarray, moments: Moments, tip: int | None) -> Moments:
    """Returns the moments without the hogging that the concrete resists alone where top bars end.

    In a cantilever, `tip` is the side of its free end.
    """
    if not runs or runs[0].face == "bottom":
        return moments
    negligible = negligible_moment(slab, slab.h)
    if tip is not None:
        is_beyond_root = np.any([(x - run.roots[tip]) * (2 * tip - 1) > NIL for run in runs], axis=0)
        negligible = negligible * np.where(is_beyond_root, 1.0, IN_A_CANTILEVER)
    return moments._replace(design=np.where(moments.design > negligible, moments.design, 0.0))


def combinations_of(loading: Loading) -> tuple[Combination, ...]:
    """Returns the combinations that decide where bars may end."""
    return tuple(
        one
        for one in loading.with_relief()
        if loading.has_favourable_with_imposed or one in loading.ultimate or not one.gamma_Q
    )


def service_shares(loading: Loading) -> dict[str, float]:
    return {"m_characteristic": 1.0, "m_frequent": loading.psi_1, "m_quasi_permanent": loading.psi_2}


def governing(combinations: Sequence[Combination], values: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Returns the maximum at each station, and the name of its combination."""
    return np.max(values, axis=0), np.array([one.name for one in combinations])[np.argmax(values, axis=0)]


def with_steps(stations: np.ndarray, runs: Sequence[BarRun], origin: float = 0.0) -> np.ndarray:
    """Returns the stations, which are measured from `origin`, and the steps of these bars between them."""
    steps = np.concatenate([[], *(run.steps() for run in runs)]) - origin
    return np.union1d(stations, steps[(steps > stations[0]) & (steps < stations[-1])])


def strongest(runs: Sequence[BarRun], x: np.ndarray, in_full_only: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """Returns at each station the number of the bars that count most, and their area. Laps do not add up."""
    areas = np.array([run.area * run.share(x, in_full_only) for run in runs])
    best = np.where(areas == areas.max(axis=0), [run.to_end(x) for run in runs], -np.inf).argmax(axis=0)
    return best, areas.max(axis=0)


def developed_area(runs: Sequence[BarRun], x: np.ndarray) -> np.ndarray:
    """Returns the steel for deflection and punching; infinite where no bars end, as an upper limit.

    Bars that come near to a tip count as at their root, since `flexure` checks the loads beside their ends.
    """
    areas = [run.area * run.share(np.clip(x, *run.roots)) for run in runs]
    return np.max(areas, axis=0) if runs else np.full(len(x), np.inf)


def section_at(slab: Slab, run: BarRun, x: float, in_full_only: bool = False) -> Row:
    """Returns the columns for the bars at a section, from which the rule finds the steel that counts."""
    bottom, top = (run.layer, run.opposite) if run.face == "bottom" else (run.opposite, run.layer)
    row = bar_columns(run.face, slab.h, slab.cover, bottom=bottom, top=top)
    (side, to_end), share = run.weaker_end(x, in_full_only), float(run.share(x, in_full_only))
    anchorage = run.anchorage
    row |= {"analysis_doubt": anchorage.doubt, "analysis_note": _working(run, side, to_end, in_full_only)}
    if share < 1 and run.continuing and run.continuing.bars:
        row["spacing"] = run.continuing.bars.spacing
    if not anchorage.is_known:
        return row | ({"As": run.area * share} if run.layer.bars else {})
    assert run.layer.bars is not None
    ending = {"l_end": to_end, "continuing_share": run.continuing_share, "ending_spacing": run.layer.bars.spacing}
    is_at_root = math.isfinite(run.roots[side]) and (x - run.roots[side]) * (2 * side - 1) <= NIL
    ending["needs_minimum"] = run.needs_minimum[side] or is_at_root
    return (
        row
        | ending
        | {"in_full_only": in_full_only, "bar_ends": slab.bar_ends, "f_y_anchored": counted_yield_strength(slab)}
    )


def _working(run: BarRun, side: int, to_end: float, in_full_only: bool) -> str:
    anchorage, bars = run.anchorage_at(side), f"{run.face} bars{' that stop' if run.continuing else ''}"
    if to_end <= 0:
        return f"The {bars} end {abs(to_end):.0f} mm before this section."
    if not anchorage.is_known or to_end >= _FAR:
        return ""
    share, ends = float(anchorage.share(to_end, in_full_only)), f"The {bars} end {to_end:.0f} mm beyond this section"
    ends += f". After a shift of {anchorage.shift:.4g} mm," if anchorage.shift else ":"
    if share > 0:
        return f"{ends} {100 * share:.0f} % of them count, with an anchorage length of {anchorage.length:.0f} mm."
    if not (in_full_only or anchorage.minimum):
        return f"{ends} no length is left to anchor them. Give edge_bars: true if hairpins anchor them at the tip."
    needed = f"anchorage length of {anchorage.length:.0f}" if in_full_only else f"minimum of {anchorage.minimum:.4g}"
    return f"{ends} less than the {needed} mm is left, so they do not count."


def _is_reduced(runs: Sequence[BarRun], best: np.ndarray, area: np.ndarray) -> np.ndarray:
    """Returns where less counts than the most that is given, or the bars are in doubt."""
    return (area < max(run.area for run in runs) - NIL) | np.array([bool(run.anchorage.doubt) for run in runs])[best]


def bending_sections(slab: Slab, runs: Sequence[BarRun], x: np.ndarray, moments: Moments) -> Iterator[tuple[int, Row]]:
    """Returns the stations with less steel that can govern: no other has as large a moment and as little steel."""
    best, area = strongest(runs, x)
    sign, demands = (1 if runs[0].face == "bottom" else -1), np.array([moments.design, *moments.service.values()])
    is_open = _is_reduced(runs, best, area) & (moments.design > NIL)
    for number in np.unique(best[is_open]):
        among, chosen = np.flatnonzero(is_open & (best == number)), set()
        for demand in demands:
            order = among[np.lexsort((-demand[among], area[among]))]
            before = np.maximum.accumulate(np.append(0.0, demand[order][:-1]))
            chosen.update(order[demand[order] > before].tolist())
        for at in sorted(chosen):
            row = {name: sign * max(values[at], 0.0) for name, values in moments.service.items()}
            row |= {"m_Ed": sign * moments.design[at], "combination": moments.combinations[at], "peak": False}
            # Where no steel counts and nothing pulls in service, there is no crack to check.
            # Bars that come near to a tip have their widest crack at the root.
            start, end = runs[number].roots
            is_pulled = area[at] > 0 or row["m_characteristic"] != 0
            row["is_in_service"] = is_pulled and start - NIL <= x[at] <= end + NIL
            yield at, section_at(slab, runs[number], x[at]) | row


def shear_sections(
    slab: Slab, runs: Sequence[BarRun], x: np.ndarray, v: np.ndarray, m: np.ndarray, in_full_only: bool
) -> Iterator[tuple[int, Row]]:
    """Returns the stations with less steel where the face can be in tension. `m` is positive there."""
    best, area = strongest(runs, x, in_full_only)
    sign = 1 if runs[0].face == "bottom" else -1
    for at in np.flatnonzero(_is_reduced(runs, best, area) & (m > NIL) & (v > NIL)):
        run = runs[best[at]]
        actions = {"v_Ed": v[at], "m_with_v": sign * m[at], "curtailed": bool(run.share(x[at]) < 1)}
        yield int(at), section_at(slab, run, x[at], in_full_only) | actions


def in_end_support(slab: Slab, run: BarRun) -> Row:
    """Returns the columns for the shear beside an end support, whose bottom bars end at `bottom_embedment`."""
    assert slab.bottom_embedment is not None
    return section_at(slab, replace(run, end=(slab.bottom_embedment + run.anchorage.shift) / 1000), 0.0, True)


def shifted_moments(x: np.ndarray, demand: np.ndarray, shift: float) -> np.ndarray:
    """Returns the largest moment within the shift of each station."""
    within = np.where(np.abs(x[:, None] - x) <= shift, demand, 0.0).max(axis=1)
    return np.max([within, np.interp(x - shift, x, demand), np.interp(x + shift, x, demand)], axis=0)


def drawn_face(
    slab: Slab, runs: Sequence[BarRun], x: np.ndarray, moments: np.ndarray
) -> tuple[np.ndarray, np.ndarray, pd.DataFrame]:
    """Returns a face's part of a `ResistanceDiagram`. There the moments are shifted, as engineers draw them."""
    shift, demand = max(run.anchorage.shift for run in runs) / 1000, np.maximum(moments, 0.0)
    shifted = shifted_moments(x, demand, shift)
    best, area = strongest([replace(run, anchorage=run.anchorage._replace(shift=0.0)) for run in runs], x)
    depths = np.array([np.nan if slab.cover is None else run.layer.depth(slab.h, slab.cover) for run in runs])
    is_given = np.array([run.layer.bars is not None for run in runs])[best]
    return demand, shifted, pd.DataFrame({"As": np.where(is_given, area, np.nan), "d": depths[best]})
