/* SPDX-License-Identifier: GPL-2.0-only */
/* Pieces of device tree source that several tests append to a board. */
#ifndef TREES_H
#define TREES_H

#define TIMING(hz, width, hfront, hsync, hback, height, vfront, vsync, vback, more)	\
	"&panel { panel-timing { clock-frequency = <" #hz ">;"				\
	"hactive = <" #width ">; hfront-porch = <" #hfront ">;"				\
	"hsync-len = <" #hsync ">; hback-porch = <" #hback ">;"				\
	"vactive = <" #height ">; vfront-porch = <" #vfront ">;"			\
	"vsync-len = <" #vsync ">; vback-porch = <" #vback ">;" more "}; };"

#endif
