// SPDX-License-Identifier: GPL-2.0-only
/* Error messages and memory. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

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
