"""Find the installed plugins, and gather what they give."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import pluggy

from slabcheck import hooks
from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._notation.systems import System
from slabcheck.hooks import Reader, Reporter
from slabcheck.methods import AnchorageMethod, DeflectionMethod, FloorMethod, OneWayMethod, PanelMethod
from slabcheck.rules import Annex, Input, Rule, RuleSet
from slabcheck.rules.annex_file import id_fault
from slabcheck.rules.inputs import add_input, is_taken

DEFAULT_CODES = ("en1992-nl", "nen6720", "ebcs2", "aci318-19", "sia262")
_HOOKS = {
    "slabcheck_rulesets": (RuleSet, Annex),
    "slabcheck_rules": (Rule,),
    "slabcheck_inputs": (Input,),
    "slabcheck_readers": (Reader,),
    "slabcheck_reporters": (Reporter,),
}
_METHODS = (OneWayMethod, PanelMethod, FloorMethod, DeflectionMethod, AnchorageMethod)


def default_codes(system: System) -> list[str]:
    return [f"{id}-us" if id == "aci318-19" and system == "us" else id for id in DEFAULT_CODES]


@dataclass
class Registry:
    definitions: dict[str, RuleSet | Annex] = field(default_factory=dict)
    further_rules: dict[str, list[Rule]] = field(default_factory=dict)
    inputs: dict[str, Input] = field(default_factory=dict)
    readers: dict[str, Reader] = field(default_factory=dict)
    reporters: dict[str, Reporter] = field(default_factory=dict)
    cited: dict[str, str] = field(default_factory=dict)
    """How reports cite each of the user's annex files, by its id."""
    errors: list[str] = field(default_factory=list)
    """Plugins that failed to load. The others run without them."""

    def with_annexes(self, files: Iterable[Path]) -> "Registry":
        definitions, cited = dict(self.definitions), dict(self.cited)
        for file in dict.fromkeys(files):
            annex = Annex.read(file)
            cited[annex.id] = _cited(annex)
            if taken := [*annex.parameters, *["the load combinations"] * bool(annex.combinations)]:
                said = f"{annex.id} takes {', '.join(taken)} from {file.name}, on the word of its author."
                annex = replace(annex, assumptions=(*annex.assumptions, said))
            _add(definitions, annex.id, annex, "rule set", str(file), {})
        return replace(self, definitions=definitions, cited=cited)

    def ruleset(self, id: str, through: Sequence[str] = ()) -> RuleSet:
        """The rule set with its annexes and further rules applied."""
        if id in through or id not in self.definitions:
            raise InputError(self._unreachable(id, through))
        found = self.definitions[id]
        if isinstance(found, Annex):
            found = found.over(self.ruleset(found.extends, (*through, id)))
        if id in self.cited:
            found = replace(found, sources=(*found.sources, self.cited[id]))
        rules = list(found.rules)
        for rule in self.further_rules.get(id, ()):
            if any((rule.check, rule.on) == (other.check, other.on) for other in rules):
                raise InputError(f"A plugin adds the check '{rule.check}' to {id}, which has it already. Rename it.")
            rules.append(rule)
        return replace(found, rules=tuple(rules))

    def _unreachable(self, id: str, through: Sequence[str]) -> Fault:
        if id in through:
            problem = f"these annexes extend each other in a cycle: {' → '.join([*through, id])}."
        else:
            others = [known for known in self.definitions if known not in through]
            problem = " ".join([f"there is no rule set '{id}'.", suggestion(id, others), *self.errors])
        annex = self.definitions[through[-1]] if through else None
        return Fault(problem, annex.origin, field="extends") if isinstance(annex, Annex) else Fault(problem)


def _cited(annex: Annex) -> str:
    path = Path(annex.file)
    given = {**annex.parameters, **{f"scope.{name}": limits for name, limits in annex.scope.items()}}
    values = "; ".join(
        f"{name} = {json.dumps(value, ensure_ascii=False, default=str)}" for name, value in given.items()
    )
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    return f"{path.name}, SHA-256 {digest}. {annex.id} extends {annex.extends}{f', with {values}' * bool(values)}."


@cache
def installed() -> Registry:
    """What the plugins in this environment give."""
    plugins: list[tuple[str, object]] = []
    errors = []
    for entry in sorted(entry_points(group="slabcheck"), key=lambda entry: (entry.name, entry.value)):
        try:
            plugins.append((entry.name, entry.load()))
        except (Exception, SystemExit) as error:
            errors.append(f"The plugin '{entry.name}' failed to load: {type(error).__name__}: {error}")
    registry = gather(plugins)
    registry.errors[:0] = errors
    for new in registry.inputs.values():
        add_input(new)
    return registry


