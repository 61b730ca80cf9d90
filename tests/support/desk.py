"""A test worked on paper: the procedure alone, with no devices."""

from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

from labctl.methods import load_method
from labctl.procedure import amending
from labctl.procedure.operator import actions, answers, steps
from labctl.procedure.ramming import blows
from labctl.procedure.results.departures import findings
from labctl.procedure.results.history import describe
from labctl.procedure.results.view import view
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.fold import apply
from labctl.procedure.state_machine.plan import Mould, Plan
from labctl.procedure.state_machine.transitions import position
from labctl.procedure.weighing import doubts, weights

SOIL_G = [1800, 1950, 2080, 2120, 2070, 2030, 2000, 1980]


def site(rammer="standard", name="desk", simulated=False, **settings):
    return e.Site(name=name, simulated=simulated, rammer=rammer, settings=settings)


def weight(grams, resolution="0.01", **more):
    return e.Weight(grams=Decimal(str(grams)), balance="tins", resolution_g=Decimal(resolution), **more)


def tare(grams, is_old=False):
    return e.Tare(weight=weight(grams), on=date(2026, 3, 1), is_old=is_old, limit_g=Decimal("0.05"))


class Desk:
    def __init__(
        self,
        method="is2720-7",
        rammer="standard",
        store=None,
        soil_masses=SOIL_G,
        count=1000,
        station=None,
        tares=None,
        **plan,
    ):
        self.store, self.soil_masses, self.count = store, soil_masses, count
        self.at, self.boot, self.uptime_s = datetime(2026, 3, 14, 9, tzinfo=UTC), "first", 100.0
        self.journal, self.tares = [], tares or {}
        started = e.Started(
            plan=Plan(**{"sample": "S", "operator": "O"} | plan),
            method=load_method(method),
            mould=Mould(volume_cm3=1000),
            site=station or site(rammer),
        )
        self.state = store.begin(started, self.now) if store else apply(None, started, self.now, "T")
        self.journal.append((started, self.now))

    @property
    def now(self):
        return e.Stamp(self.at, self.boot, self.uptime_s)

    def wait(self, hours):
        self.at += timedelta(hours=hours)
        self.uptime_s += hours * 3600

    @property
    def step(self):
        return steps.current(self.state, (), [name for name, it in self.tares.items() if not it.is_old])

    @property
    def view(self):
        return view(self.state).to_dict()

    @property
    def findings(self):
        return {finding.code: finding.text for finding in findings(self.state)}

    @property
    def history(self):
        state, sentences = None, []
        for event, stamp in self.journal:
            sentences.append(describe(state, event))
            state = apply(state, event, stamp, self.state.id)
        return sentences

    def commit(self, events, pan_is_clear=True):
        for event in events:
            if self.store:
                self.state = self.store.append(self.state, [event], self.now)
            else:
                self.state = apply(self.state, event, self.now, self.state.id)
            self.journal.append((event, self.now))
        if events:
            self.commit(actions.follow_on(self.state, events[-1], pan_is_clear=pan_is_clear))

    def machine(self, **more):
        order = self.state.order.id if self.state.order else None
        usual = {"count": self.count, "order": order, "drops_mm": (self.state.method.rammer.drop_mm,) * 64}
        return blows.Machine(**usual | more)

    def answer(self, value=None, busy_tins=None, then=None, **machine):
        facts = answers.Facts(self.now, self.machine(**machine), busy_tins or {}, self.tares)
        step = self.step
        self.commit(
            answers.answer(self.state, step.id, step.default if value is None else value, facts, then)
        )

    def amend(self, field, value, busy_tins=None, **where):
        def apparatus(name):
            method = load_method(name)
            return method, Mould(volume_cm3=method.mould.volume_cm3)

        around = amending.Surroundings(busy_tins or {}, self.tares, apparatus)
        self.commit(amending.amend(self.state, field, str(value), "O", "A slip", around=around, **where))

    def weigh(self, grams, pan_is_clear=True, **more):
        self.commit(weights.weigh(self.state, weight(grams, **more)), pan_is_clear)

    def pan_shows(self, grams, slot=None, **how):
        """After the capture: another steady load, or under 2 g, a pan that is empty but not at zero."""
        seen = doubts.Changed(weight(grams), **how) if grams >= 2 else doubts.NotZero(Decimal(str(grams)))
        self.commit(doubts.consider(self.state, slot or self.state.weighed[-1], seen))

    def strike(self, number, **machine):
        self.count = (self.count + number) % machine.get("wraps_at", 2**32)
        self.commit(blows.observe(self.state, self.machine(**machine)))

    def resume(self, **more):
        self.commit(actions.resume(self.state, self.state.site, **more))

    def right_grams(self):
        slot = position(self.state)
        if slot.step == "weigh_mould":
            return 4000
        row = sum(trial.number < slot.trial for trial in self.state.kept)
        if slot.step == "weigh_specimen":
            return 4000 + self.soil_masses[row % len(self.soil_masses)]
        known = self.tares.get(self.state.tin(slot).id)
        tin_g = float(known.weight.grams) if known else 20 + slot.trial + 0.5 * slot.tin
        water_pct = view(self.state).trials[slot.trial - 1].mixed_water_pct
        return round(
            tin_g + {"weigh_tin": 0, "weigh_wet_tin": 50 + water_pct / 2, "weigh_dry_tin": 50}[slot.step], 2
        )

    def advance(self):
        """Do the next thing, and do it right."""
        step = self.step
        if step is None:
            self.wait(24)
            self.resume()
        elif step.balance:
            self.weigh(self.right_grams())
        elif step.name == "clear_pan":
            self.commit([e.Completed()])
        elif step.name == "compact" and step.automatic:
            self.strike(self.state.method.blows - len(self.state.trials[-1].layers[-1].drops_mm))
        else:
            self.answer("accept" if step.name == "check" else None)

    def until(self, name, trial=None):
        for _ in range(1500):
            slot = position(self.state)
            if slot.step == name and trial in (None, self.step and self.step.trial):
                return self
            self.advance()
        raise AssertionError(f"never came to {name}")
