// SPDX-License-Identifier: GPL-2.0-only
/* The three instruction sets and the two memories: sections 4.1 and 4.3. */

#include <linux/bitfield.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "model.h"

/* A fundamental command is named by its highest bit. */
#define CLEAR			BIT(0)
#define HOME			BIT(1)
#define ENTRY			BIT(2)
#define  ENTRY_INCREMENT	BIT(1)
#define  ENTRY_SHIFT		BIT(0)
#define CONTROL			BIT(3)
#define  CONTROL_DISPLAY	BIT(2)
#define  CONTROL_CURSOR		BIT(1)
#define  CONTROL_BLINK		BIT(0)
#define SHIFT			BIT(4)
#define  SHIFT_DISPLAY		BIT(3)
#define  SHIFT_RIGHT		BIT(2)
#define FUNCTION		BIT(5)
#define  FUNCTION_DL		BIT(4)
#define  FUNCTION_N		BIT(3)
#define  FUNCTION_RE		BIT(2)
#define  FUNCTION_BR		GENMASK(1, 0)
#define CGRAM_ADDRESS		BIT(6)
#define DDRAM_ADDRESS		BIT(7)

#define OLED_LEAVE		0x78
#define OLED_ENTER		0x79

#define ROMS			3
#define CONTRAST_AT_RESET	0x7f	/* [sibling] */
#define CLEAR_NS		(2 * NSEC_PER_MSEC)	/* and home [sibling] */

/* @value is that of section 4.3; only the bits in @free are known to allow others. */
static const struct {
	u8 command;
	enum ssd_set set;
	u8 value;
	u8 free;
} settings[SSD_SETTINGS] = {
	[SSD_SELECT_A]	= { 0x71, SSD_EXTENDED, 0x00 },
	[SSD_SELECT_B]	= { 0x72, SSD_EXTENDED, 0x04, SSD_SELECT_B_ROM },
	[SSD_CONTRAST]	= { 0x81, SSD_OLED, 0x70, 0xff },
	[SSD_CLOCK]	= { 0xd5, SSD_OLED, 0x80 },
	[SSD_PRECHARGE]	= { 0xd9, SSD_OLED, 0x22 },
	[SSD_SEG_PINS]	= { 0xda, SSD_OLED, 0x10 },
	[SSD_VCOMH]	= { 0xdb, SSD_OLED, 0x00 },
	[SSD_VSL_GPIO]	= { 0xdc, SSD_OLED, 0x01 },
};

void ssd_reset(struct ssd *ssd)
{
	ssd->reg = (struct ssd_registers) {
		.awaited = SSD_SETTINGS,
		.setting[SSD_CONTRAST] = CONTRAST_AT_RESET,
		.increment = true,
		.eight_bits = true,
		.two_lines = true,
	};
	ssd->halves.second = false;
	ssd->serial = (struct ssd_serial) { };
	ssd->busy_until = SSD_LONG_AGO;
}

void ssd_fill_ram(struct ssd *ssd, u32 seed)
{
	struct rnd_state random;
	unsigned int i;

	prandom_seed_state(&random, seed);
	prandom_bytes_state(&random, ssd->cgram, sizeof(ssd->cgram));

	/* Visible junk, which leaves the lines of the glass file whole. */
	for (i = 0; i < SSD_DDRAM_CELLS; i++)
		ssd->ddram[i] = '!' + prandom_u32_state(&random) % ('~' - '!' + 1);
}

static unsigned long command_kind(u8 command)
{
	return command ? BIT(__fls(command)) : 0;
}

/* What a host sends to a chip whose state it does not know. */
static bool is_recovery(u8 command)
{
	return command == OLED_LEAVE || command_kind(command) == FUNCTION;
}

static u8 step(u8 value, bool up, unsigned int size)
{
	return (value + (up ? 1 : size - 1)) % size;
}

static void move_address(struct ssd_registers *reg, bool up)
{
	reg->address = step(reg->address, up, reg->in_cgram ? SSD_CGRAM_BYTES : SSD_DDRAM_CELLS);
}

static void shift_display(struct ssd_registers *reg, bool left)
{
	reg->shift = step(reg->shift, left, SSD_DDRAM_CELLS);
}

static u8 *addressed_byte(struct ssd *ssd)
{
	return ssd->reg.in_cgram ? &ssd->cgram[ssd->reg.address] : &ssd->ddram[ssd->reg.address];
}

