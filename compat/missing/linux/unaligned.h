/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_UNALIGNED_H
#define MICRODISPLAY_COMPAT_LINUX_UNALIGNED_H

#include <asm/unaligned.h>

#endif
