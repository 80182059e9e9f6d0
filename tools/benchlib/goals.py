# SPDX-License-Identifier: GPL-2.0-only
"""The sections of the report: each figure, with its floor and its goal."""

from typing import Callable, Iterator, NamedTuple

from lablib.common import LabError

from . import floors, measures
from .floors import GZ065PKC01, PARTS
from .report import LESS, Row, at_most, times, under
from .symbols import Symbols
from .trace import Span, Traces

WAKE_MS = 20
PANEL_KIB = 16
KIB = 1024

Rows = Iterator[Row]


def _lit(traces: Traces, trace: str, span: str) -> list[float]:
    return [measures.ms_to_light(run, 2 if "pair" in trace else 1)
            for run in traces.spans(f"light-{trace}", span)]


def off_to_lit(traces: Traces, _: Symbols) -> Rows:
    for part in PARTS:
        yield Row(part.name, max(_lit(traces, part.name.lower(), "off")),
                  floors.OFF_TO_LIT[part], times(1.05))
    floor = floors.OFF_TO_LIT[GZ065PKC01]
    for trace, wiring in (("pair", "shared bus and rails"),
                          ("pair-unshared", "nothing shared")):
        for span, commits in (("off", "1 commit"), ("apart", "2 commits")):
            yield Row(f"Pair, {wiring}, {commits}", max(_lit(traces, trace, span)),
                      floor, times(1.15))
    for trace, what in (("msleep", GZ065PKC01.name), ("pair-msleep", "pair")):
        yield Row(f"Baseline with msleep, {what}",
                  min(_lit(traces, trace, "off")), floor)


def wake(traces: Traces, _: Symbols) -> Rows:
    for part, floor in floors.WAKE.items():
        yield Row(part.name, max(_lit(traces, part.name.lower(), "blank")), floor,
                  at_most(WAKE_MS))
    yield Row("GZ065PKC01 pair", max(_lit(traces, "pair", "blank")),
              floors.WAKE[GZ065PKC01], at_most(WAKE_MS))


def control_time(traces: Traces, _: Symbols) -> Rows:
    for part in PARTS:
        for kind in ("non-blocking", "blocking"):
            span = max(traces.spans(f"control-{part.name.lower()}", kind),
                       key=measures.ms_to_chip)
            brackets = measures.registers_written(span, part).count(part.bracket or -1)
            yield Row(f"{part.name}, {kind} commit", measures.ms_to_chip(span),
                      part.writes_ms(span.notes["changed"] + brackets),
                      at_most(span.notes["frame"] / measures.NS_PER_MS))


def control_traffic(traces: Traces, _: Symbols) -> Rows:
    for part in PARTS:
        for kind, when, goal in (("first", "first", None),
                                 ("blocking", "later", times(1))):
            spans = traces.spans(f"control-{part.name.lower()}", kind)
            written = [register for span in spans
                       for register in measures.registers_written(span, part)]
            brackets = written.count(part.bracket or -1)
            yield Row(f"{part.name}, writes in {len(spans)} {when} changes",
                      len(written) - brackets,
                      sum(span.notes["changed"] for span in spans), goal)
        if brackets:
            yield Row("  and writes that bracket the curve", brackets)
        yield Row("  and reads that check for a reset",
                  sum(len(span.named("i2c_read")) for span in spans))


def burst(traces: Traces, _: Symbols) -> Rows:
    spans = traces.spans("burst", "unpaced", "paced", "sysfs")
    for span, work, goal in zip(spans, ("Commits that wait for nothing",
                                        "Commits that each wait for a frame",
                                        "sysfs writes, which each wait for the chip"),
                                (times(0.5), None, None)):
        yield Row(work, len(measures.registers_written(span, GZ065PKC01)),
                  span.notes["count"], goal)
    yield Row("Registers that lack the last value",
              sum(span.notes["wrong"] for span in spans), goal=at_most(0))


def flips(traces: Traces, _: Symbols) -> Rows:
    def cost(trace: str, kind: str) -> float:
        span, = traces.spans(f"flip-{trace}", kind)
        return measures.cpu_us(span) / span.notes["count"]

    for part in (floors.FM03131A, floors.FM04122A):
        for kind, work in (("plane", "plane only"),
                           ("connector", "plane and connector")):
            yield Row(f"{part.name}, {work}", cost(part.name.lower(), kind),
                      cost("panel-simple", kind), times(1.05))


