// SPDX-License-Identifier: GPL-2.0-only
/* What the eye sees: the cells of section 1.4, their dots and their light. */

#include <linux/math.h>
#include <linux/string.h>

#include "model.h"

/* Section 3.1, at the contrast of section 4.3. Linear in the contrast [assumed]. */
#define TYPICAL_MCD		150000
#define TYPICAL_CONTRAST	0x70
#define MCD(contrast)		(TYPICAL_MCD * ((contrast) + 1) / (TYPICAL_CONTRAST + 1))

/* Section 4.4: sixteen codes show CGRAM, which has room for eight glyphs. */
#define CGRAM_CODES		16

/* Which DDRAM cell a place on the glass shows; negative if its row is not driven. */
static int shown_cell(const struct ssd_registers *reg, unsigned int row, unsigned int column)
{
	unsigned int cell = SSD_FIRST_COLUMN + column + reg->shift;

	if (reg->two_lines)
		return row * SSD_LINE_CELLS + cell % SSD_LINE_CELLS;

	return row ? -1 : cell % SSD_DDRAM_CELLS;
}

void ssd_update_glass(struct sim_chip *chip, ktime_t at)
{
	struct ssd *ssd = chip->state;
	struct ssd_glass *glass = &ssd->glass;
	bool lit = ssd_lit(chip), flickered = glass->lit && !lit;
	unsigned int row, column;

	for (row = 0; row < SSD_ROWS; row++) {
		for (column = 0; column < SSD_COLUMNS; column++) {
			int cell = lit ? shown_cell(&ssd->reg, row, column) : -1;
			u8 code = cell < 0 ? SSD_BLANK : ssd->ddram[cell];

			if (glass->cell[row][column] == code)
				continue;

			glass->cell[row][column] = code;
			glass->changed = at;
			flickered |= glass->lit && code == SSD_BLANK;
		}
	}

	glass->lit = lit;
	glass->flicker += flickered;
}

/* Where the address counter points on the glass; -1, -1 and false if nowhere. */
bool ssd_find_cursor(const struct ssd *ssd, int *row, int *column)
{
	for (*row = 0; *row < SSD_ROWS && !ssd->reg.in_cgram; ++*row)
		for (*column = 0; *column < SSD_COLUMNS; ++*column)
			if (shown_cell(&ssd->reg, *row, *column) == ssd->reg.address)
				return true;

	*row = -1;
	*column = -1;

	return false;
}

unsigned int ssd_ratio_percent(const struct ssd *ssd)
{
	return 100 - 25 * ssd->reg.ratio;
}

unsigned int ssd_luminance(struct sim_chip *chip)
{
	struct ssd *ssd = chip->state;

	if (!ssd_lit(chip))
		return 0;

	return MCD(ssd->reg.setting[SSD_CONTRAST]) * ssd_ratio_percent(ssd) / 100;
}

/* Split a coordinate of the picture into a cell and a dot; false between dots. */
static bool locate(unsigned int pixel, unsigned int cells, unsigned int dots,
		   unsigned int *cell, unsigned int *dot)
{
	unsigned int n = pixel / SSD_DOT_PIXELS;

	if (n < SSD_MARGIN_DOTS || pixel % SSD_DOT_PIXELS == SSD_DOT_PIXELS - 1)
		return false;

	*cell = (n - SSD_MARGIN_DOTS) / (dots + 1);
	*dot = (n - SSD_MARGIN_DOTS) % (dots + 1);

	return *cell < cells && *dot < dots;
}

static bool glyph_dot(const struct ssd *ssd, u8 code, unsigned int x, unsigned int y)
{
	if (code >= CGRAM_CODES)
		return ssd_font_dot(code, x, y);

	return ssd->cgram[code % SSD_GLYPHS * SSD_GLYPH_HEIGHT + y] & BIT(SSD_GLYPH_WIDTH - 1 - x);
}

void ssd_render_row(struct sim_chip *chip, unsigned int y, u8 *rgb)
{
	struct ssd *ssd = chip->state;
	unsigned int x, row, column, dot_x, dot_y;
	int cursor_row, cursor_column;
	bool marked;
	u8 grey;

	memset(rgb, 0, SSD_PICTURE_WIDTH * 3);
	if (!locate(y, SSD_ROWS, SSD_GLYPH_HEIGHT, &row, &dot_y))
		return;

	/* A gamma of 2, with white at the highest contrast. */
	grey = int_sqrt(mult_frac(ssd_luminance(chip), 1UL * U8_MAX * U8_MAX, MCD(U8_MAX)));

	/* A still picture shows the blinking block in its lit phase. */
	marked = ssd_find_cursor(ssd, &cursor_row, &cursor_column) && cursor_row == row &&
		 (ssd->reg.blink || (ssd->reg.cursor && dot_y == SSD_GLYPH_HEIGHT - 1));

	for (x = 0; x < SSD_PICTURE_WIDTH; x++) {
		if (!locate(x, SSD_COLUMNS, SSD_GLYPH_WIDTH, &column, &dot_x))
			continue;

		if ((marked && column == cursor_column) ||
		    glyph_dot(ssd, ssd->glass.cell[row][column], dot_x, dot_y))
			memset(rgb + x * 3, grey, 3);
	}
}
