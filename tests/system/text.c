// SPDX-License-Identifier: GPL-2.0-only
/* The character display: text, escapes, brightness and its device tree node. */
#include "lib/text.h"

#define I2C	(&text_boards[ON_I2C])
#define HEART	"000a1f1f0e040000"

/* Each follows on the one before. */
static const struct step {
	const char *name, *input, *glass, *cursor;
} steps[] = {
	{ "text", "Hello", "Hello|", "none" },
	{ "cursor on", ESC("C"), "Hello|", "5,0" },
	{ "newline", "\nworld", "Hello|world", "5,1" },
	{ "backspace", "\b\b", "Hello|wor", "3,1" },
	{ "tab", "\tX", "Hello|wor X", "5,1" },
	{ "return", "\rW", "Hello|Wor X", "1,1" },
	{ "newline erases, and wraps", "\nJ", "Jello|W", "1,0" },
	{ "no wrap at the edge", "\f" TOP "uvw", TOP "|", "19,0" },
	{ "backspace at the edge", "\b", "ABCDEFGHIJKLMNOPQRS|", "19,0" },
	{ "the last cell again", "T\n" BOTTOM, TOP "|" BOTTOM, "19,1" },
	{ "position", ESC("x17y0;") "*", "ABCDEFGHIJKLMNOPQ*ST|" BOTTOM, "18,0" },
	{ "erase", ESC("x3;") ESC("k"), "ABC|" BOTTOM, "3,0" },
	{ "text after an erase", "d" ESC("y1;") ESC("k") "E", "ABCd|abcdE", "5,1" },
	{ "cursor left", ESC("l") ESC("l") "-", "ABCd|abc-E", "4,1" },
	{ "cursor right", ESC("r") ESC("r") "+", "ABCd|abc-E +", "7,1" },
	{ "home", HOME "1", "1BCd|abc-E +", "1,0" },
	{ "backspace in column 0", HOME ESC("l") "\b", " BCd|abc-E +", "0,0" },
	{ "display right", "A" ESC("R") ESC("R"), "  ABCd|  abc-E +", "3,0" },
	{ "display left", ESC("L") ESC("L") ESC("L"), "BCd|bc-E +", "0,0" },
	{ "text while shifted", "b", "bCd|bc-E +", "1,0" },
	{ "home undoes a shift", HOME, "AbCd|abc-E +", "0,0" },
	{ "display off", ESC("d") "a", "|", "none" },
	{ "display on", ESC("D"), "abCd|abc-E +", "1,0" },
	{ "a shift before a clear", ESC("R"), " abCd| abc-E +", "2,0" },
	{ "form feed", "\f", "|", "0,0" },
	{ "text after a clear", "x", "x|", "1,0" },
	{ "the other clear", "\033[2J", "|", "0,0" },
	{ "font and lines", ESC("F") ESC("n") "1\n2" ESC("f") ESC("N") ESC("F"), "1|2", "1,1" },
	{ "backlight", ESC("+") ESC("*") ESC("-"), "1|2", "1,1" },
	{ "a column far off", ESC("x99;") "lost", "1|2", "19,1" },
	{ "a row far off", ESC("x0y4000000000;") "lost", "1|2", "none" },
	{ "a newline from there", "\n3", "3|2", "1,0" },
	{ "column 2^32", ESC("x4294967296;") "lost", "3|2", "19,0" },
	{ "erase from a negative column", ESC("x2147483648;") ESC("k"), "3|2", "19,0" },
	{ "cursor off", ESC("c"), "3|2", "none" },
	{ "blink on", ESC("x1;") ESC("B"), "3|2", "1,0" },
	{ "blink off", ESC("b"), "3|2", "none" },
};

