"""A station's own link and capture, on one simulated balance."""

from contextlib import contextmanager
from decimal import Decimal

from labctl.station.devices.balance import BalanceLink
from labctl.station.devices.recognition import Recognition
from labctl.station.devices.wiring import Wiring
from labctl.station.pans.capture import Pan
from labctl.station.settings.station_file import BalanceSettings
from tests.support.waiting import until


class Watched:
    def __init__(self, balance, settle_s, poll_s, changes):
        self.balance, self.loads = balance, []
        settings = BalanceSettings.model_validate(balance.station() | changes)
        self.pan = Pan(settings.resolution_g, settings.capacity_g, settle_s)
        self.link = BalanceLink("Balance", settings, Wiring(), poll_s, Recognition(settings), self._report)

    def _report(self, reading):
        if reading is None:
            self.pan.lose()
        elif load := self.pan.feed(reading).load:
            self.pan.take(load)
            self.loads.append(load)

    def empty(self):
        self.balance.model.clear()
        until(lambda: self.pan.state == "place")

    def weigh(self, grams):
        """As an operator does: when told to clear the pan, take the load off and put it on again."""
        before = len(self.loads)
        while len(self.loads) == before:
            self.empty()
            self.balance.model.place(Decimal(grams))
            until(lambda: len(self.loads) > before or self.pan.state not in ("place", "settling"))
            until(lambda: len(self.loads) > before or self.pan.state != "clear" or self.pan.steady)
        return self.loads[-1].grams


@contextmanager
def watched(balance, settle_s=0, poll_s=0.001, **changes):
    watch = Watched(balance, settle_s, poll_s, changes)
    watch.link.set_idle(False)
    watch.link.start()
    try:
        yield watch
    finally:
        watch.link.close()
        watch.link.join()
