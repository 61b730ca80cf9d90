"""Keeps each test's logo in the records, so that its report can be printed wherever they go."""

import hashlib
from pathlib import Path

import sqlalchemy as sa

from labctl.letterhead import PICTURES
from labctl.procedure.state_machine.events import Site
from labctl.procedure.state_machine.state import State
from labctl.records.database.schema import logos, test_logos

_MOST_BYTES = 20_000_000
# Both databases take this; two stations may bring the same logo in the same instant.
_KEEP = sa.text("INSERT INTO logos (digest, content) VALUES (:digest, :content) ON CONFLICT DO NOTHING")


def read_logo(path: Path) -> bytes | None:
    try:
        is_picture = path.suffix.lower() in PICTURES and path.is_file()
        return path.read_bytes() if is_picture and path.stat().st_size <= _MOST_BYTES else None
    except OSError:
        return None


def path_at(site: Site) -> str | None:
    """As the station wrote it, which may have been on another system."""
    path: str | None = (site.settings.get("laboratory") or {}).get("logo")
    return path


def note(connection: sa.Connection, state: State) -> None:
    for site in (*state.rammed_at, state.site):
        note_file(connection, state.id, path_at(site))


def note_file(connection: sa.Connection, test_id: str, path: str | None) -> None:
    """The file as it is now, unless the test has that logo already. One that cannot be read stops nothing."""
    if path and path not in _paths(connection, test_id) and (content := read_logo(Path(path))):
        _keep(connection, test_id, path, content)


def of_test(connection: sa.Connection, test_id: str) -> dict[str, bytes]:
    """By path. One that no longer matches its digest is left out."""
    both = test_logos.join(logos, test_logos.c.digest == logos.c.digest)
    query = sa.select(test_logos.c.path, logos).select_from(both).where(test_logos.c.test_id == test_id)
    found = connection.execute(query)
    return {path: content for path, digest, content in found if digest == _digest(content)}


def add(connection: sa.Connection, test_id: str, offered: dict[str, bytes]) -> None:
    for path in offered.keys() - _paths(connection, test_id):
        _keep(connection, test_id, path, offered[path])


def _paths(connection: sa.Connection, test_id: str) -> set[str]:
    return set(connection.scalars(sa.select(test_logos.c.path).where(test_logos.c.test_id == test_id)))


def _keep(connection: sa.Connection, test_id: str, path: str, content: bytes) -> None:
    digest = _digest(content)
    if connection.scalar(sa.select(logos.c.digest).where(logos.c.digest == digest)) is None:
        connection.execute(_KEEP, {"digest": digest, "content": content})
    connection.execute(test_logos.insert().values(test_id=test_id, path=path, digest=digest))


def _digest(content: object) -> str | None:
    return hashlib.sha256(content).hexdigest() if isinstance(content, bytes) else None
