"""The calculation report, as a PDF that can be handed in."""

from pathlib import Path

from slabcheck._reports.page.choosing import ranked
from slabcheck._reports.page.floors import Drawings
from slabcheck._reports.pdf import basis, calculations, differences, inputs, matrix, verdict
from slabcheck._reports.pdf.blocks import Block, heading
from slabcheck._reports.pictures import drawn_floors
from slabcheck._reports.provenance import footer
from slabcheck._reports.storeys import Repeats
from slabcheck._reports.summary import summarise
from slabcheck._reports.typesetting import as_pdf
from slabcheck._running.results import Results


def write(results: Results, path: Path) -> None:
    summary, repeats = summarise(results), Repeats.among(results)
    rows = repeats.without(ranked(results))
    drawings = Drawings(results, rows)
    floors = list(drawn_floors(results, rows, drawings, repeats))
    chapters = {
        "Verdict": verdict.verdict(results, summary, rows, repeats),
        "Input": inputs.inputs(results, floors, repeats),
        "Loads and combinations": inputs.loads(results, floors, drawings),
        "Matrix": matrix.matrix(results, rows, repeats),
        "Utilisation in plan": matrix.plans(results, floors),
        "Governing calculations": calculations.calculations(results, rows, drawings),
        "Why the codes differ": differences.differences(results, repeats),
        "Assumptions": basis.assumptions(results),
        "Provenance": basis.provenance(results),
    }
    blocks: list[Block] = list(verdict.title_block(results, summary))
    for title, chapter in chapters.items():
        if content := list(chapter):
            blocks += [heading(title), *content]
    authors = verdict.stated(results, "author")
    path.write_bytes(as_pdf(blocks, summary.title, authors, footer(results), results.is_on_letter))
