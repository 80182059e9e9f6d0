// SPDX-License-Identifier: GPL-2.0-only
/* Puts the models of the video panels into the simulated board's sockets. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../board.h"
#include "models.h"

static int sim_chips_probe(struct platform_device *pdev)
{
	return sim_chip_probe(pdev, device_get_match_data(&pdev->dev));
}

static const struct of_device_id sim_chips_of_match[] = {
	{ .compatible = "microdisplay,sim-ex0640", .data = &sim_ex0640 },
	{ .compatible = "microdisplay,sim-fm03131a", .data = &sim_fm03131a },
	{ .compatible = "microdisplay,sim-fm04122a", .data = &sim_fm04122a },
	{ .compatible = "microdisplay,sim-gz065pkc01", .data = &sim_gz065pkc01 },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_chips_of_match);

static struct platform_driver sim_chips_driver = {
	.probe = sim_chips_probe,
	.driver = {
		.name = "microdisplay-sim-chips",
		.of_match_table = sim_chips_of_match,
	},
};
module_platform_driver(sim_chips_driver);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Models of the FM03131A, FM04122A and GZ065PKC01");
MODULE_LICENSE("GPL");
