# SPDX-License-Identifier: GPL-2.0-only
"""Our bindings with the few of the kernel's that they need, and dt-schema's tools for them."""

import shutil
import subprocess
from pathlib import Path

from . import dtschema
from .common import ROOT, Command, LabError

OURS = sorted(ROOT.glob("dt-bindings/**/*.yaml"))
KERNEL_DIR = "Documentation/devicetree/bindings"
# What ours refer to in the kernel.
REFERENCES = ("display/panel/panel-timing.yaml", "display/panel/display-timings.yaml",
              "leds/common.yaml", "media/video-interfaces.yaml", "spi/spi-controller.yaml",
              "spi/*peripheral-props.yaml")


def _find(tool: str) -> Command:
    """Debian 13 has dt-schema only in its backports, so a machine may use the cache's copy."""
    if shutil.which(tool):
        return [tool]
    if not shutil.which("apt-get"):
        raise LabError(f"there is no {tool}: install dt-schema")
    return dtschema.command(tool)


def _findings(tool: str, command: Command) -> str:
    done = subprocess.run(command, text=True, errors="replace",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return done.stdout or (f"{tool} failed\n" if done.returncode else "")


def run(tool: str, *arguments: object) -> str:
    """What a tool of dt-schema prints. They often exit with 0 after a finding."""
    return _findings(tool, [*_find(tool), *map(str, arguments)])


def check_style(kernel_source: Path) -> str:
    """What yamllint says of our bindings, by the kernel's rules."""
    if not shutil.which("yamllint"):
        raise LabError("there is no yamllint: run tools/install-packages lint")
    rules = kernel_source / KERNEL_DIR / ".yamllint"
    return _findings("yamllint", ["yamllint", "-c", rules, *OURS])


def gather(kernel_source: Path, schemas: Path, *more: str) -> None:
    """Make a directory of ours, what they refer to, and the kernel's that match a pattern."""
    shutil.copytree(ROOT / "dt-bindings", schemas)
    theirs = kernel_source / KERNEL_DIR
    for path in (path for pattern in (*REFERENCES, *more) for path in theirs.glob(pattern)):
        copy = schemas / path.relative_to(theirs)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy)
