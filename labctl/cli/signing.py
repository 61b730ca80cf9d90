"""labctl amend, approve and reject."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options

if TYPE_CHECKING:
    from labctl.procedure.events import Event
    from labctl.procedure.state import State

Who = Annotated[str, typer.Option("--by", "--who", help="Your name. It goes on the record.")]
Why = Annotated[str, typer.Option(help="Why. It goes on the record.")]


def amend(
    test: options.TestName,
    field: Annotated[
        str,
        typer.Argument(
            help="tin_g, tin_wet_g, tin_dry_g, mould_g, mould_soil_g, left_out, volume_cm3, gs, sample, "
            "or another heading field."
        ),
    ],
    value: Annotated[str, typer.Argument(help="The right value.")],
    by: Who,
    reason: Why,
    trial: Annotated[int | None, typer.Option(help="The trial's number.")] = None,
    tin: Annotated[str | None, typer.Option(help="The tin's number.")] = None,
    data: options.Data = None,
) -> None:
    """Correct a value. The original stays in view."""
    from labctl.procedure import signing

    record(test, data, lambda state: signing.amend(state, field, value, by, reason, trial, tin))


def approve(
    test: options.TestName,
    by: Who,
    remark: Annotated[str | None, typer.Option(help="For the report.")] = None,
    data: options.Data = None,
) -> None:
    """Approve a complete test, and so fix its result."""
    from labctl.procedure import signing

    record(test, data, lambda state: signing.approve(state, by, remark))


def reject(test: options.TestName, by: Who, reason: Why, data: options.Data = None) -> None:
    """Reject a test, or withdraw its approval."""
    from labctl.procedure import signing

    record(test, data, lambda state: signing.reject(state, by, reason))


def record(test: str, data: str | None, decide: "Callable[[State], Sequence[Event]]") -> None:
    from labctl.records.clock import Clock
    from labctl.records.history import history

    with options.open_store(data) as store:
        state = store.change(store.find(test), decide, Clock().now())
        print(history(store, state.id)[-1]["text"])
    print(
        f"Test {state.id} is {state.status}" + f", as revision {state.revision}" * (state.revision > 1) + "."
    )
