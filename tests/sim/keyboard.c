// SPDX-License-Identifier: GPL-2.0-only
/* A keyboard, for clients that wake or dim only at a key. */

#include <linux/input.h>
#include <linux/kstrtox.h>
#include <linux/module.h>

/* Protected by the lock of the module's parameters. */
static struct input_dev *sim_keyboard;

static void sim_keyboard_set(struct input_dev *keyboard)
{
	kernel_param_lock(THIS_MODULE);
	sim_keyboard = keyboard;
	kernel_param_unlock(THIS_MODULE);
}

static int sim_keyboard_press(const char *text, const struct kernel_param *param)
{
	unsigned int code;
	int ret;

	if (!sim_keyboard)
		return -ENODEV;

	ret = kstrtouint(text, 0, &code);
	if (ret)
		return ret;

	if (code < KEY_ESC || code > KEY_MICMUTE)
		return -EINVAL;

	input_report_key(sim_keyboard, code, 1);
	input_sync(sim_keyboard);
	input_report_key(sim_keyboard, code, 0);
	input_sync(sim_keyboard);

	return 0;
}

static const struct kernel_param_ops sim_keyboard_press_ops = {
	.set = sim_keyboard_press,
};
module_param_cb(press, &sim_keyboard_press_ops, NULL, 0200);
MODULE_PARM_DESC(press, "Press and release the key with this code, 1 to 248");

static int __init sim_keyboard_init(void)
{
	struct input_dev *keyboard = input_allocate_device();
	unsigned int code;
	int ret;

	if (!keyboard)
		return -ENOMEM;

	keyboard->name = "microdisplay-keyboard";
	keyboard->id.bustype = BUS_VIRTUAL;
	for (code = KEY_ESC; code <= KEY_MICMUTE; code++)
		input_set_capability(keyboard, EV_KEY, code);

	ret = input_register_device(keyboard);
	if (ret) {
		input_free_device(keyboard);
		return ret;
	}

	sim_keyboard_set(keyboard);

	return 0;
}
module_init(sim_keyboard_init);

static void __exit sim_keyboard_exit(void)
{
	struct input_dev *keyboard = sim_keyboard;

	sim_keyboard_set(NULL);
	input_unregister_device(keyboard);
}
module_exit(sim_keyboard_exit);

MODULE_AUTHOR("The microdisplay project");
MODULE_DESCRIPTION("Simulated board: keyboard");
MODULE_LICENSE("GPL");
