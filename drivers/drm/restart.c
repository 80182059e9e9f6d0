// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bring back a panel that is off while its host takes it to be on. A DSI panel
 * must be set up before its video, so the host is made to start again.
 */

#include <linux/cleanup.h>

#include <drm/drm_atomic.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>

#include "internal.h"

static int microdisplay_commit_restart(struct drm_device *drm, u32 encoders,
				       struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_commit *state = drm_atomic_commit_alloc(drm);
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	bool any = false;
	int ret = 0;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = ctx;

	drm_for_each_crtc(crtc, drm) {
		if (!crtc->state->active || !(crtc->state->encoder_mask & encoders))
			continue;

		crtc_state = drm_atomic_get_crtc_state(state, crtc);
		ret = PTR_ERR_OR_ZERO(crtc_state);
		if (ret)
			break;

		crtc_state->connectors_changed = true;
		any = true;
	}

	if (!ret && any)
		ret = drm_atomic_commit(state);
	drm_atomic_commit_put(state);

	return ret;
}

static int microdisplay_restart_host(struct drm_bridge *bridge, bool both)
{
	u32 encoders = both ? U32_MAX : drm_encoder_mask(bridge->encoder);
	struct drm_device *drm = bridge->dev;
	struct drm_modeset_acquire_ctx ctx;
	int ret, index;

	if (!drm_dev_enter(drm, &index))
		return 0;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = microdisplay_commit_restart(drm, encoders, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	drm_dev_exit(index);

	return ret;
}

/* With @both every output of the host restarts, so that two eyes start together. */
void microdisplay_restart(struct microdisplay_panel *panel, bool both)
{
	struct drm_bridge *bridge = &panel->output->bridge;
	int ret = -EOPNOTSUPP;

	if (!READ_ONCE(panel->md.interrupted))
		return;

	if (READ_ONCE(bridge->dev))
		ret = microdisplay_restart_host(bridge, both);
	else if (!panel->desc->dsi)
		ret = microdisplay_revive(&panel->md);

	if (ret)
		microdisplay_fault(&panel->md, MICRODISPLAY_FAULT_LOST,
				   "cannot restart the video: %pe; off until the next modeset",
				   ERR_PTR(ret));
}

/* The bridge's detach cancels this, so the host outlives it. */
void microdisplay_restart_work(struct work_struct *work)
{
	struct microdisplay_output *output = container_of(work, typeof(*output), restart_work);
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(output);
	if (panel)
		microdisplay_restart(panel, READ_ONCE(output->restart_both));
}
