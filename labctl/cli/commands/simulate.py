"""labctl simulate."""

import time
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from labctl.cli import options
from labctl.errors import DeviceTrouble, InputError

if TYPE_CHECKING:
    from labctl.simulation.hands import Hands
    from labctl_simulators import Bench

_HEADER = "# Written by `labctl simulate`, and good only while it runs.\n"
_MOST_BLOWS = 999
_HELP = """\
  Enter        put on the pan whatever the test asks for
  auto         do that at every weighing from now on (again: stop doing it)
  mould 4200   put 4200 g on the mould balance; likewise `tins 36.2`
  clear        empty both pans
  look         read both displays, to type what a manual balance shows
  print tins   with --on-print: press that balance's PRINT key
  blows 5      press the machine's own button for 5 blows
  mishaps      list what can be made to go wrong, such as `guard` or `jam`
  quit"""


def simulate(
    soil: options.Soil = "lean-clay",
    seed: options.Seed = 1,
    speed: Annotated[float, typer.Option(min=1, help="1 is real time.")] = 10,
    auto: Annotated[bool, typer.Option("--auto", help="Put each load on its pan unasked.")] = False,
    pty: Annotated[bool, typer.Option("--pty", help="Use pseudo-terminals, not sockets.")] = False,
    protocol: Annotated[
        str, typer.Option(metavar="NAME", help="What both balances speak, or manual.")
    ] = "mt-sics",
    rammer: Annotated[
        Literal["standard", "manual", "example-plc", "example-counter-and-sensor"],
        typer.Option(help="The rammer's register map."),
    ] = "standard",
    rammer_wire: Annotated[
        Literal["tcp", "socket", "pty"] | None,
        typer.Option(help="Modbus TCP, or RTU on a socket or a pty. Left out: tcp, or with --pty a pty."),
    ] = None,
    station: Annotated[Path, typer.Option(metavar="FILE", help="The station file to write.")] = Path(
        "simulated-station.yaml"
    ),
    name: Annotated[str, typer.Option(help="The station's name; give each simulator its own.")] = "simulated",
    data: options.Data = None,
    on_print: Annotated[bool, typer.Option("--on-print", help="The balances send only on PRINT.")] = False,
) -> None:
    """Serve simulated balances and a rammer on real ports."""
    from labctl.simulation.hands import Hands, running_on
    from labctl.simulation.rig import find_soil
    from labctl_simulators import BALANCE_PROTOCOLS, Bench

    ground = find_soil(soil)
    if protocol not in (*BALANCE_PROTOCOLS, "manual"):
        raise InputError(
            f"No simulated balance speaks {protocol!r}. Choose from {', '.join(BALANCE_PROTOCOLS)}, manual."
        )
    if protocol == "manual" and on_print:
        raise InputError("A manual balance has no cable to print on. Leave out --on-print.")
    if rammer == "manual" and rammer_wire:
        raise InputError("A hand rammer has no wire. Leave out --rammer-wire.")
    devices: dict[str, Any] = {
        "wires": "pty" if pty else "socket",
        "protocols": (protocol, protocol),
        "rammer_wire": rammer_wire or ("pty" if pty else "tcp"),
        "watched": rammer.removeprefix("example-") if rammer.startswith("example-") else None,
        "prints": "key" if on_print else None,
        "hand_rammer": rammer == "manual",
    }
    with ExitStack() as stack:
        store = stack.enter_context(options.open_store(data))
        try:
            bench = stack.enter_context(Bench(ground, seed=seed, speed=speed, **devices))
        except OSError as error:
            raise DeviceTrouble(f"The simulated ports cannot be opened: {error}") from None
        _write_station(station, bench.station() | {"name": name})
        hands = Hands(bench, speed, lambda: running_on(store, name))
        stack.enter_context(hands)
        hands.automatic = auto
        known = f" --gs {ground.gs:g} --air-dry-water {ground.air_dry_water_pct:g}"
        known += f" --plastic-limit {ground.plastic_limit_pct:g}" if ground.plastic_limit_pct else ""
        known += options.data_option(data)
        print(
            f"Simulating: {ground.description}, at {speed:g} times real speed. In another terminal, here:\n"
        )
        print(f"  labctl run --station {options.quoted(station)} --sample {ground.name}{known}\n")
        print(f"You answer the steps there, and handle the loads here:\n{_HELP}", flush=True)
        _converse(hands)


def _write_station(path: Path, content: dict[str, Any]) -> None:
    import yaml

    try:
        has_content = path.exists() and path.stat().st_size
        if has_content and not path.read_bytes().startswith(_HEADER.strip().encode()):
            raise InputError(f"{path} is not a simulator's station file, and has been left alone.")
        path.write_text(_HEADER + yaml.safe_dump(content, sort_keys=False), "utf-8")
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None


def _converse(hands: "Hands") -> None:
    try:
        while (words := input("simulate> ").lower().split()) != ["quit"]:
            print(_obey(hands, words), flush=True)
    except EOFError:  # started in the background: serve until told to end
        while True:
            time.sleep(1)


def _obey(hands: "Hands", words: list[str]) -> str:
    from decimal import Decimal, InvalidOperation

    from labctl.simulation import mishaps

    bench = hands.bench
    match words:
        case []:
            return hands.carry()
        case ["auto"]:
            return hands.toggle()
        case ["mould" | "tins" as name, grams]:
            try:
                return hands.place(name, Decimal(grams))
            except (ValueError, InvalidOperation):
                return f"Give a mass in grams, not {grams}."
        case ["clear"]:
            return hands.clear()
        case ["look"]:
            return hands.displays()
        case ["print", "mould" | "tins" as name]:
            try:
                bench.press_print(name)
            except ValueError:
                return "These balances have no PRINT key. Start the simulator with --on-print."
            return f"PRINT was pressed on the {name} balance."
        case ["blows", number]:
            return _press_button(bench, number)
        case ["mishaps"]:
            now = mishaps.active(bench)
            lines = [
                f"{'*' if name in now else ' '} {name:<13}{mishaps.MISHAPS[name].label}"
                for name in mishaps.available(bench)
            ]
            lines.append("* is happening now. Type its name again to undo it; a jam is cleared by labctl.")
            return "\n".join(lines)
        case [name] if name in mishaps.MISHAPS:
            try:
                return mishaps.cause(bench, name)
            except (InputError, OSError) as error:
                return str(error)
    return _HELP


def _press_button(bench: "Bench", number: str) -> str:
    if "rammer" not in bench.devices:
        return "A hand rammer has no button. Each layer gets its blows unasked."
    if not (number.isdecimal() and 1 <= float(number) <= _MOST_BLOWS):
        return f"Give a number of blows from 1 to {_MOST_BLOWS}, not {number}."
    if bench.rammer.strike(int(number)):
        return "An interlock is open, so the rammer stays still. Type `mishaps` to see which."
    return f"Blows to come: {int(number)}."
