// SPDX-License-Identifier: GPL-2.0-only
/*
 * I2C, and SPI with and without a D/C line. The datasheet names these buses
 * and no more: all here is [sibling], or [assumed] for SPI with D/C.
 *
 * The board hands over a transfer when it ends, so the time of each byte is
 * counted back from there.
 */

#include <linux/bitrev.h>
#include <linux/math64.h>
#include <linux/spi/spi.h>

#include "model.h"

#define I2C_MAX_HZ		400000
#define I2C_CLOCKS_PER_BYTE	9
#define I2C_CONTROL_MORE	BIT(7)
#define I2C_CONTROL_DATA	BIT(6)

#define SPI_MAX_HZ		1000000
#define SPI_START_COMMAND	0xf8
#define SPI_START_DATA		0xfa
#define SPI_PADDING		GENMASK(3, 0)

static ktime_t clocks_ago(const struct sim_chip *chip, u64 clocks, unsigned int hz)
{
	return chip->now - div_u64(clocks * NSEC_PER_SEC, hz);
}

static void check_speed(struct sim_chip *chip, unsigned int hz, unsigned int max_hz)
{
	if (hz > max_hz)
		sim_violation(chip, SSD_BUS_SPEED, "%u Hz, above %u", hz, max_hz);
}

/* @after: bytes of the transfer that follow this message. */
static void i2c_message(struct sim_chip *chip, struct i2c_msg *msg, unsigned int after)
{
	struct ssd_serial *serial = &((struct ssd *)chip->state)->serial;
	bool control = true, more = false;
	unsigned int i;

	for (i = 0; i < msg->len; i++) {
		ktime_t at = clocks_ago(chip, (after + msg->len - 1 - i) * I2C_CLOCKS_PER_BYTE,
					chip->i2c_hz);

		if (msg->flags & I2C_M_RD) {
			msg->buf[i] = ssd_read(chip, serial->data, at);
		} else if (!control) {
			ssd_write(chip, serial->data, msg->buf[i], at);
			control = more;
		} else if (!(msg->buf[i] & ~(I2C_CONTROL_MORE | I2C_CONTROL_DATA))) {
			more = msg->buf[i] & I2C_CONTROL_MORE;
			serial->data = msg->buf[i] & I2C_CONTROL_DATA;
			control = false;
		} else {
			sim_violation(chip, SSD_I2C_CONTROL, "%02XH is no control byte",
				      msg->buf[i]);
			return;
		}
	}
}

int ssd_i2c_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int count)
{
	unsigned int left = 0;
	int i;

	if (!ssd_awake(chip))
		return -ENXIO;

	check_speed(chip, chip->i2c_hz, I2C_MAX_HZ);

	for (i = 0; i < count; i++)
		left += 1 + msgs[i].len;

	for (i = 0; i < count; i++) {
		left -= 1 + msgs[i].len;
		i2c_message(chip, &msgs[i], left);
	}

	return 0;
}

/* One wire byte without a D/C line. Returns false if it breaks the frame. */
static bool spi_framed_byte(struct sim_chip *chip, u8 wire, ktime_t at)
{
	struct ssd *ssd = chip->state;
	struct ssd_halves *halves = &ssd->halves;

	if (!halves->second && (wire == SPI_START_COMMAND || wire == SPI_START_DATA)) {
		ssd->serial.started = true;
		ssd->serial.data = wire == SPI_START_DATA;
		return true;
	}

	if (!ssd->serial.started || (wire & SPI_PADDING)) {
		sim_violation(chip, SSD_SPI_FRAMING, "%02XH where %s is due", wire,
			      ssd->serial.started ? "a padded nibble" : "F8H or FAH");
		return false;
	}

	if (halves->second)
		ssd_write(chip, ssd->serial.data, bitrev8(wire) << 4 | halves->first, at);
	else
		halves->first = bitrev8(wire);
	halves->second = !halves->second;

	return true;
}

static ktime_t spi_time(const struct sim_chip *chip, const struct sim_spi_transfer *transfer,
			unsigned int bytes_done)
{
	return clocks_ago(chip, (u64)(transfer->len - bytes_done) * BITS_PER_BYTE, transfer->hz);
}

static void spi_framed(struct sim_chip *chip, const struct sim_spi_transfer *transfer)
{
	struct ssd *ssd = chip->state;
	unsigned int i;

	if (transfer->first) {
		ssd->serial.started = false;
		ssd->halves.second = false;
	}

	for (i = 0; i < transfer->len; i++)
		if (!spi_framed_byte(chip, transfer->tx[i], spi_time(chip, transfer, i + 1)))
			return;

	if (transfer->last && ssd->halves.second)
		sim_violation(chip, SSD_SPI_FRAMING, "deselected after half a byte");
}

static void spi_plain(struct sim_chip *chip, const struct sim_spi_transfer *transfer)
{
	struct ssd *ssd = chip->state;
	unsigned int i;

	if (ssd->parallel.address_changed > spi_time(chip, transfer, 0))
		sim_violation(chip, SSD_ADDRESS_SETUP, "D/C changed during a transfer");

	for (i = 0; i < transfer->len; i++)
		ssd_write(chip, chip->pin[SSD_DC], transfer->tx[i],
			  spi_time(chip, transfer, i + 1));
}

void ssd_spi_transfer(struct sim_chip *chip, const struct sim_spi_transfer *transfer)
{
	if (!ssd_awake(chip))
		return;

	check_speed(chip, transfer->hz, SPI_MAX_HZ);

	if (transfer->mode != SPI_MODE_3)
		sim_violation(chip, SSD_SPI_MODE, "mode %u, not 3", transfer->mode);
	else if (chip->pin_fixed[SSD_DC])
		spi_framed(chip, transfer);
	else
		spi_plain(chip, transfer);
}
