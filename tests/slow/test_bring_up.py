# SPDX-License-Identifier: GPL-2.0-only
"""The commands of Documentation/bring-up.rst, taken from the page and run in the lab."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from manual import code_blocks

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "Documentation/bring-up.rst").read_text()
PRELUDE = r"""
cd /out
chip=/sys/kernel/debug/microdisplay-sim/$part

# As if in a terminal of its own, until press_enter.
modetest() {
    rm -f /run/enter
    shift 2
    until [ -e /run/enter ]; do sleep 0.5; done | /bin/modetest -M microdisplay-sim "$@" >&2 &
    sleep 5
}
press_enter() { touch /run/enter; wait; sleep 4; }
note() { for file; do echo "$file: $(cat "$chip/$file")"; done; }
"""
FIRST_LIGHT = """
note peak_luminance transfers >booted
echo 1000000 >$chip/fail_count
{{ {0} }} >rehearsal
note rails events >>rehearsal
press_enter
echo 0 >$chip/fail_count
{1}
{{ {2} note rails luminance peak_luminance; }} >dark
{{ {3} note luminance; }} >dimmest
{{ {4} }} >pattern 2>&1
{5}
"""


def blocks(language):
    return code_blocks(PAGE, language)


def literal(start):
    """The commands in the running text that begin so, on the lab's bus."""
    return "".join(command.replace("BUS", "0") + "\n"
                   for command in re.findall(rf"``({start} .*?)``", PAGE))


class BringUp(unittest.TestCase):
    def lab(self, part, script, properties=""):
        """Return the files that the script leaves. A datasheet violation fails the test."""
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            (scratch / "node.dtso").write_text(
                f"/dts-v1/; /plugin/; &panel {{ {properties} }}; "
                "&display { microdisplay,fbdev; };" if properties else "/dts-v1/; /plugin/; / {};")
            done = subprocess.run(
                [ROOT / "tools/lab", "run", "--board", part, "--overlay", scratch / "node.dtso",
                 "--output", scratch / "out", "/dev/stdin"],
                input=f"part={part}\n{PRELUDE}{script}", capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)
            return {path.name: path.read_text() for path in (scratch / "out").iterdir()}

    def first_light(self, part, rated_mcd, more="", flash_mcd=0):
        self.assertEqual(len(blocks("sh")), 6)
        seen = self.lab(part, FIRST_LIGHT.format(*blocks("sh")) + more, blocks("none")[0])

        self.assertEqual(seen["booted"], "peak_luminance: 0\ntransfers: 0\n")
        self.assertRegex(seen["rehearsal"], rf"\({part}\) is dark: .*answer")
        self.assertRegex(seen["rehearsal"], r"(?s)rail vdd 1.*pin reset 1.*nack.*rail vdd 0")
        self.assertNotRegex(seen["rehearsal"], r"rails: .*=1|rail vcom 1")
        self.assertRegex(seen["dark"],
                         r"\A.* is dark: .*backlight.* 0.*\nrails:( \w+=1)+( vcom=0)?\n"
                         rf"luminance: 0\npeak_luminance: {flash_mcd}\n\Z")
        self.assertIn(int(seen["dimmest"].split()[-1]), range(1, rated_mcd // 10))
        self.assertEqual(seen["pattern"] == "", part != "fm04122a", seen["pattern"])
        self.assertIn(part, seen["first-light.txt"])
        return seen

    def test_first_light_of_an_fm03131a(self):
        self.first_light("fm03131a", 200000)

    def test_first_light_of_an_fm04122a_without_an_eeprom(self):
        # It shines from its reset until it can be addressed.
        seen = self.first_light("fm04122a", 300000, f"{{ {literal('i2cget')} }} >id\n",
                                flash_mcd=300000)
        self.assertEqual(seen["id"], "0x00\n")

    def test_first_light_of_a_gz065pkc01(self):
        self.first_light("gz065pkc01", 1000000)

    def test_an_fds20x2_comes_back_from_its_extended_sets(self):
        seen = self.lab("fds20x2", f"sleep 1\n{literal('i2cset')}note state >lost\n"
                                   f"{literal('printf')}sleep 1\nnote glass >back\n")
        self.assertIn("instruction_set=oled", seen["lost"])
        self.assertEqual(seen["back"].split(), ["glass:", "ok"])
