/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_CONTAINER_OF_H
#define MICRODISPLAY_COMPAT_LINUX_CONTAINER_OF_H

#include_next <linux/container_of.h>

/* It loses the const, which costs only the compiler's check. */
#ifndef container_of_const
#define container_of_const container_of
#endif

#endif
