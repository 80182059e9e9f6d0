// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read the rows of a vendor's text. Above the first row, a line that resembles none
 * is a title. From there on, every line is understood or is an error.
 */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

#define NO_ROW	"cannot read this as an address and a value, or a delay; " \
		"if it is neither, start it with #"
#define TYPES	"static const extern typedef struct unsigned signed void bool char short int " \
		"long code byte u8 u16 u32 uchar uint uint8 uint16 uint8_t uint16_t uint32_t"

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

FORMAT(3) static bool fail(struct parser *p, bool certain, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(p->reason, sizeof(p->reason), format, args);
	va_end(args);
	p->certain = certain;

	return false;
}

static bool unreadable(struct parser *p)
{
	return fail(p, false, NO_ROW);
}

static bool no_number(struct parser *p, const char *word, const char *role)
{
	if (!*word || word_is_mark(word))
		return fail(p, false, "the %s is missing", role);

	return fail(p, false, "cannot read \"%.20s\" as the %s, such as 0x1f or 1FH; %s",
		    word, role, "if this line is no write, start it with #");
}

static void note(const struct parser *p, unsigned int line, const char *text)
{
	ctl_error(CTL_OK, "%s: line %u: note: %s", p->name, line, text);
}

static bool refuse(const struct parser *p, unsigned int line, const char *reason)
{
	if (line)
		ctl_error(CTL_FAILED, "%s: line %u: %s", p->name, line, reason);
	else
		ctl_error(CTL_FAILED, "%s: %s", p->name, reason);

	return false;
}

static bool add(struct parser *p, struct microdisplay_record record)
{
	return table_add(p->table, &record) || fail(p, true, "%s", p->table->check.reason);
}

static bool is_number(const char *word)
{
	struct number number;

	return word_number(word, &number);
}

static bool settle(struct parser *p, const char *word, unsigned long most, unsigned long *value)
{
	struct number n;

	word_number(word, &n);
	if (!n.marked && !n.may_be_decimal && p->base == BASE_DECIMAL)
		return fail(p, true, "\"%.20s\" is not decimal, as --decimal says it is", word);
	if (n.may_be_decimal && n.hex != n.decimal && p->base == BASE_UNKNOWN)
		return fail(p, true,
			    "\"%.20s\" could be decimal or hexadecimal: say which with --hex or --decimal",
			    word);
	if (n.may_be_decimal && n.hex != n.decimal && p->base == BASE_DECIMAL && *word == '0' &&
	    strpbrk(p->lines.text, "({"))
		return fail(p, true, "\"%.20s\" is octal in C: write it without the zero", word);

	*value = p->base == BASE_DECIMAL ? n.decimal : n.hex;

	return *value <= most || fail(p, true, "\"%.20s\" is too large for %s", word,
				      most == 0xff ? "a value, which is one byte" : "an address");
}

static bool add_write(struct parser *p, const char *address, const char *value)
{
	struct microdisplay_record record = { .kind = MICRODISPLAY_RECORD_WRITE };
	unsigned long reg, byte;

	if (!is_number(address))
		return no_number(p, address, "address");
	if (!is_number(value))
		return no_number(p, value, "value");
	if (!settle(p, address, 0xffff, &reg) || !settle(p, value, 0xff, &byte))
		return false;

	record.reg = reg;
	record.value = byte;
	if (!add(p, record))
		return false;
	if (reg == 0xff || reg == 0xfe)
		note(p, p->lines.number,
		     "taken as a write; some lists mark a delay or their end with this address");

	return true;
}

static bool add_delay(struct parser *p, char **word, char **end)
{
	struct microdisplay_record record = { .kind = MICRODISPLAY_RECORD_DELAY };
	bool assumed = false;
	const char *fault = words_delay(word, end, &record.delay_us, &assumed);

	if (fault)
		return fail(p, false, "%s", fault);
	if (assumed && !p->noted_unit)
		note(p, p->lines.number, "a delay without a unit is taken as milliseconds");
	p->noted_unit |= assumed;

	return add(p, record);
}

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
static bool is_remark(char **word, bool after_marked)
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
static bool is_blank(const char *text)
{
	return !text[strspn(text, " \t,;|:=*_-+~`\\\1\2")];
}

