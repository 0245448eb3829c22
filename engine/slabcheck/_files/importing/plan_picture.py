"""A picture of imported plans, which are mappings in the model's names and units."""

import math
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from slabcheck._basics.safe_text import visible
from slabcheck._files.importing.plan_summary import drops_of, plan_summary
from slabcheck._notation.display import SI, Display
from slabcheck.model.plan_layout import Shape, disc, lines_of, polygons_of, rectangle

_STYLES: dict[str, dict[str, Any]] = {
    "slab": {"facecolor": "#eaf1f8", "edgecolor": "#12355b", "linewidth": 1.2, "zorder": 0.5},
    "zone": {"facecolor": "#f6e3a880", "edgecolor": "#8a6d00", "linewidth": 0.6, "linestyle": "--"},
    "opening": {"facecolor": "white", "edgecolor": "#7b3294", "linewidth": 1.0, "hatch": "xx"},
    "beam": {"facecolor": "#a6dba0", "edgecolor": "#1b7837", "linewidth": 0.5},
    "wall": {"facecolor": "#f4a582", "edgecolor": "#b2182b", "linewidth": 0.5},
    "column": {"facecolor": "#0b4fa8", "edgecolor": "#0b4fa8", "linewidth": 0.5},
}
_LEFT_OUT, _BACKGROUND, _LOAD, _UNRESOLVED = "#606060", "#c4c4c4", "#e08214", "#ff00a8"


def draw_plans(
    plans: Sequence[Mapping[str, Any]],
    path: Path,
    left_out: Sequence[Shape] = (),
    background: Sequence[Shape] = (),
    unresolved: Mapping[str, Sequence[Shape]] | None = None,
    display: Display = SI,
) -> None:
    """Draw a panel for each plan, and one for the whole source if an unused shape lies outside all plans."""
    views = [_view([shapely.Polygon(plan["outline"])]) for plan in plans]
    left_out = [shape for shape in left_out if not shape.is_empty]
    seen = shapely.union_all(views)
    panels = len(plans) + any(not seen.intersects(shape) for shape in left_out)
    across = math.ceil(math.sqrt(panels))
    down = math.ceil(panels / across)
    side = 11 if panels == 1 else 7
    proportion = float(np.clip(max(_proportion(view) for view in views), 0.45, 1.2))
    size = (side * across, (side * proportion + 0.5) * down + 0.5)
    figure = Figure(figsize=size, dpi=min(130, 6000 / max(size)), layout="constrained")
    for number, (plan, view) in enumerate(zip(plans, views, strict=True), 1):
        axes = figure.add_subplot(down, across, number)
        _draw_plan(axes, plan, with_ids=True)
        loads = [shapely.LineString([one["start"], one["end"]]) for one in plan.get("line_loads", ())]
        loads += [shapely.Point(one["x"], one["y"]) for one in plan.get("point_loads", ())]
        _draw_shapes(axes, [shape for shape, _ in drops_of(plan)], view, _STYLES["column"]["edgecolor"], 0.8, 2)
        _draw_shapes(axes, loads, view, _LOAD, 2.0, 2.8)
        _draw_shapes(axes, (unresolved or {}).get(plan["id"], ()), view, _UNRESOLVED, 1.6, 3)
        _finish(axes, f"{plan['id']}: {plan_summary(plan, display)}", view, left_out, background)
    if panels > len(plans):
        axes = figure.add_subplot(down, across, panels)
        for plan in plans:
            _draw_plan(axes, plan, with_ids=False)
        _finish(axes, "All that was read", _view([*views, *left_out]), left_out, background)
    for axes in figure.axes:
        _add_scales(axes, display)
    keys = [Patch(label=name, **style) for name, style in _STYLES.items()]
    others = (
        {"load": _LOAD, "unresolved": _UNRESOLVED}
        if unresolved
        else {"not used": _LEFT_OUT, "other layers": _BACKGROUND}
    )
    keys += [Patch(label=name, color=colour) for name, colour in others.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(path, format="png")


def _view(shapes: Sequence[Shape]) -> Shape:
    box = shapely.box(*shapely.total_bounds(shapes))
    return box.buffer(max(1.0, box.length / 80), join_style="mitre")


def _proportion(view: Shape) -> float:
    left, bottom, right, top = view.bounds
    return (top - bottom) / (right - left)


def _footprint(noun: str, part: Mapping[str, Any]) -> Shape:
    if "outline" in part:
        return shapely.Polygon(part["outline"])
    if noun != "column":
        width = part.get("thickness") or part.get("width") or 50
        return shapely.LineString([part["start"], part["end"]]).buffer(width / 2000, cap_style="flat")
    centre, size = (part["x"], part["y"]), part.get("c_x", 100) / 1000
    if part.get("shape") == "circle":
        return disc(centre, size)
    return rectangle(centre, size, part.get("c_y", 1000 * size) / 1000, part.get("angle", 0.0))


def _draw_plan(axes: Axes, plan: Mapping[str, Any], with_ids: bool) -> None:
    for noun, style in _STYLES.items():
        parts = [{"outline": plan["outline"]}] if noun == "slab" else plan.get(f"{noun}s", ())
        shapes = [_footprint(noun, part) for part in parts]
        axes.add_collection(PolyCollection([shapely.get_coordinates(shape) for shape in shapes], **style))
        if noun in ("wall", "beam"):
            lines = [[part["start"], part["end"]] for part in parts]
            axes.add_collection(LineCollection(lines, colors=style["edgecolor"], linewidths=0.6))
        for part, shape in zip(parts, shapes, strict=True):
            if with_ids and part.get("id"):
                is_area = "outline" in part
                axes.annotate(
                    visible(str(part["id"])),
                    shape.bounds[2:] if noun == "column" else shape.centroid.coords[0],
                    xytext=(0, 0) if is_area else (1, 1) if noun == "column" else (5, 5),
                    textcoords="offset points",
                    ha="center" if is_area else "left",
                    color=style["edgecolor"],
                    fontsize=8,
                    parse_math=False,
                    in_layout=False,
                    bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.5, "alpha": 0.75},
                )


