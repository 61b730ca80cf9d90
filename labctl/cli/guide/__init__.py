"""Guides the station's test in the terminal, until it stops running."""

import time

from labctl.cli.display.tables import err, out
from labctl.cli.guide import script
from labctl.cli.guide.conversation import Conversation
from labctl.cli.guide.prompt import Prompt
from labctl.procedure.weighing.pan_view import PanView
from labctl.station.control.snapshot import Snapshot
from labctl.station.station import Station

_LAST_LOAD_S = 5


def guide(talk: Conversation) -> None:
    if talk.with_person:
        Prompt(talk).run()
    else:
        script.follow(talk)
    _see_loads_off(talk.station)


def _see_loads_off(station: Station) -> None:
    """The program is about to end, and with it the watch on a load that is still on its pan."""

    def is_loaded(snapshot: Snapshot) -> bool:
        return any(isinstance(device, PanView) and device.holding for device in snapshot.devices.values())

    snapshot, deadline = station.snapshot, time.monotonic() + _LAST_LOAD_S
    is_put_away = any(
        test and test.status in ("paused", "drying") for test in (snapshot.test, snapshot.errand)
    )
    if not is_put_away or not is_loaded(snapshot):
        return
    out.print("Take the load off the pan.")
    while is_loaded(snapshot) and time.monotonic() < deadline:
        snapshot = station.next_snapshot(snapshot, 0.1)
    if snapshot.notice:
        err.print(snapshot.notice, soft_wrap=True)
