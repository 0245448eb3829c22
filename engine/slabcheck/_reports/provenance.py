"""What a report must carry for its run to be repeated."""

from typing import Any

from slabcheck._reports.counting import governing_by_file
from slabcheck._running.results import Results
from slabcheck._version import __version__


def provenance(results: Results) -> dict[str, Any]:
    return {
        "slabcheck": __version__,
        "inputs": [
            {"file": model.source.path.name if model.source.path else "", "sha256": model.source.sha256}
            for model in results.models
        ],
        "annexes": annex_files(results),
        "nominal": results.nominal,
        "units": results.units,
        "governing": results.governing,
        "left_out": list(results.left_out),
        "codes": [
            {
                "id": ruleset.id,
                "title": ruleset.title,
                "edition": ruleset.edition,
                "design_code": ruleset.design_code,
                "parameters": ruleset.parameters.model_dump(mode="json"),
            }
            for ruleset in results.rulesets
        ],
    }


def caveats(results: Results) -> list[str]:
    """Returns what a reader must know about the whole run before trusting any figure in it."""
    lines = [*(f"Refused: {fault}" for fault in results.refused), *results.plugin_errors, *results.warnings]
    if by_file := governing_by_file(results):
        lines.append(f"The files differ in the code that counts: {by_file}.")
    if results.nominal:
        lines.append("Nominal run: every partial factor is 1, so these are not design checks.")
    lines += [
        f"{ruleset.id} is a research model, not a design code."
        for ruleset in results.rulesets
        if not ruleset.design_code
    ]
    if results.left_out:
        lines.append(f"Left out on request: {', '.join(results.left_out)}.")
    return lines


def footer(results: Results) -> str:
    """Returns what identifies the run on a loose page."""
    sha256 = results.models[0].source.sha256 if len(results.models) == 1 else ""
    parts = (
        f"slabcheck {__version__}",
        sha256 and f"input {sha256[:12]}",
        "nominal, not a design check" * results.nominal,
    )
    return ", ".join(filter(None, parts))


def facts(results: Results) -> list[tuple[str, str]]:
    """Returns the provenance in words, without the parameters."""
    return [
        ("Program", f"slabcheck {__version__}"),
        *(("Input", described(**source)) for source in provenance(results)["inputs"]),
        *(("Annex", source) for source in annex_files(results)),
        ("Partial factors", "All 1 (--nominal)" if results.nominal else "As in each code"),
        ("Units", "Inch-pound" if results.units == "us" else "SI"),
        ("Governing code", governing_by_file(results) or ", ".join(results.governing) or "None, so every code counts"),
        ("Left out", ", ".join(results.left_out) or "Nothing"),
        *((ruleset.id, f"{ruleset.edition}: {ruleset.title}") for ruleset in results.rulesets),
    ]


def annex_files(results: Results) -> list[str]:
    return list(dict.fromkeys(source for ruleset in results.rulesets for source in ruleset.sources))


def described(file: str, sha256: str) -> str:
    return f"{file or 'Given in Python'}{f', SHA-256 {sha256}' if sha256 else ''}"
