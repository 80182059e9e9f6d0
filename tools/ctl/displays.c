// SPDX-License-Identifier: GPL-2.0-only
/* Every display of the board: those that are bound, and those that should be. */
#include <strings.h>

#include "device.h"

static const struct part parts[] = {
	{ "guozhao,gz065pkc01", "gz065pkc01", "panel-guozhao-gz065pkc01", false },
	{ "osptek,fm03131a", "fm03131a", "panel-osptek-fm03131a", false },
	{ "osptek,fm04122a", "fm04122a", "panel-osptek-fm04122a", false },
	{ "solomon,ssd1360", "ssd1360", "ssd1360", true },
	{ "solomon,ssd1360-6800", "ssd1360", "ssd1360", true },
	{ "solomon,ssd1360-8080", "ssd1360", "ssd1360", true },
};

static const struct part *node_part(const char *node)
{
	struct list compatibles = node_strings(node, "compatible");

	for (size_t i = 0; i < compatibles.count; i++)
		for (size_t j = 0; j < COUNT(parts); j++)
			if (same(compatibles.items[i], parts[j].compatible))
				return &parts[j];

	return NULL;
}

const char *device_bus(const char *device)
{
	return last_part(follow(device, "subsystem") ?: "");
}

const char *display_module(const struct display *display)
{
	const char *bus = device_bus(display->device);

	if (!display->part->many_buses)
		return display->part->module;

	return ctl_format("%s-%s", display->part->module, same(bus, "platform") ? "gpio" : bus);
}

static void add(struct displays *displays, struct display display, const char *part)
{
	display.name = display.device ? last_part(display.device) : node_path(display.node);
	display.title = ctl_format("%s (%s)", display.name, part);

	displays->items = ctl_realloc(displays->items, (displays->count + 1) * sizeof(display));
	displays->items[displays->count++] = display;
}

static struct displays find_displays(void)
{
	const struct list *nodes = tree_nodes();
	struct list devices = bound_devices();
	struct displays displays = {};

	for (size_t i = 0; i < devices.count; i++) {
		struct panel *panel = ctl_realloc(NULL, sizeof(*panel));
		struct display display = { .device = devices.items[i], .panel = panel };

		panel_read(panel, display.device);
		display.node = panel->node;
		add(&displays, display, panel->part ?: "unbinding");
	}

	for (size_t i = 0; i < nodes->count; i++) {
		struct display display = { .node = nodes->items[i] };
		bool bound = false;

		for (size_t j = 0; j < devices.count; j++)
			bound |= same(displays.items[j].node, display.node);

		display.part = bound ? NULL : node_part(display.node);
		if (!display.part)
			continue;

		display.device = node_device(display.node);
		add(&displays, display, display.part->name);
	}

	return displays;
}

static bool display_is_called(const struct display *display, const char *name)
{
	if (display->panel)
		return panel_is_called(display->panel, name);

	return same(name, display->name) || same(name, read_text(display->node, "label")) ||
	       !strcasecmp(name, display->part->name) ||
	       (display->part->many_buses && !strcasecmp(name, "fds20x2"));
}

int displays_choose(struct displays *displays, int argc, char **argv)
{
	int status = ctl_arguments(&argc, argv, NULL, 0, 1);
	struct list names = {};
	size_t kept = 0;

	if (status)
		return status;

	*displays = find_displays();
	if (argc == 1 || !displays->count)
		return CTL_OK;

	for (size_t i = 0; i < displays->count; i++) {
		list_add(&names, ctl_format("%s", displays->items[i].name));
		if (display_is_called(&displays->items[i], argv[1]))
			displays->items[kept++] = displays->items[i];
	}
	displays->count = kept;

	if (!kept)
		return ctl_error(CTL_NOT_FOUND, "there is no panel \"%s\"; found: %s", argv[1],
				 list_join(&names, ", "));

	return CTL_OK;
}
