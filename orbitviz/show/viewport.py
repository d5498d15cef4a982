"""What a view is made of: a frame, the bodies on stage, shots and overlays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from orbitviz.physics.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.camera import Shot
from orbitviz.show.cast import Actor, Cast
from orbitviz.show.curves import Curve
from orbitviz.show.frames import Frame
from orbitviz.show.places import Place, Spot, pin
from orbitviz.show.sight import Sight
from orbitviz.show.timeline import Span, When


@dataclass(frozen=True)
class Overlay:
    layer: str  # the switch that hides it in the live view
    draw: Callable[[Sight], None]
    span: Span


class Viewport:
    """The part of `View` that overlays build on."""

    def __init__(
        self,
        cast: Cast,
        frame: Frame,
        title: str,
        actors: Sequence[Actor],
        trails: bool = True,
        scale_bar: bool = True,
        stars: bool = True,
    ) -> None:
        self._cast, self._frame, self._title, self._stars = cast, frame, title, stars
        self._actors, self._trails_by_default, self._scale_bar = list(actors), trails, scale_bar
        self._overlays: list[Overlay] = []
        self._shots: list[Shot] = []
        self._trailed: list[Body] = []
        self._paths: dict[Body, Curve] = {}

    def _add(
        self, layer: str, draw: Callable[[Sight], None], at: When | None, until: When | None
    ) -> None:
        span = Span(at, until)
        span.times(self._cast.duration)  # a bad time is reported at the line that gave it
        self._overlays.append(Overlay(layer, draw, span))
        self._cast.touch()

    def _pin(self, place: Place) -> Spot:
        return pin(place, self._cast, self._frame)

    def _path(self, body: Body) -> Curve:
        """A body's whole path in this frame."""
        if body not in self._paths:
            start, end = self._cast.life(body)
            steps = len(self._cast.run_of(body).step_times)
            seeds = self._cast.times(start, end, min(max(steps, 48), 8000))
            self._paths[body] = self._path_through(body, seeds)
        return self._paths[body]

    def _path_through(self, body: Body, times: Array) -> Curve:
        return Curve(lambda t: self._frame.position(self._cast, body, t), times)
