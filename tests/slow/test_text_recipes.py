# SPDX-License-Identifier: GPL-2.0-only
"""The recipes for /dev/lcd in Documentation/fds20x2.rst, taken from the page.

They need GNU sed, which the guest lacks. So they run here, and the guest is given their bytes.
"""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from manual import code_blocks

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "Documentation/fds20x2.rst").read_text()
SHOW = r"""
chip=/sys/kernel/debug/microdisplay-sim/fds20x2
printf '\f' >/dev/lcd
cat /lab/files/lcd >/dev/lcd
sleep 0.1
cat $chip/glass $chip/cgram
"""
RING = "0c12120c00000000"


def recipes(heading):
    """The blocks of commands under a heading."""
    section = re.search(rf"(?ms)^{heading}\n-+\n(.*?)^[-=]+$", PAGE)[1]
    return code_blocks(section, "sh")


def show(commands, text):
    """Return the rows and the glyphs, for a message.txt and a your-program with that text."""
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "message.txt").write_bytes(text.encode())
        script = commands.replace(">/dev/lcd", ">>lcd").replace("your-program", "cat message.txt")
        subprocess.run(["sh", "-ec", script], cwd=name, check=True)
        lines = subprocess.run(
            [ROOT / "tools/lab", "run", "--board", "fds20x2", "--files", name, "/dev/stdin"],
            input=SHOW, stdout=subprocess.PIPE, text=True, check=True).stdout.split("\n")
    return [row.rstrip(" ") for row in lines[:2]], [glyph.replace(" ", "") for glyph in lines[2:]]


class TextRecipes(unittest.TestCase):
    def test_a_degree_sign_becomes_a_ring(self):
        define, convert = recipes("Showing a degree sign")
        rows, glyphs = show(define + convert, "\n70.7°F")
        self.assertEqual(rows, ["21.5\1C", "70.7\1F"])
        self.assertEqual(glyphs[1], RING)

    def test_a_line_that_ends_in_crlf_stays_only_with_a_recipe(self):
        text = "one\r\ntwo"
        self.assertEqual(show("your-program >/dev/lcd", text)[0], ["", "two"])
        from_file, from_program = recipes("Text with CRLF line ends")[0].splitlines()
        self.assertEqual(show(from_file, text)[0], ["one", "two"])
        self.assertEqual(show(from_program, text)[0], ["one", "two"])
