"""Results, or any table, as CSV."""

import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from slabcheck._basics.progress import track
from slabcheck._basics.safe_text import for_csv
from slabcheck._running.results import COLUMNS, Results

_NEEDS_QUOTES = re.compile(r'[",;]')
_ROWS_AT_A_TIME = 100_000


def write(results: Results, path: Path, decimal_comma: bool = False) -> None:
    # In SI the details hold the same rows, with their texts numbered already.
    write_csv(results.details[list(COLUMNS)] if results.units == "si" else results.frame, path, decimal_comma)


def write_csv(table: pd.DataFrame, path: Path, decimal_comma: bool = False) -> None:
    separator, mark = ";," if decimal_comma else ",."
    # The byte-order mark is how Excel knows UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        file.write(separator.join(_text(name) for name in table) + "\r\n")
        for start in track(range(0, len(table), _ROWS_AT_A_TIME), "Writing"):
            rows = table.iloc[start : start + _ROWS_AT_A_TIME]
            columns = (_cells(column, mark) for _, column in rows.items())
            file.write("\r\n".join(map(separator.join, zip(*columns, strict=True))))
            file.write("\r\n")


def _cells(column: pd.Series, mark: str) -> list[str]:
    """Returns a column's cells as text. Each distinct value is made safe and written once."""
    indices, distinct = pd.factorize(column)
    values = distinct.tolist()
    texts: Iterable[str] = (str(one).replace(".", mark) if isinstance(one, float) else _text(one) for one in values)
    if column.dtype == np.float64 and mark == ".":
        texts = map(float.__repr__, values)
    return np.array([*texts, ""], dtype=object)[indices].tolist()


def _text(value: object) -> str:
    text = for_csv(value) if isinstance(value, str) else str(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
