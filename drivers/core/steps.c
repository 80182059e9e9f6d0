// SPDX-License-Identifier: GPL-2.0-only
/* Run one step of a power sequence, on one display. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

#define MICRODISPLAY_SLEEP_SLACK_US	50
/* Every step of a power-down does no harm twice. */
#define MICRODISPLAY_DOWN_TRIES		3

void microdisplay_sleep_until(ktime_t deadline)
{
	ktime_t left = ktime_sub(deadline, ktime_get_boottime());
	unsigned long us;

	if (left <= 0)
		return;

	/* Not msleep() or fsleep(): they would add a jiffy or two to each delay. */
	us = ktime_to_us(left) + 1;
	usleep_range(us, us + MICRODISPLAY_SLEEP_SLACK_US);
}

/**
 * microdisplay_hold() - delay the next step or transfer
 * @md: the display, locked
 * @hold_us: the least time from now until then
 *
 * This does not sleep: time that passes anyway is not waited for again.
 */
void microdisplay_hold(struct microdisplay *md, unsigned int hold_us)
{
	lockdep_assert_held(&md->lock);

	md->ready_at = max(md->ready_at, ktime_add_us(ktime_get_boottime(), hold_us));
}
EXPORT_SYMBOL_GPL(microdisplay_hold);

static int microdisplay_supply_on(struct microdisplay *md, unsigned int index)
{
	struct regulator *supply = md->supplies[index];
	int ret;

	if (supply && regulator_is_enabled(supply) > 0)
		md->was_powered = true;

	/* It is still ours if the last power-down could not switch it off. */
	if (supply && !test_bit(index, &md->supplies_on)) {
		ret = regulator_enable(supply);
		if (ret)
			return ret;
	}

	__set_bit(index, &md->supplies_on);

	return 0;
}

static int microdisplay_supply_off(struct microdisplay *md, unsigned int index)
{
	int ret = md->supplies[index] ? regulator_disable(md->supplies[index]) : 0;

	if (!ret)
		__clear_bit(index, &md->supplies_on);

	return ret;
}

static int microdisplay_set_reset(struct microdisplay *md, bool asserted)
{
	struct microdisplay *partner = microdisplay_partner(md);

	md->out_of_reset = !asserted;
	if (asserted && partner && partner->out_of_reset && md->pair->reset)
		return 0;

	/* Unlike gpiod_set_value(), this reports a failure. */
	return gpiod_direction_output(md->reset, asserted);
}

static int microdisplay_act(struct microdisplay *md, const struct microdisplay_step *step)
{
	switch (step->action) {
	case MICRODISPLAY_SUPPLY_ON:
		return microdisplay_supply_on(md, step->supply);
	case MICRODISPLAY_SUPPLY_OFF:
		return microdisplay_supply_off(md, step->supply);
	case MICRODISPLAY_RESET_RELEASE:
		return microdisplay_set_reset(md, false);
	case MICRODISPLAY_RESET_ASSERT:
		return microdisplay_set_reset(md, true);
	case MICRODISPLAY_WRITE_TABLE:
		if (md->table_file)
			return microdisplay_send_table_file(md);
		return microdisplay_write_table(md, step->table);
	case MICRODISPLAY_CALL:
		return step->call(md);
	case MICRODISPLAY_APPLY_CONTROLS:
		return microdisplay_apply_controls(md);
	case MICRODISPLAY_WAIT:
	case MICRODISPLAY_END:
		break;
	}

	return 0;
}

static enum microdisplay_fault_kind microdisplay_blame(const struct microdisplay_step *step)
{
	switch (step->action) {
	case MICRODISPLAY_SUPPLY_ON:
	case MICRODISPLAY_SUPPLY_OFF:
		return MICRODISPLAY_FAULT_RAIL;
	case MICRODISPLAY_RESET_RELEASE:
	case MICRODISPLAY_RESET_ASSERT:
		return MICRODISPLAY_FAULT_RESET;
	default:
		return MICRODISPLAY_FAULT_TRANSFER;
	}
}

static void microdisplay_report(struct microdisplay *md, const struct microdisplay_step *step,
				int error, bool is_fault)
{
	static const char *const verbs[] = {
		[MICRODISPLAY_SUPPLY_ON] = "switch on ",
		[MICRODISPLAY_SUPPLY_OFF] = "switch off ",
		[MICRODISPLAY_RESET_RELEASE] = "release the reset line",
		[MICRODISPLAY_RESET_ASSERT] = "assert the reset line",
		[MICRODISPLAY_WRITE_TABLE] = "write the init table",
		[MICRODISPLAY_CALL] = "program the chip",
		[MICRODISPLAY_APPLY_CONTROLS] = "write the controls",
	};
	bool rail = step->action == MICRODISPLAY_SUPPLY_ON ||
		    step->action == MICRODISPLAY_SUPPLY_OFF;
	const char *name = rail ? md->desc->supplies[step->supply].name : "";

	if (is_fault)
		microdisplay_fault(md, microdisplay_blame(step), "cannot %s%s: %pe",
				   verbs[step->action], name, ERR_PTR(error));
	else
		dev_err(md->dev, "cannot %s%s: %pe\n", verbs[step->action], name, ERR_PTR(error));
}

int microdisplay_run_step(struct microdisplay *md, const struct microdisplay_step *step,
			  enum microdisplay_sequence sequence)
{
	bool down = sequence == MICRODISPLAY_POWER_DOWN;
	unsigned int tries = down ? MICRODISPLAY_DOWN_TRIES : 1;
	u32 faults = READ_ONCE(md->fault.count);
	ktime_t start;
	int ret;

	if (step->action == MICRODISPLAY_WRITE_TABLE && !step->table && !md->table_file)
		return 0;

	microdisplay_sleep_until(md->ready_at);
	start = ktime_get_boottime();

	if (step->silences_bus)
		microdisplay_bus_claim(md);
	do
		ret = microdisplay_act(md, step);
	while (ret && --tries);
	if (step->silences_bus)
		microdisplay_bus_yield(md, step->hold_us);

	/* A step that failed may have taken effect all the same. */
	microdisplay_hold(md, step->hold_us);
	microdisplay_record_step(md, sequence, step, start, ret);

	/* The step may have given a better reason, and a power-down must not hide any. */
	if (ret)
		microdisplay_report(md, step, ret, !down && READ_ONCE(md->fault.count) == faults);

	return ret;
}
