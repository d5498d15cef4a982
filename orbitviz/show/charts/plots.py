"""What a scene can add to a plot."""

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.art import themes
from orbitviz.picture import Array
from orbitviz.show.charts.axes import Limits
from orbitviz.show.charts.plot_panel import PlotPanel
from orbitviz.show.charts.traces import Item
from orbitviz.show.model import numbers
from orbitviz.show.model.api import public
from orbitviz.show.model.arguments import checked
from orbitviz.show.model.numbers import Series
from orbitviz.show.model.styles import Paint, Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.support.errors import InputError
from orbitviz.support.guesses import Guessed
from orbitviz.support.unit_systems import InUnits


@public
@checked
class Plot(InUnits, Guessed):
    """A plot, made by `Show.plot`. Values are SI, and are shown in the plot's units."""

    def __init__(self, panel: PlotPanel) -> None:
        self._items, self._roster = panel.items, panel.roster
        self._unit, self._x_unit = panel.unit, panel.x_unit

    def line(
        self,
        y: Series,
        label: str = "",
        *,
        x: Series | None = None,
        color: str | Subject | None = None,
        dashed: bool = False,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A line that is drawn as the film goes.

        Args:
            y: a function from the time in s to a value in SI, such as `run.speed(craft)`.
            label: its name in the legend.
            x: another such function, to plot against in place of time.
            color: a theme's colour, "#rrggbb", or a body for its own; by default, the next in turn.
            dashed: whether it is.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> plot.line(run.speed(craft), "craft", color=craft)
        """
        if not callable(y):
            raise InputError("plot.line takes a function of time. For arrays, use plot.curve.")
        for series in (y, x or y):
            numbers.check_series(series, 0.0, self._roster.duration)
        paint = self._paint(color)
        self._put(
            Item(
                x,
                y,
                label,
                paint,
                self._roster.span(at, until, during),
                4.0,
                dashed,
            )
        )

    def curve(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        *,
        color: str | Subject | None = None,
        dashed: bool = False,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A fixed curve, such as a theory's.

        Args:
            x, y: arrays of the same length, in SI.
            label: its name in the legend.
            color: a theme's colour, "#rrggbb", or a body for its own; by default, the next in turn.
            dashed: whether it is.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> plot.curve([0, 3 * hour], [7 * km, 6 * km], "a guess", dashed=True)
        """
        self._put(
            Item(
                *_paired(x, y),
                label,
                self._paint(color),
                self._roster.span(at, until, during),
                3.0,
                dashed,
            )
        )

    def point(
        self,
        x: ArrayLike | Series,
        y: ArrayLike | Series,
        label: str = "",
        *,
        color: str | Subject | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A dot, named where it stands.

        Args:
            x, y: in SI: numbers for one dot, arrays for several, or functions of time to move it.
            label: the words beside it.
            color: a theme's colour, "#rrggbb", or a body for its own; by default, the next in turn.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> plot.point(600, run.speed(craft, 600), "the burn")
        """
        span = self._roster.span(at, until, during)
        across: Series | Array
        up: Series | Array
        if callable(x) or callable(y):
            across, up = numbers.as_series(x), numbers.as_series(y)
            for series in (across, up):
                numbers.check_series(series, *span.times(self._roster.duration))
        else:
            across, up = _paired(x, y)
        self._put(Item(across, up, label, self._paint(color), span, 0.0))

    def level(
        self,
        y: float,
        label: str = "",
        *,
        between: Limits | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A dashed line across the plot.

        Args:
            y: its height, in SI.
            label: its name in the legend.
            between: two values of x for its ends, in SI; by default, the plot's edges.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> plot.level(orbit.speed, "at the start")
        """
        heights = np.array([y, y], dtype=float)
        ends = None if between is None else _paired(between, heights)[0]
        self._put(
            Item(
                ends,
                heights,
                label,
                self._paint(color),
                self._roster.span(at, until, during),
                2.5,
                True,
            )
        )

    def _paint(self, color: str | Subject | None) -> Paint:
        return self._roster.color(color, themes.CYCLE[len(self._items) % len(themes.CYCLE)])

    def _put(self, item: Item) -> None:
        self._items.append(item)
        self._roster.touch()


def _paired(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    xs, ys = np.atleast_1d(np.asarray(x, dtype=float)), np.atleast_1d(np.asarray(y, dtype=float))
    if xs.shape != ys.shape or xs.ndim != 1 or not len(xs):
        raise InputError(f"A plot needs as many x as y values, not {xs.shape} and {ys.shape}.")
    return xs, ys
