// SPDX-License-Identifier: GPL-2.0-only
/*
 * The init table that firmware-name names: read it, wait for it, send it.
 *
 * It is read anew for each power-up, so a new file needs no rebind. During system
 * sleep its disk may be off, and the copy from before serves.
 */

#include <linux/firmware.h>
#include <linux/jiffies.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "internal.h"

/* Nothing tells a driver that a file system was mounted. Some kernels log each try. */
#define MICRODISPLAY_QUICK_TRIES	60
#define MICRODISPLAY_QUICK_RETRY	HZ
#define MICRODISPLAY_SLOW_RETRY		(10 * HZ)

/**
 * struct microdisplay_table_file - a display's file; &microdisplay.lock protects it
 * @md: the display
 * @name: from firmware-name
 * @data: a copy that has passed the check, or NULL
 * @tries: failed reads in a row
 * @asleep: the system is on its way into or out of sleep
 * @notifier: tells us that
 * @retry: reads again after a failure
 */
struct microdisplay_table_file {
	struct microdisplay *md;
	const char *name;
	u8 *data;
	unsigned int tries;
	bool asleep;
	struct notifier_block notifier;
	struct delayed_work retry;
};

/* The file is read again and again, and only news is logged. */
static void microdisplay_table_fault(struct microdisplay *md, enum microdisplay_fault_kind kind,
				     const char *what, const char *why)
{
	char reason[MICRODISPLAY_REASON_SIZE];
	bool known;

	scnprintf(reason, sizeof(reason), "init table %s %s%s", md->table_file->name, what, why);
	scoped_guard(spinlock, &md->wanted_lock)
		known = !strcmp(reason, md->fault.reason);

	if (!known)
		microdisplay_fault(md, kind, "%s", reason);
}

/* Returns a checked copy, or NULL after reporting the fault. */
static u8 *microdisplay_fetch(struct microdisplay *md, struct microdisplay_table_check *check)
{
	const struct firmware *firmware;
	u8 *data = NULL;
	int ret;

	/* For a device the loader adds a devres, which must not happen during an unbind. */
	ret = request_firmware_direct(&firmware, md->table_file->name, NULL);
	if (!ret) {
		if (!microdisplay_table_check_file(check, firmware->data, firmware->size))
			data = kvmalloc(firmware->size, GFP_KERNEL);
		if (data)
			memcpy(data, firmware->data, firmware->size);
		else
			ret = -ENOMEM;

		/* While anyone holds it, the loader does not look at the file again. */
		release_firmware(firmware);
	} else if (ret == -EINVAL && IS_REACHABLE(CONFIG_FW_LOADER)) {
		strscpy(check->reason, "it is empty, or not a regular file", sizeof(check->reason));
	}

	if (*check->reason) {
		microdisplay_table_fault(md, MICRODISPLAY_FAULT_TABLE_REFUSED, "is refused: ",
					 check->reason);
	} else if (ret == -ENOENT) {
		microdisplay_table_fault(md, MICRODISPLAY_FAULT_TABLE_MISSING, "is missing", "");
	} else if (ret) {
		snprintf(check->reason, sizeof(check->reason), "%pe", ERR_PTR(ret));
		microdisplay_table_fault(md, MICRODISPLAY_FAULT_TABLE_MISSING, "cannot be read: ",
					 check->reason);
	}

	return data;
}

static void microdisplay_plan_retry(struct microdisplay_table_file *file)
{
	mod_delayed_work(system_freezable_wq, &file->retry,
			 file->tries < MICRODISPLAY_QUICK_TRIES ? MICRODISPLAY_QUICK_RETRY :
								  MICRODISPLAY_SLOW_RETRY);
}

/* Returns whether the display has the table that it needs. */
static bool microdisplay_refresh(struct microdisplay *md)
{
	struct microdisplay_table_file *file = md->table_file;
	struct microdisplay_table_check check = { md->desc->name, md->desc->table_limits };
	u8 *data;

	if (!file)
		return true;
	if (file->asleep)
		return file->data;

	data = microdisplay_fetch(md, &check);
	if (data && file->tries)
		microdisplay_clear_fault(md);
	if (data && (!file->data ||
		     microdisplay_table_crc(data) != microdisplay_table_crc(file->data)))
		dev_info(md->dev, "init table %s: %u writes, %u us of delays, checksum %08x\n",
			 file->name, check.writes, check.delay_us, microdisplay_table_crc(data));

	kvfree(file->data);
	file->data = data;
	file->tries = data ? 0 : file->tries + 1;
	if (!data)
		microdisplay_plan_retry(file);

	return data;
}

static bool microdisplay_lacks_table(const struct microdisplay *md)
{
	return md && md->table_file && !md->table_file->data;
}

