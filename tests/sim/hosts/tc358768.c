// SPDX-License-Identifier: GPL-2.0-only
/*
 * Toshiba's TC358768, which turns parallel video into DSI.
 *
 * The kernel's driver for it is the only source of these registers. So the model
 * judges nothing: it sends what that driver has programmed, to a chip that does.
 */

#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/unaligned.h>

#include <drm/drm_mipi_dsi.h>
#include <video/mipi_display.h>

#include "../board.h"

#define TC_SYSTEM		0x0002
#define  TC_SOFT_RESET		BIT(0)
#define TC_CONFIGURATION	0x0004
#define  TC_INPUT_ON		BIT(6)
#define TC_PLL_RATIO		0x0016
#define  TC_PLL_FEEDBACK	GENMASK(8, 0)	/* less one */
#define  TC_PLL_DIVIDER		GENMASK(15, 12)	/* less one */
#define TC_PLL_CONTROL		0x0018
#define  TC_PLL_RUNNING		(BIT(0) | BIT(1) | BIT(4))
#define  TC_PLL_HALVINGS	GENMASK(11, 10)
#define TC_INPUT		0x0032
#define  TC_INPUT_STOPPED	GENMASK(15, 14)
#define TC_DATA_TYPE		0x0050
/* The clock lane, then the four data lanes. A write of 0 drives the lane. */
#define TC_LANE(n)		(0x0140 + 4 * (n))
#define TC_PHY_START		0x0204
#define TC_DSI_CONTROL		0x040c
#define  TC_NO_EOT		BIT(0)
#define  TC_LANES		GENMASK(2, 1)	/* less one */
#define  TC_CONTINUOUS_CLOCK	BIT(5)
#define  TC_HIGH_SPEED		BIT(7)
#define  TC_NOT_DSI		BIT(15)
/* The bits to change in TC_DSI_CONTROL, and then what to do with them. */
#define TC_CHANGE_BITS		0x0500
#define TC_CHANGE		0x0502
#define  TC_CHANGE_SET		0xa300
#define  TC_CHANGE_CLEAR	0xc300
#define TC_DSI_START		0x0518
#define TC_SYNC_EVENTS		0x0620
/* With sync events, each sync includes its back porch. Horizontal ones count bytes. */
#define TC_VSYNC		0x0622
#define TC_VBACK		0x0624
#define TC_VACTIVE		0x0626
#define TC_HSYNC		0x0628
#define TC_HBACK		0x062a
#define TC_HACTIVE		0x062c
#define TC_END			0x062e

#define TC_MAX_LANES		4
#define TC_PIXEL_BYTES		3

/**
 * struct tc_state - the chip
 * @refclk_hz: its reference clock
 * @words: its registers; a 32-bit one is two, the low half first
 * @link: what its output was last set to
 */
struct tc_state {
	u32 refclk_hz;
	u16 words[TC_END / 2];
	enum sim_link link;
};

static u16 tc_get(const struct tc_state *s, u16 address)
{
	return s->words[address / 2];
}

static bool tc_awake(const struct sim_chip *chip)
{
	return chip->rail[0] && chip->rail[1] && chip->rail[2] && chip->pin[0];
}

/* Whatever the driver must switch on starts as off. */
static void tc_forget(struct tc_state *s)
{
	memset(s->words, 0, sizeof(s->words));
	s->words[TC_DSI_CONTROL / 2] = TC_NOT_DSI;
	for (unsigned int lane = 0; lane <= TC_MAX_LANES; lane++)
		s->words[TC_LANE(lane) / 2] = 1;
}

static unsigned int tc_driven_data_lanes(const struct tc_state *s)
{
	unsigned int lanes = 0;

	while (lanes < TC_MAX_LANES && !tc_get(s, TC_LANE(lanes + 1)))
		lanes++;

	return lanes;
}

static enum sim_link tc_link(const struct sim_chip *chip)
{
	const struct tc_state *s = chip->state;

	if (tc_get(s, TC_LANE(0)) || !tc_driven_data_lanes(s))
		return SIM_LINK_OFF;

