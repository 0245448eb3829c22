"""A verdict comes with what the code also asks and no check answered."""

import json
from dataclasses import replace

import pytest

from slabcheck._reports.coverage import not_covered_lines
from slabcheck._running.plugins import installed
from slabcheck._running.results import Results
from slabcheck._running.run import run
from slabcheck.model import Model
from slabcheck.points import ConnectionPoint
from slabcheck.rules import Annex, Requirement, compare, rule
from support import cli
from workbook_support import text_of

FIRE = Requirement("fire", "1.2", check="fire", remedy="give h")
LAPS = Requirement("laps <b>", "3.4")
SWAY = Requirement("sway", members=("floors",))
RULES = (
    rule("size", on=ConnectionPoint, clause="")(lambda c, p: compare(c.c_x, 500)),
    rule("fire", on=ConnectionPoint, clause="")(lambda c, p: compare(100, c.h) if c.has("h") else None),
)


def code(id, *asked):
    return replace(installed().ruleset("en1992"), id=id, rules=RULES, also_asks=asked)


def results(*codes, checks=None, **model):
    column = {"position": "interior", "f_ck": 30, "c_x": 400, "c_y": 400, "V_Ed": 100}
    return run(Model(connections=[{"id": "A", "h": 200, **column}, {"id": "B", **column}], **model), codes, checks)


def test_it_is_listed_for_the_members_that_it_concerns_and_that_have_no_row():
    found = results(code("a", FIRE, LAPS, SWAY))
    assert found.not_covered == [("a", "fire", "1.2", "give h", ("B",)), ("a", "laps <b>", "3.4", "", ("A", "B"))]
    assert found.exit_status == 0


def test_a_check_that_was_left_out_is_listed_once():
    found = results(code("a", FIRE, LAPS), checks=["size"])
    assert (found.left_out, [item.text for item in found.not_covered]) == (["fire"], ["laps <b>"])


def test_joined_models_keep_their_own_codes_and_members():
    found = Results.joined([results(code("a", FIRE)), results(code("b", FIRE))], ["one", "two"])
    assert [(item.code, item.members) for item in found.not_covered] == [("a", ("one: B",)), ("b", ("two: B",))]


def test_what_the_codes_that_count_share_is_said_once():
    codes = code("a", FIRE, LAPS), code("b", LAPS)
    assert not_covered_lines(results(*codes)) == [
        "Not covered under a, b: laps <b>.",
        "Also not covered under a: fire (1.2; to check this, give h).",
    ]
    assert not_covered_lines(results(*codes, governing="b")) == ["Not covered under b: laps <b> (3.4)."]


def test_an_annex_inherits_the_list_and_a_rule_set_without_one_says_so():
    assert Annex("x", "", "a").over(code("a", LAPS)).also_asks == (LAPS,)
    assert "does not state what it leaves out" in not_covered_lines(results(code("a")))[0]


@pytest.mark.parametrize("members", [("floor",), "floors", ()])
def test_a_wrong_kind_of_member_is_refused(members):
    with pytest.raises(ValueError, match="floors"):
        Requirement("laps", members=members)


def test_every_report_has_it(tmp_path):
    found = results(code("a", LAPS))
    for suffix in ("xlsx", "html", "json"):
        found.write(tmp_path / f"report.{suffix}")
    for title in ("Summary", "Open points"):
        assert "laps <b> (3.4)" in text_of(tmp_path / "report.xlsx", title)
    for page in ((tmp_path / "report.html").read_text(encoding="utf-8"), found._repr_html_()):
        assert "Not covered under a: laps &lt;b&gt; (3.4)." in page
    assert json.loads((tmp_path / "report.json").read_text())["not_covered"][0]["members"] == ["A", "B"]


@pytest.mark.parametrize("command", ["check", "advise"])
def test_the_terminal_says_that_a_connection_is_not_a_slab(command, tmp_path):
    path = tmp_path / "model.yaml"
    column = "position: interior, f_ck: 30, f_yk: 500, c_x: 400, c_y: 400, h: 250, cover: 30, V_G: 100, V_Q: 50"
    path.write_text(f"connections: [{{id: A, {column}, top_x: 16-100, top_y: 16-100}}]")
    assert "Not covered under en1992: the slab around a connection" in cli(command, path, "--codes", "en1992").output


@pytest.mark.parametrize("edge_bars", [None, True])
def test_a_floor_s_edge_bars_are_listed_until_they_are_given(edge_bars):
    bars = dict.fromkeys(("bottom_x", "bottom_y", "top_x", "top_y"), "14-200")
    floor = {"id": "f", "spans_x": [5] * 3, "spans_y": [5] * 3, "storey_height": 3, "h": 260, "cover": 30, "f_ck": 30}
    floor |= {"f_yk": 500, "finishes": 1, "imposed": 2, "columns": {"c_x": 300, "c_y": 300}, "edge_bars": edge_bars}
    found = run(Model(floors=[floor | bars]), [installed().ruleset("en1992-nl")], ["flexure", "free-edge"])
    assert ("the bars along free edges (9.3.1.4; to check this, give edge_bars)" in not_covered_lines(found)[0]) == (
        not edge_bars
    )
