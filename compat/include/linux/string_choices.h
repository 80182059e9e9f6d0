/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_STRING_CHOICES_H
#define MICRODISPLAY_COMPAT_LINUX_STRING_CHOICES_H

#if __has_include_next(<linux/string_choices.h>)
#include_next <linux/string_choices.h>
#else
#include <linux/string_helpers.h>

#define str_write_read(write) ((write) ? "write" : "read")
#endif

#endif
