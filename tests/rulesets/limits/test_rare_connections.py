"""Connections of rare kinds, by hand. The connection has d = 200, h = 240 and V_Ed = 400."""

from math import cos, isnan, pi, radians, sin, sqrt

import pytest
from pytest import approx

from connections import CONCENTRIC, LINKS, PLAIN, results, row, steps
from point_support import outcome
from slabcheck.points import ConnectionPoint
from support import results_of, row_of

BOTTOM = {"bottom_x": "10-125", "bottom_y": "10-125"}


def across_a_strip(code, angle, e_along, e_across):
    """A column in the middle of the end of a strip that is 1000 mm wide and is turned by this angle."""
    c, s = cos(radians(angle)), sin(radians(angle))

    def turned(x, y):
        return c * x - s * y, s * x + c * y

    outline = tuple(turned(*at) for at in ((-300, -500), (9000, -500), (9000, 500), (-300, 500)))
    e_x, e_y = turned(e_across, e_along)
    column = PLAIN | {"shape": "circle", "d": 200, "e_x": e_x, "e_y": e_y, "slab_outline": (outline,)}
    return outcome(code, "punching", ConnectionPoint, **column).figures[0] / 400


@pytest.mark.parametrize("angle", [0, 30])
@pytest.mark.parametrize(("code", "beta"), [("en1992", 1 + 0.8 * 100 * 4 / 1000), ("nen6720", 1 + 6 * 50 / 1000)])
def test_one_cut_across_a_narrow_slab_takes_only_the_eccentricity_along_it(code, beta, angle):
    assert across_a_strip(code, angle, 100, 250) == approx(beta, rel=2e-3)


def test_a_round_column_at_an_edge_carries_six_tenths_of_a_moment_by_shear():
    # The perimeter is half a circle of 600 mm and two legs of 200 mm.
    u_1, W_1 = 600 * pi + 400, 2 * 600**2 + 400 * 600
    found = row("en1992", position="edge", shape="circle", c_y=None, e_x=200, e_y=100)
    assert found.demand == approx(400 * (u_1 / (600 * pi) + 0.6 * 100 * u_1 / W_1), rel=1e-3)


def test_a_slab_that_bears_too_high_up_keeps_a_quarter_of_its_depth():
    inside, outside = (row("en1992", embedment=one) for one in (150, 150.5))
    assert (inside.status, outside.status) == ("FAIL", "NOT CHECKED")
    assert [inside.resistance, outside.resistance] == approx([0.24 * 30 ** (1 / 3) * (1600 + 200 * pi) * 0.05] * 2)


def test_a_turned_column_takes_the_bars_of_both_directions():
    column = PLAIN | {"d": 200, "As_y": 1000, "angle": 30, "e_x": 200, "e_y": 0, "f_yk": 408}
    # 0.75·2000 + 0.25·1000 = 1750 mm²/m gives 714 kN/m on a block of 28 mm.
    found = outcome("aci318-19", "moment-transfer", ConnectionPoint, **column)
    assert found.figures[1] == approx(0.9 * 714 * 186 * 1120e-6)


def test_sia_turns_a_given_factor_into_k_e():
    assert steps("sia262", beta=1.25)["k_e"] == approx(0.8)


@pytest.mark.parametrize(
    ("k_r", "status"), [(1 / (0.45 + 54 * 0.0205), "PASS"), (1 / (0.45 + 54 * 0.0195), "NOT CHECKED")]
)
def test_the_rotation_capacity_of_strips_that_yield_first(k_r, status):
    m_Rd = k_r * 0.04 * sqrt(30) * (1600 + 200 * pi) / 8
    found = row("sia262", "rotation-capacity", m_Rd_x=m_Rd, m_Rd_y=m_Rd, span_x=4, span_y=4, **CONCENTRIC)
    assert (found.status, found.demand, found.resistance) == (status, 20, approx((1 / k_r - 0.45) / 0.054))


