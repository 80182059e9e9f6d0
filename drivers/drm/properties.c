// SPDX-License-Identifier: GPL-2.0-only
/*
 * A connector's properties, which are a view of the table of controls.
 *
 * Its state holds no values, only the requests that its own commit has made. So a
 * page flip that carries the state along cannot bring an old value back.
 *
 * DRM does not tell a connector of a commit without a modeset. But the commit holds
 * connection_mutex from its check until its state is in place or thrown away. So
 * whoever has that lock next "collects" the state's new requests: they are promised
 * to the core at once, and submitted when the commit's frame is shown.
 */

#include <linux/cleanup.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>

#include "internal.h"

struct microdisplay_connector_state {
	struct drm_connector_state base;
	/* One for each slot, or NULL if no property was set in this state. */
	struct microdisplay_request *requests;
	/* Those have not been collected. */
	bool changed;
};

/* Has only the work items that collect, so that a reader can wait for them all. */
struct workqueue_struct *microdisplay_collect_queue;

/* How many states there are with @changed set. It keeps plain flips cheap. */
static atomic_t microdisplay_changed_states = ATOMIC_INIT(0);

#define to_state(state) container_of_const(state, struct microdisplay_connector_state, base)

static void microdisplay_state_reset(struct drm_connector *connector);

static bool microdisplay_has_properties(const struct drm_connector *connector)
{
	return connector->funcs->reset == microdisplay_state_reset;
}

static void microdisplay_mark_changed(struct drm_connector_state *state, bool changed)
{
	if (to_state(state)->changed != changed)
		atomic_add(changed ? 1 : -1, &microdisplay_changed_states);
	to_state(state)->changed = changed;
}

/* @state must have been committed. It may be of any connector. */
void microdisplay_promise_requests(const struct drm_connector_state *state)
{
	struct microdisplay_eyes eyes;

	if (!microdisplay_has_properties(state->connector) || !to_state(state)->requests)
		return;

	guard(srcu)(&microdisplay_srcu);
	eyes = microdisplay_eyes_of(microdisplay_properties(state->connector)->output);

	for (unsigned int slot = 0; slot < MICRODISPLAY_SLOTS; slot++) {
		const struct microdisplay_request *request = &to_state(state)->requests[slot];
		struct microdisplay *md = microdisplay_slot_display(&eyes, slot);

		if (md && request->stamp)
			microdisplay_control_promise(md, microdisplay_slot_control(slot), request);
	}
}

static void microdisplay_collect(struct drm_connector *connector)
{
	struct drm_connector_state *state;

	drm_modeset_lock_assert_held(&connector->dev->mode_config.connection_mutex);
	state = connector->state;
	if (!state || !to_state(state)->changed)
		return;

	microdisplay_promise_requests(state);
	microdisplay_deliver(&microdisplay_properties(connector)->delivery, state->commit,
			     to_state(state)->requests);
	microdisplay_mark_changed(state, false);
}

/* Every connector, as a request on the other eye's may be for this one too. */
static void microdisplay_collect_all(struct drm_device *drm)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	if (!atomic_read(&microdisplay_changed_states))
		return;

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (microdisplay_has_properties(connector))
			microdisplay_collect(connector);
	drm_connector_list_iter_end(&iter);
}

/* A blocking commit keeps the lock until its frame is shown, which is soon enough. */
static void microdisplay_collect_work(struct work_struct *work)
{
	struct microdisplay_properties *properties =
		container_of(work, typeof(*properties), collect_work);
	struct drm_modeset_lock *lock = &properties->connector->dev->mode_config.connection_mutex;

	drm_modeset_lock(lock, NULL);
	microdisplay_collect(properties->connector);
	drm_modeset_unlock(lock);
}

/* For &drm_connector_helper_funcs.atomic_check. */
int microdisplay_properties_check(struct drm_connector *connector, struct drm_atomic_commit *state)
{
	if (to_state(drm_atomic_get_new_connector_state(state, connector))->changed)
		queue_work(microdisplay_collect_queue,
			   &microdisplay_properties(connector)->collect_work);

	return 0;
}

static int microdisplay_find_slot(struct drm_connector *connector, struct drm_property *property)
{
	for (unsigned int slot = 0; slot < MICRODISPLAY_SLOTS; slot++)
		if (microdisplay_properties(connector)->of_slot[slot] == property)
			return slot;

	return -EINVAL;
}

/* The result may be NULL, and is valid until microdisplay_srcu is left. */
static struct microdisplay *microdisplay_find_display(struct drm_connector *connector, int slot)
{
	struct microdisplay_output *output = microdisplay_properties(connector)->output;
	struct microdisplay_eyes eyes = microdisplay_eyes_of(output);

	return microdisplay_slot_display(&eyes, slot);
}

static int microdisplay_property_set(struct drm_connector *connector,
				     struct drm_connector_state *state,
				     struct drm_property *property, u64 value)
{
	int slot = microdisplay_find_slot(connector, property);
	struct microdisplay_request *requests;
	struct microdisplay *md;
	int ret;

