// SPDX-License-Identifier: GPL-2.0-only
/* What a lit panel has allocated, and whether that grows. */
#include "bench.h"

#define MEMORY_EVENTS	"kmem/kmalloc kmem/kmem_cache_alloc kmem/kfree kmem/kmem_cache_free"
#define WARM_UP		10
#define CYCLES		1000
/* For the power-down, and its hold times. */
#define DOWN_MS		50
/* For what is freed after a grace period. */
#define QUIET_MS	10000

static void footprint(const struct panel *panel, const char *changes, const char *name)
{
	panel_apply(panel, changes);
	unbind(device_directory());

	trace_start(MEMORY_EVENTS, true);
	span_begin("bound");
	rebind(device_directory());
	kms_show(kms_open(), CARD);
	sleep_ms(QUIET_MS);
	span_end();
	trace_save(text("memory-%s", name));
	EXPECT(luminance());
}

TEST_EACH(ours, "memory", panels)
{
	footprint(row, "", row->name);
}

TEST(baseline, "memory of the baseline")
{
	module_load("bench-msleep");
	footprint(&panels[GZ065PKC01], BASELINE("panel"), "msleep");
}

TEST_EACH(growth, "power cycles", panels)
{
	struct output *output = panel_light(row, "");
	drmModeAtomicReq *off = request_active(NULL, output, false);
	drmModeAtomicReq *on = request_active(NULL, output, true);
	drmModeAtomicReq *levels[] = {
		request_control(output, "backlight", 40), request_control(output, "backlight", 80),
	};
	const char *rails = chip("rails");

	if (row != &panels[FM03131A])
		put(device("power/autosuspend_delay_ms"), "0");

	trace_start(MEMORY_EVENTS, false);
	for (int warm = 0; warm < 2; warm++) {
		int count = warm ? CYCLES : WARM_UP;

		span_begin(warm ? "cycles" : "warm-up");
		for (int i = 0; i < count; i++) {
			commit(output, off, DRM_MODE_ATOMIC_ALLOW_MODESET);
			sleep_ms(DOWN_MS);
			if (i == count - 1)
				EXPECT_TEXT(get(rails), row->rails_off);
			commit(output, on, DRM_MODE_ATOMIC_ALLOW_MODESET);
			commit(output, levels[i % COUNT(levels)], 0);
		}
		sleep_ms(QUIET_MS);
		span_note("count", count);
		span_end();
	}
	trace_save(text("cycles-%s", row->name));
	EXPECT(luminance());
}
