/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of "microdisplay-ctl table" share. */
#ifndef TABLE_H
#define TABLE_H

#include "../../drivers/core/table-format.h"
#include "ctl.h"

/* table-format.c */
struct part {
	const char *name;
	const struct microdisplay_table_limits *limits;
	/* The lower of its two 7-bit I2C addresses. */
	unsigned int address;
};

/* A file in the making. */
struct table {
	const struct part *part;
	struct microdisplay_table_check check;
	__u8 bytes[MICRODISPLAY_TABLE_MAX_SIZE];
};

/* The list ends with a NULL name. */
extern const struct part table_parts[];
const struct part *table_find_part(const char *name);
void table_begin(struct table *table, const struct part *part);
/* These two fail, with a reason in the check, where the driver would. */
bool table_add(struct table *table, const struct microdisplay_record *record);
bool table_finish(struct table *table, size_t *size);

/*
 * table-decode.c. Returns lower-case ASCII with "\n" for each line's end, or NULL for
 * what is no text. Chinese words that matter are in English, and "?" is any other.
 */
char *table_decode(const unsigned char *bytes, size_t size);

/* table-lines.c */
struct lines {
	const char *next;
	unsigned int next_number;
	/* Of a spreadsheet: a comment before this column ends with its cell. */
	char delimiter;
	size_t last_column;
	bool in_guard;

	/* The line last read, without comments or quotes, or why it cannot be read. */
	unsigned int number;
	char *text;
	const char *fault;
};

/* These stand for a semicolon, and for any other delimiter, that was inside quotes. */
#define QUOTED_SEMICOLON	'\2'
#define QUOTED_DELIMITER	'\1'

void lines_begin(struct lines *lines, const char *text);
bool lines_read(struct lines *lines);

/* table-words.c. Words and single marks of punctuation; the one after the last is "". */
struct words {
	char **word;
	size_t count;
	char *storage;
};

struct number {
	/* It says its base, as 0x19 and 19h do, and the value is in both members. */
	bool marked;
	bool may_be_decimal;
	unsigned long hex, decimal;
};

struct words words_split(const char *text, size_t length);
void words_free(struct words *words);
/* Whether @word is in @list, which has a space between its words. */
bool word_in(const char *word, const char *list);
bool word_is_mark(const char *word);
bool word_number(const char *word, struct number *number);
bool word_starts_hex(const char *word);
bool word_is_numeric(const char *word);
/* In microseconds, or 0. */
unsigned int word_unit(const char *word);
bool word_names_delay(const char *word);
bool word_names_write(const char *word);
/* Returns NULL, or why the words from @word to @end are no delay. */
const char *words_delay(char **word, char **end, __u32 *us, bool *unit_assumed);

/* table-header.c */
#define MAX_COLUMNS	64

enum column { OTHER, ADDRESS, VALUE, DELAY, REMARK };

struct header {
	/* 0 if the rows are not to be read by column. */
	char delimiter;
	/* How many columns there are, and how many up to the last with a heading. */
	size_t count, named;
	size_t address, value, last_needed;
	enum column kind[MAX_COLUMNS];
	/* Of the delay column, as in "ms". */
	const char *unit;
	const char *fault;
};

bool table_read_header(const char *line, struct header *header);
bool table_resembles_row(const struct words *words, const struct part *part);

/* table-text.c. Finishes @table, or says on stderr what is wrong, by @name and line. */
enum base { BASE_UNKNOWN, BASE_HEX, BASE_DECIMAL };

bool table_parse(struct table *table, const char *name, const char *text, enum base base,
		 size_t *size);

#endif
