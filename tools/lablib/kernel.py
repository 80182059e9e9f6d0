# SPDX-License-Identifier: GPL-2.0-only
"""Build the guest's kernel from Debian's source package."""

from dataclasses import dataclass
from pathlib import Path

from .common import JOBS, ROOT, LabError, cached, capture, digest, step

SERIES = ("6.12",)
CROSS_COMPILE = "aarch64-linux-gnu-"
FLAVOURS = ("checked", "plain")
CONFIGS = ROOT / "tests/lab"
KCONFIG = CONFIGS / "kernel.Kconfig"


@dataclass(frozen=True)
class Kernel:
    entry: Path
    source: Path
    flavour: str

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


def _unpack(series: str) -> Path:
    """Return the source tree, which the flavours of a series share."""
    package = f"linux-source-{series}"

    def unpack(entry: Path) -> None:
        (entry / "source").mkdir()
        step(f"unpacking {package}",
             ["tar", "-I", "xz -T0", "-xf", f"/usr/src/{package}.tar.xz",
              "--no-same-owner", "--strip-components=1", "-C", entry / "source"],
             entry / "unpack.log")
        with open(entry / "source/Kconfig", "a") as kconfig:
            kconfig.write(KCONFIG.read_text())

    key = digest(capture(["dpkg-query", "-Wf", "${Version}", package]), KCONFIG)
    return cached(f"source-{series}-{key}", unpack) / "source"


def _options(flavour: str) -> list[str]:
    return [line for name in ("kernel", flavour)
            for line in (CONFIGS / f"{name}.config").read_text().splitlines()
            if line.startswith("CONFIG_")]


def _configure(kernel: Kernel, options: list[str]) -> None:
    fragment = kernel.entry / "fragment"
    fragment.write_text("".join(f"{line}\n" for line in options))
    step("configuring the kernel",
         kernel.make(f"KCONFIG_ALLCONFIG={fragment}", "allnoconfig"),
         kernel.entry / "configure.log")
    result = (kernel.build / ".config").read_text().splitlines()
    lost = [line for line in options if line not in result]
    if lost:
        raise LabError(f"Kconfig dropped {', '.join(lost)}; see {CONFIGS}")


def get(series: str = SERIES[0], flavour: str = FLAVOURS[0]) -> Kernel:
    """Return a kernel, building it on first use."""
    source = _unpack(series)
    options = _options(flavour)

    def build(entry: Path) -> None:
        kernel = Kernel(entry, source, flavour)
        _configure(kernel, options)
        step("building the kernel (once; about ten minutes on two cores)",
             kernel.make("Image", "modules"), entry / "build.log")

    key = digest(source.parent.name, capture([f"{CROSS_COMPILE}gcc", "--version"]),
                 *sorted(options))
    return Kernel(cached(f"kernel-{series}-{flavour}-{key}", build), source, flavour)
