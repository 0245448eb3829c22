"""The checks of plans against statics and hand calculations. The design load of SLAB is 1.35·7.25 + 1.5·3."""

from math import pi, sqrt

import pytest
from pytest import approx

from plan_support import SLAB, box, checked, column, forces_of, wall
from slabcheck import InputError
from support import FIVE_CODES, FIXTURES, cli, results_of, row_of, steps_of

Q_D = 1.35 * 7.25 + 1.5 * 3
ON_TWO_WALLS = SLAB | {"outline": box(0, 0, 5, 16), "walls": [wall(f"W{x}", [x, 0], [x, 16]) for x in (0, 5)]}
FLAT = SLAB | {
    "outline": box(-0.2, -0.2, 12.2, 12.2),
    "columns": [column(f"{x}/{y}", x, y) for x in (0, 6, 12) for y in (0, 6, 12)],
    "storey_height": 3.2,
}
D = 250 - 25 - 16


def rows(frame, check):
    return frame[frame["check"] == check]


def test_a_long_plan_between_two_walls_is_a_one_way_slab():
    frame = checked(ON_TWO_WALLS)
    assert 1 <= rows(frame, "flexure")["demand"].max() / (Q_D * 25 / 8) < 1.04  # the free edges curl
    assert 1 <= rows(frame, "shear")["demand"].max() / (Q_D * (2.5 - 0.1 - 0.22)) < 1.15  # and gather shear
    assert len(frame) < 80


def test_with_no_bars_the_steel_required_is_reported():
    frame = checked({name: value for name, value in ON_TWO_WALLS.items() if not name.startswith(("top", "bottom"))})
    row = frame[frame["location"].str.endswith("bottom_x") & (frame["check"] == "flexure")].iloc[0]
    assert row["status"] == "NOT CHECKED"
    # 44.6 kNm/m over 435 MPa and a lever of 0.97·0.219 m is 483 mm²/m.
    assert any(470 < float(word) < 515 for word in row["note"].split() if word.isdigit())


@pytest.mark.parametrize("code", FIVE_CODES)
def test_no_top_bars_get_a_verdict(code):
    bare = ON_TWO_WALLS | {"top_x": 0, "top_y": 0}
    assert set(checked(bare, code, only="flexure,shear")["status"]) == {"PASS"}
    balcony = bare | {"outline": box(0, 0, 6.5, 16)}
    assert "FAIL" in set(checked(balcony, code, only="flexure")["status"])


def test_a_zone_with_too_few_bars_fails_by_its_name():
    zones = [{"id": "weak", "outline": box(0, 6, 5, 10), "bottom_x": "8-200"}]  # 251 mm²/m take 24 kNm/m
    failed = rows(checked(ON_TWO_WALLS | {"zones": zones}), "flexure").query("status == 'FAIL'")
    assert any("weak" in name for name in failed["location"])
    assert failed["utilisation"].max() == approx(Q_D * 25 / 8 / 23.9, rel=0.04)


def test_bars_at_45_degrees_take_the_moments_of_wood_and_armer():
    # m along the span gives m/2 along both layers and a twist of m/2, and the 0.2·m across it gives m_xy = 0.4·m.
    frame = checked(ON_TWO_WALLS | {"bar_angle": 45})
    assert 1 <= rows(frame, "flexure")["demand"].max() / (Q_D * 25 / 8) < 1.08


def test_imposed_load_stands_on_the_worst_bays():
    walls = [wall(f"W{x}", [x, 0], [x, 16]) for x in (0, 5, 10)]
    plan = SLAB | {"outline": box(0, 0, 10, 16), "walls": walls, "imposed": 10, "bottom_x": "10-150"}
    # One span loaded: its end reaction is 3/8·g·l + 7/16·q·l, and the largest moment R²/(2·(g + q)).
    R = 5 * (3 / 8 * 1.35 * 7.25 + 7 / 16 * 15)
    sagging = rows(checked(plan), "flexure").query("note.str.contains('bottom_x')")["demand"].max()
    assert 1 <= sagging / (R**2 / 2 / (1.35 * 7.25 + 15)) < 1.05


