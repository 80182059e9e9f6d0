/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_DRM_ATOMIC_H
#define MICRODISPLAY_COMPAT_DRM_DRM_ATOMIC_H

#include <microdisplay-features.h>
#include_next <drm/drm_atomic.h>

#ifndef HAVE_ATOMIC_COMMIT_STRUCT
/* The structure shares its new name with a function, which the macro renames too. */
static inline int drm_atomic_state(struct drm_atomic_state *state)
{
	return drm_atomic_commit(state);
}

#define drm_atomic_commit			drm_atomic_state
#define drm_atomic_commit_alloc			drm_atomic_state_alloc
#define drm_atomic_commit_clear			drm_atomic_state_clear
#define drm_atomic_commit_default_release	drm_atomic_state_default_release
#define drm_atomic_commit_init			drm_atomic_state_init
#define drm_atomic_commit_put			drm_atomic_state_put
#endif

#ifndef HAVE_NEW_CRTC_FOR_ENCODER
static inline struct drm_crtc *drm_atomic_get_new_crtc_for_encoder(struct drm_atomic_state *state,
								   struct drm_encoder *encoder)
{
	struct drm_connector *sink = drm_atomic_get_new_connector_for_encoder(state, encoder);

	return sink ? drm_atomic_get_new_connector_state(state, sink)->crtc : NULL;
}
#endif

#endif