TEST_EACH(escapes, "shows text, and obeys every escape", text_boards)
{
	text_start(row, "");

	for (int i = 0; i < COUNT(steps); i++) {
		context("%s", steps[i].name);
		lcd_show(steps[i].input);
		EXPECT_TEXT(glass(), steps[i].glass);
		EXPECT_TEXT(cursor(), steps[i].cursor);
	}

	context("re-initialise");
	lcd_put(ESC("R") ESC("d") ESC("I") "new");
	sleep_ms(REPAIR_MS);
	EXPECT_TEXT(glass(), "new|");
	EXPECT_TEXT(cursor(), "3,0");

	context("underline and block");
	lcd_show(ESC("b"));
	EXPECT_HAS(get(chip("state")), "cursor=1\nblink=0");
	lcd_show(ESC("c") ESC("B"));
	EXPECT_HAS(get(chip("state")), "cursor=0\nblink=1");

	context("after charlcd's flash of the backlight");
	lcd_show(ESC("F") ESC("*"));
	sleep_ms(5000);
	EXPECT_TEXT(glass(), "new|");
	EXPECT_TEXT(chip_state("instruction_set"), "fundamental");
	EXPECT_EQ(luminance(), 150000);
}

TEST(glyphs, "fds20x2: takes eight glyphs, and ignores malformed ones")
{
	char *all = "";

	text_start(I2C, "");
	for (int i = 0; i < 8; i++) {
		char *dots = text("%02x1f0a15%02x0011%02x", i, 31 - i, i + 8);

		lcd_put(text(ESC("G%d%s;"), i, dots));
		all = text("%s%s%s", all, i ? "\n" : "", dots);
	}
	lcd_write("a\0\1\7b", 5);
	sleep_ms(FLUSH_MS);
	EXPECT_TEXT(get(chip("cgram")), all);
	EXPECT_TEXT(glass(), "a@\1\7b|");

	lcd_show(ESC("G8" HEART ";") ESC("G/" HEART ";") ESC("G;") ESC("G0123;") ESC("G001zz;")
		 ESC("G0" HEART "00;") "c");
	EXPECT_TEXT(get(chip("cgram")), all);
	EXPECT_TEXT(glass(), "a@\1\7bc|");

	/* Fewer rows leave the others; only five dots count. */
	lcd_show(ESC("C") ESC("G0FF04;"));
	memcpy(all, "1f04", 4);
	EXPECT_TEXT(get(chip("cgram")), all);
	EXPECT_TEXT(cursor(), "6,0");
}

TEST(levels, "fds20x2: each backlight level is brighter, up to the rated luminance")
{
	long below = 0, max;
	const char *level;

	text_start(I2C, "");
	lcd_show("lit");
	level = backlight("brightness");
	max = get_number(backlight("max_brightness"));
	EXPECT_EQ(get_number(level), max);
	EXPECT_TEXT(get(backlight("scale")), "linear");

	for (long i = 1; i <= max; i += i < 6 || i > max - 10 ? 1 : 9) {
		context("level %ld", i);
		put_number(level, i);
		EXPECT_RANGE(luminance(), below + 1, 150000);
		below = luminance();
	}
	EXPECT_EQ(below, 150000);

	put_number(level, 1);
	EXPECT_TEXT(chip_state("brightness_ratio"), "25");
	EXPECT_TEXT(chip_state("instruction_set"), "fundamental");
	EXPECT_EQ(try_put(level, text("%ld", max + 1)), -EINVAL);

	context("dark");
	put_number(level, 0);
	lcd_show(ESC("d") ESC("D") " again");
	EXPECT_EQ(luminance(), 0);
	put_number(level, max);
	EXPECT_TEXT(glass(), "lit again|");
	put(backlight("bl_power"), "4");
	EXPECT_EQ(luminance(), 0);
	put(backlight("bl_power"), "0");
	EXPECT_EQ(luminance(), 150000);

	context("switched off by an escape");
	lcd_show(ESC("d"));
	put_number(level, 50);
	EXPECT_EQ(luminance(), 0);
}

