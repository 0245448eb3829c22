"""A perimeter as straight segments, for what has no closed form: openings, and integrals along its length."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal

import numpy as np

Corners = Literal["round", "square", "chamfered"]
Opening = tuple[Any, ...]
"""Its centre's x and y and its sizes along them; or, for any other shape, its corners."""

# Chords of 3° are 0.01 % shorter than their arc.
_TURN = np.linspace(0, math.pi / 2, 31)
_CORNERS = {
    "round": np.column_stack([np.cos(_TURN), np.sin(_TURN)]),
    "square": np.array([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]),
    "chamfered": np.array([[1.0, 0.0], [0.0, 1.0]]),
}
_QUADRANTS = ((1, 1), (-1, 1), (-1, -1), (1, -1))


@dataclass(frozen=True)
class Shadows:
    """How a code lets openings shorten a perimeter: by the part between their tangents from the column's centre."""

    reach: Any
    """Openings farther than this from the support do not count; in mm."""
    widen: bool = False
    """Whether an opening that points at the column counts as √(l1·l2) wide."""


@dataclass(frozen=True)
class Outline:
    """A perimeter as straight segments. Its integrals are plain arrays: name each with `Perimeter.integrated`."""

    start: np.ndarray
    end: np.ndarray

    @cached_property
    def _lengths(self) -> np.ndarray:
        return np.linalg.norm(self.end - self.start, axis=2)

    @cached_property
    def length(self) -> np.ndarray:
        return self._lengths.sum(axis=1)

    @cached_property
    def centroid(self) -> np.ndarray:
        """Of shape (2, rows)."""
        return np.einsum("rs,rsa->ar", self._lengths, (self.start + self.end) / 2) / self.length

    @cached_property
    def _about_centroid(self) -> tuple[np.ndarray, np.ndarray]:
        centroid = self.centroid.T[:, None, :]
        return self.start - centroid, self.end - centroid

    def first_moment(self, axis: int) -> np.ndarray:
        a, b = (ends[..., axis] for ends in self._about_centroid)
        crosses = a * b < 0
        mean_distance = np.where(crosses, (a**2 + b**2) / np.where(crosses, 2 * abs(a - b), 1), abs(a + b) / 2)
        return (self._lengths * mean_distance).sum(axis=1)

    def second_moment(self, first: int, second: int) -> np.ndarray:
        """∫x·x dl, ∫x·y dl or ∫y·y dl about the centroid. The axes are 0 and 1."""
        start, end = self._about_centroid
        middle, run = (start + end) / 2, end - start
        products = middle[..., first] * middle[..., second] + run[..., first] * run[..., second] / 12
        return (self._lengths * products).sum(axis=1)

    def length_along(self, axis: int) -> np.ndarray:
        """∫cos² dl: all of a side that runs along the axis, and none of one across it."""
        return ((self.end - self.start)[..., axis] ** 2 / np.maximum(self._lengths, 1e-9)).sum(axis=1)

    def peak(self, mean: Any, slope_x: Any, slope_y: Any) -> np.ndarray:
        """The largest magnitude along the outline of a plane with this value at the centroid."""
        x, y = self.place_of_peak(mean, slope_x, slope_y)
        return np.abs(mean + slope_x * x + slope_y * y)

    def place_of_peak(self, mean: Any, slope_x: Any, slope_y: Any) -> np.ndarray:
        """Where that peak is, from the centroid. Of shape (2, rows)."""
        points = np.concatenate(self._about_centroid, axis=1)
        mean, slope_x, slope_y = (np.reshape(value, (-1, 1)) for value in (mean, slope_x, slope_y))
        index = abs(mean + slope_x * points[..., 0] + slope_y * points[..., 1]).argmax(axis=1)
        return np.take_along_axis(points, index[:, None, None], axis=1)[:, 0].T


