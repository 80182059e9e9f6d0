// SPDX-License-Identifier: GPL-2.0-only
/* Record trace events. They are saved raw: text would lose the nanoseconds. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "bench.h"

#define TRACING		"/sys/kernel/tracing/"
#define BUFFER_KB	65536
#define PAGE_BYTES	4096

static int marker;

static void save_format(const char *event)
{
	put(text("/out/%s.format", strchr(event, '/') + 1),
	    get(text(TRACING "events/%s/format", event)));
}

void trace_start(const char *events, bool stacks)
{
	put(TRACING "tracing_on", "0");
	put(TRACING "events/enable", "0");
	put_number(TRACING "buffer_size_kb", BUFFER_KB);
	put_number(TRACING "options/stacktrace", stacks);
	put(TRACING "trace", "\n");

	for (char *event = strtok(text("%s", events), " "); event; event = strtok(NULL, " ")) {
		put(text(TRACING "events/%s/enable", event), "1");
		save_format(event);
	}
	save_format("ftrace/print");
	save_format("ftrace/kernel_stack");

	marker = open(TRACING "trace_marker", O_WRONLY | O_CLOEXEC);
	EXPECT(marker >= 0);
	put(TRACING "tracing_on", "1");
}

static void mark(const char *line)
{
	EXPECT(write(marker, line, strlen(line)) > 0);
}

void span_begin(const char *name)
{
	mark(text("begin %s", name));
}

void span_end(void)
{
	mark("end");
}

void span_note(const char *name, long value)
{
	mark(text("note %s %ld", name, value));
}

void trace_save(const char *name)
{
	int raw = open(TRACING "per_cpu/cpu0/trace_pipe_raw", O_RDONLY | O_NONBLOCK);
	FILE *file = fopen(text("/out/%s.trace", name), "w");
	char page[PAGE_BYTES];

	put(TRACING "tracing_on", "0");
	put(TRACING "events/enable", "0");
	EXPECT(raw >= 0 && file);
	EXPECT_EQ(sysconf(_SC_NPROCESSORS_ONLN), 1);
	EXPECT_HAS(get(TRACING "per_cpu/cpu0/stats"), "\noverrun: 0\n");

	while (read(raw, page, sizeof(page)) == sizeof(page))
		EXPECT_EQ(fwrite(page, sizeof(page), 1, file), 1);
	EXPECT_HAS(get(TRACING "per_cpu/cpu0/stats"), "entries: 0\n");

	EXPECT_EQ(fclose(file), 0);
	close(raw);
	close(marker);
}
