// SPDX-License-Identifier: GPL-2.0-only
/*
 * The connector, whose properties are a view of the table of controls.
 *
 * Its state holds no values, only the last request for each control. The core
 * drops a request that it has seen, or that a later write overtook, so a page
 * flip that carries the state along cannot bring an old value back.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_property.h>

#include "internal.h"

/* Ample for a commit to get from its check to having its state in place. */
#define MICRODISPLAY_SWAP_US	1000

struct microdisplay_connector_state {
	struct drm_connector_state base;
	struct microdisplay_request requests[MICRODISPLAY_NUM_CONTROLS];
	/* The commit that made this state set one of the properties. */
	bool changed;
};

/* How many states there are with @changed set. It keeps plain flips cheap. */
static atomic_t microdisplay_changed_states = ATOMIC_INIT(0);

#define to_state(state) container_of_const(state, struct microdisplay_connector_state, base)

static struct microdisplay_output *to_output(struct drm_connector *connector)
{
	return container_of(connector, struct microdisplay_output, connector);
}

static const struct drm_connector_funcs microdisplay_connector_funcs;

/* @state must have been committed. It may be of any connector. */
void microdisplay_connector_submit(const struct drm_connector_state *state)
{
	struct microdisplay_panel *panel;
	unsigned int id;

	if (!state || state->connector->funcs != &microdisplay_connector_funcs)
		return;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(state->connector));

	for (id = 0; panel && id < MICRODISPLAY_NUM_CONTROLS; id++)
		microdisplay_control_submit(&panel->md, id, &to_state(state)->requests[id]);
}

/* A request on the other eye's connector may be for this one too. */
static void microdisplay_submit_committed(struct drm_device *drm)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	/* A state that sets nothing has only requests that its own check has submitted. */
	if (!atomic_read(&microdisplay_changed_states))
		return;

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		microdisplay_connector_submit(connector->state);
	drm_connector_list_iter_end(&iter);
}

/*
 * Nothing calls a connector for a commit without a modeset. But the commit
 * holds connection_mutex from its check until its state is in place or thrown
 * away, so whoever takes that lock next sees the outcome.
 */
void microdisplay_connector_work(struct work_struct *work)
{
	struct microdisplay_output *output = container_of(work, typeof(*output), commit_work);
	struct drm_modeset_lock *lock = &output->connector.dev->mode_config.connection_mutex;

	/* A blocking commit keeps the lock until its frame is shown, so look before that. */
	if (drm_modeset_is_locked(lock)) {
		usleep_range(MICRODISPLAY_SWAP_US, MICRODISPLAY_SWAP_US + 100);
		spin_lock(&output->state_lock);
		microdisplay_connector_submit(READ_ONCE(output->connector.state));
		spin_unlock(&output->state_lock);
	}

	drm_modeset_lock(lock, NULL);
	microdisplay_connector_submit(output->connector.state);
	drm_modeset_unlock(lock);
}

static int microdisplay_connector_check(struct drm_connector *connector,
					struct drm_atomic_commit *state)
{
	/* This commit may light the panel before the work of an earlier one has run. */
	microdisplay_submit_committed(connector->dev);

	if (to_state(drm_atomic_get_new_connector_state(state, connector))->changed)
		queue_work(microdisplay_commit_queue, &to_output(connector)->commit_work);

	return 0;
}

static int microdisplay_find_property(struct drm_connector *connector,
				      struct drm_property *property)
{
	unsigned int id;

	for (id = 0; id < MICRODISPLAY_NUM_CONTROLS; id++)
		if (to_output(connector)->properties[id] == property)
			return id;

	return -EINVAL;
}

static int microdisplay_connector_set(struct drm_connector *connector,
				      struct drm_connector_state *state,
				      struct drm_property *property, u64 value)
{
	int id = microdisplay_find_property(connector, property);
	struct microdisplay_panel *panel;
	int ret;

	if (id < 0)
		return id;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(connector));
	if (!panel)
		return -ENODEV;

	ret = microdisplay_control_check(&panel->md, id, value);
	if (ret)
		return ret;

	to_state(state)->requests[id].value = value;
	to_state(state)->requests[id].stamp = microdisplay_stamp();
	if (!to_state(state)->changed)
		atomic_inc(&microdisplay_changed_states);
	to_state(state)->changed = true;

	return 0;
}

static int microdisplay_connector_get(struct drm_connector *connector,
				      const struct drm_connector_state *state,
				      struct drm_property *property, u64 *value)
{
	int id = microdisplay_find_property(connector, property);
	struct microdisplay_panel *panel;

	if (id < 0)
		return id;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(connector));
	if (!panel)
		return -ENODEV;

	/* The work item may not have seen the last commit yet. */
	microdisplay_submit_committed(connector->dev);
	*value = microdisplay_control_get(&panel->md, id);

	return 0;
}

static struct drm_connector_state *microdisplay_connector_duplicate(struct drm_connector *connector)
{
	struct microdisplay_connector_state *state;

