"""Cameras that frame the action by themselves, and ease from one shot to the next."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array
from orbitviz.show.drawing.aims import Aim, Room, between, camera_axes, facing, focal_for
from orbitviz.show.drawing.tracking import Tracking, hull
from orbitviz.show.model.places import Spot, locate
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.sampling import extremes
from orbitviz.show.model.timeline import Timeline, When
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import ease, size, unit

USUAL_ROOM = 800.0, 320.0
_RIDE_BEHIND = 0.05  # of the way to what it looks at
_MOST_POINTS = 20_000  # of a path, beyond which only the outermost are kept
_MOST_GRAINS = 1000  # of a swarm, beyond which it is thinned


@dataclass
class Shot:
    """Frames its targets: their whole paths `during` a time, or, without that, as they move."""

    roster: Roster
    frame: Transform
    targets: Sequence[Spot]
    during: tuple[float, float] | None
    keep: Sequence[Spot] = ()
    width: float | None = None
    widest: float | None = None
    margin: float = 0.0
    tilt: float | None = None
    turn: float = 0.0
    circle: float = 0.0
    at: When | None = None
    seconds: float = 2.0
    lens: float | None = None
    _fits: dict[Room, Aim] = field(default_factory=dict)
    _cloud: tuple[Array, Array] | None = None

    def aim(self, t: float, elapsed: float, room: Room, tall: bool) -> Aim:
        aim = self._following(t, room) if self.during is None else self._fitted(room)
        if not (self.circle and aim.angles):
            return aim
        tilt, turn = aim.angles
        return Aim.tilted(aim.focus, aim.distance, aim.focal, tilt, turn + self.circle * elapsed)

    def subjects(self, t: float) -> list[Body | Swarm]:
        """The bodies and swarms that it is framing at `t`."""
        if self.during is not None and not self.during[0] <= t <= self.during[1]:
            return []
        return [spot for spot in (*self.targets, *self.keep) if isinstance(spot, Body | Swarm)]

    def _following(self, t: float, room: Room) -> Aim:
        points, radii = self._balls(self.targets, lambda spot: self._now(spot, t))
        focus = ((points + radii[:, None]).max(0) + (points - radii[:, None]).min(0)) / 2
        if self.keep:
            others, their_radii = self._balls(self.keep, lambda spot: self._now(spot, t))
            points, radii = np.concatenate([points, others]), np.concatenate([radii, their_radii])
        # A rounded rectangle fills the pane, yet has no corner at which the zoom would jerk.
        seen = (points - focus) @ camera_axes(self.tilt or 0.0, self.turn).T
        across = (
            size(seen) if self.circle else ((seen[:, :2] / room) ** 4).sum(1) ** 0.25 * min(room)
        )
        reach = float((across + radii).max()) * (1 + self.margin)
        # Soft limits: the zoom comes to rest without a jolt.
        if self.width is not None:
            reach = (
                (reach**4 + (self.width / 2) ** 4) ** 0.25 if len(points) > 1 else self.width / 2
            )
        elif len(points) == 1:
            reach = 4 * reach or self._spread() / 4
        reach = max(reach, 1e-6 * self._spread()) if self.width is None else reach
        if self.widest is not None:
            reach /= (1 + (2 * reach / self.widest) ** 4) ** 0.25
        focal = focal_for(self.lens, room)
        # Through a wide lens, what is nearer than the focus looms: stand back for it.
        distance = reach * math.hypot(focal / min(room), self.lens is not None)
        return Aim.tilted(focus, distance, focal, self.tilt or 0.0, self.turn)

    def _fitted(self, room: Room) -> Aim:
        if (aim := self._fits.get(room)) is None:
            if len(self._fits) > 64:
                self._fits.clear()
            aim = self._fits[room] = self._fit(room)
        return aim

    def _fit(self, room: Room) -> Aim:
        points, radii = self._paths()
        extent = np.ptp(points, axis=0)
        tilt = self.tilt
        if tilt is None:
            tilt = math.radians(60) if extent[2] > 0.1 * extent.max() else 0.0
        axes = camera_axes(0.0 if self.circle else tilt, self.turn)
        seen = points @ axes.T
        focus = ((seen + radii[:, None]).max(0) + (seen - radii[:, None]).min(0)) / 2 @ axes
        distance, focal = 0.0, focal_for(self.lens, room)
        for extra in np.arange(0, 2 * np.pi, np.pi / 8) if self.circle else [0.0]:
            seen = (points - focus) @ camera_axes(tilt, self.turn + extra).T
            across = ((np.abs(seen[:, :2]) + radii[:, None]) / room).max(axis=1)
            distance = max(distance, float((focal * across * (1 + self.margin) + seen[:, 2]).max()))
        if self.lens is not None and not self.circle:
            focus, distance = _centred(
                points, radii, focus, axes, room, focal * (1 + self.margin), distance
            )
        least = focal * (self.width or 0.0) / 2 / min(room)
        return Aim.tilted(focus, max(distance, least) or focal / min(room), focal, tilt, self.turn)

    def _spread(self) -> float:
        return float(np.ptp(self._paths()[0], axis=0).max()) or 1.0

    def _paths(self) -> tuple[Array, Array]:
        if self._cloud is None:
            start, end = self.during or (0.0, self.roster.duration)
            self._cloud = self._balls(self.targets, lambda spot: self._path(spot, start, end))
        return self._cloud

    def _path(self, spot: Spot, start: float, end: float) -> Array:
        if isinstance(spot, np.ndarray):
            return spot
        if isinstance(spot, Body):
            place = partial(self.frame.position, self.roster, spot)
            return _outermost(extremes(self.roster, place, start, end, 300).values)
        clouds = []

        def box(t: float) -> Array:
            clouds.append(self._now(spot, float(t)).reshape(-1, 3))
            return np.r_[clouds[-1].min(axis=0), clouds[-1].max(axis=0)]

        extremes(self.roster, box, start, end, 24 if isinstance(spot, Swarm) else 100)
        return _outermost(np.concatenate(clouds))

    def _now(self, spot: Spot, t: float) -> Array:
        points = locate(spot, self.roster, self.frame, t)
        if not isinstance(spot, Swarm) or len(points) <= _MOST_GRAINS:
            return points
        seen = camera_axes(self.tilt or 0.0, self.turn) @ points.T
        edges = np.r_[seen.argmin(axis=1), seen.argmax(axis=1)]
        return np.concatenate([points[:: len(points) // _MOST_GRAINS + 1], points[edges]])

    def _balls(self, spots: Sequence[Spot], find: Callable[[Spot], Array]) -> tuple[Array, Array]:
        """Every point of every spot, and the radius round each that must be in view too."""
        clouds = [find(spot).reshape(-1, 3) for spot in spots]
        radii = [
            self.roster.radius(spot) if isinstance(spot, Body | Swarm) else 0.0 for spot in spots
        ]
        return np.concatenate(clouds), np.repeat(radii, [len(cloud) for cloud in clouds])


def _outermost(points: Array) -> Array:
    if len(points) <= _MOST_POINTS:
        return points
    edges = np.r_[points.argmin(axis=0), points.argmax(axis=0)]
    return np.concatenate([hull(np.pad(points, ((0, 0), (0, 1))))[:, :3], points[edges]])


def _centred(
    points: Array,
    radii: Array,
    focus: Array,
    axes: Array,
    room: Room,
    focal: float,
    distance: float,
) -> tuple[Array, float]:
    """The focus and distance at which what a wide lens shows is in the middle, and fills it."""
    seen = (points - focus) @ axes.T
    spread = seen[:, 2:] * np.array(room) / focal + radii[:, None]
    high, low = (seen[:, :2] + spread).max(axis=0), (seen[:, :2] - spread).min(axis=0)
    needed = float(((high - low) / 2 * focal / room).max())
    return focus + (high + low) / 2 @ axes[:2], needed if needed > 0 else distance


@dataclass
class Ride:
    """Stands just behind one place and looks past it at another."""

    roster: Roster
    frame: Transform
    rider: Spot
    target: Spot
    keep: Sequence[Spot]
    distance: float | None
    up: Array | Body  # a direction, or a body to be above
    apart: tuple[float, float]  # the target from the rider, in shares of the view
    lens: float
    at: When | None = None
    seconds: float = 2.0
    circle = 0.0

    def aim(self, t: float, elapsed: float, room: Room, tall: bool) -> Aim:
        here, there, *kept = (self._now(spot, t) for spot in (self.rider, self.target, *self.keep))
        up = unit(here - self._now(self.up, t) if isinstance(self.up, Body) else self.up)
        focal = focal_for(self.lens, room)
        least = self.distance or _RIDE_BEHIND * size(there - here) or 1.0
        behind = math.hypot(least, *(size(other - here) * focal / min(room) for other in kept))
        slopes = np.array([*np.multiply(self.apart, room) / focal, 1.0])
        eye = here
        for _ in range(4):  # where it stands and where it looks each depend on the other
            towards = facing(there - eye if (there - eye).any() else np.array([0, 1.0, 0]), up)
            axes = facing(-slopes @ towards, up)
            eye = here + behind * slopes @ axes
        return Aim(eye - behind * axes[2], behind, focal, axes, None, up, riding=1.0)

    def subjects(self, t: float) -> list[Body | Swarm]:
        spots = self.rider, self.target, *self.keep
        return [spot for spot in spots if isinstance(spot, Body | Swarm)]

    def _now(self, spot: Spot, t: float) -> Array:
        return locate(spot, self.roster, self.frame, t).reshape(-1, 3).mean(axis=0)


class Rig:
    """The shots of one view, placed on a timeline."""

    def __init__(self, shots: Sequence[Shot | Ride | Tracking], timeline: Timeline) -> None:
        starts = [
            -math.inf if shot.at is None else timeline.cue(shot.at, shot.seconds) for shot in shots
        ]
        self._shots = sorted(zip(starts, shots, strict=True), key=lambda pair: pair[0])

    def last_move(self, film: float) -> float:
        """The latest film time up to `film` at which the camera was moving of its own accord."""
        begun = [(start, shot) for start, shot in self._shots if start <= film]
        if begun[-1][1].circle:
            return film
        return min(film, max(0.0, *(start + shot.seconds for start, shot in begun)))

    def subjects(self, film: float, t: float) -> list[Body | Swarm]:
        """Those of the latest shot, and none until the camera has settled on it."""
        start, shot = [pair for pair in self._shots if pair[0] <= film][-1]
        return shot.subjects(t) if film >= start + shot.seconds else []

    def aim(self, film: float, t: float, room: Room, tall: bool = False) -> Aim:
        """`tall` says that the page is, whatever the shape of this view's room."""
        begun = [pair for pair in self._shots if pair[0] <= film]
        settled = max(i for i, (start, shot) in enumerate(begun) if film >= start + shot.seconds)
        aim = None
        for start, shot in begun[settled:]:
            new = shot.aim(t, film - max(start, 0.0), room, tall)
            aim = new if aim is None else between(aim, new, ease((film - start) / shot.seconds))
        assert aim is not None
        return aim
