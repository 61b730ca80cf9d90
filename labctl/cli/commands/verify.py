"""labctl verify."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options

if TYPE_CHECKING:
    from labctl.records.verifying import PrintedHash, Verification


def verify(
    test: Annotated[
        str | None, typer.Argument(metavar="[TEST]", help="One test; otherwise all.", show_default=False)
    ] = None,
    printed: Annotated[
        str | None,
        typer.Option("--hash", metavar="H", help="A report's hash, or its first 12 or more digits."),
    ] = None,
    as_json: options.AsJson = False,
    data: options.Data = None,
) -> None:
    """Check that the records are as they were written."""
    from labctl.records import verifying

    with options.open_store(data, create=False) as store:
        verification = verifying.verify(store, test, printed, options.progress)
    if as_json:
        options.print_json(asdict(verification))
    else:
        if verification.hash:
            _tell_hash(verification.hash)
        tell(verification)
    raise typer.Exit(0 if verification.ok else 1)


def tell(verification: "Verification") -> None:
    from labctl.cli.display.tables import printable

    for problem in verification.problems:
        print(printable(problem.text))
    others = f", {_counted(verification.records, 'other record')}" * bool(verification.records)
    checked = f"{_counted(verification.tests, 'test')}{others} and {_counted(verification.events, 'event')}"
    outcome = "all sound" if verification.ok else _counted(len(verification.problems), "problem")
    print(f"Checked {checked}: {outcome}.")


def _counted(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"


def _tell_hash(found: "PrintedHash") -> None:
    from labctl.cli.display.tables import printable
    from labctl.records.kinds.base import noun_for

    noun = noun_for(found.test)
    name = f"sample {found.sample}" if noun == "test" else found.sample
    first, *since = (f"  {e.seq}  {e.at}  {e.text}" for e in (found.event, *found.since))
    lines = [
        f"That is the hash of event {found.event.seq} of {noun} {found.test} ({name}):",
        first,
        "It is still the last event." if found.is_last else "It is no longer the last event. Since then:",
        *since,
    ]
    print("\n".join(map(printable, lines)))