	if (chip->video.link == SIM_LINK_VIDEO &&
	    (tc_get(s, TC_PLL_CONTROL) & TC_PLL_RUNNING) == TC_PLL_RUNNING &&
	    tc_get(s, TC_PHY_START) && tc_get(s, TC_DSI_START) &&
	    (tc_get(s, TC_DSI_CONTROL) & (TC_HIGH_SPEED | TC_NOT_DSI)) == TC_HIGH_SPEED &&
	    tc_get(s, TC_CONFIGURATION) & TC_INPUT_ON && !(tc_get(s, TC_INPUT) & TC_INPUT_STOPPED))
		return SIM_LINK_VIDEO;

	return SIM_LINK_LP11;
}

static u64 tc_lane_hz(const struct tc_state *s)
{
	u16 ratio = tc_get(s, TC_PLL_RATIO);

	return div_u64((u64)s->refclk_hz * (FIELD_GET(TC_PLL_FEEDBACK, ratio) + 1),
		       FIELD_GET(TC_PLL_DIVIDER, ratio) + 1) >>
	       FIELD_GET(TC_PLL_HALVINGS, tc_get(s, TC_PLL_CONTROL));
}

/*
 * In pixel times of the link. Lines and frames last as long as at the input, and
 * the front porches are what is left. A sync event has no end, so the input's
 * sync length stands in for it.
 */
static void tc_describe_timing(const struct sim_chip *chip, u64 link_hz, struct videomode *out)
{
	const struct videomode *in = &chip->video.timing;
	const struct tc_state *s = chip->state;
	u32 hlead = (tc_get(s, TC_HSYNC) + tc_get(s, TC_HBACK)) / TC_PIXEL_BYTES;
	u32 vlead = tc_get(s, TC_VSYNC) + tc_get(s, TC_VBACK);
	u64 htotal = in->hactive + in->hfront_porch + in->hsync_len + in->hback_porch;
	u32 vtotal = in->vactive + in->vfront_porch + in->vsync_len + in->vback_porch;

	out->pixelclock = div_u64(link_hz, TC_PIXEL_BYTES * BITS_PER_BYTE);
	out->hactive = tc_get(s, TC_HACTIVE) / TC_PIXEL_BYTES;
	out->hsync_len = min(in->hsync_len, hlead);
	out->hback_porch = hlead - out->hsync_len;
	out->hfront_porch = div_u64(htotal * out->pixelclock, in->pixelclock) -
			    out->hactive - hlead;
	out->vactive = tc_get(s, TC_VACTIVE);
	out->vsync_len = min(in->vsync_len, vlead);
	out->vback_porch = vlead - out->vsync_len;
	out->vfront_porch = vtotal - out->vactive - vlead;
}

static void tc_describe(const struct sim_chip *chip, struct sim_video *video)
{
	const struct tc_state *s = chip->state;
	u16 control = tc_get(s, TC_DSI_CONTROL);

	video->lanes = min_t(unsigned int, FIELD_GET(TC_LANES, control) + 1,
			     tc_driven_data_lanes(s));
	video->lane_kbps = div_u64(tc_lane_hz(s), 1000);
	video->dsi_format = tc_get(s, TC_DATA_TYPE) == MIPI_DSI_PACKED_PIXEL_STREAM_24 ?
			    MIPI_DSI_FMT_RGB888 : UINT_MAX;

	/*
	 * There is no setting for burst mode. With sync events a line is one packet
	 * and then LP-11, which is taken for a burst at the pixels' own rate [assumed].
	 */
	video->dsi_flags = MIPI_DSI_MODE_VIDEO |
			   (tc_get(s, TC_SYNC_EVENTS) ? MIPI_DSI_MODE_VIDEO_BURST :
							MIPI_DSI_MODE_VIDEO_SYNC_PULSE) |
			   (control & TC_NO_EOT ? MIPI_DSI_MODE_NO_EOT_PACKET : 0) |
			   (control & TC_CONTINUOUS_CLOCK ? 0 : MIPI_DSI_CLOCK_NON_CONTINUOUS);

	tc_describe_timing(chip, tc_lane_hz(s) * video->lanes, &video->timing);
}

