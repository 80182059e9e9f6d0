/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share with each other, and with no driver. */
#ifndef MICRODISPLAY_INTERNAL_H
#define MICRODISPLAY_INTERNAL_H

#include "microdisplay.h"

/* power.c */
void microdisplay_sleep_until(ktime_t deadline);

/* bus.c */
void microdisplay_bus_claim(struct microdisplay *md);
void microdisplay_bus_yield(struct microdisplay *md, unsigned int silence_us);

/* registers.c */
int microdisplay_write_table(struct microdisplay *md, const struct microdisplay_table *table);
void microdisplay_forget_registers(struct microdisplay *md);

/* controls.c */
int microdisplay_init_controls(struct microdisplay *md);
int microdisplay_apply_controls(struct microdisplay *md);
int microdisplay_control_get_latest(struct microdisplay *md, enum microdisplay_control_id id);
int microdisplay_set_blanked(struct microdisplay *md, bool blanked);

/* sysfs.c */
void microdisplay_sysfs_notify(struct microdisplay *md, enum microdisplay_control_id id);

#endif
