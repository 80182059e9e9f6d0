# SPDX-License-Identifier: GPL-2.0-only
# For the top Kbuild: probe the kernel, and put compat/include before its headers
# and compat/missing after them.

compat-features := $(obj)/microdisplay-features.h
compat-flags := $(NOSTDINC_FLAGS)

quiet_cmd_compat_probe = PROBE   $@
      cmd_compat_probe = $(CONFIG_SHELL) $(microdisplay_top)/compat/probe $< $@ $(KERNELRELEASE) \
			 $(CC) $(compat-flags) $(LINUXINCLUDE) $(KBUILD_CPPFLAGS) $(KBUILD_CFLAGS) \
			 -include $(srctree)/include/linux/compiler_types.h \
			 -DKBUILD_MODNAME='"probe"' -DKBUILD_BASENAME='"probe"'

$(compat-features): $(microdisplay_top)/compat/probes $(microdisplay_top)/compat/probe \
		    $(objtree)/include/generated/autoconf.h FORCE
	$(call if_changed,compat_probe)

targets += microdisplay-features.h

$(addprefix $(obj)/,$(patsubst %/,%,$(sort $(obj-y) $(obj-m)))): $(compat-features)

# No other variable comes before the kernel's own include path.
export NOSTDINC_FLAGS += -I$(microdisplay_top)/compat/include -I$(obj)
subdir-ccflags-y += -I$(microdisplay_top)/compat/missing

# A guard() is a declaration among statements, of which a kernel without <linux/cleanup.h> warns.
# That is an error with CONFIG_WERROR, which Rockchip's configuration sets.
subdir-ccflags-y += -Wno-declaration-after-statement