@pytest.mark.parametrize(("V", "demand"), [(-5, 0), (0.5, 0.5)])
def test_the_accidental_reaction_of_sia_is_not_negative(V, demand):
    bars = {"d": 200, "bottom_spacing_x": 125, "bottom_spacing_y": 125, "As_bottom_x": 600, "As_bottom_y": 600}
    assert outcome("sia262", "integrity", ConnectionPoint, V_quasi_permanent=V, **PLAIN | bars).figures[0] == demand


@pytest.mark.parametrize("axis", "xy")
def test_the_german_minimum_moment_takes_the_bottom_bars_at_the_lesser_depth(axis):
    found = row("en1992-de", "minimum-moment", position="edge", f_yk=460, **{f"d_{axis}": 180}, **BOTTOM)
    assert (found.demand, found.resistance) == approx((50, 80 * pi * (180 - 80 * pi / 34) / 1000))


def test_the_german_advice_spreads_the_legs_over_the_sides_that_do_not_count():
    # Of each long side, twice the short one counts.
    u_1, whole = 1800 + 800 * pi, 2400 + 800 * pi
    area = 2.5 * (800 - 0.75 * 0.048 * 30 ** (1 / 3) * u_1) / 0.6 * whole / u_1
    assert f"{10 * -(-area // 10):.0f} mm²" in row("en1992-de", c_x=900, c_y=300, V_Ed=800, **CONCENTRIC).note


@pytest.mark.parametrize(
    ("code", "changes", "words"),
    [
        ("en1992", {"position": "wall-end", "c_x": 2000, "e_x": 100}, "moment at a wall"),
        ("en1992", {"position": "edge", "edge_bars": False}, "not anchored"),
        ("en1992", {"position": "edge", "free_edges": ["+y"], "edge_bars": False}, "not anchored"),
        ("sia262", {"m_sd_x": 50, "m_sd_y": 50}, "only with sia_level: 3"),
    ],
)
def test_what_keeps_a_light_load_from_passing(code, changes, words):
    found = row(code, V_Ed=50, **changes)
    assert (found.status, words in found.note) == ("NOT CHECKED", True)


@pytest.mark.parametrize("code", ["en1992", "en1992-de", "en1992-2023", "aci318-19", "sia262", "csct", "bond"])
def test_no_check_of_a_connection_passes_under_uplift(code):
    frame = results(code, V_Ed=-10, punching_steel=LINKS).frame.set_index("check")
    checks = ["punching", "punching-max", "punching-outer", "rotation-capacity", "minimum-moment", "minimum-steel"]
    assert all(note.startswith("Uplift") for note in frame.note[frame.index.isin(checks)])


def test_the_drawing_of_an_opening():
    found = results("en1992", "punching", openings=[{"x": 950, "y": 100, "size_x": 300, "size_y": 400}])
    (opening,) = found.calculation(row_of(found, "punching").name).exhibits["perimeter"].openings
    assert opening == [(800, -100), (1100, -100), (1100, 300), (800, 300)]


def test_one_row_of_bent_up_bars_counts_as_d_over_0_67():
    bent = {"kind": "inclined", "angle": 45, "rows": 1}
    assert steps("en1992", V_Ed=700, punching_steel=LINKS | bent)["s_r"] == approx(200 / 0.67)


def test_the_bond_model_takes_a_round_column_as_the_square_of_equal_area():
    round_one = row("bond", shape="circle", c_y=None, **CONCENTRIC)
    assert round_one.resistance == approx(row("bond", c_x=200 * sqrt(pi), c_y=200 * sqrt(pi), **CONCENTRIC).resistance)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"position": "wall-end", "c_x": 2000}, "does not cover"),
        ({"openings": [{"x": 950, "y": 0, "size_x": 300, "size_y": 400}]}, "does not cover"),
        ({"drop": {"size_x": 2000, "depth": 60}}, "does not cover"),
        ({"head": {"size_x": 800, "depth": 200}}, "does not cover"),
        ({"position": "edge", "overhang_x": 100}, "overhang is not counted"),
    ],
)
def test_what_the_bond_model_leaves_out(changes, words):
    assert words in row("bond", V_Ed=50, beta=1, **changes).note


def test_tension_in_the_slab_lowers_the_strips_of_sia():
    # 800 kN/m on a block of 40 mm, less 240 kN/m at 120 mm.
    assert steps("sia262", f_yk=460, sigma_cp=-1)["m_Rd,x,N"] == approx(144 - 28.8, rel=1e-9)


