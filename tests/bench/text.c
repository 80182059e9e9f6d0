// SPDX-License-Identifier: GPL-2.0-only
/* The same text through /dev/lcd, with our driver and with two of the kernel's. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "../system/lib/text.h"
#include "bench.h"

#define WRITES		100
#define PERIOD_MS	100
/* The charlcd core switches a backlight off 4 s after registration. */
#define START_MS	5000
#define STROBE_LINE	3

#define SIZE	"display-width-chars = <20>; display-height-chars = <2>;"
#define LCD2S									\
	"&soc { lcd2s { compatible = \"microdisplay,bench-lcd2s\";"		\
	"i2c-bus = <&i2c0>; i2c-address = <0x28>; }; };"			\
	"&i2c0 { #address-cells = <1>; #size-cells = <0>;"			\
	"display@28 { compatible = \"modtronix,lcd2s\"; reg = <0x28>;" SIZE "}; };"
/* On the lines of the board fds20x2-6800. */
#define HD44780									\
	"&soc { display { compatible = \"hit,hd44780\";" SIZE			\
	"rs-gpios = <&gpio 1 0>; enable-gpios = <&gpio 3 0>;"			\
	"data-gpios = <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>,"	\
	"<&gpio 12 0>, <&gpio 13 0>, <&gpio 14 0>, <&gpio 15 0>; }; };"

/* The two strings of each are written in turn. */
static const struct work {
	const char *name;
	const char *strings[2];
	const char *glass;
} works[] = {
	{ "screen", { HOME BOTTOM "\n" TOP, HOME FULL }, TOP "|" BOTTOM },
	{ "redraw", { HOME TOP "\n12:00:00 battery 87%", HOME TOP "\n12:00:01 battery 87%" },
	  TOP "|12:00:01 battery 87%" },
	{ "cell", { ESC("x7y1;") "2", ESC("x7y1;") "3" }, TOP "|12:00:03 battery 87%" },
};

static void show(int lcd, const char *string)
{
	EXPECT_EQ(write(lcd, string, strlen(string)), strlen(string));
	sleep_ms(PERIOD_MS);
}

static void write_all(const char *name, bool ours)
{
	const char *first_gpio = strstr(get("/sys/kernel/debug/gpio"), "GPIOs ");
	int lcd;

	sleep_ms(START_MS);
	lcd = open("/dev/lcd", O_WRONLY);
	EXPECT(lcd >= 0 && first_gpio);
	show(lcd, "\f" ESC("D") ESC("c") ESC("b"));

	trace_start(I2C_EVENTS CPU_EVENTS "gpio/gpio_value", false);
	for (const struct work *work = works; work < works + COUNT(works); work++) {
		show(lcd, work->strings[1]);

		span_begin(work->name);
		for (int i = 0; i < WRITES; i++)
			show(lcd, work->strings[i % 2]);
		span_note("count", WRITES);
		span_note("strobe", atoi(first_gpio + strlen("GPIOs ")) + STROBE_LINE);
		span_end();

		if (ours)
			EXPECT_TEXT(glass(), work->glass);
	}
	trace_save(text("text-%s", name));
}

/* These two come first: once our driver has /dev/lcd, it keeps it. */
TEST(lcd2s, "lcd2s: text")
{
	module_load("bench-lcd2s");
	module_load("lcd2s");
	overlay_apply("/dts-v1/; /plugin/;" LCD2S);
	write_all("lcd2s", false);
}

TEST(hd44780, "hd44780: text")
{
	run("modprobe hd44780");
	overlay_apply("/dts-v1/; /plugin/;" HD44780);
	write_all("hd44780", false);
}

TEST(on_i2c, "fds20x2: text")
{
	text_apply(&text_boards[ON_I2C], "");
	write_all("i2c", true);

	watch_idle();
	trace_save("idle-fds20x2");
}

TEST(on_6800, "fds20x2-6800: text")
{
	text_apply(&text_boards[ON_6800], "");
	write_all("6800", true);
}
