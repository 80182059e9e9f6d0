// SPDX-License-Identifier: GPL-2.0-only
/* Error messages, arguments and memory. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"

__attribute__((__format__(printf, 1, 0))) static void complain(const char *format, va_list args)
{
	fflush(stdout);
	fputs(PROGRAM ": ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

int ctl_error(enum ctl_status status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(format, args);
	va_end(args);

	return status;
}

int ctl_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(format, args);
	va_end(args);
	fputs("Try '" PROGRAM " --help'.\n", stderr);

	return CTL_USAGE;
}

/* One dash starts no option, so that a value can be negative. */
int ctl_arguments(int *argc, char **argv, bool *json, int least, int most)
{
	bool options = true;
	int kept = 1;

	if (json)
		*json = false;

	for (int i = 1; i < *argc; i++) {
		if (!options || strncmp(argv[i], "--", 2))
			argv[kept++] = argv[i];
		else if (!strcmp(argv[i], "--"))
			options = false;
		else if (json && !strcmp(argv[i], "--json"))
			*json = true;
		else
			return ctl_usage("%s has no option %s", argv[0], argv[i]);
	}

	*argc = kept;
	argv[kept] = NULL;
	if (kept - 1 < least)
		return ctl_usage("%s: an argument is missing", argv[0]);
	if (kept - 1 > most)
		return ctl_usage("%s: \"%s\" is one argument too many", argv[0], argv[most + 1]);

	return CTL_OK;
}

void *ctl_realloc(void *memory, size_t size)
{
	memory = realloc(memory, size ? size : 1);
	if (!memory)
		exit(ctl_error(CTL_FAILED, "out of memory"));

	return memory;
}

char *ctl_format(const char *format, ...)
{
	va_list args;
	char *text;
	int length;

	va_start(args, format);
	length = vasprintf(&text, format, args);
	va_end(args);
	if (length < 0)
		exit(ctl_error(CTL_FAILED, "out of memory"));

	return text;
}
