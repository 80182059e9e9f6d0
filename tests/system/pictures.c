// SPDX-License-Identifier: GPL-2.0-only
/* What each control does to the picture. */
#include <stdlib.h>

#include "lib/system.h"

#define MIRRORED	"KBRMGCYW"

static const struct capable {
	const char *name;
	int panel;
	int spare;
} movable[] = { { "fm03131a", FM03131A, 2 }, { "gz065pkc01", GZ065PKC01, 16 } };

TEST_EACH(contrast, "higher contrast spreads a grey ramp", panels)
{
	struct output *output = panel_light(row, "");
	int previous = 0;

	for (int value = 20; value <= 65; value += 15) {
		int spread;

		context("contrast %d", value);
		kms_set(output, "contrast", value);
		spread = ramp(output, 10) - ramp(output, 4);
		EXPECT_RANGE(spread, previous + 3, 255);
		previous = spread;
	}
}

TEST_EACH(brightness, "brightness moves the black level", movable)
{
	struct output *output = panel_light(&panels[row->panel], "");
	int dark = ramp(output, 0), middle = ramp(output, 8);

	kms_set(output, "brightness", 65);
	EXPECT_RANGE(ramp(output, 0), dark + 15, 128);
	kms_set(output, "brightness", 35);
	EXPECT_EQ(ramp(output, 0), 0);
	EXPECT_RANGE(ramp(output, 8), 1, middle - 15);
}

static void expect_mirror(struct output *output, int mirror)
{
	EXPECT_TEXT(colours(output, mirror & 2 ? 3 : 1), mirror & 1 ? MIRRORED : BARS);
}

TEST_EACH(mirror, "mirrored means mirrored, on top of the device tree's flips", movable)
{
	static const char *const flips[] = {
		"", "&panel { flip-horizontal; };", "&panel { flip-vertical; };",
	};

	for (int flip = 0; flip < COUNT(flips); flip++) {
		struct output *output = panel_light(&panels[row->panel], flips[flip]);

		/* What the chip flips, user space is not asked to flip. */
		EXPECT_EQ(kms_get(output, "mirror"), 0);
		EXPECT_EQ(kms_get(output, "panel orientation"), 0);

		for (int value = 0; value < 4; value++) {
			context("flip %d, mirror %d", flip, value);
			kms_set(output, "mirror", value);
			expect_mirror(output, value ^ flip);
		}

		kms_close(output);
		board_remove();
	}
}

TEST_EACH(offset, "the offsets move the whole picture through the spare area", movable)
{
	static const int places[][2] = { { 0, 0 }, { 2, 0 }, { -2, 1 }, { 1, -2 }, { -1, 2 } };
	const struct panel *panel = &panels[row->panel];
	struct output *output = panel_light(panel, "");

	kms_show(output, WHITE);

	for (int i = 0; i < COUNT(places); i++) {
		int x = places[i][0] * row->spare / 2, y = places[i][1] * row->spare / 2;
		struct box box;

		context("offset %d, %d", x, y);
		kms_set(output, "offset x", x);
		kms_set(output, "offset y", y);
		box = lit_box();
		EXPECT_EQ(box.left, row->spare + x);
		EXPECT_EQ(box.top, row->spare + y);
		EXPECT_EQ(box.width, panel->width);
		EXPECT_EQ(box.height, panel->height);
	}
}

/* Look every half @seconds; return how often the whole picture had moved. */
static int count_moves(const struct panel *panel, int seconds, int looks)
{
	struct box last = lit_box();
	int moves = 0;

	while (looks--) {
		struct box box;

		sleep_ms(seconds * 500);
		box = lit_box();
		EXPECT_EQ(box.width, panel->width);
		EXPECT_EQ(box.height, panel->height);
		moves += box.left != last.left || box.top != last.top;
		last = box;
	}

	return moves;
}

static const struct shifting {
	const char *name;
	int panel;
} shifting[] = { { "fm04122a", FM04122A }, { "gz065pkc01", GZ065PKC01 } };

