"""Titles, sheet names and group headings that say what the numbers below them mean, and the advice in refusals."""

import openpyxl
import pytest

from slabcheck import read_model

DEFAULTS = [["position", "interior"], ["concrete", "C30/37"], ["c_x", 400], ["c_y", 400]]
TABLE = [["id", "V_Ed"], ["A", 200]]
KIP = 4.44822
SECTION = {"id": "a", "concrete": "C30/37", "h": 200, "m_Ed": 20}
SLAB = {"id": "a", "concrete": "C30/37", "h": 200, "spans": [5, 5], "finishes": 1, "imposed": 2}


@pytest.fixture
def book(file):
    def write(rows, name="connections", merged=None, **sheets):
        path = file("m.xlsx", {name: rows, "defaults": DEFAULTS} | sheets)
        if merged:
            opened = openpyxl.load_workbook(path)
            opened[name].merge_cells(merged)
            opened.save(path)
        return path

    return write


@pytest.mark.parametrize(
    "title",
    ["Units: US customary", "Reactions, imperial units", "US units", "Loads (imperial)", "Inch-pound", "Lasten in Mp"],
)
def test_a_title_s_units_are_not_ignored(book, faults, title):
    (fault,) = faults(book([[title], *TABLE]))
    assert "V_Ed would be read in kN" in fault


@pytest.mark.parametrize("text", ["US units", "US units:", "Imperial:"])
def test_nor_are_those_of_a_sub_heading(book, faults, text):
    (fault,) = faults(book([TABLE[0], [text], TABLE[1]]))
    assert "V_Ed would be read in kN" in fault


@pytest.mark.parametrize("name", ["Reactions (kip)", "loads_kips", "Imperial", "Lasten in Mp"])
def test_nor_those_of_a_sheet_s_name(book, faults, name):
    assert "V_Ed would be read in kN" in faults(book(TABLE, name))[0]


def test_nor_those_above_the_defaults(book, faults):
    assert "c_x, c_y would be read in mm" in faults(book(TABLE, defaults=[["Units: US customary"], *DEFAULTS]))[0]


def test_a_metric_title_in_an_inch_pound_model(book, faults):
    us = {"model": [["units", "us"]], "defaults": [*DEFAULTS[:2], ["c_x", 16], ["c_y", 16]]}
    assert "would be read in kip" in faults(book([["SI units"], *TABLE], **us))[0]
    assert read_model(book([["US units"], *TABLE], **us)).connections[0].V_Ed == pytest.approx(200 * KIP, rel=1e-5)


@pytest.mark.parametrize("rows", [[["id", "V_Ed [kip]"], ["A", 200]], [["id", "V_Ed"], ["A", "200 kip"]]])
def test_values_with_their_own_units_are_read(book, rows):
    (one,) = read_model(book([["US units"], *rows], "Reactions (kip)")).connections
    assert one.V_Ed == pytest.approx(200 * KIP, rel=1e-5)


@pytest.mark.parametrize(
    "text", ["Imperial College", "Boston, US", "From US customary units", "SI units", "in", "English", "Block (T)"]
)
def test_other_words_are_no_units(book, text):
    titles = [[f"{text} "]] * (text not in ("in", "Block (T)"))
    assert read_model(book([*titles, *TABLE], text)).connections[0].V_Ed == 200


@pytest.mark.parametrize(
    ("heading", "names", "merged", "said"),
    [
        ("Drop panel", ["h"], None, "drop.depth"),
        ("Column", ["h"], None, "the slab's thickness"),
        ("Opening", ["x", "y", "size_x", "size_y"], "C1:F1", "openings.1.x, openings.1.y, openings.1.size_x"),
        ("Hole 2 [mm]", ["x", "y"], None, "openings.2.x, openings.2.y"),
        ("Studs", ["f_yk"], None, "punching_steel.f_yk"),
        ("Opening", ["Länge"], None, "remarks.Länge"),
        ("SLS", ["M_x"], None, "taken as design values"),
    ],
)
def test_a_group_heading_is_not_lost(book, faults, heading, names, merged, said):
    rows = [["", "", heading], ["id", "V_Ed", *names], ["A", 500, *[400] * len(names)]]
    assert any(said in fault for fault in faults(book(rows, merged=merged)))