static void set_ddram_address(struct sim_chip *chip, u8 address)
{
	struct ssd_registers *reg = &((struct ssd *)chip->state)->reg;
	unsigned int line = reg->two_lines ? address / SSD_SECOND_LINE : 0;
	unsigned int cell = address - line * SSD_SECOND_LINE;

	if (cell >= (reg->two_lines ? SSD_LINE_CELLS : SSD_DDRAM_CELLS)) {
		sim_violation(chip, SSD_FORBIDDEN_VALUE, "DDRAM has no address %02XH", address);
		return;
	}

	reg->in_cgram = false;
	reg->address = line * SSD_LINE_CELLS + cell;
}

static void function_set(struct ssd_registers *reg, u8 command)
{
	reg->eight_bits = command & FUNCTION_DL;
	reg->two_lines = command & FUNCTION_N;
	reg->set = command & FUNCTION_RE ? SSD_EXTENDED : SSD_FUNDAMENTAL;
	reg->ratio = FIELD_GET(FUNCTION_BR, command);
}

static void fundamental_command(struct sim_chip *chip, u8 command, ktime_t at)
{
	struct ssd *ssd = chip->state;
	struct ssd_registers *reg = &ssd->reg;

	switch (command_kind(command)) {
	case CLEAR:
		/* Section 4.1 does not promise that it undoes a shift or an entry mode. */
		memset(ssd->ddram, SSD_BLANK, sizeof(ssd->ddram));
		set_ddram_address(chip, 0);
		ssd->busy_until = at + CLEAR_NS;
		ssd_note_clear(chip, at);
		break;
	case HOME:
		reg->shift = 0;
		set_ddram_address(chip, 0);
		ssd->busy_until = at + CLEAR_NS;
		break;
	case ENTRY:
		reg->increment = command & ENTRY_INCREMENT;
		reg->entry_shift = command & ENTRY_SHIFT;
		break;
	case CONTROL:
		reg->cursor = command & CONTROL_CURSOR;
		reg->blink = command & CONTROL_BLINK;
		ssd_switch_display(chip, command & CONTROL_DISPLAY, at);
		break;
	case SHIFT:
		if (command & SHIFT_DISPLAY)
			shift_display(reg, !(command & SHIFT_RIGHT));
		else
			move_address(reg, command & SHIFT_RIGHT);
		break;
	case FUNCTION:
		function_set(reg, command);
		break;
	case CGRAM_ADDRESS:
		reg->in_cgram = true;
		reg->address = command - CGRAM_ADDRESS;
		break;
	case DDRAM_ADDRESS:
		set_ddram_address(chip, command - DDRAM_ADDRESS);
		break;
	default:
		sim_violation(chip, SSD_UNDOCUMENTED, "%02XH in the fundamental set", command);
	}
}

static void extended_command(struct sim_chip *chip, u8 command)
{
	struct ssd_registers *reg = &((struct ssd *)chip->state)->reg;
	unsigned int i;

	if (command == OLED_ENTER || command == OLED_LEAVE) {
		reg->set = command == OLED_ENTER ? SSD_OLED : SSD_EXTENDED;
		return;
	}

	if (command_kind(command) == FUNCTION) {
		/* Nothing but 78H is known to close the OLED set. */
		if (reg->set == SSD_EXTENDED)
			function_set(reg, command);
		return;
	}

	for (i = 0; i < SSD_SETTINGS; i++) {
		if (settings[i].command == command && settings[i].set == reg->set) {
			reg->awaited = i;
			return;
		}
	}

	sim_violation(chip, SSD_UNDOCUMENTED, "%02XH in the %s set", command,
		      reg->set == SSD_OLED ? "OLED" : "extended");
}

static bool value_allowed(enum ssd_setting setting, u8 value)
{
	if (setting == SSD_SELECT_B && FIELD_GET(SSD_SELECT_B_ROM, value) >= ROMS)
		return false;

	return !((value ^ settings[setting].value) & ~settings[setting].free);
}

static void take_parameter(struct sim_chip *chip, bool data, u8 byte)
{
	struct ssd *ssd = chip->state;
	enum ssd_setting setting = ssd->reg.awaited;
	bool wants_data = settings[setting].set == SSD_EXTENDED;
	bool recovery = !data && is_recovery(byte);

	ssd->reg.awaited = SSD_SETTINGS;

	if (data != wants_data) {
		if (recovery)
			extended_command(chip, byte);
		else
			sim_violation(chip, SSD_PARAMETER_KIND, "%02XH takes its parameter as %s",
				      settings[setting].command, wants_data ? "data" : "a command");
	} else if (value_allowed(setting, byte)) {
		ssd->reg.setting[setting] = byte;
		ssd_note_setting(ssd, setting);
	} else if (recovery) {
		/* Swallowed: legal, but the setting is now wrong. */
		ssd->reg.setting[setting] = byte;
	} else {
		sim_violation(chip, SSD_FORBIDDEN_VALUE, "%02XH for command %02XH", byte,
			      settings[setting].command);
	}
}

