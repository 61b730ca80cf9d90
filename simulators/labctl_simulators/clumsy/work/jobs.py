"""The technician's jobs on the equipment: a batch of tins, a check weight, water in a mould."""

from itertools import count

from ...loads import GLASS_PLATE_G, WATER_C, WATER_G_CM3, Json, job_load_g
from ..truth import limits
from ..truth.things import Load
from .pans import Pans
from .person import Person, mistyped

_DIRT_DIVISIONS = 20


class Jobs:
    def __init__(self, me: Person, pans: Pans) -> None:
        self._me, self._pans, self._truth, self._equipment = me, pans, me.truth, me.truth.equipment
        self._numbers = count(1)
        self._last: dict[str, Load] = {}  # by job, the last tin put on
        self._skipped: set[str] = set()  # the jobs whose run is a tin out of step
        self._swapped: dict[str, dict[str, str]] = {}  # by job: the tin that lies in another's place
        self.to_name: list[str] = []  # for a batch that is no run

    def work(self, job: Json) -> None:
        me, step = self._me, job["step"]
        if me.slips("pauses a job", 0.1):
            me.place.do("pause_job", job["id"])
        elif step["balance"]:
            self._weigh(job)
        elif step["name"] == "check":
            self._check(job)
        else:
            if step["name"] in ("clear_pan", "use_volume") or not me.slips("leaves a load on the pan", 3):
                self._pans.lift_all()
            if me.sees(step):
                getattr(self, f"_{step['name']}")(job, step)

    def _weigh(self, job: Json) -> None:
        me, step, equipment = self._me, job["step"], self._equipment
        name = f"weigh_check_{step['balance']}" if job["task"] == "check" else step["name"]
        load = Load(job["id"], name, next(self._numbers), step["tin"] and self._tin_in_hand(job))
        if load.tin:
            self._truth.grams[load], self._last[job["id"]] = equipment.tin_g(load.tin), load
            equipment.empties[step["tin"]].append(load)
        elif job["mould"]:
            mould = equipment.moulds[job["mould"]["mould"]]
            water_g = mould.volume_cm3 * WATER_G_CM3 * (name == "weigh_full_mould")
            self._truth.grams[load] = mould.mass_g + GLASS_PLATE_G + water_g
            equipment.measurings[mould.id].append(load)
        else:
            dirt_g = _DIRT_DIVISIONS * self._truth.division_g(load) * me.slips("takes a dirty check weight")
            self._truth.grams[load] = job_load_g(me.bench, job) + dirt_g
        equipment.job_loads[job["id"], step["name"], step["tin"]] = load
        if not self._pans.is_down(step, load):
            self._pans.weigh(job, load)
        if step["tin"] in self._swapped.get(job["id"], ()) and job["id"] not in self._skipped:
            self._truth.unseen[load] = limits.SWAPPED_TINS

    def _tin_in_hand(self, job: Json) -> str:
        name, swapped = str(job["step"]["tin"]), self._swapped.setdefault(job["id"], {})
        if job["step"]["choices"] and not swapped and job["id"] not in self._skipped:
            if self._me.slips("skips a tin of a run", 0.15):
                self._skipped.add(job["id"])
            elif self._me.slips("swaps two tins of a run", 0.05):
                swapped |= {name: _after(name), _after(name): name}
        return _after(name) if job["id"] in self._skipped else swapped.get(name, name)

    def _check(self, job: Json) -> None:
        me, step, named = self._me, job["step"], job["last_weight"]
        load = self._equipment.job_loads[job["id"], named["step"], named["tin"]]
        is_right = self._truth.is_right(float(named["text"].split()[0]), load)
        if me.slips("accepts without looking", 0.5):
            self._truth.accepted.add(load)
            me.answer(step, "accept")
        else:
            me.answer(
                step, "accept" if is_right and (step["default"] == "accept" or me.chooses(0.6)) else "retry"
            )

    def _name_tin(self, job: Json, step: Json) -> None:
        self._register(job)
        if self.to_name:
            self._me.answer(step, self.to_name.pop())
        else:
            self._me.place.do("finish_job", step["id"])

    def _read_tin(self, job: Json, step: Json) -> None:
        number = str(self._last[job["id"]].tin)
        is_misread = self._me.slips("misreads a tin's number", 0.5) and job["id"] not in self._skipped
        self._me.answer(step, mistyped(number, self._me.random) if is_misread else number)
        if not self._me.sees(step) and self._me.place.step().get("name") in ("weigh_tin", "clear_pan"):
            self._register(job)

    def _out_of_step(self, job: Json, step: Json) -> None:
        is_out = job["id"] in self._skipped or self._swapped[job["id"]]
        if self._me.answer(step, "weigh_again" if is_out else "read_again"):
            self._skipped.discard(job["id"])
            self._swapped[job["id"]] = {}

    def _temperature(self, job: Json, step: Json) -> None:
        self._me.answer(step, WATER_C)

    def _use_volume(self, job: Json, step: Json) -> None:
        """The dry mould is not weighed again, so a volume that stays unusual is given up."""
        if step["default"] != "use" and self._me.chooses(0.5):
            self._me.place.do("finish_job", step["id"])
        elif self._me.answer(step, step["default"]) and step["default"] == "use":
            self._equipment.measured.setdefault(job["mould"]["mould"], self._me.place.time())

    def _clear_pan(self, job: Json, step: Json) -> None:
        self._me.place.wait(2)

    def _register(self, job: Json) -> None:
        for (job_id, _, name), load in self._equipment.job_loads.items():
            if job_id == job["id"] and name:
                self._equipment.register(name, load)


def _after(number: str) -> str:
    return str(int(number) + 1)
