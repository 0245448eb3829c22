"""What a report's summary says: do the checks pass, under which codes, what governs, and what was not checked.

A `row` is a position in `Results.frame` and `Results.details`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from slabcheck._basics.status import CONCERN, Status, shown
from slabcheck._reports.counting import codes_that_count, is_counting
from slabcheck._reports.coverage import not_covered_lines
from slabcheck._reports.provenance import caveats
from slabcheck._running.measures import measured
from slabcheck._running.results import Results, lacks_a_part
from slabcheck.rules import RuleSet

_MAIN_CHECKS = (
    ("flexure",),
    ("shear",),
    ("punching",),
    ("deflection", "deflection-additional", "span-depth"),
    ("crack-width",),
)
_VERDICTS = [Status.PASS, Status.FAIL]
_FEW_MEMBERS = 3
_VARYING = r"-?\d[\d.]*|for (?:top|bottom)_[xy] at"
_OPEN = [Status.NOT_CHECKED, Status.ERROR]


@dataclass(frozen=True)
class CodeSummary:
    ruleset: RuleSet
    governing: bool
    status: Status
    """FAIL, NOT CHECKED or PASS, ignoring accepted deviations."""
    verdict: str
    counts: dict[Status, int]
    unconfirmed: int
    """Passes and failures that depend on an unconfirmed formula."""
    row: int | None
    """The pass or failure with the highest utilisation."""


@dataclass(frozen=True)
class RemarkGroup:
    """One check's results that share a remark."""

    check: str
    codes: list[str]
    members: list[str]
    count: int
    row: int
    """The worst of them. Its note or clause is shown for all."""


@dataclass(frozen=True)
class Summary:
    title: str
    status: Status
    """FAIL, NOT CHECKED or PASS, consistent with the exit status."""
    headline: str
    codes: list[CodeSummary]
    counting: list[str]
    """The codes that count for any of the models."""
    worst: list[int]
    """Each member's worst pass or failure under the codes that count, worst first. For few members, each check's."""
    not_checked: list[RemarkGroup]
    """NOT CHECKED and ERROR, by check and reason; those that count for the exit status come first."""
    unconfirmed: list[RemarkGroup]
    accepted: list[int]
    caveats: list[str]
    not_covered: list[str]
    """The other requirements of the codes that count, in a few lines."""


def summarise(results: Results) -> Summary:
    ranked = results.details.take(worst_first(results.details))
    verdicts = ranked[ranked["status"].isin(_VERDICTS)]
    few = len(results.details["member"].cat.categories) <= _FEW_MEMBERS
    counting = verdicts[verdicts["decisive"]].drop_duplicates(["member", "check"] if few else "member")
    codes = [_code_summary(ruleset, results) for ruleset in results.rulesets]
    status = {0: Status.PASS, 1: Status.FAIL}.get(results.exit_status, Status.NOT_CHECKED)
    return Summary(
        title="; ".join(dict.fromkeys(filter(None, _titles(results)))) or "Slab check",
        status=status,
        headline=_headline(results, codes),
        codes=codes,
        counting=codes_that_count(results),
        worst=counting.index.tolist(),
        not_checked=_findings(ranked[ranked["status"].isin(_OPEN)], "note"),
        unconfirmed=_findings(verdicts[verdicts["basis"] == "unconfirmed"], "code"),
        accepted=verdicts.index[verdicts["accepted"]].tolist(),
        caveats=caveats(results),
        not_covered=not_covered_lines(results),
    )


def main_checks(present: Iterable[str]) -> list[str]:
    """Returns the checks that a short report works out and compares. Not every code limits the total deflection."""
    checks = set(present)
    return [first for group in _MAIN_CHECKS if (first := next((one for one in group if one in checks), None))]


def concerns(details: pd.DataFrame) -> np.ndarray:
    """Returns each status's rank. An accepted failure never hides something that is not checked."""
    concern = details["status"].map(CONCERN).to_numpy(dtype=float)
    return np.where(details["accepted"], CONCERN[Status.PASS] + 0.5, concern)


def worst_first(details: pd.DataFrame) -> np.ndarray:
    """Returns the positions by decreasing severity, then utilisation."""
    return np.lexsort((-np.nan_to_num(measured(details).to_numpy(), nan=-1.0), -concerns(details)))


def cell_text(status: str, utilisation: float, accepted: bool = False) -> str:
    """Returns a result as a matrix shows it: 0.87 PASS."""
    return f"{shown(utilisation)} {status}{' (accepted)' if accepted else ''}".lstrip()