static void write_data(struct sim_chip *chip, u8 byte)
{
	struct ssd *ssd = chip->state;
	struct ssd_registers *reg = &ssd->reg;

	if (reg->set != SSD_FUNDAMENTAL) {
		sim_violation(chip, SSD_PARAMETER_KIND,
			      "data %02XH outside the fundamental set, for no command", byte);
		return;
	}

	*addressed_byte(ssd) = byte;
	move_address(reg, reg->increment);
	if (reg->entry_shift && !reg->in_cgram)
		shift_display(reg, reg->increment);
}

static bool check_idle(struct sim_chip *chip, ktime_t at)
{
	struct ssd *ssd = chip->state;

	if (at >= ssd->busy_until)
		return true;

	sim_violation(chip, SSD_BUSY, "a byte %lld ns after clear or home, which take %ld",
		      at - ssd->busy_until + CLEAR_NS, CLEAR_NS);

	return false;
}

void ssd_write(struct sim_chip *chip, bool data, u8 byte, ktime_t at)
{
	struct ssd *ssd = chip->state;

	if (!check_idle(chip, at))
		return;

	if (ssd->reg.awaited != SSD_SETTINGS)
		take_parameter(chip, data, byte);
	else if (data)
		write_data(chip, byte);
	else if (ssd->reg.set == SSD_FUNDAMENTAL)
		fundamental_command(chip, byte, at);
	else
		extended_command(chip, byte);

	ssd_update_glass(chip, at);
}

u8 ssd_read(struct sim_chip *chip, bool data, ktime_t at)
{
	struct ssd *ssd = chip->state;
	u8 byte;

	if (!data) {
		sim_violation(chip, SSD_STATUS_READ, "section 4.1 lists no busy flag");
		return U8_MAX;
	}

	if (!check_idle(chip, at))
		return U8_MAX;

	byte = *addressed_byte(ssd);
	move_address(&ssd->reg, ssd->reg.increment);

	return byte;
}

/*
 * Successive calls go through every awaited parameter, every instruction set
 * and both phases of four-bit mode. Half a byte is left in the fundamental set
 * only: elsewhere no host could complete it to a documented command.
 */
void ssd_scramble(struct sim_chip *chip)
{
	static const struct {
		enum ssd_set set;
		bool narrow, half;
	} idle[] = {
		{ SSD_OLED },
		{ SSD_EXTENDED },
		{ SSD_FUNDAMENTAL },
		{ SSD_FUNDAMENTAL, .narrow = true },
		{ SSD_FUNDAMENTAL, .narrow = true, .half = true },
	};
	struct ssd *ssd = chip->state;
	struct ssd_registers *reg = &ssd->reg;
	unsigned int turn, state;

	if (!ssd_awake(chip))
		return;

	turn = ssd->scrambles++;
	state = turn % (ARRAY_SIZE(idle) + SSD_SETTINGS);
	if (state < ARRAY_SIZE(idle)) {
		reg->awaited = SSD_SETTINGS;
		reg->set = idle[state].set;
		ssd_parallel_scramble(chip, idle[state].narrow, idle[state].half);
	} else {
		reg->awaited = state - ARRAY_SIZE(idle);
		reg->set = settings[reg->awaited].set;
		ssd_parallel_scramble(chip, false, false);
	}

	ssd_fill_ram(ssd, ssd->scrambles);
	reg->setting[SSD_SELECT_B] = FIELD_PREP(SSD_SELECT_B_ROM, (turn + 2) % ROMS);
	reg->setting[SSD_CONTRAST] = 0x13 + turn;
	reg->cursor = true;
	reg->blink = true;
	reg->increment = turn & 1;
	reg->entry_shift = true;
	reg->two_lines = turn & 2;
	reg->ratio = 1 + turn % FIELD_MAX(FUNCTION_BR);
	reg->in_cgram = true;
	reg->address = (turn + 11) % SSD_CGRAM_BYTES;
	reg->shift = 1 + (turn + 6) % (SSD_LINE_CELLS - 1);

	ssd_update_glass(chip, chip->now);
}

void ssd_show_registers(struct sim_chip *chip, struct seq_file *out)
{
	struct ssd *ssd = chip->state;
	unsigned int i;

	for (i = 0; i < SSD_SETTINGS; i++)
		seq_printf(out, "%02x %02x\n", settings[i].command, ssd->reg.setting[i]);
}
