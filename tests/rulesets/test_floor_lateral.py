"""Lateral load, against slope-deflection by hand and Lucio and Regan's equations (IABSE Reports 62, 1991)."""

import numpy as np
import pytest
from pytest import approx

from floor_support import BUILT_IN, analysed, case_of, forces_of
from slabcheck._analysis import frame_sections as sections
from support import results_of, row_of

ONE_BAY = BUILT_IN | {"spans_x": [6], "spans_y": [6], "lateral": {"H_x": 40, "storeys": 2}}
E = 22e6 * 3.8**0.3  # kN/m²
COLUMNS = 12 * E * 0.4**4 / 12 / 3.2  # two half columns, 3·E·I/(h/2) each
JOINT_MOMENT = 40 * 3.2 / 4


def result(member, check):
    return row_of(results_of("floors", member, "en1992", only=check), check)


def test_drift_with_35_percent_of_the_width():
    slab = 6 * E * 0.35 * 3.2 * 0.24**3 / 12 / 6
    row = result(ONE_BAY, "drift")
    assert (row["demand"], row["resistance"]) == approx((3200 * JOINT_MOMENT * (1 / COLUMNS + 1 / slab), 3200 / 500))
    assert "practice" in row["clause"]


def test_the_stability_index_magnifies_the_moments_that_reach_the_columns():
    drift = result(ONE_BAY, "drift")["demand"] / 1000
    Q = 2 * (1.35 * 7 + 4.5) * 6.4**2 * drift / (40 * (3.2 - 0.24))
    assert result(ONE_BAY, "stability")["demand"] == approx(Q)
    floor = analysed(ONE_BAY, "sia262")
    Q = floor.sways[0].index
    column = floor.effects.columns[1, 0]
    with_wind, without = case_of(floor, "1.35G + 1.5Q + 1.5H to +x"), case_of(floor, "1.35G + 1.5Q")
    moment = 1.5 * JOINT_MOMENT / (1 - Q)
    assert column.M[with_wind, 0] - column.M[without, 0] == approx(-moment)
    assert column.V[with_wind] - column.V[without] == approx(2 * moment / 6)


@pytest.mark.parametrize("method", ["frame", "plate"])
def test_wind_raises_punching_and_bending(method):
    calm = BUILT_IN | {"analysis": method}
    rows = [
        results_of("floors", one, "aci318-19", only="punching,flexure")
        for one in (calm, calm | {"lateral": {"H_y": 300, "storeys": 2}})
    ]
    for check, location in (("punching", "B2"), ("flexure", "B2-B3 column strip at B2")):
        before, after = (row_of(results, check, location) for results in rows)
        assert after["demand"] > 1.15 * before["demand"]
        assert "1.6H to" in after["combination"]


def test_the_columns_carry_the_storey_shear():
    member = BUILT_IN | {"omitted": ["B2"], "storey_above": 0, "lateral": {"H_x": 100, "storeys": 1}}
    blown = forces_of(member, "sia262", "0.8G + 1.5H to +x")
    back = forces_of(member, "sia262", "0.8G + 1.5H to -x")
    magnifier = analysed(member, "sia262").sways[0].magnifier
    assert (back["M_x"].sum() - blown["M_x"].sum()) / 2 == approx(150 * 1.6 * magnifier)
    assert blown["V"].sum() == approx(0.8 * 7 * 18.4**2)


def test_a_slender_storey_fails_and_nothing_else_passes():
    member = ONE_BAY | {"lateral": {"H_x": 40, "storeys": 40}}
    results = results_of("floors", member, "en1992", only="stability,flexure,punching")
    assert row_of(results, "stability")["status"] == "FAIL"
    assert "PASS" not in set(results.frame["status"])


def test_an_uncracked_joint_has_lucio_and_regans_stiffness():
    """Under a small load on many bays, the inner joints turn by M/K_s."""
    member = BUILT_IN | {"spans_x": [4] * 12, "spans_y": [4, 4], "h": 300, "finishes": 0, "imposed": 0}
    floor = analysed(member | {"lateral": {"H_x": 0.01, "storeys": 1, "stiffness": "joint"}}, "en1992")
    sway = floor.sways[0].design
    K_s = (3 + 50 * 0.4 / 4) * E * 0.3**3 / 12 / 0.96
    assert sway.drift / 3.2 == approx(-sway.M[6, 1] * (1 / COLUMNS + 1 / K_s), rel=1e-3)


def test_cracking_and_the_moment_itself_soften_a_joint():
    assert sections.cracking_factor(m=60, m_cr=30, stiffness_ratio=4) == approx(0.125 + 0.875 * 4)

    def flexibility(H, **change):
        lateral = {"H_x": H, "storeys": 1, "stiffness": "joint"} | change.pop("lateral", {})
        return analysed(BUILT_IN | change | {"lateral": lateral}, "en1992").sways[0].service_drift / H

    assert flexibility(10, imposed=0, finishes=0, h=400) < flexibility(10) < flexibility(10, imposed=10)
    assert (
        flexibility(10)
        < flexibility(500)
        < flexibility(500, lateral={"waffle": {"solid": 2.25, "stiffness_ratio": 3.5}})
    )


def test_a_waffle_slab_is_checked_for_its_sway_alone():
    assert sections.waffle_joint_stiffness(0.05, 0.375, 0.0) == approx(8.75 * 0.375)
    lateral = {"H_x": 20, "storeys": 1, "stiffness": "joint", "waffle": {"solid": 2.25, "stiffness_ratio": 3.5}}
    frame = results_of("floors", BUILT_IN | {"lateral": lateral}, "en1992").frame
    assert set(frame.loc[frame["status"] == "PASS", "check"]) == {"drift", "stability"}
    assert np.isfinite(frame.loc[frame["check"] == "drift", "demand"]).all()


def test_the_bottom_bars_beside_an_outer_column_resist_a_moment_that_wind_reverses():
    member = ONE_BAY | {"lateral": {"H_x": 80, "storeys": 1}, "bottom_x": "8-200", "top_x": "20-100"}
    member["columns"] = {"c_x": 600, "c_y": 600, "top_y": "20-100"}  # large, so that no joint yields under G and wind
    floor = analysed(member, "en1992")
    outward = 1.5 * 80 * 3.2 / 4 * floor.sways[0].magnifier - floor.effects.columns[0, 0].M[0, 0]  # less that of G
    results = results_of("floors", member, "en1992", only="steel-concentration")
    for corner in ("A1", "B2"):
        row = row_of(results, "steel-concentration", corner)
        # b_e = 600 + 600/2 mm. The bars yield at 251.3·434.8 = 109.3 kN/m, with a lever arm of 211 − 2.7 mm.
        assert (row["demand"], row["resistance"]) == approx((outward / 0.9, 109.3 * 0.2083), rel=0.001)
        assert (row["status"], "bottom_x" in row["note"]) == ("FAIL", True)
