/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_HRTIMER_H
#define MICRODISPLAY_COMPAT_LINUX_HRTIMER_H

#include <microdisplay-features.h>
#include_next <linux/hrtimer.h>

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*expire)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = expire;
}
#endif

#endif