/* To an assembler ";" starts a comment, and to a spreadsheet it ends an empty cell. */
static bool read_text(struct parser *p, const char *text)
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

struct cells {
	struct words cell[MAX_COLUMNS];
	size_t count;
};

/* Cells put together as one statement. */
static bool read_delay_cells(struct parser *p, const char *name, const struct words *const *cells,
			     size_t count)
{
	char *text = ctl_format("%s", name);
	struct words words;
	bool good;

	for (size_t i = 0; i < count; i++) {
		for (size_t j = 0; j < cells[i]->count && j < MAX_COLUMNS; j++) {
			char *longer = ctl_format("%s %s", text, cells[i]->word[j]);

			free(text);
			text = longer;
		}
	}

	words = words_split(text, strlen(text));
	good = add_delay(p, words.word, words.word + words.count);
	words_free(&words);
	free(text);

	return good;
}

/* The cell that says "delay": the address's if it does. With none, the count of cells. */
static size_t find_delay_cell(const struct header *header, const struct cells *cells)
{
	size_t found = cells->count;

	for (size_t i = cells->count; i--;)
		if (header->kind[i] != DELAY && word_names_delay(*cells->cell[i].word) &&
		    (found == cells->count || found != header->address))
			found = i;

	return found;
}

/* A second line of the header, such as "(hex),(hex),(ms)". */
static bool read_units(struct parser *p, const struct cells *cells)
{
	const char *unit = NULL;

	for (size_t i = 0; i < cells->count; i++) {
		enum column kind = p->header.kind[i];
		char **word = cells->cell[i].word;

		for (; **word && kind != OTHER && kind != REMARK; word++) {
			unsigned int us = word_unit(*word);

			if (kind == DELAY && us)
				unit = us == 1 ? "us" : us == 1000 ? "ms" : "s";
			else if (!word_is_mark(*word) && !word_in(*word, "hex dec h byte"))
				return false;
		}
	}

	if (unit)
		p->header.unit = unit;

	return unit || (p->header.address < cells->count && cells->cell[p->header.address].count);
}

/* A row without an address: "delay,10,ms" wherever those stand, or nothing but remarks. */
static bool read_other_cells(struct parser *p, const struct cells *cells)
{
	const struct words *parts[MAX_COLUMNS];
	const struct header *header = &p->header;
	size_t name = find_delay_cell(header, cells), count = 0;
	bool has_column = false;

	if (name < cells->count)
		parts[count++] = &cells->cell[name];

	for (size_t i = 0; i < cells->count; i++) {
		const struct words *cell = &cells->cell[i];
		bool needed = i == header->address || i == header->value;

		if (!cell->count || i == name)
			continue;

		if (header->kind[i] == DELAY)
			has_column = true;
		else if (count && (needed || (cell->count == 1 && word_unit(*cell->word))))
			parts[count++] = cell;
		else if (needed || (!count && word_starts_hex(*cell->word)))
			return no_number(p, header->address < cells->count ?
					 *cells->cell[header->address].word : "", "address");
	}

	/* Such a cell only labels what the delay column gives. */
	if (count == 1 && has_column)
		return true;

	return !count || read_delay_cells(p, "", parts, count);
}

static bool read_write_cells(struct parser *p, const struct cells *cells)
{
	const struct header *header = &p->header;
	const struct words *value = &cells->cell[header->value];

	if (header->value >= cells->count)
		return no_number(p, "", "value");
	if (value->count > 1 && is_number(*value->word) && !is_remark(value->word + 1, false))
		return unreadable(p);

	for (size_t i = 0; i < cells->count; i++) {
		const struct words *cell = &cells->cell[i];

		if (header->kind[i] != OTHER || !cell->count)
			continue;
		if (cell->count == 1 && word_in(*cell->word, "r rd read delay wait"))
			return fail(p, true, "this row says \"%s\", and so is no write",
				    *cell->word);
		if (i >= header->named && !is_remark(cell->word, false))
			return fail(p, true, "\"%.20s\" is in a column without a heading",
				    *cell->word);
	}

	return add_write(p, *cells->cell[header->address].word, *value->word);
}

