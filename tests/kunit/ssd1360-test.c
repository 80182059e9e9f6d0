// SPDX-License-Identifier: GPL-2.0-only
/* The commands that the SSD1360 driver sends, against sections 4.1 and 4.3. */

#include <kunit/test.h>
#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "../../drivers/auxdisplay/ssd1360.h"

#define INIT_WORDS	"78 78 38 38 38 08|" \
			"3c 71 =00 72 =04 79 81 70 d5 80 d9 22 da 10 db 00 dc 01 78 38 06|01|02|"

struct bench {
	struct ssd1360 chip;
	struct kunit *test;
	/* The bursts in hexadecimal, with "=" before data and "|" after each. */
	char log[1024];
	unsigned int used, bursts;
	int error;
	/* By the commands that address it: CGRAM from 40H, DDRAM from 80H. */
	u8 ram[256];
	u8 address;
};

static int bench_write(struct ssd1360 *chip, const u16 *words, unsigned int count)
{
	struct bench *bench = container_of(chip, struct bench, chip);
	unsigned int i;

	KUNIT_EXPECT_TRUE(bench->test, count >= 1 && count <= SSD1360_MAX_BURST);
	bench->bursts++;

	for (i = 0; i < count; i++) {
		u8 byte = words[i];

		if (words[i] & SSD1360_DATA)
			bench->ram[bench->address++] = byte;
		else if (byte >= 0x40)
			bench->address = byte;

		if (bench->used < sizeof(bench->log) - 1)
			bench->used += scnprintf(bench->log + bench->used,
						 sizeof(bench->log) - bench->used, "%s%02x%c",
						 words[i] & SSD1360_DATA ? "=" : "", byte,
						 i + 1 < count ? ' ' : '|');
	}

	return bench->error;
}

static const struct ssd1360_bus paired_bus = { .write = bench_write, .mixed_cost = 2 };
static const struct ssd1360_bus plain_bus = { .write = bench_write, .mixed_cost = 1 };

static const char *draw(struct bench *bench)
{
	guard(mutex)(&bench->chip.md.lock);

	bench->log[0] = '\0';
	bench->used = 0;
	bench->bursts = 0;
	KUNIT_EXPECT_EQ(bench->test, ssd1360_draw(&bench->chip), bench->error);

	return bench->log;
}

static void expect_sends(struct kunit *test, const char *words)
{
	KUNIT_EXPECT_STREQ(test, draw(test->priv), words);
}

static struct microdisplay_screen *wanted(struct kunit *test)
{
	return &((struct bench *)test->priv)->chip.wanted;
}

static void print(struct kunit *test, int row, int column, const char *string)
{
	memcpy(&wanted(test)->cells[row][column], string, strlen(string));
}

/* A blank FDS20x2 that has had its first draw, which is in the log. */
static int bench_init(struct kunit *test)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);

	if (!bench)
		return -ENOMEM;

	bench->test = test;
	bench->chip = (struct ssd1360) {
		.md.answered = true,
		.bus = &paired_bus,
		.width = 20,
		.height = 2,
		.offset = 4,
		.rom = 1,
		.level = SSD1360_MAX_LEVEL,
		.wanted.on = true,
	};
	mutex_init(&bench->chip.md.lock);
	memset(bench->chip.wanted.cells, ' ', sizeof(bench->chip.wanted.cells));
	test->priv = bench;
	draw(bench);

	return 0;
}

static void expect_fresh_start(struct kunit *test, const char *log, const char *ending)
{
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(log, INIT_WORDS "40 =00 "), "%s", log);
	KUNIT_ASSERT_GT(test, strlen(log), strlen(ending));
	KUNIT_EXPECT_STREQ(test, log + strlen(log) - strlen(ending), ending);
}

static void display_on_comes_after_the_init(struct kunit *test)
{
	struct bench *bench = test->priv;

	expect_fresh_start(test, bench->log, "=00|0c|");
	expect_sends(test, "");
}

static void rows_start_at_04h_and_44h(struct kunit *test)
{
	print(test, 0, 0, "A");
	print(test, 1, 0, "BC");
	expect_sends(test, "84 =41|c4 =42 =43|");
	print(test, 1, 2, "D");
	expect_sends(test, "=44|");

	memset(wanted(test)->cells, ' ', sizeof(wanted(test)->cells));
	expect_sends(test, "01|");
	print(test, 0, 0, "E");
	expect_sends(test, "84 =45|");
}

static void a_gap_is_bridged_where_that_is_cheaper(struct kunit *test)
{
	struct bench *bench = test->priv;

	print(test, 0, 0, "A  B");
	expect_sends(test, "84 =41 =20 =20 =42|");
	print(test, 1, 0, "A    B");
	expect_sends(test, "c4 =41 c9 =42|");

	bench->chip.bus = &plain_bus;
	print(test, 0, 0, "C  D");
	expect_sends(test, "84 =43 87 =44|");
}

