/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of the DRM glue share with each other, and with no driver. The
 * files are listed from the bottom up: each calls only those before it.
 */
#ifndef MICRODISPLAY_DRM_INTERNAL_H
#define MICRODISPLAY_DRM_INTERNAL_H

#include <linux/slab.h>
#include <linux/srcu.h>

#include <drm/drm_bridge.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>

#include "microdisplay-panel.h"

#define MICRODISPLAY_WHY_SIZE	192

/* A connector shows one panel, or the two eyes of a bonded pair. */
#define MICRODISPLAY_MAX_EYES	2
/* It has a slot for each control of each: all those of the first eye, then the second's. */
#define MICRODISPLAY_SLOTS	(MICRODISPLAY_MAX_EYES * MICRODISPLAY_NUM_CONTROLS)

struct drm_crtc_commit;
struct seq_buf;
struct videomode;

enum microdisplay_connector_mode {
	MICRODISPLAY_CONNECTOR_AUTO,
	MICRODISPLAY_CONNECTOR_OWN,
	MICRODISPLAY_CONNECTOR_HOST,
};

/**
 * enum microdisplay_maker - who has made the connector of a bridge
 * @MICRODISPLAY_MAKER_NONE: nobody, as the bridge is not attached
 * @MICRODISPLAY_MAKER_PANEL: we have
 * @MICRODISPLAY_MAKER_HOST: the host has, or will; it lacks our properties
 * @MICRODISPLAY_MAKER_ADOPTED: the host has, and we have added our properties
 * @MICRODISPLAY_MAKER_LATE: the host has, when it was too late for any property
 */
enum microdisplay_maker {
	MICRODISPLAY_MAKER_NONE,
	MICRODISPLAY_MAKER_PANEL,
	MICRODISPLAY_MAKER_HOST,
	MICRODISPLAY_MAKER_ADOPTED,
	MICRODISPLAY_MAKER_LATE,
};

/**
 * struct microdisplay_spare - the memory of the atomic state that DRM gave up last
 * @memory: that memory, or NULL
 *
 * Some compositors name the connector in every page flip. DRM then copies the
 * states of the connector and of its bridges, and frees the old ones. Using their
 * memory again makes up for part of what our additional bridge costs.
 */
struct microdisplay_spare {
	void *memory;
};

/* @size must be the same for every call on @spare. The memory is not cleared. */
static inline void *microdisplay_take_spare(struct microdisplay_spare *spare, size_t size)
{
	return xchg(&spare->memory, NULL) ?: kmalloc(size, GFP_KERNEL);
}

/* This frees the spare that there was. Before @spare goes away, pass NULL. */
static inline void microdisplay_keep_spare(struct microdisplay_spare *spare, void *memory)
{
	void *other = xchg(&spare->memory, memory);

	if (unlikely(other))
		kfree(other);
}

/**
 * struct microdisplay_host - the DRM device that drives a panel
 * @drm: the device, or NULL while none is known. It is valid until
 *	microdisplay_srcu is left
 * @encoders: the mask of the encoders that lead to the panel
 * @maker: who has made the connector
 * @connector: its name in /sys/class/drm, once that is known
 * @num_modes: how many modes it was offered; 0 until it has asked
 */
struct microdisplay_host {
	struct drm_device *drm;
	u32 encoders;
	enum microdisplay_maker maker;
	char connector[32];
	unsigned int num_modes;
};

