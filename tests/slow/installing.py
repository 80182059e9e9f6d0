# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of building, installing and packaging share."""

import io
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tools"))

from lablib import chroot, debian, guest, kernel  # noqa: E402,F401
from lablib.common import JOBS, cache_dir, capture, clean_environment, locked  # noqa: E402,F401

VIDEO = {"microdisplay-core", "microdisplay-drm", "panel-guozhao-gz065pkc01",
         "panel-osptek-fm03131a", "panel-osptek-fm04122a"}
TEXT = {"microdisplay-lcd", "ssd1360", "ssd1360-gpio", "ssd1360-i2c", "ssd1360-spi"}

# The guest's init loads drivers by MODALIAS alone, as udev does.
LIGHT = """
. /lab/files/modetest.sh
uname -r
grep -h MODALIAS /sys/bus/i2c/devices/0-000f/uevent /sys/bus/spi/devices/*/uevent
test_modetest fm03131a 800
if [ -e /dev/lcd ]; then
    sleep 5
    printf 'over SPI' >/dev/lcd
    sleep 0.1
    cat $sim/fds20x2/glass
fi
"""


def copy_checkout(copy):
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(
        ".git", "build", "__pycache__", "*.o", "*.ko", "*.cmd", "*.mod", "*.mod.c"))
    return copy


def modules_in(directory):
    """The names of the modules below a directory, compressed or not."""
    return {path.name.partition(".")[0] for path in directory.rglob("*.ko*")
            if not path.name.startswith(".")}


def run(*command, cwd=None, **variables):
    return subprocess.run(command, cwd=cwd, env={**clean_environment(), **variables}, text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)


def scratch_directory(add_cleanup):
    directory = tempfile.TemporaryDirectory(prefix="microdisplay-")
    add_cleanup(directory.cleanup)
    return Path(directory.name)


class Case(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        with locked(cache_dir() / "install-packages"):
            capture([ROOT / "tools/install-packages", "lab", "deb", "docs", "packaging"])

    def setUp(self):
        self.scratch = scratch_directory(self.addCleanup)

    def succeeds(self, done):
        self.assertEqual(done.returncode, 0, done.stdout)
        return done.stdout

    def assert_lights(self, booted, root, text):
        """Boot with the modules installed below root: an FM03131A on I2C, and text on SPI."""
        output = io.BytesIO()
        options = guest.Options("fm03131a", [ROOT / "tests/slow/text-on-spi.dtso"],
                                files=ROOT / "tests/boot/lib",
                                installed=root / "lib/modules" / booted.release)
        status = guest.run(booted, options, LIGHT.encode(), output, output)
        printed = output.getvalue().decode()
        self.assertEqual(status, 0, printed)
        lines = printed.splitlines()
        self.assertEqual(lines[0], booted.release)
        self.assertRegex(printed, "\nok 1 fm03131a")
        self.assertEqual("over SPI" in printed, text, printed)

        # The guest has an index of its own. That of the installation must be as good.
        aliases = [line.removeprefix("MODALIAS=") for line in lines[1:3]]
        self.assertEqual([alias.partition(":")[0] for alias in aliases], ["of", "spi"])
        found = [run("/sbin/modprobe", "-d", root, "-S", booted.release, "--resolve-alias",
                     alias).stdout.strip() for alias in aliases[:1 + text]]
        self.assertEqual(found, ["panel_osptek_fm03131a", "ssd1360_spi"][:1 + text])