def some_of(names: Sequence[str], maximum: int = 6) -> str:
    """Returns a shortened list that says how many names are left out."""
    more = f" and {len(names) - maximum:,} more" if len(names) > maximum else ""
    return ", ".join(names[:maximum]) + more


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _titles(results: Results) -> list[str]:
    if len(results.models) > 3:
        return [counted(len(results.models), "model")]
    return [model.title or (model.source.path.name if model.source.path else "") for model in results.models]


def _code_summary(ruleset: RuleSet, results: Results) -> CodeSummary:
    details = results.details
    columns = ["check", "status", "utilisation", "demand", "resistance", "unit", "basis", "accepted"]
    rows = details.loc[details["code"] == ruleset.id, columns]
    tally = rows["status"].value_counts()
    counts = {status: int(tally.get(status.value, 0)) for status in Status}
    verdicts = rows[rows["status"].isin(_VERDICTS)]
    accepted = int(rows["accepted"].sum())
    if counts[Status.FAIL] > accepted:
        status, verdict = Status.FAIL, "Does not comply" if _is_design(ruleset) else "Fails"
    elif counts[Status.NOT_CHECKED] or counts[Status.ERROR] or lacks_a_part(results) or rows.empty:
        status, verdict = Status.NOT_CHECKED, "Not fully checked"
    elif accepted:
        status, verdict = Status.PASS, "Deviations accepted"
    elif results.left_out or not _is_design(ruleset):
        status, verdict = Status.PASS, "Selected checks pass"
    else:
        status, verdict = Status.PASS, "Listed checks pass"
    unconfirmed = int((verdicts["basis"] == "unconfirmed").sum())
    row = int(verdicts.index[int(measured(verdicts).fillna(-1).argmax())]) if len(verdicts) else None
    return CodeSummary(ruleset, ruleset.id in results.governing, status, verdict, counts, unconfirmed, row)


def _is_design(ruleset: RuleSet) -> bool:
    return ruleset.design_code and not ruleset.is_nominal


def _headline(results: Results, codes: list[CodeSummary]) -> str:
    details = results.details
    counting = details.loc[details["decisive"], ["member", "code", "status"]]
    failures = counting[counting["status"] == Status.FAIL]
    unchecked = counting[counting["status"].isin(_OPEN)]
    accepted = int((details["accepted"] & is_counting(results)).sum())
    ids = codes_that_count(results)
    designed = all(_is_design(code.ruleset) for code in codes if code.ruleset.id in ids)

    def named(rows: pd.DataFrame) -> str:
        present = set(rows["code"].unique())
        return ", ".join([code for code in results.codes if code in present] or results.governing or results.codes)

    still_open = f"{counted(len(unchecked), 'check')} could not be made"
    if len(failures):
        members = f"{failures['member'].nunique():,} of {counted(details['member'].nunique(), 'member')}"
        lead = "Does not comply with" if designed else "Fails under"
        text = f"{lead} {named(failures)}: {counted(len(failures), 'failure')} in {members}"
        text += f", and {still_open}." if len(unchecked) else "."
    elif len(unchecked):
        text = f"Not fully checked under {named(unchecked)}: nothing fails, but {still_open}."
    elif any(model.unresolved for model in results.models):
        text = f"Not fully checked: nothing fails under {named(counting)}, but the model lacks part of the structure."
    elif results.exit_status:
        text = f"Not fully checked: nothing fails under {named(counting)}, but part of the run is missing."
    elif accepted or results.left_out or not designed:
        text = f"The checks that were run pass under {named(counting)}."
    else:
        text = f"The listed checks pass under {named(counting)}."
    if accepted:
        deviations = counted(accepted, "accepted deviation")
        text = (
            f"{text} There {'is' if accepted == 1 else 'are'} also {deviations}."
            if len(failures)
            else f"{text[:-1]}, apart from {deviations}."
        )
    return f"Some input was refused. {text}" if results.refused else text


def _findings(ranked: pd.DataFrame, shared: str) -> list[RemarkGroup]:
    ranked = ranked.sort_values("decisive", ascending=False, kind="stable")
    # Notes that differ only in their figures, or in the place that the analysis names, give one reason.
    remarks = ranked[shared].cat.remove_unused_categories().cat
    kinds = remarks.categories.astype(str)
    if shared == "note":
        kinds = kinds.str.replace(_VARYING, "", regex=True)
    keys = ranked["check"].cat.codes.to_numpy(np.int64) * len(kinds) + pd.factorize(kinds)[0][remarks.codes]
    return [
        RemarkGroup(
            check=rows["check"].iloc[0],
            codes=rows["code"].drop_duplicates().sort_values().tolist(),
            members=rows["member"].drop_duplicates().sort_values().tolist(),
            count=len(rows),
            row=int(rows.index[0]),
        )
        for _, rows in ranked[["check", "code", "member"]].groupby(keys, sort=False)
    ]
