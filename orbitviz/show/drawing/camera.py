"""Cameras that frame the action by themselves, and ease from one shot to the next."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array, Camera, Steer
from orbitviz.show.model.places import Spot, locate
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.timeline import Timeline, When
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import clamp, ease, size, turning

FOCAL = 2600.0  # a long lens: depth shows, yet circles stay round at the edge of the frame
Room = tuple[float, float]  # half the width and height that the subject may fill, page units


@dataclass(frozen=True)
class Aim:
    focus: Array
    distance: float
    tilt: float
    turn: float


def camera_axes(tilt: float, turn: float) -> Array:
    """Untilted, the camera looks down on the xy plane; at 90° it looks along y with z up."""
    c, s = math.cos(tilt), math.sin(tilt)
    return np.array([[1.0, 0, 0], [0, c, s], [0, -s, c]]) @ turning(turn)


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
    _fits: dict[Room, Aim] = field(default_factory=dict)
    _cloud: tuple[Array, Array] | None = None

    def aim(self, t: float, elapsed: float, room: Room) -> Aim:
        aim = self._following(t, room) if self.during is None else self._fitted(room)
        turn = aim.turn + self.circle * elapsed
        return Aim(aim.focus, aim.distance, aim.tilt, turn)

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
        return Aim(focus, FOCAL * reach / min(room), self.tilt or 0.0, self.turn)

    def _fitted(self, room: Room) -> Aim:
        if room not in self._fits:
            if len(self._fits) > 64:
                self._fits.clear()
            self._fits[room] = self._fit(room)
        return self._fits[room]

    def _fit(self, room: Room) -> Aim:
        points, radii = self._paths()
        extent = np.ptp(points, axis=0)
        tilt = self.tilt
        if tilt is None:
            tilt = math.radians(60) if extent[2] > 0.1 * extent.max() else 0.0
        axes = camera_axes(0.0 if self.circle else tilt, self.turn)
        seen = points @ axes.T
        focus = ((seen + radii[:, None]).max(0) + (seen - radii[:, None]).min(0)) / 2 @ axes
        distance = 0.0
        for extra in np.arange(0, 2 * np.pi, np.pi / 8) if self.circle else [0.0]:
            seen = (points - focus) @ camera_axes(tilt, self.turn + extra).T
            across = ((np.abs(seen[:, :2]) + radii[:, None]) / room).max(axis=1)
            distance = max(distance, float((FOCAL * across * (1 + self.margin) + seen[:, 2]).max()))
        least = FOCAL * (self.width or 0.0) / 2 / min(room)
        return Aim(focus, max(distance, least) or FOCAL / min(room), tilt, self.turn)

    def _spread(self) -> float:
        return float(np.ptp(self._paths()[0], axis=0).max()) or 1.0

    def _paths(self) -> tuple[Array, Array]:
        if self._cloud is None:
            start, end = self.during or (0.0, self.roster.duration)
            self._cloud = self._balls(self.targets, lambda spot: self._path(spot, start, end))
        return self._cloud

    def _path(self, spot: Spot, start: float, end: float) -> Array:
        if isinstance(spot, Body):
            return self.frame.position(self.roster, spot, self.roster.times(start, end, 300))
        if isinstance(spot, np.ndarray):
            return spot
        return np.array([self._now(spot, t) for t in np.linspace(start, end, 24).tolist()])

    def _now(self, spot: Spot, t: float) -> Array:
        points = locate(spot, self.roster, self.frame, t)
        return points[:: len(points) // 1000 + 1] if isinstance(spot, Swarm) else points

    def _balls(self, spots: Sequence[Spot], find: Callable[[Spot], Array]) -> tuple[Array, Array]:
        """Every point of every spot, and the radius round each that must be in view too."""
        clouds = [find(spot).reshape(-1, 3) for spot in spots]
        radii = [
            self.roster.radius(spot) if isinstance(spot, Body | Swarm) else 0.0 for spot in spots
        ]
        return np.concatenate(clouds), np.repeat(radii, [len(cloud) for cloud in clouds])


def _between(old: Aim, new: Aim, share: float) -> Aim:
    """Zoom evenly in the logarithm, and pan in step with the distance, so that the subject of
    the closer shot stays in view through any number of decades."""
    ratio = math.log(new.distance / old.distance)
    pan = math.expm1(ratio * share) / math.expm1(ratio) if abs(ratio) > 1e-6 else share
    turn = (new.turn - old.turn + math.pi) % (2 * math.pi) - math.pi
    return Aim(
        old.focus + (new.focus - old.focus) * pan,
        old.distance * math.exp(ratio * share),
        old.tilt + (new.tilt - old.tilt) * share,
        old.turn + turn * share,
    )


class Rig:
    """The shots of one view, placed on a timeline."""

    def __init__(self, shots: Sequence[Shot], timeline: Timeline) -> None:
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

    def camera(self, film: float, t: float, room: Room, steer: Steer) -> tuple[Array, Camera]:
        """The focus, in the view's frame, and the camera that looks at it."""
        begun = [pair for pair in self._shots if pair[0] <= film]
        settled = max(i for i, (start, shot) in enumerate(begun) if film >= start + shot.seconds)
        aim = None
        for start, shot in begun[settled:]:
            new = shot.aim(t, film - max(start, 0.0), room)
            aim = new if aim is None else _between(aim, new, ease((film - start) / shot.seconds))
        assert aim is not None
        axes = camera_axes(clamp(aim.tilt + steer.tilt, -math.pi, math.pi), aim.turn + steer.turn)
        return aim.focus, Camera(axes, aim.distance / steer.zoom, FOCAL)
