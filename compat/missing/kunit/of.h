/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_KUNIT_OF_H
#define MICRODISPLAY_COMPAT_KUNIT_OF_H

#include <kunit/test.h>
#include <linux/of.h>

KUNIT_DEFINE_ACTION_WRAPPER(compat_kunit_drop_overlay, of_overlay_remove, int *);
KUNIT_DEFINE_ACTION_WRAPPER(compat_kunit_put_node, of_node_put, struct device_node *);

#define of_node_put_kunit(test, node) \
	KUNIT_ASSERT_EQ(test, kunit_add_action(test, compat_kunit_put_node, node), 0)

static int compat_kunit_apply_overlay(struct kunit *test, u8 *begin, u8 *end)
{
	int *id = kunit_kzalloc(test, sizeof(*id), GFP_KERNEL);

	if (!id)
		return -ENOMEM;

	return of_overlay_fdt_apply(begin, end - begin, id, NULL) ?:
	       kunit_add_action_or_reset(test, compat_kunit_drop_overlay, id);
}

#define of_overlay_apply_kunit(test, name) ({						\
	extern u8 __dtbo_##name##_begin[], __dtbo_##name##_end[];			\
	compat_kunit_apply_overlay(test, __dtbo_##name##_begin, __dtbo_##name##_end);	\
})

#endif
