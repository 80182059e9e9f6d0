// SPDX-License-Identifier: GPL-2.0-only
/* The check of an init table's file, against the layout in Documentation/tables.rst. */

#include <linux/crc32.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "../../drivers/core/table-format.h"
#include "rig.h"

#define STORE(reg, value)	(1U | (reg) << 8 | (u32)(value) << 24)
#define PAUSE(us)		(2U | (u32)(us) << 8)
#define HEADER			32
#define FUZZ_ROUNDS		3000
#define FUZZ_RECORDS		12

struct table {
	struct kunit *test;
	const struct microdisplay_desc *desc;
	struct microdisplay_table_check check;
	size_t size;
	u8 bytes[SZ_64K + 4];
};

static struct table *table_for(struct kunit *test, const struct rig_part *part)
{
	struct table *table = kunit_kzalloc(test, sizeof(*table), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, table);
	table->test = test;
	table->desc = rig_bind(test, RIG_BOARD(*part))->md->desc;

	return table;
}

static void append(struct table *table, u32 word)
{
	__le32 little = cpu_to_le32(word);

	memcpy(table->bytes + table->size, &little, sizeof(little));
	table->size += sizeof(little);
}

static void begin(struct table *table, unsigned int count)
{
	memset(table->bytes, 0, HEADER);
	memcpy(table->bytes, "MDIT", 4);
	table->size = 4;
	append(table, 1 | count << 16);
	strscpy((char *)table->bytes + 8, table->desc->name, 24);
	table->size = HEADER;
}

static void seal(struct table *table)
{
	append(table, ~crc32_le(~0U, table->bytes, table->size));
}

static void reseal(struct table *table)
{
	table->size -= 4;
	seal(table);
}

static void build(struct table *table, const u32 *records, unsigned int count)
{
	begin(table, count);
	while (count--)
		append(table, *records++);
	seal(table);
}

#define BUILD(table, ...) do {						\
	const u32 records[] = { __VA_ARGS__ };				\
	build(table, records, ARRAY_SIZE(records));			\
} while (0)

/* The reason, or "". The check gets no spare byte, so KASAN sees any overrun. */
static const char *verdict(struct table *table)
{
	u8 *exact = kmemdup(table->bytes, table->size, GFP_KERNEL);
	int ret;

	KUNIT_ASSERT_NOT_NULL(table->test, exact);
	table->check = (struct microdisplay_table_check) {
		table->desc->name, table->desc->table_limits
	};
	ret = microdisplay_table_check_file(&table->check, exact, table->size);
	kfree(exact);
	KUNIT_ASSERT_EQ(table->test, ret, *table->check.reason ? -EINVAL : 0);

	return table->check.reason;
}

static void expect_reason(struct table *table, const char *words)
{
	KUNIT_EXPECT_NOT_NULL_MSG(table->test, strstr(verdict(table), words),
				  "\"%s\" lacks \"%s\"", table->check.reason, words);
}

static void table_is_refused_with_any_bit_flipped_or_any_other_length(struct kunit *test)
{
	struct table *table = table_for(test, &rig_fm03131a);
	size_t size, bit;

	BUILD(table, STORE(0x19, 0x80), PAUSE(1000), STORE(0x05, 0x02));
	KUNIT_ASSERT_STREQ(test, verdict(table), "");
	size = table->size;

	for (bit = 0; bit < size * 8; bit++) {
		table->bytes[bit / 8] ^= BIT(bit % 8);
		expect_reason(table, bit / 16 == 2 ? "format version" : "damaged");
		table->bytes[bit / 8] ^= BIT(bit % 8);
	}

	for (table->size = 0; table->size < size + 9; table->size++)
		if (table->size != size)
			expect_reason(table, "damaged");
}

static void table_is_refused_for_its_header_despite_a_good_checksum(struct kunit *test)
{
	static const struct {
		unsigned int at, length;
		u8 value;
		const char *reason;
	} changes[] = {
		{ 4, 1, 2, "format version 2" },
		{ 4, 1, 0, "format version 0" },
		{ 15, 1, 'b', "another part: fm03131b, not fm03131a" },
		{ 8, 24, 'x', "names no part" },
		{ 8, 24, 0, "names no part" },
		{ 9, 1, '\n', "names no part" },
		{ 30, 1, 'x', "names no part" },
		{ HEADER, 1, 3, "record 1 is of unknown kind 3" },
		{ HEADER, 1, 2, "more than 5 s" },
	};
	struct table *table = table_for(test, &rig_fm03131a);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(changes); i++) {
		BUILD(table, STORE(0x19, 0x80));
		memset(table->bytes + changes[i].at, changes[i].value, changes[i].length);
		reseal(table);
		expect_reason(table, changes[i].reason);
	}
}

