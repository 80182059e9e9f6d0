# SPDX-License-Identifier: GPL-2.0-only
# How build/microdisplay-ctl is made. The top Makefile includes this.

CTL_SOURCES := $(sort $(wildcard tools/ctl/*.c tools/ctl/*/*.c))
# The checks of an init table are the driver's own.
CTL_SHARED := $(wildcard drivers/core/table-format.[ch] drivers/panel/limits-*.h)
# Under names of their own, since CC and CFLAGS would reach the kernel's build too.
CTL_CC := $(if $(and $(CROSS_COMPILE),$(filter default,$(origin CC))),$(CROSS_COMPILE)gcc,$(CC))
CTL_CFLAGS := $(if $(filter undefined,$(origin CFLAGS)),-O2 -g,$(CFLAGS))
CTL_COMMAND = $(CTL_CC) -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DMICRODISPLAY_VERSION='"$(shell tools/version)"' \
	$(CPPFLAGS) $(CTL_CFLAGS) $(LDFLAGS) $(CTL_SOURCES)

.PHONY: ctl FORCE

ctl: build/microdisplay-ctl

build/microdisplay-ctl: $(CTL_SOURCES) $(wildcard tools/ctl/*.h tools/ctl/*/*.h) \
		$(CTL_SHARED) build/ctl.command
	$(CTL_COMMAND) -o $@
	@tools/hand-back

# It changes with the version, the compiler, the flags and the list of files.
build/ctl.command: export COMMAND = $(CTL_COMMAND)
build/ctl.command: FORCE
	@mkdir -p build
	@printf '%s\n' "$$COMMAND" | cmp -s - $@ || printf '%s\n' "$$COMMAND" >$@
	@tools/hand-back
