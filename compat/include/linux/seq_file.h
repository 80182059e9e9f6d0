/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MICRODISPLAY_COMPAT_LINUX_SEQ_FILE_H
#define MICRODISPLAY_COMPAT_LINUX_SEQ_FILE_H

#include_next <linux/seq_file.h>

#ifndef DEFINE_SHOW_STORE_ATTRIBUTE
#define DEFINE_SHOW_STORE_ATTRIBUTE(prefix)						\
	static int prefix##_open(struct inode *node, struct file *filp)			\
	{										\
		return single_open(filp, prefix##_show, node->i_private);		\
	}										\
	static const struct file_operations prefix##_fops = {				\
		.open = prefix##_open, .release = single_release, .llseek = seq_lseek,	\
		.read = seq_read, .write = prefix##_write, .owner = THIS_MODULE,	\
	}
#endif

#endif
