"""`slabcheck diff`."""

from pathlib import Path
from typing import Annotated

import typer

from slabcheck._cli.options import Annexes, Codes, DecimalComma, Nominal, Only, Outputs, Skip, Units
from slabcheck._cli.session import console, progress_shown


def command(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A model, or results saved as .json, .csv or .xlsx.")],
    new: Annotated[
        Path, typer.Argument(metavar="NEW", help=("A second model or saved results, to compare with the first."))
    ],
    codes: Codes = None,
    annex: Annexes = None,
    only: Only = None,
    skip: Skip = None,
    nominal: Nominal = False,
    units: Units = None,
    outputs: Outputs = None,
    decimal_comma: DecimalComma = False,
) -> None:
    """List new failures, resolved failures and the largest changes.

    Exits with 1 if there is a new failure, and with 3 if something is no longer checked.
    """
    from slabcheck._auditing.diff import diff
    from slabcheck._auditing.printing import print_difference
    from slabcheck._reports.table_file import refuse_table_path, write_table
    from slabcheck._reports.terminal import say
    from slabcheck._running.us_units import system_named

    for path in outputs or ():
        refuse_table_path(path, [old, new, *(annex or ())])
    system = None if units is None else system_named(units.lower())
    with progress_shown():
        difference = diff(old, new, codes, annex=annex, only=only, skip=skip, nominal=nominal, units=system)
    terminal = console()
    print_difference(terminal, difference)
    for path in outputs or ():
        write_table(difference.table, path, decimal_comma=decimal_comma)
        say(terminal, f"Wrote {path}")
    raise typer.Exit(difference.exit_status)