@pytest.mark.parametrize("code", FIVE_CODES[:-1])  # SIA 262 takes r_s and m_sd from the plate
@pytest.mark.parametrize("pinned", [False, True])
def test_a_plain_column_gives_what_a_connection_gives(code, pinned):
    plan = FLAT | {"imposed": 0, "storey_height": None if pinned else 3.2, "imposed_deformations_included": True}
    results = results_of("plans", plan, code, only="punching", nominal=True)
    V = forces_of(plan, code)["V", "6/6"]
    own = {name: SLAB[name] for name in ("h", "cover", "concrete", "f_yk", "top_x", "top_y")}
    connection = own | {
        "c_x": 400,
        "c_y": 400,
        "V_Ed": V,
        "M_x": 0,
        "M_y": 0,
        "position": "interior",
        "span_x": 6,
        "span_y": 6,
    }
    alone, in_plan = (
        row_of(results_of("connections", connection, code, nominal=True), "punching"),
        row_of(results, "punching", "6/6"),
    )
    assert in_plan["resistance"] == approx(alone["resistance"], rel=1e-3)


def u_1(plan, name):
    return steps_of(results_of("plans", plan, "en1992", only="punching"), "punching", name)["u_1"]


def test_a_turned_column_keeps_its_perimeter():
    columns = [one | {"angle": 30} if one["id"] == "6/6" else one for one in FLAT["columns"]]
    assert u_1(FLAT | {"columns": columns}, "6/6") == approx(1600 + 4 * pi * D, rel=2e-3)


def test_a_skew_edge_cuts_the_perimeter():
    # A round column whose centre is 0.3 m from the edge: a half circle at 2d, and two legs to the edge.
    outline = [[-0.2, -0.2], [12.2, -0.2], [12.2, 12.2], [3, 12.2], [-0.2, 9]]
    at = (1.4 + 0.3 / sqrt(2), 10.6 - 0.3 / sqrt(2))
    columns = [one for one in FLAT["columns"] if one["id"] != "0/12"]
    columns.append({"id": "K", "x": at[0], "y": at[1], "shape": "circle", "c_x": 400})
    assert u_1(FLAT | {"outline": outline, "columns": columns}, "K") == approx(pi * (200 + 2 * D) + 600, rel=0.01)


def test_a_re_entrant_corner_takes_a_quarter_circle_from_the_perimeter():
    outline = [[-0.2, -0.2], [12.2, -0.2], [12.2, 6.2], [6.2, 6.2], [6.2, 12.2], [-0.2, 12.2]]
    columns = [one for one in FLAT["columns"] if one["id"] != "12/12"]
    assert u_1(FLAT | {"outline": outline, "columns": columns}, "6/6") == approx(1600 + 3 * pi * D, rel=0.01)


def test_columns_whose_perimeters_overlap_share_one():
    columns = [one for one in FLAT["columns"] if one["id"] != "6/6"] + [column("a", 5.65, 6), column("b", 6.35, 6)]
    plan = FLAT | {"columns": columns}
    (group,) = (name for name in rows(checked(plan), "punching")["location"] if "a" in name and "b" in name)
    assert u_1(plan, group) == approx(2 * (1100 + 400) + 4 * pi * D, rel=2e-3)


SEESAW = SLAB | {"outline": box(0, 0, 4, 6), "walls": [wall("back", [0, 0], [0, 6]), wall("front", [1.5, 0], [1.5, 6])]}


@pytest.mark.parametrize("code", FIVE_CODES)
def test_a_wall_that_lifts_is_never_a_silent_pass(code):
    # Under its own weight alone, the back wall is pulled by 7.25·4·(2 − 1.5)/1.5 = 9.7 kN/m.
    def verdict(hold_down):
        walls = [SEESAW["walls"][0] | {"hold_down": hold_down}, SEESAW["walls"][1]]
        return rows(checked(SEESAW | {"walls": walls}, code), "uplift").set_index("location")["status"]["back"]

    assert verdict(None) in ("FAIL", "NOT CHECKED")
    assert (verdict(9), verdict(60)) == ("FAIL", "PASS")


def test_a_column_that_lifts_is_never_a_silent_pass():
    columns = [column(f"{x}/{y}", x, y) for x in (0.2, 1.7) for y in (0.2, 5.8)]
    lifting = rows(checked(SLAB | {"outline": box(0, 0, 4.5, 6), "columns": columns}), "uplift")
    assert set(lifting.query("status != 'PASS'")["location"]) == {"0.2/0.2", "0.2/5.8"}


def test_a_load_beside_a_wall_fails_in_shear_however_long_the_wall():
    # The lever rule gives 1.35·155·4.3/5 = 180 kN/m from the line load, some of which spreads beyond its 4 m.
    plan = ON_TWO_WALLS | {"line_loads": [{"start": [0.7, 6], "end": [0.7, 10], "permanent": 155}]}
    worst = rows(checked(plan), "shear").sort_values("utilisation").iloc[-1]
    assert worst["status"] == "FAIL"
    assert 0.8 * 180 < worst["demand"] - Q_D * 2.2 < 180


