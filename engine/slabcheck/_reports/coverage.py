"""What was not covered, in a few lines to show beside a verdict."""

from slabcheck._reports.counting import codes_that_count
from slabcheck._running.coverage import NotCovered
from slabcheck._running.results import Results


def in_words(item: NotCovered) -> str:
    remark = "; ".join(filter(None, (item.clause, item.remedy and f"to check this, {item.remedy}")))
    return item.text + f" ({remark})" * bool(remark)


def not_covered_lines(results: Results, every_code: bool = False) -> list[str]:
    """Returns one line for what the codes that count have in common, and one line for the rest of each code."""
    counting = codes_that_count(results)
    by_code: dict[str, dict[tuple[str, str], NotCovered]] = {}
    for item in results.not_covered:
        if every_code or item.code in counting:
            by_code.setdefault(item.code, {})[item.text, item.remedy] = item
    lists = list(by_code.values())
    shared = [key for key in lists[0] if all(key in one for one in lists)] if len(lists) > 1 else []
    # A clause belongs to one code.
    lines = {", ".join(by_code): [lists[0][key]._replace(clause="") for key in shared]}
    lines |= {code: [item for key, item in own.items() if key not in shared] for code, own in by_code.items()}
    lead = "Also not covered" if shared else "Not covered"
    return [
        f"{lead if number else 'Not covered'} under {codes}: {'; '.join(map(in_words, items))}."
        for number, (codes, items) in enumerate(lines.items())
        if items
    ]
