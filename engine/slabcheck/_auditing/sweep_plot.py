"""A sweep as a picture: utilisation against the varied input, a line for each code."""

import math
from itertools import cycle
from pathlib import Path

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from slabcheck._auditing.sweep import Sweep
from slabcheck._basics.errors import Fault, InputError
from slabcheck._basics.safe_text import visible
from slabcheck._basics.saving import whole_file
from slabcheck._basics.status import Status

_MAXIMUM_MEMBERS = 24
_SHADE = "#fbe9c4"
_FAILS = "#c00000"
_HIGHEST = 3.0


def write_plot(sweep: Sweep, path: Path) -> None:
    members = list(sweep.table.groupby("member", sort=False))
    if len(members) > _MAXIMUM_MEMBERS:
        problem = f"{len(members)} members do not fit in one picture. Choose one with --member, or write a table."
        raise InputError(Fault(problem, file=str(path)))
    across = min(len(members), 2 if len(members) == 4 else 3)
    down = math.ceil(len(members) / across)
    # A dollar sign in an id is not a formula.
    with mpl.rc_context({"text.parse_math": False, "svg.fonttype": "none", "font.size": 9}):
        figure = Figure(figsize=(max(4.2 * across, 7.5), 3.2 * down + 1.2), layout="constrained")
        for number, (id, rows) in enumerate(members, 1):
            axes = figure.add_subplot(down, across, number)
            lines = _draw(axes, rows)
            axes.set(title=visible(str(id)), xlabel=sweep.heading, ylabel="Highest utilisation")
        hollow = Line2D([], [], color="grey", marker="o", markerfacecolor="white", linestyle="")
        hollow.set_label("hollow: something is not checked")
        shade = Patch(color=_SHADE, label="some codes fail and others do not")
        cross = Line2D([], [], color=_FAILS, marker="x", linestyle="", label="a check without a figure fails")
        has_cross = ((sweep.table["status"] == Status.FAIL) & (sweep.table["utilisation"] <= 1)).any()
        figure.legend(
            handles=[*lines, hollow, shade, *[cross] * bool(has_cross)],
            loc="outside lower center",
            ncols=2 if across == 1 else 3,
            frameon=False,
        )
        figure.suptitle("\n".join(map(visible, sweep.notes)), fontsize=8)
        with whole_file(path) as scratch:
            figure.savefig(scratch, dpi=150)


def _draw(axes: Axes, rows: pd.DataFrame) -> list[Line2D]:
    values = rows.drop_duplicates("value")
    numeric = pd.api.types.is_float_dtype(values["value"])
    x = values["value"].to_numpy(float) if numeric else np.arange(len(values), dtype=float)
    if not numeric:
        axes.set_xticks(x, [visible(str(value)) for value in values["value"]], rotation=30)
    order = np.argsort(x)
    x = x[order]
    edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    for number in np.flatnonzero(values["verdicts_part"].to_numpy()[order]):
        axes.axvspan(edges[number], edges[number + 1], color=_SHADE, linewidth=0)
    lines = []
    for (code, own), marker in zip(rows.groupby("code", sort=False), cycle("os^Dv<>ph"), strict=False):
        y = own["utilisation"].to_numpy()[order]
        lines += axes.plot(x, y, marker=marker, markersize=4.5, linewidth=1.2, label=str(code))
        undecided = ~own["status"].isin([Status.PASS, Status.FAIL]).to_numpy()[order]
        colour = lines[-1].get_color()
        axes.plot(x[undecided], y[undecided], marker, markersize=4.5, color=colour, markerfacecolor="white")
        # A failure without a figure must not look like a pass.
        hidden = (own["status"] == Status.FAIL).to_numpy()[order] & (y <= 1)
        axes.plot(x[hidden], y[hidden], "x", markersize=9, color=_FAILS)
    axes.axhline(1, color="black", linewidth=1)
    axes.set_ylim(0, min(axes.get_ylim()[1], _HIGHEST) * 1.05)
    axes.grid(alpha=0.3)
    return lines
