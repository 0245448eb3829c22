"""The places at which a connection can punch: round the column, and outside its head and its drop."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from slabcheck.formula import UNCONFIRMED, Array, step
from slabcheck.geometry import ACROSS, AXES, Axis, Shadows, Support
from slabcheck.points import ConnectionPoint
from slabcheck.rules import Verdict


@dataclass(frozen=True, eq=False)
class PunchingZone:
    """One place at which a connection can punch, with the support and the depths that apply there."""

    c: ConnectionPoint
    """The connection."""
    support: Support
    """The column, head or drop, for `shortest_perimeter`."""
    added_depth: Array | None = None
    """The depth that a drop or head adds here, if any."""
    name: str = ""
    """A sentence that tells the zones apart, or empty."""
    can_be_reinforced: bool = True
    """Whether punching reinforcement counts in this zone."""
    is_enlarged: bool = False
    """Whether the support is a head or a drop."""
    has_bearing_face: bool = True
    """Whether the slab bears on the support's face. It does not at the edge of a drop."""
    embedment: Array | None = None
    """From the soffit up to the level on which the slab bears."""

    def _deepened(self, symbol: str, depth: Array) -> Array:
        if self.added_depth is None:
            return depth
        return step(f"{symbol},H", depth + self.added_depth, "mm", "With the depth of the drop or head")

    @cached_property
    def d(self) -> Array:
        """The mean effective depth, with any drop or head."""
        return self._deepened("d", self.c.d)

    @cached_property
    def h(self) -> Array:
        """The thickness, with any drop or head."""
        return self._deepened("h", self.c.h)

    @cached_property
    def depth(self) -> dict[Axis, Array]:
        """The effective depth by axis, with any drop or head."""
        return {"x": self._deepened("d_x", self.c.d_x), "y": self._deepened("d_y", self.c.d_y)}

    @cached_property
    def d_v(self) -> Array:
        """The depth that carries shear: d, less any large duct, and down to the level on which the slab bears."""
        d_v = self.d
        if self.c.has("duct"):
            self.c.assume("A duct larger than d/6 is deducted from the sheared depth in every code, as in SIA 262.")
            duct = self.c.duct
            d_v = step("d_v", d_v - np.where(duct > self.d / 6, duct, 0.0), "mm", "Depth that carries shear")
        if self.embedment is None:
            return d_v
        self.c.assume("In every code the sheared depth ends at the level on which the slab bears, as in SIA 262.")
        if self.embedment > 0.75 * d_v:
            self.c.outside_scope("The slab bears on less than a quarter of its depth. Check embedment.")
            return d_v / 4
        return step("d_v,ef", d_v - self.embedment, "mm", "Depth above the level on which the slab bears")

    @property
    def top_steel(self) -> tuple[Array, Array, Array, Array]:
        """A_s,x, d_x, A_s,y and d_y."""
        return self.c.As_x, self.depth["x"], self.c.As_y, self.depth["y"]

    @property
    def is_reinforced(self) -> bool:
        """Whether this zone has punching reinforcement."""
        return self.can_be_reinforced and self.c.sw_kind is not None

    def with_name(self, verdict: Verdict) -> Verdict:
        """The verdict with the zone's name in its note."""
        return verdict.noting(self.name) if self.name else verdict


def is_wall(c: ConnectionPoint) -> bool:
    return str(c.position).startswith("wall")


def has_moments(c: ConnectionPoint) -> bool:
    return c.has("M_x") or c.has("M_x_G")


def inward_sign(c: ConnectionPoint, axis: Axis) -> int:
    """The sign that mirrors this axis so that its free edge lies on the negative side."""
    return -1 if getattr(c, f"free_{axis}") == f"+{axis}" else 1


def support_of(c: ConnectionPoint) -> Support:
    if is_wall(c):
        return _wall(c)
    is_round = c.shape == "circle"
    size: dict[Axis, Array] = {"x": c.c_x, "y": c.c_x if is_round else c.c_y}
    free = [axis for axis in AXES if getattr(c, f"free_{axis}")]
    if len(free) != {"interior": 0, "edge": 1, "corner": 2}.get(c.position):
        c.needs("a position and free edges that agree")
    overhangs = tuple(axis for axis in free if c.has(f"overhang_{axis}"))
    edge = {axis: size[axis] / 2 for axis in free}
    edge |= {axis: size[axis] / 2 + getattr(c, f"overhang_{axis}") for axis in overhangs}
    edge = {axis: step(f"a_{axis}", to, "mm", "From the column's centre to the free edge") for axis, to in edge.items()}
    x, y = (inward_sign(c, axis) for axis in AXES)
    slab, outlines = (
        tuple(tuple((x * a, y * b) for a, b in ring) for ring in rings)
        for rings in (c.slab_outline, c.opening_outlines)
    )
    # Read even where their outlines replace them: an input that a rule has not read stops it from passing.
    boxes = tuple((x * a, y * b, *sizes) for a, b, *sizes in c.openings)
    flush = tuple(axis for axis in free if axis not in overhangs)
    return Support(size, is_round, edge, overhangs, outlines or boxes, flush, slab)


