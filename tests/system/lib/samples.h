/* SPDX-License-Identifier: GPL-2.0-only */
/* The files of tests/tables, as words: the guest is little-endian like their format. */
#ifndef SAMPLES_H
#define SAMPLES_H

#include <stdint.h>

extern const uint32_t v1_fm03131a[], v1_fm04122a[], v1_gz065pkc01[];

#endif