def gather(plugins: Iterable[tuple[str, object]]) -> Registry:
    """Call each named plugin's hooks, in the order given."""
    registry = Registry()
    origins: dict[tuple[str, str], str] = {}
    for name, plugin in plugins:
        calls = _hooks_of(name, plugin)
        try:
            given = {hook: _checked(hook, call()) for hook, call in calls.items()}
        except (Exception, SystemExit) as error:
            registry.errors.append(f"The plugin '{name}' raised {type(error).__name__}: {error}")
            continue
        add = partial(_add, origin=f"plugin '{name}'", origins=origins)
        for definition in given.get("slabcheck_rulesets", ()):
            add(registry.definitions, definition.id, definition, "rule set")
        for id, rules in given.get("slabcheck_rules", {}).items():
            registry.further_rules.setdefault(id, []).extend(rules)
        for new in given.get("slabcheck_inputs", ()):
            if is_taken(new.name):
                message = f"slabcheck uses the name '{new.name}' itself. Give the input another."
                raise InputError(Fault(message, f"plugin '{name}'"))
            add(registry.inputs, new.name, new, "input")
        for reader in given.get("slabcheck_readers", ()):
            for key in reader.suffixes or (reader.name,):
                add(registry.readers, key.lower(), reader, "reader")
        for reporter in given.get("slabcheck_reporters", ()):
            add(registry.reporters, reporter.suffix.lower(), reporter, "reporter")
    for id in sorted(registry.further_rules.keys() - registry.definitions.keys()):
        registry.errors.append(
            f"A plugin adds rules to '{id}', which is no rule set. {suggestion(id, registry.definitions)}"
        )
    return registry


def _hooks_of(name: str, plugin: object) -> dict[str, Any]:
    manager = pluggy.PluginManager("slabcheck")
    manager.add_hookspecs(hooks)
    for attribute in dir(plugin):
        marked = manager.parse_hookimpl_opts(plugin, attribute) is not None
        problem = ""
        if marked and attribute not in _HOOKS:
            problem = f"there is no hook '{attribute}'. {suggestion(attribute, _HOOKS)}"
        elif not marked and attribute.startswith("slabcheck_") and callable(getattr(plugin, attribute)):
            problem = f"'{attribute}' would never be called. Mark it with @hookimpl."
        if problem:
            raise InputError(Fault(problem, file=f"plugin '{name}'"))
    try:
        manager.register(plugin, name)
    except pluggy.PluginValidationError as error:
        raise InputError(Fault(str(error), file=f"plugin '{name}'")) from error
    return {hook: call for hook in _HOOKS if (call := getattr(manager.hook, hook)).get_hookimpls()}


def _checked(hook: str, answers: list[Any]) -> Any:
    """One plugin's answer to a hook, read to its end and of the right types."""

    def listed(items: Iterable[Any]) -> list[Any]:
        items = list(items)
        for item in items:
            if not isinstance(item, _HOOKS[hook]):
                raise TypeError(f"{hook} gave {item!r}, which is no {_HOOKS[hook][0].__name__}")
            if isinstance(item, RuleSet | Annex) and (fault := id_fault(item.id) or method_fault(item.methods)):
                raise ValueError(fault)
        return items

    if not answers:
        raise TypeError(f"{hook} returned nothing")
    if hook != "slabcheck_rules":
        return listed(answers[0])
    if not isinstance(answers[0], Mapping):
        raise TypeError(f"{hook} must return a mapping from rule set ids to rules")
    return {id: listed(rules) for id, rules in answers[0].items()}


def method_fault(methods: Iterable[object]) -> str:
    """The engine looks a method up by its class, so it would ignore anything else, and a second of one class."""
    kinds = [type(one) for one in methods]
    for kind in kinds:
        if not issubclass(kind, _METHODS):
            return f"a {kind.__name__} is not a method. Use {', '.join(one.__name__ for one in _METHODS)}."
        if kinds.count(kind) > 1:
            return f"{kind.__name__} is given twice among the methods. Remove one of the two."
    return ""


def _add(
    known: dict[str, Any], key: str, item: Any, noun: str, origin: str, origins: dict[tuple[str, str], str]
) -> None:
    if key in known:
        # Either of the two may be the newcomer, so both are named.
        other = f", from {origins[noun, key]}" if (noun, key) in origins else ""
        raise InputError(Fault(f"the {noun} '{key}' exists already{other}. Give one of them another name.", origin))
    known[key], origins[noun, key] = item, origin
