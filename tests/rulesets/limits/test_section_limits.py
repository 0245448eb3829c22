"""Both sides of the limits in the rules for sections."""

from math import pi

import pytest
from pytest import approx

from point_support import outcome
from section_support import AS_12_150, SLAB, annex_with, section
from slabcheck.points import SectionPoint
from support import results_of, steps_of

BARS = {"h": 200, "cover": 25, "bottom": "12-150"}


@pytest.mark.parametrize(
    ("code", "inside", "outside"),
    [
        ("en1992", (12, 90), (11.9, 90.1)),
        ("en1992-2023", (12, 100), (11.9, 100.1)),
        ("sia262", (12, 100), (11.9, 100.1)),
        ("ebcs2", (12, 50), (11.9, 50.1)),
        ("aci318-19", (17,), (16.9,)),
    ],
)
def test_the_range_of_concrete(code, inside, outside):
    found = [section("shear", code, f_ck=f_ck, v_Ed=10, **BARS).status for f_ck in inside + outside]
    assert found == ["PASS"] * len(inside) + ["NOT CHECKED"] * len(outside)


def test_the_range_of_concrete_in_nen_6720():
    found = [section("shear", "nen6720", f_ck=f_ck, v_Ed=10, **BARS).status for f_ck in (11.9, 12, 53, 53.1)]
    assert found == ["NOT CHECKED", "PASS", "PASS", "NOT CHECKED"]


def test_aci_counts_on_steel_up_to_690():
    found = [section("flexure", "aci318-19", f_yk=f_yk, m_Ed=10, **BARS).status for f_yk in (690, 690.5)]
    assert found == ["PASS", "NOT CHECKED"]


@pytest.mark.parametrize(
    ("code", "bars", "aggregate", "clear"),
    [
        ("aci318-19", "12-150", 18, 25),
        ("aci318-19", "12-150", 21, 28),
        ("aci318-19", "26-150", 18, 26),
        ("en1992", "12-150", 14, 20),
        ("en1992", "12-150", 16, 21),
        ("en1992", "22-150", 16, 22),
    ],
)
def test_clear_distance(code, bars, aggregate, clear):
    found = section("bar-clearance", code, m_Ed=10, aggregate=aggregate, **BARS | {"bottom": bars})
    assert (found.demand, found.resistance) == approx((clear, 150 - int(bars[:2])))


@pytest.mark.parametrize(
    ("code", "check", "fields", "limits"),
    [
        ("aci318-19", "bar-spacing", {}, (360, 450)),
        ("aci318-19", "bar-spacing", {"system": "two-way"}, (240, 450)),
        ("aci318-19", "bar-spacing", {"system": "two-way", "peak": False}, (360, 450)),
        ("aci318-19", "transverse-spacing", {}, (450, 450)),
        ("aci318-19", "transverse-spacing", {"h": 85}, (425, 450)),
        ("ebcs2", "bar-spacing", {}, (240, 350)),
        ("ebcs2", "transverse-spacing", {}, (400, 400)),
        ("nen6720", "bar-spacing", {}, (240, 250)),
        ("sia262", "bar-spacing", {}, (144, 300)),
        ("en1992", "bar-spacing", {"peak": False}, (360, 400)),
        ("en1992", "transverse-spacing", {"peak": False}, (420, 450)),
    ],
)
def test_spacing_in_a_thin_and_a_thick_slab(code, check, fields, limits):
    thin = BARS | {"h": 120, "m_Ed": 10, "transverse": "8-200"} | fields
    assert [section(check, code, **member).resistance for member in (thin, thin | {"h": 300})] == approx(limits)


@pytest.mark.parametrize(
    ("code", "exposure", "diameter", "f_ck", "cover"),
    [
        ("aci318-19", "XC1", 36, 30, 20),
        ("aci318-19", "XC1", 37, 30, 40),
        ("aci318-19", "XC3", 16, 30, 40),
        ("aci318-19", "XC3", 17, 30, 50),
        ("nen6720", "XC1", 12, 20, 15),
        ("nen6720", "XC1", 12, 19.5, 20),
    ],
)
def test_cover_steps(code, exposure, diameter, f_ck, cover):
    member = BARS | {"bottom": f"{diameter}-150", "exposure": exposure, "f_ck": f_ck, "m_Ed": 10}
    assert section("cover", code, **member).demand == cover


