# SPDX-License-Identifier: GPL-2.0-only
"""Take commands from a page of the manual, so that a test runs what a reader would."""

import re
import textwrap


def code_blocks(text, language):
    found = re.findall(rf"^\.\. code-block:: {language}\n\n((?:    .*\n)+)", text, re.MULTILINE)
    return [textwrap.dedent(block) for block in found]
