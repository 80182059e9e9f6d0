/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DRM_CLIENTS_DRM_CLIENT_SETUP_H
#define MICRODISPLAY_COMPAT_DRM_CLIENTS_DRM_CLIENT_SETUP_H

#include <drm/drm_fbdev_shmem.h>

#ifdef COMPAT_FBDEV_WITHOUT_HOOK
#define drm_client_setup(drm, format) drm_fbdev_shmem_setup(drm, 32)
#elif __has_include_next("drm/clients/drm_client_setup.h")
#include_next <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif

#endif
