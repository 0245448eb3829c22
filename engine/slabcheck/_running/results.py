"""The results of a run: one row for each member, location, check and code."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from os import PathLike
from pathlib import Path
from typing import Literal, NamedTuple, Self

import numpy as np
import pandas as pd

from slabcheck._basics.status import Status
from slabcheck._notation.display import Display
from slabcheck._notation.systems import System
from slabcheck._running.calculation import Calculation, calculation
from slabcheck._running.coverage import NotCovered, not_covered
from slabcheck._running.deviations import accept
from slabcheck._running.ledger import Job, Ledger
from slabcheck._running.reporting import inline_report, write_report
from slabcheck._running.us_units import display_for, in_us_units, with_texts_shown
from slabcheck.model import KINDS, Model
from slabcheck.rules import RuleSet

COLUMNS = (
    "member",
    "location",
    "check",
    "code",
    "status",
    "utilisation",
    "demand",
    "resistance",
    "unit",
    "clause",
    "combination",
    "basis",
    "note",
)
_KEPT = 500


class Assumption(NamedTuple):
    code: str  # empty where it holds for every code
    text: str
    members: tuple[str, ...]  # empty where it holds for every member


@dataclass(frozen=True)
class Results:
    """The results of a run: one row for each member, location, check and code."""

    details: pd.DataFrame = field(repr=False)
    """The rows of `frame` in SI units, with texts as categories, and what reports also need: `model` (an index into
    `models`), `accepted`, `decisive` (the row counts towards the exit status), `assumed` (one assumption to a line)
    and a punching check's parts. In US units the texts are converted, and `si_location` keeps the location."""
    jobs: Sequence[Job] = field(repr=False)
    models: Sequence[Model] = field(repr=False)
    rulesets: Sequence[RuleSet] = field(repr=False)
    assumptions: Sequence[Assumption] = field(repr=False)
    """What was assumed, each with its `code`, `text` and `members`."""
    left_out: Sequence[str] = ()
    """Checks that apply to these members, but that `only` or `skip` left out."""
    warnings: Sequence[str] = ()
    """What the reader of the model noticed."""
    plugin_errors: Sequence[str] = ()
    refused: Sequence[str] = ()
    """The faults of files that were refused while the others ran."""
    units: System = "si"
    maximum_calculations: int | None = None
    """How many results a report shows step by step, worst first; by default each report decides."""
    chosen: Sequence[str] | None = field(default=None, repr=False)
    """The checks that the run was given, with which it can be repeated; None for all."""
    labels: Sequence[str] = field(default=(), repr=False)
    """If models were joined, the label that is put before each model's member ids."""
    paper: Literal["a4", "letter"] | None = None
    """The size of a report's pages; by default Letter with US units, and otherwise A4."""

    @classmethod
    def of_model(cls, model: Model, rulesets: Sequence[RuleSet], ledger: Ledger, left_out: Sequence[str]) -> Self:
        details = ledger.table()
        warnings = [*_not_in(model), *model.source.warnings]
        governing = model.governing if any(ruleset.id == model.governing for ruleset in rulesets) else None
        if model.governing and not governing:
            warnings.append(f"The governing code {model.governing} was not run, so every code that was run counts.")
        details["model"] = np.int16(0)
        warnings += accept(model, details)
        details["decisive"] = ~details["accepted"] & ((details["code"] == governing) if governing else True)
        assumptions = [*_assumed_by(rulesets), *(Assumption(*entry) for entry in ledger.assumptions())]
        return cls(details, ledger.jobs, [model], rulesets, assumptions, left_out, warnings)

    @classmethod
    def joined(cls, parts: Sequence[Self], labels: Sequence[str]) -> Self:
        """Returns several models' results as one. Each member's id starts with its model's label."""
        tables: list[pd.DataFrame] = []
        jobs: list[Job] = []
        assumed: dict[tuple[str, str], tuple[str, ...]] = {}
        for number, (part, label) in enumerate(zip(parts, labels, strict=True)):
            ids = part.details["member"].cat
            members = ids.rename_categories([f"{label}: {id}" for id in ids.categories])
            # The ledger numbers jobs in the smallest type that holds one model's.
            job = part.details["job"].astype(np.int32) + len(jobs)
            tables.append(part.details.assign(member=members, model=number, job=job))
            jobs += part.jobs
            for code, text, touched in part.assumptions:
                assumed[code, text] = assumed.get((code, text), ()) + tuple(f"{label}: {id}" for id in touched)
        details = pd.concat(tables, ignore_index=True)
        for name in tables[0].select_dtypes("category"):
            details[name] = pd.Categorical.from_codes(*pd.factorize(details[name].astype(object)))
        return replace(
            parts[0],
            details=details,
            jobs=jobs,
            labels=labels,
            models=[model for part in parts for model in part.models],
            rulesets=list({ruleset.id: ruleset for part in parts for ruleset in part.rulesets}.values()),
            assumptions=[Assumption(*key, ids) for key, ids in assumed.items()],
            left_out=list(dict.fromkeys(check for part in parts for check in part.left_out)),
            warnings=[f"{label}: {text}" for part, label in zip(parts, labels, strict=True) for text in part.warnings],
        )

    @cached_property
    def display(self) -> Display:
        return display_for(self.models, self.units)

    @property
    def is_on_letter(self) -> bool:
        return self.paper == "letter" if self.paper else self.units == "us"

    def __len__(self) -> int:
        return len(self.details)

    @cached_property
    def frame(self) -> pd.DataFrame:
        """The rows, as a DataFrame with the result columns."""
        columns = {
            name: column.cat.categories.take(column.cat.codes.to_numpy()) if column.dtype == "category" else column
            for name, column in self.details[list(COLUMNS)].items()
        }
        frame = pd.DataFrame(columns, copy=False)
        return in_us_units(frame, ("demand", "resistance")) if self.units == "us" else frame

    @cached_property
    def not_covered(self) -> list[NotCovered]:
        """What each code also requires, unchecked: each has a `code`, `text`, `clause`, `remedy` and `members`."""
        models = self.labelled_models
        ids = {kind: [lead + one.id for lead, model in models for one in getattr(model, kind)] for kind in KINDS}
        items, shown = not_covered(self.details, ids, self.rulesets, self.left_out), self.display.text
        return [item._replace(text=shown(item.text), remedy=shown(item.remedy)) for item in items]

    @property
    def labelled_models(self) -> list[tuple[str, Model]]:
        """Each model, with what its members' ids are preceded by in the results."""
        return list(zip([f"{label}: " for label in self.labels] or [""], self.models, strict=True))

    @property
    def codes(self) -> list[str]:
        """The ids of the rule sets that ran."""
        return [ruleset.id for ruleset in self.rulesets]

    @property
    def governing(self) -> list[str]:
        """The codes that the models name as governing, and that were run."""
        return [code for code in self.codes if any(model.governing == code for model in self.models)]

    @property
    def nominal(self) -> bool:
        return any(ruleset.is_nominal for ruleset in self.rulesets)

    @property
    def exit_status(self) -> int:
        """0 the listed checks pass; 1 something failed; 2 an input was refused; 3 something is NOT CHECKED or ERROR."""
        statuses = set(self.details["status"][self.details["decisive"]].unique())
        if self.refused:
            return 2
        if Status.FAIL in statuses:
            return 1
        return 3 if not len(self) or lacks_a_part(self) or statuses & {Status.NOT_CHECKED, Status.ERROR} else 0

    def calculation(self, row: int) -> Calculation:
        """Returns the steps behind the result in this row of `frame`, in SI units."""
        return self._calculations(row)

    @cached_property
    def _calculations(self) -> Callable[[int], Calculation]:
        """Several reports of one run show the same calculations, so the latest are kept."""
        jobs, places = self.jobs, [self.details[name].to_numpy() for name in ("job", "row", "verdict")]
        return lru_cache(_KEPT)(
            lambda row: calculation(jobs[int(places[0][row])], *(int(one[row]) for one in places[1:]))
        )

    def write(self, path: str | PathLike[str], *, decimal_comma: bool = False) -> None:
        """Write a report, completely or not at all. The extension sets its type.

        With `decimal_comma`, a CSV file has semicolons and decimal commas.
        """
        write_report(self, Path(path), decimal_comma)

    def _repr_html_(self) -> str | None:
        return inline_report(self)


