"""Typeset a recorded expression as MathML, in symbols or with its numbers put in."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from markupsafe import Markup, escape

from slabcheck._basics.safe_text import visible
from slabcheck.formula.recording import Step, Value, number
from slabcheck.formula.writing import as_fraction, digits_needed, figure

_LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(6)

_INFIX = {
    "bitwise_and": (_LOGIC, "and"),
    "logical_and": (_LOGIC, "and"),
    "bitwise_or": (_LOGIC, "or"),
    "logical_or": (_LOGIC, "or"),
    "less": (_COMPARISON, "&lt;"),
    "less_equal": (_COMPARISON, "≤"),
    "greater": (_COMPARISON, "&gt;"),
    "greater_equal": (_COMPARISON, "≥"),
    "equal": (_COMPARISON, "="),
    "not_equal": (_COMPARISON, "≠"),
    "add": (_SUM, "+"),
    "subtract": (_SUM, "−"),
    "multiply": (_PRODUCT, "⋅"),
}
_FENCES = {"absolute": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_FUNCTIONS = {"log": "ln", "rint": "round", "radians": "rad", "invert": "not", "logical_not": "not"}
_GREEK = dict(
    zip(
        """alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi
        omega""".split(),  # noqa: SIM905
        "αβγδεζηθκλμνξρστφχψω",
        strict=True,
    )
)
# The arguments of min and max are stacked if they have more symbols and signs than this.
_MAXIMUM_IN_A_LINE = 16


def in_symbols(expression: Any) -> Markup:
    return _Typesetter(lambda step: (_symbol(step.symbol), _ATOM)).typeset(expression)


def in_numbers(expression: Any) -> Markup:
    digits = digits_needed(expression)
    return _Typesetter(lambda step: _number(step.number, digits)).typeset(expression)


def result(value: Any) -> Markup:
    return Markup(f"<math displaystyle='true'>{_number(number(value))[0]}</math>")


def forms(expression: Any) -> list[Markup]:
    """Returns the expression in symbols, then in numbers, without a form that only repeats the value."""
    distinct = dict.fromkeys((in_symbols(expression), in_numbers(expression)))
    distinct.pop(result(expression), None)
    return list(distinct)


def symbol(text: str) -> Markup:
    return Markup(f"<math>{_symbol(text)}</math>")


@cache
def _symbol(text: str) -> str:
    if text.startswith("√") and text[1:]:
        return f"<msqrt>{_symbol(text[1:])}</msqrt>"
    text = re.sub(r"^As(?=_|$)", "A_s", visible(text))
    base, _, index = text.partition("_" if "_" in text else ",")
    name = f"<mi>{escape(_GREEK.get(base, base))}</mi>"
    return f"<msub>{name}<mtext>{escape(index.replace('_', ','))}</mtext></msub>" if index else name


def _number(value: float, significant: int = 4) -> tuple[str, int]:
    if value == math.pi:
        return "<mi>π</mi>", _ATOM
    if value < 0:
        return _row(_sign("−"), _number(-value, significant)[0]), _LOGIC
    digits, _, exponent = figure(value, significant).partition("e")
    if exponent:
        return _row(f"<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn>{_number(int(exponent))[0]}</msup>"), _PRODUCT
    return f"<mn>{digits}</mn>", _ATOM


def _constant(value: float) -> tuple[str, int]:
    if value < 0 or (found := as_fraction(value)) is None:
        return _number(value)
    (above, below), has_pi = found[0].as_integer_ratio(), found[1]
    factors = [f"<mn>{above}</mn>"] * (above != 1 or not has_pi) + ["<mi>π</mi>"] * has_pi
    top = _row(_sign("⋅").join(factors))
    return (top, _PRODUCT if has_pi else _ATOM) if below == 1 else (f"<mfrac>{top}<mn>{below}</mn></mfrac>", _POWER)


def _row(*parts: str) -> str:
    return f"<mrow>{''.join(parts)}</mrow>"


def _sign(sign: str) -> str:
    return f"<mo>{sign}</mo>"


def _fenced(inside: str, fences: str = "()") -> str:
    return _row(_sign(fences[0]), inside, _sign(fences[1]))


def _call(name: str, fenced: str) -> str:
    return _row(f"<mi>{name}</mi>", fenced)


def _table(*rows: tuple[str, ...]) -> str:
    lines = ("".join(f"<mtd>{cell}</mtd>" for cell in row) for row in rows)
    return f"<mtable displaystyle='true'>{''.join(f'<mtr>{line}</mtr>' for line in lines)}</mtable>"


def _is(value: Any, operation: str) -> bool:
    return isinstance(value, Value) and value.operation == operation


@dataclass
class _Typesetter:
    name: Callable[[Step], tuple[str, int]]

    def typeset(self, expression: Any) -> Markup:
        """Returns the MathML. Browsers do not break a line inside <math>, so each outermost term has its own."""
        return Markup("<wbr/>".join(f"<math displaystyle='true'>{term}</math>" for term in self._terms(expression)))

    def _terms(self, value: Any) -> list[str]:
        if not isinstance(value, Value) or value.operation not in _INFIX:
            return [self._write(value)]
        precedence, sign = _INFIX[value.operation]
        left, right = value.operands
        chained = isinstance(left, Value) and precedence > _COMPARISON and left.operation in _INFIX
        chained = chained and _INFIX[left.operation][0] == precedence
        # Brackets keep "and" and "or" apart, and a negative number from the sign before it.
        minimum = max(precedence, _COMPARISON)
        first = self._terms(left) if chained else [self._write(left, minimum)]
        second = self._write(right, minimum + (value.operation == "subtract"))
        return [*first, f"<mo form='infix'>{sign}</mo>{second}"]

    def _write(self, value: Any, at_least: int = _LOGIC) -> str:
        text, precedence = self._bare(value)
        return _fenced(text) if precedence < at_least else text

    def _bare(self, value: Any) -> tuple[str, int]:
        if isinstance(value, Step):
            return self.name(value)
        if not isinstance(value, Value):
            return _constant(number(value))
        operation, operands, write = value.operation, value.operands, self._write
        if operation in _INFIX:
            return _row(*self._terms(value)), _INFIX[operation][0]
        match operation:
            case "negative":
                return _row(_sign("−"), write(operands[0], _PRODUCT)), _LOGIC
            case "divide":
                return self._fraction(*operands), _POWER
            case "power":
                return f"<msup>{write(operands[0], _ATOM)}{self._exponent(operands[1])}</msup>", _POWER
            case "sqrt":
                return f"<msqrt>{write(operands[0])}</msqrt>", _POWER
            case "cbrt":
                return f"<mroot>{write(operands[0])}<mn>3</mn></mroot>", _POWER
            case "hypot":
                squares = (f"<msup>{write(side, _ATOM)}<mn>2</mn></msup>" for side in operands)
                return f"<msqrt>{_sign('+').join(squares)}</msqrt>", _POWER
            case "minimum" | "maximum":
                return _extreme(operation[:3], self._candidates(value, operation)), _POWER
            case "clip":
                inner, minimum, maximum = map(write, operands)
                return _extreme("min", [_extreme("max", [inner, minimum]), maximum]), _POWER
            case "where":
                return _row(_sign("{"), _table(*self._cases(value))), _LOGIC
            case "interp":
                pairs = (_row(write(x), _sign("→"), write(y)) for x, y in zip(*operands[1:], strict=True))
                return _call("interpolate", _fenced(write(operands[0]) + _sign(";") + _sign(",").join(pairs))), _POWER
        if operation in _FENCES:
            return _fenced(write(operands[0]), _FENCES[operation]), _ATOM
        return _call(_FUNCTIONS.get(operation, operation), _fenced(write(operands[0]))), _POWER

    def _exponent(self, value: Any) -> str:
        """Returns 2/3 on one line, since a stacked fraction is too tall there."""
        found = None if isinstance(value, Value) else as_fraction(number(value))
        if found and not found[1] and found[0] > 0:
            return _row(f"<mn>{found[0].numerator}</mn>", _sign("/"), f"<mn>{found[0].denominator}</mn>")
        return self._write(value)

    def _fraction(self, above: Any, *below: Any) -> str:
        """Returns a fraction. a/b/c has one bar, because with two it would be unclear which is the main one."""
        if _is(above, "divide"):
            return self._fraction(*above.operands, *below)
        factors = (self._write(factor, _PRODUCT if len(below) > 1 else _LOGIC) for factor in below)
        return f"<mfrac>{self._write(above)}{_row(_sign('⋅').join(factors))}</mfrac>"

    def _candidates(self, value: Any, operation: str) -> list[str]:
        if not _is(value, operation):
            return [self._write(value)]
        return [text for operand in value.operands for text in self._candidates(operand, operation)]

    def _cases(self, value: Any) -> list[tuple[str, str]]:
        if not _is(value, "where"):
            return [(self._write(value), "<mtext>otherwise</mtext>")]
        condition, then, otherwise = value.operands
        return [(self._write(then), _row("<mtext>if&#160;</mtext>", self._write(condition))), *self._cases(otherwise)]


def _extreme(name: str, candidates: list[str]) -> str:
    if len(re.findall("<m[ino][ >]", "".join(candidates))) > _MAXIMUM_IN_A_LINE:
        return _call(name, _fenced(_table(*((candidate,) for candidate in candidates)), "{}"))
    return _call(name, _fenced(_sign(",").join(candidates)))
