// SPDX-License-Identifier: GPL-2.0-only
/* From a commit to light: after power was off, and after a short blank. */
#include <unistd.h>

#include "../system/lib/eyes.h"
#include "bench.h"

#define LIGHT_EVENTS	I2C_EVENTS "microdisplay_sim/sim_light"
#define RUNS		8
#define BLANK_MS	500
#define SETTLE_MS	400
#define LOOK_US		100

/* @second, if there is one, is committed without waiting for @first. */
static void relight(const char *span, struct output *output, drmModeAtomicReq *off,
		    drmModeAtomicReq *first, drmModeAtomicReq *second, int dark_ms)
{
	uint32_t flags = DRM_MODE_ATOMIC_ALLOW_MODESET;

	for (int run = 0; run < RUNS; run++) {
		commit(output, off, flags);
		/* Each run starts at another point between two timer ticks. */
		usleep(dark_ms * 1000 + run * 500);
		EXPECT_EQ(luminance(), 0);
		EXPECT_EQ(!!strstr(get(chip("rails")), "=1"), dark_ms < OFF_MS);

		span_begin(span);
		commit(output, first, flags | (second ? DRM_MODE_ATOMIC_NONBLOCK : 0));
		if (second)
			commit(output, second, flags | DRM_MODE_ATOMIC_NONBLOCK);
		/* A model whose own timer lights it finds that out only when asked. */
		while (!second && !luminance())
			usleep(LOOK_US);
		sleep_ms(SETTLE_MS);
		span_end();
	}
}

static void light_one(const struct panel *panel, const char *changes, const char *name, bool wakes)
{
	struct output *output = panel_light(panel, changes);
	drmModeAtomicReq *off = request_active(NULL, output, false);
	drmModeAtomicReq *on = request_active(NULL, output, true);

	trace_start(LIGHT_EVENTS, false);
	relight("off", output, off, on, NULL, OFF_MS);
	if (wakes)
		relight("blank", output, off, on, NULL, BLANK_MS);
	trace_save(name);
}

TEST_EACH(one, "light", panels)
{
	light_one(row, "", text("light-%s", row->name), row != &panels[FM03131A]);
}

TEST(one_baseline, "light with msleep")
{
	module_load("bench-msleep");
	light_one(&panels[GZ065PKC01], BASELINE("panel"), "light-msleep", false);
}

static void light_two(const struct pair *pair, const char *changes, bool wakes)
{
	drmModeAtomicReq *off = NULL, *on = NULL, *alone[EYES];
	struct output *outputs[EYES];

	pair_open(pair, changes, outputs);
	kms_light_both(outputs[LEFT], outputs[RIGHT]);
	for (int side = 0; side < EYES; side++) {
		off = request_active(off, outputs[side], false);
		on = request_active(on, outputs[side], true);
		alone[side] = request_active(NULL, outputs[side], true);
	}

	trace_start(LIGHT_EVENTS, false);
	relight("off", outputs[LEFT], off, on, NULL, OFF_MS);
	if (wakes) {
		relight("apart", outputs[LEFT], off, alone[LEFT], alone[RIGHT], OFF_MS);
		relight("blank", outputs[LEFT], off, on, NULL, BLANK_MS);
	}
	trace_save(text("light-%s", pair->name));
}

static const struct pair pairs[] = {
	{ "pair", GZ065PKC01, ALL_RAILS },
	{ "pair-unshared", GZ065PKC01, "", .two_buses = true },
};

TEST_EACH(two, "light", pairs)
{
	light_two(row, "", true);
}

TEST(two_baseline, "pair: light with msleep")
{
	module_load("bench-msleep");
	light_two(&(struct pair){ "pair-msleep", GZ065PKC01, ALL_RAILS },
		  BASELINE("left") BASELINE("right"), false);
}
