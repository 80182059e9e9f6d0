// SPDX-License-Identifier: GPL-2.0-only
/* Each part's power sequences against its datasheet, with and without failures. */

#include "rig.h"

#define MAX_STEPS	8

static const struct rig_part *const parts[] = {
	&rig_toy, &rig_fm03131a, &rig_fm04122a, &rig_gz065pkc01,
};

#define FOR_EACH_PART(test, claim)							\
	static void test##_describe(const struct rig_part *const *part, char *desc)	\
	{										\
		snprintf(desc, KUNIT_PARAM_DESC_SIZE, "the %s %s", (*part)->name, claim); \
	}										\
	KUNIT_ARRAY_PARAM(test, parts, test##_describe)

static struct rig *bind_part(struct kunit *test)
{
	const struct rig_part *const *part = test->param_value;

	return rig_bind(test, RIG_BOARD(**part));
}

static void follows_the_datasheet(struct kunit *test)
{
	static const struct rig_step probe[] = { { RIG_ASSERT }, { } };
	struct rig *rig = bind_part(test);
	const char *first;

	rig_expect_steps(rig, 0, probe);

	rig_state(rig, MICRODISPLAY_ON);
	rig_expect_steps(rig, 0, rig->board.part->power_up);
	first = rig_wire(rig);

	rig_state(rig, MICRODISPLAY_OFF);
	rig_expect_steps(rig, 0, rig->board.part->power_down);
	rig_expect_off(rig);

	/* The chip has forgotten everything, so no cache may save a write. */
	rig_state(rig, MICRODISPLAY_ON);
	rig_expect_steps(rig, 0, rig->board.part->power_up);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), first);

	rig->num_events = 0;
	device_release_driver(&rig->client->dev);
	rig_expect_steps(rig, 0, rig->board.part->power_down);
}

FOR_EACH_PART(follows_the_datasheet, "keeps the order and the delays up, down, up and at unbind")

static bool went_on(struct rig *rig, const char *rail)
{
	const struct rig_event *event;

	for (event = rig->events; event < rig->events + rig->num_events; event++)
		if (event->kind == RIG_ON && !event->failed && !strcmp(event->rail, rail))
			return true;

	return false;
}

/* After event @failed come any last words to the chip, then the way down from there. */
static void expect_unwinding(struct rig *rig, unsigned int failed)
{
	struct rig_step steps[MAX_STEPS] = {}, *next = steps;
	unsigned int first = failed + 1;
	const struct rig_step *step;
	bool rail_before = false;

	while (first < rig->num_events && rig->events[first].kind == RIG_BUS)
		first++;

	for (step = rig->board.part->power_down; step->kind != RIG_END; step++) {
		if (step->kind == RIG_BUS || (step->rail && !went_on(rig, step->rail)))
			continue;

		*next++ = (struct rig_step){ step->kind, step->rail,
					     rail_before ? step->after_us : 0 };
		rail_before = step->rail;
	}

	rig_expect_steps(rig, first, steps);
	rig_expect_off(rig);
}

static bool same_event(const struct rig_event *a, const struct rig_event *b)
{
	return a->kind == b->kind && a->rail == b->rail && a->length == b->length &&
	       !memcmp(a->bytes, b->bytes, a->length);
}

