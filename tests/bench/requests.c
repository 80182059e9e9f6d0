// SPDX-License-Identifier: GPL-2.0-only
/* Atomic requests that can be committed many times, and allocate nothing that stays. */
#include <unistd.h>

#include "bench.h"

/* A NULL @request starts a new one. */
drmModeAtomicReq *request_add(drmModeAtomicReq *request, const struct output *output,
			      uint32_t object, const char *name, uint64_t value)
{
	drmModeObjectProperties *all;

	request = request ?: drmModeAtomicAlloc();
	all = drmModeObjectGetProperties(output->fd, object, DRM_MODE_OBJECT_ANY);
	EXPECT(all);

	for (uint32_t i = 0; i < all->count_props; i++) {
		if (!strcmp(drmModeGetProperty(output->fd, all->props[i])->name, name)) {
			drmModeAtomicAddProperty(request, object, all->props[i], value);
			return request;
		}
	}

	FAIL("there is no property \"%s\"", name);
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

void flip(struct output *output, const char *span, int count, bool with_connector)
{
	drmModeAtomicReq *requests[PATTERNS];
	struct drm_event_vblank event;

	for (int i = 0; i < PATTERNS; i++) {
		kms_show(output, i);
		requests[i] = request_add(NULL, output, output->plane, "FB_ID",
					  output->framebuffers[i]);
		if (with_connector)
			request_add(requests[i], output, output->connector->connector_id,
				    "CRTC_ID", output->crtc);
	}

	span_begin(span);
	for (int i = 0; i < count; i++) {
		commit(output, requests[i % PATTERNS],
		       DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT);
		EXPECT_EQ(read(output->fd, &event, sizeof(event)), sizeof(event));
	}
	span_note("count", count);
	span_end();
}
