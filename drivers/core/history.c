// SPDX-License-Identifier: GPL-2.0-only
/* Record power sequences and transfers as they happen. */

#include <linux/overflow.h>
#include <linux/string.h>

#include "internal.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* The end counts too, so that no record is without an entry. @step may be NULL. */
static unsigned int microdisplay_count_steps(const struct microdisplay_step *step)
{
	unsigned int count = 1;

	for (; step && step->action != MICRODISPLAY_END; step++)
		count++;

	return count;
}

int microdisplay_init_history(struct microdisplay *md)
{
	const unsigned int counts[MICRODISPLAY_SEQUENCES] = {
		[MICRODISPLAY_POWER_UP] = microdisplay_count_steps(md->desc->power_up),
		[MICRODISPLAY_WAKE] = microdisplay_count_steps(md->desc->wake),
		[MICRODISPLAY_POWER_DOWN] = microdisplay_count_steps(md->desc->power_down),
	};
	struct microdisplay_history *history;
	unsigned int i, total = 0;

	for (i = 0; i < MICRODISPLAY_SEQUENCES; i++)
		total += counts[i];

	history = devm_kzalloc(md->dev, struct_size(history, steps, total), GFP_KERNEL);
	if (!history)
		return -ENOMEM;

	for (i = 0, total = 0; i < MICRODISPLAY_SEQUENCES; total += counts[i++]) {
		history->sequences[i].steps = &history->steps[total];
		history->sequences[i].max_steps = counts[i];
	}
	md->history = history;

	return 0;
}

const char *microdisplay_sequence_name(enum microdisplay_sequence sequence)
{
	static const char *const names[] = {
		[MICRODISPLAY_POWER_UP] = "power-up",
		[MICRODISPLAY_WAKE] = "wake",
		[MICRODISPLAY_POWER_DOWN] = "power-down",
	};

	return names[sequence];
}

/* @name has MICRODISPLAY_STEP_NAME_SIZE bytes. */
void microdisplay_name_step(const struct microdisplay *md,
			    const struct microdisplay_step_record *step, char *name)
{
	static const char *const actions[] = {
		[MICRODISPLAY_END] = "end",
		[MICRODISPLAY_SUPPLY_ON] = "on",
		[MICRODISPLAY_SUPPLY_OFF] = "off",
		[MICRODISPLAY_RESET_RELEASE] = "release reset",
		[MICRODISPLAY_RESET_ASSERT] = "assert reset",
		[MICRODISPLAY_WRITE_TABLE] = "write table",
		[MICRODISPLAY_CALL] = "call",
		[MICRODISPLAY_APPLY_CONTROLS] = "write controls",
		[MICRODISPLAY_WAIT] = "wait",
	};
	const size_t size = MICRODISPLAY_STEP_NAME_SIZE;
	const char *action = actions[step->action];
	char *module;

	if (step->action == MICRODISPLAY_SUPPLY_ON || step->action == MICRODISPLAY_SUPPLY_OFF)
		scnprintf(name, size, "%s %s", md->desc->supplies[step->supply].name, action);
	else if (step->call && IS_ENABLED(CONFIG_KALLSYMS))
		scnprintf(name, size, "%s %ps", action, step->call);
	else
		strscpy(name, action, size);

	module = strstr(name, " [");
	if (module)
		*module = '\0';
}

void microdisplay_record_sequence(struct microdisplay *md, enum microdisplay_sequence sequence)
{
	struct microdisplay_sequence_record *record = &md->history->sequences[sequence];

	record->began = ktime_get_boottime();
	record->runs++;
	record->num_steps = 0;
	record->failed = false;

	trace_microdisplay_sequence(md->dev, microdisplay_sequence_name(sequence));
}

void microdisplay_record_step(struct microdisplay *md, enum microdisplay_sequence sequence,
			      const struct microdisplay_step *step, ktime_t start, int error)
{
	struct microdisplay_sequence_record *record = &md->history->sequences[sequence];
	unsigned int index = min_t(unsigned int, record->num_steps, record->max_steps - 1);
	struct microdisplay_step_record *entry = &record->steps[index];

	*entry = (struct microdisplay_step_record){
		.start_us = ktime_us_delta(start, record->began),
		.took_us = ktime_us_delta(ktime_get_boottime(), start),
		.hold_us = step->hold_us,
		.error = error,
		.action = step->action,
	};
	if (step->action == MICRODISPLAY_CALL)
		entry->call = step->call;
	if (step->action == MICRODISPLAY_SUPPLY_ON || step->action == MICRODISPLAY_SUPPLY_OFF)
		entry->supply = step->supply;

	record->num_steps++;
	if (error && !record->failed) {
		record->failed = true;
		record->failures++;
	}

	trace_microdisplay_step(md, microdisplay_sequence_name(sequence), entry);
}

/* Returns @error. A driver may use its bus before microdisplay_init(). */
int microdisplay_record_transfer(struct microdisplay *md, int error)
{
	if (!md->history)
		return error;

	md->history->transfers++;
	if (error)
		md->history->failed_transfers++;

	return error;
}
