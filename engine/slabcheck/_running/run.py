"""Check one model: for each rule set, combine loads, analyse, and run the rules on the design points."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from slabcheck._basics.errors import InputError
from slabcheck._basics.progress import track
from slabcheck._members import Analyses
from slabcheck._members.analysis import every_kind
from slabcheck._running.ledger import Ledger
from slabcheck._running.paths import failure
from slabcheck._running.results import Results
from slabcheck._running.selection import ANALYSIS, checks_of
from slabcheck.methods.deflection import DeflectionMethod
from slabcheck.model import KINDS, Model
from slabcheck.points.fire import FIRE, FirePoint
from slabcheck.points.point import Point
from slabcheck.points.span import SpanPoint
from slabcheck.points.table import Points
from slabcheck.rules import Rule, RuleSet, Verdict, not_checked

_NO_SHEAR_FORCE = "No shear force is given. Give the shear forces, or needs_shear: no if shear is checked elsewhere."


def run(
    model: Model, rulesets: Sequence[RuleSet], checks: Sequence[str] | None = None, *, lists_left_out: bool = True
) -> Results:
    """Returns the results of `checks`, or of all checks. Faults of the model raise; plugin errors become ERROR rows.

    To list the checks that were left out, it needs their design points too, which takes longer.
    """
    every_check = checks_of(rulesets, model)
    chosen = [ANALYSIS, *every_check] if checks is None else checks
    members = pd.Index([member.id for member in model.members()])
    ledger = Ledger(members, [ruleset.id for ruleset in rulesets], [ANALYSIS, *every_check])
    analyses = Analyses(model)
    left_out: set[str] = set()
    in_fire = np.array([bool(member.fire) for member in model.members()], dtype=bool)
    without_shear = [section.id for section in model.sections if section.lacks_shear]

    def say(verdict: Verdict, ids: Sequence[str], ruleset: RuleSet, check: str = ANALYSIS) -> None:
        answer: Callable[[Point, object], Verdict] = lambda point, parameters: verdict  # noqa: E731
        points = Points(Point, pd.DataFrame({"member": ids}))
        ledger.run([Rule(answer, check, Point, "", "", None)], points, ruleset)

    for ruleset in track(rulesets, "Checking"):
        wanted = every_kind if lists_left_out or ANALYSIS in chosen else partial(_is_read, ruleset, chosen)
        for kind in (kind for kind in KINDS if getattr(model, kind)):
            try:
                with ruleset.in_force():
                    tables = analyses.points(kind, _as_needed(ruleset, chosen), wanted)
            except InputError:
                raise
            except (Exception, SystemExit) as error:
                say(failure(error), [member.id for member in getattr(model, kind)], ruleset)
                continue
            for points in (points for points in tables if len(points)):
                points.member_kind = kind
                rules = [rule for rule in ruleset.rules if _applies(rule, points, kind)]
                left_out.update(rule.check for rule in rules if rule.check not in chosen)
                ledger.run([rule for rule in rules if rule.check in chosen], points, ruleset)
                has_rule = points.kind is FirePoint or any(issubclass(points.kind, rule.on) for rule in ruleset.rules)
                if ANALYSIS in chosen and not has_rule:
                    noun = points.kind.noun
                    reason = f"This rule set has no rule for {'an' if noun[0] in 'aeio' else 'a'} {noun}."
                    say(not_checked(reason), list(points.table["member"].unique()), ruleset)
        for check, ids in ledger.never_reached(ruleset.id):
            say(
                not_checked("No location in this member has all the actions that this rule needs."), ids, ruleset, check
            )
        if FIRE not in chosen:
            left_out.update([FIRE] * bool(in_fire.any()))
        elif len(ids_left := members[in_fire & ~ledger.has_rows(ruleset.id, FIRE)]):
            say(not_checked("This rule set has no table for the fire resistance."), list(ids_left), ruleset, FIRE)
        if without_shear and any(rule.check == "shear" for rule in ruleset.rules):
            if "shear" in chosen:
                say(not_checked(_NO_SHEAR_FORCE), without_shear, ruleset, "shear")
            else:
                left_out.add("shear")
        unanswered = members[~ledger.has_rows(ruleset.id)]
        ran_whole = {ANALYSIS, *(rule.check for rule in ruleset.rules)} <= set(chosen)
        if len(unanswered) == len(members) or (len(unanswered) and ran_whole):
            say(not_checked("None of the checks that were run applies to this member."), list(unanswered), ruleset)

    results = Results.of_model(model, rulesets, ledger, [check for check in every_check if check in left_out])
    return replace(results, chosen=checks)


def _as_needed(ruleset: RuleSet, chosen: Sequence[str]) -> RuleSet:
    """Returns the rule set without its cracked analysis if no check needs that, because it is slow."""
    if _is_read(ruleset, chosen, SpanPoint):
        return ruleset
    return replace(ruleset, methods=tuple(one for one in ruleset.methods if not isinstance(one, DeflectionMethod)))


def _is_read(ruleset: RuleSet, chosen: Sequence[str], kind: type[Point], checks: frozenset[str] | None = None) -> bool:
    points = Points(kind, pd.DataFrame(), checks=checks)
    return any(
        rule.check in chosen and issubclass(kind, rule.on) and points.takes(rule.check) for rule in ruleset.rules
    )


def _applies(rule: Rule, points: Points, kind: str) -> bool:
    return issubclass(points.kind, rule.on) and points.takes(rule.check) and kind in (rule.members or KINDS)
