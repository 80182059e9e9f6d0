// SPDX-License-Identifier: GPL-2.0-only
/*
 * The DSI host. It becomes a component of the display when a peripheral
 * attaches. It sends at any rate: judging that is the chip's business.
 */

#include <linux/component.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/display/drm_dsc.h>
#include <drm/drm_mipi_dsi.h>

#include "kms.h"

#define SIM_DSI_MAX_LANES	4
/* DSC counts bits per pixel in sixteenths. */
#define SIM_DSC_BPP_SCALE	16

#define bridge_to_sim_output(b) container_of(b, struct sim_output, dsi_bridge)

static bool ignore_dsc;
module_param(ignore_dsc, bool, 0644);
MODULE_PARM_DESC(ignore_dsc, "Send plain pixels to a peripheral that asks for DSC");

struct sim_dsi {
	struct mipi_dsi_host host;
	struct mipi_dsi_device *peripheral;
};

void sim_dsi_describe(const struct mipi_dsi_device *dsi, struct sim_video *video)
{
	unsigned int scaled_bpp;

	video->lanes = dsi->lanes;
	video->dsi_format = dsi->format;
	video->dsi_flags = dsi->mode_flags;
	video->dsc = READ_ONCE(ignore_dsc) ? NULL : dsi->dsc;

	if (video->dsc)
		scaled_bpp = video->dsc->bits_per_pixel;
	else
		scaled_bpp = mipi_dsi_pixel_format_to_bpp(dsi->format) * SIM_DSC_BPP_SCALE;

	video->lane_kbps = DIV_ROUND_UP_ULL((u64)video->timing.pixelclock * scaled_bpp,
					    SIM_DSC_BPP_SCALE * 1000 * dsi->lanes);
}

static int sim_dsi_bridge_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	return drm_bridge_attach(bridge->encoder, bridge_to_sim_output(bridge)->port->bridge,
				 bridge, flags);
}

static void sim_dsi_bridge_idle(struct drm_bridge *bridge)
{
	sim_output_set_link(bridge_to_sim_output(bridge), SIM_LINK_LP11);
}

static void sim_dsi_bridge_enable(struct drm_bridge *bridge)
{
	sim_output_set_link(bridge_to_sim_output(bridge), SIM_LINK_VIDEO);
}

static void sim_dsi_bridge_post_disable(struct drm_bridge *bridge)
{
	sim_output_set_link(bridge_to_sim_output(bridge), SIM_LINK_OFF);
}

static const struct drm_bridge_funcs sim_dsi_bridge_funcs = {
	.attach = sim_dsi_bridge_attach,
	.pre_enable = sim_dsi_bridge_idle,
	.enable = sim_dsi_bridge_enable,
	.disable = sim_dsi_bridge_idle,
	.post_disable = sim_dsi_bridge_post_disable,
};

struct drm_bridge *sim_dsi_bridge_init(struct sim_output *output)
{
	struct drm_bridge *bridge = &output->dsi_bridge;

	bridge->funcs = &sim_dsi_bridge_funcs;
	bridge->type = DRM_MODE_CONNECTOR_DSI;
	bridge->interlace_allowed = true;

	return bridge;
}

static int sim_dsi_bind(struct device *dev, struct device *master, void *data)
{
	struct sim_dsi *dsi = dev_get_drvdata(dev);
	struct sim_display *display = data;
	unsigned int i;

	for (i = 0; i < display->port_count; i++) {
		struct sim_port *port = &display->ports[i];

		if (port->dsi_node == dev->of_node) {
			port->dsi = dsi->peripheral;
			return sim_port_find_sink(display, port, dev, SIM_DSI_PORT_OUT);
		}
	}

	return -ENODEV;
}

static const struct component_ops sim_dsi_component_ops = {
	.bind = sim_dsi_bind,
};

static int sim_dsi_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *peripheral)
{
	struct sim_dsi *dsi = container_of(host, struct sim_dsi, host);
	int ret;

	if (dsi->peripheral)
		return dev_err_probe(host->dev, -EBUSY, "has a peripheral already\n");

	if (!peripheral->lanes || peripheral->lanes > SIM_DSI_MAX_LANES)
		return dev_err_probe(host->dev, -EINVAL, "%u lanes asked for; it has 1 to %u\n",
				     peripheral->lanes, SIM_DSI_MAX_LANES);

	if (mipi_dsi_pixel_format_to_bpp(peripheral->format) < 0)
		return dev_err_probe(host->dev, -EINVAL, "unknown pixel format %d\n",
				     peripheral->format);

	dsi->peripheral = peripheral;
	ret = component_add(host->dev, &sim_dsi_component_ops);
	if (ret)
		dsi->peripheral = NULL;

	return ret;
}

static int sim_dsi_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *peripheral)
{
	struct sim_dsi *dsi = container_of(host, struct sim_dsi, host);

	component_del(host->dev, &sim_dsi_component_ops);
	dsi->peripheral = NULL;

	return 0;
}

/* Without a transfer hook, the core fails every DCS command. */
static const struct mipi_dsi_host_ops sim_dsi_host_ops = {
	.attach = sim_dsi_attach,
	.detach = sim_dsi_detach,
};

static int sim_dsi_probe(struct platform_device *pdev)
{
	struct sim_dsi *dsi;

	dsi = devm_kzalloc(&pdev->dev, sizeof(*dsi), GFP_KERNEL);
	if (!dsi)
		return -ENOMEM;

	dsi->host.dev = &pdev->dev;
	dsi->host.ops = &sim_dsi_host_ops;
	platform_set_drvdata(pdev, dsi);

	return mipi_dsi_host_register(&dsi->host);
}

static void sim_dsi_remove(struct platform_device *pdev)
{
	struct sim_dsi *dsi = platform_get_drvdata(pdev);

	mipi_dsi_host_unregister(&dsi->host);
}

static const struct of_device_id sim_dsi_of_match[] = {
	{ .compatible = SIM_DSI_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_dsi_of_match);

struct platform_driver sim_dsi_driver = {
	.probe = sim_dsi_probe,
	.remove = sim_dsi_remove,
	.driver = {
		.name = "microdisplay-sim-dsi",
		.of_match_table = sim_dsi_of_match,
	},
};
