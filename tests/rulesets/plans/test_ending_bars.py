"""Bars that end in plans and floors: zones, reaches, local bars and counts."""

import re
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import slabcheck
from floor_support import PINNED, analysed
from plan_support import SLAB, box, checked, column, largest, wall
from slabcheck._files.writing import write_model
from slabcheck._members.plans.development import Development
from slabcheck._members.plans.structure import Structure
from slabcheck._running.plugins import installed
from slabcheck.model import Plan
from slabcheck.model.plan_layout import PlanLayout

A_8, A_12, A_16 = (pi * size**2 / 4 for size in (8, 12, 16))
# SIA 262 5.2.5 for Ø12 in C25/30: f_bd = 1.4·2.565/1.5 = 2.394 MPa, and l_bd = 3·434.8/2.394 = 545 mm, at least 25·Ø.
L_BD, SHIFT = 0.545, 0.169  # d = 200 - 25 - 6
STRIP = SLAB | {"h": 200, "concrete": "C25/30", "outline": box(-0.1, 0, 5.1, 2), "bottom_x": "12-300"}
STRIP |= {"walls": [wall("W", [0, 0], [0, 2]), wall("E", [5, 0], [5, 2])], "top_x": "10-200", "top_y": "10-200"}
BAY = PINNED | {"spans_x": [6], "spans_y": [6], "storey_height": 3}
TWO_BAYS = BAY | {"spans_x": [6, 6], "top_x": "10-200", "top_y": "10-200"}


def middle(half, **bars):
    return STRIP | {
        "zones": [{"id": "Z", "outline": box(2.5 - half, 0, 2.5 + half, 2)} | (bars or {"bottom_x": "12-100"})]
    }


def anchored(plan, *xs):
    structure = Structure(PlanLayout(Plan(**plan)))
    points = structure.layout.local([(x, 1) for x in xs])
    return Development(structure, installed().ruleset("sia262")).at(points, "bottom", 0).area.tolist()


def floor_results(floor, only, code="en1992"):
    frame = slabcheck.check({"floors": [{"id": "F"} | floor]}, codes=code, only=only).frame
    assert set(frame["status"]) <= {"PASS", "FAIL", "N/A"}
    return frame.set_index(["check", "location"]).sort_index()


@pytest.mark.parametrize("bars", [{"bottom_x": "12-100"}, {"extra_bottom_x": "12-150"}, {"bottom_x": "20Ø12"}])
def test_only_the_excess_has_to_be_anchored(bars):
    base, whole = A_12 / 0.3, A_12 / 0.1
    found = anchored(middle(1.5, **bars), 0.9, 1.1, 1 + SHIFT + 0.29, 1 + SHIFT + 0.4, 2.5, 4 - SHIFT - 0.4)
    part = base + (whole - base) * 0.4 / L_BD
    assert found == approx([base, base, base, part, whole, part], rel=2e-3)


def test_bars_end_at_a_lighter_zone_but_not_at_an_equal_one():
    assert anchored(middle(0.5, bottom_x=0), 1.9, 1.0) == approx([0, A_12 / 0.3])
    halves = [{"outline": box(x, 0, x + 2.5, 2), "bottom_x": "12-100"} for x in (0, 2.5)]
    assert anchored(STRIP | {"zones": halves}, 1.0, 2.45, 2.5) == approx([A_12 / 0.1] * 3)


def test_without_edge_bars_a_zone_s_bars_start_at_the_edge():
    plan = STRIP | {"zones": [{"outline": box(-1, 0, 6, 2), "bottom_x": "12-100"}]}
    assert anchored(plan, 0.3) == approx([A_12 / 0.1])
    assert anchored(plan | {"edge_bars": False}, 0.3) == approx([A_12 / 0.3 + A_12 / 0.15 * 0.4 / L_BD], rel=2e-3)


