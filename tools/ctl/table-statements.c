// SPDX-License-Identifier: GPL-2.0-only
/* Read a line that is not in columns: a datasheet's row, or C. */
#include <ctype.h>
#include <string.h>

#include "table-parser.h"

#define TYPES	"static const extern typedef struct unsigned signed void bool char short int " \
		"long code byte u8 u16 u32 uchar uint uint8 uint16 uint8_t uint16_t uint32_t"

/* A write that is not read by column. */
static bool add_pair(struct parser *p, const char *address, const char *value)
{
	if (p->header.value < p->header.address && is_number(address) && is_number(value))
		return fail(p, true, "the header has the value first, and this row is not in %s",
			    "columns that commas, semicolons or tabs divide");

	return add_write(p, address, value);
}

static char **find(char **word, const char *list)
{
	while (**word && !word_in(*word, list))
		word++;

	return word;
}

/* Between the brackets of a C array's row. */
static bool read_group(struct parser *p, char **word, char **end)
{
	if (end > word && *end[-1] == ',')
		end--;
	if (word_names_delay(*word))
		return add_delay(p, word, end);
	if (end - word != 3 || *word[1] != ',')
		return unreadable(p);

	return add_pair(p, word[0], word[2]);
}

/* Of "dev, 0x54, 0x6c00, 0x00" the last two. Anything that could be a register is one. */
static bool read_arguments(struct parser *p, char **word, char **end)
{
	const struct part *part = p->table->part;
	struct number n;

	while (end - word > 3) {
		char **comma = find(word, ",");
		bool on_bus = comma == word + 1 && word_number(*word, &n) && n.marked &&
			      part->limits->last_register > 0xff &&
			      (n.hex / 2 == part->address / 2 || n.hex / 4 == part->address / 2);

		for (; word < comma && word < end && !on_bus; word++)
			if (isdigit(**word) || (strstr(*word, "reg") && !strstr(*word, "regmap")))
				return unreadable(p);
		if (comma >= end)
			return unreadable(p);
		word = comma + 1;
	}

	return end - word == 3 && *word[1] == ',' ? add_pair(p, word[0], word[2]) : unreadable(p);
}

static bool is_call(char **word)
{
	return **word && *word[1] == '(' && (word_names_write(*word) || word_names_delay(*word));
}

/* These read one thing at *@at, and move that past it. */
static bool read_call(struct parser *p, char ***at)
{
	char **word = *at, **end = find(word + 2, "( )");

	if (**end != ')')
		return unreadable(p);

	/* In "delay(ms),10" the count is yet to come. */
	if (word_names_delay(*word) && word_unit(word[2]))
		end = find(end, "");
	*at = end + !!**end;

	return word_names_delay(*word) ? add_delay(p, word, end) : read_arguments(p, word + 2, end);
}

static bool open_block(struct parser *p)
{
	if (!p->depth && p->block_had_rows)
		return fail(p, true, "a second array or function starts here: keep only one");

	if (!p->depth++)
		p->block_line = p->lines.number;
	if (p->array_follows)
		p->array_depth = p->depth;
	p->array_follows = false;

	return true;
}

static void close_block(struct parser *p)
{
	if (p->depth == p->array_depth)
		p->array_depth = 0;
	if (p->depth && !--p->depth)
		p->block_had_rows = p->table->check.writes;
}

static bool read_bracket(struct parser *p, char ***at)
{
	char **word = (*at)++, **end = find(word + 1, "{ } ( ) [ ]");

	if (!p->array_follows && word_in(*end, "} ) ]") && end > word + 1) {
		*at = end + 1;
		return read_group(p, word + 1, end);
	}

	return **word == '(' ? unreadable(p) : open_block(p);
}

static bool is_declaration(char **word)
{
	char **mark = find(word, "; { ( [ =");

	if (word_in(*word, TYPES))
		return **mark;

	/* "vendor_t table[] =" and "table = [" */
	if (**mark == '[')
		mark = find(mark, "=");

	return !is_number(*word) && mark > word && **mark == '=' &&
	       (word_in(mark[1], "[ {") || (!*mark[1] && *mark[-1] == ']'));
}

static bool read_declaration(struct parser *p, char ***at)
{
	char **word = *at, **end = find(word, "; { =");

	for (; word < end; word++)
		if (isdigit(**word) && *word[1] != ']')
			return unreadable(p);

	*at = end + !!**end;
	if (**end == '{')
		return open_block(p);
	if (**end != '=' || is_call(end + 1))
		return true;

	p->array_follows = !*end[1] || word_in(end[1], "{ [");
	if (p->array_follows)
		return true;

	/* A constant may be left out, and a call may not. */
	*at = find(end, ";");
	for (word = end + 1; word < *at; word++)
		if (**word == ',' || (*word[1] == '(' && !word_is_mark(*word) &&
				      !word_in(*word, "sizeof array_size")))
			return unreadable(p);

	return true;
}

