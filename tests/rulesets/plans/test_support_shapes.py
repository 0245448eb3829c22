"""What the shape of a support and of the slab around it must not hide."""

from math import pi

import pytest
from pytest import approx

from plan_support import SLAB, box, checked, column, forces_of
from slabcheck import read_model
from slabcheck._members.plans.bay_shapes import shape_columns
from slabcheck._members.plans.sites import Sites
from slabcheck._members.plans.structure import Structure
from slabcheck.model.plan_layout import PlanLayout

CORNERS = box(0, 0, 6, 6)


def structure_of(plan):
    return Structure(PlanLayout(read_model({"plans": [plan]}).plans[0]))


def columns(**more):
    return [column(f"K{n}", *at, **more) for n, at in enumerate(CORNERS)]


@pytest.mark.parametrize(
    ("parts", "to_face"),
    [
        ({"columns": columns(c_x=1200, c_y=300)}, 0.15),
        ({"columns": columns(c_x=300, c_y=600)}, 0.3),
        ({"columns": [column("K0", 0, 0, 600), *columns()[1:]]}, 0.2),
        ({"beams": [{"start": [x, 0], "end": [x, 6], "width": 1800, "depth": 350} for x in (0, 6)]}, 0.2),
        ({"beams": [{"start": [0, 0], "end": [6, 0], "width": 300, "depth": 700}]}, 0.15),
    ],
)
@pytest.mark.parametrize("length", [0.9, 2.8])
def test_a_cantilever_starts_at_the_face_that_it_projects_from(parts, to_face, length):
    structure = structure_of(SLAB | {"outline": box(-0.2, -length, 6.2, 6.2), "columns": columns()} | parts)
    (bay,) = (one for one in structure.bays.all if one.system == "cantilever")
    assert shape_columns(structure, bay, bay.direction)["span"] == approx(length - to_face + 0.125, abs=0.002)


@pytest.mark.parametrize(
    ("west", "south", "position"),
    [(1.3, 1.3, "corner"), (0.8, 1.6, "corner"), (1.5, 1.5, "interior"), (0.0, 1.3, "edge")],
)
def test_a_perimeter_runs_across_a_corner_of_the_slab_where_that_is_shortest(west, south, position):
    d = 0.209
    lengths = {
        "interior": 1.6 + 4 * pi * d,
        "edge": 1.2 + 2 * west + 2 * pi * d,
        "corner": 0.8 + west + south + pi * d,
    }
    assert min(lengths, key=lengths.get) == position
    plan = SLAB | {"outline": box(-0.2 - west, -0.2 - south, 6.2, 6.2), "columns": columns()}
    found = Sites(structure_of(plan)).at_columns[0].columns
    assert found["position"] == position
    if position == "corner":
        assert (found["overhang_x"], found["overhang_y"]) == approx((1000 * west, 1000 * south))


def test_a_perimeter_also_runs_across_a_skew_corner():
    plan = SLAB | {"outline": [[-1.5, -1.5], [6.2, -1.7], [6.2, 6.2], [-1.2, 6.2]], "columns": columns()}
    assert Sites(structure_of(plan)).at_columns[0].columns["position"] == "corner"


def with_cross_beam(x, width, depth):
    beams = [{"id": f"B{y}", "start": [0, y], "end": [12, y], "width": 400, "depth": 900} for y in (0, 9)]
    beams += [{"id": "cross", "start": [x, 0], "end": [x, 9], "width": width, "depth": depth}]
    supports = [column(f"K{x}/{y}", x, y) for x in (0, 6, 12) for y in (0, 9)]
    return SLAB | {"outline": box(-0.2, -0.2, 12.2, 9.2), "columns": supports, "beams": beams}


def test_a_stiff_beam_that_rests_on_the_edge_beam_does_not_punch_the_slab():
    found = checked(with_cross_beam(6.45, 300, 800), only="punching").set_index("location")
    assert found.loc["K6/0", "status"] == "PASS"


def test_a_stiff_edge_beam_does_not_hide_the_shear_in_a_wide_beam():
    plan = with_cross_beam(6, 900, 450)
    forces, found = forces_of(plan), checked(plan, only="punching").set_index("location")
    # By equilibrium, what the edge beam does not bring to the column comes through the wide beam and the slab.
    assert found.loc["K6/0", "demand"] > 1.35 * (forces["V", "K6/0"] - 2 * forces["V_max", "B0"]) > 150