static void tc_update(struct sim_chip *chip)
{
	struct sim_video video = { .link = tc_link(chip) };
	struct tc_state *s = chip->state;

	if (video.link == s->link)
		return;

	s->link = video.link;
	if (video.link == SIM_LINK_VIDEO)
		tc_describe(chip, &video);
	sim_chip_send_video(chip, &video);
}

static void tc_write(struct tc_state *s, u16 address, u16 value)
{
	s->words[address / 2] = value;

	if (address == TC_SYSTEM && value & TC_SOFT_RESET)
		tc_forget(s);
	else if (address == TC_CHANGE && value == TC_CHANGE_SET)
		s->words[TC_DSI_CONTROL / 2] |= tc_get(s, TC_CHANGE_BITS);
	else if (address == TC_CHANGE && value == TC_CHANGE_CLEAR)
		s->words[TC_DSI_CONTROL / 2] &= ~tc_get(s, TC_CHANGE_BITS);
}

/* A big-endian address, and then big-endian words at rising addresses. */
static int tc_i2c_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int count)
{
	struct tc_state *s = chip->state;
	u16 address;

	if (!tc_awake(chip) || msgs->flags & I2C_M_RD || msgs->len < sizeof(address))
		return -ENXIO;

	address = get_unaligned_be16(msgs->buf);
	for (int i = 0; i < count; i++) {
		for (int at = i ? 0 : 2; at + 2 <= msgs[i].len; at += 2, address += 2) {
			if (address >= TC_END)
				return -ENXIO;

			if (msgs[i].flags & I2C_M_RD)
				put_unaligned_be16(tc_get(s, address), &msgs[i].buf[at]);
			else
				tc_write(s, address, get_unaligned_be16(&msgs[i].buf[at]));
		}
	}

	tc_update(chip);

	return 0;
}

static void tc_wire_changed(struct sim_chip *chip, unsigned int which)
{
	tc_forget(chip->state);
	tc_update(chip);
}

static void tc_video_changed(struct sim_chip *chip, const struct sim_video *old)
{
	tc_update(chip);
}

static void tc_frame_changed(struct sim_chip *chip)
{
	sim_chip_send_frame(chip, &chip->frame);
}

static unsigned int tc_luminance(struct sim_chip *chip)
{
	return 0;
}

static void tc_show_registers(struct sim_chip *chip, struct seq_file *out)
{
	for (u16 address = 0; address < TC_END; address += 2)
		if (tc_get(chip->state, address))
			seq_printf(out, "%04x %04x\n", address, tc_get(chip->state, address));
}

static int tc_init(struct sim_chip *chip, const struct device_node *np)
{
	struct tc_state *s = chip->state;

	tc_forget(s);

	return of_property_read_u32(np, "clock-frequency", &s->refclk_hz);
}

static void tc_release(struct sim_chip *chip)
{
	sim_chip_send_frame(chip, &(const struct sim_frame){ });
	tc_wire_changed(chip, 0);
}

static const struct sim_model tc_model = {
	.name = "tc358768",
	.state_size = sizeof(struct tc_state),
	.rails = (const char *const []){ "vddc", "vddmipi", "vddio", NULL },
	.pins = (const char *const []){ "reset", NULL },
	.rules = (const char *const []){ NULL },
	.has_output = true,
	.init = tc_init,
	.release = tc_release,
	.rail_changed = tc_wire_changed,
	.pin_changed = tc_wire_changed,
	.video_changed = tc_video_changed,
	.frame_changed = tc_frame_changed,
	.i2c_transfer = tc_i2c_transfer,
	.luminance = tc_luminance,
	.show_registers = tc_show_registers,
};

static int tc_probe(struct platform_device *pdev)
{
	return sim_chip_probe(pdev, &tc_model);
}

static const struct of_device_id tc_of_match[] = {
	{ .compatible = "microdisplay,sim-tc358768" },
	{ }
};
MODULE_DEVICE_TABLE(of, tc_of_match);

static struct platform_driver tc_driver = {
	.probe = tc_probe,
	.driver = {
		.name = "microdisplay-sim-tc358768",
		.of_match_table = tc_of_match,
	},
};
module_platform_driver(tc_driver);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Simulated board: a TC358768 parallel-to-DSI bridge");
MODULE_LICENSE("GPL");
