// SPDX-License-Identifier: GPL-2.0-only
/*
 * Publish a panel to DRM, and keep what DRM points to for as long as it does.
 *
 * A DRM device that is still open cleans its bridges and connectors up only at
 * the last close, which may be long after the panel was unbound, and not every
 * kernel counts references to them. So they live in an output, apart from the
 * panel's own memory, and every callback first asks whether it still has an owner.
 */

#include <linux/cleanup.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "internal.h"

#define MICRODISPLAY_PL111_INVERT_PS	3000

DEFINE_SRCU(microdisplay_srcu);
struct workqueue_struct *microdisplay_commit_queue;

static LIST_HEAD(microdisplay_retired);
/* Protects the list. */
static DEFINE_MUTEX(microdisplay_retired_lock);

static const char *const microdisplay_connector_modes[] = {
	[MICRODISPLAY_CONNECTOR_AUTO] = "auto",
	[MICRODISPLAY_CONNECTOR_OWN] = "own",
	[MICRODISPLAY_CONNECTOR_HOST] = "host",
};

static enum microdisplay_connector_mode microdisplay_connector_mode;

static int microdisplay_set_connector_mode(const char *text, const struct kernel_param *param)
{
	int mode = sysfs_match_string(microdisplay_connector_modes, text);

	if (mode < 0) {
		pr_err(KBUILD_MODNAME ": connector is \"%.*s\"; allowed: auto, own, host\n",
		       (int)strcspn(text, "\n"), text);
		return mode;
	}

	WRITE_ONCE(microdisplay_connector_mode, mode);

	return 0;
}

static int microdisplay_get_connector_mode(char *buf, const struct kernel_param *param)
{
	return sysfs_emit(buf, "%s\n", microdisplay_connector_modes[microdisplay_connector_mode]);
}

static const struct kernel_param_ops microdisplay_connector_ops = {
	.set = microdisplay_set_connector_mode,
	.get = microdisplay_get_connector_mode,
};

module_param_cb(connector, &microdisplay_connector_ops, NULL, 0644);
MODULE_PARM_DESC(connector,
		 "Who makes the connector: auto (we do, if the host lets us), own (we do, always), host (publish a bare drm_panel)");

/* Unbinding @supplier unbinds @consumer first, and binding it brings both back. */
bool microdisplay_link(struct device *consumer, struct device *supplier)
{
	struct device_link *link = device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);

	/*
	 * The flag is not added to a link that fw_devlink made from the graph. Such a
	 * link cannot be deleted, and the lock of its flags is not exported. It lasts
	 * only until the consumer has bound, which is when the driver core next writes.
	 */
	if (link && !(link->flags & DL_FLAG_AUTOPROBE_CONSUMER))
		link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;

	return link;
}

/* Each of these is cleared by the last access that DRM makes to its object. */
static bool microdisplay_output_in_use(struct microdisplay_output *output)
{
	return READ_ONCE(output->bridge.dev) || READ_ONCE(output->connector.dev) ||
	       (output->panel_bridge && READ_ONCE(output->panel_bridge->dev));
}

static void microdisplay_free_retired(void)
{
	struct microdisplay_output *output, *next;

	guard(mutex)(&microdisplay_retired_lock);

	list_for_each_entry_safe(output, next, &microdisplay_retired, retired) {
		if (microdisplay_output_in_use(output))
			continue;

		list_del(&output->retired);
		put_device(output->anchor);
	}
}

static void microdisplay_anchor_release(struct device *anchor)
{
	kfree(anchor);
}

static void microdisplay_output_retire(void *data)
{
	struct microdisplay_output *output = data;
	struct microdisplay *md = &rcu_dereference_protected(output->owner, true)->md;

	RCU_INIT_POINTER(output->owner, NULL);
	scoped_guard(mutex, &md->lock)
		md->restart = NULL;
	cancel_work_sync(&output->restart_work);
	synchronize_srcu(&microdisplay_srcu);

	scoped_guard(mutex, &microdisplay_retired_lock)
		list_add(&output->retired, &microdisplay_retired);

	microdisplay_free_retired();
}

/* The whole queue, as a commit on the other eye counts too. */
static void microdisplay_output_flush(struct microdisplay *md)
{
	flush_workqueue(microdisplay_commit_queue);
}

static void microdisplay_output_restart(struct microdisplay *md, bool both)
{
	struct microdisplay_panel *panel = container_of(md, struct microdisplay_panel, md);

	WRITE_ONCE(panel->output->restart_both, both);
	queue_work(system_freezable_wq, &panel->output->restart_work);
}

/*
 * pl111 reads no bus flags from behind a bridge: only this setup time makes it
 * drive the falling edge. ltdc takes any bridge with timings for RGB888.
 */
static void microdisplay_output_set_timings(struct microdisplay_output *output,
					    const struct microdisplay_panel *panel)
{
	if (!panel->format || panel->format->bus_format != MEDIA_BUS_FMT_RGB888_1X24)
		return;

	output->timings.input_bus_flags = panel->bus_flags;
	if (panel->bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE)
		output->timings.setup_time_ps = MICRODISPLAY_PL111_INVERT_PS;
	output->bridge.timings = &output->timings;
}

