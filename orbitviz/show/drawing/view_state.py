"""What a view is made of: a frame, the bodies on stage, shots and overlays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.camera import Shot
from orbitviz.show.drawing.curves import Curve
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.frames import Frame
from orbitviz.show.model.places import Place, Spot, pin
from orbitviz.show.model.roster import Roster, Subject
from orbitviz.show.model.timeline import Span, When


@dataclass(frozen=True)
class Overlay:
    layer: str  # the switch that hides it in the live view
    draw: Callable[[Sketch], None]
    span: Span


class ViewState:
    """The part of `View` that overlays build on."""

    def __init__(
        self,
        roster: Roster,
        frame: Frame,
        title: str,
        subjects: Sequence[Subject],
        trails: bool = True,
        scale_bar: bool = True,
        stars: bool = True,
    ) -> None:
        self._roster, self._frame, self._title, self._stars = roster, frame, title, stars
        self._subjects, self._trails_by_default, self._scale_bar = list(subjects), trails, scale_bar
        self._overlays: list[Overlay] = []
        self._shots: list[Shot] = []
        self._trailed: list[Body] = []
        self._paths: dict[Body, Curve] = {}

    def _add(
        self, layer: str, draw: Callable[[Sketch], None], at: When | None, until: When | None
    ) -> None:
        span = Span(at, until)
        span.times(self._roster.duration)  # a bad time is reported at the line that gave it
        self._overlays.append(Overlay(layer, draw, span))
        self._roster.touch()

    def _pin(self, place: Place) -> Spot:
        return pin(place, self._roster, self._frame)

    def _path(self, body: Body) -> Curve:
        """A body's whole path in this frame."""
        if body not in self._paths:
            start, end = self._roster.life(body)
            steps = len(self._roster.run_of(body).step_times)
            seeds = self._roster.times(start, end, min(max(steps, 48), 8000))
            self._paths[body] = self._path_through(body, seeds)
        return self._paths[body]

    def _path_through(self, body: Body, times: Array) -> Curve:
        return Curve(lambda t: self._frame.position(self._roster, body, t), times)
