/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_DRM_PANEL_H
#define MICRODISPLAY_COMPAT_DRM_DRM_PANEL_H

#include <microdisplay-features.h>
#include_next <drm/drm_panel.h>

#include <linux/device.h>

#ifndef devm_drm_panel_alloc
static inline void *compat_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, ...) \
	((type *)compat_panel_alloc(dev, sizeof(type), offsetof(type, member), __VA_ARGS__))
#endif

/* Give back the reference of a lookup, on a kernel whose lookups take one. */
static inline void compat_put_found_panel(struct drm_panel *panel)
{
#ifdef HAVE_PANEL_LOOKUP_REFERENCE
	drm_panel_put(panel);
#endif
}

/* Without the member only a bridge can ask for this, and a bare panel cannot. */
static inline void compat_set_prepare_prev_first(struct drm_panel *panel, bool value)
{
#ifdef HAVE_PREPARE_PREV_FIRST
	panel->prepare_prev_first = value;
#endif
}

#endif
