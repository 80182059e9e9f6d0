// SPDX-License-Identifier: GPL-2.0-only
/* The manual's example: a driver for the EX0640, a made-up 640x480 part. */

#include <linux/i2c.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>

#include "../drm/microdisplay-panel.h"

#define EX0640_DISPLAY		0x01
#define  EX0640_ON		BIT(0)
#define  EX0640_RIGHT_TO_LEFT	BIT(1)
#define  EX0640_BOTTOM_UP	BIT(2)
#define EX0640_LEVEL		0x02	/* cd/m2 */
#define  EX0640_LEVEL_RATED	200
#define EX0640_PUMP		0x10
#define EX0640_BIAS		0x11

enum { EX0640_VDD, EX0640_VAN };

static const struct reg_sequence ex0640_init_writes[] = {
	{ EX0640_PUMP, 0x5a, .delay_us = 2000 },
	{ EX0640_BIAS, 0x03 },
};

static const struct microdisplay_table ex0640_init_table = {
	ex0640_init_writes, ARRAY_SIZE(ex0640_init_writes)
};

/* The light and the mirror share a register, and so this function. */
static int ex0640_apply(struct microdisplay *md, const struct microdisplay_settings *s)
{
	int mirror = s->value[MICRODISPLAY_MIRROR];
	u8 display = (s->dark ? 0 : EX0640_ON) |
		     (mirror & MICRODISPLAY_MIRROR_HORIZONTAL ? EX0640_RIGHT_TO_LEFT : 0) |
		     (mirror & MICRODISPLAY_MIRROR_VERTICAL ? EX0640_BOTTOM_UP : 0);

	/* The level comes first: a reset leaves it above the rated one. */
	return microdisplay_update_one(md, EX0640_LEVEL, s->value[MICRODISPLAY_BACKLIGHT]) ?:
	       microdisplay_update_one(md, EX0640_DISPLAY, display);
}

static const struct microdisplay_step ex0640_power_up[] = {
	{ MICRODISPLAY_SUPPLY_ON, .supply = EX0640_VDD, .hold_us = 5000 },
	{ MICRODISPLAY_SUPPLY_ON, .supply = EX0640_VAN, .hold_us = 10000 },
	{ MICRODISPLAY_RESET_RELEASE, .hold_us = 20000 },
	{ MICRODISPLAY_WRITE_TABLE, .table = &ex0640_init_table },
	{ MICRODISPLAY_APPLY_CONTROLS },
	{ MICRODISPLAY_END }
};

static const struct microdisplay_step ex0640_power_down[] = {
	{ MICRODISPLAY_RESET_ASSERT },
	{ MICRODISPLAY_SUPPLY_OFF, .supply = EX0640_VAN, .hold_us = 15000 },
	{ MICRODISPLAY_SUPPLY_OFF, .supply = EX0640_VDD },
	{ MICRODISPLAY_END }
};

/* The driver never writes this value, so it tells of a chip that was reset. */
static const struct microdisplay_register ex0640_reset_values[] = {
	{ EX0640_LEVEL, 0xff },
};

static const struct drm_display_mode ex0640_modes[] = {
	{ DRM_MODE("", 0, 25175, 640, 656, 752, 800, 0, 480, 490, 492, 525, 0,
		   DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC) },
};

static const struct microdisplay_format ex0640_formats[] = {
	{ .width = 24, .encoding = "rgb", .bus_format = MEDIA_BUS_FMT_RGB888_1X24, .clocks = 1 },
};

static const struct microdisplay_panel_desc ex0640_desc = {
	.core = {
		.name = "ex0640",
		.supplies = { [EX0640_VDD] = { "vdd" }, [EX0640_VAN] = { "van" } },
		.needs_reset = true,
		.linear_backlight = true,
		.power_up = ex0640_power_up,
		.power_down = ex0640_power_down,
		.reset_values = ex0640_reset_values,
		.num_reset_values = ARRAY_SIZE(ex0640_reset_values),
		.controls = {
			[MICRODISPLAY_BACKLIGHT] = {
				.max = EX0640_LEVEL_RATED,
				.initial = EX0640_LEVEL_RATED / 4,
				.apply = ex0640_apply,
			},
			[MICRODISPLAY_MIRROR] = MICRODISPLAY_MIRROR_CONTROL(ex0640_apply),
		},
	},
	.registers = MICRODISPLAY_ADDRESS_8,
	.address = 0x20,
	.width_mm = 8,
	.height_mm = 6,
	.modes = ex0640_modes,
	.num_modes = ARRAY_SIZE(ex0640_modes),
	.limits = {
		.pixelclock = { .min = 20000000, .max = 30000000 },
		.hactive = { .min = 640, .max = 640 },
		.vactive = { .min = 480, .max = 480 },
		.hfront_porch = MICRODISPLAY_ANY_BLANKING,
		.hsync_len = MICRODISPLAY_ANY_BLANKING,
		.hback_porch = MICRODISPLAY_ANY_BLANKING,
		.vfront_porch = MICRODISPLAY_ANY_BLANKING,
		.vsync_len = MICRODISPLAY_ANY_BLANKING,
		.vback_porch = MICRODISPLAY_ANY_BLANKING,
	},
	.bus_flags = DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE,
	.formats = ex0640_formats,
	.num_formats = ARRAY_SIZE(ex0640_formats),
};

static int ex0640_probe(struct i2c_client *client)
{
	struct microdisplay_panel *panel = devm_kzalloc(&client->dev, sizeof(*panel), GFP_KERNEL);

	return panel ? microdisplay_panel_probe(panel, client, &ex0640_desc) : -ENOMEM;
}

static const struct of_device_id ex0640_of_match[] = {
	{ .compatible = "example,ex0640" },
	{ }
};
MODULE_DEVICE_TABLE(of, ex0640_of_match);

static struct i2c_driver ex0640_driver = {
	.driver = MICRODISPLAY_PANEL_DRIVER("panel-example-ex0640", ex0640_of_match),
	.probe = ex0640_probe,
	.shutdown = microdisplay_panel_shutdown,
};
module_i2c_driver(ex0640_driver);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Example driver for a made-up OLED microdisplay");
MODULE_LICENSE("GPL");
