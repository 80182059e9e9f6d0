// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fail each transfer, regulator call, GPIO call and allocation in turn. The short
 * run leaves out all but a few, spread over the operation.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/eyes.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"

static const struct panel *panel;
static struct output *output;
static int nth_fd;

/* The rails' names, from "vdd=1 van=1"; NULL after the last. */
static char *rail_name(int index)
{
	char *name = strtok(text("%s", panel->rails_on), "=1 ");

	while (name && index--)
		name = strtok(NULL, "=1 ");

	return name;
}

static bool disarm(const char *count)
{
	bool fired = !get_number(count);

	put_number(count, 0);

	return fired;
}

static void arm_transfer(int n)
{
	fail_transfers(n, 1);
}

static bool disarm_transfer(int n)
{
	(void)n;
	put_number(chip("fail_skip"), 0);

	return disarm(chip("fail_count"));
}

/* No operation switches a rail on twice, or off twice. */
static char *regulator_file(int n)
{
	return rail_name(n / 2) ? rail(rail_name(n / 2), n % 2 ? "fail_disable" : "fail_enable") :
				  NULL;
}

static void arm_regulator(int n)
{
	if (regulator_file(n))
		put_number(regulator_file(n), 1);
}

static bool disarm_regulator(int n)
{
	if (regulator_file(n))
		disarm(regulator_file(n));

	return regulator_file(n + 1);
}

static void arm_gpio(int n)
{
	put_number(SIM "/gpio/fail_skip", n);
	put_number(SIM "/gpio/fail_count", 1);
}

static bool disarm_gpio(int n)
{
	(void)n;
	put_number(SIM "/gpio/fail_skip", 0);

	return disarm(SIM "/gpio/fail_count");
}

static void arm_allocation(int n)
{
	const char *number = text("%d", n + 1);

	EXPECT(pwrite(nth_fd, number, strlen(number), 0) > 0);
}

static bool disarm_allocation(int n)
{
	char left[16] = "";

	(void)n;
	EXPECT(pread(nth_fd, left, sizeof(left) - 1, 0) > 0);
	EXPECT(pwrite(nth_fd, "0", 1, 0) > 0);

	return !atoi(left);
}

static const struct fault {
	const char *name;
	void (*arm)(int n);
	/* Returns whether the next n may meet another call. */
	bool (*disarm)(int n);
	/* The short run goes from n to n * growth + 1. */
	int growth;
} faults[] = {
	{ "transfer", arm_transfer, disarm_transfer, 4 },
	{ "regulator call", arm_regulator, disarm_regulator, 2 },
	{ "GPIO call", arm_gpio, disarm_gpio, 1 },
	{ "allocation", arm_allocation, disarm_allocation, 7 },
};

static void light(void)
{
	kms_show(output, CARD);
}

static void blank(void)
{
	kms_off(output);
	/* The autosuspend delay is 0. */
	sleep_ms(100);
}

static void open_card(void)
{
	output = kms_open();
	if (panel != &panels[FM03131A])
		put_number(device("power/autosuspend_delay_ms"), 0);
}

static void before_probe(void)
{
	kms_close(output);
	unbind(device_directory());
}

static void probe(void)
{
	put(text("/sys/bus/i2c/drivers/%s/bind", panel->module),
	    strrchr(device_directory(), '/') + 1);
}

/* A host that failed within our probe has to be asked again, as we have. */
static void after_probe(void)
{
	sleep_ms(200);
	if (device_bound() && !find("/dev/dri/card*"))
		unbind(device_directory());
	if (!device_bound())
		rebind(device_directory());
	open_card();
}

static void change_controls(void)
{
	put_number(backlight("brightness"), 60);
	put_number(device("contrast"), 45);
	kms_set(output, "backlight", 100);
	kms_set(output, "contrast", 50);
}

static void after_controls(void)
{
	put_number(device("contrast"), 50);
	put_number(backlight("brightness"), 100);
	expect_card(output);
}

static void nothing(void)
{
}

enum { PROBE, POWER_UP, CONTROL, SUSPEND, POWER_DOWN };