static void table_may_have_64_kib_and_5_s_of_delays_and_no_more(struct kunit *test)
{
	struct table *table = table_for(test, &rig_fm03131a);
	unsigned int count, i;

	BUILD(table, PAUSE(4999999), STORE(0x19, 0x80), PAUSE(1));
	KUNIT_EXPECT_STREQ(test, verdict(table), "");
	BUILD(table, PAUSE(4999999), STORE(0x19, 0x80), PAUSE(2));
	expect_reason(table, "more than 5 s");
	BUILD(table, PAUSE(1));
	expect_reason(table, "no write");

	for (count = 16375; count <= 16376; count++) {
		begin(table, count);
		for (i = 0; i < count; i++)
			append(table, STORE(0x19, 0x80));
		seal(table);
		if (table->size == SZ_64K)
			KUNIT_EXPECT_STREQ(test, verdict(table), "");
		else
			expect_reason(table, "64 KiB");
	}
}

/* Section 9, and the sibling's datasheet. */
static bool fm03131a_allows(unsigned int reg, u8 value, bool *open)
{
	switch (reg) {
	case 0x00: return false;
	case 0x01: return (value >> 4 & 7) <= 4 && (value >> 2 & 3) != 2 && (value & 3) != 2;
	case 0x0a: return value == 0x4a;
	case 0x0b: return value == 0x5a;
	case 0x15: return value == 0x44;
	case 0x19: return value >= 100;
	case 0x1a: return value == 0x1d;
	case 0x1b: return value == 0x74;
	case 0x1c: return value == 0xff;
	case 0x1d: return false;
	case 0x4a: return value % 8 != 7;
	default: return reg < 0x100;
	}
}

/* Section 10 */
static bool fm04122a_allows(unsigned int reg, u8 value, bool *open)
{
	switch (reg) {
	case 0xd9: return value == 0xe1;
	case 0xda: return value == 0xc8;
	case 0xe3 ... 0xe5: return value <= 0x7f;
	default: return reg >= 0x02 && reg <= 0xfb;
	}
}

/* Tables 9, 13 and 14, and section 4.10 */
static bool gz065pkc01_allows(unsigned int reg, u8 value, bool *open)
{
	if (reg == 0x3000)
		*open = value == 0x4b || (*open && value != 0x7b);

	switch (reg) {
	case 0x0200: return value % 32 <= 5;
	case 0x0600 ... 0x0603: return *open;
	case 0x3003: return false;
	case 0x7402: return value == 0x09 || value == 0x0d;
	default: return reg / 256 <= 0x9f && reg % 256 <= 3;
	}
}

static const struct part {
	const char *name;
	const struct rig_part *rig;
	bool (*allows)(unsigned int reg, u8 value, bool *open);
	/* Those with a rule, and their neighbours. */
	u16 registers[16];
} parts[] = {
	{ "FM03131A", &rig_fm03131a, fm03131a_allows,
	  { 0x00, 0x01, 0x02, 0x0a, 0x0b, 0x15, 0x18, 0x19, 0x1a, 0x1b, 0x1c, 0x1d, 0x1e, 0x4a,
	    0xff, 0x119 } },
	{ "FM04122A", &rig_fm04122a, fm04122a_allows,
	  { 0x00, 0x01, 0x02, 0x57, 0xd8, 0xd9, 0xda, 0xdb, 0xe2, 0xe3, 0xe4, 0xe5, 0xe6, 0xfb,
	    0xfc, 0x1e3 } },
	{ "GZ065PKC01", &rig_gz065pkc01, gz065pkc01_allows,
	  { 0x0001, 0x0004, 0x0200, 0x0201, 0x0600, 0x0603, 0x0800, 0x3000, 0x3002, 0x3003, 0x6c00,
	    0x7401, 0x7402, 0x7403, 0x9f03, 0xa000 } },
};

KUNIT_ARRAY_PARAM_DESC(parts, parts, name);

