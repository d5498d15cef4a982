"""A camera whose whole course is worked out beforehand, so that it never hunts or jerks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from orbitviz.picture import Array
from orbitviz.show.drawing.aims import Aim, Room, camera_axes
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.vectors import ease

_BLUR = 0.035  # of the shot's length: no move is quicker than this
_PATIENCE = 9  # beats either side, for which it waits before it zooms in
_SLACK = math.log(2.5)  # unless it is this much wider than it need be
_WIDE_LENS, _LONG_LENS = 1.9, 5.0  # focal lengths, in halves of the room
_OFF_CENTRE = 0.22  # of the action's size, before it pans


@dataclass(frozen=True, eq=False)
class Stance:
    """The angles of a camera through a shot, each as (tilt, turn) over a floor."""

    floor: Array  # its axes, as rows
    start: tuple[float, float]
    end: tuple[float, float]
    seconds: float = math.inf  # that the move takes, if not the whole shot
    long: bool = False  # whether the action lies along x, and so must turn for a tall page
    solid: bool = False  # whether it has depth, which a wider lens brings out

    def angles(self, elapsed: float, length: float, tall: bool) -> tuple[float, float]:
        if self.seconds < math.inf:
            share = ease(elapsed / min(self.seconds, length / 3))
        else:
            share = elapsed / length
        tilt, turn = (a + (b - a) * share for a, b in zip(self.start, self.end, strict=True))
        if tall and not self.solid and self.end[0] < 1.2:  # a tall page has no use for a slant
            return tilt * 0.6, turn - math.pi / 2 * self.long
        return tilt, turn


class Tracking:
    """Keeps a cloud of points in view at each of some even beats of the film's motion.

    A cloud has rows of x, y, z and a radius. With an `anchor`, it is measured from where that
    function of time says.
    """

    at, seconds, circle, lens = None, 2.0, 0.0, None

    def __init__(
        self,
        timeline: Timeline,
        beats: Array,
        clouds: Sequence[Array],
        stance: Stance,
        anchor: Callable[[float], Array] | None,
        subjects: Callable[[float], list[Subject]],
    ) -> None:
        self._timeline, self._beats, self._stance = timeline, beats, stance
        self._anchor, self.subjects = anchor, subjects
        self._length = float(beats[-1] - beats[0]) or 1.0
        self._blur = self._weights(beats)
        self._clouds = (
            [hull(cloud) for cloud in clouds]
            if clouds[0] is not clouds[-1]
            else [hull(clouds[0])] * len(clouds)
        )
        lows = np.array([(cloud[:, :3] - cloud[:, 3:]).min(axis=0) for cloud in self._clouds])
        highs = np.array([(cloud[:, :3] + cloud[:, 3:]).max(axis=0) for cloud in self._clouds])
        self._sizes = (highs - lows).max(axis=1) / 2
        self._sizes = np.where(self._sizes > 0, self._sizes, self._sizes.max() or 1.0)
        self._centres = (lows + highs) / 2
        self._pivots = self._steadied(self._centres)
        self._course = lru_cache(maxsize=8)(self._plan)

    def aim(self, t: float, elapsed: float, room: Room, tall: bool) -> Aim:
        moment = min(max(self._timeline.paced(t), self._beats[0]), self._beats[-1])
        weights = self._weights(np.array([moment]))[0]
        shifts, zooms, focal = self._course(room, tall)
        angles = self._stance.angles(moment - self._beats[0], self._length, tall)
        floor = self._stance.floor
        axes, nearness = camera_axes(*angles) @ floor, _by_nearness(weights, zooms)
        focus = nearness @ self._pivots + nearness @ shifts @ axes[:2]
        if self._anchor:
            focus = focus + self._anchor(t)
        level = bool((floor == np.eye(3)).all())
        distance = focal * math.exp(weights @ zooms)
        return Aim(focus, distance, focal, axes, angles if level else None, floor[2])

    def _weights(self, moments: Array) -> Array:
        weights = np.exp(-(((moments[:, None] - self._beats) / (_BLUR * self._length)) ** 2) / 2)
        return weights / weights.sum(axis=1, keepdims=True)

    def _steadied(self, centres: Array) -> Array:
        slack = _OFF_CENTRE * self._sizes[:, None]
        blur = self._blur * (self._sizes.min() / self._sizes) ** 2
        return _taut(
            blur / blur.sum(axis=1, keepdims=True), centres, centres - slack, centres + slack
        )

    def _plan(self, room: Room, tall: bool) -> tuple[Array, Array, float]:
        """At each beat, the focus's shift across the view and the logarithm of the scale. Then the
        focal length."""
        focal = max(room) * (_WIDE_LENS if self._stance.solid else _LONG_LENS)
        slopes = np.array(room) / focal
        bounds, views = [], []
        for beat, cloud, centre in zip(self._beats, self._clouds, self._centres, strict=True):
            angles = self._stance.angles(beat - self._beats[0], self._length, tall)
            views.append(camera_axes(*angles) @ self._stance.floor)
            seen = (cloud[:, :3] - centre) @ views[-1].T
            spread = seen[:, 2:] * slopes + cloud[:, 3:] * np.hypot(1, slopes)
            bounds.append([(seen[:, :2] - spread).min(axis=0), (seen[:, :2] + spread).max(axis=0)])
        lows, highs = np.array(bounds).transpose(1, 0, 2)
        # Perspective makes the near side larger, so the middle of what is seen is off the centre.
        shifts, zooms = (
            _by_nearness(self._blur, np.log(self._sizes)) @ (lows + highs) / 2,
            np.log(self._sizes),
        )
        for _ in range(2):  # where it looks depends on how close it is
            nearness = _by_nearness(self._blur, zooms)
            astray = np.einsum("kj,kij->ki", nearness @ self._pivots - self._centres, views)
            aside = nearness @ shifts + astray[:, :2]
            needs = (np.maximum(highs - aside, aside - lows) / room).max(axis=1) - astray[
                :, 2
            ] / focal
            zooms = _calmed(np.log(np.where(needs > 0, needs, self._sizes / min(room))))
        return shifts, zooms, focal


def _by_nearness(weights: Array, zooms: Array) -> Array:
    """Weights that favour the closer beats, so that a pan keeps in step with the scale."""
    weights = weights * np.exp(zooms.min() - zooms)
    return weights / weights.sum(axis=-1, keepdims=True)


def patient(sizes: Array) -> Array:
    """With every brief dip filled in."""
    return _extreme(_extreme(sizes, np.max, _PATIENCE), np.min, _PATIENCE)


def _calmed(needs: Array) -> Array:
    """No less than it needs, and with no brief move in that would only have to be undone."""
    # A little early and late, or the blur would let a peak out of view.
    zooms = _extreme(np.minimum(patient(needs), needs + _SLACK), np.max, 2)
    return np.maximum(zooms, zooms.max() - np.maximum(4 * (zooms.max() - zooms - 0.1), 0))


def _extreme(values: Array, pick: Callable[..., Array], reach: int) -> Array:
    windows = sliding_window_view(np.pad(values, reach, mode="edge"), 2 * reach + 1)
    return pick(windows, axis=1)


def _taut(blur: Array, values: Array, lows: Array, highs: Array) -> Array:
    """As a string pulled tight between bounds: it turns only where it must."""
    for _ in range(60):
        values = np.clip(blur @ values, lows, highs)
    return values


_ROUND = np.linspace(0, math.tau, 32, endpoint=False)
_WAYS = np.array(
    [
        (math.cos(turn) * math.cos(rise), math.sin(turn) * math.cos(rise), math.sin(rise))
        for rise in np.linspace(-1.4, 1.4, 9)
        for turn in _ROUND
    ]
)


def hull(cloud: Array) -> Array:
    """Only those of its points that stand out in some direction."""
    if len(cloud) <= len(_WAYS):
        return cloud
    points = cloud[:, :3] - cloud[0, :3]
    return cloud[np.unique([(points @ way + cloud[:, 3]).argmax() for way in _WAYS])]
