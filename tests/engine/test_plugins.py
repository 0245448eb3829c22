import re
from dataclasses import replace
from importlib.metadata import EntryPoint, entry_points
from types import SimpleNamespace

import pytest

import slabcheck
from slabcheck._basics.errors import InputError
from slabcheck._running import plugins
from slabcheck.hooks import Reader, Reporter, hookimpl
from slabcheck.methods import FloorCode, OneWayMethod
from slabcheck.points.connection import ConnectionPoint
from slabcheck.rules import Annex, Input, compare, rule
from support import FIXTURES, cli

MODEL = FIXTURES / "columns.yaml"
PROLOGUE = "from slabcheck.hooks import hookimpl\nfrom slabcheck.rules import Annex\n"


@rule("extra", on=ConnectionPoint, clause="1", unit="mm")
def extra(c, p):
    return compare(200, c.h)


def plugin(**answers):
    return SimpleNamespace(**{hook: hookimpl(lambda answer=answer: answer) for hook, answer in answers.items()})


def annex(id):
    return Annex(id, "Title", "en1992")


def gathered(*further):
    built_in = [(entry.name, entry.load()) for entry in entry_points(group="slabcheck")]
    return plugins.gather([*built_in, *((f"p{number}", one) for number, one in enumerate(further))])


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Give modules, as source text, an entry point each."""

    def install(**sources):
        entries = list(entry_points(group="slabcheck"))
        for name, source in sources.items():
            module = f"{tmp_path.name}_{name}"
            (tmp_path / f"{module}.py").write_text(PROLOGUE + source)
            entries.append(EntryPoint(name, module, "slabcheck"))
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.setattr(plugins, "entry_points", lambda group: entries)
        plugins.installed.cache_clear()
        return entries

    yield install
    plugins.installed.cache_clear()


def giving(id):
    return f"@hookimpl\ndef slabcheck_rulesets(): return [Annex('{id}', 'Title', 'en1992')]"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("@hookimpl\ndef slabcheck_rulsets(): return []", "Did you mean 'slabcheck_rulesets'"),
        ("@hookimpl\ndef rulesets(): return []", "there is no hook 'rulesets'"),
        ("def slabcheck_rulesets(): return []", "Mark it with @hookimpl"),
        ("@hookimpl\ndef slabcheck_rulesets(model): return []", "model"),
        (giving("en1992"), "the rule set 'en1992' exists already"),
    ],
)
def test_a_misspelt_hook_or_a_duplicate_id_is_an_error_that_names_the_plugin(install, source, words):
    install(a_slip=source)
    done = cli("check", MODEL)
    assert done.exit_code == 2 and "plugin 'a_slip'" in done.stderr and words in done.stderr


@pytest.mark.parametrize(
    "answers",
    [
        {"slabcheck_reporters": [Reporter(".CSV", print)]},
        {"slabcheck_readers": [Reader("one", (".abc",), dict), Reader("two", (".abc",), dict)]},
        {"slabcheck_rulesets": [annex("twice"), annex("twice")]},
    ],
)
def test_nothing_is_replaced_in_silence(answers):
    with pytest.raises(InputError, match="already"):
        gathered(plugin(**answers))


def test_a_further_rule_cannot_take_the_name_of_a_check():
    with pytest.raises(InputError, match="'punching' to en1992, which has it already"):
        gathered(plugin(slabcheck_rules={"en1992": [replace(extra, check="punching")]})).ruleset("en1992-nl")


def test_order_does_not_hang_on_the_order_of_installation(install):
    entries = install(b=giving("from-b"), a=giving("from-a"))
    first = list(plugins.installed().definitions)
    entries.reverse()
    plugins.installed.cache_clear()
    assert list(plugins.installed().definitions) == first
    assert first.index("from-a") < first.index("from-b")


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import no_such_module", "failed to load: ModuleNotFoundError"),
        ("def (", "failed to load: SyntaxError"),
        ("raise SystemExit(0)", "failed to load: SystemExit"),
        ("@hookimpl\ndef slabcheck_rulesets(): 1 / 0", "raised ZeroDivisionError"),
        ("@hookimpl\ndef slabcheck_rulesets():\n yield Annex('half', '', 'en1992')\n 1 / 0", "raised ZeroDivision"),
        ("@hookimpl\ndef slabcheck_rulesets(): pass", "returned nothing"),
        ("@hookimpl\ndef slabcheck_rulesets(): return ['en1992']", "is no RuleSet"),
        ("@hookimpl\ndef slabcheck_rules(): return []", "must return a mapping"),
        (giving("My Code"), "'My Code' is no id"),
    ],
)
def test_a_broken_plugin_is_reported_while_the_rest_run(install, source, words):
    install(broken=source, sound=giving("sound"))
    results = slabcheck.check(MODEL, codes="sound", only="punching")
    [error] = results.plugin_errors
    assert "'broken'" in error and words in error
    assert len(results) == 5 and "ERROR" not in set(results.frame["status"])
    assert results.exit_status != 0
    assert "half" not in plugins.installed().definitions


def test_the_commands_show_a_broken_plugin(install):
    install(broken="1 / 0")
    for command in (["check", MODEL, "--codes", "en1992"], ["codes"]):
        assert "'broken' failed to load" in cli(*command).stdout


def test_a_rule_that_raises_is_an_error_beside_the_other_results(install):
    install(
        office="from slabcheck.rules import rule\nfrom slabcheck.points.connection import ConnectionPoint\n"
        "bad = rule('bad', on=ConnectionPoint, clause='1')(lambda c, p: 1 / 0)\n"
        "@hookimpl\ndef slabcheck_rules(): return {'en1992': [bad]}"
    )
    frame = slabcheck.check(MODEL, codes="en1992").frame
    assert list(frame["status"] == "ERROR") == list(frame["check"] == "bad")
    assert {"bad", "punching"} <= set(frame["check"])


def test_further_rules_reach_the_annexes_over_a_rule_set_but_not_its_base():
    registry = gathered(plugin(slabcheck_rules={"en1992-nl": [extra]}))
    assert extra in registry.ruleset("en1992-nl-afkeur").rules
    assert extra not in registry.ruleset("en1992").rules


def test_rules_for_an_unknown_rule_set_are_reported():
    [error] = gathered(plugin(slabcheck_rules={"nen6270": [extra]})).errors
    assert "Did you mean 'nen6720'" in error


@pytest.mark.parametrize(("demand", "status"), [("None", "NOT CHECKED"), ("'x'", "ERROR")])
def test_a_demand_that_is_not_a_number_can_be_explained(install, tmp_path, demand, status):
    install(
        office="from slabcheck.rules import compare, rule\nfrom slabcheck.points import ConnectionPoint\n"
        f"bad = rule('bad', on=ConnectionPoint, clause='1')(lambda c, p: compare({demand}, c.h))\n"
        "@hookimpl\ndef slabcheck_rules(): return {'en1992': [bad]}"
    )
    options = ["--codes", "en1992", "--only", "bad"]
    assert f"{status}: " in cli("explain", MODEL, "B2", *options).stdout
    assert cli("check", MODEL, *options, "-o", tmp_path / "r.html").exit_code == 3


@pytest.mark.parametrize("name", ["h", "V_Ed", "fck", "Cover", "has", "d", "title", "case", "permanent"])
def test_an_input_may_not_take_a_name_that_slabcheck_uses(name):
    with pytest.raises(InputError, match=f"plugin 'p0': slabcheck uses the name '{name}'"):
        gathered(plugin(slabcheck_inputs=[Input(name, "Mine")]))


def test_two_plugins_may_not_add_the_same_input():
    with pytest.raises(InputError, match="plugin 'p1': the input 'zone' exists already, from plugin 'p0'"):
        gathered(*[plugin(slabcheck_inputs=[Input("zone", "Mine")])] * 2)


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("my wear", {}, "cannot be an input's name"),
        ("wear", {"unit": "mm"}, "give limits for a number"),
        ("wear", {"limits": (0, 1), "choices": ("a",)}, "give limits for a number"),
        ("wear", {"limits": (5, 5)}, "a minimum and a larger maximum"),
        ("wear", {"members": ("floor",)}, "unknown kind of member 'floor'"),
        ("wear", {"affects": "punching"}, "affects must be a tuple"),
    ],
)
def test_an_input_that_is_declared_wrongly_is_refused(name, options, words):
    with pytest.raises(ValueError, match=words):
        Input(name, "Mine", **options)


@pytest.mark.parametrize(
    ("methods", "words"), [((FloorCode(),), "a FloorCode is not a method"), ((OneWayMethod(),) * 2, "is given twice")]
)
def test_a_method_that_would_be_ignored_leaves_the_plugin_out(methods, words):
    registry = gathered(plugin(slabcheck_rulesets=[replace(annex("mine"), methods=methods)]))
    assert "mine" not in registry.definitions and words in registry.errors[0]


def test_a_model_with_an_input_of_a_missing_plugin_is_refused_with_the_remedy():
    done = cli("check", FIXTURES / "atlantis-plugin/tests/model.yaml")
    assert done.exit_code == 2
    for place in ("defaults.wear", r"\(section\), site_control", r"\(floor\), wear"):
        assert re.search(f"{place}: unknown field. If a plugin adds it, install that plugin.", done.stderr)


def test_an_unknown_field_is_reported_with_the_plugin_that_failed_to_load(install):
    install(atlantis="import not_installed")
    with pytest.raises(InputError, match=r"(?s)wear: unknown field.*The plugin 'atlantis' failed to load"):
        slabcheck.read_model(FIXTURES / "atlantis-plugin/tests/model.yaml")


def test_in_a_table_the_input_of_a_missing_plugin_is_not_dropped_in_silence(tmp_path):
    (tmp_path / "m.csv").write_text("id,position,concrete,c_x,c_y,V_Ed,wear [mm]\nC,interior,C30/37,400,400,300,10\n")
    [warning] = slabcheck.read_model(tmp_path / "m.csv").source.warnings
    assert "wear" in warning and "remarks" in warning
