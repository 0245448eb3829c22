"""ACI 318's rules for caps, prestress, thick slabs, high grades, corners, wind and direct design, in kip and in."""

import numpy as np
import pytest
from pytest import approx

import slabcheck
from floor_support import FOOT, KIP, KIP_FOOT, analysed, forces_of
from slabcheck._members.floors.strip_methods import beam_stiffness_ratio
from slabcheck_codes.aci318 import floors as aci
from support import results_of, row_of, steps_of

CODE, EARLIER = "aci318-19-us", "aci318-14-us"
INCH, PSI = 25.4, 0.006894757
MATERIALS = {"concrete": "5000 psi", "f_yk": "Grade 60", "cover": "0.8 in"}
COLUMN = MATERIALS | {"position": "interior", "c_x": "16 in", "c_y": "16 in", "h": "8 in", "e_x": 0, "e_y": 0}
COLUMN |= {"top_x": "#5@7", "top_y": "#5@7", "V_Ed": "160 kip"}
CAP = {"size_x": "28 in", "depth": "6 in"}
SLAB = MATERIALS | {"h": "9 in", "unit_weight": "150 pcf", "finishes": "20 psf", "imposed": "50 psf"}
SLAB |= {"bottom_x": "#5@9", "bottom_y": "#5@9", "top_x": "#5@12", "top_y": "#5@12"}
FLOOR = SLAB | {"spans_x": ["24 ft"] * 3, "spans_y": ["24 ft"] * 3, "storey_height": "10 ft"}
FLOOR["columns"] = SUPPORTS = {"c_x": "24 in", "c_y": "24 in"}


def column(check, code=CODE, **changes):
    return results_of("connections", COLUMN | changes, code, only=check)


def strength(area, d):
    """φM_n in kip·ft/ft, of an area in in²/ft."""
    return 0.9 * area * 60 * (d - area * 60 / (2 * 0.85 * 5 * 12)) / 12


def test_minimum_steel_on_the_section_around_a_cap():
    # v_uv·b_o = V/d, so A_s,min = 5·160/6.575·12/(0.75·40·60) = 0.811 in²/ft, against 0.531.
    found = row_of(column("minimum-steel", drop=CAP), "minimum-steel")
    assert found.utilisation == approx(0.8112 / 0.5314, rel=1e-3)
    assert "Outside the drop" in found.note


@pytest.mark.parametrize(
    ("drop", "span", "width", "added"),
    [
        (CAP, None, 28 + 3 * 8, 0),
        (CAP, 24, 28 + 3 * 8, 0),
        ({"size_x": "8 ft", "depth": "6 in"}, 24, 16 + 3 * 14, 6),
        ({"size_x": "8 ft", "depth": "6 in"}, 24.1, 16 + 3 * 14, 0),
        ({"size_x": "8 ft", "depth": "1.9 in"}, 24, 16 + 3 * 9.9, 0),
        ({"size_x": "4 ft", "depth": "6 in"}, 12, 16 + 3 * 14, 16 / 4),
    ],
)
def test_only_a_drop_panel_adds_depth_for_moment_transfer(drop, span, width, added):
    spans = {"span_x": f"{span} ft", "span_y": f"{span} ft"} if span else {}
    found = row_of(column("moment-transfer", drop=drop, e_x="12 in", **spans), "moment-transfer")
    assert found.resistance / KIP_FOOT == approx(strength(0.31 * 12 / 7, 6.8875 + added) * width / 12, rel=1e-4)


@pytest.mark.parametrize(("size", "depth", "added"), [(7, 6, 0), (8, 2, 0), (8, 6, 6 * 8 / 12)])
def test_only_a_drop_panel_reduces_a_floors_top_steel(size, depth, added):
    floor = FLOOR | {"columns": SUPPORTS | {"drop": {"size_x": f"{size} ft", "depth": f"{depth} in"}}}
    found = row_of(results_of("floors", floor, CODE, only="flexure"), "flexure", "B2-C2 column strip at B2")
    assert found.resistance / KIP == approx(strength(0.31, 7.8875 + added), rel=1e-4)


