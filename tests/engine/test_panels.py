"""Panels, from the model to forces and verdicts."""

from dataclasses import replace
from math import sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import slabcheck
from slabcheck._basics.errors import InputError
from slabcheck._members.panels import PanelAnalysis
from slabcheck._running.plugins import installed
from slabcheck.model import Panel
from support import FIVE_CODES, FIXTURES, cli, results_of, row_of, steps_of

EDGES = ("west", "east", "south", "north")
KINDS = {"p": "pinned", "x": "fixed", "c": "continuous", "f": "free"}
G, Q = 6.0, 4.0
SLAB = {"concrete": "C30/37", "f_yk": 500, "h": 200, "cover": 25, "finishes": 1.0, "imposed": Q}
BARS = dict.fromkeys(("bottom_x", "bottom_y", "top_x", "top_y"), "10-150")


def panel(l_x, l_y, edges="pppp", **more):
    """`edges` has a letter of KINDS for west, east, south and north."""
    return {**SLAB, "span_x": l_x, "span_y": l_y, **dict(zip(EDGES, map(KINDS.get, edges), strict=True)), **more}


def forces(member, code="nen6720"):
    """By quantity and location, without load factors."""
    ruleset = installed().ruleset(code) if isinstance(code, str) else code
    table = PanelAnalysis([Panel(id="P", **member)]).forces(ruleset.nominal())
    table = table.sort_values("value", key=abs)
    return dict(zip(table["quantity"] + " " + table["location"], table["value"], strict=True))


def test_type_one_at_one_and_a_half_of_the_dutch_course_reader():
    found = forces(panel(4, 6))
    assert found["m span x"] == approx(0.073 * 10 * 16)
    assert found["m span y"] == approx(0.0295 * 10 * 16)
    assert found["v support x west"] == found["v support y north"] == approx(10 * 4 / 2)
    # A triangle of 4 × 2 m, and a trapezium.
    assert (found["V support y south"], found["V support x east"]) == approx((40, 80))
    # Timoshenko and Woinowsky-Krieger give 0.00772; B37 has E = 31500 MPa.
    assert found["w panel"] == approx(0.00772 * 10 * 4**4 / (31500e3 * 0.2**3 / 12 / 0.96) * 1000, rel=0.005)


@pytest.mark.parametrize(
    ("edges", "kind", "expected"),
    [
        ("pppp", "I", (67, 31, 0, 0)),
        ("xxxx", "II", (32, 12, 72, 55)),
        ("xpxp", "III", (45, 20, 97, 77)),
        ("ppxx", "IV A", (42, 32, 0, 97)),
        ("xxpp", "IV B", (38, 13, 80, 0)),
        ("ppxp", "V A", (54, 34, 0, 108)),
        ("xppp", "V B", (52, 19, 107, 0)),
        ("xpxx", "VI A", (39, 20, 88, 74)),
        ("xxxp", "VI B", (35, 14, 76, 55)),
    ],
)
def test_the_edges_choose_the_type_of_table_18(edges, kind, expected):
    found = forces(panel(5, 7, edges))
    supports = [-found.get(f"m support {place}", 0) for place in ("x west", "y south")]
    assert [found["m span x"], found["m span y"], *supports] == approx([0.25 * value for value in expected])
    assert f"type {kind}," in row_of(results_of("panels", panel(5, 7, edges), "nen6720"), "flexure", "span x")["note"]


def test_the_checkerboard_takes_type_vb_at_a_long_edge_and_va_at_a_short_one():
    found = forces(panel(5, 7, "cccc"))
    everywhere, alternating = (G + Q / 2) * 0.025, Q / 2 * 0.025
    assert found["m span x"] == approx(32 * everywhere + 67 * alternating)
    assert found["m span y"] == approx(12 * everywhere + 31 * alternating)
    assert -found["m support x east"] == approx(72 * everywhere + 107 * alternating)
    assert -found["m support y north"] == approx(55 * everywhere + 108 * alternating)
    assert found["v support x east"] == approx(5 * (8 * 0.5 + 2 * sqrt(3) / (1 + sqrt(3))))


def test_the_full_load_governs_where_the_checkerboard_gives_less():
    # m_vy is 30 for type IV A and 28 for type I.
    assert forces(panel(5, 8, "ppcc"))["m span y"] == approx(0.030 * 10 * 25)


def test_a_span_that_hogs_needs_top_bars_that_run_through():
    member = panel(5, 7, "cccc", **BARS) | {"imposed": 15}
    hogging = (1.5 * 15 * (0.067 - 0.032) / 2 - 0.9 * G * 0.032) * 25
    row = row_of(results_of("panels", member, "nen6720"), "flexure", "span x top")
    assert (row["status"], row["demand"]) == ("NOT CHECKED", approx(hogging))
    assert "top_through" in row["note"]
    assert (
        row_of(results_of("panels", member | {"top_through": True}, "nen6720"), "flexure", "span x top").status
        == "PASS"
    )
    assert "m span x top" not in forces(panel(5, 7, "cccc"))