def _wall(c: ConnectionPoint) -> Support:
    """A wall's end counts as an edge column, and its corner as a corner column. Both are 1.5·d long."""
    if c.openings:
        c.cannot_pass("Openings beside a wall's end or corner are left out: describe the floor as a plan.")
    c.assume("A wall carries shear over 1.5·d from its end or corner, and the given reaction acts on this part.")
    reach = 1.5 * c.d
    if c.position == "wall-corner":
        reach = step("c", reach, "mm", "Length of wall that counts")
        return Support({"x": reach, "y": reach}, False, {"x": reach / 2, "y": reach / 2}, flush=AXES)
    thickness = step("t", np.minimum(c.c_x, c.c_y), "mm", "Thickness of the wall")
    length = np.maximum(c.c_x, c.c_y)
    reach = step(
        "c", np.where(length > thickness, np.minimum(reach, length), reach), "mm", "Length of wall that counts"
    )
    return Support({"x": reach, "y": thickness}, False, {"x": reach / 2}, flush=("x",))


def punching_zones(
    c: ConnectionPoint, *, head_within_45_degrees: bool = True, knows_walls: bool = False
) -> list[PunchingZone]:
    """The zones to check, from the inside out: round the column, outside its head and outside its drop.

    With `head_within_45_degrees`, only that part of a head counts. Give `knows_walls` if the code has rules for the
    ends and corners of walls. Otherwise their results are unconfirmed.
    """
    support = support_of(c)
    if is_wall(c) and not knows_walls:
        c.rests_on(UNCONFIRMED)
    if c.edge_bars is False and (c.free_x or c.free_y):
        c.cannot_pass("With edge_bars: false, the top bars across the free edge are not anchored, and do not count.")
    if c.has("collar"):
        c.note("The steel collar is taken as a rigid support; its own strength is not checked.")
        sizes = (step(f"c_{axis},ef", support.size[axis] + 2 * c.collar, "mm", "Size with the collar") for axis in AXES)
        support = support.resized(next(sizes), next(sizes), support.is_round)
    has_drop = c.has("drop_depth")
    drop_depth = c.drop_depth if has_drop else None
    found = []
    if c.has("head_depth"):
        inner_depth = c.head_depth + drop_depth if drop_depth is not None else c.head_depth
        found.append(PunchingZone(c, support, inner_depth, "Inside the head.", can_be_reinforced=False))
        head = enlarged_support(c, support, "head")
        if head_within_45_degrees:
            title = "Size of the head within 45° of the column"
            x, y = (
                step(f"c_{a},ef", np.minimum(head.size[a], support.size[a] + 2 * c.head_depth), "mm", title)
                for a in AXES
            )
            head = head.resized(x, y, head.is_round)
        found.append(PunchingZone(c, head, drop_depth, "Outside the head.", is_enlarged=True))
    else:
        found.append(PunchingZone(c, support, drop_depth, "Inside the drop." if has_drop else ""))
    if c.has("embedment"):
        found[0] = replace(found[0], embedment=c.embedment)
    if has_drop:
        found.append(
            PunchingZone(
                c,
                enlarged_support(c, support, "drop"),
                None,
                "Outside the drop.",
                can_be_reinforced=False,
                is_enlarged=True,
                has_bearing_face=False,
            )
        )
    if support.openings and (c.has("e_x") or has_moments(c)):
        # An opening moves the perimeter's centroid, perhaps towards the reaction. That must never improve a result.
        whole = "Without the openings, which would reduce the eccentricity."
        found += [
            replace(one, support=replace(one.support, openings=()), name=f"{one.name} {whole}".strip()) for one in found
        ]
    return found


def has_all_openings(c: ConnectionPoint, support: Support) -> bool:
    """False where `punching_zones` has left the openings out."""
    return bool(support.openings) or not c.openings


def steel_along(c: ConnectionPoint, axis: Axis, layer: str = "As") -> Array:
    """The steel along one of the column's own axes. If it is rotated, the bars of both directions contribute."""
    own = getattr(c, f"{layer}_{axis}")
    if not c.has("angle"):
        return own
    share = np.cos(np.radians(c.angle)) ** 2
    area = share * own + (1 - share) * getattr(c, f"{layer}_{ACROSS[axis]}")
    return step(f"A_s,{axis}'", area, "mm²/m", "Steel along the column's own axis")


def enlarged_support(c: ConnectionPoint, column: Support, part: str) -> Support:
    size_x = getattr(c, f"{part}_size_x")
    if c.has(f"{part}_size_y"):
        return column.resized(size_x, getattr(c, f"{part}_size_y"), False)
    return column.resized(size_x, size_x, column.is_round)


def borrowed_shadows(zone: PunchingZone) -> Shadows | None:
    """For a code whose own rule for openings is not known."""
    if not zone.support.openings:
        return None
    zone.c.assume("This code's rule for openings is not known: those within 6·d count, as in EN 1992-1-1.")
    zone.c.rests_on(UNCONFIRMED)
    return Shadows(6 * zone.d, widen=True)


def declare_long_supports(zones: list[PunchingZone]) -> None:
    """For a code that counts the whole perimeter, however long the support."""
    for zone in zones:
        x, y = (zone.support.size[axis] for axis in AXES)
        if not is_wall(zone.c) and not zone.c.is_group and not zone.support.is_round and (x > 4 * y) | (y > 4 * x):
            zone.c.cannot_pass(
                "A support that is over four times as long as it is wide acts as a wall: check its ends as wall-end, "
                "or in a plan give it under walls."
            )