static bool read_cells(struct parser *p, const struct cells *cells)
{
	const struct header *header = &p->header;
	const struct words *address = &cells->cell[header->address];
	bool is_write = address->count == 1 && is_number(*address->word);

	if (!p->table->check.records && read_units(p, cells))
		return true;
	if (!(is_write ? read_write_cells(p, cells) : read_other_cells(p, cells)))
		return false;

	for (size_t i = 0; i < cells->count; i++) {
		const struct words *delay = &cells->cell[i];
		char name[16];

		if (header->kind[i] != DELAY || !delay->count ||
		    (word_in(*delay->word, "0 - 0ms 0us") &&
		     (delay->count == 1 || (delay->count == 2 && word_unit(delay->word[1])))))
			continue;

		/* The cell's own unit comes before the heading's. */
		snprintf(name, sizeof(name), "delay %s",
			 delay->count == 1 && !strchr(*delay->word, 's') ? header->unit : "");
		return read_delay_cells(p, name, &delay, 1);
	}

	return true;
}

/* A line that is C, or is all in the first cell, is not in columns. */
static bool read_line(struct parser *p)
{
	const char *text = p->lines.text, *start = text + strspn(text, " ");
	const char *first_end = strchrnul(text, p->header.delimiter);
	struct cells cells = { 0 };
	bool good;

	if (!p->header.delimiter || !*first_end || *start == '{')
		return read_text(p, text);
	if (!p->header.address &&
	    (is_blank(first_end) || (*start != '(' && memchr(text, '(', first_end - text))))
		return read_text(p, text);

	for (const char *end; cells.count < MAX_COLUMNS; text = end + 1) {
		end = strchrnul(text, p->header.delimiter);
		cells.cell[cells.count++] = words_split(text, end - text);
		if (!*end)
			break;
	}

	good = read_cells(p, &cells);
	while (cells.count)
		words_free(&cells.cell[--cells.count]);

	return good;
}

static bool take_header(struct parser *p, const struct header *header)
{
	if (header->fault)
		return fail(p, true, "%s", header->fault);

	if (p->doubt)
		note(p, p->doubt, "taken as a title, since a header follows");
	p->doubt = 0;

	p->header = *header;
	p->lines.delimiter = header->delimiter;
	p->lines.last_column = header->last_needed;
	free(p->header_text);
	p->header_text = ctl_format("%s", p->lines.text);

	return true;
}

/* Returns whether the line may be left out. */
static bool take_title(struct parser *p)
{
	struct words words = words_split(p->lines.text, strlen(p->lines.text));
	bool doubtful = table_resembles_row(&words, p->table->part);
	bool is_row = word_starts_hex(*words.word);
	struct header header;

	words_free(&words);
	if (is_row)
		return false;
	if (!strstr(p->lines.text, "0x") && table_read_header(p->lines.text, &header))
		return take_header(p, &header);

	/* Under a header there should be rows. */
	if ((doubtful || p->header.delimiter) && !p->doubt) {
		p->doubt = p->lines.number;
		memcpy(p->doubt_reason, p->reason, sizeof(p->reason));
	}

	return true;
}

static bool take_line(struct parser *p)
{
	const char *text = p->lines.text;
	struct header header;

	if (p->lines.fault)
		return fail(p, true, "%s", p->lines.fault);
	/* A header comes again on each page. */
	if (is_blank(text) || (p->header_text && !strcmp(text, p->header_text)))
		return true;

	/* With an empty first column it would pass for a comment. */
	if (*text == ';' && !p->table->check.records && !strstr(text, "0x") &&
	    table_read_header(text, &header) && header.delimiter == ';')
		return take_header(p, &header);

	return read_line(p) || (!p->certain && !p->table->check.records && take_title(p));
}

bool table_parse(struct table *table, const char *name, const char *text, enum base base,
		 size_t *size)
{
	struct parser p = { .table = table, .name = name, .base = base };
	bool good = true;

	lines_begin(&p.lines, text);
	while (good && !(p.doubt && table->check.records) && lines_read(&p.lines))
		good = take_line(&p);

	if (p.doubt)
		good = refuse(&p, p.doubt, p.doubt_reason);
	else if (!good)
		refuse(&p, p.lines.number, p.reason);
	else if (p.depth)
		good = refuse(&p, p.block_line, "this bracket is never closed: is text missing?");
	else if (!table_finish(table, size))
		good = refuse(&p, table->check.writes ? p.lines.number : 0, table->check.reason);

	free(p.lines.text);
	free(p.header_text);

	return good;
}
