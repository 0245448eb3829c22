"""The order in which steps and assumptions are read."""

import numpy as np
import pytest

import slabcheck
from slabcheck._reports.assumptions import ranked_assumptions
from slabcheck._reports.explanation import explanation
from slabcheck._reports.working import working
from slabcheck._running.calculation import Calculation
from slabcheck.formula.recording import Origin, Step, Trace, active_trace, steps_behind
from support import row_of

COLUMN = {"concrete": "C30/37", "f_yk": 500, "h": 250, "cover": 25, "top_x": "16-100", "top_y": "16-100"}
COLUMN |= {"c_x": 400, "c_y": 400}


@pytest.fixture
def step():
    trace = Trace(explaining=True)
    token = active_trace.set(trace)

    def add(symbol, value):
        if isinstance(value, int):
            return trace.add(Step(np.array([float(value)]), symbol, "", symbol, "", Origin.INPUT))
        return trace.add(Step(value.data, symbol, "", symbol, "", Origin.FORMULA, (value,)))

    yield add
    active_trace.reset(token)


def arranged(demand, resistance, *noted):
    found = working(Calculation(steps_behind(demand, resistance, *noted), demand, resistance, [], [], [], [], {}))
    groups = (found.given, found.steps, found.without_effect, found.for_note)
    return ["".join(step.symbol for step in group) for group in groups]


def test_a_step_that_is_calculated_twice_is_given_once_unless_its_numbers_differ(step):
    a, b = step("a", 2), step("b", 3)
    assert arranged(step("c", a * b), step("c", a * b)) == ["ab", "c", "", ""]
    assert arranged(step("c", a * b), step("c", a + b)) == ["ab", "cc", "", ""]


def test_what_is_multiplied_by_zero_is_set_aside_unless_it_is_also_used_elsewhere(step):
    a, b, zero = step("a", 2), step("b", 3), step("z", 0)
    k = step("k", b * 2)
    assert arranged(step("c", a + k * zero), a) == ["az", "c", "k", ""]
    assert arranged(step("c", a + k * zero), k) == ["abz", "kc", "", ""]


def test_the_case_that_does_not_apply_is_set_aside_but_the_loser_of_a_minimum_is_not(step):
    a, b, c = step("a", 2), step("b", 3), step("c", 4)
    assert arranged(step("d", np.where(a > 1, b, c)), a) == ["ab", "d", "c", ""]
    assert arranged(step("d", np.minimum(b, c)), a) == ["abc", "d", "", ""]


def test_the_steel_required_comes_after_the_verdict():
    section = {"id": "S", "concrete": "C30/37", "f_yk": 500, "h": 200, "cover": 25, "bottom": "12-150", "m_Ed": 40}
    results = slabcheck.check({"sections": [section]}, codes="en1992", only="flexure")
    text = "\n".join(explanation(results, row_of(results, "flexure").name))
    assert text.index("m_Rd =") < text.index("PASS: utilisation") < text.index("A_s,req =")


@pytest.mark.parametrize("edge_is_near", [True, False])
def test_only_the_assumptions_of_a_result_near_its_limit_come_first(edge_is_near):
    # d = 209 mm and v_Rd,c = 0.12 × 1.978 × (100 × 0.00963 × 30)^(1/3) = 0.728 MPa. Interior: u = 4226 mm and
    # V_Rd,c/1.15 = 559 kN. Edge: u = 2513 mm and V_Rd,c/1.4 = 273 kN.
    columns = [
        COLUMN | {"id": "interior", "position": "interior", "V_Ed": 200 if edge_is_near else 540},
        COLUMN | {"id": "edge", "position": "edge", "V_Ed": 265 if edge_is_near else 100},
    ]
    results = slabcheck.check({"connections": columns}, codes="en1992", only="punching")
    ranked = ranked_assumptions(results)
    assert sorted(one.text for one in ranked) == sorted(one.text for one in results.assumptions)
    near = [one.row is not None for one in ranked]
    assert near[0] and near == sorted(near, reverse=True)
    hairpins = next(one for one in ranked if "Hairpins" in one.text)
    assert (hairpins.row is not None) == edge_is_near


def test_a_cover_at_its_limit_does_not_bring_the_analysis_assumptions_first():
    # Bars of 16 mm need 16 + 10 = 26 mm. The span is far from any other limit.
    slab = {"id": "S", "concrete": "C30/37", "f_yk": 500, "h": 250, "cover": 26, "exposure": "XC1", "imposed": 2}
    slab |= {"spans_x": [4], "spans_y": [4], "columns": {"c_x": 400, "c_y": 400}, "finishes": 1}
    slab |= dict.fromkeys(("bottom_x", "bottom_y", "top_x", "top_y"), "16-100")
    results = slabcheck.check({"floors": [slab]}, codes="en1992", only=["cover", "flexure"])
    assert row_of(results, "cover")["utilisation"] == pytest.approx(1)
    first = " ".join(one.text for one in ranked_assumptions(results) if one.row is not None)
    assert "working life" in first and "braced" not in first
