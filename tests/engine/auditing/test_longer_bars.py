"""Advice on bars that end, on a measured cover, and on a plan with unresolved items."""

import pandas as pd
import pytest
import yaml

from plan_support import SLAB, box, column, wall
from slabcheck._auditing import advice
from support import results_of

BASIS = {"h": 200, "cover": 25, "concrete": "C25/30", "f_yk": 500, "finishes": 1.5, "imposed": 3.0}
STRIP = BASIS | {"spans": [5, 5], "support_widths": 250, "bottom": "12-150", "top": "12-125"}
PANEL = BASIS | {"span_x": 5, "span_y": 6, "bottom_x": "10-150", "bottom_y": "10-150"}
WALLS = [wall(f"W{x}", [x, 0], [x, 2]) for x in (0, 4, 8)]
PLAN = SLAB | {"h": 180, "outline": box(0, 0, 8, 2), "walls": WALLS, "element_size": 1.0, "top_x": "8-250"}
ZONE = {"id": "bars", "outline": box(3.7, -1, 4.3, 3), "extra_top_x": "10-125"}
FLOOR = SLAB | {"spans_x": [5], "spans_y": [5], "columns": {"c_x": 400, "c_y": 400}, "storey_height": 3}


@pytest.fixture(autouse=True)
def few_remedies(monkeypatch):
    """The others would only take time."""
    monkeypatch.setattr(advice, "_REMEDIES", (advice.longer_bars, advice.cover))


def advice_on(kind, member, only, **options):
    return advice.advise(results_of(kind, member, "en1992", only=only, **options)).set_index("advice")


def status(kind, member, only):
    return results_of(kind, member, "en1992", only=only).exit_status


def fields(row):
    return yaml.safe_load(f"{{{row['change']}}}")


@pytest.mark.parametrize(
    ("kind", "member", "field"),
    [
        ("one_way", STRIP | {"top_reach": 0.5}, "top_reach"),
        ("one_way", STRIP | {"top_reach": 3, "bottom_reach": 0.6, "bottom_at_supports": "8-300"}, "bottom_reach"),
        ("panels", PANEL | {"bottom_reach_x": 0.5, "at_supports_x": "6-300"}, "bottom_reach_x"),
        ("floors", FLOOR | {"top_reach": 0.4}, "top_reach"),
    ],
)
def test_the_reach_is_the_shortest_that_passes(kind, member, field):
    row = advice_on(kind, member, "flexure").loc["longer bars"]
    assert (fields(row), row["now"], row["unit"], row["status"]) == ({field: row["value"]}, member[field], "m", "PASS")
    assert [status(kind, member | {field: row["value"] - less}, "flexure") for less in (0, 0.05)] == [0, 1]


def test_bars_of_both_faces_are_lengthened_together_and_only_where_they_are_short():
    short = {"top_reach_by_support": [0.5, 0.5, 0.5], "bottom_reach_by_span": [0.6, 2.4]}
    member = STRIP | short | {"bottom_at_supports": "8-300"}
    found = fields(advice_on("one_way", member, "flexure").loc["longer bars"])
    assert set(found) == {"top_reach_by_support.1", "bottom_reach_by_span.0"}
    member["top_reach_by_support"][1], member["bottom_reach_by_span"][0] = (found[name] for name in sorted(found)[::-1])
    assert status("one_way", member, "flexure") == 0


def test_an_embedment_is_the_minimum_length_of_the_code():
    # l_b,min = 0.3·484 = 145 mm governs: V·d/z = 28.5/0.9 kN/m uses only a tenth of the bars' 328 kN/m.
    member = STRIP | {"spans": [5], "bottom_embedment": 80}
    row = advice_on("one_way", member, "anchorage").loc["longer bars"]
    assert (row["change"], row["unit"], row["status"]) == ("bottom_embedment: 150", "mm", "PASS")
    fits, narrow, hooked = (
        advice_on("one_way", member | more, "anchorage").loc["longer bars"]
        for more in ({"support_widths": 200}, {"support_widths": 100}, {"support_widths": 100, "bar_ends": "hooked"})
    )
    assert (fits["change"], fits["status"]) == ("bottom_embedment: 150", "PASS")
    assert (narrow["change"], narrow["status"]) == ("", "FAIL")
    assert "With bottom_embedment: 150, anchorage cannot be checked" in narrow["note"]
    assert (hooked["status"], hooked["not_checked"]) == ("NOT CHECKED", "the room in the support")


def test_longer_bars_are_no_remedy_for_too_little_steel_and_are_not_tried_without_ends():
    row = advice_on("one_way", STRIP | {"top": "8-300", "top_reach": 1}, "flexure").loc["longer bars"]
    assert (row["change"], row["status"], row["note"]) == ("", "FAIL", "Longer bars do not make it pass.")
    assert "longer bars" not in advice_on("one_way", STRIP | {"top": "8-300"}, "flexure").index


@pytest.mark.parametrize("units", ["si", "us"])
def test_a_zone_of_bars_grows_along_its_bars(units):
    row = advice_on("plans", PLAN | {"zones": [ZONE]}, "flexure", units=units).loc["longer bars"]
    assert status("plans", PLAN | {"zones": [ZONE | {"outline": fields(row)["zones.bars.outline"]}]}, "flexure") == 0
    if units == "si":
        by = row["value"]
        assert sorted(fields(row)["zones.bars.outline"]) == [
            pytest.approx(corner) for corner in sorted(box(3.7 - by, -1, 4.3 + by, 3))
        ]
        shorter = ZONE | {"outline": box(3.75 - by, -1, 4.25 + by, 3)}
        assert status("plans", PLAN | {"zones": [shorter]}, "flexure") == 1


def test_a_zone_with_a_load_does_not_grow():
    assert "longer bars" not in advice_on("plans", PLAN | {"zones": [ZONE | {"imposed": 4}]}, "flexure").index


def test_a_measured_cover_is_not_changed_silently():
    # XC4 in structural class 3 needs 25 + 10 mm.
    member = STRIP | {"exposure": "XC4", "cover": 30, "cover_bottom": 20, "cover_top": 40}
    row = advice_on("one_way", member, "cover").loc["cover"]
    assert (row["change"], row["now"], row["status"]) == ("cover_bottom: 35", 20, "NOT CHECKED")
    assert "Measured on site: cover_bottom (20 mm)" in row["note"] and "added layer" in row["not_checked"]
    drawn = advice_on("one_way", member | {"cover_bottom": None}, "cover").loc["cover"]
    assert (drawn["change"], drawn["status"]) == ("cover: 35", "PASS")


def test_a_plan_with_unresolved_items_gets_the_figures_of_its_model_but_no_pass(monkeypatch):
    monkeypatch.setattr(advice, "_REMEDIES", (advice.steel,))
    plan = SLAB | {"outline": box(-0.2, -0.2, 4.2, 4.2), "element_size": 1.5, "bottom_x": "10-200", "imposed": 9}
    plan["columns"] = [column(f"K{number}", *at) for number, at in enumerate(box(0, 0, 4, 4))]
    whole, partial = (advice_on("plans", plan | more, "flexure") for more in ({}, {"unresolved": ["A stair"]}))
    load = partial.loc["imposed load"]
    assert pd.isna(load["value"]) and f"would limit it to {whole.loc['imposed load', 'value']:g} kN/m²" in load["note"]
    assert partial.loc["bottom steel", "change"] == whole.loc["bottom steel", "change"] != ""
    assert "PASS" not in set(partial["status"]) and all("A stair" in note for note in partial["note"])
