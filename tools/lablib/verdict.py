# SPDX-License-Identifier: GPL-2.0-only
"""Decide from a guest's console whether its kernel stayed healthy."""

import re

TROUBLE = re.compile(
    r"^\[ *[\d.]+\] (WARNING:|BUG:|UBSAN:|INFO: (task|trying|rcu)|kernel BUG"
    r"|Unable to handle|Internal error|Kernel panic|-+\[ cut here"
    r"|microdisplay-sim: VIOLATION)")
POWERED_OFF = re.compile(r"^\[ *[\d.]+\] reboot: Power down", re.MULTILINE)
CONTEXT_BEFORE = 10
CONTEXT_AFTER = 70


def judge(console: str) -> str:
    """Return what is wrong, with the log around it, or an empty string."""
    lines = console.splitlines()
    for number, line in enumerate(lines):
        if TROUBLE.search(line):
            around = lines[max(number - CONTEXT_BEFORE, 0):number + CONTEXT_AFTER]
            return "\n".join([f"the kernel reported: {line}", *around])
    if not POWERED_OFF.search(console):
        return "\n".join(["the guest did not power off",
                          *lines[-CONTEXT_AFTER:]])
    return ""
