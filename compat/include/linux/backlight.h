/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_BACKLIGHT_H
#define MICRODISPLAY_COMPAT_LINUX_BACKLIGHT_H

#include <microdisplay-features.h>
#include_next <linux/backlight.h>

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	FB_BLANK_UNBLANK
#define BACKLIGHT_POWER_OFF	FB_BLANK_POWERDOWN
#endif

#ifndef HAVE_BACKLIGHT_CONTROLS_DEVICE
struct compat_backlight_ops {
	int (*update_status)(struct backlight_device *backlight);
	int (*get_brightness)(struct backlight_device *backlight);
	bool (*controls_device)(struct backlight_device *backlight, struct device *display);
};

struct compat_backlight_adapter {
	struct backlight_ops kernel;
	const struct compat_backlight_ops *driver;
};

static inline int compat_backlight_check_fb(struct backlight_device *backlight,
					    struct fb_info *info)
{
	const struct compat_backlight_adapter *adapter =
		container_of(backlight->ops, struct compat_backlight_adapter, kernel);

	/* linux/fb.h may be the very header that is including this one. */
	return adapter->driver->controls_device(backlight, NULL);
}

static inline struct backlight_device *
compat_backlight_register(struct device *dev, const char *name, struct device *parent, void *data,
			  const struct compat_backlight_ops *ops,
			  const struct backlight_properties *properties)
{
	struct compat_backlight_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return ERR_PTR(-ENOMEM);

	adapter->driver = ops;
	adapter->kernel.update_status = ops->update_status;
	adapter->kernel.get_brightness = ops->get_brightness;
	if (ops->controls_device)
		adapter->kernel.check_fb = compat_backlight_check_fb;

	return devm_backlight_device_register(dev, name, parent, data, &adapter->kernel,
					      properties);
}

#define backlight_ops compat_backlight_ops
#define devm_backlight_device_register compat_backlight_register
#endif

#endif
