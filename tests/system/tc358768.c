// SPDX-License-Identifier: GPL-2.0-only
/* The GZ065PKC01 behind a DSI host that we did not write: the kernel's tc358768. */
#include <stdlib.h>

#include "lib/system.h"
#include "lib/trees.h"

#define BRIDGE		"/sys/bus/i2c/devices/1-000e"
/* Of the DSI API: RGB888; video, in bursts, with EoT packets and a continuous clock. */
#define FORMAT_RGB888	0
#define FLAGS_BURST	0x3

static void apply(const char *changes)
{
	module_load("tc358768");
	board_apply("tc358768", changes);
	board_select("gz065pkc01", "/sys/bus/i2c/devices/0-0054");
	/* The display, the bridge and the panel wait for each other. */
	sleep_ms(500);
}

static long video(const char *name)
{
	const char *line = strstr(get(chip("video")), text("\n%s=", name));

	EXPECT(line);

	return strtol(strchr(line, '=') + 1, NULL, 0);
}

/* The chip's model judges the link too; these are the figures of tables 5 and 8. */
static void expect_link(int refresh)
{
	long htotal = video("hactive") + video("hfront_porch") + video("hsync_len") +
		      video("hback_porch");

	context("%d Hz", refresh);
	EXPECT_EQ(video("lanes"), 4);
	EXPECT_EQ(video("dsi_format"), FORMAT_RGB888);
	EXPECT_EQ(video("dsi_flags"), FLAGS_BURST);
	EXPECT_RANGE(video("lane_kbps"), 2560 * 1440 * 6 / 1000 * refresh, 1000000);
	EXPECT_RANGE(video("hsync_len") + video("hback_porch"), 6 + 52, 1200);
	EXPECT_RANGE(100 * video("pixelclock") / htotal / 1468, 100 * refresh - 5,
		     100 * refresh + 5);
	EXPECT_EQ(luminance(), panels[GZ065PKC01].rated_mcd);
}

TEST(bridge_link, "tc358768: the link suits the panel, starts before it and stops after it")
{
	struct output *output;

	apply("");
	output = kms_open();
	EXPECT_EQ(output->connector->count_modes, 2);
	kms_show(output, CARD);
	expect_link(40);
	EXPECT_RANGE(first_event("link lp11"), 1, first_event("rail vdd 1"));
	EXPECT(first_event("link video") >= last_event("i2c w 9f0043") + 5000);

	kms_set(output, "mirror", 1);
	EXPECT_TEXT(colours(output, 1), "KBRMGCYW");

	put(chip("events"), "");
	kms_off(output);
	EXPECT_RANGE(first_event("i2c w 740209"), 1, first_event("link lp11"));
	EXPECT(first_event("link off") > first_event("link lp11"));

	/* From standby, and with the display's clock starting as late as it may. */
	set_crtc_first(false);
	kms_use_mode(output, "2560x1440", 30);
	kms_show(output, CARD);
	expect_link(30);
	EXPECT_EQ(first_event("rail"), -1);

	system_sleep();
	expect_link(30);

	context("unbinding the bridge");
	kms_close(output);
	unbind(BRIDGE);
	EXPECT(!device_bound() && !find("/dev/dri/card*"));
	EXPECT_TEXT(get(chip("rails")), panels[GZ065PKC01].rails_off);
	rebind(BRIDGE);
	EXPECT(device_bound() && find("/dev/dri/card*"));
}

TEST(bridge_porch, "tc358768: a panel-timing whose back porch it would shorten is refused")
{
	apply(TIMING(157370000, 2560, 24, 36, 60, 1440, 18, 4, 6, ""));

	EXPECT(!device_bound());
	EXPECT_HAS(kernel_log(),
		   "hfront-porch is 24; with this hsync-len and hback-porch the host needs 208");
}
