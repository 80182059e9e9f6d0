# SPDX-License-Identifier: GPL-2.0-only
# For the top Kbuild, out of tree: no Kconfig is read, so choose every module that
# this kernel can have, and say what it cannot.

# Those of the options $(1) that are off.
lacks = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# Kbuild reads this file several times; speak only on the pass that compiles.
compiling := $(filter %/Makefile.build,$(MAKEFILE_LIST))
left-out = $(if $(and $(compiling),$(1)),$(info microdisplay: left out $(2): the kernel lacks $(1)))

no-core := $(call lacks,I2C REGMAP_I2C BACKLIGHT_CLASS_DEVICE CRC32)
no-drm := $(call lacks,DRM DRM_KMS_HELPER DRM_MIPI_DSI DRM_PANEL VIDEOMODE_HELPERS)
no-charlcd := $(call lacks,CHARLCD)

ifneq ($(and $(compiling),$(no-core)),)
$(error microdisplay: nothing can be built, as the kernel lacks $(no-core))
endif

export CONFIG_MICRODISPLAY := m

ifeq ($(no-drm),)
export CONFIG_MICRODISPLAY_DRM := m
export CONFIG_DRM_PANEL_GUOZHAO_GZ065PKC01 := m
export CONFIG_DRM_PANEL_OSPTEK_FM03131A := m
export CONFIG_DRM_PANEL_OSPTEK_FM04122A := m

# The option that brings these has changed from release to release.
ifeq ($(shell grep -sw drm_dsc_compute_rc_parameters $(objtree)/Module.symvers),)
subdir-ccflags-y += -DMICRODISPLAY_WITHOUT_DSC
$(call left-out,the DSC helpers,the GZ065PKC01's compressed modes)
endif
endif

ifeq ($(no-charlcd),)
export CONFIG_SSD1360 := m
export CONFIG_SSD1360_GPIO := m
export CONFIG_SSD1360_I2C := m
export CONFIG_SSD1360_SPI := $(if $(CONFIG_SPI_MASTER),m)
$(call left-out,$(call lacks,SPI_MASTER),the FDS20x2 on SPI)
endif

$(call left-out,$(no-drm),the video panels)
$(call left-out,$(no-charlcd),the FDS20x2)
$(call left-out,$(call lacks,FW_LOADER),init tables from files)
$(call left-out,$(call lacks,HWMON),temperatures in hwmon)
$(call left-out,$(call lacks,THERMAL_OF),dimming by thermal zones)
$(call left-out,$(call lacks,PM),standby and system sleep)