static int microdisplay_output_add_bridges(struct microdisplay_output *output, struct device *dev)
{
	struct drm_bridge *panel_bridge;

	/*
	 * This takes its memory and its node from the drm_panel's device. With
	 * the anchor as that device it lives as long as the output, and a host
	 * that looks our node up can find only the bridge in front of it.
	 */
	panel_bridge = devm_drm_panel_bridge_add(output->anchor, output->panel);
	if (IS_ERR(panel_bridge))
		return PTR_ERR(panel_bridge);

	/* Our pre_enable must run before the panel is prepared. */
	panel_bridge->pre_enable_prev_first = true;
	output->panel_bridge = panel_bridge;

	output->bridge.type = output->panel->connector_type;
#ifdef CONFIG_OF
	output->bridge.of_node = dev->of_node;
#endif

	return 0;
}

static int microdisplay_output_add_panel(struct microdisplay_output *output,
					 const struct microdisplay_panel_desc *desc)
{
	struct microdisplay_drm_panel *panel;

	panel = devm_drm_panel_alloc(output->anchor, struct microdisplay_drm_panel, base,
				     &microdisplay_panel_funcs,
				     desc->dsi ? DRM_MODE_CONNECTOR_DSI : DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	panel->output = output;
	output->panel = &panel->base;

	/* A DSI link is to be in LP-11 while the panel is prepared. */
	compat_set_prepare_prev_first(output->panel, desc->dsi);
	output->bridge.pre_enable_prev_first = desc->dsi;

	return 0;
}

static struct microdisplay_output *microdisplay_output_alloc(void)
{
	struct device *anchor = kzalloc(sizeof(*anchor), GFP_KERNEL);
	struct microdisplay_output *output;

	if (!anchor)
		return ERR_PTR(-ENOMEM);

	device_initialize(anchor);
	anchor->release = microdisplay_anchor_release;

	output = devm_drm_bridge_alloc(anchor, struct microdisplay_output, bridge,
				       &microdisplay_bridge_funcs);
	if (IS_ERR(output))
		put_device(anchor);
	else
		output->anchor = anchor;

	return output;
}

int microdisplay_output_create(struct microdisplay_panel *panel)
{
	struct microdisplay_output *output = microdisplay_output_alloc();
	const struct microdisplay_panel_desc *desc = panel->desc;
	struct device *dev = panel->md.dev;
	int ret;

	if (IS_ERR(output))
		return PTR_ERR(output);

	output->mode = READ_ONCE(microdisplay_connector_mode);
	spin_lock_init(&output->state_lock);
	INIT_WORK(&output->commit_work, microdisplay_connector_work);
	INIT_WORK(&output->restart_work, microdisplay_restart_work);
	RCU_INIT_POINTER(output->owner, panel);

	ret = devm_add_action_or_reset(dev, microdisplay_output_retire, output) ?:
	      dev_set_name(output->anchor, "%s", dev_name(dev)) ?:
	      microdisplay_output_add_panel(output, desc);
	if (ret)
		return ret;

	panel->output = output;
	panel->md.flush_requests = microdisplay_output_flush;
	panel->md.restart = microdisplay_output_restart;

	output->bridge.interlace_allowed = desc->limits.flags & DISPLAY_FLAGS_INTERLACED;
	microdisplay_output_set_timings(output, panel);

	if (output->mode != MICRODISPLAY_CONNECTOR_HOST)
		return microdisplay_output_add_bridges(output, dev);

	/* Hosts find a bare panel by its device's node. */
	output->panel->dev = dev;

	return 0;
}

static void microdisplay_output_remove_panel(void *panel)
{
	drm_panel_remove(panel);
}

/* Where a node has a panel and a bridge, hosts take the panel: publish only one. */
int microdisplay_output_publish(struct microdisplay_panel *panel)
{
	struct microdisplay_output *output = panel->output;
	struct device *dev = panel->md.dev;

	if (output->panel_bridge)
		return devm_drm_bridge_add(dev, &output->bridge);

	drm_panel_add(output->panel);

	return devm_add_action_or_reset(dev, microdisplay_output_remove_panel, output->panel);
}

static int __init microdisplay_drm_init(void)
{
	microdisplay_commit_queue = alloc_workqueue("microdisplay", WQ_HIGHPRI | WQ_UNBOUND, 0);

	return microdisplay_commit_queue ? 0 : -ENOMEM;
}
subsys_initcall(microdisplay_drm_init);

/* An output that is in use holds a reference to this module. */
static void __exit microdisplay_drm_exit(void)
{
	microdisplay_free_retired();
	destroy_workqueue(microdisplay_commit_queue);
}
module_exit(microdisplay_drm_exit);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("DRM panel, bridge and connector for OLED microdisplays");
MODULE_LICENSE("GPL");
