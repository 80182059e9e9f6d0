// SPDX-License-Identifier: GPL-2.0-only
/* Cut a text into lines, without C's and the shell's comments or a spreadsheet's quotes. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

#define DELIMITERS	",;\t|"
#define LOWER		"abcdefghijklmnopqrstuvwxyz"

void lines_begin(struct lines *lines, const char *text)
{
	*lines = (struct lines) {
		.next = text,
		.next_number = 1,
		.text = ctl_realloc(NULL, strlen(text) + 1),
	};
}

static bool starts(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

static bool is_delimiter(char c)
{
	return c && strchr(DELIMITERS, c);
}

static bool heads_columns(const char *text)
{
	char *line = ctl_format("%.*s", (int)strcspn(text, "\n"), text);
	struct header header;
	bool heads = table_read_header(line, &header) && header.delimiter && header.address;

	free(line);

	return heads;
}

/* Not a column that is headed "#", nor a spreadsheet's error such as #REF!. */
static bool starts_comment(const char *text, bool first)
{
	if (*text != '#')
		return starts(text, "//");
	if (starts(text, "#n/a") || starts(text, "#name?") || starts(text, "#div/0!") ||
	    starts(text, "#ref!") || starts(text, "#value!") || starts(text, "#num!"))
		return false;

	return !first || !(is_delimiter(text[1]) || text[1] == '"') || !heads_columns(text);
}

/* Whether the line's "#" is C's, and decides which rows count. An include guard does not. */
static bool is_conditional(struct lines *lines, const char *text)
{
	const char *name = text + 1 + strspn(text + 1, " \t");
	const char *rest = name + strspn(name, LOWER);
	const char *operand = rest + strspn(rest, " \t");
	const char *below = rest + strcspn(rest, "\n");
	/* "# if the panel flickers" is prose. */
	bool is_c = name == text + 1 || isdigit(*operand) || starts(operand, "defined") ||
		    operand + strcspn(operand, " \t\n") == below;

	if (starts(name, "ifndef") && !lines->in_guard &&
	    starts(below + strspn(below, " \t\n"), "#define")) {
		lines->in_guard = true;
		return false;
	}

	return starts(name, "ifdef") || starts(name, "ifndef") || starts(name, "elif") ||
	       (is_c && ((starts(name, "if") && rest == name + 2) ||
			 (starts(name, "else") && rest == name + 4)));
}

/* A macro whose first line holds rows would lose them as a comment. */
static bool defines_rows(const char *text)
{
	struct words words = words_split(text, strcspn(text, "\n/"));
	size_t numbers = 0;

	for (size_t i = 0; i < words.count; i++)
		numbers += word_starts_hex(words.word[i]);
	words_free(&words);

	return starts(text, "#define") && numbers > 1;
}

struct scan {
	const char *from;
	char *to;
	size_t column;
	bool quoted, in_comment;
	/* Nothing but spaces has come in this line, and in this cell. */
	bool first, cell_empty;
};

static void skip_block_comment(struct lines *lines, struct scan *scan)
{
	const char *end = strstr(scan->from + 2, "*/");

	if (!end) {
		lines->fault = "this comment never ends";
		return;
	}

	for (; scan->from < end; scan->from++)
		lines->next_number += *scan->from == '\n';
	scan->from += 2;
	*scan->to++ = ' ';
	if (scan->first)
		lines->number = lines->next_number;
}

/* A quote that was never meant to open a cell must not swallow rows. */
static void break_in_cell(struct lines *lines, struct scan *scan)
{
	const char *below = scan->from + 1;
	struct words words = words_split(below, strcspn(below, "\n"));
	char **word = words.word;

	if (words.count > 1 && (word_is_numeric(word[0]) || word_names_delay(word[0])) &&
	    word_is_numeric(word[1 + word_is_mark(word[1])]) &&
	    (word_is_numeric(word[0]) || word_is_mark(word[1])))
		lines->fault = "a quote here is still open where the next row starts";
	words_free(&words);
	lines->next_number++;
}

/* Returns whether the next character was a quote with a meaning, and takes it if so. */
static bool take_quote(struct scan *scan)
{
	if (*scan->from != '"')
		return false;

	if (scan->quoted && scan->from[1] == '"') {
		scan->from++;
		return false;
	}
	if (!scan->quoted && scan->in_comment)
		return false;
	/* Cells may be quoted with only spaces between them. */
	if (!scan->quoted && !scan->cell_empty &&
	    (scan->to[-1] != ' ' || scan->from[1 + strcspn(scan->from + 1, "\"\n")] != '"'))
		return false;

	scan->quoted = !scan->quoted;
	scan->from++;

	return true;
}

static void take_character(struct lines *lines, struct scan *scan)
{
	char c = *scan->from;

	if (!scan->in_comment && starts(scan->from, "/*") &&
	    (!scan->quoted || scan->cell_empty ||
	     memmem(scan->from, strcspn(scan->from, "\"\n"), "*/", 2))) {
		skip_block_comment(lines, scan);
		return;
	}

	if (!scan->in_comment && starts_comment(scan->from, scan->first)) {
		scan->in_comment = true;
		if (scan->first)
			scan->column = MAX_COLUMNS;
		if (scan->first && c == '#' && is_conditional(lines, scan->from))
			lines->fault = "a conditional decides which rows count: keep only those";
		if (scan->first && c == '#' && defines_rows(scan->from))
			lines->fault = "a macro holds rows: put them on lines of their own";
	}

	if (c == '\n')
		break_in_cell(lines, scan);
	if (c == lines->delimiter && !scan->quoted && scan->column++ < lines->last_column)
		scan->in_comment = false;
	scan->from++;
	if (scan->in_comment)
		return;

	if (c == '\n')
		c = ' ';
	if (scan->quoted && is_delimiter(c))
		c = c == ';' ? QUOTED_SEMICOLON : QUOTED_DELIMITER;
	*scan->to++ = c;
	scan->first &= c == ' ' || c == '\t';
	scan->cell_empty = is_delimiter(c) || (scan->cell_empty && c == ' ');
}

/* Returns false at the end of the text. */
bool lines_read(struct lines *lines)
{
	struct scan scan = { lines->next, lines->text, .first = true, .cell_empty = true };

	if (!*scan.from)
		return false;

	lines->number = lines->next_number;
	while (*scan.from && (*scan.from != '\n' || scan.quoted) && !lines->fault)
		if (!take_quote(&scan))
			take_character(lines, &scan);

	if (scan.quoted && !lines->fault)
		lines->fault = "a quote here is never closed";

	*scan.to = '\0';
	lines->next = scan.from + !!*scan.from;
	lines->next_number++;

	return true;
}
