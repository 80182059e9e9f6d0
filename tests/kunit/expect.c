// SPDX-License-Identifier: GPL-2.0-only
/* Judge what the rig logged, and what its registers hold. */

#include <linux/cleanup.h>
#include <linux/iopoll.h>
#include <linux/moduleparam.h>
#include <linux/seq_buf.h>
#include <linux/sizes.h>

#include "rig.h"

/* A range of more values than this is sampled. */
#define RIG_MAX_SWEEP	256
#define RIG_SAMPLES	48

static unsigned int seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "Seed of the order and the samples of the sweeps");

static const char *const rig_kinds[] = {
	[RIG_END] = "nothing",
	[RIG_ON] = "switching on ",
	[RIG_OFF] = "switching off ",
	[RIG_RELEASE] = "releasing reset",
	[RIG_ASSERT] = "asserting reset",
	[RIG_BUS] = "a transfer",
};

/* The logged transfers in hexadecimal. "?" ends a read, and "!" one that failed. */
const char *rig_wire(struct rig *rig)
{
	char *buffer = kunit_kzalloc(rig->test, SZ_2K, GFP_KERNEL);
	const struct rig_event *event;
	struct seq_buf text;

	KUNIT_ASSERT_NOT_NULL(rig->test, buffer);
	seq_buf_init(&text, buffer, SZ_2K);

	for (event = rig->events; event < rig->events + rig->num_events; event++)
		if (event->kind == RIG_BUS)
			seq_buf_printf(&text, "%s%*phN%s%s", seq_buf_used(&text) ? " " : "",
				       event->length, event->bytes, event->read ? "?" : "",
				       event->failed ? "!" : "");

	KUNIT_ASSERT_FALSE(rig->test, seq_buf_has_overflowed(&text));

	return buffer;
}

/* The index of the first event that wrote @value to @reg. There must be one. */
int rig_find_write(struct rig *rig, unsigned int reg, u8 value)
{
	unsigned int size = rig->board.part->format == MICRODISPLAY_ADDRESS_16 ? 3 : 2;
	const u8 wanted[] = { reg >> 8, reg, value };
	unsigned int i, at;

	for (i = 0; i < rig->num_events; i++) {
		const struct rig_event *event = &rig->events[i];

		for (at = 0; !event->read && !event->failed && at < event->length; at += size)
			if (!memcmp(event->bytes + at, wanted + sizeof(wanted) - size, size))
				return i;
	}

	KUNIT_ASSERT_TRUE_MSG(rig->test, false, "%02XH = %02XH is not in: %s", reg, value,
			      rig_wire(rig));

	return -ENOENT;
}

/* The time from the event before to this one. */
s64 rig_gap_us(struct rig *rig, unsigned int event)
{
	KUNIT_ASSERT_TRUE(rig->test, event > 0 && event < rig->num_events);

	return ktime_us_delta(rig->events[event].time, rig->events[event - 1].time);
}

/*
 * From event @first on, the log must be @steps and no more. A try that failed
 * may come before the one that counts.
 */
void rig_expect_steps(struct rig *rig, unsigned int first, const struct rig_step *steps)
{
	static const struct rig_event end = { RIG_END };
	const struct rig_event *event;
	unsigned int at = first;

	for (;; steps++) {
		while (at < rig->num_events && rig->events[at].failed &&
		       rig->events[at].kind != RIG_BUS)
			at++;

		event = at < rig->num_events ? &rig->events[at] : &end;
		KUNIT_ASSERT_TRUE_MSG(rig->test, event->kind == steps->kind &&
				      !strcmp(event->rail ?: "", steps->rail ?: ""),
				      "event %u is %s%s; expected %s%s", at,
				      rig_kinds[event->kind], event->rail ?: "",
				      rig_kinds[steps->kind], steps->rail ?: "");
		if (steps->kind == RIG_END)
			return;

		if (steps->after_us) {
			unsigned int try = at;

			while (try > first && rig->events[try - 1].failed &&
			       rig->events[try - 1].kind == event->kind)
				try--;
			KUNIT_EXPECT_GE_MSG(rig->test, rig_gap_us(rig, try), steps->after_us,
					    "before %s%s", rig_kinds[event->kind],
					    event->rail ?: "");
		}

		do
			at++;
		while (steps->kind == RIG_BUS && at < rig->num_events &&
		       rig->events[at].kind == RIG_BUS);
	}
}

