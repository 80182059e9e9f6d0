// SPDX-License-Identifier: GPL-2.0-only
/* The words of a line, and which of them are numbers, delays and writes. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdef"

static bool in_word(char c)
{
	return isalnum(c) || c == '_' || c == '?';
}

/* 1.5, 2024-03-01, 8'h7f and dev.write are one word each. */
static bool joins(const char *c, const char *end)
{
	return c + 1 < end && (((*c == '.' || *c == '\'') && isalnum(c[1])) ||
			       ((*c == '-' || *c == '/') && isdigit(c[-1]) && isdigit(c[1])));
}

struct words words_split(const char *text, size_t length)
{
	struct words words = {
		.word = ctl_realloc(NULL, (length + 1) * sizeof(*words.word)),
		.storage = ctl_realloc(NULL, 2 * length + 1),
	};
	const char *end = text + length;
	char *to = words.storage;

	while (text < end) {
		if (*text == ' ' || *text == '\t' || *text == '\\' || *text == '\'') {
			text++;
			continue;
		}

		words.word[words.count++] = to;
		*to++ = *text == QUOTED_DELIMITER ? ',' : *text == QUOTED_SEMICOLON ? ';' : *text;
		if (in_word(*text++))
			while (text < end && (in_word(*text) || joins(text, end)))
				*to++ = *text++;
		*to++ = '\0';
	}

	words.word[words.count] = to;
	*to = '\0';

	return words;
}

void words_free(struct words *words)
{
	free(words->word);
	free(words->storage);
}

bool word_in(const char *word, const char *list)
{
	size_t length = strlen(word);

	while (*list) {
		size_t here = strcspn(list, " ");

		if (here == length && !strncmp(list, word, length))
			return true;
		list += here + !!list[here];
	}

	return false;
}

bool word_is_mark(const char *word)
{
	return *word && !in_word(*word);
}

/* One digit or more, and then only one of the @endings or nothing. */
static bool read_digits(const char *text, int base, const char *endings, unsigned long *value)
{
	size_t count = strspn(text, base == 16 ? HEX_DIGITS : base == 10 ? DIGITS : "01");

	if (!count || (text[count] && !word_in(text + count, endings)))
		return false;

	*value = strtoul(text, NULL, base);

	return true;
}

static bool read_marked(const char *word, unsigned long *value)
{
	const char *sized = word + strspn(word, DIGITS);
	size_t length = strlen(word);

	if (!strncmp(word, "0x", 2))
		return read_digits(word + 2, 16, "h u ul", value);
	/* A shorter one is an address such as 0B00. */
	if (!strncmp(word, "0b", 2) && length > 4 && read_digits(word + 2, 2, "u", value))
		return true;
	/* Verilog's 8'h7f, as the FM04122A's datasheet has it. */
	if (sized > word && sized[0] == '\'' && sized[1] && strchr("hdb", sized[1]))
		return read_digits(sized + 2, sized[1] == 'h' ? 16 : sized[1] == 'd' ? 10 : 2, "",
				   value);

	/* "each" is a word. */
	return length && word[length - 1] == 'h' && (length <= 3 || strpbrk(word, DIGITS)) &&
	       read_digits(word, 16, "h", value);
}

bool word_number(const char *word, struct number *number)
{
	*number = (struct number){ .marked = true };
	if (read_marked(word, &number->hex)) {
		number->decimal = number->hex;
		return true;
	}

	number->marked = false;
	number->may_be_decimal = read_digits(word, 10, "u", &number->decimal);

	/* So are "add" and "dac". */
	return read_digits(word, 16, "u", &number->hex) &&
	       (strpbrk(word, DIGITS) || strlen(word) == 1 || strlen(word) == 2 ||
		!strcmp(word, "ffff"));
}

/* Whether it is a number that says its base, or one such with a slip in it. */
bool word_starts_hex(const char *word)
{
	struct number number;

	return !strncmp(word, "0x", 2) || (!strncmp(word, "ox", 2) && isxdigit(word[2])) ||
	       (word_number(word, &number) && number.marked);
}

/* The same for any number. People and scanners put O for 0, and I or l for 1. */
bool word_is_numeric(const char *word)
{
	struct number number;

	if (word_starts_hex(word) || (word_number(word, &number) && (word[1] || isdigit(*word))))
		return true;

	return strpbrk(word, DIGITS) && strlen(word) <= 6 && strcmp(word, "i2c") &&
	       !word[strspn(word, HEX_DIGITS "hilo")];
}

unsigned int word_unit(const char *word)
{
	if (word_in(word, "us usec usecs microsecond microseconds"))
		return 1;
	if (word_in(word, "ms msec msecs millisecond milliseconds"))
		return 1000;

	return word_in(word, "s sec secs second seconds") ? 1000000 : 0;
}

/* Where in @word "delay" or its like starts, and in @after what follows that. */
static const char *find_delay(const char *word, const char **after)
{
	static const char *const names[] = { "delay", "sleep", "wait", "pause" };

	for (size_t i = 0; i < COUNT(names); i++) {
		const char *found = strstr(word, names[i]);

		if (found) {
			*after = found + strlen(names[i]);
			return found;
		}
	}

	return NULL;
}

bool word_names_delay(const char *word)
{
	const char *after;

	return find_delay(word, &after);
}