/**
 * struct microdisplay_output - all of a panel that a DRM device points to
 * @anchor: owns this memory, @panel's, and that of any bridge around @panel. It
 *	is never registered
 * @node: entry in the list of outputs
 * @owner: the panel, or NULL once it is unbound
 * @holders: connectors and DRM devices that point here. DRM has let go when this
 *	is 0 and the bridges are detached
 * @mode: the "connector" parameter, as it was at probe
 * @panel: the drm_panel
 * @panel_bridge: the kernel's bridge around @panel; NULL for a bare panel
 * @bridge: the bridge that hosts find, in front of @panel_bridge
 * @timings: those of @bridge, for hosts that read no bus flags from a connector
 * @good_timing: the last mode that the panel has accepted, up to its flags. DRM
 *	checks a mode under its connection_mutex
 * @spare_state: for the next state of @bridge
 * @bad_video: the panel cannot take what the host has begun to send
 * @first_frame: the commit that has begun the video, or NULL
 * @light_work: lights the panel once @first_frame is shown
 * @restart_work: has the host start again, for a chip that lost its registers
 * @restart_both: the other eye has to restart too
 * @lock: protects the members below
 * @bound: the panel's probe is over
 * @host: its host
 * @refusal: the last mode that the panel has refused, and why; or NULL
 */
struct microdisplay_output {
	struct device *anchor;
	struct list_head node;
	struct microdisplay_panel __rcu *owner;
	atomic_t holders;
	enum microdisplay_connector_mode mode;
	struct drm_panel *panel;
	struct drm_bridge *panel_bridge;
	struct drm_bridge bridge;
	struct drm_bridge_timings timings;
	u8 good_timing[offsetofend(struct drm_display_mode, flags)];
	struct microdisplay_spare spare_state;
	bool bad_video;
	struct drm_crtc_commit *first_frame;
	struct work_struct light_work;
	struct work_struct restart_work;
	bool restart_both;

	spinlock_t lock; /* see above */
	bool bound;
	struct microdisplay_host host;
	char *refusal;
};

/**
 * struct microdisplay_eyes - the panels that an output drives
 * @eye: its owner, and then the right eye if the owner is the left one of a bonded
 *	pair. Each may be NULL, and is valid until microdisplay_srcu is left. The last
 *	entry is always NULL
 */
struct microdisplay_eyes {
	struct microdisplay_panel *eye[MICRODISPLAY_MAX_EYES + 1];
};

#define microdisplay_for_each_panel(panel, eyes) \
	for (struct microdisplay_panel *const *next = (eyes).eye; ((panel) = *next); next++)

/**
 * struct microdisplay_drm_panel - a drm_panel, which DRM allocates by itself
 * @base: the drm_panel
 * @output: the output that it belongs to
 */
struct microdisplay_drm_panel {
	struct drm_panel base;
	struct microdisplay_output *output;
};

/**
 * struct microdisplay_delivery - requests that wait for the frame of their commit
 * @output: where they go
 * @work: waits, and then submits them
 * @commit: the commit, or NULL; the lock of @output protects it and @requests
 * @requests: the last request for each slot
 */
struct microdisplay_delivery {
	struct microdisplay_output *output;
	struct work_struct work;
	struct drm_crtc_commit *commit;
	struct microdisplay_request requests[MICRODISPLAY_SLOTS];
};

/**
 * struct microdisplay_properties - what gives a connector our properties
 * @output: the output whose controls they show
 * @connector: the connector, which is ours or the host's
 * @funcs: its function table. Being here, it leads from a connector to the rest
 * @of_slot: the property of each slot, or NULL
 * @spare_state: for the connector's next state
 * @collect_work: looks for the requests of a commit, once that has taken effect
 * @delivery: those requests, on their way to the core
 */
struct microdisplay_properties {
	struct microdisplay_output *output;
	struct drm_connector *connector;
	struct drm_connector_funcs funcs;
	struct drm_property *of_slot[MICRODISPLAY_SLOTS];
	struct microdisplay_spare spare_state;
	struct work_struct collect_work;
	struct microdisplay_delivery delivery;
};

static inline struct microdisplay_panel *microdisplay_to_panel(struct microdisplay *md)
{
	return container_of(md, struct microdisplay_panel, md);
}

static inline struct microdisplay_properties *
microdisplay_properties(const struct drm_connector *connector)
{
	return container_of(connector->funcs, struct microdisplay_properties, funcs);
}