@pytest.mark.parametrize("code", ["en1992", "en1992-nl"])
def test_tension_leaves_no_compression_zone(code):
    # The bars carry 328 kN/m.
    assert section("ductility", code, m_Ed=1, n_Ed=-400, **BARS).demand == 0


@pytest.mark.parametrize("delta", [1, 1.1])
def test_a_moment_that_is_not_lowered_is_not_redistributed(delta):
    point = {"m_Ed": 20, "As": 750, "d": 169, "delta": delta, "face": "bottom"}
    assert outcome("ebcs2", "ductility", SectionPoint, **point).figures[1] == approx(0.448)
    assert outcome("ebcs2", "redistribution", SectionPoint, **point).figures == []


def test_a_moment_never_passes_on_the_bars_of_the_other_face():
    found = outcome("en1992", "flexure", SectionPoint, m_Ed=-0.5, As=750, d=169, face="bottom")
    assert (found.statuses, found.figures[0]) == (["NOT_CHECKED"], 0.5)


@pytest.mark.parametrize(("top", "status"), [("16-100", "PASS"), ("6-300", "NOT CHECKED")])
def test_a_section_wholly_in_tension_needs_bars_at_both_faces(top, status):
    member = BARS | {"bottom": "16-100", "top": top, "exposure": "XC1", "m_G": 1, "m_Q": 0, "n_G": -60, "n_Q": 0}
    assert [section(check, "sia262", **member).status for check in ("minimum-steel", "crack-width")] == [status] * 2


@pytest.mark.parametrize(
    ("actions", "m", "n"),
    [
        ({"m_Q": 10, "n_Q": -20}, 25, -20),
        ({"m_Q": -0.5, "n_Q": 0.5}, 20, -10),
        ({"m_Q": 0.5, "n_Q": -0.5}, 20.25, -10.25),
        ({"m_Q": 0, "n_Q": 0, "delta": 0.8}, 25, -10),
    ],
)
def test_an_imposed_load_that_relieves_is_absent_in_service(actions, m, n):
    results = results_of("sections", SLAB | BARS | {"m_G": 20, "n_G": -10} | actions, "sia262", only="crack-width")
    frame = results.frame
    found = {step.symbol: step.number for step in results.calculation(frame["utilisation"].idxmax()).steps}
    assert (found["m_ser"], found["n_ser"]) == approx((m, n))


def test_ebcs_cracks_the_compressed_face_of_a_sandwich_by_its_tension_alone():
    plate = SLAB | {"bottom": "12-100", "top": "12-100", "exposure": "XC1", "service_share": 0.5}
    results = results_of("sections", plate | {"m_x": -5, "n_x": -800}, "ebcs2", only="crack-width")
    assert steps_of(results, "crack-width", "bottom x")["λ_cr"] == approx(0.21 * 30 ** (2 / 3) / 2)


@pytest.mark.parametrize(("h", "t"), [(200, 94), (160, 66)])
def test_a_sandwichs_covers_do_not_overlap(h, t):
    # The bars' mean depth is 35 + 12 from each face.
    plate = SLAB | {"h": h, "cover": 35, "bottom": "12-100", "top": "12-100", "m_x": 0, "n_xy": 100}
    found = results_of("sections", plate, "sia262", only="sandwich-concrete").frame.iloc[0]
    assert (found.demand, found.resistance) == approx((100 / t, 11))


def test_shear_along_the_bars_is_not_skew():
    along, plain = (section("shear", "en1992", v_Ed=50, **BARS | more) for more in ({"shear_angle": 0}, {}))
    assert (along.resistance, along.basis) == (plain.resistance, plain.basis)


def sia_strain(**fields):
    return steps_of(results_of("sections", SLAB | BARS | fields, "sia262", only="shear"), "shear")["ε_v"]


def test_sia_takes_the_strain_of_the_other_face_where_that_is_larger():
    # The layers lie 69 and 71 mm from the middle.
    force = (100 * 69 - 1000) / 140
    assert sia_strain(top="8-200", m_Ed=1, n_Ed=-100, v_Ed=20) == approx(1000 * force / (80 * pi) / 205_000)


@pytest.mark.parametrize(("m_Dd", "share"), [(49.5, 0), (50, 0.4), (51, 0.4)])
def test_sia_leaves_out_a_decompression_moment_that_reaches_the_resistance(m_Dd, share):
    assert sia_strain(m_Ed=20, v_Ed=20, m_Rd=50, m_Dd=m_Dd) == approx(share * 500 / 1.15 / 205_000)


