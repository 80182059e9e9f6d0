/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What system tests are made of. They are C, not shell, because starting a
 * process costs a tenth of a second under lockdep and KASAN.
 *
 * Each test runs in a process of its own on the bare base tree, and applies the
 * board that it needs. Any helper that cannot do its job fails the test.
 */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define COUNT(array)	((int)(sizeof(array) / sizeof(*(array))))
#define FORMAT(n)	__attribute__((__format__(printf, n, (n) + 1)))
#define SIM		"/sys/kernel/debug/microdisplay-sim"
#define LATE_DETACH	"/sys/module/microdisplay_sim_kms/parameters/late_detach"
#define LATE_VIDEO_MS	"/sys/module/microdisplay_sim_kms/parameters/late_video_ms"

/* harness.c */
enum short_run { ALL_ROWS, SOME_ROWS, NO_ROWS };

void test_add(const char *name, void (*run)(const void *row), const void *rows, size_t row_size,
	      int count, enum short_run short_run);
FORMAT(3) _Noreturn void test_fail(const char *file, int line, const char *format, ...);
/* Say what the test is at, should it fail. */
FORMAT(1) void context(const char *format, ...);

/* Fail if the kernel has reported trouble, and start its log anew. */
void expect_quiet_kernel(void);
/* An open card holds its node, and the kernel calls that a leak if the overlay goes. */
void allow_held_nodes(void);
/* Whether the kernel's release is of a series, such as "6.1". */
bool kernel_is(const char *series);
/* Whether this is the long run, in which sweeps leave nothing out. */
bool thorough(void);
/* Whether the long tests run too. The sweeps may still be short. */
bool every_test(void);
/* $SEED, for whatever is drawn at random. */
unsigned int test_seed(void);
/* Run @body, and only say so if it fails. */
bool attempt(void (*body)(void));
void forgive_nothing(void);

/* rules.c. Fail if a display that was selected breaks one of the rules that always hold. */
void expect_rules(void);
void rules_watch(const char *model, const char *device);

#define ROW_OF(table)	typeof(&(table)[0])

/* One test for each row of a table. A row starts with its name. */
#define TEST_EACH(id, name, table)		TEST_ROWS(id, name, table, ALL_ROWS)
/* The short run has every third row of such a table, from one that the seed draws. */
#define SAMPLED_TEST_EACH(id, name, table)	TEST_ROWS(id, name, table, SOME_ROWS)
#define LONG_TEST_EACH(id, name, table)		TEST_ROWS(id, name, table, NO_ROWS)

#define TEST_ROWS(id, name, table, short_run)						\
	static void id(ROW_OF(table) row);						\
	static void id##_run(const void *row) { id(row); }				\
	__attribute__((__constructor__)) static void id##_add(void)			\
	{										\
		test_add(name, id##_run, table, sizeof(*(table)), COUNT(table),		\
			 short_run);							\
	}										\
	static void id(ROW_OF(table) row)

#define TEST(id, name)		TEST_IF(id, name, true)
/* A test that the short run leaves out. */
#define LONG_TEST(id, name)	TEST_IF(id, name, every_test())

/* A test that exists only where @wanted holds. */
#define TEST_IF(id, name, wanted)							\
	static void id(const void *unused);						\
	__attribute__((__constructor__)) static void id##_add(void)			\
	{										\
		test_add(name, id, NULL, 0, !!(wanted), ALL_ROWS);			\
	}										\
	static void id(const void *unused __attribute__((__unused__)))

