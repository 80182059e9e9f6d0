/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_STRING_CHOICES_H
#define MICRODISPLAY_COMPAT_LINUX_STRING_CHOICES_H

#include <linux/string_helpers.h>

#define str_write_read(write) ((write) ? "write" : "read")

#endif
