// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep what DRM points to for as long as it does.
 *
 * A DRM device that is still open cleans its bridges and connectors up only at
 * the last close, which may be long after the panel was unbound, and not every
 * kernel counts references to them. So they live in an output, apart from the
 * panel's own memory, and every callback first asks whether it still has an owner.
 * An output is retired when its panel unbinds, and freed once DRM has let go.
 */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_atomic.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "internal.h"

DEFINE_SRCU(microdisplay_srcu);

static LIST_HEAD(microdisplay_outputs);
static LIST_HEAD(microdisplay_retired);
/* Protects both lists. */
static DEFINE_MUTEX(microdisplay_outputs_lock);

static void microdisplay_anchor_release(struct device *anchor)
{
	kfree(anchor);
}

struct microdisplay_output *microdisplay_output_alloc(struct microdisplay_panel *panel,
						      const struct drm_bridge_funcs *funcs)
{
	struct device *anchor = kzalloc(sizeof(*anchor), GFP_KERNEL);
	struct microdisplay_output *output = ERR_PTR(-ENOMEM);

	if (!anchor)
		return output;

	device_initialize(anchor);
	anchor->release = microdisplay_anchor_release;

	if (!dev_set_name(anchor, "%s", dev_name(panel->md.dev)))
		output = devm_drm_bridge_alloc(anchor, struct microdisplay_output, bridge, funcs);
	if (IS_ERR(output)) {
		put_device(anchor);
		return output;
	}

	output->anchor = anchor;
	spin_lock_init(&output->lock);
	RCU_INIT_POINTER(output->owner, panel);

	guard(mutex)(&microdisplay_outputs_lock);
	list_add(&output->node, &microdisplay_outputs);

	return output;
}

/* Keep the output, and the code that it points to, until microdisplay_output_let_go(). */
void microdisplay_output_hold(struct microdisplay_output *output)
{
	__module_get(THIS_MODULE);
	atomic_inc(&output->holders);
}

/* This must be the caller's last access to the output. */
void microdisplay_output_let_go(struct microdisplay_output *output)
{
	atomic_dec_return_release(&output->holders);
	module_put(THIS_MODULE);
}

/* Clearing a bridge's device is the last thing that its detach does. */
static bool microdisplay_output_in_use(struct microdisplay_output *output)
{
	return atomic_read_acquire(&output->holders) || READ_ONCE(output->bridge.dev) ||
	       (output->panel_bridge && READ_ONCE(output->panel_bridge->dev));
}

void microdisplay_free_retired(void)
{
	struct microdisplay_output *output, *next;

	guard(mutex)(&microdisplay_outputs_lock);

	list_for_each_entry_safe(output, next, &microdisplay_retired, node) {
		if (microdisplay_output_in_use(output))
			continue;

		/* A bare panel that unbinds while it is lit never sees its video end. */
		if (output->first_frame)
			drm_crtc_commit_put(output->first_frame);

		list_del(&output->node);
		microdisplay_keep_spare(&output->spare_state, NULL);
		kfree(output->refusal);
		put_device(output->anchor);
	}
}

void microdisplay_output_retire(struct microdisplay_output *output)
{
	RCU_INIT_POINTER(output->owner, NULL);
	synchronize_srcu(&microdisplay_srcu);
	cancel_work_sync(&output->light_work);
	cancel_work_sync(&output->restart_work);

	scoped_guard(mutex, &microdisplay_outputs_lock)
		list_move(&output->node, &microdisplay_retired);

	microdisplay_free_retired();
}

/* Whether a card still points to what an earlier bind of @dev gave it. */
bool microdisplay_old_card_is_open(struct device *dev)
{
	struct microdisplay_output *output;

	microdisplay_free_retired();

	guard(mutex)(&microdisplay_outputs_lock);

	list_for_each_entry(output, &microdisplay_retired, node)
		if (!strcmp(dev_name(output->anchor), dev_name(dev)))
			return true;

	return false;
}

/* The stereo partner, or NULL. It is valid until microdisplay_srcu is left. */
struct microdisplay_panel *microdisplay_other_eye(struct microdisplay_panel *panel)
{
	struct microdisplay_output *output;

	guard(mutex)(&microdisplay_outputs_lock);

	list_for_each_entry(output, &microdisplay_outputs, node) {
		struct microdisplay_panel *other = microdisplay_owner(output);

		if (other && other != panel && other->md.pair == panel->md.pair && other->output)
			return other;
	}

	return NULL;
}

/* Of a bonded pair, the host attaches only the left eye's output. That drives both. */
static bool microdisplay_is_bonded(struct microdisplay_panel *panel, enum microdisplay_side side)
{
	return panel && panel->md.bonded && microdisplay_side(&panel->md) == side;
}

struct microdisplay_eyes microdisplay_eyes_of(struct microdisplay_output *output)
{
	struct microdisplay_eyes eyes = { { microdisplay_owner(output) } };

	if (microdisplay_is_bonded(eyes.eye[0], MICRODISPLAY_LEFT_SIDE))
		eyes.eye[1] = microdisplay_other_eye(eyes.eye[0]);

	return eyes;
}

struct microdisplay_host microdisplay_get_host(struct microdisplay_output *output)
{
	guard(spinlock)(&output->lock);

	return output->host;
}

/* The host of whichever output drives @panel. Its DRM device may be used only under SRCU. */
struct microdisplay_host microdisplay_host_of(struct microdisplay_panel *panel)
{
	guard(srcu)(&microdisplay_srcu);

	if (microdisplay_is_bonded(panel, MICRODISPLAY_RIGHT_SIDE))
		panel = microdisplay_other_eye(panel);

	return panel ? microdisplay_get_host(panel->output) : (struct microdisplay_host){};
}

/* The caller sees to it that microdisplay_forget_host() is called before @drm is freed. */
void microdisplay_set_host(struct microdisplay_output *output, struct drm_device *drm,
			   u32 encoders)
{
	guard(spinlock)(&output->lock);

	if (output->host.drm != drm)
		output->host = (struct microdisplay_host){ .drm = drm };
	output->host.encoders = encoders;
}

/* When this returns, nothing uses @drm on behalf of the output any more. */
void microdisplay_forget_host(struct microdisplay_output *output, struct drm_device *drm)
{
	scoped_guard(spinlock, &output->lock)
		if (output->host.drm == drm)
			output->host = (struct microdisplay_host){};

	synchronize_srcu(&microdisplay_srcu);
}

void microdisplay_note_maker(struct microdisplay_output *output, enum microdisplay_maker maker)
{
	guard(spinlock)(&output->lock);

	output->host.maker = maker;
}

/* The first @num_modes of the panel's modes have been given to @connector. */
void microdisplay_note_connector(struct microdisplay_output *output,
				 const struct drm_connector *connector, unsigned int num_modes)
{
	guard(spinlock)(&output->lock);

	scnprintf(output->host.connector, sizeof(output->host.connector), "card%d-%s",
		  connector->dev->primary->index, connector->name);
	output->host.num_modes = num_modes;
}
