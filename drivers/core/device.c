// SPDX-License-Identifier: GPL-2.0-only
/* Set a display up from its device tree node, and take it down again. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include <microdisplay-version.h>

#include "internal.h"

static struct dentry *microdisplay_debugfs;

static void microdisplay_join(struct microdisplay *md)
{
	guard(microdisplay_pair)(md->pair);

	microdisplay_join_pair(md);
	if (microdisplay_partner(md))
		microdisplay_merge_controls(md, microdisplay_partner(md));
	microdisplay_unit_join(md);
}

static void microdisplay_leave(void *data)
{
	struct microdisplay *md = data;

	debugfs_remove(md->debugfs);

	scoped_guard(microdisplay_pair, md->pair) {
		microdisplay_unit_leave(md);
		for (unsigned int chore = 0; chore < MICRODISPLAY_CHORES; chore++)
			microdisplay_unplan(md, chore);
		microdisplay_leave_pair(md);

		/* The cap that this eye's heat has put on the other is gone. */
		if (microdisplay_partner(md))
			microdisplay_plan(microdisplay_partner(md), MICRODISPLAY_WRITE, 0);
	}

	cancel_work_sync(&md->announce_work);
}

/**
 * microdisplay_init() - take a display's rails and reset line, leaving it off
 * @md: the display, zeroed
 * @dev: its device. Its driver data is set to @md
 * @desc: the part
 *
 * This refuses a board that would harm the part. Rails that it finds on go off in order.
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
	md->reset_values = md->reset_values ?: desc->reset_values;
	mutex_init(&md->lock);
	spin_lock_init(&md->wanted_lock);
	INIT_WORK(&md->announce_work, microdisplay_announce);
	dev_set_drvdata(dev, md);

	ret = microdisplay_init_history(md) ?:
	      microdisplay_init_thermometer(md) ?:
	      microdisplay_find_pair(md, microdisplay_supervise) ?:
	      microdisplay_read_defaults(md) ?:
	      microdisplay_init_table_file(md) ?:
	      microdisplay_get_wires(md);
	if (ret)
		return ret;

	microdisplay_join(md);
	md->debugfs = debugfs_create_dir(dev_name(dev), microdisplay_debugfs);
	microdisplay_add_debugfs(md);

	ret = devm_add_action_or_reset(dev, microdisplay_leave, md) ?:
	      microdisplay_watch_rails(md) ?:
	      microdisplay_init_pm(md);
	if (ret)
		return ret;

	/* A fault of the table is to be known before anyone sets a mode. */
	microdisplay_read_table_file(md);

	return 0;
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
	microdisplay_table_queue = alloc_workqueue("microdisplay-table", WQ_UNBOUND, 0);
	if (!microdisplay_table_queue)
		return -ENOMEM;

	microdisplay_debugfs = debugfs_create_dir("microdisplay", NULL);
	debugfs_create_file("version", 0444, microdisplay_debugfs, NULL,
			    &microdisplay_version_fops);

	return 0;
}
subsys_initcall(microdisplay_core_init);

static void __exit microdisplay_core_exit(void)
{
	debugfs_remove(microdisplay_debugfs);
	destroy_workqueue(microdisplay_table_queue);
}
module_exit(microdisplay_core_exit);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Power sequencing, registers and controls for OLED microdisplays");
MODULE_LICENSE("GPL");
MODULE_VERSION(MICRODISPLAY_VERSION);
