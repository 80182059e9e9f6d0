# SPDX-License-Identifier: GPL-2.0-only
"""The parts of tools/lab: a kernel, a guest, and QEMU to run them in."""
