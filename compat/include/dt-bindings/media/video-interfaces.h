/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_DT_BINDINGS_MEDIA_VIDEO_INTERFACES_H
#define MICRODISPLAY_COMPAT_DT_BINDINGS_MEDIA_VIDEO_INTERFACES_H

#if __has_include_next(<dt-bindings/media/video-interfaces.h>)
#include_next <dt-bindings/media/video-interfaces.h>
#else
/* Values of "bus-type". */
#define MEDIA_BUS_TYPE_PARALLEL	5
#define MEDIA_BUS_TYPE_BT656	6
#endif

#endif
