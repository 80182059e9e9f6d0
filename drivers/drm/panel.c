// SPDX-License-Identifier: GPL-2.0-only
/* The drm_panel: map DRM's four calls to the core's power states. */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_device.h>

#include "internal.h"

static struct microdisplay_output *to_output(struct drm_panel *base)
{
	return container_of(base, struct microdisplay_drm_panel, base)->output;
}

/* A pixel clock is certain only from enable to disable, on every host. */
static int microdisplay_panel_prepare(struct drm_panel *base)
{
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(base));
	if (!panel)
		return -ENODEV;

	/* The host sends its video regardless, and a chip in standby would receive it. */
	if (to_output(base)->bad_mode) {
		microdisplay_set_state(&panel->md, MICRODISPLAY_OFF);
		return -EINVAL;
	}

	microdisplay_dsi_start_link(panel);

	return panel->desc->needs_video ? 0 : microdisplay_prepare(&panel->md);
}

static int microdisplay_panel_enable(struct drm_panel *base)
{
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(base));
	if (!panel)
		return -ENODEV;
	if (to_output(base)->bad_mode)
		return -EINVAL;

	if (panel->desc->needs_video)
		return microdisplay_prepare(&panel->md);

	return microdisplay_set_lit(&panel->md, true);
}

/* After an error from here or from unprepare, DRM would skip the next power-up. */
static int microdisplay_panel_disable(struct drm_panel *base)
{
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(base));
	if (panel && panel->desc->needs_video)
		microdisplay_unprepare(&panel->md);
	else if (panel)
		microdisplay_set_lit(&panel->md, false);

	return 0;
}

static int microdisplay_panel_unprepare(struct drm_panel *base)
{
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(base));
	if (panel && !panel->desc->needs_video)
		microdisplay_unprepare(&panel->md);

	return 0;
}

int microdisplay_describe(struct microdisplay_panel *panel, struct drm_connector *connector)
{
	u32 format = panel->format ? panel->format->bus_format : MEDIA_BUS_FMT_RGB888_1X24;
	struct drm_display_info *info = &connector->display_info;

	info->width_mm = panel->desc->width_mm;
	info->height_mm = panel->desc->height_mm;
	info->bpc = 8;
	info->bus_flags = panel->bus_flags;
	info->non_desktop = panel->non_desktop;
	drm_object_property_set_value(&connector->base,
				      connector->dev->mode_config.non_desktop_property,
				      panel->non_desktop);
	if (panel->desc->limits.flags & DISPLAY_FLAGS_INTERLACED)
		connector->interlace_allowed = true;

	/* Only one, since some hosts read only the first. */
	return drm_display_info_set_bus_formats(info, &format, 1);
}

static struct device *microdisplay_find_device(struct device_node *node)
{
	struct mipi_dsi_device *dsi;
	struct device *dev;

	/* In this order, since a bridge on I2C may lend its node to a DSI device. */
	dev = bus_find_device_by_of_node(&platform_bus_type, node) ?:
	      bus_find_device_by_of_node(&i2c_bus_type, node);
	if (dev)
		return dev;

	dsi = of_find_mipi_dsi_device_by_node(node);

	return dsi ? &dsi->dev : NULL;
}

/* An encoder or a bridge chip may keep what it found at its probe. */
static void microdisplay_link_encoder(struct device *dev)
{
	struct device_node *endpoint __free(device_node) =
		of_graph_get_next_endpoint(dev->of_node, NULL);
	struct device_node *node = of_graph_get_remote_port_parent(endpoint);
	struct device *encoder;

	/* Tegra has the port in a subnode. */
	while (node && !of_property_present(node, "compatible"))
		node = of_get_next_parent(node);

	encoder = node ? microdisplay_find_device(node) : NULL;
	of_node_put(node);
	if (!encoder)
		return;

	if (!microdisplay_link(encoder, dev))
		dev_warn_once(dev, "cannot link to %s; unbind that encoder before the panel\n",
			      dev_name(encoder));

	put_device(encoder);
}

/*
 * Have the host unbind, suspend and shut down before the panel does. A DRM
 * device that is also the DSI host cannot be linked both ways, and need not be:
 * it lets go when the panel detaches.
 */
void microdisplay_link_host(struct microdisplay_panel *panel, struct drm_device *drm)
{
	struct device *dev = panel->md.dev;

	/* This DRM device must not wait for the panel, whose DSI host waits for it. */
	if (panel->quirks.needs_drm) {
		if (!microdisplay_link(dev, drm->dev))
			dev_warn_once(dev, "cannot link to %s; unbind the panel before that host\n",
				      dev_name(drm->dev));
		return;
	}

	if (!microdisplay_link(drm->dev, dev) && !panel->desc->dsi)
		dev_warn_once(dev, "cannot link to %s; unbind that host before the panel\n",
			      dev_name(drm->dev));

	/* Second, as consumers unbind in this order, and the DRM device uses the encoder. */
	if (!panel->desc->dsi)
		microdisplay_link_encoder(dev);
}

static int microdisplay_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct microdisplay_output *output = to_output(base);
	struct microdisplay_panel *panel;
	unsigned int count, i;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(output);
	if (!panel || microdisplay_describe(panel, connector))
		return 0;

	count = panel->num_modes;
	if (output->mode == MICRODISPLAY_CONNECTOR_HOST) {
		/* A bare drm_panel meets its host only here, and is never told the mode. */
		microdisplay_link_host(panel, connector->dev);
		compat_order_panel_bridge(base, connector->dev);
		count = 1;
	}

	for (i = 0; i < count; i++) {
		struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, panel->modes[i]);

		if (!mode)
			break;

		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		mode->width_mm = panel->desc->width_mm;
		mode->height_mm = panel->desc->height_mm;
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	microdisplay_note_modes(output, connector, i);

	return i;
}

static enum drm_panel_orientation microdisplay_get_orientation(struct drm_panel *base)
{
	const struct drm_device *drm = to_output(base)->bridge.dev;
	struct microdisplay_panel *panel;

	guard(srcu)(&microdisplay_srcu);
	panel = microdisplay_owner(to_output(base));

	/* A DRM device that is registered already warns of every new property. */
	if (!panel || (drm && drm->registered))
		return DRM_MODE_PANEL_ORIENTATION_UNKNOWN;

	return panel->orientation;
}

const struct drm_panel_funcs microdisplay_panel_funcs = {
	.prepare = microdisplay_panel_prepare,
	.enable = microdisplay_panel_enable,
	.disable = microdisplay_panel_disable,
	.unprepare = microdisplay_panel_unprepare,
	.get_modes = microdisplay_get_modes,
	.get_orientation = microdisplay_get_orientation,
};
