# SPDX-License-Identifier: GPL-2.0-only
# Link an overlay into a module, on kernels that have no rule for NAME.dtbo.o.

ifeq ($(wildcard $(srctree)/scripts/Makefile.dtbs),)
quiet_cmd_compat_dtbo = WRAP    $@
      cmd_compat_dtbo = printf '%s\n' '.section .rodata' '.balign 8' \
			'.global __dtbo_$(*F)_begin, __dtbo_$(*F)_end' \
			'__dtbo_$(*F)_begin: .incbin "$<"' '__dtbo_$(*F)_end:' > $@

$(obj)/%.dtbo: $(src)/%.dtso FORCE
	$(call if_changed_dep,dtc)

$(obj)/%.dtbo.S: $(obj)/%.dtbo FORCE
	$(call if_changed,compat_dtbo)

targets += $(foreach suffix,.dtbo .dtbo.S,$(addsuffix $(suffix),$(compat-overlays)))
endif