#define FAIL(...)	test_fail(__FILE__, __LINE__, __VA_ARGS__)
/* The same, even within attempt(). */
#define FAIL_FOR_GOOD(...)	(forgive_nothing(), FAIL(__VA_ARGS__))
#define EXPECT(truth)	((truth) ? (void)0 : FAIL("not true: %s", #truth))
#define EXPECT_RANGE(value, low, high) \
	expect_range(__FILE__, __LINE__, #value, value, low, high)
#define EXPECT_EQ(value, wanted)	expect_equal(__FILE__, __LINE__, #value, value, wanted)
#define EXPECT_TEXT(value, wanted)	expect_text(__FILE__, __LINE__, #value, value, wanted)
#define EXPECT_HAS(value, part)		expect_part(__FILE__, __LINE__, #value, value, part)

void expect_range(const char *file, int line, const char *what, long value, long low, long high);
void expect_equal(const char *file, int line, const char *what, long value, long wanted);
void expect_text(const char *file, int line, const char *what, const char *value,
		 const char *wanted);
void expect_part(const char *file, int line, const char *what, const char *value,
		 const char *part);

/* files.c. Strings that are returned last until the test ends. */
FORMAT(1) char *text(const char *format, ...);
bool exists(const char *path);
/* The only match of a shell pattern, or NULL if there is none. */
char *find(const char *pattern);
/* Without its last newline. */
char *get(const char *path);
/* 0 or a negative error code. */
int read_error(const char *path);
long get_number(const char *path);
/* Returns 0 or a negative error code. */
int try_put(const char *path, const char *value);
void put(const char *path, const char *value);
void put_number(const char *path, long value);
int occurrences(const char *haystack, const char *needle);
void sleep_ms(long ms);
long now_us(void);
/* Run a shell command that must succeed; returns its output. */
FORMAT(1) char *run(const char *format, ...);
void module_load(const char *name);
int try_module_unload(const char *name);
void module_unload(const char *name);
/* What the kernel has logged since the test began. */
void kernel_log_start(void);
void kernel_log_clear(void);
const char *kernel_log(void);

/* board.c */
struct panel {
	const char *name;
	const char *module;
	int address, other_address;
	int width, height;		/* of the native mode */
	int rated_mcd;			/* luminance at the highest level */
	const char *rails_on, *rails_off;
	const char *unblank;		/* in the event of the write that gives light */
};

enum { FM03131A, FM04122A, GZ065PKC01, PANELS };
extern const struct panel panels[PANELS];

/* Apply tests/boards/NAME.dtso, with more device tree source appended. */
void board_apply(const char *name, const char *changes);
void overlay_apply(const char *source);
void board_remove(void);
/* Put back whatever a test may have changed. */
void board_reset(void);
/* Turn the functions below to a chip model, and to a device's sysfs directory. */
void board_select(const char *model, const char *device);
/*
 * Apply a video panel's board, and select its chip and its device. An FM04122A gets a
 * switched VCOM, which is one more rail to get wrong, unless @changes has NO_VCOM.
 */
void panel_apply(const struct panel *panel, const char *changes);
/* Changes for such a board. */
#define NO_RESET	"&panel { /delete-property/ reset-gpios; };" \
			"&chip { /delete-property/ reset-pin; };"
#define NO_VCOM		"&panel { /delete-property/ vcom-supply; };" \
			"&chip { /delete-property/ vcom-rail; };"
const char *each_rail(const struct panel *panel, const char *property);
/* From a list such as "vdd=1 van=1"; NULL after the last. */
char *rail_name(const char *rails_on, int index);
void set_host(const char *kind, const char *connector);
void set_crtc_first(bool first);
void set_sleep_phase(const char *phase);
/* Suspend every device, through the last phase, and resume. */
void system_sleep(void);
void set_gpio(int line, bool high);

char *chip(const char *file);
char *device(const char *file);
const char *device_directory(void);
char *backlight(const char *file);
char *rail(const char *name, const char *file);
bool device_bound(void);
/* For any device, by its sysfs directory. */
void unbind(const char *directory);
void rebind(const char *directory);
/* All registers but the FM03131A's temperature. */
char *chip_settings(void);
int chip_register(int address);
long luminance(void);
/* Let the next @skip transfers pass, and fail the @count after them. */
void fail_transfers(long skip, long count);
#define FOR_EVER	1000000000
/* By then the driver has used up its restarts. */
#define GIVE_UP_MS	8000
/* The time of the first or last line of the chip's events that has @part, or -1. */
long first_event(const char *part);
long last_event(const char *part);
/* The chip's last unblanking came after its video had last begun. */
void expect_light_after_video(const struct panel *panel);
/* Wait for the rails to drop, as they do within the autosuspend delay. */
void expect_powered_down(const struct panel *panel);

/* text.c, which has more in text.h. Unload the character display's drivers. */
void text_unload(void);

/* kms.c */
enum pattern {
	CARD,		/* eight colour bars above a grey ramp */
	WHITE,
	RED_BLUE,	/* the left half of the frame, and the right */
	PATTERNS
};

struct output {
	int fd;
	drmModeConnector *connector;
	uint32_t crtc, plane;
	int pipe;			/* the index of the CRTC */
	int eyes;			/* 2 for a bonded pair, which gets a card for each */
	drmModeModeInfo mode;
	enum pattern pattern;
	uint32_t framebuffers[PATTERNS];
};

struct setting {
	const char *name;
	int64_t value;
};

/* Open the card, and return its first connected output, at the preferred mode. */
struct output *kms_open(void);
/* Its two halves. */
int kms_open_card(void);
struct output *kms_first(int fd);
/* The next connected output of the same card. A bonded one serves the next eye too. */
struct output *kms_next(struct output *output);
/* Lease an output, and return it as the lessee has it. */
struct output *kms_lease(struct output *output, uint32_t *lessee);
void kms_close(struct output *output);
void kms_use_mode(struct output *output, const char *name, int refresh);
/* These return 0 or a negative error code. @settings ends with a NULL name. */
int kms_try_light(struct output *output, const struct setting *settings, uint32_t flags);
int kms_try_set(struct output *output, const char *name, int64_t value, uint32_t flags);
/* Light it, or flip if it is lit, and wait until any panel has its picture up. */
void kms_show(struct output *output, enum pattern pattern);
/* @settings go to the second connector. */
int kms_try_light_both(struct output *first, struct output *second, const struct setting *settings);
void kms_light_both(struct output *first, struct output *second);
void kms_off(struct output *output);
/* Wait for a vertical blank, and return now_us(). */
long kms_next_vblank(const struct output *output);
long kms_frame_us(const struct output *output);
/* Set a property, and give the driver time to write it. */
void kms_set(struct output *output, const char *name, int64_t value);
int64_t kms_get(struct output *output, const char *name);
/* NULL if the connector lacks it. */
drmModePropertyRes *kms_property(struct output *output, const char *name);
/* Apply a panel's board and show the test card on it. */
struct output *panel_light(const struct panel *panel, const char *changes);

/* picture.c: what the selected chip shows. The picture is centred in its array. */
struct rgb {
	int r, g, b;
};

struct box {
	int left, top, width, height;
};

/* Read the chip's picture anew, and return the size of its pixel array. */
struct box look(void);
struct rgb pixel(int x, int y);
/* Where the light is. */
struct box lit_box(void);
/* Eight samples along a row, a quarter down (1) or three (3), as in "WYCGMRBK". */
const char *colours(const struct output *output, int quarter);
/* The green of the test card's ramp at @step of 16. */
int ramp(const struct output *output, int step);
#define BARS	"WYCGMRBK"
void expect_card(const struct output *output);
void expect_dark(void);

/* frames.c. A commit with @flags changes the contrast, and the chip gets that with its frame. */
void expect_change_with_frame(struct output *output, int contrast, uint32_t flags);

#endif
