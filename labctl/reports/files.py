"""A file is written whole, or not at all."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from labctl.errors import InputError


def write_whole(path: Path, content: bytes) -> None:
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}). "
            "Check that the folder exists and that no other program has the file open."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
