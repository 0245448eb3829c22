"""Write a recorded expression out: in symbols, with its numbers put in, or as an Excel formula."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from slabcheck.formula.recording import Step, Value, number, plain

INFINITY = 1e99
"""Replaces infinity, which Excel does not have. It can be squared without overflow."""

_LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(6)

# operation: precedence, in text, in Excel
_INFIX = {
    "less": (_COMPARISON, " < ", "<"),
    "less_equal": (_COMPARISON, " ≤ ", "<="),
    "greater": (_COMPARISON, " > ", ">"),
    "greater_equal": (_COMPARISON, " ≥ ", ">="),
    "equal": (_COMPARISON, " = ", "="),
    "not_equal": (_COMPARISON, " ≠ ", "<>"),
    "add": (_SUM, " + ", "+"),
    "subtract": (_SUM, " − ", "-"),
    "multiply": (_PRODUCT, "·", "*"),
    "divide": (_PRODUCT, "/", "/"),
    "power": (_POWER, "^", "^"),
}
_AND = ("({0} and {1})", "AND({0},{1})")
_OR = ("({0} or {1})", "OR({0},{1})")
_NOT = ("not({0})", "NOT({0})")
_CALLS = {
    "absolute": ("|{0}|", "ABS({0})"),
    "sqrt": ("√({0})", "SQRT({0})"),
    "cbrt": ("∛({0})", "(SIGN({0})*POWER(ABS({0}),1/3))"),
    "exp": ("exp({0})", "EXP({0})"),
    "log": ("ln({0})", "LN({0})"),
    "sin": ("sin({0})", "SIN({0})"),
    "cos": ("cos({0})", "COS({0})"),
    "tan": ("tan({0})", "TAN({0})"),
    "arctan": ("atan({0})", "ATAN({0})"),
    "radians": ("rad({0})", "RADIANS({0})"),
    "hypot": ("√(({0})² + ({1})²)", "SQRT(SUMSQ({0},{1}))"),
    "minimum": ("min({0}, {1})", "MIN({0},{1})"),
    "maximum": ("max({0}, {1})", "MAX({0},{1})"),
    "clip": ("min(max({0}, {1}), {2})", "MIN(MAX({0},{1}),{2})"),
    "ceil": ("⌈{0}⌉", "(-INT(-({0})))"),
    "floor": ("⌊{0}⌋", "INT({0})"),
    # A half goes to the even number, as in Python; Excel's ROUND takes it away from zero.
    "rint": ("round({0})", "IF(MOD({0},1)=0.5,2*ROUND(({0})/2,0),ROUND({0},0))"),
    "sign": ("sign({0})", "SIGN({0})"),
    "where": ("({1} if {0}, else {2})", "IF({0},{1},{2})"),
    "bitwise_and": _AND,
    "logical_and": _AND,
    "bitwise_or": _OR,
    "logical_or": _OR,
    "invert": _NOT,
    "logical_not": _NOT,
}
_OPPOSITES = {
    "less": " ≥ ",
    "less_equal": " > ",
    "greater": " ≤ ",
    "greater_equal": " < ",
    "equal": " ≠ ",
    "not_equal": " = ",
}
_MAGNIFYING = frozenset(("subtract", "ceil", "floor", "rint", *_OPPOSITES))
_AGREEMENT, _NIL = 0.005, 1e-12
# A symbol such as l/d must be bracketed like the expression that it looks like.
_COMPOUND = frozenset("/·^+− ")


def figure(value: float, digits: int = 4) -> str:
    """Returns a number to some significant digits, with no exponent in the range of engineering values."""
    if not math.isfinite(value):
        return "?" if math.isnan(value) else "∞" if value > 0 else "-∞"
    return f"{value:.0f}" if 10**digits - 0.5 <= abs(value) < 1e9 else f"{value + 0.0:.{digits}g}"


def in_symbols(expression: Any) -> str:
    return _Writer(lambda step: step.symbol).write(expression)


def in_numbers(expression: Any) -> str:
    digits = digits_needed(expression)
    return _Writer(lambda step: figure(step.number, digits)).write(expression)


def digits_needed(expression: Any) -> int:
    """Returns how many digits the numbers in a formula need, for a reader to find its result from them.

    Four are too few in a small difference of large numbers, and where a condition is only just met.
    """
    if _magnifies_rounding(expression) and math.isfinite(result := number(expression)):
        for digits in range(4, 11):
            with np.errstate(all="ignore"):
                if math.isclose(_from_rounded(expression, digits), result, rel_tol=_AGREEMENT, abs_tol=_NIL):
                    return digits
    return 4


def _magnifies_rounding(value: Any) -> bool:
    if isinstance(value, Step) or not isinstance(value, Value):
        return False
    if value.operation in _MAGNIFYING or (value.operation == "add" and min(map(number, value.operands)) < 0):
        return True
    return any(map(_magnifies_rounding, value.operands))


def _from_rounded(value: Any, digits: int) -> Any:
    if isinstance(value, Step):
        exact = value.number
        return float(figure(exact, digits)) if math.isfinite(exact) else exact
    if not isinstance(value, Value):
        return value if np.size(value) > 1 else number(value)
    operation = value.operation.replace("bitwise", "logical").replace("invert", "logical_not")
    return float(getattr(np, operation)(*(_from_rounded(operand, digits) for operand in value.operands)))


def condition_in_symbols(condition: Any, outcome: bool) -> str:
    """Returns what is true when a condition has this outcome: `d ≤ 200` where `d > 200` is false."""
    operation = condition.operation if isinstance(condition, Value) else ""
    if _CALLS.get(operation) is _NOT:
        return condition_in_symbols(condition.operands[0], not outcome)
    if _CALLS.get(operation) is (_AND if outcome else _OR):
        return " and ".join(condition_in_symbols(operand, outcome) for operand in condition.operands)
    if outcome:
        return in_symbols(condition)
    if _CALLS.get(operation) is _AND:
        return f"({' or '.join(condition_in_symbols(operand, False) for operand in condition.operands)})"
    if operation in _OPPOSITES:
        return _OPPOSITES[operation].join(map(in_symbols, condition.operands))
    return f"not({in_symbols(condition)})"


def for_excel(expression: Any, cell_of: Callable[[Step], str]) -> str:
    """Returns the expression as a number, without its leading `=`, over the cells that hold its steps."""
    return _Writer(cell_of, excel=True).numeric(expression)


def condition_for_excel(condition: Any, outcome: bool, cell_of: Callable[[Step], str]) -> str:
    text = _Writer(cell_of, excel=True).write(condition)
    return text if outcome else f"NOT({text})"


def steps_in(*expressions: Any) -> list[Step]:
    """Returns the steps that these expressions name directly."""
    found: dict[int, Value] = {}
    pending = list(reversed(expressions))
    while pending:
        value = pending.pop()
        if isinstance(value, Value) and id(value) not in found:
            found[id(value)] = value
            if not isinstance(value, Step):
                pending.extend(reversed(value.operands))
    return [value for value in found.values() if isinstance(value, Step)]


@dataclass
class _Writer:
    name: Callable[[Step], str]
    excel: bool = False

    def write(self, value: Any, at_least: int = _LOGIC) -> str:
        text, precedence = self._bare(value)
        return f"({text})" if precedence < at_least else text

    def numeric(self, value: Any, at_least: int = _LOGIC) -> str:
        """Returns the expression as a number.

        Excel ranks TRUE above every number and MIN ignores it, so it becomes 1.
        """
        is_logical = isinstance(value, Value) and np.asarray(plain(value)).dtype == bool
        if self.excel and is_logical and not isinstance(value, Step):
            return f"IF({self.write(value)},1,0)"
        return self.write(value, at_least)

    def _bare(self, value: Any) -> tuple[str, int]:
        if isinstance(value, Step) or not isinstance(value, Value):
            text = self.name(value) if isinstance(value, Step) else self._constant(number(value))
            return text, _LOGIC if text.startswith("-") else _ATOM if _COMPOUND.isdisjoint(text) else _PRODUCT
        operation, operands = value.operation, value.operands
        if operation == "negative":
            return "-" + self.numeric(operands[0], _ATOM), _LOGIC
        if operation == "interp":
            return self._interpolation(*operands), _ATOM
        if operation in _CALLS:
            return _CALLS[operation][self.excel].format(*map(self.write, operands)), _ATOM
        precedence, *signs = _INFIX[operation]
        left = self.numeric(operands[0], precedence + (operation == "power"))
        right = self.numeric(operands[1], precedence + (operation not in ("add", "multiply")))
        text = left + signs[self.excel] + right
        # NumPy continues where Excel stops: at a division by zero, and at a comparison with NaN.
        if self.excel and operation == "divide" and math.isinf(number(value)):
            return f"IF({right}=0,({left})/ABS({left})*{self._constant(INFINITY)},{text})", _ATOM
        if self.excel and precedence == _COMPARISON and any(math.isnan(number(operand)) for operand in operands):
            return f"IFERROR({text},{'TRUE' if operation == 'not_equal' else 'FALSE'})", _ATOM
        return text, precedence

    def _constant(self, value: float) -> str:
        if value == math.pi:
            return "PI()" if self.excel else "π"
        if not self.excel:
            return _as_written(value)
        return "NA()" if math.isnan(value) else repr(max(-INFINITY, min(value, INFINITY))).removesuffix(".0").upper()

    def _interpolation(self, at: Any, xs: Any, ys: Any) -> str:
        x = self.write(at)
        table = [(float(a), float(b)) for a, b in zip(xs, ys, strict=True)]
        if not self.excel:
            return f"interpolate({x}; {', '.join(f'{figure(a)} → {figure(b)}' for a, b in table)})"
        ramps = (
            f"+({(y1 - y0) / (x1 - x0)!r})*(MIN(MAX({x},{x0!r}),{x1!r})-({x0!r}))"
            for (x0, y0), (x1, y1) in pairwise(table)
        )
        return f"({table[0][1]!r}{''.join(ramps)})"


def as_fraction(constant: float) -> tuple[Fraction, bool] | None:
    """Returns a constant as a standard prints it, such as 1/3 or 4π, and whether π is a factor. Otherwise None."""
    if math.isfinite(constant) and float(figure(constant)) != constant and 0.01 < abs(constant) < 100:
        for unit in (1.0, math.pi):
            fraction = Fraction(constant / unit).limit_denominator(12)
            if math.isclose(fraction * unit, constant, rel_tol=1e-14):
                return fraction, unit != 1
    return None


def _as_written(constant: float) -> str:
    if (found := as_fraction(constant)) is None:
        return figure(constant)
    (above, below), has_pi = found[0].as_integer_ratio(), found[1]
    top = {1: "π", -1: "-π"}.get(above, f"{above}·π") if has_pi else above
    return f"{top}/{below}".removesuffix("/1")
