// SPDX-License-Identifier: GPL-2.0-only
/* Read and check how the video input is wired. */

#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/seq_buf.h>

#include "internal.h"

static int microdisplay_bad_width(const struct microdisplay_panel_desc *desc,
				  struct device *dev, u32 width)
{
	DECLARE_SEQ_BUF(allowed, 32);
	unsigned int i;

	for (i = 0; i < desc->num_formats; i++)
		if (!i || desc->formats[i].width != desc->formats[i - 1].width)
			seq_buf_printf(&allowed, "%s%u", i ? ", " : "", desc->formats[i].width);

	return dev_err_probe(dev, -EINVAL, "bus-width is %u; allowed: %s\n", width,
			     seq_buf_str(&allowed));
}

int microdisplay_read_format(struct microdisplay_panel *panel, struct device *dev,
			     const struct device_node *endpoint)
{
	const struct microdisplay_panel_desc *desc = panel->desc;
	const struct microdisplay_format *format = desc->formats;
	const char *encoding = NULL;
	u32 width = format->width;
	DECLARE_SEQ_BUF(allowed, 32);
	int ret;

	ret = microdisplay_read_u32(dev, endpoint, "bus-width", 0, U32_MAX, &width);
	if (ret)
		return ret;

	if (of_property_present(dev->of_node, "color-encoding") &&
	    of_property_read_string(dev->of_node, "color-encoding", &encoding))
		encoding = "";

	for (; format < desc->formats + desc->num_formats; format++) {
		if (format->width != width)
			continue;

		if (!encoding || !strcmp(encoding, format->encoding)) {
			panel->format = format;
			return 0;
		}

		seq_buf_printf(&allowed, "%s%s", seq_buf_used(&allowed) ? ", " : "",
			       format->encoding);
	}

	if (!seq_buf_used(&allowed))
		return microdisplay_bad_width(desc, dev, width);

	return dev_err_probe(dev, -EINVAL,
			     "color-encoding is \"%s\"; allowed with bus-width %u: %s\n",
			     encoding, width, seq_buf_str(&allowed));
}

static int microdisplay_count_lanes(struct device *dev, const struct device_node *endpoint,
				    unsigned int lanes)
{
	int length;

	if (!of_find_property(endpoint, "data-lanes", &length) || length == lanes * sizeof(u32))
		return 0;

	return dev_err_probe(dev, -EINVAL, "data-lanes has %zu lanes in %pOF; allowed: %u\n",
			     length / sizeof(u32), endpoint, lanes);
}

/* Host bindings differ on which end of the link carries the property. */
int microdisplay_check_lanes(struct microdisplay_panel *panel, struct device *dev,
			     const struct device_node *endpoint)
{
	struct device_node *remote __free(device_node) = of_graph_get_remote_endpoint(endpoint);
	unsigned int lanes = panel->desc->dsi->lanes;

	return microdisplay_count_lanes(dev, endpoint, lanes) ?:
	       microdisplay_count_lanes(dev, remote, lanes);
}