def lacks_a_part(results: Results) -> bool:
    """Returns whether something that should have been checked has no row at all."""
    return bool(results.plugin_errors or results.refused or any(model.unresolved for model in results.models))


def _not_in(model: Model) -> list[str]:
    lines = [f"NOT CHECKED: {item}" for item in model.unresolved]
    if lines:
        lines.append("Deal with each line of the model's list 'unresolved'. Then delete it, or move it to 'excluded'.")
    return [*lines, *(f"Excluded from the model, and not checked: {item}" for item in model.excluded)]


def shown_in(system: System, results: Results) -> Results:
    """Returns SI results with their texts, and their `frame`, in a system of units."""
    if system == "si":
        return results
    display, details = display_for(results.models, system), results.details
    texts = {name: with_texts_shown(details[name], display) for name in ("location", "note", "assumed")}
    return replace(
        results,
        units=system,
        details=details.assign(si_location=details["location"], **texts),
        assumptions=[one._replace(text=display.text(one.text)) for one in results.assumptions],
    )


def _assumed_by(rulesets: Sequence[RuleSet]) -> list[Assumption]:
    """Returns the assumptions that the rule sets make for every member."""
    assumptions = [Assumption(ruleset.id, text, ()) for ruleset in rulesets for text in ruleset.assumptions]
    for ruleset in rulesets:
        if unknown := ", ".join(sorted(ruleset.fallbacks)):
            text = f"The recommended values are used in place of this annex's {unknown}."
            assumptions.append(Assumption(ruleset.id, text, ()))
    return assumptions
