/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_BITFIELD_H
#define MICRODISPLAY_COMPAT_LINUX_BITFIELD_H

#include_next <linux/bitfield.h>

#ifndef FIELD_PREP_CONST
#define FIELD_PREP_CONST(mask, value) ((value) * ((mask) & -(mask)) & (mask))
#endif

#endif