static inline int microdisplay_connector_type(const struct microdisplay_panel *panel)
{
	return panel->desc->dsi ? DRM_MODE_CONNECTOR_DSI : DRM_MODE_CONNECTOR_DPI;
}

static inline enum microdisplay_control_id microdisplay_slot_control(unsigned int slot)
{
	return slot % MICRODISPLAY_NUM_CONTROLS;
}

/* The result is NULL if that eye is not there. */
static inline struct microdisplay *microdisplay_slot_display(const struct microdisplay_eyes *eyes,
							     unsigned int slot)
{
	struct microdisplay_panel *panel = eyes->eye[slot / MICRODISPLAY_NUM_CONTROLS];

	return panel ? &panel->md : NULL;
}

/* output.c */
extern struct srcu_struct microdisplay_srcu;

/* The result may be NULL, and is valid until microdisplay_srcu is left. */
static inline struct microdisplay_panel *microdisplay_owner(struct microdisplay_output *output)
{
	return srcu_dereference(output->owner, &microdisplay_srcu);
}

struct microdisplay_output *microdisplay_output_alloc(struct microdisplay_panel *panel,
						      const struct drm_bridge_funcs *funcs);
void microdisplay_output_retire(struct microdisplay_output *output);
void microdisplay_output_hold(struct microdisplay_output *output);
void microdisplay_output_let_go(struct microdisplay_output *output);
void microdisplay_free_retired(void);
bool microdisplay_old_card_is_open(struct device *dev);
struct microdisplay_panel *microdisplay_other_eye(struct microdisplay_panel *panel);
struct microdisplay_eyes microdisplay_eyes_of(struct microdisplay_output *output);
struct microdisplay_host microdisplay_get_host(struct microdisplay_output *output);
struct microdisplay_host microdisplay_host_of(struct microdisplay_panel *panel);
void microdisplay_set_host(struct microdisplay_output *output, struct drm_device *drm,
			   u32 encoders);
void microdisplay_forget_host(struct microdisplay_output *output, struct drm_device *drm);
void microdisplay_note_maker(struct microdisplay_output *output, enum microdisplay_maker maker);
void microdisplay_note_connector(struct microdisplay_output *output,
				 const struct drm_connector *connector, unsigned int num_modes);

/* rockchip.c */
int microdisplay_read_rockchip(struct microdisplay_panel *panel, struct device *dev,
			       const struct device_node *host);

/* hosts.c */
struct device_node *microdisplay_host_node(const struct device_node *panel);
int microdisplay_read_quirks(struct microdisplay_panel *panel, struct device *dev);

/* bond.c */
int microdisplay_read_bond(struct microdisplay_panel *panel, struct device *dev);
int microdisplay_check_bond(struct microdisplay_panel *panel);
void microdisplay_split_mode(const struct microdisplay_panel *panel, struct drm_display_mode *share,
			     const struct drm_display_mode *whole);
void microdisplay_join_mode(const struct microdisplay_panel *panel, struct drm_display_mode *mode);

/* wiring.c */
int microdisplay_read_format(struct microdisplay_panel *panel, struct device *dev,
			     const struct device_node *endpoint);
int microdisplay_read_link(struct microdisplay_panel *panel, struct device *dev,
			   const struct device_node *endpoint);

/* vesa.c */
bool microdisplay_is_vesa(const struct videomode *vm);

/* timings.c */
u32 microdisplay_long_front_porch(u32 sync, u32 back_porch);
bool microdisplay_timing_fits(const struct microdisplay_panel *panel, const struct videomode *vm,
			      struct seq_buf *why);
bool microdisplay_mode_fits(const struct microdisplay_panel *panel,
			    const struct drm_display_mode *mode, struct seq_buf *why);
bool microdisplay_video_fits(const struct microdisplay_panel *panel,
			     const struct drm_display_mode *mode, struct seq_buf *why);
