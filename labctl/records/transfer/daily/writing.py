"""Files that are on the disk itself, and not only in the computer's memory of it."""

import hashlib
import os
import sys
from pathlib import Path

from labctl.records.database.snapshots import drafting


def write_whole(path: Path, content: bytes) -> None:
    with drafting(path) as draft, draft.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def reads_back(path: Path) -> bool:
    """Linux is made to forget the file first. Other systems may answer from memory."""
    with path.open("r+b", buffering=0) as file:
        written = hashlib.file_digest(file, "sha256").digest()
        os.fsync(file.fileno())
        if sys.platform == "linux":
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        file.seek(0)
        return hashlib.file_digest(file, "sha256").digest() == written
