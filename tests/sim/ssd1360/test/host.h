/* SPDX-License-Identifier: GPL-2.0-only */
/* A host that drives the SSD1360 model through made-up time, on any of its buses. */
#ifndef SIM_SSD1360_HOST_H
#define SIM_SSD1360_HOST_H

#include <kunit/test.h>

#include "../model.h"

enum host_bus { HOST_I2C, HOST_SPI_DC, HOST_SPI_FRAMED, HOST_6800, HOST_8080 };

struct host_wiring {
	const char *name;
	enum host_bus bus;
	bool four_wires;
	bool fixed_vcc;
};

/* Nanoseconds. The four parts of a parallel cycle, in order. */
struct host_timing {
	unsigned int address;	/* from D/C to the strobe's start */
	unsigned int pulse;	/* from there to the data */
	unsigned int data;	/* from there to the strobe's end */
	unsigned int hold;	/* from there to the next cycle */
};

struct host {
	struct sim_chip chip;
	struct ssd ssd;
	struct host_wiring wiring;
	struct host_timing timing;
	unsigned int spi_hz, spi_mode;
	bool nibbles;		/* a byte takes two strobes */
};

#define HOST_BYTES(...)	((const u8[]) { __VA_ARGS__ })
#define host_commands(host, ...) \
	host_send(host, false, HOST_BYTES(__VA_ARGS__), sizeof(HOST_BYTES(__VA_ARGS__)))
#define host_data(host, byte)	host_send(host, true, HOST_BYTES(byte), 1)

struct host *host_create(struct kunit *test, const struct host_wiring *wiring);

static inline void host_wait(struct host *host, s64 ns)
{
	host->chip.now += ns;
}

void host_rail(struct host *host, enum ssd_rail rail, bool on);
void host_pin(struct host *host, enum ssd_pin pin, bool high);

/* Bytes as they are on the wire. */
int host_i2c(struct host *host, const u8 *bytes, unsigned int count);
void host_spi(struct host *host, const u8 *bytes, unsigned int count);
void host_strobe(struct host *host, bool data, u8 lines);

void host_send(struct host *host, bool data, const u8 *bytes, unsigned int count);
void host_print(struct host *host, u8 address, const char *text);

/* The steps of section 4.2.1: the first, the first four, and all seven. */
void host_wake(struct host *host);
void host_initialise(struct host *host);
void host_power_up(struct host *host);
void host_power_down(struct host *host);

/* Steps 2 to 4 alone, and what comes before them on a chip in an unknown state. */
void host_configure(struct host *host);
void host_recover(struct host *host);

#endif