@pytest.mark.parametrize(
    ("headings", "names"),
    [
        (["Drop panels"], ["h"]),
        (["", "", "Slab"], ["h"]),
        (["", "", "Column"], ["c_x", "c_y", "h"]),
        (["", "", "Opening"], ["remarks.x", "h"]),
        (["", "", "Opening"], [*(f"openings.1.{name}" for name in ("x", "y", "size_x", "size_y")), "h"]),
    ],
)
def test_a_heading_that_changes_nothing(book, headings, names):
    values = [900 if name.endswith(".x") else 400 for name in names]
    assert read_model(book([headings, ["id", "V_Ed", *names], ["A", 500, *values]])).connections[0].h == 400


def test_an_empty_column_is_not_called_absent(file, faults):
    assert "Fill in the empty cells" in faults(file("m.csv", "id;position;concrete;c_x;V_Ed\nA;edge;C30/37;;5"))[0]
    assert "Add this column" in faults(file("m.csv", "id;position;concrete;V_Ed\nA;edge;C30/37;5"))[0]


@pytest.mark.parametrize(
    ("name", "typed", "advice", "meant"),
    [
        ("fire", 2.5, "2.5 h", 150),
        ("fire", 0.5, "0.5 h", 30),
        ("redistribution", 85, "15 %", 15),
        ("redistribution", 0.8, "20 %", 20),
        ("redistribution", 0.2, "20 %", 20),
        ("delta", 15, "0.85", 0.85),
        ("delta", 85, "85 %", 0.85),
    ],
)
def test_following_the_advice_gives_what_was_meant(faults, name, typed, advice, meant):
    kind, member = ("sections", SECTION) if name == "delta" else ("one_way", SLAB)
    assert faults({kind: [member | {name: typed}]})[0].endswith(f" {advice}.")
    (one,) = read_model({kind: [member | {name: advice}]}).members()
    assert getattr(one, name) == pytest.approx(meant)


@pytest.mark.parametrize("given", [{"fire": 2000}, {"creep": 25}, {"redistribution": 150}, {"top_reach": 0.001}])
def test_no_unit_is_offered_that_nobody_means(faults, given):
    assert "?" not in faults({"one_way": [SLAB | given]})[0]


def test_a_strength_in_kgf_may_be_a_cube_s(faults):
    assert "cube grade" in faults({"one_way": [SLAB | {"concrete": None, "f_ck": 300}]})[0]


@pytest.mark.parametrize(
    ("given", "warns"),
    [({"bottom": "R10-200"}, True), ({"bottom": "H10-200"}, False), ({"top": "R8@150", "bar_surface": "plain"}, False)],
)
def test_the_letter_r_may_mean_plain_bars(given, warns):
    warnings = read_model({"sections": [SECTION | given]}).source.warnings
    assert any("plain mild steel" in one for one in warnings) == warns


@pytest.mark.parametrize(
    "title",
    [
        ["Einheiten: Mp"],
        ["Cargas en toneladas"],
        ["Нагрузки, тс"],
        ["Reactions_kip"],
        ["Forces, MN"],
        ["Force unit", "MN"],
    ],
)
def test_more_ways_to_name_a_unit(book, faults, title):
    assert "V_Ed would be read in kN" in faults(book([title, ["Project X"], *TABLE]))[0]


@pytest.mark.parametrize("title", ["Forces x 1000", "Loads in 1000 kN", "Forces (×10 kN)", "Reactions / 10"])
def test_a_scale_is_not_ignored(book, faults, title):
    assert "V_Ed would be read as written" in faults(book([[title], *TABLE]))[0]


