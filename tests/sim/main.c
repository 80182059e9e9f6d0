// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board's module, and the root of its debugfs files. */

#include <compat-board.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>

#include "socket.h"

static struct dentry *sim_root;

static void sim_debugfs_remove(void *dir)
{
	debugfs_remove(dir);
}

struct dentry *devm_sim_debugfs_dir(struct device *dev, const char *name)
{
	struct dentry *dir = debugfs_create_dir(name, sim_root);
	int ret;

	/* Here debugfs is the whole interface, so its errors count. */
	if (IS_ERR(dir))
		return dev_err_cast_probe(dev, dir, "cannot create %s in debugfs\n", name);

	ret = devm_add_action_or_reset(dev, sim_debugfs_remove, dir);

	return ret ? ERR_PTR(ret) : dir;
}
EXPORT_SYMBOL_GPL(devm_sim_debugfs_dir);

static int __init sim_init(void)
{
	sim_root = debugfs_create_dir("microdisplay-sim", NULL);
	if (IS_ERR(sim_root))
		return PTR_ERR(sim_root);

	compat_board_init();
	sim_overlay_init(sim_root);
	sim_keep_ports_awake();

	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	debugfs_remove(sim_root);
	sim_overlay_exit();
	compat_board_exit();
}
module_exit(sim_exit);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Simulated board: wires and chip sockets");
MODULE_LICENSE("GPL");