def test_a_decompression_moment_that_reaches_the_resistance_is_left_out():
    beyond, without = (row("sia262", m_Rd_x=150, m_Rd_y=150, m_Dd=m_Dd, **CONCENTRIC) for m_Dd in (150.5, None))
    assert (beyond.status, beyond.resistance) == ("NOT CHECKED", approx(without.resistance))


def test_the_rotation_capacity_allows_for_k_e_and_ends_at_the_upper_limit_of_k_r():
    k_r = row("sia262", beta=1.25).resistance / (0.8 * 0.04 * sqrt(30) * (1600 + 200 * pi))
    assert row("sia262", "rotation-capacity", beta=1.25).resistance == approx((1 / k_r - 0.45) / 0.054)
    stiff = row("sia262", "rotation-capacity", m_Rd_x=5000, m_Rd_y=5000, **CONCENTRIC)
    assert stiff.resistance == approx(0, abs=0.002)


def test_sia_checks_the_struts_where_a_standard_factor_would_bend_the_strips():
    V_Ed = 0.995 * row("sia262").resistance
    assert row("sia262", "punching-max", V_Ed=V_Ed, punching_steel=LINKS).status == "PASS"


@pytest.mark.parametrize(("span_y", "d"), [(6, 260), (6.01, 200)])
def test_a_german_drop_counts_from_three_tenths_of_the_span(span_y, d):
    found = row("en1992-de", "minimum-moment", f_yk=460, As_x=850, span_y=span_y, drop={"size_x": 1800, "depth": 60})
    assert found.resistance == approx(0.34 * (d - 10))


def test_a_drop_deepens_the_joint_of_an_edge_column():
    column = PLAIN | {"position": "edge", "free_x": "-x", "d": 200, "f_yk": 460, "e_x": 400, "e_y": 0}
    found = outcome("en1992", "moment-transfer", ConnectionPoint, drop_depth=100, drop_size_x=2000, **column)
    assert found.figures == approx([160, 0.17 * 0.8 * 90 * 30, 80, 0.8 * 0.8 * 280])
    near_the_centre = outcome("en1992", "moment-transfer", ConnectionPoint, **column | {"e_x": 0.5})
    assert near_the_centre.figures[2:] == approx([0, 0.8 * 0.8 * 180])


def test_a_head_under_a_drop_adds_both_depths_and_takes_no_reinforcement():
    # The head is so wide that the section inside it governs. There, d = 200 + 60 + 100.
    wide = {"head": {"size_x": 3000, "depth": 100}, "drop": {"size_x": 5000, "depth": 60}, "beta": 1}
    v_c = 0.12 * (1 + sqrt(200 / 360)) * (200 / 360 * 30) ** (1 / 3)
    assert row("en1992", punching_steel=LINKS, **wide).resistance == approx(v_c * (1600 + 1440 * pi) * 0.36)


@pytest.mark.parametrize(("x", "lost"), [(1899.5, 300 * 200 / 1399.5), (1900.5, 0)])
def test_a_code_without_a_rule_for_openings_takes_that_of_en_1992(x, lost):
    # Within 6·d, an opening of 1000 by 40 mm counts as 200 mm wide. The perimeter is 300 mm from the centre.
    opening = {"x": x, "y": 0, "size_x": 1000, "size_y": 40}
    assert steps("csct", openings=[opening], beta=1)["b_0"] == approx(1600 + 200 * pi - lost, abs=0.05)


def test_two_moments_add_at_a_corner_of_the_section_of_aci():
    # b = 600 both ways, so γ_v = 0.4 and J_c = 200·600³·2/3 + 600·200³/6.
    v_u = 400 / 480 + 0.4 * 400e3 * (100 + 250) * 300 / 29.6e9
    assert steps("aci318-19", e_x=100, e_y=-250)["v_u"] == approx(v_u)


