// SPDX-License-Identifier: GPL-2.0-only
/*
 * System sleep. A host normally turns the panel off before it sleeps, and on
 * after it has woken. One that does so later, earlier or never has its video
 * running into a panel that is off, and the panel has to catch up.
 */

#include <linux/pm_runtime.h>

#include "internal.h"

static void microdisplay_complete(struct device *dev)
{
	struct microdisplay *md = dev_get_drvdata(dev);

	microdisplay_restart(container_of(md, struct microdisplay_panel, md), true);
}

EXPORT_GPL_DEV_PM_OPS(microdisplay_panel_pm_ops) = {
	SYSTEM_SLEEP_PM_OPS(microdisplay_suspend, microdisplay_resume)
	RUNTIME_PM_OPS(microdisplay_runtime_suspend, NULL, NULL)
	.complete = pm_sleep_ptr(microdisplay_complete),
};
