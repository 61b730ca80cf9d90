"""A technician who sees only the test's public JSON, and works the bench accordingly."""

import threading
from decimal import Decimal
from typing import Any

from .bench import Bench
from .loads import Json, SheetLoads, SoilLoads, listed_trial
from .models.rammer import GRAVITY_M_S2
from .sheet import Sheet

_WEIGHINGS = {"weigh_mould", "weigh_specimen", "weigh_tin", "weigh_wet_tin", "weigh_dry_tin"}
# At these steps the mould is in use and the rammer at rest, so the test lists all of the trial's blows.
_AT_THE_MOULD = {"add_water", "fill_layer", "trim", "weigh_specimen"}


class Operator:
    """Every method may be called again for the same showing of a step, and showings may be missed."""

    def __init__(self, bench: Bench, *, sheet: Sheet | None = None) -> None:
        self._bench = bench
        self._sheet = SheetLoads(sheet) if sheet else None
        self._loads = self._sheet or SoilLoads(bench)
        self._lock = threading.RLock()
        self._fitted_for: str | None = None
        self._in_mould: tuple[str, int] | None = None
        self._blows_seen = 0

    def follow(self, test: Json) -> None:
        """Keep the bench in step with the test, without touching the pans."""
        step, apparatus = test["step"], test["apparatus"]
        if step is None:
            return
        with self._lock:
            if test["id"] != self._fitted_for:
                self._fitted_for = test["id"]
                self._bench.rammer.fit(float(apparatus["rammer_kg"]))
                self._bench.mould.fit(float(apparatus["volume_cm3"]), float(apparatus["mould_mm"]))
            if step["name"] in _AT_THE_MOULD:
                if (test["id"], step["trial"]) != self._in_mould:
                    self._in_mould = (test["id"], step["trial"])
                    self._fill_mould(listed_trial(test, step["trial"]), apparatus)
                self._blows_seen = self._bench.rammer.blows_struck

    def load_for(self, test: Json) -> tuple[str, float | Decimal] | None:
        """The balance and load that the step asks for. A sheet's masses are `Decimal`, to read exactly."""
        with self._lock:
            self.follow(test)
            step = test["step"]
            if step is None or step["name"] not in _WEIGHINGS:
                return None
            return step["balance"], self._loads.grams(test)

    def act(self, test: Json) -> Any:
        """Do what the step asks. Returns its answer, or None if it needs none."""
        with self._lock:
            step = test["step"]
            if step is None:
                return None
            in_use, grams = self.load_for(test) or (None, 0.0)
            for balance in self._bench.balances.values():
                if in_use is None or balance is not self._bench.balances[in_use]:
                    balance.clear()
            if in_use is not None:
                self._work_pan(in_use, grams, (step.get("pan") or {}).get("state"))
            return None if step["automatic"] else self._answer(test)

    def _work_pan(self, name: str, grams: float | Decimal, state: str | None) -> None:
        balance = self._bench.balances[name]
        if state == "place":
            balance.place(grams)
        elif state in ("clear", "off_zero") or (state == "overload" and balance.load_g != float(grams)):
            balance.clear()
            balance.zero()  # an emptied pan still reads off zero if a tare was left set

    def _answer(self, test: Json) -> Any:
        step = test["step"]
        if step["name"] == "check":
            return "accept"
        if self._sheet and step["name"] == "name_tin":
            return self._sheet.tin_id(test) or step["default"]
        if self._sheet and step["name"] == "next_trial":
            return "continue" if self._sheet.has_more_trials(test) else "finish"
        return step["default"]

    def _fill_mould(self, trial: Json, apparatus: Json) -> None:
        """Start the trial's specimen, allowing for blows that it had before it was first seen.

        Those that this rammer struck count as they really fell. The rest fell before the bench was made,
        or before another test borrowed it, and are taken from the record.
        """
        drops_mm = [
            float(drop_mm or apparatus["drop_mm"])
            for layer in trial.get("layers", [])
            for drop_mm in [*(layer["drops_mm"] or []), *[None] * layer["blows"]][: layer["blows"]]
        ]
        struck_here = min(len(drops_mm), self._bench.rammer.blows_struck - self._blows_seen)
        earlier_m = sum(drops_mm[: len(drops_mm) - struck_here]) / 1000
        self._bench.mould.fill(
            blows_ago=struck_here, earlier_work_j=float(apparatus["rammer_kg"]) * GRAVITY_M_S2 * earlier_m
        )
