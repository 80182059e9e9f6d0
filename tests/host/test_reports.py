# SPDX-License-Identifier: GPL-2.0-only
"""How the lab reads a guest's console and its test results."""

import sys
import textwrap
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools"))

from lablib import tap, verdict  # noqa: E402

POWER_DOWN = "reboot: Power down"


def console(*lines: str) -> str:
    return "".join(f"[{number:5}.000000] {line}\n" for number, line in enumerate(lines))


def results(text: str) -> list[tuple[str, bool]]:
    return [(result.name, result.passed) for result in tap.parse(text)]


def logged(text: str) -> list[tuple[str, bool]]:
    return results(console(*textwrap.dedent(text).splitlines()))


class Verdict(unittest.TestCase):
    def test_a_guest_that_powers_off_in_peace_is_healthy(self) -> None:
        self.assertEqual(verdict.judge(console("Booting Linux", POWER_DOWN)), "")

    def test_each_kind_of_kernel_report_is_trouble(self) -> None:
        for line in (
                "WARNING: CPU: 0 PID: 1 at drivers/regulator/core.c:1 f+0x0/0x4",
                "WARNING: possible circular locking dependency detected",
                "BUG: KASAN: slab-use-after-free in f+0x0/0x4",
                "BUG: sleeping function called from invalid context at a.c:1",
                "UBSAN: shift-out-of-bounds in a.c:1:1",
                "INFO: task sh:1 blocked for more than 120 seconds.",
                "INFO: trying to register non-static key.",
                "kernel BUG at lib/list_debug.c:1!",
                "Unable to handle kernel NULL pointer dereference",
                "Internal error: Oops: 0000000096000004 [#1] PREEMPT SMP",
                "Kernel panic - not syncing: Attempted to kill init!",
                "------------[ cut here ]------------",
                "microdisplay-sim: VIOLATION fm03131a dimmer: 19H = 20H"):
            with self.subTest(line):
                found = verdict.judge(console("before", line, "after", POWER_DOWN))
                self.assertIn(line, found.partition("\n")[0])
                self.assertIn("before", found)
                self.assertIn("after", found)

    def test_a_drivers_own_error_message_is_no_trouble(self) -> None:
        self.assertEqual(verdict.judge(console(
            "panel 0-000f: cannot switch on vdd: -EIO",
            "panel 0-000f: label is \"BUG: WARNING:\"", POWER_DOWN)), "")

    def test_a_guest_that_never_powers_off_is_trouble(self) -> None:
        for text in ("", console("Booting Linux"), console("reboot: Restarting system"),
                     f"{POWER_DOWN}\n"):
            with self.subTest(text):
                self.assertIn("did not power off", verdict.judge(text))


class Tap(unittest.TestCase):
    def test_a_failure_comes_with_the_lines_before_it(self) -> None:
        self.assertEqual(tap.parse("1..2\n# fine\nok 1 - a b\n# why\nnot ok 2 - c\n"),
                         [tap.Result("a b", True, ["# fine"]),
                          tap.Result("c", False, ["# why"])])

    def test_a_skipped_test_fails(self) -> None:
        self.assertEqual(results("1..1\nok 1 a # SKIP no board\n"), [("a", False)])

    def test_a_run_that_stops_short_of_its_plan_fails(self) -> None:
        self.assertEqual(results("1..2\nok 1 a\n"),
                         [("a", True), ("2 planned, 1 reported", False)])

    def test_a_run_without_a_plan_fails(self) -> None:
        self.assertEqual(results("ok 1 a\n"),
                         [("a", True), ("0 planned, 1 reported", False)])

    def test_only_the_innermost_kunit_tests_count(self) -> None:
        self.assertEqual(logged("""
            1..2
                1..2
                    ok 1 the first parameter
                    not ok 2 the second parameter
                not ok 1 with_parameters
                ok 2 plain
            not ok 1 one_suite
                1..1
                ok 1 other
            ok 2 other_suite
            """), [("the first parameter", True), ("the second parameter", False),
                   ("plain", True), ("other", True)])

    def test_a_suite_that_fails_without_a_failed_test_counts(self) -> None:
        self.assertEqual(logged("""
            1..2
                not ok 1 a
            not ok 1 explained
                ok 1 b
            not ok 2 unexplained
            """), [("a", False), ("b", True), ("unexplained", False)])

    def test_the_plans_of_several_modules_add_up(self) -> None:
        self.assertEqual(results("1..1\nok 1 a\n1..1\nok 1 b\n"),
                         [("a", True), ("b", True)])
