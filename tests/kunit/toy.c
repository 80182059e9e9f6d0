// SPDX-License-Identifier: GPL-2.0-only
/* A made-up part with its driver, for the tests of the core. */

#include "toy.h"

static int toy_apply_light(struct microdisplay *md, const struct microdisplay_settings *s)
{
	return microdisplay_update_one(md, TOY_LIGHT,
				       s->dark ? 0 : s->value[MICRODISPLAY_BACKLIGHT]);
}

static int toy_apply_contrast(struct microdisplay *md, const struct microdisplay_settings *s)
{
	return microdisplay_update_one(md, TOY_CONTRAST, s->value[MICRODISPLAY_CONTRAST]);
}

static int toy_apply_mirror(struct microdisplay *md, const struct microdisplay_settings *s)
{
	return microdisplay_update_one(md, TOY_MIRROR, s->value[MICRODISPLAY_MIRROR]);
}

static int toy_darken(struct microdisplay *md)
{
	return microdisplay_write(md, TOY_LIGHT, 0);
}

static const struct reg_sequence toy_writes[] = {
	{ 0x01, 0x11 }, { 0x01, 0x11, TOY_TABLE_DELAY_US }, { 0x02, 0x22 },
};

static const struct microdisplay_table toy_table = { toy_writes, ARRAY_SIZE(toy_writes) };

static const struct microdisplay_step toy_power_up[] = {
	{ MICRODISPLAY_SUPPLY_ON, .supply = 0, .hold_us = 3000 },
	{ MICRODISPLAY_SUPPLY_ON, .supply = 1, .hold_us = 7000 },
	{ MICRODISPLAY_SUPPLY_ON, .supply = 2, .hold_us = 13000 },
	{ MICRODISPLAY_RESET_RELEASE, .hold_us = 29000 },
	{ MICRODISPLAY_WRITE_TABLE, .table = &toy_table },
	{ MICRODISPLAY_APPLY_CONTROLS },
	{ MICRODISPLAY_END }
};

/* Not the reverse of the way up, so that an unwinding must follow this table. */
static const struct microdisplay_step toy_power_down[] = {
	{ MICRODISPLAY_CALL, .call = toy_darken },
	{ MICRODISPLAY_RESET_ASSERT },
	{ MICRODISPLAY_SUPPLY_OFF, .supply = 1, .hold_us = 5000 },
	{ MICRODISPLAY_SUPPLY_OFF, .supply = 2, .hold_us = 5000 },
	{ MICRODISPLAY_SUPPLY_OFF, .supply = 0 },
	{ MICRODISPLAY_END }
};

const struct microdisplay_desc toy_desc = {
	.name = "toy",
	.supplies = { { "logic" }, { "anode" }, { "bias", .optional = true } },
	.power_up = toy_power_up,
	.power_down = toy_power_down,
	.controls = {
		[MICRODISPLAY_BACKLIGHT] = {
			.max = TOY_MAX_LEVEL,
			.initial = TOY_INITIAL_LEVEL,
			.apply = toy_apply_light,
		},
		[MICRODISPLAY_CONTRAST] = MICRODISPLAY_LEVEL_CONTROL(toy_apply_contrast),
		[MICRODISPLAY_MIRROR] = MICRODISPLAY_MIRROR_CONTROL(toy_apply_mirror),
	},
};

const struct rig_part rig_toy = {
	.name = "core",
	.compatible = "microdisplay,toy",
	.address = 0x20,
	.format = MICRODISPLAY_ADDRESS_8,
	.rails = { "logic", "anode", "bias" },
	.power_up = (const struct rig_step[]) {
		{ RIG_ON, "logic" },
		{ RIG_ON, "anode", 3000 },
		{ RIG_ON, "bias", 7000 },
		{ RIG_RELEASE, .after_us = 13000 },
		{ RIG_BUS, .after_us = 29000 },
		{ }
	},
	.power_down = (const struct rig_step[]) {
		{ RIG_BUS },
		{ RIG_ASSERT },
		{ RIG_OFF, "anode" },
		{ RIG_OFF, "bias", 5000 },
		{ RIG_OFF, "logic", 5000 },
		{ }
	},
};

static int toy_probe(struct i2c_client *client)
{
	const struct rig_board *board = dev_get_platdata(&client->dev);
	struct microdisplay *md = devm_kzalloc(&client->dev, sizeof(*md), GFP_KERNEL);

	if (!md)
		return -ENOMEM;

	return microdisplay_init_registers(md, client, board->part->format) ?:
	       microdisplay_init(md, &client->dev, board->toy ?: &toy_desc);
}

static const struct i2c_device_id toy_ids[] = {
	{ "rig-display" },
	{ "rig-neighbour" },
	{ }
};

static struct i2c_driver toy_driver = {
	.driver.name = "microdisplay-toy",
	.id_table = toy_ids,
	.probe = toy_probe,
};

KUNIT_DEFINE_ACTION_WRAPPER(toy_unregister, i2c_del_driver, struct i2c_driver *);

void rig_register_toy(struct kunit *test)
{
	/* No owner, since Linux 6.1 runs a module's tests before it is in sysfs. */
	KUNIT_ASSERT_EQ(test, 0, i2c_register_driver(NULL, &toy_driver));
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, toy_unregister, &toy_driver));
}
