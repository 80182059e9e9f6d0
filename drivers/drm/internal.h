/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the DRM glue share with each other, and with no driver. */
#ifndef MICRODISPLAY_DRM_INTERNAL_H
#define MICRODISPLAY_DRM_INTERNAL_H

#include <linux/srcu.h>

#include <drm/drm_bridge.h>
#include <drm/drm_panel.h>

#include "microdisplay-panel.h"

enum microdisplay_connector_mode {
	MICRODISPLAY_CONNECTOR_AUTO,
	MICRODISPLAY_CONNECTOR_OWN,
	MICRODISPLAY_CONNECTOR_HOST,
};

/**
 * struct microdisplay_host_notes - what sysfs says of a panel's host
 * @owner: who has made the connector, or NULL while no host is attached
 * @connector: its name in /sys/class/drm, once that is known
 * @num_modes: how many modes it was offered; 0 until it has asked
 */
struct microdisplay_host_notes {
	const char *owner;
	char connector[32];
	unsigned int num_modes;
};

/**
 * struct microdisplay_output - all of a panel that a DRM device points to
 * @anchor: owns this memory, @panel's and @panel_bridge's; never registered
 * @retired: entry in the list of outputs that wait for their host to let go
 * @owner: the panel, or NULL once it is unbound
 * @mode: the "connector" parameter, as it was at probe
 * @panel: the drm_panel
 * @panel_bridge: the kernel's bridge around @panel
 * @bridge: the bridge that hosts find, in front of @panel_bridge
 * @timings: those of @bridge, for hosts that read no bus flags from a connector
 * @bad_mode: the host has changed the mode into one that the panel cannot take
 * @connector: our connector, if @connector.dev is set
 * @properties: its property for each control, or NULL
 * @commit_work: hands committed property values to the core
 * @state_lock: keeps a connector state from being freed while @commit_work reads it
 * @restart_work: has the host start again, for a chip that lost its registers
 * @restart_both: the other eye has to restart too
 * @notes: for sysfs; @state_lock protects them
 */
struct microdisplay_output {
	struct device *anchor;
	struct list_head retired;
	struct microdisplay_panel __rcu *owner;
	enum microdisplay_connector_mode mode;
	struct drm_panel *panel;
	struct drm_bridge *panel_bridge;
	struct drm_bridge bridge;
	struct drm_bridge_timings timings;
	bool bad_mode;
	struct drm_connector connector;
	struct drm_property *properties[MICRODISPLAY_NUM_CONTROLS];
	struct work_struct commit_work;
	spinlock_t state_lock; /* see above */
	struct work_struct restart_work;
	bool restart_both;
	struct microdisplay_host_notes notes;
};

/**
 * struct microdisplay_drm_panel - a drm_panel, which DRM allocates by itself
 * @base: the drm_panel
 * @output: the output that it belongs to
 */
struct microdisplay_drm_panel {
	struct drm_panel base;
	struct microdisplay_output *output;
};

/* output.c */
extern struct srcu_struct microdisplay_srcu;
extern struct workqueue_struct *microdisplay_commit_queue;

/* The result may be NULL, and is valid until microdisplay_srcu is left. */
static inline struct microdisplay_panel *microdisplay_owner(struct microdisplay_output *output)
{
	return srcu_dereference(output->owner, &microdisplay_srcu);
}

int microdisplay_output_create(struct microdisplay_panel *panel);
int microdisplay_output_publish(struct microdisplay_panel *panel);
bool microdisplay_link(struct device *consumer, struct device *supplier);

/* panel.c */
extern const struct drm_panel_funcs microdisplay_panel_funcs;
int microdisplay_describe(struct microdisplay_panel *panel, struct drm_connector *connector);
void microdisplay_link_host(struct microdisplay_panel *panel, struct drm_device *drm);

/* bridge.c */
extern const struct drm_bridge_funcs microdisplay_bridge_funcs;

/* connector.c */
int microdisplay_connector_init(struct microdisplay_output *output,
				struct microdisplay_panel *panel);
void microdisplay_connector_submit(const struct drm_connector_state *state);
void microdisplay_connector_work(struct work_struct *work);

/* restart.c */
void microdisplay_restart(struct microdisplay_panel *panel, bool both);
void microdisplay_restart_work(struct work_struct *work);

/* status.c */
extern const struct attribute_group microdisplay_host_group;
void microdisplay_note_attach(struct microdisplay_output *output, bool own);
void microdisplay_note_detach(struct microdisplay_output *output);
void microdisplay_note_modes(struct microdisplay_output *output,
			     const struct drm_connector *connector, unsigned int count);

/* modes.c */
bool microdisplay_mode_valid(const struct microdisplay_panel *panel,
			     const struct drm_display_mode *mode);
bool microdisplay_check_adjusted_mode(struct microdisplay_panel *panel,
				      const struct drm_display_mode *mode);
int microdisplay_choose_modes(struct microdisplay_panel *panel, struct device *dev);

/* wiring.c */
int microdisplay_read_format(struct microdisplay_panel *panel, struct device *dev,
			     const struct device_node *endpoint);
int microdisplay_check_lanes(struct microdisplay_panel *panel, struct device *dev,
			     const struct device_node *endpoint);

/* dsi.c */
int microdisplay_dsi_read_quirks(struct microdisplay_panel *panel, struct device *dev);
struct mipi_dsi_host *microdisplay_dsi_find_host(struct device *dev);
int microdisplay_dsi_attach(struct microdisplay_panel *panel, struct mipi_dsi_host *host);
void microdisplay_dsi_start_link(struct microdisplay_panel *panel);

#endif
