# SPDX-License-Identifier: GPL-2.0-only
"""Read test results out of TAP, and out of the KTAP in a kernel's log."""

import re
from dataclasses import dataclass, field

RESULT = re.compile(r"( *)(ok|not ok) \d+ (?:- )?(.*?)( # SKIP.*)?$")
PLAN = re.compile(r"( *)1\.\.(\d+)$")
SUITE = re.compile(r"^\[ *[\d.]+\] {5}# Subtest: ", re.MULTILINE)
TIMESTAMP = re.compile(r"^\[ *[\d.]+\] ")


@dataclass
class Result:
    name: str
    passed: bool
    details: list[str] = field(default_factory=list)


def parse(output: str) -> list[Result]:
    """Return the innermost tests. Nothing may be skipped, or planned in vain."""
    results: list[Result] = []
    details: list[str] = []
    planned = reported = 0
    last_depth = 0
    inner_failed = False

    for line in output.splitlines():
        line = TIMESTAMP.sub("", line)
        if plan := PLAN.match(line):
            planned += 0 if plan[1] else int(plan[2])
        elif result := RESULT.match(line):
            depth = len(result[1])
            passed = result[2] == "ok" and not result[4]
            # A suite's own line counts only if no test explains its failure.
            if depth >= last_depth or not (passed or inner_failed):
                results.append(Result(result[3], passed, details))
            inner_failed = depth > 0 and (inner_failed or not passed)
            reported += depth == 0
            last_depth = depth
            details = []
        else:
            details.append(line)

    # Linux 6.1 prints no plan for a module's suites, so go by those that started.
    planned = planned or len(SUITE.findall(output))
    if planned != reported:
        results.append(Result(f"{planned} planned, {reported} reported", False,
                              details))
    return results
