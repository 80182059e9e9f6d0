// SPDX-License-Identifier: GPL-2.0-only
/* The files through which tests read the glass. */

#include <linux/bitfield.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/timekeeping.h>

#include "../board.h"
#include "model.h"

static int ssd_glass_show(struct seq_file *out, void *unused)
{
	struct sim_chip *chip = out->private;
	struct ssd *ssd = chip->state;
	unsigned int row;

	sim_chip_lock(chip);
	for (row = 0; row < SSD_ROWS; row++) {
		seq_write(out, ssd->glass.cell[row], SSD_COLUMNS);
		seq_putc(out, '\n');
	}
	sim_chip_unlock(chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd_glass);

static int ssd_state_show(struct seq_file *out, void *unused)
{
	static const char *const sets[] = {
		[SSD_FUNDAMENTAL] = "fundamental",
		[SSD_EXTENDED] = "extended",
		[SSD_OLED] = "oled",
	};
	struct sim_chip *chip = out->private;
	struct ssd *ssd = chip->state;
	struct ssd_registers *reg = &ssd->reg;
	int row, column;

	sim_chip_lock(chip);
	ssd_find_cursor(ssd, &row, &column);
	seq_printf(out, "lit=%d\ncursor=%d\nblink=%d\n", ssd_lit(chip), reg->cursor, reg->blink);
	seq_printf(out, "cursor_column=%d\ncursor_row=%d\n", column, row);
	seq_printf(out, "shift=%d\n",
		   reg->shift % (reg->two_lines ? SSD_LINE_CELLS : SSD_DDRAM_CELLS));
	seq_printf(out, "instruction_set=%s\nawaits_parameter=%d\n", sets[reg->set],
		   reg->awaited != SSD_SETTINGS);
	seq_printf(out, "bus_width=%d\nhalf_byte=%d\n", reg->eight_bits ? 8 : 4,
		   ssd->halves.second);
	seq_printf(out, "contrast=%u\nbrightness_ratio=%u\n", reg->setting[SSD_CONTRAST],
		   ssd_ratio_percent(ssd));
	seq_printf(out, "rom=%c\n",
		   'A' + (int)FIELD_GET(SSD_SELECT_B_ROM, reg->setting[SSD_SELECT_B]));
	sim_chip_unlock(chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd_state);

static int ssd_cgram_show(struct seq_file *out, void *unused)
{
	struct sim_chip *chip = out->private;
	struct ssd *ssd = chip->state;
	unsigned int i;

	sim_chip_lock(chip);
	for (i = 0; i < SSD_CGRAM_BYTES; i += SSD_GLYPH_HEIGHT)
		seq_printf(out, "%*phN\n", SSD_GLYPH_HEIGHT, ssd->cgram + i);
	sim_chip_unlock(chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd_cgram);

static int ssd_last_change_show(struct seq_file *out, void *unused)
{
	/* From the board's CLOCK_BOOTTIME to CLOCK_MONOTONIC. */
	ktime_t slept = ktime_mono_to_any(0, TK_OFFS_BOOT);
	struct sim_chip *chip = out->private;
	struct ssd *ssd = chip->state;

	sim_chip_lock(chip);
	seq_printf(out, "%lld\n", max(ktime_us_delta(ssd->glass.changed, slept), 0));
	sim_chip_unlock(chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(ssd_last_change);

void ssd_debugfs_init(struct sim_chip *chip, struct dentry *dir)
{
	struct ssd *ssd = chip->state;

	debugfs_create_file("glass", 0444, dir, chip, &ssd_glass_fops);
	debugfs_create_file("state", 0444, dir, chip, &ssd_state_fops);
	debugfs_create_file("cgram", 0444, dir, chip, &ssd_cgram_fops);
	debugfs_create_file("last_change_us", 0444, dir, chip, &ssd_last_change_fops);
	debugfs_create_u64("flicker", 0644, dir, &ssd->glass.flicker);
}
