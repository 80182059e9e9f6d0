// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
/*
 * set-control CARD NAME VALUE: set a control on every connector that has it.
 *
 * cc set-control.c $(pkg-config --cflags --libs libdrm) -o set-control
 */
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

/* Choices go by name, since their numbers differ from part to part. */
static uint64_t parse(const drmModePropertyRes *property, const char *text)
{
	long long number;
	char *end;

	for (int i = 0; i < property->count_enums; i++)
		if (!strcmp(property->enums[i].name, text))
			return property->enums[i].value;

	number = strtoll(text, &end, 10);
	if (end == text || *end || property->count_enums)
		errx(1, "%s cannot be \"%s\"", property->name, text);

	return number;
}

/* Each connector has property ids of its own, so look the name up on each. */
static void add(int fd, drmModeAtomicReq *request, uint32_t id, const char *name,
		const char *value)
{
	drmModeObjectProperties *all =
		drmModeObjectGetProperties(fd, id, DRM_MODE_OBJECT_CONNECTOR);

	for (uint32_t i = 0; all && i < all->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, all->props[i]);

		if (property && !strcmp(property->name, name)) {
			drmModeAtomicAddProperty(request, id, property->prop_id,
						 parse(property, value));
			printf("connector %u: %s = %s\n", id, name, value);
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
}

int main(int argc, char **argv)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	drmModeRes *resources;
	int fd;

	if (argc != 4)
		errx(2, "usage: set-control CARD NAME VALUE");

	fd = open(argv[1], O_RDWR);
	if (fd < 0 || drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1))
		err(1, "%s", argv[1]);

	resources = drmModeGetResources(fd);
	for (int i = 0; resources && i < resources->count_connectors; i++)
		add(fd, request, resources->connectors[i], argv[2], argv[3]);
	if (drmModeAtomicGetCursor(request) <= 0)
		errx(1, "no connector has \"%s\"", argv[2]);

	/* No DRM_MODE_ATOMIC_ALLOW_MODESET: this could ride on any page flip. */
	if (drmModeAtomicCommit(fd, request, 0, NULL))
		err(1, "commit");

	return 0;
}
