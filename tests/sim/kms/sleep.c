// SPDX-License-Identifier: GPL-2.0-only
/* System sleep. Real hosts differ in the phase in which they stop their video. */

#include <linux/module.h>
#include <linux/pm.h>
#include <linux/string.h>

#include <drm/drm_modeset_helper.h>

#include "kms.h"

static char sleep_phase[16] = "normal";
module_param_string(sleep_phase, sleep_phase, sizeof(sleep_phase), 0644);
MODULE_PARM_DESC(sleep_phase, "When the display stops for system sleep: prepare, normal, late or never");

static struct drm_device *sim_sleeper(struct device *dev, const char *phase)
{
	struct sim_display *display = dev_get_drvdata(dev);

	return sysfs_streq(sleep_phase, phase) ? display->drm : NULL;
}

static int sim_prepare(struct device *dev)
{
	return drm_mode_config_helper_suspend(sim_sleeper(dev, "prepare"));
}

static int sim_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(sim_sleeper(dev, "normal"));
}

static int sim_suspend_late(struct device *dev)
{
	return drm_mode_config_helper_suspend(sim_sleeper(dev, "late"));
}

static int sim_resume_early(struct device *dev)
{
	return drm_mode_config_helper_resume(sim_sleeper(dev, "late"));
}

static int sim_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(sim_sleeper(dev, "normal"));
}

static void sim_complete(struct device *dev)
{
	drm_mode_config_helper_resume(sim_sleeper(dev, "prepare"));
}

const struct dev_pm_ops sim_display_pm_ops = {
	.prepare = sim_prepare,
	.suspend = sim_suspend,
	.suspend_late = sim_suspend_late,
	.resume_early = sim_resume_early,
	.resume = sim_resume,
	.complete = sim_complete,
};