def test_a_cap_adds_no_depth_in_a_plan_although_it_does_in_another_code():
    capped = {"c_x": 500, "c_y": 500, "drop": {"size_x": 1500, "depth": 100}}
    columns = [capped | {"id": f"K{x}{y}", "x": x, "y": y} for x in (1, 7) for y in (1, 7)]
    plan = SLAB | {"id": "P", "outline": [[0, 0], [8, 0], [8, 8], [0, 8]], "columns": columns, "storey_height": 3}
    results = slabcheck.check({"plans": [plan | {"top_y": "#5@6"}]}, codes=["en1992", CODE], only="flexure")
    frame = results.frame[results.frame["location"].str.contains("K11")].groupby("code")[["resistance"]].min()
    assert frame.loc[CODE, "resistance"] / KIP == approx(strength(0.31, 7.8875), rel=1e-3)
    by_slab_alone = 0.31 * 60 / 1.15 * 7.8875 / 12  # more than it can resist, as the lever arm is d
    assert frame.loc["en1992", "resistance"] / KIP > by_slab_alone


PRESTRESSED = {"c_x": "20 in", "c_y": "20 in", "d_x": "6.4 in", "d_y": "6.4 in", "sigma_cp": "175 psi"}
PLAIN = 4 * 5000**0.5


@pytest.mark.parametrize(
    ("changes", "v_c"),
    [
        ({}, 3.5 * 70 + 52.5),
        ({"concrete": "3600 psi"}, 3.5 * 60 + 52.5),
        ({"sigma_cp": "125 psi", "concrete": "4900 psi"}, 3.5 * 70 + 37.5),
        ({"sigma_cp": "124 psi", "concrete": "4900 psi"}, 4 * 70),
        ({"sigma_cp": "600 psi"}, 3.5 * 70 + 150),
        ({"concrete": "8100 psi"}, 4 * 90),
        ({"V_P": "10 kip"}, 297.5 + 10_000 / (105.6 * 6.4)),
        ({"c_x": "33.6 in", "c_y": "33.6 in"}, (1.5 + 1.6) * 70 + 52.5),
        ({"position": "edge", "overhang_x": "33 in"}, 297.5),
        ({"position": "edge", "overhang_x": "31 in"}, PLAIN),
    ],
)
def test_punching_with_prestress(changes, v_c):
    steps = steps_of(column("punching", **PRESTRESSED | changes), "punching")
    assert 1000 * steps["φV_c"] / (0.75 * steps["b_o"] * 6.4 * INCH) / PSI == approx(v_c)


@pytest.mark.parametrize(("psi", "stress"), [(300, 3.5 * 70 + 0.3 * 240), (150, None)])
def test_a_drop_has_less_prestress_than_the_slab(psi, stress):
    drop = {"drop": {"size_x": "10 ft", "depth": "2 in"}, "sigma_cp": f"{psi} psi", "V_P": "10 kip"}
    found = row_of(column("punching", **PRESTRESSED | drop), "punching")
    assert 1000 * found.resistance / KIP == approx(0.75 * (stress or PLAIN) * 4 * 28.4 * 8.4)


def test_a_prestressed_slab_has_its_own_minimum_steel():
    assert row_of(column("minimum-steel", **PRESTRESSED), "minimum-steel").status == "NOT CHECKED"
    found = row_of(column("minimum-steel", **PRESTRESSED, span_x="25 ft", span_y="20 ft"), "minimum-steel")
    assert found.utilisation == approx(0.00075 * 8 * 300 / (0.31 * 44 / 7))


@pytest.mark.parametrize(("x", "y", "counts"), [(9, 0, True), (9, 7, False), (13, 0, False)])
def test_318_14_counts_an_opening_anywhere_in_a_column_strip(x, y, counts):
    opening = {"x": f"{x} ft", "y": f"{y} ft", "size_x": "1 ft", "size_y": "1 ft"}
    results = column("punching", EARLIER, openings=[opening], span_x="24 ft", span_y="24 ft")
    assert (steps_of(results, "punching")["b_o"] < 4 * 22.575 * INCH - 1) == counts


