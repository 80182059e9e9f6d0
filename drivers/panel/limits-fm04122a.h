/* SPDX-License-Identifier: GPL-2.0-only */
/* What an FM04122A allows in an init table's file: for its driver and microdisplay-ctl. */
#ifndef LIMITS_FM04122A_H
#define LIMITS_FM04122A_H

#include "../core/table-format.h"

/* Section 10. That the values after reset are the limits is [assumed]. */
static const struct microdisplay_ban fm04122a_bans[] = {
	{ 0x00, 0x01, .why = "the register is read-only" },
	{ 0xd9, 0xd9, 0xff, 0x00, 0xe0, "the over-temperature guard must stay at E1H" },
	{ 0xd9, 0xd9, 0xff, 0xe2, 0xff, "the over-temperature guard must stay at E1H" },
	{ 0xda, 0xda, 0xff, 0x00, 0xc7, "the over-temperature guard must stay at C8H" },
	{ 0xda, 0xda, 0xff, 0xc9, 0xff, "the over-temperature guard must stay at C8H" },
	{ 0xe3, 0xe5, 0xff, 0x80, 0xff, "a DAC level above 7FH exceeds the rated luminance" },
	{ }
};

static const struct microdisplay_table_limits fm04122a_table_limits = {
	.last_register = 0xfb,
	.bans = fm04122a_bans,
};

#endif
