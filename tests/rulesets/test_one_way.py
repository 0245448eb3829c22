from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import slabcheck
from slabcheck._analysis.beam import Beam, UnitLoad
from slabcheck._api import rulesets_for
from slabcheck._basics.errors import InputError
from slabcheck._files.reading import read_model
from slabcheck._running.forces import forces
from slabcheck.model.one_way import is_mechanism
from support import FIVE_CODES, FIXTURES, results_of, row_of

# g = 6 and q = 4 kN/m², and d = 169 mm.
SLAB = {"spans": [5], "h": 200, "cover": 25, "concrete": "C30/37", "f_yk": 500, "finishes": 1, "imposed": 4}
SLAB |= {"bottom": "12-150", "top": "12-150"}
EN_LOAD = 1.35 * 6 + 1.5 * 4
ENDS = st.tuples(*[st.sampled_from(["pinned", "fixed", "free"])] * 2)
SPANS = st.lists(st.floats(1, 8), min_size=1, max_size=5)


def extremes(quantity, code="en1992", nominal=False, **changes):
    """By location, the value of largest magnitude."""
    model = read_model({"one_way": [{"id": "M", **SLAB, **changes}]})
    table, gaps = forces(model, rulesets_for(model, code, nominal=nominal))
    assert not gaps
    rows = table[table["quantity"] == quantity]
    return {location: max(values, key=abs) for location, values in rows.groupby("location", sort=False)["value"]}


def checked(code, check, location=None, **changes):
    return row_of(results_of("one_way", SLAB | changes, code, only=check), check, location)


@pytest.mark.parametrize(
    ("code", "load", "from_support"),
    [
        ("en1992-nl", 13.2, 0.169),
        ("nen6720", 13.2, 0),
        ("ebcs2", 14.2, 0.169),
        ("aci318-19", 13.6, 0.169),
        ("sia262", 14.1, 0.0845),
    ],
)
def test_a_simple_span_has_each_codes_load_and_critical_section(code, load, from_support):
    assert checked(code, "flexure")["demand"] == pytest.approx(load * 25 / 8)
    assert checked(code, "shear", "support 1")["demand"] == pytest.approx(load * (2.5 - from_support))


def test_textbook_coefficients_of_three_spans_under_pattern_load():
    m, V = (extremes(quantity, "sia262", True, spans=[5] * 3, imposed=10) for quantity in "mV")
    assert m["support 2"] == pytest.approx(-25 * (6 / 10 + 10 * 7 / 60))
    assert m["span 2"] == pytest.approx(25 * (6 * 0.025 + 10 * 0.075))
    assert m["span 2 top"] == pytest.approx(25 * (6 * 0.025 - 10 * 0.05))
    assert m["span 1"] == pytest.approx((5 * (6 * 0.4 + 10 * 0.45)) ** 2 / (2 * 16), rel=1e-5)
    assert V["support 2"] == pytest.approx(5 * (6 * 1.1 + 10 * 1.2))


@pytest.mark.parametrize(("code", "imposed"), [("en1992", 0.1161), ("aci318-19", 0.1161), ("nen6720", 0.1205)])
def test_four_spans_are_loaded_by_the_codes_own_patterns(code, imposed):
    m = extremes("m", code, True, spans=[5] * 4)
    assert m["support 2"] == pytest.approx(-25 * (6 * 3 / 28 + 4 * imposed), rel=2e-4)


@settings(max_examples=25)
@given(SPANS, ENDS)
def test_the_envelope_is_that_of_every_arrangement_tried_in_turn(spans, ends):
    assume(not is_mechanism(len(spans), ends))
    m = extremes("m", "sia262", True, spans=spans, ends=ends)
    beam = Beam(spans, ends, [UnitLoad(span) for span in range(len(spans))])
    loads = np.array(list(product([6, 10], repeat=len(spans))))
    for span, length in enumerate(spans):
        if beam.tip(span) is None:
            peak = (loads @ beam.moments(span, np.linspace(0, length, 5001))).max()
            assert m[f"span {span + 1}"] == pytest.approx(peak, rel=1e-3, abs=1e-3)
    assert min(0, *m.values()) == pytest.approx((loads @ beam.node_moments).min(), abs=1e-8)


