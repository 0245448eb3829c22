"""The PDF, read back by an independent library."""

import datetime

import openpyxl
import pytest
from pypdf import PdfReader

import slabcheck
from pdf_support import SECTION, headings, text_of, written
from support import FIXTURES, cli

CHAPTERS = [
    "Verdict",
    "Input",
    "Loads and combinations",
    "Matrix",
    "Utilisation in plan",
    "Governing calculations",
    "Why the codes differ",
    "Assumptions",
    "Provenance",
]


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    results = slabcheck.check(FIXTURES / "office_floor.yaml")
    for name in ("report.pdf", "report.xlsx"):
        results.write(folder / name)
    return folder


def test_the_office_floor_fits_twenty_pages_of_a4_in_the_usual_order(office):
    pages = PdfReader(office / "report.pdf").pages
    assert len(pages) <= 20
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages} == {(595, 842)}
    assert headings(office / "report.pdf") == CHAPTERS
    worked = [title.partition(":")[0] for title in headings(office / "report.pdf", 1) if ": level-3" in title]
    assert worked == ["flexure", "shear", "punching", "deflection", "crack-width"]


def test_only_subscripts_and_exponents_are_smaller_than_nine_points(office):
    small = set()

    def note(text, matrix, text_matrix, font, size):
        scale = abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) ** 0.5
        if text.strip() and size * scale * abs(text_matrix[0] or 1) < 8.99:
            small.add(font["/BaseFont"])

    for page in PdfReader(office / "report.pdf").pages:
        page.extract_text(visitor_text=note)
    assert all("Math" in name for name in small), small


def test_the_office_floor_has_its_dimensions_loads_and_room_to_sign(office):
    text = text_of(office / "report.pdf")
    # 3 × 7.2 + 0.5 and 6 + 6.6 + 6 + 0.5 m overall; 25 × 0.28 + 1.5 = 8.5 kN/m².
    for expected in ("7.20", "6.60", "22.10", "19.10", "8.5 kN/m²", "1.2G + 1.5Q (6.10b)", "Signature", "Checked by"):
        assert expected in text
    assert text.index("The listed checks pass under en1992-nl") < text.index("What was not covered")


def test_the_workbook_opens_on_a_short_matrix_with_pictures_and_prints_two_sheets(office):
    book = openpyxl.load_workbook(office / "report.xlsx")
    matrix = book.active
    assert matrix.title == "Matrix"
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == ["Matrix"]
    assert sum(not matrix.row_dimensions[row].hidden for row in range(1, matrix.max_row + 1)) <= 35
    assert len(book["Plans"]._images) == 4  # supports, strips each way, and bays
    assert [sheet.title for sheet in book if not sheet.print_area] == ["Summary", "Matrix"]


def test_symmetric_places_share_a_row_of_the_comparison(office):
    rows = list(openpyxl.load_workbook(office / "report.xlsx")["Comparison"].values)
    places = [row[0] for row in rows if row[1:3] == ("punching", "aci318-19") and row[0].startswith("level-3")]
    groups = ["A1, A4, D1, D4", "A2, A3, D2, D3", "B1, B4, C1, C4", "B2, B3, C2, C3"]
    assert sorted(places) == [f"level-3, {group}" for group in groups]


def test_a_failure_is_named_on_the_first_page_and_worked_out(tmp_path):
    text = written({"sections": [SECTION | {"m_Ed": 80}]}, tmp_path, codes="en1992", only="flexure")
    # 754 × 434.8 = 327.8 kN/m; x = 327.8/(0.8 × 20) = 20.49 mm; m_Rd = 327.8 × (169 − 8.2) = 52.71 kNm/m.
    assert "Does not comply with en1992" in text
    assert "80 against 52.71 kNm/m" in text
    assert "Utilisation 80 / 52.71 = 1.52 FAIL" in text
    assert "Left out on request" in text


def test_what_is_not_checked_is_said_with_its_reason(tmp_path):
    section = {name: value for name, value in SECTION.items() if name != "f_yk"}
    text = written({"sections": [section]}, tmp_path, codes="en1992")
    assert "Not fully checked" in text and "What was not checked" in text and "f_yk" in text


def test_calculations_adds_to_the_main_checks(tmp_path):
    counts = []
    for flags in ((), ("--calculations", 3)):
        cli("check", FIXTURES / "columns.yaml", "--codes", "en1992-nl", *flags, "-o", tmp_path / "report.pdf")
        counts.append(sum(":" in title for title in headings(tmp_path / "report.pdf", 1)))
    assert counts == [1, 4]


