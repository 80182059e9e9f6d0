/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_KUNIT_TEST_H
#define MICRODISPLAY_COMPAT_KUNIT_TEST_H

#include <microdisplay-features.h>
#include_next <kunit/test.h>

#ifndef KUNIT_ARRAY_PARAM_DESC
#define KUNIT_ARRAY_PARAM_DESC(name, array, member)					\
	static void name##_describe(typeof(&(array)[0]) entry, char *text)		\
	{										\
		strscpy(text, entry->member, KUNIT_PARAM_DESC_SIZE);			\
	}										\
	KUNIT_ARRAY_PARAM(name, array, name##_describe)
#endif

#ifndef KUNIT_EXPECT_MEMEQ
#define KUNIT_EXPECT_MEMEQ(test, ...)	KUNIT_EXPECT_EQ(test, memcmp(__VA_ARGS__), 0)
#define KUNIT_EXPECT_MEMNEQ(test, ...)	KUNIT_EXPECT_NE(test, memcmp(__VA_ARGS__), 0)
#endif

#ifndef KUNIT_DEFINE_ACTION_WRAPPER
#define KUNIT_DEFINE_ACTION_WRAPPER(name, function, type)				\
	static void name(void *data)							\
	{										\
		(function)((type)data);							\
	}
#endif

#ifndef HAVE_KUNIT_ACTIONS
#include <kunit/resource.h>

struct compat_kunit_action {
	struct kunit_resource resource;
	void (*run)(void *data);
};

static inline void compat_kunit_run_action(struct kunit_resource *resource)
{
	container_of(resource, struct compat_kunit_action, resource)->run(resource->data);
}

static inline int kunit_add_action(struct kunit *test, void (*run)(void *data), void *data)
{
	struct compat_kunit_action *action = kunit_kzalloc(test, sizeof(*action), GFP_KERNEL);

	if (!action)
		return -ENOMEM;

	action->run = run;

	return kunit_add_resource(test, NULL, compat_kunit_run_action, &action->resource, data);
}

static inline int kunit_add_action_or_reset(struct kunit *test, void (*run)(void *data), void *data)
{
	int ret = kunit_add_action(test, run, data);

	if (ret)
		run(data);

	return ret;
}
#endif

#endif
