// SPDX-License-Identifier: GPL-2.0-only
/* The chip's temperature: raw in debugfs, and calibrated for hwmon and thermal zones. */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/fixp-arith.h>
#include <linux/hwmon.h>
#include <linux/of.h>
#include <linux/thermal.h>
#include <linux/units.h>

#include "internal.h"

#define MICRODISPLAY_TABLE		"temperature-lookup-table"
#define MICRODISPLAY_MAX_POINTS		16
#define MICRODISPLAY_MAX_MILLICELSIUS	300000

struct microdisplay_thermometer {
	struct microdisplay *md;
	const char *label;
	unsigned int count;
	struct microdisplay_point points[MICRODISPLAY_MAX_POINTS];
};

/* The chips measure only with video, so a dark one has nothing but an old value. */
static int microdisplay_read_code(struct microdisplay *md, u8 *code)
{
	const struct microdisplay_sensor *sensor = &md->desc->sensor;
	ktime_t settled;

	for (;;) {
		scoped_guard(mutex, &md->lock) {
			if (md->state != MICRODISPLAY_ON)
				return -ENODATA;

			settled = ktime_add_us(md->lit_at, sensor->settle_us);
			if (!ktime_before(ktime_get_boottime(), settled))
				return sensor->read(md, code);
		}

		microdisplay_sleep_until(settled);
	}
}

/* Beyond the table's ends, its outermost lines go on. */
static int microdisplay_read_temperature(const struct microdisplay_thermometer *meter, int *result)
{
	const struct microdisplay_point *p = meter->points;
	bool rising = p[1].code > p[0].code;
	u8 code;
	int ret;

	ret = microdisplay_read_code(meter->md, &code);
	if (ret)
		return ret;

	while (p + 2 < meter->points + meter->count && (code > p[1].code) == rising)
		p++;

	*result = fixp_linear_interpolate(p[0].code, p[0].millicelsius, p[1].code,
					  p[1].millicelsius, code);

	return 0;
}

static int microdisplay_raw_get(void *md, u64 *value)
{
	u8 code = 0;
	int ret = microdisplay_read_code(md, &code);

	*value = code;

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(microdisplay_raw_fops, microdisplay_raw_get, NULL, "%llu\n");

static umode_t microdisplay_hwmon_visible(const void *data, enum hwmon_sensor_types type,
					  u32 attr, int channel)
{
	const struct microdisplay_thermometer *meter = data;

	return attr == hwmon_temp_input || meter->label ? 0444 : 0;
}

static int microdisplay_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
				   int channel, long *value)
{
	int millicelsius = 0;
	int ret = microdisplay_read_temperature(dev_get_drvdata(dev), &millicelsius);

	*value = millicelsius;

	return ret;
}

static int microdisplay_hwmon_label(struct device *dev, enum hwmon_sensor_types type, u32 attr,
				    int channel, const char **label)
{
	const struct microdisplay_thermometer *meter = dev_get_drvdata(dev);

	*label = meter->label;

	return 0;
}

static const struct hwmon_ops microdisplay_hwmon_ops = {
	.is_visible = microdisplay_hwmon_visible,
	.read = microdisplay_hwmon_read,
	.read_string = microdisplay_hwmon_label,
};

static const struct hwmon_channel_info *microdisplay_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT | HWMON_T_LABEL),
	NULL
};

static const struct hwmon_chip_info microdisplay_hwmon_chip = {
	.ops = &microdisplay_hwmon_ops,
	.info = microdisplay_hwmon_channels,
};

/* After any other error that lasts, as being dark does, the zone would be disabled. */
static int microdisplay_zone_read(struct thermal_zone_device *zone, int *millicelsius)
{
	int ret = microdisplay_read_temperature(thermal_zone_device_priv(zone), millicelsius);

	return ret == -ENODATA ? -EAGAIN : ret;
}

static const struct thermal_zone_device_ops microdisplay_zone_ops = {
	.get_temp = microdisplay_zone_read,
};

