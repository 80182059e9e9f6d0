/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_DRM_DRV_H
#define MICRODISPLAY_COMPAT_DRM_DRM_DRV_H

#include <microdisplay-features.h>
#include_next <drm/drm_drv.h>

/* For the end of a &struct drm_driver. Older kernels warn of one without a date. */
#ifdef HAVE_DRM_DRIVER_DATE
#define COMPAT_DRM_DRIVER_DATE .date = "0"
#else
#define COMPAT_DRM_DRIVER_DATE
#endif

#endif
