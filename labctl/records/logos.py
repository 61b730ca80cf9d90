"""The laboratory's logo."""

from pathlib import Path


def read_logo(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError:
        return None
