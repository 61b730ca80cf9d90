"""Every step, resting state and dialog of the bench on a Raspberry Pi's panel, in English and in Hindi."""

from decimal import Decimal

import pytest

from labctl.methods import load_method
from labctl.procedure.state_machine.transitions import STEPS
from labctl.simulation.rig import in_hand, plan_for
from tests.support.hindi import assert_no_english
from tests.support.pages import out_of_view
from tests.support.waiting import until

expect = pytest.importorskip("playwright.sync_api", reason="the browser tests need Playwright").expect

from tests.support.jobs import CHECKS  # noqa: E402
from tests.support.technician import NO_DEVICES, READY, at_a_bench  # noqa: E402

SAMPLE = "Borrow area 12, pit 3"
OWN = (SAMPLE, "Other", "simulated operator", "simulated", "Spilt", *"ABCDEF")


class Tour:
    """The station is worked directly, and the page only looked at."""

    def __init__(self, technician):
        self.page, self.rig, self.station = technician.page, technician.rig, technician.rig.station
        self.seen, self._looks = set(), set()
        self.page.goto(technician.url)

    def start(self, **plan):
        plan = plan_for(self.rig.bench.soil, **{"sample": SAMPLE} | plan)
        return self.station.start(plan, load_method("is2720-8"))

    @property
    def step(self):
        return in_hand(self.station.snapshot).step

    def answer(self, value):
        self.station.answer(self.step.id, value)

    def speak(self, code):
        self.page.locator("#language").select_option(code)
        expect(self.page.locator("#bench")).to_have_attribute("lang", code)

    def holds(self, code):
        assert out_of_view(self.page) == [], self.page.locator("body").inner_text()
        if code == "hi":
            assert_no_english(self.page, *OWN)

    def look(self, *dialogs):
        """Each of `dialogs` is the selectors to touch, one after another, to open it."""
        snapshot = self.station.snapshot
        test = in_hand(snapshot) or snapshot.test
        name = "idle" if test is None else test.step.name if test.step else test.status
        self.seen.add(name)
        expect(self.page.locator("#bench")).to_have_attribute("data-step", name)
        if test and test.step:
            expect(self.page.locator("#instruction")).to_have_text((test.step.then or test.step).text)
        for code in ("hi", "en"):
            self.speak(code)
            self.holds(code)
            for path in dialogs:
                for selector in path:
                    self.page.wait_for_selector(READY)
                    self.page.locator(selector).click()
                    expect(self.page.locator("dialog[open]").last).to_be_visible()
                    self.holds(code)
                self.page.evaluate("document.querySelectorAll('dialog').forEach((each) => each.close())")

    def work(self, to=None, trial=None):
        """Looks at each kind of instruction once."""

        def watch(snapshot):
            step = (test := in_hand(snapshot)) and test.step
            if not step:
                return False
            kind = tuple(message.key for message in (step.then or step).messages)
            if kind not in self._looks and step.name not in ("compact", "clear_pan"):
                self._looks.add(kind)
                self.look()
            return step.name == to and trial in (None, step.trial)

        return self.rig.work(watch)


def choice(index):
    return f"dialog .choice >> nth={index}"


MORE, TILE, SAMPLE_TILE = "#actions .button >> nth=-1", "#readings .tile >> nth=0", "#which .button"