def _draw_shapes(axes: Axes, shapes: Sequence[Shape], view: Shape, colour: str, width: float, order: float) -> None:
    every = np.array(shapes, dtype=object)
    near = every[shapely.intersects(view, every)]
    lines = [*lines_of(near), *lines_of(shapely.boundary(np.array(polygons_of(near), dtype=object)))]
    corners = [shapely.get_coordinates(line) for line in lines]
    axes.add_collection(LineCollection(corners, colors=colour, linewidths=width, zorder=order))
    if points := [shape.coords[0] for shape in near if shape.geom_type == "Point"]:
        axes.plot(*zip(*points, strict=True), "x", color=colour, zorder=order)


def _finish(axes: Axes, title: str, view: Shape, left_out: Sequence[Shape], background: Sequence[Shape]) -> None:
    _draw_shapes(axes, background, view, _BACKGROUND, 0.5, 0.8)
    _draw_shapes(axes, left_out, view, _LEFT_OUT, 1.4, 2.5)
    left, bottom, right, top = view.bounds
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    axes.set_title(visible(title), fontsize=10, parse_math=False)


def _add_scales(axes: Axes, display: Display) -> None:
    """The shapes are in m, so round numbers of another unit need their own ticks."""
    size = display.size("m")
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        low, high = (float(end) / size for end in axis.get_view_interval())
        ticks = [one for one in MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(low, high) if low <= one <= high]
        axis.set_ticks([one * size for one in ticks], [f"{one + 0.0:.10g}" for one in ticks], fontsize=8)
        axis.set_label_text(f"{name} [{display.unit('m')}]")
