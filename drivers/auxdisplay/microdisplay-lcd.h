/* SPDX-License-Identifier: GPL-2.0-only */
/* The screen behind /dev/lcd, as a display's driver sees it. */
#ifndef MICRODISPLAY_LCD_H
#define MICRODISPLAY_LCD_H

#include <linux/types.h>

#define MICRODISPLAY_LCD_ROWS		2
/* The length of a row, on the glass or off it. A display shift rotates it. */
#define MICRODISPLAY_LCD_COLUMNS	40
#define MICRODISPLAY_LCD_GLYPHS		8
#define MICRODISPLAY_LCD_GLYPH_ROWS	8

struct delayed_work;
struct device;

/**
 * struct microdisplay_screen - what user space wants shown
 * @cells: character codes
 * @glyphs: the dots of codes 0 to 7, five in each byte, top row first
 * @column: where the next character goes; may be off the glass
 * @row: likewise
 * @shift: how many columns the text has moved to the left
 * @on: the text is shown
 * @cursor: the cursor is underlined
 * @blink: the cursor blinks
 * @restarts: counts the requests to initialise the display anew
 */
struct microdisplay_screen {
	u8 cells[MICRODISPLAY_LCD_ROWS][MICRODISPLAY_LCD_COLUMNS];
	u8 glyphs[MICRODISPLAY_LCD_GLYPHS * MICRODISPLAY_LCD_GLYPH_ROWS];
	u8 column;
	u8 row;
	u8 shift;
	bool on;
	bool cursor;
	bool blink;
	unsigned int restarts;
};

int devm_microdisplay_lcd_attach(struct device *dev, unsigned int width, unsigned int height,
				 struct delayed_work *flush);
void microdisplay_lcd_read(struct microdisplay_screen *screen);

#endif
