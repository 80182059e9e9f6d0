// SPDX-License-Identifier: GPL-2.0-only
/* The rig's bus, rails, reset line and DSI host, and binding a driver to them. */

#include <kunit/device.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/sizes.h>

#include "rig.h"

#define RIG_NAME	"microdisplay-rig"
#define RIG_CLIENT	"rig-display"

struct rig_rail {
	struct rig *rig;
	unsigned int index;
	struct regulator_desc desc;
	struct regulator_init_data init;
	struct regulator_consumer_supply consumer;
};

static struct rig_event *rig_log(struct rig *rig, enum rig_kind kind, const char *rail)
{
	struct rig_fault *fault = &rig->fault;
	struct rig_event *event;

	if (rig->num_events == RIG_MAX_EVENTS) {
		KUNIT_FAIL(rig->test, "the log is full");
		rig->num_events = 0;
	}

	event = &rig->events[rig->num_events++];
	*event = (struct rig_event){ .kind = kind, .rail = rail, .time = ktime_get_boottime() };

	if (!(fault->kinds & BIT(kind)) || !fault->count)
		return event;

	if (fault->skip) {
		fault->skip--;
	} else {
		fault->count--;
		event->failed = true;
	}

	return event;
}

static void rig_reset_chip(struct rig *rig)
{
	const struct rig_board *board = &rig->board;
	const struct rig_part *part = board->part;
	unsigned int i;

	memset(rig->regs, 0, part->format == MICRODISPLAY_ADDRESS_16 ? SZ_64K : SZ_256);
	for (i = 0; i < part->num_defaults; i++)
		rig->regs[part->defaults[i].reg] = part->defaults[i].def;
	for (i = 0; i < ARRAY_SIZE(board->loaded); i++)
		if (board->loaded[i].reg || board->loaded[i].def)
			rig->regs[board->loaded[i].reg] = board->loaded[i].def;
}

static bool rig_well_formed(struct rig *rig, const struct i2c_msg *msgs, int count)
{
	enum microdisplay_register_format format = rig->board.part->format;
	unsigned int width = format == MICRODISPLAY_ADDRESS_16 ? 2 : 1;

	if (msgs[0].flags & I2C_M_RD || !msgs[0].len || msgs[0].len > RIG_MAX_BYTES)
		return false;
	if (count == 2)
		return msgs[0].len == width && msgs[1].flags & I2C_M_RD && msgs[1].len == 1;
	if (format == MICRODISPLAY_ADDRESS_PAIRS)
		return count == 1 && msgs[0].len % 2 == 0;

	return count == 1 && msgs[0].len == width + 1;
}

static int rig_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct rig *rig = container_of(adapter, struct rig, adapter);
	struct rig_event *event = rig_log(rig, RIG_BUS, NULL);
	const u8 *byte = event->bytes;
	unsigned int reg;

	if (!rig_well_formed(rig, msgs, count)) {
		KUNIT_FAIL(rig->test, "the chip knows no transfer of %d messages that starts %*ph",
			   count, msgs[0].len, msgs[0].buf);
		return -EPROTO;
	}

	event->address = msgs[0].addr;
	event->length = msgs[0].len;
	event->read = count == 2;
	memcpy(event->bytes, msgs[0].buf, event->length);

	if (event->failed)
		return RIG_ERROR;
	if (event->address != rig->board.address)
		return count;
	if (rig->in_reset || !(rig->rails_on & BIT(0))) {
		KUNIT_FAIL(rig->test, "%*ph went to a chip that is off", event->length, byte);
		return -ENXIO;
	}

	while (byte < event->bytes + event->length) {
		reg = *byte++;
		if (rig->board.part->format == MICRODISPLAY_ADDRESS_16)
			reg = reg << 8 | *byte++;

		if (event->read) {
			msgs[1].buf[0] = rig->regs[reg];
			break;
		}

		WRITE_ONCE(rig->regs[reg], *byte++);
		if (rig->watch)
			rig->watch(rig, reg);
	}

	return count;
}

static u32 rig_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm rig_algorithm = {
	.master_xfer = rig_transfer,
	.functionality = rig_functionality,
};

static void rig_add_bus(struct rig *rig)
{
	rig->adapter.owner = THIS_MODULE;
	rig->adapter.algo = &rig_algorithm;
	rig->adapter.dev.parent = rig->dev;
	strscpy(rig->adapter.name, RIG_NAME, sizeof(rig->adapter.name));

	KUNIT_ASSERT_EQ(rig->test, 0, devm_i2c_add_adapter(rig->dev, &rig->adapter));
}

