"""The steel that counts at a point of a plan, where bars end near it and count only as far as they are anchored."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from slabcheck._basics.caching import cached_property
from slabcheck._members.anchorage import CONCRETE_ALONE, Row, anchorage_assumptions, anchorage_basis, needs_full_length
from slabcheck._members.plans.anchored import ENDS, Anchored
from slabcheck._members.plans.bar_layer import NO_STEEL, BarLayer, Use
from slabcheck._members.plans.bar_lines import to_end_supports
from slabcheck._members.plans.bar_starts import starts_of
from slabcheck._members.plans.bar_steps import steps_near, with_ending
from slabcheck._members.plans.cuts import straight_lines
from slabcheck._members.plans.makeup import Makeup
from slabcheck._members.plans.structure import Structure
from slabcheck.formula import REPRODUCED, Basis
from slabcheck.methods.anchorage import anchored_share
from slabcheck.model.layers import FACES, Face
from slabcheck.model.plan_layout import Shape
from slabcheck.rules import RuleSet

_LAPPED = (
    "Where a zone or a strip replaces the bars, the steel that both sides have in common is lapped and continuous, and "
    "only the rest ends. These laps are not checked. Where the bars beyond are not given, none are counted."
)
_TWIST = "Where all bars of a layer end, they resist twisting moments only in the share that is anchored."


class Embedded(NamedTuple):
    """Bottom bars at the face of an end support, of which some end in it. Areas are in mm²/m, and lengths in m."""

    length: np.ndarray
    """That of the shortest bars; infinite where none end."""
    continuing: np.ndarray
    equivalent: np.ndarray
    """The steel that would anchor the same force if it had the member's own embedment."""


