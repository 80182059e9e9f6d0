# SPDX-License-Identifier: GPL-2.0-only
"""Build inside a kernel tree, and out of tree for kernels that lack much.

The tree and its build directories stay in the cache, so only the first run is long.
"""

import re
import sys
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from installing import JOBS, ROOT, TEXT, VIDEO, copy_checkout, kernel

from lablib.common import cached, capture, digest, locked

# What Kconfig says that every option needs, and modules, which none needs.
BASE = ("MODULES", "BACKLIGHT_CLASS_DEVICE", "GPIOLIB", "I2C")
PANELS = ("DRM_PANEL_OSPTEK_FM03131A", "DRM_PANEL_OSPTEK_FM04122A", "DRM_PANEL_GUOZHAO_GZ065PKC01")
BUSES = ("SSD1360_GPIO", "SSD1360_I2C", "SSD1360_SPI")
# Only the simulator needs DEBUG_FS, but changing it rebuilds half of the kernel. The
# configuration for kunit.py shows that the unit tests do without.
FOR_TESTS = ("DEBUG_FS", "DRM", "KUNIT", "OF_OVERLAY", "REGULATOR")
ALWAYS_LEFT_OUT = {"CONFIG_HWMON", "CONFIG_THERMAL_OF", "CONFIG_PM"}


def modules(order):
    return {Path(line).stem for line in order.read_text().split()}


class InTree(unittest.TestCase):
    """The names keep the tests in the order that rebuilds least."""

    @classmethod
    def setUpClass(cls):
        source = kernel.source_tree(kernel.SERIES[0])
        entry = cached(f"in-tree-{digest(str(source))}",
                       lambda entry: capture(["cp", "-al", source, entry / "source"]))
        cls.enterClassContext(locked(entry))
        cls.full = kernel.Kernel(entry, entry / "source", "plain")
        cls.small = replace(cls.full, entry=entry / "small")
        cls.small.entry.mkdir(exist_ok=True)
        capture([ROOT / "tools/in-tree", cls.full.source])

    def make(self, *arguments):
        """Return what Kconfig, the compiler and the linker had to say."""
        return capture(["sh", "-c", '"$@" 2>&1', "sh", *self.kernel.make("-s", *arguments)])

    def build(self, ours, needs, value="y"):
        # KUnit changes most objects of the kernel, so those builds have their own directory.
        self.kernel = self.full if "KUNIT" in needs else self.small
        lines = [*(f"CONFIG_{name}=y" for name in (*BASE, *needs)),
                 *(f"CONFIG_{name}={value}" for name in {"MICRODISPLAY", *ours})]
        fragment = self.kernel.entry / "fragment"
        fragment.write_text("".join(f"{line}\n" for line in lines))
        self.assertEqual(self.make(f"KCONFIG_ALLCONFIG={fragment}", "allnoconfig"), "")
        self.assertLessEqual(set(lines), set((self.kernel.build / ".config").read_text().split()))
        self.assertEqual(self.make("vmlinux", "modules"), "")

    def links(self, option, needs, symbol):
        with self.subTest(option):
            self.build([option], needs)
            self.assertRegex((self.kernel.build / "System.map").read_text(), rf" {symbol}\n")

    def out_of_tree(self):
        """Return the modules that were built, and what the kernel was said to lack."""
        with tempfile.TemporaryDirectory() as scratch:
            copy = copy_checkout(Path(scratch) / "microdisplay")
            lines = self.make(f"M={copy}", "W=1", "modules").splitlines()
            lacks = [re.fullmatch("microdisplay: left out .*: the kernel lacks (.*)", line)
                     for line in lines]
            self.assertTrue(all(lacks), lines)
            return modules(copy / "modules.order"), {found[1] for found in lacks}

    def test_1_the_core_and_each_bus_link_alone(self):
        self.links("MICRODISPLAY", (), "microdisplay_init")
        self.links("SSD1360_SPI", ("AUXDISPLAY", "SPI"), "ssd1360_spi_driver")
        self.links("SSD1360_GPIO", ("AUXDISPLAY",), "ssd1360_gpio_driver")
        self.links("SSD1360_I2C", ("AUXDISPLAY",), "ssd1360_i2c_driver")

    def test_2_without_drm_and_spi_the_rest_builds_out_of_tree(self):
        self.build(["SSD1360_I2C"], ["AUXDISPLAY"], "m")
        built, lacks = self.out_of_tree()
        self.assertEqual(built, {"microdisplay-core", *TEXT} - {"ssd1360-spi"})
        self.assertEqual({text.split()[0] for text in lacks},
                         {"CONFIG_DRM", "CONFIG_SPI_MASTER", *ALWAYS_LEFT_OUT})

    def test_3_without_charlcd_and_dsc_the_rest_builds_out_of_tree(self):
        self.build(PANELS[:1], ["DRM"], "m")
        self.assertEqual(self.out_of_tree(),
                         (VIDEO, {"CONFIG_CHARLCD", "the DSC helpers", *ALWAYS_LEFT_OUT}))

    def test_4_each_panel_links_alone(self):
        for option, driver in zip(PANELS, ("fm03131a", "fm04122a", "gz065")):
            self.links(option, ("DRM",), f"{driver}_driver")

    def test_5_the_unit_tests_link_alone(self):
        self.links("MICRODISPLAY_KUNIT_TEST", (*FOR_TESTS, *PANELS), "rig_plug")

    def test_6_the_simulator_builds_alone(self):
        self.build(["MICRODISPLAY_SIM"], (*FOR_TESTS, "SPI"), "m")
        self.assertIn("microdisplay-sim-kms", modules(self.kernel.build / "modules.order"))

    def test_7_all_of_it_builds_as_modules(self):
        self.build([*PANELS, *BUSES, "MICRODISPLAY_KUNIT_TEST"],
                   (*FOR_TESTS, "AUXDISPLAY", "SPI"), "m")
        self.assertLessEqual({"microdisplay-test", *TEXT, *VIDEO},
                             modules(self.kernel.build / "modules.order"))

    def test_8_kunit_py_passes(self):
        printed = capture([sys.executable, "-B", "tools/testing/kunit/kunit.py", "run",
                           "--arch", "arm64", "--cross_compile", f"{kernel.ARM64.triplet}-",
                           "--kunitconfig", "drivers/microdisplay/tests/kunit", "--timeout", "1800",
                           "--jobs", str(JOBS), "--build_dir", self.full.entry / "kunit"],
                          cwd=self.full.source)
        ran, passed = re.search(r"Ran (\d+) tests: passed: (\d+)", printed).groups()
        self.assertEqual(ran, passed)
        suites = re.findall(r'\.name = "(.*)",\n(?:.*\n)*?\};\n+kunit_test_suite', "".join(
            path.read_text().rpartition("struct kunit_suite")[2]
            for path in ROOT.glob("tests/kunit/*-test.c")))
        self.assertTrue(suites)
        for suite in suites:
            self.assertIn(f"[PASSED] {suite} ", printed)
