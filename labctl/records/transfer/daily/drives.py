"""What the operating system says of its disks."""

import ctypes
import os
import re
import sys
from contextlib import suppress
from pathlib import Path

_MEDIA = tuple(map(Path, ("/media", "/run/media", "/mnt", "/Volumes")))
_FSTAB, _MOUNTS = Path("/etc/fstab"), Path("/proc/self/mounts")
_WINDOWS_DRIVES = (2, 3, 4)  # removable, fixed (as a USB hard disk is) and on the network


def drives() -> list[Path]:
    """Those that are mounted where a stick would be."""
    if sys.platform == "win32":
        roots = [f"{letter}:\\" for letter in "CDEFGHIJKLMNOPQRSTUVWXYZ"]
        kinds = {root: ctypes.WinDLL("kernel32").GetDriveTypeW(root) for root in roots}
        return [Path(root) for kind in _WINDOWS_DRIVES for root in roots if kinds[root] == kind]
    points = Path("/Volumes").glob("*") if sys.platform == "darwin" else _points(_MOUNTS)
    return sorted({p for p in points if any(map(p.is_relative_to, _MEDIA)) and not p.is_symlink()})


def is_unmounted(folder: Path) -> bool:
    """Whether it lies where a drive belongs, and none is."""
    folder = folder.resolve()
    listed = _points(_MOUNTS)  # which has a bound folder too
    mounted = next((p for p in (folder, *folder.parents) if p in listed or os.path.ismount(p)), folder)
    if mounted in _MEDIA and same_disk(mounted, Path(mounted.anchor)):  # only bound there
        return True
    return any(
        folder.is_relative_to(point) and not mounted.is_relative_to(point)
        for point in (*_MEDIA, *_points(_FSTAB))
    )


def same_disk(one: Path, other: Path) -> bool:
    return _disk(one) == _disk(other)


def _disk(path: Path) -> int | Path:
    """On Linux, a card's partitions are one disk."""
    device = next(each for each in (path, *path.absolute().parents) if each.exists()).stat().st_dev
    if sys.platform == "linux":
        block = Path(f"/sys/dev/block/{os.major(device)}:{os.minor(device)}").resolve()
        if (block / "partition").exists():
            return block.parent
    return device


def _points(table: Path) -> list[Path]:
    """The second column, in which a space is written in octal."""
    with suppress(OSError):
        found = re.findall(rb"^[ \t]*[^#\s]\S*[ \t]+(/\S*)", table.read_bytes(), re.MULTILINE)
        plain = (re.sub(rb"\\([0-3][0-7]{2})", lambda m: bytes([int(m[1], 8)]), each) for each in found)
        return [Path(os.fsdecode(each)) for each in plain]
    return []
