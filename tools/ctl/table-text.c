// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read the rows of a vendor's text. Above the first row, a line that resembles none
 * is a title. From there on, every line is understood or is an error.
 */
#include <stdlib.h>
#include <string.h>

#include "table-parser.h"

static bool refuse(const struct parser *p, unsigned int line, const char *reason)
{
	if (line)
		ctl_error(CTL_FAILED, "%s: line %u: %s", p->name, line, reason);
	else
		ctl_error(CTL_FAILED, "%s: %s", p->name, reason);

	return false;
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
