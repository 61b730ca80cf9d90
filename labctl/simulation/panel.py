"""A simulated station that a person tries out, with a panel for what hands would do."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal

from labctl.errors import InputError
from labctl.procedure.results.view import Json
from labctl.records.clock import Clock
from labctl.records.store import Store
from labctl.simulation import mishaps
from labctl.simulation.hands import Hands
from labctl.simulation.rig import CHECK_WEIGHTS, NIGHT_H, on_screen, plan_for, settings_for
from labctl.station.station import Station
from labctl_simulators import Bench, Soil

_FASTEST_STATION = 10  # the bench may be faster; the station's polling need not be


@dataclass
class Panel:
    station: Station
    hands: Hands
    clock: Clock

    def view(self) -> Json:
        bench = self.hands.bench
        active = mishaps.active(bench)
        return {
            "automatic": self.hands.automatic,
            "soil": bench.soil.description,
            "plan": plan_for(bench.soil).model_dump(include={"gs", "air_dry_water_pct", "plastic_limit_pct"}),
            "mishaps": [
                {"name": name, "label": mishaps.MISHAPS[name].label, "active": name in active}
                for name in mishaps.available(bench)
            ],
        }

    def do(self, action: str, balance: str | None = None, grams: Decimal | None = None) -> str:
        if action == "night":
            self.clock.skip(NIGHT_H)
            return f"{NIGHT_H} hours have passed."
        if action == "place":
            if balance is None or grams is None:
                raise InputError("Say which balance, and how many grams.")
            return self.hands.place(balance, grams)
        by_hand = {"carry": self.hands.carry, "clear": self.hands.clear, "auto": self.hands.toggle}
        return by_hand[action]() if action in by_hand else mishaps.cause(self.hands.bench, action)


@contextmanager
def open_panel(
    store: Store, clock: Clock, soil: Soil, *, name: str, seed: int, speed: float, check_weights: bool = False
) -> Iterator[Panel]:
    with Bench(soil, seed=seed, speed=speed, blow_count=_last_count(store, name)) as bench:
        balances = bench.station()["balances"]
        for role in balances if check_weights else ():
            balances[role]["check"] = CHECK_WEIGHTS[role]
        pace = min(speed / 4, _FASTEST_STATION) if speed > 4 else 1
        settings = settings_for(bench, pace, name=name, balances=balances)
        with (
            Station(settings, store, clock) as station,
            Hands(bench, speed, lambda: on_screen(station.snapshot), look_s=0.05) as hands,
        ):
            hands.automatic = True
            yield Panel(station, hands, clock)


def _last_count(store: Store, name: str) -> int | None:
    """A real rammer keeps its counter while the computer is off."""
    for row in store.summaries(statuses=("paused",)):
        trial = store.load(row.id).open_trial if row.station == name else None
        if trial and trial.counter is not None:
            return trial.counter
    return None
