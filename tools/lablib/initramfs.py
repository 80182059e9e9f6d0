# SPDX-License-Identifier: GPL-2.0-only
"""Pack directories as the cpio archive that the kernel unpacks at boot."""

import stat
from pathlib import Path
from typing import BinaryIO, Iterable


def _entry(out: BinaryIO, name: str, mode: int, data: bytes = b"",
           device: tuple[int, int] = (0, 0)) -> None:
    path = name.encode() + b"\0"
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, *device, len(path), 0)
    header = b"070701" + b"".join(b"%08x" % field for field in fields)
    for part in (header + path, data):
        out.write(part + bytes(-len(part) % 4))


def write(archive: Path, roots: Iterable[Path]) -> None:
    with open(archive, "wb") as out:
        _entry(out, "dev", stat.S_IFDIR | 0o755)
        _entry(out, "dev/console", stat.S_IFCHR | 0o600, device=(5, 1))
        for root in roots:
            for path in sorted(root.rglob("*")):
                _entry(out, str(path.relative_to(root)), path.stat().st_mode,
                       path.read_bytes() if path.is_file() else b"")
        _entry(out, "TRAILER!!!", 0)
