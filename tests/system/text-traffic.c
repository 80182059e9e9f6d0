// SPDX-License-Identifier: GPL-2.0-only
/* The character display: what goes over the bus, and when. */
#include "lib/text.h"

#define I2C	(&text_boards[ON_I2C])

static void expect_traffic(const char *what, const char *input, long transfers, long bytes)
{
	context("%s", what);
	put_number(chip("transfers"), 0);
	put_number(chip("bytes"), 0);
	lcd_show(input);
	sleep_ms(10000);
	EXPECT_EQ(get_number(chip("transfers")), transfers);
	EXPECT_EQ(get_number(chip("bytes")), bytes);
}

/* A transfer of n cells is the I2C address, 80H, a position, 40H and the cells. */
TEST(traffic, "fds20x2: sends only what differs")
{
	text_start(I2C, "");
	expect_traffic("a full screen", FULL, 2, 48);
	expect_traffic("unchanged", HOME FULL, 0, 0);
	expect_traffic("unchanged after a clear", "\f" FULL, 0, 0);
	expect_traffic("one cell", "\fABCDE-GHIJKLMNOPQRST\n" BOTTOM, 1, 5);
	expect_traffic("the next cell", ESC("x6y0;") "-", 1, 3);
	expect_traffic("both ends of a row", "\r<" ESC("x19;") ">", 1, 9);
	EXPECT_TEXT(glass(), "<BCDE--HIJKLMNOPQRS>|" BOTTOM);
	expect_traffic("a shift", ESC("L"), 1, 3);
	expect_traffic("a shift back", ESC("R"), 1, 3);
	expect_traffic("a clear", "\f", 1, 3);

	lcd_show(ESC("C") ESC("x9;"));
	expect_traffic("a full screen with a cursor", HOME FULL, 3, 51);
	expect_traffic("unchanged with a cursor", "\f" FULL, 0, 0);
	expect_traffic("one cell with a cursor", "\fABCDE-GHIJKLMNOPQRST\n" BOTTOM, 2, 8);
}

/* A position and a byte a cell; without D/C, two bytes each after a start byte. */
TEST(other_buses, "fds20x2: sends only what differs on the other buses")
{
	static const struct {
		int board, full[2], one[2];
	} cases[] = {
		{ ON_SPI, { 4, 42 }, { 2, 2 } },
		{ ON_SPI_3WIRE, { 4, 88 }, { 2, 6 } },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		text_start(&text_boards[cases[i].board], "");
		expect_traffic("a full screen", FULL, cases[i].full[0], cases[i].full[1]);
		expect_traffic("unchanged", "\f" FULL, 0, 0);
		expect_traffic("one cell", "\fABCDE-GHIJKLMNOPQRST\n" BOTTOM,
			       cases[i].one[0], cases[i].one[1]);
		board_remove();
	}
}

TEST(no_flicker, "fds20x2: a clear and the same text never flicker")
{
	text_start(I2C, "");
	lcd_show(FULL);
	put_number(chip("flicker"), 0);
	put_number(chip("transfers"), 0);

	/* In two writes, and at every phase of a flush that is on its way. */
	for (int ms = 0; ms < 12; ms++) {
		lcd_put(HOME FULL);
		sleep_ms(ms);
		lcd_put("\f");
		sleep_ms(3);
		lcd_show(FULL);
	}

	/* And with the screen blank for most of the time. */
	for (int i = 0; i < 40; i++) {
		lcd_put("\f\f");
		sleep_ms(2);
		lcd_put(FULL);
	}

	sleep_ms(FLUSH_MS);
	EXPECT_EQ(get_number(chip("flicker")), 0);
	EXPECT_EQ(get_number(chip("transfers")), 0);
}

TEST(endless, "fds20x2: an endless writer cannot starve the glass")
{
	static const char *const starts[] = { HOME, "\f" };

	text_start(I2C, "");

	for (int i = 0; i < COUNT(starts); i++) {
		for (int round = 0; round < 3; round++) {
			const char *word = text("round %d.%d", i, round);
			long end = now_us() + FLUSH_MS * 1000;

			context("%s", word);
			do {
				lcd_put(text("%s%s", starts[i], word));
				sleep_ms(1);
			} while (now_us() < end);
			EXPECT_TEXT(glass(), text("%s|", word));
		}
	}
}

static const struct adapter {
	const char *name, *property;
	int transfers;
} adapters[] = {
	/* A row is its position, and then 7 + 7 + 6 cells. */
	{ "fds20x2, 8 bytes a write", "microdisplay,max-write-length = <8>", 8 },
	{ "fds20x2, SMBus blocks", "microdisplay,smbus-only", 2 },
	{ "fds20x2, SMBus bytes", "microdisplay,smbus-byte-only", 42 },
};

TEST_EACH(limited, "works on a limited adapter", adapters)
{
	text_start(I2C, text("&i2c0 { %s; };", row->property));
	put_number(chip("transfers"), 0);
	lcd_show(FULL);
	EXPECT_TEXT(glass(), TOP "|" BOTTOM);
	EXPECT_EQ(get_number(chip("transfers")), row->transfers);

	lcd_show(ESC("G70102030405060708;") HOME "<" ESC("x19;") ">");
	EXPECT_TEXT(glass(), "<BCDEFGHIJKLMNOPQRS>|" BOTTOM);
	EXPECT_HAS(get(chip("cgram")), "\n0102030405060708");
	put_number(backlight("brightness"), 3 + 0x40);
	EXPECT_TEXT(chip_state("contrast"), "64");
}
