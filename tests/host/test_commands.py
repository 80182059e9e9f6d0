# SPDX-License-Identifier: GPL-2.0-only
"""The project's commands, run as a user would. Three of these boot a guest."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Union

ROOT = Path(__file__).resolve().parents[2]
LAB_FAILED = 125


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        self.environment = {name: value for name, value in os.environ.items()
                            if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}

    def write(self, name: str, text: str) -> Path:
        (self.scratch / name).write_text(text)
        return self.scratch / name

    def fake(self, program: str, script: str) -> None:
        self.write(program, f"#!/bin/sh\n{script}\n").chmod(0o755)
        self.environment["PATH"] = f"{self.scratch}:{os.environ['PATH']}"

    def forbid(self, *programs: str) -> None:
        """Shadow programs with one that fails, and fail the test if it runs."""
        calls = self.write("calls", "")
        for name in programs:
            self.fake(name, f'echo "$0 $*" >>"{calls}"; exit 1')
        self.addCleanup(lambda: self.assertEqual(calls.read_text(), ""))

    def command(self, *words: Union[str, Path]) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(words, cwd=ROOT, env=self.environment, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True)


class InstallPackages(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.forbid("apt-get", "dpkg-query", "sudo")

    def test_another_distribution_gets_the_list_and_no_installation(self) -> None:
        self.environment["OS_RELEASE"] = str(
            self.write("os-release", "ID=ubuntu\nID_LIKE=debian\n"))
        done = self.command("tools/install-packages", "lab", "demo")
        self.assertEqual(done.returncode, 1)
        self.assertIn("Debian 12 or 13", done.stderr)
        self.assertIn("tools/in-container make demo\n", done.stderr)
        for package in ("gcc-aarch64-linux-gnu", "qemu-system-arm", "netpbm"):
            self.assertIn(package, done.stderr.split())
        self.assertNotIn("shellcheck", done.stderr)

    def test_a_package_that_another_provides_is_not_missing(self) -> None:
        self.environment["OS_RELEASE"] = str(self.write("os-release", "ID=debian\n"))
        # So dpkg-query answers on an arm64 machine, whose gcc is the compiler for the guest.
        self.fake("dpkg-query", "echo installed graphics libfoo, netpbm '(= 2:11.01)'")
        self.assertEqual(self.command("tools/install-packages", "demo").returncode, 0)

    def test_an_unknown_purpose_is_refused_with_the_known_ones(self) -> None:
        for purposes in ("lab labs", ""):
            with self.subTest(purposes):
                done = self.command("tools/install-packages", *purposes.split())
                self.assertEqual(done.returncode, 2)
                self.assertRegex(done.stderr, r"(labs|nothing\)) is not one of: lab, ")


class Container(CommandTest):
    def in_container(self, user_id: int) -> tuple[str, str]:
        """The engine's words for the build and for the run. Only the run may use the output."""
        self.environment["XDG_CACHE_HOME"] = str(self.scratch)
        self.fake("podman", 'echo "$@"')
        self.fake("id", f"echo {user_id}")
        done = self.command("tools/in-container", "make", "demo")
        return done.stderr.strip(), done.stdout.strip()

    def test_the_engine_builds_the_image_and_runs_the_command_in_the_checkout(self) -> None:
        build, run = self.in_container(1000)
        self.assertEqual(build, "build --tag microdisplay-lab --file Containerfile tools")
        self.assertIn(f" --volume {ROOT}:/microdisplay ", run)
        self.assertIn(" --interactive --tty=false --userns=keep-id ", run)
        self.assertTrue(run.endswith(" microdisplay-lab make demo"), run)

    def test_root_is_not_given_the_option_that_podman_refuses_it(self) -> None:
        _, run = self.in_container(0)
        self.assertIn(" --user=0:0 ", run)
        self.assertNotIn("keep-id", run)


class Preflight(CommandTest):
    def test_a_qemu_that_lacks_a_machine_is_refused_before_the_kernel_is_built(self) -> None:
        self.fake("qemu-system-aarch64", "echo virt")
        # Another compiler needs another kernel.
        self.fake("aarch64-linux-gnu-gcc", "echo a compiler that is never used")
        self.forbid("make")
        done = self.command("tools/lab", "build")
        self.assertEqual(done.returncode, LAB_FAILED)
        self.assertIn("lacks the machine xlnx-versal-virt", done.stderr)


class Make(CommandTest):
    def test_missing_kernel_headers_get_one_clear_line(self) -> None:
        self.forbid("apt-get", "sudo")
        done = self.command("make", f"KDIR={self.scratch}")
        self.assertNotEqual(done.returncode, 0)
        lines = (done.stdout + done.stderr).splitlines()
        self.assertEqual(
            [line for line in lines if not line.startswith("make: ***")],
            [f"No kernel headers in {self.scratch}: install them, or set KDIR."])


class Lab(CommandTest):
    def lab(self, script: str,
            *options: Union[str, Path]) -> "subprocess.CompletedProcess[str]":
        return self.command("tools/lab", "run", *options, self.write("script", script))

    def overlay(self, body: str) -> Path:
        return self.write("extra.dtso", f"/dts-v1/;\n/plugin/;\n{body}\n")

    def test_the_status_and_the_standard_output_are_the_scripts_alone(self) -> None:
        done = self.lab("echo one; echo aside >&2; echo noise >/dev/kmsg\n"
                        "printf two; exit 7\n", "--board", "none")
        self.assertEqual((done.returncode, done.stdout), (7, "one\ntwo"), done.stderr)
        self.assertIn("aside\n", done.stderr)

    def test_a_datasheet_violation_fails_a_script_that_succeeds(self) -> None:
        crossed = self.overlay("&chip { vdd-rail = <&van>; van-rail = <&vdd>; };")
        done = self.lab("modetest -M microdisplay-sim -r >&2; echo done\n",
                        "--board", "fm03131a", "--overlay", crossed)
        self.assertEqual((done.returncode, done.stdout), (LAB_FAILED, "done\n"),
                         done.stderr)
        self.assertRegex(done.stderr, "the kernel reported: .*VIOLATION fm03131a")

    def test_a_guest_that_runs_out_of_time_fails(self) -> None:
        done = self.lab("while :; do :; done\n", "--board", "none", "--timeout", "1")
        self.assertEqual((done.returncode, done.stdout), (LAB_FAILED, ""))
        self.assertIn("timed out after 1 s", done.stderr)

    def test_a_bad_overlay_is_named_and_nothing_boots(self) -> None:
        log = self.scratch / "log"
        for body, cause in (("&nowhere { x; };", "label or path that the board"),
                            ("&panel { x = ; };", "syntax error")):
            with self.subTest(body):
                overlay = self.overlay(body)
                done = self.lab("echo booted\n", "--overlay", overlay, "--log", log)
                self.assertEqual((done.returncode, done.stdout), (LAB_FAILED, ""))
                self.assertIn(f"cannot apply {overlay}", done.stderr)
                self.assertIn(cause, done.stderr)
                self.assertNotIn("Traceback", done.stderr)
                self.assertFalse(log.exists())
