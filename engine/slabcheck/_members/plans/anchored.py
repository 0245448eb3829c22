"""The steel that is anchored at some points of a plan, and how to explain it."""

from dataclasses import dataclass, replace

import numpy as np

from slabcheck._members.anchorage import Row
from slabcheck._members.as_found import counted_yield_strength
from slabcheck._members.plans.bar_layer import NO_STEEL
from slabcheck.model.slab import Slab

ENDS = ["distance", "shift", "length", "diameter", "share", "minimum", "spacing", "cover", "h"]


@dataclass(frozen=True, eq=False)
class Anchored:
    """The steel at some points, in mm²/m. It is 0 where the bars are not given."""

    provided: np.ndarray
    area: np.ndarray
    is_fading: np.ndarray
    """Whether all of the bars end nearby."""
    is_near_tip: np.ndarray
    """Whether top bars end nearby, within h of a free edge."""
    ends: np.ndarray
    """The columns `ENDS` for the end that takes most away. The diameter is in mm, and other lengths are in m."""

    @property
    def twist_share(self) -> np.ndarray:
        """Beyond the last bars a slab carries no twisting moments, and it gains them as the bars are anchored."""
        return np.where(self.is_fading, self.area / np.maximum(self.provided, NO_STEEL), self.provided > 0)

    def times(self, shares: np.ndarray) -> "Anchored":
        return replace(self, provided=self.provided * shares, area=self.area * shares)

    def note(self, among: np.ndarray | slice, area: float, provided: float) -> str:
        """Returns how a mean of these points was reduced, for the point that loses most; nothing if none does."""
        lost = (self.provided - self.area)[among]
        if provided - area < 0.5 or not len(lost):
            return ""
        distance, shift, length, diameter, share, *_ = self.ends[among][lost.argmax()]
        where = f"{distance:.2f} m beyond the section" if distance >= 0 else f"{-distance:.2f} m before the section"
        after = f" after a shift of {1000 * shift:.0f} mm" if shift else ""
        return (
            f" Bars of {diameter:.3g} mm end {where}. Their anchorage length is {1000 * length:.0f} mm{after}, and "
            f"{100 * share:.0f} % of them count: the steel is {area:.0f} mm²/m in place of {provided:.0f} mm²/m."
        )

    def working(self, slab: Slab, among: np.ndarray | slice, area: float, provided: float) -> Row:
        """Returns the columns from which an `AnchoredMeanPoint` finds the same area, if one end explains it."""
        end = dict(zip(ENDS, self.ends[among][(self.provided - self.area)[among].argmax()], strict=True))
        if not end["h"] or not 0.5 <= provided - area <= (1 - end["share"]) * provided + 1e-2:
            return {}
        # Round-off must not move the section to the other side of the minimum.
        minimum = end["minimum"] + (-1e-9 if end["share"] else 1e-9)
        lengths = {"l_end": end["distance"], "l_shift": end["shift"], "l_minimum": minimum}
        lengths |= {f"ending_{name}": end[name] for name in ("spacing", "cover", "h")}
        return {name: 1000 * value for name, value in lengths.items()} | {
            "As_whole": provided,
            "As_ending": (provided - area) / (1 - end["share"]),
            "ending_diameter": end["diameter"],
            "bar_ends": slab.bar_ends,
            "f_y_anchored": counted_yield_strength(slab),
        }
