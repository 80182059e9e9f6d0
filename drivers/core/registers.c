// SPDX-License-Identifier: GPL-2.0-only
/*
 * Register access on regmap.
 *
 * The cache only records what the chip is known to hold, so that a control
 * change writes no more than it must. It is never synced, never serves a read,
 * and never drops a write of an init table.
 */

#include <linux/export.h>
#include <linux/i2c.h>

#include "internal.h"

/* Keeps regmap's debugfs files from addressing a chip that is off. */
static bool microdisplay_precious(struct device *dev, unsigned int reg)
{
	return true;
}

/**
 * microdisplay_init_registers() - set up register access over I2C
 * @md: the display, before microdisplay_init()
 * @client: its I2C device
 * @format: how the chip's registers are addressed
 *
 * Return: 0, or a negative error code.
 */
int microdisplay_init_registers(struct microdisplay *md, struct i2c_client *client,
				enum microdisplay_register_format format)
{
	const struct regmap_config config = {
		.reg_bits = format == MICRODISPLAY_ADDRESS_16 ? 16 : 8,
		.val_bits = 8,
		.precious_reg = microdisplay_precious,
		.cache_type = REGCACHE_MAPLE,
		/* None of the formats has auto-increment. */
		.use_single_read = true,
		.use_single_write = true,
		.can_multi_write = format == MICRODISPLAY_ADDRESS_PAIRS &&
				   i2c_check_functionality(client->adapter, I2C_FUNC_I2C) &&
				   !client->adapter->quirks,
	};

	md->regmap = devm_regmap_init_i2c(client, &config);
	if (IS_ERR(md->regmap))
		return dev_err_probe(&client->dev, PTR_ERR(md->regmap),
				     "cannot use this I2C adapter\n");

	return microdisplay_join_bus(md, client);
}
EXPORT_SYMBOL_GPL(microdisplay_init_registers);

void microdisplay_forget_registers(struct microdisplay *md)
{
	if (md->regmap)
		regcache_drop_region(md->regmap, 0, U16_MAX);
}

static int microdisplay_receive(struct microdisplay *md, void *data)
{
	struct microdisplay_register *read = data;

	regcache_drop_region(md->regmap, read->reg, read->reg);

	return regmap_read(md->regmap, read->reg, &read->value);
}

/**
 * microdisplay_read() - read a register from the chip
 * @md: the display, locked and powered
 * @reg: the register
 * @value: the result
 *
 * Return: 0, or a negative error code.
 */
int microdisplay_read(struct microdisplay *md, unsigned int reg, u8 *value)
{
	struct microdisplay_register read = { .reg = reg };
	int ret;

	ret = microdisplay_transfer(md, microdisplay_receive, &read);
	if (ret)
		return ret;

	*value = read.value;
	microdisplay_record_register(md, reg, *value, false);

	return 0;
}
EXPORT_SYMBOL_GPL(microdisplay_read);

static int microdisplay_receive_uncached(struct microdisplay *md, void *data)
{
	struct microdisplay_register *read = data;
	int ret;

	regcache_cache_bypass(md->regmap, true);
	ret = regmap_read(md->regmap, read->reg, &read->value);
	regcache_cache_bypass(md->regmap, false);

	return ret;
}

/* Read from the chip, and leave the record of what it should hold. */
int microdisplay_peek(struct microdisplay *md, unsigned int reg, u8 *value)
{
	struct microdisplay_register read = { .reg = reg };
	int ret = microdisplay_transfer(md, microdisplay_receive_uncached, &read);

	*value = read.value;

	return ret;
}

static int microdisplay_send(struct microdisplay *md, void *data)
{
	const struct microdisplay_table *batch = data;
	unsigned int i;
	int ret;

	ret = regmap_multi_reg_write(md->regmap, batch->writes, batch->count);

	/* regmap caches a value before it knows whether the chip took it. */
	for (i = 0; ret && i < batch->count; i++)
		regcache_drop_region(md->regmap, batch->writes[i].reg, batch->writes[i].reg);

	for (i = 0; !ret && i < batch->count; i++)
		microdisplay_record_register(md, batch->writes[i].reg, batch->writes[i].def, true);

	return ret;
}

