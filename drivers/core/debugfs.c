// SPDX-License-Identifier: GPL-2.0-only
/* A display's history in debugfs. Reading it touches neither the chip nor its wires. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "internal.h"

static void microdisplay_show_sequence(struct seq_file *file, struct microdisplay *md,
				       enum microdisplay_sequence sequence)
{
	const struct microdisplay_sequence_record *record = &md->history->sequences[sequence];
	unsigned int kept = min_t(unsigned int, record->num_steps, record->max_steps);
	struct timespec64 began = ktime_to_timespec64(record->began);
	char name[MICRODISPLAY_STEP_NAME_SIZE];
	unsigned int i;

	seq_printf(file, "%s at %lld.%06ld s: %s\n", microdisplay_sequence_name(sequence),
		   began.tv_sec, began.tv_nsec / NSEC_PER_USEC, record->failed ? "failed" : "done");
	seq_puts(file, "  start_us  took_us  hold_us  step\n");

	for (i = 0; i < kept; i++) {
		const struct microdisplay_step_record *step = &record->steps[i];

		if (i == kept - 1 && record->num_steps > kept)
			seq_printf(file, "  (%u steps left out)\n", record->num_steps - kept);

		microdisplay_name_step(md, step, name);
		seq_printf(file, "  %8u %8u %8u  %s", step->start_us, step->took_us, step->hold_us,
			   name);
		if (step->error)
			seq_printf(file, ": %pe", ERR_PTR(step->error));
		seq_putc(file, '\n');
	}
}

static int microdisplay_sequences_show(struct seq_file *file, void *unused)
{
	struct microdisplay *md = file->private;
	unsigned int sequence;

	guard(mutex)(&md->lock);

	for (sequence = 0; sequence < MICRODISPLAY_SEQUENCES; sequence++)
		if (md->history->sequences[sequence].runs)
			microdisplay_show_sequence(file, md, sequence);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(microdisplay_sequences);

static int microdisplay_registers_show(struct seq_file *file, void *unused)
{
	struct microdisplay *md = file->private;

	guard(mutex)(&md->lock);

	if (md->desc->show_registers)
		md->desc->show_registers(md, file);
	microdisplay_show_registers(md, file);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(microdisplay_registers);

static int microdisplay_counters_show(struct seq_file *file, void *unused)
{
	struct microdisplay *md = file->private;
	const struct microdisplay_history *history = md->history;
	unsigned int sequence;

	guard(mutex)(&md->lock);

	for (sequence = 0; sequence < MICRODISPLAY_SEQUENCES; sequence++)
		seq_printf(file, "%ss: %u, %u failed\n", microdisplay_sequence_name(sequence),
			   history->sequences[sequence].runs,
			   history->sequences[sequence].failures);

	seq_printf(file, "bus requests: %u, %u failed\n", history->transfers,
		   history->failed_transfers);
	seq_printf(file, "recoveries: %u\n", history->recoveries);
	seq_printf(file, "faults: %u\n", READ_ONCE(md->fault.count));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(microdisplay_counters);

void microdisplay_add_debugfs(struct microdisplay *md)
{
	debugfs_create_file("sequences", 0444, md->debugfs, md, &microdisplay_sequences_fops);
	debugfs_create_file("registers", 0444, md->debugfs, md, &microdisplay_registers_fops);
	debugfs_create_file("counters", 0444, md->debugfs, md, &microdisplay_counters_fops);

	if (md->desc->num_reset_values)
		debugfs_create_u32("recoveries", 0444, md->debugfs, &md->history->recoveries);
}
