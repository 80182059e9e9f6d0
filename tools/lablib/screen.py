# SPDX-License-Identifier: GPL-2.0-only
"""Save QEMU's screen when the guest asks for it, and let the guest go on."""

import contextlib
import json
import socket
import threading
from pathlib import Path
from typing import Iterator, Optional

from .common import LabError


def _screendump(monitor: socket.socket, picture: Path) -> None:
    commands = ({"execute": "qmp_capabilities"},
                {"execute": "screendump", "arguments": {"filename": str(picture)}})
    with monitor.makefile("rw") as stream:
        for command in commands:
            print(json.dumps(command), file=stream, flush=True)
            for line in stream:
                if json.loads(line).keys() & {"return", "error"}:
                    break


def _serve(guest: socket.socket, monitor: socket.socket, picture: Path) -> None:
    with contextlib.suppress(OSError), guest.accept()[0] as port, \
            monitor.accept()[0] as qemu:
        if port.recv(1):
            _screendump(qemu, picture)
            port.sendall(b"\n")
            # A port that is closed early loses what the guest has not read.
            port.recv(1)


@contextlib.contextmanager
def saved(target: Optional[Path], scratch: Path) -> Iterator[list[str]]:
    """Yield more arguments for a QEMU that runs and ends within the block."""
    if not target:
        yield []
        return

    picture = scratch / "screen.ppm"
    with socket.socket(socket.AF_UNIX) as guest, socket.socket(socket.AF_UNIX) as monitor:
        for name, server in (("screen", guest), ("monitor", monitor)):
            server.bind(str(scratch / name))
            server.listen()
        threading.Thread(target=_serve, args=(guest, monitor, picture), daemon=True).start()
        yield ["-chardev", f"socket,id=screen,path={scratch}/screen",
               "-device", "virtserialport,chardev=screen,name=screen",
               "-qmp", f"unix:{scratch}/monitor"]

    if picture.exists():
        target.write_bytes(picture.read_bytes())
    elif (scratch / "status").read_text():
        raise LabError("QEMU made no screendump")
