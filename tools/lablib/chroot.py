# SPDX-License-Identifier: GPL-2.0-only
"""A Debian system to install packages in, and to throw away."""

import subprocess
from pathlib import Path
from typing import Sequence

from . import apt
from .common import cached, capture, digest, step

# Its mounts and processes end with each command, and it has no network.
ENTER = """
root=$1 script=$2
shift 2
for name in null zero full urandom; do
    touch "$root/dev/$name"
    mount --bind "/dev/$name" "$root/dev/$name"
done
ln -sfn /proc/self/fd "$root/dev/fd"
mount -t proc proc "$root/proc"
for directory; do
    mkdir -p "$root$directory"
    mount --bind -o ro "$directory" "$root$directory"
done
exec /usr/sbin/chroot "$root" env -i PATH=/usr/sbin:/usr/bin HOME=/root LC_ALL=C \\
    DEBIAN_FRONTEND=noninteractive sh -ec "$script"
"""


def _archive(suites: Sequence[str], packages: Sequence[str]) -> Path:
    def build(entry: Path) -> None:
        step(f"making a Debian {suites[0]} system (once)",
             ["mmdebstrap", "--variant=apt", "--skip=output/dev",
              '--aptopt=Acquire::Check-Valid-Until "false"', '--aptopt=APT::Sandbox::User "root"',
              f"--include={','.join(packages)}", suites[0], entry / "root.tar",
              *(f"deb [signed-by={apt.KEYRING}] {apt.mirror()} {suite} main" for suite in suites)],
             entry / "build.log")

    return cached(f"system-{suites[0]}-{digest(*suites, *packages)}", build) / "root.tar"


class System:
    """Of this machine it sees only the shared directories, read-only and at their own paths."""

    def __init__(self, root: Path, suites: Sequence[str], packages: Sequence[str],
                 shared: Sequence[Path] = ()) -> None:
        self.root = root
        self.shared = shared
        root.mkdir()
        capture(["tar", "--no-same-owner", "-xf", _archive(suites, packages), "-C", root])
        (root / "dev").mkdir(exist_ok=True)

    def run(self, script: str) -> "subprocess.CompletedProcess[str]":
        """Run a script as root, until a command fails. Both its outputs go to stdout."""
        return subprocess.run(
            ["unshare", "--map-root-user", "--mount", "--net", "--pid", "--kill-child",
             "sh", "-ec", ENTER, "sh", self.root, script, *self.shared],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True, errors="replace")