@pytest.mark.parametrize(
    ("changes", "moment", "As"),
    [
        ({"e_x": -200, "e_y": 0}, 0.6 * 80, 2000),
        ({"position": "edge", "free_x": "-x", "e_x": 0.5, "e_y": 0}, 0.2 / (1 + sqrt(5 / 6) / 1.5), 2000),
        ({"position": "edge", "free_x": "-x", "e_x": -0.5, "e_y": 0}, 0.2 / (1 + sqrt(5 / 6) / 1.5), 1000),
        # Direct design gives the moment about the centroid, which is 143.75 mm from the column's centre.
        (
            {"position": "edge", "free_x": "-x", "e_x": 400, "e_y": 0, "is_direct_design": True},
            0.4 * 256.25 / (1 + sqrt(5 / 6) / 1.5),
            2000,
        ),
    ],
)
def test_the_face_and_the_arm_of_a_moment_that_aci_transfers(changes, moment, As):
    column = PLAIN | {"d": 200, "f_yk": 408, "As_bottom_x": 1000} | changes
    found = outcome("aci318-19", "moment-transfer", ConnectionPoint, **column)
    assert found.figures[:2] == approx([moment, 0.9 * 0.408 * As * (200 - As / 125) * 1120e-6])


@pytest.mark.parametrize(("V_Ed", "count"), [(335, 1), (336, 2)])
def test_the_shear_from_which_aci_asks_for_more_top_steel(V_Ed, count):
    # 0.75·0.17·√30·480 = 335.2 kN
    found = outcome("aci318-19", "minimum-steel", ConnectionPoint, **PLAIN | {"d": 200, "V_Ed": V_Ed})
    assert len(found.statuses) == count


def test_the_advice_of_aci_at_a_round_column_and_at_an_edge():
    # The outer section must be 700/(0.75·0.17·√30·0.2) = 5012 mm long: (5012 − 400π)/(4·√2) − 100 = 564 mm.
    assert "about 570 mm" in row("aci318-19", V_Ed=700, shape="circle", c_y=None, **CONCENTRIC).note
    assert "about" in row("aci318-19", V_Ed=600, e_x=100).note
    assert "about" in row("aci318-19", V_Ed=500, position="edge", beta=1).note
    assert "at least" in row("aci318-19", V_Ed=500, position="edge", e_x=150).note


def test_a_moment_along_the_edge_takes_k_from_half_of_the_ratio_of_the_sides():
    # c_1/(2·c_2) = 1 gives k = 0.6, and W_1 is that of eq. 6.45.
    u_1, W_1 = 1500 + 400 * pi, 300**2 / 4 + 600 * 300 + 4 * 600 * 200 + 8 * 200**2 + pi * 200 * 300
    found = row("en1992", position="edge", c_x=600, c_y=300, e_x=300, e_y=100)
    assert found.demand == approx(400 * (u_1 / (900 + 400 * pi) + 0.6 * 100 * u_1 / W_1))


@pytest.mark.parametrize(("along", "across"), ["xy", "yx"])
def test_a_single_eccentricity_takes_eq_6_39_where_eq_6_43_would_give_more(along, across):
    W_1 = 20_000 + 200 * 100 + 4 * 100 * 200 + 16 * 200**2 + 2 * pi * 200 * 200
    found = row("en1992", **{f"c_{along}": 200, f"c_{across}": 100, f"e_{along}": 100, f"e_{across}": 0})
    assert found.demand == approx(400 * (1 + 0.7 * 100 * (600 + 800 * pi) / W_1))


def test_the_drawn_criterion_of_sia_includes_the_tendons():
    found = results("sia262", "punching", V_P=50, **CONCENTRIC)
    diagram = found.calculation(row_of(found, "punching").name).exhibits["load-rotation"]
    assert diagram.criterion[0] == approx((0, 2 * 0.04 * sqrt(30) * (1600 + 200 * pi) + 50))


@pytest.mark.parametrize(("share", "words"), [(0.99, "links or studs"), (1.01, "Needs studs")])
def test_the_advice_of_the_second_generation_beyond_what_links_can_carry(share, words):
    links, studs = (
        row("en1992-2023", "punching-max", V_Ed=900, punching_steel=LINKS | {"kind": kind}).resistance
        for kind in ("links", "studs")
    )
    assert words in row("en1992-2023", V_Ed=share * links, **CONCENTRIC).note
    assert ("No amount" in row("en1992-2023", V_Ed=share * studs, **CONCENTRIC).note) == (share > 1)


