# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_MICRODISPLAY_SIM) += tests/sim/
