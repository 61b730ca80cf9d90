"""labctl copy."""

from typing import Annotated

import typer

from labctl.cli.options import progress


def copy(
    source: Annotated[str, typer.Argument(metavar="SOURCE", help="A folder of records, or a database URL.")],
    destination: Annotated[str, typer.Argument(metavar="DEST", help="Another. What it holds is kept.")],
) -> None:
    """Copy tests into other records with their hashes intact, and verify them there."""
    from labctl.cli.display.tables import printable
    from labctl.records.store import Store
    from labctl.records.transfer.copying import copy_records

    with Store(source, create=False) as giving, Store(destination) as taking:
        copied = copy_records(giving, taking, progress)
    for problem in copied.problems:
        print(printable(problem.text))
    if copied.tables_left:
        left = ", ".join(copied.tables_left)
        print(f"Not copied, since the destination has its own, or has had these before: {left}.")
    if copied.still_working:
        names = printable(", ".join(copied.still_working))
        print(f"Removed in the source, but still working in the destination: {names}. Remove them there too.")
    print(
        f"Tests verified in {taking.database.name}: {copied.new} new, {copied.extended} brought up to date, "
        f"{copied.present} there already. Problems: {len(copied.problems) or 'none'}."
    )
    raise typer.Exit(1 if copied.problems else 0)
