// SPDX-License-Identifier: GPL-2.0-only
/* The displays that are bound, and their controls, as sysfs has them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "device.h"

#define MAX_TRIM	100

static const char *const control_names[MAX_CONTROLS] = {
	"backlight", "backlight_trim", "brightness", "contrast", "mirror", "offset_x", "offset_y",
	"pixel_shift", "test_pattern",
};

/* By their files and not by their drivers' names, so that a new part is found too. */
struct list bound_devices(void)
{
	static const char *const buses[] = { "/sys/bus/i2c", "/sys/bus/spi", "/sys/bus/platform" };
	struct list devices = {};

	for (size_t bus = 0; bus < COUNT(buses); bus++) {
		struct list found = find_paths(buses[bus], "devices/*/backlight_cap");

		for (size_t i = 0; i < found.count; i++) {
			*strrchr(found.items[i], '/') = '\0';
			if (has_file(found.items[i], "fault_reason"))
				list_add(&devices, found.items[i]);
		}
	}

	return devices;
}

static bool read_control(const struct panel *panel, struct control *control)
{
	char *values;

	if (same(control->name, "backlight")) {
		if (!panel->backlight)
			return false;

		control->path = ctl_format("%s/brightness", panel->backlight);
		control->value = read_text(panel->backlight, "actual_brightness");
		control->max = read_number(panel->backlight, "max_brightness", 0);
		return control->value;
	}

	control->path = ctl_format("%s/%s", panel->directory, control->name);
	control->value = read_text(panel->directory, control->name);
	if (!control->value)
		return false;

	if (same(control->name, "backlight_trim")) {
		control->min = 1;
		control->max = MAX_TRIM;
		return true;
	}

	values = read_text(panel->directory, ctl_format("%s_available", control->name));
	if (!values)
		return false;
	if (sscanf(values, "[%ld %*d %ld]", &control->min, &control->max) == 2)
		return true;

	for (char *word = strtok(values, " "); word; word = strtok(NULL, " "))
		list_add(&control->choices, word);
	control->max = control->choices.count - 1;

	return true;
}

static void read_names(struct panel *panel, const char *directory)
{
	*panel = (struct panel){
		.directory = directory,
		.name = last_part(directory),
		.part = read_text(directory, "part"),
		.label = read_text(directory, "of_node/label"),
		.eye = read_text(directory, "eye"),
		.connector = read_text(directory, "connector"),
	};

	if (same(panel->eye, "none"))
		panel->eye = NULL;
	/* A bare panel is not told when its host goes. */
	if (panel->connector && !has_file("/sys/class/drm", panel->connector))
		panel->connector = NULL;
}

void panel_read(struct panel *panel, const char *directory)
{
	struct list backlights = find_paths(directory, "backlight/*");

	read_names(panel, directory);
	panel->node = follow(directory, "of_node");
	panel->backlight = backlights.count ? backlights.items[0] : NULL;
	panel->power = read_text(directory, "power_state");
	panel->mode = read_text(directory, "mode");

	for (size_t i = 0; i < MAX_CONTROLS; i++) {
		struct control control = { .name = control_names[i] };

		if (read_control(panel, &control))
			panel->controls[panel->num_controls++] = control;
	}
}

bool panel_is_called(const struct panel *panel, const char *name)
{
	const char *dash = panel->connector ? strchr(panel->connector, '-') : NULL;

	return same(name, panel->name) || same(name, panel->label) || same(name, panel->eye) ||
	       same(name, panel->connector) || (dash && same(name, dash + 1)) ||
	       (panel->part && !strcasecmp(name, panel->part)) ||
	       (same(panel->part, "ssd1360") && !strcasecmp(name, "fds20x2"));
}

int panel_choose(struct panel *panel, const char *name)
{
	struct list devices = bound_devices(), all = {}, matches = {};
	const char *chosen = NULL;

	if (!devices.count)
		return ctl_error(CTL_NOT_FOUND, "no panel is bound; '" PROGRAM " doctor' says why");

	for (size_t i = 0; i < devices.count; i++) {
		read_names(panel, devices.items[i]);
		list_add(&all, ctl_format("%s", panel->name));

		/* A label cannot hide a device's own name. */
		if (same(name, panel->name)) {
			panel_read(panel, devices.items[i]);
			return CTL_OK;
		}

		if (!name || panel_is_called(panel, name)) {
			chosen = devices.items[i];
			list_add(&matches, all.items[i]);
		}
	}

	if (!chosen)
		return ctl_error(CTL_NOT_FOUND, "there is no panel \"%s\"; bound: %s", name,
				 list_join(&all, ", "));
	if (matches.count > 1)
		return ctl_usage("which panel? Name one of %s", list_join(&matches, ", "));

	panel_read(panel, chosen);

	return CTL_OK;
}

/* "offset x", as DRM has it, and "offset-x" are "offset_x". */
static bool spells(const char *given, const char *name)
{
	for (; *name; given++, name++)
		if (*given != *name && !(*name == '_' && (*given == '-' || *given == ' ')))
			return false;

	return !*given;
}

bool is_control_name(const char *name)
{
	for (size_t i = 0; i < MAX_CONTROLS; i++)
		if (spells(name, control_names[i]))
			return true;

	return false;
}

const struct control *panel_control(const struct panel *panel, const char *name)
{
	for (size_t i = 0; i < panel->num_controls; i++)
		if (spells(name, panel->controls[i].name))
			return &panel->controls[i];

	return NULL;
}

char *control_values(const struct control *control)
{
	if (control->choices.count)
		return list_join(&control->choices, ", ");

	return ctl_format("%ld to %ld", control->min, control->max);
}

static void print_fact(const char *name, const char *value)
{
	printf("  %-15s %s\n", name, value ?: "-");
}

void panel_print(const struct panel *panel)
{
	puts(panel->name);
	print_fact("part", panel->part);
	if (panel->label)
		print_fact("label", panel->label);
	print_fact("eye", panel->eye);
	print_fact("connector", panel->connector);
	print_fact("mode", panel->mode);
	print_fact("power", panel->power);

	for (size_t i = 0; i < panel->num_controls; i++)
		printf("  %-15s %-11s (%s)\n", panel->controls[i].name, panel->controls[i].value,
		       control_values(&panel->controls[i]));
}
