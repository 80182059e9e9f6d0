/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_KUNIT_DEVICE_H
#define MICRODISPLAY_COMPAT_KUNIT_DEVICE_H

#include <kunit/test.h>
#include <linux/platform_device.h>

KUNIT_DEFINE_ACTION_WRAPPER(compat_kunit_drop_driver, platform_driver_unregister,
			    struct platform_driver *);
KUNIT_DEFINE_ACTION_WRAPPER(compat_kunit_drop_device, platform_device_unregister,
			    struct platform_device *);

/* It has a driver, so that it can own managed resources and supply a device link. */
static struct device *kunit_device_register(struct kunit *test, const char *name)
{
	struct platform_driver *driver = kunit_kzalloc(test, sizeof(*driver), GFP_KERNEL);
	struct platform_device *pdev;
	int ret;

	if (!driver)
		return ERR_PTR(-ENOMEM);

	driver->driver.name = name;
	/* No owner: these kernels run a module's tests before it is in sysfs. */
	ret = __platform_driver_register(driver, NULL) ?:
	      kunit_add_action_or_reset(test, compat_kunit_drop_driver, driver);
	if (ret)
		return ERR_PTR(ret);

	pdev = platform_device_register_simple(name, PLATFORM_DEVID_NONE, NULL, 0);
	ret = PTR_ERR_OR_ZERO(pdev) ?:
	      kunit_add_action_or_reset(test, compat_kunit_drop_device, pdev);

	return ret ? ERR_PTR(ret) : &pdev->dev;
}

#endif
