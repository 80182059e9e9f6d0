/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_DRM_FBDEV_SHMEM_H
#define MICRODISPLAY_COMPAT_DRM_DRM_FBDEV_SHMEM_H

#if __has_include_next("drm/drm_fbdev_shmem.h")
#include_next <drm/drm_fbdev_shmem.h>
#elif __has_include("drm/drm_fbdev_generic.h")
#include <drm/drm_fbdev_generic.h>
#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
#else
#include <drm/drm_fb_helper.h>
#define drm_fbdev_shmem_setup drm_fbdev_generic_setup
#endif

/* Something harmless, where the driver has no hook to set. */
#ifndef DRM_FBDEV_SHMEM_DRIVER_OPS
#define DRM_FBDEV_SHMEM_DRIVER_OPS .patchlevel = 0
#define COMPAT_FBDEV_WITHOUT_HOOK
#endif

#endif
