"""Whole checks of floors: beside one elastic analysis by PyNiteFEA, at ten times the area, and beside what follows."""

import json
import subprocess
import sys
import time

import pandas as pd
import pytest
from pytest import approx

import slabcheck
from peer_support import needs_pynite, pynite_on_pins
from plan_support import SLAB, box, column, wall
from slabcheck._auditing.advice import advise
from slabcheck._basics import cores
from support import FIXTURES

BAY_X, BAY_Y = 6.25, 5.5
OFFICE = FIXTURES / "office_floor.yaml"


def plan(bays_x, bays_y):
    """4 × 4 bays are 550 m², with 22 columns off the grid, and a core of three walls in place of the others."""
    length, width, columns, walls = bays_x * BAY_X, bays_y * BAY_Y, [], []
    for i in range(bays_x + 1):
        for j in range(bays_y + 1):
            x, y = i * BAY_X + 0.3 * ((i + 2 * j) % 3 - 1), j * BAY_Y + 0.25 * ((2 * i + j) % 3 - 1)
            x, y = (0.25 if i == 0 else length - 0.25 if i == bays_x else x), min(max(y, 0.25), width - 0.25)
            if (i % 4, j % 4) == (2, 2) and i < bays_x and j < bays_y:
                corners = [[x + 2, y + 4], [x - 2, y + 4], [x - 2, y - 1], [x + 2, y - 1]]
                walls += [wall(f"W{i}/{j}{name}", *corners[n : n + 2], 250) for n, name in enumerate("abc")]
            elif (i % 4, j % 4) not in ((2, 3), (2, 1)) or bays_y < 4:
                columns.append(column(f"K{i}/{j}", x, y, angle=15 * ((i + j) % 3 == 0)))
    parts = {"outline": box(0, 0, length, width), "columns": columns, "walls": walls}
    return {"plans": [SLAB | parts | {"storey_height": 3.2}]}


def grid(bays_x, bays_y):
    parts = {"spans_x": [BAY_X] * bays_x, "spans_y": [BAY_Y] * bays_y, "columns": {"c_x": 400, "c_y": 400}}
    return {"floors": [SLAB | parts | {"storey_height": 3.2}]}


def assert_whole(frame):
    assert "ERROR" not in set(frame["status"])
    is_deflection = frame["check"].isin(["deflection", "deflection-additional"])
    assert frame["code"][is_deflection & frame["utilisation"].notna()].nunique() == 5


@pytest.fixture(scope="module", autouse=True)
def loaded():
    """No benchmark pays for the first import of a library or a plugin."""
    slabcheck.check(grid(1, 1))


@pytest.mark.benchmark(group="550 m²")
@pytest.mark.parametrize("model", [plan, grid])
def test_check(benchmark, sized, model):
    results = benchmark.pedantic(slabcheck.check, (model(*sized((4, 4), (1, 1))),), rounds=1)
    assert_whole(results.frame)


@needs_pynite
@pytest.mark.benchmark(group="550 m²")
def test_one_analysis_by_pynite(benchmark, sized):
    length, width = sized((25, 22), (5, 5.5))
    model = benchmark.pedantic(pynite_on_pins, (length, width, (5, 5.5), 0.5), rounds=2)
    assert abs(sum(node.RxnFZ["Combo 1"] for node in model.nodes.values())) == approx(10 * length * width)


_MEASURED = """
import json, resource, sys, time, slabcheck
slabcheck.check(json.loads(sys.argv[1]), codes='en1992')
start = time.perf_counter()
frame = slabcheck.check(sys.argv[2]).frame
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
frame.to_pickle(sys.argv[3])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="peak memory is read as Linux reports it")
@pytest.mark.benchmark(group="5,500 m²")
@pytest.mark.parametrize("model", [plan, grid])
def test_ten_times_the_area(benchmark, sized, tmp_path, model):
    """In a new process, for its peak memory. Its start does not count."""
    source, saved = tmp_path / "model.json", tmp_path / "frame.pickle"
    source.write_text(json.dumps(model(*sized((20, 8), (2, 1)))))
    command = [sys.executable, "-c", _MEASURED, json.dumps(grid(1, 1)), source, saved]
    seconds, peak = map(float, benchmark.pedantic(subprocess.check_output, (command,), rounds=1).split())
    benchmark.extra_info |= {"seconds": seconds, "peak memory [MB]": round(peak)}
    assert_whole(pd.read_pickle(saved))


@pytest.mark.benchmark(group="the reports of one floor")
def test_check_before_the_reports(benchmark, sized):
    assert_whole(benchmark.pedantic(slabcheck.check, (sized(OFFICE, grid(1, 1)),), rounds=2).frame)


@pytest.mark.benchmark(group="the reports of one floor")
def test_reports(benchmark, sized, tmp_path):
    """Each round has new results, so that it draws and explains everything again."""
    paths = [tmp_path / f"report.{kind}" for kind in ("xlsx", "html", "pdf")]

    def write(results):
        for path in paths:
            results.write(path)

    benchmark.pedantic(write, setup=lambda: ((slabcheck.check(sized(OFFICE, grid(1, 1))),), {}), rounds=1)
    assert [path.read_bytes()[:2] for path in paths] == [b"PK", b"<!", b"%P"]


def too_thin(bays):
    return {"floors": [grid(bays, bays)["floors"][0] | {"h": 200, "imposed": 5}]}


@pytest.mark.benchmark(group="advice on a floor that fails")
def test_check_before_the_advice(benchmark, sized):
    results = benchmark.pedantic(slabcheck.check, (too_thin(sized(3, 1)),), {"codes": "en1992"}, rounds=2)
    assert "FAIL" in set(results.frame["status"])


@pytest.mark.benchmark(group="advice on a floor that fails")
def test_advice(benchmark, sized):
    """With its own first check, as the command has."""
    model = too_thin(sized(3, 1))
    assert len(benchmark.pedantic(lambda: advise(slabcheck.check(model, codes="en1992")), rounds=1))


@pytest.mark.benchmark(group="twelve storeys in one code")
@pytest.mark.parametrize(
    ("storeys", "kinds", "allowed"),
    [(1, 1, ""), (12, 1, ""), (12, 12, ""), (12, 12, "1")],
    ids=["one", "identical", "different", "different on one core"],
)
def test_storeys(benchmark, sized, monkeypatch, storeys, kinds, allowed):
    monkeypatch.setenv(cores.VARIABLE, allowed)
    (floor,), storeys = grid(*sized((3, 3), (1, 1)))["floors"], min(storeys, sized(12, 2))
    floors = [floor | {"id": f"L{n}", "h": 250 + 5 * (n % kinds)} for n in range(storeys)]
    start = time.process_time(), time.perf_counter()
    results = benchmark.pedantic(slabcheck.check, ({"floors": floors},), {"codes": "en1992"}, rounds=sized(3, 1))
    benchmark.extra_info["cores in use"] = round((time.process_time() - start[0]) / (time.perf_counter() - start[1]), 2)
    assert results.frame["member"].nunique() == storeys
    assert "ERROR" not in set(results.frame["status"])
