"""The sections that govern bending and cracking at each place of a plan."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Literal

import numpy as np
import pandas as pd
import shapely

from slabcheck._members.anchorage import IN_A_CANTILEVER, negligible_moment
from slabcheck._members.plans.analysed import AnalysedPlan, Row
from slabcheck._members.plans.anchored import Anchored
from slabcheck._members.plans.bending_cuts import ABSENT, GIVEN, UNKNOWN, BendingCuts, FaceWindows
from slabcheck._members.plans.cuts import Windows
from slabcheck._members.plans.envelope import MomentEnvelope
from slabcheck._members.plans.faces import balanced_stretches
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.places import PlaceNames, governing
from slabcheck._members.plans.redistribution import Combinations
from slabcheck._members.plans.support_findings import NOTE, remaining_shares
from slabcheck.model.findings import face_cover, smallest_cover
from slabcheck.model.layers import FACES, Face
from slabcheck.points.section_bars import bar_columns

AVERAGING = (
    "A plate's reinforcement moments (Wood and Armer) are averaged over widths that depend on the span and on x_u/d, "
    "and are at least 0.6 of their mean over 3·h (after Pacoste, Plos and Johansson, 2012).\nWhere a face has no "
    "bars, a moment under a tenth of the cracking moment is resisted by the concrete alone, except in a cantilever."
)
_PEAK_SHARE = 0.6
_SECONDARY = 0.35  # of a one-way bay's main moment: below this the bars across are distribution bars
_ALONG_ANCHORAGE = (0.0, 1.0, 2.0)  # times h: the cuts from where ending bars start to count

Steel = Literal["continuous", "provided", "anchored"]
"""Where a face's bars end, strength and cracks depend on what is anchored, and all else on what is provided."""


@dataclass(frozen=True, eq=False)
class GoverningCut:
    """The governing stretch of a cut, for one layer of bars."""

    columns: Row
    face: Face
    axis: int
    makeup: Makeup
    point: np.ndarray
    bay: int
    state: int
    is_service: bool = False
    width: float = 0.0
    """That of its mean, in m."""
    steel: Steel = "continuous"

    @property
    def moment(self) -> float:
        return abs(self.columns["m_Ed"])


@lru_cache(maxsize=4096)
def section_columns(makeup: Makeup, face: Face, axis: int) -> Row:
    bars = bar_columns(face, makeup.h, makeup.cover, bottom=makeup.layer("bottom", axis), top=makeup.layer("top", axis))
    smallest = min(filter(None, (smallest_cover(makeup), makeup.smaller_cover_top)), default=None)
    covers = {"cover": smallest, "cover_bottom": face_cover(makeup, "bottom")}
    return bars | covers | {"h": makeup.h, "exposure": makeup.exposure, "category": makeup.category}


