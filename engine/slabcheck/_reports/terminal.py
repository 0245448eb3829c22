"""The matrix in the terminal."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from rich.console import Console
from rich.text import Text

from slabcheck._basics.safe_text import visible
from slabcheck._basics.status import Status, shown
from slabcheck._reports.counting import governing_by_file, is_counting
from slabcheck._reports.coverage import not_covered_lines
from slabcheck._reports.provenance import caveats
from slabcheck._reports.summary import concerns
from slabcheck._running.measures import measured
from slabcheck._running.results import Results

_GAP = "   "
_MAXIMUM_LINES = 60
_MAXIMUM_REASONS = 6
_STYLES = {"PASS": "green", "FAIL": "bold red", "NOT CHECKED": "yellow", "ERROR": "bold magenta", "N/A": "dim"}
_VERDICTS = {
    0: "The listed checks pass",
    1: "Something failed",
    2: "An input was refused",
    3: "Nothing failed, but something was not checked",
}


def say(console: Console, text: str, style: str = "") -> None:
    """Print a line that may contain users' text."""
    console.print(Text(visible(text), style), soft_wrap=True)


def print_table(console: Console, headers: Sequence[str], rows: Sequence[Sequence[str | Text]]) -> None:
    """Print a table that is never cropped. A narrow window wraps it, so that no status is hidden."""
    lines = [[Text(visible(cell)) if isinstance(cell, str) else cell for cell in row] for row in (headers, *rows)]
    widths = [max(cell.cell_len for cell in column) for column in zip(*lines, strict=True)]
    for number, line in enumerate(lines):
        padded = (cell + " " * (width - cell.cell_len) for cell, width in zip(line, widths, strict=True))
        text = Text(_GAP, "" if number else "bold").join(padded)
        text.rstrip()
        console.print(text, soft_wrap=True)
        if not number:
            console.print("─" * (sum(widths) + len(_GAP) * (len(widths) - 1)), soft_wrap=True)


def status_cell(status: str, utilisation: float, suffix: str = "") -> Text:
    return Text(f"{shown(utilisation):>4} {status}{suffix}", _STYLES[status])


def print_caveats(console: Console, results: Results) -> None:
    for code, text, members in results.assumptions:
        if not members:
            say(console, f"Assumed, {code}: {text}")
    for line in not_covered_lines(results, every_code=True):
        say(console, line)
    for line in caveats(results):
        say(console, line, "yellow")


def print_matrix(console: Console, results: Results) -> None:
    details = results.details
    lines = details.groupby(["member", "location", "check"], observed=True, sort=False).ngroup().to_numpy()
    if len(details) and lines.max() >= _MAXIMUM_LINES and (details["location"] != "").any():
        say(console, "Each cell is the worst location in its member; a report (-o) has them all.")
        lines = details.groupby(["member", "check"], observed=True).ngroup().to_numpy()
        details = details.assign(location="")
    rank = details[["decisive"]].assign(utilisation=measured(details), concern=concerns(details))
    worst_first = rank.sort_values(["concern", "decisive", "utilisation"], ascending=False, kind="stable").index
    every_line = pd.unique(lines[worst_first])
    if len(every_line) > _MAXIMUM_LINES:
        say(console, f"The worst {_MAXIMUM_LINES} of {len(every_line)} lines; a report (-o) has them all.")
    kept = worst_first[np.isin(lines[worst_first], every_line[:_MAXIMUM_LINES])]
    cells = details.loc[kept].assign(line=lines[kept]).drop_duplicates(["line", "code"]).sort_values("line")

    names = ["member", "location", "check"] if (cells["location"] != "").any() else ["member", "check"]
    rows: list[list[str | Text]] = []
    for _, line in cells.groupby("line"):
        by_code = {
            str(code): status_cell(status, utilisation, " (accepted)" if accepted else "")
            for code, status, utilisation, accepted in zip(
                line["code"], line["status"], line["utilisation"], line["accepted"], strict=True
            )
        }
        rows.append(
            [*(str(line[name].iloc[0]) for name in names), *(by_code.get(code, "   -") for code in results.codes)]
        )
    print_table(console, [*names, *(code + " *" * (code in results.governing) for code in results.codes)], rows)
    console.print()
    _print_closing(console, results)


def _print_closing(console: Console, results: Results) -> None:
    details = results.details
    counts = pd.crosstab(details["code"], details["status"])
    for code in counts.index:
        tally = ", ".join(f"{counts.at[code, status]!s} {status}" for status in counts if counts.at[code, status])
        say(console, f"{code}{' (governing)' * (code in results.governing)}: {tally}")
    open_rows = details[details["status"].isin([Status.NOT_CHECKED, Status.ERROR])]
    reasons = open_rows.sort_values(["status", "decisive"], ascending=False).drop_duplicates(["code", "check"])
    for status, code, check, note in reasons[["status", "code", "check", "note"]].head(_MAXIMUM_REASONS).to_numpy():
        say(console, f"{status}, {code}, {check}: {note}", "yellow")
    if len(reasons) > _MAXIMUM_REASONS:
        say(
            console,
            f"{len(reasons) - _MAXIMUM_REASONS} more checks are NOT CHECKED or ERROR; a report's notes say why.",
            "yellow",
        )
    for line in caveats(results):
        say(console, line, "yellow")
    unconfirmed = int(((details["basis"] == "unconfirmed") & details["status"].isin([Status.PASS, Status.FAIL])).sum())
    say(
        console,
        f"Verdicts that depend on an unconfirmed formula: {unconfirmed}. Declared assumptions: "
        f"{len(results.assumptions)}. A report or `slabcheck explain` lists them.",
    )
    for line in not_covered_lines(results):
        say(console, line)
    governing = governing_by_file(results) or ", ".join(results.governing)
    under = f" under {governing}" if governing and not results.refused else ""
    apart = ", apart from accepted deviations" if (details["accepted"] & is_counting(results)).any() else ""
    say(console, f"{_VERDICTS[results.exit_status]}{under}{apart}.", "bold")
