"""labctl autostart, and the command that it installs."""

import os
import sys
import threading
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from labctl.cli import options
from labctl.errors import InputError
from labctl.records.database.places import is_url, local_folder, shown

if TYPE_CHECKING:
    from labctl.cli.startup.saved import Startup
    from labctl.console.access.reach import Reach

_AS_SERVE = "As for `labctl serve`."


def autostart(
    remove: Annotated[bool, typer.Option("--remove", help="Start with the computer no more.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only show what would be changed.")] = False,
    full_screen: Annotated[bool, typer.Option("--full-screen", help="For a bench's own screen.")] = False,
    data: options.Data = None,
    station: Annotated[list[Path] | None, typer.Option(metavar="FILE", help=_AS_SERVE)] = None,
    port: Annotated[int, typer.Option(min=1, max=65535, help=_AS_SERVE)] = 8720,
    host: Annotated[str, typer.Option(help=_AS_SERVE)] = "127.0.0.1",
    names: Annotated[list[str] | None, typer.Option("--name", help=_AS_SERVE)] = None,
    tls_cert: Annotated[Path | None, typer.Option(metavar="FILE", help=_AS_SERVE)] = None,
    tls_key: Annotated[Path | None, typer.Option(metavar="FILE", help=_AS_SERVE)] = None,
    behind_proxy: Annotated[bool, typer.Option("--behind-proxy", help=_AS_SERVE)] = False,
    plain_http: Annotated[bool, typer.Option("--plain-http", help=_AS_SERVE)] = False,
) -> None:
    """Make labctl start with this computer, and open its page."""
    from labctl.cli.startup.changes import deleting
    from labctl.cli.startup.saved import saved_file
    from labctl.console.access.reach import Reach

    if sys.platform == "win32":
        from labctl.cli.startup import windows as system
    else:
        from labctl.cli.startup import linux as system

        if os.geteuid() == 0 and os.environ.get("SUDO_USER", "root") != "root":
            raise InputError("Run it without sudo: labctl is to start as you, with your records and desktop.")
    if remove:
        changes = [*system.removing(), *deleting(saved_file())]
        outcome = f"labctl {'will no longer' if changes else 'was not set to'} start with this computer."
    else:
        reach = Reach(host, tuple(names or ()), tls_cert, tls_key, behind_proxy, plain_http)
        startup = _checked(data, station, reach, port, full_screen)
        changes = [startup.saving(), *system.installing()]
        outcome = f"{system.WHEN} It will be at {startup.url}. Restart the computer to try it."
    for change in changes:
        print(change.text, flush=True)
        try:
            if not dry_run:
                change.make()
        except OSError as error:
            raise InputError(f"That could not be done: {error}.") from None
    print("Nothing was changed." if dry_run else outcome)


def _checked(
    data: str | None, stations: list[Path] | None, reach: "Reach", port: int, full_screen: bool
) -> "Startup":
    """What `labctl serve` would do here and now. What it would refuse is refused while someone is looking."""
    from labctl.accounts.roster import Accounts
    from labctl.cli.startup.saved import Startup
    from labctl.station.settings.station_file import load_settings, must_be_apart

    place = data if data and is_url(data) else str(local_folder(data).absolute())
    if not stations:
        usual = Path(name) if (name := os.environ.get("LABCTL_STATION")) else None
        stations = [found] if (found := options.station_file(usual, data)) else []
    must_be_apart([load_settings(path) for path in stations])
    if stations == [local_folder(data) / options.STATION_FILE]:
        stations = []  # serve looks there by itself, and offers set-up if it has gone
    has_accounts = False
    if reach.is_shared:
        with options.open_store(place, create=False) as store:
            has_accounts = bool(Accounts(store.database).roster().accounts)
    reach.check(has_accounts=has_accounts, records=shown(place))
    files = [("station", path) for path in stations] + [
        ("tls-cert", reach.tls_cert),
        ("tls-key", reach.tls_key),
    ]
    arguments = [f"--host={reach.host}", f"--port={port}", *(f"--name={name}" for name in reach.given_names)]
    arguments += [f"--{option}={path.absolute()}" for option, path in files if path]
    arguments += ["--behind-proxy"] * reach.behind_proxy + ["--plain-http"] * reach.plain_http
    return Startup(data=place, arguments=arguments, url=reach.url(port), full_screen=full_screen)


def autostarted(
    server_only: Annotated[bool, typer.Option("--server-only")] = False,
    page_only: Annotated[bool, typer.Option("--page-only")] = False,
) -> None:
    """What the computer runs when it starts. Installed entries name it, so its name and flags must last."""
    from labctl.cli.page import open_when_ready
    from labctl.cli.startup import running
    from labctl.cli.startup.saved import Startup

    startup = Startup.load()

    def open_page() -> None:
        open_when_ready(startup.url, full_screen=startup.full_screen)

    if server_only:
        running.become_server(startup)
    elif page_only:
        open_page()
    else:
        threading.Thread(target=open_page, name="Page opener", daemon=True).start()
        running.keep_serving(startup)