@pytest.mark.timeout(300)
def test_a_connected_bench_fits_at_every_step(page, tmp_path):
    with at_a_bench(page, tmp_path) as technician:
        tour, rig = Tour(technician), technician.rig
        tour.look()
        first = tour.start(samples="separate", mix_ahead=5, curing_h=16, largest_mm=19)
        tour.answer(1500)
        tour.look()
        tour.answer("retry")
        tour.work()
        tour.look([TILE], ["#actions .button >> nth=0"])
        rig.station.resume(first.id)
        tour.work("take_portion")
        tour.look(["#controls .answer >> nth=1"], [SAMPLE_TILE, choice(2)])
        rig.clock.skip(20)
        tour.work("fill_layer")
        rig.bench.rammer.open_guard()
        technician.touch("Start the rammer")
        expect(page.locator("#refusal")).to_contain_text("guard")
        tour.holds("en")
        rig.bench.rammer.close_guard()
        expect(page.locator("#refusal")).to_be_empty()
        rig.bench.rammer.at_blow(5, rig.bench.rammer.open_guard)
        tour.work("recover")
        tour.look(["#controls .answer >> nth=1"])
        tour.work("trim")
        tour.look(["#controls .answer >> nth=1"])
        tour.work("weigh_wet_tin")
        tour.look([MORE, choice(0), "dialog .keys"], [MORE, choice(1)], [MORE, choice(-1)])
        tour.work("next_trial", 2)
        into_oven = ["#actions .button >> nth=0", choice(0)]
        tour.look(
            [TILE, choice(4)], [TILE, choice(3)], into_oven, [SAMPLE_TILE, choice(0)], [MORE, choice(1)]
        )
        rig.station.pause(first.id)
        tour.look()
        rig.station.resume(first.id)
        tour.work()
        tour.look(["#actions .button >> nth=0"])

        rig.clock.skip(24)
        second = tour.start(sample="Other")
        tour.work("weigh_specimen")
        pan = rig.bench.balances["mould"]
        until(lambda: tour.step.pan.state == "place")
        for grams, then in ((6210, "name_tin"), (6130, "check")):
            pan.place(Decimal(grams))
            until(lambda then=then: tour.step.name == then)
        tour.look()
        tour.answer("keep")
        rig.station.weigh_tin(first.id, "3")
        tour.look([MORE])
        tour.work("clear_pan")
        tour.look()
        tour.work("name_tin")
        tour.look()
        rig.station.abandon(second.id, "Spilt")
        tour.look()
        rig.station.resume(first.id)
        assert tour.work().status == "complete"
        tour.look([TILE])
        assert set(STEPS) - tour.seen == {"compact"}  # which stands still only with a hand rammer


@pytest.mark.timeout(300)
def test_a_bench_with_no_devices_fits_at_every_step(page, tmp_path):
    by_eye = {"mould": {"resolution_g": 1}, "tins": {"resolution_g": 0.01}}
    balances = {role: each | {"protocol": "manual", "check": CHECKS[role]} for role, each in by_eye.items()}
    with at_a_bench(page, tmp_path, NO_DEVICES, balances=balances) as technician:
        tour, station = Tour(technician), technician.rig.station
        expect(page.locator("#notices .advice")).to_have_count(2)
        tour.look()
        job = station.jobs.check("tins")
        expect(page.get_by_role("link", name="Go to the job")).to_be_visible()
        tour.look()
        station.jobs.pause(job.id)
        test = tour.start(curing_h=16, largest_mm=19)
        tour.work("fill_layer")
        tour.answer(True)
        tour.look()
        station.pause(test.id)
        station.resume(test.id)
        assert tour.step.name == "recover"
        tour.look()
        tour.work("weigh_tin")
        station.type_weight(tour.step.id, "2137")
        tour.look()
        tour.answer("retry")
        tour.work("name_tin")
        technician.touch("Letters")
        tour.holds("en")
        tour.work()
        tour.look()
        station.resume(test.id)
        tour.work("weigh_dry_tin")
        page.keyboard.type("999")
        technician.touch("Enter")
        expect(page.locator("#notices .error")).to_be_visible()
        tour.look()
        assert tour.work().status == "complete"


def test_unplugged_devices_are_not_called_ready(page, tmp_path):
    with at_a_bench(page, tmp_path) as technician:
        tour = Tour(technician)
        expect(page.locator("#where")).to_have_text("Ready")
        for device in technician.rig.bench.devices.values():
            device.unplug()
        expect(page.locator("#devices .bad")).to_have_count(3)
        expect(page.locator("#where")).to_have_text("Not ready")
        tour.look()
        tour.start()
        tour.look()
