/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_DRM_ATOMIC_HELPER_H
#define MICRODISPLAY_COMPAT_DRM_DRM_ATOMIC_HELPER_H

#include <microdisplay-features.h>
#include_next <drm/drm_atomic_helper.h>

#ifndef HAVE_CHECK_PRIMARY_PLANE
#define drm_atomic_helper_check_crtc_primary_plane(state) \
	drm_atomic_helper_check_crtc_state(state, false)
#endif

#endif
