"""The one place where a status is decided. Nothing passes by default."""

from dataclasses import dataclass
from string import Formatter

import numpy as np
import pandas as pd

from slabcheck._basics.status import CONCERN, Status
from slabcheck.formula import plain
from slabcheck.points.asking import missing_sentences
from slabcheck.points.point import Remarks
from slabcheck.points.span import SENSITIVE
from slabcheck.rules.verdict import Note, Verdict

_PASS, _FAIL, _NOT_CHECKED = (np.int8(CONCERN[s]) for s in (Status.PASS, Status.FAIL, Status.NOT_CHECKED))

# A spacing of exactly 0.75d must not fail on the last bit of a float.
_ROUND_OFF = 1e-12


@dataclass
class Judged:
    concern: np.ndarray
    demand: np.ndarray
    resistance: np.ndarray
    utilisation: np.ndarray
    note_index: np.ndarray
    notes: list[str]


def judge(verdict: Verdict, remarks: Remarks, size: int) -> Judged:
    demand, resistance = column(verdict.demand, size), column(verdict.resistance, size)
    with np.errstate(all="ignore"):
        utilisation = demand / resistance
    utilisation[(utilisation > 1) & (utilisation <= 1 + _ROUND_OFF)] = 1.0
    sound = (demand >= 0) & (resistance > 0) & (resistance < np.inf)
    concern = np.where(utilisation <= 1, _PASS, _FAIL)
    reasons = [*remarks.outside_scope, *remarks.doubts, *remarks.notes]
    reasons[:0] = missing_sentences(remarks.missing, remarks.member_kind, bool(remarks.outside_scope))
    note_index, notes = _written([*map(Note, dict.fromkeys(reasons)), *verdict.notes], size)
    if about_a_pass := [reason for reason in reasons if reason.startswith(SENSITIVE)]:
        # A remark holds for all of a point's verdicts, and another of them may fail.
        others = [reason for reason in dict.fromkeys(reasons) if reason not in about_a_pass]
        index, without = _written([*map(Note, others), *verdict.notes], size)
        note_index, notes = np.where(concern == _FAIL, len(notes) + index, note_index), notes + without

    if not sound.all():
        no_resistance = (demand > 0) & (resistance <= 0)
        utilisation[~sound] = np.nan
        utilisation[no_resistance] = np.inf
        concern[~sound] = _NOT_CHECKED
        concern[no_resistance] = _FAIL
        if verdict.status is None and not remarks.missing:
            note_index = note_index + np.intp(len(notes)) * np.where(no_resistance, 1, np.where(sound, 0, 2))
            leads = ("", "There is no resistance.", "The demand or the resistance is not a usable number.")
            notes = [f"{lead} {note}".strip() for lead in leads for note in notes]

    if verdict.status is Status.ERROR:
        concern[:] = CONCERN[Status.ERROR]
    elif remarks.missing or verdict.status is Status.NOT_CHECKED:
        concern[:] = _NOT_CHECKED
    elif verdict.status is Status.NOT_APPLICABLE:
        # "Not needed" is also a finding, and is valid only if nothing was left out of it.
        concern[:] = _NOT_CHECKED if remarks.outside_scope or remarks.doubts else CONCERN[Status.NOT_APPLICABLE]
    elif remarks.outside_scope:
        concern[:] = _NOT_CHECKED
    elif remarks.doubts:
        concern[concern == _PASS] = _NOT_CHECKED
    return Judged(concern, demand, resistance, utilisation, note_index, notes)


def column(value: object, size: int) -> np.ndarray:
    return np.broadcast_to(np.asarray(plain(value), dtype=float), size)


def _written(notes: list[Note], size: int) -> tuple[np.ndarray, list[str]]:
    """Returns each row's index into the distinct texts, and those texts. Each text is formatted only once."""
    index: np.ndarray = np.zeros(size, dtype=np.int8)
    if not any(note.values for note in notes):
        return index, [" ".join(note.template for note in notes)]
    template = ""
    columns: list[np.ndarray] = []
    for note in notes:
        pieces = Formatter().parse(note.template) if note.values else [(note.template, None, None, None)]
        for literal, name, spec, _ in pieces:
            template += literal.replace("{", "{{").replace("}", "}}")
            if name is not None:
                template += f"{{:{spec}}}"
                values = column(note.values[name], size)
                columns.append(values.round() if spec == ".0f" else values)
                codes, distinct = pd.factorize(columns[-1], use_na_sentinel=False)
                index = pd.factorize(index * np.intp(len(distinct)) + codes)[0]
        template += " "
    example = np.empty(index.max() + 1, dtype=np.intp)
    example[index] = np.arange(size)
    return index, list(map(template.rstrip().format, *(values[example].tolist() for values in columns)))
