// SPDX-License-Identifier: GPL-2.0-only
/* No rail that the board can switch may be on when the system sleeps or stops. */

#define pr_fmt(fmt) "microdisplay-sim: " fmt

#include <linux/export.h>

#include "socket.h"

void sim_check_rails_off(const char *when)
{
	struct sim_socket *socket;
	unsigned int i;

	guard(mutex)(&sim_lock);

	list_for_each_entry(socket, &sim_sockets, link) {
		const struct sim_chip *chip = &socket->chip;

		for (i = 0; chip->model->rails[i]; i++)
			if (chip->rail[i] && !chip->rail_fixed[i])
				pr_err("VIOLATION %s left-on: %s is on %s\n", chip->name,
				       chip->model->rails[i], when);
	}
}
EXPORT_SYMBOL_GPL(sim_check_rails_off);
