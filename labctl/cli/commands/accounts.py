"""labctl account, labctl token and labctl pair."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options
from labctl.errors import InputError, NotFoundError

if TYPE_CHECKING:
    from labctl.accounts.roster import Accounts

account = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Who may log in to the console.")
token = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Tokens, for programs such as a LIMS.")

_ROLES = "viewer, operator or approver."
Name = Annotated[str, typer.Argument(help="As it is to stand in the record.")]
Role = Annotated[str, typer.Option(help=_ROLES)]


@account.command("add")
def add_account(name: Name, role: Role = "operator", data: options.Data = None) -> None:
    """Add an account. Its password is asked for, or read from standard input."""
    from labctl.accounts.roster import checked_name, checked_role

    name, role = checked_name(name), checked_role(role)
    with _opened(data) as accounts:
        is_first = not accounts.roster().accounts
        accounts.add(name, role, _new_password())
    print(f"Added {name}, as {role}." + " The console now needs a login." * is_first)


@account.command()
def passwd(name: Name, data: options.Data = None) -> None:
    """Set a new password, and log the account out everywhere."""
    with _opened(data) as accounts:
        accounts.set_password(name, _new_password())
    print(f"{name} has a new password, and is logged out everywhere.")


@account.command("role")
def set_role(
    name: Name, role: Annotated[str, typer.Argument(help=_ROLES)], data: options.Data = None
) -> None:
    """Give an account another role."""
    with _opened(data) as accounts:
        accounts.set_role(name, role)
    print(f"{name} now has the role {role}.")


@account.command("remove")
def remove_account(
    name: Name,
    last: Annotated[bool, typer.Option("--last", help="Even if it is the last account.")] = False,
    data: options.Data = None,
) -> None:
    """Remove an account. Its name stays in the records."""
    with _opened(data) as accounts:
        roster = accounts.roster()
        if roster.account(name) and len(roster.accounts) == 1 and not last:
            raise InputError(
                f"{name} is the last account. Without it the console will need no login once it is "
                "restarted. If you mean that, add --last."
            )
        accounts.remove(name)
    print(f"Removed {name}.")


@account.command("list")
def list_accounts(data: options.Data = None) -> None:
    """List the accounts."""
    with _opened(data) as accounts:
        found = sorted(accounts.roster().accounts.items())
    _show("accounts", ["Name", "Role"], [[each.name, each.role] for _, each in found])


@token.command("add")
def add_token(name: Name, role: Role = "viewer", data: options.Data = None) -> None:
    """Print a new token, once. No token can start the rammer."""
    with _opened(data) as accounts:
        _must_be_locked(accounts)
        print(accounts.add_token(name, role))
    print("Keep it now: it cannot be shown again. Send it as `Authorization: Bearer TOKEN`.", file=sys.stderr)


@token.command("remove")
def remove_token(name: Name, data: options.Data = None) -> None:
    """Revoke a token."""
    with _opened(data) as accounts:
        found = [each for each in accounts.roster().every("token") if each.name == name]
        if not found:
            raise NotFoundError(f"There is no token {name}. `labctl token list` shows them.")
        accounts.revoke(*found)
    print(f"Revoked {name}.")


@token.command("list")
def list_tokens(data: options.Data = None) -> None:
    """List the tokens by name."""
    with _opened(data) as accounts:
        found = accounts.roster().every("token")
    _show("tokens", ["Name", "Role", "Made"], [[each.name, each.role, _when(each.made_s)] for each in found])


def pair(
    station: Annotated[str | None, typer.Argument(help="The station's name.", show_default=False)] = None,
    listing: Annotated[bool, typer.Option("--list", help="List the paired browsers instead.")] = False,
    revoke: Annotated[str | None, typer.Option(metavar="ID", help="End that pairing instead.")] = None,
    data: options.Data = None,
) -> None:
    """Print a one-time code that lets a browser start a station's rammer."""
    from labctl.accounts import pairing_codes
    from labctl.accounts.roster import Accounts

    with options.open_store(data) as store:
        accounts = Accounts(store.database)
        found = [each for each in accounts.roster().every("pairing") if station in (None, each.name)]
        if revoke is not None:
            if not (ended := [each for each in found if each.id == revoke]):
                raise NotFoundError(f"There is no pairing {revoke}. `labctl pair --list` shows them.")
            accounts.revoke(*ended)
            print(f"Revoked {revoke}.")
        elif listing:
            rows = [[each.id, each.name, each.granted_on, _when(each.made_s)] for each in found]
            _show("paired browsers", ["Id", "Station", "Paired by", "When"], rows)
        elif station is None:
            raise InputError("Name the station to pair with, or give --list or --revoke.")
        else:
            _must_be_locked(accounts)
            print(pairing_codes.issue(store.folder, station))
            within = f"within {pairing_codes.LASTS_S // 60} min"
            print(f"Type it into the browser at {station} {within}. It works once.", file=sys.stderr)


@contextmanager
def _opened(data: options.Data) -> Iterator["Accounts"]:
    from labctl.accounts.roster import Accounts

    with options.open_store(data) as store:
        yield Accounts(store.database)


def _must_be_locked(accounts: "Accounts") -> None:
    if not accounts.roster().accounts:
        raise InputError(
            "These records have no accounts, so their console needs neither tokens nor pairing. "
            "`labctl account add` adds one, and --data names other records."
        )


def _new_password() -> str:
    """Never an argument, which other users and the shell's history could read."""
    from labctl.accounts import passwords

    if sys.stdin.isatty():
        typed = typer.prompt("Password", hide_input=True, confirmation_prompt="Again", err=True)
    else:
        typed = sys.stdin.readline().rstrip("\r\n")
    return passwords.hashed(passwords.checked(typed))


def _when(at_s: int) -> str:
    return f"{datetime.fromtimestamp(at_s):%Y-%m-%d %H:%M}"


def _show(what: str, headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    from labctl.cli.display import tables

    tables.out.print(
        tables.table(headings, rows, left=range(len(headings))) if rows else f"There are no {what}."
    )
