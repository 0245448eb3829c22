"""How far a member's bars are anchored under one rule set, and the rows for its bottom bars at end supports."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from slabcheck._members.as_found import counted_yield_strength
from slabcheck.formula import UNCONFIRMED, Basis
from slabcheck.methods.anchorage import AnchorageMethod, EndingBar, anchored_share
from slabcheck.model.layers import Face, Layer
from slabcheck.model.slab import Slab
from slabcheck.points.anchorage import AnchoragePoint
from slabcheck.points.section_bars import bar_columns
from slabcheck.points.table import Points
from slabcheck.rules import RuleSet

Row = dict[str, Any]

_NO_METHOD = "This rule set gives no anchorage length, so bars that end are counted in full up to their ends."
_UNKNOWN = "The anchorage length needs the bars, cover and f_yk, so bars that end are counted in full up to their ends."
_STRAIGHT = "Bars that end are straight. Give bar_ends: hooked if they have hooks."
_NEGLIGIBLE = 0.1  # of the cracking moment
IN_A_CANTILEVER = 0.1
"""The share of the negligible moment that is left where the slab has no other load path."""
CONCRETE_ALONE = (
    "Where top bars end, a moment under a tenth of the cracking moment is resisted by the concrete alone. In a "
    "cantilever that holds only if the bars come within h of its tip; otherwise it is a hundredth."
)


class Anchorage(NamedTuple):
    """Of one layer of bars, in mm. With a `doubt`, no check that relies on these bars may pass."""

    length: float
    minimum: float
    shift: float
    doubt: str | None = None
    is_known: bool = True
    """If not, the lengths are next to nothing."""
    extension: float = 0.0
    """Replaces the shift, in a code that lets it overlap the anchorage length. The minimum includes it."""
    bar: EndingBar | None = None

    def away_from_peak(self) -> "Anchorage":
        """Returns the same for bars that have their minimum length at the section where they work most."""
        return self._replace(minimum=self.extension)

    def share(self, to_end: Any, in_full_only: bool = False) -> np.ndarray:
        """Returns the share that counts at sections from which the bars continue by `to_end` mm."""
        minimum = max(self.length, self.minimum) if in_full_only else self.minimum
        return np.asarray(anchored_share(np.asarray(to_end) - self.shift, self.length, minimum))


def anchorage_of(slab: Slab, ruleset: RuleSet, layer: Layer, face: Face, h: float | None = None) -> Anchorage:
    """Returns the anchorage of a layer, in the slab's own thickness unless `h` is given."""
    method, bars, h = ruleset.method(AnchorageMethod), layer.bars, h or slab.h
    if method is None:
        return Anchorage(1e-6, 0.0, 0.0, _NO_METHOD, is_known=False)
    if bars is None or not bars.sets or slab.cover is None or (f_yk := counted_yield_strength(slab)) is None:
        return Anchorage(1e-6, 0.0, 0.0, _UNKNOWN, is_known=False)
    sizes = (bars.diameter, bars.spacing, layer.bar_cover(slab.cover), h, slab.strengths[0], float(f_yk))
    bar = EndingBar(*sizes, face == "top", slab.bar_surface == "plain", slab.bar_ends == "hooked")
    length, minimum = (float(one(ruleset.parameters, bar)) for one in (method.length, method.minimum))
    shift = float(method.shift(layer.depth(h, slab.cover), bars.diameter))
    if method.shift_is_extension:
        return Anchorage(length, max(minimum, shift), 0.0, method.lacks_hook(bar), extension=shift, bar=bar)
    return Anchorage(length, minimum, shift, method.lacks_hook(bar), bar=bar)


def needs_full_length(ruleset: RuleSet) -> bool:
    method = ruleset.method(AnchorageMethod)
    return bool(method and method.shear_needs_full_length)


def negligible_moment(slab: Slab, h: Any) -> np.ndarray:
    """Returns the moment that needs no bars, in kNm/m, for a thickness in mm."""
    return np.asarray(_NEGLIGIBLE * 0.3 * slab.strengths[0] ** (2 / 3) * h**2 / 6000)


def edge_gap(slab: Slab) -> float:
    """Returns how far from an edge bars may end and still reach it, in m: their cover, and a tolerance."""
    return ((slab.cover or 25.0) + 25.0) / 1000


def anchorage_assumptions(slab: Slab, ruleset: RuleSet) -> Iterator[str]:
    """Returns what to declare for a member whose bars end."""
    if method := ruleset.method(AnchorageMethod):
        shift = "if it has the minimum extension" if method.shift_is_extension else "beyond the shift of the moments"
        yield f"A bar that ends counts as far as it is anchored, {shift}, by {method.source}."
    if slab.bar_ends is None:
        yield _STRAIGHT


def anchorage_basis(slab: Slab, ruleset: RuleSet) -> Basis:
    method = ruleset.method(AnchorageMethod)
    is_ordinary = slab.bar_surface != "plain" and slab.bar_ends != "hooked"
    return method.basis if method and is_ordinary else UNCONFIRMED


def end_support_columns(slab: Slab, bottom: Layer, v_Ed: float, h: float | None = None) -> Row:
    """Returns the columns of an `AnchoragePoint`, besides those that all the member's points share."""
    bars = bar_columns("bottom", h or slab.h, slab.cover, bottom=bottom, top=Layer("top"))
    own = {name: bars.get(name) for name in ("As", "d", "diameter", "spacing", "bar_cover")}
    return own | {"embedment": slab.bottom_embedment, "v_Ed": v_Ed}


def end_support_points(table: pd.DataFrame) -> Points:
    return Points(AnchoragePoint, table, frozenset({"v_Ed"}), frozenset({"anchorage"}))
