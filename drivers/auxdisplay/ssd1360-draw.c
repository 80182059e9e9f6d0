// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1360's commands, and the fewest of them that make it show a screen. */

#include <linux/bitfield.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ssd1360.h"

/* Section 4.1 */
#define SSD1360_CLEAR			0x01
#define SSD1360_HOME			0x02
#define SSD1360_ENTRY_RIGHTWARDS	0x06
#define SSD1360_CONTROL			0x08
#define   SSD1360_CONTROL_ON		BIT(2)
#define   SSD1360_CONTROL_CURSOR	BIT(1)
#define   SSD1360_CONTROL_BLINK		BIT(0)
#define SSD1360_SHIFT_LEFT		0x18
#define SSD1360_SHIFT_RIGHT		0x1c
/* 8 bits and 2 lines. Bits 1:0 take 0 to 3 quarters off the brightness. */
#define SSD1360_FUNCTION		0x38
#define   SSD1360_FUNCTION_EXTENDED	BIT(2)
#define SSD1360_CGRAM			0x40
#define SSD1360_DDRAM			0x80
#define   SSD1360_DDRAM_ROW		BIT(6)

/* Section 4.3: the extended set. The first two take their parameter as data. */
#define SSD1360_SELECT_A		0x71
#define SSD1360_SELECT_B		0x72
#define   SSD1360_SELECT_B_ROM		GENMASK(3, 2)
#define SSD1360_OLED_LEAVE		0x78
#define SSD1360_OLED_ENTER		0x79

/* Section 4.3: the OLED set, inside the extended one. Parameters are commands. */
#define SSD1360_CONTRAST		0x81
#define SSD1360_CLOCK			0xd5
#define SSD1360_PRECHARGE		0xd9
#define SSD1360_SEG_PINS		0xda
#define SSD1360_VCOMH			0xdb
#define SSD1360_VSL_GPIO		0xdc

/* What clear and home take on the US2066. There is no busy flag. */
#define SSD1360_SLOW_COMMAND_US		2000

struct ssd1360_burst {
	u16 words[SSD1360_MAX_BURST];
	unsigned int count;
};

static int ssd1360_transfer(struct microdisplay *md, void *data)
{
	struct ssd1360 *chip = container_of(md, struct ssd1360, md);
	const struct ssd1360_burst *burst = data;

	return chip->bus->write(chip, burst->words, burst->count);
}

static int ssd1360_send(struct ssd1360 *chip, struct ssd1360_burst *burst)
{
	int ret = burst->count ? microdisplay_transfer(&chip->md, ssd1360_transfer, burst) : 0;

	/* Any part of it may have arrived. */
	if (ret)
		chip->held.known = false;

	return ret;
}

static int ssd1360_send_words(struct ssd1360 *chip, const u16 *words, unsigned int count)
{
	struct ssd1360_burst burst;

	memcpy(burst.words, words, count * sizeof(*words));
	burst.count = count;

	return ssd1360_send(chip, &burst);
}

#define ssd1360_write(chip, ...) ({				\
	const u16 __words[] = { __VA_ARGS__ };			\
	ssd1360_send_words(chip, __words, ARRAY_SIZE(__words));	\
})

/* Clear or home. Both go to address 00H, which is off the glass. */
static int ssd1360_write_slow(struct ssd1360 *chip, u8 command)
{
	int ret = ssd1360_write(chip, command);

	microdisplay_hold(&chip->md, SSD1360_SLOW_COMMAND_US);
	chip->held.address = SSD1360_DDRAM;

	return ret;
}

static int ssd1360_clear(struct ssd1360 *chip)
{
	memset(chip->held.screen.cells, ' ', sizeof(chip->held.screen.cells));

	return ssd1360_write_slow(chip, SSD1360_CLEAR);
}

static int ssd1360_home(struct ssd1360 *chip)
{
	chip->held.screen.shift = 0;

	return ssd1360_write_slow(chip, SSD1360_HOME);
}

/**
 * ssd1360_display_off() - switch the display off, from any state
 * @chip: the display, locked
 *
 * Return: 0, or the bus's error.
 */
int ssd1360_display_off(struct ssd1360 *chip)
{
	chip->held.control = SSD1360_CONTROL;
	if (chip->held.known)
		return ssd1360_write(chip, SSD1360_CONTROL);

	/*
	 * The first 78H may be taken for a parameter that is still owed. In the
	 * basic set it only sets an address. Three function sets end the 4-bit
	 * mode, whichever half of a byte the chip waits for.
	 */
	return ssd1360_write(chip, SSD1360_OLED_LEAVE, SSD1360_OLED_LEAVE, SSD1360_FUNCTION,
			     SSD1360_FUNCTION, SSD1360_FUNCTION, SSD1360_CONTROL);
}

