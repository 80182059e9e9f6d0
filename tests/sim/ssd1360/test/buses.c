// SPDX-License-Identifier: GPL-2.0-only
/* The simulated controllers, from the kernel's bus interfaces to the model. */

#include <compat-changeset.h>
#include <kunit/of.h>
#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "../../socket.h"
#include "../model.h"

#define I2C_NODE	"/soc/i2c-0"
#define SPI_NODE	"/soc/spi-0"
#define ADDRESS		0x3c

KUNIT_DEFINE_ACTION_WRAPPER(release_device, put_device, struct device *);
KUNIT_DEFINE_ACTION_WRAPPER(release_gpios, gpio_device_put, struct gpio_device *);

static struct device_node *find_node(struct kunit *test, const char *path)
{
	struct device_node *np = of_find_node_by_path(path);

	KUNIT_ASSERT_NOT_NULL_MSG(test, np, "no node %s", path);
	of_node_put_kunit(test, np);

	return np;
}

static struct device *find_device(struct kunit *test, const struct bus_type *bus, const char *path)
{
	struct device *dev = bus_find_device_by_of_node((void *)bus, find_node(test, path));

	KUNIT_ASSERT_NOT_NULL_MSG(test, dev, "no device for %s", path);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, release_device, dev), 0);

	return dev;
}

static struct sim_socket *find_socket(struct kunit *test, const char *path)
{
	struct sim_socket *socket = dev_get_drvdata(find_device(test, &platform_bus_type, path));

	KUNIT_ASSERT_NOT_NULL_MSG(test, socket, "%s is not bound", path);

	return socket;
}

static struct i2c_adapter *find_adapter(struct kunit *test)
{
	return to_i2c_adapter(find_device(test, &i2c_bus_type, I2C_NODE));
}

static struct spi_device *find_spi(struct kunit *test)
{
	return to_spi_device(find_device(test, &spi_bus_type, SPI_NODE "/device@0"));
}

static void revert_changes(void *changes)
{
	of_changeset_revert(changes);
	of_changeset_destroy(changes);
}

/* Give a controller that has probed long ago a property: @text, else @number, else empty. */
static void add_property(struct kunit *test, const char *path, const char *name,
			 const char *text, u32 number)
{
	struct of_changeset *changes = kunit_kzalloc(test, sizeof(*changes), GFP_KERNEL);
	struct device_node *np = find_node(test, path);
	int ret;

	KUNIT_ASSERT_NOT_NULL(test, changes);
	of_changeset_init(changes);

	if (text)
		ret = of_changeset_add_prop_string(changes, np, name, text);
	else if (number)
		ret = of_changeset_add_prop_u32(changes, np, name, number);
	else
		ret = of_changeset_add_prop_bool(changes, np, name);

	KUNIT_ASSERT_EQ(test, ret ?: of_changeset_apply(changes), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, revert_changes, changes), 0);
}

static const u8 *ddram(const struct sim_socket *socket)
{
	return ((const struct ssd *)socket->chip.state)->ddram;
}

static void spi_sends_either_bit_first(struct kunit *test)
{
	struct sim_socket *socket = find_socket(test, "/soc/on-spi");
	struct spi_device *spi = find_spi(test);
	ktime_t start = ktime_get();

	/* 41H, then 42H. */
	KUNIT_EXPECT_EQ(test, spi_write_then_read(spi, "\xfa\x80\x20", 3, NULL, 0), 0);
	spi->mode |= SPI_LSB_FIRST;
	KUNIT_ASSERT_EQ(test, spi_setup(spi), 0);
	spi->max_speed_hz = 1000;
	KUNIT_EXPECT_EQ(test, spi_write_then_read(spi, "\x5f\x02\x04", 3, NULL, 0), 0);

	KUNIT_EXPECT_MEMEQ(test, ddram(socket), "AB", 2);
	KUNIT_EXPECT_EQ(test, socket->transfers, 2);
	KUNIT_EXPECT_EQ(test, socket->bytes, 6);
	KUNIT_EXPECT_GE(test, ktime_ms_delta(ktime_get(), start), 24);
}

