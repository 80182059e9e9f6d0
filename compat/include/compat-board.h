/* SPDX-License-Identifier: GPL-2.0-only */
/* What the simulated board must do for older kernels. */
#ifndef MICRODISPLAY_COMPAT_BOARD_H
#define MICRODISPLAY_COMPAT_BOARD_H

#include <microdisplay-features.h>
#include <linux/i2c.h>

/*
 * All devices' runtime PM work is one class to lockdep. regulator_put() cancels a
 * device link's under a lock that regulator_enable() takes, and older kernels count
 * that even for idle work. So they report any driver that switches a rail from its own.
 */
static int compat_split_pm_class(struct notifier_block *notifier, unsigned long action, void *data)
{
#if !defined(HAVE_DISABLE_WORK) && defined(CONFIG_LOCKDEP) && defined(CONFIG_PM)
	static struct lock_class_key key;
	struct device *dev = data;

	if (action == BUS_NOTIFY_ADD_DEVICE)
		lockdep_init_map(&dev->power.work.lockdep_map, "I2C device's PM work", &key, 0);
#endif
	return NOTIFY_DONE;
}

static struct notifier_block compat_i2c_notifier = { .notifier_call = compat_split_pm_class };

static void compat_board_init(void)
{
	bus_register_notifier(&i2c_bus_type, &compat_i2c_notifier);
}

static void compat_board_exit(void)
{
	bus_unregister_notifier(&i2c_bus_type, &compat_i2c_notifier);
}

#endif