@pytest.mark.parametrize(
    ("code", "role", "share"),
    [
        ("aci318-19", "support", 1 / 4),
        ("aci318-19", "simple-support", 1 / 3),
        ("en1992", "support", 1 / 4),
        ("en1992", "simple-support", 1 / 2),
        ("sia262", "support", 1 / 2),
    ],
)
def test_span_steel_that_runs_on_to_a_support(code, role, share):
    found = section("support-bottom-steel", code, role=role, As_span=1200, top="10-200", **BARS)
    assert (found.demand, found.resistance) == approx((1200 * share, AS_12_150))


@pytest.mark.parametrize(
    ("f_ck", "limit"), [(40, 0.448), (50, 0.448), (50.5, 0.368 / (0.6 + 1.4 / (2.6 + 35 * 0.395**4)))]
)
def test_the_limit_on_the_compression_zone_falls_above_c50(f_ck, limit):
    assert section("ductility", "en1992", f_ck=f_ck, m_Ed=10, **BARS).resistance == approx(limit)


@pytest.mark.parametrize("code", ["aci318-19", "ebcs2", "nen6720", "sia262"])
def test_a_tabulated_cover_holds_for_50_years(code):
    found = [section("cover", code, exposure="XC1", m_Ed=10, service_life=life, **BARS).status for life in (50, 75)]
    assert found == ["PASS", "NOT CHECKED"]


@pytest.mark.parametrize(
    ("exposure", "f_ck", "cover"), [("XC1", 30, 22), ("XC3", 25, 35), ("XC3", 30, 30), ("XD1", 30, 55)]
)
def test_german_cover(exposure, f_ck, cover):
    assert section("cover", "en1992-de", exposure=exposure, f_ck=f_ck, m_Ed=10, **BARS).demand == cover


def test_sia_redistributes_up_to_c50():
    member = {"delta": 0.9, "m_Ed": 20, "As": 750, "d": 169, "face": "bottom"}
    doubts = [outcome("sia262", "redistribution", SectionPoint, f_ck=f_ck, **member).doubts for f_ck in (50, 50.5)]
    assert ["C50/60" in doubt for doubt in doubts] == [False, True]


@pytest.mark.parametrize(
    ("changes", "words"),
    [({}, "Steel required: 2000 mm²/m"), ({"m_Ed": 367}, "Steel required"), ({"m_Ed": 367.5}, "too thin")],
)
def test_the_steel_required_is_noted_while_it_would_yield(changes, words):
    # 800 kN/m on a block of 40 mm; the bars yield up to 16·140·(220 - 56) = 367.4 kNm/m.
    assert words in section("flexure", "en1992", **{"f_yk": 460, "d": 220, "As": 900, "m_Ed": 160} | changes).note


@pytest.mark.parametrize(("n_Ed", "status", "noted"), [(-0.5, "NOT CHECKED", False), (0.5, "PASS", True)])
def test_shear_leaves_out_only_a_force_that_helps(n_Ed, status, noted):
    found = section("shear", "ebcs2", v_Ed=10, m_Ed=10, n_Ed=n_Ed, **BARS)
    assert (found.status, "compression" in found.note) == (status, noted)


@pytest.mark.parametrize(("h", "rows"), [(250, 0), (250.5, 1)])
def test_a_dutch_slab_over_250_needs_a_mesh_at_both_faces(h, rows):
    assert len(outcome("en1992-nl", "face-mesh", SectionPoint, h=h, mesh_spacing=200).statuses) == rows


@pytest.mark.parametrize(("a_v", "share", "noted"), [(99.5, 0.25, True), (100, 0.25, False), (102, 0.255, False)])
def test_sia_counts_a_load_no_nearer_than_half_d(a_v, share, noted):
    found = section("shear", "sia262", d=200, As=1000, v_Ed=100, v_near=80, a_v=a_v)
    assert (found.demand, "nearer" in found.note) == (approx(20 + 80 * share), noted)


def test_the_steel_required_of_a_section_wholly_in_tension():
    # The layers lie 69 mm from the middle: 200 + 2760/138 = 220 kN/m at 400 MPa.
    found = section("flexure", "en1992", f_yk=460, top="12-150", m_Ed=2.76, n_Ed=-400, **BARS)
    assert "550 mm²/m" in found.note


def steps_with(folder, parameters, check, **fields):
    member, annex = {"f_yk": 500, "f_ck": 30, **BARS, **fields}, annex_with(folder, "en1992", parameters)
    return steps_of(results_of("sections", member, "own", annex=annex, only=check), check)