def test_a_short_zone_fails_where_its_bars_start_to_count():
    plan = middle(1.2) | {"imposed": 5}
    row = checked(plan, "sia262", only="flexure").sort_values("utilisation").iloc[-1]
    x, q = 1.3 + SHIFT + 0.3, 1.35 * 6 + 1.5 * 5
    assert row["demand"] == approx(q * x * (5 - x) / 2, rel=0.04)
    force = A_12 / 0.3 * 434.8
    assert row["resistance"] == approx(force * (169 - force / 16.67 / 2000) / 1e6, rel=0.01)
    assert "anchorage length is 545 mm after a shift of 169 mm, and 0 % of them count" in row["note"]


def test_plain_bars_without_hooks_cannot_pass():
    frame = checked(middle(2.2) | {"bar_surface": "plain", "imposed": 0}, "sia262", only="flexure")
    assert "NOT CHECKED" in set(frame["status"])


@settings(max_examples=3)
@given(half=st.floats(0.6, 2.3), shorter=st.floats(0.2, 0.5))
def test_a_shorter_zone_lowers_no_utilisation(half, shorter):
    long, short = (largest(checked(middle(one), only="flexure,shear")) for one in (half, half - shorter))
    assert all(short[check] >= 0.995 * long[check] for check in long)  # the cuts move with the outline


@settings(max_examples=3)
@given(field=st.sampled_from(["top_reach", "bottom_reach"]), reach=st.floats(1.0, 2.9), shorter=st.floats(0.1, 0.8))
def test_a_shorter_reach_lowers_no_utilisation(field, reach, shorter):
    floor = BAY | {"bottom_reach": 3, "bottom_at_supports_x": "12-250", "bottom_at_supports_y": "12-250"}
    long, short = (
        floor_results(floor | {field: one}, "flexure,shear,punching")
        .groupby("check", observed=True)["utilisation"]
        .max()
        for one in (reach, reach - shorter)
    )
    assert (short >= 0.999 * long).all()


def test_a_small_patch_over_a_column_does_not_help_punching():
    plan = SLAB | {"outline": box(-2, -2, 2, 2), "storey_height": 3, "top_x": "16-300", "top_y": "16-300"}
    bars = {"top_x": "16-75", "top_y": "16-75"}

    def resistance(zones=(), **own):
        frame = checked(plan | {"columns": [column("K", 0, 0, **own)], "zones": zones}, only="punching")
        return frame["resistance"].iloc[0]

    bare = resistance()
    assert resistance([{"outline": box(-0.8, -0.8, 0.8, 0.8)} | bars]) == approx(bare)
    assert resistance(**bars, top_reach=0.6) == approx(bare)
    # d = 209 mm and k = 1.978. Ø16-300 has v_min = 0.533 MPa, and Ø16-75 has 0.12·k·(1.284·30)^(1/3) = 0.802 MPa.
    assert resistance([{"outline": box(-1.8, -1.8, 1.8, 1.8)} | bars]) == approx(0.802 / 0.533 * bare, rel=2e-3)


@pytest.mark.parametrize("analysis", ["frame", "plate"])
def test_long_bars_give_the_results_of_continuous_ones(analysis):
    floor = TWO_BAYS | {"analysis": analysis}
    endless, long = (floor_results(one, "flexure")["utilisation"] for one in (floor, floor | {"top_reach": 3}))
    assert long.max() == approx(endless.max(), rel=0.01)


def test_bottom_bars_that_stop_leave_those_that_continue():
    floor = BAY | {"bottom_reach": 1.0, "bottom_at_supports_x": "12-250"}
    rows = floor_results(floor, "flexure").loc["flexure"]
    assert f"{A_12 / 0.25:.0f} mm²/m in place of {A_12 / 0.125:.0f}" in rows.loc["A1-B1 column strip", "note"]
    assert (rows.loc["A1-A2 column strip", "status"], rows.loc["A1-A2 column strip", "resistance"]) == ("FAIL", 0)


