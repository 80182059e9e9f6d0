// SPDX-License-Identifier: GPL-2.0-only
/*
 * The sysfs files that say how a panel is joined to its host. They show notes
 * that were taken when the host called, and so never follow a pointer into a
 * DRM device that may be going away.
 */

#include <linux/cleanup.h>
#include <linux/sysfs.h>

#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "internal.h"

static struct microdisplay_panel *to_panel(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct microdisplay_panel, md);
}

static void microdisplay_name_connector(struct microdisplay_output *output,
					const struct drm_connector *connector)
{
	lockdep_assert_held(&output->state_lock);

	scnprintf(output->notes.connector, sizeof(output->notes.connector), "card%d-%s",
		  connector->dev->primary->index, connector->name);
}

/* The bridge has been attached; @own says whether it has made the connector. */
void microdisplay_note_attach(struct microdisplay_output *output, bool own)
{
	guard(spinlock)(&output->state_lock);

	if (own)
		microdisplay_name_connector(output, &output->connector);

	output->notes.owner = own ? "panel" : output->bridge.dev->registered ? "late" : "host";
}

void microdisplay_note_detach(struct microdisplay_output *output)
{
	guard(spinlock)(&output->state_lock);

	output->notes = (struct microdisplay_host_notes){};
}

/* The first @count of the panel's modes have been given to @connector. */
void microdisplay_note_modes(struct microdisplay_output *output,
			     const struct drm_connector *connector, unsigned int count)
{
	guard(spinlock)(&output->state_lock);

	microdisplay_name_connector(output, connector);
	output->notes.num_modes = count;
}

static ssize_t connector_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct microdisplay_output *output = to_panel(dev)->output;

	guard(spinlock)(&output->state_lock);

	return sysfs_emit(buf, "%s\n", output->notes.connector);
}
static DEVICE_ATTR_RO(connector);

static ssize_t connector_owner_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct microdisplay_output *output = to_panel(dev)->output;

	if (output->mode == MICRODISPLAY_CONNECTOR_HOST)
		return sysfs_emit(buf, "bare\n");

	guard(spinlock)(&output->state_lock);

	return sysfs_emit(buf, "%s\n", output->notes.owner ?: "none");
}
static DEVICE_ATTR_RO(connector_owner);

static int microdisplay_emit_mode(char *buf, int at, const char *before,
				  const struct drm_display_mode *mode)
{
	return sysfs_emit_at(buf, at, "%s%ux%u%s@%d", before, mode->hdisplay, mode->vdisplay,
			     mode->flags & DRM_MODE_FLAG_INTERLACE ? "i" : "",
			     drm_mode_vrefresh(mode));
}

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct microdisplay_panel *panel = to_panel(dev);
	int length = 0;

	guard(mutex)(&panel->md.lock);

	/* A bare panel learns of its video only by being lit. */
	if (panel->md.has_video || panel->md.state == MICRODISPLAY_ON)
		length = microdisplay_emit_mode(buf, 0, "", &panel->mode);

	return length + sysfs_emit_at(buf, length, "\n");
}
static DEVICE_ATTR_RO(mode);

static ssize_t modes_offered_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct microdisplay_panel *panel = to_panel(dev);
	unsigned int i;
	int length = 0;

	guard(spinlock)(&panel->output->state_lock);

	for (i = 0; i < panel->output->notes.num_modes; i++)
		length += microdisplay_emit_mode(buf, length, i ? " " : "", panel->modes[i]);

	return length + sysfs_emit_at(buf, length, "\n");
}
static DEVICE_ATTR_RO(modes_offered);

static struct attribute *microdisplay_host_attrs[] = {
	&dev_attr_connector.attr,
	&dev_attr_connector_owner.attr,
	&dev_attr_mode.attr,
	&dev_attr_modes_offered.attr,
	NULL
};

const struct attribute_group microdisplay_host_group = {
	.attrs = microdisplay_host_attrs,
};
