// SPDX-License-Identifier: GPL-2.0-only
/* kexec into an arm64 image that only powers the machine off. */
#define _GNU_SOURCE
#include <err.h>
#include <linux/kexec.h>
#include <linux/reboot.h>
#include <sys/mman.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The header is that of the kernel's Documentation/arch/arm64/booting.rst. */
static const unsigned int image[1024] = {
	[0] = 0x14000010,	/* branch past the header */
	[4] = sizeof(image),
	[14] = 0x644d5241,	/* the magic number */
	[16] = 0x52800100,	/* w0 = 84000008H, PSCI's SYSTEM_OFF */
	[17] = 0x72b08000,
	[18] = 0xd4000002,	/* hvc */
};

int main(void)
{
	int fd = memfd_create("image", 0);

	if (write(fd, image, sizeof(image)) != sizeof(image) ||
	    syscall(SYS_kexec_file_load, fd, -1, 0, "", KEXEC_FILE_NO_INITRAMFS))
		err(1, "cannot load the image");

	reboot(LINUX_REBOOT_CMD_KEXEC);
	err(1, "cannot start the image");
}
