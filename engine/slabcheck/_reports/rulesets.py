"""Rule sets in the terminal: the list of them, and one in full."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from slabcheck._basics.safe_text import visible
from slabcheck._reports.terminal import say
from slabcheck._running.plugins import DEFAULT_CODES
from slabcheck._running.run import run
from slabcheck._running.samples import sample_model
from slabcheck._running.selection import checks_of
from slabcheck.formula import Basis
from slabcheck.rules import Rule, RuleSet
from slabcheck.rules.scope import described

_WIDTH_IN_A_FILE = 200


def print_list(console: Console, rulesets: Iterable[RuleSet]) -> None:
    rows = [
        [
            ruleset.id + " *" * (ruleset.id in DEFAULT_CODES),
            "".join(ruleset.lineage[:1]),
            "design code" if ruleset.design_code else "research",
            ruleset.title,
            ruleset.edition,
        ]
        for ruleset in sorted(rulesets, key=lambda ruleset: (not ruleset.design_code, ruleset.id))
    ]
    _print(console, ["id", "extends", "kind", "title", "edition"], rows)
    say(console, "* runs by default. `slabcheck codes ID` shows a rule set's checks and parameters.")


def print_ruleset(console: Console, ruleset: RuleSet, base: RuleSet | None) -> None:
    say(console, f"{ruleset.id}: {ruleset.title}", "bold")
    say(console, f"Edition: {ruleset.edition}{'' if ruleset.design_code else ' (a research model, not a design code)'}")
    if base:
        say(console, f"Extends: {' → '.join(ruleset.lineage)}")
    for assumption in ruleset.assumptions:
        say(console, f"Assumed: {assumption}")
    if scope := ruleset.whole_scope:
        say(console, f"Scope: {'; '.join(described(name, limits) for name, limits in scope.items())}.")
    console.print()

    order, bases = checks_of([ruleset]), basis_ranges(ruleset)
    rows = [
        [
            rule.check,
            rule.on.noun,
            rule.clause,
            bases.get(rule, "-"),
            rule.title + f" (differs from {base.id})" if base and rule not in base.rules else rule.title,
        ]
        for rule in sorted(ruleset.rules, key=lambda rule: order.index(rule.check))
    ]
    _print(console, ["check", "on", "clause", "basis", "title"], rows)
    say(console, "The basis shown is that of sample members. Each of your results states its own basis.")
    console.print()

    rows = []
    for name, value in ruleset.parameters:
        about = ruleset.parameters.about(name)
        beside = [] if base is None else ["same" if (was := getattr(base.parameters, name)) == value else _toml(was)]
        limits = "" if about.limits is None else " ({:g} to {:g})".format(*about.limits)
        basis = "unknown: the base value is used" if name in ruleset.fallbacks else str(ruleset.basis_of(name))
        rows.append([name, _toml(value), *beside, about.unit, about.clause, basis, about.description + limits])
    _print(console, ["parameter", ruleset.id, *ruleset.lineage[:1], "unit", "clause", "basis", "description"], rows)


def basis_ranges(ruleset: RuleSet) -> dict[Rule, str]:
    """Returns each rule's range of bases. A basis is the weakest of the formulas used, so only a run can find it."""
    results = run(sample_model(), [ruleset])
    figures = results.details.dropna(subset="utilisation")
    by_name = {str(basis): basis for basis in Basis}
    bases = defaultdict(set)
    for job, basis in set(zip(figures["job"], figures["basis"], strict=True)):
        bases[results.jobs[job].rule].add(by_name[basis])
    return {rule: " to ".join(map(str, sorted({min(found), max(found)}))) for rule, found in bases.items()}


def _toml(value: Any) -> str:
    """Returns a value as an annex would give it."""
    if isinstance(value, Mapping):
        entries = {key: _toml(entry) for key, entry in value.items()}
        return "{ " + ", ".join(f"{key} = {entry}" for key, entry in entries.items()) + " }"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, str):
        return f'"{value}"'
    return f"{value:.6g}" if isinstance(value, float) else str(value).lower()


def _print(console: Console, headers: list[str], rows: list[list[str]]) -> None:
    """Print a table. The first column is never wrapped, so that it can be copied; the others are."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for number, header in enumerate(headers):
        table.add_column(Text(visible(header)), no_wrap=not number, overflow="fold", max_width=60)
    for row in rows:
        table.add_row(*(Text(visible(cell)) for cell in row))
    if not console.is_terminal:
        console.width = _WIDTH_IN_A_FILE
    console.print(table)
