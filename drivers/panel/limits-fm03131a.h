/* SPDX-License-Identifier: GPL-2.0-only */
/* What an FM03131A allows in an init table's file: for its driver and microdisplay-ctl. */
#ifndef LIMITS_FM03131A_H
#define LIMITS_FM03131A_H

#include "../core/table-format.h"

static const struct microdisplay_ban fm03131a_bans[] = {
	/* Section 9 */
	{ 0x01, 0x01, 0x70, 0x50, 0x70, "the input formats end at 4" },
	{ 0x01, 0x01, 0x0c, 0x08, 0x08, "sync mode 2 is undefined" },
	{ 0x01, 0x01, 0x03, 0x02, 0x02, "scan mode 2 is undefined" },
	/* [sibling] */
	{ 0x19, 0x19, 0xff, 0x00, 0x63,
	  "below the dimmer's floor of 64H the panel overheats and can hurt eyes" },
	{ 0x4a, 0x4a, 0x07, 0x07, 0x07, "test pattern 7 is forbidden" },
	{ 0x00, 0x00, .why = "the register is read-only" },
	{ 0x1d, 0x1d, .why = "the register is read-only" },
	{ }
};

/* Reset values [sibling] of registers that nothing may change. */
static const struct {
	__u8 reg;
	__u8 def;
} fm03131a_fingerprint[] = {
	{ 0x0a, 0x4a }, { 0x0b, 0x5a }, { 0x15, 0x44 },
	{ 0x1a, 0x1d }, { 0x1b, 0x74 }, { 0x1c, 0xff },
};

static const char *fm03131a_check_write(const struct microdisplay_record *write,
					unsigned int *state __always_unused)
{
	unsigned int i;

	for (i = 0; write && i < ARRAY_SIZE(fm03131a_fingerprint); i++)
		if (write->reg == fm03131a_fingerprint[i].reg &&
		    write->value != fm03131a_fingerprint[i].def)
			return "the driver knows the chip, and so its dimmer, by this register";

	return NULL;
}

static const struct microdisplay_table_limits fm03131a_table_limits = {
	.last_register = 0xff,
	.bans = fm03131a_bans,
	.check = fm03131a_check_write,
};

#endif
