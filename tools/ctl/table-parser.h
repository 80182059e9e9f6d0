/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files behind table_parse() share. */
#ifndef TABLE_PARSER_H
#define TABLE_PARSER_H

#include "table.h"

struct parser {
	struct table *table;
	const char *name;
	enum base base;
	struct lines lines;
	struct header header;
	char *header_text;
	/* The first line above the rows that may be one. A header below it clears it. */
	unsigned int doubt;
	char doubt_reason[256];
	bool noted_unit;

	/* C's braces: how many are open, and at which count an array's own numbers stand. */
	unsigned int depth, array_depth, block_line;
	bool array_follows, block_had_rows;

	/* Why this line failed. Unless that is certain, it may be a title. */
	char reason[256];
	bool certain;
};

static inline bool is_number(const char *word)
{
	struct number number;

	return word_number(word, &number);
}

/* table-records.c. The first three store the reason, and return false. */
FORMAT(3) bool fail(struct parser *p, bool certain, const char *format, ...);
bool unreadable(struct parser *p);
bool no_number(struct parser *p, const char *word, const char *role);
void note(const struct parser *p, unsigned int line, const char *text);
bool add_write(struct parser *p, const char *address, const char *value);
bool add_delay(struct parser *p, char **word, char **end);

/* table-statements.c */
bool is_remark(char **word, bool after_marked);
bool is_blank(const char *text);
bool read_plain(struct parser *p, const char *text);

/* table-cells.c */
bool read_line(struct parser *p);

#endif