/* Whether a file may be used, by the manual and the datasheet. */
static bool is_good(const struct table *table, const struct part *part)
{
	const u8 *bytes = table->bytes, *record;
	unsigned int writes = 0;
	char name[24] = "";
	bool open = false;
	u64 delay_us = 0;

	strscpy(name, table->desc->name, sizeof(name));
	/* The CRC of any message with its own CRC after it is this one. */
	if (table->size != HEADER + 4 * (bytes[6] + 256 * bytes[7]) + 4 ||
	    ~crc32_le(~0U, bytes, table->size) != 0x2144df1c ||
	    memcmp(bytes, "MDIT\1", 6) || memcmp(bytes + 8, name, sizeof(name)))
		return false;

	for (record = bytes + HEADER; record < bytes + table->size - 4; record += 4) {
		unsigned int low = record[1] + 256 * record[2];

		if (record[0] == 2)
			delay_us += low + 65536 * record[3];
		else if (record[0] == 1 && part->allows(low, record[3], &open))
			writes++;
		else
			return false;
	}

	return writes && !open && delay_us <= 5 * USEC_PER_SEC;
}

static void table_keeps_to_the_limits_for_every_value(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct table *table = table_for(test, part->rig);
	unsigned int i, value;

	for (i = 0; i < ARRAY_SIZE(part->registers); i++) {
		for (value = 0; value <= U8_MAX; value++) {
			BUILD(table, STORE(part->registers[i], value));
			KUNIT_ASSERT_EQ_MSG(test, !*verdict(table), is_good(table, part),
					    "%02XH = %02XH: %s", part->registers[i], value,
					    table->check.reason);
		}
	}
}

static u32 random_record(struct rnd_state *random, const struct part *part)
{
	static const u8 edges[] = { 0x09, 0x0d, 0x4b, 0x63, 0x64, 0x7b, 0x7f, 0x80, 0xc8, 0xe1 };
	unsigned int reg = part->registers[rig_random(random, 0, ARRAY_SIZE(part->registers) - 1)];

	switch (rig_random(random, 0, 5)) {
	case 0:
		return PAUSE(rig_random(random, 0, 3000000));
	case 1:
		return STORE(reg, rig_random(random, 0, U8_MAX));
	default:
		return STORE(reg, edges[rig_random(random, 0, ARRAY_SIZE(edges) - 1)]);
	}
}

/* Mostly with a good checksum, or little would get past that. */
static void mutate(struct table *table, struct rnd_state *random)
{
	int changes = rig_random(random, 0, 2);

	while (changes--) {
		size_t at = rig_random(random, 0, table->size);

		if (!rig_random(random, 0, 5))
			table->size = rig_random(random, 0, table->size + 8);
		else if (rig_random(random, 0, 1))
			table->bytes[at] ^= BIT(rig_random(random, 0, 7));
		else
			table->bytes[at] = rig_random(random, 0, U8_MAX);
	}

	if (table->size >= 4 && rig_random(random, 0, 7))
		reseal(table);
}

static void table_check_agrees_with_the_manual_on_random_files(struct kunit *test)
{
	const struct part *part = test->param_value;
	struct table *table = table_for(test, part->rig);
	unsigned int round, count, passed = 0;
	struct rnd_state random;

	rig_seed(&random);
	for (round = 0; round < FUZZ_ROUNDS; round++) {
		count = rig_random(&random, 0, rig_random(&random, 1, FUZZ_RECORDS));
		begin(table, count);
		while (count--)
			append(table, random_record(&random, part));
		seal(table);
		mutate(table, &random);

		KUNIT_ASSERT_EQ_MSG(test, !*verdict(table), is_good(table, part),
				    "round %u: \"%s\" for %*ph", round, table->check.reason,
				    (int)table->size, table->bytes);
		passed += !*table->check.reason;
	}

	KUNIT_EXPECT_GT_MSG(test, passed, FUZZ_ROUNDS / 50, "too few good files to prove much");
}

static void table_is_refused_at_probe_by_a_part_without_limits(struct kunit *test)
{
	struct rig *rig = rig_plug(test, RIG_BOARD(rig_toy, .panel = {
		{ "firmware-name", .string = "toy.bin" } }));

	KUNIT_EXPECT_NULL(test, rig->md);
}

static struct kunit_case table_cases[] = {
	KUNIT_CASE(table_is_refused_with_any_bit_flipped_or_any_other_length),
	KUNIT_CASE(table_is_refused_for_its_header_despite_a_good_checksum),
	KUNIT_CASE(table_may_have_64_kib_and_5_s_of_delays_and_no_more),
	KUNIT_CASE_PARAM(table_keeps_to_the_limits_for_every_value, parts_gen_params),
	KUNIT_CASE_PARAM(table_check_agrees_with_the_manual_on_random_files, parts_gen_params),
	KUNIT_CASE(table_is_refused_at_probe_by_a_part_without_limits),
	{ }
};

static struct kunit_suite table_suite = {
	.name = "microdisplay_table",
	.test_cases = table_cases,
};

kunit_test_suite(table_suite);
