// SPDX-License-Identifier: GPL-2.0-only
/* The core's register access, as it looks on the wire. */

#include <linux/cleanup.h>

#include "toy.h"

static int update(struct rig *rig, const struct reg_sequence *writes, unsigned int count)
{
	guard(mutex)(&rig->md->lock);
	rig->num_events = 0;

	return microdisplay_update(rig->md, writes, count);
}

static int read_one(struct rig *rig, unsigned int reg)
{
	u8 value;

	guard(mutex)(&rig->md->lock);
	rig->num_events = 0;

	return microdisplay_read(rig->md, reg, &value) ?: value;
}

static struct rig *light_with_format(struct kunit *test, enum microdisplay_register_format format)
{
	struct rig_part *part = kunit_kmalloc(test, sizeof(*part), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, part);
	*part = rig_toy;
	part->format = format;

	return rig_light(test, RIG_BOARD(*part));
}

static const struct encoding {
	const char *sentence;
	enum microdisplay_register_format format;
	unsigned int base;
	const char *writes;
	const char *read;
} encodings[] = {
	{ "an 8-bit address takes a transfer for each register",
	  MICRODISPLAY_ADDRESS_8, 0xe3, "e3a1 e4b2 e5c3", "e4?" },
	{ "a 16-bit address goes high byte first, with a transfer for each register",
	  MICRODISPLAY_ADDRESS_16, 0x6801, "6801a1 6802b2 6803c3", "6802?" },
	{ "address and value pairs share a transfer, and neighbours keep their addresses",
	  MICRODISPLAY_ADDRESS_PAIRS, 0xe3, "e3a1e4b2e5c3", "e4?" },
};

KUNIT_ARRAY_PARAM_DESC(encodings, encodings, sentence);

static void encodes_registers(struct kunit *test)
{
	const struct encoding *encoding = test->param_value;
	struct rig *rig = light_with_format(test, encoding->format);
	unsigned int base = encoding->base;
	const struct reg_sequence writes[] = {
		{ base, 0xa1 }, { base + 1, 0xb2 }, { base + 2, 0xc3 },
	};

	KUNIT_EXPECT_EQ(test, update(rig, writes, ARRAY_SIZE(writes)), 0);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), encoding->writes);
	KUNIT_EXPECT_EQ(test, rig->events[0].address, rig_toy.address);

	/* A read asks the chip, whatever was written. */
	rig->regs[base + 1] = 0x5a;
	KUNIT_EXPECT_EQ(test, read_one(rig, base + 1), 0x5a);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), encoding->read);
}

static void an_init_table_keeps_its_repeats_and_its_delays(struct kunit *test)
{
	struct rig *rig = light_with_format(test, MICRODISPLAY_ADDRESS_PAIRS);

	KUNIT_EXPECT_STREQ(test, rig_wire(rig), TOY_POWER_UP_WIRE);
	KUNIT_EXPECT_GE(test, rig_gap_us(rig, rig_find_write(rig, 0x02, 0x22)), TOY_TABLE_DELAY_US);
}

static void an_update_writes_only_what_the_chip_may_not_hold(struct kunit *test)
{
	static const struct reg_sequence writes[] = { { 0x30, 0 }, { 0x31, 1 }, { 0x32, 0 } };
	static const struct reg_sequence again[] = { { 0x30, 0 }, { 0x31, 2 }, { 0x32, 0 } };
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));

	KUNIT_EXPECT_EQ(test, read_one(rig, 0x32), 0x00);
	KUNIT_EXPECT_EQ(test, update(rig, writes, ARRAY_SIZE(writes)), 0);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "3000 3101");

	KUNIT_EXPECT_EQ(test, update(rig, again, ARRAY_SIZE(again)), 0);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "3102");
}

/* With pairs, since regmap itself forgets a single write that failed. */
static void after_a_failed_write_neither_value_is_trusted(struct kunit *test)
{
	static const struct reg_sequence old = { 0x30, 0x01 }, new = { 0x30, 0x02 };
	struct rig *rig = light_with_format(test, MICRODISPLAY_ADDRESS_PAIRS);

	KUNIT_EXPECT_EQ(test, update(rig, &old, 1), 0);

	rig_fail(rig, BIT(RIG_BUS), 0, 2);
	KUNIT_EXPECT_EQ(test, update(rig, &new, 1), RIG_ERROR);
	KUNIT_EXPECT_EQ(test, update(rig, &new, 1), RIG_ERROR);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "3002!");

	KUNIT_EXPECT_EQ(test, update(rig, &old, 1), 0);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "3001");
}

static void an_update_that_is_too_long_writes_nothing(struct kunit *test)
{
	static const struct reg_sequence writes[MICRODISPLAY_MAX_UPDATE + 1];
	struct rig *rig = rig_light(test, RIG_BOARD(rig_toy));

	KUNIT_EXPECT_EQ(test, update(rig, writes, ARRAY_SIZE(writes)), -E2BIG);
	KUNIT_EXPECT_STREQ(test, rig_wire(rig), "");
}

static struct kunit_case registers_cases[] = {
	KUNIT_CASE_PARAM(encodes_registers, encodings_gen_params),
	KUNIT_CASE(an_init_table_keeps_its_repeats_and_its_delays),
	KUNIT_CASE(an_update_writes_only_what_the_chip_may_not_hold),
	KUNIT_CASE(after_a_failed_write_neither_value_is_trusted),
	KUNIT_CASE(an_update_that_is_too_long_writes_nothing),
	{ }
};

static struct kunit_suite registers_suite = {
	.name = "microdisplay_registers",
	.test_cases = registers_cases,
};

kunit_test_suite(registers_suite);