static int rig_switch_rail(struct regulator_dev *rdev, bool on)
{
	struct rig_rail *rail = rdev_get_drvdata(rdev);
	struct rig *rig = rail->rig;

	if (rig_log(rig, on ? RIG_ON : RIG_OFF, rail->consumer.supply)->failed)
		return RIG_ERROR;

	__assign_bit(rail->index, &rig->rails_on, on);
	if (!rig->rails_on)
		rig_reset_chip(rig);

	return 0;
}

static int rig_rail_enable(struct regulator_dev *rdev)
{
	return rig_switch_rail(rdev, true);
}

static int rig_rail_disable(struct regulator_dev *rdev)
{
	return rig_switch_rail(rdev, false);
}

static int rig_rail_is_enabled(struct regulator_dev *rdev)
{
	struct rig_rail *rail = rdev_get_drvdata(rdev);

	return test_bit(rail->index, &rail->rig->rails_on);
}

static const struct regulator_ops rig_rail_ops = {
	.enable = rig_rail_enable,
	.disable = rig_rail_disable,
	.is_enabled = rig_rail_is_enabled,
};

static void rig_add_rail(struct rig *rig, struct rig_rail *rail, unsigned int index)
{
	struct regulator_config config = {
		.dev = rig->dev,
		.init_data = &rail->init,
		.driver_data = rail,
	};
	const char *name = rig->board.part->rails[index];

	if (!name || (rig->board.missing_rail && !strcmp(name, rig->board.missing_rail)))
		return;

	*rail = (struct rig_rail) {
		.rig = rig,
		.index = index,
		.desc = { .name = name, .ops = &rig_rail_ops, .owner = THIS_MODULE },
		.consumer = REGULATOR_SUPPLY(name, "i2c-" RIG_CLIENT),
		.init.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.init.constraints.always_on = rig->board.always_on,
		.init.consumer_supplies = &rail->consumer,
		.init.num_consumer_supplies = 1,
	};

	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test,
				     devm_regulator_register(rig->dev, &rail->desc, &config));
}

/* Reset is active low on every part. */
static int rig_line_output(struct gpio_chip *chip, unsigned int offset, int level)
{
	struct rig *rig = gpiochip_get_data(chip);

	if (rig_log(rig, level ? RIG_RELEASE : RIG_ASSERT, NULL)->failed)
		return RIG_ERROR;

	rig->in_reset = !level;
	if (rig->in_reset)
		rig_reset_chip(rig);

	return 0;
}

COMPAT_GPIO_SET_HOOK(rig_line_set, rig_line_output);

static struct gpiod_lookup_table rig_lookup = {
	.dev_id = "i2c-" RIG_CLIENT,
	.table = { GPIO_LOOKUP(RIG_NAME, 0, "reset", GPIO_ACTIVE_LOW), { } },
};

KUNIT_DEFINE_ACTION_WRAPPER(rig_remove_lookup, gpiod_remove_lookup_table,
			    struct gpiod_lookup_table *);

static void rig_add_line(struct rig *rig, struct gpio_chip *chip)
{
	struct kunit *test = rig->test;

	chip->label = RIG_NAME;
	chip->parent = rig->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = 1;
	chip->can_sleep = true;
	chip->direction_output = rig_line_output;
	chip->set = rig_line_set;
	KUNIT_ASSERT_EQ(test, 0, devm_gpiochip_add_data(rig->dev, chip, rig));

	gpiod_add_lookup_table(&rig_lookup);
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, rig_remove_lookup, &rig_lookup));
}

static int rig_dsi_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	container_of(host, struct rig, dsi_host)->dsi = dsi;

	return 0;
}

static int rig_dsi_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	container_of(host, struct rig, dsi_host)->dsi = NULL;

	return 0;
}

static const struct mipi_dsi_host_ops rig_dsi_ops = {
	.attach = rig_dsi_attach,
	.detach = rig_dsi_detach,
};

static void rig_remove_dsi_host(void *data)
{
	struct rig *rig = data;

	mipi_dsi_host_unregister(&rig->dsi_host);
	rig->dsi_host.dev->of_node = NULL;
}

/* A device of its own, since a host takes each of its children for a DSI device. */
static void rig_add_dsi_host(struct rig *rig)
{
	struct kunit *test = rig->test;
	struct device *dev = kunit_device_register(test, RIG_NAME "-dsi");

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	dev->of_node = rig->host_node;
	rig->dsi_host.dev = dev;
	rig->dsi_host.ops = &rig_dsi_ops;

	KUNIT_ASSERT_EQ(test, 0, mipi_dsi_host_register(&rig->dsi_host));
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, rig_remove_dsi_host, rig));
}

