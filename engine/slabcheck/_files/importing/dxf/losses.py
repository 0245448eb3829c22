"""What was not used, and would make a plan weaker or load it more. The plan lists it as unresolved."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely

from slabcheck._files.importing.building.floors import listed
from slabcheck._files.importing.dxf.account import Account
from slabcheck._files.importing.dxf.figures import Figure, at, shapes_of
from slabcheck._files.importing.dxf.layers import Layers
from slabcheck._files.importing.dxf.loops import NOT_CLOSED
from slabcheck._files.importing.plan_summary import touching_groups
from slabcheck.model.plan_layout import Shape

NO_SUPPORT = "an outline without a column or wall under it"
BESIDE = "not under or in a slab"
_JOINT = 0.3  # m: a balcony may be drawn beyond a thermal break
_SMALLEST_BALCONY = 0.5  # m²
_MAY_BE_AN_AREA = re.compile(r"region|3D solid|mesh|polyline|body|.*surface|acad proxy.*|aec.*|missing block|damaged.*")


def losses(slab: Shape, layers: Layers, account: Account, tolerance: float) -> list[str]:
    places: dict[str, list[str]] = defaultdict(list)
    for what, figure in _suspects(slab, layers, account.unused, tolerance):
        if figure.shape.is_empty:
            places[f"{what}, on the layer '{figure.layer}'"].append("at an unknown place")
        elif figure.kind == "missing block" or slab.distance(figure.shape) <= _JOINT:
            places[f"{what}, on the layer '{figure.layer}'"].append(at(figure.shape))
    return [f"{what}: {listed(own)}" for what, own in places.items()]


def _suspects(
    slab: Shape, layers: Layers, unused: Sequence[tuple[Figure, str]], tolerance: float
) -> Iterator[tuple[str, Figure]]:
    edges = []
    for figure, reason in unused:
        is_zone, roles = figure.layer in layers.zones, layers.roles_of(figure.layer)
        if not (figure.is_line or figure.is_fill) and _MAY_BE_AN_AREA.fullmatch(figure.kind):
            # A polyline without a length is a point; a mesh has no place.
            is_dot = figure.kind == "polyline" and not figure.shape.is_empty
            if not is_dot and (is_zone or {"outline", "openings"} & set(roles)):
                yield f"An object that cannot be read ({figure.kind}), which may be an opening or a zone", figure
        elif reason == NO_SUPPORT or (is_zone and reason == BESIDE):
            yield "An area beside the slab, such as a balcony, which is left out with its load", figure
        elif reason == NOT_CLOSED and is_zone:
            yield "A zone that is not closed, which is left out", figure
        elif reason == NOT_CLOSED and "outline" in roles:
            edges.append(figure)
    for group in touching_groups(shapes_of(edges), 5 * tolerance):
        hull = shapely.GeometryCollection([edges[index].shape for index in group]).convex_hull
        if hull.difference(slab).area > max(_SMALLEST_BALCONY, hull.area / 2):
            yield "An edge beside the slab that is not closed, which may be a balcony", edges[group[0]].with_shape(hull)
