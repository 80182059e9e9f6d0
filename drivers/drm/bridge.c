// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bridge that hosts find in place of the panel. It makes the connector, and
 * learns the mode and the new property values; the kernel's panel bridge,
 * chained behind it, calls the drm_panel.
 */

#include <linux/cleanup.h>
#include <linux/seq_buf.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_state_helper.h>

#include "internal.h"

static struct microdisplay_output *to_output(struct drm_bridge *bridge)
{
	return container_of(bridge, struct microdisplay_output, bridge);
}

static enum microdisplay_maker microdisplay_choose_maker(struct microdisplay_output *output,
							 struct device *dev, bool host_has_one)
{
	if (output->bridge.dev->registered) {
		dev_info(dev, "no DRM properties, as the host is registered already; use sysfs\n");
		return MICRODISPLAY_MAKER_LATE;
	}

	if (host_has_one && output->mode != MICRODISPLAY_CONNECTOR_OWN)
		return MICRODISPLAY_MAKER_HOST;

	return MICRODISPLAY_MAKER_PANEL;
}

static int microdisplay_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				      enum drm_bridge_attach_flags flags)
{
	bool host_has_one = flags & DRM_BRIDGE_ATTACH_NO_CONNECTOR;
	struct microdisplay_output *output = to_output(bridge);
	struct microdisplay_panel *panel;
	enum microdisplay_maker maker;
	struct microdisplay_eyes eyes;
	struct drm_connector *own;
	int ret;

	guard(srcu)(&microdisplay_srcu);
	eyes = microdisplay_eyes_of(output);
	panel = eyes.eye[0];
	if (!panel || (panel->md.bonded && !eyes.eye[1]))
		return -EPROBE_DEFER;

	if (atomic_read(&output->holders))
		return dev_err_probe(panel->md.dev, -EBUSY,
				     "the old card is still open; close it, and bind the host again\n");

	maker = microdisplay_choose_maker(output, panel->md.dev, host_has_one);
	own = maker == MICRODISPLAY_MAKER_PANEL ? microdisplay_connector_create(panel) : NULL;
	if (IS_ERR(own))
		return PTR_ERR(own);
	if (own)
		flags |= DRM_BRIDGE_ATTACH_NO_CONNECTOR;

	/* The host's connector asks us, and so stays out of the way of ours. */
	bridge->ops = own && host_has_one ? DRM_BRIDGE_OP_DETECT : 0;

	ret = drm_bridge_attach(encoder, output->panel_bridge, bridge, flags);
	if (ret)
		return ret;

	/* Only a DSI host that is a bridge can start its link before our pre_enable. */
	if (panel->desc->dsi && list_is_first(&bridge->chain_node, &encoder->bridge_chain))
		dev_warn(panel->md.dev,
			 "the DSI host is an encoder, so its link may not be in LP-11 before the video; if the panel stays dark, set microdisplay_drm.connector=host\n");

	microdisplay_output_hold(output);
	microdisplay_set_host(output, bridge->dev, drm_encoder_mask(encoder));
	microdisplay_note_maker(output, maker);
	if (own)
		microdisplay_note_connector(output, own, 0);
	microdisplay_for_each_panel(panel, eyes)
		microdisplay_link_host(panel, bridge->dev);

	return 0;
}

static void microdisplay_bridge_detach(struct drm_bridge *bridge)
{
	microdisplay_video_end(to_output(bridge));
	microdisplay_forget_host(to_output(bridge), bridge->dev);
	microdisplay_output_let_go(to_output(bridge));
}

static enum drm_connector_status microdisplay_bridge_detect(struct drm_bridge *bridge,
							    struct drm_connector *connector)
{
	return connector_status_disconnected;
}

/* A client learns only that the mode is invalid, so keep the reason for its user. */
static void microdisplay_report_refusal(struct microdisplay_panel *panel, const char *refusal)
{
	char *other __free(kfree) = kstrdup(refusal, GFP_KERNEL);

	scoped_guard(spinlock, &panel->output->lock)
		swap(panel->output->refusal, other);

	if (!other || strcmp(other, refusal))
		dev_warn_ratelimited(panel->md.dev, "refusing the mode %s\n", refusal);
}

