/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_REGMAP_H
#define MICRODISPLAY_COMPAT_LINUX_REGMAP_H

#include <microdisplay-features.h>
#include_next <linux/regmap.h>

#ifndef HAVE_REGCACHE_MAPLE
#define REGCACHE_MAPLE REGCACHE_RBTREE
#endif

#endif
