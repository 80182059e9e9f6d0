/* SPDX-License-Identifier: GPL-2.0-only */
/* The helpers with which a test builds a device tree in a changeset. */
#ifndef MICRODISPLAY_COMPAT_CHANGESET_H
#define MICRODISPLAY_COMPAT_CHANGESET_H

#include <microdisplay-features.h>
#include <linux/of.h>
#include <linux/slab.h>

#ifndef HAVE_CHANGESET_ADD_BOOL
/* The node frees the property with itself. */
static inline int compat_add_property(struct of_changeset *changes, struct device_node *node,
				      const char *name, const void *value, int length)
{
	struct property *property = kzalloc(sizeof(*property), GFP_KERNEL);
	int ret = -ENOMEM;

	if (!property)
		return ret;

	property->name = kstrdup(name, GFP_KERNEL);
	property->value = kmemdup(value, length, GFP_KERNEL);
	property->length = length;
	if (property->name && property->value)
		ret = of_changeset_add_property(changes, node, property);
	if (ret) {
		kfree(property->value);
		kfree(property->name);
		kfree(property);
	}

	return ret;
}

#define of_changeset_add_prop_bool(changes, node, name) \
	compat_add_property(changes, node, name, "", 0)
#endif

#ifndef HAVE_CHANGESET_CREATE_NODE
static inline int of_changeset_add_prop_string(struct of_changeset *changes,
					       struct device_node *node, const char *name,
					       const char *text)
{
	return compat_add_property(changes, node, name, text, strlen(text) + 1);
}

static inline int of_changeset_add_prop_u32(struct of_changeset *changes, struct device_node *node,
					    const char *name, u32 value)
{
	__be32 cell = cpu_to_be32(value);

	return compat_add_property(changes, node, name, &cell, sizeof(cell));
}

static inline struct device_node *of_changeset_create_node(struct of_changeset *changes,
							   struct device_node *parent,
							   const char *name)
{
	struct device_node *node = kzalloc(sizeof(*node), GFP_KERNEL);

	if (!node)
		return NULL;

	/* of_node_init() needs a type that is not exported. */
	kobject_init(&node->kobj, parent->kobj.ktype);
	fwnode_init(&node->fwnode, parent->fwnode.ops);
	of_node_set_flag(node, OF_DYNAMIC);
	of_node_set_flag(node, OF_DETACHED);
	node->parent = parent;
	node->full_name = kstrdup(name, GFP_KERNEL);
	if (node->full_name && !of_changeset_attach_node(changes, node))
		return node;

	of_node_put(node);

	return NULL;
}
#endif

#endif
