"""Turns a finished storyboard into an outline and into pictures."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from orbitviz.art import themes
from orbitviz.art.text.proofreading import Fault
from orbitviz.art.themes import Theme
from orbitviz.picture import (
    PAGE_HEIGHT,
    Camera,
    Cue,
    Mark,
    Outline,
    Pane,
    Picture,
    Rect,
    Stage,
    Steer,
    Text,
)
from orbitviz.show.charts.bars import BarPanel
from orbitviz.show.charts.panel import Drawer
from orbitviz.show.compose import shortfalls
from orbitviz.show.compose.annotations import edges
from orbitviz.show.compose.captions import Captions
from orbitviz.show.compose.card import Card
from orbitviz.show.compose.heading import Heading
from orbitviz.show.compose.page import Page, faded
from orbitviz.show.compose.panes import PaneMaker
from orbitviz.show.compose.readouts import Strip
from orbitviz.show.compose.schedule import Schedule
from orbitviz.show.compose.storyboard import Storyboard
from orbitviz.show.drawing.aims import LONG_LENS
from orbitviz.show.drawing.cells import Cell
from orbitviz.show.drawing.lighting import key_light
from orbitviz.show.model import wording
from orbitviz.show.model.choosing import some_events
from orbitviz.show.model.vectors import clamp, ease

_LEAST_CAPTION = 1.5  # film seconds: a caption cued hard on another's heels waits this long
_MOST_EVENTS = 40


@dataclass(frozen=True)
class _Bands:
    page: Page
    heading: Heading
    strip: Strip
    card: Card
    captions: Captions


class Arrangement(NamedTuple):
    bands: _Bands
    cells: list[Cell | None]
    charts: list[tuple[Rect, float] | None]  # each with its opacity
    bottom: float  # the y beneath which the readouts or the card go
    card: float  # how far it has come


class Composer:
    def __init__(self, storyboard: Storyboard, title: str) -> None:
        self._storyboard, self._title = storyboard, title
        self.charts = storyboard.charts
        self._on_card = [reading for reading in storyboard.readings if reading.card]
        self.timeline = timeline = storyboard.timeline()
        self._closing = timeline.last_hold
        for chart in self.charts:
            chart.sample(timeline)
        timings = [view.timing for view in storyboard.views]
        self._schedule = Schedule(timings, [chart.timing for chart in storyboard.charts], timeline)
        self.makers = [
            PaneMaker(view, timeline, partial(self._cell_at, i))
            for i, view in enumerate(storyboard.views)
        ]
        storyboard.roster.daylight.usual = key_light(self.makers[0].viewpoints(8))
        self._bands = lru_cache(maxsize=8)(self._make_bands)
        self._chart = lru_cache(maxsize=16)(self._lay_out_chart)
        self._checked: set[tuple[object, ...]] = set()
        self.outline = self._outline()

    def _outline(self) -> Outline:
        storyboard, timeline = self._storyboard, self.timeline
        starts = sorted((timeline.film(at), i) for i, (_, at) in enumerate(storyboard.chapters))
        ends = [*(start for start, _ in starts), timeline.seconds][1:]
        chapters = [
            Cue(start, end, storyboard.chapters[i][0])
            for (start, i), end in zip(starts, ends, strict=True)
            if end - start > 1e-3
        ]
        if chapters and chapters[0].start > 0:
            chapters.insert(0, Cue(0.0, chapters[0].start, "Opening"))
        layers = [overlay.layer for maker in self.makers for overlay in maker.view.overlays]
        layers += ["labels", "scale bars", "stars"] + ["readouts"] * bool(storyboard.readouts)
        return Outline(
            title=self._title,
            seconds=timeline.seconds,
            captions=self._captions(),
            chapters=tuple(chapters),
            events=self._events(),
            layers=tuple(dict.fromkeys(layers + ["plots"] * bool(storyboard.charts))),
            poster=timeline.film(float(timeline.samples(6)[4])),
        )

    def _events(self) -> tuple[Cue, ...]:
        """Where only some of a kind are listed, each says so."""
        events = [event for run in self._storyboard.roster.runs for event in run.events]
        listed = some_events(events, _MOST_EVENTS)
        totals, shown = (Counter(event.name for event in group) for group in (events, listed))
        cues = []
        for event in listed:
            film, total = self.timeline.film(event.time), totals[event.name]
            among = f" (one of {total:,})" * (shown[event.name] < total)
            cues.append(Cue(film, film, event.name + among))
        return tuple(cues)

    def _captions(self) -> tuple[Cue, ...]:
        timeline, cues = self.timeline, []
        timed = [(*timeline.window(c.span), c) for c in self._storyboard.captions]
        least, earliest = min(_LEAST_CAPTION, timeline.seconds / (4 * len(timed) + 1)), 0.0
        for start, end, caption in sorted(timed, key=lambda item: item[0]):
            start = max(start, earliest)
            end = max(end, start + least) if caption.seconds is None else start + caption.seconds
            cues.append(Cue(start, min(end, timeline.seconds), caption.text))
            earliest = start + least
        nexts = [*(cue.start for cue in cues), math.inf][1:]
        cut = [Cue(c.start, min(c.end, n), c.text) for c, n in zip(cues, nexts, strict=True)]
        return tuple(cue for cue in cut if cue.end > cue.start and cue.text.strip())

    def _make_bands(
        self, aspect: float, theme: Theme, font: str | None, captions: bool, readouts: bool
    ) -> _Bands:
        page = Page(PAGE_HEIGHT * aspect, theme, font)
        storyboard, timeline = self._storyboard, self.timeline
        return _Bands(
            page,
            Heading(page, self._title, self.outline.chapters, timeline, storyboard.clock),
            Strip(page, storyboard.readouts if readouts else [], timeline, storyboard.roster),
            Card(page, self._on_card),
            Captions(page, self.outline.captions if captions else (), timeline),
        )

    def _lay_out_chart(self, index: int, rect: Rect, theme: Theme, font: str | None) -> Drawer:
        return self._storyboard.charts[index].laid_out(self.timeline, rect, theme, font)

    def arrange(self, film: float, stage: Stage) -> Arrangement:
        readouts = "readouts" not in stage.hidden
        bands = self._bands(
            stage.aspect, themes.theme(stage.theme), stage.font, stage.captions, readouts
        )
        page, top = bands.page, bands.heading.height
        arriving = min(1.0, (self.timeline.seconds - self._closing) / 2)
        card = clamp((film - self._closing) / arriving) if self._on_card else 0.0
        grown = max(bands.card.height - bands.strip.height, 0) * ease(card / 0.7)
        foot = PAGE_HEIGHT - (bands.captions.height + 16 if bands.captions.height else page.left)
        bottom = round(foot - bands.strip.height - grown)
        # A tall page has no room for both the charts and the card.
        charts = "plots" not in stage.hidden and not (page.width < 900 and card >= 0.35)
        body = (page.left, top, page.inner, max(bottom - top, 40.0))
        return Arrangement(
            bands, *self._schedule.cells(film, body, page.width, charts), bottom, card
        )

    def _cell_at(self, index: int, film: float, stage: Stage) -> Cell | None:
        return self.arrange(film, stage).cells[index]

    def _tell_of_omissions(self, stage: Stage) -> None:
        """For the whole film at once, so that the live page hears while it is being built."""
        if (key := (stage.aspect, stage.theme, stage.font, stage.hidden)) in self._checked:
            return
        self._checked.add(key)
        for film in self._schedule.settled():
            wording.tell(self._left_out(self.arrange(film, stage), stage))

    def _left_out(self, now: Arrangement, stage: Stage) -> Iterator[Fault]:
        if now.card == 1:
            labels = [reading.label for reading in now.bands.card.left_out]
            advice = "shorten the labels, or give some readings card=False"
            yield from shortfalls.left_out(labels, "The card", advice)
        for chart, placed in zip(self.charts, now.charts, strict=True):
            if placed and isinstance(chart, BarPanel):
                labels = chart.left_out(placed[0], now.bands.page.theme, stage.font)
                advice = "use fewer bars, or show fewer charts at once"
                yield from shortfalls.left_out(labels, f"The chart '{chart.title}'", advice)

    def picture(self, film: float, stage: Stage, ghost: "Composer | None") -> Picture:
        self._tell_of_omissions(stage)
        film = clamp(film, 0.0, self.timeline.seconds)
        t = self.timeline.time(film)
        bands, cells, charts, bottom, card = arrangement = self.arrange(film, stage)
        page, warned = bands.page, frozenset[str]()
        marks: list[Mark] = []
        # A view that is off screen keeps its place in the list, which is how a viewer steers it.
        panes = [Pane((page.width, 0, 8, 8), Camera(np.eye(3), 1.0, LONG_LENS), [])] * len(cells)
        on_screen = [(i, cell) for i, cell in enumerate(cells) if cell]
        for i, cell in sorted(on_screen, key=lambda pair: pair[1].level):
            earlier = ghost.makers[i].view if ghost and i < len(ghost.makers) else None
            if earlier and earlier.frame.turns != self.makers[i].view.frame.turns:
                earlier = None  # the director chose another frame for that run
            steer = stage.steer.get(i, Steer())
            panes[i], on_top, warned = self.makers[i].make(
                film, cell, stage, steer, earlier, warned
            )
            marks += edges(cell, page) + faded(on_top, cell.settled)
        for i, chart in enumerate(charts):
            if chart:
                marks += faded(self._chart(i, chart[0], page.theme, stage.font)(film, t), chart[1])
        marks += page.plated(bands.heading.marks(film, t), gap=160)
        marks += page.plated(bands.strip.marks(bottom, film, t, 1 - ease(card / 0.3)), gap=400)
        if card > 0.6:
            marks += bands.card.marks(bottom, ease((card - 0.6) / 0.4))
        marks += page.plated(bands.captions.marks(PAGE_HEIGHT - bands.captions.height - 16, film))
        self._tell_shortfalls(marks, arrangement, film, stage)
        return Picture(page.width, page.theme.color("background"), panes, marks, t, stage.font)

    def _tell_shortfalls(
        self, marks: list[Mark], now: Arrangement, film: float, stage: Stage
    ) -> None:
        texts = [mark for mark in marks if isinstance(mark, Text)]
        wording.tell(shortfalls.unset(texts, stage.font))
        crowded = [*shortfalls.cramped(texts), *self._left_out(now, stage)]
        # While the layout moves, anything may be squeezed for a moment.
        if crowded and self.arrange(film + 0.05, stage)[1:] == now[1:]:
            wording.tell(crowded)
