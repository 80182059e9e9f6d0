/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface of the kernel's charlcd core, whose own header is private to
 * drivers/auxdisplay and so is in no header package. The order of members and
 * constants is the kernel's binary interface: charlcd-check.c compares it.
 */
#ifndef MICRODISPLAY_COMPAT_CHARLCD_H
#define MICRODISPLAY_COMPAT_CHARLCD_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

/* The start of what charlcd_alloc() returns; the core's own state follows it. */
struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	/* Where the core believes the next character goes. It is not checked. */
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

/* Only the first and the last may be NULL. */
struct charlcd_ops {
	void (*backlight)(struct charlcd *lcd, enum charlcd_onoff state);
	/* After 0 from this or from shift_cursor, the core may move addr.x. */
	int (*print)(struct charlcd *lcd, int code);
	int (*gotoxy)(struct charlcd *lcd, unsigned int column, unsigned int row);
	int (*home)(struct charlcd *lcd);
	int (*clear_display)(struct charlcd *lcd);
	int (*init_display)(struct charlcd *lcd);
	int (*shift_cursor)(struct charlcd *lcd, enum charlcd_shift_dir direction);
	int (*shift_display)(struct charlcd *lcd, enum charlcd_shift_dir direction);
	int (*display)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*blink)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *lcd, enum charlcd_fontsize size);
	int (*lines)(struct charlcd *lcd, enum charlcd_lines count);
	/* Gets the escape so far, from its "G". Returns 1 once it is complete. */
	int (*redefine_char)(struct charlcd *lcd, char *escape);
};

/*
 * Older kernels take no argument, which no compile probe can find out without
 * the header. Pass 0, which means the same to both.
 */
struct charlcd *charlcd_alloc(unsigned int extra_bytes);
void charlcd_free(struct charlcd *lcd);
int charlcd_register(struct charlcd *lcd);

#endif