def test_the_tips_of_a_core_carry_less_than_its_walls():
    corners = [(4.5, 4.5), (4.5, 7.5), (7.5, 7.5), (7.5, 4.5)]
    walls = [wall(f"W{n}", corners[n], corners[n + 1], 250) for n in range(3)]
    plan = FLAT | {"columns": [one for one in FLAT["columns"] if one["id"] != "6/6"], "walls": walls}
    forces = forces_of(plan)
    assert len(forces["V_perimeter"]) == 4
    assert 0 < forces["V_perimeter"].sum() < forces["V"][["W0", "W1", "W2"]].sum()


def test_deep_beams_take_the_shear_from_the_columns_perimeters_and_are_declared_as_not_checked():
    corners = box(0, 0, 6, 7)
    beams = [{"id": f"B{n}", "start": corners[n - 1], "end": corners[n], "width": 400, "depth": 700} for n in range(4)]
    columns = [column(f"K{n}", *at) for n, at in enumerate(corners)]
    plan = FLAT | {"outline": box(-0.2, -0.2, 6.2, 7.2), "columns": columns, "beams": beams}
    results = results_of("plans", plan, "en1992")
    assert "FAIL" not in set(rows(results.frame, "punching")["status"])
    assert any("beams, are not checked" in text for text in map(str, results.assumptions))
    # Two beams and the slab between them share the moment of the whole width: 10.25·6.4 + 2·4.5 kN/m over 7 m.
    forces = forces_of(plan | {"storey_height": None})
    assert 0.75 < 2 * forces["M_max", "B0"] / ((10.25 * 6.4 + 9) * 49 / 8) < 1


@pytest.mark.parametrize("overhang", [0.2, 0.4])
def test_a_corner_column_with_a_beam_along_only_one_edge_can_punch(overhang):
    corners = box(0, 0, 6, 7)
    beams = [{"start": corners[n - 1], "end": corners[n], "width": 400, "depth": 700} for n in (0, 1)]
    columns = [column(f"K{n}", *at) for n, at in enumerate(corners)]
    plan = FLAT | {"outline": box(-overhang, -overhang, 6 + overhang, 7 + overhang), "columns": columns, "beams": beams}
    found = rows(checked(plan, only="punching"), "punching").set_index("location")
    # Only at K0 does all the slab lie between two beams.
    assert found.index[found["status"] == "N/A"].tolist() == ["K0"]
    assert (found.loc[["K1", "K2", "K3"], "demand"] > 0).all()


def test_a_slab_that_spans_one_way_between_deep_beams_is_punched_only_by_its_own_shear():
    columns = [column(f"K{i}{j}", 8 * i, 4.5 * j) for i in range(3) for j in range(4)]
    beams = [{"start": [0, 4.5 * j], "end": [16, 4.5 * j], "width": 400, "depth": 700} for j in range(4)]
    plan = SLAB | {"outline": box(-0.2, -0.2, 16.2, 13.7), "columns": columns, "beams": beams, "storey_height": 3.2}
    plan |= {"h": 180, "top_x": "12-150", "top_y": "12-150"}
    found = rows(checked(plan, only="punching"), "punching")
    assert set(found["status"]) == {"PASS"}
    assert set(found["basis"]) == {"unconfirmed"}
    # On rigid beams the slab's shear is 11.9 kN/m² × 2.05 m, and the perimeter is 1.6 + 4π × 0.143 = 3.4 m long. These
    # beams deflect, so more runs to the column: but less than half of the bay's load.
    assert 11.9 * 2.05 * 3.4 < found.set_index("location").loc["K11", "demand"] < 11.9 * 8 * 4.5 / 2
    # 60 kN stand inside the perimeter, 0.3 m from the column's centre, and reach it without crossing that perimeter.
    point = {"point_loads": [{"x": 8, "y": 4.8, "permanent": 60, "size": 100}]}
    line = {"line_loads": [{"start": [7.8, 4.8], "end": [8.2, 4.8], "permanent": 150}]}
    for load in (point, line):
        loaded = rows(checked(plan | load, only="punching"), "punching").set_index("location")
        assert loaded.loc["K11", "demand"] > found.set_index("location").loc["K11", "demand"] + 60


def test_the_irregular_floor_passes_its_governing_code():
    assert cli("check", FIXTURES / "irregular_plan.yaml", "--codes", "en1992-nl").exit_code == 0