def test_the_peak_stress_of_aci_as_a_force():
    found = steps("aci318-19", e_x=100, e_y=0)
    assert (found["M_sc,x"], found["V_ef"]) == approx((40, 400 + 480 * 16e6 * 300 / 29.6e9), rel=1e-9)


@pytest.mark.parametrize(
    ("changes", "uses_centroid"),
    [({}, False), ({"e_x": -0.5}, True), ({"overhang_x": 10}, True), ({"overhang_x": 0}, False)],
)
def test_the_reduced_perimeter_alone_is_for_a_flush_column_with_an_inward_moment(changes, uses_centroid):
    assert ("β_c" in steps("en1992", **{"position": "edge", "e_x": 0.5, "e_y": 100} | changes)) == uses_centroid


def test_the_steel_that_sia_requires():
    found = steps("sia262", V_Ed=750)
    assert found["ΣA_sw,req"] == approx(1000 * (750 - found["V_Rd,c,d"]) / (0.9 * found["σ_sd"]))


@pytest.mark.parametrize(("m_sd_x", "m_sd_y"), [(0.02, 0.02), (0.05, 0.01)])
def test_even_a_small_reaction_needs_its_strip_moments(m_sd_x, m_sd_y):
    found = row("sia262", V_Ed=0.5, sia_level=3, r_s=1300, m_sd_x=m_sd_x, m_sd_y=m_sd_y, **CONCENTRIC)
    assert "less than statics" in found.note


@pytest.mark.parametrize(("position", "noted"), [("edge", False), ("corner", True)])
def test_only_a_corner_is_said_to_bend_about_its_principal_axes(position, noted):
    assert ("principal axes" in row("aci318-19", position=position, e_x=200).note) == noted


def test_the_advice_of_sia_deducts_the_tendons():
    found = steps("sia262", V_Ed=800, V_P=50)
    assert found["ΣA_sw,req"] == approx(1000 * (750 - found["V_Rd,c,d"]) / (0.9 * found["σ_sd"]))


@pytest.mark.parametrize(("d", "is_possible"), [(140, True), (139.5, False)])
def test_sia_advises_reinforcement_from_a_depth_of_140(d, is_possible):
    assert ("No amount" in row("sia262", d_x=d, d_y=d, V_Ed=420, **CONCENTRIC).note) != is_possible


@pytest.mark.parametrize(("x", "is_cut"), [(1679.5, True), (1680.5, False)])
def test_the_reach_of_openings_moves_out_with_the_outer_perimeter(x, is_cut):
    # The perimeter moves from 400 to 680 mm, so the reach is 1200 + 280 mm from the column's face.
    opening = {"x": x + 150, "y": 0, "size_x": 300, "size_y": 400}
    found = steps("en1992", "punching-outer", V_Ed=700, beta=1, punching_steel=LINKS, openings=[opening])
    assert (found["u_out"] < 1599 + 1360 * pi) == is_cut


def test_added_bars_alone_hold_the_slab_in_sia_and_in_the_german_annex():
    added = {"integrity_diameter": 20, "integrity_count_x": 2, "integrity_count_y": 0, "d": 200}
    found = outcome("sia262", "integrity", ConnectionPoint, **PLAIN | added).steps
    # Two bars lie 200 mm apart, and 200 − 25 − 20 mm below the top bars.
    assert (found["d_int"], found["b_int"]) == approx((155, 2 * (200 + 155 * pi / 2)))
    assert outcome("en1992-de", "integrity", ConnectionPoint, **PLAIN | added).figures[1] == approx(400 * pi)


@pytest.mark.parametrize(("position", "count"), [("interior", 2), ("edge", 0)])
def test_en_asks_for_bars_through_interior_columns_only(position, count):
    bars = {"position": position, "bottom_spacing_x": 125, "bottom_spacing_y": 125}
    assert len(outcome("en1992", "integrity", ConnectionPoint, **PLAIN | bars).statuses) == count


