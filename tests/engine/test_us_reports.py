"""With US units, nothing that a user reads is in SI, apart from their own text and the rule sets' parameters."""

import html
import re

import openpyxl
import pandas as pd
import pytest
import yaml

import slabcheck
from slabcheck._auditing.advice import advise
from support import cli

SI_UNIT = re.compile(r"\b(?:mm|kNm?|[MkG]Pa)(?![a-z_])|(?:\d |\[|/)m[²³⁴]?(?![\w,])|_[xy] [\d.]+-\d")
BARS = {"top_x": "#5@8", "top_y": "#5@8", "bottom_x": "#4@12", "bottom_y": "#4@12"}
SLAB = {"concrete": 4000, "f_yk": 60_000, "h": 8, "cover": 0.75, "exposure": "XC1", "finishes": 15, "imposed": 50}
COLUMN = {"id": "C1", "position": "interior", "c_x": 16, "c_y": 16, "span_x": 20, "span_y": 20, "V_G": 60, "V_Q": 30}
STRIP = {"id": "S1", "spans": [16, 16], "h": 6, "bottom": "#4@12", "top": "#4@12", "transverse": "#4@18"}
FLOOR = {"id": "F1", "spans_x": [20, 20], "spans_y": [18], "columns": {"c_x": 16, "c_y": 16}, "storey_height": 10}
PLAN = {"id": "P1", "outline": [[0, 0], [20, 0], [20, 14], [0, 14]], "element_size": 5}
PLAN |= {"columns": [{"id": "K1", "x": 16, "y": 7, "c_x": 16, "c_y": 12}]}
PLAN |= {"walls": [{"id": "W1", "start": [0, 2], "end": [0, 12], "thickness": 8}]}


def model(codes=("aci318-19-us",), **lists):
    known = SLAB | (BARS if lists.keys() - {"one_way", "accepted"} else {})
    return {"units": "us", "codes": list(codes), "defaults": known, **lists}


def saved(path, content):
    path.write_text(yaml.safe_dump(content), encoding="utf-8")
    return path


def si_units_in(text):
    return sorted({text[max(found.start() - 40, 0) : found.end() + 10] for found in SI_UNIT.finditer(text)})


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("us")
    content = model(("aci318-19-us", "sia262"), connections=[COLUMN], one_way=[STRIP], floors=[FLOOR], plans=[PLAN])
    outputs = [word for type in ("csv", "json", "xlsx", "html") for word in ("-o", folder / f"r.{type}")]
    (folder / "r.txt").write_text(cli("check", saved(folder / "m.yaml", content), *outputs).stdout, encoding="utf-8")
    return folder


@pytest.mark.parametrize("type", ["txt", "csv", "json"])
def test_the_plain_reports(reports, type):
    text = (reports / f"r.{type}").read_text(encoding="utf-8")
    assert "punching" in text and si_units_in(text) == []


def test_the_workbook(reports):
    book = openpyxl.load_workbook(reports / "r.xlsx", data_only=True)
    sheets = {sheet.title: list(sheet.values) for sheet in book if sheet.title != "Provenance"}
    assert si_units_in("\n".join(str(cell) for rows in sheets.values() for row in rows for cell in row)) == []
    strip = dict(zip(*sheets["Input one_way"], strict=True))
    assert (strip["h [in]"], strip["spans [ft]"], strip["top"], strip["imposed [psf]"]) == (6, "16, 16", "#4@12 in", 50)
    corner = dict(zip(sheets["Input plans.outline"][0], sheets["Input plans.outline"][3], strict=True))
    assert (corner["x [ft]"], corner["y [ft]"]) == (20, 14)


def test_the_page(reports):
    page = (reports / "r.html").read_text(encoding="utf-8")
    page = re.sub(r'<style>.*?</style>|<details class="parameters">.*?</details>| d="[^"]*"', "", page, flags=re.S)
    assert si_units_in(html.unescape(page)) == []
    for words in ("Force V [kip]", ">kip-ft/ft<", ", in in²/ft", " ft</text>", " in</text>", "span 16.00 ft"):
        assert words in page
    # A mark on the plan finds its result by the location's name.
    assert '"bay K1-W1 at (5.3, 5.3)"' in "".join(re.findall("data-locations='(.*?)'", page))


