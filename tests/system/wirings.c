// SPDX-License-Identifier: GPL-2.0-only
/* Input formats, sync modes and timings, as the device tree chooses them. */
#include "lib/system.h"
#include "lib/trees.h"

/* Which byte of the host's bus the board takes to the R, G and B pins; 9 is ground. */
#define PINS(lanes)	"&chip { data-lanes = <" lanes ">; };"
#define WIDTH(bits)	"&panel_in { bus-width = <" #bits ">; };"
#define YCBCR		"&panel { color-encoding = \"ycbcr\"; };"
#define SYNC(wires)	"&chip { microdisplay,sync-wires = \"" wires "\"; };"
#define BT656		"&panel_in { bus-type = <6>; };" SYNC("embedded")
#define CROSSED(order, lanes)	"&panel { osptek,channel-order = \"" order "\"; };" PINS(lanes)
#define M3D_LINE	1
#define EEPROM		"&chip { microdisplay,eeprom = /bits/ 8 <0xe3 0x7e>; };"

static const struct wiring {
	const char *name;
	int panel;
	const char *changes;
	/* What the host must send, and one register from the datasheet. */
	const char *video;
	int address, value;
} wirings[] = {
	{ "fm03131a RGB888", FM03131A, "",
	  "hsync=high\nvsync=high\nde=high\ndrive_edge=falling\nbus_format=0x100a", 0x01, 0x34 },
	{ "fm03131a YCbCr 4:4:4", FM03131A, YCBCR PINS("0 2 1"), "bus_format=0x2025", 0x01, 0x14 },
	{ "fm03131a 16-bit 4:2:2", FM03131A, WIDTH(16) PINS("9 1 0"), "bus_format=0x2011",
	  0x01, 0x04 },
	{ "fm03131a 8-bit 4:2:2", FM03131A, WIDTH(8) PINS("9 0 9"),
	  "bus_format=0x2006\nclock_hz=50350000", 0x01, 0x44 },
	{ "fm03131a without DE", FM03131A, "&panel { osptek,no-data-enable; };" SYNC("hs-vs"),
	  "bus_format=0x100a", 0x01, 0x3c },
	{ "fm03131a BT.656", FM03131A, WIDTH(8) PINS("9 0 9") BT656, "bus_format=0x2006",
	  0x01, 0x40 },
	{ "fm03131a HS low", FM03131A,
	  TIMING(40000000, 800, 40, 128, 88, 600, 1, 4, 23, "hsync-active = <0>;"),
	  "hsync=low\nvsync=high", 0x02, 0x01 },
	{ "fm03131a VS low", FM03131A,
	  TIMING(40000000, 800, 40, 128, 88, 600, 1, 4, 23, "vsync-active = <0>;"),
	  "hsync=high\nvsync=low", 0x02, 0x02 },
	{ "fm03131a interlaced RGB", FM03131A,
	  TIMING(13500000, 720, 12, 63, 69, 576, 4, 6, 39, "interlaced;"), "interlaced=1",
	  0x01, 0x35 },
	{ "fm04122a RGB888", FM04122A, "",
	  "hsync=low\nvsync=low\nde=high\ndrive_edge=falling\nbus_format=0x100a", 0x02, 0x02 },
	{ "fm04122a YCbCr 4:4:4", FM04122A, YCBCR, "bus_format=0x2025", 0x04, 0x56 },
	{ "fm04122a 16-bit 4:2:2", FM04122A, WIDTH(16) PINS("1 0 9"), "bus_format=0x2011",
	  0x04, 0x03 },
	{ "fm04122a RBG", FM04122A, CROSSED("rbg", "2 0 1"), "bus_format=0x100a", 0x59, 0x28 },
	{ "fm04122a GRB", FM04122A, CROSSED("grb", "1 2 0"), "bus_format=0x100a", 0x59, 0x05 },
	{ "fm04122a GBR", FM04122A, CROSSED("gbr", "1 0 2"), "bus_format=0x100a", 0x59, 0x26 },
	{ "fm04122a BRG", FM04122A, CROSSED("brg", "0 2 1"), "bus_format=0x100a", 0x59, 0x19 },
	{ "fm04122a BGR with an EEPROM", FM04122A, CROSSED("bgr", "0 1 2") EEPROM,
	  "bus_format=0x100a", 0x59, 0x12 },
	{ "fm04122a short porches", FM04122A,
	  TIMING(60000000, 1024, 24, 136, 60, 768, 3, 6, 20, ""),
	  "hback_porch=60", 0x60, 60 - 25 },
	{ "fm04122a long porches, other defaults", FM04122A,
	  TIMING(70000000, 1024, 24, 96, 260, 768, 3, 6, 40, "")
	  "&chip { microdisplay,alternate-porch-defaults; };", "hback_porch=260", 0x60, 260 - 10 },
	{ "fm04122a 800x600", FM04122A, TIMING(40000000, 800, 40, 128, 88, 600, 1, 4, 23, ""),
	  "hactive=800", 0xec, 112 },
	{ "fm04122a 854x482", FM04122A, TIMING(31500000, 854, 16, 80, 60, 482, 3, 5, 30, ""),
	  "hactive=854", 0xf0, 0x26 },
	{ "gz065pkc01 plain", GZ065PKC01, "", "lanes=4\nlane_kbps=944220", 0x0001, 0x03 },
	{ "gz065pkc01 shortest blanking", GZ065PKC01,
	  TIMING(166000000, 2560, 10, 6, 52, 1440, 6, 2, 4, ""), "lane_kbps=996000", 0x0001, 0x03 },
	{ "gz065pkc01 DSC in four slices", GZ065PKC01,
	  "&panel { guozhao,dsc; guozhao,dsc-slice-width = <640>; guozhao,dsc-slice-height = <40>; };",
	  "lane_kbps=708164", 0x0001, 0x03 },
};