def outline(
    size: Sequence[Any],
    is_round: bool,
    offset: Any,
    corners: Corners,
    edge: Sequence[Any],
) -> Outline:
    """The line at `offset` round a support, run out to the free edge along each axis whose `edge` is not None."""
    columns = (*size, offset, *(0.0 if one is None else one for one in edge))
    size_x, size_y, offset, edge_x, edge_y = np.broadcast_arrays(*map(np.atleast_1d, columns))
    half = np.column_stack([size_x, size_y]) / 2
    core, radius = (0 * half, offset + size_x / 2) if is_round else (half, offset)
    far_x, far_y = core[:, 0] + radius, core[:, 1] + radius
    template = _CORNERS["round" if is_round else corners]

    def bend(quadrant: int) -> np.ndarray:
        turned = template if quadrant % 2 == 0 else template[::-1]
        return (core[:, None, :] + radius[:, None, None] * turned) * _QUADRANTS[quadrant]

    def end(x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return np.column_stack([x, y])[:, None, :]

    if edge[0] is not None and edge[1] is not None:
        parts = [end(far_x, -edge_y), bend(0), end(-edge_x, far_y)]
    elif edge[0] is not None:
        parts = [end(-edge_x, -far_y), bend(3), bend(0), end(-edge_x, far_y)]
    elif edge[1] is not None:
        parts = [end(far_x, -edge_y), bend(0), bend(1), end(-far_x, -edge_y)]
    else:
        parts = [*map(bend, range(4)), bend(0)[:, :1]]
    lines = np.concatenate(parts, axis=1)
    return Outline(lines[:, :-1], lines[:, 1:])


def stacked(rows: Sequence[np.ndarray]) -> Outline:
    """From each row's segments. Rows with fewer are filled up with segments of no length."""
    # Load cases and trial layouts share one traced perimeter, which is filled up only once.
    count, distinct = max(map(len, rows)), {id(row): row for row in rows}
    filled = {key: np.concatenate([row, np.tile(row[0, 0], (count - len(row), 2, 1))]) for key, row in distinct.items()}
    segments = np.array([filled[id(row)] for row in rows])
    return Outline(segments[:, :, 0], segments[:, :, 1])


def shadowed(
    whole: Outline, size: Sequence[Any], is_round: bool, openings: tuple[Opening, ...], shadows: Shadows
) -> Outline:
    """What is left of a perimeter round a support of this size, where openings hide parts of it."""
    segments = np.stack([whole.start, whole.end], axis=2)
    if not np.isfinite(segments).all():
        return whole
    size_x, size_y, reach, rows = np.broadcast_arrays(
        *map(np.atleast_1d, (*size, shadows.reach)), np.arange(len(segments))
    )
    return stacked(
        [
            _outside_shadows(segments[row].tobytes(), _near(openings, x / 2, y / 2, is_round, within), shadows.widen)
            for row, x, y, within in zip(rows, size_x, size_y, reach, strict=True)
        ]
    )


def corners_of(opening: Opening) -> np.ndarray:
    if isinstance(opening[0], tuple):
        return np.array(opening)
    return np.array(opening[:2]) + np.array(_QUADRANTS) * opening[2:] / 2


@lru_cache(maxsize=4096)
def _near(
    openings: tuple[Opening, ...], half_x: float, half_y: float, is_round: bool, reach: float
) -> tuple[Opening, ...]:
    import shapely

    core = shapely.Point(0, 0) if is_round else shapely.box(-half_x, -half_y, half_x, half_y)
    return tuple(
        one for one in openings if not core.distance(shapely.Polygon(corners_of(one))) - is_round * half_x > reach
    )


@lru_cache(maxsize=1024)
def _outside_shadows(segments: bytes, openings: tuple[Opening, ...], widen: bool) -> np.ndarray:
    """The segments, of shape (segments, 2, 2), that no opening hides from the centre."""
    import shapely

    ends = np.frombuffer(segments).reshape(-1, 2, 2)
    points, far = ends[:, 0], 4 * abs(ends).max()
    left = shapely.multilinestrings(shapely.linestrings(ends))
    for opening in openings:
        left = left.difference(shapely.Polygon([(0, 0), *(far * ray for ray in _rays(opening, widen))]))
    pieces = [shapely.get_coordinates(piece) for piece in shapely.get_parts(left) if not piece.is_empty]
    if not pieces:
        return np.tile(points[0], (1, 2, 1))
    return np.concatenate([np.stack([piece[:-1], piece[1:]], axis=1) for piece in pieces])


def _rays(opening: Opening, widen: bool) -> np.ndarray:
    """Unit vectors that fan out from one tangent of the opening to the other."""
    corners = corners_of(opening) @ (1, 1j)
    bearings = np.unwrap(np.angle(corners))
    if widen:
        middle = (bearings.min() + bearings.max()) / 2
        bearings = np.append(bearings, middle + np.angle(_widened(opening) * np.exp(-1j * middle)))
    angles = np.linspace(bearings.min(), min(bearings.max(), bearings.min() + 6.28), 9)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _widened(opening: Opening) -> np.ndarray:
    """Corners that make it √(l1·l2) wide, where its length l1 points at the support."""
    if not isinstance(opening[0], tuple):
        x, y, size_x, size_y = opening
        gap_x, gap_y, mean = abs(x) - size_x / 2, abs(y) - size_y / 2, math.sqrt(size_x * size_y)
        return corners_of((x, y, max(size_x, mean * (gap_y >= gap_x)), max(size_y, mean * (gap_x >= gap_y)))) @ (1, 1j)
    import shapely

    box = shapely.get_coordinates(shapely.Polygon(opening).oriented_envelope)[:4] @ (1, 1j)
    side = (box[1] - box[0]) / abs(box[1] - box[0])
    centre = box.mean() / side
    return _widened((centre.real, centre.imag, abs(box[1] - box[0]), abs(box[2] - box[1]))) * side
