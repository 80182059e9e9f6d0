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


def section(text, title, underline):
    """From a heading to the next one of its kind."""
    rest = text.split(f"\n{title}\n{underline * len(title)}\n")[1]
    return re.split(rf"\n\n.+\n{underline}{{4,}}\n\n", rest)[0]


class Checklist(unittest.TestCase):
    def setUp(self):
        self.checklist = section((MANUAL / "bring-up.rst").read_text(),
                                 "Checklist of assumptions", "=")
        pages = {path.stem: path.read_text() for path in MANUAL.glob("*.rst")}
        self.parts = {name: text for name, text in pages.items() if "\nWhat is known\n" in text}
        self.others = {name: text for name, text in pages.items() if name not in self.parts}

    def test_the_checklist_has_a_method_for_just_the_facts_that_each_part_assumes(self):
        self.assertGreaterEqual(len(self.parts), 4)
        for name, text in self.parts.items():
            with self.subTest(name):
                facts = re.findall(r"^(\S.*?) +\[assumed\]$", text, re.MULTILINE)
                self.assertEqual(len(facts), text.count("[assumed]"),
                                 "each assumption is one line of the table")
                title = re.search(f"^{name}$", self.checklist, re.MULTILINE | re.IGNORECASE)
                self.assertTrue(title, "the checklist lacks this part")
                entries = re.findall(r"^(\S.*)\n    \S", section(self.checklist, title[0], "-"),
                                     re.MULTILINE)
                self.assertCountEqual(entries, facts)

    def test_the_checklist_names_each_other_page_that_assumes_something(self):
        # These only explain the grade, or quote a part's page.
        quoting = {"bring-up", "index", "performance"}
        assuming = {name for name, text in self.others.items() if "[assumed]" in text}
        named = re.findall(r":doc:`([\w-]+)`", section(self.checklist, "Other assumptions", "-"))
        self.assertCountEqual(named, assuming - quoting)
