// SPDX-License-Identifier: GPL-2.0-only
/* The core's table of controls, and the backlight device as a view of it. */

#include <linux/backlight.h>

#include "toy.h"

static void levels_scale_along_two_lines_through_neutral(struct kunit *test)
{
	struct rnd_state random;
	int round, value;

	KUNIT_EXPECT_EQ(test, microdisplay_scale_level(25, 0, 128, 255), 64);
	KUNIT_EXPECT_EQ(test, microdisplay_scale_level(49, 0, 128, 255), 125);
	KUNIT_EXPECT_EQ(test, microdisplay_scale_level(51, 0, 128, 255), 131);
	KUNIT_EXPECT_EQ(test, microdisplay_scale_level(75, 128, 64, 0), 32);

	rig_seed(&random);
	for (round = 0; round < 200; round++) {
		int low = rig_random(&random, 0, 255), high = rig_random(&random, 0, 255);
		int neutral = rig_random(&random, min(low, high), max(low, high));
		int before = low, code;

		KUNIT_ASSERT_EQ(test, microdisplay_scale_level(0, low, neutral, high), low);
		KUNIT_ASSERT_EQ(test, microdisplay_scale_level(50, low, neutral, high), neutral);
		KUNIT_ASSERT_EQ(test, microdisplay_scale_level(100, low, neutral, high), high);

		for (value = 1; value <= 100; value++, before = code) {
			code = microdisplay_scale_level(value, low, neutral, high);
			KUNIT_ASSERT_GE_MSG(test, (code - before) * (high - low), 0,
					    "at %d, from %d over %d to %d", value, low, neutral,
					    high);
		}
	}
}

static void a_refused_value_changes_nothing(struct kunit *test)
{
	static const int bad[] = { INT_MIN, -1, 101, INT_MAX };
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bad); i++) {
		KUNIT_EXPECT_EQ(test, rig_try_set(rig, MICRODISPLAY_CONTRAST, bad[i]), -EINVAL);
		KUNIT_EXPECT_EQ(test, rig->num_events, 0);
		KUNIT_EXPECT_EQ(test, microdisplay_control_get(rig->md, MICRODISPLAY_CONTRAST), 50);
	}

	KUNIT_EXPECT_EQ(test, rig_try_set(rig, MICRODISPLAY_PIXEL_SHIFT, 0), -EOPNOTSUPP);
}

static void light_comes_last_and_goes_first(struct kunit *test)
{
	struct rig *rig = rig_bind(test, RIG_BOARD(rig_toy));

	rig_set(rig, MICRODISPLAY_BACKLIGHT, 0x07);
	rig_set(rig, MICRODISPLAY_CONTRAST, 0x21);
	rig_state(rig, MICRODISPLAY_ON);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), TOY_TABLE_WIRE " 1121 1200 1007");

	/* Leave a write pending, to see where it goes. */
	rig_fail(rig, BIT(RIG_BUS), 0, 1);
	KUNIT_EXPECT_EQ(test, rig_try_set(rig, MICRODISPLAY_MIRROR, 1), RIG_ERROR);
	rig_set(rig, MICRODISPLAY_BACKLIGHT, 0);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "1000 1201");
}

static void a_value_that_the_chip_missed_is_written_at_the_next_chance(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));

	rig_fail(rig, BIT(RIG_BUS), 0, 1);
	KUNIT_EXPECT_EQ(test, rig_try_set(rig, MICRODISPLAY_CONTRAST, 0x10), RIG_ERROR);
	KUNIT_EXPECT_EQ(test, microdisplay_control_get(rig->md, MICRODISPLAY_CONTRAST), 0x10);
	KUNIT_EXPECT_EQ(test, rig->md->state, MICRODISPLAY_ON);

	rig_set(rig, MICRODISPLAY_MIRROR, 1);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "1110 1201");
}

static void the_latest_stamp_wins_in_whatever_order_requests_arrive(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));
	struct microdisplay_request requests[16];
	struct rnd_state random;
	int latest = 0, i;

	for (i = 0; i < ARRAY_SIZE(requests); i++)
		requests[i] = (struct microdisplay_request){ i, microdisplay_stamp() };

	rig_seed(&random);
	for (i = 0; i < 64; i++) {
		int pick = rig_random(&random, 0, ARRAY_SIZE(requests) - 1);

		latest = max(latest, pick);
		microdisplay_control_submit(rig->md, MICRODISPLAY_CONTRAST, &requests[pick]);
		KUNIT_ASSERT_EQ(test, microdisplay_control_get(rig->md, MICRODISPLAY_CONTRAST),
				latest);
	}

	rig_await(rig, TOY_CONTRAST, latest);
}

