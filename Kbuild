# SPDX-License-Identifier: GPL-2.0-only

# Out of tree no Kconfig is read, so every driver is a module. A variable on
# the command line, such as CONFIG_DRM_PANEL_OSPTEK_FM04122A=n, overrides this.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_MICRODISPLAY := m
export CONFIG_MICRODISPLAY_DRM := m
export CONFIG_DRM_PANEL_GUOZHAO_GZ065PKC01 := m
export CONFIG_DRM_PANEL_OSPTEK_FM03131A := m
export CONFIG_DRM_PANEL_OSPTEK_FM04122A := m

ifdef CONFIG_CHARLCD
export CONFIG_SSD1360 := m
export CONFIG_SSD1360_GPIO := m
export CONFIG_SSD1360_I2C := m
export CONFIG_SSD1360_SPI := $(if $(CONFIG_SPI_MASTER),m)
else ifneq ($(filter %/Makefile.build,$(MAKEFILE_LIST)),)
$(info microdisplay: this kernel lacks CONFIG_CHARLCD, so the FDS20x2 driver is left out)
endif
endif

obj-$(CONFIG_MICRODISPLAY) += drivers/core/
obj-$(CONFIG_MICRODISPLAY_DRM) += drivers/drm/ drivers/panel/
obj-$(CONFIG_SSD1360) += drivers/auxdisplay/
obj-$(CONFIG_MICRODISPLAY_SIM) += compat/ tests/sim/
obj-$(CONFIG_MICRODISPLAY_BENCH) += tests/bench/modules/
obj-$(CONFIG_MICRODISPLAY_KUNIT_TEST) += tests/kunit/
obj-m += $(if $(filter m,$(CONFIG_MICRODISPLAY_EXAMPLE)),Documentation/examples/panel/)
