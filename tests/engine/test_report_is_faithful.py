"""A report must not look better than the results, and a reader must be able to follow its numbers."""

import hashlib

import openpyxl
import pytest
import yaml

import slabcheck
from pdf_support import SECTION, headings, text_of, written
from slabcheck._reports.comparison import comparison, typical
from slabcheck._reports.page import mathml
from slabcheck._reports.summary import summarise
from slabcheck.formula.recording import Origin, Step, Trace, active_trace
from slabcheck.formula.writing import in_numbers
from support import FIXTURES, cli

SLAB = {"concrete": "C30/37", "f_yk": 500, "h": 200, "cover": 25, "finishes": 1.5, "imposed": 3}


def worked_out(tmp_path):
    return [title for title in headings(tmp_path / "report.pdf", 1) if ": " in title]


def test_identical_storeys_are_shown_once_unless_their_accepted_failures_differ(tmp_path):
    floor = SLAB | {"spans_x": [6], "spans_y": [6], "bottom_x": "8-200", "bottom_y": "8-200"}
    floor["columns"] = {"c_x": 400, "c_y": 400}
    floors = [floor | {"id": f"L{number}"} for number in range(1, 15)] + [floor | {"id": "roof", "imposed": 1}]
    model = {"floors": floors, "accepted": [{"member": "L14", "check": "flexure", "reason": "Propped."}]}
    results = slabcheck.check(model, codes="en1992", only="flexure")
    for name in ("report.pdf", "report.xlsx"):
        results.write(tmp_path / name)
    text = text_of(tmp_path / "report.pdf")
    assert f"Identical to L1, and shown only there: {', '.join(f'L{n}' for n in range(2, 14))}." in text
    assert text.count("plan, with dimensions") == 3 and "are shown here" not in text
    assert all(f"{name} under en1992" in text for name in ("L1 (and 12 identical)", "L14", "roof"))
    captions = [row[0] for row in openpyxl.load_workbook(tmp_path / "report.xlsx")["Plans"].values if row[0]]
    assert sum(" under en1992" in caption for caption in captions) == 3


def test_a_failure_accepted_under_a_code_for_comparison_does_not_take_the_place_of_the_governing_code(tmp_path):
    # m_Rd is 52.7 kNm/m. EN 1992 has 1.35 × 40 = 54, and the Dutch CC1 has 1.22 × 40 = 49.
    section = {**SECTION, "m_Ed": None, "m_G": 40, "m_Q": 0, "consequence_class": "CC1"}
    accepted = [{"member": "S", "check": "flexure", "reason": "Only compared."}]
    model = {"sections": [section], "governing": "en1992-nl", "accepted": accepted}
    text = written(model, tmp_path, codes="en1992-nl,sia262", only="flexure")
    assert "FAIL (accepted)" in text and "apart from" not in text
    assert "flexure: S en1992-nl" in text and "flexure: S sia262" not in text


def test_files_with_different_governing_codes_say_which_counts_for_each(tmp_path):
    models = {"a.yaml": {"codes": ["en1992"], "governing": "en1992"}, "b.yaml": {"codes": ["sia262"]}}
    for (name, model), category in zip(models.items(), "BE", strict=True):
        (tmp_path / name).write_text(yaml.safe_dump(model | {"sections": [SECTION | {"category": category}]}))
    cli("check", *(tmp_path / name for name in models), "--only", "flexure", "-o", tmp_path / "report.pdf")
    text = text_of(tmp_path / "report.pdf")
    assert "en1992 for a.yaml; every code that was run for b.yaml" in text and "only for comparison" not in text
    assert "sia262 E, CC2" in text and "sia262 B, CC2" not in text and "en1992 E, CC2" not in text


def test_an_annex_file_is_cited_with_its_values(tmp_path):
    annex = FIXTURES / "annex.toml"
    text = written({"sections": [SECTION]}, tmp_path, codes="en1992-xx", annex=annex, only="flexure")
    assert hashlib.sha256(annex.read_bytes()).hexdigest() in text.replace(" ", "")
    assert "gamma_c = 1.45; k_max = 1.7" in text