def idle(traces: Traces, symbols: Symbols) -> Rows:
    spans = traces.spans("idle-fds20x2", "idle")
    for part in PARTS:
        *quiet, polled = traces.spans(f"idle-{part.name.lower()}",
                                      "idle", "flipping", "polled")
        if not polled.named("i2c_result") or not measures.our_timers(polled, symbols):
            raise LabError(f"the trace does not show the polling of the {part.name}")
        spans += quiet
    yield Row("I2C transfers", sum(len(span.named("i2c_result")) for span in spans),
              goal=at_most(0))
    yield Row("Timers and work items of ours",
              sum(measures.our_timers(span, symbols) for span in spans),
              goal=at_most(0))


def _text(traces: Traces, measure: Callable[[Span], float]) -> Rows:
    def cost(trace: str, kind: str) -> float:
        span, = traces.spans(f"text-{trace}", kind)
        return measure(span) / span.notes["count"]

    for ours, theirs in (("I2C", "lcd2s"), ("6800", "hd44780")):
        for kind, work in (("screen", "new screen"), ("redraw", "redraw, one cell new"),
                           ("cell", "one cell")):
            # An address and a character: no driver can send less.
            least = (measure, theirs, kind) == (measures.bus_bytes, "hd44780", "cell")
            yield Row(f"{ours} against {theirs}: {work}", cost(ours.lower(), kind),
                      cost(theirs, kind), times(1) if least else LESS)


def text_bytes(traces: Traces, _: Symbols) -> Rows:
    return _text(traces, measures.bus_bytes)


def text_time(traces: Traces, _: Symbols) -> Rows:
    return _text(traces, measures.cpu_us)


def footprint(traces: Traces, symbols: Symbols) -> Rows:
    drivers = [(part.name, part.name.lower(), under(PANEL_KIB)) for part in PARTS]
    for name, trace, goal in (*drivers, ("Baseline with msleep", "msleep", None)):
        span, = traces.spans(f"memory-{trace}", "bound")
        own, objects, files = measures.footprint(span, symbols)
        yield Row(f"{name}, the driver's own", own / KIB, goal=goal)
        yield Row("  with the kernel's objects for it", (own + objects) / KIB)
        yield Row("  and with their sysfs and debugfs nodes",
                  (own + objects + files) / KIB)


def growth(traces: Traces, _: Symbols) -> Rows:
    for part in PARTS:
        heap: dict[int, measures.Block] = {}
        sizes = []
        for span in traces.spans(f"cycles-{part.name.lower()}", "warm-up", "cycles"):
            measures.follow_heap(span, heap)
            sizes.append(sum(block.size for block in heap.values()))
        yield Row(part.name, sizes[1] - sizes[0], goal=at_most(0))


def modules(_: Traces, symbols: Symbols) -> Rows:
    for name in sorted(filter(symbols.is_ours, symbols.sizes)):
        yield Row(name.replace("_", "-"), symbols.sizes[name] // KIB)


class Section(NamedTuple):
    title: str
    against: str
    rows: Callable[[Traces, Symbols], Rows]


SECTIONS = (
    Section("Off to lit, ms", "Floor", off_to_lit),
    Section("Wake after a short blank, ms", "Floor", wake),
    Section("Slowest control change, commit to chip, ms", "Floor", control_time),
    Section("Control changes, registers", "Changed", control_traffic),
    Section("A burst of changes, register writes", "Changes", burst),
    Section("Page flip against panel-simple, CPU us", "Theirs", flips),
    Section("Lit and idle or flipping, all four parts", "", idle),
    Section("FDS20x2, bytes on the bus", "Theirs", text_bytes),
    Section("FDS20x2, CPU us", "Theirs", text_time),
    Section("Memory of a lit panel, KiB", "", footprint),
    Section("Growth over 1,000 power cycles, bytes", "", growth),
    Section("Modules as loaded, KiB", "", modules),
)