@pytest.mark.parametrize(("f_ck", "counted"), [(49, 49), (51, 50)])
def test_an_annex_may_cap_the_strength_in_shear(tmp_path, f_ck, counted):
    found = steps_with(tmp_path, "f_ck_max_shear = 50", "shear", f_ck=f_ck, v_Ed=10)
    assert found["v_c"] == approx(0.035 * 2**1.5 * counted**0.5)


@pytest.mark.parametrize(("exponent", "k_3"), [(0, 3.4), (0.5, 3.4 * 5 / 6)])
def test_an_annex_may_lower_k_3_with_the_cover(tmp_path, exponent, k_3):
    found = steps_with(tmp_path, f"k_3_cover_exponent = {exponent}", "crack-width", cover=36, m_G=20, m_Q=0)
    assert found["s_r,max"] == approx(k_3 * 36 + 0.17 * 12 / found["ρ_p,eff"])


@pytest.mark.parametrize(
    ("point", "statuses"),
    [
        ({}, ["NOT_CHECKED"]),
        ({"v_Ed": 10}, []),
        ({"role": "support"}, []),
        ({"v_Ed": 10, "n_Ed": 10}, ["NOT_CHECKED"]),
    ],
)
def test_flexure_asks_for_a_moment_unless_only_shear_or_detailing_is_meant(point, statuses):
    assert outcome("en1992", "flexure", SectionPoint, As=750, d=169, face="bottom", **point).statuses == statuses


@pytest.mark.parametrize(("system", "figures"), [("two-way", [600, 750]), ("one-way", [])])
def test_half_of_a_dutch_panels_steel_runs_on_to_its_supports(system, figures):
    support = {"role": "simple-support", "As_span": 1200, "As": 750, "face": "bottom", "system": system}
    assert outcome("nen6720", "support-bottom-steel", SectionPoint, **support).figures == figures


def test_the_dutch_size_factor_is_1_without_h():
    unknown, thick = (section("shear", "nen6720", v_Ed=50, As=5000, d=169, h=h).resistance for h in (None, 600))
    assert unknown == approx(thick)


@pytest.mark.parametrize(("reach", "count"), [(0.199, 2), (0.201, 1)])
def test_top_bars_at_a_simple_support_that_reach_a_fifth_of_the_span(reach, count):
    support = {"role": "simple-support", "relative_reach": reach, "m_span": 40, "As": 750, "d": 169, "face": "top"}
    assert len(outcome("en1992", "support-top-steel", SectionPoint, **support).statuses) == count


@pytest.mark.parametrize(("edge_bars", "figures"), [(True, [1, 1]), (False, [1, 0])])
def test_a_free_edge_is_enclosed_or_not(edge_bars, figures):
    assert outcome("en1992", "free-edge", SectionPoint, role="free-edge", edge_bars=edge_bars).figures == figures


@pytest.mark.parametrize(("spacing", "noted"), [(1e6, False), (1e6 + 0.5, True), (None, False)])
def test_a_face_without_a_mesh_is_named(spacing, noted):
    assert ("no mesh" in outcome("en1992-nl", "face-mesh", SectionPoint, h=300, mesh_spacing=spacing).notes) == noted


@pytest.mark.parametrize("name", ["m_Dd", "m_Rd"])
def test_only_sia_counts_the_moments_of_a_prestressed_section(name):
    assert "Prestress counts only" in section("shear", "en1992", v_Ed=50, **BARS, **{name: 30}).note


def test_aci_318_14_takes_a_steels_own_design_strength_as_phi_times_f_y():
    # f_y = 360/0.9 = 400 MPa is below Grade 60, and 450 MPa is above it.
    found = [section("minimum-steel", "aci318-14", m_Ed=10, f_yd=f_yd, **BARS).demand for f_yd in (360, 405)]
    assert found == approx([400, 360 * 420 / 450])


@pytest.mark.parametrize(("m_G", "count"), [(0.5, 1), (0, 0), (-0.5, 0)])
def test_bars_that_are_in_tension_only_in_service_are_main_bars(m_G, count):
    strip = {"role": "span", "m_Ed": 0, "m_G": m_G, "m_Q": 0, "As": 750, "d": 169}
    assert len(outcome("en1992", "minimum-steel", SectionPoint, **strip).statuses) == count


