"""The model as it was understood, with its plans; and its loads and their combinations."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from slabcheck._reports.inputs import Content, Record, headers_of, input_tables
from slabcheck._reports.page.floors import Drawings
from slabcheck._reports.pdf.blocks import Block, cell, figure, heading, left_out, paragraph, table, wide_table
from slabcheck._reports.pdf.sketches import sketches
from slabcheck._reports.pictures import DrawnFloor
from slabcheck._reports.summary import some_of
from slabcheck._running.results import Results
from slabcheck.model import KINDS
from slabcheck.model.member import Member
from slabcheck.model.slab import Slab

MAXIMUM_FLOORS = 12
_MAXIMUM_MEMBERS = 200
_MAXIMUM_ROWS = 400
_KEYS = ("file", "plan", "id", "member")
_PAIRS_IN_A_LINE = 3
_IN_EACH_RESULT = (
    "Each result states its governing combination, and the arrangement of the imposed load. A code without factors for "
    "service has 1 here; its calculation of deflection states the share of the imposed load that is sustained."
)


def inputs(results: Results, floors: Sequence[DrawnFloor]) -> Iterator[Block]:
    yield paragraph("The model as it was understood, with its defaults. The names are those of its fields.", "lead")
    for floor in floors[:MAXIMUM_FLOORS]:
        from slabcheck._reports.pdf.dimensions import dimensioned_plan

        caption = f"{floor.member}: plan, with dimensions in {results.display.unit('m')}"
        yield figure(dimensioned_plan(floor.drawing, results.display), caption)
    yield from sketches(_members(results), results.display)
    for name, records in input_tables(results, _MAXIMUM_MEMBERS).items():
        yield heading(name.replace("one_way", "one-way").replace("_", " ").replace(".", ": ").capitalize(), 2)
        records = _with_corners_joined(records)
        total = len(records) if "." in name else sum(len(getattr(model, name)) for model in results.models)
        yield from _listed(records[:_MAXIMUM_ROWS], "." not in name)
        yield from left_out(min(len(records), _MAXIMUM_ROWS), total, "rows")


def _members(results: Results) -> dict[str, Member]:
    leads = [f"{label}: " for label in results.labels] or [""]
    return {lead + one.id: one for lead, model in zip(leads, results.models, strict=True) for one in model.members()}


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
        cells = [one for name in shared for one in (cell(name, "label"), _text(first[name]))]
        cells += [""] * (-len(cells) % (2 * _PAIRS_IN_A_LINE))
        if len(records) > 1:
            yield paragraph("The same for all:", "lead")
        yield table([], [cells], [1.5, 1] * _PAIRS_IN_A_LINE)
    if rest := sorted((name for name in headers if name not in shared), key=lambda name: name not in _KEYS):
        rows = [[_text(one.get(name)) for name in rest] for one in records]
        yield from wide_table(rest, rows, max(sum(name in _KEYS for name in rest), 1))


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
    yield from _combinations(results, list(members.values()))
    methods = [
        [code, "; ".join(f"{method} ({some_of(names)})" for method, names in by_method.items())]
        for code in results.codes
        if (by_method := _methods(code, floors[:MAXIMUM_FLOORS], drawings))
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


def _combinations(results: Results, members: Sequence[Member]) -> Iterator[Block]:
    """Returns the factors for each category of use and consequence class in the model."""
    uses = {
        (part.category or member.category, member.consequence_class, getattr(member, "uniform_own_share", None))
        for member in members
        for part in (member, *getattr(member, "zones", ()))
    }
    rows: dict[tuple[str, ...], None] = {}
    for ruleset in results.rulesets:
        for category, consequence, share in sorted(uses, key=str):
            loading = ruleset.loading(category, consequence, share)
            factors = (f"{one:.4g}" for one in (loading.gamma_G_favourable, loading.psi_1, loading.psi_2))
            ultimate = "; ".join(one.name for one in loading.ultimate)
            rows[ruleset.id, f"{category}, {consequence}", ultimate, *factors] = None
    headers = ["Code", "Category, class", "Ultimate combinations", "Favourable G", "Frequent Q", "Quasi-permanent Q"]
    yield table(headers, rows, [0, 0, 1, 0, 0, 0])
    yield paragraph(_IN_EACH_RESULT, "small")


def _methods(code: str, floors: Sequence[DrawnFloor], drawings: Drawings) -> dict[str, list[str]]:
    by_method = defaultdict(list)
    for floor in floors:
        if drawing := drawings.of(floor.member, code):
            by_method[drawing.method].append(floor.member)
    return by_method
