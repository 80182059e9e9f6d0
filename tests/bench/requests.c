// SPDX-License-Identifier: GPL-2.0-only
/* Atomic requests that can be committed many times, and allocate nothing that stays. */
#include <unistd.h>

#include "bench.h"

static uint32_t property_id(const struct output *output, uint32_t object, const char *name)
{
	drmModeObjectProperties *all;

	all = drmModeObjectGetProperties(output->fd, object, DRM_MODE_OBJECT_ANY);
	EXPECT(all);
	for (uint32_t i = 0; i < all->count_props; i++)
		if (!strcmp(drmModeGetProperty(output->fd, all->props[i])->name, name))
			return all->props[i];

	FAIL("there is no property \"%s\"", name);
}

/* A NULL @request starts a new one. */
static drmModeAtomicReq *request_add(drmModeAtomicReq *request, const struct output *output,
				     uint32_t object, const char *name, uint64_t value)
{
	request = request ?: drmModeAtomicAlloc();
	drmModeAtomicAddProperty(request, object, property_id(output, object, name), value);

	return request;
}

drmModeAtomicReq *request_active(drmModeAtomicReq *request, const struct output *output, bool on)
{
	return request_add(request, output, output->crtc, "ACTIVE", on);
}

drmModeAtomicReq *request_control(const struct output *output, const char *name, int64_t value)
{
	return request_add(NULL, output, output->connector->connector_id, name, value);
}

void commit(const struct output *output, drmModeAtomicReq *request, uint32_t flags)
{
	EXPECT_EQ(drmModeAtomicCommit(output->fd, request, flags, NULL), 0);
}

/* The bare ioctl: libdrm's sorting and allocating would hide part of the kernel's time. */
void flip(struct output *output, const char *span, int count, bool with_connector)
{
	uint32_t objects[] = { output->plane, output->connector->connector_id };
	uint32_t properties[] = {
		property_id(output, objects[0], "FB_ID"),
		property_id(output, objects[1], "CRTC_ID"),
	};
	uint64_t values[] = { 0, output->crtc };
	uint32_t counts[] = { 1, 1 };
	struct drm_mode_atomic request = {
		.flags = DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT,
		.count_objs = 1 + with_connector,
		.objs_ptr = (uintptr_t)objects,
		.count_props_ptr = (uintptr_t)counts,
		.props_ptr = (uintptr_t)properties,
		.prop_values_ptr = (uintptr_t)values,
	};
	struct drm_event_vblank event;

	for (int i = 0; i < PATTERNS; i++)
		kms_show(output, i);

	span_begin(span);
	for (int i = 0; i < count; i++) {
		values[0] = output->framebuffers[i % PATTERNS];
		EXPECT_EQ(drmIoctl(output->fd, DRM_IOCTL_MODE_ATOMIC, &request), 0);
		EXPECT_EQ(read(output->fd, &event, sizeof(event)), sizeof(event));
	}
	span_note("count", count);
	span_end();
}