@settings(max_examples=25)
@given(SPANS, ENDS, st.just(0.0) | st.floats(10, 600))
def test_reactions_balance_the_load_and_mirror_with_the_slab(spans, ends, width):
    assume(not is_mechanism(len(spans), ends))

    def reactions(spans, ends):
        found = extremes("V", nominal=True, spans=spans, ends=ends, imposed=0, support_widths=width)
        return [V for location, V in found.items() if "uplift" not in location]

    assert sum(reactions(spans, ends)) == pytest.approx(6 * sum(spans))
    assert reactions(spans[::-1], ends[::-1]) == pytest.approx(reactions(spans, ends)[::-1], abs=1e-8)


def test_the_effective_span_reaches_half_the_depth_into_a_wide_support():
    assert checked("en1992", "flexure", support_widths=600)["demand"] == pytest.approx(EN_LOAD * 4.6**2 / 8)
    shear = checked("en1992", "shear", "support 1", support_widths=600)
    assert shear["demand"] == pytest.approx(EN_LOAD * (2.2 - 0.169))


def test_a_cantilever_and_the_span_behind_it():
    m = extremes("m", spans=[5, 2], ends=["pinned", "free"])
    assert m["support 2"] == pytest.approx(-EN_LOAD * 2)
    assert m["span 1"] == pytest.approx((EN_LOAD * 2.5 - 1.35 * 6 * 2 / 5) ** 2 / (2 * EN_LOAD), rel=1e-5)


@pytest.mark.parametrize("code", FIVE_CODES)
def test_uplift_is_never_silent(code):
    lifting = {"spans": [2, 2], "ends": ["pinned", "free"]}
    assert checked(code, "uplift", "support 1", **lifting)["status"] == "NOT CHECKED"
    assert checked(code, "uplift", hold_down=1, **lifting)["status"] == "FAIL"
    assert checked(code, "uplift", hold_down=20, **lifting)["status"] == "PASS"
    assert "uplift" not in set(results_of("one_way", SLAB, code).frame["check"])


def test_uplift_takes_the_factors_for_equilibrium():
    V = extremes("V", spans=[2, 2], ends=["pinned", "free"])
    assert V["support 1 uplift"] == pytest.approx(0.9 * 6 - 1.1 * 6 - 1.5 * 4)


def test_a_short_span_between_long_ones_is_checked_for_hogging():
    row = checked("en1992", "flexure", "span 2 top", spans=[6, 2, 6])
    # Three moments, symmetrical: m = (q_1·6³ + q_2·2³)/(4·(2·6 + 3·2)).
    assert row["demand"] == pytest.approx((EN_LOAD * 216 + 8.1 * 8) / 72 - 8.1 / 2)


def test_redistribution_lowers_the_support_raises_the_span_and_is_limited():
    two = {"spans": [5, 5], "imposed": 0, "redistribution": 20}
    m = extremes("m", **two)
    assert m["support 2"] == pytest.approx(-8.1 * 25 / 10)
    assert m["span 1"] == pytest.approx(8.1 * 25 * 0.08)
    assert extremes("v", **two)["span 1 right"] == pytest.approx(8.1 * 5 * 5 / 8)
    assert checked("en1992", "redistribution", **two)["status"] == "PASS"
    assert checked("en1992", "redistribution", **two | {"redistribution": 35})["status"] == "FAIL"
    assert checked("en1992", "flexure", "support 2", **two | {"spans": [5, 2]})["status"] == "NOT CHECKED"


def test_a_cantilevers_moment_is_never_redistributed():
    m = extremes("m", spans=[5, 2], ends=["fixed", "free"], redistribution=20)
    assert m["support 2"] == pytest.approx(-EN_LOAD * 2)


