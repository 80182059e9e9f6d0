// SPDX-License-Identifier: GPL-2.0-only
/* The encoder and the connector: what goes onto the video link, and when. */

#include <linux/media-bus-format.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "kms.h"

#define encoder_to_sim_output(e) container_of(e, struct sim_output, encoder)

static bool crtc_first = true;
module_param(crtc_first, bool, 0644);
MODULE_PARM_DESC(crtc_first, "Run the DPI clock from before prepare until after unprepare");

void sim_output_set_link(struct sim_output *output, enum sim_link link)
{
	const struct sim_video idle = { .link = link };

	sim_wire_set_video(output->port->wire, link == SIM_LINK_VIDEO ? &output->video : &idle);
}

/* What the first bridge negotiated or, failing that, the connector's first choice. */
static struct drm_bus_cfg sim_dpi_bus(struct drm_encoder *encoder,
				      struct drm_connector *connector,
				      struct drm_atomic_commit *state)
{
	struct drm_bridge *bridge = drm_bridge_chain_get_first_bridge(encoder);
	const struct drm_display_info *info = &connector->display_info;
	struct drm_bus_cfg bus = { .flags = info->bus_flags };
	struct drm_bridge_state *bridge_state;

	bridge_state = bridge ? drm_atomic_get_new_bridge_state(state, bridge) : NULL;
	if (bridge_state)
		bus = bridge_state->input_bus_cfg;
	drm_bridge_put(bridge);

	if ((!bus.format || bus.format == MEDIA_BUS_FMT_FIXED) && info->num_bus_formats)
		bus.format = info->bus_formats[0];

	return bus;
}

/* Returns 0 for a format that the output cannot send. */
static unsigned int sim_dpi_clocks_per_pixel(u32 format)
{
	switch (format) {
	case MEDIA_BUS_FMT_RGB888_1X24:
	case MEDIA_BUS_FMT_YUV8_1X24:
	case MEDIA_BUS_FMT_YUYV8_1X16:
	case MEDIA_BUS_FMT_Y8_1X8:
		return 1;
	case MEDIA_BUS_FMT_UYVY8_2X8:
		return 2;
	default:
		return 0;
	}
}

static void sim_dpi_describe(struct drm_bus_cfg bus, struct sim_video *video)
{
	static const struct {
		u32 bus;
		enum display_flags display;
	} flags[] = {
		{ DRM_BUS_FLAG_DE_HIGH, DISPLAY_FLAGS_DE_HIGH },
		{ DRM_BUS_FLAG_DE_LOW, DISPLAY_FLAGS_DE_LOW },
		{ DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE, DISPLAY_FLAGS_PIXDATA_POSEDGE },
		{ DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE, DISPLAY_FLAGS_PIXDATA_NEGEDGE },
		{ DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE, DISPLAY_FLAGS_SYNC_POSEDGE },
		{ DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE, DISPLAY_FLAGS_SYNC_NEGEDGE },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(flags); i++)
		if (bus.flags & flags[i].bus)
			video->timing.flags |= flags[i].display;

	video->bus_format = bus.format;
	video->clock_hz = video->timing.pixelclock * sim_dpi_clocks_per_pixel(bus.format);
}

void sim_output_crtc_enable(struct sim_output *output, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &output->crtc);
	struct sim_video *video = &output->video;
	struct drm_connector *connector;

	*video = (struct sim_video){ .link = SIM_LINK_VIDEO };
	drm_display_mode_to_videomode(&crtc_state->adjusted_mode, &video->timing);

	if (output->port->dsi_node) {
		sim_dsi_describe(output->port, video);
		return;
	}

	connector = drm_atomic_get_new_connector_for_encoder(state, &output->encoder);
	sim_dpi_describe(sim_dpi_bus(&output->encoder, connector, state), video);

	output->crtc_first = READ_ONCE(crtc_first);
	if (output->crtc_first)
		sim_output_set_link(output, SIM_LINK_VIDEO);
}

void sim_output_crtc_disable(struct sim_output *output)
{
	if (output->crtc_first)
		sim_output_set_link(output, SIM_LINK_OFF);
}

static int sim_encoder_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc_state,
			     struct drm_connector_state *connector_state)
{
	u32 format;

	if (encoder_to_sim_output(encoder)->port->dsi_node)
		return 0;

	format = sim_dpi_bus(encoder, connector_state->connector, crtc_state->state).format;
	if (!sim_dpi_clocks_per_pixel(format)) {
		drm_dbg_kms(encoder->dev, "cannot send bus format %#06x\n", format);
		return -EINVAL;
	}

	return 0;
}