	if (!connector->state)
		return NULL;

	state = kmemdup(to_state(connector->state), sizeof(*state), GFP_KERNEL);
	if (!state)
		return NULL;

	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);
	state->changed = false;
	/* Pairs with the work item's READ_ONCE(). queue_work() orders later requests. */
	smp_wmb();

	return &state->base;
}

static void microdisplay_connector_release_state(struct drm_connector_state *state)
{
	__drm_atomic_helper_connector_destroy_state(state);
	if (to_state(state)->changed)
		atomic_dec(&microdisplay_changed_states);
}

static void microdisplay_connector_destroy_state(struct drm_connector *connector,
						 struct drm_connector_state *state)
{
	microdisplay_connector_release_state(state);

	spin_lock(&to_output(connector)->state_lock);
	kfree(to_state(state));
	spin_unlock(&to_output(connector)->state_lock);
}

/* A resume resets too, and DRM would not survive losing the state then: reuse it. */
static void microdisplay_connector_reset(struct drm_connector *connector)
{
	struct microdisplay_connector_state *state;

	/* DRM resets without the lock that the work item reads the state under. */
	flush_work(&to_output(connector)->commit_work);

	if (connector->state) {
		state = to_state(connector->state);
		microdisplay_connector_release_state(&state->base);
		memset(state, 0, sizeof(*state));
	} else {
		state = kzalloc(sizeof(*state), GFP_KERNEL);
	}

	__drm_atomic_helper_connector_reset(connector, state ? &state->base : NULL);
}

static void microdisplay_connector_destroy(struct drm_connector *connector)
{
	cancel_work_sync(&to_output(connector)->commit_work);
	drm_connector_cleanup(connector);
	module_put(THIS_MODULE);
}

static int microdisplay_connector_get_modes(struct drm_connector *connector)
{
	return drm_panel_get_modes(to_output(connector)->panel, connector);
}

static const struct drm_connector_funcs microdisplay_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = microdisplay_connector_reset,
	.destroy = microdisplay_connector_destroy,
	.atomic_duplicate_state = microdisplay_connector_duplicate,
	.atomic_destroy_state = microdisplay_connector_destroy_state,
	.atomic_set_property = microdisplay_connector_set,
	.atomic_get_property = microdisplay_connector_get,
};

static const struct drm_connector_helper_funcs microdisplay_connector_helper_funcs = {
	.get_modes = microdisplay_connector_get_modes,
	.atomic_check = microdisplay_connector_check,
};

/* Ranges differ from part to part, so connectors do not share properties. */
static struct drm_property *microdisplay_create_property(struct drm_device *drm, const char *name,
							 const struct microdisplay_control *control)
{
	struct drm_property *property;
	int value;

	if (control->min < 0)
		return drm_property_create_signed_range(drm, 0, name, control->min, control->max);
	if (!control->names)
		return drm_property_create_range(drm, 0, name, control->min, control->max);

	property = drm_property_create(drm, DRM_MODE_PROP_ENUM, name, control->max + 1);
	for (value = 0; property && value <= control->max; value++)
		if (drm_property_add_enum(property, value, control->names[value]))
			return NULL;

	return property;
}

/* After an error, the DRM device cleans up what was made so far. */
int microdisplay_connector_init(struct microdisplay_output *output,
				struct microdisplay_panel *panel)
{
	struct drm_connector *connector = &output->connector;
	struct drm_device *drm = output->bridge.dev;
	unsigned int id;
	int ret;

	if (connector->dev)
		return dev_err_probe(panel->md.dev, -EBUSY,
				     "the old card is still open; close it, and bind the host again\n");

	ret = drm_connector_init(drm, connector, &microdisplay_connector_funcs,
				 output->panel->connector_type);
	if (ret) {
		memset(connector, 0, sizeof(*connector));
		return ret;
	}

	__module_get(THIS_MODULE);
	drm_connector_helper_add(connector, &microdisplay_connector_helper_funcs);
	/* A host may attach us after it has reset its own connectors. */
	microdisplay_connector_reset(connector);
	if (!connector->state)
		return -ENOMEM;

	for (id = 0; id < MICRODISPLAY_NUM_CONTROLS; id++) {
		const struct microdisplay_control *control = microdisplay_control(&panel->md, id);
		struct drm_property *property;

		if (!control)
			continue;

		property = microdisplay_create_property(drm, microdisplay_control_name(id),
							control);
		if (!property)
			return -ENOMEM;

		output->properties[id] = property;
		drm_object_attach_property(&connector->base, property, control->initial);
	}

	ret = drm_connector_set_orientation_from_panel(connector, output->panel);
	if (ret)
		return ret;

	/* Some hosts read the bus format before anyone asks for modes. */
	ret = microdisplay_describe(panel, connector);
	if (ret)
		return ret;

	return drm_connector_attach_encoder(connector, output->bridge.encoder);
}
