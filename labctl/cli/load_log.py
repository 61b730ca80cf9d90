"""The file that `labctl weigh --follow` adds to. Excel locks a file that it shows, so rows may wait."""

import os
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Self

from labctl.errors import InputError

CSV_HEADING = "number,time,grams"

_RETRY_S = 1


class LoadLog:
    def __init__(self, path: Path, as_json: bool, tell: Callable[[str], None]) -> None:
        self._path, self._tell = path, tell
        try:
            text = path.read_text("utf-8-sig", errors="replace") if path.exists() else ""
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}.") from None
        if text and not text.startswith('{"number"' if as_json else CSV_HEADING):
            raise InputError(f"{path} is not a log of this kind, and has been left alone. Name another file.")
        self.earlier = max(len(text.splitlines()) - (not as_json), 0)  # loads that it holds
        self._heading = "" if as_json else f"{CSV_HEADING}\n"
        self._rows: list[str] = []  # not yet written
        self._is_locked = False
        self._lock, self._closing = threading.Lock(), threading.Event()
        self._thread = threading.Thread(target=self._retry, name="Load log", daemon=True)

    def __enter__(self) -> Self:
        self._write()
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        """Rows that still cannot be written go in a file beside it."""
        self._closing.set()
        self._thread.join()
        if self._rows and not self._try_again():
            spare = self._path.with_stem(f"{self._path.stem}-unsaved")
            try:
                self._append(spare)
            except OSError:
                raise InputError(
                    f"{self._path} cannot be written. Copy its last rows from the screen."
                ) from None
            self._tell(f"{self._path} still cannot be written, so its last rows are in {spare}.")

    def add(self, row: str) -> None:
        with self._lock:
            self._rows.append(f"{row}\n")
        self._write()

    def _retry(self) -> None:
        while not self._closing.wait(_RETRY_S):
            if self._rows:
                self._try_again()

    def _try_again(self) -> bool:
        try:
            self._write()
        except InputError:  # `add` says why
            return False
        return not self._rows

    def _write(self) -> None:
        with self._lock:
            was_locked = self._is_locked
            try:
                self._append(self._path)
                self._is_locked = False
            except OSError as error:
                if not (isinstance(error, PermissionError) and self._path.is_file()):
                    raise InputError(f"{self._path} cannot be written: {error.strerror}.") from None
                self._is_locked = True
            if self._is_locked and not was_locked:
                self._tell(f"{self._path} is locked: is it open in Excel? Rows are kept until it is closed.")
            elif was_locked and not self._is_locked:
                self._tell(f"{self._path} is up to date again.")

    def _append(self, path: Path) -> None:
        with path.open("a+b") as file:
            size = file.seek(0, os.SEEK_END)
            file.seek(max(size - 1, 0))
            # The power may have gone in mid-line.
            before = self._heading if not size else "" if file.read(1) == b"\n" else "\n"
            file.write("".join([before, *self._rows]).replace("\n", os.linesep).encode())
            file.flush()
            os.fsync(file.fileno())
        self._rows.clear()
