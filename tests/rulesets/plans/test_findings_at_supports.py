"""Findings on site that lie between a plan's sections, and bars that cannot be where the model says."""

import pytest
from pytest import approx

import slabcheck
from plan_support import SLAB, box, checked, column, wall
from slabcheck import InputError

WALLS = [wall("W", [0, 0], [0, 2]), wall("E", [5, 0], [5, 2])]
STRIP = SLAB | {"h": 200, "concrete": "C25/30", "outline": box(-0.1, 0, 5.1, 2), "walls": WALLS, "bottom_x": "12-150"}
BALCONY = STRIP | {"outline": box(-0.1, 0, 2, 2), "walls": [WALLS[0] | {"fixed": True}], "top_x": "12-150"}
P, AS = 1.35 * 6 + 1.5 * 3, 753.98  # kN/m², and mm²/m of 12-150


def m_Rd(As, d=169):
    force = As * 434.78
    return force * (d - force / (2 * 16.667 * 1000)) / 1e6


def across(start, stop, **values):
    return {"outline": box(start, -1, stop, 11)} | values


def governing(plan, check, location=None):
    frame = checked(plan, only=check)
    frame = frame[frame["location"] == location] if location else frame
    return frame.loc[frame["utilisation"].idxmax()]


@pytest.mark.parametrize(
    ("found", "resistance"), [({"section_loss": 70}, m_Rd(0.3 * AS)), ({"cover_top": 120}, m_Rd(AS, 74))]
)
def test_a_finding_within_a_fixed_wall_counts_at_its_face(found, resistance):
    row = governing(BALCONY | {"zones": [across(0, 0.05, **found)]}, "flexure")
    assert (row["status"], row["resistance"]) == ("FAIL", approx(resistance, rel=1e-3))
    assert row["demand"] == approx(P * 1.9**2 / 2, rel=0.1)
    assert "as they were found at the support" in row["note"]


@pytest.mark.parametrize("bars", [[], [across(1, 8, top_x="12-150")]])
def test_a_loss_over_the_middle_of_a_wall_counts_whether_the_bars_end_or_not(bars):
    plan = STRIP | {"outline": box(-0.1, 0, 7, 2), "top_x": "8-200" if bars else "12-150"}
    plan |= {"zones": [*bars, across(4.98, 5.02, section_loss_top=70)]}
    assert governing(plan, "flexure", "E")["resistance"] == approx(m_Rd(0.3 * AS), rel=1e-3)


def test_a_loss_between_a_column_s_faces_counts_at_them():
    columns = [column(f"{x}{y}", x, y, 500) for x in (0, 4, 8) for y in (0, 4)]
    plan = STRIP | {"outline": box(-0.25, -0.25, 8.25, 4.25), "walls": [], "columns": columns, "storey_height": 3}
    plan |= {"top_x": "12-150", "top_y": "12-150"}
    sound, corroded = (
        governing(plan | {"zones": [across(3.9, 4.1, section_loss_top=loss)]}, "flexure", "40") for loss in (0, 70)
    )
    assert (sound["resistance"], corroded["resistance"]) == approx((m_Rd(AS), m_Rd(0.3 * AS)), rel=1e-3)
    assert corroded["demand"] == approx(sound["demand"], rel=0.02)


def test_a_loss_within_an_end_wall_counts_in_anchorage_and_shear():
    # Ø12 at a cover of 25 mm needs 0.8375·484.3 mm, and V = 12.6·2.4 kN/m. The plate has more beside its free edges.
    plan = STRIP | {"bottom_embedment": 170, "zones": [across(-0.1, 0.05, section_loss_bottom=80)]}
    needed = 405.6 * P * 2.4 / 0.9 / (0.2 * AS * 0.43478)
    assert 1 <= governing(plan, "anchorage")["demand"] / needed < 1.1
    drawn = STRIP | {"bottom_x": 0, "zones": [across(-0.04, 6, bottom_x="12-150"), *plan["zones"]]}
    assert 1 <= governing(drawn, "anchorage")["demand"] / needed < 1.1
    # Half of 12-50 is ρ = 0.669 %.
    heavy = STRIP | {"bottom_x": "12-50", "zones": [across(-0.1, 0.05, section_loss_bottom=50)]}
    assert governing(heavy, "shear", "W")["resistance"] == approx(0.24 * (0.669 * 25) ** (1 / 3) * 169, rel=2e-3)


@pytest.mark.parametrize("width", [0.002, 0.008])
def test_a_loss_along_a_crack_counts(width):
    row = governing(STRIP | {"zones": [across(2.03, 2.03 + width, section_loss=60)]}, "flexure")
    assert (row["demand"], row["resistance"]) == approx((P * 2.03 * 2.97 / 2, m_Rd(0.4 * AS)), rel=0.02)


@pytest.mark.parametrize(
    ("worse", "better"), [({"section_loss_bottom": 50}, {"section_loss": 5}), ({"cover_top": 80}, {"cover_top": 30})]
)
def test_a_finding_that_a_later_zone_hides_is_refused(worse, better):
    zones = [across(2, 3, **worse), across(-1, 6, **better)]
    with pytest.raises(InputError, match=r"zones\.1: .* would count nowhere .* list this one last"):
        slabcheck.read_model({"plans": [STRIP | {"zones": zones}]})
    for accepted in (zones[::-1], [zones[0], across(2.5, 6, **better)]):
        assert slabcheck.read_model({"plans": [STRIP | {"zones": accepted}]})


@pytest.mark.parametrize(("overlap", "share"), [(0, 0), (0.02, 0), (2, 1)])
def test_top_bars_continue_in_a_fire_only_if_they_are_lapped(overlap, share):
    columns = [column(f"{x}{y}", x, y) for x in (0, 5, 10) for y in (0, 5)]
    zones = [across(-1, 2.5 + overlap / 2, extra_top_x="12-150"), across(2.5 - overlap / 2, 11, extra_top_x="12-150")]
    plan = SLAB | {"outline": box(-0.2, -0.2, 10.2, 5.2), "columns": columns, "top_x": 0, "zones": zones, "fire": 90}
    # The column strip on an edge line is 1.25 + 0.2 m wide.
    assert governing(plan, "fire", "50 top bars along x")["resistance"] == approx(share * AS * 1.45, rel=0.02)


@pytest.mark.parametrize(("edge", "status"), [(-0.1, "NOT CHECKED"), (-0.25, "PASS")])
def test_an_embedment_may_use_the_slab_beyond_a_wall(edge, status):
    # SIA 262 needs 25·12 = 300 mm, and the wall is 200 mm thick.
    plan = STRIP | {"outline": box(edge, 0, 5 - edge, 2), "bottom_embedment": 320}
    frame = checked(plan, "sia262", only="anchorage")
    assert list(frame["status"]) == [status] * 2
    assert list(frame["utilisation"]) == [approx(300 / 320)] * 2