/* An array of bare numbers, in which each line has whole pairs. */
static bool read_flat(struct parser *p, char ***at)
{
	char **word = *at;

	if (*word[1] != ',' || !*word[2] || (*word[3] && !word_in(word[3], ", } ]")))
		return unreadable(p);

	*at = word + 3;

	return read_group(p, word, word + 3);
}

/* What follows a row must not be able to change its meaning. */
bool is_remark(char **word, bool after_marked)
{
	bool own_cell = word_in(*word, ", ;");
	size_t marked = 0;

	while (word_in(*word, ", ; ( -"))
		word++;
	if (word_is_mark(*word) && **word != '#')
		return false;
	/* "4 lanes" is a remark, unless the first number may have been the row's index. */
	if ((isdigit(**word) || word_is_numeric(*word)) &&
	    (!after_marked || word_starts_hex(*word) || !isalpha(*word[1]) || word_unit(word[1]) ||
	     word_is_numeric(word[1]) || !is_number(*word)))
		return false;
	if (word_names_delay(*word) || word_unit(*word) || word_in(*word, "r rd read h d hex dec"))
		return false;

	for (; **word; word++) {
		if (word_names_delay(*word) && isdigit(*word[1]) &&
		    (strchr(word[1], 's') || word_unit(word[2])))
			return false;
		marked += word_starts_hex(*word);
	}

	return marked <= own_cell;
}

static bool read_row(struct parser *p, char ***at)
{
	char **word = *at, **end = find(word, "}"), **value, **rest;
	bool delayed;

	*at = end;
	if (word_names_delay(*word))
		return add_delay(p, word, end);

	if (word_names_write(*word) && (!strcmp(*word, "w") || strstr(*word, "wr")))
		word += 1 + word_in(word[1], ", ; :");
	if (!is_number(*word))
		return no_number(p, *word, "address");

	value = word + 1 + word_in(word[1], ", ; : =");
	if (!is_number(*value))
		return no_number(p, *value, "value");

	for (rest = value + 1; word_in(*rest, ", ;");)
		rest++;
	delayed = word_names_delay(*rest);
	if (rest < end && !delayed &&
	    !is_remark(value + 1, word_starts_hex(*word) && word_starts_hex(*value)))
		return fail(p, false, "more follows the address and the value: %s",
			    "make it a comment with #, or add a header that names the columns");

	return add_pair(p, *word, *value) && (!delayed || add_delay(p, rest, end));
}

static bool read_statement(struct parser *p, char ***at)
{
	char **word = *at;
	bool assigns = *word[1] == '=' || (*word[1] == '|' && *word[2] == '=');

	if (word_in(*word, "{ [ ("))
		return read_bracket(p, at);
	if ((word_in(*word, "if for while switch") && *word[1] == '(') ||
	    (word_in(*word, "else do") && (!*word[1] || *word[1] == '{')))
		return fail(p, true, "\"%s\" decides which rows count: write those out", *word);
	if (is_call(word))
		return read_call(p, at);
	if (is_declaration(word))
		return read_declaration(p, at);

	if (assigns && !is_number(*word) && is_call(find(word, "=") + 1))
		*at = find(word, "=") + 1;
	else if (!strcmp(*word, "return") && (*word[1] == ';' || is_call(word + 1)))
		*at = word + 1;
	else if (!strcmp(*word, "return") && *word[1] && *word[2] == ';')
		*at = word + 2;
	else if (p->array_depth && p->array_depth == p->depth)
		return read_flat(p, at);
	else
		return read_row(p, at);

	return true;
}

static bool read_statements(struct parser *p, const struct words *words)
{
	char **word = words->word;

	while (**word) {
		if (word_in(*word, "} ]"))
			close_block(p);
		if (word_in(*word, ", ; } ]"))
			word++;
		else if (!read_statement(p, &word))
			return false;
	}

	return true;
}

/* A rule such as "-----", or an empty row. */
bool is_blank(const char *text)
{
	return !text[strspn(text, " \t,;|:=*_-+~`\\\1\2")];
}

/* To an assembler ";" starts a comment, and to a spreadsheet it ends an empty cell. */
bool read_plain(struct parser *p, const char *text)
{
	struct words words = words_split(text, strlen(text));
	const char *cells = text + strspn(text, "; \t");
	const char *next = strchrnul(cells, ';');
	bool good;

	if (**words.word != ';' || !is_blank(next))
		good = read_statements(p, &words);
	else
		good = !table_resembles_row(&words, p->table->part) ||
		       fail(p, true, "\";\" may make this a comment: use #, or remove it");
	words_free(&words);

	return good;
}
