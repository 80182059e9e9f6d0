// SPDX-License-Identifier: GPL-2.0-only
/* The core's hold times, states and retries. */

#include <linux/delay.h>

#include "toy.h"

/* Long, so that no scheduler's delay can be taken for it. */
#define HOLD_MS	400
#define HOLD_US	(HOLD_MS * 1000)

static struct rig *bind_with_steps(struct kunit *test, const struct microdisplay_step *up,
				   const struct microdisplay_step *down)
{
	struct microdisplay_desc *desc = kunit_kmalloc(test, sizeof(*desc), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, desc);
	*desc = toy_desc;
	desc->power_up = up;
	desc->power_down = down;

	return rig_bind(test, RIG_BOARD(rig_toy, .toy = desc));
}

static const struct microdisplay_step rest_after_off[] = {
	{ MICRODISPLAY_SUPPLY_OFF, .hold_us = HOLD_US },
	{ MICRODISPLAY_END }
};

static void a_hold_time_counts_from_its_step_into_the_next_sequence(struct kunit *test)
{
	static const struct microdisplay_step up[] = { { MICRODISPLAY_SUPPLY_ON }, { } };
	struct rig *rig = bind_with_steps(test, up, rest_after_off);
	ktime_t off;

	rig_state(rig, MICRODISPLAY_ON);
	rig_state(rig, MICRODISPLAY_OFF);
	off = rig->events[0].time;
	KUNIT_EXPECT_LT_MSG(test, ktime_ms_delta(ktime_get_boottime(), off), HOLD_MS / 2,
			    "the power-down slept through its last hold time");

	msleep(HOLD_MS * 3 / 4);
	rig_state(rig, MICRODISPLAY_ON);
	KUNIT_EXPECT_GE(test, ktime_us_delta(rig->events[0].time, off), HOLD_US);
	KUNIT_EXPECT_LT_MSG(test, ktime_us_delta(rig->events[0].time, off), HOLD_US * 3 / 2,
			    "time that had passed was slept again");
}

static int hold_long_then_short(struct microdisplay *md)
{
	microdisplay_hold(md, HOLD_US);
	microdisplay_hold(md, 1);

	return 0;
}

static void a_short_hold_does_not_cut_a_long_one(struct kunit *test)
{
	static const struct microdisplay_step up[] = {
		{ MICRODISPLAY_SUPPLY_ON },
		{ MICRODISPLAY_CALL, .call = hold_long_then_short },
		{ MICRODISPLAY_RESET_RELEASE },
		{ }
	};
	struct rig *rig = bind_with_steps(test, up, rest_after_off);

	rig_state(rig, MICRODISPLAY_ON);
	KUNIT_EXPECT_GE(test, rig_gap_us(rig, 1), HOLD_US);
}

static void hold_times_stay_where_a_rail_and_the_reset_line_are_missing(struct kunit *test)
{
	static const struct rig_step steps[] = {
		{ RIG_ON, "logic" },
		{ RIG_ON, "anode", 3000 },
		{ RIG_BUS, .after_us = 7000 + 13000 + 29000 },
		{ }
	};

	rig_expect_steps(rig_light(test, RIG_BOARD(rig_toy, .no_reset = true,
						   .missing_rail = "bias")), 0, steps);
}

static void a_chip_that_is_bus_master_silences_its_neighbour(struct kunit *test)
{
	static const struct microdisplay_step up[] = {
		{ MICRODISPLAY_RESET_RELEASE, .hold_us = HOLD_US, .silences_bus = true },
		{ }
	};
	static const struct microdisplay_step down[] = { { MICRODISPLAY_RESET_ASSERT }, { } };
	static const struct rig_step steps[] = {
		{ RIG_RELEASE }, { RIG_BUS, .after_us = HOLD_US }, { }
	};
	struct rig *rig = bind_with_steps(test, up, down);
	struct microdisplay *neighbour = rig_add_neighbour(rig);

	KUNIT_ASSERT_EQ(test, microdisplay_set_state(neighbour, MICRODISPLAY_ON), 0);
	msleep(HOLD_MS);

	rig_state(rig, MICRODISPLAY_ON);
	KUNIT_EXPECT_EQ(test, microdisplay_control_set(neighbour, MICRODISPLAY_CONTRAST, 1), 0);
	rig_expect_steps(rig, 0, steps);
}

static void a_cold_chip_is_asked_again_until_it_answers(struct kunit *test)
{
	struct rig *rig = rig_bind(test, RIG_BOARD(rig_toy));

	rig_fail(rig, BIT(RIG_BUS), 0, 3);
	rig_state(rig, MICRODISPLAY_ON);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "0111! 0111! 0111! " TOY_POWER_UP_WIRE);
}

static void a_dead_chip_gets_100_ms_and_no_last_words(struct kunit *test)
{
	struct rig *rig = rig_bind(test, RIG_BOARD(rig_toy));
	const struct rig_event *event, *first = NULL, *last = NULL;

	rig_fail(rig, BIT(RIG_BUS), 0, RIG_FOR_EVER);
	KUNIT_EXPECT_EQ(test, rig_try_state(rig, MICRODISPLAY_ON), RIG_ERROR);
	rig_expect_off(rig);

	for (event = rig->events; event < rig->events + rig->num_events; event++) {
		if (event->kind != RIG_BUS)
			continue;

		KUNIT_EXPECT_EQ(test, event->bytes[0], 0x01);
		first = first ?: event;
		last = event;
	}

	KUNIT_ASSERT_NOT_NULL(test, first);
	KUNIT_EXPECT_GE(test, ktime_ms_delta(last->time, first->time), 99);
}

