// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board's SPI controller. It only sends, and takes as long as the bits would. */

#include <linux/bitrev.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "board.h"

#define SIM_SPI_SELECTS	2
#define SIM_SPI_MAX_HZ	50000000

/**
 * struct sim_spi - a controller
 * @host: for the SPI core, which sends one message at a time
 * @reconfig: follows overlays that change the controller's node
 * @select: a wire for each chip select
 * @selected: the one that the last transfer left active, or NULL
 */
struct sim_spi {
	struct spi_controller *host;
	struct notifier_block reconfig;
	struct sim_wire *select[SIM_SPI_SELECTS];
	struct sim_wire *selected;
};

static int sim_spi_send(struct sim_spi *spi, struct spi_device *device,
			const struct spi_transfer *xfer, bool deselect)
{
	u8 *wire __free(kfree) = kmemdup(xfer->tx_buf, xfer->len, GFP_KERNEL);
	struct sim_wire *select = spi->select[spi_get_chipselect(device, 0)];
	const struct sim_spi_transfer transfer = {
		.tx = wire,
		.len = xfer->len,
		.hz = xfer->speed_hz,
		.mode = device->mode & SPI_MODE_X_MASK,
		.first = spi->selected != select,
		.last = deselect,
	};
	unsigned long us;
	unsigned int i;
	int ret;

	if (!wire)
		return -ENOMEM;

	if (device->mode & SPI_LSB_FIRST)
		for (i = 0; i < xfer->len; i++)
			wire[i] = bitrev8(wire[i]);

	ret = sim_wire_spi_start(select, &transfer);
	if (ret)
		return ret;

	us = DIV_ROUND_UP_ULL((u64)xfer->len * BITS_PER_BYTE * USEC_PER_SEC, xfer->speed_hz);
	usleep_range(us, us + 1);
	sim_wire_spi_stop(select, &transfer);
	spi->selected = select;

	return 0;
}

static int sim_spi_transfer_message(struct spi_controller *host, struct spi_message *message)
{
	struct sim_spi *spi = spi_controller_get_devdata(host);
	struct spi_transfer *xfer;
	int ret = 0;

	list_for_each_entry(xfer, &message->transfers, transfer_list) {
		/* On the last transfer, cs_change asks to keep the chip selected. */
		bool deselect = spi_transfer_is_last(host, xfer) != xfer->cs_change;

		if (xfer->cs_off || (xfer->len && !xfer->tx_buf))
			ret = -EOPNOTSUPP;
		else if (xfer->len)
			ret = sim_spi_send(spi, message->spi, xfer, deselect);
		if (ret || deselect)
			spi->selected = NULL;
		if (ret)
			break;

		message->actual_length += xfer->len;
		spi_transfer_delay_exec(xfer);
	}

	message->status = ret;
	spi_finalize_current_message(host);

	return ret;
}

static void sim_spi_configure(struct spi_controller *host)
{
	bool msb_only = of_property_read_bool(host->dev.of_node, "microdisplay,no-lsb-first");

	host->mode_bits = SPI_MODE_X_MASK | (msb_only ? 0 : SPI_LSB_FIRST);
}

/* As for the I2C adapter: an overlay's setting holds before its first device is added. */
static int sim_spi_reconfig(struct notifier_block *block, unsigned long action, void *arg)
{
	struct sim_spi *spi = container_of(block, struct sim_spi, reconfig);
	const struct of_reconfig_data *change = arg;

	if (action != OF_RECONFIG_ATTACH_NODE && change->dn != spi->host->dev.of_node)
		return NOTIFY_DONE;

	sim_spi_configure(spi->host);

	return NOTIFY_OK;
}

static void sim_spi_unregister_notifier(void *block)
{
	of_reconfig_notifier_unregister(block);
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_spi *spi;
	unsigned int i;
	int ret;

	host = devm_spi_alloc_host(dev, sizeof(*spi));
	if (!host)
		return -ENOMEM;

	spi = spi_controller_get_devdata(host);
	spi->host = host;

	for (i = 0; i < SIM_SPI_SELECTS; i++) {
		spi->select[i] = devm_sim_wire_get(dev, dev->of_node, i);
		if (IS_ERR(spi->select[i]))
			return PTR_ERR(spi->select[i]);
	}

	device_set_node(&host->dev, dev_fwnode(dev));
	host->num_chipselect = SIM_SPI_SELECTS;
	host->max_speed_hz = SIM_SPI_MAX_HZ;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->flags = SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX;
	host->transfer_one_message = sim_spi_transfer_message;
	platform_set_drvdata(pdev, host);
	sim_spi_configure(host);

	ret = devm_spi_register_controller(dev, host);
	if (ret)
		return ret;

	if (!IS_ENABLED(CONFIG_OF_DYNAMIC))
		return 0;

	/* Ahead of the SPI core's notifier, which creates the devices. */
	spi->reconfig.priority = 1;
	spi->reconfig.notifier_call = sim_spi_reconfig;
	ret = of_reconfig_notifier_register(&spi->reconfig);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, sim_spi_unregister_notifier, &spi->reconfig);
}

static int sim_spi_suspend(struct device *dev)
{
	return spi_controller_suspend(dev_get_drvdata(dev));
}

static int sim_spi_resume(struct device *dev)
{
	return spi_controller_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_spi_pm_ops, sim_spi_suspend, sim_spi_resume);

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "microdisplay,sim-spi" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_spi_of_match);

static struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = {
		.name = "microdisplay-sim-spi",
		.of_match_table = sim_spi_of_match,
		.pm = pm_sleep_ptr(&sim_spi_pm_ops),
	},
};
module_platform_driver(sim_spi_driver);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Simulated board: SPI controller");
MODULE_LICENSE("GPL");
