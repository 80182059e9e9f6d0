/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bridge hooks of Linux 7.3, on kernels that give them other arguments. A
 * driver's table becomes the structure below. devm_drm_bridge_alloc() puts a
 * table of the kernel's kind after the driver's memory, whose hooks call those.
 */
#ifndef MICRODISPLAY_COMPAT_BRIDGE_HOOKS_H
#define MICRODISPLAY_COMPAT_BRIDGE_HOOKS_H

#include <linux/device.h>

/* Empty: for its types, and for a bridge that has no table yet. */
static const struct drm_bridge_funcs compat_kernel_hooks __maybe_unused;

struct compat_bridge_funcs {
	int (*attach)(struct drm_bridge *bridge, struct drm_encoder *encoder,
		      enum drm_bridge_attach_flags flags);
	enum drm_connector_status (*detect)(struct drm_bridge *bridge,
					    struct drm_connector *connector);
	void (*atomic_pre_enable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	void (*atomic_enable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	void (*atomic_disable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	void (*atomic_post_disable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	struct drm_bridge_state *(*atomic_create_state)(struct drm_bridge *bridge);
	typeof(compat_kernel_hooks.atomic_destroy_state) atomic_destroy_state;
	typeof(compat_kernel_hooks.atomic_duplicate_state) atomic_duplicate_state;
	typeof(compat_kernel_hooks.atomic_get_input_bus_fmts) atomic_get_input_bus_fmts;
	typeof(compat_kernel_hooks.detach) detach;
	typeof(compat_kernel_hooks.mode_fixup) mode_fixup;
	typeof(compat_kernel_hooks.mode_valid) mode_valid;
};

struct compat_bridge_adapter {
	struct drm_bridge_funcs kernel;
	const struct compat_bridge_funcs *driver;
};

static inline const struct compat_bridge_funcs *compat_hooks(struct drm_bridge *bridge)
{
	return container_of(bridge->funcs, struct compat_bridge_adapter, kernel)->driver;
}

#ifdef HAVE_BRIDGE_ATTACH_ENCODER
static inline int compat_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				       enum drm_bridge_attach_flags flags)
#else
static inline int compat_bridge_attach(struct drm_bridge *bridge,
				       enum drm_bridge_attach_flags flags)
#endif
{
	return compat_hooks(bridge)->attach(bridge, bridge->encoder, flags);
}

#ifdef HAVE_BRIDGE_DETECT_CONNECTOR
static inline enum drm_connector_status compat_bridge_detect(struct drm_bridge *bridge,
							     struct drm_connector *connector)
{
	return compat_hooks(bridge)->detect(bridge, connector);
}
#else
static inline enum drm_connector_status compat_bridge_detect(struct drm_bridge *bridge)
{
	return compat_hooks(bridge)->detect(bridge, NULL);
}
#endif

#ifdef HAVE_BRIDGE_HOOKS_COMMIT
#define COMPAT_ATOMIC_HOOK(hook)							\
	static inline void compat_##hook(struct drm_bridge *bridge,			\
					 struct drm_atomic_commit *state)		\
	{										\
		compat_hooks(bridge)->hook(bridge, state);				\
	}
#else
#define COMPAT_ATOMIC_HOOK(hook)							\
	static inline void compat_##hook(struct drm_bridge *bridge,			\
					 struct drm_bridge_state *old)			\
	{										\
		compat_hooks(bridge)->hook(bridge, old->base.state);			\
	}
#endif

COMPAT_ATOMIC_HOOK(atomic_pre_enable)
COMPAT_ATOMIC_HOOK(atomic_enable)
COMPAT_ATOMIC_HOOK(atomic_disable)
COMPAT_ATOMIC_HOOK(atomic_post_disable)

static inline void compat_bridge_adapt(struct compat_bridge_adapter *adapter,
				       const struct compat_bridge_funcs *funcs)
{
	adapter->driver = funcs;
	adapter->kernel = (struct drm_bridge_funcs) {
		.attach = funcs->attach ? compat_bridge_attach : NULL,
		.detect = funcs->detect ? compat_bridge_detect : NULL,
		.atomic_pre_enable = funcs->atomic_pre_enable ? compat_atomic_pre_enable : NULL,
		.atomic_enable = funcs->atomic_enable ? compat_atomic_enable : NULL,
		.atomic_disable = funcs->atomic_disable ? compat_atomic_disable : NULL,
		.atomic_post_disable = funcs->atomic_post_disable ? compat_atomic_post_disable :
								    NULL,
		.atomic_reset = funcs->atomic_create_state,
		.atomic_destroy_state = funcs->atomic_destroy_state,
		.atomic_duplicate_state = funcs->atomic_duplicate_state,
		.atomic_get_input_bus_fmts = funcs->atomic_get_input_bus_fmts,
		.detach = funcs->detach,
		.mode_fixup = funcs->mode_fixup,
		.mode_valid = funcs->mode_valid,
	};
}

static inline void *compat_bridge_alloc(struct device *dev, size_t size, size_t offset,
					const struct compat_bridge_funcs *funcs)
{
	struct compat_bridge_adapter *adapter;
	struct drm_bridge *bridge;
	void *container;

#ifdef devm_drm_bridge_alloc
	container = __devm_drm_bridge_alloc(dev, size + sizeof(*adapter), offset,
					    &compat_kernel_hooks);
#else
	container = devm_kzalloc(dev, size + sizeof(*adapter), GFP_KERNEL) ?: ERR_PTR(-ENOMEM);
#endif
	if (IS_ERR(container))
		return container;

	adapter = container + size;
	compat_bridge_adapt(adapter, funcs);
	bridge = container + offset;
	bridge->funcs = &adapter->kernel;

	return container;
}

#define drm_bridge_funcs compat_bridge_funcs
#undef devm_drm_bridge_alloc
#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	((type *)compat_bridge_alloc(dev, sizeof(type), offsetof(type, member), funcs))

#endif