/* Between the bridges' pre_enable and enable. A DSI host's bridge drives its own link. */
static void sim_encoder_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct sim_output *output = encoder_to_sim_output(encoder);

	if (!output->port->dsi_node && !output->crtc_first)
		sim_output_set_link(output, SIM_LINK_VIDEO);
}

static void sim_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct sim_output *output = encoder_to_sim_output(encoder);

	if (!output->port->dsi_node && !output->crtc_first)
		sim_output_set_link(output, SIM_LINK_OFF);
}

static const struct drm_encoder_helper_funcs sim_encoder_helpers = {
	.atomic_check = sim_encoder_check,
	.atomic_enable = sim_encoder_enable,
	.atomic_disable = sim_encoder_disable,
};

/* Like the real hosts of this kind, it carries on after a panel's error. */
static void sim_panel_encoder_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct sim_output *output = encoder_to_sim_output(encoder);
	struct sim_port *port = output->port;

	if (port->dsi_node)
		sim_output_set_link(output, SIM_LINK_LP11);
	drm_panel_prepare(port->panel);
	if (!output->crtc_first)
		sim_output_set_link(output, SIM_LINK_VIDEO);
	drm_panel_enable(port->panel);
}

static void sim_panel_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct sim_output *output = encoder_to_sim_output(encoder);
	struct sim_port *port = output->port;

	drm_panel_disable(port->panel);
	if (!output->crtc_first)
		sim_output_set_link(output, port->dsi_node ? SIM_LINK_LP11 : SIM_LINK_OFF);
	drm_panel_unprepare(port->panel);
	if (port->dsi_node)
		sim_output_set_link(output, SIM_LINK_OFF);
}

static const struct drm_encoder_helper_funcs sim_panel_encoder_helpers = {
	.atomic_check = sim_encoder_check,
	.atomic_enable = sim_panel_encoder_enable,
	.atomic_disable = sim_panel_encoder_disable,
};

static const struct drm_encoder_funcs sim_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int sim_connector_get_modes(struct drm_connector *connector)
{
	struct sim_output *output = container_of(connector, struct sim_output, connector);

	return drm_panel_get_modes(output->port->panel, connector);
}

static const struct drm_connector_helper_funcs sim_connector_helpers = {
	.get_modes = sim_connector_get_modes,
};

static const struct drm_connector_funcs sim_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int sim_output_attach_panel(struct drm_device *drm, struct sim_output *output)
{
	struct drm_connector *connector = &output->connector;
	struct sim_port *port = output->port;
	int ret;

	drm_encoder_helper_add(&output->encoder, &sim_panel_encoder_helpers);

	ret = drmm_connector_init(drm, connector, &sim_connector_funcs,
				  port->dsi_node ? DRM_MODE_CONNECTOR_DSI : DRM_MODE_CONNECTOR_DPI,
				  NULL);
	if (ret)
		return ret;

	drm_connector_helper_add(connector, &sim_connector_helpers);
	connector->interlace_allowed = true;

	ret = drm_connector_set_orientation_from_panel(connector, port->panel);
	if (ret)
		return ret;

	return drm_connector_attach_encoder(connector, &output->encoder);
}

int sim_output_attach_bridge(struct drm_device *drm, struct sim_output *output)
{
	struct sim_port *port = output->port;
	struct drm_bridge *first = port->dsi_node ? output->dsi_bridge : port->bridge;
	struct drm_encoder *encoder = &output->encoder;
	struct drm_connector *connector;
	int ret;

	drm_encoder_helper_add(encoder, &sim_encoder_helpers);

	if (port->host == SIM_HOST_SINK)
		return drm_bridge_attach(encoder, first, NULL, 0);

	ret = drm_bridge_attach(encoder, first, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	connector = drm_bridge_connector_init(drm, encoder);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	return drm_connector_attach_encoder(connector, encoder);
}

int sim_output_init(struct drm_device *drm, struct sim_output *output)
{
	struct sim_port *port = output->port;
	int ret;

	ret = drm_encoder_init(drm, &output->encoder, &sim_encoder_funcs,
			       port->dsi_node ? DRM_MODE_ENCODER_DSI : DRM_MODE_ENCODER_DPI, NULL);
	if (ret)
		return ret;

	output->encoder.possible_crtcs = drm_crtc_mask(&output->crtc);
	port->output = output;

	if (port->host == SIM_HOST_PANEL_ONLY)
		return sim_output_attach_panel(drm, output);

	/* A DSI host may have no peripheral yet. */
	return port->dsi_node && !port->dsi ? 0 : sim_output_attach_bridge(drm, output);
}