TEST_EACH(pixel_shift, "pixel shift moves the picture at its interval, and stops", shifting)
{
	const struct panel *panel = &panels[row->panel];
	struct output *output = panel_light(panel, "");

	kms_show(output, WHITE);
	EXPECT_EQ(count_moves(panel, 3, 3), 0);
	kms_set(output, "pixel shift", 3);
	EXPECT_RANGE(count_moves(panel, 3, 10), 4, 6);
	kms_set(output, "pixel shift", 0);
	EXPECT_EQ(count_moves(panel, 3, 3), 0);
	EXPECT_EQ(lit_box().left, 16);
}

TEST(shift_and_offset, "gz065pkc01: offset and pixel shift together stay on the array")
{
	static const int places[][2] = { { 12, -12 }, { -16, 6 }, { 4, 16 }, { 16, -16 } };
	const struct panel *panel = &panels[GZ065PKC01];
	struct output *output = panel_light(panel, "");

	kms_show(output, WHITE);
	kms_set(output, "pixel shift", 1);

	for (int i = 0; i < COUNT(places); i++) {
		bool cornered = abs(places[i][0]) == 16 && abs(places[i][1]) == 16;

		context("offset %d, %d", places[i][0], places[i][1]);
		kms_set(output, "offset x", places[i][0]);
		kms_set(output, "offset y", places[i][1]);
		EXPECT_EQ(count_moves(panel, 3, 6) == 0, cornered);
	}
}

/* How often light and dark take turns along part of a row or a column. */
static int turns(bool vertical, int start, int length, int stride)
{
	int count = 0;
	bool last = false;

	look();
	for (int i = 0; i < length; i += stride) {
		bool lit = (vertical ? pixel(start, start + i) : pixel(start + i, start)).g > 64;

		count += i && lit != last;
		last = lit;
	}

	return count;
}

static void expect_ramp_pattern(struct output *output)
{
	for (int step = 2; step < 16; step += 2)
		EXPECT(ramp(output, step) > ramp(output, step - 2));
	EXPECT(strchr(colours(output, 1), '?'));
}

static void show_pattern(const char *name)
{
	context("%s", name);
	put(device("test_pattern"), name);
}

TEST(fm03131a_patterns, "fm03131a: each test pattern replaces the video")
{
	struct output *output = panel_light(&panels[FM03131A], "");

	kms_show(output, WHITE);
	show_pattern("color-bars");
	EXPECT_TEXT(colours(output, 3), BARS);
	show_pattern("gray-ramp");
	expect_ramp_pattern(output);
	show_pattern("checker");
	EXPECT(turns(false, 21, 200, 1) && turns(true, 21, 200, 7));
	show_pattern("columns");
	EXPECT(turns(false, 21, 64, 1) && !turns(true, 21, 64, 1));
	show_pattern("rows");
	EXPECT(!turns(false, 21, 64, 1) && turns(true, 21, 64, 1));
	show_pattern("grid");
	EXPECT(turns(false, 21, 64, 1) && turns(true, 21, 64, 1));
	show_pattern("off");
	EXPECT_TEXT(colours(output, 3), "WWWWWWWW");
}

TEST(gz065_patterns, "gz065pkc01: each test pattern replaces the video")
{
	static const char *const fields[][2] = {
		{ "white", "WWWWWWWW" }, { "red", "RRRRRRRR" }, { "green", "GGGGGGGG" },
		{ "blue", "BBBBBBBB" }, { "color-bars", BARS }, { "gray", "WWWWWWWW" },
	};
	struct output *output = panel_light(&panels[GZ065PKC01], "");

	for (int i = 0; i < COUNT(fields); i++) {
		show_pattern(fields[i][0]);
		EXPECT_TEXT(colours(output, 3), fields[i][1]);
	}
	EXPECT_RANGE(ramp(output, 0), 127, 129);

	show_pattern("gray-ramp");
	expect_ramp_pattern(output);
	show_pattern("checker");
	EXPECT(turns(false, 21, 600, 13) && turns(true, 21, 600, 13));
	show_pattern("off");
	expect_card(output);
}