def added(quantity, location, code="en1992", ends=("pinned", "pinned"), **loads):
    with_, without = (extremes(quantity, code, True, ends=ends, **more)[location] for more in (loads, {}))
    return with_ - without


def test_a_point_load_spreads_over_its_effective_width():
    load = {"x": 2.5, "imposed": 20, "size": 100}
    assert added("m", "span 1", point_loads=[load]) == pytest.approx(25 / (0.3 + 2.5 * 1.25))
    assert added("v", "span 1 left", point_loads=[load]) == pytest.approx(10 / (0.3 + 1.25))
    assert added("m", "span 1", "ebcs2", point_loads=[load]) == pytest.approx(25 / (0.1 + 2.4 * 1.25))
    assert added("m", "span 1", point_loads=[load | {"edge_distance": 200}]) == pytest.approx(25 / (3.425 / 2 + 0.2))
    assert added("m", "span 1", point_loads=[load], width=1.2) == pytest.approx(25 / 1.2)


def test_a_point_load_is_measured_from_the_fixed_end_whichever_that_is():
    expected = -20 * 2 * 3 * 8 / 50 / (0.3 + 0.5 * 2 * (2 - 2 / 5))  # P·a·b·(l + b)/(2·l²)
    for ends, x, support in [(("fixed", "pinned"), 2, "support 1"), (("pinned", "fixed"), 3, "support 2")]:
        assert added("m", support, ends=ends, point_loads=[{"x": x, "imposed": 20, "size": 100}]) == pytest.approx(
            expected
        )


def test_line_loads_along_and_across():
    along, across = {"direction": "along", "permanent": 8}, {"direction": "across", "x": 2.5, "permanent": 8}
    assert added("m", "span 1", line_loads=[along]) == pytest.approx(25 / (1.35 * 5))
    assert added("m", "support 1", ends=("fixed", "pinned"), line_loads=[along]) == pytest.approx(-25 / (0.65 * 5))
    assert added("m", "span 1", line_loads=[across]) == pytest.approx(10)


def test_a_local_load_never_relieves():
    post = [{"span": 2, "x": 2.5, "permanent": 50, "size": 200}]
    assert extremes("m", spans=[5, 5], point_loads=post)["span 1"] == extremes("m", spans=[5, 5])["span 1"]


def test_a_load_inside_the_critical_section_still_counts():
    wall = [{"direction": "across", "x": 0.1, "imposed": 50}]
    shear = checked("en1992", "shear", "support 1", line_loads=wall)
    assert shear["demand"] == pytest.approx(EN_LOAD * (2.5 - 0.169) + 1.5 * 49)


def test_a_point_load_is_checked_for_punching():
    load = {"x": 2.5, "imposed": 200, "size": 100}
    assert checked("en1992", "punching", point_loads=[load], transverse="10-200")["status"] == "FAIL"
    assert checked("en1992", "punching", point_loads=[load])["status"] == "NOT CHECKED"
    at_edge = [load | {"imposed": 5, "edge_distance": 100}]
    assert checked("en1992", "punching", point_loads=at_edge, transverse="10-200")["status"] == "NOT CHECKED"


STRUCTUREPOINT = {
    "spans": ["172 in", *["15 ft"] * 4, "172 in"],
    "support_widths": ["16 in", *["14 in"] * 5, "16 in"],
    "h": "7 in",
    "cover": "0.75 in",
    "concrete": "4000 psi",
    "f_yk": "60 ksi",
    "unit_weight": 23.563,  # 150 pcf
    "finishes": "20 psf",
    "imposed": "80 psf",
    "bottom": "12.7-300",
    "top": "12.7-300",
    "analysis": "coefficients",
    "end_restraint": "spandrel",
}