static void the_rails_below_a_stuck_one_stay_on_until_it_gives_way(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));

	rig_fail(rig, BIT(RIG_OFF), 1, RIG_FOR_EVER);
	rig_state(rig, MICRODISPLAY_OFF);
	KUNIT_EXPECT_EQ(test, rig->rails_on, BIT(0) | BIT(2));

	/* A power-up in between must not take those two a second time. */
	rig_state(rig, MICRODISPLAY_ON);
	rig_fail(rig, BIT(RIG_OFF), 1, RIG_FOR_EVER);
	rig_state(rig, MICRODISPLAY_OFF);

	/* The supervisor tries again by itself. */
	rig_fail(rig, 0, 0, 0);
	msleep(HOLD_MS);
	rig_expect_off(rig);
}

static void standby_is_powered_but_never_lit(struct kunit *test)
{
	static const struct rig_step only_bus[] = { { RIG_BUS }, { } };
	struct rig *rig = rig_bind(test, RIG_BOARD(rig_toy));

	rig_state(rig, MICRODISPLAY_STANDBY);
	rig_expect_steps(rig, 0, rig_toy.power_up);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), TOY_TABLE_WIRE " 1000 1132 1200");

	rig_state(rig, MICRODISPLAY_ON);
	rig_expect_steps(rig, 0, only_bus);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "1040");

	rig_state(rig, MICRODISPLAY_STANDBY);
	rig_expect_steps(rig, 0, only_bus);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "1000");
}

static void a_display_that_cannot_go_dark_is_powered_down(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));

	rig_fail(rig, BIT(RIG_BUS), 0, RIG_FOR_EVER);
	KUNIT_EXPECT_EQ(test, rig_try_state(rig, MICRODISPLAY_STANDBY), RIG_ERROR);
	rig_expect_steps(rig, 0, rig_toy.power_down);
	rig_expect_off(rig);
}

static void asking_for_the_present_state_does_nothing(struct kunit *test)
{
	struct rig *rig = rig_bind(test, RIG_BOARD(rig_toy));

	rig_state(rig, MICRODISPLAY_OFF);
	KUNIT_EXPECT_EQ(test, rig->num_events, 0);

	rig_state(rig, MICRODISPLAY_ON);
	rig_state(rig, MICRODISPLAY_ON);
	KUNIT_EXPECT_EQ(test, rig->num_events, 0);
}

static void a_shutdown_powers_down_for_good(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));

	rig->num_events = 0;
	microdisplay_shutdown(rig->md);
	rig_expect_steps(rig, 0, rig_toy.power_down);

	KUNIT_EXPECT_EQ(test, rig_try_state(rig, MICRODISPLAY_ON), -ESHUTDOWN);
	KUNIT_EXPECT_EQ(test, rig->num_events, 0);
}

static struct rig *prepare(struct kunit *test)
{
	struct rig *rig = rig_bind(test, RIG_BOARD(rig_toy));

	rig->num_events = 0;
	KUNIT_ASSERT_EQ(test, microdisplay_prepare(rig->md), 0);

	return rig;
}

static void prepare_lights_a_display_for_one_user(struct kunit *test)
{
	struct rig *rig = prepare(test);

	rig_expect_steps(rig, 0, rig_toy.power_up);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), TOY_POWER_UP_WIRE);

	rig->num_events = 0;
	KUNIT_EXPECT_EQ(test, microdisplay_prepare(rig->md), -EBUSY);
	KUNIT_EXPECT_EQ(test, rig->num_events, 0);

	microdisplay_unprepare(rig->md);
	rig_expect_off(rig);
}

static void revive_lights_only_a_display_that_was_interrupted(struct kunit *test)
{
	struct rig *rig = prepare(test);

	KUNIT_ASSERT_EQ(test, microdisplay_suspend(rig->md->dev), 0);
	KUNIT_ASSERT_EQ(test, microdisplay_resume(rig->md->dev), 0);
	rig_expect_off(rig);

	rig->num_events = 0;
	KUNIT_EXPECT_EQ(test, microdisplay_revive(rig->md), 0);
	rig_expect_steps(rig, 0, rig_toy.power_up);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), TOY_POWER_UP_WIRE);

	microdisplay_unprepare(rig->md);
	rig->num_events = 0;
	KUNIT_EXPECT_EQ(test, microdisplay_revive(rig->md), 0);
	KUNIT_EXPECT_EQ(test, rig->num_events, 0);
}

static struct kunit_case power_cases[] = {
	KUNIT_CASE(a_hold_time_counts_from_its_step_into_the_next_sequence),
	KUNIT_CASE(a_short_hold_does_not_cut_a_long_one),
	KUNIT_CASE(hold_times_stay_where_a_rail_and_the_reset_line_are_missing),
	KUNIT_CASE(a_chip_that_is_bus_master_silences_its_neighbour),
	KUNIT_CASE(a_cold_chip_is_asked_again_until_it_answers),
	KUNIT_CASE(a_dead_chip_gets_100_ms_and_no_last_words),
	KUNIT_CASE(the_rails_below_a_stuck_one_stay_on_until_it_gives_way),
	KUNIT_CASE(standby_is_powered_but_never_lit),
	KUNIT_CASE(a_display_that_cannot_go_dark_is_powered_down),
	KUNIT_CASE(asking_for_the_present_state_does_nothing),
	KUNIT_CASE(a_shutdown_powers_down_for_good),
	KUNIT_CASE(prepare_lights_a_display_for_one_user),
	KUNIT_CASE(revive_lights_only_a_display_that_was_interrupted),
	{ }
};

static struct kunit_suite power_suite = {
	.name = "microdisplay_power",
	.test_cases = power_cases,
};

kunit_test_suite(power_suite);
