# SPDX-License-Identifier: GPL-2.0-only
"""Whose code an address of the guest is."""

import bisect
from pathlib import Path

OURS = ("microdisplay_core", "microdisplay_drm", "microdisplay_lcd", "panel_guozhao_",
        "panel_osptek_", "ssd1360")


class Symbols:
    """Names the kernel's functions, and of a module only the module."""

    def __init__(self, system_map: Path, modules: Path) -> None:
        places = [(int(address, 16), name) for address, _, name in
                  map(str.split, system_map.read_text().splitlines())]
        self.sizes = {}
        for name, size, _, _, _, address, *_ in map(str.split,
                                                    modules.read_text().splitlines()):
            places.append((int(address, 16), name))
            self.sizes[name] = int(size)
        places.sort()
        self.addresses = [address for address, _ in places]
        self.names = [name for _, name in places]

    def name(self, address: int) -> str:
        return self.names[bisect.bisect(self.addresses, address) - 1]

    def is_module(self, name: str) -> bool:
        return name in self.sizes

    def is_ours(self, name: str) -> bool:
        return self.is_module(name) and name.startswith(OURS)