@pytest.mark.parametrize(
    ("position", "beta"), [("interior", 1.15), ("edge", 1.4), ("corner", 1.5), ("wall-end", 1.4), ("wall-corner", 1.4)]
)
def test_the_factors_that_a_code_without_its_own_borrows(position, beta):
    assert row("nen6720", position=position).demand == approx(400 * beta)


@pytest.mark.parametrize(("code", "is_known"), [("en1992-2023", True), ("en1992", False)])
def test_the_second_generation_has_its_own_rules_for_walls(code, is_known):
    assert (row(code, position="wall-end", c_x=2000, beta=1.4).basis != "unconfirmed") == is_known


@pytest.mark.parametrize(
    ("code", "check", "area"),
    [
        ("bond", "punching", (1600 + 200 * pi) * 200),
        ("sia262", "punching-max", (1600 + 200 * pi) * 200),
        ("sia262", "punching-outer", (1600 + 935 * pi) * 175),
    ],
)
def test_the_sheared_area_by_which_codes_are_compared(code, check, area):
    legs = {f"sw_{name}": value for name, value in LINKS.items()} | {"sw_kind": "links", "sw_cover": 25}
    column = PLAIN | CONCENTRIC | legs | {"d": 200, "V_Ed": 800, "sw_f_yk": 500, "sw_angle": 90}
    assert outcome(code, check, ConnectionPoint, **column).parts["area"] == approx(area)


def test_the_advice_of_en_makes_up_for_the_legs_beside_an_opening():
    # At 2·d the opening hides 300 mm.
    u_1 = 1600 + 800 * pi
    area = (800 - 0.75 * 0.048 * 30 ** (1 / 3) * (u_1 - 300)) / 0.6 * u_1 / (u_1 - 300)
    found = row("en1992", V_Ed=800, beta=1, openings=[{"x": 950, "y": 0, "size_x": 300, "size_y": 400}])
    assert f"{10 * -(-area // 10):.0f} mm²" in found.note


@pytest.mark.parametrize(("V_Ed", "status"), [(613, "N/A"), (614, "PASS")])
def test_en_details_the_reinforcement_as_soon_as_it_is_needed(V_Ed, status):
    # V_Rd,c = 613.5 kN
    assert row("en1992", "punching-rows", V_Ed=V_Ed, punching_steel=LINKS, **CONCENTRIC).status == status


@pytest.mark.parametrize(("spacing", "is_too_small"), [(280, False), (279, True)])
def test_legs_cannot_be_closer_than_the_chord_of_their_even_spacing(spacing, is_too_small):
    # The last row has (1600 + 2π·339)/12 = 310.8 mm for each leg, and nine tenths of that is 279.7 mm.
    steel = LINKS | {"first_row": 39, "tangential_spacing": spacing}
    found = row("en1992", "punching-tangential-spacing", V_Ed=700, punching_steel=steel)
    assert ("too few" in found.note) == is_too_small


def test_a_pass_in_sia_must_survive_the_moment_that_k_e_stands_for():
    # k_e = 0.9 stands for e_u = b_u/9. Level 3 has 1.2 for 1.5, so r_s = 1.25·1320 gives the curve of level 2.
    b_u = sqrt(4 * (320_000 + 10_000 * pi) / pi)
    m_sd = 400 * (1 / 8 + b_u / 9 / (2 * 1980))
    bent = row("sia262", sia_level=3, r_s=1650, m_sd_x=m_sd, m_sd_y=m_sd).resistance
    assert [row("sia262", V_Ed=share * bent).status for share in (0.999, 1.001)] == ["PASS", "NOT CHECKED"]


def test_a_rotation_that_cannot_be_found_has_no_figure():
    column = {"id": "C", "position": "interior", "c_x": 400, "c_y": 400, "h": 250, "cover": 25, "V_Ed": 400}
    column |= {"concrete": "C30/37", "f_yk": 500, "top_x": "16-100", "top_y": "16-100"}
    found = row_of(results_of("connections", column, "sia262"), "rotation-capacity")
    assert found.status == "NOT CHECKED" and isnan(found.utilisation)
    assert "span_x" in found.note and "brittle" not in found.note
