# SPDX-License-Identifier: GPL-2.0-only
"""The sections of the report: each figure, with its floor and its goal."""

from typing import Callable, Iterator, NamedTuple

from lablib.common import LabError

from . import floors, measures
from .floors import BOARDS, GZ065PKC01, PARTS, Board, Part
from .report import LESS, NOT_NEGATIVE, Goal, Row, at_most, plus, times, under
from .symbols import Symbols
from .trace import Span, Traces

WAKE_MARGIN_MS = 1
CONTROL_MARGIN_MS = 0.5
PANEL_KIB = 16
KIB = 1024
FLIP_GOAL = times(1.03)
FLIPS = (("plane", "plane only"), ("connector", "plane and connector"))

Rows = Iterator[Row]


def reference(board: Board) -> str:
    """The name of the boot in which the board has a panel that does nothing."""
    return f"{board.name}-reference"


def _lit_on_board(traces: Traces, board: Board, span: str, ours_ms: float, goal: Goal) -> Rows:
    host = max(map(measures.ms_to_frames, traces.below(reference(board)).spans("light", span)))
    lit = max(measures.ms_to_light(run, board.eyes)
              for run in traces.below(board.name).spans("light", span))
    yield Row(board.title, lit, ours_ms + host, goal)
    yield Row("  of which the host's own", host)


def _lit_in_lab(traces: Traces, trace: str, span: str) -> tuple[list[float], float]:
    """Each run's time, and the frame that the simulated host takes to report its first."""
    runs = traces.spans(f"light-{trace}", span)
    return ([measures.ms_to_light(run, 2 if "pair" in trace else 1) for run in runs],
            runs[0].notes["frame"] / 1000)


def off_to_lit(traces: Traces, _: Symbols) -> Rows:
    for board in BOARDS:
        yield from _lit_on_board(traces, board, "off", board.off_to_lit_ms(), times(1.05))
    yield from _lit_on_board(traces, floors.BONDED_BOARD, "off", floors.BONDED_BOARD_MS,
                             times(1.03))
    for part in PARTS:
        runs, frame = _lit_in_lab(traces, part.name.lower(), "off")
        yield Row(f"lab, {part.name}", max(runs), part.off_to_lit_ms() + frame, times(1.05))
    for trace, wiring in (("pair", "shared bus and rails"),
                          ("pair-unshared", "nothing shared")):
        for span, commits in (("off", "1 commit"), ("apart", "2 commits")):
            runs, frame = _lit_in_lab(traces, trace, span)
            yield Row(f"lab, pair, {wiring}, {commits}", max(runs),
                      GZ065PKC01.off_to_lit_ms(2) + frame, times(1.05))
    for buses, wiring in ((1, "one bus"), (2, "a bus for each eye")):
        runs, frame = _lit_in_lab(traces, f"bonded-pair-{buses}", "off")
        yield Row(f"lab, bonded pair, {wiring}", max(runs),
                  GZ065PKC01.bonded_off_to_lit_ms(buses) + frame, times(1.03))
    for trace, what in (("msleep", GZ065PKC01.name), ("pair-msleep", "pair")):
        yield Row(f"lab, baseline with msleep, {what}", min(_lit_in_lab(traces, trace, "off")[0]))


def wake(traces: Traces, _: Symbols) -> Rows:
    goal = plus(WAKE_MARGIN_MS)
    for board in BOARDS:
        if board.part.wake_writes:
            yield from _lit_on_board(traces, board, "blank", board.part.wake_ms(board.eyes), goal)
    yield from _lit_on_board(traces, floors.BONDED_BOARD, "blank",
                             GZ065PKC01.link_ms + GZ065PKC01.writes_ms(2), goal)
    for part, trace, eyes in ((floors.FM04122A, "fm04122a", 1), (GZ065PKC01, "gz065pkc01", 1),
                              (GZ065PKC01, "pair", 2)):
        runs, frame = _lit_in_lab(traces, trace, "blank")
        yield Row(f"lab, {part.name}{' pair' * (eyes - 1)}", max(runs),
                  part.wake_ms(eyes) + frame, goal)


def _slowest_change(work: str, spans: list[Span], part: Part) -> Row:
    rows = [Row(work, measures.ms_on_bus(span)[1], measures.bus_clocks(span) / part.bus_khz,
                plus(CONTROL_MARGIN_MS)) for span in spans]
    return max(rows, key=lambda row: row.figure - row.floor)


def control_time(traces: Traces, _: Symbols) -> Rows:
    runs = [(board.title, traces.below(board.name), "control", board.part) for board in BOARDS]
    runs += [(f"lab, {part.name}", traces, f"control-{part.name.lower()}", part) for part in PARTS]
    starts = []
    for title, boot, trace, part in runs:
        for kind in ("non-blocking", "blocking"):
            spans = boot.spans(trace, kind)
            starts += [measures.ms_on_bus(span)[0] for span in spans]
            yield _slowest_change(f"{title}, {kind}", spans, part)
    yield Row("Earliest start of any transfer", min(starts), goal=NOT_NEGATIVE)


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


def _flip_us(traces: Traces, trace: str, kind: str) -> float:
    span, = traces.spans(trace, kind)
    return measures.cpu_us(span) / span.notes["count"]


def flips(traces: Traces, _: Symbols) -> Rows:
    for board in BOARDS:
        for kind, work in FLIPS:
            yield Row(f"{board.title}, {work}", _flip_us(traces.below(board.name), "flip", kind),
                      _flip_us(traces.below(reference(board)), "flip", kind), FLIP_GOAL)
    for part in (floors.FM03131A, floors.FM04122A):
        for kind, work in FLIPS:
            yield Row(f"lab, {part.name}, {work}",
                      _flip_us(traces, f"flip-{part.name.lower()}", kind),
                      _flip_us(traces, "flip-panel-simple", kind), FLIP_GOAL)


def idle(traces: Traces, symbols: Symbols) -> Rows:
    spans = traces.spans("idle-fds20x2", "idle")
    for part in PARTS:
        *quiet, polled = traces.spans(f"idle-{part.name.lower()}",
                                      "idle", "flipping", "polled")
        if not polled.named("i2c_result") or not measures.our_timers(polled, symbols):
            raise LabError(f"the trace does not show the polling of the {part.name}")
        spans += quiet
        guarded, = traces.spans(f"guard-{part.name.lower()}", "guarded")
        yield Row(f"{part.name}, the heat guard's reads in 60 s",
                  len(guarded.named("i2c_result")), goal=at_most(6))
    yield Row("I2C transfers without the guard",
              sum(len(span.named("i2c_result")) for span in spans), goal=at_most(0))
    yield Row("Timers and work items of ours without it",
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
    Section("Control change, vertical blank to chip, ms", "Floor", control_time),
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
