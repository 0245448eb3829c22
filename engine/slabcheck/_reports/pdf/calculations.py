"""The governing calculation of each main check, with the other codes' results at the same place."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from slabcheck._basics.progress import track
from slabcheck._basics.safe_text import visible
from slabcheck._basics.status import Status
from slabcheck._reports.counting import is_counting
from slabcheck._reports.page import mathml
from slabcheck._reports.page.deflected import deflected_of, deflected_svg
from slabcheck._reports.page.floors import Drawings
from slabcheck._reports.page.matrix import as_shown
from slabcheck._reports.pdf.blocks import Block, figure, heading, paragraph, result_cell, table, where
from slabcheck._reports.pictures import standalone
from slabcheck._reports.summary import main_checks
from slabcheck._reports.working import FOR_NOTE, WITHOUT_EFFECT, working
from slabcheck._running.calculation import Calculation
from slabcheck._running.measures import measured
from slabcheck._running.results import Results
from slabcheck._running.us_calculation import CONVERTED, in_shown_units
from slabcheck.formula.recording import Origin, Step
from slabcheck.formula.writing import in_numbers, in_symbols
from slabcheck.geometry.drawing import PerimeterDrawing

_MAXIMUM_FAILURES = 6


def calculations(results: Results, ranked: pd.DataFrame, drawings: Drawings) -> Iterator[Block]:
    counting = is_counting(results)[ranked.index]
    chosen = _main_rows(ranked[counting])
    if more := results.maximum_calculations:
        rows = ranked[ranked["demand"].notna() | ranked["resistance"].notna()]
        order = rows[[]].assign(compared=~counting, again=rows.duplicated(["member", "check", "code"])).drop(chosen)
        chosen += order.sort_values(["compared", "again"], kind="stable").index[:more].tolist()
    if chosen:
        lead = "Each main check is worked out where it governs, and so is the check with the highest utilisation."
        yield paragraph(" ".join([lead, *[CONVERTED] * results.display.is_us]), "lead")
    for result in track(as_shown(results, ranked.loc[chosen]).to_dict("records"), "Typesetting"):
        yield from _calculation(results, result, drawings)
        yield from _compared(results, result)


def _main_rows(ranked: pd.DataFrame) -> list[int]:
    """Returns the worst row of each main check, of checks that fail, and of all."""
    rows = ranked[ranked["demand"].notna()]
    rows = rows[rows["status"].isin([Status.PASS, Status.FAIL, Status.NOT_CHECKED])]
    # A calculation with a verdict says more than one that stopped.
    rows = rows.sort_values("status", key=lambda status: status == Status.NOT_CHECKED, kind="stable")
    worst = rows.drop_duplicates("check")
    row_of = {check: row for row, check in worst["check"].items()}
    failing = worst.index[worst["status"] == Status.FAIL][:_MAXIMUM_FAILURES]
    highest = measured(worst[worst["status"] != Status.NOT_CHECKED]).nlargest(1).index
    main = main_checks(row_of)
    if "punching" in main and "punching-outer" in row_of:
        # With punching reinforcement, the check `punching` is only a third of the proof.
        after = main.index("punching") + 1
        main[after:after] = [check for check in ("punching-max", "punching-outer") if check in row_of]
    return list(dict.fromkeys([*map(row_of.get, main), *failing, *highest]))  # type: ignore[list-item]


def _calculation(results: Results, result: Mapping[Any, Any], drawings: Drawings) -> Iterator[Block]:
    original = results.calculation(result["row"])
    calculation = in_shown_units(original, results.details["unit"].iloc[result["row"]], results.display)
    given, steps, sides, without_effect, for_note = working(calculation)
    yield heading(f"{result['check']}: {where(result, 'member', 'location')}", 2)
    combination = f" Combination: {result['combination']}." * bool(result["combination"])
    yield paragraph(f"{where(result, 'code', 'clause')}. Basis: {result['basis']}.{combination}", "lead")
    yield from _figures(results, result, original, drawings)
    if given:
        yield {"kind": "given", "steps": [_step(step) for step in sorted(given, key=lambda step: step.origin.value)]}
    yield {"kind": "steps", "steps": list(map(_step, steps))}
    yield {"kind": "steps", "steps": [_equation(name, side, result["unit"]) for name, side in sides.items()]}
    ratio = f"Utilisation {result['demand']} / {result['resistance']} = " * bool(result["utilisation"])
    yield paragraph(f"{ratio}{result['outcome']}", "banner", result["tone"])
    if result["note"]:
        yield paragraph(result["note"])
    if for_note:
        yield heading(FOR_NOTE, 3)
        yield {"kind": "steps", "steps": list(map(_step, for_note))}
    if without_effect:
        yield {"kind": "values", "text": WITHOUT_EFFECT, "steps": list(map(_step, without_effect))}


def _figures(
    results: Results, result: Mapping[Any, Any], calculation: Calculation, drawings: Drawings
) -> Iterator[Block]:
    display = results.display
    if deflected := deflected_of(calculation):
        caption = f"{deflected.shape.title}, along the span through {display.text(deflected.shape.place)}"
        yield figure(standalone(deflected_svg(*deflected, display)), caption, 0.7)
    elif result["resistance"] and isinstance(perimeter := calculation.exhibits.get("perimeter"), PerimeterDrawing):
        from slabcheck._reports.page.perimeters import perimeter_plan

        floor = drawings.of(result["member"], result["code"])
        plan = perimeter_plan([perimeter], [(result, 0)], floor, result["location"], display)
        yield figure(standalone(plan), "The control perimeter", 0.45)


def _step(step: Step) -> Block:
    about = {"title": visible(step.title), "clause": visible(step.clause), "symbol": _xml(mathml.symbol(step.symbol))}
    if step.origin is Origin.FORMULA:
        return _equation("", step.operands[0], step.unit, step) | about
    remark = "from the analysis, or iterated" if step.origin is Origin.FIXED else ""
    return _equation("", step.number, step.unit) | about | {"remark": remark}


def _equation(name: str, expression: Any, unit: str, value: Any = None) -> Block:
    # A form that is wider than the page is set as plain text, which can be broken anywhere.
    plain = {mathml.in_symbols(expression): in_symbols, mathml.in_numbers(expression): in_numbers}
    return {
        "title": "",
        "clause": "",
        "remark": "",
        "symbol": _xml(f"<math><mtext>{name}</mtext></math>"),
        "forms": [[_xml(form), visible(plain[form](expression))] for form in mathml.forms(expression)],
        "value": _xml(mathml.result(expression if value is None else value)),
        "unit": visible(unit),
    }


def _xml(terms: str) -> str:
    return f"<terms>{terms}</terms>"


def _compared(results: Results, result: Mapping[Any, Any]) -> Iterator[Block]:
    details = results.details
    same_check = details[(details["member"] == result["member"]) & (details["check"] == result["check"])]
    rows = same_check[same_check["location"] == result["location"]]
    if len(rows) > 1:
        lines = [
            [
                one["code"],
                one["clause"],
                f"{one['demand']} {one['unit']}" if one["demand"] else "",
                f"{one['resistance']} {one['unit']}" if one["resistance"] else "",
                result_cell(one),
            ]
            for one in as_shown(results, rows).to_dict("records")
        ]
        headers = ["At the same place", "Clause", "Demand", "Resistance", "Result"]
        yield table(headers, lines, [1.1, 1.7, 1, 1, 1.2]) | {"whole": True}
