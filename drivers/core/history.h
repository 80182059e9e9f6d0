/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core remembers of a display's past, for debugfs. */
#ifndef MICRODISPLAY_HISTORY_H
#define MICRODISPLAY_HISTORY_H

#include "microdisplay.h"

#define MICRODISPLAY_STEP_NAME_SIZE	48

enum microdisplay_sequence {
	MICRODISPLAY_POWER_UP,
	MICRODISPLAY_WAKE,
	MICRODISPLAY_POWER_DOWN,
	MICRODISPLAY_SEQUENCES
};

struct microdisplay_step_record {
	const void *call;
	u32 start_us;		/* from the start of its sequence */
	u32 took_us;
	u32 hold_us;
	s16 error;
	u8 action;
	u8 supply;
};

struct microdisplay_sequence_record {
	ktime_t began;
	u32 runs;
	u32 failures;
	/* Of the last run. Steps beyond the last entry replace that one. */
	unsigned int num_steps;
	bool failed;
	unsigned int max_steps;
	struct microdisplay_step_record *steps;
};

/* &microdisplay.lock protects it. */
struct microdisplay_history {
	struct microdisplay_sequence_record sequences[MICRODISPLAY_SEQUENCES];
	u32 transfers;
	u32 failed_transfers;
	u32 recoveries;
	/* The sequences point here, each to as many entries as its list has. */
	struct microdisplay_step_record steps[];
};

/* history.c */
int microdisplay_init_history(struct microdisplay *md);

/* The rest of it, with the display locked */
const char *microdisplay_sequence_name(enum microdisplay_sequence sequence);
void microdisplay_name_step(const struct microdisplay *md,
			    const struct microdisplay_step_record *step, char *name);
void microdisplay_record_sequence(struct microdisplay *md, enum microdisplay_sequence sequence);
void microdisplay_record_step(struct microdisplay *md, enum microdisplay_sequence sequence,
			      const struct microdisplay_step *step, ktime_t start, int error);
int microdisplay_record_transfer(struct microdisplay *md, int error);

#endif
