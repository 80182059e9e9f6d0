/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of the character display share. */
#ifndef TEXT_H
#define TEXT_H

#include "system.h"

#define ESC(code)	"\033[L" code
#define HOME		"\033[H"
#define TOP		"ABCDEFGHIJKLMNOPQRST"
#define BOTTOM		"abcdefghijklmnopqrst"
#define FULL		TOP "\n" BOTTOM
/* From a write to the glass, at most. */
#define FLUSH_MS	20
/* Long enough for a failed flush to be repeated, with an initialisation. */
#define REPAIR_MS	60
/* Section 4.2.1's wait, and an initialisation on the slowest adapter. */
#define POWER_UP_MS	200

struct text_board {
	const char *name;
	const char *device;
	const char *module;
	const char *rails_on, *rails_off;
};

enum { ON_I2C, ON_SPI, ON_SPI_3WIRE, ON_6800, ON_8080, TEXT_BOARDS };
extern const struct text_board text_boards[TEXT_BOARDS];

/* Apply a board, and select its chip and its device. */
void text_apply(const struct text_board *board, const char *changes);
/* The same; then open /dev/lcd, and wait for a lit, blank screen with no cursor. */
void text_start(const struct text_board *board, const char *changes);
void lcd_write(const void *bytes, size_t count);
void lcd_put(const char *string);
/* Write, and wait for as long as the glass may take. */
void lcd_show(const char *string);
/* The rows without their trailing blanks, joined by "|". Code 0 reads as "@". */
char *glass(void);
/* A line of the chip's state, after its "=". */
char *chip_state(const char *name);
/* "column,row", or "none" if neither the underline nor the block is on. */
char *cursor(void);

#endif
