// SPDX-License-Identifier: GPL-2.0-only
/* Light and motion, as every model renders them. */

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/math64.h>

#include "optics.h"

#define ROOT_BITS	12

/* (code / 255)^(1/5), with ROOT_BITS fractional bits */
static unsigned int fifth_root(u8 code)
{
	u64 power = code * (BIT_ULL(5 * ROOT_BITS) / SIM_CODE_MAX + 1);
	unsigned int root = 0;

	for (unsigned int bit = BIT(ROOT_BITS); bit && root < BIT(ROOT_BITS); bit >>= 1)
		if (int_pow(root | bit, 5) <= power)
			root |= bit;

	return root;
}

/* What @code emits at a gamma of 2.2 if FFH emits @full. Only 0 gives 0. */
unsigned int sim_emission(unsigned int full, u8 code)
{
	return DIV_ROUND_UP_ULL((u64)full * code * code * fifth_root(code),
				SIM_CODE_MAX * SIM_CODE_MAX << ROOT_BITS);
}

/* The inverse: the code that looks like white dimmed from @full to @light. */
u8 sim_dimmed_white(unsigned int light, unsigned int full)
{
	u8 code = 0;

	for (u8 bit = BIT(7); bit; bit >>= 1)
		if (sim_emission(full, code | bit) <= light)
			code |= bit;

	return code;
}

/* A step every @step_ns: from 0 up to @distance, down to -@distance, and back. */
int sim_swing(ktime_t elapsed, u64 step_ns, unsigned int distance)
{
	u32 phase;

	if (!step_ns || !distance)
		return 0;

	div_u64_rem(div64_u64(ktime_to_ns(elapsed), step_ns) + 3 * distance, 4 * distance, &phase);

	return abs((int)phase - 2 * (int)distance) - (int)distance;
}
