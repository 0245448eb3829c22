"""`slabcheck import`."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, echo

from slabcheck._cli.session import progress_shown

if TYPE_CHECKING:
    from slabcheck._files.importing.plan_document import PlanDocument

_NOUNS = {"one_way": "one-way slab"}


def command(
    file: Annotated[
        Path, Argument(help="A DXF drawing, a SAF or ETABS file, another program's table, or a model to convert.")
    ],
    output: Annotated[
        Path | None,
        Option("--output", "-o", metavar="FILE", help="The model to write: .xlsx, .yaml or .json [FILE-model.xlsx]."),
    ] = None,
    mapping: Annotated[
        Path | None,
        Option("--map", "--mapping", metavar="FILE", help="A file that names a drawing's layers or a table's columns."),
    ] = None,
    reader: Annotated[
        str | None, Option("--from", metavar="NAME", help="The reader to use, such as etabs-model.")
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace the output if it exists.")] = False,
) -> None:
    """Import a drawing or another program's export, or convert a model.

    A drawing also gives a picture of what was read. A model converts between a workbook, YAML and JSON.
    """
    from slabcheck._basics.safe_text import visible
    from slabcheck._files.importing import imported
    from slabcheck._files.importing.plan_document import PlanDocument
    from slabcheck._files.writing import refuse_model_path, write_model
    from slabcheck._files.writing.layout import lacking
    from slabcheck._reports.summary import counted
    from slabcheck.model import KINDS, Model

    output = output or file.parent / f"{file.stem}-model.xlsx"
    refuse_model_path(output, filter(None, (file, mapping)), replace=force)
    with progress_shown():
        model, notes = imported(file, reader, mapping)
        unfinished = not isinstance(model, Model)
        if isinstance(model, PlanDocument):
            _write_with_picture(model, output, force)
        else:
            write_model(model, output, notes if unfinished else (), unfinished=unfinished)
    for note in notes:
        echo(f"Note: {visible(note)}")
    if isinstance(model, PlanDocument):
        _show_plans(model)
    for kind in KINDS:
        if not isinstance(model, Model) and (members := model.get(kind)):
            counts = Counter(name for member in members for name in lacking(kind, member))
            names = ", ".join(name + f" ({count})" * (count < len(members)) for name, count in counts.items())
            echo(
                f"{counted(len(members), _NOUNS.get(kind, kind.removesuffix('s')))}."
                + f" Still to fill in: {names}." * bool(names)
            )
    echo(f"Wrote {visible(str(output))}")
    if isinstance(model, PlanDocument):
        picture = visible(str(output.with_suffix(".png")))
        echo(f"Wrote {picture}. Compare it with the {model.source} before you check the model.")


def _write_with_picture(document: "PlanDocument", output: Path, force: bool) -> None:
    """Write both files, or neither."""
    from slabcheck._basics.errors import Fault, InputError
    from slabcheck._basics.saving import whole_file
    from slabcheck._files.importing.plan_picture import draw_plans
    from slabcheck._files.writing import write_model

    picture = output.with_suffix(".png")
    if picture.exists() and not force:
        message = "already exists. Choose another name for the model, or add --force to replace its picture."
        raise InputError(Fault(message, file=str(picture)))
    with whole_file(picture) as scratch:
        draw_plans(
            document["plans"], scratch, document.left_out, document.background, document.unresolved, document.display
        )
        write_model(document, output, document.warnings, unfinished=True)


def _show_plans(document: "PlanDocument") -> None:
    from slabcheck._basics.safe_text import visible
    from slabcheck._files.importing.plan_summary import plan_summary

    if document.mapping:
        echo("\nThe layers were guessed. Copy these lines to a mapping file, complete it, and give it with --map:\n")
        echo("\n".join(map(visible, document.mapping)) + "\n")
    for plan in document["plans"]:
        echo(f"Plan {visible(plan['id'])}: {plan_summary(plan, document.display)}.")
