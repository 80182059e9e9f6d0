// SPDX-License-Identifier: GPL-2.0-only
/* Run a part's power sequences, step by step. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

#define MICRODISPLAY_SLEEP_SLACK_US	50
#define MICRODISPLAY_DISABLE_TRIES	3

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
	unsigned int tries = MICRODISPLAY_DISABLE_TRIES;
	int ret;

	do
		ret = md->supplies[index] ? regulator_disable(md->supplies[index]) : 0;
	while (ret && --tries);

	if (!ret)
		__clear_bit(index, &md->supplies_on);

	return ret;
}

static int microdisplay_act(struct microdisplay *md, const struct microdisplay_step *step)
{
	switch (step->action) {
	case MICRODISPLAY_SUPPLY_ON:
		return microdisplay_supply_on(md, step->supply);
	case MICRODISPLAY_SUPPLY_OFF:
		return microdisplay_supply_off(md, step->supply);
	/* Unlike gpiod_set_value(), this reports a failure. */
	case MICRODISPLAY_RESET_RELEASE:
		return gpiod_direction_output(md->reset, 0);
	case MICRODISPLAY_RESET_ASSERT:
		return gpiod_direction_output(md->reset, 1);
	case MICRODISPLAY_WRITE_TABLE:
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

static void microdisplay_report(struct microdisplay *md, const struct microdisplay_step *step,
				int error)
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

	dev_err(md->dev, "cannot %s%s: %pe\n", verbs[step->action],
		rail ? md->desc->supplies[step->supply].name : "", ERR_PTR(error));
}

static int microdisplay_run_step(struct microdisplay *md, const struct microdisplay_step *step)
{
	int ret;

	microdisplay_sleep_until(md->ready_at);

	if (step->silences_bus)
		microdisplay_bus_claim(md);
	ret = microdisplay_act(md, step);
	if (step->silences_bus)
		microdisplay_bus_yield(md, step->hold_us);

	/* A step that failed may have taken effect all the same. */
	microdisplay_hold(md, step->hold_us);
	if (ret)
		microdisplay_report(md, step, ret);

	return ret;
}

static void microdisplay_power_down(struct microdisplay *md)
{
	const struct microdisplay_step *step;

	for (step = md->desc->power_down; step->action != MICRODISPLAY_END; step++) {
		bool rail = step->action == MICRODISPLAY_SUPPLY_OFF;

		if (rail && !test_bit(step->supply, &md->supplies_on))
			continue;
		if (step->action == MICRODISPLAY_CALL && !md->answered)
			continue;

		/* Cutting the rails below one that is stuck on would break the order. */
		if (microdisplay_run_step(md, step) && rail)
			break;
	}

	md->state = MICRODISPLAY_OFF;
	md->answered = false;
	microdisplay_forget_registers(md);
}

static int microdisplay_power_up(struct microdisplay *md)
{
	const struct microdisplay_step *step;
	int ret;

	md->was_powered = false;

	for (step = md->desc->power_up; step->action != MICRODISPLAY_END; step++) {
		ret = microdisplay_run_step(md, step);
		if (ret)
			return ret;
	}

	return 0;
}

/**
 * microdisplay_set_state() - power a display up or down, light it or darken it
 * @md: the display
 * @state: the state to go to
 *
 * Return: 0, or a negative error code; the display is then powered down.
 * Going to %MICRODISPLAY_OFF always succeeds.
 */
int microdisplay_set_state(struct microdisplay *md, enum microdisplay_state state)
{
	enum microdisplay_state old;
	int ret;

	guard(mutex)(&md->lock);

	old = md->state;
	if (state == MICRODISPLAY_OFF) {
		if (old != MICRODISPLAY_OFF || md->supplies_on)
			microdisplay_power_down(md);
		return 0;
	}

	if (md->stopped)
		return -ESHUTDOWN;

	md->state = state;
	if (old == MICRODISPLAY_OFF) {
		ret = microdisplay_power_up(md);
	} else {
		ret = microdisplay_apply_controls(md);
		if (ret)
			dev_err(md->dev, "cannot write the controls: %pe; powering down\n",
				ERR_PTR(ret));
	}

	if (ret)
		microdisplay_power_down(md);

	return ret;
}
EXPORT_SYMBOL_GPL(microdisplay_set_state);

/**
 * microdisplay_shutdown() - power a display down for good
 * @md: the display
 */
void microdisplay_shutdown(struct microdisplay *md)
{
	scoped_guard(mutex, &md->lock)
		md->stopped = true;

	microdisplay_set_state(md, MICRODISPLAY_OFF);
}
EXPORT_SYMBOL_GPL(microdisplay_shutdown);
