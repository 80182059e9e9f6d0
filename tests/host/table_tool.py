# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of microdisplay-ctl table share. They pack the expected bytes themselves."""

import atexit
import functools
import os
import shutil
import struct
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GZ, FM03, FM04 = "gz065pkc01", "fm03131a", "fm04122a"


def pack(part, records, version=1):
    """A record is (register, value), or a delay in microseconds."""
    data = b"MDIT" + struct.pack("<HH24s", version, len(records), part.encode())
    for record in records:
        data += (struct.pack("<BHB", 1, *record) if isinstance(record, tuple)
                 else struct.pack("<I", 2 | record << 8))
    return data + struct.pack("<I", zlib.crc32(data))


@functools.cache
def build(flags):
    """TABLE_TOOL names a program to test instead, such as an earlier release."""
    if "TABLE_TOOL" in os.environ:
        return Path(os.environ["TABLE_TOOL"])
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder)
    rule = f"elsewhere: ; $(CTL_COMMAND) -o '{folder}/microdisplay-ctl'"
    subprocess.run(["make", "-s", "-f", "tools/ctl/ctl.mk", "--eval", rule, "elsewhere",
                    f"CFLAGS={' '.join(flags)}"], cwd=ROOT, check=True)
    return folder / "microdisplay-ctl"


class Case(unittest.TestCase):
    FLAGS = ()

    def setUp(self):
        self.program = build(self.FLAGS)
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.directory = Path(scratch.name)
        self.input, self.output = self.directory / "in.txt", self.directory / "out.bin"

    def name_input(self, ending):
        self.input.unlink(missing_ok=True)
        self.input = self.input.with_suffix(ending)

    def tool(self, *arguments, **options):
        return subprocess.run([self.program, "table", *arguments], capture_output=True, **options)

    def compile(self, text, part=GZ, *flags, **options):
        self.input.write_bytes(text if isinstance(text, bytes) else text.encode())
        return self.tool("compile", "--part", part, *flags, self.input, "-o", self.output,
                         **options)

    def expect(self, text, records, part=GZ, *flags):
        with self.subTest(text=text[:2000]):
            done = self.compile(text, part, *flags)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual(self.output.read_bytes(), pack(part, records))

    def refuse(self, text, words, part=GZ, *flags, **options):
        with self.subTest(text=text[:400]):
            self.output.write_bytes(b"older")
            done = self.compile(text, part, *flags, **options)
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertRegex(done.stderr.decode(), words)
            self.assertEqual(self.output.read_bytes(), b"older")
            self.assertEqual(sorted(self.directory.iterdir()), [self.input, self.output])
