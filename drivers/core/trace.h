/* SPDX-License-Identifier: GPL-2.0-only */
/* Trace events for power sequences, their steps, and faults. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM microdisplay

#if !defined(MICRODISPLAY_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define MICRODISPLAY_TRACE_H

#include <linux/tracepoint.h>

#include "history.h"

#define MICRODISPLAY_TRACE_DEVICE	48
#define MICRODISPLAY_TRACE_WORD		16

TRACE_EVENT(microdisplay_sequence,
	    TP_PROTO(const struct device *dev, const char *sequence),
	    TP_ARGS(dev, sequence),
	    TP_STRUCT__entry(__array(char, device, MICRODISPLAY_TRACE_DEVICE)
			     __array(char, sequence, MICRODISPLAY_TRACE_WORD)),
	    TP_fast_assign(strscpy_pad(__entry->device, dev_name(dev), MICRODISPLAY_TRACE_DEVICE);
			   strscpy_pad(__entry->sequence, sequence, MICRODISPLAY_TRACE_WORD);),
	    TP_printk("%s %s", __entry->device, __entry->sequence));

/* At the end of the step, which is when its hold time starts. */
TRACE_EVENT(microdisplay_step,
	    TP_PROTO(const struct microdisplay *md, const char *sequence,
		     const struct microdisplay_step_record *step),
	    TP_ARGS(md, sequence, step),
	    TP_STRUCT__entry(__array(char, device, MICRODISPLAY_TRACE_DEVICE)
			     __array(char, sequence, MICRODISPLAY_TRACE_WORD)
			     __array(char, step, MICRODISPLAY_STEP_NAME_SIZE)
			     __field(u32, took_us)
			     __field(u32, hold_us)
			     __field(int, error)),
	    TP_fast_assign(strscpy_pad(__entry->device, dev_name(md->dev),
				       MICRODISPLAY_TRACE_DEVICE);
			   strscpy_pad(__entry->sequence, sequence, MICRODISPLAY_TRACE_WORD);
			   microdisplay_name_step(md, step, __entry->step);
			   __entry->took_us = step->took_us;
			   __entry->hold_us = step->hold_us;
			   __entry->error = step->error;),
	    TP_printk("%s %s: %s took_us=%u hold_us=%u error=%d", __entry->device,
		      __entry->sequence, __entry->step, __entry->took_us, __entry->hold_us,
		      __entry->error));

TRACE_EVENT(microdisplay_fault,
	    TP_PROTO(const struct device *dev, const char *kind, const char *reason),
	    TP_ARGS(dev, kind, reason),
	    TP_STRUCT__entry(__array(char, device, MICRODISPLAY_TRACE_DEVICE)
			     __array(char, kind, MICRODISPLAY_TRACE_WORD)
			     __array(char, reason, MICRODISPLAY_REASON_SIZE)),
	    TP_fast_assign(strscpy_pad(__entry->device, dev_name(dev), MICRODISPLAY_TRACE_DEVICE);
			   strscpy_pad(__entry->kind, kind, MICRODISPLAY_TRACE_WORD);
			   strscpy_pad(__entry->reason, reason, MICRODISPLAY_REASON_SIZE);),
	    TP_printk("%s %s: %s", __entry->device, __entry->kind, __entry->reason));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
