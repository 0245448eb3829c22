"""The inch-pound editions of ACI 318, by hand in kip, in and psi, and ACI's exposure classes."""

import pytest
from pytest import approx

from slabcheck._notation.bars import parse_bars
from slabcheck._running.plugins import installed
from slabcheck_codes.aci318 import inch_pound as us
from slabcheck_codes.aci318.deflection import thickness_on_stiff_beams
from support import FIVE_CODES, results_of, row_of, steps_of

INCH, KIP, PSI, FOOT = 25.4, 4.4482216, 0.006894757, 0.3048
KSI = 1000 * PSI
EDITIONS = ["aci318-19-us", "aci318-14-us"]
MATERIALS = {"concrete": "4000 psi", "f_yk": "Grade 60", "cover": "3/4 in", "exposure": "C0"}
SECTION = MATERIALS | {"h": "7 in", "bottom": "#4@12", "m_Ed": 10, "v_Ed": 20}
COLUMN = MATERIALS | {"position": "interior", "c_x": "16 in", "c_y": "16 in", "h": "7 in", "V_Ed": "50 kip"}
COLUMN |= {"d_x": "5.75 in", "d_y": "5.75 in", "e_x": 0, "e_y": 0}


@pytest.mark.parametrize("code", EDITIONS)
def test_an_ordinary_slab_passes_at_the_inch_pound_limits(code):
    slab = MATERIALS | {"spans": ["12 ft"] * 3, "support_widths": "12 in", "h": "6 in", "unit_weight": "150 pcf"}
    slab |= {"finishes": "15 psf", "imposed": "50 psf", "bottom": "#4@12", "top": "#4@12", "transverse": "#4@18"}
    results = results_of("one_way", slab, code)
    assert set(results.frame["status"]) == {"PASS", "N/A"}
    assert row_of(results, "cover").demand == approx(0.75 * INCH)
    assert row_of(results, "crack-width", "span 1").resistance == approx(12 * INCH)
    assert row_of(results, "transverse-spacing", "span 1").resistance == approx(18 * INCH)
    assert row_of(results, "span-depth", "span 1").demand == approx(144 / 24 * INCH)
    assert row_of(results, "span-depth", "span 1").status == "PASS"


def test_us_bars_have_their_nominal_areas():
    areas = [parse_bars(f"#{size}@12").area * FOOT / INCH**2 for size in range(3, 12)]
    assert areas == approx([0.11, 0.20, 0.31, 0.44, 0.60, 0.79, 1.00, 1.27, 1.56])
    assert parse_bars("12-1000").area == approx(113.1, abs=0.01)


def test_structurepoint_flat_plate_strengths():
    section = SECTION | {"cover": "1 in"}  # d = 5.75 in, and the frame is 14 ft wide
    assert row_of(results_of("sections", section, EDITIONS[1]), "shear").resistance * 14 * FOOT / KIP == approx(
        91.64, abs=0.01
    )
    for code in EDITIONS:
        strength = row_of(results_of("connections", COLUMN, code), "punching").resistance
        assert 1000 * strength / KIP / (87 * 5.75) == approx(189.74, abs=0.01)


def test_mccormac_example_16_5():
    # The centroid is (15 + 6.75)/2 − 18.375²/58.5 = 5.103 in from the column's centre.
    edge = COLUMN | {"position": "edge", "c_x": "15 in", "c_y": "15 in", "h": "8 in", "concrete": "3000 psi"}
    edge |= {"d_x": "6.75 in", "d_y": "6.75 in", "V_Ed": "50.4 kip", "e_x": (12 * 66.45 / 50.4 + 5.103) * INCH}
    assert steps_of(results_of("connections", edge, EDITIONS[1]), "punching")["v_u"] / PSI == approx(239, abs=0.5)


def test_one_way_shear_of_318_19():
    # ρ = 0.20/(12·6), so φV_c = 0.75·8·0.1406·63.25·72 = 3841 lb/ft.
    shear = row_of(results_of("sections", SECTION, EDITIONS[0]), "shear")
    assert shear.resistance * FOOT / KIP == approx(3.841, abs=0.001)


def test_stirrups():
    # 12 legs of 0.1104 in² at 2.75 in give v_s = 1.325·60,000/(87·2.75) = 332.4 psi, whatever their grade above 60.
    steel = {"diameter": "0.375 in", "legs": 12, "rows": 6, "first_row": "2.5 in", "radial_spacing": "2.75 in"}
    column = COLUMN | {"V_Ed": "120 kip", "punching_steel": steel | {"f_yk": "Grade 80"}}
    results, root, scale = results_of("connections", column, EDITIONS[0]), 4000**0.5, 0.75 * 87 * 5.75 * KIP / 1000
    assert row_of(results, "punching").resistance == approx((2 * root + 332.4) * scale, rel=2e-4)
    assert row_of(results, "punching-max").resistance == approx(6 * root * scale)
    assert row_of(results, "punching-depth").demand == approx(6 * INCH)


