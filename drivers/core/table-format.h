/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The file format of init tables, as Documentation/tables.rst has it.
 * microdisplay-ctl is built from this code too, and so refuses the same files.
 */
#ifndef MICRODISPLAY_TABLE_FORMAT_H
#define MICRODISPLAY_TABLE_FORMAT_H

#include <linux/types.h>

#define MICRODISPLAY_TABLE_MAGIC	"MDIT"
#define MICRODISPLAY_TABLE_VERSION	1
#define MICRODISPLAY_TABLE_MAX_SIZE	65536
#define MICRODISPLAY_TABLE_MAX_DELAY_US	5000000
#define MICRODISPLAY_TABLE_REASON_SIZE	160

/* Where the header's fields start, and the sizes of what follows it. */
#define MICRODISPLAY_TABLE_AT_VERSION	4
#define MICRODISPLAY_TABLE_AT_COUNT	6
#define MICRODISPLAY_TABLE_AT_PART	8
#define MICRODISPLAY_TABLE_AT_RECORDS	32
#define MICRODISPLAY_TABLE_RECORD_SIZE	4
#define MICRODISPLAY_TABLE_CRC_SIZE	4

/* Where a record starts; for the one after the last, the checksum. */
#define MICRODISPLAY_TABLE_AT(index) \
	(MICRODISPLAY_TABLE_AT_RECORDS + (size_t)(index) * MICRODISPLAY_TABLE_RECORD_SIZE)

enum { MICRODISPLAY_RECORD_WRITE = 1, MICRODISPLAY_RECORD_DELAY = 2 };

/**
 * struct microdisplay_record - a write or a delay
 * @kind: MICRODISPLAY_RECORD_*
 * @value: what a write writes
 * @reg: where to
 * @delay_us: how long a delay is
 */
struct microdisplay_record {
	__u8 kind;
	__u8 value;
	__u16 reg;
	__u32 delay_us;
};

/**
 * struct microdisplay_ban - writes that no table may make
 * @first: the first register that this is about
 * @last: the last
 * @mask: the bits of the value that count; with none, every write is banned
 * @low: the lowest banned value of those bits, unshifted
 * @high: the highest
 * @why: the reason, for the user; NULL ends a list
 */
struct microdisplay_ban {
	__u16 first;
	__u16 last;
	__u8 mask;
	__u8 low;
	__u8 high;
	const char *why;
};

/**
 * struct microdisplay_table_limits - what a part allows in a table
 * @last_register: its highest address
 * @bans: the writes that it does not allow
 * @check: optional: any other rule. It gets each write in turn and then NULL,
 *	with a state that starts at 0, and returns why not, or NULL
 */
struct microdisplay_table_limits {
	__u16 last_register;
	const struct microdisplay_ban *bans;
	const char *(*check)(const struct microdisplay_record *write, unsigned int *state);
};

/**
 * struct microdisplay_table_check - a check of one table; all but two start at 0
 * @part: the name of the part that it must be for
 * @limits: that part's limits
 * @records: how many have passed
 * @writes: how many of them are writes
 * @delay_us: the sum of the others
 * @state: for &microdisplay_table_limits.check
 * @reason: why the table is refused
 */
struct microdisplay_table_check {
	const char *part;
	const struct microdisplay_table_limits *limits;
	unsigned int records;
	unsigned int writes;
	__u32 delay_us;
	unsigned int state;
	char reason[MICRODISPLAY_TABLE_REASON_SIZE];
};

/* These return 0, or -EINVAL with a reason. The last does all of the others. */
int microdisplay_table_check_frame(struct microdisplay_table_check *check, const __u8 *file,
				   size_t size);
int microdisplay_table_check_record(struct microdisplay_table_check *check,
				    const struct microdisplay_record *record);
int microdisplay_table_check_end(struct microdisplay_table_check *check);
int microdisplay_table_check_file(struct microdisplay_table_check *check, const __u8 *file,
				  size_t size);

/* For a file whose frame has passed. */
unsigned int microdisplay_table_count(const __u8 *file);
__u32 microdisplay_table_crc(const __u8 *file);
struct microdisplay_record microdisplay_table_record(const __u8 *file, unsigned int index);

#endif
