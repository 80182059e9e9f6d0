// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel has logged about one device. A probe that failed leaves nothing else. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "device.h"

#define MAX_RECORD	8192

struct record {
	char data[MAX_RECORD];
	int level;
	unsigned long long us;
	const char *message;
};

/* "driver device: message"; or the driver core's own line, as Linux 6.1 has it. */
static const char *message_about(const char *line, const char *name)
{
	const char *rest = strchr(line, ' ');
	size_t length = strlen(name);

	if (!rest++)
		return NULL;
	if (!strncmp(rest, name, length) && !strncmp(rest + length, ": ", 2))
		return rest + length + 2;
	if (!strncmp(rest, "probe of ", strlen("probe of ")) &&
	    !strncmp(rest + strlen("probe of "), name, length) &&
	    !strncmp(rest + strlen("probe of ") + length, " failed", strlen(" failed")))
		return rest;

	return NULL;
}

static bool next_record(int fd, const char *name, struct record *record)
{
	for (;;) {
		ssize_t length = read(fd, record->data, sizeof(record->data) - 1);
		char *line;

		/* The ring has overwritten the record that we were at. */
		if (length < 0 && errno == EPIPE)
			continue;
		if (length <= 0)
			return false;

		record->data[length] = '\0';
		record->data[strcspn(record->data, "\n")] = '\0';
		line = strchr(record->data, ';');

		/* Any higher number has a facility, and so is from user space. */
		if (sscanf(record->data, "%d,%*u,%llu", &record->level, &record->us) != 2 ||
		    record->level > LOG_DEBUG || !line)
			continue;

		record->message = message_about(line + 1, name);
		if (record->message)
			return true;
	}
}

static int open_log(void)
{
	return open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

bool log_lines(const char *name, struct list *lines)
{
	struct record record;
	int fd = open_log();

	if (fd < 0)
		return false;

	while (next_record(fd, name, &record))
		list_add(lines, ctl_format("[%5llu.%06llu] %s", record.us / 1000000,
					   record.us % 1000000, record.message));
	close(fd);

	return true;
}

/* dev_err_probe() begins with "error -EINVAL: ". */
static const char *without_code(const char *message)
{
	const char *colon = strstr(message, ": ");

	return colon && !strncmp(message, "error -", strlen("error -")) ? colon + 2 : message;
}

const char *log_probe_error(const char *name)
{
	const char *last_error = NULL, *reason = NULL;
	struct record record;
	int fd = open_log();

	if (fd < 0)
		return NULL;

	while (next_record(fd, name, &record)) {
		const char *message = record.message;

		if (!strncmp(message, "probe ", strlen("probe ")) && strstr(message, " failed ")) {
			reason = last_error ?: ctl_format("%s", message);
			last_error = NULL;
			continue;
		}

		/* It has been probed again since. */
		reason = NULL;
		if (record.level <= LOG_ERR)
			last_error = ctl_format("%s", without_code(message));
	}
	close(fd);

	return reason;
}
