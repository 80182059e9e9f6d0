// SPDX-License-Identifier: GPL-2.0-only
/* What the model shows a host that makes no mistake. */

#include <linux/module.h>

#include "host.h"

/* Five idle states and eight awaited parameters. */
#define SCRAMBLE_STATES	13

static const struct host_wiring wirings[] = {
	{ "I2C", HOST_I2C },
	{ "I2C without VCC", HOST_I2C, .fixed_vcc = true },
	{ "SPI with D/C", HOST_SPI_DC },
	{ "SPI without D/C", HOST_SPI_FRAMED },
	{ "6800", HOST_6800 },
	{ "6800 on four wires", HOST_6800, .four_wires = true },
	{ "8080", HOST_8080 },
	{ "8080 on four wires", HOST_8080, .four_wires = true },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void expect_row(struct kunit *test, struct host *host, unsigned int row, const char *text)
{
	char shown[SSD_COLUMNS + 1] = "", wanted[SSD_COLUMNS + 1];

	memcpy(shown, host->ssd.glass.cell[row], SSD_COLUMNS);
	snprintf(wanted, sizeof(wanted), "%-20s", text);
	KUNIT_EXPECT_STREQ(test, shown, wanted);
}

static void expect_no_violation(struct kunit *test, struct host *host)
{
	unsigned int i;

	for (i = 0; i < SSD_RULES; i++)
		KUNIT_EXPECT_EQ_MSG(test, host->chip.fired[i], 0, "%s", sim_ssd1360.rules[i]);
}

static struct host *lit_host(struct kunit *test)
{
	struct host *host = host_create(test, test->param_value ?: wirings);

	host_power_up(host);

	return host;
}

static void expect_text_arrives(struct kunit *test, struct host *host)
{
	host_print(host, 0x04, "Twenty cells, no gap");
	host_print(host, 0x44, "~ Second row");
	expect_row(test, host, 0, "Twenty cells, no gap");
	expect_row(test, host, 1, "~ Second row");
	KUNIT_EXPECT_EQ(test, sim_ssd1360.luminance(&host->chip), 150000);
}

static void two_power_cycles_show_text(struct kunit *test)
{
	struct host *host = host_create(test, test->param_value);
	unsigned int cycle;

	for (cycle = 0; cycle < 2; cycle++) {
		host_power_up(host);
		expect_row(test, host, 0, "");
		expect_text_arrives(test, host);
		host_power_down(host);
		expect_row(test, host, 0, "");
		KUNIT_EXPECT_EQ(test, sim_ssd1360.luminance(&host->chip), 0);
	}

	expect_no_violation(test, host);
}

static void every_scramble_can_be_undone(struct kunit *test)
{
	struct host *host = lit_host(test);
	const struct ssd_registers *reg = &host->ssd.reg;
	unsigned long sets = 0, awaited = 0;
	unsigned int turn, halves = 0;
	struct ssd_glass previous = { };

	for (turn = 0; turn < 2 * SCRAMBLE_STATES; turn++) {
		sim_ssd1360.scramble(&host->chip);
		KUNIT_EXPECT_MEMNEQ(test, host->ssd.glass.cell, previous.cell,
				    sizeof(previous.cell));
		KUNIT_EXPECT_TRUE(test, reg->shift && reg->in_cgram);
		previous = host->ssd.glass;
		sets |= BIT(reg->set);
		awaited |= BIT(reg->awaited);
		halves += host->ssd.halves.second;

		host_recover(host);
		host_configure(host);
		host_commands(host, 0x0c);
		expect_text_arrives(test, host);
	}

	KUNIT_EXPECT_EQ(test, hweight_long(sets), 3);
	KUNIT_EXPECT_EQ(test, hweight_long(awaited), 8 + 1);
	KUNIT_EXPECT_EQ(test, halves, host->chip.pin_fixed[SSD_DB7] ? 0 : 2);
	expect_no_violation(test, host);
}

static void home_is_off_the_glass(struct kunit *test)
{
	struct host *host = lit_host(test);

	host_send(host, true, "0123456", 7);
	expect_row(test, host, 0, "456");

	host_commands(host, 0x1c);
	expect_row(test, host, 0, "3456");
	host_commands(host, 0x18, 0x18);
	expect_row(test, host, 0, "56");
	expect_no_violation(test, host);
}

static void one_i2c_transfer_carries_position_and_text(struct kunit *test)
{
	struct host *host = lit_host(test);

	KUNIT_EXPECT_EQ(test, host_i2c(host, HOST_BYTES(0x80, 0xc5, 0x40, 'o', 'k'), 5), 0);
	expect_row(test, host, 1, " ok");
	expect_no_violation(test, host);
}

static void a_chip_in_reset_does_not_answer(struct kunit *test)
{
	struct host *host = lit_host(test);

	host_pin(host, SSD_RESET, false);
	KUNIT_EXPECT_EQ(test, host_i2c(host, HOST_BYTES(0x00, 0x0c), 2), -ENXIO);
	KUNIT_EXPECT_EQ(test, sim_ssd1360.luminance(&host->chip), 0);
}

static void a_failed_display_off_excuses_the_power_down(struct kunit *test)
{
	struct host *host = lit_host(test);

	host->chip.failed_at = host->chip.now;
	host_rail(host, SSD_VCC, false);
	host_wait(host, 100 * NSEC_PER_MSEC);
	host_rail(host, SSD_VDD, false);
	expect_no_violation(test, host);
}

static void a_clear_flickers_and_an_overwrite_does_not(struct kunit *test)
{
	struct host *host = lit_host(test);

	host_print(host, 0x04, "old");
	host_print(host, 0x04, "new");
	KUNIT_EXPECT_EQ(test, host->ssd.glass.flicker, 0);
	KUNIT_EXPECT_EQ(test, host->ssd.glass.changed, host->chip.now);

	host_commands(host, 0x01);
	KUNIT_EXPECT_EQ(test, host->ssd.glass.flicker, 1);
}

static void the_ratio_dims(struct kunit *test)
{
	struct host *host = lit_host(test);

	host_commands(host, 0x3b);
	KUNIT_EXPECT_EQ(test, sim_ssd1360.luminance(&host->chip), 150000 / 4);
}

static void a_user_glyph_reaches_the_picture(struct kunit *test)
{
	u8 *rgb = kunit_kzalloc(test, 3 * SSD_PICTURE_WIDTH, GFP_KERNEL);
	struct host *host = lit_host(test);
	unsigned int dot;

	KUNIT_ASSERT_NOT_NULL(test, rgb);

	host_commands(host, 0x40 | 8);
	host_data(host, 0x19);
	host_print(host, 0x04, "\1");

	sim_ssd1360.render_row(&host->chip, SSD_MARGIN_DOTS * SSD_DOT_PIXELS, rgb);
	for (dot = 0; dot < 5; dot++)
		KUNIT_EXPECT_EQ(test, !!rgb[3 * (SSD_MARGIN_DOTS + dot) * SSD_DOT_PIXELS],
				"##..#"[dot] == '#');
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE_PARAM(two_power_cycles_show_text, wiring_gen_params),
	KUNIT_CASE_PARAM(every_scramble_can_be_undone, wiring_gen_params),
	KUNIT_CASE(home_is_off_the_glass),
	KUNIT_CASE(one_i2c_transfer_carries_position_and_text),
	KUNIT_CASE(a_chip_in_reset_does_not_answer),
	KUNIT_CASE(a_failed_display_off_excuses_the_power_down),
	KUNIT_CASE(a_clear_flickers_and_an_overwrite_does_not),
	KUNIT_CASE(the_ratio_dims),
	KUNIT_CASE(a_user_glyph_reaches_the_picture),
	{ }
};

static struct kunit_suite text_suite = {
	.name = "ssd1360-model-text",
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Tests of the SSD1360 model and its buses");
MODULE_LICENSE("GPL");
