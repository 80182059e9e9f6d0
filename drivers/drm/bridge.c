// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bridge that hosts find in place of the panel. It makes the connector, and
 * learns the mode and the new property values; the kernel's panel bridge,
 * chained behind it, calls the drm_panel.
 */

#include <linux/cleanup.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_state_helper.h>

#include "internal.h"

static struct microdisplay_output *to_output(struct drm_bridge *bridge)
{
	return container_of(bridge, struct microdisplay_output, bridge);
}

static bool microdisplay_may_own_connector(struct microdisplay_output *output,
					   struct device *dev, bool host_has_one)
{
	if (output->bridge.dev->registered) {
		dev_info(dev, "no DRM properties, as the host is registered already; use sysfs\n");
		return false;
	}

	if (host_has_one && output->mode != MICRODISPLAY_CONNECTOR_OWN) {
		dev_info(dev,
			 "no DRM properties, as the host makes the connector; use sysfs, or microdisplay_drm.connector=own\n");
		return false;
	}

	return true;
}

static int microdisplay_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				      enum drm_bridge_attach_flags flags)
{
	bool host_has_one = flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR;
	struct microdisplay_output *output = to_output(bridge);
	struct microdisplay_panel *panel;
	bool own;
	int ret;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(output);
	if (!panel)
		return -EPROBE_DEFER;

	own = microdisplay_may_own_connector(output, panel->md.dev, host_has_one);
	if (own) {
		ret = microdisplay_connector_init(output, panel);
		if (ret)
			return ret;

		flags |= DRM_BRIDGE_ATTACH_NO_CONNECTOR;
	}

	/* The host's connector asks us, and so stays out of the way of ours. */
	bridge->ops = own && host_has_one ? DRM_BRIDGE_OP_DETECT : 0;

	ret = drm_bridge_attach(encoder, output->panel_bridge, bridge, flags);
	if (ret)
		return ret;

	microdisplay_note_attach(output, own);
	microdisplay_link_host(panel, bridge->dev);
	__module_get(THIS_MODULE);

	return 0;
}

static void microdisplay_bridge_detach(struct drm_bridge *bridge)
{
	cancel_work_sync(&to_output(bridge)->restart_work);
	microdisplay_note_detach(to_output(bridge));
	module_put(THIS_MODULE);
}

static enum drm_connector_status microdisplay_bridge_detect(struct drm_bridge *bridge,
							    struct drm_connector *connector)
{
	return connector_status_disconnected;
}

static enum drm_mode_status microdisplay_bridge_mode_valid(struct drm_bridge *bridge,
							   const struct drm_display_info *info,
							   const struct drm_display_mode *mode)
{
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(bridge));

	return panel && microdisplay_mode_valid(panel, mode) ? MODE_OK : MODE_PANEL;
}

static void microdisplay_bridge_pre_enable(struct drm_bridge *bridge,
					   struct drm_atomic_commit *state)
{
	struct microdisplay_output *output = to_output(bridge);
	struct drm_connector_state *connector_state;
	struct drm_crtc_state *crtc_state;
	struct microdisplay_panel *panel;
	struct drm_connector *connector;
	struct drm_crtc *crtc;
	int i;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(output);
	crtc = drm_atomic_get_new_crtc_for_encoder(state, bridge->encoder);
	if (!panel || !crtc)
		return;

	crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	output->bad_mode = !microdisplay_check_adjusted_mode(panel, &crtc_state->adjusted_mode);

	scoped_guard(mutex, &panel->md.lock) {
		drm_mode_copy(&panel->mode, &crtc_state->mode);
		panel->md.has_video = true;
	}

	/* The work item cannot get its lock until a blocking commit has lit the panel. */
	for_each_new_connector_in_state(state, connector, connector_state, i)
		microdisplay_connector_submit(connector_state);
}

static void microdisplay_bridge_post_disable(struct drm_bridge *bridge,
					     struct drm_atomic_commit *state)
{
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(bridge));
	if (!panel)
		return;

	guard(mutex)(&panel->md.lock);
	panel->md.has_video = false;
}

const struct drm_bridge_funcs microdisplay_bridge_funcs = {
	.attach = microdisplay_bridge_attach,
	.detach = microdisplay_bridge_detach,
	.detect = microdisplay_bridge_detect,
	.mode_valid = microdisplay_bridge_mode_valid,
	.atomic_pre_enable = microdisplay_bridge_pre_enable,
	.atomic_post_disable = microdisplay_bridge_post_disable,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
};