static void spi_can_lack_lsb_first(struct kunit *test)
{
	struct spi_device *spi = find_spi(test);

	add_property(test, SPI_NODE, "microdisplay,no-lsb-first", NULL, 0);
	spi->mode |= SPI_LSB_FIRST;
	KUNIT_EXPECT_EQ(test, spi_setup(spi), -EINVAL);
}

static void spi_passes_mode_and_select_on(struct kunit *test)
{
	struct sim_socket *socket = find_socket(test, "/soc/on-spi");
	struct spi_device *spi = find_spi(test);
	struct spi_transfer xfers[] = {
		{ .tx_buf = "\xfa\x80", .len = 2 },
		{ .tx_buf = "\x20", .len = 1 },
	};

	socket->chip.quiet = true;
	KUNIT_EXPECT_EQ(test, spi_sync_transfer(spi, xfers, 2), 0);
	KUNIT_EXPECT_EQ(test, socket->chip.fired[SSD_SPI_FRAMING], 0);

	xfers[0].cs_change = true;
	KUNIT_EXPECT_EQ(test, spi_sync_transfer(spi, xfers, 2), 0);
	KUNIT_EXPECT_EQ(test, socket->chip.fired[SSD_SPI_FRAMING], 2);

	spi->mode &= ~SPI_CPOL;
	KUNIT_EXPECT_EQ(test, spi_sync_transfer(spi, xfers, 1), 0);
	KUNIT_EXPECT_EQ(test, socket->chip.fired[SSD_SPI_MODE], 1);
}

static void spi_loses_the_chosen_transfer(struct kunit *test)
{
	struct sim_socket *socket = find_socket(test, "/soc/on-spi");
	struct spi_device *spi = find_spi(test);

	socket->fail_skip = 1;
	socket->fail_count = 1;
	KUNIT_EXPECT_EQ(test, spi_write_then_read(spi, "\xfa\x80\x20", 3, NULL, 0), 0);
	KUNIT_EXPECT_EQ(test, spi_write_then_read(spi, "\xfa\x40\x20", 3, NULL, 0), -EIO);
	KUNIT_EXPECT_NE(test, socket->chip.failed_at, 0);
	KUNIT_EXPECT_EQ(test, spi_write_then_read(spi, "\xfa\xc0\x20", 3, NULL, 0), 0);
	KUNIT_EXPECT_EQ(test, socket->chip.failed_at, 0);
	KUNIT_EXPECT_MEMEQ(test, ddram(socket), "AC", 2);
}

static void strobes_count_as_transfers(struct kunit *test)
{
	struct gpio_device *gpios = gpio_device_find_by_label("microdisplay-sim");
	struct sim_socket *socket = find_socket(test, "/soc/on-gpio");
	struct gpio_desc *dc, *enable;
	unsigned int edge;

	KUNIT_ASSERT_NOT_NULL(test, gpios);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, release_gpios, gpios), 0);
	dc = gpio_device_get_desc(gpios, 1);
	enable = gpio_device_get_desc(gpios, 3);

	gpiod_direction_output_raw(dc, 1);
	for (edge = 1; edge <= 6; edge++) {
		fsleep(1);
		gpiod_direction_output_raw(enable, edge % 2);
	}
	fsleep(1);
	gpiod_direction_input(dc);

	KUNIT_EXPECT_MEMEQ(test, ddram(socket), "\0\0\0", 3);
	KUNIT_EXPECT_EQ(test, socket->transfers, 3);
	KUNIT_EXPECT_EQ(test, socket->bytes, 3);
}

static int write_plain(struct i2c_adapter *adapter, const char *text)
{
	struct i2c_msg msg = { .addr = ADDRESS, .len = strlen(text), .buf = (u8 *)text };

	return i2c_transfer(adapter, &msg, 1);
}

static int write_smbus(struct i2c_adapter *adapter, const char *text)
{
	union i2c_smbus_data data = { .byte = text[0] };
	int protocol = I2C_SMBUS_BYTE_DATA;

	if (text[1]) {
		protocol = I2C_SMBUS_I2C_BLOCK_DATA;
		data.block[0] = strscpy(data.block + 1, text, I2C_SMBUS_BLOCK_MAX);
	}

	return i2c_smbus_xfer(adapter, ADDRESS, 0, I2C_SMBUS_WRITE, 0x40, protocol, &data);
}

