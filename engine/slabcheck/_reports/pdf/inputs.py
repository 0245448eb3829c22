"""The model as it was understood, with its plans; and its loads and their combinations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from slabcheck._reports.inputs import Content, Record, headers_of, input_tables
from slabcheck._reports.page.floors import Drawings
from slabcheck._reports.pdf.blocks import Block, Cell, cell, figure, heading, left_out, paragraph, table, wide_table
from slabcheck._reports.pdf.sketches import sketches
from slabcheck._reports.pictures import DrawnFloor
from slabcheck._reports.storeys import Repeats
from slabcheck._reports.summary import some_of
from slabcheck._running.results import Results
from slabcheck.methods import OneWayMethod, SpanCoefficients
from slabcheck.model import KINDS, OneWay, Panel
from slabcheck.model.member import Member
from slabcheck.model.slab import Slab
from slabcheck.rules import RuleSet

MAXIMUM_FLOORS = 12
_MAXIMUM_MEMBERS = 200
_MAXIMUM_ROWS = 400
_KEYS = ("file", "plan", "id", "member")
_PAIRS_IN_A_LINE = 3
_SHORT_TEXT = 30  # characters
_PATTERNS = {
    "every": "every arrangement of spans",
    "alternate-adjacent": "alternate spans, two adjacent spans and all spans",
}
_IN_EACH_RESULT = (
    "Each result states its governing combination. A code without factors for service has 1 here; "
    "its calculation of deflection states the share of the imposed load that is sustained."
)


def inputs(results: Results, floors: Sequence[DrawnFloor], repeats: Repeats) -> Iterator[Block]:
    yield paragraph("The model as it was understood, with its defaults. The names are those of its fields.", "lead")
    for floor in floors[:MAXIMUM_FLOORS]:
        from slabcheck._reports.pdf.dimensions import dimensioned_plan

        caption = f"{floor.name}: plan, with dimensions in {results.display.unit('m')}"
        yield figure(dimensioned_plan(floor.drawing, results.display), caption)
    yield from left_out(MAXIMUM_FLOORS, len(floors), "floors, the worst ones,")
    yield from sketches(_members(results), results.display)
    for name, records in input_tables(results, _MAXIMUM_MEMBERS, repeats.members).items():
        yield heading(name.replace("one_way", "one-way").replace("_", " ").replace(".", ": ").capitalize(), 2)
        records = _with_corners_joined(records)
        total = len(records) if "." in name else sum(len(getattr(model, name)) for model in results.models)
        yield from _listed(records[:_MAXIMUM_ROWS], "." not in name)
        yield from left_out(min(len(records), _MAXIMUM_ROWS), total, "rows")


def _members(results: Results) -> dict[str, Member]:
    return {lead + one.id: one for lead, model in results.labelled_models for one in model.members()}


def _with_corners_joined(records: Sequence[Record]) -> list[Record]:
    """Returns one record for each outline, in place of one for each corner."""
    joined: list[Record] = []
    for record in records:
        if "corner" not in record:
            joined.append(record)
            continue
        x, y = axes = [name for name in record if name[:3] in ("x [", "y [")]
        header, corner = f"outline {x[2:]}", f"({_text(record[x])},\N{NO-BREAK SPACE}{_text(record[y])})"
        if record["corner"] == 1:
            joined.append({name: record[name] for name in record if name not in ("corner", *axes)} | {header: corner})
        else:
            joined[-1][header] = f"{joined[-1][header]}, {corner}"
    return joined


def _listed(records: Sequence[Record], are_members: bool) -> Iterator[Block]:
    """Returns a table. What all members share is said once, above it."""
    headers, first = headers_of(records), records[0]
    shared = [name for name in headers if are_members and all(one.get(name) == first.get(name) for one in records)]
    if len(records) > 1:
        shared = [name for name in shared if name not in _KEYS]
    if shared:
        texts = {name: _text(first[name]) for name in shared}
        long = [name for name in shared if len(texts[name]) > _SHORT_TEXT]
        cells = [one for name in shared if name not in long for one in (_label(name), texts[name])]
        cells += [""] * (-len(cells) % (2 * _PAIRS_IN_A_LINE))
        cells += [one for name in long for one in (_label(name), cell(texts[name], span=2 * _PAIRS_IN_A_LINE - 1))]
        if len(records) > 1:
            yield paragraph("The same for all:", "lead")
        yield table([], [cells], [1.5, 1] * _PAIRS_IN_A_LINE)
    if rest := sorted((name for name in headers if name not in shared), key=lambda name: name not in _KEYS):
        rows = [[_text(one.get(name)) for name in rest] for one in records]
        yield from wide_table(rest, rows, max(sum(name in _KEYS for name in rest), 1))


def _label(name: str) -> Cell:
    return cell(name.replace(".", ". "), "label")


def _text(value: Content) -> str:
    if isinstance(value, float):
        # Site coordinates need all their digits; a converted size does not.
        return f"{round(value, 3):.12g}" if abs(value) >= 10 else f"{value:.4g}"
    return "" if value is None else str(value)


def loads(results: Results, floors: Sequence[DrawnFloor], drawings: Drawings) -> Iterator[Block]:
    members = _members(results)
    slabs = {name: one for name, one in members.items() if isinstance(one, Slab)}
    if slabs:
        yield _slab_loads(results, dict(list(slabs.items())[:_MAXIMUM_MEMBERS]))
        yield from left_out(_MAXIMUM_MEMBERS, len(slabs), "members")
    typed_in = [kind for kind, member in KINDS.items() if not issubclass(member, Slab)]
    if given := [kind for kind in typed_in if any(getattr(model, kind) for model in results.models)]:
        yield paragraph(
            f"The forces of the {' and '.join(given)} are given in the input, and include the slab's own weight. "
            "Characteristic values (G and Q) are combined as below. Every code uses design values (Ed) unchanged."
        )
    yield from _combinations(results, members)
    methods = [
        [ruleset.id, "; ".join(f"{method} ({some_of(names)})" for method, names in by_method.items())]
        for ruleset in results.rulesets
        if (by_method := _methods(ruleset, _run_under(ruleset, results, slabs), floors[:MAXIMUM_FLOORS], drawings))
    ]
    if methods:
        yield table(["Code", "Method of analysis"], methods, [1, 5])


def _slab_loads(results: Results, slabs: dict[str, Slab]) -> Block:
    display, rows = results.display, []
    for name, slab in slabs.items():
        figures = (slab.own_weight, slab.finishes, slab.permanent, slab.imposed)
        local = [kind for kind in ("zones", "panel_loads", "line_loads", "point_loads") if getattr(slab, kind, ())]
        others = ", ".join([*local, *(["lateral"] if getattr(slab, "lateral", None) else [])])
        shown = [f"{display.number(value, 'kN/m²'):.4g} {display.unit('kN/m²')}" for value in figures]
        rows.append([name, *shown, slab.category, others.replace("_", " ") or "–"])
    headers = ["Member", "Own weight", "Finishes", "Permanent G", "Imposed Q", "Category", "Also in the input"]
    return table(headers, rows, [1, 0, 0, 0, 0, 0, 1])


def _run_under(ruleset: RuleSet, results: Results, members: Mapping[str, Member]) -> Mapping[str, Member]:
    """Returns the members that this code checks. Each file of a run has its own codes."""
    if len(results.models) == 1:
        return members
    names = set(results.details["member"][results.details["code"] == ruleset.id].unique())
    return {name: one for name, one in members.items() if name in names}


def _combinations(results: Results, members: Mapping[str, Member]) -> Iterator[Block]:
    """Returns the factors for each category of use and consequence class in the model."""
    rows: dict[tuple[str, ...], None] = {}
    uses_of = {
        name: [
            (part.category or member.category, member.consequence_class, getattr(member, "uniform_own_share", None))
            for part in (member, *getattr(member, "zones", ()))
        ]
        for name, member in members.items()
    }
    for ruleset in results.rulesets:
        uses = {use for name in _run_under(ruleset, results, members) for use in uses_of[name]}
        for category, consequence, share in sorted(uses, key=str):
            loading = ruleset.loading(category, consequence, share)
            factors = (f"{one:.4g}" for one in (loading.gamma_G_favourable, loading.psi_1, loading.psi_2))
            ultimate = "; ".join(one.name for one in loading.ultimate)
            rows[ruleset.id, f"{category}, {consequence}", ultimate, *factors] = None
    headers = ["Code", "Category, class", "Ultimate combinations", "Favourable G", "Frequent Q", "Quasi-permanent Q"]
    yield table(headers, rows, [0, 0, 1, 0, 0, 0])
    yield paragraph(_IN_EACH_RESULT, "small")


def _methods(
    ruleset: RuleSet, slabs: Mapping[str, Member], floors: Sequence[DrawnFloor], drawings: Drawings
) -> dict[str, list[str]]:
    by_method = defaultdict(list)
    for floor in floors:
        if drawing := drawings.of(floor.member, ruleset.id):
            by_method[drawing.method].append(floor.name)
    method = ruleset.method(OneWayMethod) or OneWayMethod()
    for name, slab in slabs.items():
        if isinstance(slab, OneWay):
            by_method[_one_way_method(slab, method, ruleset)].append(name)
        elif isinstance(slab, Panel):
            by_method["as the note of each calculation of bending or shear says"].append(name)
    return by_method


def _one_way_method(slab: OneWay, method: OneWayMethod, ruleset: RuleSet) -> str:
    with ruleset.in_force():
        found = method.coefficients(slab) if slab.analysis == "coefficients" and method.coefficients else None
    if isinstance(found, SpanCoefficients):
        return f"the moment coefficients of {found.clause}"
    redistributed = f", {slab.redistribution:g} % redistribution" if slab.redistribution else ""
    return f"elastic beam{redistributed}, imposed load on {_PATTERNS[method.patterns(ruleset.parameters)]}"