def test_the_structurepoint_one_way_slab():
    results = results_of("one_way", STRUCTUREPOINT, "aci318-19", units="us")
    printed = {"support 1": 1.83, "span 1": 3.14, "support 2": 4.65, "span 2": 3.07, "support 3": 4.47}
    assert {place: row_of(results, "flexure", place)["demand"] for place in printed} == pytest.approx(
        printed, abs=0.007
    )
    assert row_of(results, "shear", "support 2")["demand"] == pytest.approx(1.93, abs=0.005)
    # In inches the note rounds the amount up to three decimals.
    in_mm = results_of("one_way", STRUCTUREPOINT, "aci318-19", only="flexure")
    required = float(row_of(in_mm, "flexure", "support 2")["note"].split("required: ")[1].split()[0])
    assert required * 0.3048 / 25.4**2 == pytest.approx(0.176, abs=0.001)


@pytest.mark.parametrize("change", [{"spans": [5]}, {"spans": [4, 5]}, {"imposed": 19}, {"ends": ["fixed", "pinned"]}])
def test_coefficients_beyond_their_limits_do_not_pass(change):
    row = checked("aci318-19", "flexure", "span 1", **{"spans": [4, 4], "analysis": "coefficients"} | change)
    assert row["status"] == "NOT CHECKED"
    assert "6.5" in row["note"]


@pytest.mark.parametrize("code", FIVE_CODES)
def test_without_bars_the_demand_is_still_reported(code):
    bare = {name: value for name, value in SLAB.items() if name not in ("bottom", "top")}
    results = results_of("one_way", bare | {"spans": [5, 5, 1.5], "ends": ["fixed", "free"]}, code)
    rows = results.frame[results.frame["check"].isin(["flexure", "deflection", "deflection-additional"])]
    assert set(rows["status"]) == {"NOT CHECKED"}
    assert rows["demand"].notna().all()
    assert "ERROR" not in set(results.frame["status"])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ends": ["pinned", "free"]}, "mechanism"),
        ({"spans": [2, 2], "ends": ["free", "free"]}, "mechanism"),
        ({"ends": ["pinned"]}, "left and the right end"),
        ({"h": 70}, "do not fit"),
        ({"support_widths": [200] * 3}, "one for each support"),
        ({"spans": [0.5], "support_widths": 600}, "leave no clear length"),
        ({"point_loads": [{"x": 6, "imposed": 5, "size": 100}]}, "beyond its span"),
        ({"line_loads": [{"span": 2, "direction": "along", "imposed": 5}]}, "the slab has 1"),
        ({"bottom_at_supports": "16-100"}, "is more than"),
        ({"analysis": "coefficients", "redistribution": 10}, "must not be redistributed"),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(change, words):
    with pytest.raises(InputError, match=rf"(?s)Landing.*{words}"):
        slabcheck.check({"one_way": [{"id": "Landing", **SLAB, **change}]})


def test_the_example_passes_in_all_five_codes():
    assert slabcheck.check(FIXTURES / "one_way.yaml").exit_status == 0


def test_shear_beside_a_load_comes_with_the_moment_there():
    # SIA's resistance falls with the moment, so mid-span governs although the force is less there.
    wall = {"line_loads": [{"direction": "across", "x": 2.5, "imposed": 20}]}
    beside, at_support = (checked("sia262", "shear", place, **wall) for place in ("span 1", "support 1"))
    assert beside["demand"] == pytest.approx(1.5 * 10)
    assert beside["resistance"] < 0.8 * at_support["resistance"]


def test_shear_is_checked_with_the_bottom_bars_from_where_sagging_can_begin():
    row = checked("aci318-19", "shear", "span 1", ends=["fixed", "fixed"], bottom="8-300", top="20-100")
    assert row["demand"] == pytest.approx(13.6 * 2.5 / 3**0.5, rel=0.01)
    assert (
        row["utilisation"] > checked("aci318-19", "shear", "support 1", ends=["fixed"] * 2, top="20-100")["utilisation"]
    )


@pytest.mark.parametrize("code", FIVE_CODES)
@pytest.mark.parametrize("walls", [[], [{"direction": "along", "permanent": 10}]])
def test_a_cantilever_needs_its_transverse_bars(code, walls):
    balcony = {"spans": [2], "ends": ["fixed", "free"], "line_loads": walls}
    assert checked(code, "transverse-steel", **balcony).status == "NOT CHECKED"