def test_the_envelope_gives_a_clamped_edge_sixty_degrees():
    found = forces(panel(4, 6, "xpxp"))
    depth = 4 / (1 + sqrt(3))
    assert found["v support x west"] == found["v support y south"] == approx(10 * sqrt(3) * depth)
    assert found["v support x east"] == approx(10 * 4 * 3 / 8)
    assert found["V support y north"] == approx(10 * 4 * depth / 2)


# The strips of the course reader's table: k_x = a·l_y⁴/(b·l_x⁴ + a·l_y⁴).
@pytest.mark.parametrize(
    ("edges", "a", "b", "span"),
    [
        ("pppp", 1, 1, 1 / 8),
        ("xppp", 5, 2, 9 / 128),
        ("xxpp", 5, 1, 1 / 24),
        ("xpxp", 1, 1, 9 / 128),
        ("xxxp", 2, 1, 1 / 24),
        ("xxxx", 1, 1, 1 / 24),
    ],
)
def test_strips_share_the_load_by_equal_deflections(edges, a, b, span):
    k_x = a * 5**4 / (b * 4**4 + a * 5**4)
    assert forces(panel(4, 5, edges, method="strip"))["m span x"] == approx(span * k_x * 10 * 16)


def test_strips_may_share_the_load_freely_but_not_in_service():
    member = panel(4, 4, method="strip", share_x=0.5, exposure="XC3", **BARS)
    assert forces(member)["m span y"] == approx(0.0625 * 10 * 16)
    assert forces(member | {"share_x": 0.8})["m span y"] == approx(0.2 * 10 * 16 / 8)
    steps = steps_of(results_of("panels", member, "en1992"), "crack-width", "span x")
    assert steps["m_ser"] == approx(0.041 * (G + 0.3 * Q) * 16)


def test_ebcs_designs_for_yield_lines_but_cracks_elastically():
    results = results_of("panels", panel(5, 7, "xxxx", exposure="XC3", **BARS), "ebcs2")
    assert row_of(results, "flexure", "support x west").demand == approx(0.050 * (1.3 * G + 1.6 * Q) * 25)
    assert steps_of(results, "crack-width", "support x west")["m_G"] == approx(-0.072 * G * 25)


def test_ebcs_uses_its_own_coefficients_with_no_load_patterns():
    found = forces(panel(6, 4, "cpcp"), "ebcs2")
    names = ("m span y", "m span x", "m support y south", "m support x west")
    assert [found[name] for name in names] == approx([160 * alpha for alpha in (0.059, 0.034, -0.078, -0.045)])
    names = ("v support y south", "v support y north", "v support x west", "v support x east")
    assert [found[name] for name in names] == approx([40 * beta for beta in (0.54, 0.35, 0.40, 0.26)])
    assert row_of(results_of("panels", panel(6, 4), "ebcs2"), "flexure", "span y")["basis"] == "unconfirmed"


@pytest.mark.parametrize("code", ["en1992-nl", "aci318-19", "sia262"])
def test_a_code_without_a_table_borrows_one_and_says_so(code):
    assert forces(panel(4, 6), code)["m span x"] == approx(0.073 * 160)
    row = row_of(results_of("panels", panel(4, 6), code), "flexure", "span x")
    assert row["status"] == "NOT CHECKED"
    assert all(words in row["note"] for words in ("bottom_x", "no table", "Table 18", "Steel required"))


def test_a_rule_set_without_a_method_gets_the_plate_analysis():
    found = forces(panel(4, 4, "xxxx"), replace(installed().ruleset("en1992"), methods=()))
    assert found["m support x west"] == approx(-0.0513 * 160, rel=0.01)


@pytest.mark.parametrize(("code", "l_y"), [("nen6720", 12.1), ("ebcs2", 8.1)])
def test_beyond_a_table_the_panel_spans_one_way(code, l_y):
    assert forces(panel(4, l_y), code)["m span x"] == approx(160 / 8)
    assert forces(panel(4, l_y), code)["m span y"] >= 0.2 * 160 / 8
    found = forces(panel(4, l_y, "xpxp"), code)
    assert (found["m span x"], found["m support x west"]) == approx((160 * 9 / 128, -160 / 8))
    assert found["m support y south"] < -0.07 * 160
    assert "One-way" in row_of(results_of("panels", panel(4, l_y), code), "flexure", "span x")["note"]


def test_the_end_of_a_table_is_inside_it():
    assert forces(panel(3.3, 9.9))["m span x"] == approx(0.117 * 10 * 3.3**2)