class PlanBending:
    def __init__(self, combinations: Combinations, places: PlaceNames) -> None:
        self.combinations, self.places, self.plan = combinations, places, combinations.plan
        structure, basic = self.plan.structure, self.plan.basic
        development = self.plan.development
        at_ends = development.cut_lines("bending", tuple(structure.layout.h * one for one in _ALONG_ANCHORAGE))
        at_ends += development.cut_lines("service")
        key = ("bending cuts", shapely.get_coordinates(at_ends).tobytes())
        self.cuts = cuts = structure.kept(key, lambda: BendingCuts(structure, at_ends))

        def envelope() -> MomentEnvelope:
            faces = balanced_stretches(structure, cuts.cuts, cuts.line_axes)
            return MomentEnvelope(basic, cuts.cuts.moment_rows(basic.solution.solver, faces), cuts.axes)

        self.envelope = basic.kept(("moments", cuts), envelope)
        self._added = self.envelope.ordered(combinations.residuals(self.envelope.rows))
        self._bays = structure.kept(("bays of cuts", cuts), lambda: structure.bays.at(cuts.cuts.points))

    def sections(self) -> Iterator[GoverningCut]:
        development, caps = self.plan.development, self.plan.code.counts_shear_caps
        for face in FACES:
            own = self.cuts.windows(face, caps)
            if not development.has_ends(face):
                yield from self._at_face(face, own, (own.ultimate, own.peak, own.cracking))
                continue
            yield from (replace(one, steel="provided") for one in self._at_face(face, own, (own.ultimate, own.peak)))
            points, axes = self.cuts.cuts.points, self.cuts.axes
            left = remaining_shares(self.plan.structure.slab, points, self.cuts.makeups, face)
            anchored = development.crossing(points, face, axes).times(left)
            wider = self.cuts.windows(face, caps, anchored.area)
            yield from self._at_face(face, wider, (wider.ultimate, wider.peak), anchored)
            anchored = development.crossing(points, face, axes, "service").times(left)
            yield from self._at_face(face, own, (own.cracking,), anchored)

    def _moments(self, face: Face, twists: np.ndarray) -> np.ndarray:
        """Returns the moments for the bars as [sample, combination], with those in service last."""
        ultimate = [
            self.envelope.for_bars(face, one, self._added[..., n], twists)
            for n, one in enumerate(self.combinations.factors)
        ]
        service = [self.envelope.for_bars(face, one, twists=twists) for one in self.plan.service.values()]
        return np.column_stack([*ultimate, *service])

    def _at_face(
        self, face: Face, own: FaceWindows, kinds: tuple[Windows, ...], anchored: Anchored | None = None
    ) -> Iterator[GoverningCut]:
        plan, factors, has_bars = self.plan, self.combinations.factors, own.states == GIVEN
        moments = self._moments(face, own.states != ABSENT)
        if anchored and anchored.is_fading.any():
            untwisted = self._moments(face, (own.states != ABSENT) & ~anchored.is_fading)
            moments = untwisted + anchored.twist_share[:, None] * (moments - untwisted)
            has_bars = has_bars & ~anchored.is_fading
        ultimate, service = np.split(moments, [len(factors)], axis=1)
        minimum = np.where(has_bars & (face == "bottom"), 1e-6, negligible_moment(plan.plan, own.thicknesses))
        if face == "top":  # a cantilever has no other load path
            ways = np.abs([bay.direction * (bay.system == "cantilever") for bay in plan.structure.bays.all])
            is_strict = (ways[self._bays, self.cuts.axes] > 0.5) & (~anchored.is_near_tip if anchored else True)
            minimum = np.where(is_strict, IN_A_CANTILEVER * minimum, minimum)
        labels = plan.structure.kept(("places", self.cuts, self.places, face), lambda: self._labels(face))
        for windows in kinds:
            is_service, share = windows is own.cracking, _PEAK_SHARE if windows is own.peak else 1.0
            means, in_service = share * windows.mean(ultimate), windows.mean(service) if is_service else None
            mean_section = partial(self._mean_section, own, windows)
            provided, h, is_valid, d = plan.structure.kept(("mean section", windows), mean_section)
            As = windows.mean(anchored.area).round(3).clip(0.0) if anchored else provided
            m = means.max(axis=1)
            among = is_valid & (m > minimum) & ((own.states != ABSENT) | (not is_service))
            if anchored and is_service:  # Without steel there is no crack width, and flexure has the verdict.
                among &= (As > 0) | (own.states == UNKNOWN)
            strain = (m if in_service is None else in_service[:, :2].sum(axis=1)) / (np.maximum(As, 1.0) * d)
            for numbers, names in labels:
                for row in governing([numbers, self.cuts.axes, self.cuts.makeups], strain, among & (numbers >= 0)):
                    section = self._section(
                        face, row, names[numbers[row]], own, windows, (provided[row], d[row], h[row]), share
                    )
                    sign, case = (1 if face == "bottom" else -1), int(means[row].round(9).argmax())
                    section.columns.update(
                        {"m_Ed": sign * m[row], "combination": "service" if is_service else factors[case].name}
                    )
                    if in_service is not None:
                        section.columns.update(
                            {
                                f"m_{name}": sign * value
                                for name, value in zip(plan.service, in_service[row], strict=True)
                            }
                        )
                    yield self._with_anchored(section, anchored, windows.samples(row), As[row]) if anchored else section

    def _with_anchored(self, section: GoverningCut, anchored: Anchored, samples: slice, As: float) -> GoverningCut:
        columns = section.columns | self.plan.development.doubt(section.face)
        if section.state == GIVEN and (note := anchored.note(samples, As, columns["As"])):
            columns |= anchored.working(self.plan.plan, samples, As, columns["As"])
            columns |= {"As": As, "analysis_note": columns["analysis_note"] + note}
        return replace(section, columns=columns, steel="anchored")

    def _labels(self, face: Face) -> list[tuple[np.ndarray, np.ndarray]]:
        return [pd.factorize(names) for names in self.places.of_bending(self.cuts.cuts.points, face, self.cuts.axes)]

    def _mean_section(self, own: FaceWindows, windows: Windows) -> tuple[np.ndarray, ...]:
        weights = np.maximum(own.areas, 1e-9)
        As, lever, h = windows.mean(np.column_stack([weights, weights * own.depths, own.thicknesses])).T
        return (
            As,
            h,
            self.cuts.is_valid(windows),
            np.where(own.states == GIVEN, lever / np.maximum(As, 1e-9), windows.mean(own.depths)),
        )

    def _section(
        self,
        face: Face,
        row: int,
        location: str,
        own: FaceWindows,
        windows: Windows,
        means: tuple[float, ...],
        share: float,
    ) -> GoverningCut:
        plan, axis, state = self.plan, int(self.cuts.axes[row]), int(own.states[row])
        makeup, point = plan.structure.slab.kinds[self.cuts.makeups[row]], self.cuts.cuts.points[row]
        columns, (As, d, h) = dict(section_columns(makeup, face, axis)), (round(value, 6) for value in means)
        if state == GIVEN:
            columns |= {"spacing": columns["spacing"] * round(columns["As"] / As, 6), "As": As}
        columns |= {"h": h} | ({"d": d} if makeup.cover else {})
        layer = f"{face}_{'xy'[axis]}"
        taken = f"{share:g} of the mean" if share < 1 else "the mean"
        where = f"{layer} at {plan.layout.coordinates(point)}: {taken} over {windows.widths[row]:.2f} m"
        # Bars that are not given are asked for layer by layer.
        columns |= {"location": f"{location}, {layer}" if state == UNKNOWN else location, "role": "span"}
        found = NOTE * bool(face == "top" and self.cuts.has_support_findings[windows.samples(row)].any())
        columns |= {"analysis_note": f"By plate analysis, for {where}.{found}", "service_life": plan.plan.service_life}
        is_service = windows is own.cracking
        return GoverningCut(
            columns, face, axis, makeup, point, int(self._bays[row]), state, is_service, windows.widths[row]
        )


def with_systems(plan: AnalysedPlan, sections: list[GoverningCut]) -> tuple[list[GoverningCut], list[GoverningCut]]:
    """Give each section the system of its bay. Returns the sections of main bars, and those of distribution bars."""
    bays, largest = plan.structure.bays.all, np.zeros(len(plan.structure.bays.all))
    for section in sections:
        largest[section.bay] = max(largest[section.bay], section.moment * (not section.is_service))
    main: list[GoverningCut] = []
    secondary: list[GoverningCut] = []
    for section in sections:
        bay = bays[section.bay]
        on_walls = bay.system == "one-way" or (
            bay.system == "cantilever" and plan.structure.bays.is_on_line_support(bay.core)
        )
        along = abs(bay.direction[section.axis])
        is_flat = bay.system == "flat" or (bay.system == "cantilever" and not on_walls)
        section.columns["system"] = "flat" if is_flat else "one-way" if on_walls and along > 0.87 else "two-way"
        is_secondary = on_walls and along < 0.5 and section.moment < _SECONDARY * largest[section.bay]
        (secondary if is_secondary else main).append(section)
    return main, secondary
