// SPDX-License-Identifier: GPL-2.0-only
/* Check and decode an init table's file. microdisplay-ctl compiles this too. */

#ifdef __KERNEL__
#include <linux/crc32.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>
#endif

#include "table-format.h"

static __printf(2, 3) int microdisplay_refuse(struct microdisplay_table_check *check,
					      const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(check->reason, sizeof(check->reason), format, arguments);
	va_end(arguments);

	return -EINVAL;
}

static __u32 microdisplay_little_endian(const __u8 *bytes, unsigned int count)
{
	__u32 value = 0;

	while (count--)
		value = value << 8 | bytes[count];

	return value;
}

unsigned int microdisplay_table_count(const __u8 *file)
{
	return microdisplay_little_endian(file + MICRODISPLAY_TABLE_AT_COUNT, 2);
}

/* What the checksum should be. */
__u32 microdisplay_table_crc(const __u8 *file)
{
	return ~crc32_le(~0U, file, MICRODISPLAY_TABLE_AT(microdisplay_table_count(file)));
}

struct microdisplay_record microdisplay_table_record(const __u8 *file, unsigned int index)
{
	const __u8 *bytes = file + MICRODISPLAY_TABLE_AT(index);
	struct microdisplay_record record = { .kind = bytes[0] };

	if (record.kind == MICRODISPLAY_RECORD_DELAY) {
		record.delay_us = microdisplay_little_endian(bytes + 1, 3);
	} else {
		record.reg = microdisplay_little_endian(bytes + 1, 2);
		record.value = bytes[3];
	}

	return record;
}

/* Printable characters, and then one zero or more. */
static bool microdisplay_names_a_part(const __u8 *file)
{
	unsigned int at = MICRODISPLAY_TABLE_AT_PART;

	while (at < MICRODISPLAY_TABLE_AT_RECORDS - 1 && file[at] > ' ' && file[at] <= '~')
		at++;
	while (at < MICRODISPLAY_TABLE_AT_RECORDS && !file[at])
		at++;

	return file[MICRODISPLAY_TABLE_AT_PART] && at == MICRODISPLAY_TABLE_AT_RECORDS;
}

/* All that holds for any part. */
int microdisplay_table_check_frame(struct microdisplay_table_check *check, const __u8 *file,
				   size_t size)
{
	unsigned int version;
	size_t end;

	if (size > MICRODISPLAY_TABLE_MAX_SIZE)
		return microdisplay_refuse(check, "it is too large; allowed: 64 KiB");
	if (size < MICRODISPLAY_TABLE_AT_VERSION ||
	    memcmp(file, MICRODISPLAY_TABLE_MAGIC, MICRODISPLAY_TABLE_AT_VERSION))
		return microdisplay_refuse(check, "it is damaged, or was not made by %s",
					   "microdisplay-ctl table compile");
	if (size < MICRODISPLAY_TABLE_AT_RECORDS)
		return microdisplay_refuse(check, "it is damaged: it ends inside its header");

	version = microdisplay_little_endian(file + MICRODISPLAY_TABLE_AT_VERSION, 2);
	if (!version || version > MICRODISPLAY_TABLE_VERSION)
		return microdisplay_refuse(check,
					   "it has format version %u; this release reads version %u",
					   version, MICRODISPLAY_TABLE_VERSION);

	end = MICRODISPLAY_TABLE_AT(microdisplay_table_count(file));
	if (size != end + MICRODISPLAY_TABLE_CRC_SIZE)
		return microdisplay_refuse(check,
					   "it is damaged: it has %zu bytes, and its header says %zu",
					   size, end + MICRODISPLAY_TABLE_CRC_SIZE);
	if (microdisplay_little_endian(file + end, MICRODISPLAY_TABLE_CRC_SIZE) !=
	    microdisplay_table_crc(file))
		return microdisplay_refuse(check, "it is damaged: its checksum is wrong");
	if (!microdisplay_names_a_part(file))
		return microdisplay_refuse(check, "it is damaged: it names no part");

	return 0;
}

static const char *microdisplay_objection(struct microdisplay_table_check *check,
					  const struct microdisplay_record *write)
{
	const struct microdisplay_table_limits *limits = check->limits;
	const struct microdisplay_ban *ban;

	if (write->reg > limits->last_register)
		return "this part has no such address";

	for (ban = limits->bans; ban && ban->why; ban++)
		if (write->reg >= ban->first && write->reg <= ban->last &&
		    (write->value & ban->mask) >= ban->low &&
		    (write->value & ban->mask) <= ban->high)
			return ban->why;

	return limits->check ? limits->check(write, &check->state) : NULL;
}

int microdisplay_table_check_record(struct microdisplay_table_check *check,
				    const struct microdisplay_record *record)
{
	const char *why;

	if (MICRODISPLAY_TABLE_AT(check->records + 1) + MICRODISPLAY_TABLE_CRC_SIZE >
	    MICRODISPLAY_TABLE_MAX_SIZE)
		return microdisplay_refuse(check, "the table is too large; allowed: 64 KiB");

	switch (record->kind) {
	case MICRODISPLAY_RECORD_WRITE:
		why = microdisplay_objection(check, record);
		if (why)
			return microdisplay_refuse(check, "%0*XH = %02XH is not allowed: %s",
						   check->limits->last_register > 0xff ? 4 : 2,
						   record->reg, record->value, why);
		check->writes++;
		break;
	case MICRODISPLAY_RECORD_DELAY:
		if (record->delay_us > MICRODISPLAY_TABLE_MAX_DELAY_US - check->delay_us)
			return microdisplay_refuse(check, "the delays add up to more than 5 s");
		check->delay_us += record->delay_us;
		break;
	default:
		return microdisplay_refuse(check, "it is damaged: record %u is of unknown kind %u",
					   check->records + 1, record->kind);
	}

	check->records++;

	return 0;
}

int microdisplay_table_check_end(struct microdisplay_table_check *check)
{
	const char *why = check->limits->check ? check->limits->check(NULL, &check->state) : NULL;

	if (!check->writes)
		return microdisplay_refuse(check, "it holds no write");

	return why ? microdisplay_refuse(check, "%s", why) : 0;
}

/**
 * microdisplay_table_check_file() - check the whole of an init table's file
 * @check: the part and its limits; it receives the totals, or the reason
 * @file: the file
 * @size: its size
 *
 * Return: 0, or -EINVAL if none of the file may be used.
 */
int microdisplay_table_check_file(struct microdisplay_table_check *check, const __u8 *file,
				  size_t size)
{
	struct microdisplay_record record;
	const char *part;
	int ret;

	ret = microdisplay_table_check_frame(check, file, size);
	if (ret)
		return ret;

	part = (const char *)file + MICRODISPLAY_TABLE_AT_PART;
	if (strcmp(part, check->part))
		return microdisplay_refuse(check, "it is for another part: %s, not %s", part,
					   check->part);

	while (check->records < microdisplay_table_count(file)) {
		record = microdisplay_table_record(file, check->records);
		ret = microdisplay_table_check_record(check, &record);
		if (ret)
			return ret;
	}

	return microdisplay_table_check_end(check);
}

#ifdef __KERNEL__
EXPORT_SYMBOL_GPL(microdisplay_table_check_file);
#endif