static void unwinds_each_step(struct kunit *test)
{
	struct rig_event *good = kunit_kcalloc(test, RIG_MAX_EVENTS, sizeof(*good), GFP_KERNEL);
	struct rig *rig = bind_part(test);
	unsigned int count, failed, transfers = 0, i;
	int ret;

	KUNIT_ASSERT_NOT_NULL(test, good);
	rig_state(rig, MICRODISPLAY_ON);
	count = rig->num_events;
	memcpy(good, rig->events, count * sizeof(*good));
	rig_state(rig, MICRODISPLAY_OFF);

	for (failed = 0; failed < count; failed++) {
		rig_fail(rig, RIG_ANY_KIND, failed, 1);
		ret = rig_try_state(rig, MICRODISPLAY_ON);

		/* Only repeating a transfer can make up for it. Then it has to fail for good. */
		if (!ret && good[failed].kind == RIG_BUS &&
		    same_event(&rig->events[failed + 1], &good[failed])) {
			rig_state(rig, MICRODISPLAY_OFF);
			rig_fail(rig, BIT(RIG_BUS), transfers, RIG_FOR_EVER);
			ret = rig_try_state(rig, MICRODISPLAY_ON);
		}
		KUNIT_ASSERT_EQ_MSG(test, ret, RIG_ERROR, "when event %u fails", failed);
		transfers += good[failed].kind == RIG_BUS;

		/* The failure before this one has left nothing behind. */
		for (i = 0; i <= failed; i++)
			KUNIT_ASSERT_TRUE_MSG(test, same_event(&rig->events[i], &good[i]),
					      "event %u, before %u fails", i, failed);

		expect_unwinding(rig, failed);
	}

	rig_fail(rig, 0, 0, 0);
	rig_state(rig, MICRODISPLAY_ON);
	rig_expect_steps(rig, 0, rig->board.part->power_up);
	KUNIT_EXPECT_EQ(test, rig->num_events, count);
}

FOR_EACH_PART(unwinds_each_step, "unwinds in power-down order from a failure at each step")

static void gets_down_despite_errors(struct kunit *test)
{
	struct rig *rig = bind_part(test);
	const struct rig_step *steps = rig->board.part->power_down;
	unsigned int count, failed;
	const char *wire;

	rig_state(rig, MICRODISPLAY_ON);
	wire = rig_wire(rig);
	rig_state(rig, MICRODISPLAY_OFF);
	count = rig->num_events;

	/* Each step in turn, and at last the whole bus. */
	for (failed = 0; failed <= count; failed++) {
		struct rig_step rest[MAX_STEPS] = {}, *next = rest;
		const struct rig_step *step;

		rig_state(rig, MICRODISPLAY_ON);
		KUNIT_EXPECT_STREQ(test, rig_wire(rig), wire);

		rig_fail(rig, RIG_ANY_KIND, failed, 1);
		if (failed == count)
			rig_fail(rig, BIT(RIG_BUS), 0, RIG_FOR_EVER);
		rig_state(rig, MICRODISPLAY_OFF);

		/* The rails go down even if the reset line is stuck. */
		for (step = steps; step->kind != RIG_END; step++)
			if (step->kind != RIG_ASSERT || rig->in_reset)
				*next++ = *step;
		rig_expect_steps(rig, 0, rest);
		KUNIT_EXPECT_EQ_MSG(test, rig->rails_on, 0, "when event %u fails", failed);
	}
}

FOR_EACH_PART(gets_down_despite_errors, "gets its rails down in order whichever step fails")

static void needs_no_bus_while_off(struct kunit *test)
{
	struct rig *rig = bind_part(test);
	unsigned int id;

	for (id = 0; id < MICRODISPLAY_NUM_CONTROLS; id++) {
		const struct microdisplay_control *control = microdisplay_control(rig->md, id);

		if (!control)
			continue;

		rig_set(rig, id, control->max);
		KUNIT_EXPECT_EQ(test, rig->num_events, 0);
		KUNIT_EXPECT_EQ(test, microdisplay_control_get(rig->md, id), control->max);
	}

	/* Power-up has written them all, so that asking again finds nothing to do. */
	rig_state(rig, MICRODISPLAY_ON);
	rig_set(rig, MICRODISPLAY_CONTRAST, 100);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "");
}

FOR_EACH_PART(needs_no_bus_while_off, "keeps the controls set while off for the next power-up")

static struct kunit_case sequences_cases[] = {
	KUNIT_CASE_PARAM(follows_the_datasheet, follows_the_datasheet_gen_params),
	KUNIT_CASE_PARAM(unwinds_each_step, unwinds_each_step_gen_params),
	KUNIT_CASE_PARAM(gets_down_despite_errors, gets_down_despite_errors_gen_params),
	KUNIT_CASE_PARAM(needs_no_bus_while_off, needs_no_bus_while_off_gen_params),
	{ }
};

static struct kunit_suite sequences_suite = {
	.name = "microdisplay_sequences",
	.test_cases = sequences_cases,
};

kunit_test_suite(sequences_suite);
