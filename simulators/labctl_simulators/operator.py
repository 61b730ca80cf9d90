"""A technician who sees only the test's public JSON, and works the bench accordingly."""

import threading
import time
from decimal import Decimal
from typing import Any

from .bench import Bench
from .loads import WATER_C, Json, SheetLoads, SoilLoads, job_load_g, listed_trial
from .models.rammer import GRAVITY_M_S2
from .sheet import Sheet

_WEIGHINGS = {"weigh_mould", "weigh_specimen", "weigh_tin", "weigh_wet_tin", "weigh_dry_tin"}
# At these steps the mould is in use and the rammer at rest, so the test lists all of the trial's blows.
_AT_THE_MOULD = {"add_water", "take_portion", "fill_layer", "trim", "weigh_specimen"}
# These may be of one test while another is under the rammer.
_AT_THE_PANS_ONLY = {"weigh_dry_tin", "check", "clear_pan"}
_PATIENCE_S = 2


class Operator:
    """Every method may be called again for the same showing of a step, and showings may be missed.

    In place of a test, it takes an errand, or a job on the equipment.
    """

    def __init__(self, bench: Bench, *, sheet: Sheet | None = None) -> None:
        self._bench = bench
        self._sheet = SheetLoads(sheet) if sheet else None
        self._loads = self._sheet or SoilLoads(bench)
        self._lock = threading.RLock()
        self._fitted_for: object = None
        self._in_mould: tuple[str, int] | None = None
        self._blows_seen = self._blows_in_mould = 0
        self._pressed_for: str | None = None
        self._printed_for = ("", 0.0)
        self._last_tin: str | None = None  # of a job
        self._layer_began: dict[tuple[str, int, int], int] = {}

    def follow(self, test: Json) -> None:
        """Keep the bench in step with the test, and give any blows that no command gives. Leaves the pans."""
        step, apparatus = test["step"], test.get("apparatus")
        if step is None or apparatus is None or step["name"] in _AT_THE_PANS_ONLY:
            return
        with self._lock:
            wanted = (test["id"], apparatus["rammer_kg"], apparatus["drop_mm"], apparatus["mould_mm"])
            if wanted != self._fitted_for:
                self._fitted_for = wanted
                self._bench.rammer.fit(float(apparatus["rammer_kg"]), float(apparatus["drop_mm"]))
                self._bench.mould.fit(float(apparatus["volume_cm3"]), float(apparatus["mould_mm"]))
            by_hand = apparatus.get("rammer") == "manual"
            if step["name"] in _AT_THE_MOULD or (by_hand and step["name"] == "compact"):
                trial = listed_trial(test, step["trial"])
                if (test["id"], step["trial"]) != self._in_mould:
                    self._in_mould = (test["id"], step["trial"])
                    self._fill_mould(trial, apparatus)
                if by_hand:
                    self._ram_by_hand(len(trial.get("layers", [])) * apparatus["blows"])
                self._blows_seen = self._bench.rammer.blows_struck
            elif apparatus.get("rammer") == "watched":
                self._work_button(test)

    def load_for(self, test: Json) -> tuple[str, float | Decimal] | None:
        """The balance and load that the step asks for. A sheet's masses are `Decimal`, to read exactly."""
        with self._lock:
            self.follow(test)
            step = test["step"]
            if step and "task" in test and step["balance"]:
                self._last_tin = step["tin"]
                return step["balance"], job_load_g(self._bench, test)
            if step is None or step["name"] not in _WEIGHINGS:
                return None
            return step["balance"], self._loads.grams(test)

    def act(self, test: Json) -> Any:
        """Do what the step asks. Returns its answer, or None if it needs none.

        At a manual balance, the answer is the weight to type.
        """
        with self._lock:
            step = test["step"]
            if step is None:
                return None
            if step["name"] in ("recover", "fill_layer"):
                self._bench.rammer.mend()
            in_use, grams = self.load_for(test) or (None, 0.0)
            for balance in self._bench.balances.values():
                if in_use is None or balance is not self._bench.balances[in_use]:
                    balance.clear()
            if in_use is not None and step.get("taken"):
                return self._weigh_unwatched(step, grams)
            if in_use is not None:
                self._work_pan(in_use, grams, (step.get("pan") or {}).get("state"))
            return None if step["automatic"] else self._answer(test)

    def _ram_by_hand(self, blows_in_all: int) -> None:
        """This also makes up for a layer that was answered before it was seen."""
        self._bench.rammer.ram_by_hand(blows_in_all - self._blows_in_mould)
        self._blows_in_mould = max(self._blows_in_mould, blows_in_all)

    def _work_button(self, test: Json) -> None:
        step, rammer = test["step"], self._bench.rammer
        if step["name"] == "recover" and step["default"] == "redo_trial":
            self._layer_began.clear()  # the record has lost count, and from here on only its count matters
        if step["name"] != "compact" or step["id"] == self._pressed_for:
            return
        layers = listed_trial(test, step["trial"])["layers"]
        listed = layers[-1]["blows"] if layers else 0
        # The record lags behind a machine that went on striking while the program was away.
        now = rammer.snapshot()
        began = self._layer_began.setdefault(
            (test["id"], step["trial"], len(layers)), now.blows_struck - listed
        )
        given = max(listed, now.blows_struck - began) + now.blows_due
        rammer.clear_fault()  # at the machine's own panel, since nothing can be written to it
        if rammer.strike(max(test["apparatus"]["blows"] - given, 0)) is None:
            self._pressed_for = step["id"]

    def _work_pan(self, name: str, grams: float | Decimal, state: str | None) -> None:
        balance = self._bench.balances[name]
        if state == "place":
            balance.place(grams)
        elif state in ("clear", "off_zero") or (state == "overload" and balance.load_g != float(grams)):
            balance.clear()
            balance.zero()  # an emptied pan still reads off zero if a tare was left set

    def _weigh_unwatched(self, step: Json, grams: float | Decimal) -> str | None:
        """Wait for the display; then read it, or press PRINT, and again if nothing comes of that."""
        balance = self._bench.balances[step["balance"]]
        balance.place(grams)
        give_up = time.monotonic() + _PATIENCE_S
        while (shown_g := balance.steady_g()) is None:
            if time.monotonic() > give_up:
                return None
            time.sleep(0.002)
        if step["taken"] == "by_eye":
            return f"{shown_g:f}"
        if self._printed_for[0] != step["id"] or time.monotonic() - self._printed_for[1] > _PATIENCE_S:
            self._printed_for = (step["id"], time.monotonic())
            self._bench.press_print(step["balance"])
        return None

    def _answer(self, test: Json) -> Any:
        step = test["step"]
        if step["name"] == "check":
            return "accept"
        if step["name"] in ("read_tin", "temperature"):
            return self._last_tin if step["name"] == "read_tin" else WATER_C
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
        self._blows_in_mould = len(drops_mm)
        struck_here = min(len(drops_mm), self._bench.rammer.blows_struck - self._blows_seen)
        earlier_m = sum(drops_mm[: len(drops_mm) - struck_here]) / 1000
        self._bench.mould.fill(
            blows_ago=struck_here, earlier_work_j=float(apparatus["rammer_kg"]) * GRAVITY_M_S2 * earlier_m
        )
