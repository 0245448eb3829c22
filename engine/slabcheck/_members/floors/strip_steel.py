"""The steel that is anchored along a floor's strips, read from its plan."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from slabcheck._basics.caching import cached_property
from slabcheck._members.floors.analysed import AnalysedFloor
from slabcheck._members.floors.bars import mean_layer
from slabcheck._members.floors.effects import SegmentForces, StripEffects
from slabcheck._members.floors.sections import Row, near_end, section_columns
from slabcheck._members.floors.segments import Kind
from slabcheck._members.plans.anchored import Anchored
from slabcheck._members.plans.bar_layer import Use
from slabcheck.model.floor_grid import AXES, Node, Rectangle
from slabcheck.model.layers import Face

_STATIONS = 41
_INSIDE = 1e-4  # m, so that a station on a grid line reads its own span


@dataclass(frozen=True, eq=False)
class BandSteel:
    """One face of a strip, of half a middle strip or of a whole frame. Arrays have a value for each station."""

    floor: AnalysedFloor
    forces: SegmentForces
    face: Face
    kind: Kind
    stations: np.ndarray
    effects: StripEffects | None
    """None for a whole frame."""
    anchored: Anchored
    makeups: np.ndarray
    samples: np.ndarray
    """Their numbers in `anchored` and `makeups`, as [station, sample]."""
    weights: np.ndarray

    def mean(self, values: np.ndarray) -> np.ndarray:
        return (values[self.samples] * self.weights).sum(axis=1)

    @cached_property
    def area(self) -> np.ndarray:
        return self.mean(self.anchored.area)

    @cached_property
    def provided(self) -> np.ndarray:
        return self.mean(self.anchored.provided)

    @cached_property
    def is_bare(self) -> np.ndarray:
        """Whether no bars continue, because there are none or all of them end nearby."""
        return self.mean((self.anchored.provided > 0) & ~self.anchored.is_fading) == 0

    def at_stations(self, values: np.ndarray) -> np.ndarray:
        """Returns [case, station] from values at the stations of the analysis."""
        return np.array([np.interp(self.stations, self.forces.stations, row) for row in values])

    @cached_property
    def moments(self) -> np.ndarray:
        """The moments that put this face in tension, as [case, station]."""
        own = self.effects
        assert own is not None
        twisting = np.broadcast_to(own.for_bottom if self.face == "bottom" else own.for_top, own.m.shape)
        bending = self.at_stations(own.m if self.face == "bottom" else -own.m)
        return bending + self.mean(self.anchored.twist_share) * self.at_stations(twisting)

    @cached_property
    def ends(self) -> np.ndarray:
        """The end to whose support each station belongs, or -1 in the span."""
        segment, found = self.forces.segment, np.full(len(self.stations), -1)
        for end in (end for end in (0, 1) if segment.is_supported(end)):
            found[near_end(replace(self.forces, stations=self.stations), end) | self._in_drop(end, 1e-9)] = end
        return found

    def _in_drop(self, end: int, margin: float = 0.0) -> np.ndarray:
        edge = self.forces.segment.drop_edge(end) if self.kind == "column" and self.effects else None
        if edge is None:
            return np.zeros(len(self.stations), dtype=bool)
        return self.stations > edge - margin if end else self.stations < edge + margin

    @cached_property
    def in_drop(self) -> np.ndarray:
        return self._in_drop(0) | self._in_drop(1)

    def node(self, station: int) -> Node | None:
        return self.forces.segment.nodes[self.ends[station]] if self.ends[station] >= 0 else None

    def provided_section(self, station: int) -> Row:
        """Returns a section with the mean of the bars that lie there."""
        floor, segment, face = self.floor, self.forces.segment, self.face
        kinds = [floor.plan.structure.slab.kinds[number] for number in self.makeups[self.samples[station]]]
        lying = [(one, share) for one, share in zip(kinds, self.weights[station], strict=True) if share]
        bars = mean_layer([(one.bars(face, segment.axis), share) for one, share in lying])
        bottom, top = (floor.bars.span_layer(one, segment, self.kind) for one in ("bottom", "top"))
        if node := self.node(station):
            top = floor.bars.support_layer(node, segment.axis, bars, self.kind)
        layer = replace(bottom if face == "bottom" else top, bars=bars)
        if floor.floor.local_bars and layer.across:
            crossing = [layer.across, *(one.bars(face, 1 - segment.axis) for one, _ in lying)]
            layer = replace(layer, across=max(filter(None, crossing), key=lambda one: one.diameter))
        is_deeper = face == "top" and self.in_drop[station]
        h = segment.depth_at(self.ends[station], segment.column_strip) if is_deeper else None
        bottom, top = (layer, top) if face == "bottom" else (bottom, layer)
        densest = max((one.bars(face, segment.axis) for one, _ in lying), key=lambda one: one.area if one else 0.0)
        real = replace(layer, bars=densest)
        layers = (face, real, top) if face == "bottom" else (face, bottom, real)
        return section_columns(floor, face, bottom, top, h) | {"layers": (layers,)}

    def section(self, station: int) -> Row:
        """Returns a section with the steel that is anchored there."""
        floor, row = self.floor, self.provided_section(station)
        where = f"At {'xy'[self.forces.segment.axis]} = {self.stations[station]:.2f} m."
        note = self.anchored.note(self.samples[station], self.area[station], self.provided[station])
        if "As" in row and self.area[station] < row["As"] - 0.01:
            area = round(self.area[station], 6)
            row |= self.anchored.working(floor.floor, self.samples[station], area, row["As"]) | {"As": area}
        note = f"{floor.shared['analysis_note']} {where}{note}"
        return row | floor.plan.development.doubt(self.face) | {"analysis_note": note}


@dataclass(frozen=True)
class SegmentSteel:
    bands: list[BandSteel]
    frame: BandSteel
    starts: np.ndarray
    """The stations at which ending bars start to count."""


def strip_steel(floor: AnalysedFloor, face: Face, use: Use = "bending") -> list[SegmentSteel]:
    return [one for axis in AXES for one in _along(floor, face, use, axis)]


def _along(floor: AnalysedFloor, face: Face, use: Use, axis: int) -> list[SegmentSteel]:
    plan, order = floor.plan, [axis, 1 - axis]
    starts = plan.layout.on_drawing(plan.development.starts(face, axis, use)[:, :2])[..., order]
    areas = [patch.area for patch in plan.structure.slab.patches] + list(plan.layout.openings.values())
    boxes = plan.layout.on_drawing(shapely.bounds(areas).reshape(-1, 2, 2))[..., order]
    grids, points = [], []
    for forces in (one for one in floor.effects.segments if one.segment.axis == axis):
        segment = forces.segment
        rect = Rectangle.oriented(0, (forces.stations[0], forces.stations[-1]), segment.width)
        own = _touching(starts, rect)[:, 0, 0]
        special = [*own, *(one.at for one in forces.shears if use == "shear")]
        stations = np.unique(np.round([*forces.stations, *np.linspace(*rect.extent(0), _STATIONS), *special], 9))
        # The plan's bars lie in the strips with which it was made.
        bands = floor.bars.frames[axis, segment.line][floor.frames[axis, segment.line].index(segment)].bands
        breaks = [*_touching(boxes, rect)[..., 1].ravel(), *(side for _, extent in bands for side in extent)]
        sides = np.unique(np.clip(breaks, *segment.width).round(5))
        across, inside = (sides[1:] + sides[:-1]) / 2, stations.clip(rect.x0 + _INSIDE, rect.x1 - _INSIDE)
        grids.append((forces, stations, own.round(9), bands, across, np.diff(sides)))
        points.append(np.stack(np.meshgrid(inside, across, indexing="ij"), axis=-1).reshape(-1, 2)[:, order])
    local = plan.layout.local(np.concatenate(points))
    anchored, makeups = plan.development.at(local, face, axis, use), plan.structure.slab.at(local)
    on_slab, first, found = shapely.intersects_xy(plan.layout.slab, *local.T), 0, []
    for forces, stations, own, bands, across, widths in grids:
        samples = first + np.arange(len(stations) * len(across)).reshape(len(stations), -1)
        first += samples.size
        parts: list[tuple[Kind, StripEffects | None, np.ndarray]] = [("column", None, np.ones(len(across), dtype=bool))]
        for kind in forces.kinds:
            extents, effects = [extent for other, extent in bands if other == kind], forces.of(kind)
            # A frame has one moment for both halves of its middle strip.
            for number, (low, high) in enumerate(extents):
                parts.append((kind, effects[min(number, len(effects) - 1)], (low < across) & (across < high)))
        steel = []
        for kind, effect, among in parts:
            weights = on_slab[samples[:, among]] * widths[among]
            weights = np.where(weights.any(axis=1, keepdims=True), weights, widths[among])
            weights /= weights.sum(axis=1, keepdims=True)
            steel.append(
                BandSteel(floor, forces, face, kind, stations, effect, anchored, makeups, samples[:, among], weights)
            )
        found.append(SegmentSteel(steel[1:], steel[0], own))
    return found


def _touching(boxes: np.ndarray, rect: Rectangle) -> np.ndarray:
    """Returns those of the boxes or lines [number, corner, coordinate] that reach into a rectangle."""
    low, high = boxes.min(axis=1), boxes.max(axis=1)
    return boxes[((high > (rect.x0, rect.y0 + 1e-6)) & (low < (rect.x1, rect.y1 - 1e-6))).all(axis=1)]
