# SPDX-License-Identifier: GPL-2.0-only
"""Paths, the cache, and commands that show their progress."""

import contextlib
import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterator, Optional, Sequence, Union

ROOT = Path(__file__).resolve().parents[2]
JOBS = len(os.sched_getaffinity(0))
PROGRESS_SECONDS = 20

Command = Sequence[Union[str, Path]]


class LabError(Exception):
    """A failure whose message is all that the user needs to see."""


def say(message: str) -> None:
    print(f"lab: {message}", file=sys.stderr, flush=True)


def cache_dir() -> Path:
    chosen = os.environ.get("MICRODISPLAY_CACHE")
    base = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    path = Path(chosen) if chosen else Path(base) / "microdisplay"
    path.mkdir(parents=True, exist_ok=True)
    return path.resolve()


def digest(*inputs: Union[str, Path]) -> str:
    """Name a cache entry after strings and the contents of files."""
    result = hashlib.sha256()
    for item in inputs:
        data = item.read_bytes() if isinstance(item, Path) else item.encode()
        result.update(hashlib.sha256(data).digest())
    return result.hexdigest()[:12]


@contextlib.contextmanager
def locked(entry: Path) -> Iterator[None]:
    """Keep other runs of the lab out of a cache entry."""
    with open(f"{entry}.lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say(f"waiting for another run that is using {entry.name}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, build: Callable[[Path], None]) -> Path:
    """Return a cache entry, building it unless an earlier build finished."""
    entry = cache_dir() / name
    with locked(entry):
        if not (entry / "complete").exists():
            shutil.rmtree(entry, ignore_errors=True)
            entry.mkdir()
            build(entry)
            (entry / "complete").touch()
    return entry


def clean_environment() -> dict[str, str]:
    """The environment, less what an outer make would leak into Kbuild."""
    leaks = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "KDIR", "KBUILD_OUTPUT")
    return {k: v for k, v in os.environ.items() if k not in leaks}


def capture(command: Command, cwd: Optional[Path] = None) -> str:
    """Run a short command and return what it printed."""
    done = subprocess.run(command, cwd=cwd, env=clean_environment(),
                          stdin=subprocess.DEVNULL, capture_output=True,
                          text=True, errors="replace")
    if done.returncode:
        raise LabError(f"{command[0]} failed:\n"
                       f"{(done.stdout + done.stderr).rstrip()}")
    return done.stdout


def step(title: str, command: Command, log: Path, quiet: bool = False) -> None:
    """Run a long command into a log, with a sign of life now and then."""
    if not quiet:
        say(title)
    start = time.monotonic()
    with open(log, "w") as output:
        process = subprocess.Popen(command, env=clean_environment(),
                                   stdin=subprocess.DEVNULL, stdout=output,
                                   stderr=subprocess.STDOUT)
    while True:
        try:
            process.wait(PROGRESS_SECONDS)
            break
        except subprocess.TimeoutExpired:
            last = "".join(tail(log, 1).split("\n"))[:60].strip()
            say(f"{title}: {time.monotonic() - start:.0f} s  {last}")
    if process.returncode:
        raise LabError(f"{title} failed:\n{tail(log, 60)}\n(from {log})")


def tail(log: Path, lines: int) -> str:
    return "\n".join(log.read_text(errors="replace").splitlines()[-lines:])
