/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A test rig: an I2C bus, rails and a reset line that log what is done to them
 * and fail on demand. The chip behind them is only an array of registers.
 */
#ifndef MICRODISPLAY_RIG_H
#define MICRODISPLAY_RIG_H

#include <kunit/test.h>
#include <linux/i2c.h>
#include <linux/prandom.h>

#include <drm/drm_mipi_dsi.h>
#include <video/videomode.h>

#include "../../drivers/core/microdisplay.h"

#define RIG_RAILS	3
#define RIG_MAX_EVENTS	160
#define RIG_MAX_BYTES	32

enum rig_kind { RIG_END, RIG_ON, RIG_OFF, RIG_RELEASE, RIG_ASSERT, RIG_BUS };

/* A line of a timing diagram, where RIG_BUS is any number of transfers. */
struct rig_step {
	enum rig_kind kind;
	const char *rail;
	/* The least time since the step before. */
	unsigned int after_us;
};

struct rig_event {
	enum rig_kind kind;
	const char *rail;
	ktime_t time;
	bool failed;
	/* A transfer: the bytes written, and whether one was then read. */
	u8 address;
	u8 length;
	u8 bytes[RIG_MAX_BYTES];
	bool read;
};

struct rig_register {
	u16 reg;
	u8 def;
};

/* What a datasheet says of a part. Nothing here comes from its driver. */
struct rig_part {
	const char *name;
	const char *compatible;
	/* Its driver, or NULL for the toy's. */
	const char *module;
	u8 address;
	enum microdisplay_register_format format;
	bool dsi;
	const char *rails[RIG_RAILS];
	const struct rig_register *defaults;
	unsigned int num_defaults;
	const struct rig_step *power_up;
	const struct rig_step *power_down;
};

struct rig_property {
	const char *name;
	/* One cell, unless it is a string or a flag. */
	u32 value;
	const char *string;
	bool flag;
};

/* How a part is wired. Zero is the usual way. */
struct rig_board {
	const struct rig_part *part;
	u8 address;
	bool no_reset;
	bool no_endpoint;
	bool always_on;
	const char *missing_rail;
	struct rig_property panel[3];
	struct rig_property endpoint[2];
	struct videomode timing;
	/* Registers that differ from the part's defaults; 00H = 00H ends the list. */
	struct rig_register loaded[8];
	/* Replaces the description of the toy part. */
	const struct microdisplay_desc *toy;
};

/* Counts down operations of the kinds in @kinds; then @count of them fail. */
struct rig_fault {
	unsigned long kinds;
	unsigned int skip;
	unsigned int count;
};

#define RIG_ANY_KIND	(~0UL)
#define RIG_FOR_EVER	UINT_MAX
#define RIG_ERROR	(-EREMOTEIO)

struct rig {
	struct kunit *test;
	struct rig_board board;
	struct device *dev;
	struct device_node *node;
	struct device_node *host_node;
	struct i2c_adapter adapter;
	struct mipi_dsi_host dsi_host;
	struct mipi_dsi_device *dsi;
	struct i2c_client *client;
	struct microdisplay *md;

	unsigned long rails_on;
	bool in_reset;
	u8 *regs;
	/* Optional: called after each single register that the chip takes. */
	void (*watch)(struct rig *rig, unsigned int reg);
	struct rig_fault fault;
	struct rig_event events[RIG_MAX_EVENTS];
	unsigned int num_events;
};

/* A control that one register follows, or two as a 16-bit number. */
struct rig_mapping {
	const char *sentence;
	enum microdisplay_control_id id;
	unsigned int reg;
	unsigned int high_reg;
	/* The control's 0 means "off", and is no part of the slope. */
	bool from_one;
	/* The codes at the two ends of the range and, unless 0, at 50. */
	int first;
	int last;
	int neutral;
};

/* parts.c and toy.c */
extern const struct rig_part rig_fm03131a, rig_fm04122a, rig_gz065pkc01, rig_toy;
void rig_register_toy(struct kunit *test);

/* tree.c */
void rig_build_tree(struct rig *rig);

/* rig.c. Binding and each of the calls that change the display start a new log. */
struct rig *rig_plug(struct kunit *test, const struct rig_board *board);
struct rig *rig_bind(struct kunit *test, const struct rig_board *board);
struct rig *rig_light(struct kunit *test, const struct rig_board *board);
struct microdisplay *rig_add_neighbour(struct rig *rig);
void rig_fail(struct rig *rig, unsigned long kinds, unsigned int skip, unsigned int count);
int rig_try_state(struct rig *rig, enum microdisplay_state state);
void rig_state(struct rig *rig, enum microdisplay_state state);
int rig_try_set(struct rig *rig, enum microdisplay_control_id id, int value);
void rig_set(struct rig *rig, enum microdisplay_control_id id, int value);

#define RIG_BOARD(_part, ...)	(&(const struct rig_board){ .part = &(_part), __VA_ARGS__ })

/* A timing in the order of a mode line: active, front porch, sync, back porch. */
#define RIG_TIMING(hz, ha, hf, hs, hb, va, vf, vs, vb, ...) {				\
	.pixelclock = (hz),								\
	.hactive = (ha), .hfront_porch = (hf), .hsync_len = (hs), .hback_porch = (hb),	\
	.vactive = (va), .vfront_porch = (vf), .vsync_len = (vs), .vback_porch = (vb),	\
	__VA_ARGS__									\
}

/* expect.c */
const char *rig_wire(struct rig *rig);
int rig_find_write(struct rig *rig, unsigned int reg, u8 value);
s64 rig_gap_us(struct rig *rig, unsigned int event);
void rig_expect_steps(struct rig *rig, unsigned int first, const struct rig_step *steps);
void rig_expect_off(struct rig *rig);
void rig_await(struct rig *rig, unsigned int reg, u8 value);
void rig_seed(struct rnd_state *random);
int rig_random(struct rnd_state *random, int min, int max);
void rig_sweep(struct rig *rig, const struct rig_mapping *mapping);

#endif
