"""A view: one reference frame, seen through one camera, with its overlays."""

from collections.abc import Sequence

from orbitviz.show.drawing.camera import Shot
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.arguments import checked, positive
from orbitviz.show.model.places import Place
from orbitviz.show.model.timeline import Span, When, simulated
from orbitviz.show.overlays import (
    apparent,
    arrows,
    landscapes,
    measures,
    oceans,
    paths,
    props,
    solids,
    surfaces,
)
from orbitviz.support.errors import InputError


@checked
class View(ViewState):
    """Made by `Show.view`. Every overlay takes `at=` and `until=`, and fades in and out."""

    trail = paths.trail
    orbit = paths.orbit
    line = paths.line
    circle = paths.circle
    sweep = paths.sweep

    arrow = arrows.arrow
    pointer = arrows.pointer
    velocity = arrows.velocity
    force = arrows.force
    kick = arrows.kick
    velocity_triangle = arrows.velocity_triangle
    field = arrows.field
    tidal_field = arrows.tidal_field
    coriolis = apparent.coriolis
    centrifugal = apparent.centrifugal
    tide = apparent.tide

    surface = surfaces.surface
    ellipsoid = surfaces.ellipsoid
    cutaway = solids.cutaway
    pieces = solids.pieces
    landscape = landscapes.landscape
    contours = landscapes.contours
    ocean = oceans.ocean

    block = props.block
    tower = props.tower
    drum = props.drum
    tube = props.tube
    compass = props.compass
    upright = props.upright

    mark = measures.mark
    distance = measures.distance
    angle = measures.angle
    note = measures.note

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
        """Frame the whole paths of places (by default, of all the view's bodies).

        `width` is the least length to show across, and `margin` a share to add all round. The
        camera leans `tilt` from straight above, stands `turn` round the z axis, and goes on round
        at `circle` radians a film second. With `at`, it eases here over `seconds` from then.
        """
        spots = [self._pin(place) for place in places or self._subjects]
        times = Span(*(during or ())).times(self._roster.duration)
        shot = Shot(self._roster, self._frame, spots, times, (), width, None, margin, tilt, turn)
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
        """Stay centred on places as they move, zooming to hold them and `keep` in view, no
        closer than `width` across and no further than `widest`. The rest is as for `fit`."""
        spots = [self._pin(place) for place in places or self._subjects]
        kept = [self._pin(place) for place in keep]
        shot = Shot(self._roster, self._frame, spots, None, kept, width, widest, margin, tilt, turn)
        self._shoot(shot, circle, at, seconds)

    def _shoot(self, shot: Shot, circle: float, at: When | None, seconds: float) -> None:
        for name, value in (("width", shot.width), ("widest", shot.widest), ("seconds", seconds)):
            if value is not None:
                positive(f"A camera's {name}", value)
        if not shot.targets:
            raise InputError("The camera has nothing to look at. Give it a body or a point.")
        if at is not None:
            simulated(at, self._roster.duration)
        shot.circle, shot.at, shot.seconds = circle, at, seconds
        self._shots.append(shot)
        self._roster.touch()
