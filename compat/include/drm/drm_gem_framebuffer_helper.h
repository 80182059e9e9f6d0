/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_DRM_GEM_FRAMEBUFFER_HELPER_H
#define MICRODISPLAY_COMPAT_DRM_DRM_GEM_FRAMEBUFFER_HELPER_H

#include <microdisplay-features.h>
#include_next <drm/drm_gem_framebuffer_helper.h>

/* Define @name, for &drm_mode_config_funcs.fb_create, from a function that takes the format. */
#ifdef HAVE_FB_CREATE_FORMAT
#define COMPAT_FB_CREATE_HOOK(name, create)						\
	static struct drm_framebuffer *name(struct drm_device *drm, struct drm_file *file, \
					    const struct drm_format_info *info,		\
					    const struct drm_mode_fb_cmd2 *request)	\
	{										\
		return (create)(drm, file, info, request);				\
	}
#else
#define COMPAT_FB_CREATE_HOOK(name, create)						\
	static struct drm_framebuffer *name(struct drm_device *drm, struct drm_file *file, \
					    const struct drm_mode_fb_cmd2 *request)	\
	{										\
		return (create)(drm, file, NULL, request);				\
	}

#define drm_gem_fb_init_with_funcs(drm, fb, file, info, request, funcs) \
	drm_gem_fb_init_with_funcs(drm, fb, file, request, funcs)
#endif

#endif
