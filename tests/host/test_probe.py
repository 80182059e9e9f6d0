# SPDX-License-Identifier: GPL-2.0-only
"""compat/probe, against the headers of made-up kernels."""

import subprocess
import tempfile
import unittest
from pathlib import Path

PROBE = Path(__file__).resolve().parents[2] / "compat/probe"
PROBES = """# A comment.
!BASE      linux/kernel.h  &base
FUNCTION   linux/kernel.h  &helper
MEMBER     linux/kernel.h  sizeof(MEMBER(ops, later))
TWO_ARGS   linux/kernel.h  CALL(ops, attach, 0, 0)
VOID       linux/kernel.h  HOOK(ops, remove, void (*)(int))
NOT_VOID   linux/kernel.h  NOT_HOOK(ops, remove, void (*)(int))
"""
COMMON = "#define __same_type(a, b) __builtin_types_compatible_p(typeof(a), b)\n"
OLD = "int base; struct ops { int (*attach)(int); int (*remove)(int); };"
NEW = "int base, helper; struct ops { int (*attach)(int, int); void (*remove)(int); int later; };"


class Probe(unittest.TestCase):
    def probe(self, header, release="6.1.99"):
        """Return what was found, or None, and the messages."""
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            (scratch / "linux").mkdir()
            (scratch / "linux/kernel.h").write_text(f"#pragma once\n{COMMON}{header}\n")
            (scratch / "probes").write_text(PROBES)
            done = subprocess.run([PROBE, "probes", "out", release, "gcc", "-nostdinc", "-I."],
                                  cwd=scratch, capture_output=True, text=True)
            self.assertEqual((scratch / "out").exists(), done.returncode == 0)
            found = None if done.returncode else (scratch / "out").read_text().split()[1::2]
            return found, done.stderr.splitlines()

    def test_features_are_found_whatever_the_release_is_called(self):
        self.assertEqual(self.probe(OLD, "7.3.0"), (["HAVE_BASE", "HAVE_NOT_VOID"], []))
        self.assertEqual(self.probe(NEW, "6.1.0-vendor"),
                         (["HAVE_BASE", "HAVE_FUNCTION", "HAVE_MEMBER", "HAVE_TWO_ARGS",
                           "HAVE_VOID"], []))

    def test_a_kernel_that_is_too_old_gets_one_line(self):
        for header, release in ((NEW, "5.15.0"), (NEW, "6.0.19"),
                                (OLD.replace("base", "other"), "6.1.21")):
            found, messages = self.probe(header, release)
            self.assertEqual((found, len(messages)), (None, 1))
            self.assertIn(f"Linux {release} is too old", messages[0])

    def test_broken_headers_are_not_taken_for_missing_features(self):
        found, messages = self.probe(f"{NEW}\n#error unconfigured")
        self.assertIsNone(found)
        self.assertIn("unconfigured", "".join(messages))
        self.assertIn("do not compile", messages[-1])