def test_panels_with_opposite_free_edges_are_beams():
    stiffness = 31500e3 * 0.2**3 / 12 / 1000
    at_supports = {f"{kind} support x {edge}": v for kind, v in (("v", 20), ("V", 60)) for edge in ("west", "east")}
    assert forces(panel(4, 3, "ppff")) == approx({"m span x": 20, **at_supports, "w panel": 5 * 2560 / 384 / stiffness})
    at_root = {"m support y south": -20, "v support y south": 20, "V support y south": 100}
    assert forces(panel(5, 2, "ffxf")) == approx({**at_root, "w panel": 160 / 8 / stiffness})


def test_one_free_edge_against_timoshenko_and_woinowsky_krieger():
    # They give 0.112, 0.01286 and, at the held corners, a twist of 0.046, all for ν = 0.3.
    found = forces(panel(4, 4, "pppf"))
    assert found["m span x"] == approx(0.112 * 160, rel=0.05)
    assert found["m top y"] == approx(-0.046 * 0.8 / 0.7 * 160, rel=0.05)
    assert row_of(results_of("panels", panel(4, 4, "pppf"), "en1992"), "free-edge").status == "NOT CHECKED"


def test_a_cantilever_from_a_continuous_edge_has_no_known_deflection():
    held, turning = (results_of("panels", panel(5, 1.5, edges, **BARS), "en1992") for edges in ("ffxf", "ffcf"))
    assert row_of(held, "deflection").status == "PASS"
    assert row_of(turning, "deflection").status == "NOT CHECKED"


spans = st.floats(2, 9).map(lambda span: round(span, 1))
supported = st.text("pxc", min_size=4, max_size=4)
with_free = st.text("pxcff", min_size=4, max_size=4).filter(lambda e: e.count("f") < 3 or "x" in e or "c" in e)
edges_and_method = st.tuples(supported, st.sampled_from([None, "strip"])) | st.tuples(with_free, st.none())


@settings(max_examples=40)
@given(spans, spans, edges_and_method, st.sampled_from(["nen6720", "ebcs2"]))
def test_reactions_balance_the_load(l_x, l_y, choice, code):
    found = forces(panel(l_x, l_y, choice[0], method=choice[1]), code)
    assert sum(value for name, value in found.items() if name[0] == "V") == approx(10 * l_x * l_y)


@settings(max_examples=12)
@given(spans, spans, st.booleans(), edges_and_method, st.sampled_from(FIVE_CODES))
def test_turning_or_mirroring_a_panel_changes_nothing(l_x, l_y, square, choice, code):
    (west, east, south, north), method = choice
    l_y = l_x if square else l_y
    common = {"method": method, "exposure": "XC2", "edge_bars": True}
    along = {"bottom_x": "12-150", "bottom_y": "10-200", "top_x": "16-200", "top_y": "8-100", "edge_strip_x": "10-200"}
    turned = {name[:-1] + {"x": "y", "y": "x"}[name[-1]]: bars for name, bars in along.items()}
    members = [
        panel(l_x, l_y, west + east + south + north, id="plain", **along, **common),
        panel(l_x, l_y, east + west + south + north, id="mirrored", **along, **common),
        panel(l_y, l_x, north + south + west + east, id="turned", **turned, **common),
    ]
    renamed = {
        "plain": {},
        "mirrored": {"west": "east", "east": "west"},
        "turned": {"x": "y", "y": "x", "west": "north", "east": "south", "south": "west", "north": "east"},
    }
    found = {name: {} for name in renamed}
    for row in slabcheck.check({"panels": members}, codes=code).frame.itertuples():
        words = frozenset(renamed[row.member].get(word, word) for word in row.location.replace("-", " ").split())
        assert row.status != "ERROR", row.note
        found[row.member][words, row.check, row.status] = row.utilisation
    assert found["mirrored"] == approx(found["plain"], rel=1e-5, nan_ok=True)
    assert found["turned"] == approx(found["plain"], rel=1e-5, nan_ok=True)


@settings(max_examples=20)
@given(spans, spans, edges_and_method)
def test_more_imposed_load_never_lessens_a_force(l_x, l_y, choice):
    member = panel(l_x, l_y, choice[0], method=choice[1])
    less, more = forces(member), forces(member | {"imposed": 2 * Q})
    assert all(abs(more[name]) >= abs(value) for name, value in less.items() if name[0] != "V")


def test_nen_6720_sets_edge_strips_and_corners_by_the_steel_applied():
    member = panel(4, 6, "pppx", **BARS) | {"bottom_x": "12-100", "edge_strip_x": "12-250", "corner_bars": "12-125"}
    results = results_of("panels", member, "nen6720")
    assert row_of(results, "edge-strip-steel", "edge strip x").utilisation == approx(0.5 * 250 / 100)
    assert row_of(results, "flexure", "edge strip x").demand == approx(row_of(results, "flexure", "span x").demand / 2)
    corners = results.frame[results.frame["check"] == "corner-steel"]
    assert corners["location"].tolist() == ["corner south-west", "corner south-east"]
    assert corners["utilisation"].tolist() == approx([1.25, 1.25])
    assert "1.20 m" in corners["note"].iloc[0]


