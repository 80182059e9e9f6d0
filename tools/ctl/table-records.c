// SPDX-License-Identifier: GPL-2.0-only
/* Turn the words of a write or a delay into a record, or say why not. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "table-parser.h"

#define NO_ROW	"cannot read this as an address and a value, or a delay; " \
		"if it is neither, start it with #"

bool fail(struct parser *p, bool certain, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(p->reason, sizeof(p->reason), format, args);
	va_end(args);
	p->certain = certain;

	return false;
}

bool unreadable(struct parser *p)
{
	return fail(p, false, NO_ROW);
}

bool no_number(struct parser *p, const char *word, const char *role)
{
	if (!*word || word_is_mark(word))
		return fail(p, false, "the %s is missing", role);

	return fail(p, false, "cannot read \"%.20s\" as the %s, such as 0x1f or 1FH; %s",
		    word, role, "if this line is no write, start it with #");
}

void note(const struct parser *p, unsigned int line, const char *text)
{
	ctl_error(CTL_OK, "%s: line %u: note: %s", p->name, line, text);
}

static bool add(struct parser *p, struct microdisplay_record record)
{
	return table_add(p->table, &record) || fail(p, true, "%s", p->table->check.reason);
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

bool add_write(struct parser *p, const char *address, const char *value)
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

bool add_delay(struct parser *p, char **word, char **end)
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