def test_local_bars_help_only_if_they_are_long_enough():
    def utilisation(length):
        local = [{"x": 3, "y": 0.65, "size_x": length, "size_y": 1.7, "extra_bottom_x": "12-125"}] if length else []
        return floor_results(BAY | {"local_bars": local}, "flexure").loc[
            ("flexure", "A1-B1 column strip"), "utilisation"
        ]

    bare = utilisation(0)
    assert utilisation(0.6) == approx(bare, rel=1e-3)
    assert 0.5 * bare < utilisation(5.6) < 0.56 * bare


def test_counts_lie_in_the_real_width():
    strips = [{"strip": "column", "bottom_x": "12-#5"}, {"strip": "middle", "bottom_x": "8Ø16"}]
    floor = PINNED | {"spans_x": [4] * 3, "strips": strips, "columns": {"c_x": 400, "c_y": 400, "extra_x": "6Ø16"}}
    for code, inner, outer in (("en1992", 2.0, 1.2), ("nen6720", 3.0, 1.7)):
        found = analysed(floor, code)
        bars, (edge, middle) = found.bars, (found.frames[0, line][1] for line in (0, 1))
        areas = [bars.in_span("bottom", one, kind).area for kind in ("column", "middle") for one in (middle, edge)]
        A_5 = 0.31 * 25.4**2
        assert areas == approx([12 * A_5 / inner, 12 * A_5 / outer, *[8 * A_16 / (6 - inner)] * 2], rel=1e-4)
        assert bars.extra((1, 1), 0).area == approx(6 * A_16 / 1.5)


def test_the_force_in_the_bars_at_an_end_wall():
    frame = checked(STRIP | {"bottom_embedment": 150}, only="anchorage").set_index("location")
    assert set(frame.index) == {"W", "E"}
    # V = (1.35·6 + 1.5·3)·2.4 = 30.2 kN/m at the face needs 0.21 of l_bd, so the minimum of 0.3·484 mm governs.
    assert frame["demand"].tolist() == approx([145] * 2, abs=1)
    light = checked(STRIP | {"bottom_embedment": 150, "bottom_x": "8-800"}, only="anchorage")
    # Ø8 has l_bd = 0.7·323 mm. The plate's shear force is a little higher beside its free edges.
    assert 1 <= light["demand"].max() / (226 * 30.2 / 0.9 / (A_8 / 0.8 * 0.4348)) < 1.1


def test_bars_that_are_short_in_an_end_wall_do_not_count_in_shear():
    def resistance(embedment):
        frame = checked(STRIP | {"bottom_x": "12-50", "bottom_embedment": embedment}, only="shear")
        return frame.set_index("location").loc["W", "resistance"]

    # d = 169 mm and k = 2: v_min = 0.495 MPa, and with ρ = 1.338 % the resistance is 0.24·(1.338·25)^(1/3) = 0.773 MPa.
    assert [resistance(150), resistance(600)] == approx([0.495 * 169, 0.773 * 169], rel=0.01)


@pytest.mark.parametrize("suffix", ["yaml", "xlsx"])
def test_counts_and_local_bars_survive_a_file(tmp_path, suffix):
    local = [{"x": 3, "y": 3, "size_x": 2, "size_y": 1, "extra_bottom_x": "4Ø16 + 2Ø12"}]
    floor = {"id": "F", "top_y": 0, "strips": [{"strip": "column", "top_y": "12-#5"}], "local_bars": local}
    model = slabcheck.read_model({"floors": [BAY | floor], "plans": [middle(1, extra_top_y="8Ø16")]})
    write_model(model, tmp_path / f"model.{suffix}")
    assert slabcheck.read_model(tmp_path / f"model.{suffix}") == model