static void i2c_can_limit_the_length(struct kunit *test)
{
	struct i2c_adapter *adapter = find_adapter(test);

	add_property(test, I2C_NODE, "microdisplay,max-write-length", NULL, 3);
	KUNIT_EXPECT_EQ(test, write_plain(adapter, "\x40xyz"), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, write_plain(adapter, "\x40ok"), 1);

	add_property(test, I2C_NODE, "microdisplay,smbus-only", NULL, 0);
	KUNIT_EXPECT_EQ(test, write_smbus(adapter, "xyz"), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, write_smbus(adapter, "ay"), 0);
	KUNIT_EXPECT_MEMEQ(test, ddram(find_socket(test, "/soc/on-i2c")), "okay", 4);
}

static void i2c_can_be_smbus_only(struct kunit *test)
{
	struct i2c_adapter *adapter = find_adapter(test);

	add_property(test, I2C_NODE, "microdisplay,smbus-only", NULL, 0);
	KUNIT_EXPECT_FALSE(test, i2c_check_functionality(adapter, I2C_FUNC_I2C));
	KUNIT_EXPECT_EQ(test, write_plain(adapter, "\x40x"), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, write_smbus(adapter, "ab"), 0);

	add_property(test, I2C_NODE, "microdisplay,smbus-byte-only", NULL, 0);
	KUNIT_EXPECT_EQ(test, i2c_get_functionality(adapter), I2C_FUNC_SMBUS_BYTE_DATA);
	KUNIT_EXPECT_EQ(test, write_smbus(adapter, "xy"), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, write_smbus(adapter, "c"), 0);
	KUNIT_EXPECT_MEMEQ(test, ddram(find_socket(test, "/soc/on-i2c")), "abc", 3);
}

/* After each of the six callbacks of a sleep: is the adapter suspended? */
static const struct phase {
	const char *name;
	const char *suspended;
} phases[] = {
	{ "early", "yyyyyn" },
	{ "late", "nyyynn" },
	{ "noirq", "nnynnn" },
};

KUNIT_ARRAY_PARAM_DESC(phase, phases, name);

static void i2c_stops_in_the_chosen_phase(struct kunit *test)
{
	struct i2c_adapter *adapter = find_adapter(test);
	const struct phase *phase = test->param_value;
	struct device *dev = adapter->dev.parent;
	const struct dev_pm_ops *pm = dev->driver->pm;
	const typeof(pm->suspend) steps[] = {
		pm->suspend, pm->suspend_late, pm->suspend_noirq,
		pm->resume_noirq, pm->resume_early, pm->resume,
	};
	char suspended[ARRAY_SIZE(steps) + 1] = "";
	unsigned int i;

	add_property(test, I2C_NODE, "microdisplay,suspend-phase", phase->name, 0);
	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		KUNIT_EXPECT_EQ(test, steps[i](dev), 0);
		suspended[i] = test_bit(I2C_ALF_IS_SUSPENDED, &adapter->locked_flags) ? 'y' : 'n';
	}

	KUNIT_EXPECT_STREQ(test, suspended, phase->suspended);
}

static int plug_chips_in(struct kunit *test)
{
	int ret = of_overlay_apply_kunit(test, chips);

	wait_for_device_probe();

	return ret;
}

static struct kunit_case bus_cases[] = {
	KUNIT_CASE(spi_sends_either_bit_first),
	KUNIT_CASE(spi_can_lack_lsb_first),
	KUNIT_CASE(spi_passes_mode_and_select_on),
	KUNIT_CASE(spi_loses_the_chosen_transfer),
	KUNIT_CASE(strobes_count_as_transfers),
	KUNIT_CASE(i2c_can_limit_the_length),
	KUNIT_CASE(i2c_can_be_smbus_only),
	KUNIT_CASE_PARAM(i2c_stops_in_the_chosen_phase, phase_gen_params),
	{ }
};

static struct kunit_suite bus_suite = {
	.name = "ssd1360-model-buses",
	.init = plug_chips_in,
	.test_cases = bus_cases,
};

kunit_test_suite(bus_suite);