@pytest.mark.parametrize(("code", "share"), [("en1992", 1), ("aci318-19", 1), ("sia262", 1), ("ebcs2", 0.75)])
def test_other_codes_set_the_corner_mesh_by_the_steel_required(code, share):
    results = results_of("panels", panel(4, 6, **BARS), code)
    required = steps_of(results, "flexure", "span x")["A_s,req"]
    assert row_of(results, "corner-steel", "corner north-east").demand == approx(share * required)


@pytest.mark.parametrize("top", [{}, {"top_x": "8-250", "top_y": "8-250"}])
def test_a_corner_without_enough_bars_asks_for_a_mesh(top):
    results = results_of("panels", panel(5, 6, bottom_x="12-150", bottom_y="12-150", **top), "en1992")
    row = row_of(results, "corner-steel", "corner south-west")
    assert row.status == "NOT CHECKED"
    assert "corner_bars" in row.note
    assert row.demand > 201


@pytest.mark.parametrize(("code", "at_clamped_edge"), [("en1992", 0.25), ("nen6720", 0.5)])
def test_bars_that_stop_short_of_the_supports_do_not_count_there(code, at_clamped_edge):
    results = results_of("panels", panel(4, 6, "pxpp", **BARS, at_supports_x="10-450"), code)
    assert steps_of(results, "shear", "support x west")["As"] == approx(78.54 / 0.45, rel=1e-4)
    assert row_of(results, "support-bottom-steel", "support x west").utilisation == approx(0.5 * 3)
    assert row_of(results, "support-bottom-steel", "support x east").utilisation == approx(at_clamped_edge * 3)


@pytest.mark.parametrize(
    ("member", "d_x", "d_y"),
    [
        (panel(4, 6), 170, 160),
        (panel(6, 4), 160, 170),
        (panel(4, 4), 160, 160),
        (panel(4, 6, outer_layer="y"), 160, 170),
    ],
)
def test_the_main_span_has_the_outer_layer(member, d_x, d_y):
    results = results_of("panels", member | BARS, "en1992")
    assert [steps_of(results, "flexure", f"span {way}")["d"] for way in "xy"] == [d_x, d_y]


@pytest.mark.parametrize(
    ("member", "message"),
    [
        (panel(4, 6, "ffff"), "mechanism"),
        (panel(4, 6, "fffp"), "mechanism"),
        (panel(4, 6, "pppf", method="table"), "north is free"),
        (panel(4, 6, share_x=0.5), "strip method"),
        (panel(4, 6, **dict.fromkeys(BARS, "20-150")) | {"h": 120}, "do not fit"),
        (panel(4, 6, corner_bars="20-150") | {"h": 120}, "corner_bars.*do not fit"),
        (panel(4, 6, **BARS, at_supports_y="10-100"), "more than bottom_y"),
    ],
)
def test_an_impossible_panel_is_refused_by_name(member, message):
    with pytest.raises(InputError, match=f"M.*{message}"):
        results_of("panels", member, "en1992")


def test_the_example_passes_every_check_of_five_codes():
    frame = slabcheck.check(FIXTURES / "panels.yaml").frame
    assert set(frame["status"]) == {"PASS", "N/A"}
    assert set(frame["code"]) == set(FIVE_CODES)
    assert "support y south" in cli("forces", FIXTURES / "panels.yaml", "--codes", "ebcs2").output


def test_strips_that_carry_no_load_still_crack_and_need_minimum_steel():
    member = panel(4, 4, "ppxx", method="strip", share_x=1, exposure="XC3", **BARS) | {"bottom_y": "6-450"}
    results = results_of("panels", member, "en1992", only="minimum-steel,bar-spacing,steel-stress")
    row = row_of(results, "minimum-steel", "span y")
    assert row.status == "FAIL"
    assert row.demand == approx(0.26 * 2.896 / 500 * 1000 * (200 - 25 - 3), rel=0.001)
    assert row_of(results, "bar-spacing", "span y").status == "FAIL"
    assert row_of(results, "steel-stress", "support y south").demand > 0


@pytest.mark.parametrize("code", ["en1992", "aci318-19"])
@pytest.mark.parametrize(("edges", "status"), [("xfff", "NOT CHECKED"), ("xpff", "N/A")])
def test_only_a_cantilever_needs_transverse_bars_at_its_top(code, edges, status):
    results = results_of("panels", panel(1.5, 4, edges, top_x="12-150"), code, only="transverse-steel")
    assert row_of(results, "transverse-steel", "support x west").status == status
