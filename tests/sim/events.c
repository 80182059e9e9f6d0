// SPDX-License-Identifier: GPL-2.0-only
/* The history of a chip's wires, as lines of text. */

#include <linux/device.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "socket.h"

/* Leaves room in a line for the time before it and "nack" or "failed" after it. */
#define SIM_EVENT_BUS_LENGTH	(SIM_EVENT_LENGTH - 32)

static void sim_events_free(void *lines)
{
	kvfree(lines);
}

int devm_sim_events_init(struct device *dev, struct sim_events *events)
{
	events->lines = kvmalloc_array(SIM_EVENT_LINES, sizeof(*events->lines), GFP_KERNEL);
	if (!events->lines)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, sim_events_free, events->lines);
}

void sim_event(struct sim_socket *socket, const char *fmt, ...)
{
	char *line = socket->events.lines[socket->events.count++ % SIM_EVENT_LINES];
	va_list args;
	int used;

	used = scnprintf(line, SIM_EVENT_LENGTH, "%lld ", ktime_to_us(socket->chip.now));

	va_start(args, fmt);
	vsnprintf(line + used, SIM_EVENT_LENGTH - used, fmt, args);
	va_end(args);
}

void sim_event_i2c(struct sim_socket *socket, const struct i2c_msg *msgs, int count,
		   bool acked)
{
	char text[SIM_EVENT_BUS_LENGTH] = "";
	int i, used = 0;

	for (i = 0; i < count; i++) {
		bool read = msgs[i].flags & I2C_M_RD;

		used += scnprintf(text + used, sizeof(text) - used, " %c", read ? 'r' : 'w');
		if (msgs[i].len && (acked || !read))
			used += scnprintf(text + used, sizeof(text) - used, " %*phN",
					  msgs[i].len, msgs[i].buf);
	}

	sim_event(socket, "i2c%s%s", text, acked ? "" : " nack");
}

void sim_event_spi(struct sim_socket *socket, const struct sim_spi_transfer *transfer, bool sent)
{
	int shown = min(transfer->len, SIM_EVENT_BUS_LENGTH / 2);

	sim_event(socket, "spi %*phN%s", shown, transfer->tx, sent ? "" : " failed");
}

void sim_events_show(const struct sim_events *events, struct seq_file *out)
{
	unsigned long i = events->count > SIM_EVENT_LINES ? events->count - SIM_EVENT_LINES : 0;

	for (; i < events->count; i++)
		seq_printf(out, "%s\n", events->lines[i % SIM_EVENT_LINES]);
}
