"""`Summary`: the answer on one screen."""

from collections.abc import Sized

import pandas as pd

from slabcheck._basics.status import Status
from slabcheck._reports.assumptions import RankedAssumption
from slabcheck._reports.provenance import described, provenance
from slabcheck._reports.summary import Summary, counted, some_of
from slabcheck._reports.workbook import styles
from slabcheck._reports.workbook.book import Book, Sheet, SheetColumn, heading, place
from slabcheck._reports.workbook.cells import Cell
from slabcheck._reports.workbook.links import Links
from slabcheck._running.results import Results
from slabcheck._version import __version__
from slabcheck.formula.writing import figure

_MAXIMUM = 4
_COUNT = styles.NUMBER._replace(format='#,##0;;"–"')
_COLUMNS = (
    SheetColumn("Code", 24),
    SheetColumn("Edition", 38),
    SheetColumn("Verdict", 22, styles.RESULT),
    SheetColumn("Highest utilisation", 20, styles.RESULT),
    SheetColumn("Governed by", 33, styles.AFTER_NUMBER),
    SheetColumn("Pass", 7, _COUNT),
    SheetColumn("Fail", 7, _COUNT),
    SheetColumn("Not checked", 14, _COUNT),
    SheetColumn("Unconfirmed", 15, _COUNT),
)
_REST = len(_COLUMNS) - 3
_MORE = styles.LINK._replace(size=9, ruled=False)


def write_summary(
    book: Book, results: Results, summary: Summary, links: Links, assumptions: list[RankedAssumption]
) -> None:
    sheet = Sheet(book, "Summary", _COLUMNS)
    sheet.is_one_page = True
    sheet.line(summary.title, styles.TITLE)
    sheet.line(summary.headline, styles.of_status(summary.status)._replace(bold=True, size=12, ruled=False))
    for caveat in summary.caveats[: 2 * _MAXIMUM]:
        sheet.line(caveat, styles.WARNING)
    _say_rest(sheet, summary.caveats, 2 * _MAXIMUM, "caveat")
    sheet.add()
    _by_code(sheet, results, summary, links)
    _not_covered(sheet, summary)
    under = f" under {', '.join(summary.counting)}" if results.governing else ""
    _results(sheet, f"What governs{under}", results, summary.worst, links)
    _not_checked(sheet, results, summary, links)
    if summary.accepted:
        _results(sheet, "Accepted deviations", results, summary.accepted, links, with_notes=True)
        _say_rest(sheet, summary.accepted, _MAXIMUM, "deviation")
    sheet.section("What the results are based on")
    _foundations(sheet, results, summary, assumptions)
    sheet.add()
    sheet.add(
        [Cell(text, styles.MUTED, span=span) for text, span in (("Prepared by", 2), ("Checked by", 3), ("Date", 4))]
    )
    sheet.line("Only Summary and Matrix are printed. To print another sheet, choose Ignore Print Area.")


def _by_code(sheet: Sheet, results: Results, summary: Summary, links: Links) -> None:
    sheet.header(frozen=None, filtered=False)
    for code in summary.codes:
        name = code.ruleset.id + " (governing)" * code.governing
        sheet.add(
            [
                Cell(name, styles.STRONG if code.governing else styles.TEXT),
                code.ruleset.edition,
                Cell(code.verdict, styles.of_status(code.status)),
                None if code.row is None else links.cell(code.row),
                None if code.row is None else _where(results.frame.iloc[code.row], "member", "location", "check"),
                code.counts[Status.PASS],
                code.counts[Status.FAIL],
                code.counts[Status.NOT_CHECKED] + code.counts[Status.ERROR],
                code.unconfirmed,
            ]
        )


def _not_covered(sheet: Sheet, summary: Summary) -> None:
    if summary.not_covered:
        sheet.section("What was not covered")
        for line in summary.not_covered:
            sheet.line(line, styles.TEXT)
        sheet.line(
            "The sheet Open points lists the members and clauses, for every code.", _MORE, place("Open points", 1)
        )


