"""What the results rest on: the assumptions, and what is needed to repeat the run."""

from collections.abc import Iterator

from slabcheck._reports.assumptions import NEAR, OTHERS, RankedAssumption, ranked_assumptions
from slabcheck._reports.page.matrix import as_shown
from slabcheck._reports.pdf.blocks import Block, cell, left_out, paragraph, result_cell, table, where
from slabcheck._reports.provenance import facts
from slabcheck._reports.summary import some_of
from slabcheck._running.results import Results

_MAXIMUM = 200


def assumptions(results: Results) -> Iterator[Block]:
    ranked = ranked_assumptions(results)
    everyone = len(results.details["member"].cat.categories)

    def scope(one: RankedAssumption) -> str:
        codes = "all codes" if len(one.codes) in (0, len(results.codes)) else ", ".join(one.codes)
        members = some_of(one.members, 3) if 0 < len(one.members) < everyone else ""
        return "; ".join(filter(None, (codes, members)))

    near = [(one, one.row) for one in ranked[:_MAXIMUM] if one.row is not None]
    if near:
        shown = as_shown(results, results.details.loc[sorted({row for _, row in near})]).to_dict("index")
        rows = [[one.text, scope(one), result_cell(shown[row]), where(shown[row])] for one, row in near]
        yield paragraph(NEAR, "lead")
        yield table(["Assumed", "For", "Nearest result", "Where"], rows, [3.6, 1.1, 0, 1.5])
    if others := ranked[len(near) : _MAXIMUM]:
        if near:
            yield paragraph(OTHERS, "lead")
        yield table(["Assumed", "For"], [[one.text, scope(one)] for one in others], [3.6, 1])
    yield from left_out(_MAXIMUM, len(ranked), "assumptions")


def provenance(results: Results) -> Iterator[Block]:
    yield paragraph(
        "Each calculation lists the parameters that it uses. The workbook and the JSON report list them all.", "lead"
    )
    yield table([], [[cell(name, bold=True), fact] for name, fact in facts(results)], [1, 5]) | {
        "whole": len(results.models) < 10
    }
