"""The show: what a scene builds from its runs, and what both back ends play."""

from collections.abc import Callable, Sequence
from os import PathLike
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.run import Run
from orbitviz.picture import Outline, Picture, Stage
from orbitviz.show.charts.axes import Limits
from orbitviz.show.charts.bars import Bars
from orbitviz.show.charts.panel import Chart
from orbitviz.show.charts.plots import Plot
from orbitviz.show.charts.potentials import Potential, effective_potential
from orbitviz.show.compose.acts import Acts
from orbitviz.show.compose.bands import Readout
from orbitviz.show.compose.composer import Composer
from orbitviz.show.compose.storyboard import Caption, Storyboard
from orbitviz.show.model import numbers
from orbitviz.show.model.arguments import checked, positive
from orbitviz.show.model.frames import Frame
from orbitviz.show.model.readings import Reading, Value, plain_value
from orbitviz.show.model.roster import Roster, Subject, checked_color
from orbitviz.show.model.timeline import Hold, Slow, Span, When, simulated
from orbitviz.show.model.velocities import Velocities
from orbitviz.show.view import View
from orbitviz.support import quantities
from orbitviz.support.errors import InputError

MOST_VIEWS = 4
MOST_CHARTS = 3
C = TypeVar("C", bound=Chart)


@checked
class Show:
    """A film of one run, or of several on one clock, lasting `seconds` in all.

    With nothing added it is framed, lit and labelled, with trails and a clock. `clock` is the
    clock's unit, or False for none. Wherever `at=` or `until=` appears, it takes a simulated
    time, an event, or a hold.
    """

    def __init__(
        self, run: Run, *runs: Run, seconds: float = 12.0, title: str = "", clock: str | bool = True
    ) -> None:
        for given in (run, *runs):
            if not isinstance(given, Run):
                raise InputError(f"A Show takes what world.run() returned, not {given!r:.80}.")
        self.title, self.run, self.runs = title, run, (run, *runs)
        self._roster = roster = Roster(self.runs)
        positive("The duration of a show's run", roster.duration)
        if clock is True:
            clock = numbers.time_unit(roster.duration) if roster.physical else ""
        unit = None if clock is False else clock
        quantities.factor(unit or "")
        self._storyboard = Storyboard(roster, positive("A show's seconds", seconds), unit)
        self._storyboard.views.append(View(roster, Frame.inertial(), "", roster.subjects))
        self._has_own_views = False
        self._for_every_view: list[Callable[[View], None]] = []
        self._next: list[Show] = []
        self._made: tuple[list[tuple[int, str]], Acts] | None = None

    @property
    def readings(self) -> list[Reading]:
        return [reading for act in self._acts() for reading in act._storyboard.readings]

    def view(
        self,
        title: str = "",
        frame: Frame | None = None,
        *,
        bodies: Sequence[Subject] | None = None,
        trails: bool = True,
        scale_bar: bool = True,
        stars: bool = True,
    ) -> View:
        """Add a view from `frame`, of `bodies` (by default, all). Views stand side by side."""
        frame, subjects = self._checked(frame, bodies)
        view = View(self._roster, frame, title, subjects, trails, scale_bar, stars)
        return self._add_view(view)

    def velocity_view(
        self, title: str = "Velocity", frame: Frame | None = None, *, bodies: Sequence[Body]
    ) -> View:
        """Add a view of velocity space, where each body stands at the tip of its velocity as
        `frame` measures it. Places in it are velocities."""
        frame, subjects = self._checked(frame, bodies)
        roster = Velocities(self._roster, frame)
        view = View(roster, Frame.inertial(), title, subjects, stars=False)
        view.mark((0, 0, 0), "at rest")
        for body in bodies:
            view.pointer((0, 0, 0), body, color=body, at=roster.life(body)[0] or None)
        view.fit((0, 0, 0), *bodies)
        return self._add_view(view)

    def trail(
        self,
        *bodies: Body,
        length: float | None = None,
        at: When | None = None,
        until: When | None = None,
    ) -> None:
        """Give these bodies, and no others, a trail in every view that shows them."""

        def add(view: View) -> None:
            shown = [body for body in bodies if body in view._subjects]
            view.trail(*shown, length=length, at=at, until=until)

        for body in bodies:
            self._roster.run_of(body)
        self._for_every_view.append(add)
        for view in self._storyboard.views:
            add(view)

    def style(
        self,
        *bodies: Subject,
        color: str | tuple[str, str] | None = None,
        look: str | PathLike[str] | None = None,
        label: str | None = None,
        size: float | None = None,
        opacity: float | None = None,
        by: ArrayLike | None = None,
        at: When | None = None,
        until: When | None = None,
    ) -> None:
        """Change how and when bodies appear.

        `look` is an icon, a planet or an image file; `size` is the least diameter, in page units.
        A swarm may run between two colours `by` a value for each grain.
        """
        self._edit()
        for body in bodies:
            style = self._roster.color(body)
            if at is not None or until is not None:
                style.span = Span(at, until)
                style.span.times(self._roster.duration)
            if look is not None:
                style.wear(str(look))
            if isinstance(color, tuple):
                if len(color) != 2:
                    raise InputError(f"{color!r} is not a colour. Give a name, or '#rrggbb'.")
                if not isinstance(body, Swarm) or np.shape(by) != (len(body),):  # type: ignore[arg-type]
                    raise InputError("Two colours need a swarm, and `by=` with a value a grain.")
                style.color = checked_color(color[0])
                style.shade(checked_color(color[1]), np.asarray(by, dtype=float))
            elif color is not None:
                style.color, style.blend = checked_color(color), None
            if label is not None:
                style.label = label
            if size is not None:
                style.size = positive("A body's size", size)
            if opacity is not None:
                style.opacity = min(positive("A body's opacity", opacity), 1.0)

    def hold(
        self, at: When, seconds: float = 2.5, caption: str | None = None, *, chapter: str = ""
    ) -> Hold:
        """Pause at a moment, where a caption and a chapter may start too.

        Holds at one moment follow each other in the order given.
        """
        hold = Hold(simulated(at, self._roster.duration), positive("A hold's seconds", seconds))
        self._edit().holds.append(hold)
        if caption is not None:
            self.caption(caption, at=hold)
        if chapter:
            self.chapter(chapter, at=hold)
        return hold

    def slow(self, at: When, factor: float = 8.0, seconds: float = 3.0) -> None:
        """Ease into slow motion, `factor` times slower at its deepest, spending `seconds` on it."""
        if not positive("Slow motion's factor", factor) > 1:
            raise InputError(f"Slow motion's factor must be above 1, not {factor!r}.")
        time = simulated(at, self._roster.duration)
        self._edit().slows.append(Slow(time, factor, positive("Slow motion's seconds", seconds)))

    def caption(
        self,
        text: str,
        at: When = 0.0,
        *,
        until: When | None = None,
        seconds: float | None = None,
        chapter: str = "",
    ) -> None:
        """Words under the picture and in the subtitles, until the next caption at the latest."""
        span = Span(at, until)
        span.times(self._roster.duration)
        length = None if seconds is None else positive("A caption's seconds", seconds)
        self._edit().captions.append(Caption(text, span, length))
        if chapter:
            self.chapter(chapter, at)

    def chapter(self, title: str, at: When = 0.0) -> None:
        """Start a chapter: named beside the title, marked in the video, a stop for presenters."""
        simulated(at, self._roster.duration)
        self._edit().chapters.append((title, at))

    def readout(
        self,
        label: str,
        value: numbers.Series,
        *,
        unit: str = "",
        decimals: int | None = None,
        color: str | Subject = "ink",
        at: When | None = None,
        until: When | None = None,
    ) -> None:
        """A number `value(t)` that runs beneath the views, by default to four figures."""
        if not callable(value):
            raise InputError("A readout takes a function of time. For a result, use show.reading.")
        span = Span(at, until)
        numbers.sample(value, np.array(span.times(self._roster.duration)))
        quantities.factor(unit)
        readout = Readout(label, value, unit, decimals, self._roster.color(color), span)
        self._edit().readouts.append(readout)

    def plot(
        self,
        title: str,
        *,
        unit: str = "",
        x_label: str | None = None,
        x_unit: str = "",
        log_x: bool = False,
        log_y: bool = False,
        x_range: Limits | None = None,
        y_range: Limits | None = None,
    ) -> Plot:
        """Add a plot of `title`, against time unless `x_label` names something else."""
        logs, limits = (log_x, log_y), (x_range, y_range)
        return self._add_chart(Plot(self._roster, title, unit, x_label, x_unit, logs, limits))

    def bars(self, title: str, *, unit: str = "") -> Bars:
        """Add a chart of bars on one scale."""
        return self._add_chart(Bars(self._roster, title, unit))

    def effective_potential(
        self,
        about: Body,
        *bodies: Body,
        potential: Potential | None = None,
        unit: str = "",
        x_unit: str = "",
        x_range: Limits | None = None,
        y_range: Limits | None = None,
    ) -> Plot:
        """Add a plot of V(r) + L²/2r² for each kilogram, with the bodies moving along their
        energies. `potential` is V, taking arrays; by default it is the gravity of `about`."""
        if not bodies:
            raise InputError("Say whose potential it is: show.effective_potential(sun, comet).")

        def plot(x: Limits, y: Limits) -> Plot:
            ranges: Any = {"x_range": x, "y_range": y_range or y}
            return self.plot("Effective potential", unit=unit, x_label="r", x_unit=x_unit, **ranges)

        return effective_potential(self._roster, about, bodies, potential, x_range, plot)

    def then(self, show: "Show") -> "Show":
        """Cut to another show when this one ends, as the next act of one film. Returns this one."""
        if not isinstance(show, Show) or {*show._acts()} & {*self._acts()}:
            raise InputError("A show can go on only to another Show, made with ov.Show(run).")
        for reading in show.readings:
            self._check_new(reading.name)
        self._next.append(show)
        return self

    def reading(
        self,
        name: str,
        value: Value,
        *,
        unit: str = "",
        expect: Value | None = None,
        rel: float = 1e-6,
        abs: float = 0.0,
        label: str | None = None,
        formula: str = "",
        digits: int = 4,
        card: bool = True,
    ) -> None:
        """A result measured from the run, which should match `expect` within `rel` or `abs`.

        It goes on the closing card, unless `card` is False, with `formula` naming the theory.
        """
        self._check_new(name)
        quantities.factor(unit)
        positive("A reading's digits", digits)
        words = name.replace("_", " ").capitalize() if label is None else label
        theory = None if expect is None else plain_value(f"{name} (expected)", expect)
        measured = plain_value(name, value)
        self._edit().readings.append(
            Reading(
                name, words, measured, unit, theory, float(rel), float(abs), digits, formula, card
            )
        )

    def outline(self) -> Outline:
        """The film's length, captions and chapters."""
        return self._film().outline

    def picture(self, t: float, stage: Stage | None = None) -> Picture:
        """What is on screen at film time `t`, as plain data."""
        stage = stage or Stage()
        ghost = stage.ghost._film() if isinstance(stage.ghost, Show) else None
        return self._film().picture(float(t), stage, ghost)

    def _repr_html_(self) -> str:
        """A notebook shows it as a video."""
        from orbitviz.film.notebook import video_html

        return video_html(self)

    def _checked(
        self, frame: Frame | None, bodies: Sequence[Subject] | None
    ) -> tuple[Frame, list[Subject]]:
        frame = Frame.inertial() if frame is None else frame
        if not isinstance(frame, Frame):
            raise InputError(f"{frame!r:.60} is not a Frame. Try ov.Frame.centred(body).")
        subjects = self._roster.subjects if bodies is None else list(bodies)
        for subject in (*subjects, *frame._centre, *(frame._pair or ())):
            self._roster.run_of(subject)
        return frame, subjects

    def _add_view(self, view: View) -> View:
        views = self._edit().views
        if not self._has_own_views:
            views.clear()
            self._has_own_views = True
        if len(views) == MOST_VIEWS:
            raise InputError(f"A show holds at most {MOST_VIEWS} views. Leave one out.")
        for add in self._for_every_view:
            add(view)
        views.append(view)
        return view

    def _add_chart(self, chart: C) -> C:
        if len(self._storyboard.charts) == MOST_CHARTS:
            raise InputError(f"A show holds at most {MOST_CHARTS} charts. Leave one out.")
        self._edit().charts.append(chart)
        return chart

    def _edit(self) -> Storyboard:
        self._roster.touch()
        return self._storyboard

    def _check_new(self, name: str) -> None:
        if any(reading.name == name for reading in self.readings):
            raise InputError(f"There is already a reading called {name!r}. Give each its own name.")

    def _acts(self) -> list["Show"]:
        return [self, *(act for show in self._next for act in show._acts())]

    def _film(self) -> Acts:
        """Made when first needed, and again after any change."""
        acts = self._acts()
        if self._made is None or self._made[0] != [(a._roster.revision, a.title) for a in acts]:
            film = Acts([Composer(act._storyboard, str(act.title or self.title)) for act in acts])
            self._made = [(act._roster.revision, act.title) for act in acts], film
        return self._made[1]
