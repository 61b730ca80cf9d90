"""The technician notices slips, sooner or later, and puts them right."""

from ...loads import Json
from ..truth.ledger import Held
from ..truth.things import Tin
from .person import Person

_NOTICES = 0.1  # at any one step
_GLARING_TIMES = 1.5


class Corrections:
    def __init__(self, me: Person) -> None:
        self._me, self._truth = me, me.truth

    def make_one(self, test: Json) -> bool:
        """False if there is nothing to put right, or it goes unnoticed."""
        if test["step"]["name"] == "trim" and self._me.slips("tries to change the method too late", 0.2):
            other = "is2720-7" if test["method"] != "is2720-7" else "is2720-8"
            return self._amend("changes the method", test["id"], test["sample"], "method", other)
        tins = (held for held in self._truth.tins_of(test) if held.counts)
        return self._details(test) or self._water(test) or any(self._tin(test, held) for held in tins)

    def renumber(self, test_id: str, sample: str, trial: int, tin: Tin) -> bool:
        where = {"trial": trial, "tin": tin.named}
        return self._amend("corrects a tin's number", test_id, sample, "tin", tin.number, **where)

    def mould(self, test: Json) -> bool:
        """The screen says that the empty mould's weight may be why no specimen will do."""
        load = self._truth.load(test, "weigh_mould", None, None)
        if self._truth.is_right(test["mould_g"], load):
            return False
        grams, trial = f"{self._truth.grams[load]:.0f}", test["step"]["trial"]
        return self._amend(
            "corrects the empty mould", test["id"], test["sample"], "mould_g", grams, trial=trial
        )

    def _details(self, test: Json) -> bool:
        """Those that the ramming or the water depend on are noticed before the first layer."""
        meant, is_last_chance = self._truth.meant[test["sample"]], test["step"]["name"] == "fill_layer"
        for field, value in list(meant.items()):
            if test[field] == value or (field == "method" and not test["may_change_method"]):
                del meant[field]
            elif self._me.chooses(_NOTICES) or (is_last_chance and field in ("method", "air_dry_water_pct")):
                what = "changes the method" if field == "method" else "corrects the sample's details"
                self._amend(what, test["id"], test["sample"], field, value)
                return True
        return False

    def _water(self, test: Json) -> bool:
        """A small slip is found only while its soil is in hand."""
        for where, recorded_g, water in self._truth.waters_of(test):
            less_g, more_g = sorted((recorded_g, water.grams))
            is_in_hand = where.get("trial") in (None, test["trial_in_hand"])
            if less_g < more_g and (
                more_g > _GLARING_TIMES * less_g or (is_in_hand and self._me.chooses(_NOTICES))
            ):
                self._amend("corrects the water", test["id"], test["sample"], "water_g", water.grams, **where)
                return True
        return False

    def _tin(self, test: Json, held: Held) -> bool:
        me, step, tin, number = self._me, test["step"], held.tin, held.trial["number"]
        where = {"trial": number, "tin": held.listed["id"]}
        is_in_hand = (step["trial"], step["tin"]) == (number, tin.named)
        is_carried = step["name"] in ("name_tin", "next_trial") and step["trial"] == number
        if (is_carried or (is_in_hand and step["balance"])) and tin.was_filled and tin.is_in_use:
            tin.is_spoilt |= me.slips("spills a tin", 0.15)
        if tin.is_spoilt:
            self._amend("leaves out a tin", test["id"], test["sample"], "tin_left_out", "yes", **where)
            if me.sees(step):  # it was refused
                me.give_up(test, number)
            return True
        chance = {"weigh_dry_tin": 1, "check": 0.6}.get(step["name"], _NOTICES) if is_in_hand else 0
        if tin.named == tin.number or not me.chooses(chance):
            return False
        if not self.renumber(test["id"], test["sample"], number, tin):
            tin.is_spoilt = me.sees(step)
        elif (
            held.listed["registered"]
            and tin.number not in self._truth.equipment.registered
            and me.chooses(0.5)
        ):
            where["tin"] = tin.number
            self._amend("corrects a tare", test["id"], test["sample"], "tin_g", f"{tin.empty_g:.2f}", **where)
        return True

    def _amend(
        self, what: str, test_id: str, sample: str, field: str, value: object, **where: object
    ) -> bool:
        if is_taken := self._me.does(what, "amend", test_id, field, str(value), **where):
            self._truth.corrected[sample].append((field, value))
        return is_taken