/**
 * ssd1360_initialise() - steps 2 to 4 of section 4.2.1, from any state
 * @chip: the display, locked
 *
 * The values are those of section 4.3. Left out are its display-on, which comes
 * too early, and its D3H, 00H, 40H, which section 4.1 gives other meanings.
 *
 * Return: 0, with the display off and blank, or the bus's error.
 */
int ssd1360_initialise(struct ssd1360 *chip)
{
	struct ssd1360_state *held = &chip->held;
	int ret;

	held->known = false;
	ret = ssd1360_display_off(chip);
	if (ret)
		return ret;

	ret = ssd1360_write(chip, SSD1360_FUNCTION | SSD1360_FUNCTION_EXTENDED,
			    /* No internal regulator: the supply is 3.3 V. */
			    SSD1360_SELECT_A, SSD1360_DATA | 0x00,
			    /* The other bits at 0 give eight user glyphs. */
			    SSD1360_SELECT_B,
			    SSD1360_DATA | FIELD_PREP(SSD1360_SELECT_B_ROM, chip->rom),
			    SSD1360_OLED_ENTER,
			    SSD1360_CONTRAST, SSD1360_RATED_CONTRAST,
			    SSD1360_CLOCK, 0x80,	/* 360 kHz, undivided */
			    SSD1360_PRECHARGE, 0x22,
			    SSD1360_SEG_PINS, 0x10,
			    SSD1360_VCOMH, 0x00,
			    SSD1360_VSL_GPIO, 0x01,	/* GPIO enabled */
			    SSD1360_OLED_LEAVE, SSD1360_FUNCTION, SSD1360_ENTRY_RIGHTWARDS);
	if (ret)
		return ret;

	/* Section 4.1 does not say that a clear undoes a shift. */
	ret = ssd1360_clear(chip) ?: ssd1360_home(chip);
	if (ret)
		return ret;

	/* No glyph has all eight bits, so each will be sent. */
	memset(held->screen.glyphs, 0xff, sizeof(held->screen.glyphs));
	held->screen.restarts = chip->wanted.restarts;
	held->contrast = SSD1360_RATED_CONTRAST;
	held->ratio = 0;
	held->known = true;

	return 0;
}

static void ssd1360_seek(struct ssd1360 *chip, struct ssd1360_burst *burst, u8 address)
{
	if (chip->held.address != address)
		burst->words[burst->count++] = address;
	chip->held.address = address;
}

/*
 * A burst sends the first changes one by one, each run after its address, and
 * then everything up to @end, changed or not. Find where that is best begun.
 */
static unsigned int ssd1360_find_tail(const struct ssd1360 *chip, const u8 *held,
				      const u8 *wanted, unsigned int end)
{
	unsigned int least = UINT_MAX, words = 0, tail = 0;
	unsigned int i, cost;

	for (i = 0; i < end; i++) {
		if (held[i] == wanted[i])
			continue;

		if (!i || held[i - 1] == wanted[i - 1]) {
			cost = words * chip->bus->mixed_cost + end - i;
			if (cost < least) {
				least = cost;
				tail = i;
			}
			words++;
		}
		words++;
	}

	return tail;
}

/* Update @size bytes of RAM from the command @address on, in one burst at most. */
static int ssd1360_draw_ram(struct ssd1360 *chip, u8 address, u8 *held, const u8 *wanted,
			    unsigned int size)
{
	struct ssd1360_burst burst;
	unsigned int end = size;
	unsigned int tail, i;

	while (end && held[end - 1] == wanted[end - 1])
		end--;
	if (!end)
		return 0;

	/* An address takes the place of a byte that is skipped, so this fits. */
	burst.count = 0;
	tail = ssd1360_find_tail(chip, held, wanted, end);
	for (i = 0; i < end; i++) {
		if (i < tail && held[i] == wanted[i])
			continue;

		ssd1360_seek(chip, &burst, address + i);
		burst.words[burst.count++] = SSD1360_DATA | wanted[i];
		chip->held.address++;
		held[i] = wanted[i];
	}

	/* The counter may have wrapped. */
	if (end == size)
		chip->held.address = 0;

	return ssd1360_send(chip, &burst);
}

static u8 ssd1360_row_address(const struct ssd1360 *chip, unsigned int row)
{
	return SSD1360_DDRAM | (row ? SSD1360_DDRAM_ROW : 0) | chip->offset;
}

