/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_DRM_OF_H
#define MICRODISPLAY_COMPAT_DRM_DRM_OF_H

#include <microdisplay-features.h>
#include_next <drm/drm_of.h>

#ifndef HAVE_DRM_OF_ORIENTATION
#include <drm/drm_panel.h>

#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#endif
