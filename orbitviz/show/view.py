"""A view: one reference frame, seen through one camera, with its overlays."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body, stranger
from orbitviz.show.drawing.camera import Ride, Shot
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import Overlay, ViewState
from orbitviz.show.model.api import public
from orbitviz.show.model.arguments import checked, positive
from orbitviz.show.model.places import Place
from orbitviz.show.model.timeline import During, Span, When, simulated
from orbitviz.show.model.vectors import as_direction
from orbitviz.show.overlays.apparent import ApparentMethods
from orbitviz.show.overlays.arrows import ArrowMethods
from orbitviz.show.overlays.bearings import BearingMethods
from orbitviz.show.overlays.fields import FieldMethods
from orbitviz.show.overlays.landscapes import LandscapeMethods
from orbitviz.show.overlays.measures import MeasureMethods
from orbitviz.show.overlays.oceans import OceanMethods
from orbitviz.show.overlays.paths import PathMethods
from orbitviz.show.overlays.props import PropMethods
from orbitviz.show.overlays.solids import SolidMethods
from orbitviz.show.overlays.surfaces import SurfaceMethods
from orbitviz.support.errors import InputError
from orbitviz.support.guesses import Guessed
from orbitviz.support.unit_systems import InUnits


@public
@checked
class View(
    InUnits,
    PathMethods,
    ArrowMethods,
    ApparentMethods,
    FieldMethods,
    MeasureMethods,
    BearingMethods,
    SurfaceMethods,
    SolidMethods,
    LandscapeMethods,
    OceanMethods,
    PropMethods,
    Guessed,
):
    """One frame seen through one camera, made by `Show.view`. Its methods add shots and overlays.

    A *place* is a body; a swarm; an event, for where it happened; (x, y, z) fixed in the view's
    frame; or a function of time that gives a position in the world.
    """

    def __init__(self, state: ViewState) -> None:
        self._state, self._space = state, state.roster.space

    def draw(
        self,
        fn: Callable[[Drawing], object],
        *,
        name: str = "drawings",
        instead_of: Body | None = None,
        beneath: bool = False,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """An overlay of your own, in film, live and batch alike.

        Args:
            fn: called with an `ov.Drawing` for each frame. Frames come in any order, and some
                twice, so it must keep nothing from one call to the next.
            name: of its switch in the live view.
            instead_of: a body that fades out as this fades in, keeping its label and trail.
            beneath: True draws it before the bodies and the other overlays.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> def tether(drawing):
            ...     drawing.line([earth, craft], color="yellow", dashed=True)
            ...     drawing.label(f"{run.distance(craft, earth, drawing.t) / km:,.0f} km", craft)
            >>> view.draw(tether)
        """
        if not callable(fn):
            raise InputError(
                f"view.draw was given {fn!r:.60}. Give a function of a drawing, without calling it."
            )
        view = self._state
        if instead_of is not None and not isinstance(instead_of, Body):
            raise stranger(instead_of)
        if instead_of is not None:
            view.pin(instead_of)
        view.add(Overlay(name, fn, view.span(at, until, during), beneath, instead_of))

    def fit(
        self,
        *places: Place,
        during: tuple[When, When] | None = None,
        width: float | None = None,
        margin: float = 0.0,
        tilt: float | None = None,
        turn: float = 0.0,
        circle: float = 0.0,
        at: When | None = None,
        seconds: float = 2.0,
        lens: float | None = None,
    ) -> None:
        """Frame the whole paths of some places.

        Args:
            places: bodies, events, points in m, or functions of time; by default, all the bodies.
            during: (start, end), to frame only that part of their paths: times in s, or events.
            width: the least length to show across, in m.
            margin: a share of the subject's size to add all round.
            tilt: how far the camera leans from straight above, in radians.
            turn: where it stands round the z axis, in radians.
            circle: how fast it goes on round, in radians a second of film.
            at: when it starts to ease here from the last shot: a time in s, an event or a hold.
            seconds: of film that the move takes.
            lens: the angle taken in across the view, in radians. A wide one, such as 50°, gives
                strong perspective; by default it is long, so that shapes are true.

        Example:
            >>> view.fit(earth, craft, tilt=60 * degree)
        """
        spots = [self._state.pin(place) for place in places or self._state.subjects]
        times = Span(*(during or ())).times(self._state.roster.duration)
        shot = Shot(
            self._state.roster, self._state.frame, spots, times, (), width, None, margin, tilt, turn
        )
        self._shoot(replace(shot, circle=circle, at=at, seconds=seconds, lens=lens))

    def follow(
        self,
        *places: Place,
        keep: Sequence[Place] = (),
        width: float | None = None,
        widest: float | None = None,
        margin: float = 0.0,
        tilt: float = 0.0,
        turn: float = 0.0,
        circle: float = 0.0,
        at: When | None = None,
        seconds: float = 2.0,
        lens: float | None = None,
    ) -> None:
        """Stay centred on some places as they move, zooming to hold them in view.

        Args:
            places: bodies, events, points in m, or functions of time; by default, all the bodies.
            keep: other places to hold in view, off centre.
            width: the least length to show across, in m.
            widest: the greatest, in m.
            margin: a share of the subject's size to add all round.
            tilt: how far the camera leans from straight above, in radians.
            turn: where it stands round the z axis, in radians.
            circle: how fast it goes on round, in radians a second of film.
            at: when it starts to ease here from the last shot: a time in s, an event or a hold.
            seconds: of film that the move takes.
            lens: the angle taken in across the view, in radians. A wide one, such as 50°, gives
                strong perspective; by default it is long, so that shapes are true.

        Example:
            >>> view.follow(craft, keep=[earth], at=run.event("burn"))
        """
        spots = [self._state.pin(place) for place in places or self._state.subjects]
        kept = [self._state.pin(place) for place in keep]
        shot = Shot(
            self._state.roster,
            self._state.frame,
            spots,
            None,
            kept,
            width,
            widest,
            margin,
            tilt,
            turn,
        )
        self._shoot(replace(shot, circle=circle, at=at, seconds=seconds, lens=lens))

    def ride(
        self,
        body: Place,
        towards: Place,
        *,
        keep: Sequence[Place] = (),
        distance: float | None = None,
        up: ArrayLike | Body = (0, 0, 1),
        aside: float = 0.4,
        above: float = 0.15,
        lens: float = 0.9,
        at: When | None = None,
        seconds: float = 2.0,
    ) -> None:
        """Travel just behind a body, looking past it at something else.

        Args:
            body: the one to ride with, or any other place.
            towards: the body or place to look at.
            keep: other places to hold in view, by standing further back.
            distance: behind `body`, in m; by default, a twentieth of the way to `towards`.
            up: the direction that is up on screen, in the view's frame; or a planet to be above.
            aside: how far to the right of `body` the other appears, as a share of the width.
            above: how far above it, as a share of the height.
            lens: the angle taken in across the view, in radians.
            at: when it starts to ease here from the last shot: a time in s, an event or a hold.
            seconds: of film that the move takes.

        Example:
            >>> view.ride(craft, earth, at=run.event("burn"))
        """
        view = self._state
        if body is towards:
            raise InputError("A ride looks from one place at another: view.ride(probe, jupiter).")
        if distance is not None:
            positive("A camera's distance", distance)
        upwards: Any = (
            view.pin(up)
            if isinstance(up, Body)
            else as_direction(up, "A camera's up", "a direction or a planet")
        )
        ends, kept = (view.pin(body), view.pin(towards)), [view.pin(place) for place in keep]
        self._shoot(
            Ride(
                view.roster,
                view.frame,
                *ends,
                kept,
                distance,
                upwards,
                (aside, above),
                lens,
                at,
                seconds,
            )
        )

    def _shoot(self, shot: Shot | Ride) -> None:
        for name in ("width", "widest", "seconds"):
            if (value := getattr(shot, name, None)) is not None:
                positive(f"A camera's {name}", value)
        if shot.lens is not None and not 0 < shot.lens < 2.5:
            raise InputError(
                f"A lens cannot be {shot.lens!r}. Give radians up to 2.5, as in 50 * degree."
            )
        if isinstance(shot, Shot) and not shot.targets:
            raise InputError("The camera has nothing to look at. Give it a body or a point.")
        if shot.at is not None:
            simulated(shot.at, self._state.roster.duration)
        self._state.shots.append(shot)
        self._state.roster.touch()
