"""labctl serve."""

import os
import sys
import threading
import warnings
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from labctl.cli import options
from labctl.records.database.places import local_folder


def serve(
    station: Annotated[
        list[Path] | None,
        typer.Option("--station", metavar="FILE", help="A station file. Give one for each station."),
    ] = None,
    simulate: Annotated[bool, typer.Option("--simulate", help="Add a simulated station.")] = False,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8720,
    names: Annotated[
        list[str] | None,
        typer.Option("--name", help="A name by which others reach this computer; otherwise its own."),
    ] = None,
    tls_cert: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A PEM certificate, for HTTPS.")
    ] = None,
    tls_key: Annotated[Path | None, typer.Option(metavar="FILE", help="Its private key.")] = None,
    behind_proxy: Annotated[bool, typer.Option("--behind-proxy", help="A proxy provides TLS.")] = False,
    plain_http: Annotated[
        bool, typer.Option("--plain-http", help="Accept that passwords cross the network unencrypted.")
    ] = False,
    soil: options.Soil = "lean-clay",
    seed: options.Seed = 1,
    speed: Annotated[float, typer.Option(min=1, help="Of the simulation; 1 is real time.")] = 20,
    check_weights: Annotated[
        bool, typer.Option("--check-weights", help="The simulated station asks for daily check weights.")
    ] = False,
    data: options.Data = None,
) -> None:
    """Serve the browser console and the HTTP API. With no station file, it offers to set one up."""
    # FastAPI hides this harmless warning with `catch_warnings` while it builds a route, which any other
    # thread that is importing a library can undo. So it is hidden here, before there are other threads.
    warnings.filterwarnings("ignore", "The '\\w+' attribute with value .* was provided to the `Field")

    from labctl.accounts.roster import Accounts
    from labctl.cli.page import open_when_ready
    from labctl.console import server
    from labctl.console.access.reach import Reach
    from labctl.console.app import create_app
    from labctl.console.settings.drafts import Draft
    from labctl.console.settings.station_files import StationFiles
    from labctl.records.clock import Clock
    from labctl.records.database.failures import explained
    from labctl.simulation.panel import open_panel
    from labctl.simulation.rig import find_soil
    from labctl.station.laboratory import Laboratory
    from labctl.station.settings.station_file import must_be_apart

    server.tune_interpreter()
    reach = Reach(host, tuple(names or ()), tls_cert, tls_key, behind_proxy, plain_http)
    paths = list(station or ())
    if not paths and not simulate:
        usual = Path(name) if (name := os.environ.get("LABCTL_STATION")) else None
        paths = list(filter(None, [options.station_file(usual, data)]))
    drafts = [Draft.read(path) for path in paths]
    must_be_apart([draft.settings for draft in drafts])
    if simulate and not paths and data is None:
        data = str(local_folder(None) / "simulated")
    with ExitStack() as stack:
        store, clock = stack.enter_context(options.open_store(data)), Clock()
        reach.check(
            has_accounts=bool(Accounts(store.database).roster().accounts), records=store.database.name
        )
        listener = stack.enter_context(server.listen(host, port))
        laboratory = Laboratory([], store, clock)
        new = None if paths or simulate else store.folder / options.STATION_FILE
        if new:
            with explained(f"The folder {store.folder} cannot be made"):
                store.folder.mkdir(parents=True, exist_ok=True)  # records on a server have not made it
        files = stack.enter_context(StationFiles(laboratory, drafts, new))
        panels = []
        if simulate:
            own_clock = Clock() if paths else clock  # a simulated night must not dry real tins
            panel = open_panel(
                store,
                own_clock,
                find_soil(soil),
                name="simulated",
                seed=seed,
                speed=speed,
                check_weights=check_weights,
            )
            panels.append(stack.enter_context(panel))
            laboratory.put(panels[0].station)
        app = create_app(laboratory, panels, reach, files)
        url = reach.url(listener.getsockname()[1])
        print(f"labctl is at {url} (Ctrl+C ends it)", flush=True)
        print(f"Records: {store.database.name}", flush=True)
        if new:
            print("There is no station yet. Open that address in a browser to set one up.", flush=True)
            if _is_at_a_desktop():
                threading.Thread(target=open_when_ready, args=(url,), daemon=True).start()
        server.run(app, listener)


def _is_at_a_desktop() -> bool:
    """Otherwise the browser would be one that takes over the terminal, or nobody would be there."""
    has_windows = sys.platform in ("win32", "darwin") or os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY"}
    return bool(has_windows) and sys.stdout is not None and sys.stdout.isatty()