/* By its name alone, so whatever might read, mask or move a pin is left out. */
bool word_names_write(const char *word)
{
	static const char *const not_these[] = {
		"read", "_rd", "get", "bit", "mask", "update", "modify", "check", "verify", "poll",
		"gpio", "pin", "digital", "analog", "delay", "wait",
	};
	static const char *const these[] = { "wr", "send", "reg", "i2c", "iic", "cmd" };

	if (word_in(word, "w set"))
		return true;
	if (!strncmp(word, "rd", 2))
		return false;

	for (size_t i = 0; i < COUNT(not_these); i++)
		if (strstr(word, not_these[i]))
			return false;
	for (size_t i = 0; i < COUNT(these); i++)
		if (strstr(word, these[i]))
			return true;

	return false;
}

/*
 * The unit in a name such as mdelay or Delay_us, or 0 if it has none. Returns false for
 * a name whose argument may be something else, such as vTaskDelay or wait_ready.
 */
static bool read_delay_name(const char *word, unsigned int *unit, bool *may_assume)
{
	const char *after = "", *name = find_delay(word, &after);
	size_t before = name - word;
	bool one_letter = before == 1 || (before > 1 && strchr("_.", name[-2]));

	after += *after == '_';
	*unit = word_unit(after);
	if (!*unit && one_letter && (!*after || !strcmp(after, "range")))
		*unit = name[-1] == 'm' ? 1000 : strchr("uf", name[-1]) ? 1 : 0;

	/* sleep() takes seconds, and Sleep() milliseconds. */
	*may_assume = word_in(word, "delay wait pause hal_delay regflag_delay reg_delay cmd_delay");

	return *unit || *may_assume || !strcmp(word, "sleep");
}

/* A count is decimal unless it says otherwise. Returns what follows it, or NULL. */
static const char *read_count(const char *word, double *count)
{
	size_t whole = strspn(word, DIGITS), fraction = 0;
	struct number number;
	double scale = 1;

	if (!strncmp(word, "0x", 2) && word_number(word, &number)) {
		*count = number.hex;
		return "";
	}
	if (word[whole] == '.')
		fraction = strspn(word + whole + 1, DIGITS);
	/* 1.000 is a thousand to half the world. */
	if (!whole || (fraction == 3 && *word != '0'))
		return NULL;

	*count = 0;
	for (size_t i = 0; i < whole + !!fraction + fraction; i++) {
		if (i != whole)
			*count = *count * 10 + word[i] - '0';
		if (i > whole)
			scale *= 10;
	}
	*count /= scale;

	return word + whole + !!fraction + fraction;
}

static char **skip_filler(char **word, char **end)
{
	while (word < end && word_in(*word, ", ; : = ( ) [ ]"))
		word++;

	return word;
}

/* Takes a unit if one is next. Returns false if it contradicts an earlier one. */
static bool take_unit(char ***word, char **end, unsigned int *unit)
{
	unsigned int found;

	*word = skip_filler(*word, end);
	found = *word < end ? word_unit(**word) : 0;
	if (!found)
		return true;
	if (*unit && *unit != found)
		return false;

	*unit = found;
	*word = skip_filler(*word + 1, end);

	return true;
}

/* It must not be another unit, a sum, a second delay or a write. */
static bool is_delay_remark(char **word, char **end, bool has_unit)
{
	if (word_is_mark(*word) || isdigit(**word))
		return false;
	if (!has_unit && !word_in(word[-1], ", ;"))
		return false;
	if (!has_unit && word_in(*word, "frame frames tick ticks clock clocks cycles lines min ns"))
		return false;

	for (; word < end; word++)
		if (word_starts_hex(*word) || *word[0] == '(' ||
		    (isdigit(**word) && (word_names_delay(word[-1]) || word_is_numeric(word[-1]) ||
					 word_is_mark(word[-1]))))
			return false;

	return true;
}

const char *words_delay(char **word, char **end, __u32 *us, bool *unit_assumed)
{
	const char *unclear = "cannot read this delay; write it like \"delay 10 ms\"";
	bool may_assume, is_range = strstr(*word, "sleep_range");
	const char *rest, *after;
	unsigned int unit = 0;
	double count;

	if (word == end || !find_delay(*word, &after))
		return unclear;

	if (isdigit(*after) && (word + 1 == end || word_in(word[1], "; ,"))) {
		/* Delay10ms. As a function it may take a count of those, and is refused. */
		may_assume = false;
		rest = read_count(after, &count);
	} else {
		if (!read_delay_name(*word++, &unit, &may_assume) || !take_unit(&word, end, &unit))
			return unclear;
		word += word < end && !strcmp(*word, "for");
		if (word == end)
			return unclear;
		rest = read_count(*word, &count);
	}
	word++;

	if (!rest || (*rest && strcmp(rest, "u") && !word_unit(rest)) ||
	    (unit && word_unit(rest) && unit != word_unit(rest)))
		return unclear;
	unit = unit ? unit : word_unit(rest);
	if (!take_unit(&word, end, &unit))
		return unclear;

	if (is_range && word < end && isdigit(**word))
		word = skip_filler(word + 1, end);
	if ((!unit && !may_assume) || (word < end && !is_delay_remark(word, end, unit)))
		return unclear;

	*unit_assumed = !unit;
	count *= unit ? unit : 1000;
	/* Rounded up, less what the division may have added. Too long is refused later. */
	*us = count <= MICRODISPLAY_TABLE_MAX_DELAY_US ? (__u32)(count + 0.999) :
							 MICRODISPLAY_TABLE_MAX_DELAY_US + 1;

	return NULL;
}
