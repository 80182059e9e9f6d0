// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the bytes of a vendor's text to plain ASCII. Only a few characters beyond
 * that mean anything in a table, so GBK needs neither iconv nor its whole map.
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>

#include "table.h"

#define UNKNOWN		0xfffd
#define INVALID		0x110000

/* Each in Unicode, in GBK, and as the parser gets it. */
static const struct spelling {
	char32_t unicode[4];
	const char *gbk;
	const char *ascii;
} spellings[] = {
	{ { 0x3000 }, "\xa1\xa1", " " },
	{ { 0x3001 }, "\xa1\xa2", "," },
	{ { 0x201c }, "\xa1\xb0", "\"" },
	{ { 0x201d }, "\xa1\xb1", "\"" },
	{ { 0x2019 }, "\xa1\xaf", "'" },
	{ { 0x00d7 }, "\xa1\xc1", "x" },
	{ { 0x03bc }, "\xa6\xcc", "u" },
	{ { 0x5ef6, 0x65f6 }, "\xd1\xd3\xca\xb1", " delay " },
	{ { 0x5ef6, 0x8fdf }, "\xd1\xd3\xb3\xd9", " delay " },
	{ { 0x7b49, 0x5f85 }, "\xb5\xc8\xb4\xfd", " wait " },
	{ { 0x6beb, 0x79d2 }, "\xba\xc1\xc3\xeb", " ms " },
	{ { 0x5fae, 0x79d2 }, "\xce\xa2\xc3\xeb", " us " },
	{ { 0x79d2 }, "\xc3\xeb", " s " },
	{ { 0x5730, 0x5740 }, "\xb5\xd8\xd6\xb7", " address " },
	{ { 0x5bc4, 0x5b58, 0x5668 }, "\xbc\xc4\xb4\xe6\xc6\xf7", " register " },
	{ { 0x6570, 0x636e }, "\xca\xfd\xbe\xdd", " data " },
	{ { 0x503c }, "\xd6\xb5", " value " },
	{ { 0x5907, 0x6ce8 }, "\xb1\xb8\xd7\xa2", " remark " },
	{ { 0x6ce8, 0x91ca }, "\xd7\xa2\xca\xcd", " comment " },
	{ { 0x8bf4, 0x660e }, "\xcb\xb5\xc3\xf7", " description " },
	{ { 0x63cf, 0x8ff0 }, "\xc3\xe8\xca\xf6", " description " },
	{ { 0x9ed8, 0x8ba4 }, "\xc4\xac\xc8\xcf", " default " },
	{ { 0x590d, 0x4f4d }, "\xb8\xb4\xce\xbb", " reset " },
	{ { 0x540d }, "\xc3\xfb", " name " },
	{ { 0x4ece, 0x673a }, "\xb4\xd3\xbb\xfa", " slave " },
	{ { 0x5668, 0x4ef6 }, "\xc6\xf7\xbc\xfe", " device " },
	{ { 0x8bfb }, "\xb6\xc1", " read " },
};

/* A decoder takes one character off the input. */
struct input {
	const unsigned char *next, *end;
	bool big_endian;
};

static char32_t next_utf8(struct input *in)
{
	unsigned char lead = *in->next++;
	int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
	char32_t c = lead & 0x3f >> more;

	if (lead < 0x80)
		return lead;
	if (lead < 0xc2 || lead > 0xf4)
		return INVALID;

	while (more--) {
		if (in->next == in->end || (*in->next & 0xc0) != 0x80)
			return INVALID;
		c = c << 6 | (*in->next++ & 0x3f);
	}

	return c < 0x80 ? INVALID : c;
}

/* Half a character is a file cut short, and counts as no text. */
static char32_t next_utf16(struct input *in)
{
	const unsigned char *pair = in->next;

	if (in->end - pair < 2) {
		in->next = in->end;
		return 0;
	}
	in->next += 2;

	return pair[!in->big_endian] << 8 | pair[in->big_endian];
}

