"""Bars that end in one-way slabs and panels, and bottom bars in end supports, against statics and hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import slabcheck
from point_support import outcome
from slabcheck import InputError
from slabcheck._members.anchorage import Anchorage
from slabcheck._members.curtailment import BarRun
from slabcheck._members.panels.profiles import STATIONS, profile
from slabcheck._members.panels.shape import PanelShape
from slabcheck._running.plugins import installed
from slabcheck._running.run import run
from slabcheck.methods import AnchorageMethod
from slabcheck.model.layers import Layer
from slabcheck.points import AnchoragePoint

# g = 6.5 and q = 3 kN/m², so p = 13.275 kN/m² in EN 1992. d = 170 mm. A bar of Ø12 at this cover has α_2 = 0.85, so
# l_bd = 0.85·484.3 = 411.7 mm and l_b,min = 145.3 mm.
SLAB = {"id": "S", "concrete": "C25/30", "f_yk": 500, "h": 200, "cover": 24, "finishes": 1.5, "imposed": 3}
SLAB |= {"exposure": "XC3"}
SIMPLE = SLAB | {"spans": [5], "bottom": "12-150", "transverse": "8-200"}
STOPPED = SIMPLE | {"bottom_at_supports": "12-300"}
TWO = SIMPLE | {"spans": [5, 5], "top": "12-150"}
PANEL = SLAB | {"span_x": 5, "span_y": 6} | dict.fromkeys(("bottom_x", "bottom_y", "top_x", "top_y"), "12-150")
P, AS, L_BD, L_MIN, D = 13.275, 753.98, 411.7, 145.3, 170
CODES = ["en1992", "aci318-19", "sia262", "ebcs2", "nen6720"]


def m_Rd(As):
    force = As * 434.78
    return force * (D - force / (2 * 16.667 * 1000)) / 1e6


def checked(member, check, code="en1992"):
    kind = "one_way" if "spans" in member else "panels"
    return slabcheck.check({kind: [member]}, codes=code, only=check)


def rows(member, check, code="en1992"):
    return checked(member, check, code).frame.set_index("location")


def test_the_bars_that_continue_carry_the_moment_where_the_others_begin_to_count():
    x = 2.5 - 1.4 + (D + L_MIN) / 1000
    found = rows(STOPPED | {"bottom_reach": 1.4}, "flexure").loc["span 1"]
    assert (found.demand, found.resistance) == pytest.approx((P * x * (5 - x) / 2, m_Rd(AS / 2)), rel=1e-3)
    assert found.status == "FAIL"
    assert "minimum of 145.3 mm" in found.note


def test_bars_that_are_long_enough_change_nothing():
    long = TWO | {"bottom_at_supports": "12-300", "bottom_reach": 2.4, "top_reach": 3.5}
    assert list(rows(long, "flexure").utilisation) == pytest.approx(list(rows(TWO, "flexure").utilisation))


@pytest.mark.parametrize(("reach", "status"), [(1.84, "FAIL"), (1.855, "PASS")])
def test_top_bars_must_pass_the_hogging_of_the_worst_pattern(reach, status):
    # With g = 6.5 everywhere and 1.5·q = 4.5 on the other span, m = (2·6.5 + 4.5)·25/16 = 27.34 kNm/m, and the span
    # hogs by more than a tenth of the cracking moment, 1.71 kNm/m, over 1.531 m. With the shift and the minimum length,
    # that is 1.846 m from the support's centre.
    slab = TWO | {"top_reach": reach}
    assert rows(slab, "flexure").loc["support 2"].status == status


def test_a_cantilever_counts_its_bars_by_their_length_from_the_root():
    slab = SLAB | {"spans": [0.45], "ends": ["fixed", "free"], "top": "12-150", "top_reach": 0.45}
    share = (450 - 24 - D) / L_BD
    results = checked(slab, "flexure")
    assert results.frame.resistance[0] == pytest.approx(m_Rd(share * AS), rel=1e-3)
    shown = [step.symbol for step in results.calculation(0).steps]
    assert all(symbol in shown for symbol in ("f_bd", "l_bd", "l_b,min", "l_avail", "k_anch", "A_s,ef"))
    assert rows(slab | {"edge_bars": True}, "flexure").resistance.iloc[0] == pytest.approx(m_Rd(AS), rel=1e-3)


@pytest.mark.parametrize("ends", [["pinned", "free"], ["free", "pinned"]])
@pytest.mark.parametrize(("reach", "passes"), [(1.305, False), (1.34, True)])
def test_the_bars_of_a_cantilever_must_run_far_enough_into_the_span_behind(ends, reach, passes):
    # G + 1.5·Q on the cantilever: m = 11·1.5²/2 = 12.4, which falls to 1.71 kNm/m at 1.006 m. With 0.315 m: 1.32 m.
    slab = TWO | {"spans": [3, 1.5][:: 1 if ends[0] == "pinned" else -1], "ends": ends, "top_reach": reach}
    assert (set(rows(slab, "flexure").status) == {"PASS"}) == passes


def test_only_fully_anchored_bars_count_in_shear_under_en1992():
    heavy = SIMPLE | {"bottom": "16-100"}
    v_min, v_c = 0.035 * 2**1.5 * 5 * 168, 0.12 * 2 * (100 * 2010.6 / 168_000 * 25) ** (1 / 3) * 168
    # Ø16 at a cover of 24 mm needs 0.925·645.8 = 597 mm.
    for embedment, resistance in ((590, v_min), (605, v_c)):
        found = rows(heavy | {"bottom_embedment": embedment}, "shear").loc["support 1"]
        assert found.resistance == pytest.approx(resistance, rel=1e-3)


def test_shear_is_checked_where_the_top_bars_end():
    slab = TWO | {"top": "16-100"}
    v_min = 0.035 * 2**1.5 * 5 * 168
    assert rows(slab, "shear").loc["support 2"].resistance > 1.4 * v_min
    assert rows(slab | {"top_reach": 0.9}, "shear").loc["support 2"].resistance == pytest.approx(v_min)


def test_punching_under_a_load_uses_the_steel_that_counts_there():
    slab = STOPPED | {"bottom": "16-100", "bottom_at_supports": "16-200", "transverse": "16-100"}
    slab |= {"point_loads": [{"x": 1.0, "imposed": 50, "size": 200}]}
    whole, short = (rows(slab | more, "punching").resistance.iloc[0] for more in ({}, {"bottom_reach": 1.2}))
    assert short / whole == pytest.approx(0.5 ** (1 / 6), rel=1e-3)  # ρ = √(ρ_x·ρ_y), to the power 1/3


@pytest.mark.parametrize("check", ["crack-width", "deflection"])
@pytest.mark.parametrize("member", [STOPPED, PANEL | {"span_y": 12, "at_supports_x": "12-300"}], ids=["strip", "panel"])
def test_short_bars_count_less_in_service(member, check):
    whole, short = (rows(member | more, check).utilisation.max() for more in ({}, {"bottom_reach": 0.5}))
    assert short > 1.1 * whole


def test_aci_coefficients_hog_at_an_end_that_is_cast_in():
    slab = TWO | {"analysis": "coefficients", "end_restraint": "column", "top_reach_by_support": [0.5, 3, 3]}
    found = rows(slab, "flexure", "aci318-19")
    assert (found.loc["support 2"].status, found.loc["support 3"].status) == ("PASS", "PASS")
    assert found.loc["support 1"].status == "FAIL"


@pytest.mark.parametrize(("reach", "status"), [(0.99, "FAIL"), (1.0, "PASS")])
def test_top_bars_at_a_simple_support_reach_a_fifth_of_the_span(reach, status):
    found = rows(SIMPLE | {"top": "12-150", "top_reach": reach}, "support-top-steel")
    assert set(found.status) == {status}
    assert status == "PASS" or found.utilisation.max() == pytest.approx(1 / 0.99)


def test_a_plain_bar_without_a_hook_cannot_pass():
    slab = STOPPED | {"bar_surface": "plain", "f_yk": 400, "bottom_reach": 2.45, "bottom_embedment": 900, "imposed": 1}
    for check in ("flexure", "anchorage"):
        straight, hooked = (rows(slab | {"bar_ends": ends}, check, "ebcs2").iloc[0] for ends in ("straight", "hooked"))
        assert (straight.status, hooked.status) == ("NOT CHECKED", "PASS")
        assert "bar_ends: hooked" in straight.note


@pytest.mark.parametrize("member", [TWO | {"top_reach": 4}, PANEL | {"west": "fixed", "top_reach": 3}])
def test_a_rule_set_without_anchorage_lengths_cannot_pass_bars_that_end(member):
    code = installed().ruleset("en1992")
    code = replace(code, methods=tuple(one for one in code.methods if not isinstance(one, AnchorageMethod)))
    model = slabcheck.read_model({"one_way" if "spans" in member else "panels": [member]})
    found = run(model, [code], ["flexure"]).frame
    assert set(found[found.location.str.startswith("support")].status) == {"NOT CHECKED"}


# Panels


def test_a_panel_that_spans_one_way_agrees_with_statics():
    panel = PANEL | {"south": "free", "north": "free", "at_supports_x": "12-300", "bottom_reach": 1.4}
    x = 2.5 - 1.4 + (D + L_MIN) / 1000
    found = rows(panel, "flexure").loc["span x"]
    assert (found.demand, found.resistance) == pytest.approx((P * x * (5 - x) / 2, m_Rd(AS / 2)), rel=3e-3)


def test_the_moments_across_a_panel_agree_with_naviers_series():
    odd = np.arange(1, 60, 2)
    m, n = odd[:, None, None], odd[None, :, None]
    terms = 16 / (math.pi**4 * m * n) * (m / 5) ** 2 / ((m / 5) ** 2 + (n / 8) ** 2) ** 2 * np.sin(n * math.pi / 2)
    series = (terms * np.sin(m * math.pi * STATIONS)).sum(axis=(0, 1))
    for shape, way in ((PanelShape(5, 8, *["pinned"] * 4), "x"), (PanelShape(8, 5, *["pinned"] * 4), "y")):
        assert profile(shape, way, "bottom", 1, 0, False) == pytest.approx(series, abs=0.01 * series.max())


@pytest.mark.parametrize("edge", ["west", "east", "south", "north"])
@pytest.mark.parametrize(("reach", "status"), [(1.45, "FAIL"), (1.65, "PASS")])
def test_a_propped_panel_hogs_over_a_quarter_of_its_span(edge, reach, status):
    sides = ("south", "north") if edge in ("west", "east") else ("west", "east")
    panel = PANEL | {"span_y": 5, edge: "fixed", "top_reach": reach} | dict.fromkeys(sides, "free")
    found = rows(panel, "flexure")  # 1.25 + 0.315 = 1.565 m
    assert list(found[found.index.str.endswith(edge)].status) == [status]


def test_a_continuous_edge_hogs_further_than_a_fixed_one():
    panel = PANEL | {"imposed": 7.5, "top_reach": 1.6}
    fixed, continuous = (
        rows(panel | {"west": edge, "east": edge}, "flexure").loc["support x west"] for edge in ("fixed", "continuous")
    )
    assert (fixed.status, continuous.status) == ("PASS", "FAIL")


@pytest.mark.parametrize(("code", "method"), [("ebcs2", None), ("en1992", "strip"), ("en1992", "plate")])
def test_every_method_of_a_panel_sees_short_bars(code, method):
    panel = PANEL | {"west": "fixed", "method": method, "at_supports_x": "12-300"}
    whole, short = (rows(panel | more, "flexure", code) for more in ({}, {"top_reach": 0.6, "bottom_reach": 0.2}))
    assert short.loc["support x west"].utilisation == math.inf
    assert short.loc["span x"].demand == pytest.approx(whole.loc["span x"].demand, rel=0.01)
    assert short.loc["span x"].resistance == pytest.approx(whole.loc["span x"].resistance / 2, rel=0.05)


@pytest.mark.parametrize(("reach", "status"), [(1.19, "NOT CHECKED"), (1.21, "PASS")])
def test_short_top_bars_are_no_corner_mesh(reach, status):
    # ACI 318 asks for the mesh over a fifth of the longer span.
    assert set(rows(PANEL | {"top_reach": reach}, "corner-steel", "aci318-19").status) == {status}


def test_a_bar_of_exactly_the_minimum_length_counts():
    bars = BarRun("top", Layer("top"), Layer("bottom"), Anchorage(480, 300, 170), end=0.1 + 0.47)
    assert bars.share(0.1) == pytest.approx(300 / 480)


# End supports


@pytest.mark.parametrize("member", [SIMPLE, PANEL])
def test_there_is_no_row_without_an_embedment(member):
    kind = "one_way" if "spans" in member else "panels"
    assert "anchorage" not in set(
        slabcheck.check({kind: [member]}, codes="en1992", only="anchorage,flexure").frame.check
    )


@pytest.mark.parametrize(
    ("code", "p", "length", "minimum"),
    [
        ("en1992", 38.775, L_BD, L_MIN),
        ("nen6720", 37.8, L_BD, 145.4),
        ("ebcs2", 40.45, 544.8, 200),
        ("sia262", 38.775, 544.8, 300),
    ],
)
def test_the_force_of_the_shifted_moments_is_anchored(code, p, length, minimum):
    slab = STOPPED | {"bottom_embedment": 400}
    assert rows(slab, "anchorage", code).loc["support 2"].demand == pytest.approx(minimum, rel=1e-3)
    force = p * 2.5 / 0.9
    found = rows(slab | {"imposed": 20, "bottom_embedment": 100}, "anchorage", code).loc["support 1"]
    assert (found.demand, found.resistance) == pytest.approx((length * force / (0.43478 * AS / 2), 100), rel=2e-3)


def test_no_length_anchors_more_than_the_strength_of_the_bars():
    found = rows(SIMPLE | {"bottom_at_supports": "6-300", "imposed": 5, "bottom_embedment": 900}, "anchorage").iloc[0]
    assert (found.demand, found.resistance) == pytest.approx((16.275 * 2.5 / 0.9, 94.25 * 0.43478), rel=1e-3)


@pytest.mark.parametrize(("code", "minimum"), [("aci318-19", 150), ("aci318-19-us", 152.4)])
@pytest.mark.parametrize("ends", [["pinned", "pinned"], ["fixed", "fixed"]])
def test_aci_asks_for_six_inches(code, minimum, ends):
    assert (
        list(rows(SIMPLE | {"ends": ends, "bottom_embedment": 140}, "anchorage", code).demand)
        == [pytest.approx(minimum)] * 2
    )


@pytest.mark.parametrize(("widths", "clear", "l_a"), [([], 5, 0), ([300], 4.7, 250), ([1000], 4, 0)])
def test_aci_limits_the_size_of_the_bars_at_a_simple_support(widths, clear, l_a):
    slab = STOPPED | {"f_yk": 420, "imposed": 20, "support_widths": widths, "bottom_embedment": 400}
    force = 420 * AS / 2
    m_n, v_u = force * (D - force / (2 * 0.85 * 25_000)), (1.2 * 6.5 + 1.6 * 20) * clear / 2 * 1000
    found = rows(slab, "anchorage", "aci318-19").iloc[0]
    assert (found.demand, found.resistance) == pytest.approx((480, 1.3 * m_n / v_u + l_a), rel=1e-3)


@pytest.mark.parametrize(
    ("code", "changes", "status"),
    [
        ("en1992", {"support_widths": 140}, "NOT CHECKED"),  # L_MIN does not fit
        ("en1992", {"support_widths": 150}, "PASS"),
        ("en1992", {"support_widths": 140, "bottom_embedment": 145}, "FAIL"),
        ("en1992", {"support_widths": 100, "bar_ends": "hooked"}, "PASS"),
        ("en1992", {"support_widths": 100, "ends": ["fixed", "fixed"]}, "PASS"),
        ("en1992", {"support_widths": 200, "bottom_embedment": 410}, "PASS"),
        ("en1992", {"support_widths": 200, "bottom_embedment": 415}, "NOT CHECKED"),  # with L_BD they count in shear
        ("sia262", {"support_widths": 310, "bottom_embedment": 600}, "PASS"),
        ("aci318-19", {"support_widths": 145}, "NOT CHECKED"),
        ("aci318-19", {"support_widths": 150}, "PASS"),
    ],
)
def test_straight_bars_cannot_pass_by_a_length_that_does_not_fit_in_the_support(code, changes, status):
    found = rows(SIMPLE | {"bottom_embedment": 300} | changes, "anchorage", code).loc["support 1"]
    assert found.status == status
    assert ("do not fit" in found.note) == (status == "NOT CHECKED")


@pytest.mark.parametrize(("imposed", "status"), [(35.8, "PASS"), (37.1, "NOT CHECKED")])
def test_aci_counts_only_the_length_beyond_the_centre_that_fits(imposed, status):
    # M_n = 26.33 kNm/m, l_d = 480 mm. With l_a = 250 mm, V_u = (7.8 + 1.6·q)·2.25 may be 1.3·26.33/0.23, so q = 36.5.
    slab = STOPPED | {"f_yk": 420, "imposed": imposed, "support_widths": 500, "bottom_embedment": 900}
    assert rows(slab, "anchorage", "aci318-19").iloc[0].status == status


@pytest.mark.parametrize(
    ("bars", "ends", "status"),
    [("10-75", "straight", "NOT CHECKED"), ("8-50", "straight", "PASS"), ("10-75", None, "PASS")],
)
def test_plain_bars_that_are_known_to_have_no_hooks_cannot_pass_without_lengths(bars, ends, status):
    slab = SIMPLE | {"bar_surface": "plain", "f_yk": 400, "bottom": bars, "bar_ends": ends}
    assert rows(slab, "flexure", "ebcs2").iloc[0].status == status


def test_a_panel_is_checked_at_its_outer_edges():
    panel = PANEL | {"span_y": 5, "west": "continuous", "north": "free", "bottom_embedment": 120}
    found = rows(panel, "anchorage")
    assert dict(found.status) == {"support x east": "FAIL", "support y south": "FAIL"}
    assert found.loc["support x east"].demand == pytest.approx(L_MIN, rel=1e-3)


IN_SUPPORT = {"As": 100, "d": 170, "diameter": 12, "spacing": 300, "bar_cover": 24, "v_Ed": 90, "embedment": 200}


@pytest.mark.parametrize("code", ["en1992", "aci318-19"])
def test_a_support_without_bottom_bars_anchors_nothing(code):
    assert outcome(code, "anchorage", AnchoragePoint, **IN_SUPPORT | {"As": 0}).figures == [90, 0]


def test_aci_asks_only_for_the_embedment_in_a_flat_slab():
    assert outcome("aci318-19", "anchorage", AnchoragePoint, **IN_SUPPORT, system="flat").figures == [150, 200]


@pytest.mark.parametrize("ends", [None, "straight"])
def test_straight_ends_are_declared_unless_they_are_given(ends):
    found = outcome("en1992", "anchorage", AnchoragePoint, **IN_SUPPORT, bar_ends=ends)
    assert ("are straight" in found.assumptions) == (ends is None)


# Any slab


@pytest.mark.parametrize(
    ("member", "said"),
    [
        (TWO | {"top_reach": 5.1}, "top_reach: 5.1 m is longer than the span"),
        (TWO | {"top_reach": 1500}, "top_reach: .*millimetres"),
        (TWO | {"top_reach_by_support": [1, 1]}, "top_reach_by_support: has 2 value"),
        (
            TWO | {"spans": [5, 3], "top_reach_by_support": [1, 4, 4]},
            "top_reach_by_support.*4 m is longer than the span of 3",
        ),
        (TWO | {"top_reach": 1, "top_reach_by_support": [1, 1, 1]}, "together with top_reach"),
        (STOPPED | {"bottom_reach": 2.6}, "bottom_reach: 2.6 m is longer than half the span"),
        (STOPPED | {"bottom_reach_by_span": [2.6]}, "bottom_reach_by_span.*half the span"),
        (SIMPLE | {"bottom_reach": 2}, "bottom_reach: .*bottom_at_supports"),
        (SIMPLE | {"bottom_embedment": 0.15}, "bottom_embedment: .*metres"),
        (PANEL | {"top_reach": 6.1}, "top_reach: 6.1 m is longer"),
        (PANEL | {"top_reach": 1, "top_through": True}, "top_reach: contradicts top_through"),
        (PANEL | {"bottom_reach": 2}, "bottom_reach: .*at_supports_x"),
        (PANEL | {"bottom_reach": 2.6, "at_supports_x": "12-300"}, "bottom_reach: .*half the span"),
        (PANEL | {"bottom_reach_y": 2, "at_supports_x": "12-300"}, "bottom_reach_y: .*at_supports_y"),
    ],
)
def test_bad_lengths_are_refused_by_name(member, said):
    with pytest.raises(InputError, match=said):
        checked(member, "flexure")


SHARES = st.floats(0.1, 1.0)


@settings(max_examples=25, deadline=None)
@given(st.data(), st.sampled_from(CODES), st.booleans(), st.tuples(SHARES, SHARES, SHARES), SHARES, st.integers(0, 2))
def test_shortening_a_bar_never_lowers_a_utilisation(data, code, is_panel, shares, factor, shortened):
    if is_panel:
        kind, member = "panels", PANEL | {"west": "continuous", "at_supports_x": "12-300", "at_supports_y": "12-300"}
    else:
        ends = data.draw(st.sampled_from([["pinned", "pinned"], ["fixed", "free"]]))
        spans = [5, data.draw(st.floats(1, 4))]
        kind, member = "one_way", TWO | {"spans": spans, "ends": ends, "bottom_at_supports": "12-300"}
        member["point_loads"] = [{"x": data.draw(st.floats(0.5, 4.5)), "imposed": 20, "size": 200}]
    names, longest = ("top_reach", "bottom_reach", "bottom_embedment"), (5, 2.5, 1000)
    long = {name: max(share * most, 0.5) for name, share, most in zip(names, shares, longest, strict=True)}
    short = long | {names[shortened]: factor * long[names[shortened]]}
    members = [member | {"id": "whole"}, member | long | {"id": "long"}, member | short | {"id": "short"}]
    frame = slabcheck.check({kind: members}, codes=code, only="flexure,shear,punching,anchorage,crack-width").frame
    frame = frame.assign(utilisation=frame.utilisation.mask(frame.utilisation.isna() & (frame.status != "N/A"), np.inf))
    found = frame.pivot_table("utilisation", ["check", "location"], "member", observed=True)
    assert (found.short.fillna(0) >= found.long.fillna(0) * (1 - 1e-4)).all()
    assert (found.long.fillna(0) >= found.whole.fillna(0) * (1 - 1e-9)).all()


def test_the_page_marks_where_a_bar_is_too_short(tmp_path):
    members = [STOPPED | {"id": id, "bottom_reach": reach} for id, reach in (("short", 1.4), ("long", 2.4))]
    results = slabcheck.check({"one_way": [*members, SIMPLE]}, codes="en1992", only="flexure")
    results.write(tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert page.count("Resistance against demand along the spans") == 2
    # Half the bars carry 27.06 kNm/m, which is reached at 1.026 m, and so at 0.856 m after the shift.
    assert page.count("Too little from") == 2
    assert "Too little from 0.86 to" in page
