// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 6800 and 8080 buses, with the timings of section 3.3.
 *
 * A strobe lasts while CS is low and E is high, or WR or RD is low. It is
 * judged when it ends, so lines that are parked before power goes break no rule.
 */

#include "model.h"

/* Nanoseconds; the two buses have the same minima. */
#define T_CYCLE		400
#define T_AS		13
#define T_AH		17
#define T_DSW		35
#define T_DHW		18
#define T_WRITE_PULSE	50	/* PWCSL, tPWLW */
#define T_WRITE_GAP	55	/* PWCSH, tPWHW */
#define T_READ_PULSE	250	/* PWCSL, tPWLR */
#define T_READ_GAP	155	/* PWCSH, tPWHR */

static bool is_6800(const struct sim_chip *chip)
{
	return !chip->pin_fixed[SSD_ENABLE];
}

static bool strobe_asserted(const struct sim_chip *chip)
{
	if (chip->pin[SSD_CS])
		return false;

	return is_6800(chip) ? chip->pin[SSD_ENABLE] : !chip->pin[SSD_WR] || !chip->pin[SSD_RD];
}

void ssd_parallel_reset(struct sim_chip *chip)
{
	struct ssd *ssd = chip->state;

	ssd->parallel = (struct ssd_parallel) {
		.asserted = strobe_asserted(chip),
		.address_changed = SSD_LONG_AGO,
		.data_changed = SSD_LONG_AGO,
		.last_start = SSD_LONG_AGO,
		.last_end = SSD_LONG_AGO,
	};
}

/*
 * Four-bit mode, between bytes or after the half that the usual 3H makes a home.
 * Eight wires can be left so too, by a host that drives only four of them.
 */
void ssd_parallel_scramble(struct sim_chip *chip, bool narrow, bool half)
{
	struct ssd *ssd = chip->state;

	if (chip->pin_fixed[SSD_DB7])
		return;

	ssd->reg.eight_bits = !narrow && !chip->pin_fixed[SSD_DB0];
	ssd->halves = (struct ssd_halves) { .second = half };
}

static void check_time(struct sim_chip *chip, enum ssd_rule rule, s64 ns, int min_ns)
{
	if (ns < min_ns)
		sim_violation(chip, rule, "%lld ns, of %d", ns, min_ns);
}

static void check_strobe(struct sim_chip *chip, const struct ssd_parallel *bus)
{
	check_time(chip, SSD_CYCLE_TIME, bus->start - bus->last_start, T_CYCLE);
	check_time(chip, SSD_ADDRESS_SETUP, bus->start - bus->address_changed, T_AS);
	check_time(chip, SSD_STROBE_WIDTH, chip->now - bus->start,
		   bus->read ? T_READ_PULSE : T_WRITE_PULSE);
	check_time(chip, SSD_STROBE_GAP, bus->start - bus->last_end,
		   bus->last_read ? T_READ_GAP : T_WRITE_GAP);
	if (!bus->read)
		check_time(chip, SSD_DATA_SETUP, chip->now - bus->data_changed, T_DSW);
	if (bus->disordered)
		sim_violation(chip, SSD_STROBE_ORDER, "CS moved, or both fell, with WR or RD low");
}

static void latch(struct sim_chip *chip, bool read)
{
	struct ssd *ssd = chip->state;
	struct ssd_halves *halves = &ssd->halves;
	unsigned int i;
	u8 byte = 0;

	for (i = 0; i < BITS_PER_BYTE; i++)
		byte |= chip->pin[SSD_DB0 + i] << i;

	/* On DB7 to DB4, the high half first [sibling]. */
	if (!ssd->reg.eight_bits) {
		halves->second = !halves->second;
		if (halves->second) {
			halves->first = byte >> 4;
			return;
		}
		byte = halves->first << 4 | byte >> 4;
	}

	/* The board has no way back: a read only moves the address counter. */
	if (read)
		ssd_read(chip, chip->pin[SSD_DC], chip->now);
	else
		ssd_write(chip, chip->pin[SSD_DC], byte, chip->now);
}

static void control_changed(struct sim_chip *chip, unsigned int pin)
{
	struct ssd_parallel *bus = &((struct ssd *)chip->state)->parallel;
	bool was_asserted = bus->asserted;

	bus->asserted = strobe_asserted(chip);

	if (bus->asserted && !was_asserted) {
		bus->active = true;
		bus->start = chip->now;
		bus->read = is_6800(chip) ? chip->pin[SSD_RW] : !chip->pin[SSD_RD];
		bus->disordered = false;
	}

	/* tCS, tCSH and tCSF are 0: CS encloses the one strobe of an 8080 cycle. */
	if (!is_6800(chip) && (pin == SSD_CS || (!chip->pin[SSD_WR] && !chip->pin[SSD_RD])))
		bus->disordered = true;

	if (bus->active && !bus->asserted) {
		check_strobe(chip, bus);
		chip->strobes++;
		bus->active = false;
		bus->last_read = bus->read;
		bus->last_start = bus->start;
		bus->last_end = chip->now;
		latch(chip, bus->read);
	}
}

void ssd_parallel_pin_changed(struct sim_chip *chip, unsigned int pin)
{
	struct ssd *ssd = chip->state;
	struct ssd_parallel *bus = &ssd->parallel;

	if (!ssd_awake(chip))
		return;

	if (pin == SSD_DC || pin == SSD_RW) {
		check_time(chip, SSD_ADDRESS_HOLD, chip->now - bus->last_end, T_AH);
		bus->address_changed = chip->now;
	} else if (pin < SSD_DB0) {
		control_changed(chip, pin);
	} else if (pin >= SSD_DB4 || ssd->reg.eight_bits) {
		if (!bus->last_read)
			check_time(chip, SSD_DATA_HOLD, chip->now - bus->last_end, T_DHW);
		bus->data_changed = chip->now;
	}
}
