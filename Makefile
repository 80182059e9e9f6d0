# SPDX-License-Identifier: GPL-2.0-only
# The commands for people. The kernel's build system reads Kbuild instead.

# KERNEL_SRC is Yocto's name for it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
RUN_TESTS = tools/run-tests $(TESTS) $(if $(SEED),--seed $(SEED))

.PHONY: modules clean demo test test-all coverage bench lint docs help

modules:
	@test -f "$(KDIR)/Makefile" || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; exit 1; }
	tools/hand-back $(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

include tools/ctl/ctl.mk
include overlays/overlays.mk
include tools/install.mk

clean:
	if test -f "$(KDIR)/Makefile"; then $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean; fi
	rm -rf build

demo:
	@tools/demo build/demo

test:
	@tools/install-packages lab test
	@$(RUN_TESTS)

test-all:
	@tools/install-packages lab test
	@$(RUN_TESTS) --all

coverage:
	@tools/install-packages lab
	@$(RUN_TESTS) --coverage

bench:
	@tools/install-packages lab
	@tools/bench

lint:
	@tools/lint

docs:
	@tools/docs

help:
	@echo "make [KDIR=DIR]          build the modules for a kernel"
	@echo "make ctl                 build build/microdisplay-ctl"
	@echo "make overlays            compile the overlays for real boards into build/overlays"
	@echo "make install             build and install the modules; uninstall removes them"
	@echo "make install-ctl         the same for the tool, with uninstall-ctl"
	@echo "make install-overlays    the same for the overlays, with uninstall-overlays"
	@echo "make deb                 build Debian packages into build"
	@echo "make demo                light a headset and each panel in QEMU; pictures go to build/demo"
	@echo "make test [TESTS=NAME]   run the tests in QEMU"
	@echo "make test-all [SEED=N]   run them at full length, on three kernels, with hosts and clients"
	@echo "make coverage            report which lines of the drivers the tests run"
	@echo "make bench               measure speed and memory against their goals"
	@echo "make lint                run the linters and type checkers"
	@echo "make docs                build the manual into build/docs"
	@echo "make clean               remove what was built here"
