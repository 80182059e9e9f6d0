// SPDX-License-Identifier: GPL-2.0-only
/* Read a spreadsheet's row, by the columns that its header names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table-parser.h"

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
bool read_line(struct parser *p)
{
	const char *text = p->lines.text, *start = text + strspn(text, " ");
	const char *first_end = strchrnul(text, p->header.delimiter);
	struct cells cells = { 0 };
	bool good;

	if (!p->header.delimiter || !*first_end || *start == '{')
		return read_plain(p, text);
	if (!p->header.address &&
	    (is_blank(first_end) || (*start != '(' && memchr(text, '(', first_end - text))))
		return read_plain(p, text);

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