/* An eye that cannot be held in reset alone would run without its table. */
static bool microdisplay_held_back(const struct microdisplay *md)
{
	const struct microdisplay *partner = microdisplay_partner(md);

	return microdisplay_lacks_table(md) ||
	       (microdisplay_lacks_table(partner) && microdisplay_follows_pair(partner));
}

/*
 * Before a power-up, with the pair locked. Returns whether it may go ahead, and
 * clears @both if it must leave the other eye out.
 */
bool microdisplay_load_tables(struct microdisplay *md, bool *both)
{
	struct microdisplay *partner = microdisplay_partner(md);
	bool found = microdisplay_refresh(md);

	if (*both && !microdisplay_refresh(partner))
		*both = false;

	md->awaits_table = microdisplay_held_back(md);
	if (md->awaits_table && found)
		microdisplay_fault(md, MICRODISPLAY_FAULT_PARTNER,
				   "off until %s, which shares its reset, has its init table",
				   dev_name(partner->dev));

	return !md->awaits_table;
}

/* Its host takes it to be on, and may never set a mode again. */
static void microdisplay_end_wait(struct microdisplay *md)
{
	if (!md || !md->awaits_table || microdisplay_held_back(md))
		return;

	md->awaits_table = false;
	microdisplay_clear_fault(md);
	if (md->interrupted && md->restart)
		md->restart(md, microdisplay_follows_pair(md));
}

static void microdisplay_retry_work(struct work_struct *work)
{
	struct microdisplay_table_file *file = container_of(work, typeof(*file), retry.work);
	struct microdisplay *md = file->md;

	guard(microdisplay_pair)(md->pair);

	if (!file->data && file->asleep) {
		microdisplay_plan_retry(file);
	} else if (file->data || microdisplay_refresh(md)) {
		microdisplay_end_wait(md);
		microdisplay_end_wait(microdisplay_partner(md));
	}
}

int microdisplay_send_table_file(struct microdisplay *md)
{
	const u8 *data = md->table_file->data;
	struct microdisplay_record record;
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < microdisplay_table_count(data); i++) {
		record = microdisplay_table_record(data, i);
		if (record.kind == MICRODISPLAY_RECORD_DELAY) {
			/* Hold times overlap, and delays are to add up. */
			microdisplay_sleep_until(md->ready_at);
			microdisplay_hold(md, record.delay_us);
		} else {
			ret = (md->desc->table_write ?: microdisplay_write)(md, record.reg,
									    record.value);
		}
	}

	return ret;
}

static int microdisplay_sleep_event(struct notifier_block *notifier, unsigned long event,
				    void *unused)
{
	struct microdisplay_table_file *file = container_of(notifier, typeof(*file), notifier);

	guard(mutex)(&file->md->lock);
	file->asleep = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
		       event == PM_RESTORE_PREPARE;

	return NOTIFY_DONE;
}

static void microdisplay_free_table_file(void *data)
{
	struct microdisplay_table_file *file = data;

	unregister_pm_notifier(&file->notifier);
	kvfree(file->data);
}

/* Before the display joins its pair, whose power-up may need the file. */
int microdisplay_init_table_file(struct microdisplay *md)
{
	struct microdisplay_table_file *file;
	struct device *dev = md->dev;
	const char *name;

	if (!of_property_present(dev->of_node, "firmware-name"))
		return 0;

	if (!md->desc->table_limits)
		return dev_err_probe(dev, -EINVAL,
				     "firmware-name is set; not allowed, as this part takes no init table\n");
	if (of_property_count_strings(dev->of_node, "firmware-name") != 1 ||
	    of_property_read_string(dev->of_node, "firmware-name", &name) || !*name)
		return dev_err_probe(dev, -EINVAL,
				     "firmware-name is malformed; allowed: the name of one file\n");

	file = devm_kzalloc(dev, sizeof(*file), GFP_KERNEL);
	if (!file)
		return -ENOMEM;

	file->md = md;
	file->name = name;
	file->notifier.notifier_call = microdisplay_sleep_event;
	INIT_DELAYED_WORK(&file->retry, microdisplay_retry_work);
	md->table_file = file;

	return register_pm_notifier(&file->notifier) ?:
	       devm_add_action_or_reset(dev, microdisplay_free_table_file, file);
}

/* After it has joined: a fault is to be known before anyone sets a mode. */
void microdisplay_start_table_file(struct microdisplay *md)
{
	guard(mutex)(&md->lock);

	if (md->state == MICRODISPLAY_OFF)
		microdisplay_refresh(md);
}

/* After it has left, and its partner can no longer start a retry. */
void microdisplay_stop_table_file(struct microdisplay *md)
{
	if (md->table_file)
		cancel_delayed_work_sync(&md->table_file->retry);
}