/* This does for Windows-1252 too: all but its no-break space is unknown either way. */
static char32_t next_gbk(struct input *in)
{
	const unsigned char *pair = in->next++;

	if (pair[0] < 0x80)
		return pair[0];
	if (in->next == in->end || pair[1] < 0x40 || pair[1] == 0x7f)
		return pair[0] == 0xa0 ? ' ' : UNKNOWN;

	in->next++;
	if (pair[0] == 0xa3 && pair[1] > 0xa0)
		return pair[1] - 0x80;

	for (const struct spelling *s = spellings; s < spellings + COUNT(spellings); s++)
		for (size_t i = 0; s->unicode[i]; i++)
			if (!memcmp(s->gbk + 2 * i, pair, 2))
				return s->unicode[i];

	return UNKNOWN;
}

typedef char32_t (*decoder)(struct input *in);

static bool starts_with(const struct input *in, const char *mark)
{
	size_t length = strlen(mark);

	return (size_t)(in->end - in->next) >= length && !memcmp(in->next, mark, length);
}

static decoder detect(struct input *in)
{
	size_t zeroes[2] = { 0, 0 };

	in->big_endian = starts_with(in, "\xfe\xff");
	if (in->big_endian || starts_with(in, "\xff\xfe"))
		return next_utf16;
	if (starts_with(in, "\xef\xbb\xbf"))
		return next_utf8;

	/* In UTF-16 every other byte of a digit is zero. */
	for (const unsigned char *byte = in->next; byte < in->end; byte++)
		zeroes[(byte - in->next) % 2] += !*byte;
	in->big_endian = zeroes[0] > zeroes[1];
	if (zeroes[in->big_endian ? 0 : 1] > (size_t)(in->end - in->next) / 8)
		return next_utf16;

	for (struct input trial = *in; trial.next < trial.end;)
		if (next_utf8(&trial) == INVALID)
			return next_gbk;

	return next_utf8;
}

/* Returns 0 for a character that takes no room. */
static char simplify(char32_t c)
{
	if (c >= 0xff01 && c <= 0xff5e)
		c -= 0xff01 - '!';

	if (c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029)
		return '\n';
	if (c == '\f' || c == '\v' || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f)
		return ' ';
	/* The last is the end of a DOS file. */
	if (c == 0xfeff || (c >= 0x200b && c <= 0x200f) || c == 0x2060 || c == 0x1a)
		return 0;
	if (c == 0xb5)
		return 'u';

	return c == '\t' || (c >= ' ' && c <= '~') ? tolower(c) : '?';
}

static const struct spelling *find_spelling(const char32_t *text, size_t *length)
{
	for (const struct spelling *s = spellings; s < spellings + COUNT(spellings); s++) {
		for (*length = 0; s->unicode[*length] == text[*length] && text[*length];)
			++*length;
		if (!s->unicode[*length])
			return s;
	}

	return NULL;
}

static char *to_ascii(const char32_t *text, size_t count)
{
	/* No spelling has more than seven letters for a character. */
	char *ascii = ctl_realloc(NULL, 7 * count + 1), *to = ascii;

	while (*text) {
		const struct spelling *spelling;
		size_t length;

		spelling = *text < 0x80 ? NULL : find_spelling(text, &length);
		if (spelling) {
			to = stpcpy(to, spelling->ascii);
			text += length;
			continue;
		}

		/* Converting twice gives CR CR LF. */
		if (text[0] == '\r' && text[1] == '\r' && text[2] == '\n')
			text++;
		if (text[0] == '\r' && text[1] == '\n')
			text++;
		*to = simplify(*text++);
		to += !!*to;
	}
	*to = '\0';

	return ascii;
}

char *table_decode(const unsigned char *bytes, size_t size)
{
	char32_t *text = ctl_realloc(NULL, (size + 1) * sizeof(*text));
	struct input in = { .next = bytes, .end = bytes + size };
	decoder next = detect(&in);
	char *ascii = NULL;
	size_t count = 0;

	while (in.next < in.end && (!count || text[count - 1]))
		text[count++] = next(&in);

	if (!count || text[count - 1]) {
		text[count] = 0;
		ascii = to_ascii(text, count);
	}
	free(text);

	return ascii;
}
