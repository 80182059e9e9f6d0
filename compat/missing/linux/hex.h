/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_HEX_H
#define MICRODISPLAY_COMPAT_LINUX_HEX_H

#include <linux/kernel.h>

#endif
