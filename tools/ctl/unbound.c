// SPDX-License-Identifier: GPL-2.0-only
/* Why a display has no driver, from the device tree down to the probe. */
#include <string.h>

#include "device.h"

/* Why the device waits; "" if it did not say, and NULL if it is not known to wait. */
static const char *deferral(const char *device)
{
	char *rest = read_text(DEBUGFS, "devices_deferred"), *line;

	while ((line = strsep(&rest, "\n"))) {
		const char *name = strsep(&line, "\t");

		if (!same(name, last_part(device)))
			continue;

		/* It comes after the name of a driver or of the bus. */
		return !line ? "" : strstr(line, ": ") ? strstr(line, ": ") + 2 : line;
	}

	return NULL;
}

/* A rail's node may be a subnode of its device's, as in a PMIC. */
static const char *rail_device(const char *node)
{
	while (node && !node_device(node))
		node = node_parent(node);

	return node ? node_device(node) : NULL;
}

/* These are open to every user, and need no debugfs. */
static const char *missing_supplier(const struct display *display)
{
	struct list links = find_paths(display->device, "supplier:*");
	struct list supplies = node_supplies(display->node);

	for (size_t i = 0; i < links.count; i++) {
		const char *supplier = follow(links.items[i], "supplier");

		/* A link that only orders sync_state(), as in a cycle, holds no probe back. */
		if (supplier && same(read_text(links.items[i], "status"), "dormant") &&
		    !read_number(links.items[i], "sync_state_only", 0))
			return ctl_format("waiting for %s", last_part(supplier));
	}

	/* No link leads to a disabled node, and with fw_devlink=permissive none holds back. */
	for (size_t i = 0; i < supplies.count; i++) {
		const char *supplier = rail_device(supplies.items[i]);

		if (!node_is_enabled(supplies.items[i]))
			return ctl_format("waiting for %s, which is disabled",
					  node_path(supplies.items[i]));
		if (supplier && !has_file(supplier, "driver"))
			return ctl_format("waiting for %s", last_part(supplier));
	}

	return NULL;
}

const char *node_trouble(const char *node)
{
	const char *device = node_device(node), *reason;

	if (!node_is_enabled(node))
		return "is disabled in the device tree";
	if (!device)
		return "has no device";
	if (has_file(device, "driver"))
		return NULL;

	reason = deferral(device);
	if (!reason)
		return "has no driver";

	return *reason ? ctl_format("has deferred its probe (%s)", reason) :
			 "has deferred its probe";
}

struct finding why_no_display(void)
{
	if (!has_file(TREE, "."))
		return (struct finding){
			"this machine has no device tree",
			"run this on the board that the panel is wired to"
		};

	return (struct finding){
		"the device tree has no node for one",
		"apply the panel's overlay, check that the boot loader loads it, and reboot"
	};
}

static struct finding why_no_device(const struct display *display)
{
	const char *bus = node_parent(display->node);
	const char *trouble = bus ? node_trouble(bus) : NULL;

	if (trouble)
		return (struct finding){
			ctl_format("its bus %s %s", node_path(bus), trouble),
			"enable that bus, and load its driver"
		};

	return (struct finding){
		"the kernel has made no device of its node",
		"check that the node is a child of its bus, with a reg that no other device has"
	};
}

static struct finding why_not_probed(const struct display *display, const char *module)
{
	const char *reason = deferral(display->device);
	struct list lines = {};

	if (reason && !*reason)
		reason = missing_supplier(display) ?: "the kernel does not say on what";
	else if (reason && strstr(reason, "-supply"))
		reason = missing_supplier(display) ?: reason;
	else if (!reason && !has_file(DEBUGFS, "devices_deferred"))
		reason = missing_supplier(display);
	if (reason)
		return (struct finding){
			ctl_format("its probe is deferred (%s)", reason),
			"enable what it waits for in the device tree, and load the driver of that"
		};

	reason = log_probe_error(display->name);
	if (reason)
		return (struct finding){
			ctl_format("its probe failed (%s)", reason),
			"correct its node in the overlay, and reboot"
		};

	if (!has_file(DEBUGFS, "devices_deferred") || !log_lines(display->name, &lines))
		return (struct finding){
			"its driver is loaded but not bound",
			"run this as root, with debugfs mounted, to learn why"
		};

	return (struct finding){
		"its driver is loaded but not bound",
		ctl_format("run 'echo %s >/sys/bus/%s/drivers/%s/bind', and ask again",
			   display->name, device_bus(display->device), module)
	};
}

struct finding why_unbound(const struct display *display)
{
	const char *module, *driver;

	if (!node_is_enabled(display->node))
		return (struct finding){
			"its node is disabled", "set its status to \"okay\" in the overlay"
		};
	if (!display->device)
		return why_no_device(display);

	module = display_module(display);
	driver = follow(display->device, "driver");
	if (driver && same(last_part(driver), module))
		return (struct finding){
			"its driver reports no state, so it is still probing or older than this tool",
			"ask again, and then update the modules"
		};
	if (driver)
		return (struct finding){
			ctl_format("the driver %s has taken it", last_part(driver)),
			ctl_format("unbind that, and load %s", module)
		};

	if (!has_file(ctl_format("/sys/bus/%s/drivers", device_bus(display->device)), module))
		return (struct finding){
			ctl_format("the module %s is not loaded", module),
			ctl_format("run 'modprobe %s', or first install it for this kernel",
				   module)
		};

	return why_not_probed(display, module);
}
