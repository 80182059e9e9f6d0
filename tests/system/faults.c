// SPDX-License-Identifier: GPL-2.0-only
/* Chips that answer late or never, and rails that fail. */
#include "lib/system.h"

/* How long each chip may ignore the bus after its reset ends. */
static const int specified_ms[PANELS] = { [FM04122A] = 100, [GZ065PKC01] = 100 };

static void expect_recovery(struct output *output)
{
	kms_off(output);
	fail_transfers(0, 0);
	put_number(chip("deaf_ms"), 0);
	kms_show(output, CARD);
	expect_card(output);
	kms_off(output);
}

static void expect_given_up(const struct panel *panel)
{
	EXPECT_TEXT(get(chip("rails")), panel->rails_off);
	expect_dark();
}

TEST_EACH(cold_boot, "waits for a cold chip, but not for ever", panels)
{
	struct output *output;

	panel_apply(row, "");
	output = kms_open();

	for (int order = 0; order < 2; order++) {
		set_crtc_first(order);
		put_number(chip("deaf_ms"), specified_ms[row - panels] + 30);
		put(chip("events"), "clear");
		kms_show(output, CARD);
		EXPECT(first_event("nack") > 0);
		expect_card(output);
		kms_off(output);
		expect_powered_down(row);

		put_number(chip("deaf_ms"), 1000000);
		put_number(chip("transfers"), 0);
		kms_show(output, CARD);
		expect_given_up(row);
		EXPECT_RANGE(get_number(chip("transfers")), 2, 50);
		EXPECT_HAS(kernel_log(), "no answer from the chip");

		expect_recovery(output);
		expect_powered_down(row);
	}
}

TEST_EACH(failed_prepare, "after a failed power-up the chip is left alone until the next", panels)
{
	struct output *output;

	panel_apply(row, "");
	output = kms_open();

	for (int order = 0; order < 2; order++) {
		set_crtc_first(order);
		fail_transfers(8, FOR_EVER);
		kms_show(output, CARD);
		expect_given_up(row);
		put_number(backlight("brightness"), 100);
		kms_off(output);
		EXPECT_RANGE(last_event("i2c"), 0, last_event("rail vdd 0"));

		expect_recovery(output);
		expect_powered_down(row);
	}
}

TEST_EACH(failed_unprepare, "the rails drop although the bus is dead in power-down", panels)
{
	struct output *output;

	panel_apply(row, "");
	output = kms_open();

	for (int order = 0; order < 2; order++) {
		long transfers;

		set_crtc_first(order);
		put_number(chip("transfers"), 0);
		kms_show(output, CARD);
		transfers = get_number(chip("transfers"));

		fail_transfers(0, FOR_EVER);
		kms_off(output);
		expect_given_up(row);

		fail_transfers(0, 0);
		put_number(chip("transfers"), 0);
		kms_show(output, CARD);
		EXPECT_EQ(get_number(chip("transfers")), transfers);
		expect_card(output);
		kms_off(output);
		expect_powered_down(row);
	}
}

TEST_EACH(failed_rail, "a rail that does not come up unwinds the others", panels)
{
	char *rails = text("%s", row->rails_on), *rest;
	struct output *output;

	panel_apply(row, "");
	output = kms_open();

	while ((rest = strchr(rails, '='))) {
		*rest = '\0';
		context("%s", rails);
		put_number(rail(rails, "fail_enable"), 1);
		kms_show(output, CARD);
		expect_given_up(row);
		EXPECT_HAS(kernel_log(), text("cannot switch on %s", rails));

		expect_recovery(output);
		expect_powered_down(row);
		rails = rest + 1 + strspn(rest + 1, "1 ");
	}
}
