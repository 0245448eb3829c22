"""A load that stands on a support does not punch the slab; one beside it does."""

import pytest
from pytest import approx

from plan_support import SLAB, box, checked, column, wall

WALLS = [wall("A", [0, 0], [0, 4]), wall("C", [6, 0], [6, 4])]
SPAN = SLAB | {"outline": box(0, 0, 6, 4), "walls": WALLS, "element_size": 1.5}
ON_WALL = SPAN | {"walls": [*WALLS, wall("B", [3, 0], [3, 4])]}


def punching(plan):
    frame = checked(plan, only="punching")
    return frame[frame["check"] == "punching"].set_index("location")


def load(x, size=200, y=2, id="P"):
    return {"id": id, "x": x, "y": y, "size": size, "permanent": 600}


# The wall is 200 mm thick and d is about 210 mm, so a load may be about 410 mm wide.
@pytest.mark.parametrize(
    ("x", "size", "status"), [(3, 200, "N/A"), (3, 380, "N/A"), (3, None, "N/A"), (3, 460, "FAIL"), (3.13, 100, "FAIL")]
)
def test_a_column_on_a_wall(x, size, status):
    assert punching(ON_WALL | {"point_loads": [load(x, size)]}).loc["P", "status"] == status


@pytest.mark.parametrize(("end", "status"), [([3, 4], "N/A"), ([3.15, 4], "FAIL")])
def test_a_wall_on_a_wall(end, status):
    above = {"id": "L", "start": [3, 0], "end": end, "permanent": 400}
    assert punching(ON_WALL | {"line_loads": [above]}).loc["L", "status"] == status


@pytest.mark.parametrize(
    ("start", "width", "depth", "status"),
    [(0, 400, 900, "N/A"), (1, 400, 900, "FAIL"), (0, 300, 330, "FAIL"), (0, 2000, 700, "FAIL")],
    ids=["stiff", "not supported", "shallow", "wide"],
)
def test_a_column_on_a_transfer_beam(start, width, depth, status):
    beam = {"start": [start, 2], "end": [6, 2], "width": width, "depth": depth}
    assert punching(SPAN | {"beams": [beam], "point_loads": [load(3)]}).loc["P", "status"] == status


def test_a_load_on_a_support_is_not_grouped_with_one_on_the_slab():
    found = punching(ON_WALL | {"point_loads": [load(3), load(3.8, id="Q")]})
    assert found["status"].to_dict() == {"P": "N/A", "Q": "FAIL"}


def test_a_column_says_that_its_force_includes_the_column_above():
    found = punching(SPAN | {"columns": [column("K", 3, 2)], "point_loads": [load(3)]})
    assert found.loc["P", "status"] == "N/A"
    assert "The force includes P" in found.loc["K", "note"]


def test_an_opening_with_skew_sides_does_not_stop_a_pass():
    opening = {"outline": [[3.7, 2], [3.9, 1.7], [4.1, 2], [3.9, 2.3]]}
    plan = SPAN | {"columns": [column("K", 3, 2)], "openings": [opening], "storey_height": 3}
    frame = checked(plan, only=["punching", "punching-max"]).set_index("check")
    assert set(frame.loc[["punching", "punching-max"], "status"]) == {"PASS"}
    # The tangents from the centre hide 2·200·300/900 mm of the face. v_Rd,max is 0.4·0.6·(1 − 30/250)·20 MPa.
    assert frame.loc["punching-max", "resistance"] == approx(4.224 * (1600 - 133.3) * 209 / 1000, rel=0.005)
