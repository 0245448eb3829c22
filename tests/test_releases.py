"""What a release promised is kept. Files in `released/` are added to, and never edited.

`python tests/test_releases.py` adds today's public names to `released/interface.txt`.
"""

import inspect
import re
import sys
from dataclasses import is_dataclass
from pathlib import Path

import pytest
import typer

sys.path.insert(0, str(Path(__file__).parents[1] / "docs"))  # for running this file as a script

import slabcheck
import slabcheck.hooks
from public_names import code_modules, formulas_of, public_members, public_modules, superseded_names
from slabcheck._cli import app
from slabcheck._running.plugins import installed
from slabcheck._running.results import COLUMNS
from slabcheck.formula import Formula
from slabcheck.model.shapes import shapes_of
from slabcheck.points import Point
from slabcheck.points.point import PointInput

RELEASED = Path(__file__).parent / "released"
INTERFACE = RELEASED / "interface.txt"


def arguments(name, function):
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        yield f"{name} {one.name}" if one.kind is one.KEYWORD_ONLY else f"{name} {place}:{one.name}"


def fields(part):
    for name, shape in shapes_of(part).items():
        yield f"field {part.__name__}.{name}"
        while shape.items is not None:
            shape = shape.item
        if shape.form == "part":
            yield from fields(shape.part)


def members(path, kind):
    for name in public_members(kind):
        yield f"{path}.{name}"
        if inspect.isfunction(method := getattr(kind, name, None)) and method.__name__ == name:
            yield from arguments(f"{path}.{name}", method)
    if issubclass(kind, Point):
        yield from (f"{path}.{column}" for column in dir(kind) if isinstance(getattr(kind, column), PointInput))
    elif kind is not slabcheck.Results and (is_dataclass(kind) or issubclass(kind, tuple)):
        # A plugin may give the fields by position.
        public = public_members(kind)
        yield from (line for line in arguments(path, kind) if re.split("[ :]", line)[-1] in public)
    elif inspect.isfunction(kind.__init__) and kind.__module__.startswith("slabcheck_rulesets"):
        yield from arguments(path, kind)


def interface():
    """A line for each name and argument that docs/api.md calls public."""
    for module in public_modules():
        for name in (*module.__all__, *superseded_names(module)):
            item, path = getattr(module, name), f"{module.__name__}.{name}"
            yield path
            if inspect.isfunction(item):
                yield from arguments(path, item)
            elif inspect.isclass(item):
                yield from members(path, item)
    yield from (f"hook {name}" for name in vars(slabcheck.hooks) if name.startswith("slabcheck_"))
    for module in code_modules():
        for name in (*formulas_of(module), *superseded_names(module)):
            if isinstance(item := getattr(module, name), Formula):
                yield from arguments(f"{module.__name__}.{name}", item.function)
    for name, command in typer.main.get_command(app).commands.items():
        yield from (f"command {name} {flag}" for one in command.params for flag in one.opts)
    for id in installed().definitions:
        ruleset = installed().ruleset(id)
        yield f"code {id}"
        if not ruleset.lineage:
            yield from (f"code {id} check {rule.check}" for rule in ruleset.rules)
            yield from (f"code {id} parameter {name}" for name, _ in ruleset.parameters)
    yield from fields(slabcheck.Model)
    yield from (f"column {place}:{name}" for place, name in enumerate(COLUMNS))


def promised():
    return set(INTERFACE.read_text("utf-8").splitlines())


@pytest.mark.filterwarnings("ignore:.* is superseded:DeprecationWarning")
def test_no_public_name_is_lost():
    assert promised() - set(interface()) == set()


@pytest.mark.filterwarnings("ignore:.* is superseded:DeprecationWarning")
def test_a_release_promises_every_public_package():
    assert set(interface()) >= {
        "slabcheck.formula.units.MPA",
        "slabcheck.geometry.shortest_perimeter 1:offset",
        "slabcheck.geometry.Perimeter.length 1:symbol",
        "slabcheck.methods.OneWayMethod.effective_width",
        "slabcheck.rules.Annex 2:extends",
        "slabcheck.rules.Input limits",
        "slabcheck.points.StoreyPoint.drift",
        "slabcheck_rulesets.common.punching.punching_zones 0:c",
        "hook slabcheck_inputs",
    }
    assert "slabcheck.rules.RuleSet.lineage" not in set(interface())


def test_every_superseded_name_gives_the_new_one_and_warns():
    modules = (*public_modules(), *code_modules())
    renamed = [(module, *pair) for module in modules for pair in superseded_names(module).items()]
    assert renamed
    for module, old, new in renamed:
        with pytest.warns(DeprecationWarning, match=f"{old} is superseded: use {new}"):
            assert getattr(module, old) is getattr(module, new)


@pytest.mark.parametrize("name", ["model.yaml", "model.xlsx"])
def test_a_model_and_an_annex_of_format_1_open_whole(name):
    results = slabcheck.check(RELEASED / "format-1" / name, codes="en1992-xx", annex=RELEASED / "format-1/annex.toml")
    model = results.models[0]
    assert not model.source.warnings
    assert all(getattr(model, kind) for kind in ("connections", "sections", "one_way", "panels", "floors"))
    assert set(results.frame["member"]) == {member.id for member in model.members()}
    assert "ERROR" not in set(results.frame["status"])


@pytest.mark.parametrize("name", ["model.yaml", "model.xlsx"])
def test_a_model_and_an_annex_of_version_0_2_open_whole(name):
    folder = RELEASED / "version-0.2"
    results = slabcheck.check(folder / name, codes="en1992-xx", annex=folder / "annex.toml", only="flexure,fire")
    (plan,) = results.models[0].plans
    assert not results.models[0].source.warnings
    assert (results.units, plan.h, len(plan.outline)) == ("us", pytest.approx(254), 5)
    parts = ("openings", "columns", "walls", "beams", "zones", "line_loads", "point_loads")
    assert [len(getattr(plan, name)) for name in parts] == [1, 3, 1, 1, 1, 1, 1]
    assert set(results.frame["member"]) == {"S", "W", "L2"}
    assert "ERROR" not in set(results.frame["status"])


@pytest.mark.parametrize("release", ["format-1", "version-0.2"])
@pytest.mark.parametrize("name", ["results.csv", "results.xlsx"])
def test_saved_results_open_whole(release, name):
    from support import cli

    done = cli("diff", RELEASED / release / "results.json", RELEASED / release / name)
    assert done.exit_code == 0
    assert "0 new failures, 0 no longer checked, 0 cured, 0 changed, 0 added, 0 removed" in done.output


if __name__ == "__main__":
    INTERFACE.write_text("".join(f"{line}\n" for line in sorted(promised() | set(interface()))), "utf-8", newline="\n")