static noinline enum drm_mode_status microdisplay_judge_mode(struct microdisplay_output *output,
							     const struct drm_display_mode *mode)
{
	DECLARE_SEQ_BUF(why, MICRODISPLAY_WHY_SIZE);
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(output);
	if (!panel)
		return MODE_PANEL;

	microdisplay_name_mode(&why, mode);
	seq_buf_printf(&why, ": ");
	if (!microdisplay_video_fits(panel, mode, &why)) {
		microdisplay_report_refusal(panel, seq_buf_str(&why));
		return MODE_PANEL;
	}

	memcpy(output->good_timing, mode, sizeof(output->good_timing));

	return MODE_OK;
}

/* Every page flip that names the connector comes here, so the last good mode is kept. */
static enum drm_mode_status microdisplay_bridge_mode_valid(struct drm_bridge *bridge,
							   const struct drm_display_info *info,
							   const struct drm_display_mode *mode)
{
	struct microdisplay_output *output = to_output(bridge);

	if (mode->clock && !memcmp(output->good_timing, mode, sizeof(output->good_timing)))
		return MODE_OK;

	return microdisplay_judge_mode(output, mode);
}

/*
 * vc4 adds padding to the adjusted mode in every commit that names the connector,
 * but DRM starts that mode afresh only when the mode or the routing changes. This
 * runs before the host's own fixup, and takes the last padding out again.
 */
static bool microdisplay_bridge_mode_fixup(struct drm_bridge *bridge,
					   const struct drm_display_mode *mode,
					   struct drm_display_mode *adjusted)
{
	if (bridge->type == DRM_MODE_CONNECTOR_DSI && adjusted->hsync_start != mode->hsync_start) {
		adjusted->hsync_start = mode->hsync_start;
		adjusted->hsync_end = mode->hsync_end;
		adjusted->htotal = mode->htotal;
	}

	return true;
}

static void microdisplay_bridge_pre_enable(struct drm_bridge *bridge,
					   struct drm_atomic_commit *state)
{
	struct drm_connector_state *connector_state;
	struct microdisplay_panel *panel;
	struct drm_connector *connector;
	struct drm_crtc *crtc;
	int i;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(bridge));
	crtc = drm_atomic_get_new_crtc_for_encoder(state, bridge->encoder);
	if (!panel || !crtc)
		return;

	microdisplay_video_begin(panel, drm_atomic_get_new_crtc_state(state, crtc));

	/* They are to be in the chip before first light, which a collection might miss. */
	for_each_new_connector_in_state(state, connector, connector_state, i)
		microdisplay_promise_requests(connector_state);
}

static void microdisplay_bridge_post_disable(struct drm_bridge *bridge,
					     struct drm_atomic_commit *state)
{
	microdisplay_video_end(to_output(bridge));
}

static struct drm_bridge_state *microdisplay_bridge_duplicate_state(struct drm_bridge *bridge)
{
	struct drm_bridge_state *state;

	state = microdisplay_take_spare(&to_output(bridge)->spare_state, sizeof(*state));
	if (!state)
		return NULL;

	*state = (struct drm_bridge_state){};
	__drm_atomic_helper_bridge_duplicate_state(bridge, state);

	return state;
}

static void microdisplay_bridge_destroy_state(struct drm_bridge *bridge,
					      struct drm_bridge_state *state)
{
	microdisplay_keep_spare(&to_output(bridge)->spare_state, state);
}

const struct drm_bridge_funcs microdisplay_bridge_funcs = {
	.attach = microdisplay_bridge_attach,
	.detach = microdisplay_bridge_detach,
	.detect = microdisplay_bridge_detect,
	.mode_valid = microdisplay_bridge_mode_valid,
	.mode_fixup = microdisplay_bridge_mode_fixup,
	.atomic_pre_enable = microdisplay_bridge_pre_enable,
	.atomic_post_disable = microdisplay_bridge_post_disable,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = microdisplay_bridge_duplicate_state,
	.atomic_destroy_state = microdisplay_bridge_destroy_state,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
};
