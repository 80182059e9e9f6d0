/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_DEV_PRINTK_H
#define MICRODISPLAY_COMPAT_LINUX_DEV_PRINTK_H

#include_next <linux/dev_printk.h>

#ifndef dev_err_ptr_probe
#define dev_err_ptr_probe(...) ERR_PTR(dev_err_probe(__VA_ARGS__))
#endif

#endif