def _results(
    sheet: Sheet, title: str, results: Results, rows: list[int], links: Links, with_notes: bool = False
) -> None:
    if not rows:
        return
    sheet.section(title)
    _headings(sheet, "Member", "Check", "Result", "Reason" if with_notes else "Demand against resistance")
    for row in rows[:_MAXIMUM]:
        result = results.frame.iloc[row]
        figures = f"{figure(result['demand'])} against {figure(result['resistance'])} {result['unit']}".rstrip()
        text = result["note"] if with_notes else "; ".join(filter(None, (figures, *result[["clause", "combination"]])))
        cells = (_where(result, "member", "location"), _where(result, "check", "code"), links.cell(row))
        sheet.add([*cells, Cell(text, styles.AFTER_NUMBER, span=_REST)])
    if len(rows) > _MAXIMUM and not with_notes:
        sheet.line("The sheet Matrix has the rest.", _MORE, place("Matrix", 1))


def _not_checked(sheet: Sheet, results: Results, summary: Summary, links: Links) -> None:
    if not summary.not_checked:
        return
    sheet.section("What was not checked")
    _headings(sheet, "Members", "Check", "Results", "Why")
    for finding in summary.not_checked[:_MAXIMUM]:
        status, note = results.frame.iloc[finding.row][["status", "note"]]
        sheet.add(
            [
                some_of(finding.members, 3),
                f"{finding.check}, {some_of(finding.codes, 3)}",
                Cell(f"{finding.count:,} × {status}", styles.of_status(status), links.to(finding.row)),
                Cell(note, styles.AFTER_NUMBER, span=_REST),
            ]
        )
    _say_rest(sheet, summary.not_checked, _MAXIMUM, "reason")


def _foundations(sheet: Sheet, results: Results, summary: Summary, assumptions: list[RankedAssumption]) -> None:
    def fact(name: str, title: str, text: str) -> None:
        sheet.add([Cell(name, styles.LINK, place(title, 1)), Cell(text, styles.TEXT, span=len(_COLUMNS) - 1)])

    unconfirmed = counted(sum(finding.count for finding in summary.unconfirmed), "verdict")
    checks = some_of([f"{finding.check} ({finding.codes[0]})" for finding in summary.unconfirmed], 5)
    fact(
        "Unconfirmed formulas",
        "Open points",
        f"Used in {unconfirmed}: {checks}." if checks else ("Not used in any verdict."),
    )
    near = sum(one.row is not None for one in assumptions)
    first = f" The first {near:,} bear on a result near its limit." * bool(near)
    fact("Assumptions", "Assumptions", f"{len(assumptions):,} declared.{first}")
    inputs = some_of([described(**source) for source in provenance(results)["inputs"]], 1)
    fact("Input and program", "Provenance", f"{inputs}; slabcheck {__version__}.")
    if "Results 2" in sheet.page.parent.sheetnames:
        fact(
            "Results",
            "Results 2",
            f"The {len(results):,} results are too many for one sheet, and continue in Results 2.",
        )


def _headings(sheet: Sheet, first: str, second: str, third: str, rest: str) -> None:
    cells = (
        heading(first),
        heading(second),
        heading(third, styles.AFTER_NUMBER),
        heading(rest, styles.AFTER_NUMBER, _REST),
    )
    sheet.add([cell._replace(style=styles.BAND._replace(indent=cell.style.indent)) for cell in cells])


def _say_rest(sheet: Sheet, items: Sized, shown: int, noun: str) -> None:
    if len(items) > shown:
        sheet.line(f"Open points has {counted(len(items) - shown, f'more {noun}')}.", _MORE, place("Open points", 1))


def _where(result: "pd.Series[str]", *names: str) -> str:
    return ", ".join(filter(None, (result[name] for name in names)))
