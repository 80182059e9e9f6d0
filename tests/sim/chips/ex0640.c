// SPDX-License-Identifier: GPL-2.0-only
/*
 * The made-up EX0640 of Documentation/adding-a-panel.rst: registers, and the
 * light that they give. It has no rules and no picture; tests/system/example.c
 * judges the record of its wires.
 */

#include <linux/seq_file.h>
#include <linux/string.h>

#include "models.h"

enum { VDD, VAN };
enum { RESET };

#define REGISTERS	0x12

static bool ex0640_awake(const struct sim_chip *chip)
{
	return chip->rail[VDD] && chip->pin[RESET];
}

static void ex0640_forget(struct sim_chip *chip)
{
	u8 *regs = chip->state;

	memset(regs, 0, REGISTERS);
	regs[0x02] = 0xff;
}

static int ex0640_init(struct sim_chip *chip, const struct device_node *np)
{
	ex0640_forget(chip);

	return 0;
}

static void ex0640_wire_changed(struct sim_chip *chip, unsigned int wire)
{
	if (!ex0640_awake(chip))
		ex0640_forget(chip);
}

static int ex0640_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int count)
{
	u8 *regs = chip->state;

	if (!ex0640_awake(chip) || msgs[0].flags & I2C_M_RD || !msgs[0].len ||
	    msgs[0].buf[0] >= REGISTERS)
		return -ENXIO;

	if (count == 1 && msgs[0].len == 2)
		regs[msgs[0].buf[0]] = msgs[0].buf[1];
	else if (count == 2 && msgs[0].len == 1 && msgs[1].flags & I2C_M_RD && msgs[1].len == 1)
		msgs[1].buf[0] = regs[msgs[0].buf[0]];
	else
		return -ENXIO;

	return 0;
}

static unsigned int ex0640_luminance(struct sim_chip *chip)
{
	const u8 *regs = chip->state;
	bool lit = chip->rail[VAN] && chip->video.link == SIM_LINK_VIDEO &&
		   regs[0x01] & 1 && regs[0x10] == 0x5a && regs[0x11] == 0x03;

	return lit ? regs[0x02] * 1000 : 0;
}

static void ex0640_show_registers(struct sim_chip *chip, struct seq_file *out)
{
	const u8 *regs = chip->state;

	for (unsigned int reg = 0; reg < REGISTERS; reg++)
		seq_printf(out, "%02x %02x\n", reg, regs[reg]);
}

const struct sim_model sim_ex0640 = {
	.name = "ex0640",
	.state_size = REGISTERS,
	.rails = (const char *const []) { [VDD] = "vdd", [VAN] = "van", NULL },
	.pins = (const char *const []) { [RESET] = "reset", NULL },
	.rules = (const char *const []) { NULL },
	.init = ex0640_init,
	.rail_changed = ex0640_wire_changed,
	.pin_changed = ex0640_wire_changed,
	.i2c_transfer = ex0640_transfer,
	.luminance = ex0640_luminance,
	.show_registers = ex0640_show_registers,
};