static bool ssd1360_is_blank(const struct microdisplay_screen *screen)
{
	return !memchr_inv(screen->cells, ' ', sizeof(screen->cells));
}

static int ssd1360_draw_text(struct ssd1360 *chip)
{
	const struct microdisplay_screen *wanted = &chip->wanted;
	struct microdisplay_screen *held = &chip->held.screen;
	unsigned int row;
	int ret;

	if (!held->shift && ssd1360_is_blank(wanted) && !ssd1360_is_blank(held))
		return ssd1360_clear(chip);

	for (row = 0; row < chip->height; row++) {
		ret = ssd1360_draw_ram(chip, ssd1360_row_address(chip, row), held->cells[row],
				       wanted->cells[row], chip->width);
		if (ret)
			return ret;
	}

	return 0;
}

static int ssd1360_draw_shift(struct ssd1360 *chip)
{
	const unsigned int ring = MICRODISPLAY_LCD_COLUMNS;
	unsigned int left = (ring + chip->wanted.shift - chip->held.screen.shift) % ring;
	struct ssd1360_burst burst;

	if (!left)
		return 0;
	if (!chip->wanted.shift)
		return ssd1360_home(chip);

	burst.count = min(left, ring - left);
	memset16(burst.words, burst.count == left ? SSD1360_SHIFT_LEFT : SSD1360_SHIFT_RIGHT,
		 burst.count);
	chip->held.screen.shift = chip->wanted.shift;

	return ssd1360_send(chip, &burst);
}

/* The ratio dims only the lowest contrast, so the levels rise whatever its curve. */
static int ssd1360_draw_level(struct ssd1360 *chip)
{
	int above_ratios = (int)chip->level - SSD1360_RATIO_LEVELS;
	u8 contrast = max(above_ratios, 1);
	u8 ratio = max(1 - above_ratios, 0);
	struct ssd1360_state *held = &chip->held;
	int ret = 0;

	if (chip->dark)
		return 0;

	if (contrast != held->contrast)
		ret = ssd1360_write(chip, SSD1360_FUNCTION | SSD1360_FUNCTION_EXTENDED | ratio,
				    SSD1360_OLED_ENTER, SSD1360_CONTRAST, contrast,
				    SSD1360_OLED_LEAVE, SSD1360_FUNCTION | ratio);
	else if (ratio != held->ratio)
		ret = ssd1360_write(chip, SSD1360_FUNCTION | ratio);

	held->contrast = contrast;
	held->ratio = ratio;

	return ret;
}

static int ssd1360_draw_control(struct ssd1360 *chip, bool lit)
{
	const struct microdisplay_screen *wanted = &chip->wanted;
	u8 control = SSD1360_CONTROL;
	struct ssd1360_burst burst;

	if (lit)
		control |= SSD1360_CONTROL_ON;
	if (lit && wanted->row < chip->height)
		control |= (wanted->cursor ? SSD1360_CONTROL_CURSOR : 0) |
			   (wanted->blink ? SSD1360_CONTROL_BLINK : 0);

	burst.count = 0;
	if (control & (SSD1360_CONTROL_CURSOR | SSD1360_CONTROL_BLINK))
		ssd1360_seek(chip, &burst, ssd1360_row_address(chip, wanted->row) +
			     min_t(u32, wanted->column, chip->width - 1));
	if (control != chip->held.control)
		burst.words[burst.count++] = control;
	chip->held.control = control;

	return ssd1360_send(chip, &burst);
}

/**
 * ssd1360_draw() - send whatever the chip lacks of the wanted screen and level
 * @chip: the display, locked and powered
 *
 * Return: 0, or the bus's error; the next call then starts from nothing.
 */
int ssd1360_draw(struct ssd1360 *chip)
{
	struct microdisplay_screen *held = &chip->held.screen;
	bool lit = chip->wanted.on && !chip->dark;
	int ret = 0;

	if (!chip->held.known || held->restarts != chip->wanted.restarts)
		ret = ssd1360_initialise(chip);
	else if (!lit)
		ret = ssd1360_draw_control(chip, false);

	return ret ?:
	       ssd1360_draw_ram(chip, SSD1360_CGRAM, held->glyphs, chip->wanted.glyphs,
				sizeof(held->glyphs)) ?:
	       ssd1360_draw_shift(chip) ?:
	       ssd1360_draw_text(chip) ?:
	       ssd1360_draw_level(chip) ?:
	       ssd1360_draw_control(chip, lit);
}

#if IS_ENABLED(CONFIG_KUNIT)
EXPORT_SYMBOL_GPL(ssd1360_draw);
#endif
