# SPDX-License-Identifier: GPL-2.0-only
"""What an out-of-tree build makes with and without the kernel's charlcd core."""

import subprocess
import tempfile
import unittest
from pathlib import Path

KBUILD = Path(__file__).resolve().parents[2] / "Kbuild"


def read_kbuild(*config: str) -> list[str]:
    """Return what Kbuild prints, and then a line of the directories to build."""
    with tempfile.TemporaryDirectory() as scratch:
        reader = Path(scratch) / "Makefile.build"
        reader.write_text(f"include {KBUILD}\nall:\n\t@echo $(obj-m)\n")
        return subprocess.check_output(
            ["make", "-s", "-f", str(reader), f"KBUILD_EXTMOD={KBUILD.parent}",
             f"src={KBUILD.parent}", *config], text=True).splitlines()


class Charlcd(unittest.TestCase):
    def test_the_fds20x2_is_built_with_charlcd(self) -> None:
        *said, directories = read_kbuild("CONFIG_CHARLCD=m")
        self.assertFalse([line for line in said if "CHARLCD" in line])
        self.assertIn("drivers/auxdisplay/", directories)

    def test_the_rest_is_built_without_charlcd(self) -> None:
        *said, directories = read_kbuild()
        self.assertEqual(sum("CONFIG_CHARLCD" in line for line in said), 1)
        self.assertNotIn("drivers/auxdisplay/", directories)
        self.assertIn("drivers/core/", directories)


if __name__ == "__main__":
    unittest.main()