	if (slot < 0)
		return slot;

	guard(srcu)(&microdisplay_srcu);
	md = microdisplay_find_display(connector, slot);
	if (!md)
		return -ENODEV;

	ret = microdisplay_control_check(md, microdisplay_slot_control(slot), value);
	if (ret)
		return ret;

	requests = to_state(state)->requests ?:
		   kcalloc(MICRODISPLAY_SLOTS, sizeof(*requests), GFP_KERNEL);
	if (!requests)
		return -ENOMEM;

	requests[slot] = (struct microdisplay_request){ value, microdisplay_stamp() };
	to_state(state)->requests = requests;
	microdisplay_mark_changed(state, true);

	return 0;
}

static int microdisplay_property_get(struct drm_connector *connector,
				     const struct drm_connector_state *state,
				     struct drm_property *property, u64 *value)
{
	int slot = microdisplay_find_slot(connector, property);
	struct microdisplay *md;

	if (slot < 0)
		return slot;

	guard(srcu)(&microdisplay_srcu);
	md = microdisplay_find_display(connector, slot);
	if (!md)
		return -ENODEV;

	/* The work item may not have seen the last commit yet. */
	microdisplay_collect_all(connector->dev);
	*value = microdisplay_control_get(md, microdisplay_slot_control(slot));

	return 0;
}

static struct drm_connector_state *microdisplay_state_create(struct drm_connector *connector)
{
	struct microdisplay_connector_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return ERR_PTR(-ENOMEM);

	state->base.connector = connector;

	return &state->base;
}

static struct drm_connector_state *microdisplay_state_duplicate(struct drm_connector *connector)
{
	struct microdisplay_connector_state *state;

	if (!connector->state)
		return NULL;

	/* The next commit may have got the lock before the work item. */
	microdisplay_collect_all(connector->dev);

	state = microdisplay_take_spare(&microdisplay_properties(connector)->spare_state,
					sizeof(*state));
	if (!state)
		return NULL;

	state->requests = NULL;
	state->changed = false;
	__drm_atomic_helper_connector_duplicate_state(connector, &state->base);

	return &state->base;
}

static void microdisplay_state_release(struct drm_connector_state *state)
{
	__drm_atomic_helper_connector_destroy_state(state);
	if (!to_state(state)->requests)
		return;

	microdisplay_mark_changed(state, false);
	kfree(to_state(state)->requests);
}

static void microdisplay_state_destroy(struct drm_connector *connector,
				       struct drm_connector_state *state)
{
	microdisplay_state_release(state);
	microdisplay_keep_spare(&microdisplay_properties(connector)->spare_state, to_state(state));
}

/* A resume resets too, and DRM would not survive losing the state then: reuse it. */
static void microdisplay_state_reset(struct drm_connector *connector)
{
	struct drm_connector_state *state = connector->state;

	/* DRM resets without the lock that the work item reads the state under. */
	flush_work(&microdisplay_properties(connector)->collect_work);

	if (state) {
		microdisplay_state_release(state);
		memset(to_state(state), 0, sizeof(*to_state(state)));
	} else {
		state = microdisplay_state_create(connector);
	}

	__drm_atomic_helper_connector_reset(connector, IS_ERR(state) ? NULL : state);
}

/* Afterwards @properties->funcs is @funcs with our hooks, for the caller to install. */
void microdisplay_properties_init(struct microdisplay_properties *properties,
				  struct microdisplay_output *output,
				  struct drm_connector *connector,
				  const struct drm_connector_funcs *funcs)
{
	properties->output = output;
	properties->connector = connector;
	INIT_WORK(&properties->collect_work, microdisplay_collect_work);
	microdisplay_delivery_init(&properties->delivery, output);

	properties->funcs = *funcs;
	properties->funcs.reset = microdisplay_state_reset;
	compat_set_create_state(&properties->funcs, microdisplay_state_create);
	properties->funcs.atomic_duplicate_state = microdisplay_state_duplicate;
	properties->funcs.atomic_destroy_state = microdisplay_state_destroy;
	properties->funcs.atomic_set_property = microdisplay_property_set;
	properties->funcs.atomic_get_property = microdisplay_property_get;
}

int microdisplay_properties_attach(struct microdisplay_properties *properties)
{
	/* A host may attach us after it has reset its own connectors. */
	microdisplay_state_reset(properties->connector);

	return properties->connector->state ? microdisplay_add_properties(properties) : -ENOMEM;
}

/* The connector is going away. Afterwards it has no state, and nothing is under way. */
void microdisplay_properties_finish(struct microdisplay_properties *properties)
{
	struct drm_connector *connector = properties->connector;

	cancel_work_sync(&properties->collect_work);
	microdisplay_delivery_finish(&properties->delivery);

	if (connector->state)
		microdisplay_state_destroy(connector, connector->state);
	connector->state = NULL;
	microdisplay_keep_spare(&properties->spare_state, NULL);
}