static void expect_centred(struct output *output)
{
	struct box array, box;

	kms_show(output, WHITE);
	array = look();
	box = lit_box();
	EXPECT_EQ(box.left, (array.width - output->mode.hdisplay) / 2);
	EXPECT_EQ(box.top, (array.height - output->mode.vdisplay) / 2);
	EXPECT_EQ(box.width, output->mode.hdisplay);
	EXPECT_EQ(box.height, output->mode.vdisplay);
}

TEST_EACH(wiring, "host and chip agree, and the colours are right", wirings)
{
	struct output *output = panel_light(&panels[row->panel], row->changes);
	bool other_stage = row->panel == FM04122A && chip_register(0x02) != 0x02;

	EXPECT_HAS(get(chip("video")), row->video);
	EXPECT_EQ(chip_register(row->address), row->value);
	expect_card(output);
	expect_centred(output);
	EXPECT_EQ(!kms_property(output, "contrast"), other_stage);
	EXPECT_EQ(!exists(device("contrast")), other_stage);
}

TEST(mono, "fm03131a 8-bit mono: the bars are greys in the order of their luma")
{
	struct output *output = panel_light(&panels[FM03131A], WIDTH(8) PINS("9 0 9")
					    "&panel { color-encoding = \"mono\"; };");
	int previous = 256;

	EXPECT_EQ(chip_register(0x01), 0x24);
	look();
	for (int x = 50; x < 800; x += 100) {
		struct rgb p = pixel(x, 150);

		EXPECT(p.r == p.g && p.g == p.b && p.g < previous);
		previous = p.g;
	}
	expect_centred(output);
}

TEST(television, "fm03131a BT.656: shows PAL and NTSC, and no mode that is too fast")
{
	struct output *output = panel_light(&panels[FM03131A], WIDTH(8) PINS("9 0 9") BT656);

	EXPECT_EQ(output->connector->count_modes, 3);

	for (int pal = 0; pal < 2; pal++) {
		kms_use_mode(output, pal ? "720x576i" : "720x480i", pal ? 50 : 60);
		kms_show(output, CARD);
		EXPECT_HAS(get(chip("video")), "clock_hz=27000000");
		EXPECT_EQ(chip_register(0x01), 0x41);
		expect_card(output);
		expect_centred(output);
	}
}

/* The first column of the yellow bar. */
static int first_yellow(void)
{
	int x = 50;

	look();
	while (pixel(x, 150).b)
		x++;

	return x;
}

TEST(start_offset, "fm03131a: a later start takes pixels off the left of the picture")
{
	for (int start = -1; start <= 2; start++) {
		struct output *output;

		context("start %d", start);
		output = panel_light(&panels[FM03131A],
				     text("&panel { osptek,start-offset = <(%d)>; };", start));
		EXPECT_EQ(chip_register(0x05), start + 1);
		EXPECT_EQ(first_yellow(), 2 + 100 - start);
		kms_close(output);
		board_remove();
	}
}

TEST(frame_sequential, "fm03131a: in 3D it takes only the frames that M3D marks as its own")
{
	for (int level = 0; level < 2; level++) {
		struct output *output;

		context("refreshing at level %d", level);
		output = panel_light(&panels[FM03131A],
				     text("&panel { osptek,3d-refresh-level = <%d>; };", level));
		EXPECT_EQ(chip_register(0x02), level ? 0x24 : 0x20);

		set_gpio(M3D_LINE, level);
		kms_show(output, CARD);
		expect_card(output);

		set_gpio(M3D_LINE, !level);
		kms_show(output, WHITE);
		expect_card(output);

		set_gpio(M3D_LINE, level);
		sleep_ms(50);
		EXPECT_TEXT(colours(output, 1), "WWWWWWWW");
		kms_close(output);
		board_remove();
	}
}