static const struct operation {
	void (*before)(void);
	void (*run)(void);
	void (*after)(void);
} operations[] = {
	[PROBE] = { before_probe, probe, after_probe },
	[POWER_UP] = { nothing, light, nothing },
	[CONTROL] = { light, change_controls, after_controls },
	[SUSPEND] = { light, system_sleep, nothing },
	[POWER_DOWN] = { light, blank, nothing },
};

static void expect_balanced(void)
{
	EXPECT_TEXT(get(chip("rails")), panel->rails_off);
	for (int i = 0; rail_name(i); i++)
		EXPECT_EQ(get_number(rail(rail_name(i), "on")), 0);
}

static void sweep(const struct operation *operation, const struct fault *fault)
{
	bool more = true;

	for (int n = 0; more; n = n * (thorough() ? 1 : fault->growth) + 1) {
		context("%s %d", fault->name, n);
		operation->before();
		fault->arm(n);
		attempt(operation->run);
		more = fault->disarm(n);
		operation->after();

		if (strcmp(get(chip("rails")), panel->rails_on))
			expect_balanced();

		blank();
		expect_balanced();
		light();
		expect_card(output);
		blank();
		expect_quiet_kernel();
	}
}

static const struct plan {
	const char *name;
	int panel;
	int operation;
} plans[] = {
	{ "fm03131a in probe", FM03131A, PROBE },
	{ "fm03131a in power-up", FM03131A, POWER_UP },
	{ "fm03131a in a control change", FM03131A, CONTROL },
	{ "fm03131a in suspend", FM03131A, SUSPEND },
	{ "fm03131a in power-down", FM03131A, POWER_DOWN },
	{ "fm04122a in probe", FM04122A, PROBE },
	{ "fm04122a in power-up", FM04122A, POWER_UP },
	{ "fm04122a in a control change", FM04122A, CONTROL },
	{ "fm04122a in suspend", FM04122A, SUSPEND },
	{ "fm04122a in power-down", FM04122A, POWER_DOWN },
	{ "gz065pkc01 in probe", GZ065PKC01, PROBE },
	{ "gz065pkc01 in power-up", GZ065PKC01, POWER_UP },
	{ "gz065pkc01 in a control change", GZ065PKC01, CONTROL },
	{ "gz065pkc01 in suspend", GZ065PKC01, SUSPEND },
	{ "gz065pkc01 in power-down", GZ065PKC01, POWER_DOWN },
};

TEST_EACH(sweeps, "sweep of faults leaves it working or off", plans)
{
	nth_fd = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
	put(FAILSLAB "/ignore-gfp-wait", "N");
	put(FAILSLAB "/verbose", "0");

	panel = &panels[row->panel];
	panel_apply(panel, "&panel { default-brightness = <100>; };");
	open_card();
	light();
	blank();

	for (int i = 0; i < COUNT(faults); i++)
		sweep(&operations[row->operation], &faults[i]);

	kms_close(output);
	board_remove();
	expect_no_leak();
}

static const struct pair shared_rails[] = {
	{ "gz065pkc01 pair", GZ065PKC01, ALL_RAILS },
	{ "fm04122a pair", FM04122A, ALL_RAILS },
};

TEST_EACH(shared_rail, "sweep of transfers on shared rails leaves the other eye lit", shared_rails)
{
	struct output *outputs[EYES];
	bool more = true;

	pair_open(row, "", outputs);

	for (int n = 0, round = 0; more; n = thorough() ? n + 1 : 5 * n + 1, round++) {
		int failing = round % 2, first = round / 2 % 2;

		context("transfer %d of eye %d", n, failing);
		eye(failing);
		arm_transfer(n);
		kms_light_both(outputs[LEFT], outputs[RIGHT]);
		kms_off(outputs[failing]);
		more = disarm_transfer(n);
		eye(!failing);
		expect_card(outputs[!failing]);

		kms_show(outputs[failing], CARD);
		expect_both_cards(outputs);

		if (round % 3) {
			kms_off(outputs[first]);
			kms_off(outputs[!first]);
			expect_both_down();
			continue;
		}

		eye(first);
		unbind(device_directory());
		kms_close(outputs[LEFT]);
		expect_both_down();
		eye(first);
		rebind(device_directory());
		outputs[LEFT] = kms_open();
		outputs[RIGHT] = kms_next(outputs[LEFT]);
	}
}
