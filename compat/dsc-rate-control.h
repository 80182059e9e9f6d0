/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * DSC 1.1's recommended rate control, for kernels whose helpers only derive
 * values from it. It has the one case that a panel here asks for: 8 bits a
 * component, 8 bits a pixel.
 */
#ifndef MICRODISPLAY_COMPAT_DSC_RATE_CONTROL_H
#define MICRODISPLAY_COMPAT_DSC_RATE_CONTROL_H

#include <linux/errno.h>

enum drm_dsc_params_type { DRM_DSC_1_1_PRE_SCR };

static inline void drm_dsc_set_const_params(struct drm_dsc_config *dsc)
{
	dsc->mux_word_size = 48;
	dsc->rc_model_size = 8192;
	dsc->rc_edge_factor = 6;
	dsc->rc_tgt_offset_low = 3;
	dsc->rc_tgt_offset_high = 3;
}

static inline void drm_dsc_set_rc_buf_thresh(struct drm_dsc_config *dsc)
{
	/* In units of 64 bits. */
	static const u8 ends[] = { 14, 28, 42, 56, 70, 84, 98, 105, 112, 119, 121, 123, 125, 126 };
	unsigned int range;

	for (range = 0; range < sizeof(ends); range++)
		dsc->rc_buf_thresh[range] = ends[range];
}

static inline int drm_dsc_setup_rc_params(struct drm_dsc_config *dsc, enum drm_dsc_params_type type)
{
	static const u8 min_qp[] = { 0, 0, 1, 1, 3, 3, 3, 3, 3, 3, 5, 5, 5, 7, 13 };
	static const u8 max_qp[] = { 4, 4, 5, 6, 7, 7, 7, 8, 9, 10, 11, 12, 13, 13, 15 };
	static const s8 bpg[] = { 2, 0, 0, -2, -4, -6, -8, -8, -8, -10, -10, -12, -12, -12, -12 };
	unsigned int range;

	if (dsc->bits_per_component != 8 || dsc->bits_per_pixel != 8 * 16)
		return -EINVAL;

	for (range = 0; range < sizeof(bpg); range++)
		dsc->rc_range_params[range] = (struct drm_dsc_rc_range_parameters) {
			.range_min_qp = min_qp[range],
			.range_max_qp = max_qp[range],
			.range_bpg_offset = bpg[range] & DSC_RANGE_BPG_OFFSET_MASK,
		};

	dsc->initial_offset = 6144;
	dsc->initial_xmit_delay = 512;
	dsc->first_line_bpg_offset = 12;
	dsc->rc_quant_incr_limit0 = 11;
	dsc->rc_quant_incr_limit1 = 11;
	dsc->flatness_min_qp = 3;
	dsc->flatness_max_qp = 12;

	return 0;
}

/* In eighths: 8192 / (8192 - 6144). */
static inline u8 drm_dsc_initial_scale_value(const struct drm_dsc_config *dsc)
{
	return 32;
}

#endif
