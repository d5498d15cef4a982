"""Lays a plot out: real axes, and a cursor that moves with the film."""

import math
from collections.abc import Callable

import numpy as np

from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import SMALL, fitted
from orbitviz.art.themes import Theme
from orbitviz.picture import Array, Box, Mark, Rect, Text
from orbitviz.show.charts.axes import Axis, Limits, Scale
from orbitviz.show.charts.panel import INSET, Chart, Drawer, titled
from orbitviz.show.charts.series import Points, points_of
from orbitviz.show.charts.traces import Item, Trace, item_drawer, uncrowded
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.vectors import clamp


class PlotPanel(Chart):
    def __init__(
        self,
        roster: Roster,
        title: str,
        unit: str,
        x_label: str | None,
        x_unit: str,
        logs: tuple[bool, bool],
        limits: tuple[Limits | None, Limits | None],
    ) -> None:
        super().__init__(roster, title, unit)
        self._against_time = x_label is None
        if x_label is None:
            x_label = "time"
            x_unit = x_unit or roster.time_unit()
        self._x_label, self.x_unit = x_label, roster.unit(x_unit, "x_unit")
        self._scales = (
            Scale("x", self.x_unit, logs[0], limits[0]),
            Scale("y", self.unit, logs[1], limits[1]),
        )
        self.items: list[Item] = []
        self._points: list[Points] = []

    def sample(self, timeline: Timeline) -> None:
        self._points = [points_of(i, self.roster, timeline, self._scales) for i in self.items]
        for item, points in zip(self.items, self._points, strict=True):
            name = repr(item.label) if item.label else "a line" if item.stroke else "a point"
            for trouble in points.troubles:
                self.roster.tell(f"In the plot {self.title!r}, {name} {trouble}{item.line}")

    def _axis(self, k: int, tight: bool) -> Axis:
        held = np.concatenate([np.empty(0), *(points.held[k] for points in self._points)])
        scale = self._scales[k]
        return Axis.holding(held, scale.unit, scale.log, scale.limits, tight)

    def laid_out(self, timeline: Timeline, rect: Rect, theme: Theme, font: str | None) -> Drawer:
        across, upward = self._axis(0, self._against_time), self._axis(1, False)
        legend = [(i.label, i.paint, i.dashed) for i in self.items if i.label and i.stroke]
        fixed, top = self.backing(rect, legend, theme, font)
        area = self._axes(fixed, rect, top + 14, (across, upward), theme, font)

        def shares(x: Array, y: Array) -> Array:
            return np.column_stack([across.share(x) if len(x) else [0, 1], upward.share(y)])

        def drawer(item: Item, points: Points) -> Callable[[float, float], list[Mark]]:
            trace = Trace(
                points.times, shares(points.x, points.y), lambda t: shares(*item.at(t))[0]
            )
            return item_drawer(item, trace, area, theme.color(item.paint.color), font)

        drawers = [drawer(*pair) for pair in zip(self.items, self._points, strict=True)]
        spans = [item.span.times(timeline.duration) for item in self.items]
        windows = [timeline.window(item.span) for item in self.items]

        def draw(film: float, t: float) -> list[Mark]:
            marks = list(fixed)
            moving: list[Mark] = []
            if self._against_time and 0 <= (share := float(across.share(t))) <= 1:
                cursor = (area[0] + share * area[2] - 1, area[1], 2.0, area[3])
                marks.append(Box(cursor, theme.color("grey"), 0.7))
            for draw_item, window, span in zip(drawers, windows, spans, strict=True):
                if (opacity := timeline.presence(window, film)) > 0:
                    moving += draw_item(clamp(t, *span), opacity)
            return marks + uncrowded(moving, font)

        return draw

    def _axes(
        self,
        marks: list[Mark],
        rect: Rect,
        top: float,
        axes: tuple[Axis, Axis],
        theme: Theme,
        font: str | None,
    ) -> Rect:
        """Add grid, ticks and the x axis's name to `marks`, and return the area inside them."""
        grey, rule = theme.color("grey"), theme.color("rule")
        right, foot = rect[0] + rect[2] - INSET - 10, rect[1] + rect[3] - 14
        (name,), _ = fitted(
            titled(self._x_label, self.x_unit) or " ", SMALL, rect[2] - 40, 1, False, font
        )
        name_width = lettering.width(name, SMALL, font=font)
        # A shallow plot names its x axis beside the ticks, where it costs no height.
        beside = rect[3] < 420 and name_width < rect[2] / 3
        bottom = max(foot - (34 if beside else 68), top + 8)
        rows = axes[1].ticks(min(int((bottom - top) / 40), 9)) if bottom - top > 60 else []
        widest = max((lettering.width(words, SMALL, font=font) for _, words in rows), default=0)
        left = rect[0] + INSET + widest + 12
        width, height = max(right - left, 8.0), bottom - top
        clear = math.inf  # ticks come from the bottom up; one too close to the last goes unnamed
        for share, words in rows:
            y = bottom - share * height
            marks.append(Box((left, y - 0.75, width, 1.5), grey if words == "0" else rule))
            if y < clear:
                marks.append(Text(words, left - 10, y + 9, SMALL, grey, "right"))
                clear = y - SMALL
        edge, free = rect[0] + rect[2] - 6 - (name_width + 26) * beside, rect[0]
        for share, words in axes[0].ticks(int(width / 115)):
            x, half = left + share * width, lettering.width(words, SMALL, font=font) / 2
            marks.append(Box((x - 0.75, top, 1.5, height + 6), rule))
            x -= clamp(x + half - edge + 1, 0, 0.5 * half)  # the last may slide in a little
            if rows and rows[0][0] * height < 4:  # and the first, to clear a tick in the corner
                x = max(x, left - 9 + half)
            if x - half > free and x + half < edge:
                marks.append(Text(words, x, bottom + 33, SMALL, grey, "centre"))
                free = x + half + 14
        if beside:
            marks.append(Text(name, right + 10, bottom + 33, SMALL, grey, "right"))
        else:
            marks.append(Text(name, rect[0] + rect[2] / 2, foot, SMALL, grey, "centre"))
        return left, top, width, height
