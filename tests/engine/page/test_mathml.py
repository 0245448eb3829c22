"""A reader who works out what is typeset must get the engine's value."""

import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import slabcheck
from slabcheck._reports.page import mathml
from slabcheck.formula import recording
from slabcheck.formula.recording import Origin, Step, Trace, active_trace, number
from support import FIXTURES

SIGNS = {"⋅": "*", "×": "*", "−": "-", "≤": "<=", "≥": ">=", "=": "==", "≠": "!=", "π": "pi", "not": "negation"}
SIGNS |= {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "{": "(", "}": ")", ";": ",", "→": ",", "∞": "inf"}
NAMES = {
    **vars(math),
    "ln": math.log,
    "rad": math.radians,
    "arctan": math.atan,
    "sign": np.sign,
    "negation": np.logical_not,
    "interpolate": lambda x, *pairs: np.interp(x, pairs[::2], pairs[1::2]),
}


def read_out(markup):
    xml = re.sub("<wbr/>|&#160;", "", str(markup))
    return as_python(ElementTree.fromstring(f"<mrow>{xml}</mrow>"))


def as_python(node):
    """As the eye reads it: a row groups nothing, so only brackets that are drawn count."""
    parts = [as_python(child) for child in node]
    match node.tag:
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msup":
            return f"{parts[0]}**({parts[1]})"
        case "msqrt":
            return f"sqrt({' '.join(parts)})"
        case "mroot":
            return f"({parts[0]})**(1/{parts[1]})"
        case "mtable" if len(node[0]) == 2:
            return " ".join(f"({as_python(value)}) {as_python(case)} else" for value, case in node[:-1]) + (
                f" ({as_python(node[-1][0])}))"
            )
        case "mtable":
            return ",".join(parts)
        case "mrow" if parts[0] == "|":
            return f"abs({parts[1]})"
    return " ".join(parts) if parts else SIGNS.get(node.text, node.text)


@pytest.fixture(autouse=True, scope="module")
def explaining():
    token = active_trace.set(Trace(explaining=True))
    yield
    active_trace.reset(token)


def named(value, symbol="a"):
    return Step(np.float64(value), symbol, "", "", "", Origin.INPUT)


@pytest.mark.parametrize("operation", sorted(recording._OPERATIONS))
def test_every_operation_that_can_be_recorded_is_typeset(operation):
    function, a, b = getattr(np, operation), named(1.25), named(-3)
    if operation == "interp":
        operands = (a, (1, 2, 4), (10, 30, 20))
    elif operation in ("where", "clip"):
        operands = (a < b, a, b) if operation == "where" else (a, b, 0.5)
    else:
        logical = operation.startswith(("bitwise", "logical", "invert"))
        operands = ((a > b, a > 2) if logical else (a, b))[: function.nin]
    expression = function(*operands)
    assert eval(read_out(mathml.in_numbers(expression)), NAMES) == pytest.approx(number(expression))


OPERATORS = [np.add, np.subtract, np.multiply, np.minimum, np.maximum, np.hypot]
OPERATORS += [lambda a, b: -a * b, lambda a, b: a**2 - b, lambda a, b: a / (abs(b) + 1), lambda a, b: -(a + b)]
OPERATORS += [lambda a, b: a / -4 / (abs(b) + 1)]
OPERATORS += [lambda a, b: np.where((a > 1.1) & ((b < 0.1) | (a > 4.1)), a, b)]


@given(st.data())
def test_brackets_stand_wherever_they_are_needed(data):
    values = [named(value) for value in (-3, 2, 7, -0.5, 1.5e-7)]
    for _ in range(8):
        operator, other = data.draw(st.sampled_from(OPERATORS)), data.draw(st.sampled_from(values[:7]))
        values.append(operator(*data.draw(st.permutations([values[-1], other]))))
        assert eval(read_out(mathml.in_numbers(values[-1])), NAMES) == pytest.approx(number(values[-1]))


def test_every_step_of_real_checks_works_out_to_its_value(monkeypatch):
    monkeypatch.setattr(mathml, "figure", lambda value, digits: repr(value))
    results = slabcheck.check(FIXTURES / "columns.yaml")
    calculations = map(results.calculation, results.frame.index[results.frame["member"] == "A2"])
    steps = [step for one in calculations for step in one.steps if step.origin is Origin.FORMULA]
    steps = [step for step in steps if math.isfinite(step.number)]
    assert len(steps) > 50
    for step in steps:
        assert eval(read_out(mathml.in_numbers(step.operands[0])), NAMES) == pytest.approx(step.number), step.symbol


@pytest.mark.parametrize(
    ("text", "base", "index"),
    [("V_Rd,c", "V", "Rd,c"), ("gamma_G", "γ", "G"), ("As_x", "A", "s,x"), ("<b>_<i>", "&lt;b&gt;", "&lt;i&gt;")],
)
def test_a_symbol_has_its_letter_and_its_index(text, base, index):
    assert mathml.symbol(text) == f"<math><msub><mi>{base}</mi><mtext>{index}</mtext></msub></math>"