/* A chip that was reset must not be written as if it had its init table. */
static int microdisplay_write_batch(struct microdisplay *md, struct microdisplay_table *batch)
{
	int ret = 0;

	if (md->recovery.check_due || md->recovery.lost)
		ret = microdisplay_check_registers(md);
	if (ret)
		return ret;

	md->recovery.check_due = false;

	return microdisplay_transfer(md, microdisplay_send, batch);
}

/**
 * microdisplay_write() - write a register, whatever it holds
 * @md: the display, locked and powered
 * @reg: the register
 * @value: its new value
 *
 * Return: 0, or a negative error code.
 */
int microdisplay_write(struct microdisplay *md, unsigned int reg, u8 value)
{
	const struct reg_sequence write = { reg, value };
	struct microdisplay_table batch = { &write, 1 };

	return microdisplay_write_batch(md, &batch);
}
EXPORT_SYMBOL_GPL(microdisplay_write);

int microdisplay_write_table(struct microdisplay *md, const struct microdisplay_table *table)
{
	const struct reg_sequence *write;
	int ret;

	for (write = table->writes; write < table->writes + table->count; write++) {
		ret = microdisplay_write(md, write->reg, write->def);
		if (ret)
			return ret;

		microdisplay_hold(md, write->delay_us);
	}

	return 0;
}

bool microdisplay_recall(struct microdisplay *md, unsigned int reg, u8 *value)
{
	unsigned int cached = 0;
	int ret;

	lockdep_assert_held(&md->lock);

	regcache_cache_only(md->regmap, true);
	ret = regmap_read(md->regmap, reg, &cached);
	regcache_cache_only(md->regmap, false);
	*value = cached;

	return !ret;
}

/**
 * microdisplay_holds() - tell, without bus traffic, if a register has a value
 * @md: the display, locked
 * @reg: the register
 * @value: the value
 *
 * Return: true if @value was the last one written or read since power-up.
 */
bool microdisplay_holds(struct microdisplay *md, unsigned int reg, u8 value)
{
	u8 known;

	return microdisplay_recall(md, reg, &known) && known == value;
}
EXPORT_SYMBOL_GPL(microdisplay_holds);

/**
 * microdisplay_update() - write those registers that may hold another value
 * @md: the display, locked and powered
 * @writes: registers and their values, in the order to write them
 * @count: how many; at most %MICRODISPLAY_MAX_UPDATE
 *
 * A chip that takes address and value pairs gets them in one transfer.
 *
 * Return: 0, or a negative error code.
 */
int microdisplay_update(struct microdisplay *md, const struct reg_sequence *writes,
			unsigned int count)
{
	struct reg_sequence changed[MICRODISPLAY_MAX_UPDATE];
	struct microdisplay_table batch = { .writes = changed };
	unsigned int i;

	if (count > ARRAY_SIZE(changed))
		return -E2BIG;

	for (i = 0; i < count; i++)
		if (!microdisplay_holds(md, writes[i].reg, writes[i].def))
			changed[batch.count++] = writes[i];

	return batch.count ? microdisplay_write_batch(md, &batch) : 0;
}
EXPORT_SYMBOL_GPL(microdisplay_update);

/**
 * microdisplay_update_one() - write a register if it may hold another value
 * @md: the display, locked and powered
 * @reg: the register
 * @value: its new value
 *
 * Return: 0, or a negative error code.
 */
int microdisplay_update_one(struct microdisplay *md, unsigned int reg, u8 value)
{
	return microdisplay_holds(md, reg, value) ? 0 : microdisplay_write(md, reg, value);
}
EXPORT_SYMBOL_GPL(microdisplay_update_one);
