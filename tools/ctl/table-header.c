// SPDX-License-Identifier: GPL-2.0-only
/* What stands above the rows: tell a title from a row gone wrong, and read a header. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

/* Of two columns of a kind, the one with the higher rank counts. */
struct heading {
	enum column kind;
	int rank;
	const char *unit;
};

/* Whether any part of the text, between what is no letter or digit, is in @list. */
static bool mentions(const char *text, size_t length, const char *list)
{
	for (size_t at = 0; at < length; at++) {
		char word[32];
		size_t count = 0;

		for (; at < length && isalnum(text[at]); at++)
			if (count < sizeof(word) - 1)
				word[count++] = text[at];
		word[count] = '\0';
		if (word_in(word, list))
			return true;
	}

	return false;
}

#define ADDRESS_WORDS	"address addr add adr regaddr regaddress registeraddress subaddress"
#define REGISTER_WORDS	"register reg"
#define VALUE_WORDS	"value val data dat setting regval regvalue regdata registervalue wdata"

static struct heading read_heading(const char *text, size_t length)
{
	bool address = mentions(text, length, ADDRESS_WORDS);
	bool reg = mentions(text, length, REGISTER_WORDS);

	if (mentions(text, length, "comment comments description note notes remark remarks"))
		return (struct heading){ .kind = REMARK };
	if (mentions(text, length, "delay wait sleep delayms delayus"))
		return (struct heading){ DELAY, 1, mentions(text, length, "ms delayms") ? "ms" :
					 mentions(text, length, "us delayus") ? "us" :
					 mentions(text, length, "s") ? "s" : "" };
	if (mentions(text, length, "name slave device dev old read readback"))
		return (struct heading){ .kind = OTHER };
	if (mentions(text, length, VALUE_WORDS))
		return (struct heading){ .kind = VALUE,
					 .rank = mentions(text, length, "default reset") ? 1 : 2 };
	/* The GZ065PKC01's datasheet calls a register's address its I2C address. */
	if (address && !reg && mentions(text, length, "i2c iic"))
		return (struct heading){ .kind = ADDRESS, .rank = 1 };
	if (address || reg)
		return (struct heading){ .kind = ADDRESS, .rank = 1 + 2 * address + reg };

	return (struct heading){ .kind = OTHER };
}

/* A call's parentheses span its cells. */
static bool is_balanced(const char *text, size_t length)
{
	return !memchr(text, '(', length) == !memchr(text, ')', length) &&
	       !memchr(text, '{', length) && !memchr(text, '}', length);
}

static bool read_columns(const char *line, char delimiter, struct header *header)
{
	int best[REMARK + 1] = { 0 };
	bool tied[REMARK + 1] = { false };
	size_t at[REMARK + 1] = { 0 };

	*header = (struct header){ .delimiter = delimiter };
	for (const char *end; header->count < MAX_COLUMNS; line = end + 1) {
		struct heading heading;

		end = strchrnul(line, delimiter);
		if (!is_balanced(line, end - line))
			return false;

		heading = read_heading(line, end - line);
		header->kind[header->count] = heading.kind == REMARK ? REMARK : OTHER;
		if (heading.rank >= best[heading.kind]) {
			tied[heading.kind] = heading.rank == best[heading.kind];
			best[heading.kind] = heading.rank;
			at[heading.kind] = header->count;
		}
		if (heading.kind == DELAY)
			header->unit = heading.unit;

		header->count++;
		if (line + strspn(line, " ") < end)
			header->named = header->count;
		if (!*end)
			break;
	}

	for (enum column kind = ADDRESS; kind <= DELAY; kind++) {
		if (!best[kind])
			continue;

		header->kind[at[kind]] = kind;
		if (at[kind] > header->last_needed)
			header->last_needed = at[kind];
		if (tied[kind])
			header->fault = "this header has two columns of one kind: delete one";
	}
	header->address = at[ADDRESS];
	header->value = at[VALUE];

	return best[ADDRESS] && best[VALUE];
}

/* Headings with only spaces between them say no more than which comes first. */
static bool read_plain_header(const char *line, struct header *header)
{
	struct words words = words_split(line, strlen(line));
	size_t others = 0;

	*header = (struct header){ 0 };
	for (size_t i = 0; i < words.count; i++) {
		const char *word = words.word[i];

		if (!header->address && word_in(word, ADDRESS_WORDS " " REGISTER_WORDS))
			header->address = i + 1;
		else if (!header->value && word_in(word, VALUE_WORDS))
			header->value = i + 1;
		else if (word_starts_hex(word) || word_in(word, "{ , ;"))
			others = words.count;
		else if (!word_in(word, "( ) hex dec i2c " ADDRESS_WORDS " " REGISTER_WORDS))
			others++;
	}
	words_free(&words);

	/* With more words it is a title, whose order means nothing. */
	return header->address && header->value && others <= (header->address < header->value);
}

bool table_read_header(const char *line, struct header *header)
{
	/* Tabs that only align a text make no columns. */
	if (strstr(line + strspn(line, "\t"), "\t\t") && read_plain_header(line, header))
		return true;

	for (const char *delimiter = "\t;,|"; *delimiter; delimiter++)
		if (read_columns(line, *delimiter, header))
			return true;

	return read_plain_header(line, header);
}

static bool is_date(const char *word)
{
	size_t marks = 0;

	for (const char *c = word; *c; c++)
		marks += !!strchr("-/.?", *c);

	return marks > 1;
}

static bool is_byte(const char *word)
{
	return word_is_numeric(word) && strlen(word) <= 2;
}

/* As in "I2C address 0x54", in the 7-bit or the 8-bit form. */
static bool is_bus_address(const char *word, const struct part *part)
{
	struct number number;

	return word_number(word, &number) &&
	       (number.hex / 2 == part->address / 2 || number.hex / 4 == part->address / 2);
}

/* For a line that could not be read: may it have been meant as a write or a delay? */
bool table_resembles_row(const struct words *words, const struct part *part)
{
	const char *first = NULL, *second = NULL, *previous = "";
	bool on_bus = false, delay = false, digits = false, call = false;
	size_t count = 0, marked = 0;

	for (char **word = words->word; **word; word++) {
		if (word_is_mark(*word)) {
			if (**word == '{' || (**word == ')' && *word[1] == ';' && call))
				return true;
			/* 10:30 is no pair. */
			if (**word == ':' && count > 1)
				previous = "";
			continue;
		}

		if (word_starts_hex(*word) && (!on_bus || !is_bus_address(*word, part) || marked++))
			return true;
		if (word_is_numeric(previous) && is_byte(*word) && *word[1] != ':')
			return true;
		if (*word[1] == '(' && !count && word_names_write(*word) &&
		    !word_in(*word, REGISTER_WORDS " registers i2c"))
			return true;

		on_bus |= word_in(*word, "i2c iic slave device");
		delay |= word_names_delay(*word);
		digits |= isdigit(**word);
		call |= *word[1] == '(' && (count == 0 || strchr(*word, '_'));
		previous = *word;
		if (count == 1)
			second = *word;
		if (!count++)
			first = *word;
	}

	if (!first)
		return false;
	if (delay && (digits || word_names_delay(first)))
		return true;
	/* But not the "1." of a numbered title. */
	if (word_is_numeric(first))
		return strcmp(words->word[1], ".");
	if (count == 1)
		return isdigit(*first) && !is_date(first);

	return is_byte(second) && strlen(first) <= 5 &&
	       (strpbrk(first, "0123456789?") || strlen(first) <= 2 || !strcmp(first, "tbd")) &&
	       strlen(second) == 2;
}
