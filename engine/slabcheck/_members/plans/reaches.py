"""The columns of a plan whose own top bars end, for a code that prescribes their length."""

from collections.abc import Iterator

import numpy as np
import shapely

from slabcheck._members.plans.analysed import AnalysedPlan, Row
from slabcheck._members.plans.column_steel import points_across
from slabcheck._members.plans.makeup import has_drop_panel
from slabcheck.model.plan_layout import NEAR


def reach_rows(plan: AnalysedPlan) -> Iterator[Row]:
    """Returns a row for each span in which some of a column strip's steel ends. Bending checks the steel beyond."""
    structure, layout = plan.structure, plan.layout
    for site, column in zip(plan.sites.at_columns, layout.columns, strict=True):
        if not (reach := column.given.top_reach) or site.kind != "column" or plan.relief(site).has_stiff_beam:
            continue
        spans = [structure.bays.spans_from(column.footprint, along) for along in np.eye(2)]
        half_strip = min(max(own) or np.inf for own in spans) / 4
        sizes, has_drop = (
            np.ptp(shapely.get_coordinates(column.bearing), axis=0),
            has_drop_panel(layout, structure.bays, column),
        )
        for axis, sense, span in (
            (a, s, span) for a in (0, 1) for s, span in zip((-1, 1), spans[a], strict=True) if span
        ):
            points = points_across(structure, column.centre, axis, -half_strip, half_strip)
            beyond = points + sense * (sizes[axis] / 2 + reach + NEAR) * np.eye(2)[axis]
            layer = plan.development.layers["top", axis]
            whole, further = (layer.areas(structure.slab.at(one), as_drawn=True) for one in (points, beyond))
            if (continuing := np.minimum(whole, further).sum()) < whole.sum() * (1 - 1e-9):
                yield {
                    "location": site.name,
                    "strip": "column",
                    "drops": has_drop,
                    "reach": reach,
                    "clear_span": max(spans[axis]) - sizes[axis],
                    "meeting": (span - sizes[axis]) / 2,
                    "d": site.makeup.depth("top", axis) if site.makeup.cover else None,
                    "continuing_share": continuing / whole.sum(),
                }
