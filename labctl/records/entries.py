"""An event as it is stored, and the chain of hashes that ties it to those before it."""

import hashlib
import json
from collections.abc import Callable, Iterable
from datetime import datetime
from typing import NamedTuple

from labctl.errors import RecordsError
from labctl.procedure.machine.events import KINDS, Event, Stamp
from labctl.procedure.machine.fold import IllegalEvent, apply
from labctl.procedure.machine.state import State

EVENT_FORMAT = 1


class Entry(NamedTuple):
    test_id: str
    seq: int
    format: int
    at: str
    boot: str
    uptime_ms: int
    account: str | None
    kind: str
    data: str
    previous_hash: str
    hash: str = ""

    def digest(self) -> str:
        """Over the stored text itself, so that no later way of writing JSON can change it."""
        text = json.dumps(self[:-1], separators=(",", ":"), default=repr)  # damage may leave bytes in a cell
        return hashlib.sha256(text.encode("ascii")).hexdigest()

    @property
    def stamp(self) -> Stamp:
        return Stamp(datetime.fromisoformat(self.at), self.boot, self.uptime_ms / 1000, self.account)

    @property
    def event(self) -> Event:
        return KINDS[self.kind].model_validate_json(self.data)


def seal(test_id: str, seq: int, previous_hash: str, event: Event, stamp: Stamp) -> Entry:
    when = (stamp.at.isoformat(), stamp.boot, round(stamp.uptime_s * 1000), stamp.by)
    entry = Entry(
        test_id, seq, EVENT_FORMAT, *when, type(event).__name__, event.model_dump_json(), previous_hash
    )
    return entry._replace(hash=entry.digest())


Watch = Callable[[State | None, Entry], None]  # is shown each sound entry, with the state before it


class DamagedRecord(RecordsError):
    def __init__(self, test_id: str, seq: int, how: str) -> None:
        super().__init__(f"Test {test_id}, event {seq}: {how}. Restore the records from a backup.")
        self.seq = seq


def replay(
    test_id: str,
    entries: Iterable[Entry],
    last_hash: str,
    watch: Watch | None = None,
) -> State:
    """Rebuild a test, checking every link on the way. This moves nothing."""
    state: State | None = None
    previous_hash, seq = "", 0
    for seq, entry in enumerate(entries, 1):
        if previous_hash and previous_hash == last_hash:
            raise DamagedRecord(test_id, seq, "it was added after the place where the test ended")
        if not isinstance(entry.seq, int) or entry.seq < seq:
            raise DamagedRecord(test_id, seq, "something else was put in its place")
        if entry.seq != seq:
            raise DamagedRecord(test_id, seq, "it is missing")
        if entry.hash != entry.digest():
            raise DamagedRecord(test_id, seq, "it was changed or moved after it was written")
        if entry.previous_hash != previous_hash:
            raise DamagedRecord(test_id, seq, "it does not follow from the event before it")
        if entry.format > EVENT_FORMAT or entry.kind not in KINDS:
            raise RecordsError(f"Test {test_id} was written by a newer labctl. Upgrade to open it.")
        try:
            before, state = state, apply(state, entry.event, entry.stamp, test_id)
        except (IllegalEvent, ValueError, LookupError) as error:
            raise DamagedRecord(test_id, seq, f"it makes no sense there ({error})") from error
        if watch:
            watch(before, entry)
        previous_hash = entry.hash
    if state is None or previous_hash != last_hash:
        raise DamagedRecord(test_id, seq + 1, "it is missing: the test does not end where it ended")
    return state