def test_edge_columns_get_the_check_only_with_an_embedment():
    rows = floor_results(BAY | {"bottom_embedment": 100}, "anchorage", "aci318-19")
    assert rows["utilisation"].tolist() == approx([150 / 100] * 4)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"top_reach": 7}, "top_reach.*longer than the longest span, 6 m"),
        ({"bottom_reach": 1800}, "bottom_reach.*millimetres"),
        ({"strips": [{"bottom_reach": 6.5}]}, "bottom_reach of 6.5 m is longer"),
        ({"column_overrides": [{"at": "A1", "top_reach": 9}]}, "top_reach of 9 m is longer"),
        ({"bottom_at_supports_x": "12-250"}, "without bottom_reach"),
        ({"bottom_reach": 2, "bottom_at_supports_x": "12-100"}, "more steel than bottom_x"),
        ({"bottom_x": "12-#5"}, "bottom_x.*count of bars"),
        ({"strips": [{"top_x": "8Ø16"}]}, "Give strip: column"),
        ({"strips": [{"strip": "column", "top_x": "8Ø16 + 12-200"}]}, "mixes a count"),
        ({"local_bars": [{"x": 3, "y": 3, "size_x": 1, "size_y": 1}]}, "has no bars"),
        ({"local_bars": [{"x": 30, "y": 3, "size_x": 1, "size_y": 1, "extra_top_x": "2Ø12"}]}, "outside the slab"),
    ],
)
def test_bad_floors_are_refused(fields, message):
    with pytest.raises(slabcheck.InputError, match=message):
        slabcheck.read_model({"floors": [{"id": "F"} | BAY | fields]})


@pytest.mark.parametrize(
    ("own", "message"), [({"top_reach": 1}, "without the column's own"), ({"top_reach": 9, "top_x": "8Ø16"}, "longer")]
)
def test_a_bad_reach_at_a_plan_s_column_is_refused(own, message):
    with pytest.raises(slabcheck.InputError, match=message):
        slabcheck.read_model({"plans": [STRIP | {"columns": [column("K", 2.5, 1, **own)]}]})


def test_the_page_marks_short_bars(tmp_path):
    floor = {"id": "F"} | TWO_BAYS | {"columns": {"c_x": 400, "c_y": 400, "top_x": "12Ø16", "top_reach": 0.6}}
    model = {"floors": [floor], "plans": [middle(1.2) | {"imposed": 5}]}
    slabcheck.check(model, codes="en1992", only="flexure").write(tmp_path / "page.html")
    labels = re.findall(r'aria-label="Resistance against demand (.*?)"', (tmp_path / "page.html").read_text("utf-8"))
    assert any(re.match(r"A1-C1 column strip.*Too little", label) for label in labels)
    assert any(re.match(r"bottom_x from.*Too little", label) for label in labels)


def _flat_slab(**own):
    columns = [column(f"K{x}/{y}", x, y) for x in (0, 6, 12) for y in (0, 6, 12)]
    columns[4] |= own
    return SLAB | {"outline": box(-0.2, -0.2, 12.2, 12.2), "columns": columns, "top_x": "12-200", "element_size": 2}


# The clear span is 5.6 m. The plan's 565 mm²/m are 28 % of 16-100, and 63 % of 12-125.
@pytest.mark.parametrize(("bars", "needed"), [("16-100", 0.30 * 5.6), ("12-125", 0.20 * 5.6)])
def test_aci_prescribes_the_length_of_a_columns_own_bars(bars, needed):
    frame = checked(_flat_slab(top_x=bars, top_reach=1.4), "aci318-19", only="bar-extension")
    assert frame["location"].tolist() == ["K6/6"]
    assert frame[["demand", "resistance"]].iloc[0].tolist() == approx([needed, 1.4])


def test_a_point_load_punches_through_the_bottom_steel():
    # d = 250 − 25 − 12 = 213 mm and ρ = 904.8/(1000·√(219·207)) = 0.00425, so that
    # v_Rd,c = 0.12 × 1.969 × (0.425 × 30)^(1/3) = 0.552 MPa on u = 800 + 4π × 213 = 3477 mm.
    plan = _flat_slab() | {"point_loads": [{"id": "safe", "x": 3, "y": 3, "permanent": 100, "size": 200}]}
    frame = checked(plan, only="punching").set_index("location")
    assert frame.loc["safe", "resistance"] == approx(0.552 * 3477 * 0.213, rel=2e-3)
