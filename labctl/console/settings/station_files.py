"""Keeps each served station as its file says, whether the page changes the file or an editor does."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from pydantic import JsonValue

from labctl.console.fields import FieldError, blaming
from labctl.console.settings.changes import Changes
from labctl.console.settings.drafts import Content, Draft, changed, content_in, differences
from labctl.errors import ConflictError, InputError, LabctlError, NotFoundError
from labctl.methods import laboratory_method
from labctl.records.kinds.settings import Changed
from labctl.reports.files import write_whole
from labctl.station.control.snapshot import Snapshot
from labctl.station.devices.attached import RammerView
from labctl.station.laboratory import Laboratory
from labctl.station.port_claims import port_claimed, same_port
from labctl.station.settings.backup_place import BackupPlace
from labctl.station.settings.station_file import must_be_apart
from labctl.station.station import Station
from labctl.yaml_files import read_text


@dataclass(eq=False)
class StationFile:
    path: Path
    applied: Draft | None = None  # None until the station is set up
    station: Station | None = None
    trouble: str | None = None  # why the file, as it now is, is not in force
    is_open: bool = False
    lent: str | None = None  # what the bench is told while Settings has one of its ports
    seen: str | None = None  # its text at the last look
    closing: ExitStack = field(default_factory=ExitStack)


class StationFiles:
    """Any thread may call any method."""

    def __init__(self, laboratory: Laboratory, drafts: Sequence[Draft] = (), new: Path | None = None) -> None:
        """`new` is where set-up is to write the first file."""
        self.files = [StationFile(each.path, each) for each in drafts] + ([StationFile(new)] if new else [])
        self.changes = Changes(laboratory.store.database, laboratory.clock)
        self._laboratory = laboratory
        self._lock = threading.RLock()

    def __enter__(self) -> Self:
        with ExitStack() as undo:
            undo.push(self)
            for file in self.files:
                if file.applied:
                    self._publish(file, self._open(file, file.applied))
                    with suppress(LabctlError):  # records that fail must not close the bench
                        if recorded := self._last_recorded(file.applied):
                            self._record(recorded, file.applied, None, by_hand=True)
            undo.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock, ExitStack() as closing:
            for file in self.files:
                closing.push(file.closing)
            self.files = []

    def named(self, station: str | None) -> StationFile:
        """If there is only one, it need not be named."""
        found = [
            each for each in self.files if station in (None, each.applied and each.applied.settings.name)
        ]
        if len(found) != 1:
            raise NotFoundError(f"This server has no file for station {station}. Load the page again.")
        return found[0]

    def why_closed(self, station: Station) -> str | None:
        """None too for the moment in which it takes new settings."""
        closed = (each for each in self.files if each.station is station and not each.is_open)
        return next((each.lent or each.trouble for each in closed), None)

    def paths(self) -> list[Path]:
        return [each.path for each in self.files if each.applied]

    def backup_place(self) -> BackupPlace | None:
        """The stations share their records, so the first that names a place will do for all."""
        return next(filter(None, (each.applied.settings.backup for each in self.files if each.applied)), None)

    def draft(self, file: StationFile, sections: Mapping[str, JsonValue]) -> Draft:
        """Raises InputError unless the station could have these settings."""
        draft = changed(file.path, file.applied, sections)
        self._must_fit(file, draft)
        if "name" in sections and not draft.settings.name.strip("."):  # no address of a page could hold it
            raise FieldError("name", "Give a name with letters or digits.")
        if draft.settings.method and "method" in sections:
            with blaming("method"):
                laboratory_method(draft.settings.method, self._laboratory.store.folder)
        return draft

    def change(
        self, file: StationFile, version: str | None, sections: Mapping[str, JsonValue], by: str | None
    ) -> None:
        """`version` is that of the file which the person saw."""
        with self._lock:
            spoilt = self._catch_up(file)
            if version != (file.applied and file.applied.version):
                raise ConflictError("Someone else has just changed the settings. Load the page again.")
            draft = self.draft(file, sections)
            if spoilt is not None:
                write_whole(file.path.with_name(f"{file.path.name}.refused"), spoilt)
            if file.trouble or not _are_alike(file.applied, draft):
                self._apply(file, draft, by, by_hand=False)

    def look(self, *, at_once: bool = False) -> None:
        """Take up an edit once it has stood since the last look, and so is not half saved."""
        with self._lock:
            for file in self.files:
                text = None
                with suppress(InputError):
                    text = read_text(file.path)
                was, file.seen = file.seen, text
                if (at_once or text == was) and not file.lent:
                    with suppress(LabctlError):  # it is the file's trouble
                        self._catch_up(file)

    @contextmanager
    def port_lent(self, port: str) -> Iterator[None]:
        """The station that has this port, if any has, is closed meanwhile."""
        with self._lock:
            holders = (
                each
                for each in self.files
                if each.applied and same_port(port) in map(same_port, each.applied.settings.ports)
            )
            if file := next(holders, None):
                why = f"Settings is trying the device on {port}. Finish that first."
                self._close(file, why)
                file.lent = why
        try:
            yield
        finally:
            with self._lock:
                if file and file in self.files:
                    file.lent = None
                    self._reopen(file)

    def _catch_up(self, file: StationFile) -> bytes | None:
        """Gives the file's bytes if they can never be applied. Raises if they cannot be just now."""
        if not file.applied and not file.path.exists():
            file.trouble = None
            return None
        self._reopen(file)
        try:
            text = read_text(file.path)
            draft = None if file.applied and text == file.applied.text else Draft.of(file.path, text)
            if draft:
                self._must_fit(file, draft)
        except InputError as error:
            file.trouble = (
                f"The station file is not in force{'; the last sound one is' * file.is_open}. {error}"
            )
            with suppress(OSError):
                return file.path.read_bytes()
            return None
        if draft:
            try:
                self._apply(file, draft, None, by_hand=True)
            except LabctlError as error:
                file.trouble = f"The station file has been edited, but is not yet in force. {error}"
                raise ConflictError(file.trouble) from None
        elif file.is_open:
            file.trouble = None
        return None

    def _must_fit(self, file: StationFile, draft: Draft) -> None:
        others = [each.settings for each in self._laboratory.stations.values() if each is not file.station]
        must_be_apart([*others, draft.settings])

    def _apply(self, file: StationFile, draft: Draft, by: str | None, *, by_hand: bool) -> None:
        """Whole or not at all. The new station is offered only once its settings are written and recorded."""
        before = file.applied
        if by_hand and _are_alike(before, draft):
            file.applied, file.trouble = draft, None  # only its comments differ
            return
        if file.lent:
            raise ConflictError(file.lent)
        self._must_be_free(before, draft)
        new_rammer = not before or before.settings.machine != draft.settings.machine
        self._close(file, "The station is taking new settings. Try again.", for_a_new_rammer=new_rammer)
        with ExitStack() as undo:
            undo.callback(self._reopen, file)
            station = self._open(file, draft)
            undo.callback(file.closing.close)
            if not by_hand:
                draft.write()
                undo.callback(before.write if before else file.path.unlink)
            # A file that comes with restored records is no change.
            was = before.content if before else self._last_recorded(draft) if by_hand else {}
            self._record(was, draft, by, by_hand=by_hand)
            undo.pop_all()
        file.applied, file.trouble = draft, None
        self._publish(file, station)

    def _must_be_free(self, before: Draft | None, draft: Draft) -> None:
        """Asked first, or an edit that waits for another labctl would close the station at every look."""
        old, new = before and before.settings, draft.settings
        for port in new.ports:
            if not old or same_port(port) not in map(same_port, old.ports):
                with port_claimed(port):
                    pass
        if old and old.name != new.name and self._laboratory.store.claim(new.name).is_taken():
            raise ConflictError(f"Another labctl is running station {new.name}. Close it first.")

    def _open(self, file: StationFile, draft: Draft) -> Station:
        station = Station(draft.settings, self._laboratory.store, self._laboratory.clock)
        file.closing.enter_context(station)
        return station

    def _publish(self, file: StationFile, station: Station) -> None:
        self._laboratory.put(station, file.station)
        file.station, file.is_open = station, True

    def _close(self, file: StationFile, why: str, *, for_a_new_rammer: bool = False) -> None:
        if file.station and file.is_open:
            _must_be_at_rest(file.station.snapshot, for_a_new_rammer)
            file.station.retire(why)
        file.is_open = False
        file.closing.close()

    def _reopen(self, file: StationFile) -> None:
        """A station that cannot be opened now is tried again at each look."""
        if file.applied and not file.is_open and not file.lent:
            try:
                self._publish(file, self._open(file, file.applied))
            except LabctlError as error:
                file.trouble = f"Station {file.applied.settings.name} is closed. {error}"

    def _last_recorded(self, draft: Draft) -> Content:
        with suppress(LabctlError):  # a spoilt record of a change must not close the bench
            if last := self.changes.last_file(draft.settings.name):
                return content_in(last, draft.path)
        return {}

    def _record(self, was: Content, draft: Draft, by: str | None, *, by_hand: bool) -> None:
        if what := differences(was, draft.content):
            event = Changed(station=draft.settings.name, what=what, by_hand=by_hand, file=draft.text)
            self.changes.record(event, by)


def _are_alike(one: Draft | None, other: Draft) -> bool:
    """The same values may come with another register map."""
    return one is not None and (one.content, one.settings) == (other.content, other.settings)


def _must_be_at_rest(now: Snapshot, for_a_new_rammer: bool) -> None:
    """A closed station shows no alarm and sends no STOP. Only a link that is dead may be given up."""
    if now.test and now.test.status == "running":  # even one whose last weight only waits to be looked at
        raise ConflictError(
            f"Sample {now.test.sample} is on the bench, and settings never change under a test. "
            "Pause or finish it."
        )
    if isinstance(rammer := now.devices.get("rammer"), RammerView) and rammer.state == "running":
        raise ConflictError("The rammer is striking. Wait until it stands still.")
    if now.stop_unconfirmed and not for_a_new_rammer:
        raise ConflictError("The rammer has not confirmed its stop. Connect it again, or change it first.")