static void a_request_cannot_undo_a_later_write_but_a_new_one_can(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));
	struct microdisplay_request request = { 10, microdisplay_stamp() };

	microdisplay_control_submit(rig->md, MICRODISPLAY_CONTRAST, &request);
	rig_await(rig, TOY_CONTRAST, 10);

	rig_set(rig, MICRODISPLAY_CONTRAST, 20);
	microdisplay_control_submit(rig->md, MICRODISPLAY_CONTRAST, &request);
	KUNIT_EXPECT_EQ(test, microdisplay_control_get(rig->md, MICRODISPLAY_CONTRAST), 20);

	request.stamp = microdisplay_stamp();
	microdisplay_control_submit(rig->md, MICRODISPLAY_CONTRAST, &request);
	rig_await(rig, TOY_CONTRAST, 10);
}

static void an_unusable_control_takes_only_its_initial_value(struct kunit *test)
{
	struct rig *rig = rig_bind(test, RIG_BOARD(rig_toy));

	rig_set(rig, MICRODISPLAY_CONTRAST, 70);
	microdisplay_set_unusable(rig->md, BIT(MICRODISPLAY_CONTRAST));
	KUNIT_EXPECT_EQ(test, microdisplay_control_get(rig->md, MICRODISPLAY_CONTRAST), 50);
	KUNIT_EXPECT_EQ(test, rig_try_set(rig, MICRODISPLAY_CONTRAST, 70), -EOPNOTSUPP);
	rig_set(rig, MICRODISPLAY_CONTRAST, 50);

	microdisplay_set_unusable(rig->md, 0);
	rig_set(rig, MICRODISPLAY_CONTRAST, 70);
}

static void the_mirror_works_on_top_of_the_device_trees_flip(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy, .panel = {
		{ "flip-vertical", .flag = true }, { "default-brightness", 9 } }));

	KUNIT_EXPECT_STREQ(test, rig_wire(rig), TOY_TABLE_WIRE " 1132 1202 1009");
	KUNIT_EXPECT_EQ(test, microdisplay_control_get(rig->md, MICRODISPLAY_MIRROR), 0);

	rig_set(rig, MICRODISPLAY_MIRROR, 3);
	KUNIT_EXPECT_EQ(test, rig->regs[TOY_MIRROR], MICRODISPLAY_MIRROR_HORIZONTAL);
}

static void the_backlight_device_shares_its_level_and_blanks_without_losing_it(struct kunit *test)
{
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy,
						    .panel = { { "label", .string = "toy" } }));
	struct backlight_device *backlight;

	KUNIT_ASSERT_EQ(test, microdisplay_register_backlight(rig->md), 0);
	backlight = backlight_device_get_by_name("toy");
	KUNIT_ASSERT_NOT_NULL(test, backlight);
	KUNIT_EXPECT_EQ(test, backlight->props.max_brightness, TOY_MAX_LEVEL);
	KUNIT_EXPECT_EQ(test, backlight->props.brightness, TOY_INITIAL_LEVEL);

	KUNIT_EXPECT_EQ(test, backlight_device_set_brightness(backlight, 5), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[TOY_LIGHT], 5);

	KUNIT_EXPECT_EQ(test, backlight_disable(backlight), 0);
	KUNIT_EXPECT_EQ(test, rig_try_set(rig, MICRODISPLAY_BACKLIGHT, 6), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[TOY_LIGHT], 0);
	KUNIT_EXPECT_EQ(test, backlight->props.brightness, 6);

	KUNIT_EXPECT_EQ(test, backlight_enable(backlight), 0);
	KUNIT_EXPECT_EQ(test, rig->regs[TOY_LIGHT], 6);

	put_device(&backlight->dev);
}

static struct kunit_case controls_cases[] = {
	KUNIT_CASE(levels_scale_along_two_lines_through_neutral),
	KUNIT_CASE(a_refused_value_changes_nothing),
	KUNIT_CASE(light_comes_last_and_goes_first),
	KUNIT_CASE(a_value_that_the_chip_missed_is_written_at_the_next_chance),
	KUNIT_CASE(the_latest_stamp_wins_in_whatever_order_requests_arrive),
	KUNIT_CASE(a_request_cannot_undo_a_later_write_but_a_new_one_can),
	KUNIT_CASE(an_unusable_control_takes_only_its_initial_value),
	KUNIT_CASE(the_mirror_works_on_top_of_the_device_trees_flip),
	KUNIT_CASE(the_backlight_device_shares_its_level_and_blanks_without_losing_it),
	{ }
};

static struct kunit_suite controls_suite = {
	.name = "microdisplay_controls",
	.test_cases = controls_cases,
};

kunit_test_suite(controls_suite);
