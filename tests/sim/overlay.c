// SPDX-License-Identifier: GPL-2.0-only
/* Applying and removing device tree overlays, so that one boot can try many boards. */

#define pr_fmt(fmt) "microdisplay-sim: " fmt

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/kernel_read_file.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "socket.h"

#define SIM_MAX_OVERLAYS	16
#define SIM_MAX_OVERLAY_SIZE	SZ_1M

/* Protects the stack of applied overlays. */
static DEFINE_MUTEX(sim_overlay_lock);
static int sim_overlay_ids[SIM_MAX_OVERLAYS];
static unsigned int sim_overlay_count;

static int sim_overlay_push(const void *blob, size_t size)
{
	int id, ret;

	guard(mutex)(&sim_overlay_lock);

	if (sim_overlay_count == SIM_MAX_OVERLAYS)
		return -ENOSPC;

	ret = of_overlay_fdt_apply(blob, size, &id, NULL);
	if (!ret)
		sim_overlay_ids[sim_overlay_count++] = id;
	else if (id)
		of_overlay_remove(&id);

	return ret;
}

static int sim_overlay_pop(void)
{
	int *id, ret;

	guard(mutex)(&sim_overlay_lock);

	if (!sim_overlay_count)
		return -ENOENT;

	/* The id is cleared once the overlay is gone, even if a notifier failed. */
	id = &sim_overlay_ids[sim_overlay_count - 1];
	ret = of_overlay_remove(id);
	if (!*id)
		sim_overlay_count--;

	return ret;
}

static int sim_overlay_load(const char *path)
{
	void *blob = NULL;
	ssize_t size;
	int ret;

	size = kernel_read_file_from_path(path, 0, &blob, SIM_MAX_OVERLAY_SIZE, NULL,
					  READING_UNKNOWN);
	ret = size < 0 ? size : sim_overlay_push(blob, size);
	vfree(blob);
	if (ret)
		pr_err("cannot apply overlay %s: %pe\n", path, ERR_PTR(ret));

	return ret;
}

static ssize_t sim_overlay_apply_write(struct file *file, const char __user *buf, size_t count,
				       loff_t *pos)
{
	char *path;
	int ret;

	if (count >= PATH_MAX)
		return -ENAMETOOLONG;

	path = memdup_user_nul(buf, count);
	if (IS_ERR(path))
		return PTR_ERR(path);

	ret = sim_overlay_load(strim(path));
	kfree(path);
	if (ret)
		return ret;

	/* Spare every test a loop that waits for deferred probes. */
	wait_for_device_probe();

	return count;
}

static ssize_t sim_overlay_remove_write(struct file *file, const char __user *buf, size_t count,
					loff_t *pos)
{
	int ret = sim_overlay_pop();

	return ret ? ret : (ssize_t)count;
}

static const struct file_operations sim_overlay_apply_fops = {
	.owner = THIS_MODULE,
	.write = sim_overlay_apply_write,
};

static const struct file_operations sim_overlay_remove_fops = {
	.owner = THIS_MODULE,
	.write = sim_overlay_remove_write,
};

void sim_overlay_init(struct dentry *root)
{
	struct dentry *dir = debugfs_create_dir("overlay", root);

	debugfs_create_file("apply", 0200, dir, NULL, &sim_overlay_apply_fops);
	debugfs_create_file("remove", 0200, dir, NULL, &sim_overlay_remove_fops);
}

void sim_overlay_exit(void)
{
	while (!sim_overlay_pop())
		;
}
