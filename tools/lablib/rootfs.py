# SPDX-License-Identifier: GPL-2.0-only
"""The guest's user space: programs out of Debian's packages."""

import re
from pathlib import Path
from typing import Sequence

from . import apt
from .common import LabError, cached, capture, digest
from .kernel import ARM64, Architecture

PACKAGES = ("busybox", "device-tree-compiler", "drm-info", "i2c-tools",
            "libdrm-dev", "libdrm-tests")
PROGRAMS = ("bin/busybox", "usr/bin/drm_info", "usr/bin/dtc",
            "usr/bin/modetest", "usr/bin/proptest", "usr/sbin/i2cdetect",
            "usr/sbin/i2cdump", "usr/sbin/i2cget", "usr/sbin/i2cset",
            "usr/sbin/i2ctransfer")
LIBRARY_DIRS = ("lib/*-linux-gnu*", "usr/lib/*-linux-gnu*")


def unpack(entry: Path, packages: Sequence[str], arch: Architecture = ARM64) -> None:
    apt.State(entry, arch.debian).extract(packages, entry / "sysroot")


def add_libraries(sysroot: Path, binary: Path, files: dict[str, Path]) -> None:
    dynamic = capture([f"{ARM64.triplet}-readelf", "-d", binary])
    for name in re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic):
        if f"lib/{name}" in files:
            continue
        found = [path for directory in LIBRARY_DIRS
                 for path in sysroot.glob(f"{directory}/{name}")]
        if not found:
            raise LabError(f"{binary.name} needs {name}, which no package has")
        files[f"lib/{name}"] = found[0]
        add_libraries(sysroot, found[0], files)


def _build(entry: Path, arch: Architecture) -> None:
    unpack(entry, PACKAGES, arch)
    sysroot = entry / "sysroot"
    files = {f"bin/{Path(name).name}": sysroot / name for name in PROGRAMS}
    for program in list(files.values()):
        add_libraries(sysroot, program, files)
    for name, source in files.items():
        target = entry / "root" / name
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(source.read_bytes())
        target.chmod(0o755)


def get(arch: Architecture = ARM64) -> Path:
    """Return a directory with root/, the guest's files, and sysroot/."""
    return cached(f"rootfs-{arch.debian}-{digest(Path(__file__))}",
                  lambda entry: _build(entry, arch))
