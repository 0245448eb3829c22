"""The point and line loads that stand directly on a support, and so cannot punch the slab."""

import shapely

from slabcheck._members.plans.structure import Structure
from slabcheck.model.plan_layout import NEAR, Shape

ON_SUPPORT = (
    "The load stands on a wall, a column or a stiff beam, so it does not punch the slab. That support, and the "
    "pressure under the load, are not checked."
)


class DirectLoads:
    def __init__(self, structure: Structure) -> None:
        self._structure, layout = structure, structure.layout
        loads = [(one.name, shapely.Point(one.centre), (one.given.size or 0.0) / 2000) for one in layout.point_loads]
        loads += [(one.name, one.line, 0.0) for one in layout.line_loads]
        supports = self._supports() if loads else None
        self.is_direct = [self._stands_on(supports, centre, half) for _, centre, half in loads]
        """For each point load, and then for each line load."""
        self._names = [name for name, _, _ in loads]
        self._centres = shapely.STRtree([centre for _, centre, _ in loads])

    def over(self, support: Shape) -> list[str]:
        """Returns the names of those that stand on this support."""
        found = sorted(self._centres.query(support, "intersects"))
        return [self._names[number] for number in found if self.is_direct[number]]

    def _supports(self) -> Shape:
        """A load can punch through a beam that is wide, shallow or not itself supported."""
        layout = self._structure.layout
        beams = [
            line.buffer(beam.placed.width / 2, cap_style="square").intersection(beam.placed.footprint)
            for beam in self._structure.beams
            if beam.placed.width <= min(2 * beam.depth, beam.stiff_width)
            for line in beam.stiff_lengths()
        ]
        below = [wall.footprint for wall in layout.walls] + [column.footprint for column in layout.columns]
        return shapely.union_all([*below, *beams]).buffer(NEAR)

    def _stands_on(self, supports: Shape, centre: Shape, half: float) -> bool:
        """Its centre must be on them, and all of it within d/2: no code has a nearer control perimeter."""
        if not supports.covers(centre):
            return False
        loaded = centre.buffer(max(half, NEAR), cap_style="square")
        d = min(one.d for one in self._structure.slab.within(loaded))
        return bool(supports.intersection(loaded.buffer(d)).buffer(d / 2).covers(loaded))