@pytest.mark.parametrize("code", ["aci318-19", "en1992"])
@pytest.mark.parametrize(
    ("changes", "status"), [({}, "NOT_APPLICABLE"), ({"As_across": 400}, None), ({"role": "span"}, None)]
)
def test_top_bars_at_a_support_may_go_without_transverse_bars(code, changes, status):
    support = {"role": "support", "face": "top", "m_Ed": -20, "As": 750, "d": 169} | changes
    assert outcome(code, "transverse-steel", SectionPoint, **support).statuses == [status]


@pytest.mark.parametrize(
    ("check", "changes", "figures"),
    [
        ("transverse-spacing", {"As_across": 400, "spacing_across": 200, "h": 80}, [200, 400]),
        ("transverse-spacing", {}, []),
        ("transverse-spacing", {"As_across": 400, "system": "flat"}, []),
        ("support-bottom-steel", {"As_span": 1200, "system": "flat"}, []),
        ("support-bottom-steel", {}, []),
    ],
)
def test_the_rules_of_aci_for_one_way_slabs_only(check, changes, figures):
    support = {"role": "support", "face": "top", "m_Ed": -20, "As": 750, "d": 50} | changes
    assert outcome("aci318-19", check, SectionPoint, **support).figures == figures


@pytest.mark.parametrize(("cube", "cover"), [(24.5, 20), (25, 15)])
def test_dutch_cover_rises_below_b25(cube, cover):
    point = {"f_ck_cube": cube, "exposure": "XC1", "largest_diameter": 12, "cover": 25}
    assert outcome("nen6720", "cover", SectionPoint, **point).figures == [cover, 25]


@pytest.mark.parametrize(("code", "figures"), [("en1992", []), ("en1992-nl", [5, 8])])
def test_only_an_annex_sets_a_minimum_diameter(code, figures):
    assert outcome(code, "bar-diameter", SectionPoint, As=750, smallest_diameter=8).figures == figures


def test_the_dutch_minimum_under_a_light_tension_is_that_of_a_section_in_bending():
    # About the bars, m = 20 − 50·0.069 = 16.55 kNm/m. The actions cause 3.25 MPa in the plain section.
    member = BARS | {"f_yk": 460, "m_Ed": 20, "n_Ed": -50}
    factor = 0.3 * 30 ** (2 / 3) / 3.25
    x = 169 - (169**2 - 2 * factor * 16_550 / 20) ** 0.5
    assert section("minimum-steel", "en1992-nl", **member).demand == approx((20 * x + 50 * factor) / 0.4)


@pytest.mark.parametrize(("spacing", "is_wide"), [(155, False), (155.5, True)])
def test_bars_are_wide_apart_beyond_five_times_their_axis_distance(spacing, is_wide):
    point = {"As": 750, "d": 169, "face": "bottom", "m_Ed": 30, "m_quasi_permanent": 20, "spacing": spacing}
    found = outcome("en1992", "crack-width", SectionPoint, bar_cover=25, diameter=12, bond_diameter=12, **point).steps
    assert (found["s_r,max"] == approx(3.4 * 25 + 0.17 * 12 / found["ρ_p,eff"])) != is_wide


@pytest.mark.parametrize("changes", [{"plastic": True}, {"delta": 0.9}])
def test_sia_takes_the_plastic_strain_after_any_redistribution(changes):
    assert sia_strain(m_Ed=20, v_Ed=20, **changes) == approx(1.5 * 500 / 1.15 / 205_000)


@pytest.mark.parametrize(("life", "cover"), [(None, 25), (50, 25), (100, 30)])
def test_the_british_cover_in_dry_air_is_for_50_years(life, cover):
    assert section("cover", "en1992-uk", f_ck=25, exposure="XC1", m_Ed=10, service_life=life, **BARS).demand == cover


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("transverse-spacing", {}),
        ("transverse-spacing", {"As_across": 400, "system": "flat"}),
        ("support-bottom-steel", {}),
        ("support-bottom-steel", {"role": "span", "As_span": 1200}),
    ],
)
def test_the_details_that_en_does_not_ask_at_a_cantilevers_root(check, changes):
    support = {"role": "support", "face": "top", "m_Ed": -20, "As": 750, "d": 169} | changes
    assert outcome("en1992", check, SectionPoint, **support).statuses == []


@pytest.mark.parametrize(("code", "in_full"), [("en1992", False), ("ebcs2", True)])
def test_a_load_near_the_support_is_said_to_count_in_full_only_where_it_does(code, in_full):
    assert ("in full" in section("shear", code, d=200, As=1000, v_Ed=100, v_near=80, a_v=200).note) == in_full
