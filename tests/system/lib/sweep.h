/* SPDX-License-Identifier: GPL-2.0-only */
/* Sweeps of faults over an operation, on the selected chip. */
#ifndef SWEEP_H
#define SWEEP_H

#include "system.h"

enum { PROBE, POWER_UP, CONTROL, SUSPEND, POWER_DOWN };

/* Only @run meets the fault, and may fail. */
struct operation {
	void (*before)(void);
	void (*run)(void);
	void (*after)(void);
	/* For an unbind, in which the driver core itself warns of an allocation that fails. */
	bool spare_allocations;
};

void nothing(void);
/* @rails_on is as in "vdd=1 van=1". @check follows each fault. */
void sweep(const struct operation *operation, const char *rails_on, void (*check)(void));
/* For @check: every regulator is off. */
void expect_balanced(void);

/* Fail transfer @n from now; and tell afterwards whether there were so many. */
void arm_transfer(int n);
bool disarm_transfer(int n);

#endif
