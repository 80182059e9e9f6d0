// SPDX-License-Identifier: GPL-2.0-only
/* The scanned-out frame, as it arrives at a chip's pins. */

#include <linux/export.h>
#include <linux/media-bus-format.h>

#include "chip.h"

#define SIM_RGB_MASK		0xffffff
#define SIM_BUS_BYTES		3

#define BT601_BLACK		16
#define BT601_NO_CHROMA		128

/* The weights are in 256ths. */
static __always_inline int sim_weigh(u32 rgb, int red, int green, int blue)
{
	return (red * (u8)(rgb >> 16) + green * (u8)(rgb >> 8) + blue * (u8)rgb + 128) >> 8;
}

static __always_inline u32 sim_luma(u32 rgb)
{
	return BT601_BLACK + sim_weigh(rgb, 66, 129, 25);
}

static __always_inline u32 sim_cb(u32 rgb)
{
	return BT601_NO_CHROMA + sim_weigh(rgb, -38, -74, 112);
}

static __always_inline u32 sim_cr(u32 rgb)
{
	return BT601_NO_CHROMA + sim_weigh(rgb, 112, -94, -18);
}

static __always_inline u32 sim_pixel(const struct sim_frame *frame, unsigned int x,
				     unsigned int y)
{
	if (!frame->pixels || x >= frame->width || y >= frame->height)
		return 0;

	return frame->pixels[(size_t)y * frame->pitch + x] & SIM_RGB_MASK;
}

/* In 4:2:2 both chroma samples of a pair are taken at its first pixel. */
static __always_inline u32 sim_chroma(const struct sim_frame *frame, unsigned int x,
				      unsigned int y)
{
	u32 rgb = sim_pixel(frame, x & ~1U, y);

	return x & 1 ? sim_cr(rgb) : sim_cb(rgb);
}

static __always_inline u32 sim_host_bus(const struct sim_chip *chip, unsigned int clock,
					unsigned int y)
{
	const struct sim_frame *frame = &chip->frame;
	u32 rgb;

	switch (chip->video.bus_format) {
	case MEDIA_BUS_FMT_RGB888_1X24:
		return sim_pixel(frame, clock, y);
	case MEDIA_BUS_FMT_YUV8_1X24:
		rgb = sim_pixel(frame, clock, y);
		return sim_luma(rgb) << 16 | sim_cb(rgb) << 8 | sim_cr(rgb);
	case MEDIA_BUS_FMT_YUYV8_1X16:
		return sim_luma(sim_pixel(frame, clock, y)) << 8 | sim_chroma(frame, clock, y);
	case MEDIA_BUS_FMT_UYVY8_2X8:
		if (clock & 1)
			return sim_luma(sim_pixel(frame, clock / 2, y));
		return sim_chroma(frame, clock / 2, y);
	case MEDIA_BUS_FMT_Y8_1X8:
		return sim_weigh(sim_pixel(frame, clock, y), 77, 150, 29);
	default:
		return 0;
	}
}

static __always_inline u32 sim_lane(u32 bus, u8 lane)
{
	return lane < SIM_BUS_BYTES ? (u8)(bus >> (8 * lane)) : 0;
}

u32 sim_chip_pixel(const struct sim_chip *chip, unsigned int x, unsigned int y)
{
	return sim_pixel(&chip->frame, x, y);
}
EXPORT_SYMBOL_GPL(sim_chip_pixel);

u32 sim_chip_data_pins(const struct sim_chip *chip, unsigned int clock, unsigned int y)
{
	u32 bus = sim_host_bus(chip, clock, y);

	return sim_lane(bus, chip->data_lanes[0]) << 16 |
	       sim_lane(bus, chip->data_lanes[1]) << 8 |
	       sim_lane(bus, chip->data_lanes[2]);
}
EXPORT_SYMBOL_GPL(sim_chip_data_pins);