/* However a test ends, unbinding has to leave the rails off. */
static void rig_unplug(void *data)
{
	struct rig *rig = data;

	rig->fault.count = 0;
	rig->num_events = 0;
	i2c_unregister_device(rig->client);

	if (!rig->board.always_on)
		KUNIT_EXPECT_EQ_MSG(rig->test, rig->rails_on, 0, "rails are on after unbinding");
}

static void rig_add_client(struct rig *rig)
{
	const struct rig_part *part = rig->board.part;
	struct i2c_board_info info = {
		.type = "rig-display",
		.dev_name = RIG_CLIENT,
		.addr = rig->board.address,
		.fwnode = of_fwnode_handle(rig->node),
		.platform_data = &rig->board,
	};

	if (!part->module)
		rig_register_toy(rig->test);
	else if (!driver_find(part->module, &i2c_bus_type))
		KUNIT_ASSERT_EQ(rig->test, 0, request_module("%s", part->module));

	rig->client = i2c_new_client_device(&rig->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, rig->client);
	KUNIT_ASSERT_EQ(rig->test, 0, kunit_add_action_or_reset(rig->test, rig_unplug, rig));

	wait_for_device_probe();
	rig->md = i2c_get_clientdata(rig->client);
}

static void *rig_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);

	return memory;
}

/* Build a board, once in a test. If its driver refuses it, rig->md is NULL. */
struct rig *rig_plug(struct kunit *test, const struct rig_board *board)
{
	struct rig_rail *rails = rig_alloc(test, RIG_RAILS * sizeof(*rails));
	struct gpio_chip *line = rig_alloc(test, sizeof(*line));
	struct rig *rig = rig_alloc(test, sizeof(*rig));
	unsigned int i;

	rig->test = test;
	rig->board = *board;
	rig->board.address = board->address ?: board->part->address;
	rig->regs = rig_alloc(test, SZ_64K);
	rig_reset_chip(rig);
	rig_build_tree(rig);

	rig->dev = kunit_device_register(test, RIG_NAME);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, rig->dev);

	rig_add_bus(rig);
	for (i = 0; i < RIG_RAILS; i++)
		rig_add_rail(rig, &rails[i], i);
	if (!board->no_reset)
		rig_add_line(rig, line);
	if (board->part->dsi && rig->host_node)
		rig_add_dsi_host(rig);

	rig->num_events = 0;
	rig_add_client(rig);

	return rig;
}

struct rig *rig_bind(struct kunit *test, const struct rig_board *board)
{
	struct rig *rig = rig_plug(test, board);

	KUNIT_ASSERT_NOT_NULL_MSG(test, rig->md, "the %s did not bind", board->part->name);

	return rig;
}

struct rig *rig_light(struct kunit *test, const struct rig_board *board)
{
	struct rig *rig = rig_bind(test, board);

	rig_state(rig, MICRODISPLAY_ON);

	return rig;
}

KUNIT_DEFINE_ACTION_WRAPPER(rig_remove_client, i2c_unregister_device, struct i2c_client *);

/* A second toy on the bus, at the next address, with no rail or reset line. */
struct microdisplay *rig_add_neighbour(struct rig *rig)
{
	struct i2c_board_info info = {
		.type = "rig-neighbour",
		.addr = rig->board.address + 1,
		.platform_data = &rig->board,
	};
	struct i2c_client *client = i2c_new_client_device(&rig->adapter, &info);
	struct kunit *test = rig->test;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, client);
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, rig_remove_client, client));
	wait_for_device_probe();
	KUNIT_ASSERT_NOT_NULL(test, i2c_get_clientdata(client));

	return i2c_get_clientdata(client);
}

void rig_fail(struct rig *rig, unsigned long kinds, unsigned int skip, unsigned int count)
{
	rig->fault = (struct rig_fault){ kinds, skip, count };
}

int rig_try_state(struct rig *rig, enum microdisplay_state state)
{
	rig->num_events = 0;

	return microdisplay_set_state(rig->md, state);
}

void rig_state(struct rig *rig, enum microdisplay_state state)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, rig_try_state(rig, state), 0, "going to state %d", state);
}

int rig_try_set(struct rig *rig, enum microdisplay_control_id id, int value)
{
	rig->num_events = 0;

	return microdisplay_control_set(rig->md, id, value);
}

void rig_set(struct rig *rig, enum microdisplay_control_id id, int value)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, rig_try_set(rig, id, value), 0, "setting %s to %d",
			    microdisplay_control_name(id), value);
}

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("KUnit tests for the microdisplay drivers");
MODULE_LICENSE("GPL");
