"""Advice on a floor searches with few checks, and confirms its answers with all of them."""

import pytest
import yaml

import slabcheck
from plan_support import SLAB, box, column, wall
from slabcheck._auditing import trials
from slabcheck._auditing.advice import advise
from slabcheck._auditing.changing import changed
from slabcheck._members.plans.structure import Structure
from support import results_of

FLOOR = SLAB | {"spans_x": [5, 5], "spans_y": [5], "columns": {"c_x": 400, "c_y": 400}, "storey_height": 3}
FLOOR |= {"imposed_deformations_included": True, "cover": 30}


@pytest.fixture
def runs(monkeypatch):
    """The floor and the checks of each trial."""
    found, run = [], trials.run

    def counted(model, rulesets, checks, **options):
        found.append((model.floors[0], checks))
        return run(model, rulesets, checks, **options)

    monkeypatch.setattr(trials, "run", counted)
    return found


def test_the_load_of_identical_floors_takes_one_more_whole_check(runs):
    results = slabcheck.check({"floors": [FLOOR | {"id": "A"}, FLOOR | {"id": "B"}]}, codes="en1992")
    advice = advise(results)
    load = advice["value"][0]
    assert list(zip(advice["member"], advice["value"], strict=True)) == [("A", load), ("B", load)]
    assert [floor.imposed for floor, checks in runs if checks is None] == [load] and len(runs) <= 6
    statuses = [results_of("floors", FLOOR | {"imposed": load + more}, "en1992").exit_status for more in (0, 0.01)]
    assert statuses == [0, 1]


def test_a_check_that_the_search_left_out_still_limits_the_load(runs, monkeypatch):
    monkeypatch.setattr("slabcheck._auditing.capacity._CLOSE", 100)
    floor = FLOOR | {"h": 310, "imposed": 0.5, "category": "E", "spans_x": [6], "spans_y": [6]}
    floor |= {"storey_height": None, "pinned_columns": True}
    only = "punching,deflection"
    [row] = advise(results_of("floors", floor, "en1992", only=only)).to_dict("records")
    assert (runs[0][1], row["check"]) == (["punching"], "deflection")
    for more, expected in ((0, 0), (0.01, 1)):
        assert (
            results_of("floors", floor | {"imposed": row["value"] + more}, "en1992", only=only).exit_status == expected
        )


def test_every_stated_change_was_checked_in_full(runs):
    results = results_of("floors", FLOOR | {"imposed": 9}, "en1992", only="punching*,minimum-steel")
    [floor], advice = results.models[0].floors, advise(results)
    in_full = [one.model_copy(update={"id": floor.id}) for one, checks in runs if checks is results.chosen]
    stated = [changed(floor, yaml.safe_load(f"{{{change}}}")) for change in advice["change"] if change]
    assert len(stated) > 3 and all(one in in_full for one in stated)
    assert len(in_full) < len(runs) / 2


def test_a_floor_that_fails_only_on_its_cover_tries_no_other_remedy():
    advice = advise(results_of("floors", FLOOR | {"exposure": "XC4"}, "en1992", only="cover"))
    assert list(advice["advice"]) == ["imposed load", "concrete class", "cover"]


SIDES = [([0, 0], [4, 0]), ([4, 0], [4, 4]), ([4, 4], [0, 4]), ([0, 4], [0, 0])]
SMALL = {"fire": 60, "edge_bars": True, "bottom_embedment": 150, "storey_height": 3}
WITH_MANY_CHECKS = {
    "floors": FLOOR | SMALL | {"walls": [{"at": "A", "thickness": 200}], "top_reach": 1.5},
    "plans": SLAB
    | SMALL
    | {"outline": box(0, 0, 8, 4), "columns": [column("K", 7.8, 2)], "element_size": 1.5}
    | {"walls": [wall(f"W{number}", *ends) for number, ends in enumerate(SIDES)]},
}


@pytest.mark.parametrize(("kind", "code"), [("floors", "en1992"), ("plans", "aci318-19")])
def test_a_trial_of_one_check_gives_what_the_whole_check_gives(kind, code):
    results = results_of(kind, WITH_MANY_CHECKS[kind], code)
    [member], [whole] = results.models[0].members(), trials.outcomes_of(results).values()
    checks = sorted(trials.scope_of(whole.statuses))
    assert {"punching", "flexure", "shear", "anchorage", "cover", "fire"} < set(checks)
    assert kind == "floors" or "corner-steel" in checks
    found = trials.Trials.like(results).run([(member, trials.Trial({}, frozenset({check}))) for check in checks])
    statuses = {place: status for one in found for place, status in one[code].statuses.items()}
    figures = {place: figure for one in found for place, figure in one[code].utilisations.items()}
    assert statuses == whole.statuses
    assert figures == pytest.approx(whole.utilisations, rel=1e-9, nan_ok=True)


def test_a_trial_of_punching_on_frames_solves_no_plate(monkeypatch):
    results = results_of("floors", FLOOR | {"spans_y": [5, 5]}, "en1992", only="punching")
    monkeypatch.delattr(Structure, "as_plate")
    trial = trials.Trial({"h": 300}, frozenset({"punching"}))
    [found] = trials.Trials.like(results).run([(results.models[0].floors[0], trial)])
    assert found["en1992"].status == "PASS"
