/* SPDX-License-Identifier: GPL-2.0-only */
/* A made-up part with its driver, for the tests of the core. */
#ifndef MICRODISPLAY_TOY_H
#define MICRODISPLAY_TOY_H

#include "rig.h"

/* Each holds the value of its control; the light is 0 while dark. */
#define TOY_LIGHT		0x10
#define TOY_CONTRAST		0x11
#define TOY_MIRROR		0x12

#define TOY_MAX_LEVEL		0x60
#define TOY_INITIAL_LEVEL	0x40

/* Its init table, and then its controls as they are after probe. */
#define TOY_TABLE_WIRE		"0111 0111 0222"
#define TOY_POWER_UP_WIRE	TOY_TABLE_WIRE " 1132 1200 1040"
#define TOY_TABLE_DELAY_US	4000

extern const struct microdisplay_desc toy_desc;

#endif
