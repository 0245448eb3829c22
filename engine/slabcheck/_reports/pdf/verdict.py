"""The first page: who signs, the verdict, and what was not checked or not covered."""

import datetime
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from slabcheck._basics.status import Status
from slabcheck._reports.counting import is_counting
from slabcheck._reports.page.matrix import as_shown
from slabcheck._reports.page.templating import tone
from slabcheck._reports.pdf.blocks import (
    Block,
    cell,
    heading,
    items,
    left_out,
    paragraph,
    result_cell,
    table,
    where,
)
from slabcheck._reports.storeys import Repeats
from slabcheck._reports.summary import Summary, counted, some_of
from slabcheck._running.results import Results

_MAXIMUM_LISTED = 25
_BASIS = (
    "slabcheck's formulas have not been checked against the standards' official texts. Whoever signs must check the "
    "governing calculations against the code itself."
)


def stated(results: Results, field: str) -> str:
    return "; ".join(dict.fromkeys(filter(None, (getattr(model, field) for model in results.models))))


def title_block(results: Results, summary: Summary) -> Iterator[Block]:
    yield paragraph("Calculation report", "small")
    yield paragraph(summary.title, "title")
    date = stated(results, "date") or datetime.date.today().isoformat()
    rows = [
        [cell("Project", bold=True), cell(stated(results, "project"), span=4)],
        [cell("Author", bold=True), stated(results, "author"), f"Date: {date}", cell("Signature:", span=2)],
        [cell("Checked by", bold=True), "", "Date:", cell("Signature:", span=2)],
    ]
    yield table([], rows, [0, 5, 4, 3, 3], height=10)


def verdict(results: Results, summary: Summary, ranked: pd.DataFrame, repeats: Repeats) -> Iterator[Block]:
    yield paragraph(summary.headline, "banner", tone(summary.status))
    if summary.caveats:
        yield items(summary.caveats[:_MAXIMUM_LISTED])
        yield from left_out(_MAXIMUM_LISTED, len(summary.caveats), "warnings")
    yield _by_code(results, summary)
    yield _standards(results, summary)
    yield from map(paragraph, repeats.sentences())
    yield from _failures(results, ranked, repeats)
    yield from _accepted(results, ranked, repeats)
    yield from _not_checked(results, summary)
    if summary.not_covered:
        yield heading("What was not covered", 2)
        yield items(summary.not_covered)
    yield heading("How well the formulas are confirmed", 2)
    yield paragraph(" ".join([_BASIS, *_unconfirmed(results, summary)]))


def _standards(results: Results, summary: Summary) -> Block:
    """Returns the standards behind the verdict by their own names, which the reader knows better than their ids."""
    counting = [one for one in results.rulesets if one.id in summary.counting]
    named = "; ".join(f"{one.edition or one.title} ({one.id})" for one in counting)
    others = " The other codes are only for comparison." * (len(counting) < len(results.codes))
    return paragraph(f"The verdict follows {named}.{others}")


def _by_code(results: Results, summary: Summary) -> Block:
    highest = as_shown(results, results.details.loc[[one.row for one in summary.codes if one.row is not None]])
    rows = []
    for code in summary.codes:
        result = None if code.row is None else highest.loc[code.row].to_dict()
        counts = code.counts
        rows.append(
            [
                cell(code.ruleset.id + " (governing)" * code.governing, bold=code.governing),
                cell(code.verdict, tone(code.status)),
                result_cell(result),
                where(result) if result else "",
                f"{counts[Status.PASS]:,}",
                f"{counts[Status.FAIL]:,}",
                f"{counts[Status.NOT_CHECKED] + counts[Status.ERROR]:,}",
            ]
        )
    headers = ["Code", "Verdict", "Highest", "Governed by", "Pass", "Fail", "Not checked"]
    return table(headers, rows, [10, 0, 0, 17, 0, 0, 4.6])


def _failures(results: Results, ranked: pd.DataFrame, repeats: Repeats) -> Iterator[Block]:
    failing = ranked[ranked["decisive"] & (ranked["status"] == Status.FAIL)]
    if len(failing):
        places = failing.groupby(["member", "check", "code"], observed=True)["status"].transform("size")
        worst = failing.drop_duplicates(["member", "check", "code"])
        lines = [
            [
                result_cell(one),
                _where(one, repeats) + f" (worst of {places[one['row']]:,})" * int(places[one["row"]] > 1),
                one["code"],
                f"{one['demand']} against {one['resistance']} {one['unit']}",
            ]
            for one in as_shown(results, worst.head(_MAXIMUM_LISTED)).to_dict("records")
        ]
        yield heading("What fails", 2)
        yield table(["Result", "Where", "Code", "Demand against resistance"], lines, [0, 5, 0, 3])
        yield from left_out(_MAXIMUM_LISTED, len(worst), "failing checks")


def _where(result: Mapping[Any, Any], repeats: Repeats) -> str:
    return where({**result, "member": repeats.name(result["member"])})


def _accepted(results: Results, ranked: pd.DataFrame, repeats: Repeats) -> Iterator[Block]:
    accepted = ranked[ranked["accepted"]]
    if len(accepted):
        accepted = accepted.loc[is_counting(results)[accepted.index].sort_values(ascending=False, kind="stable").index]
        shown = as_shown(results, accepted.head(_MAXIMUM_LISTED)).to_dict("records")
        rows = [[result_cell(one), _where(one, repeats), one["code"], one["note"]] for one in shown]
        yield heading("Accepted deviations", 2)
        yield table(["Result", "Where", "Code", "Reason and note"], rows, [0, 1, 0, 2])
        yield from left_out(_MAXIMUM_LISTED, len(accepted), "deviations")


def _not_checked(results: Results, summary: Summary) -> Iterator[Block]:
    if summary.not_checked:
        rows = [
            [one.check, ", ".join(one.codes), some_of(one.members, 4), results.details["note"].iloc[one.row]]
            for one in summary.not_checked[:_MAXIMUM_LISTED]
        ]
        yield heading("What was not checked", 2)
        yield table(["Check", "Codes", "Members", "Why (for the worst of them)"], rows, [1, 1, 1.5, 3.5])
        yield from left_out(_MAXIMUM_LISTED, len(summary.not_checked), "reasons")


def _unconfirmed(results: Results, summary: Summary) -> Iterator[str]:
    if summary.unconfirmed:
        yield "A result marked † depends on a formula or a value that no outside source confirms."
    for code in summary.counting:
        if own := [one for one in summary.unconfirmed if code in one.codes]:
            count = counted(sum(one.count for one in own), "verdict")
            yield f"Under {code} this concerns {count}: {some_of([one.check for one in own], 8)}."
