"""Where the codes disagree, and why. Each ratio of utilisations is split into parts whose product is that ratio."""

from collections import defaultdict

import numpy as np
import pandas as pd

from slabcheck._basics.status import Status
from slabcheck._running.results import Results

PUNCHING_PARTS = ("load", "eccentricity", "geometry", "strength")
OTHER_PARTS = ("demand", "resistance")
PARTS = (*PUNCHING_PARTS, *OTHER_PARTS)

_LINE = ["member", "location", "check"]
# part: the meaning of a value above 1, and of a value below 1
_CAUSES = {
    "load": ("a higher design load", "a lower design load"),
    "eccentricity": ("a higher eccentricity factor", "a lower eccentricity factor"),
    "geometry": ("a smaller perimeter × depth", "a larger perimeter × depth"),
    "strength": ("a lower design strength", "a higher design strength"),
    "demand": ("a higher demand", "a lower demand"),
    "resistance": ("a lower resistance or limit", "a higher resistance or limit"),
}
_ALIKE = 0.005
# If demand and resistance both differ by this factor, they are different quantities, such as width and spacing.
_UNLIKE = 10


def comparison(results: Results) -> pd.DataFrame:
    """Returns a row for each result with a utilisation, compared with the same check under the reference code.

    The reference is the governing code or, without one, the first that gives a utilisation there. `row` and
    `reference_row` are positions in `Results.frame`. `ratio` is the product of the `PARTS` that are not NaN; all are
    NaN where two codes state the check in different terms. A part above 1 makes `code` the stricter. `disagree` marks
    one code passing where the other fails; those rows come first, and then the largest differences. A
    utilisation of zero or infinity has a row only where it disagrees, and then `ratio` is NaN.
    """
    details = results.details
    passes, fails = ((details["status"] == status).to_numpy() for status in (Status.PASS, Status.FAIL))
    required = details["status"] != Status.NOT_APPLICABLE
    has_ratio = (required & np.isfinite(details["utilisation"]) & (details["utilisation"] > 0)).to_numpy()
    rows, references = _with_references(results, has_ratio)
    if ((passes | fails) & ~has_ratio).any():
        # A result without resistance or demand gives no ratio, but its verdict can still disagree.
        more, theirs = _with_references(results, has_ratio | passes | fails)
        kept = ~(has_ratio[more] & has_ratio[theirs]) & _disagree(passes, fails, more, theirs)
        rows, references = np.append(rows, more[kept]), np.append(references, theirs[kept])

    def over_reference(name: str) -> np.ndarray:
        values = details[name].to_numpy()
        with np.errstate(all="ignore"):
            return np.where(has_ratio[rows] & has_ratio[references], values[rows] / values[references], np.nan)

    ratio = over_reference("utilisation")
    with np.errstate(all="ignore"):
        load, eccentricity, geometry = (
            over_reference("load"),
            over_reference("eccentricity"),
            1 / over_reference("area"),
        )
        strength = ratio / (load * eccentricity * geometry)
    in_four = np.isfinite(strength) & (strength > 0)
    units = details["unit"].cat.codes.to_numpy()
    demand, capacity = over_reference("demand"), over_reference("resistance")
    unlike = (np.minimum(demand, capacity) > _UNLIKE) | (np.maximum(demand, capacity) < 1 / _UNLIKE)
    in_two = ~in_four & ~unlike & (units[rows] == units[references])
    parts = {
        name: np.where(in_four, values, np.nan)
        for name, values in zip(PUNCHING_PARTS, (load, eccentricity, geometry, strength), strict=True)
    }
    parts["demand"] = np.where(in_two, demand, np.nan)
    parts["resistance"] = np.where(in_two, 1 / capacity, np.nan)

    disagree = _disagree(passes, fails, rows, references)
    statuses = details["status"].cat.codes.to_numpy()
    table = (
        details[[*_LINE, "code"]]
        .take(rows)
        .assign(
            reference=details["code"].array.take(references),
            row=rows,
            reference_row=references,
            disagree=disagree,
            utilisation=details["utilisation"].to_numpy()[rows],
            statuses=statuses[rows] * len(Status) + statuses[references],
            ratio=ratio,
            **parts,
            reason=_reasons(ratio, np.column_stack(list(parts.values()))),
        )
    )
    difference = np.nan_to_num(np.abs(np.log(ratio)), nan=np.inf)
    return table.take(np.lexsort((-difference, ~disagree))).reset_index(drop=True)