@pytest.mark.parametrize(
    ("flags", "width"),
    [((), 595), (("--paper", "Letter"), 612), (("--units", "us"), 612), (("--units", "us", "--paper", "a4"), 595)],
)
def test_the_paper_follows_the_units_unless_it_is_chosen(tmp_path, flags, width):
    cli("check", FIXTURES / "columns.yaml", "--codes", "aci318-19", *flags, "-o", tmp_path / "report.pdf")
    assert round(PdfReader(tmp_path / "report.pdf").pages[0].mediabox.width) == width
    assert ("kip" in text_of(tmp_path / "report.pdf")) == ("us" in flags)


@pytest.mark.parametrize(
    "name", ['#panic("text")', "$x$ *b* _i_ @ref <l> `c` \\ // no", "= 1 ] ) }", "Склад Πλάκα Dębowa", "K" * 200]
)
def test_users_text_stays_text(tmp_path, name):
    model = {"title": name, "project": name, "author": name, "sections": [SECTION | {"id": name}]}
    text = written(model, tmp_path, codes="en1992", only="flexure")
    # The title, the project, the author, the verdict, the input, the matrix and the calculation.
    assert text.replace(" ", "").count(name.replace(" ", "")) >= 7


def test_a_character_that_no_font_has_gives_a_warning_and_still_a_report(tmp_path):
    text = written({"title": "Hall \U0010fffd", "sections": [SECTION]}, tmp_path, codes="en1992", only="flexure")
    assert "are in no font on this computer" in text and "Verdict" in text


def test_a_workbooks_date_is_printed_as_a_date(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "model"
    for row in (("project", "P-14"), ("author", "N. N."), ("date", datetime.date(1999, 3, 4))):
        book.active.append(row)
    sheet = book.create_sheet("sections")
    sheet.append(list(SECTION))
    sheet.append(list(SECTION.values()))
    book.save(tmp_path / "model.xlsx")
    text = written(tmp_path / "model.xlsx", tmp_path, codes="en1992", only="flexure")
    assert "Project P-14" in text and "Author N. N." in text and "Date: 1999-03-04" in text


def test_a_long_table_keeps_its_failures_and_says_what_is_left_out(tmp_path):
    sections = [SECTION | {"id": f"S{number}", "m_Ed": 80 if number == 449 else 10} for number in range(450)]
    text = written({"sections": sections}, tmp_path, codes="en1992", only="flexure")
    assert "S449 flexure 1.52 FAIL" in text
    assert "Only 400 of 450 members" in text and "Only 200 of 450 rows" in text


@pytest.mark.parametrize("name", ["one_way.yaml", "panels.yaml", "sections.yaml", "car-park.yaml"])
def test_every_kind_of_member_gets_a_report(tmp_path, name):
    results = slabcheck.check(FIXTURES / name, codes="en1992-nl")
    results.write(tmp_path / "report.pdf")
    text = text_of(tmp_path / "report.pdf").replace(" ", "")
    assert all(member.replace(" ", "") in text for member in results.frame["member"])
    assert "Utilisation" in text


def test_a_code_without_a_limit_on_the_total_deflection_shows_the_additional_one(tmp_path):
    written(FIXTURES / "one_way.yaml", tmp_path, codes="aci318-19")
    assert "deflection-additional" in [title.partition(":")[0] for title in headings(tmp_path / "report.pdf", 1)]
    assert "The verdict follows ACI 318-19 (aci318-19)." in text_of(tmp_path / "report.pdf")


def test_one_way_slabs_and_panels_are_sketched_with_their_dimensions(tmp_path):
    slab = {"concrete": "C30/37", "f_yk": 500, "h": 200, "cover": 25, "finishes": 1, "imposed": 2}
    one_way = slab | {"id": "S", "spans": [4.2, 1.8], "ends": ["fixed", "free"]}
    panel = slab | {"id": "P <b>", "span_x": 4, "span_y": 5.5, "west": "continuous"}
    text = written({"one_way": [one_way], "panels": [panel]}, tmp_path, codes="en1992", only="flexure")
    assert all(words in text for words in ("span 1: 4.20", "span 2: 1.80", "P <b> 4.00 × 5.50 continuous"))
