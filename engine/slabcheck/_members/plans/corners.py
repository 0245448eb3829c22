"""The outer corners of bays on walls or stiff beams, where a code requires steel for the twisting moment."""

from collections.abc import Iterator

import numpy as np
import shapely

from slabcheck._members.plans.analysed import Row
from slabcheck._members.plans.bay_shapes import held_corners
from slabcheck._members.plans.bending import PlanBending
from slabcheck._members.plans.places import PlanPlaces
from slabcheck._members.plans.points import Table
from slabcheck._members.plans.redistribution import Combinations
from slabcheck.model.floor_parts import BAR_FIELDS
from slabcheck.points.panel import CornerPoint

CORNER_STEEL = frozenset({"corner-steel"})


def corner_tables(shared: Row, combinations: Combinations) -> Iterator[Table]:
    plan = combinations.plan
    if plan.code.has_corner_steel and (plan.layout.walls or plan.layout.beams):
        yield CornerPoint, CORNER_STEEL, [shared | row for row in _corner_rows(combinations)]


def _corner_rows(combinations: Combinations) -> Iterator[Row]:
    """Returns a row for each corner, with the bay's maximum sagging moment and the lightest layer near the corner."""
    structure = combinations.plan.structure
    corners = [
        (number, bay, corner)
        for number, bay in enumerate(structure.bays.all)
        if bay.system in ("two-way", "flat")
        for corner in held_corners(structure, bay)
    ]
    if not corners:
        return
    places = structure.kept("places", lambda: PlanPlaces(structure))
    sections = PlanBending(combinations, places).sections()
    sagging = [one for one in sections if one.face == "bottom" and one.steel != "anchored"]
    for number, bay, corner in corners:
        own = [one for one in sagging if one.bay == number and not one.is_service]
        if not own:
            continue
        largest = max(own, key=lambda one: one.moment)
        short, long = sorted((bay.span, bay.across))
        area = shapely.Point(corner).buffer(long / 5, cap_style="square").intersection(bay.core)
        layers = [(name, getattr(one, name)) for one in structure.slab.within(area) for name in BAR_FIELDS]
        missing = dict.fromkeys(name for name, bars in layers if bars is None)
        yield largest.columns | {
            "location": f"corner at {structure.layout.coordinates(corner)}",
            "analysis_note": "By plate analysis, for the bay's maximum sagging moment and its lightest bars.",
            "m_span": largest.moment,
            "short_span": short,
            "long_span": long,
            "mesh_name": ", ".join(missing) or None,
            "As_mesh": np.nan if missing else min(bars.area for _, bars in layers),
        }
