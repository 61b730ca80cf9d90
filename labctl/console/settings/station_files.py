"""Keeps each served station as its file says, whether the page changes the file or an editor does."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from pydantic import JsonValue

from labctl.console.fields import blaming
from labctl.console.settings.changes import Changes
from labctl.console.settings.drafts import Draft, changed, content_in, differences
from labctl.errors import ConflictError, InputError, LabctlError, NotFoundError
from labctl.methods import laboratory_method
from labctl.records.kinds.settings import Changed
from labctl.reports.files import write_whole
from labctl.station.laboratory import Laboratory
from labctl.station.port_claims import same_port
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
    is_lent: bool = False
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
                    self._note_edits_while_closed(file.applied)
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

    def paths(self) -> list[Path]:
        return [each.path for each in self.files if each.applied]

    def backup_place(self) -> BackupPlace | None:
        """The stations share their records, so the first that names a place will do for all."""
        return next(filter(None, (each.applied.settings.backup for each in self.files if each.applied)), None)

    def draft(self, file: StationFile, sections: Mapping[str, JsonValue]) -> Draft:
        """Raises InputError unless the station could have these settings."""
        draft = changed(file.path, file.applied, sections)
        self._must_fit(file, draft)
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
            if not file.applied or draft.text != file.applied.text or file.trouble:
                self._apply(file, draft, by, by_hand=False)

    def look(self, *, at_once: bool = False) -> None:
        """Take up an edit once it has stood since the last look, and so is not half saved."""
        with self._lock:
            for file in self.files:
                text = None
                with suppress(InputError):
                    text = read_text(file.path)
                was, file.seen = file.seen, text
                if (at_once or text == was) and not file.is_lent:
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
                self._close(file, f"Settings is trying the device on {port}. Finish that first.")
                file.is_lent = True
        try:
            yield
        finally:
            with self._lock:
                if file and file in self.files:
                    file.is_lent = False
                    self._reopen(file)

    def _catch_up(self, file: StationFile) -> bytes | None:
        """Gives the file's bytes if they can never be applied. Raises if they cannot be just now."""
        if not file.applied and not file.path.exists():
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
        if before and before.content == draft.content and by_hand:
            file.applied, file.trouble = draft, None  # only its comments differ
            return
        if file.is_lent:
            raise ConflictError("A device of this station is being tried. Finish that first.")
        self._close(file, "The station is taking new settings. Try again.")
        with ExitStack() as undo:
            undo.callback(self._reopen, file)
            station = self._open(file, draft)
            undo.callback(self._close, file, "")
            if not by_hand:
                path = file.path.resolve()  # through a link
                write_whole(path, draft.text.encode())
                undo.callback(lambda: write_whole(path, before.text.encode()) if before else path.unlink())
            if what := differences(before.content if before else {}, draft.content):
                event = Changed(station=draft.settings.name, what=what, by_hand=by_hand, file=draft.text)
                self.changes.record(event, by)
            undo.pop_all()
        file.applied, file.trouble = draft, None
        self._publish(file, station)

    def _open(self, file: StationFile, draft: Draft) -> Station:
        station = Station(draft.settings, self._laboratory.store, self._laboratory.clock)
        file.closing.enter_context(station)
        return station

    def _publish(self, file: StationFile, station: Station) -> None:
        self._laboratory.put(station, file.station)
        file.station, file.is_open = station, True

    def _close(self, file: StationFile, why: str) -> None:
        if file.station and file.is_open:
            try:
                file.station.retire(why)
            except ConflictError:
                test = file.station.snapshot.test
                which = f"Sample {test.sample}" if test else "A test"
                raise ConflictError(
                    f"{which} is on the bench, and settings never change under a test. Pause or finish it."
                ) from None
        file.is_open = False
        file.closing.close()

    def _reopen(self, file: StationFile) -> None:
        """A station that cannot be opened now is tried again at each look."""
        if file.applied and not file.is_open and not file.is_lent:
            try:
                self._publish(file, self._open(file, file.applied))
            except LabctlError as error:
                file.trouble = f"Station {file.applied.settings.name} is closed. {error}"

    def _note_edits_while_closed(self, draft: Draft) -> None:
        with suppress(LabctlError):  # a spoilt record of a change must not close the bench
            last = self.changes.last_file(draft.settings.name)
            if last is not None and (what := differences(content_in(last, draft.path), draft.content)):
                event = Changed(station=draft.settings.name, what=what, by_hand=True, file=draft.text)
                self.changes.record(event, None)
