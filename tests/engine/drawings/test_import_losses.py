"""What an import leaves out of a plan keeps it from passing, and is stated in the model's units."""

import pytest
from pytest import approx

from drawing_support import Sketch, box
from etabs_support import e2k, plans_in
from saf_support import HINGE, PINNED, RELATIVE, bay
from slabcheck import read_model
from slabcheck._files.importing import imported
from support import cli

THIN = {"THIN": {"h": 150}}
RIGID = HINGE | {"fiy": "Rigid", "fiz": "Rigid"}


@pytest.fixture
def sketch(tmp_path):
    drawn = Sketch(tmp_path).floor()
    drawn.polyline("THIN", box(15, 5, 16, 6))
    return drawn


@pytest.mark.parametrize(
    ("layer", "points", "close", "said"),
    [
        ("SLAB", box(5, 12.08, 9, 14), True, "An area beside the slab"),
        ("THIN", box(5, 12, 9, 14), True, "An area beside the slab"),
        ("SLAB", [(5, 12.03), (5, 14), (9, 14), (9, 12.03)], False, "An edge beside the slab"),
        ("THIN", [(5, 12), (5, 8), (9, 8), (9, 12)], False, "A zone that is not closed"),
    ],
)
def test_a_lost_balcony_or_zone_is_unresolved(sketch, layer, points, close, said):
    sketch.polyline(layer, points, close)
    (line,) = sketch.read(zones=THIN).plan.unresolved
    assert line.startswith(said)


def test_an_opening_that_cannot_be_read_is_unresolved(sketch):
    sketch.space.add_polyface({"layer": "OPEN"}).append_face([(*corner, 0) for corner in box(5, 5, 6, 6)])
    assert "may be an opening" in sketch.read(zones=THIN).plan.unresolved[0]


def test_legends_leaders_and_lines_inside_are_not(sketch):
    sketch.polyline("SLAB", box(22, 0, 24, 2))
    sketch.polyline("THIN", box(22, 3, 24, 4))
    sketch.lines("SLAB", [(20, 12), (23, 14)])
    sketch.lines("SLAB", [(3, 3), (6, 3), (6, 6)])
    sketch.space.add_point((4, 4), {"layer": "OPEN"})
    assert not sketch.read(zones=THIN).plan.unresolved


def test_a_thin_zone_is_not_hidden_by_a_thick_one_around_it(sketch):
    sketch.polyline("THICK", box(14, 4, 18, 8))
    sketch.polyline("A", box(14.5, 4.5, 17, 7))
    zones = sketch.read(zones={"A": {"h": 200}, "THICK": {"h": 300}} | THIN).plan.zones
    assert [zone.h for zone in zones] == [300, 200, 150]


def unresolved_in(saf, folder):
    return " ".join(imported(saf.write(folder / "a.xlsx"), None, None)[0]["plans"][0].get("unresolved", ()))


def test_a_column_that_slides_at_its_foot(tmp_path):
    saf = bay()
    saf.add("RelConnectsStructuralMember", "H", {"Member": "K1", "Position": "Begin"} | RIGID | {"ux": "Free"})
    assert "sliding hinge in a column: K1" in unresolved_in(saf, tmp_path)


def test_a_wall_that_slides_at_its_foot(tmp_path):
    saf = bay()
    saf.wall("W", (2, 2), (4, 2), 0, 3)
    saf.add("RelConnectsSurfaceEdge", "H", {"2D Member": "W", "Edge": 0} | RELATIVE | RIGID | {"uy": "Free"})
    assert "A hinge along an edge: H" in unresolved_in(saf, tmp_path)


@pytest.mark.parametrize(("state", "hangs"), [("Tension only", True), ("Compression only", False)])
def test_a_footing_that_only_holds_down(tmp_path, state, hangs):
    saf = bay()
    for number, corner in enumerate(box(0, 0, 6, 5)):
        saf.add(
            "PointSupport", f"P{number}", {"Node": saf.node((*corner, 0))} | PINNED | ({} if number else {"uz": state})
        )
    assert ("no way down to a support, imported as a support: K1 " in unresolved_in(saf, tmp_path)) == hangs


@pytest.mark.parametrize(
    ("name", "lacks"),
    [("StructuralCurveAction", True), ("StructuralSurfaceAction", False), ("StructuralCurveActionThermal", False)],
)
def test_loads_that_the_export_has_ignored(tmp_path, name, lacks):
    saf = bay()
    saf.model["Ignored objects"] = name
    assert (name in unresolved_in(saf, tmp_path)) == lacks


@pytest.mark.parametrize(
    ("first", "second", "steps"), [("TOP", "BOTTOM", True), ("BOTTOM", "BOTTOM", True), ("MIDDLE", "MIDDLE", False)]
)
def test_a_step_by_cardinal_points(tmp_path, first, second, steps):
    text = e2k(
        'SHELLPROP "S2" PROPTYPE "Slab" MATERIAL "CONC" MODELINGTYPE "ShellThin" SLABTYPE "Slab" SLABTHICKNESS 0.2',
        'AREA "F2" FLOOR 3 "11" "12" "13" 0 0 0',
        f'AREAASSIGN "F1" "L1" CARDINALPOINT "{first}"',
        f'AREAASSIGN "F2" "L1" SECTION "S2" CARDINALPOINT "{second}"',
    )
    (tmp_path / "a.e2k").write_text(text)
    assert any("A step" in line for line in plans_in(tmp_path / "a.e2k")["L1"].get("unresolved", ())) == steps


def test_an_inch_pound_mapping_gives_an_inch_pound_model_and_summary(tmp_path):
    (mapping := tmp_path / "map.yaml").write_text("units: us\ndefaults: {cover: 1}")
    done = cli("import", bay().write(tmp_path / "a.xlsx"), "--map", mapping, "-o", tmp_path / "m.yaml")
    # 30 m² is 322.9 ft², and 3 kN/m² on it are 90 kN or 20.23 kip.
    assert "322.9 ft², 4 columns" in done.output
    assert "imposed load 20.23 kip" in done.output
    assert "kN" not in done.output
    model = read_model(tmp_path / "m.yaml")
    (plan,) = model.plans
    assert model.units == "us"
    assert (plan.cover, plan.h, plan.imposed, *plan.outline[2]) == approx((25.4, 250, 3, 6, 5))


def test_a_drawing_s_own_unit_beside_the_model_s(sketch):
    sketch.polyline("SLAB", box(5, 12.08, 9, 14))
    values = {"f_yk": 60000, "h": 10, "cover": 1, "finishes": 20, "imposed": 50, "storey_height": 10}
    content, notes = imported(sketch.saved(), None, sketch.mapping(values, units=["us", "m"]))
    (plan,) = content["plans"]
    assert (content["units"], plan["h"], plan["outline"][2]) == ("us", approx(254), [20, 12])
    assert plan["unresolved"][0].endswith("at (23.0, 42.8)")  # 7 m and 13.04 m
    assert "All coordinates here are in ft" in " ".join(notes)
