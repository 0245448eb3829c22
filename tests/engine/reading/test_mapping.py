"""Mappings that join columns, choose rows and read several sheets."""

import pytest

from slabcheck import read_model
from support import cli

DEFAULTS = "defaults: {concrete: C30/37}\n"
TABLE = [
    ["Slab", "Node", "Case", "Type", "M"],
    ["", "", "", "", "kip-ft/ft"],
    ["S1", 1, "ULS1", "Combination", 10],
    ["", 1, "Dead", "Static", 4],
    ["", 2, "ULS1", "Combination", 20],
    ["S2", 1, "ULS1", "Combination", 30],
    ["S2", 1, "SLS", "Combination", 3],
    ["Total", "", "", "Combination", 67],
]
COLUMNS = "columns: {Slab: [id, surface], Node: id, Case: case, M: -m_x}\n"
CHOICE = "fill_down: Slab\nwhere: {Type: combination}\nskip: {Case: [SLS*]}\n"


@pytest.fixture
def run(file, tmp_path):
    def imported(sheets, mapping):
        output, source = tmp_path / "model.json", file("r.xlsx", sheets)
        done = cli("import", source, "--map", file("map.yaml", DEFAULTS + mapping), "-o", output, "--force")
        return (read_model(output).sections if done.exit_code == 0 else None), done.output

    return imported


def test_ids_are_joined_and_rows_are_chosen(run):
    sections, said = run({"R": TABLE}, COLUMNS + CHOICE)
    assert sections, said
    assert [(one.id, one.surface, len(one.cases)) for one in sections] == [
        ("S1 1", "S1", 1),
        ("S1 2", "S1", 1),
        ("S2 1", "S2", 1),
    ]
    assert sections[2].cases[0].m_x == pytest.approx(-30 * 4.44822, rel=1e-5)
    assert "leaves out 2 of the 5 rows" in said


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        (COLUMNS, "`fill_down`"),
        (COLUMNS + CHOICE.replace("combination", "[combination, Statik]"), "Did you mean 'Static'?"),
        (COLUMNS + CHOICE.replace("Type", "Typ"), "has no column 'Typ'"),
        (COLUMNS + CHOICE + "sheet: [R, S]", "no filled sheet named 'S'"),
        (COLUMNS + CHOICE + "sheet_name: h", "must be one of id, case, surface"),
    ],
)
def test_what_would_lose_rows_is_refused(run, mapping, message):
    sections, said = run({"R": TABLE}, mapping)
    assert (sections, message in said) == (None, True)


def test_each_sheet_is_a_case_in_its_own_units(run):
    sheets = {"CO1": [["N", "M [kNm/m]"], [1, 10]], "CO2": [["M [Nm/m]", "N"], [20000, 1]], "Notes": [["text"]]}
    (section,), _ = run(sheets, "columns: {N: id, M: m_x}\nsheet: CO*\nsheet_name: case")
    assert [(case.name, case.m_x) for case in section.cases] == [("CO1", 10), ("CO2", 20)]
    assert "several sheets" in run(sheets, "columns: {N: id, M: m_x}")[1]


def test_the_unit_above_a_group_of_columns_holds(run):
    rows = [["Area", "Point", "Moments [kipft/ft]", "", "Shear [kip/ft]", ""], ["No.", "No.", "mx", "my", "vx", "vy"]]
    sheets, columns = {"R": [*rows, [7, 1, 30, 28, 4, 3]]}, "columns: {Area No.: id, Point No.: id, my: m_y, vy: v_y}"
    (section,), _ = run(sheets, columns)
    assert (section.id, section.m_y, section.v_y) == (
        "7 1",
        pytest.approx(124.55, abs=0.01),
        pytest.approx(43.78, abs=0.01),
    )
    assert "is in kip/ft, but the mapping says kN/m" in run(sheets, columns.replace("v_y", '"v_y [kN/m]"'))[1]


@pytest.mark.parametrize(
    ("header", "rows"),
    [("M kip-ft/ft", [["Node", "M kip-ft/ft"], [1, 10]]), ("M", [["Node", "M", "Unit"], [1, 10, "kip-ft/ft"]])],
)
def test_a_unit_that_the_mapping_would_lose_is_refused_until_it_is_given(run, header, rows):
    sections, said = run({"a": rows}, f"columns: {{Node: id, {header}: m_Ed}}")
    assert sections is None
    assert "kip-ft/ft" in said
    (one,), _ = run({"a": rows}, f'columns: {{Node: id, {header}: "m_Ed [kip-ft/ft]"}}')
    assert one.m_Ed == pytest.approx(44.4822, rel=1e-5)


def test_what_the_mapping_leaves_out_is_named(run):
    rows = [["Node", "Case", "M", "Vz"], ["a", "ULS", 10, 5], ["a", "", 90, 5], ["b", "SLS", 7, 5]]
    _, said = run({"a": rows}, "columns: {Node: id, M: m_Ed}\nwhere: {Case: ULS}")
    assert "no row left, and are not checked: b." in said
    assert "an empty cell under 'Case'" in said
    assert "does not use them: 'Vz'" in said