class Development:
    def __init__(self, structure: Structure, ruleset: RuleSet, counts_loss: bool = True) -> None:
        self.structure, self.slab, self.ruleset = structure, structure.slab, ruleset
        self.layers = {
            (face, axis): BarLayer(structure, ruleset, face, axis, counts_loss) for face in FACES for axis in (0, 1)
        }
        self._starts: dict[tuple[Face, int, Use], np.ndarray] = {}

    @cached_property
    def as_drawn(self) -> "Development":
        """The same without corrosion, for those who apply the loss of another section."""
        return Development(self.structure, self.ruleset, counts_loss=False) if self.slab.has_findings else self

    @property
    def assumptions(self) -> list[str]:
        stated = [*anchorage_assumptions(self.structure.plan, self.ruleset), _LAPPED, _TWIST]
        return stated * self.has_ends() + [CONCRETE_ALONE] * self.has_ends("top")

    @property
    def basis(self) -> Basis:
        return anchorage_basis(self.structure.plan, self.ruleset) if self.has_ends() else REPRODUCED

    def doubt(self, face: Face) -> Row:
        """Returns the column that stops a check on this face's bars from passing, if they cannot be anchored."""
        return self._doubts[face]

    @cached_property
    def _doubts(self) -> dict[Face, Row]:
        ending = (layer for layer in self.layers.values() if len(layer.ends))
        found = {layer.face: {"analysis_doubt": one.doubt} for layer in ending for one in layer.anchorages if one.doubt}
        return {face: found.get(face, {}) for face in FACES}

    def has_ends(self, face: Face | None = None) -> bool:
        return any(len(layer.ends) for layer in self.layers.values() if face in (None, layer.face))

    def at(self, points: np.ndarray, face: Face, axis: int, use: Use = "bending", beyond: float = 0.0) -> Anchored:
        """Returns the steel that is anchored at a distance of `beyond` on both sides of the points."""
        layer = self.layers[face, axis]
        provided, count, flags = layer.areas(self.slab.at(points)), len(points), np.zeros((2, len(points)), dtype=bool)
        found = Anchored(provided, provided.copy(), flags[0], flags[1], np.zeros((count, len(ENDS))))
        if not len(layer.ends) or (steps := steps_near(layer, points, beyond + layer.longest)) is None:
            return found
        found.is_near_tip[steps.loc[steps["is_tip"], "point"]] = True
        steps["distance"] -= beyond
        # In an end support, the shift stops at the face.
        steps["shift"] = np.minimum(steps["shift"], (steps["to_face"] - beyond).clip(0.0)) * (use != "service")
        in_full_only = use == "shear" and needs_full_length(self.ruleset)
        minimum = steps[["minimum", "length"]].max(axis=1) if in_full_only else steps["minimum"]
        available = (steps["distance"] - steps["shift"]).to_numpy()
        steps = with_ending(steps, anchored_share(available, steps["length"].to_numpy(), minimum.to_numpy()))
        point, ends = steps["point"].to_numpy(), steps[ENDS].to_numpy()
        lost = steps["ending"].to_numpy() * (1 - steps["share"].to_numpy())
        found.area[:] = np.maximum(provided - np.bincount(point, lost, count), 0.0).round(6)
        fading = steps[(steps["level"] < NO_STEEL) & (lost > 0)].drop_duplicates(["point", "set"])
        in_fading_sets = np.bincount(fading["point"], fading["provided"], count)
        found.is_fading[:] = (in_fading_sets > 0) & (in_fading_sets > provided - NO_STEEL)
        order = np.argsort(lost, kind="stable")
        found.ends[point[order]] = ends[order]
        return found

    def embedded(self, faces: np.ndarray, axis: int, senses: np.ndarray, given: float) -> Embedded:
        """Returns the bottom bars that end less than `given` m behind these points of a support's face."""
        layer = self.layers["bottom", axis]
        provided, count = layer.areas(self.slab.at(faces)), len(faces)
        found = Embedded(np.full(count, np.inf), provided.copy(), provided.copy())
        if not len(layer.ends) or (steps := steps_near(layer, faces, min(given, layer.longest))) is None:
            return found
        steps = steps[(steps["sense"] == senses[steps["point"]]) & ~steps["is_edge"]]
        steps = with_ending(steps, np.where(steps["distance"] < steps["minimum"], 0.0, steps["distance"] / given))
        steps = steps[steps["ending"] > NO_STEEL]
        np.minimum.at(found.length, steps["point"].to_numpy(), steps["distance"].to_numpy())
        found.continuing[:] -= np.bincount(steps["point"], steps["ending"], count)
        found.equivalent[:] -= np.bincount(steps["point"], steps["ending"] * (1 - steps["share"]), count)
        return found

    @property
    def embedment(self) -> float | None:
        """The length of the bottom bars in the end supports in m, if it limits the steel that counts in shear."""
        given = self.structure.plan.bottom_embedment
        return given / 1000 if given and needs_full_length(self.ruleset) else None

    def in_end_supports(self, points: np.ndarray, axis: int, found: Anchored) -> Anchored:
        """Returns the bottom steel for shear, without bars that are too short in the wall or beam on which they end."""
        area, ends, layer = found.area.copy(), found.ends.copy(), self.layers["bottom", axis]
        to_face = to_end_supports(self.structure.layout, points, axis, layer.longest)
        shift, minimum, length, diameter, *_ = layer.sizes(self.slab.at(points)).T
        distance = to_face.min(axis=1) + (self.embedment or 0.0)
        is_short = distance - shift < np.maximum(minimum, length)
        area[is_short] = 0.0
        ends[is_short, :5] = np.column_stack([distance, shift, length, diameter, 0 * shift])[is_short]
        return replace(found, area=area, ends=ends)

    def length_in_support(self, makeup: Makeup, axis: int) -> float:
        """Returns the anchorage length of a makeup's bottom bars."""
        layer = self.layers["bottom", axis]
        return layer.anchorage(makeup, bars.diameter).length if (bars := layer.bars(makeup)).sets else np.inf

    def crossing(self, points: np.ndarray, face: Face, axes: np.ndarray, use: Use = "bending") -> Anchored:
        """Returns the same for points that each have their own direction of bars."""
        parts = [self.at(points[axes == axis], face, axis, use) for axis in (0, 1)]
        order = np.argsort(np.argsort(axes, kind="stable"))
        return Anchored(*(np.concatenate([getattr(one, name) for one in parts])[order] for name in vars(parts[0])))

    def starts(self, face: Face, axis: int, use: Use = "bending") -> np.ndarray:
        if (key := (face, axis, use)) not in self._starts:
            self._starts[key] = starts_of(self.layers[face, axis], use)
        return self._starts[key]

    def cut_lines(self, use: Use, offsets: tuple[float, ...] = (0.0,)) -> list[Shape]:
        """Returns lines along the bars' ends, at these distances from where the bars start to count."""
        starts = np.concatenate([self.starts(face, axis, use) for face in FACES for axis in (0, 1)])
        runs = starts[:, 1] - starts[:, 0]
        lengths = np.hypot(*runs.T)
        reaches = lengths / 2 + 0.3 * self.structure.bays.usual_span
        return [
            line
            for offset in (offsets if len(starts) else ())
            for line in straight_lines(
                starts[:, :2].mean(axis=1) + offset * starts[:, 2], runs / lengths[:, None], reaches
            )
        ]
