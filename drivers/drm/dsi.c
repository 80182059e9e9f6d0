// SPDX-License-Identifier: GPL-2.0-only
/* Join an I2C device to the DSI host at the other end of its port. */

#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include "internal.h"

struct mipi_dsi_host *microdisplay_dsi_find_host(struct device *dev)
{
	struct device_node *endpoint __free(device_node) =
		of_graph_get_next_endpoint(dev->of_node, NULL);
	struct device_node *node __free(device_node) = of_graph_get_remote_port_parent(endpoint);
	struct mipi_dsi_host *host;

	host = of_find_mipi_dsi_host_by_node(node);
	if (!host)
		return dev_err_ptr_probe(dev, -EPROBE_DEFER, "waiting for the DSI host %pOF%s\n",
					 node, of_device_is_available(node) ? "" : " (disabled)");

	return host;
}

int microdisplay_dsi_attach(struct microdisplay_panel *panel, struct mipi_dsi_host *host)
{
	const struct microdisplay_dsi_desc *desc = panel->desc->dsi;
	struct mipi_dsi_device_info info = {};
	struct device *dev = panel->md.dev;
	struct mipi_dsi_device *dsi;
	int ret;

	/* A host that unbinds frees its DSI devices, so we must go first. */
	if (!microdisplay_link(dev, host->dev))
		dev_warn(dev, "cannot link to %s; unbind the panel before that host\n",
			 dev_name(host->dev));

	strscpy(info.type, panel->md.desc->name);
	dsi = devm_mipi_dsi_device_register_full(dev, host, &info);
	if (IS_ERR(dsi))
		return dev_err_probe(dev, PTR_ERR(dsi), "cannot add a DSI device\n");

	dsi->lanes = desc->lanes;
	dsi->format = desc->format;
	dsi->mode_flags = desc->mode_flags;
	dsi->hs_rate = desc->max_lane_kbps * 1000UL;
	dsi->dsc = panel->dsc;

	ret = devm_mipi_dsi_attach(dev, dsi);
	if (ret)
		return dev_err_probe(dev, ret, "%s refuses a panel with %u lanes\n",
				     dev_name(host->dev), desc->lanes);

	return 0;
}
