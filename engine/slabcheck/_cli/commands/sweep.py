"""`slabcheck sweep`."""

from typing import Annotated

import typer

from slabcheck._cli.options import Annexes, Codes, DecimalComma, ModelFile, Nominal, Only, Outputs, Skip, Units
from slabcheck._cli.session import console, end, progress_shown

_PICTURES = (".png", ".svg")


def command(
    model_file: ModelFile,
    vary: Annotated[
        list[str], typer.Option(metavar="FIELD=VALUES", help="h=200:300:10, or a list: concrete=C25/30,C30/37.")
    ],
    member: Annotated[str | None, typer.Option(metavar="ID", help="Only this member.")] = None,
    codes: Codes = None,
    annex: Annexes = None,
    only: Only = None,
    skip: Skip = None,
    nominal: Nominal = False,
    units: Units = None,
    outputs: Outputs = None,
    decimal_comma: DecimalComma = False,
) -> None:
    """Vary one input, and show how the utilisation changes.

    It is written as a table (.xlsx, .csv, .json) or a plot (.png, .svg).
    """
    from slabcheck._api import check
    from slabcheck._auditing.printing import print_sweep
    from slabcheck._auditing.sweep import sweep
    from slabcheck._basics.errors import Fault, InputError
    from slabcheck._basics.saving import refuse_unwritable
    from slabcheck._files.reading import read_model
    from slabcheck._reports.table_file import write_table
    from slabcheck._reports.terminal import print_caveats, say
    from slabcheck._running.us_units import system_named

    if len(vary) > 1:
        raise InputError(Fault("is given twice. A sweep varies one input.", field="--vary"))
    for path in outputs or ():
        if path.suffix.lower() not in (".xlsx", ".csv", ".json", *_PICTURES):
            raise InputError(Fault("a sweep is written as .xlsx, .csv, .json, .png or .svg.", file=str(path)))
        refuse_unwritable(path, [model_file, *(annex or ())])
    system = None if units is None else system_named(units.lower())
    with progress_shown():
        model = read_model(model_file)
        model = model if member is None else model.with_only(member)
        results = check(model, codes=codes, annex=annex, only=only, skip=skip, nominal=nominal, units=system)
        swept = sweep(results, vary[0])
    terminal = console()
    print_sweep(terminal, swept)
    print_caveats(terminal, results)
    for path in outputs or ():
        if path.suffix.lower() in _PICTURES:
            from slabcheck._auditing.sweep_plot import write_plot

            write_plot(swept, path)
        else:
            write_table(swept.table, path, decimal_comma=decimal_comma)
        say(terminal, f"Wrote {path}")
    end()