@pytest.mark.parametrize(("code", "feet"), [(CODE, 5 * 22.186 / 12), (EARLIER, 0.3 * (22 - 40 / 12))])
def test_the_top_bars_of_a_thick_slab_reach_5d(code, feet):
    floor = FLOOR | {"spans_x": ["22 ft"] * 3, "spans_y": ["22 ft"] * 3, "h": "24 in", "cover": "1.25 in"}
    floor |= {"top_reach": "7.5 ft", "columns": {"c_x": "40 in", "c_y": "40 in", "top_x": "#9@6", "top_y": "#9@6"}}
    found = row_of(results_of("floors", floor, code, only="bar-extension"), "bar-extension", "A2-B2 column strip at A2")
    assert found.demand / FOOT == approx(feet)


@pytest.mark.parametrize(("code", "grade", "factor"), [(CODE, 100, 5), (CODE, 80, 7.5), (EARLIER, 100, 7.5)])
def test_a_flat_slab_above_grade_80_cracks_earlier(code, grade, factor):
    floor = FLOOR | {"spans_x": ["20 ft"], "spans_y": ["20 ft"], "f_yk": f"Grade {grade}"}
    assert steps_of(results_of("floors", floor, code, only="deflection"), "deflection")["f_r"] / PSI == approx(
        factor * 5000**0.5
    )


def test_a_one_way_slab_keeps_its_modulus_of_rupture():
    slab = MATERIALS | {"spans": [4], "h": 180, "imposed": 3, "finishes": 1, "bottom": "#4@8", "f_yk": "Grade 100"}
    steps = steps_of(results_of("one_way", slab, CODE, only="deflection"), "deflection")
    assert steps["f_r"] / PSI == approx(7.5 * 5000**0.5)


@pytest.mark.parametrize(("level", "factor"), [("service", 1.6), ("strength", 1)])
def test_wind_acts_with_the_live_load_unfactored(level, factor):
    floor = FLOOR | {"lateral": {"H_x": 100, "storeys": 1, "level": level}}
    own, other = analysed(floor, CODE), analysed(floor, "en1992")
    assert {(case.gamma_G, case.gamma_Q) for case in own.cases if case.wind} == {(1.2, 1.0), (0.9, 0.0)}
    assert approx((100 * factor, 150)) == (own.sways[0].H, other.sways[0].H)
    roof = analysed(floor | {"category": "H"}, CODE)
    assert max(case.gamma_Q for case in roof.cases if case.wind) == 1.6


def test_an_outer_column_takes_three_tenths_of_m_o_about_the_centroid():
    results, q_u = results_of("floors", FLOOR, CODE, only=["punching", "moment-transfer"]), 0.239  # ksf
    for name, width in (("A2", 24), ("A1", 13)):
        M_sc = 0.3 * q_u * width * 22**2 / 8
        assert steps_of(results, "punching", name)["M_sc,x"] / KIP_FOOT == approx(M_sc, rel=1e-3)
    gamma_f = 1 / (1 + 2 / 3 * (27.7875 / 31.575) ** 0.5)
    assert row_of(results, "moment-transfer", "A2").demand / KIP_FOOT == approx(gamma_f * 104.11, rel=1e-3)


