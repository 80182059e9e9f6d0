/* SPDX-License-Identifier: GPL-2.0-only */
/* What a GZ065PKC01 allows in an init table's file: for its driver and microdisplay-ctl. */
#ifndef LIMITS_GZ065PKC01_H
#define LIMITS_GZ065PKC01_H

#include "../core/table-format.h"

/* Tables 9 and 13 */
static const struct microdisplay_ban gz065_bans[] = {
	{ 0x0200, 0x0200, 0x1f, 0x06, 0x1f, "the timed shift has 5 steps at most" },
	{ 0x3003, 0x3003, .why = "the register is read-only" },
	{ 0x7402, 0x7402, 0xfb, 0x00, 0x08, "the supply register takes only 09H and 0DH" },
	{ 0x7402, 0x7402, 0xfb, 0x0a, 0xfb, "the supply register takes only 09H and 0DH" },
	{ }
};

/* Section 4.10 for the address; table 14 for the curve, which is also the dimmer. */
static const char *gz065_check_write(const struct microdisplay_record *write,
				     unsigned int *curve_open)
{
	if (!write)
		return *curve_open ? "3000H = 4BH is not followed by 3000H = 7BH" : NULL;

	if ((write->reg & 0xff) > 0x03)
		return "an address of this part ends in 00H to 03H";
	if (write->reg >> 8 == 0x06 && !*curve_open)
		return "the curve needs 3000H = 4BH before it";
	if (write->reg == 0x3000 && (write->value == 0x4b || write->value == 0x7b))
		*curve_open = write->value == 0x4b;

	return NULL;
}

static const struct microdisplay_table_limits gz065_table_limits = {
	.last_register = 0x9f03,
	.bans = gz065_bans,
	.check = gz065_check_write,
};

#endif
