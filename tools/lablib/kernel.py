# SPDX-License-Identifier: GPL-2.0-only
"""Build the guest's kernel from Debian's source package."""

from dataclasses import dataclass
from pathlib import Path

from .common import JOBS, ROOT, LabError, cached, capture, digest, step

SERIES = ("6.12",)
CROSS_COMPILE = "aarch64-linux-gnu-"
FRAGMENT = ROOT / "tests/lab/kernel.config"
KCONFIG = ROOT / "tests/lab/kernel.Kconfig"


@dataclass(frozen=True)
class Kernel:
    entry: Path

    @property
    def source(self) -> Path:
        return self.entry / "source"

    @property
    def build(self) -> Path:
        return self.entry / "build"

    @property
    def image(self) -> Path:
        return self.build / "arch/arm64/boot/Image"

    @property
    def release(self) -> str:
        return (self.build / "include/config/kernel.release").read_text()[:-1]

    def make(self, *arguments: str) -> list[str]:
        return ["make", "-C", str(self.source), f"O={self.build}",
                f"-j{JOBS}", "ARCH=arm64", f"CROSS_COMPILE={CROSS_COMPILE}",
                *arguments]


def _configure(kernel: Kernel) -> None:
    with open(kernel.source / "Kconfig", "a") as kconfig:
        kconfig.write(KCONFIG.read_text())
    step("configuring the kernel",
         kernel.make(f"KCONFIG_ALLCONFIG={FRAGMENT}", "allnoconfig"),
         kernel.entry / "configure.log")
    result = (kernel.build / ".config").read_text().splitlines()
    lost = [line for line in FRAGMENT.read_text().splitlines()
            if line.startswith("CONFIG_") and line not in result]
    if lost:
        raise LabError(f"Kconfig dropped {', '.join(lost)} from {FRAGMENT}")


def get(series: str = SERIES[0]) -> Kernel:
    """Return the kernel of a series, building it on first use."""
    package = f"linux-source-{series}"

    def build(entry: Path) -> None:
        kernel = Kernel(entry)
        kernel.source.mkdir()
        step(f"unpacking {package}",
             ["tar", "-I", "xz -T0", "-xf", f"/usr/src/{package}.tar.xz",
              "--no-same-owner", "--strip-components=1", "-C", kernel.source],
             entry / "unpack.log")
        _configure(kernel)
        step("building the kernel (once; about ten minutes on two cores)",
             kernel.make("Image", "modules"), entry / "build.log")

    key = digest(capture(["dpkg-query", "-Wf", "${Version}", package]),
                 capture([f"{CROSS_COMPILE}gcc", "--version"]),
                 FRAGMENT, KCONFIG)
    return Kernel(cached(f"kernel-{series}-{key}", build))
