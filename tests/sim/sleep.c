// SPDX-License-Identifier: GPL-2.0-only
/* No rail that the board can switch may be on when the system sleeps or stops. */

#define pr_fmt(fmt) "microdisplay-sim: " fmt

#include <linux/syscore_ops.h>

#include "socket.h"

static void sim_check_rails(const char *when)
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

static void sim_check_shutdown(void)
{
	sim_check_rails("at shutdown or kexec");
}

static struct syscore_ops sim_syscore_ops = {
	.shutdown = sim_check_shutdown,
};

int sim_check_suspend(struct device *dev)
{
	sim_check_rails("in suspend");

	return 0;
}
EXPORT_SYMBOL_GPL(sim_check_suspend);

void sim_sleep_init(void)
{
	register_syscore_ops(&sim_syscore_ops);
}

void sim_sleep_exit(void)
{
	unregister_syscore_ops(&sim_syscore_ops);
}