@pytest.mark.parametrize("governing", ["en1992", "aci318-19"])
def test_a_failure_without_resistance_still_disagrees_with_a_pass(tmp_path, governing):
    # Where the top bars have ended, EN 1992 keeps v_min, but ACI's resistance is in proportion to ∛ρ.
    slab = SLAB | {"id": "S", "spans": [5, 5], "bottom": "12-150", "top": "12-125", "top_reach": 1.0}
    results = slabcheck.check({"one_way": [slab], "governing": governing}, codes="en1992,aci318-19", only="shear")
    unbounded = results.frame[results.frame["utilisation"] == float("inf")]
    compared = comparison(results)
    assert len(unbounded) and set(unbounded["location"]) <= set(compared["location"][compared["disagree"]])
    assert typical(compared)["disagree"].sum() == compared["disagree"].sum()
    for name in ("report.pdf", "report.xlsx"):
        results.write(tmp_path / name)
    text = text_of(tmp_path / "report.pdf")
    assert "Nowhere does" not in text and "No ratio" in text and " nan " not in text
    assert "elastic beam, imposed load on alternate spans" in text


def test_punching_reinforcement_gets_its_upper_limit_and_outer_perimeter_worked_out(tmp_path):
    steel = {"kind": "studs", "diameter": 12, "legs": 8, "rows": 4, "first_row": 100, "radial_spacing": 150}
    column = {"id": "C", "position": "interior", "c_x": 400, "c_y": 400, "top_x": "16-100", "top_y": "16-100"}
    column |= {"concrete": "C30/37", "f_yk": 500, "h": 280, "cover": 25, "V_Ed": 750, "punching_steel": steel}
    written({"connections": [column]}, tmp_path, codes="en1992")
    assert worked_out(tmp_path)[:3] == ["punching: C", "punching-max: C", "punching-outer: C"]


def test_more_calculations_go_to_another_member_before_the_mirror_image_of_the_first(tmp_path):
    slab = SLAB | {"spans": [5, 5], "top": "16-100"}
    slabs = [slab | {"id": "weak", "bottom": "8-250"}, slab | {"id": "strong", "bottom": "16-100"}]
    (tmp_path / "model.yaml").write_text(yaml.safe_dump({"one_way": slabs, "codes": ["en1992"]}))
    cli("check", tmp_path / "model.yaml", "--only", "flexure", "--calculations", 1, "-o", tmp_path / "report.pdf")
    assert [title.partition(",")[0] for title in worked_out(tmp_path)] == ["flexure: weak", "flexure: strong"]


def test_a_failure_has_no_note_about_its_pass():
    slab = {"id": "W", "concrete": 4000, "f_yk": 60000, "cover": 0.75, "h": 7, "spans": [15, 15, 15], "finishes": 20}
    slab |= {"imposed": 100, "bottom": "#4@12", "top": "#4@9"}
    frame = slabcheck.check({"units": "us", "one_way": [slab]}, codes="aci318-19-us", only="deflection-add*").frame
    notes = frame["note"][frame["status"] == "FAIL"]
    assert len(notes) and not notes.str.contains("The pass depends").any()


def test_accepted_deviations_are_not_said_to_be_an_exception_to_a_failure():
    sections = [SECTION | {"id": name, "m_Ed": 80} for name in "AB"]
    model = {"sections": sections, "accepted": [{"member": "A", "check": "flexure", "reason": "Propped."}]}
    headline = summarise(slabcheck.check(model, codes="en1992", only="flexure")).headline
    assert headline.endswith("1 failure in 1 of 2 members. There is also 1 accepted deviation.")


def test_numbers_get_the_digits_that_their_result_needs():
    token = active_trace.set(Trace(explaining=True))
    try:
        a, b, c = (Step(value, "x", "", "", "", Origin.INPUT) for value in (128.654, 128.661, 28.123))
        expressions = [a < b, b - a, a - c]
    finally:
        active_trace.reset(token)
    assert list(map(in_numbers, expressions)) == ["128.65 < 128.66", "128.661 − 128.654", "128.7 − 28.12"]
    assert "<mn>128.65</mn>" in mathml.in_numbers(expressions[0])
