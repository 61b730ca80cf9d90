"""labctl amend, approve and reject."""

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options
from labctl.errors import ConflictError, InputError

if TYPE_CHECKING:
    from labctl.procedure.state_machine.events import Event
    from labctl.procedure.state_machine.state import State
    from labctl.records.store import Store

Who = Annotated[str, typer.Option("--by", "--who", help="Your name. It goes on the record.")]
Why = Annotated[str, typer.Option(help="Why. It goes on the record.")]
Seq = Annotated[
    int | None, typer.Option(help="Only if the test still ends at this event, as `show` gave it.")
]
Hash = Annotated[
    str | None, typer.Option("--hash", help="Only if the test is still as on the report with this last hash.")
]
Yes = Annotated[bool, typer.Option("--yes", help="At a terminal, do not show the test and ask first.")]
Decision = Callable[["State"], Sequence["Event"]]


def amend(
    test: options.TestName,
    field: Annotated[
        str,
        typer.Argument(
            help="tin_g, tin_wet_g, tin_dry_g, mould_g, mould_soil_g, left_out, volume_cm3, water_g, "
            "tin (its number), tin_left_out, gs, sample, or another heading field."
        ),
    ],
    value: Annotated[str, typer.Argument(help="The right value.")],
    by: Who,
    reason: Why,
    trial: Annotated[int | None, typer.Option(help="The trial's number.")] = None,
    tin: Annotated[str | None, typer.Option(help="The tin's number.")] = None,
    portion: Annotated[str | None, typer.Option(help="The letter of a portion that is waiting.")] = None,
    data: options.Data = None,
) -> None:
    """Correct a value. The original stays in view."""
    from labctl.procedure import amending
    from labctl.station.surroundings import surroundings

    correction = amending.Correction(field, value, by, reason, trial, tin, portion)
    with options.open_store(data) as store:
        _record(
            store, store.find(test), lambda s: amending.amend(s, *correction, around=surroundings(store, s))
        )


def approve(
    test: options.TestName,
    by: Who,
    remark: Annotated[str | None, typer.Option(help="For the report.")] = None,
    seq: Seq = None,
    printed: Hash = None,
    yes: Yes = False,
    data: options.Data = None,
) -> None:
    """Approve a complete test, and so fix its result."""
    from labctl.procedure import signing

    with options.open_store(data) as store:
        question = None if yes else "Approve this result?"
        _sign(store, store.find(test), lambda s: signing.approve(s, by, remark), seq, printed, question)


def reject(
    test: options.TestName,
    by: Who,
    reason: Why,
    seq: Seq = None,
    printed: Hash = None,
    yes: Yes = False,
    data: options.Data = None,
) -> None:
    """Reject a test, or withdraw its approval."""
    from labctl.procedure import signing

    with options.open_store(data) as store:
        question = None if yes else "Reject this test?"
        _sign(store, store.find(test), lambda s: signing.reject(s, by, reason), seq, printed, question)


def record(test: str, data: str | None, decide: Decision) -> None:
    with options.open_store(data) as store:
        _record(store, store.find(test), decide)


def _sign(
    store: "Store", test_id: str, decide: Decision, seq: int | None, printed: str | None, question: str | None
) -> None:
    """Signs the test as it was seen: at `seq`, on a printed report, or else as it is shown now."""
    from labctl.cli.display import record_tables, tables
    from labctl.procedure import signing
    from labctl.procedure.results.view import view

    seen = store.load_unattended(test_id)
    signing.must_be_as_seen(seen, seq)
    if printed is not None:
        signing.must_be_as_seen(seen, _seq_of(store, test_id, printed))
    decide(seen)  # a refusal needs no question
    if question and seq is None and printed is None and sys.stdin.isatty() and sys.stdout.isatty():
        tables.out.print(record_tables.whole_test(view(seen)))
        if not typer.confirm(question):
            raise ConflictError(f"Test {test_id} was left as it is.")

    def if_unchanged(state: "State") -> Sequence["Event"]:
        signing.must_be_as_seen(state, seen.seq)
        return decide(state)

    _record(store, test_id, if_unchanged)


def _seq_of(store: "Store", test_id: str, printed: str) -> int:
    from labctl.records.verifying import verify

    verification = verify(store, test_id, printed)
    if verification.hash is None:
        raise InputError(verification.problems[0].text)
    return verification.hash.event.seq


def _record(store: "Store", test_id: str, decide: Decision) -> None:
    from labctl.cli.display.tables import printable
    from labctl.procedure.results import outcome
    from labctl.procedure.results.departures import findings
    from labctl.records.clock import Clock
    from labctl.reports.charts.curve import verdict

    state = store.change(test_id, decide, Clock().now())
    print(store.history(test_id)[state.seq - 1].text)
    result = outcome.result(state) if state.stage == "complete" else None
    if result:
        print(f"{verdict(result)}.")
    for finding in result.findings if result else findings(state):
        if finding.severity != "info":
            print(printable(f"{finding.severity.capitalize()}: {finding.text}"))
    print(
        f"Test {test_id} is {state.status}" + f", as revision {state.revision}" * (state.revision > 1) + "."
    )