def worst(plan, check, code="en1992"):
    return rows(checked(plan, code, only=check), check).sort_values("utilisation").iloc[-1]


def test_a_column_can_punch_through_wide_shallow_beams():
    corners = box(0, 0, 12, 12)
    plan = SLAB | {
        "outline": corners,
        "walls": [wall(f"W{n}", corners[n - 1], corners[n]) for n in range(4)],
        "columns": [column("K", 6, 6, 300)],
        "beams": [
            {"start": a, "end": b, "width": 2400, "depth": 350} for a, b in (([0, 6], [12, 6]), ([6, 0], [6, 12]))
        ],
    }
    d = 350 - 25 - 16
    v_Rd_c = 0.12 * (1 + sqrt(200 / d)) * (100 * 1608.5 / (1000 * d) * 30) ** (1 / 3)
    assert worst(plan, "punching")["resistance"] == approx(v_Rd_c * (1200 + 4 * pi * d) * d / 1000, rel=0.005)


def test_a_beam_that_is_hardly_deeper_than_the_slab_does_not_hide_the_moment_across_it():
    beams = [{"start": [5, 0], "end": [5, 16], "width": 1500, "depth": 260}]
    plan = ON_TWO_WALLS | {"outline": box(0, 0, 8.5, 16), "beams": beams}
    assert rows(checked(plan), "flexure")["demand"].max() == approx(Q_D * 3.45**2 / 2, rel=0.05)


BALCONY = SLAB | {"outline": box(0, 0, 2, 3), "walls": [wall("W", [0, 0], [0, 3], fixed=True)]}


@pytest.mark.parametrize("gap", [0.0, 0.2])
def test_ribs_beside_a_wall_carry_the_whole_moment(gap):
    openings = [{"outline": box(0.1 + gap, y + 0.15, 0.4 + gap, y + 0.85)} for y in range(3)]
    by_statics = Q_D * ((1.9 - gap) ** 2 - 0.7 * 0.3**2) / 2 / 0.3
    assert worst(BALCONY | {"openings": openings}, "flexure")["demand"] == approx(by_statics, rel=0.05)


def test_ribs_that_are_shorter_than_d_carry_the_whole_shear():
    openings = [{"outline": box(0.1, y + 0.1, 0.24, y + 0.9)} for y in range(3)]
    mean_of_ribs = Q_D * 1.76 / 0.2
    assert mean_of_ribs < worst(BALCONY | {"openings": openings}, "shear")["demand"] < 1.3 * mean_of_ribs


def test_even_a_short_cantilever_needs_top_bars():
    assert worst(BALCONY | {"outline": box(0, 0, 0.7, 3), "top_x": 0, "top_y": 0}, "flexure")["status"] == "FAIL"


@pytest.mark.parametrize(("width", "c_y"), [(2.0, 400), (0.8, 800)])
def test_at_the_end_of_a_walkway_the_perimeter_is_a_cut_across_it(width, c_y):
    columns = [column(f"K{x}", x, width / 2, c_y=c_y) for x in (0.2, 4.8)]
    plan = FLAT | {"outline": box(0, 0, 5, width), "columns": columns}
    assert u_1(plan, "K0.2") == approx(1000 * width, rel=1e-3)
    assert worst(plan, "punching")["demand"] == approx(Q_D * 2.5 * width, rel=0.02)


def test_beams_that_cover_the_whole_slab_are_refused():
    beams = [{"start": [0, 8], "end": [5, 8], "width": 2000, "depth": 900}]
    walls = [wall(f"W{x}", [x, 7], [x, 9]) for x in (0, 5)]
    with pytest.raises(InputError, match="thicker zone"):
        checked(SLAB | {"outline": box(0, 7, 5, 9), "walls": walls, "beams": beams})


@pytest.mark.parametrize(("depth", "is_checked"), [(260, True), (700, False)])
def test_only_a_stiff_edge_beam_relieves_the_bars_that_transfer_a_moment(depth, is_checked):
    # α_f·l_2/l_1 is about 0.1 for the first beam, and over 2 for the second.
    floor = SLAB | {"spans_x": [6, 6], "spans_y": [6, 6], "columns": {"c_x": 400, "c_y": 400}, "storey_height": 3}
    floor |= {"edge_beams": [{"at": "A", "width": 300, "depth": depth}]}
    frame = results_of("floors", floor, "en1992", only="steel-concentration").frame
    assert ("A2" in set(frame["location"])) == is_checked
