// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board's I2C adapter. A transfer takes as long as its bits would. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/string.h>

#include "board.h"

/* Clock periods: a byte with its acknowledge, and a start or stop condition. */
#define SIM_I2C_BYTE_BITS	9
#define SIM_I2C_CONDITION_BITS	1

/* When the adapter stops: in the ordinary suspend callback, the late or the noirq one. */
enum sim_i2c_phase { SIM_I2C_EARLY, SIM_I2C_LATE, SIM_I2C_NOIRQ };

/**
 * struct sim_i2c - an adapter
 * @adapter: for the I2C core; its bus lock protects the settings
 * @quirks: the length limit
 * @reconfig: follows overlays that change the adapter's node
 * @bus: the wire
 * @hz: the clock
 * @smbus: the functionality while it is an SMBus controller
 * @phase: of system sleep, in which it stops
 */
struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct notifier_block reconfig;
	struct sim_wire *bus;
	u32 hz;
	u32 smbus;
	enum sim_i2c_phase phase;
};

static void sim_i2c_clock_out(const struct sim_i2c *i2c, unsigned int bits)
{
	unsigned long us = DIV_ROUND_UP_ULL((u64)bits * USEC_PER_SEC, i2c->hz);

	usleep_range(us, us + 1);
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
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	bool read = direction == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = out },
		{ .addr = address, .flags = I2C_M_RD },
	};
	struct i2c_msg *payload = &msgs[1];

	switch (protocol) {
	case I2C_SMBUS_BYTE:
		if (!(i2c->smbus & I2C_FUNC_SMBUS_BYTE))
			return -EOPNOTSUPP;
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
		if (!(i2c->smbus & I2C_FUNC_SMBUS_I2C_BLOCK))
			return -EOPNOTSUPP;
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

	/* The I2C core applies quirks to plain transfers only. */
	if (adapter->quirks && msgs->len > adapter->quirks->max_write_len)
		return -EOPNOTSUPP;

	return min(sim_i2c_xfer(adapter, msgs, read ? 2 : 1), 0);
}

static u32 sim_smbus_functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);

	return i2c->smbus;
}

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_smbus_functionality,
};

static enum sim_i2c_phase sim_i2c_read_phase(const struct device_node *np)
{
	static const char *const names[] = {
		[SIM_I2C_EARLY] = "early",
		[SIM_I2C_LATE] = "late",
		[SIM_I2C_NOIRQ] = "noirq",
	};
	const char *name;
	int phase;

	if (of_property_read_string(np, "microdisplay,suspend-phase", &name))
		return SIM_I2C_EARLY;

	phase = match_string(names, ARRAY_SIZE(names), name);
	if (WARN(phase < 0, "%pOF: suspend-phase is %s, not early, late or noirq\n", np, name))
		return SIM_I2C_EARLY;

	return phase;
}

static void sim_i2c_configure(struct sim_i2c *i2c)
{
	const struct device_node *np = i2c->adapter.dev.of_node;
	u32 hz = 0, max_write = 0;

	of_property_read_u32(np, "clock-frequency", &hz);
	of_property_read_u32(np, "microdisplay,max-write-length", &max_write);

	i2c->hz = hz ?: I2C_MAX_STANDARD_MODE_FREQ;
	i2c->quirks.max_write_len = min_t(u32, max_write, U16_MAX);
	i2c->adapter.quirks = max_write ? &i2c->quirks : NULL;
	i2c->phase = sim_i2c_read_phase(np);

	i2c->adapter.algo = &sim_smbus_algorithm;
	i2c->smbus = I2C_FUNC_SMBUS_BYTE_DATA;
	if (of_property_read_bool(np, "microdisplay,smbus-byte-only"))
		return;

	if (of_property_read_bool(np, "microdisplay,smbus-only"))
		i2c->smbus |= I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK;
	else
		i2c->adapter.algo = &sim_i2c_algorithm;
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

	if (!IS_ENABLED(CONFIG_OF_DYNAMIC))
		return 0;

	/* Ahead of the I2C core's notifier, which creates the clients. */
	i2c->reconfig.priority = 1;
	i2c->reconfig.notifier_call = sim_i2c_reconfig;
	ret = of_reconfig_notifier_register(&i2c->reconfig);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, sim_i2c_unregister_notifier, &i2c->reconfig);
}

static int sim_i2c_sleep(struct device *dev, enum sim_i2c_phase phase, bool asleep)
{
	struct sim_i2c *i2c = dev_get_drvdata(dev);

	if (phase != i2c->phase)
		return 0;

	if (asleep)
		i2c_mark_adapter_suspended(&i2c->adapter);
	else
		i2c_mark_adapter_resumed(&i2c->adapter);

	return 0;
}

static int sim_i2c_suspend(struct device *dev)
{
	return sim_i2c_sleep(dev, SIM_I2C_EARLY, true);
}

static int sim_i2c_resume(struct device *dev)
{
	return sim_i2c_sleep(dev, SIM_I2C_EARLY, false);
}

static int sim_i2c_suspend_late(struct device *dev)
{
	return sim_i2c_sleep(dev, SIM_I2C_LATE, true);
}

static int sim_i2c_resume_early(struct device *dev)
{
	return sim_i2c_sleep(dev, SIM_I2C_LATE, false);
}

static int sim_i2c_suspend_noirq(struct device *dev)
{
	return sim_i2c_sleep(dev, SIM_I2C_NOIRQ, true);
}

static int sim_i2c_resume_noirq(struct device *dev)
{
	return sim_i2c_sleep(dev, SIM_I2C_NOIRQ, false);
}

static const struct dev_pm_ops sim_i2c_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(sim_i2c_suspend, sim_i2c_resume)
	LATE_SYSTEM_SLEEP_PM_OPS(sim_i2c_suspend_late, sim_i2c_resume_early)
	NOIRQ_SYSTEM_SLEEP_PM_OPS(sim_i2c_suspend_noirq, sim_i2c_resume_noirq)
};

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
