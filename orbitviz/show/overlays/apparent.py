"""Arrows for the forces that appear in a turning or a falling frame."""

from functools import partial

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.view_state import AddsToView
from orbitviz.show.model.arguments import Words
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.show.overlays.arrows import LENGTH, add_arrows, of_bodies
from orbitviz.show.overlays.fields import tide_at
from orbitviz.support.errors import InputError


class ApparentMethods(AddsToView):
    """`View.coriolis`, `centrifugal` and `tide`."""

    def coriolis(
        self,
        *bodies: Body,
        label: Words | None = "Coriolis",
        color: str | Subject = "pink",
        length: float = LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The Coriolis force on each kilogram, in this view's frame.

        Give it and `force` the same `full` and `length`, and they are drawn to one scale.

        Args:
            bodies: each gets an arrow.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s²; by default, the largest that it reaches.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> show.view("Turning", frame).coriolis(moon)
        """
        view = self._state
        arrows = of_bodies(view, bodies, partial(view.frame.coriolis, view.roster), color, label)
        add_arrows(view, arrows, length, full, view.span(at, until, during))

    def centrifugal(
        self,
        *bodies: Body,
        label: Words | None = "centrifugal",
        color: str | Subject = "purple",
        length: float = LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The centrifugal force on each kilogram, in this view's frame.

        Give it and `force` the same `full` and `length`, and they are drawn to one scale.

        Args:
            bodies: each gets an arrow.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s²; by default, the largest that it reaches.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> show.view("Turning", frame).centrifugal(moon)
        """
        view = self._state
        arrows = of_bodies(view, bodies, partial(view.frame.centrifugal, view.roster), color, label)
        add_arrows(view, arrows, length, full, view.span(at, until, during))

    def tide(
        self,
        body: Body,
        *sources: Body,
        label: Words | None = "tide",
        color: str | Subject = "cyan",
        length: float = LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The pull of some bodies on another, less their pull at the origin of the view.

        Args:
            body: the one that gets the arrow.
            sources: the bodies that raise the tide.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s²; by default, the largest that it reaches.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.tide(craft, moon)
        """
        if not sources or body in sources:
            raise InputError("Say which other body raises the tide: view.tide(body, earth).")
        view = self._state

        def measure(body: Body, t: float) -> Array:
            return tide_at(view, sources, t, view.frame.position(view.roster, body, t)[None])[0]

        measure(body, 0.0)  # a mistake is reported at the line that made it
        arrows = of_bodies(view, [body], measure, color, label)
        add_arrows(view, arrows, length, full, view.span(at, until, during))
