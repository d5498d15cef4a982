"""The show: what a scene builds from its runs, and what both back ends play."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.art import themes
from orbitviz.physics.model.bodies import Appearance, Body, Swarm
from orbitviz.physics.run import Run
from orbitviz.picture import Outline, Picture, Stage
from orbitviz.show.charts.axes import Limits, Scale
from orbitviz.show.charts.bars import BarPanel, Bars
from orbitviz.show.charts.panel import Chart
from orbitviz.show.charts.plot_panel import PlotPanel
from orbitviz.show.charts.plots import Plot
from orbitviz.show.charts.potentials import Potential, effective_potential
from orbitviz.show.compose.acts import Acts
from orbitviz.show.compose.composer import Composer
from orbitviz.show.compose.storyboard import Caption, Storyboard
from orbitviz.show.direct.director import direct
from orbitviz.show.direct.first_looks import dress
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model import numbers
from orbitviz.show.model.api import public
from orbitviz.show.model.arguments import checked, positive
from orbitviz.show.model.frames import Frame, transform_of
from orbitviz.show.model.readings import Reading, Readout, Value, plain_value
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Subject, checked_color
from orbitviz.show.model.timeline import During, Hold, Slow, Span, Timing, When, simulated
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import as_direction
from orbitviz.show.model.velocities import Velocities
from orbitviz.show.view import View
from orbitviz.support import notices
from orbitviz.support.errors import InputError
from orbitviz.support.guesses import Guessed
from orbitviz.support.unit_systems import InUnits

MOST_VIEWS = 4
MOST_CHARTS = 3
C = TypeVar("C", bound=Chart)


@public
@checked
class Show(InUnits, Guessed):
    """A film of one run, or of several on one clock.

    Whatever a script leaves unsaid is planned from the run: cameras, close-ups, trails and pace.

    Args:
        run, runs: what `World.run` returned.
        seconds: the length of the whole film, holds and slow motion included.
        title: the words at its top; by default, the scene's title.
        clock: the unit of its clock, such as "min"; True to have one chosen; False for no clock.
        directed: False plans nothing. Time runs evenly, and each view holds whole paths.

    Example:
        >>> show = ov.Show(run, seconds=20, title="One burn")
    """

    def __init__(
        self,
        run: Run,
        *runs: Run,
        seconds: float = 12.0,
        title: str = "",
        clock: str | bool = True,
        directed: bool = True,
    ) -> None:
        for given in (run, *runs):
            if not isinstance(given, Run):
                raise InputError(f"A Show takes what world.run() returned, not {given!r:.80}.")
        self.run, self.runs = run, (run, *runs)
        self._roster = roster = Roster(self.runs)
        positive("The duration of a show's run", roster.duration)
        if clock is True:
            clock = roster.time_unit()
        unit = (
            None
            if clock is False or clock is None
            else roster.unit(clock, "clock", ("s", roster.duration))
        )
        self._storyboard = Storyboard(roster, title, positive("A show's seconds", seconds), unit)
        self._storyboard.views.append(ViewState(roster, Transform(), "", list(roster.subjects)))
        if directed:
            self._storyboard.directed = True
            dress(roster)
        self._has_own_views = False
        self._for_every_view: list[Callable[[ViewState], None]] = []
        self._made: tuple[list[int], Acts] | None = None

    @property
    def title(self) -> str:
        """The words at the top of the film. You may set it."""
        return self._storyboard.title

    @title.setter
    def title(self, title: str) -> None:
        self._edit().title = title

    @property
    def readings(self) -> list[Reading]:
        """Those of every act, each with its `name`, `value` in SI, `expect` and `agrees`."""
        return [reading for act in self._storyboard.acts() for reading in act.readings]

    def view(
        self,
        title: str = "",
        frame: Frame | None = None,
        *,
        bodies: Sequence[Subject] | None = None,
        trails: bool = True,
        scale_bar: bool = True,
        stars: bool = True,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
        inset: bool | During = False,
    ) -> View:
        """Add a view, for cameras and overlays. Up to four share the frame.

        Args:
            title: the words in its corner.
            frame: where it stands; by default, `Frame.inertial()`.
            bodies: the bodies and swarms in it; by default, all.
            trails: whether every body has a trail, if the view asks for none.
            scale_bar: whether it has one.
            stars: whether they are drawn behind it.
            at, until: when it comes and goes: a simulated time in s, an event or a hold. The
                layout eases to admit it.
            during: both at once: a hold, or (start, end).
            inset: True floats it in a corner, in place of a share of the frame. A hold or
                (start, end) does so for only that while.

        Example:
            >>> seat = show.view("From the craft", ov.Frame.orbiting(craft, earth))
        """
        transform, subjects = transform_of(frame, self._roster), self._subjects(bodies)
        return self._add_view(
            ViewState(self._roster, transform, title, subjects, trails, scale_bar, stars),
            self._timing(at, until, during, inset),
        )

    def velocity_view(
        self,
        title: str = "Velocity",
        frame: Frame | None = None,
        *,
        bodies: Sequence[Body],
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
        inset: bool | During = False,
    ) -> View:
        """Add a view of velocity space, where each body stands at the tip of its velocity.

        Places in it are velocities, in m/s.

        Args:
            title: the words in its corner.
            frame: that measures the velocities; by default, `Frame.inertial()`.
            bodies: those in it.
            at, until: when it comes and goes: a simulated time in s, an event or a hold. The
                layout eases to admit it.
            during: both at once: a hold, or (start, end).
            inset: True floats it in a corner, in place of a share of the frame. A hold or
                (start, end) does so for only that while.

        Example:
            >>> hodograph = show.velocity_view(bodies=[craft])
        """
        roster = Velocities(self._roster, transform_of(frame, self._roster))
        state = ViewState(roster, Transform(), title, self._subjects(bodies), stars=False)
        view = View(state)
        view.mark((0, 0, 0), "at rest")
        for body in bodies:
            view.pointer((0, 0, 0), body, color=body, at=roster.life(body)[0] or None)
        view.fit((0, 0, 0), *bodies)
        return self._add_view(state, self._timing(at, until, during, inset))

    def trail(
        self,
        *bodies: Body,
        length: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Give some bodies, and no others, a trail in every view that shows them.

        Args:
            bodies: those that leave one.
            length: how much of the past it shows, in simulated s; by default, all.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> show.trail(craft, length=30 * minute)
        """

        def add(view: ViewState) -> None:
            shown = [body for body in bodies if body in view.subjects]
            View(view).trail(*shown, length=length, at=at, until=until, during=during)

        for body in bodies:
            self._roster.run_of(body)
        self._for_every_view.append(add)
        for view in self._storyboard.views:
            add(view)

    def style(
        self,
        *bodies: Subject,
        color: str | tuple[str, str] | None = None,
        look: Appearance | None = None,
        label: str | None = None,
        size: float | None = None,
        opacity: float | None = None,
        by: ArrayLike | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Change how and when bodies appear, in every view.

        Args:
            bodies: bodies or swarms.
            color: a theme's colour or "#rrggbb". A swarm may have two, and run between them.
            look: a planet's or a craft's name, the path of a map, an `ov.Icon` or an `ov.Model`.
            label: the words beside it. "" shows none.
            size: the least diameter at which it is drawn, in page units: 1/1080 of the height.
            opacity: from 0 to 1.
            by: with two colours, a value for each grain, in any unit.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> show.style(craft, look="rocket", color="orange", label="Apollo")
        """
        self._edit()
        if by is not None and not isinstance(color, tuple):
            notices.tell('show.style: by does nothing without two colours, as in ("blue", "red").')
        if opacity is not None and opacity > 1:
            notices.tell(f"show.style: opacity runs from 0 to 1, so {opacity:g} is taken as 1.")
        for body in bodies:
            style = self._roster.color(body)
            if (span := self._roster.span(at, until, during)) != Span():
                style.span = span
            if look is not None:
                style.wear(look)
                if isinstance(body, Swarm):
                    notices.tell(
                        f"show.style: {body.name!r} is a swarm, whose grains wear no look. "
                        "Give it a color or a size, or make each grain with world.body."
                    )
            if isinstance(color, tuple):
                if len(color) != 2:
                    raise InputError(f"{color!r} is not a colour. Give a name, or '#rrggbb'.")
                if not isinstance(body, Swarm) or np.shape(by) != (len(body),):  # type: ignore[arg-type]
                    raise InputError("Two colours need a swarm, and `by=` with a value a grain.")
                style.color = checked_color(color[0])
                style.shade(checked_color(color[1]), np.asarray(by, dtype=float))
            elif color is not None:
                style.color, style.blend = checked_color(color), None
            style.chosen |= color is not None
            if label is not None:
                style.label, style.named = label, True
            if size is not None:
                style.size = positive("A body's size", size)
            if opacity is not None:
                style.opacity = min(positive("A body's opacity", opacity), 1.0)

    def light(self, towards: ArrayLike) -> None:
        """Say where the light comes from. Otherwise it is the nearest star, or a steady daylight.

        Args:
            towards: the direction of the light, in the world's axes.

        Example:
            >>> show.light((1, 0, 0.4))
        """
        self._edit().roster.daylight.towards = as_direction(towards, "The light's towards")

    def hold(
        self, at: When, seconds: float = 2.5, caption: str | None = None, *, chapter: str = ""
    ) -> Hold:
        """Pause the film. Holds at one moment follow each other in the order given.

        Args:
            at: the moment: a simulated time in s, or an event.
            seconds: for how long, in seconds of film.
            caption: words that start with it.
            chapter: the title of a chapter that starts with it.

        Example:
            >>> burn = show.hold(run.event("burn"), 3, "The engine fires.")
            >>> view.velocity(craft, during=burn)
        """
        hold = Hold(simulated(at, self._roster.duration), positive("A hold's seconds", seconds))
        self._edit().holds.append(hold)
        if caption is not None:
            self.caption(caption, at=hold)
        if chapter:
            self.chapter(chapter, at=hold)
        return hold

    def slow(self, at: When, factor: float = 8.0, seconds: float = 3.0) -> None:
        """Ease into slow motion and out again. The clock says so.

        Args:
            at: the slowest moment: a simulated time in s, or an event.
            factor: how many times slower the film runs there.
            seconds: of film to spend on it.

        Example:
            >>> show.slow(run.event("burn"), factor=20)
        """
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
        during: During | None = None,
        seconds: float | None = None,
        chapter: str = "",
    ) -> None:
        """Words under the picture and in the subtitles, until the next caption at the latest.

        Args:
            text: with any maths between dollars, as in "$v^2$".
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).
            seconds: of film to show it for, in place of `until`.
            chapter: the title of a chapter that starts with it.

        Example:
            >>> show.caption("Faster here means higher there.", at=run.event("burn"))
        """
        if seconds is not None and (until is not None or during is not None):
            notices.tell(
                "show.caption: seconds sets its end, so until or during does not. Give one."
            )
        span = self._roster.span(None if during is not None and at == 0 else at, until, during)
        length = None if seconds is None else positive("A caption's seconds", seconds)
        self._edit().captions.append(Caption(text, span, length))
        if chapter:
            self.chapter(chapter, span.at or 0.0)

    def chapter(self, title: str, at: When = 0.0) -> None:
        """Start a chapter: named beside the title, marked in the video, a stop for presenters.

        Args:
            title: its name.
            at: when it starts: a simulated time in s, an event or a hold.

        Example:
            >>> show.chapter("The climb", at=run.event("burn"))
        """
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
        during: During | None = None,
    ) -> None:
        """A number that runs beneath the views.

        Args:
            label: its name.
            value: a function from the time in s to a value in SI, such as `run.speed(craft)`.
            unit: to show it in, such as "km/s".
            decimals: after the point; by default, enough for four figures.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> show.readout("Speed", run.speed(craft), unit="km/s", color=craft)
        """
        if not callable(value):
            raise InputError("A readout takes a function of time. For a result, use show.reading.")
        span = self._roster.span(at, until, during)
        numbers.check_series(value, *span.times(self._roster.duration))
        unit = self._roster.unit(unit)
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
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
        inset: bool | During = False,
    ) -> Plot:
        """Add a plot, to put lines on. A show holds up to three charts.

        Args:
            title: what is plotted.
            unit: to show it in, such as "km/s".
            x_label: what it is plotted against, if not time.
            x_unit: to show that in.
            log_x, log_y: whether an axis is logarithmic.
            x_range, y_range: an axis's two ends, in SI and either way round; by default, all
                that is plotted.
            at, until: when it comes and goes: a simulated time in s, an event or a hold. The
                layout eases to admit it.
            during: both at once: a hold, or (start, end).
            inset: True floats it in a corner, in place of a share of the frame. A hold or
                (start, end) does so for only that while.

        Example:
            >>> show.plot("Speed", unit="km/s").line(run.speed(craft))
        """
        logs, limits = (log_x, log_y), (x_range, y_range)
        panel = PlotPanel(self._roster, title, unit, x_label, x_unit, logs, limits)
        return Plot(self._add_chart(panel, self._timing(at, until, during, inset)))

    def bars(
        self,
        title: str,
        *,
        unit: str = "",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
        inset: bool | During = False,
    ) -> Bars:
        """Add a chart of bars on one scale. A show holds up to three charts.

        Args:
            title: what they measure.
            unit: to show it in, such as "MJ/kg".
            at, until: when it comes and goes: a simulated time in s, an event or a hold. The
                layout eases to admit it.
            during: both at once: a hold, or (start, end).
            inset: True floats it in a corner, in place of a share of the frame. A hold or
                (start, end) does so for only that while.

        Example:
            >>> show.bars("Energy", unit="MJ/kg").bar("total", run.energy(body=craft))
        """
        return Bars(
            self._add_chart(
                BarPanel(self._roster, title, unit), self._timing(at, until, during, inset)
            )
        )

    def effective_potential(
        self,
        about: Body,
        *bodies: Body,
        potential: Potential | None = None,
        unit: str = "",
        x_unit: str = "",
        x_range: Limits | None = None,
        y_range: Limits | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
        inset: bool | During = False,
    ) -> Plot:
        """Add a plot of V(r) + L²/2r² for each kilogram, with bodies moving along their energies.

        Args:
            about: the body at the centre.
            bodies: those that go round it.
            potential: V, from an array of distances in m to J/kg; by default, gravity's.
            unit: to show energies in, such as "MJ/kg".
            x_unit: to show distances in, such as "km".
            x_range, y_range: an axis's two ends, in SI and either way round.
            at, until: when it comes and goes: a simulated time in s, an event or a hold. The
                layout eases to admit it.
            during: both at once: a hold, or (start, end).
            inset: True floats it in a corner, in place of a share of the frame. A hold or
                (start, end) does so for only that while.

        Example:
            >>> well = show.effective_potential(earth, craft, unit="MJ/kg", x_unit="km")
        """
        if not bodies:
            raise InputError("Say whose potential it is: show.effective_potential(sun, comet).")

        def plot(x: Limits, y: Limits) -> Plot:
            title, ranges = "Effective potential", (x, y_range or y)
            panel = PlotPanel(self._roster, title, unit, "r", x_unit, (False, False), ranges)
            return Plot(self._add_chart(panel, self._timing(at, until, during, inset)))

        scale = Scale("x", self._roster.unit(x_unit, "x_unit"), False, x_range)
        return effective_potential(self._roster, about, bodies, potential, scale, plot)

    def then(self, show: "Show") -> "Show":
        """Cut to another show when this one ends, as the next act of one film. Returns this one.

        Args:
            show: with its own runs, views, clock and card.

        Example:
            >>> film = show.then(ov.Show(world.run(1 * day), title="A day later"))
        """
        sequel = Show._edit(show) if isinstance(show, Show) else None
        if sequel is None or {*sequel.acts()} & {*self._storyboard.acts()}:
            raise InputError("A show can go on only to another Show, made with ov.Show(run).")
        for reading in show.readings:
            self._check_new(reading.name)
        self._edit().sequels.append(sequel)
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
        no_check: str = "",
    ) -> None:
        """Record a result, for the closing card, `orbitviz run` and `orbitviz check`.

        Args:
            name: unique in this show, such as "top_speed".
            value: measured from the run: a number in SI, True or False, or text.
            unit: to show it in, such as "km/s".
            expect: what theory says, in SI.
            rel: it agrees if it is within this share of `expect`;
            abs: or within this much, in SI.
            label: its words on the card; by default, its name.
            formula: the theory's name on the card, such as "$2v/n$".
            digits: significant figures to show.
            card: False keeps it off the closing card.
            no_check: why theory does not apply to this run, such as "it crashed". These words
                then stand in place of `expect`.

        Example:
            >>> circular = (earth.gm / (8000 * km)) ** 0.5
            >>> show.reading("first_speed", run.speed(craft, 0), unit="km/s", expect=circular)
        """
        self._check_new(name)
        self._roster.unit(unit)
        positive("A reading's digits", digits)
        words = name.replace("_", " ").capitalize() if label is None else label
        theory = None if expect is None or no_check else plain_value(f"{name} (expected)", expect)
        measured = plain_value(name, value)
        reading = Reading(
            name,
            words,
            measured,
            unit,
            theory,
            float(rel),
            float(abs),
            digits,
            formula,
            card,
            no_check,
        )
        self._edit().readings.append(reading.times(self._roster.units.size_like(unit)))

    def outline(self) -> Outline:
        """The film's length, captions and chapters, in seconds of film.

        Example:
            >>> show.outline().seconds
            12.0
        """
        return self._film().outline

    def picture(self, t: float, stage: Stage | None = None) -> Picture:
        """What is on screen at one moment, as the plain data that films and the live view draw.

        Args:
            t: in seconds of film.
            stage: the shape, theme and switches to lay it out for; by default, 16:9 and dark.

        Example:
            >>> show.picture(0).time
            0.0
        """
        stage = stage or Stage()
        if stage.font is None and (font := themes.theme(stage.theme).font):
            stage = replace(stage, font=font)
        ghost = Show._film(stage.ghost) if isinstance(stage.ghost, Show) else None
        return self._film().picture(float(t), stage, ghost)

    def __copy__(self) -> "Show":
        """The same film with caches of its own, so that another thread may play it."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _made=None)
        return twin

    def _repr_html_(self) -> str:
        """A notebook shows it as a video."""
        from orbitviz.film.notebook import video_html

        return video_html(self)

    def _subjects(self, bodies: Sequence[Subject] | None) -> list[Subject]:
        subjects = list(self._roster.subjects if bodies is None else bodies)
        for subject in subjects:
            self._roster.run_of(subject)
        return subjects

    def _timing(
        self, at: When | None, until: When | None, during: During | None, inset: bool | During
    ) -> Timing:
        span = self._roster.span(at, until, during)
        if isinstance(inset, bool):
            return Timing(span, Span() if inset else None)
        return Timing(span, self._roster.span(None, None, inset))

    def _add_view(self, view: ViewState, timing: Timing) -> View:
        view.timing = timing
        views = self._edit().views
        if not self._has_own_views:
            views.clear()
            self._has_own_views = True
        if len(views) == MOST_VIEWS:
            raise InputError(f"A show holds at most {MOST_VIEWS} views. Leave one out.")
        for add in self._for_every_view:
            add(view)
        views.append(view)
        return View(view)

    def _add_chart(self, chart: C, timing: Timing) -> C:
        chart.timing = timing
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

    def _film(self) -> Acts:
        """Made when first needed, and again after any change."""
        acts = self._storyboard.acts()
        if self._made is None or self._made[0] != [act.roster.revision for act in acts]:
            film = Acts([Composer(direct(act), str(act.title or self.title)) for act in acts])
            self._made = [act.roster.revision for act in acts], film
        return self._made[1]
