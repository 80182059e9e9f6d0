# SPDX-License-Identifier: GPL-2.0-only
"""What an out-of-tree build makes, and says, for a kernel that lacks something."""

import subprocess
import tempfile
import unittest
from pathlib import Path

KBUILD = Path(__file__).resolve().parents[2] / "Kbuild"
FOR_THE_CORE = ("I2C", "REGMAP_I2C", "BACKLIGHT_CLASS_DEVICE", "CRC32")
FOR_VIDEO = ("DRM", "DRM_KMS_HELPER", "DRM_MIPI_DSI", "DRM_PANEL", "VIDEOMODE_HELPERS")
FEATURES = ("SPI_MASTER", "FW_LOADER", "HWMON", "THERMAL_OF", "PM")
EVERYTHING = {"drivers/core/", "drivers/drm/", "drivers/panel/", "drivers/auxdisplay/"}


def read_kbuild(without=None, exports="drm_dsc_compute_rc_parameters"):
    """Kbuild's messages, and then a line of the directories to build."""
    config = [f"CONFIG_{name}=y" for name in (*FOR_THE_CORE, *FOR_VIDEO, *FEATURES, "CHARLCD")
              if name != without]
    with tempfile.TemporaryDirectory() as scratch:
        reader = Path(scratch) / "Makefile.build"
        reader.write_text(f"include {KBUILD}\nall:\n\t@echo $(obj-m)\n")
        (Path(scratch) / "Module.symvers").write_text(f"0x0\t{exports}\tvmlinux\n")
        return subprocess.run(
            ["make", "-s", "-f", str(reader), f"KBUILD_EXTMOD={KBUILD.parent}",
             f"src={KBUILD.parent}", f"objtree={scratch}", *config, "all"],
            text=True, capture_output=True)


class Optional(unittest.TestCase):
    def check(self, done, lacks, directories):
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        *said, built = done.stdout.splitlines()
        self.assertEqual([line.partition(": the kernel lacks ")[2] for line in said], lacks)
        self.assertEqual(set(built.split()), directories)

    def test_a_whole_kernel_gets_everything_in_silence(self):
        self.check(read_kbuild(), [], EVERYTHING)

    def test_the_rest_is_built_without_charlcd(self):
        self.check(read_kbuild("CHARLCD"), ["CONFIG_CHARLCD"], EVERYTHING - {"drivers/auxdisplay/"})

    def test_the_rest_is_built_without_drm(self):
        for name in FOR_VIDEO:
            with self.subTest(name):
                self.check(read_kbuild(name), [f"CONFIG_{name}"],
                           {"drivers/core/", "drivers/auxdisplay/"})

    def test_a_missing_feature_is_named_and_costs_no_directory(self):
        for name in FEATURES:
            with self.subTest(name):
                self.check(read_kbuild(name), [f"CONFIG_{name}"], EVERYTHING)
        self.check(read_kbuild(exports="printk"), ["the DSC helpers"], EVERYTHING)

    def test_what_the_core_lacks_stops_the_build_in_one_line(self):
        for name in FOR_THE_CORE:
            with self.subTest(name):
                done = read_kbuild(name)
                self.assertNotEqual(done.returncode, 0)
                self.assertRegex(done.stdout + done.stderr,
                                 rf"\A.*nothing can be built.* lacks CONFIG_{name}\..*\n\Z")


if __name__ == "__main__":
    unittest.main()
