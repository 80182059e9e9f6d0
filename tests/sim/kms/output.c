// SPDX-License-Identifier: GPL-2.0-only
/* The encoder: what goes onto the video link, and when. */

#include <linux/delay.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_print.h>

#include "kms.h"

#define encoder_to_sim_output(e) container_of(e, struct sim_output, encoder)

static bool crtc_first = true;
module_param(crtc_first, bool, 0644);
MODULE_PARM_DESC(crtc_first, "Run the DPI clock from before prepare until after unprepare");

/* As long as msm takes to start the link of the other eye. */
static unsigned int late_video_ms = 20;
module_param(late_video_ms, uint, 0644);
MODULE_PARM_DESC(late_video_ms, "How long a host with late video takes to start it");

void sim_output_set_link(struct sim_output *output, enum sim_link link)
{
	const struct sim_video idle = { .link = link };
	const struct sim_video *video = link == SIM_LINK_VIDEO ? &output->video : &idle;

	sim_wire_set_video(output->port->wire, video);
	if (output->port->second)
		sim_wire_set_video(output->port->second->wire, video);

	/* The first vertical blank comes at the end of the first frame. */
	if (link == SIM_LINK_VIDEO)
		hrtimer_start(&output->vblank, output->vblank_period, HRTIMER_MODE_REL);
}

void sim_output_set_frame(struct sim_output *output, struct sim_frame *frame)
{
	struct sim_port *second = output->port->second;

	if (second)
		frame->width /= 2;
	sim_wire_set_frame(output->port->wire, frame);
	if (!second)
		return;

	if (frame->pixels)
		frame->pixels += frame->width;
	sim_wire_set_frame(second->wire, frame);
}

/* Now, or for a host with late video at the end of the commit. */
void sim_output_start_video(struct sim_output *output)
{
	output->video_due = output->port->late_video;
	if (!output->video_due)
		sim_output_set_link(output, SIM_LINK_VIDEO);
}

void sim_output_end_commit(struct sim_output *output)
{
	if (!output->video_due)
		return;

	output->video_due = false;
	msleep(late_video_ms);
	sim_output_set_link(output, SIM_LINK_VIDEO);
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
	case MEDIA_BUS_FMT_BGR888_1X24:
	case MEDIA_BUS_FMT_RGB666_1X18:
	case MEDIA_BUS_FMT_BGR666_1X18:
	case MEDIA_BUS_FMT_RGB666_1X24_CPADHI:
	case MEDIA_BUS_FMT_BGR666_1X24_CPADHI:
	case MEDIA_BUS_FMT_RGB565_1X16:
	case MEDIA_BUS_FMT_RGB565_1X24_CPADHI:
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

/* What each of two bonded links carries. */
static void sim_halve(struct videomode *timing)
{
	timing->pixelclock /= 2;
	timing->hactive /= 2;
	timing->hfront_porch /= 2;
	timing->hsync_len /= 2;
	timing->hback_porch /= 2;
}

void sim_output_crtc_enable(struct sim_output *output, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &output->crtc);
	struct sim_video *video = &output->video;
	struct drm_connector *connector;

	*video = (struct sim_video){ .link = SIM_LINK_VIDEO };
	drm_display_mode_to_videomode(&crtc_state->adjusted_mode, &video->timing);
	if (output->port->second)
		sim_halve(&video->timing);

	if (output->port->dsi_node) {
		sim_dsi_describe(output->port, video);
		return;
	}

	connector = drm_atomic_get_new_connector_for_encoder(state, &output->encoder);
	sim_dpi_describe(sim_dpi_bus(&output->encoder, connector, state), video);
	video->bpc = connector->display_info.bpc;

	/* Like vc4 and lcdif, this says so in the log, and goes on. */
	if (video->bus_format != MEDIA_BUS_FMT_RGB888_1X24 &&
	    device_property_read_bool(connector->dev->dev, "microdisplay,rgb-only")) {
		drm_err(connector->dev, "no such bus format: %#06x\n", video->bus_format);
		video->bus_format = 0;
	}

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

	if (!output->dsi_bridge && !output->crtc_first)
		sim_output_set_link(output, SIM_LINK_VIDEO);
}

static void sim_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct sim_output *output = encoder_to_sim_output(encoder);

	if (!output->dsi_bridge && !output->crtc_first)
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
		sim_output_start_video(output);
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

static int sim_output_attach_panel(struct drm_device *drm, struct sim_output *output)
{
	drm_encoder_helper_add(&output->encoder, &sim_panel_encoder_helpers);

	return sim_add_panel_connector(drm, output);
}

int sim_output_attach_bridge(struct drm_device *drm, struct sim_output *output)
{
	struct sim_port *port = output->port;
	struct drm_bridge *first = output->dsi_bridge ?: port->bridge;
	struct drm_encoder *encoder = &output->encoder;
	struct drm_connector *connector;
	int ret;

	drm_encoder_helper_add(encoder, &sim_encoder_helpers);

	if (port->host == SIM_HOST_SINK)
		return drm_bridge_attach(encoder, first, NULL, 0);

	ret = drm_bridge_attach(encoder, first, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	if (device_property_read_bool(drm->dev, "microdisplay,private-connector"))
		return sim_add_private_connector(drm, output);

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
