"""The sections that govern one-way shear at each place of a plan."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
import shapely

from slabcheck._analysis.plate import PlateSolver
from slabcheck._members.anchorage import negligible_moment
from slabcheck._members.plans.analysed import Row
from slabcheck._members.plans.anchored import Anchored
from slabcheck._members.plans.bending import section_columns
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.places import PlaceNames, governing
from slabcheck._members.plans.redistribution import Combinations
from slabcheck._members.plans.shear_cuts import PUNCHING_REACH, ShearCuts
from slabcheck._members.plans.support_findings import NOTE, remaining_shares
from slabcheck._members.sections.plates import steel_along
from slabcheck.model.layers import FACES, Face

AVERAGING = (
    "A plate's one-way shear is averaged over 4·d, at d from walls and beams (Dutch practice for slab bridges). "
    f"Within {PUNCHING_REACH}·d of a column, a wall's end or a point load, punching is checked instead."
)
_ALONG_BARS = math.cos(math.radians(3))


def shear_rows(combinations: Combinations, places: PlaceNames) -> Iterator[Row]:
    """Returns the rows for shear, with the steel of the face that is in tension. A drop is ignored."""
    plan, structure = combinations.plan, combinations.plan.structure
    if (found := shears_of(combinations)) is None:
        return
    cuts = found.cuts
    points, normals = cuts.cuts.points, cuts.cuts.normals
    labels = structure.kept(
        ("shear places", cuts, places), lambda: [pd.factorize(one) for one in places.of_shear(points, normals)]
    )
    for face in FACES:
        among, scores = found.candidates(face)
        for numbers, names in labels:
            chosen = np.unique(
                np.concatenate([governing([numbers, cuts.makeups], one, among & (numbers >= 0)) for one in scores])
            )
            for row, moments in zip(chosen, found.moments(chosen), strict=True):
                makeup = structure.slab.kinds[cuts.makeups[row]]
                where = f"{plan.layout.coordinates(points[row])}: the mean over {found.widths[row]:.2f} m"
                steel, note = found.anchored_at(row, face)
                note += NOTE * bool(found.left[face][row] < 1)
                section = _section(makeup, face, normals[row], found.v[row], found.m[row], moments, steel)
                yield (
                    section
                    | plan.development.doubt(face)
                    | {
                        "location": names[numbers[row]],
                        "combination": combinations.factors[found.case[row]].name,
                        "analysis_note": f"By plate analysis, at {where}.{note}",
                    }
                )


def shears_of(combinations: Combinations) -> "Shears | None":
    """Returns None if the plan has no section for one-way shear."""
    plan, structure = combinations.plan, combinations.plan.structure
    on_beams = [site for site in plan.sites.at_columns if not plan.relief(site).force]
    at_ends = plan.development.cut_lines("shear")
    key = ("shear cuts", shapely.get_coordinates(at_ends).tobytes())
    cuts = structure.kept(key, lambda: ShearCuts(structure, plan.sites, on_beams, at_ends))
    return Shears(combinations, cuts) if cuts.is_valid.any() else None


class Shears:
    """The largest mean shear force on each window, and the moment across the cut that goes with it."""

    def __init__(self, combinations: Combinations, cuts: ShearCuts) -> None:
        self.combinations, self.cuts, self.widths = combinations, cuts, cuts.windows.widths
        basic, factors = combinations.plan.basic, combinations.factors
        rows = basic.kept(("shear rows", cuts), partial(self._rows, basic.solution.solver))
        shears, moments = basic.kept(
            ("shears", cuts), lambda: [cuts.windows.mean(one @ basic.solution.unknowns) for one in rows]
        )
        added = [cuts.windows.mean(combinations.residuals(one)) for one in rows]
        by_case = [
            one.largest(sign * shears, basic.kinds) + sign * added[0][:, n]
            for n, one in enumerate(factors)
            for sign in (1, -1)
        ]
        self.v = np.max(by_case, axis=0)
        self.case, is_negative = np.divmod(np.round(by_case, 9).argmax(axis=0), 2)
        low, high = (
            np.array([getattr(one, end)[basic.kinds] for one in factors])[self.case] for end in ("low", "high")
        )
        self._weights = np.where(shears * (1 - 2 * is_negative[:, None]) > 0, high, low)
        self.m = (self._weights * moments).sum(axis=1) + added[1][np.arange(len(self.case)), self.case]
        development = combinations.plan.development
        self.left = {face: remaining_shares(development.slab, cuts.cuts.points, cuts.makeups, face) for face in FACES}
        """The share of the steel at each section that corrosion at the support has left."""
        self._anchored: dict[Face, list[Anchored]] = {
            face: [development.at(cuts.cuts.points, face, axis, "shear").times(self.left[face]) for axis in (0, 1)]
            for face in FACES
            if development.has_ends(face) or (face == "bottom" and development.embedment)
        }
        self._counted = dict(self._anchored)
        if development.embedment:
            self._counted["bottom"] = [
                development.in_end_supports(cuts.cuts.points, axis, one)
                for axis, one in enumerate(self._anchored["bottom"])
            ]

    def anchored_at(self, row: int, face: Face) -> tuple[dict[int, float], str]:
        """Returns the anchored steel by axis, for the layers that cross this cut and have lost some, and a note."""
        steel, notes = {}, ""
        for axis, one in enumerate(self._counted.get(face, ())):
            note = one.note(slice(row, row + 1), one.area[row], one.provided[row])
            if note and abs(self.cuts.cuts.normals[row, 1 - axis]) <= _ALONG_BARS:
                steel[axis], notes = one.area[row], notes + note
        return steel, notes

    def _rows(self, solver: PlateSolver) -> list[Any]:
        cuts, (x, y) = self.cuts.cuts, self.cuts.cuts.normals.T
        probe = solver.mesh.probe(cuts.points)
        across = (
            np.column_stack([x * x, y * y, 2 * x * y])[:, None] @ solver.bending[probe.elements] @ probe.curvatures()
        )
        return [cuts.shear_rows(solver, self.cuts.bands), probe.rows(across)]

    def candidates(self, face: Face) -> tuple[np.ndarray, list[np.ndarray]]:
        """Returns the windows where this face is in tension, and measures that rank them about as the codes do."""
        plan, cuts, sign = self.combinations.plan, self.cuts, 1 if face == "bottom" else -1
        slab, shares = plan.structure.slab, cuts.cuts.normals**4

        def steel(own: Face) -> np.ndarray:
            if own in self._anchored:  # Bars that all end nearby are in tension only under a real moment.
                return (np.column_stack([one.area * ~one.is_fading for one in self._anchored[own]]) * shares).sum(
                    axis=1
                )
            areas = slab.values(
                cuts.makeups, lambda one: [bars.area if (bars := one.bars(own, axis)) else 0.0 for axis in (0, 1)]
            )
            return (areas * shares).sum(axis=1)

        As, other, m = steel(face), steel(FACES[face == "bottom"]), sign * self.m
        negligible = negligible_moment(plan.plan, slab.values(cuts.makeups, lambda one: one.h))
        # Where the moment changes sign, the shear force itself pulls on the bars of both faces.
        is_pulled = np.where(
            As > 1, m > -np.where(other > 1, self.v * cuts.d / 2, negligible), m > np.where(other > 1, negligible, 0.0)
        )
        if face in self._counted:
            As = (np.column_stack([one.area for one in self._counted[face]]) * shares).sum(axis=1)
        As = np.maximum(As, 1.0)
        strain = np.minimum(np.abs(m) / (0.4 * As * cuts.d), 1.0) / shares.sum(axis=1)
        return cuts.is_valid & is_pulled & (self.v > 1e-6), [self.v, self.v / np.cbrt(As), self.v * (1 + 0.6 * strain)]

    def moments(self, chosen: np.ndarray) -> Iterator[np.ndarray]:
        """Returns the mean m_x, m_y and m_xy of these windows."""
        solution, windows = self.combinations.plan.basic.solution, self.cuts.windows
        samples = [np.arange(int(windows.start[row]), math.ceil(windows.stop[row])) for row in chosen]
        if not samples:
            return
        rows = solution.solver.moment_rows(solution.solver.mesh.probe(self.cuts.cuts.points[np.concatenate(samples)]))
        moments, added = rows @ solution.unknowns, self.combinations.residuals(rows)
        for row, (first, last) in zip(chosen, pairwise(3 * np.cumsum([0, *map(len, samples)])), strict=True):
            yield (
                (moments[first:last] @ self._weights[row] + added[first:last, self.case[row]])
                .reshape(-1, 3)
                .mean(axis=0)
            )


def _section(
    makeup: Makeup, face: Face, normal: np.ndarray, v: float, m: float, moments: np.ndarray, anchored: dict[int, float]
) -> Row:
    axis, row = int(np.abs(normal).argmax()), {"role": "support", "system": "two-way", "v_Ed": v, "m_with_v": m}
    layers = {(one, name): section_columns(makeup, one, axis) for one in FACES for axis, name in enumerate("xy")}
    layers |= {(face, "xy"[own]): layers[face, "xy"[own]] | {"As": As} for own, As in anchored.items()}
    if abs(normal[axis]) > _ALONG_BARS:
        return layers[face, "xy"[axis]] | row
    x, y = np.abs(normal)
    forces = dict(zip(("m_x", "m_y", "m_xy", "v_x", "v_y"), (*moments, v * x, v * y), strict=True))
    slab = {name: layers[face, "x"][name] for name in ("h", "cover", "exposure", "category")}
    return slab | steel_along(layers, face, math.atan2(y, x)) | row | forces