TEST(node, "fds20x2: takes its size, font, level and name from the device tree")
{
	text_start(I2C, "");
	EXPECT_TEXT(chip_state("rom"), "B");
	board_remove();

	text_start(I2C, "&chip { i2c-address = <0x3d>; }; &panel { reg = <0x3d>;"
		   "display-width-chars = <16>; display-height-chars = <1>;"
		   "solomon,col-offset = <6>; solomon,font-rom = \"c\";"
		   "default-brightness = <2>; label = \"status\"; };");
	lcd_show("gone\n" TOP);
	EXPECT_TEXT(glass(), "  ABCDEFGHIJKLMNOP|");
	EXPECT_TEXT(chip_state("rom"), "C");
	EXPECT_TEXT(chip_state("brightness_ratio"), "50");
	EXPECT_EQ(get_number("/sys/class/backlight/status/brightness"), 2);
}

TEST(bad_nodes, "fds20x2: refuses a bad node, says why, and leaves it off")
{
	static const struct {
		int board;
		const char *changes, *message;
	} cases[] = {
		{ ON_I2C, "&panel { reg = <0x3e>; };", "reg is 0x3e; allowed: 0x3c, 0x3d" },
		{ ON_I2C, "&panel { display-height-chars = <4>; };", "is 4; allowed: 1 to 2" },
		{ ON_I2C, "&panel { display-width-chars = <37>; };", "is 41; allowed: up to 40" },
		{ ON_I2C, "&panel { solomon,font-rom = \"d\"; };", "is \"d\"; allowed: a, b, c" },
		{ ON_I2C, "&i2c0 { microdisplay,max-write-length = <1>; };", "longest write is 1" },
		{ ON_6800, "&panel { data-gpios = <&gpio 8 0>; };", "has 1 lines; allowed: 8" },
		{ ON_8080, "&panel { /delete-property/ wr-gpios; };", "cannot get wr-gpios" },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		context("%s", cases[i].changes);
		text_apply(&text_boards[cases[i].board], cases[i].changes);
		sleep_ms(POWER_UP_MS);
		EXPECT(!device_bound());
		EXPECT_HAS(kernel_log(), cases[i].message);
		EXPECT_EQ(first_event("rail vdd 1"), -1);
		board_remove();
	}
}

TEST(second, "fds20x2: a second display is refused, and can take over later")
{
	const char *first = "/sys/bus/i2c/devices/0-003c", *other = "/sys/bus/i2c/devices/1-003d";

	text_start(I2C, "&soc { other { compatible = \"microdisplay,sim-ssd1360\";"
		   "i2c-bus = <&i2c1>; i2c-address = <0x3d>; vdd-rail = <&vdd>; }; };"
		   "&i2c1 { #address-cells = <1>; #size-cells = <0>;"
		   "display@3d { compatible = \"solomon,ssd1360\"; reg = <0x3d>;"
		   "vdd-supply = <&vdd>; }; };");
	EXPECT_HAS(kernel_log(), "0-003c has /dev/lcd; allowed: one character display");
	EXPECT(!exists(text("%s/driver", other)));
	lcd_show("one");
	EXPECT_TEXT(glass(), "one|");
	EXPECT_EQ(get_number(SIM "/other/transfers"), 0);

	unbind(first);
	rebind(other);
	board_select("other", other);
	EXPECT_TEXT(glass(), "one|");
}

TEST(tied_lines, "fds20x2-8080: works with CS# and RD# tied")
{
	text_start(&text_boards[ON_8080],
		   "&chip { /delete-property/ cs-pin; /delete-property/ rd-pin; };"
		   "&panel { /delete-property/ cs-gpios; /delete-property/ rd-gpios; };");
	lcd_show(FULL);
	EXPECT_TEXT(glass(), TOP "|" BOTTOM);
}

TEST(autoload, "fds20x2: each bus's module loads by its device's modalias")
{
	static const int buses[] = { ON_I2C, ON_SPI, ON_6800 };

	for (int i = 0; i < COUNT(buses); i++) {
		const struct text_board *board = &text_boards[buses[i]];

		context("%s", board->name);
		module_unload(board->module);
		text_apply(board, "");
		EXPECT(!device_bound());
		run("modprobe '%s'", get(device("modalias")));
		EXPECT(device_bound());
		board_remove();
	}
}
