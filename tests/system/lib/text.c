// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, and the glass of the character display's model. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "text.h"

#define COLUMNS	20
#define ROWS	2

const struct text_board text_boards[TEXT_BOARDS] = {
	[ON_I2C] = { "fds20x2", "/sys/bus/i2c/devices/0-003?", "ssd1360-i2c", "vdd=1", "vdd=0" },
	[ON_SPI] = { "fds20x2-spi", "/sys/bus/spi/devices/*", "ssd1360-spi",
		     "vdd=1 vcc=1", "vdd=0 vcc=0" },
	[ON_SPI_3WIRE] = { "fds20x2-spi-3wire", "/sys/bus/spi/devices/*", "ssd1360-spi",
			   "vdd=1", "vdd=0" },
	[ON_6800] = { "fds20x2-6800", "/sys/bus/platform/devices/*:display", "ssd1360-gpio",
		      "vdd=1", "vdd=0" },
	[ON_8080] = { "fds20x2-8080", "/sys/bus/platform/devices/*:display", "ssd1360-gpio",
		      "vdd=1 vcc=1", "vdd=0 vcc=0" },
};

static int lcd = -1;

void text_apply(const struct text_board *board, const char *changes)
{
	board_apply(board->name, changes);
	board_select("fds20x2", find(board->device));
}

void text_start(const struct text_board *board, const char *changes)
{
	text_apply(board, changes);
	EXPECT(device_bound());

	if (lcd < 0)
		lcd = open("/dev/lcd", O_WRONLY | O_CLOEXEC);
	EXPECT(lcd >= 0);

	/* The screen outlives a board. The newline ends any escape left open. */
	lcd_put("\n\f" ESC("D") ESC("c") ESC("b"));
	sleep_ms(POWER_UP_MS);
	EXPECT_TEXT(chip_state("lit"), "1");
}

void text_unload(void)
{
	module_unload("ssd1360-gpio");
	module_unload("ssd1360-i2c");
	module_unload("ssd1360-spi");
	module_unload("ssd1360");
}

void lcd_write(const void *bytes, size_t count)
{
	EXPECT_EQ(write(lcd, bytes, count), count);
}

void lcd_put(const char *string)
{
	lcd_write(string, strlen(string));
}

void lcd_show(const char *string)
{
	lcd_put(string);
	sleep_ms(FLUSH_MS);
}

char *glass(void)
{
	char cells[ROWS][COLUMNS + 1];
	int fd = open(chip("glass"), O_RDONLY);

	EXPECT_EQ(read(fd, cells, sizeof(cells)), sizeof(cells));
	close(fd);

	for (int row = 0; row < ROWS; row++) {
		int length = COLUMNS;

		for (int i = 0; i < COLUMNS; i++)
			cells[row][i] = cells[row][i] ?: '@';
		while (length && cells[row][length - 1] == ' ')
			length--;
		cells[row][length] = '\0';
	}

	return text("%s|%s", cells[0], cells[1]);
}

static char *value_of(const char *state, const char *name)
{
	const char *line = strstr(text("\n%s", state), text("\n%s=", name));

	EXPECT(line);
	line += strlen(name) + 2;

	return strndup(line, strcspn(line, "\n"));
}

char *chip_state(const char *name)
{
	return value_of(get(chip("state")), name);
}

char *cursor(void)
{
	const char *state = get(chip("state"));

	if (*value_of(state, "cursor") == '0' && *value_of(state, "blink") == '0')
		return "none";

	return text("%s,%s", value_of(state, "cursor_column"), value_of(state, "cursor_row"));
}
