"""What changed between two runs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from slabcheck._api import check
from slabcheck._auditing.changing import as_typed, values_of, written
from slabcheck._auditing.locations import distance, unordered_stem
from slabcheck._auditing.saved import KEYS, saved_results
from slabcheck._basics.errors import Fault, InputError
from slabcheck._basics.safe_text import visible
from slabcheck._basics.status import Status
from slabcheck._notation.display import Display
from slabcheck._notation.systems import US_UNITS, System
from slabcheck._reports.provenance import caveats
from slabcheck._running.us_units import display_for
from slabcheck.model import Model

NEW_FAILURE, LOST, CURED, CHANGED, ADDED, REMOVED = CHANGES = (
    "new failure",
    "no longer checked",
    "cured",
    "changed",
    "added",
    "removed",
)


@dataclass(frozen=True)
class Difference:
    table: pd.DataFrame
    """The results that differ: by kind of change, then the largest first."""
    unchanged: int
    still_failing: int
    caveats: list[str]
    lacks_a_plugin: bool = False
    inputs: Sequence[tuple[str, str, str, str]] = ()
    """Where two models were run: the member, the path, and the old and new value of each field that differs."""

    @property
    def exit_status(self) -> int:
        changes = set(self.table["change"])
        return 1 if NEW_FAILURE in changes else 3 if LOST in changes or self.lacks_a_plugin else 0


def diff(
    old: Path, new: Path, codes: Sequence[str] | None = None, units: System | None = None, **options: Any
) -> Difference:
    """Returns the difference between two models or saved results. A model is run under the codes of saved results."""
    saved = [saved_results(old), saved_results(new)]
    reports = [frame for frame in saved if frame is not None]
    if len(reports) == 2 and (codes or any(options.values())):
        raise InputError(Fault("both files contain results, so there is nothing to run. Leave this run's options out."))
    codes = codes or [code for frame in reports for code in frame["code"].unique()]
    has_us_report = any(map(_is_in_us_units, reports))
    if units == "si" and has_us_report:
        problem = (
            "results that were saved in inch-pound units cannot be shown in SI. Leave it out, or compare the models."
        )
        raise InputError(Fault(problem, field="--units"))
    frames, models, said, lacks_a_plugin = [], [], [], False
    for path, frame in zip((old, new), saved, strict=True):
        if frame is None:
            results = check(path, codes=codes, units=units, **options)
            if results.refused:
                raise InputError(map(Fault, results.refused))
            frame = results.frame
            models.append(results.models[0])
            said += caveats(results)
            lacks_a_plugin = bool(results.plugin_errors)
        frames.append(frame)
    # Locations must be named in one system of units, and only SI names can be converted.
    is_us = any(model.units == "us" for model in models) or has_us_report
    display = display_for(models, units or ("us" if is_us else "si"))
    frames = [frame.assign(location=frame["location"].map(display.text)) for frame in frames]
    inputs = list(_changed_inputs(models[0], models[1], display)) if len(models) == 2 else []
    difference = compared(frames[0], frames[1], list(dict.fromkeys(said)))
    return replace(difference, lacks_a_plugin=lacks_a_plugin, inputs=inputs)


def _is_in_us_units(report: pd.DataFrame) -> bool:
    return bool(report["unit"].isin(list(US_UNITS.values())).any())


def _changed_inputs(old: Model, new: Model, display: Display) -> Iterator[tuple[str, str, str, str]]:
    earlier = {member.id: member for member in old.members()}
    for member in new.members():
        # An old grade equals its yield strength as a number, so it is compared by name.
        if (known := earlier.get(member.id, member)) != member or written(known.f_yk) != written(member.f_yk):
            was, now = values_of(earlier[member.id]), values_of(member)
            for path in was | now:
                before, after = (written(values.get(path, "not given")) for values in (was, now))
                if before != after:
                    before, after = (
                        written(as_typed(one, path, values[path], display)) if path in values else "not given"
                        for one, values in ((earlier[member.id], was), (member, now))
                    )
                    yield member.id, path, before, after


def _with_new_locations(old: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    """Returns the results with renamed locations matched.

    Two names that differ only in coordinates or bars are one location, if each is the nearest to the other.
    """

    def unmatched(one: pd.DataFrame, other: pd.DataFrame) -> pd.DataFrame:
        rows = one[~pd.MultiIndex.from_frame(one[KEYS]).isin(pd.MultiIndex.from_frame(other[KEYS]))]
        stems = rows[KEYS].assign(name=rows["location"], location=rows["location"].map(unordered_stem), row=rows.index)
        return stems.astype(dict.fromkeys(KEYS, object))

    pairs = unmatched(old, new).merge(unmatched(new, old), on=KEYS, suffixes=("_old", "_new"))
    gaps = pd.Series(list(map(distance, pairs["name_old"], pairs["name_new"])), dtype=float)
    is_nearest = [gaps.groupby(pairs[row]).rank(method="max") == 1 for row in ("row_old", "row_new")]
    pairs = pairs[is_nearest[0] & is_nearest[1]]
    renamed = old.copy()
    renamed.loc[pairs["row_old"], "location"] = pairs["name_new"].to_numpy()
    return renamed


def compared(old: pd.DataFrame, new: pd.DataFrame, said: list[str]) -> Difference:
    def side(frame: pd.DataFrame, name: str) -> pd.DataFrame:
        # A report writes out the control characters in an id.
        keys = {key: frame[key].astype(str).map(visible) for key in KEYS}
        return pd.DataFrame({**keys, f"{name}_status": frame["status"], f"{name}_utilisation": frame["utilisation"]})

    old, new = side(old, "old"), side(new, "new")
    both = _with_new_locations(old, new).merge(new, on=KEYS, how="outer")
    before, after = (both[name].astype(object).fillna("") for name in ("old_status", "new_status"))
    # JSON cannot distinguish an infinite utilisation from none.
    was, now = (both[name].replace(np.inf, np.nan) for name in ("old_utilisation", "new_utilisation"))
    decided = [Status.PASS, Status.FAIL]
    undecided = after.isin([Status.NOT_CHECKED, Status.ERROR])
    cases = {
        NEW_FAILURE: (after == Status.FAIL) & (before != Status.FAIL),
        LOST: (before.isin(decided) & (after == "")) | (before.isin([*decided, Status.NOT_APPLICABLE]) & undecided),
        CURED: (before == Status.FAIL) & after.isin([Status.PASS, Status.NOT_APPLICABLE]),
        ADDED: before == "",
        REMOVED: after == "",
        CHANGED: (before != after) | ~np.isclose(was, now, rtol=1e-9, equal_nan=True),
    }
    change = np.select(list(cases.values()), [CHANGES.index(name) for name in cases], -1)
    table = both.assign(old_status=before, new_status=after, difference=now - was)[change >= 0]
    kinds = change[change >= 0]
    table.insert(0, "change", np.array(CHANGES)[kinds])
    order = np.lexsort((-table["difference"].abs().fillna(np.inf), kinds))
    still_failing = int(((before == Status.FAIL) & (after == Status.FAIL)).sum())
    return Difference(table.iloc[order].reset_index(drop=True), int((change < 0).sum()), still_failing, said)