void rig_expect_off(struct rig *rig)
{
	KUNIT_EXPECT_EQ(rig->test, rig->md->state, MICRODISPLAY_OFF);
	KUNIT_EXPECT_EQ(rig->test, rig->rails_on, 0);
	KUNIT_EXPECT_EQ(rig->test, rig->in_reset, !rig->board.no_reset);
}

/* Wait for a write that the core makes in the background, and for those that go with it. */
void rig_await(struct rig *rig, unsigned int reg, u8 value)
{
	u8 found;

	read_poll_timeout(READ_ONCE, found, found == value, 1000, 10 * USEC_PER_SEC, false,
			  rig->regs[reg]);

	guard(mutex)(&rig->md->lock);
	KUNIT_EXPECT_EQ_MSG(rig->test, rig->regs[reg], value, "in %02XH", reg);
}

void rig_seed(struct rnd_state *random)
{
	prandom_seed_state(random, seed);
}

int rig_random(struct rnd_state *random, int min, int max)
{
	return min + (int)(prandom_u32_state(random) % (max - min + 1));
}

struct rig_point {
	int value;
	int code;
};

static int rig_measure(struct rig *rig, const struct rig_mapping *mapping, int value)
{
	rig_set(rig, mapping->id, value);

	return (mapping->high_reg ? rig->regs[mapping->high_reg] << 8 : 0) |
	       rig->regs[mapping->reg];
}

/*
 * Set a control to its values in a random order, so that no code can depend on
 * the one before. The codes must run from the first to the last without turning
 * back, and so stay between them.
 */
void rig_sweep(struct rig *rig, const struct rig_mapping *mapping)
{
	const struct microdisplay_control *control = microdisplay_control(rig->md, mapping->id);
	int direction = mapping->last > mapping->first ? 1 : -1;
	struct kunit *test = rig->test;
	struct rig_point *points;
	struct rnd_state random;
	u8 order[RIG_MAX_SWEEP];
	int min, span, count, i;

	KUNIT_ASSERT_NOT_NULL(test, control);
	min = mapping->from_one ? 1 : control->min;
	span = control->max - min + 1;
	count = span > RIG_MAX_SWEEP ? RIG_SAMPLES : span;
	points = kunit_kcalloc(test, count, sizeof(*points), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, points);

	rig_seed(&random);
	for (i = 0; i < count; i++) {
		int other = rig_random(&random, 0, i);

		points[i].value = min + rig_random(&random, span * i / count,
						   span * (i + 1) / count - 1);
		order[i] = i;
		swap(order[i], order[other]);
	}
	points[0].value = min;
	points[count - 1].value = control->max;

	for (i = 0; i < count; i++)
		points[order[i]].code = rig_measure(rig, mapping, points[order[i]].value);

	KUNIT_EXPECT_EQ(test, points[0].code, mapping->first);
	KUNIT_EXPECT_EQ(test, points[count - 1].code, mapping->last);
	for (i = 1; i < count; i++)
		KUNIT_ASSERT_GE_MSG(test, (points[i].code - points[i - 1].code) * direction, 0,
				    "%d gives %#x, but %d gives %#x", points[i - 1].value,
				    points[i - 1].code, points[i].value, points[i].code);

	if (mapping->neutral)
		KUNIT_EXPECT_EQ(test, rig_measure(rig, mapping, 50), mapping->neutral);

	KUNIT_EXPECT_EQ(test, rig_try_set(rig, mapping->id, control->min - 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_try_set(rig, mapping->id, control->max + 1), -EINVAL);
}