static void a_shift_goes_the_short_way(struct kunit *test)
{
	wanted(test)->shift = 2;
	expect_sends(test, "18 18|");
	wanted(test)->shift = 39;
	expect_sends(test, "1c 1c 1c|");
	wanted(test)->shift = 0;
	expect_sends(test, "02|");
}

static void the_cursor_returns_from_the_glyphs(struct kunit *test)
{
	wanted(test)->cursor = true;
	wanted(test)->row = 1;
	wanted(test)->column = 20;
	expect_sends(test, "d7 0e|");
	wanted(test)->glyphs[7 * 8 + 7] = 0x15;
	expect_sends(test, "7f =15|d7|");
}

static void the_ratio_gives_the_lowest_levels(struct kunit *test)
{
	static const struct {
		unsigned int level;
		const char *words;
	} steps[] = {
		{ 1, "3f 79 81 01 78 3b|" }, { 2, "3a|" }, { 3, "39|" }, { 4, "38|" },
		{ 5, "3c 79 81 02 78 38|" }, { 115, "3c 79 81 70 78 38|" },
	};
	struct bench *bench = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		bench->chip.level = steps[i].level;
		expect_sends(test, steps[i].words);
	}
}

static void light_goes_first_and_comes_last(struct kunit *test)
{
	struct bench *bench = test->priv;

	bench->chip.dark = true;
	print(test, 0, 5, "A");
	expect_sends(test, "08|89 =41|");

	bench->chip.dark = false;
	bench->chip.level = 4;
	print(test, 0, 5, "B");
	expect_sends(test, "89 =42|3c 79 81 01 78 38|0c|");
}

static void a_failure_or_a_restart_starts_afresh(struct kunit *test)
{
	struct bench *bench = test->priv;

	print(test, 0, 0, "A");
	print(test, 1, 0, "B");
	bench->error = -ENXIO;
	expect_sends(test, "84 =41|");
	bench->error = 0;
	expect_fresh_start(test, draw(bench), "=00|84 =41|c4 =42|0c|");

	wanted(test)->restarts++;
	expect_fresh_start(test, draw(bench), "=00|84 =41|c4 =42|0c|");
	expect_sends(test, "");
}

static void scatter(struct rnd_state *random, u8 *bytes, unsigned int size, u8 base)
{
	unsigned int odds = 1 + prandom_u32_state(random) % 12;
	unsigned int i;

	for (i = 0; i < size; i++)
		if (!(prandom_u32_state(random) % odds))
			bytes[i] = base + prandom_u32_state(random) % 32;
}

static void any_change_takes_one_burst_a_row(struct kunit *test)
{
	struct microdisplay_screen *screen = wanted(test);
	struct bench *bench = test->priv;
	struct rnd_state random;
	unsigned int round;

	prandom_seed_state(&random, 1360);
	memset(bench->ram + 0x80, ' ', 0x80);

	for (round = 0; round < 100; round++) {
		bench->chip.bus = round % 2 ? &plain_bus : &paired_bus;
		scatter(&random, screen->cells[0], 20, 'A');
		scatter(&random, screen->cells[1], 20, 'A');
		scatter(&random, screen->glyphs, sizeof(screen->glyphs), 0);
		draw(bench);

		KUNIT_ASSERT_LE(test, bench->bursts, 3);
		KUNIT_ASSERT_EQ(test, memcmp(bench->ram + 0x40, screen->glyphs, 64), 0);
		KUNIT_ASSERT_EQ(test, memcmp(bench->ram + 0x84, screen->cells[0], 36), 0);
		KUNIT_ASSERT_EQ(test, memcmp(bench->ram + 0xc4, screen->cells[1], 36), 0);
	}
}

static struct kunit_case ssd1360_cases[] = {
	KUNIT_CASE(display_on_comes_after_the_init),
	KUNIT_CASE(rows_start_at_04h_and_44h),
	KUNIT_CASE(a_gap_is_bridged_where_that_is_cheaper),
	KUNIT_CASE(a_shift_goes_the_short_way),
	KUNIT_CASE(the_cursor_returns_from_the_glyphs),
	KUNIT_CASE(the_ratio_gives_the_lowest_levels),
	KUNIT_CASE(light_goes_first_and_comes_last),
	KUNIT_CASE(a_failure_or_a_restart_starts_afresh),
	KUNIT_CASE(any_change_takes_one_burst_a_row),
	{ }
};

static struct kunit_suite ssd1360_suite = {
	.name = "ssd1360",
	.init = bench_init,
	.test_cases = ssd1360_cases,
};

kunit_test_suite(ssd1360_suite);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("KUnit tests for the SSD1360 driver");
MODULE_LICENSE("GPL");