void microdisplay_name_mode(struct seq_buf *name, const struct drm_display_mode *mode);
void microdisplay_warn_of_rate(struct microdisplay_panel *panel, struct device *dev,
			       const struct drm_display_mode *mode);

/* modes.c */
int microdisplay_choose_modes(struct microdisplay_panel *panel, struct device *dev);
unsigned int microdisplay_offer_modes(struct microdisplay_panel *panel,
				      struct drm_connector *connector, unsigned int count);

/* identity.c */
int microdisplay_read_size(struct microdisplay_panel *panel, struct device *dev);
void microdisplay_update_edid(struct drm_connector *connector);
int microdisplay_describe(struct microdisplay_panel *panel, struct drm_connector *connector);

/* links.c */
bool microdisplay_link(struct device *consumer, struct device *supplier);
int microdisplay_init_links(struct microdisplay_panel *panel);
void microdisplay_link_host(struct microdisplay_panel *panel, struct drm_device *drm);

/* dsi.c */
struct mipi_dsi_host *microdisplay_dsi_find_host(struct device *dev);
int microdisplay_dsi_attach(struct microdisplay_panel *panel, struct mipi_dsi_host *host);
void microdisplay_dsi_start_link(struct microdisplay_panel *panel);

/* frame.c */
void microdisplay_delivery_init(struct microdisplay_delivery *delivery,
				struct microdisplay_output *output);
void microdisplay_deliver(struct microdisplay_delivery *delivery, struct drm_crtc_commit *commit,
			  const struct microdisplay_request *requests);
void microdisplay_delivery_finish(struct microdisplay_delivery *delivery);
int microdisplay_light(const struct microdisplay_eyes *eyes);
void microdisplay_light_work(struct work_struct *work);
void microdisplay_await_frame(struct microdisplay *md);

/* video.c */
void microdisplay_video_begin(struct microdisplay_panel *owner,
			      const struct drm_crtc_state *crtc_state);
void microdisplay_video_end(struct microdisplay_output *output);

/* property-list.c */
unsigned int microdisplay_count_properties(struct microdisplay_output *output);
int microdisplay_add_properties(struct microdisplay_properties *properties);

/* properties.c */
extern struct workqueue_struct *microdisplay_collect_queue;
void microdisplay_properties_init(struct microdisplay_properties *properties,
				  struct microdisplay_output *output,
				  struct drm_connector *connector,
				  const struct drm_connector_funcs *funcs);
int microdisplay_properties_attach(struct microdisplay_properties *properties);
void microdisplay_properties_finish(struct microdisplay_properties *properties);
int microdisplay_properties_check(struct drm_connector *connector, struct drm_atomic_commit *state);
void microdisplay_promise_requests(const struct drm_connector_state *state);

/* connector.c */
struct drm_connector *microdisplay_connector_create(struct microdisplay_panel *panel);

/* adopt.c */
void microdisplay_adopt_connector(struct microdisplay_panel *panel);

/* bare.c */
void microdisplay_bare_meet_wrapper(struct microdisplay_panel *panel);
void microdisplay_bare_meet_connector(struct microdisplay_panel *panel,
				      struct drm_connector *connector);
const struct drm_crtc_state *microdisplay_bare_crtc_state(struct microdisplay_output *output);

/* panel.c */
extern const struct drm_panel_funcs microdisplay_panel_funcs;

/* bridge.c */
extern const struct drm_bridge_funcs microdisplay_bridge_funcs;

/* restart.c */
void microdisplay_restart_interrupted(struct microdisplay_panel *panel, bool both);
int microdisplay_restart_afresh(struct microdisplay_panel *panel);
void microdisplay_restart_work(struct work_struct *work);

/* sleep.c */
int microdisplay_watch_reboot(struct microdisplay_panel *panel);

/* status.c */
extern const struct attribute_group microdisplay_host_group;

/* publish.c */
int microdisplay_output_create(struct microdisplay_panel *panel);
int microdisplay_output_publish(struct microdisplay_panel *panel);

#endif
