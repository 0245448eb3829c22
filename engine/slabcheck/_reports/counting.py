"""Which codes count towards the verdict. Each model of a run has its own."""

import numpy as np
import pandas as pd

from slabcheck._running.results import Results


def is_counting(results: Results) -> "pd.Series[bool]":
    """Returns whether each row is under a code that counts. Unlike `decisive`, this includes its accepted failures."""
    details = results.details
    if not details["accepted"].any():
        return details["decisive"]
    governing = np.array([code or "" for code in _governing(results)], dtype=object)[details["model"]]
    return (details["code"].astype(object) == governing) | (governing == "")


def codes_that_count(results: Results) -> list[str]:
    present = set(results.details["code"][is_counting(results)].unique())
    return [code for code in results.codes if code in present] or results.governing or results.codes


def governing_by_file(results: Results) -> str:
    """Returns what counts for each file, where the files differ in that. Otherwise the text is empty."""
    files: dict[str | None, list[str]] = {}
    if results.labels:
        for label, code in zip(results.labels, _governing(results), strict=True):
            files.setdefault(code, []).append(label)
    parts = [f"{code or 'every code that was run'} for {', '.join(labels)}" for code, labels in files.items()]
    return "; ".join(parts) if len(parts) > 1 else ""


def _governing(results: Results) -> list[str | None]:
    """Returns each model's governing code, if it has one that was run."""
    return [model.governing if model.governing in results.codes else None for model in results.models]
