# SPDX-License-Identifier: GPL-2.0-only
"""A kexec under lit displays. The board logs a violation if a rail is left on."""

import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = """
echo text >/dev/lcd
sleep 1000 | modetest -M microdisplay-sim -r >/dev/null 2>&1 &
sleep 5
cat /sys/kernel/debug/microdisplay-sim/*/luminance
sleep 1
kexec
"""


class Kexec(unittest.TestCase):
    def test_the_rails_are_off_before_the_next_kernel_starts(self) -> None:
        with tempfile.NamedTemporaryFile("r", errors="replace") as log:
            done = subprocess.run([ROOT / "tools/lab", "run", "--board", "headset",
                                   "--log", log.name, "/dev/stdin"],
                                  input=SCRIPT, capture_output=True, text=True)
            console = log.read()

        self.assertEqual([int(level) > 0 for level in done.stdout.split()], [True] * 3)
        self.assertIn("kexec_core: Starting new kernel", console, done.stderr)
        # Any violation or warning would be reported in place of this.
        self.assertIn("lab: the guest did not power off", done.stderr)
