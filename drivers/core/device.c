// SPDX-License-Identifier: GPL-2.0-only
/* Set a display up from its device tree node, and take it down again. */

#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/seq_file.h>

#include "internal.h"
#include "version.h"

static struct dentry *microdisplay_debugfs;

/**
 * microdisplay_read_u32() - read an optional one-cell property during probe
 * @dev: the device being probed
 * @np: the node
 * @name: the property
 * @min: lowest allowed value
 * @max: highest allowed value
 * @value: the result; left alone if the property is absent or bad
 *
 * Return: 0, or -EINVAL after a message that says what is allowed.
 */
int microdisplay_read_u32(struct device *dev, const struct device_node *np,
			  const char *name, u32 min, u32 max, u32 *value)
{
	int length;
	u32 found;

	if (!of_find_property(np, name, &length))
		return 0;

	if (length != sizeof(found) || of_property_read_u32(np, name, &found))
		return dev_err_probe(dev, -EINVAL, "%s is %d bytes long; allowed: one cell\n",
				     name, length);
	if (found < min || found > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u; allowed: %u to %u\n",
				     name, found, min, max);

	*value = found;

	return 0;
}
EXPORT_SYMBOL_GPL(microdisplay_read_u32);

static int microdisplay_get_supplies(struct microdisplay *md)
{
	const struct microdisplay_supply *supply = md->desc->supplies;
	struct regulator *regulator;
	unsigned int i;

	for (i = 0; i < MICRODISPLAY_MAX_SUPPLIES && supply->name; i++, supply++) {
		if (supply->optional)
			regulator = devm_regulator_get_optional(md->dev, supply->name);
		else
			regulator = devm_regulator_get(md->dev, supply->name);

		if (supply->optional && regulator == ERR_PTR(-ENODEV))
			continue;
		if (IS_ERR(regulator))
			return dev_err_probe(md->dev, PTR_ERR(regulator), "cannot get %s-supply\n",
					     supply->name);

		md->supplies[i] = regulator;
	}

	return 0;
}

static int microdisplay_get_reset(struct microdisplay *md)
{
	/* Asserted from here on, whenever the display is off. */
	md->reset = microdisplay_get_shared_reset(md) ?:
		    devm_gpiod_get_optional(md->dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(md->reset))
		return dev_err_probe(md->dev, PTR_ERR(md->reset), "cannot get reset-gpios\n");

	if (!md->reset && md->desc->needs_reset)
		return dev_err_probe(md->dev, -EINVAL,
				     "reset-gpios is missing; this part needs a reset line\n");

	return 0;
}

static void microdisplay_release(void *data)
{
	struct microdisplay *md = data;

	debugfs_remove(md->debugfs);
	microdisplay_end_recovery(md);
	microdisplay_leave_pair(md);
	microdisplay_stop_table_file(md);
	cancel_work_sync(&md->apply_work);
}

/**
 * microdisplay_init() - take a display's rails and reset line, leaving it off
 * @md: the display, zeroed
 * @dev: its device. Its driver data is set to @md
 * @desc: the part
 *
 * The display is powered down when @dev is unbound, so the bus that its
 * power-down sequence uses must be set up before this call.
 *
 * Return: 0, or a negative error code after a message.
 */
int microdisplay_init(struct microdisplay *md, struct device *dev,
		      const struct microdisplay_desc *desc)
{
	int ret;

	md->dev = dev;
	md->desc = desc;
	mutex_init(&md->lock);
	dev_set_drvdata(dev, md);

	md->history = devm_kzalloc(dev, sizeof(*md->history), GFP_KERNEL);
	if (!md->history)
		return -ENOMEM;

	ret = microdisplay_init_controls(md);
	if (ret)
		return ret;

	ret = microdisplay_init_table_file(md);
	if (ret)
		return ret;

	ret = microdisplay_find_pair(md);
	if (ret)
		return ret;

	ret = microdisplay_get_supplies(md);
	if (ret)
		return ret;

	ret = microdisplay_get_reset(md);
	if (ret)
		return ret;

	md->debugfs = debugfs_create_dir(dev_name(dev), microdisplay_debugfs);
	microdisplay_init_recovery(md);
	microdisplay_add_debugfs(md);
	microdisplay_join_pair(md);
	microdisplay_start_table_file(md);

	return devm_add_action_or_reset(dev, microdisplay_release, md) ?: microdisplay_init_pm(md);
}
EXPORT_SYMBOL_GPL(microdisplay_init);

static int microdisplay_version_show(struct seq_file *file, void *unused)
{
	seq_puts(file, MICRODISPLAY_VERSION "\n");

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(microdisplay_version);

static int __init microdisplay_core_init(void)
{
	microdisplay_debugfs = debugfs_create_dir("microdisplay", NULL);
	debugfs_create_file("version", 0444, microdisplay_debugfs, NULL,
			    &microdisplay_version_fops);

	return 0;
}
subsys_initcall(microdisplay_core_init);

static void __exit microdisplay_core_exit(void)
{
	debugfs_remove(microdisplay_debugfs);
}
module_exit(microdisplay_core_exit);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Power sequencing, registers and controls for OLED microdisplays");
MODULE_LICENSE("GPL");
