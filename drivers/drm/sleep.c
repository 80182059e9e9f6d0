// SPDX-License-Identifier: GPL-2.0-only
/*
 * System sleep. A host normally turns the panel off before it sleeps, and on
 * after it has woken. One that does so later, earlier or never has its video
 * running into a panel that is off, and the panel has to catch up.
 */

#include <linux/cleanup.h>
#include <linux/pm_runtime.h>

#include <drm/drm_atomic.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>

#include "internal.h"

static int microdisplay_commit_restart(struct drm_device *drm, struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_state *state = drm_atomic_state_alloc(drm);
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	int ret = 0;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = ctx;

	/* All of them, so that both eyes of a pair start together. */
	drm_for_each_crtc(crtc, drm) {
		crtc_state = drm_atomic_get_crtc_state(state, crtc);
		ret = PTR_ERR_OR_ZERO(crtc_state);
		if (ret)
			break;

		crtc_state->connectors_changed = crtc_state->active;
	}

	ret = ret ?: drm_atomic_commit(state);
	drm_atomic_state_put(state);

	return ret;
}

/* A DSI panel must be set up before its video, so the host has to start again. */
static int microdisplay_restart_host(struct drm_device *drm)
{
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = microdisplay_commit_restart(drm, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	return ret;
}

static void microdisplay_complete(struct device *dev)
{
	struct microdisplay *md = dev_get_drvdata(dev);
	struct microdisplay_panel *panel = container_of(md, struct microdisplay_panel, md);
	struct drm_device *drm = panel->output->bridge.dev;
	int ret = -EOPNOTSUPP;

	if (!READ_ONCE(md->interrupted))
		return;

	if (drm) {
		ret = microdisplay_restart_host(drm);
	} else if (!panel->desc->dsi) {
		microdisplay_unprepare(md);
		ret = microdisplay_prepare(md) ?: microdisplay_set_lit(md, true);
	}

	if (ret)
		dev_err(dev, "dark until the next modeset, as the host woke first: %pe\n",
			ERR_PTR(ret));
}

EXPORT_GPL_DEV_PM_OPS(microdisplay_panel_pm_ops) = {
	SYSTEM_SLEEP_PM_OPS(microdisplay_suspend, microdisplay_resume)
	RUNTIME_PM_OPS(microdisplay_runtime_suspend, NULL, NULL)
	.complete = pm_sleep_ptr(microdisplay_complete),
};
