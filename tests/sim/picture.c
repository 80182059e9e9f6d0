// SPDX-License-Identifier: GPL-2.0-only
/* What the eye sees, as a PPM file whose rows are rendered when they are read. */

#include <linux/debugfs.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "socket.h"

#define SIM_PPM_HEADER		"P6\n%u %u\n255\n"
#define SIM_PPM_HEADER_LENGTH	32
#define SIM_PPM_PIXEL_BYTES	3

/**
 * struct sim_picture - an open picture file
 * @chip: whose picture
 * @lock: protects @resume and @row
 * @header: the start of the file
 * @header_size: bytes in @header
 * @row_size: bytes in @row
 * @resume: where the last read ended
 * @row: the row that the last read ended in
 */
struct sim_picture {
	struct sim_chip *chip;
	struct mutex lock; /* see above */
	char header[SIM_PPM_HEADER_LENGTH];
	unsigned int header_size;
	unsigned int row_size;
	loff_t resume;
	u8 row[];
};

static int sim_picture_open(struct inode *inode, struct file *file)
{
	struct sim_chip *chip = inode->i_private;
	unsigned int row_size = chip->model->width * SIM_PPM_PIXEL_BYTES;
	struct sim_picture *picture;

	picture = kzalloc(struct_size(picture, row, row_size), GFP_KERNEL);
	if (!picture)
		return -ENOMEM;

	picture->chip = chip;
	picture->row_size = row_size;
	picture->header_size = scnprintf(picture->header, sizeof(picture->header),
					 SIM_PPM_HEADER, chip->model->width, chip->model->height);
	mutex_init(&picture->lock);
	file->private_data = picture;

	return 0;
}

/* Point *@data at the byte at @pos, and return how many are there in one piece. */
static size_t sim_picture_fetch(struct sim_picture *picture, loff_t pos, const void **data)
{
	struct sim_chip *chip = picture->chip;
	u32 offset;
	u64 y;

	if (pos < picture->header_size) {
		*data = picture->header + pos;
		return picture->header_size - pos;
	}

	y = div_u64_rem(pos - picture->header_size, picture->row_size, &offset);
	if (y >= chip->model->height)
		return 0;

	/* Only a read that carries on inside a row may use the old rendering. */
	if (!offset || pos != picture->resume) {
		guard(sim_chip)(chip);
		chip->model->render_row(chip, y, picture->row);
	}

	*data = picture->row + offset;

	return picture->row_size - offset;
}

static ssize_t sim_picture_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct sim_picture *picture = file->private_data;
	size_t done = 0;

	guard(mutex)(&picture->lock);

	while (done < count) {
		const void *data;
		size_t size = sim_picture_fetch(picture, *pos, &data);

		if (!size)
			break;

		size = min(size, count - done);
		if (copy_to_user(buf + done, data, size)) {
			picture->resume = 0;
			return done ?: -EFAULT;
		}

		done += size;
		*pos += size;
		picture->resume = *pos;
	}

	return done;
}

static int sim_picture_release(struct inode *inode, struct file *file)
{
	struct sim_picture *picture = file->private_data;

	mutex_destroy(&picture->lock);
	kfree(picture);

	return 0;
}

static const struct file_operations sim_picture_fops = {
	.owner = THIS_MODULE,
	.open = sim_picture_open,
	.read = sim_picture_read,
	.llseek = default_llseek,
	.release = sim_picture_release,
};

void sim_picture_debugfs_init(struct sim_chip *chip, struct dentry *dir)
{
	unsigned int width = chip->model->width, height = chip->model->height;
	loff_t size = snprintf(NULL, 0, SIM_PPM_HEADER, width, height) +
		      width * height * SIM_PPM_PIXEL_BYTES;

	if (chip->model->render_row)
		debugfs_create_file_size("picture", 0444, dir, chip, &sim_picture_fops, size);
}
