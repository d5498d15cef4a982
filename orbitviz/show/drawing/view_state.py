"""What a view is made of: a frame, the bodies in it, shots and overlays."""

from collections.abc import Callable
from dataclasses import dataclass, field

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.camera import Ride, Shot
from orbitviz.show.drawing.casting import Casting
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.curves import Curve
from orbitviz.show.drawing.tracking import Tracking
from orbitviz.show.model.places import Place, Spot, pin
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, Span, Timing, When
from orbitviz.show.model.transforms import Transform

Draw = Callable[[Drawing], object]


@dataclass(frozen=True)
class Overlay:
    layer: str  # the switch that hides it in the live view
    draw: Draw | None
    span: Span
    beneath: bool = False  # whether it is drawn before the bodies and the other overlays
    instead_of: Body | None = None  # a body that fades out as this fades in
    upright: tuple[Body, Spot] | None = None  # an icon, and where its top turns to
    of: Body | None = None  # a body that it goes with, when that is too small to be shown
    blur: bool = False  # whether the label and trail of `instead_of` fade out too


@dataclass(eq=False)
class ViewState:
    roster: Roster
    frame: Transform
    title: str
    subjects: list[Subject]
    trails_by_default: bool = True
    scale_bar: bool = True
    stars: bool = True
    timing: Timing = field(default_factory=Timing)
    overlays: list[Overlay] = field(default_factory=list)
    shots: list[Shot | Ride | Tracking] = field(default_factory=list)
    trailed: list[Body] = field(default_factory=list)
    casting: Casting | None = None
    _paths: dict[Body, Curve] = field(default_factory=dict)

    def add(self, overlay: Overlay) -> None:
        self.overlays.append(overlay)
        self.roster.touch()

    def span(self, at: When | None, until: When | None, during: During | None) -> Span:
        return self.roster.span(at, until, during)

    def pin(self, place: Place) -> Spot:
        return pin(place, self.roster, self.frame)

    def paint(self, color: str | Subject | None, otherwise: str | Subject = "ink") -> str | Subject:
        """A colour, checked now so that a mistake is reported at the line that made it."""
        self.roster.color(color, otherwise)
        return otherwise if color is None else color

    def path(self, body: Body) -> Curve:
        """A body's whole path in this frame."""
        if body not in self._paths:
            self._paths[body] = self.path_through(body, self.roster.seeds(*self.roster.life(body)))
        return self._paths[body]

    def path_through(self, body: Body, times: Array) -> Curve:
        return Curve(lambda t: self.frame.position(self.roster, body, t), times)


class AddsToView:
    """The base of each group of `View`'s methods."""

    _state: ViewState
