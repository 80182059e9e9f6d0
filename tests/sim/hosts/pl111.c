// SPDX-License-Identifier: GPL-2.0-only
/*
 * The output pins of QEMU's PL111, as a video source for a chip model.
 *
 * QEMU keeps the controller's registers, but has no pins. This sits in the path
 * of the pixel clock, and while that runs it reads the signal off the registers.
 */

#include <linux/bitfield.h>
#include <linux/clk-provider.h>
#include <linux/io.h>
#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/platform_device.h>
#include <linux/workqueue.h>

#include "../board.h"

#define PL111_HORIZONTAL		0x00
#define  PL111_PIXELS			GENMASK(7, 2)	/* in sixteens, less one */
#define  PL111_HSYNC			GENMASK(15, 8)	/* less one */
#define PL111_VERTICAL			0x04
#define  PL111_LINES			GENMASK(9, 0)	/* less one */
#define  PL111_VSYNC			GENMASK(15, 10)	/* less one */
/* In both of those; horizontally, less one. */
#define  PL111_FRONT_PORCH		GENMASK(23, 16)
#define  PL111_BACK_PORCH		GENMASK(31, 24)
#define PL111_SIGNALS			0x08
#define  PL111_VSYNC_LOW		BIT(11)
#define  PL111_HSYNC_LOW		BIT(12)
#define  PL111_DRIVE_FALLING		BIT(13)
#define  PL111_DE_LOW			BIT(14)
#define  PL111_UNDIVIDED		BIT(26)
#define PL111_CONTROL			0x18
#define  PL111_ENABLE			BIT(0)
#define  PL111_TFT			BIT(5)

struct sim_pl111 {
	struct clk_hw clock;
	void __iomem *registers;
	struct sim_wire *wire;
	struct delayed_work watch;
};

static void sim_pl111_read_timing(struct sim_pl111 *pl111, struct videomode *timing)
{
	u32 horizontal = readl(pl111->registers + PL111_HORIZONTAL);
	u32 vertical = readl(pl111->registers + PL111_VERTICAL);
	u32 signals = readl(pl111->registers + PL111_SIGNALS);

	WARN(!(signals & PL111_UNDIVIDED), "the PL111's clock divider is not modelled\n");

	*timing = (struct videomode){
		.pixelclock = clk_hw_get_rate(&pl111->clock),
		.hactive = 16 * (FIELD_GET(PL111_PIXELS, horizontal) + 1),
		.hfront_porch = FIELD_GET(PL111_FRONT_PORCH, horizontal) + 1,
		.hsync_len = FIELD_GET(PL111_HSYNC, horizontal) + 1,
		.hback_porch = FIELD_GET(PL111_BACK_PORCH, horizontal) + 1,
		.vactive = FIELD_GET(PL111_LINES, vertical) + 1,
		.vfront_porch = FIELD_GET(PL111_FRONT_PORCH, vertical),
		.vsync_len = FIELD_GET(PL111_VSYNC, vertical) + 1,
		.vback_porch = FIELD_GET(PL111_BACK_PORCH, vertical),
	};

	timing->flags =
		(signals & PL111_VSYNC_LOW ? DISPLAY_FLAGS_VSYNC_LOW : DISPLAY_FLAGS_VSYNC_HIGH) |
		(signals & PL111_HSYNC_LOW ? DISPLAY_FLAGS_HSYNC_LOW : DISPLAY_FLAGS_HSYNC_HIGH) |
		(signals & PL111_DE_LOW ? DISPLAY_FLAGS_DE_LOW : DISPLAY_FLAGS_DE_HIGH) |
		(signals & PL111_DRIVE_FALLING ? DISPLAY_FLAGS_PIXDATA_NEGEDGE :
						 DISPLAY_FLAGS_PIXDATA_POSEDGE);
}

/* The driver starts the clock, then the controller, and then sleeps for 20 ms. */
static void sim_pl111_watch(struct work_struct *work)
{
	struct sim_pl111 *pl111 = container_of(work, struct sim_pl111, watch.work);
	u32 control = readl(pl111->registers + PL111_CONTROL);
	struct sim_video video = { .link = SIM_LINK_VIDEO };

	if (!(control & PL111_ENABLE)) {
		schedule_delayed_work(&pl111->watch, 1);
		return;
	}

	sim_pl111_read_timing(pl111, &video.timing);
	video.clock_hz = video.timing.pixelclock;
	video.bus_format = control & PL111_TFT ? MEDIA_BUS_FMT_RGB888_1X24 : MEDIA_BUS_FMT_Y8_1X8;
	sim_wire_set_video(pl111->wire, &video);
}

static int sim_pl111_start(struct clk_hw *clock)
{
	schedule_delayed_work(&container_of(clock, struct sim_pl111, clock)->watch, 1);

	return 0;
}

static void sim_pl111_stop(struct clk_hw *clock)
{
	struct sim_pl111 *pl111 = container_of(clock, struct sim_pl111, clock);
	const struct sim_video off = { .link = SIM_LINK_OFF };

	cancel_delayed_work_sync(&pl111->watch);
	sim_wire_set_video(pl111->wire, &off);
}

static const struct clk_ops sim_pl111_clock_ops = {
	.prepare = sim_pl111_start,
	.unprepare = sim_pl111_stop,
};

static int sim_pl111_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *controller __free(device_node) =
		of_parse_phandle(dev->of_node, "controller", 0);
	const struct clk_parent_data parent = { .index = 0 };
	struct sim_pl111 *pl111;
	struct resource window;

	if (!controller || of_address_to_resource(controller, 0, &window))
		return dev_err_probe(dev, -EINVAL, "controller must be the phandle of a PL111\n");

	pl111 = devm_kzalloc(dev, sizeof(*pl111), GFP_KERNEL);
	if (!pl111)
		return -ENOMEM;

	/* Not requested: the window is the real driver's. */
	pl111->registers = devm_ioremap(dev, window.start, resource_size(&window));
	if (!pl111->registers)
		return -ENOMEM;

	pl111->wire = devm_sim_wire_get(dev, dev->of_node, 0);
	if (IS_ERR(pl111->wire))
		return PTR_ERR(pl111->wire);

	INIT_DELAYED_WORK(&pl111->watch, sim_pl111_watch);
	pl111->clock.init = &(const struct clk_init_data){
		.name = dev_name(dev),
		.ops = &sim_pl111_clock_ops,
		.parent_data = &parent,
		.num_parents = 1,
		.flags = CLK_SET_RATE_PARENT,
	};

	return devm_clk_hw_register(dev, &pl111->clock) ?:
	       devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &pl111->clock);
}

static const struct of_device_id sim_pl111_of_match[] = {
	{ .compatible = "microdisplay,sim-pl111-pins" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_pl111_of_match);

static struct platform_driver sim_pl111_driver = {
	.probe = sim_pl111_probe,
	.driver = {
		.name = "microdisplay-sim-pl111",
		.of_match_table = sim_pl111_of_match,
	},
};
module_platform_driver(sim_pl111_driver);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Simulated board: the output pins of a PL111");
MODULE_LICENSE("GPL");
