"""Tins into the oven and out of it, at the usual time or at any other."""

from datetime import datetime

from ...loads import Json
from ..truth.ledger import Held
from ..truth.things import hours_between
from .corrections import Corrections
from .pans import Pans
from .person import Person, said

DRY_H = 16


class Oven:
    def __init__(self, me: Person, pans: Pans, corrections: Corrections) -> None:
        self._me, self._pans, self._corrections = me, pans, corrections

    def put_in(self, test: Json) -> None:
        for held in self._filled(test):
            held.tin.put_in_oven(self._me.place.time())

    def put_back(self, test: Json) -> None:
        """Those that were taken out, and are not to be weighed now after all."""
        for held in self._filled(test):
            if held.tin.first_in_oven:
                held.tin.put_in_oven(self._me.place.time())

    def put_in_early(self, test: Json) -> None:
        """And say so: at once, or when it is remembered."""
        me, now = self._me, self._me.place.time()
        self._pans.lift_all()
        if not me.sees(test["step"]):
            return
        self.put_in(test)
        if not me.slips("does not say that the tins are in the oven", 2):
            listed = (held.tin for held in self._filled(test) if held.listed["id"] in test["tins_on_bench"])
            hours = min(hours_between(tin.first_in_oven or now, now) for tin in listed)
            me.does("puts tins in the oven early", "put_tins_in_oven", test["id"], int(10 * hours) / 10)

    def open(self, test: Json) -> None:
        left_in = (said(test["step"], "oven.left_in") or {}).get("tins", "").split(", ")
        if self._me.answer(test["step"], True):
            for held in self._filled(test):
                if held.listed["id"] not in left_in:
                    held.tin.take_out(self._me.place.time())

    def scan_a_tin(self) -> bool:
        """Any that is dry, of whichever test. False if there is none."""
        me, now = self._me, self._me.place.time()
        rows = me.place.oven()
        dry = [row for row in rows if hours_between(datetime.fromisoformat(row["since"]), now) > DRY_H + 0.1]
        if rows and not dry and me.slips("takes a tin out too soon", 0.5):
            dry = list(rows)
        if not dry:
            return False
        row = me.random.choice(dry)
        tins = (tin for at, tin in me.truth.tins.items() if at[:2] == (row["sample"], row["trial"]))
        tin = next((tin for tin in tins if tin.is_in_use and tin.named == row["tin"]), None)
        if tin and tin.number != row["tin"]:
            self._corrections.renumber(row["test"], row["sample"], row["trial"], tin)
        doing = me.place.step().get("name")
        when = "with the bench free" if not doing else "in a layer" if doing == "compact" else "at a pause"
        me.does(f"scans a dry tin {when}", "scan", tin.number if tin else row["tin"])
        return True

    def _filled(self, test: Json) -> list[Held]:
        return [held for held in self._me.truth.tins_of(test) if held.counts and held.listed["tin_wet_g"]]