def test_mccormac_example_16_4():
    lines = ["A1-D1", "A2-D2", "A3-D3", "A4-D4", "A1-A4", "B1-B4", "C1-C4", "D1-D4"]
    floor = FLOOR | {"spans_x": ["22 ft"] * 3, "spans_y": ["18 ft"] * 3, "h": "6 in", "finishes": "25 psf"}
    floor |= {"imposed": "120 psf", "columns": {"c_x": "15 in", "c_y": "15 in"}}
    floor["beams"] = [{"at": at, "width": "15 in", "depth": "20 in"} for at in lines]
    forces = forces_of(floor, EARLIER, "1.2G + 1.6Q")
    places = (" at B2", "", " at A2")
    found = [
        [abs(forces["M_x", f"A2-B2 beam{at}"])]
        + [abs(forces["m", f"A2-B2 {strip} strip{at}"]) * 9 * FOOT for strip in ("column", "middle")]
        for at in places
    ]
    # The book's M_o leaves out the weight of the beams' stems, which slabcheck adds.
    M_o = aci.total_moment(0.312 * 18, 22, 20.75)
    assert M_o == approx(302.3, abs=0.05)
    scale = M_o / np.dot(np.sum(found, axis=1), (0.5, 1, 0.5))
    assert scale * np.array(found) == approx(np.array([[145, 26, 42], [117, 21, 34], [36, 6, 6]]), abs=1)
    layout = analysed(floor, EARLIER).layout
    ratios = [beam_stiffness_ratio(layout, axis, line) for axis, line in ((1, 0), (1, 1), (0, 1))]
    assert ratios == approx([5.36, 3.32, 4.06], rel=0.005)


def corner(kind, member, code=CODE):
    frame = results_of(kind, member, code, only=["corner-steel", "flexure"]).frame
    return frame[frame["check"] == "corner-steel"]


ROOM = [[0, 0], [6, 0], [6, 6], [0, 6]]
WALLS = [{"id": f"W{n}", "start": ROOM[n - 1], "end": ROOM[n], "thickness": 200} for n in range(4)]


def test_a_plan_on_walls_needs_top_steel_in_its_corners():
    plan = SLAB | {"outline": ROOM, "walls": WALLS, "top_x": "#3@18"}
    found = corner("plans", plan)
    assert list(found["status"]) == ["FAIL"] * 4
    assert list(found["resistance"]) == approx([0.11 / 18 * INCH * 1000] * 4)
    # Timoshenko's 0.0442·q·l² is 18.2 kNm/m, which needs 250 to 270 mm²/m in the outer or the inner layer.
    assert all(235 < demand < 290 for demand in found["demand"])
    assert corner("plans", plan, "en1992").empty
    assert all("top_x" in note for note in corner("plans", plan | {"top_x": None})["note"])
    assert len(corner("plans", plan | {"walls": WALLS[:3]})) <= 2


@pytest.mark.parametrize(("depth", "count"), [("36 in", 4), ("11 in", 0)])
def test_a_floor_needs_corner_steel_only_between_stiff_edge_beams(depth, count):
    beams = [{"at": at, "width": "12 in", "depth": depth} for at in ("A1-C1", "A3-C3", "A1-A3", "C1-C3")]
    floor = FLOOR | {"spans_x": ["20 ft"] * 2, "spans_y": ["20 ft"] * 2, "beams": beams}
    assert len(corner("floors", floor)) == count


@pytest.mark.parametrize(
    ("edges", "count"), [({}, 4), ({"north": "free"}, 2), ({"north": "fixed", "south": "free"}, 0)]
)
def test_a_panel_by_plate_analysis_needs_corner_steel_for_its_span_moment(edges, count):
    panel = SLAB | edges | {"span_x": 6, "span_y": 6, "method": "plate", "corner_bars": "#3@18"}
    found = corner("panels", panel)
    assert list(found["status"]) == ["FAIL"] * count
    # As in the plan above, Timoshenko's 0.0442·q·l² needs 250 to 270 mm²/m.
    assert edges or all(235 < demand < 290 for demand in found["demand"])
    assert corner("panels", panel, "en1992").empty


def test_a_panel_by_the_strip_method_still_needs_corner_steel():
    edges = dict.fromkeys(("west", "east", "south", "north"), "pinned")
    panel = SLAB | edges | {"span_x": 6, "span_y": 6, "method": "strip", "corner_bars": "#3@18"}
    assert set(corner("panels", panel)["status"]) == {"FAIL"}
