"""Identical floors, which a report shows once, so that they do not take the place of those that differ."""

from dataclasses import dataclass

import pandas as pd

from slabcheck._members.storeys import identical
from slabcheck._running.results import Results


@dataclass(frozen=True)
class Repeats:
    of: dict[str, list[str]]
    """For a floor or a plan, the later ones of its model with the same input and the same accepted failures."""

    @classmethod
    def among(cls, results: Results) -> "Repeats":
        accepted = results.details.loc[results.details["accepted"], ["member", "location", "check", "code", "note"]]
        excused = {
            member: frozenset(rows.drop(columns="member").itertuples(index=False, name=None))
            for member, rows in accepted.groupby("member", observed=True)
        }
        groups: dict[object, list[str]] = {}
        for lead, model in results.labelled_models:
            for same in identical([*model.floors, *model.plans]):
                for one in same:
                    groups.setdefault((lead + same[0].id, excused.get(lead + one.id)), []).append(lead + one.id)
        return cls({first: others for first, *others in groups.values() if others})

    @property
    def members(self) -> set[str]:
        return {name for others in self.of.values() for name in others}

    def without(self, rows: pd.DataFrame) -> pd.DataFrame:
        return rows[~rows["member"].isin(self.members)] if self.of else rows

    def name(self, member: str) -> str:
        return f"{member} (and {len(self.of[member]):,} identical)" if member in self.of else member

    def sentences(self) -> list[str]:
        return [f"Identical to {first}, and shown only there: {', '.join(rest)}." for first, rest in self.of.items()]
