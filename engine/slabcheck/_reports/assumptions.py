"""The assumptions of a run, with those that could change a verdict first."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from slabcheck._basics.status import Status
from slabcheck._reports.counting import is_counting
from slabcheck._running.measures import measured
from slabcheck._running.results import Results

MARGIN = 0.15
"""A result is near its limit if its utilisation is within this of 1."""
NEAR = f"A result that counts, and that lies within {MARGIN * 100:.0f} % of its limit, depends on these assumptions."
OTHERS = "The other assumptions can still change a verdict if they are far from the truth."


@dataclass(frozen=True)
class RankedAssumption:
    text: str
    codes: list[str]
    """Empty where it holds for every code."""
    members: tuple[str, ...]
    """Empty where it holds for every member."""
    row: int | None
    """Of the results that count and depend on it, the nearest to its limit, if that is within `MARGIN`."""


def ranked_assumptions(results: Results) -> list[RankedAssumption]:
    """Returns each assumption once. After those with a result near its limit come the rest of the codes that count."""
    details = results.details
    gaps = (measured(details) - 1).abs()
    verdicts = is_counting(results) & details["status"].isin([Status.PASS, Status.FAIL])
    near = details.loc[gaps[verdicts & (gaps <= MARGIN)].sort_values(kind="stable").index]
    # A cover at its limit carries the assumptions of its floor's analysis too, but no load reaches it.
    on_loads = {
        text for texts in details["assumed"][details["combination"] != ""].unique() for text in texts.split("\n")
    }
    counting = set(details["code"][verdicts].unique())
    nearest: dict[str, int] = {}
    for row, assumed, combination in near[["assumed", "combination"]].drop_duplicates().itertuples():
        for text in assumed.split("\n"):
            if combination or text not in on_loads:
                nearest.setdefault(text, row)
    rows_with = details["assumed"].value_counts()

    codes: defaultdict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    for code, text, members in results.assumptions:
        codes[text, members].append(code)
    places = {code: place for place, code in enumerate(results.codes)}
    ranked = []
    for (text, members), own in codes.items():
        own = [code for code in results.codes if code in own]
        row = nearest.get(text)
        if row is not None and details["code"].iloc[row] not in own:
            row = None
        if row is None:
            rank = (np.inf, counting.isdisjoint(own), -len(own), [places[code] for code in own])
        else:
            # Of two that bear on the same result, the one that fewer results share says more about it.
            rank = (gaps[row], False, sum(count for texts, count in rows_with.items() if text in str(texts)), [])
        ranked.append((rank, RankedAssumption(text, own, members, row)))
    return [assumption for _, assumption in sorted(ranked, key=lambda one: one[0])]
