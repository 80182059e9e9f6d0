/* SPDX-License-Identifier: GPL-2.0-only */
/* The trace event that puts light on one time line with the kernel's own events. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM microdisplay_sim

#if !defined(SIM_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define SIM_TRACE_H

#include <linux/tracepoint.h>

TRACE_EVENT(sim_light,
	    TP_PROTO(u16 address, unsigned int mcd),
	    TP_ARGS(address, mcd),
	    TP_STRUCT__entry(__field(u16, address) __field(unsigned int, mcd)),
	    TP_fast_assign(__entry->address = address; __entry->mcd = mcd;),
	    TP_printk("address=%#04x mcd=%u", __entry->address, __entry->mcd));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
