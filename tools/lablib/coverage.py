# SPDX-License-Identifier: GPL-2.0-only
"""Line coverage of drivers/, from the gcov counters of any number of guests."""

import json
import shutil
from collections import defaultdict
from pathlib import Path

from . import project
from .common import LabError, capture
from .kernel import Kernel

GOAL_PERCENT = 95
# For the end of a guest's script. The files' sizes read as 0, so cp will not do.
COLLECT = """
for file in $(find /sys/kernel/debug/gcov -name '*.gcda'); do
    name=drivers/${file##*/modules/drivers/}
    mkdir -p "/out/${name%/*}" && cat "$file" >"/out/$name"
done
"""

# For each source file, whether each of its lines has run.
Lines = dict[str, dict[int, bool]]


def read(kernel: Kernel, outputs: Path) -> Lines:
    """Each directory in outputs holds what one guest left."""
    built = project.module_directory(kernel)
    lines: Lines = defaultdict(dict)
    # A file that no guest loaded counts too.
    for source in built.glob("drivers/*/*.c"):
        if source.name.endswith(".mod.c"):
            continue
        notes = source.with_suffix(".gcno")
        counters = list(outputs.glob(f"*/{notes.relative_to(built).with_suffix('.gcda')}"))
        for path in counters:
            shutil.copy(notes, path.with_suffix(".gcno"))
        for path in counters or [notes]:
            printed = capture([f"{kernel.arch.triplet}-gcov", "--json-format", "--stdout", path])
            for entry in json.loads(printed)["files"]:
                name = Path(entry["file"]).resolve()
                if name.is_relative_to(built / "drivers"):
                    seen = lines[str(name.relative_to(built))]
                    for line in entry["lines"]:
                        number = line["line_number"]
                        seen[number] = seen.get(number, False) or line["count"] > 0
    if not lines:
        raise LabError("gcov knows no line of drivers/")
    return lines


def report(lines: Lines) -> bool:
    """Print each file's figure and the lines that never ran; True if the goal is met."""
    for name, seen in sorted(lines.items()):
        missed = sorted(number for number, ran in seen.items() if not ran)
        print(f"{100 * sum(seen.values()) / len(seen):5.1f}%  {name}", *missed)
    ran = sum(sum(seen.values()) for seen in lines.values())
    total = sum(len(seen) for seen in lines.values())
    print(f"{100 * ran / total:5.1f}%  of drivers/: {ran} of {total} lines; "
          f"the goal is {GOAL_PERCENT}%")
    return 100 * ran >= GOAL_PERCENT * total