static int microdisplay_check_point(struct device *dev, const struct microdisplay_point *points,
				    unsigned int i)
{
	const struct microdisplay_point *p = &points[i];
	bool rising = points[1].code > points[0].code;

	if (p->code < 0 || p->code > U8_MAX || p->millicelsius < ABSOLUTE_ZERO_MILLICELSIUS ||
	    p->millicelsius > MICRODISPLAY_MAX_MILLICELSIUS)
		return dev_err_probe(dev, -EINVAL,
				     "%s has <%d %d>; allowed: %d to %d millidegrees, then a reading of 0 to 255\n",
				     MICRODISPLAY_TABLE, p->millicelsius, p->code,
				     ABSOLUTE_ZERO_MILLICELSIUS, MICRODISPLAY_MAX_MILLICELSIUS);

	if (i && (rising ? p->code <= p[-1].code : p->code >= p[-1].code))
		return dev_err_probe(dev, -EINVAL,
				     "%s has reading %d after %d; allowed: readings that only rise, or only fall\n",
				     MICRODISPLAY_TABLE, p->code, p[-1].code);

	return 0;
}

static int microdisplay_read_calibration(struct microdisplay_thermometer *meter)
{
	const struct microdisplay_sensor *sensor = &meter->md->desc->sensor;
	struct device *dev = meter->md->dev;
	unsigned int i;
	int length, ret;

	if (!of_find_property(dev->of_node, MICRODISPLAY_TABLE, &length)) {
		memcpy(meter->points, sensor->calibration, sizeof(sensor->calibration));
		meter->count = sensor->calibration[1].code ? ARRAY_SIZE(sensor->calibration) : 0;
		return 0;
	}

	meter->count = length / sizeof(*meter->points);
	if (length % sizeof(*meter->points) || meter->count < 2 ||
	    meter->count > MICRODISPLAY_MAX_POINTS)
		return dev_err_probe(dev, -EINVAL, "%s has %zu cells; allowed: 2 to %u pairs\n",
				     MICRODISPLAY_TABLE, length / sizeof(u32),
				     MICRODISPLAY_MAX_POINTS);

	ret = of_property_read_u32_array(dev->of_node, MICRODISPLAY_TABLE, (u32 *)meter->points,
					 length / sizeof(u32));
	for (i = 0; !ret && i < meter->count; i++)
		ret = microdisplay_check_point(dev, meter->points, i);

	return ret;
}

static int microdisplay_register_zone(struct microdisplay_thermometer *meter)
{
	struct device *dev = meter->md->dev;
	struct thermal_zone_device *zone;

	if (!IS_ENABLED(CONFIG_THERMAL_OF))
		return 0;

	zone = devm_thermal_of_zone_register(dev, 0, meter, &microdisplay_zone_ops);
	if (IS_ERR(zone) && PTR_ERR(zone) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(zone), "cannot register the thermal zone\n");

	return 0;
}

/**
 * microdisplay_register_sensor() - offer a display's temperature
 * @md: the display, after microdisplay_init()
 *
 * There is an hwmon device, and a sensor for thermal zones, only if the part or
 * the device tree has a calibration.
 *
 * Return: 0, or a negative error code after a message.
 */
int microdisplay_register_sensor(struct microdisplay *md)
{
	struct microdisplay_thermometer *meter;
	struct device *dev = md->dev, *hwmon;
	int ret;

	if (!md->desc->sensor.read)
		return 0;

	debugfs_create_file_unsafe("temperature_raw", 0400, md->debugfs, md,
				   &microdisplay_raw_fops);

	meter = devm_kzalloc(dev, sizeof(*meter), GFP_KERNEL);
	if (!meter)
		return -ENOMEM;

	meter->md = md;
	of_property_read_string(dev->of_node, "label", &meter->label);

	ret = microdisplay_read_calibration(meter);
	if (ret)
		return ret;

	if (!meter->count && of_property_present(dev->of_node, "#thermal-sensor-cells"))
		return dev_err_probe(dev, -EINVAL,
				     "#thermal-sensor-cells is set; allowed on this part: only with %s\n",
				     MICRODISPLAY_TABLE);
	if (!meter->count)
		return 0;

	if (IS_REACHABLE(CONFIG_HWMON)) {
		hwmon = devm_hwmon_device_register_with_info(dev, md->desc->name, meter,
							     &microdisplay_hwmon_chip, NULL);
		if (IS_ERR(hwmon))
			return dev_err_probe(dev, PTR_ERR(hwmon), "cannot register with hwmon\n");
	}

	return microdisplay_register_zone(meter);
}
EXPORT_SYMBOL_GPL(microdisplay_register_sensor);