def _with_references(results: Results, chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the chosen rows that are not themselves the reference of their line, and each one's reference."""
    rows = np.flatnonzero(chosen)
    usable = results.details[[*_LINE, "code", "model"]].take(rows)
    lines = usable.groupby(_LINE, observed=True, sort=False).ngroup().to_numpy()
    places = {code: place for place, code in enumerate(results.codes)}
    place = usable["code"].map(places).to_numpy(dtype=int)
    governing = np.array([places.get(model.governing or "", -1) for model in results.models])[usable["model"]]
    order = np.lexsort((place, place != governing, lines))
    references = rows[order[np.flatnonzero(np.diff(lines[order], prepend=-1))]][lines]
    return rows[rows != references], references[rows != references]


def _disagree(passes: np.ndarray, fails: np.ndarray, rows: np.ndarray, references: np.ndarray) -> np.ndarray:
    return (passes[rows] & fails[references]) | (fails[rows] & passes[references])


def said_once(compared: pd.DataFrame) -> pd.DataFrame:
    """Returns one row, the highest, for the places of a member whose results are alike, with all their `locations`.

    A mesh is not quite symmetric, so results at symmetric places may differ a little.
    """
    locations = {row: [location] for row, location in enumerate(compared["location"])}
    located = compared.reset_index(drop=True)[((compared["location"] != "") & compared["ratio"].notna()).to_numpy()]
    figures = located[["utilisation", "ratio"]].sort_values("utilisation", ascending=False, kind="stable").apply(np.log)
    kinds = located.groupby(["member", "check", "code", "reference", "statuses"], observed=True).ngroup()
    kept: defaultdict[int, list[tuple[int, float, float]]] = defaultdict(list)
    for row, kind, (utilisation, ratio) in zip(figures.index, kinds[figures.index], figures.to_numpy(), strict=True):
        kept[kind] = [one for one in kept[kind] if one[1] - utilisation < _ALIKE]
        if (first := next((one[0] for one in kept[kind] if abs(one[2] - ratio) < _ALIKE), None)) is None:
            kept[kind].append((row, utilisation, ratio))
        else:
            locations[first] += locations.pop(row)
    distinct = compared.take(list(locations))
    return distinct.assign(locations=pd.Series(list(map(sorted, locations.values())), distinct.index, dtype=object))


def typical(compared: pd.DataFrame) -> pd.DataFrame:
    """Returns the counts `compared` and `disagree`, and the mean ratio and parts, by check, code and reference.

    The means are geometric, so that the product of the parts is still the ratio. Rows that are split in different ways
    stay separate.
    """
    names = ["ratio", *PARTS]
    logarithms = compared[names].apply(np.log).assign(disagree=compared["disagree"])
    ways = compared["load"].isna() * (1 + compared["demand"].isna() + compared["ratio"].isna())
    groups = logarithms.groupby(
        [compared["check"], compared["reference"], compared["code"], ways.rename("way")], observed=True
    )
    means = groups[names].mean().apply(np.exp)
    table = means.assign(compared=groups.size(), disagree=groups["disagree"].sum()).reset_index().drop(columns="way")
    return table.assign(reason=_reasons(table["ratio"].to_numpy(), table[list(PARTS)].to_numpy()))


def _reasons(ratio: np.ndarray, parts: np.ndarray) -> "pd.Categorical[str]":
    """Returns in words the part that contributes most to the ratio."""
    texts = [
        f"{lead}: mainly {_CAUSES[part][milder]}."
        for part in PARTS
        for milder, lead in enumerate(("Stricter", "Less strict"))
    ]
    texts += ["No ratio: one code finds no resistance, or no demand."]
    texts += ["About the same.", "Not split: the codes use different quantities."]
    pull = np.nan_to_num(np.log(parts) * np.sign(ratio - 1)[:, None], nan=-np.inf)
    chosen = 2 * pull.argmax(axis=1) + (ratio < 1)
    chosen[np.isnan(parts).all(axis=1)] = len(texts) - 1
    chosen[np.abs(ratio - 1) < _ALIKE] = len(texts) - 2
    chosen[np.isnan(ratio)] = len(texts) - 3
    return pd.Categorical.from_codes(chosen, pd.Index(texts))