def test_the_other_commands(tmp_path):
    path = saved(tmp_path / "m.yaml", model(connections=[COLUMN], one_way=[STRIP]))
    thicker = saved(tmp_path / "n.yaml", model(connections=[COLUMN], one_way=[STRIP | {"h": 7, "top": "#5@12"}]))
    commands = {
        ("explain", path, "C1"): "V_G = 60 kip",
        ("explain", path, "S1"): "h = 6 in",
        ("forces", path): "kip-ft/ft",
        ("advise", path): "imposed load now 50.* psf",
        ("sweep", path, "--vary", "h=6:7:0.5", "--member", "S1"): r"h \[in\](.|\n)*\n6\.5 ",
        ("diff", path, thicker): r'6 in +7 in(.|\n)*#4@12 in"? +"?#5@12 in',
    }
    for arguments, pattern in commands.items():
        text = cli(*arguments).stdout
        assert re.search(pattern, text) and si_units_in(text) == [], text


def test_a_sweep_in_inches_gives_what_a_check_of_that_thickness_gives(tmp_path):
    path = saved(tmp_path / "m.yaml", model(one_way=[STRIP]))
    cli("sweep", path, "--vary", "h=7,177.8 mm", "--only", "flexure", "-o", tmp_path / "s.csv")
    checked = slabcheck.check(model(one_way=[STRIP | {"h": 7}]), only="flexure").frame["utilisation"].max()
    swept = pd.read_csv(tmp_path / "s.csv")
    assert list(swept["value"]) == pytest.approx([7] * len(swept))
    assert list(swept["utilisation"]) == pytest.approx([checked] * len(swept))


def test_a_sweep_follows_the_units_option(tmp_path):
    path, options = saved(tmp_path / "m.yaml", model(one_way=[STRIP])), ("--only", "flexure")
    own = cli("sweep", path, "--vary", "h=7", *options).stdout.splitlines()
    in_si = cli("sweep", path, "--vary", "h=177.8", "--units", "si", *options).stdout.splitlines()
    assert own[1].startswith("h [in]") and in_si[1].startswith("h [mm]")
    assert [line.split()[1:] for line in own if "PASS" in line or "FAIL" in line] == [in_si[3].split()[1:]]


def test_a_diff_follows_the_units_option(tmp_path):
    old, new = (saved(tmp_path / f"{h}.yaml", model(one_way=[STRIP | {"h": h}])) for h in (6, 7))
    assert re.search(r"h +6 in +7 in", cli("diff", old, new, "--only", "flexure").stdout)
    assert re.search(r"h +152.4 +177.8", cli("diff", old, new, "--only", "flexure", "--units", "si").stdout)
    cli("check", old, "--only", "flexure", "-o", tmp_path / "old.csv")
    refused = cli("diff", tmp_path / "old.csv", new, "--units", "si")
    assert refused.exit_code == 2 and "saved in inch-pound units" in refused.output


def test_each_remedy_is_a_round_size_that_passes_as_it_is_written():
    def failures(column):
        return set(slabcheck.check(model(connections=[column]), only="punching").frame["status"]) - {"PASS"}

    assert failures(COLUMN) == {"FAIL"}
    advice = advise(slabcheck.check(model(connections=[COLUMN]), only="punching")).set_index("advice")
    for name, step in (("imposed load", 0.1), ("thickness", 0.5), ("column size", 1), ("concrete class", 500)):
        value = advice["value"][name]
        assert value / step == pytest.approx(round(value / step))
    for change in filter(None, advice["change"]):
        assert not failures(COLUMN | yaml.safe_load(f"{{{change}}}")), change


def test_users_text_is_not_converted():
    plan = PLAN | {"id": "200 mm slab", "columns": [PLAN["columns"][0] | {"id": "400 mm pier", "c_x": 4, "c_y": 4}]}
    accepted = [{"member": "200 mm slab", "check": "punching", "reason": "Propped with 50 kN."}]
    frame = slabcheck.check(model(plans=[plan | {"imposed": 400}], accepted=accepted), only="punching").frame
    row = frame.set_index("location").loc["400 mm pier"]
    assert row["member"] == "200 mm slab" and row["note"].startswith("Accepted: Propped with 50 kN.")


@pytest.mark.parametrize("units", ["si", "us"])
def test_an_accepted_location_is_named_in_the_units_of_the_model(units):
    accepted = [{"member": "P1", "check": "flexure", "location": "bay K1-W1 at (5.3, 5.3)", "reason": "Tested."}]
    results = slabcheck.check(model(plans=[PLAN | {"imposed": 2000}], accepted=accepted), only="flexure", units=units)
    name = {"si": r"bay K1-W1 at \(1\.6\d, 1\.6\d\)", "us": r"bay K1-W1 at \(5\.3, 5\.3\)"}[units]
    (location,) = results.frame["location"][results.details["accepted"]]
    assert re.fullmatch(name, location)
