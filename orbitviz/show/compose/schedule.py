"""Which views and charts are on screen when, and how the layout eases from one set to the next."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from orbitviz.picture import PAGE_HEIGHT, Rect
from orbitviz.show.compose.layout import Role, Slot, arranged
from orbitviz.show.drawing.cells import Cell
from orbitviz.show.model.timeline import Timeline, Timing
from orbitviz.show.model.vectors import ease

MOVE = 0.9  # film seconds

Roles = tuple[tuple[Role, ...], tuple[Role, ...]]  # of the views, and of the charts
_BENEATH, _MOVING, _ON_TOP = range(3)


@dataclass(frozen=True)
class _Placed:
    slot: Slot
    level: int
    shown: bool = True


class Schedule:
    def __init__(
        self, views: Sequence[Timing], charts: Sequence[Timing], timeline: Timeline
    ) -> None:
        self._timeline, self._views = timeline, len(views)
        timings = [*views, *charts]
        self._roomy = any(timing.roomy for timing in timings)
        self._windows = [timeline.window(timing.span, MOVE) for timing in timings]
        self._insets = [timeline.window(t.inset, MOVE) if t.inset else None for t in timings]
        ends = {end for window in (*self._windows, *self._insets) if window for end in window}
        self._changes: list[tuple[float, Roles]] = []
        for film in sorted(end for end in ends | {0.0} if end < timeline.seconds - 1e-9):
            if not self._changes or self._roles(film) != self._changes[-1][1]:
                self._changes.append((film, self._roles(film)))

    def settled(self) -> list[float]:
        """The last moment of each layout that has had time to arrive."""
        starts = [start for start, _ in self._changes]
        ends = [*starts[1:], self._timeline.seconds]
        return [b - 1e-6 for a, b in zip(starts, ends, strict=True) if b - a > MOVE or not a]

    def _roles(self, film: float) -> Roles:
        def within(window: tuple[float, float] | None) -> bool:
            return window is not None and window[0] <= film + 1e-9 < window[1]

        roles: list[Role] = [
            None if not within(window) else "inset" if within(inset) else "split"
            for window, inset in zip(self._windows, self._insets, strict=True)
        ]
        views, charts = roles[: self._views], roles[self._views :]
        if "split" not in views:  # something must fill the frame: an inset, or what last did
            last = self._changes[-1][1][0].index("split") if self._changes else None
            first = min(range(self._views), key=lambda i: self._windows[i][0])
            views[views.index("inset") if "inset" in views else first if last is None else last] = (
                "split"
            )
        return tuple(views), tuple(charts)

    def cells(
        self, film: float, body: Rect, page_width: float, with_charts: bool
    ) -> tuple[list[Cell | None], list[tuple[Rect, float] | None]]:
        """Each view's cell, and each chart's rectangle and opacity. None is off screen."""
        placed: list[_Placed | None] = []
        words = [1.0] * len(self._windows)
        for start, (views, charts) in self._changes:
            wanted = charts if with_charts else (None,) * len(charts)
            slots = arranged(body, page_width, views, wanted, self._roomy)
            if not placed:
                placed = [slot and _Placed(slot, _ON_TOP * slot.inset) for slot in slots]
                continue
            # One view may take the whole frame from another, which returns as an inset.
            pairs = list(zip(placed, slots, strict=True))
            taken = any(
                old and old.shown and old.slot.inset and new and not new.inset for old, new in pairs
            )
            for i, (old, new) in enumerate(pairs):
                was, late = bool(old and old.shown), (film - start) / MOVE
                demoted = bool(was and new and old and new.inset and not old.slot.inset and taken)
                if was and (new is None or demoted):
                    words[i] *= ease(-late * 3)
                if new and (not was or demoted) and late > demoted:
                    words[i] = ease((late - demoted - (1.0 if i < self._views else 0.6)) * 3)
                if late > 0:
                    placed[i] = _moved(old, new, late, demoted, i < self._views, page_width)
            if film < start:
                break
        shown = [item if item and item.shown else None for item in placed]
        charts_at = [
            (item.slot.rect, opacity) if item and opacity else None
            for item, opacity in zip(shown[self._views :], words[self._views :], strict=True)
        ]
        cells: list[Cell | None] = []
        for item, settled in zip(shown[: self._views], words, strict=False):
            if item is None:
                cells.append(None)
                continue
            covers = [o.slot.rect for o in shown[: self._views] if o and o.level > item.level]
            covers += [chart[0] for chart in charts_at if chart]
            rect, safe, _ = item.slot
            clear = _overlap(rect, (0.0, body[1], page_width, body[3]))
            cells.append(
                Cell(rect, safe, clear, tuple(covers), item.level, item.level > 0, settled)
            )
        return cells, charts_at


def _moved(
    old: _Placed | None, new: Slot | None, late: float, demoted: bool, slides: bool, width: float
) -> _Placed | None:
    """Where something is, `late` moves after the layout began to change. Charts only fade."""
    if old is None or not old.shown:
        if new is None:
            return None
        old = _Placed(_parked(new, width, leaving=False) if slides else new, _MOVING)
    elif new is None:
        gone = _parked(old.slot, width, leaving=True)
        return replace(old, slot=_blend(old.slot, gone, ease(late)), shown=slides and late < 1)
    elif demoted:
        if late < 1:
            return old
        old, late = _Placed(_parked(new, width, leaving=False), _ON_TOP), late - 1
    moving = _MOVING if late < 1 and old.level else _BENEATH
    return _Placed(_blend(old.slot, new, ease(late)), _ON_TOP if new.inset else moving)


def _parked(slot: Slot, page_width: float, leaving: bool) -> Slot:
    """Slid just off the page, by the edge that it touches."""
    left, top, width, height = slot.rect
    if width > page_width - 1 and height < PAGE_HEIGHT - 1:
        dx, dy = 0.0, -height if top < 1 else PAGE_HEIGHT - top
    else:
        leftwards = left < 1 and (leaving or width < page_width - 1)
        dx, dy = -width if leftwards else page_width - left, 0.0
    rect, safe = ((x + dx, y + dy, w, h) for x, y, w, h in (slot.rect, slot.safe))
    return Slot(rect, safe, slot.inset)


def _blend(old: Slot, new: Slot, share: float) -> Slot:
    def mixed(a: Rect, b: Rect) -> Rect:
        left, top, width, height = (p + (q - p) * share for p, q in zip(a, b, strict=True))
        return left, top, width, height

    return (
        new if share == 1 else Slot(mixed(old.rect, new.rect), mixed(old.safe, new.safe), new.inset)
    )


def _overlap(a: Rect, b: Rect) -> Rect:
    left, top = max(a[0], b[0]), max(a[1], b[1])
    right, bottom = min(a[0] + a[2], b[0] + b[2]), min(a[1] + a[3], b[1] + b[3])
    return left, top, max(right - left, 1.0), max(bottom - top, 1.0)
