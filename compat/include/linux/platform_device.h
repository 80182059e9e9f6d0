/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_PLATFORM_DEVICE_H
#define MICRODISPLAY_COMPAT_LINUX_PLATFORM_DEVICE_H

#include <microdisplay-features.h>

#ifdef HAVE_PLATFORM_REMOVE_VOID
#include_next <linux/platform_device.h>
#else
/* Give .remove_new its later name. What the header includes is read first, untouched. */
#include <linux/device.h>
/* Renaming both directly would chain; this way each ends on its own word. */
#define remove_new remove
#define remove __PASTE(compat_from_, remove_new)
#define compat_from_remove remove_with_result
#define compat_from_remove_new remove
#include_next <linux/platform_device.h>
#undef remove
#undef remove_new
#endif

#endif
