// SPDX-License-Identifier: GPL-2.0-only
/* The rig's device tree: a panel, and a host at the other end of its port. */

#include <compat-changeset.h>
#include <linux/fwnode.h>
#include <linux/of.h>

#include "rig.h"

struct rig_tree {
	struct kunit *test;
	struct of_changeset changes;
};

KUNIT_DEFINE_ACTION_WRAPPER(rig_destroy_changes, of_changeset_destroy, struct of_changeset *);
KUNIT_DEFINE_ACTION_WRAPPER(rig_revert_changes, of_changeset_revert, struct of_changeset *);

static struct device_node *rig_add_node(struct rig_tree *tree, struct device_node *parent,
					const char *name)
{
	struct device_node *node = of_changeset_create_node(&tree->changes, parent, name);

	KUNIT_ASSERT_NOT_NULL(tree->test, node);

	/* The changeset has a reference of its own. */
	of_node_put(node);

	return node;
}

static void rig_add_properties(struct rig_tree *tree, struct device_node *node,
			       const struct rig_property *property, unsigned int count)
{
	struct of_changeset *changes = &tree->changes;
	int ret;

	for (; count && property->name; count--, property++) {
		const char *name = property->name;

		if (property->flag)
			ret = of_changeset_add_prop_bool(changes, node, name);
		else if (property->string)
			ret = of_changeset_add_prop_string(changes, node, name, property->string);
		else
			ret = of_changeset_add_prop_u32(changes, node, name, property->value);
		KUNIT_ASSERT_EQ(tree->test, ret, 0);
	}
}

static void rig_add_timing(struct rig_tree *tree, struct device_node *panel,
			   const struct videomode *timing)
{
	const struct rig_property properties[] = {
		{ "clock-frequency", timing->pixelclock },
		{ "hactive", timing->hactive },
		{ "hfront-porch", timing->hfront_porch },
		{ "hsync-len", timing->hsync_len },
		{ "hback-porch", timing->hback_porch },
		{ "hsync-active", !(timing->flags & DISPLAY_FLAGS_HSYNC_LOW) },
		{ "vactive", timing->vactive },
		{ "vfront-porch", timing->vfront_porch },
		{ "vsync-len", timing->vsync_len },
		{ "vback-porch", timing->vback_porch },
		{ "vsync-active", !(timing->flags & DISPLAY_FLAGS_VSYNC_LOW) },
		{ timing->flags & DISPLAY_FLAGS_INTERLACED ? "interlaced" : NULL, .flag = true },
	};

	rig_add_properties(tree, rig_add_node(tree, panel, "panel-timing"), properties,
			   ARRAY_SIZE(properties));
}

static struct device_node *rig_add_endpoint(struct rig_tree *tree, struct device_node *device)
{
	return rig_add_node(tree, rig_add_node(tree, device, "port"), "endpoint");
}

static phandle rig_free_phandle(void)
{
	struct device_node *node;
	phandle last = 0;

	for (node = of_find_all_nodes(NULL); node; node = of_find_all_nodes(node))
		last = max(last, node->phandle);

	return last + 1;
}

void rig_build_tree(struct rig *rig)
{
	const struct rig_board *board = &rig->board;
	const struct rig_property compatible = { "compatible", .string = board->part->compatible };
	const struct rig_property link = { "remote-endpoint", rig_free_phandle() };
	struct device_node *top, *near, *far = NULL;
	struct kunit *test = rig->test;
	struct rig_tree *tree;

	KUNIT_ASSERT_NOT_NULL(test, of_root);
	tree = kunit_kzalloc(test, sizeof(*tree), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, tree);
	tree->test = test;
	of_changeset_init(&tree->changes);
	KUNIT_ASSERT_EQ(test, 0,
			kunit_add_action_or_reset(test, rig_destroy_changes, &tree->changes));

	/* The rig makes the devices: the kernel is neither to make nor to wait for any. */
	top = rig_add_node(tree, of_root, "microdisplay-rig");
	of_node_set_flag(top, OF_POPULATED);
	fwnode_dev_initialized(of_fwnode_handle(top), true);

	rig->node = rig_add_node(tree, top, "panel");
	rig_add_properties(tree, rig->node, &compatible, 1);
	rig_add_properties(tree, rig->node, board->panel, ARRAY_SIZE(board->panel));
	if (board->timing.pixelclock)
		rig_add_timing(tree, rig->node, &board->timing);

	if (board->part->module && !board->no_endpoint) {
		rig->host_node = rig_add_node(tree, top, "host");
		far = rig_add_endpoint(tree, rig->host_node);
		near = rig_add_endpoint(tree, rig->node);
		rig_add_properties(tree, near, &link, 1);
		rig_add_properties(tree, near, board->endpoint, ARRAY_SIZE(board->endpoint));
	}

	KUNIT_ASSERT_EQ(test, 0, of_changeset_apply(&tree->changes));
	KUNIT_ASSERT_EQ(test, 0,
			kunit_add_action_or_reset(test, rig_revert_changes, &tree->changes));

	/* A changeset attaches a node before it adds the property that this comes from. */
	if (far)
		far->phandle = link.value;
}
