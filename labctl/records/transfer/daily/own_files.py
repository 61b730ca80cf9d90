"""The laboratory's files that are not records. A daily backup holds them in one more table."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any

import sqlalchemy as sa
import yaml
from pydantic import RootModel

from labctl.errors import InputError
from labctl.records.database import sqlite
from labctl.records.database.connection import Database
from labctl.records.transfer.daily.writing import write_whole
from labctl.yaml_files import load_model

FOLDERS = ("headings", "languages", "layouts", "methods")
_REFERENCES = (("laboratory", "logo"), ("rammer", "map"))
_MOST_BYTES = 20 * 2**20

TABLE = sa.Table(
    "backup_files",
    sa.MetaData(),
    sa.Column("name", sa.Text, primary_key=True),  # from the records' folder, with forward slashes
    sa.Column("content", sa.LargeBinary, nullable=False),
)


@dataclass
class OwnFiles:
    contents: dict[str, bytes] = field(default_factory=dict)
    left_out: list[Path] = field(default_factory=list)

    def read(self, path: Path) -> bytes | None:
        with suppress(OSError):
            if path.is_file() and path.stat().st_size <= _MOST_BYTES and str(path).isprintable():
                return path.read_bytes()
        self.left_out.append(path)
        return None

    def add_station(self, path: Path, name: PurePosixPath) -> None:
        """What it names outside its own folder is brought beside it, since a new computer lacks that path."""
        if (content := self.read(path)) is None:
            return
        self.contents[str(name)] = content
        try:
            settings = load_model(path, RootModel[dict[str, Any]]).root
        except InputError:  # it is being edited, perhaps
            return
        for part, key in _REFERENCES:
            given = settings[part].get(key) if isinstance(settings.get(part), dict) else None
            if not (isinstance(given, str) and Path(given).suffix):
                continue
            if (named := self.read(path.parent / given)) is None:
                continue
            if not _is_inside(given) or self.contents.setdefault(str(name.parent / given), named) != named:
                settings[part][key] = f"{key}-{hashlib.sha256(named).hexdigest()[:8]}{Path(given).suffix}"
                self.contents[str(name.parent / settings[part][key])] = named
                self.contents[f"{name}.original"] = content
                self.contents[str(name)] = yaml.safe_dump(
                    settings, encoding="utf-8", allow_unicode=True, sort_keys=False
                )


def gather(home: Path, station_files: tuple[Path, ...]) -> OwnFiles:
    """A station file from elsewhere will come back in `home`, the records' folder, where labctl looks."""
    files, home = OwnFiles(), home.resolve()
    for number, path in enumerate(station_files, 1):
        where = path.parent.resolve() / path.name
        name = where.relative_to(home).as_posix() if where.is_relative_to(home) else path.name
        files.add_station(path, PurePosixPath(f"station-{number}" if name in files.contents else "", name))
    if "station.yaml" not in files.contents and (home / "station.yaml").exists():
        files.add_station(home / "station.yaml", PurePosixPath("station.yaml"))
    for path in sorted([*home.glob("*.yaml"), *(p for each in FOLDERS for p in (home / each).rglob("*"))]):
        name = path.relative_to(home).as_posix()
        is_wanted = name not in files.contents and path.is_file() and not path.name.startswith(".")
        if is_wanted and (content := files.read(path)) is not None:
            files.contents[name] = content
    return files


def put_in(copy: Path, files: OwnFiles) -> None:
    with Database(copy) as database, database.backend.engine.begin() as connection:
        sqlite.begin(connection, writing=True)
        TABLE.create(connection)
        for name, content in files.contents.items():
            connection.execute(TABLE.insert().values(name=name, content=content))


def held_in(backup: Path) -> dict[str, bytes]:
    with Database(backup, only_looking=True) as database, database.reading() as connection:
        if not sa.inspect(connection).has_table(TABLE.name):
            return {}
        return {row.name: row.content for row in connection.execute(TABLE.select())}


def bring_back(contents: dict[str, bytes], home: Path) -> tuple[list[Path], list[str]]:
    """Those that were written, and a sentence on each that was not. No present file is replaced."""
    written, remarks = [], []
    # A station file last: once it is there, it is used.
    for name, content in sorted(contents.items(), key=lambda item: item[0].endswith("station.yaml")):
        path = home / name
        try:
            if not _is_inside(name) or name.casefold().startswith(sqlite.FILE_NAME):
                remarks.append(f"The backup's file {name!r} has no place in {home}, and was left out.")
            elif not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, content)
                written.append(path)
            elif path.read_bytes() != content:
                remarks.append(f"{path} differs from the backup's, and was left as it is.")
        except OSError as error:
            remarks.append(f"{path} was not brought back: {error.strerror}.")
    return written, remarks


def _is_inside(name: str) -> bool:
    """On any system."""
    path = PureWindowsPath(name)
    return name.isprintable() and not (path.anchor or ".." in path.parts or "\\" in name or ":" in name)
