// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chip for the kernel's lcd2s driver to talk to. It shows nothing and always
 * has room, so that driver never waits: its best case.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "../../sim/board.h"

/* The status byte counts the free bytes of the chip's buffer. */
#define LCD2S_ALL_FREE	0x7f

static const char *const lcd2s_none[] = { NULL };

static int lcd2s_init(struct sim_chip *chip, const struct device_node *np)
{
	return 0;
}

static int lcd2s_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int count)
{
	for (int i = 0; i < count; i++)
		if (msgs[i].flags & I2C_M_RD)
			memset(msgs[i].buf, LCD2S_ALL_FREE, msgs[i].len);

	return 0;
}

static unsigned int lcd2s_luminance(struct sim_chip *chip)
{
	return 0;
}

static void lcd2s_show_registers(struct sim_chip *chip, struct seq_file *out)
{
}

static const struct sim_model lcd2s_model = {
	.name = "lcd2s",
	.rails = lcd2s_none,
	.pins = lcd2s_none,
	.rules = lcd2s_none,
	.init = lcd2s_init,
	.i2c_transfer = lcd2s_transfer,
	.luminance = lcd2s_luminance,
	.show_registers = lcd2s_show_registers,
};

static int lcd2s_probe(struct platform_device *pdev)
{
	return sim_chip_probe(pdev, &lcd2s_model);
}

static const struct of_device_id lcd2s_of_match[] = {
	{ .compatible = "microdisplay,bench-lcd2s" },
	{ }
};

static struct platform_driver lcd2s_driver = {
	.probe = lcd2s_probe,
	.driver = {
		.name = "bench-lcd2s",
		.of_match_table = lcd2s_of_match,
	},
};
module_platform_driver(lcd2s_driver);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Benchmark: an I2C sink for the lcd2s driver");
MODULE_LICENSE("GPL");
