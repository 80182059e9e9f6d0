/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_I2C_H
#define MICRODISPLAY_COMPAT_LINUX_I2C_H

#include <microdisplay-features.h>

#ifdef HAVE_I2C_PROBE_WITHOUT_ID
#include_next <linux/i2c.h>
#else
/* Give .probe_new its later name. What the header includes is read first, untouched. */
#include <linux/acpi.h>
#include <linux/device.h>
#include <linux/irqdomain.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
/* Renaming both directly would chain; this way each ends on its own word. */
#define probe_new probe
#define probe __PASTE(compat_from_, probe_new)
#define compat_from_probe probe_with_id
#define compat_from_probe_new probe
#include_next <linux/i2c.h>
#undef probe
#undef probe_new
#endif

#ifdef HAVE_I2C_INFO_OF_NODE
static inline struct i2c_client *compat_i2c_new_client_device(struct i2c_adapter *adapter,
							      const struct i2c_board_info *info)
{
	struct i2c_board_info copy = *info;

	copy.of_node = info->of_node ?: to_of_node(info->fwnode);

	return i2c_new_client_device(adapter, &copy);
}

#define i2c_new_client_device compat_i2c_new_client_device
#endif

#endif
