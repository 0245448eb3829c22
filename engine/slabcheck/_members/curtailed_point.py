"""A section whose bars end nearby. Its `As` is worked out inside the rule, so that a calculation shows the steps."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from slabcheck.formula import Array, step
from slabcheck.methods.anchorage import AnchorageMethod, EndingBar, anchored_share
from slabcheck.points.point import Label, Number, Point
from slabcheck.points.section import SERVICE_CHECKS, SHEAR_CHECKS, SectionPoint, Steel
from slabcheck.points.table import Points

_ANALYSED = frozenset(
    "m_Ed v_Ed m_with_v m_characteristic m_frequent m_quasi_permanent l_end continuing_share".split()  # noqa: SIM905
)


class _AnchoredSteel(Steel):
    def read(self, point: Point) -> Array:
        assert isinstance(point, CurtailedPoint)
        given = super().read(point)
        if not point.has("l_end"):
            return given
        share = point.anchored_share()
        if point.continuing_share > 0:
            share = point.continuing_share + (1 - point.continuing_share) * share
        return step("A_s,ef", given * share, "mm²/m", "Tension steel that counts")


class _EndingPoint(SectionPoint):
    l_end = Number("mm", "Distance from the section to the end of the bars")
    ending_spacing = Number("mm", "Spacing of the bars, those that end included")
    f_y_anchored = Number("MPa", "Yield strength that the anchorage must develop")

    def ending_bar(self, diameter: Array, cover: Array, h: Array) -> EndingBar:
        f_y = self.f_y_anchored if self.has("f_yd_max") else self.f_yk
        sizes = (diameter, self.ending_spacing, cover, h, self.f_ck, f_y)
        return EndingBar(*sizes, self.face == "top", self.bar_surface == "plain", self.bar_ends == "hooked")


class CurtailedPoint(_EndingPoint):
    As = _AnchoredSteel(SectionPoint.As.title, "bars_name")
    continuing_share = Number("", "Share of the steel that continues to the supports")
    in_full_only = Label("Whether a bar counts only if it is fully anchored", False)
    needs_minimum = Label("Whether the minimum length is needed here, and not only at the peak of the moments", True)

    def anchored_share(self) -> Array:
        ruleset, parameters = self._run_by
        method = ruleset.method(AnchorageMethod)
        bar = self.ending_bar(self.diameter, self.bar_cover, self.h)
        length = method.length(parameters, bar)
        minimum = method.minimum(parameters, bar) if self.needs_minimum else 0.0
        shift = method.shift(self.d, self.diameter)
        if method.shift_is_extension:
            available, minimum = self.l_end, np.maximum(minimum, shift)
        else:
            available = step(
                "l_avail", self.l_end - shift, "mm", "Length for anchorage, after the shift of the moments"
            )
        share = anchored_share(available, length, np.maximum(length, minimum) if self.in_full_only else minimum)
        return step("k_anch", share, "", "Share of the bars with an end that counts")


class _MeanSteel(Steel):
    def read(self, point: Point) -> Array:
        assert isinstance(point, AnchoredMeanPoint)
        counted = np.maximum(point.As_whole - (1 - point.anchored_share()) * point.As_ending, 0.0)
        return step("A_s,ef", counted, "mm²/m", "Tension steel that counts")


class AnchoredMeanPoint(_EndingPoint):
    """A cut or a strip of a plan, with the end of the bars that takes most away."""

    As = _MeanSteel(SectionPoint.As.title, "bars_name")
    As_whole = Number("mm²/m", "Tension steel that lies here")
    As_ending = Number("mm²/m", "Steel that ends nearby, as a mean over the width")
    l_shift = Number("mm", "Shift of the moments towards the end of the bars")
    l_minimum = Number("mm", "Length below which the bars do not count")
    ending_diameter = Number("mm", "Diameter of the bars that end")
    ending_cover = Number("mm", "Cover to the bars that end")
    ending_h = Number("mm", "Thickness where the bars end")

    def anchored_share(self) -> Array:
        ruleset, parameters = self._run_by
        bar = self.ending_bar(self.ending_diameter, self.ending_cover, self.ending_h)
        length = ruleset.method(AnchorageMethod).length(parameters, bar)
        available = step("l_avail", self.l_end - self.l_shift, "mm", "Length for anchorage, after any shift")
        share = anchored_share(available, length, self.l_minimum)
        return step("k_anch", share, "", "Share of the bars with an end that counts")


def curtailed_points(bending: pd.DataFrame, shear: pd.DataFrame) -> Iterator[Points]:
    """Returns the sections with less steel. The limits on the amount of steel are checked at the peaks alone."""
    if len(bending):
        yield Points(CurtailedPoint, bending, _ANALYSED, frozenset({"flexure"}))
        in_service = bending[bending["is_in_service"]].reset_index(drop=True)
        yield Points(CurtailedPoint, in_service, _ANALYSED, SERVICE_CHECKS)
    if len(shear):
        yield Points(CurtailedPoint, shear, _ANALYSED, SHEAR_CHECKS)
