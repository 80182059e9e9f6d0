# SPDX-License-Identifier: GPL-2.0-only
"""An FM03131A behind the kernel's own pl111 driver, on a 32-bit machine."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WIDTH, HEIGHT = 800, 600
SCRIPT = r"""
set -e
chip=/sys/kernel/debug/microdisplay-sim/fm03131a
cd /out

# modetest keeps the picture up until the file /run/stop exists.
light() {
    rm -f /run/stop
    until [ -e /run/stop ]; do sleep 0.1; done |
        modetest -M pl111 -s "$connector:800x600" "$@" >&2 &
    sleep 3
    cat $chip/luminance >>luminance
}

uname -m >machine
modetest -M pl111 -c >connectors
connector=$(awk '$3 == "connected" { print $1 }' connectors)

light -w "$connector:mirror:1"
cat $chip/registers >mirrored
cat $chip/video >video
touch /run/stop
wait
sleep 4
cat $chip/rails $chip/video >off

# The panel takes its host down with it, and brings it back.
driver=/sys/bus/i2c/drivers/panel-osptek-fm03131a
echo 0-000f >$driver/unbind
find /dev -name 'card*' >unbound
echo 0-000f >$driver/bind
sleep 1
connector=$(modetest -M pl111 -c | awk '$3 == "connected" { print $1 }')

light
cat $chip/registers >plain
"""


class Pl111(unittest.TestCase):
    """One boot serves all of these. It fails after any datasheet violation."""

    saved: dict[str, bytes]

    @classmethod
    def setUpClass(cls) -> None:
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            (scratch / "script").write_text(SCRIPT)
            done = subprocess.run(
                [ROOT / "tools/lab", "run", "--board", "pl111", "--output", scratch,
                 "--screendump", scratch / "screen", scratch / "script"],
                capture_output=True, text=True)
            if done.returncode:
                raise AssertionError(f"status {done.returncode}:\n{done.stderr}")
            cls.saved = {path.name: path.read_bytes() for path in scratch.iterdir()}

    def text(self, name: str) -> str:
        return self.saved[name].decode()

    def test_the_machine_has_32_bits(self) -> None:
        self.assertEqual(self.text("machine"), "armv7l\n")

    def test_modetest_lists_the_mode_and_the_properties(self) -> None:
        listing = self.text("connectors")
        self.assertRegex(listing, r"connected\s+DPI-1")
        self.assertRegex(listing, r"#0 800x600 60.32 800 840 968 1056 600 601 605 628 40000 ")
        self.assertLessEqual({"backlight", "brightness", "contrast", "mirror", "offset x",
                              "offset y", "test pattern", "panel orientation"},
                             set(re.findall(r"^\t\d+ (.*):$", listing, re.MULTILINE)))

    def test_a_property_reaches_the_chip(self) -> None:
        """10H bit 0 is the horizontal flip."""
        for name, flipped in (("mirrored", 1), ("plain", 0)):
            registers = {int(address, 16): int(value, 16) for address, value in
                         map(str.split, self.text(name).splitlines())}
            self.assertEqual(registers[0x10], flipped, name)

    def test_the_controller_is_programmed_as_the_chip_needs(self) -> None:
        self.assertLessEqual({"clock_hz=40000000", "hactive=800", "vactive=600", "de=high",
                              "hsync=high", "vsync=high", "drive_edge=falling"},
                             set(self.text("video").split()))

    def test_the_panel_goes_off_with_its_client(self) -> None:
        self.assertEqual(self.text("off"), "vdd=0 van=0\nlink=off\n")

    def test_it_lights_before_and_after_a_rebind(self) -> None:
        self.assertEqual(self.text("unbound"), "")
        self.assertEqual([int(mcd) > 0 for mcd in self.text("luminance").split()], [True, True])

    def test_the_screen_shows_the_colour_bars(self) -> None:
        header = f"P6\n{WIDTH} {HEIGHT}\n255\n".encode()
        self.assertEqual(self.saved["screen"][:len(header)], header)
        row = self.saved["screen"][len(header) + 3 * WIDTH * 100:]
        bars = ["".join(str(int(level > 63)) for level in row[3 * x:3 * x + 3])
                for x in (WIDTH * bar // 14 for bar in range(1, 14, 2))]
        self.assertEqual(bars, ["111", "110", "011", "010", "101", "100", "001"])
