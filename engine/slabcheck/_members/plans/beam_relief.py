"""How much of a column's reaction its beams carry, so that it does not punch the slab."""

from dataclasses import dataclass

import numpy as np
import shapely

from slabcheck._members.plans.cuts import Cuts
from slabcheck._members.plans.loads import BasicLoads
from slabcheck._members.plans.sites import Site
from slabcheck._members.plans.structure import Structure
from slabcheck.model.plan_layout import NEAR, Shape, lines_of, turned

_WIDEST_GAP = 120  # degrees, between two beams that enclose the slab between them
_BESIDE_BEAM = 54  # degrees; a narrower wedge of slab, such as a small overhang, hangs on the beam
_WAYS = 19
_MINIMUM_IN_SLAB = 0.1  # of the reaction
_BEAMS_SHARE_OF_MOMENT = 0.85  # ACI 318-14 8.10.5.7


@dataclass(frozen=True)
class Relief:
    force: float = 1.0
    """The share of the reaction for which the slab is checked."""
    moments: tuple[float, float] = (1.0, 1.0)
    has_beams: bool = False
    has_stiff_beam: bool = False
    """Whether α_f·l_2/l_1 is at least 1 for some beam. With weaker ones, the rules for a flat slab's bars apply."""
    is_from_slab_shear: bool = False
    """Whether `force` is the slab's own shear beside the beams. No code or published example confirms that method."""


@dataclass(frozen=True)
class _Arm:
    direction: np.ndarray
    share: float
    """α_f·l_2/l_1, at most 1."""
    shear: float
    width: float
    footprint: Shape


def relief_of(structure: Structure, basic: BasicLoads, site: Site, distance: float) -> Relief:
    """Returns the relief, for a control perimeter at `distance` times d.

    Beams on all sides take ACI 318's share; otherwise each takes that share of its plate shear.
    """
    arms = _arms(structure, basic, site)
    if not arms:
        return Relief()
    support, d = site.support, site.makeup.d
    V = basic.solution.column_reactions()[list(site.members), 0].sum()
    force = 1.0
    if V > 0:
        # The force that remains in the slab crosses only the part of the perimeter beside the beams.
        perimeter = support.shape.buffer(d / 2, join_style="mitre").exterior.intersection(structure.layout.slab).length
        beside = max(1 - sum(arm.share * arm.width for arm in arms) / perimeter, 0.1)
        force = float(np.clip((1 - sum(arm.share * arm.shear for arm in arms) / V) / beside, 0.01, 1.0))
    if _encloses(structure, site, arms):
        force = min(force, 1 - min(arm.share for arm in arms))
    x, y = (
        min(
            force,
            1
            - _BEAMS_SHARE_OF_MOMENT
            * max(arm.share * turned(arm.direction, -support.angle)[axis] ** 2 for arm in arms),
        )
        for axis in (0, 1)
    )
    # Stiff beams cannot be punched through, and also take what they collect close to the column.
    are_stiff = V > 0 and force and all(arm.share == 1 for arm in arms)
    in_slab = _shear_beside_beams(structure, basic, site, arms, distance) if are_stiff else None
    lowest = force if in_slab is None else min(force, max(in_slab / V, _MINIMUM_IN_SLAB))
    return Relief(lowest, (x, y), True, any(arm.share == 1 for arm in arms), lowest < force)


def _shear_beside_beams(
    structure: Structure, basic: BasicLoads, site: Site, arms: list[_Arm], distance: float
) -> float | None:
    """Returns the force with which the whole perimeter has the mean shear of its worst part between two beams."""
    layout, d, solution = structure.layout, site.makeup.d, basic.solution
    if any(one.head or one.drop or one.collar for one in (layout.columns[number].given for number in site.members)):
        return None  # Several perimeters would each need their own force.
    inside = site.outermost.buffer(distance * d)
    ring, beams = shapely.LineString(inside.exterior), shapely.union_all([arm.footprint for arm in arms])
    framing = [
        beam.placed.footprint
        for beam in structure.beams
        if beam.placed.footprint.intersects(beams.intersection(inside.buffer(beam.placed.width)))
        and not beam.is_band_at(site.support.shape)
        and any(line.distance(inside) < beam.placed.width for line in beam.stiff_lengths())
    ]
    beams = shapely.union_all([beams, *framing])
    others = [beam.placed.footprint for beam in structure.beams]
    others += [shapely.Point(load.centre) for load in layout.point_loads] + [load.line for load in layout.line_loads]
    if shapely.intersects(others, inside.difference(beams.union(site.outermost).buffer(NEAR))).any():
        return None  # The slab's shear does not show what another beam, such as a wide one, or a near load brings.
    beside = shapely.MultiLineString(lines_of(ring.intersection(layout.slab.difference(beams))))
    if not (parts := [part for part in lines_of(shapely.line_merge(beside)) if part.length > d]):
        return None
    cuts = Cuts.along(parts, layout.slab.buffer(NEAR), d / 4)
    outward = np.sign(((cuts.points - site.support.centre) * cuts.normals).sum(axis=1))
    forces = outward * cuts.lengths * (cuts.shear_rows(solution.solver, d / 2) @ solution.unknowns.sum(axis=1))
    means = np.bincount(cuts.lines, forces) / np.bincount(cuts.lines, cuts.lengths)
    # ACI 318's critical section has square corners, and so is the longest of those at d/2.
    whole = site.outermost.buffer(distance * d, join_style="mitre").exterior if distance < 1 else ring
    return float(np.abs(means).max() * whole.intersection(layout.outline).length)


def _arms(structure: Structure, basic: BasicLoads, site: Site) -> list[_Arm]:
    shape, arms = site.support.shape, []
    unknowns = basic.solution.unknowns.sum(axis=1)
    for (beam, ends), (_, _, shear) in zip(structure.beam_pieces, basic.solution.solver.beams, strict=True):
        placed = beam.placed
        if shapely.LineString(ends).distance(shape) > placed.width / 4 or beam.is_band_at(shape):
            continue
        along = (shapely.get_coordinates(shape) - ends[0]) @ placed.tangent
        at = float((site.support.centre - placed.ends[0]) @ placed.tangent)
        for sense, face in ((1, along.max()), (-1, along.min())):
            beyond = sense * (shear.distances - face)
            if (near := (beyond > 0) & (beyond < 2 * beam.depth)).any() and beyond.max() > beam.depth:
                force = sense * np.average(shear.forces(unknowns)[near], weights=shear.weights[near])
                share = min(beam.stiffness_ratio(at, sense), 1.0)
                arms.append(_Arm(sense * placed.tangent, share, force, placed.width, placed.footprint))
    return arms


def _encloses(structure: Structure, site: Site, arms: list[_Arm]) -> bool:
    """Returns whether all slab around the column lies between two beams."""
    bearings = np.sort([np.degrees(np.arctan2(*arm.direction[::-1])) for arm in arms])
    gaps = np.diff(bearings, append=bearings[0] + 360)
    reach = max(site.support.size) + max(arm.width for arm in arms) + 4 * site.makeup.d
    open_ways = [
        start + angle
        for start, gap in zip(bearings, gaps, strict=True)
        if gap > _WIDEST_GAP
        for angle in np.linspace(_BESIDE_BEAM, gap - _BESIDE_BEAM, _WAYS)
    ]
    return not any(
        shapely.contains_xy(structure.layout.slab, *(site.support.centre + turned((reach, 0), way)))
        for way in open_ways
    )
