/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_GPIO_DRIVER_H
#define MICRODISPLAY_COMPAT_LINUX_GPIO_DRIVER_H

#include <microdisplay-features.h>
#include_next <linux/gpio/driver.h>

#ifndef HAVE_GPIO_DEVICE_LOOKUP
#include <linux/gpio/consumer.h>

static inline int compat_gpio_has_label(struct gpio_chip *chip, void *label)
{
	return !strcmp(chip->label, label);
}

/* The chip stands in for its device, and no reference is taken. */
static inline struct gpio_device *gpio_device_find_by_label(const char *label)
{
	return (struct gpio_device *)gpiochip_find((void *)label, compat_gpio_has_label);
}

static inline struct gpio_desc *gpio_device_get_desc(struct gpio_device *chip, unsigned int line)
{
	return gpio_to_desc(((struct gpio_chip *)chip)->base + line);
}

static inline void gpio_device_put(struct gpio_device *chip)
{
}
#endif

/* Define @name, for &gpio_chip.set, from a function that returns an error code. */
#ifdef HAVE_GPIO_SET_RESULT
#define COMPAT_GPIO_SET_HOOK(name, set) \
	static int (*const name)(struct gpio_chip *chip, unsigned int line, int value) = (set)
#else
#define COMPAT_GPIO_SET_HOOK(name, set)							\
	static void name(struct gpio_chip *chip, unsigned int line, int value)		\
	{										\
		(set)(chip, line, value);						\
	}
#endif

#endif
