// SPDX-License-Identifier: GPL-2.0-only
/* Light and property changes follow the frame of their commit. */
#include "lib/eyes.h"
#include "lib/tool.h"

#define GZ		(&panels[GZ065PKC01])
#define LATE_VIDEO	"&dsi { microdisplay,late-video; };"

static const struct kind {
	const char *name;
	const char *host, *connector;
} kinds[] = {
	{ "sink host", "sink", "auto" },
	{ "host with a connector", "bridge-connector", "auto" },
	{ "bare panel, sink host", "sink", "host" },
	{ "bare panel, panel-only host", "panel-only", "host" },
};

TEST_EACH(late_video, "no chip is unblanked before a video that starts after enable", kinds)
{
	struct output *output;

	set_host(row->host, row->connector);
	output = panel_light(GZ, LATE_VIDEO);
	expect_light_after_video(GZ);

	context("from standby");
	kms_off(output);
	put(chip("events"), "clear");
	kms_show(output, CARD);
	EXPECT_EQ(first_event("rail"), -1);
	expect_light_after_video(GZ);
	expect_card(output);
}

TEST(stalled_host, "a host that stalls before its video leaves the panel dark until a restart")
{
	struct output *output;

	put(LATE_VIDEO_MS, "12000");
	output = panel_light(GZ, LATE_VIDEO);
	EXPECT_EQ(get_number(chip("peak_luminance")), 0);
	EXPECT_TEXT(get(device("power_state")), "standby");
	EXPECT_TEXT(get(device("fault")), "no-video");
	EXPECT_HAS(tool(DARK, "doctor"), "its host has not started the video");

	put(LATE_VIDEO_MS, "20");
	tool(DONE, "restart gz065pkc01");
	expect_card(output);
	EXPECT_TEXT(get(device("fault")), "none");
}

TEST_EACH(first_light, "is unblanked only after its first frame", panels)
{
	set_crtc_first(false);
	panel_light(row, "");
	expect_light_after_video(row);
}

TEST_EACH(change, "a property reaches the chip with its frame, and not before", panels)
{
	for (int i = 0; i < 2; i++) {
		struct output *output;

		context("%s", kinds[i].name);
		set_host(kinds[i].host, kinds[i].connector);
		output = panel_light(row, "");
		expect_change_with_frame(output, 40, 0);
		expect_change_with_frame(output, 30, DRM_MODE_ATOMIC_NONBLOCK);
		kms_close(output);
		board_remove();
	}
}

TEST(overtaken, "a write to sysfs neither hurries a waiting property nor is undone by it")
{
	struct output *output = panel_light(GZ, "");

	kms_next_vblank(output);
	EXPECT_EQ(kms_try_light(output,
				(struct setting[]){ { "mirror", 1 }, { "contrast", 40 }, {} },
				DRM_MODE_ATOMIC_NONBLOCK), 0);
	put_number(device("contrast"), 45);
	/* Table 9: 0002H has the scan directions. */
	EXPECT_EQ(chip_register(0x0002), 0);

	sleep_ms(100);
	EXPECT_TEXT(colours(output, 1), "KBRMGCYW");
	EXPECT_EQ(kms_get(output, "contrast"), 45);
}

TEST(no_frame, "a commit that has no frame changes the other eye at once")
{
	static const struct pair pair = { "", GZ065PKC01, ALL_RAILS };
	struct output *outputs[EYES];
	long next_frame;

	pair_open(&pair, "", outputs);
	kms_show(outputs[LEFT], CARD);
	put(chip("events"), "clear");

	next_frame = kms_next_vblank(outputs[LEFT]) + kms_frame_us(outputs[LEFT]);
	kms_set(outputs[RIGHT], "backlight", 100);
	EXPECT_RANGE(last_event("i2c"), 1, next_frame - 1);
}

TEST(quick_blank, "a blank right after a non-blocking modeset leaves the panel dark")
{
	struct output *output;

	panel_apply(GZ, LATE_VIDEO);
	output = kms_open();
	EXPECT_EQ(kms_try_light(output, NULL,
				DRM_MODE_ATOMIC_ALLOW_MODESET | DRM_MODE_ATOMIC_NONBLOCK), 0);
	kms_off(output);
	sleep_ms(100);
	EXPECT_TEXT(get(device("power_state")), "standby");
	EXPECT_RANGE(last_event(GZ->unblank), 1, last_event("i2c w 740209"));
}
