// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board's I2C adapter. A transfer takes as long as its bits would. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "board.h"

/* Clock periods: a byte with its acknowledge, and a start or stop condition. */
#define SIM_I2C_BYTE_BITS	9
#define SIM_I2C_CONDITION_BITS	1

/**
 * struct sim_i2c - an adapter
 * @adapter: for the I2C core; its bus lock protects the settings
 * @quirks: the length limit
 * @reconfig: follows overlays that change the adapter's node
 * @bus: the wire
 * @hz: the clock
 */
struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct notifier_block reconfig;
	struct sim_wire *bus;
	u32 hz;
};

static void sim_i2c_clock_out(const struct sim_i2c *i2c, unsigned int bits)
{
	unsigned long us = DIV_ROUND_UP_ULL((u64)bits * USEC_PER_SEC, i2c->hz);

	usleep_range(us, us);
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	unsigned int bits = SIM_I2C_CONDITION_BITS;
	int i, ret;

	for (i = 0; i < count; i++) {
		if (msgs[i].flags & ~(I2C_M_RD | I2C_M_DMA_SAFE) || msgs[i].addr != msgs->addr)
			return -EOPNOTSUPP;

		bits += SIM_I2C_CONDITION_BITS + (1 + msgs[i].len) * SIM_I2C_BYTE_BITS;
	}

	ret = sim_wire_i2c_start(i2c->bus, i2c->hz, msgs, count);
	if (ret) {
		sim_i2c_clock_out(i2c, 2 * SIM_I2C_CONDITION_BITS + SIM_I2C_BYTE_BITS);
		return ret;
	}

	sim_i2c_clock_out(i2c, bits);

	return sim_wire_i2c_stop(i2c->bus, msgs, count) ?: count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	bool read = direction == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = out },
		{ .addr = address, .flags = I2C_M_RD },
	};
	struct i2c_msg *payload = &msgs[1];

	switch (protocol) {
	case I2C_SMBUS_BYTE:
		if (!read)
			return min(sim_i2c_xfer(adapter, msgs, 1), 0);
		payload->buf = &data->byte;
		payload->len = 1;
		return min(sim_i2c_xfer(adapter, payload, 1), 0);
	case I2C_SMBUS_BYTE_DATA:
		payload->buf = &data->byte;
		payload->len = 1;
		break;
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		payload->buf = &data->block[1];
		payload->len = data->block[0];
		break;
	default:
		return -EOPNOTSUPP;
	}

	if (!read) {
		memcpy(&out[1], payload->buf, payload->len);
		msgs->len += payload->len;
	}

	return min(sim_i2c_xfer(adapter, msgs, read ? 2 : 1), 0);
}

static u32 sim_smbus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_I2C_BLOCK;
}

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_smbus_functionality,
};

static void sim_i2c_configure(struct sim_i2c *i2c)
{
	const struct device_node *np = i2c->adapter.dev.of_node;
	u32 hz = 0, max_write = 0;

	of_property_read_u32(np, "clock-frequency", &hz);
	of_property_read_u32(np, "max-write-length", &max_write);

	i2c->hz = hz ?: I2C_MAX_STANDARD_MODE_FREQ;
	i2c->quirks.max_write_len = min_t(u32, max_write, U16_MAX);
	i2c->adapter.quirks = max_write ? &i2c->quirks : NULL;
	i2c->adapter.algo = of_property_read_bool(np, "smbus-only") ? &sim_smbus_algorithm :
								      &sim_i2c_algorithm;
}

/*
 * The tree changes all at once, and the notifications follow one by one. So an
 * overlay's settings hold from before its first client is probed until after
 * the last is removed, which reading the node at each transfer would not give.
 */
static int sim_i2c_reconfig(struct notifier_block *block, unsigned long action, void *arg)
{
	struct sim_i2c *i2c = container_of(block, struct sim_i2c, reconfig);
	const struct of_reconfig_data *change = arg;

	if (action != OF_RECONFIG_ATTACH_NODE && change->dn != i2c->adapter.dev.of_node)
		return NOTIFY_DONE;

	i2c_lock_bus(&i2c->adapter, I2C_LOCK_ROOT_ADAPTER);
	sim_i2c_configure(i2c);
	i2c_unlock_bus(&i2c->adapter, I2C_LOCK_ROOT_ADAPTER);

	return NOTIFY_OK;
}

static void sim_i2c_unregister_notifier(void *block)
{
	of_reconfig_notifier_unregister(block);
}

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c *i2c;
	int ret;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->bus = devm_sim_wire_get(dev, dev->of_node, 0);
	if (IS_ERR(i2c->bus))
		return PTR_ERR(i2c->bus);

	strscpy(i2c->adapter.name, "microdisplay-sim", sizeof(i2c->adapter.name));
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.dev.parent = dev;
	device_set_node(&i2c->adapter.dev, dev_fwnode(dev));
	i2c_set_adapdata(&i2c->adapter, i2c);
	platform_set_drvdata(pdev, i2c);
	sim_i2c_configure(i2c);

	ret = devm_i2c_add_adapter(dev, &i2c->adapter);
	if (ret)
		return ret;

	/* Ahead of the I2C core's notifier, which creates the clients. */
	i2c->reconfig.priority = 1;
	i2c->reconfig.notifier_call = sim_i2c_reconfig;
	ret = of_reconfig_notifier_register(&i2c->reconfig);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, sim_i2c_unregister_notifier, &i2c->reconfig);
}

static int sim_i2c_suspend(struct device *dev)
{
	struct sim_i2c *i2c = dev_get_drvdata(dev);

	i2c_mark_adapter_suspended(&i2c->adapter);

	return 0;
}

static int sim_i2c_resume(struct device *dev)
{
	struct sim_i2c *i2c = dev_get_drvdata(dev);

	i2c_mark_adapter_resumed(&i2c->adapter);

	return 0;
}

/* Not the late or noirq phase: this is the earliest that an adapter may stop. */
static DEFINE_SIMPLE_DEV_PM_OPS(sim_i2c_pm_ops, sim_i2c_suspend, sim_i2c_resume);

static const struct of_device_id sim_i2c_of_match[] = {
	{ .compatible = "microdisplay,sim-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_i2c_of_match);

static struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = {
		.name = "microdisplay-sim-i2c",
		.of_match_table = sim_i2c_of_match,
		.pm = pm_sleep_ptr(&sim_i2c_pm_ops),
	},
};
module_platform_driver(sim_i2c_driver);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Simulated board: I2C adapter");
MODULE_LICENSE("GPL");
