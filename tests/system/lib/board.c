// SPDX-License-Identifier: GPL-2.0-only
/* Boards, and the files of their chips and devices. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

#define AUTOSUSPEND_MS	2000
#define SWITCHED_VCOM	"&panel { vcom-supply = <&vcom>; }; &chip { vcom-rail = <&vcom>; };"

const struct panel panels[PANELS] = {
	[FM03131A] = { "fm03131a", "panel-osptek-fm03131a", 0x0f, 0x0e, 800, 600, 200000,
		       "vdd=1 van=1", "vdd=0 van=0", "i2c w 1000" },
	[FM04122A] = { "fm04122a", "panel-osptek-fm04122a", 0x04, 0x05, 1024, 768, 300000,
		       "vdd=1 avdd=1 vcom=1", "vdd=0 avdd=0 vcom=0", "i2c w e37fe47fe57f" },
	[GZ065PKC01] = { "gz065pkc01", "panel-guozhao-gz065pkc01", 0x54, 0x55, 2560, 1440, 1000000,
			 "vdd=1 van=1 vee=1", "vdd=0 van=0 vee=0", "i2c w 74020d" },
};

static const char *selected_model, *selected_device;

static void compile(const char *source, const char *blob)
{
	int status;

	put("/tmp/overlay.dts", source);
	if (!vfork()) {
		execl("/bin/dtc", "dtc", "-q", "-Idts", "-Odtb", "-o", blob, "/tmp/overlay.dts",
		      NULL);
		_exit(1);
	}
	wait(&status);
	EXPECT_EQ(status, 0);
}

void board_apply(const char *name, const char *changes)
{
	char *blob = text("/tmp/%s%s.dtbo", name, *changes ? "-changed" : "");

	if (*changes || !exists(blob))
		compile(text("%s\n%s\n", get(text("/lab/boards/%s.dts", name)), changes), blob);

	put(SIM "/overlay/apply", blob);
}

void overlay_apply(const char *source)
{
	compile(source, "/tmp/overlay.dtbo");
	put(SIM "/overlay/apply", "/tmp/overlay.dtbo");
}

void set_gpio(int line, bool high)
{
	put_number(high ? SIM "/gpio/raise" : SIM "/gpio/lower", line);
}

void board_remove(void)
{
	put(SIM "/overlay/remove", "1");
}

void set_host(const char *kind, const char *connector)
{
	put("/sys/module/microdisplay_sim_kms/parameters/host", kind);
	put("/sys/module/microdisplay_drm/parameters/connector", connector);
}

void set_crtc_first(bool first)
{
	put("/sys/module/microdisplay_sim_kms/parameters/crtc_first", first ? "Y" : "N");
}

void set_sleep_phase(const char *phase)
{
	put("/sys/module/microdisplay_sim_kms/parameters/sleep_phase", phase);
}

void system_sleep(void)
{
	put("/sys/module/suspend/parameters/pm_test_delay", "0");
	put("/sys/power/pm_test", "platform");
	put("/sys/power/state", "freeze");
	/* An FM03131A takes this long to its first picture. */
	sleep_ms(100);
	expect_rules();
}

void board_reset(void)
{
	static const char *const modules[] = {
		"microdisplay-sim-regulator", "microdisplay-sim-kms", "microdisplay-core",
		"microdisplay-drm", "microdisplay-lcd", "ssd1360", "ssd1360-gpio", "ssd1360-i2c",
		"ssd1360-spi",
	};
	int ret;

	do
		ret = try_put(SIM "/overlay/remove", "1");
	while (!ret);
	EXPECT_EQ(ret, -ENOENT);

	for (int i = 0; i < COUNT(modules); i++)
		module_load(modules[i]);
	for (int i = 0; i < PANELS; i++)
		module_load(panels[i].module);

	set_host("sink", "auto");
	set_crtc_first(true);
	set_sleep_phase("normal");
	put(LATE_DETACH, "N");
	put(LATE_VIDEO_MS, "20");
	put(SIM "/gpio/fail_skip", "0");
	put(SIM "/gpio/fail_count", "0");
	put("/sys/module/kernel/parameters/initcall_debug", "N");
}

void board_select(const char *model, const char *device)
{
	selected_model = model;
	selected_device = device;
	rules_watch(model, device);
}

void panel_apply(const struct panel *panel, const char *changes)
{
	board_apply(panel->name, text("%s%s", panel == &panels[FM04122A] ? SWITCHED_VCOM : "",
				      changes));
	board_select(panel->name, find("/sys/bus/i2c/devices/0-*"));
}

char *rail_name(const char *rails_on, int index)
{
	char *name = strtok(text("%s", rails_on), "=1 ");

	while (name && index--)
		name = strtok(NULL, "=1 ");

	return name;
}

const char *each_rail(const struct panel *panel, const char *property)
{
	const char *source = "";

	for (int i = 0; rail_name(panel->rails_on, i); i++)
		source = text("%s &%s { %s };", source, rail_name(panel->rails_on, i), property);

	return source;
}

char *chip(const char *file)
{
	return text(SIM "/%s/%s", selected_model, file);
}

char *device(const char *file)
{
	return text("%s/%s", selected_device, file);
}

const char *device_directory(void)
{
	return selected_device;
}

char *backlight(const char *file)
{
	char *directory = find(device("backlight/*"));

	EXPECT(directory);

	return text("%s/%s", directory, file);
}

char *rail(const char *name, const char *file)
{
	char *path = find(text(SIM "/%s*/%s", name, file));

	EXPECT(path);

	return path;
}

bool device_bound(void)
{
	return exists(device("driver"));
}

void unbind(const char *directory)
{
	put(text("%s/driver/unbind", directory), strrchr(directory, '/') + 1);
}

void rebind(const char *directory)
{
	put(text("%s/subsystem/drivers_probe", directory), strrchr(directory, '/') + 1);
	/* What depends on it follows from a work queue. */
	sleep_ms(500);
	expect_rules();
}

char *chip_settings(void)
{
	char *registers = get(chip("registers"));
	char *sensor = strstr(registers, "\n1d ");

	if (sensor && !strcmp(selected_model, "fm03131a"))
		memset(sensor + strlen("\n1d "), '-', 2);

	return registers;
}

int chip_register(int address)
{
	for (char *line = strtok(get(chip("registers")), "\n"); line; line = strtok(NULL, "\n"))
		if (strtol(line, &line, 16) == address)
			return strtol(line, NULL, 16);

	FAIL("the chip has no register %#x", address);
}

long luminance(void)
{
	return get_number(chip("luminance"));
}

void fail_transfers(long skip, long count)
{
	put_number(chip("fail_skip"), skip);
	put_number(chip("fail_count"), count);
}

static long event(const char *part, bool last)
{
	long time = -1;

	for (char *line = strtok(get(chip("events")), "\n"); line; line = strtok(NULL, "\n"))
		if (strstr(line, part) && (last || time < 0))
			time = atol(line);

	return time;
}

long first_event(const char *part)
{
	return event(part, false);
}

long last_event(const char *part)
{
	return event(part, true);
}

void expect_light_after_video(const struct panel *panel)
{
	EXPECT_RANGE(last_event("link video"), 1, last_event(panel->unblank) - 1);
}

void expect_powered_down(const struct panel *panel)
{
	if (strcmp(get(chip("rails")), panel->rails_off))
		sleep_ms(AUTOSUSPEND_MS + 1200);

	EXPECT_TEXT(get(chip("rails")), panel->rails_off);
	EXPECT_EQ(luminance(), 0);
}
