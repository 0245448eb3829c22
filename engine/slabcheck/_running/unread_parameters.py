"""The parameters of a rule set that none of its code reads.

A run shows only what one model reads. So this follows the code itself, from the rules, methods and formulas to all that
they refer to. A parameter whose name occurs nowhere in that is never read. In doubt, a parameter counts as read.
"""

import dis
import gc
import sys
from collections.abc import Iterator, Mapping
from types import CodeType, FunctionType, ModuleType
from typing import Any

from slabcheck.rules.combinations import StatedCombinations
from slabcheck.rules.ruleset import RuleSet

# These know no parameter of a rule set.
_LIBRARIES = {*sys.stdlib_module_names, "numpy", "scipy", "pandas", "shapely", "pydantic", "pydantic_core", "slabcheck"}
# With these, code can read a parameter without naming it, or reach code that cannot be followed.
_UNKNOWN = {"import", "import_module", "model_dump", "model_fields"}


def unread_parameters(ruleset: RuleSet) -> set[str]:
    kind = type(ruleset.parameters)
    seen: dict[int, object] = {}
    pending: list[Any] = [kind, ruleset.combine, ruleset.methods, *ruleset.formulas.values()]
    pending += [rule.function for rule in ruleset.rules]
    while pending:
        if id(one := pending.pop()) not in seen:
            seen[id(one)] = one
            pending += _referred_to(one)
    texts = {one for one in seen.values() if isinstance(one, str)}
    names = texts.union(*(_names_in(one) for one in seen.values() if isinstance(one, CodeType)))
    if names & _UNKNOWN:
        return set()
    return {name for name in kind.model_fields if name not in names and not _is_made_of(name, texts)}


def _is_made_of(name: str, texts: set[str]) -> bool:
    """A name may be put together, as f"k_{axis}" is."""
    joints = (n for n in range(1, len(name)) if "_" in name[n - 1 : n + 1])
    return name in texts or any(name[:n] in texts and _is_made_of(name[n:], texts) for n in joints)


def _is_library(module: str | None) -> bool:
    return (module or "").partition(".")[0] in _LIBRARIES


def _is_own_function(one: object) -> bool:
    return isinstance(one, FunctionType) and not _is_library(one.__module__)


def _referred_to(one: Any) -> list[Any]:
    if isinstance(one, FunctionType):
        held = [one.__closure__, one.__defaults__, one.__kwdefaults__, vars(one)]
        if _is_library(one.__module__):
            return held
        return [*held, one.__code__, *_globals_in(one.__code__, one.__globals__)]
    if isinstance(one, CodeType):
        return list(one.co_consts)
    if isinstance(one, type):
        own = (vars(base) for base in one.__mro__ if not _is_library(base.__module__))
        # What pydantic adds to a class names all its fields.
        return [item for items in own for name, item in items.items() if name[:2] != "__" or _is_own_function(item)]
    if isinstance(one, ModuleType):
        # It was passed around, so any of its names may be used.
        return [] if _is_library(one.__name__) else [item for name, item in vars(one).items() if name[:2] != "__"]
    if isinstance(one, StatedCombinations):
        return [one.base, one.function, one.stated]
    return [type(one), *gc.get_referents(one), *(one if isinstance(one, dict) else ())]


def _globals_in(code: CodeType, space: Mapping[str, Any]) -> list[Any]:
    """Returns what the code takes from its module. Of `punching.beta`, that is `beta` alone."""
    found: list[Any] = []
    module = None
    for step in (one for one in dis.get_instructions(code) if one.opname != "EXTENDED_ARG"):
        if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            found.append(space.get(step.argval))
        elif module and step.opname in ("LOAD_ATTR", "LOAD_METHOD") and step.argval in vars(module):
            found[-1] = vars(module)[step.argval]
        else:
            module = None
            continue
        module = found[-1] if isinstance(found[-1], ModuleType) else None
    return found + [one for inner in code.co_consts if isinstance(inner, CodeType) for one in _globals_in(inner, space)]


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    # A formula's replacement names parameters as its keyword-only arguments.
    yield from code.co_varnames[code.co_argcount : code.co_argcount + code.co_kwonlyargcount]
    yield from ["import"] * (dis.opmap["IMPORT_NAME"] in code.co_code[::2])
