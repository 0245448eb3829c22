"""Why the codes differ: the main checks on average, and the places where their verdicts disagree."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from slabcheck._reports.comparison import PARTS, comparison, said_once, typical
from slabcheck._reports.page.matrix import as_shown
from slabcheck._reports.pdf.blocks import Block, heading, left_out, paragraph, result_cell, table
from slabcheck._reports.storeys import Repeats
from slabcheck._reports.summary import main_checks, some_of
from slabcheck._running.results import Results

_MAXIMUM_DISAGREEMENTS = 20
_HOW_TO_READ = (
    "The ratio is a code's utilisation divided by the reference code's, as a geometric mean over the places that both "
    "check. It is the product of its parts. A part above 1 makes the code stricter."
)


def differences(results: Results, repeats: Repeats) -> Iterator[Block]:
    compared = repeats.without(comparison(results))
    if not len(compared):
        return
    means = typical(compared).dropna(subset="ratio")
    means = means[means["reference"].isin(results.governing or compared["reference"].mode())]
    main = means[means["check"].isin(main_checks(means["check"]))]
    rows = [
        [one["check"], one["code"], one["reference"], f"{one['ratio']:.2f}", _parts(one), one["reason"]]
        for one in (main if len(main) else means).to_dict("records")
    ]
    if rows:
        yield paragraph(_HOW_TO_READ, "lead")
        yield table(["Check", "Code", "Reference", "Ratio", "Parts", "Why"], rows, [0, 0, 0, 0, 1, 1.1])

    disagreeing = said_once(compared[compared["disagree"]])
    if not len(disagreeing):
        yield paragraph("Nowhere does one code pass a check that the reference code fails, or the reverse.")
        return
    listed = disagreeing.head(_MAXIMUM_DISAGREEMENTS)
    shown = as_shown(results, results.details.loc[sorted({*listed["row"], *listed["reference_row"]})]).to_dict("index")
    lines = [
        [
            f"{repeats.name(one['member'])}, {one['check']}"
            + f": {some_of(one['locations'], 4)}" * any(one["locations"]),
            one["code"],
            result_cell(shown[one["row"]]),
            one["reference"],
            result_cell(shown[one["reference_row"]]),
            one["reason"],
        ]
        for one in listed.to_dict("records")
    ]
    yield heading("Where the verdicts disagree", 2)
    yield table(["Where", "Code", "Result", "Reference", "Its result", "Why"], lines, [1, 0, 0, 0, 0, 1])
    yield from left_out(_MAXIMUM_DISAGREEMENTS, len(disagreeing), "disagreements, the largest ones,")


def _parts(compared: Mapping[Any, Any]) -> str:
    return " × ".join(
        f"{part}\N{NO-BREAK SPACE}{compared[part]:.2f}" for part in PARTS if math.isfinite(compared[part])
    )
