// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fails to compile if charlcd.h here differs from the kernel's. It needs the
 * kernel's source, so only the lab builds it, with -Werror. Nothing links it.
 */

#include <linux/build_bug.h>
#include <linux/stddef.h>

#define charlcd our_charlcd
#define charlcd_ops our_charlcd_ops
#define charlcd_onoff our_charlcd_onoff
#define charlcd_shift_dir our_charlcd_shift_dir
#define charlcd_fontsize our_charlcd_fontsize
#define charlcd_lines our_charlcd_lines
#define charlcd_alloc our_charlcd_alloc
#define charlcd_free our_charlcd_free
#define charlcd_register our_charlcd_register
#define CHARLCD_OFF our_CHARLCD_OFF
#define CHARLCD_ON our_CHARLCD_ON
#define CHARLCD_SHIFT_LEFT our_CHARLCD_SHIFT_LEFT
#define CHARLCD_SHIFT_RIGHT our_CHARLCD_SHIFT_RIGHT
#define CHARLCD_FONTSIZE_SMALL our_CHARLCD_FONTSIZE_SMALL
#define CHARLCD_FONTSIZE_LARGE our_CHARLCD_FONTSIZE_LARGE
#define CHARLCD_LINES_1 our_CHARLCD_LINES_1
#define CHARLCD_LINES_2 our_CHARLCD_LINES_2
#include "charlcd.h"
#undef charlcd
#undef charlcd_ops
#undef charlcd_onoff
#undef charlcd_shift_dir
#undef charlcd_fontsize
#undef charlcd_lines
#undef charlcd_alloc
#undef charlcd_free
#undef charlcd_register
#undef CHARLCD_OFF
#undef CHARLCD_ON
#undef CHARLCD_SHIFT_LEFT
#undef CHARLCD_SHIFT_RIGHT
#undef CHARLCD_FONTSIZE_SMALL
#undef CHARLCD_FONTSIZE_LARGE
#undef CHARLCD_LINES_1
#undef CHARLCD_LINES_2

#include <drivers/auxdisplay/charlcd.h>

#define SAME_SIZE(tag) static_assert(sizeof(struct tag) == sizeof(struct our_##tag))
#define SAME_VALUE(name) static_assert((int)(name) == (int)our_##name)
#define SAME_START(tag, ...) \
	(offsetof(struct tag, __VA_ARGS__) == offsetof(struct our_##tag, __VA_ARGS__))
#define SAME_END(tag, ...) \
	(offsetofend(struct tag, __VA_ARGS__) == offsetofend(struct our_##tag, __VA_ARGS__))
#define SAME_MEMBER(...) static_assert(SAME_START(__VA_ARGS__) && SAME_END(__VA_ARGS__))

SAME_VALUE(CHARLCD_OFF);
SAME_VALUE(CHARLCD_ON);
SAME_VALUE(CHARLCD_SHIFT_LEFT);
SAME_VALUE(CHARLCD_SHIFT_RIGHT);
SAME_VALUE(CHARLCD_FONTSIZE_SMALL);
SAME_VALUE(CHARLCD_FONTSIZE_LARGE);
SAME_VALUE(CHARLCD_LINES_1);
SAME_VALUE(CHARLCD_LINES_2);

SAME_SIZE(charlcd);
SAME_MEMBER(charlcd, ops);
SAME_MEMBER(charlcd, char_conv);
SAME_MEMBER(charlcd, height);
SAME_MEMBER(charlcd, width);
SAME_MEMBER(charlcd, addr.x);
SAME_MEMBER(charlcd, addr.y);
SAME_MEMBER(charlcd, drvdata);

SAME_SIZE(charlcd_ops);
SAME_MEMBER(charlcd_ops, backlight);
SAME_MEMBER(charlcd_ops, print);
SAME_MEMBER(charlcd_ops, gotoxy);
SAME_MEMBER(charlcd_ops, home);
SAME_MEMBER(charlcd_ops, clear_display);
SAME_MEMBER(charlcd_ops, init_display);
SAME_MEMBER(charlcd_ops, shift_cursor);
SAME_MEMBER(charlcd_ops, shift_display);
SAME_MEMBER(charlcd_ops, display);
SAME_MEMBER(charlcd_ops, cursor);
SAME_MEMBER(charlcd_ops, blink);
SAME_MEMBER(charlcd_ops, fontsize);
SAME_MEMBER(charlcd_ops, lines);
SAME_MEMBER(charlcd_ops, redefine_char);

static_assert(__same_type(&charlcd_alloc, struct charlcd *(*)(unsigned int)) ||
	      __same_type(&charlcd_alloc, struct charlcd *(*)(void)));
static_assert(__same_type(&charlcd_free, void (*)(struct charlcd *)));
static_assert(__same_type(&charlcd_register, int (*)(struct charlcd *)));

/* The back end must fit the kernel's prototypes as it fits ours. */
#include "../drivers/auxdisplay/microdisplay-lcd.c"
