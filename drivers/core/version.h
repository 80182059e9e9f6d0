/* SPDX-License-Identifier: GPL-2.0-only */
/* The release of the drivers and of microdisplay-ctl. It is that of dkms.conf. */
#ifndef MICRODISPLAY_VERSION_H
#define MICRODISPLAY_VERSION_H

#define MICRODISPLAY_VERSION	"0.1.0"

#endif
