// SPDX-License-Identifier: GPL-2.0-only
/* Bring the chip in line with the wanted values, whenever it can take them. */

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/math.h>

#include "internal.h"

/* Heat and trim can dim a display, but never make it dark. */
static int microdisplay_limit_level(struct microdisplay *md, int level)
{
	int cap = microdisplay_cooling_cap(md);

	return level ? max(DIV_ROUND_CLOSEST(min(level, cap) * (int)md->trim, 100), 1) : 0;
}

static void microdisplay_get_settings(struct microdisplay *md,
				      struct microdisplay_settings *settings)
{
	unsigned int id;

	guard(spinlock)(&md->wanted_lock);

	for (id = 0; id < MICRODISPLAY_NUM_CONTROLS; id++)
		settings->value[id] = md->wanted[id].value;

	settings->value[MICRODISPLAY_MIRROR] ^= md->flip;
	settings->value[MICRODISPLAY_BACKLIGHT] =
		microdisplay_limit_level(md, settings->value[MICRODISPLAY_BACKLIGHT]);
	settings->dark = md->state != MICRODISPLAY_ON || md->blanked ||
			 !settings->value[MICRODISPLAY_BACKLIGHT];
}

int microdisplay_apply_controls(struct microdisplay *md)
{
	const struct microdisplay_control *light = &md->desc->controls[MICRODISPLAY_BACKLIGHT];
	struct microdisplay_settings settings;
	unsigned int id;
	int ret = 0;

	lockdep_assert_held(&md->lock);

	if (md->state == MICRODISPLAY_OFF)
		return 0;

	microdisplay_get_settings(md, &settings);
	if (settings.dark)
		ret = light->apply(md, &settings);

	for (id = 0; !ret && id < MICRODISPLAY_NUM_CONTROLS; id++) {
		const struct microdisplay_control *control = microdisplay_control(md, id);

		if (control && control->apply != light->apply)
			ret = control->apply(md, &settings);
	}

	if (!ret && !settings.dark)
		ret = light->apply(md, &settings);

	return ret;
}

int microdisplay_apply_now(struct microdisplay *md)
{
	int ret;

	guard(mutex)(&md->lock);

	md->recovery.check_due = true;
	ret = microdisplay_apply_controls(md);
	md->recovery.check_due = false;

	/* The recovery will write them. */
	if (md->recovery.lost)
		return 0;
	if (ret)
		dev_err_ratelimited(md->dev, "cannot write the controls: %pe\n", ERR_PTR(ret));

	return ret;
}

/* An error here is the other eye's own: it is logged, and not the caller's. */
void microdisplay_apply_partner(struct microdisplay *md)
{
	guard(mutex)(&md->pair->lock);

	if (microdisplay_partner(md))
		microdisplay_apply_now(microdisplay_partner(md));
}

void microdisplay_apply_work(struct work_struct *work)
{
	struct microdisplay *md = container_of(work, struct microdisplay, apply_work);
	struct backlight_device *backlight;
	unsigned long changed;
	unsigned int id;

	microdisplay_apply_now(md);

	scoped_guard(spinlock, &md->wanted_lock) {
		backlight = md->backlight;
		changed = md->unannounced;
		md->unannounced = 0;
	}

	if (__test_and_clear_bit(MICRODISPLAY_BACKLIGHT, &changed) && backlight)
		backlight_force_update(backlight, BACKLIGHT_UPDATE_SYSFS);
	for_each_set_bit(id, &changed, MICRODISPLAY_NUM_CONTROLS)
		microdisplay_sysfs_notify(md, id);
}