def test_mccormac_example_16_4_thickness():
    with installed().ruleset(EDITIONS[1]).in_force():
        assert thickness_on_stiff_beams(20.75 * FOOT, 60 * KSI, 20.75 / 16.75, 1) / INCH == approx(5.81, abs=0.005)


@pytest.mark.parametrize(
    ("formula", "arguments", "expected"),
    [
        (us.root_strength, (8100 * PSI,), 90 * PSI),
        (us.root_strength, (12100 * PSI,), 100 * PSI),
        (us.size_factor, (9 * INCH,), 1),
        (us.size_factor, (22 * INCH,), (2 / 3.2) ** 0.5),
        (us.elastic_modulus, (4900 * PSI,), 3990 * KSI),
        (us.modulus_of_rupture, (4900 * PSI,), 525 * PSI),
        (us.block_depth, (3 * KSI,), 0.85),
        (us.block_depth, (6 * KSI,), 0.75),
        (us.block_depth, (9 * KSI,), 0.65),
        (us.minimum_steel_by_grade, (100, 40 * KSI), 200),
        (us.minimum_steel_by_grade, (100, 75 * KSI), 144),
        (us.minimum_steel_by_grade, (100, 80 * KSI), 140),
        (us.maximum_spacing, (60 * KSI, 2 * INCH), 10 * INCH),
        (us.maximum_spacing, (80 * KSI, 0.75 * INCH), 9 * INCH),
        (us.one_way_thickness, (4, 20, 40 * KSI), 160),
        (us.minimum_thickness_on_beams, (False,), 5 * INCH),
        (us.minimum_thickness_on_beams, (True,), 3.5 * INCH),
        (us.shear_strength, (1, 0.008, 0.5, 100, 0.2), 100),
        (us.shear_strength, (1, 0.008, 0.5, 100, 2), 250),
        (us.shear_strength, (1, 0.008, 0.5, 100, -1), 0),
        (us.axial_factor, (500 * PSI, 1), 1.25),
        (us.axial_factor, (-250 * PSI, 1), 0.5),
        (us.axial_factor, (-600 * PSI, 1), 0),
        (us.constant_shear_strength, (0.5, 100, 1.25), 125),
        (us.maximum_concrete_factor, (True,), 3),
        (us.concrete_stress, (1, 1, 4, 40, 100, 2000), 3),
        (us.concrete_stress, (1, 1, 1, 40, 100, 8000), 2.5),
        (us.shear_yield_strength, (40 * KSI,), 40 * KSI),
        (us.minimum_steel_stress, (4900 * PSI,), 140 * PSI),
        (us.maximum_stress, (1, True), 8),
        (us.minimum_steel_at_column, (1, 3000, 0.75, 40, 500), 1000),
        (us.minimum_steel_at_column, (1, 3000, 0.75, 40, 690), 500_000 / (80 * KSI)),
    ],
)
def test_formulas(formula, arguments, expected):
    assert formula(*arguments) == approx(expected)


def cover(code=EDITIONS[0], **changes):
    return row_of(results_of("sections", SECTION | {"h": "14 in"} | changes, code, only="cover"), "cover")


@pytest.mark.parametrize(
    ("exposure", "bars", "inches"),
    [("C0", 11, 0.75), ("W0", 14, 1.5), ("XC1", 8, 0.75), ("C1", 5, 1.5), ("F1", 6, 2), ("C2", 4, 2), ("F3", 4, 2)],
)
def test_cover_by_exposure_and_bar_size(exposure, bars, inches):
    assert cover(exposure=exposure, bottom=f"#{bars}@12").demand == approx(inches * INCH)


def test_a_class_that_does_not_tell_the_weather_passes_only_with_enough_cover_for_it():
    statuses = [cover(exposure="F0", cover=f"{inches} in").status for inches in (0.5, 0.75, 1.5)]
    assert statuses == ["FAIL", "NOT CHECKED", "PASS"]


@pytest.mark.parametrize("code", [*(code for code in FIVE_CODES if "aci" not in code), "en1992-de"])
def test_another_code_does_not_pass_cover_with_a_class_of_aci(code):
    found = cover(code, cover=75, concrete="C35/45", f_yk=500)
    assert found.status == "NOT CHECKED"
    assert "C0 is an exposure class of ACI 318" in found.note


@pytest.mark.parametrize(("code", "f_y"), [("aci318-19-us", 100), ("aci318-14-us", 80)])
def test_318_14_counts_the_yield_strength_up_to_80_ksi(code, f_y):
    force = 0.2 * f_y
    flexure = row_of(results_of("sections", SECTION | {"f_yk": "Grade 100"}, code), "flexure")
    assert flexure.resistance / KIP == approx(0.9 * force * (6 - force / (2 * 0.85 * 4 * 12)) / 12)


@pytest.mark.parametrize(("code", "E_s"), [("aci318-19-us", 29_000 * KSI), ("aci318-19", 200_000)])
def test_each_edition_has_its_own_steel_modulus(code, E_s):
    steps = steps_of(results_of("sections", SECTION, code), "flexure")
    assert steps["E_s"] == approx(E_s)
    assert steps["ε_tc"] == approx(60 * KSI / E_s + 0.003)
