// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notice a chip that a brown-out or a static discharge has reset, and start it
 * afresh. The sign is a register that we have moved off its reset value, and
 * that no longer holds what we wrote.
 */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/pm_runtime.h>

#include "internal.h"

/* A chip that keeps failing has a fault that flashing it will not cure. */
#define MICRODISPLAY_RECOVERIES_IN_A_ROW	3
#define MICRODISPLAY_CALM_MS			60000

/* Returns -ESTALE if the chip has lost its registers; its recovery is then under way. */
int microdisplay_check_registers(struct microdisplay *md)
{
	const struct microdisplay_register *reset = md->reset_values;
	struct microdisplay_recovery *recovery = &md->recovery;
	u8 written, found;
	int ret;

	if (recovery->lost)
		return -ESTALE;
	if (md->state == MICRODISPLAY_OFF || recovery->unreadable)
		return 0;

	for (; reset < md->reset_values + md->desc->num_reset_values; reset++) {
		if (!microdisplay_recall(md, reset->reg, &written) || written == reset->value)
			continue;

		ret = microdisplay_peek(md, reset->reg, &found);
		if (ret || found == written)
			return ret;

		/* No chip was at hand to prove that every register reads back. */
		if (recovery->unconfirmed) {
			dev_warn(md->dev,
				 "register %02XH reads %02XH after a write of %02XH; no longer checking for lost registers\n",
				 reset->reg, found, written);
			recovery->unreadable = true;
			return 0;
		}

		recovery->lost = true;
		if (!recovery->ended)
			queue_work(system_freezable_wq, &recovery->work);

		return -ESTALE;
	}

	return 0;
}

/* After a power-up. What is wrong this soon after a recovery was never lost. */
void microdisplay_confirm_recovery(struct microdisplay *md)
{
	if (!md->recovery.unconfirmed || md->state == MICRODISPLAY_OFF)
		return;

	microdisplay_check_registers(md);
	md->recovery.unconfirmed = false;
}

/* Power a chip that is lost down. Returns whether it may be started again. */
bool microdisplay_drop_lost(struct microdisplay *md)
{
	struct microdisplay_recovery *recovery = &md->recovery;
	ktime_t now = ktime_get_boottime();

	microdisplay_power_down(md, false);
	recovery->unconfirmed = true;

	if (ktime_ms_delta(now, recovery->last) > MICRODISPLAY_CALM_MS)
		recovery->in_a_row = 0;
	recovery->last = now;

	if (++recovery->in_a_row > MICRODISPLAY_RECOVERIES_IN_A_ROW) {
		if (recovery->in_a_row == MICRODISPLAY_RECOVERIES_IN_A_ROW + 1)
			microdisplay_fault(md, MICRODISPLAY_FAULT_LOST,
					   "the chip keeps losing its registers; off until the next modeset");
		return false;
	}

	if (!recovery->count++)
		dev_warn(md->dev, "the chip has lost its registers; starting it again\n");

	return true;
}

/**
 * microdisplay_revive() - light a display that is interrupted, under its video
 * @md: the display
 *
 * Return: 0, or a negative error code.
 */
int microdisplay_revive(struct microdisplay *md)
{
	int ret;

	/* Its host may have prepared it while runtime PM was disabled. */
	pm_runtime_resume(md->dev);

	guard(microdisplay_pair)(md->pair);

	if (!md->interrupted)
		return 0;

	md->awaits_table = false;
	ret = microdisplay_change_state(md, MICRODISPLAY_ON);
	md->interrupted = md->awaits_table;

	return md->interrupted ? 0 : ret;
}
EXPORT_SYMBOL_GPL(microdisplay_revive);

static void microdisplay_recover(struct work_struct *work)
{
	struct microdisplay *md = container_of(work, struct microdisplay, recovery.work);

	guard(microdisplay_pair)(md->pair);

	if (!md->recovery.lost || !microdisplay_drop_lost(md) || !md->in_use)
		return;

	md->interrupted = true;
	if (md->restart)
		md->restart(md, microdisplay_follows_pair(md));
}

/* With the display locked. No timer runs unless it is lit, and someone has asked. */
void microdisplay_plan_check(struct microdisplay *md)
{
	struct microdisplay_recovery *recovery = &md->recovery;

	if (recovery->interval_ms && md->state == MICRODISPLAY_ON && !recovery->ended)
		mod_delayed_work(system_freezable_power_efficient_wq, &recovery->check,
				 msecs_to_jiffies(recovery->interval_ms));
}

static void microdisplay_check_work(struct work_struct *work)
{
	struct microdisplay *md = container_of(work, struct microdisplay, recovery.check.work);

	guard(mutex)(&md->lock);

	if (md->recovery.interval_ms && md->state == MICRODISPLAY_ON)
		microdisplay_check_registers(md);
	microdisplay_plan_check(md);
}

void microdisplay_init_recovery(struct microdisplay *md)
{
	md->reset_values = md->reset_values ?: md->desc->reset_values;
	INIT_WORK(&md->recovery.work, microdisplay_recover);
	INIT_DELAYED_WORK(&md->recovery.check, microdisplay_check_work);

	if (md->desc->num_reset_values)
		debugfs_create_u32("recoveries", 0444, md->debugfs, &md->recovery.count);
}

void microdisplay_end_recovery(struct microdisplay *md)
{
	scoped_guard(mutex, &md->lock)
		md->recovery.ended = true;

	cancel_delayed_work_sync(&md->recovery.check);
	cancel_work_sync(&md->recovery.work);
}
