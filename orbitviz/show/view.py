"""A view: one reference frame, seen through one camera, with its overlays."""

from collections.abc import Callable, Sequence

from orbitviz.physics.model.bodies import Body, stranger
from orbitviz.show.drawing.camera import Shot
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import Overlay, ViewState
from orbitviz.show.model.arguments import checked, positive
from orbitviz.show.model.places import Place
from orbitviz.show.model.timeline import During, Span, When, simulated
from orbitviz.show.overlays.apparent import ApparentMethods
from orbitviz.show.overlays.arrows import ArrowMethods
from orbitviz.show.overlays.fields import FieldMethods
from orbitviz.show.overlays.landscapes import LandscapeMethods
from orbitviz.show.overlays.measures import MeasureMethods
from orbitviz.show.overlays.oceans import OceanMethods
from orbitviz.show.overlays.paths import PathMethods
from orbitviz.show.overlays.props import PropMethods
from orbitviz.show.overlays.solids import SolidMethods
from orbitviz.show.overlays.surfaces import SurfaceMethods
from orbitviz.support.errors import InputError


@checked
class View(
    PathMethods,
    ArrowMethods,
    ApparentMethods,
    FieldMethods,
    MeasureMethods,
    SurfaceMethods,
    SolidMethods,
    LandscapeMethods,
    OceanMethods,
    PropMethods,
):
    """One frame seen through one camera, made by `Show.view`. Its methods add shots and overlays.

    A *place* is a body; a swarm; an event, for where it happened; (x, y, z) fixed in the view's
    frame; or a function of time that gives a position in the world.
    """

    def __init__(self, state: ViewState) -> None:
        self._state = state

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

        Example:
            >>> view.fit(earth, craft, tilt=60 * degree)
        """
        spots = [self._state.pin(place) for place in places or self._state.subjects]
        times = Span(*(during or ())).times(self._state.roster.duration)
        shot = Shot(
            self._state.roster, self._state.frame, spots, times, (), width, None, margin, tilt, turn
        )
        self._shoot(shot, circle, at, seconds)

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
        self._shoot(shot, circle, at, seconds)

    def _shoot(self, shot: Shot, circle: float, at: When | None, seconds: float) -> None:
        for name, value in (("width", shot.width), ("widest", shot.widest), ("seconds", seconds)):
            if value is not None:
                positive(f"A camera's {name}", value)
        if not shot.targets:
            raise InputError("The camera has nothing to look at. Give it a body or a point.")
        if at is not None:
            simulated(at, self._state.roster.duration)
        shot.circle, shot.at, shot.seconds = circle, at, seconds
        self._state.shots.append(shot)
        self._state.roster.touch()
