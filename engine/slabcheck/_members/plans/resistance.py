"""Resistance against demand along a line through the place where a plan's ending bars are used most."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from slabcheck._members.analysis import shared_columns
from slabcheck._members.anchorage import negligible_moment
from slabcheck._members.curtailment import ResistanceDiagram, shifted_moments
from slabcheck._members.plans.analysed import AnalysedPlan
from slabcheck._members.plans.bending import GoverningCut, PlanBending
from slabcheck._members.plans.bending_cuts import GIVEN
from slabcheck._members.plans.cuts import Cuts, straight_lines
from slabcheck._members.plans.envelope import MomentEnvelope
from slabcheck._members.plans.faces import balanced_stretches, to_faces
from slabcheck._members.plans.places import PlanPlaces
from slabcheck._members.plans.redistribution import Combinations
from slabcheck.model.layers import FACES, Face
from slabcheck.model.plan_layout import lines_of

_STATIONS = 121
_REACH = 0.75  # of the span, to each side


class FaceProfile(NamedTuple):
    """One face at each station. The steel is not shifted, since engineers draw the shift in the moments."""

    moments: np.ndarray
    As: np.ndarray
    d: np.ndarray


def diagram_of(
    plan: AnalysedPlan, name: str, axis: int, x: np.ndarray, supports: Mapping[str, float], faces: list[FaceProfile]
) -> ResistanceDiagram:
    shared, by_face = shared_columns(plan.plan), dict(zip(FACES, faces, strict=True))
    shifts = {face: plan.development.layers[face, axis].largest_shift for face in FACES}
    return ResistanceDiagram(
        name,
        x,
        supports,
        {face: one.moments for face, one in by_face.items()},
        {face: shifted_moments(x, one.moments, shifts[face]) for face, one in by_face.items()},
        {face: pd.DataFrame({"As": one.As, "d": one.d}).assign(**shared) for face, one in by_face.items()},
    )


def plan_diagrams(combinations: Combinations) -> Iterator[ResistanceDiagram]:
    """Returns a diagram for each layer of bars that has ends."""
    plan = combinations.plan
    if not (plan.development.has_ends() and plan.plan.cover):
        return
    places = plan.structure.kept("places", lambda: PlanPlaces(plan.structure))
    cuts = [one for one in PlanBending(combinations, places).sections() if one.steel == "anchored"]
    for face, axis in (key for key, layer in plan.development.layers.items() if len(layer.ends)):
        own = [one for one in cuts if (one.face, one.axis, one.state) == (face, axis, GIVEN) and not one.is_service]
        if own:
            yield _through(combinations, max(own, key=lambda one: one.moment / max(one.columns["As"], 1.0)))


def _through(combinations: Combinations, governing: GoverningCut) -> ResistanceDiagram:
    """The means are over the width of the governing cut. Distances are from that cut."""
    plan, axis, origin = combinations.plan, governing.axis, governing.point
    layout, structure, way = plan.layout, plan.structure, np.eye(2)[axis]
    reach = _REACH * float(structure.local_spans(origin[None])[0])
    pieces = lines_of(straight_lines(origin, way, reach)[0].intersection(layout.slab))
    ends = (shapely.get_coordinates(min(pieces, key=shapely.Point(origin).distance)) - origin) @ way
    x, supports = np.union1d(np.linspace(ends.min(), ends.max(), _STATIONS)[1:-1], [0.0]), {}
    for number, column in enumerate(layout.columns):
        offset, half = column.centre - origin, to_faces(layout, number)
        if abs(offset[1 - axis]) < governing.width / 2 + half[1 - axis] and x[0] - half[axis] < offset[axis] < x[-1]:
            x, supports[column.name] = x[(np.abs(x - offset[axis]) >= half[axis]) | (x == 0)], float(offset[axis])
    lines = straight_lines(origin + np.outer(x, way), way[::-1], governing.width / 2)
    cuts = Cuts.along(lines, layout.slab, layout.h / 2)
    faces = balanced_stretches(structure, cuts, np.full(len(x), axis))
    envelope = MomentEnvelope(plan.basic, cuts.moment_rows(plan.basic.solution.solver, faces), np.full(len(cuts), axis))
    added, means = envelope.ordered(combinations.residuals(envelope.rows)), cuts.line_means(len(x))
    makeups, drawn = structure.slab.at(cuts.points), np.unique(cuts.lines)

    def profile(face: Face) -> FaceProfile:
        checked, unshifted = (plan.development.at(cuts.points, face, axis, use) for use in ("bending", "service"))
        by_case = [
            means @ envelope.for_bars(face, one, added[..., n], checked.twist_share)
            for n, one in enumerate(combinations.factors)
        ]
        m, is_bare = np.max(by_case, axis=0), means @ ((checked.provided > 0) & ~checked.is_fading) == 0
        m[is_bare & (m < negligible_moment(plan.plan, np.array(governing.makeup.h)))] = 0.0
        caps = plan.code.counts_shear_caps
        d = structure.slab.values(makeups, lambda one: one.depth(face, axis) + one.added_depth(face, caps))
        is_unknown = structure.slab.values(makeups, lambda one: one.bars(face, axis) is None)
        As = means @ np.where(is_unknown, np.nan, unshifted.area)
        return FaceProfile(m.clip(0)[drawn], As[drawn], (means @ d)[drawn])

    name = f"{governing.face}_{'xy'[axis]} from {layout.coordinates(origin)}, as means over {governing.width:.2f} m"
    return diagram_of(plan, name, axis, x[drawn], supports, list(map(profile, FACES)))
