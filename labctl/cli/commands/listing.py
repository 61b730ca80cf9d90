"""labctl list."""

from dataclasses import asdict
from typing import Annotated

import typer

from labctl.cli import options
from labctl.errors import InputError

_STATUSES = ("running", "paused", "drying", "complete", "approved", "abandoned")


def list_tests(
    search: Annotated[str, typer.Argument(help="Words to look for.", show_default=False)] = "",
    status: Annotated[list[str] | None, typer.Option(help=f"{', '.join(_STATUSES)}.")] = None,
    limit: Annotated[int, typer.Option(min=1, max=10**9, help="The most to show.")] = 50,
    as_json: options.AsJson = False,
    data: options.Data = None,
) -> None:
    """List the tests, newest first."""
    from labctl.cli.display import tables

    if set(status or ()) - set(_STATUSES):
        raise InputError(f"--status: expected one of {', '.join(_STATUSES)}.")
    with options.open_store(data) as store:
        found = store.summaries(statuses=status or (), search=search, limit=limit)
    if as_json:
        options.print_json(list(map(asdict, found)))
        return
    if not found:
        print(f"No tests found in {store.database.name}.")
        return
    rows = [[t.id, t.sample, t.method, t.status + " (simulated)" * t.simulated, t.mdd, t.omc] for t in found]
    listing = tables.table(["Test", "Sample", "Method", "Status", "MDD", "OMC"], rows, left=range(4))
    listing.columns[0].no_wrap = True
    tables.out.print(listing)
    if len(found) == limit:
        tables.err.print(f"These are the newest {limit}. --limit shows more.")