@pytest.mark.parametrize(
    ("rows", "name"),
    [
        ([["Unfactored loads"], *TABLE], "connections"),
        ([["Column reactions (SLS)"], *TABLE], "connections"),
        ([["Load case:", "SLS"], ["Level 2"], *TABLE], "connections"),
        ([*TABLE, ["Note: the loads are not factored"]], "connections"),
        ([TABLE[0], ["SLS:"], TABLE[1]], "connections"),
        ([["", "Dead load"], *TABLE], "connections"),
        (TABLE, "SLS_reactions"),
    ],
)
def test_unfactored_loads_are_not_taken_as_design_values(book, faults, rows, name):
    (fault,) = faults(book(rows, name))
    assert "taken as design values" in fault


@pytest.mark.parametrize(
    "title",
    [
        "Service core",
        "Factored from the service loads",
        "ULS and SLS loads",
        "Service loads are not included",
        "Wheel load (100 kN)",
        "Floor of 10 x 10 bays",
        "Kolommen en wanden",
    ],
)
def test_titles_that_change_no_load(book, title):
    assert read_model(book([[title], *TABLE])).connections[0].V_Ed == 200


def test_unfactored_loads_may_be_given_in_parts(book):
    assert read_model(book([["Unfactored loads"], ["id", "V_G", "V_Q"], ["A", 200, 50]])).connections[0].V_G == 200


def test_a_drop_s_size_is_not_the_column_s(book, faults):
    rows = [["", "", "Drop panel"], ["id", "V_Ed", "c_x"], ["A", 500, 2000]]
    assert "the size of the column" in faults(book(rows))[0]


def test_a_column_of_units_under_any_header(book, faults):
    assert "contains units" in faults(book([["id", "V_Ed", "Loads"], ["A", 200, "kip"]]))[0]
    assert read_model(book([["id", "V_Ed", "By"], ["A", 200, "MN"]])).connections[0].V_Ed == 200


def transposed(heading, name, beside):
    """The heading is in a row of its own, or in the column before the field."""
    rows = [["id", "A", "B"], ["cover", 25, 25], ["V_Ed", 200, 300] if name != "V_Ed" else ["h", 250, 250]]
    if beside:
        return [*(["", *row] for row in rows), [heading, name, 400, 400]]
    return [*rows, [heading], [name, 400, 400]]


@pytest.mark.parametrize("beside", [False, True])
@pytest.mark.parametrize(
    ("heading", "name", "said"),
    [
        ("Drop panel", "h", "drop.depth"),
        ("Drop", "h", "drop.depth"),
        ("SLS", "V_Ed", "taken as design values"),
        ("Studs", "f_yk", "punching_steel.f_yk"),
        ("Hole", "x", "openings.1.x"),
    ],
)
def test_a_transposed_table_s_heading_is_not_lost(book, faults, heading, name, said, beside):
    assert any(said in fault for fault in faults(book(transposed(heading, name, beside))))


@pytest.mark.parametrize("beside", [False, True])
@pytest.mark.parametrize(("heading", "name"), [("Slab [mm]", "h"), ("Characteristic values", "f_yk")])
def test_a_transposed_table_s_harmless_heading(book, heading, name, beside):
    assert [getattr(one, name) for one in read_model(book(transposed(heading, name, beside))).connections] == [400, 400]


def test_the_unit_of_a_heading_beside_the_fields(book):
    rows = transposed("Loads [kip]", "V_Ed", True)
    rows[0][0] = "General"
    assert read_model(book(rows)).connections[1].V_Ed == pytest.approx(400 * KIP, rel=1e-5)


def test_a_title_left_of_a_transposed_table(book, faults):
    assert "would be read in kN" in faults(book([["Forces in kips"], *transposed("", "V_Ed", True)]))[0]


def test_a_heading_among_the_defaults(book, faults):
    assert "drop.depth" in faults(book(TABLE, defaults=[*DEFAULTS, ["Drop panel:"], ["h", 400]]))[0]
    assert read_model(book(TABLE, defaults=[*DEFAULTS, ["Slab:"], ["h", 400]])).connections[0].h == 400
