# SPDX-License-Identifier: GPL-2.0-only
"""The least time that each part needs, in ms, from its datasheet and its bus."""

from dataclasses import dataclass
from typing import Optional


@dataclass(frozen=True)
class Part:
    name: str
    bus_khz: int
    # Bytes of a register's address; with pairs, one transfer takes many registers.
    address_bytes: int
    pairs: bool = False
    # A register that is written before and after some others, and so never changes.
    bracket: Optional[int] = None

    def writes_ms(self, registers: int) -> float:
        """A transfer is a start, the chip's address, its bytes and a stop."""
        transfers = min(registers, 1) if self.pairs else registers
        octets = transfers + registers * (self.address_bytes + 1)
        return (2 * transfers + 9 * octets) / self.bus_khz


FM03131A = Part("FM03131A", 400, 1)
FM04122A = Part("FM04122A", 100, 1, pairs=True)
GZ065PKC01 = Part("GZ065PKC01", 400, 2, bracket=0x3000)
PARTS = (FM03131A, FM04122A, GZ065PKC01)

GZ065PKC01_TABLE_MS = GZ065PKC01.writes_ms(78)
GZ065PKC01_LP11_MS = 5

OFF_TO_LIT = {
    # The chip's own timer from 5 V [sibling]; reset and I2C fit inside it.
    FM03131A: 80.0,
    # Two rail gaps and the EEPROM's time [assumed]; three levels and the output stage.
    FM04122A: 10 + 10 + 100 + FM04122A.writes_ms(4),
    # Tables 6 and 7
    GZ065PKC01: 5 + 10 + 10 + 100 + GZ065PKC01_TABLE_MS + GZ065PKC01_LP11_MS,
}

WAKE = {
    FM04122A: FM04122A.writes_ms(3),
    GZ065PKC01: GZ065PKC01_LP11_MS + GZ065PKC01.writes_ms(1),
}
