# SPDX-License-Identifier: GPL-2.0-only
"""What the manual promises of itself."""

import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MANUAL = ROOT / "Documentation"
EXAMPLE = MANUAL / "examples/panel/panel-example-ex0640.c"


class ExampleDriver(unittest.TestCase):
    def test_the_example_driver_is_under_150_lines_and_is_the_one_on_the_page(self):
        self.assertLess(len(EXAMPLE.read_text().splitlines()), 150)
        self.assertIn(f".. literalinclude:: {EXAMPLE.relative_to(MANUAL)}\n",
                      (MANUAL / "adding-a-panel.rst").read_text())

    def test_the_example_driver_needs_nothing_of_its_own_in_the_core(self):
        self.assertEqual(re.findall(r'#include "(.*)"', EXAMPLE.read_text()),
                         ["../drm/microdisplay-panel.h"])
        for top in ("drivers", "compat"):
            for path in (ROOT / top).rglob("*.[ch]"):
                self.assertNotIn("ex0640", path.read_text().lower(), path)

    def test_only_the_lab_builds_the_example_driver(self):
        def directories(*variables):
            return subprocess.run(
                ["make", "-sf", "Kbuild", "--eval=list: ; @echo $(obj-m) $(obj-y)", "list",
                 f"KBUILD_EXTMOD={ROOT}", f"src={ROOT}", *variables],
                cwd=ROOT, check=True, capture_output=True, text=True).stdout

        self.assertIn("examples/panel", directories("CONFIG_MICRODISPLAY_EXAMPLE=m"))
        self.assertNotIn("examples", directories())
