"""The action that a view must hold: points through the film, less whatever has left for good."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array
from orbitviz.show.direct.survey import Circuit, Survey, scattered
from orbitviz.show.drawing.tracking import patient
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import size, unit

BEATS = 60
_EACH = 8  # looks at a body in each beat
_GRAINS = 400
_LEASH = 2.6  # how far an escaper is followed, in radii of what it leaves
_WORTH_A_ZOOM = 1.9  # the whole action over a smaller part of it
_LANDSCAPE = 0.35  # action smaller than this share of a planet's radius has it for its ground


class Action:
    """One view's subjects, in its frame, at times spread evenly over its part of the film."""

    def __init__(
        self, survey: Survey, view: ViewState, timeline: Timeline, during: tuple[float, float]
    ) -> None:
        self.survey, self.view, self.frame = survey, view, view.frame
        self._roster = roster = survey.roster
        first, last = (timeline.paced(t) for t in during)
        self._throughout = during == (0.0, roster.duration)
        self.beats = np.linspace(first, last, BEATS)  # film seconds of motion
        self.times = timeline.reached(first + (last - first) * scattered(BEATS * _EACH))
        self.beat_times = timeline.reached(self.beats)
        pair = self.frame.pair  # a station's view is of its neighbours, not of its planet
        beneath = pair[1] if pair and pair[0] in self.frame.centre else None
        shown = [s for s in view.subjects if s in survey.index or isinstance(s, Swarm)]
        shown = [s for s in shown if s is not beneath] or shown
        self.paths = {
            s: self.frame.position(roster, s, self.times) for s in shown if isinstance(s, Body)
        }
        self.grains = {s: self._grains(s) for s in shown if isinstance(s, Swarm)}
        self.ground = self._ground()
        if self.ground:
            del self.paths[self.ground]
        self.leashes = self._leashes()
        self.rings = {body: ring for body in self.paths if (ring := self._ring(body))}

    @cached_property
    def clouds(self) -> list[Array]:
        """For each beat, rows of x, y, z and the radius round that point to keep in view."""
        return self.clouds_from(lambda times: np.zeros((len(times), 3)))

    def clouds_from(self, origin: Callable[[Array], Array]) -> list[Array]:
        """The same, measured from a place that moves."""
        each_look, each_beat = origin(self.times), origin(self.beat_times)[:, None]
        parts = [
            _with_radius((self._leashed(body) - each_look).reshape(BEATS, _EACH, 3), body.radius)
            for body in self.paths
        ]
        parts += [_with_radius(g - each_beat, swarm.radius) for swarm, g in self.grains.items()]
        if self._throughout:
            parts += [_with_radius(points - each_beat, 0.0) for points in self._orbits()]
        return list(np.concatenate(parts, axis=1)) if parts else [np.zeros((1, 4))] * BEATS

    @cached_property
    def sizes(self) -> Array:
        """Its radius at each beat."""
        return np.array([_radius(cloud) for cloud in self.clouds])

    @cached_property
    def whole(self) -> float:
        """The radius of all of it."""
        return _radius(np.concatenate(self.clouds))

    @cached_property
    def carrier(self) -> Transform | None:
        """Its centre of mass, if that drifts far enough to be followed."""
        heavy: tuple[Subject, ...] = tuple(
            b for b in self.paths if b.gm > 0 and b not in self._visitors
        )
        if not self.paths and len(self.grains) == 1:
            heavy = tuple(self.grains)
        if not heavy or self.frame.turns or len(self.paths) + 2 * len(self.grains) < 2:
            return None
        if any(body.fixed for body in self.paths) or not self.sizes.all():
            return None
        centre = Transform(heavy)
        drift = np.ptp(self.carried(centre)(self.beat_times), axis=0).max()
        return centre if drift > 1.5 * np.median(self.sizes) else None

    @cached_property
    def roves(self) -> bool:
        """Whether a camera should move with it, rather than hold all of it throughout."""
        several = len(self.paths) + 2 * len(self.grains) > 1 and not self.ground
        centred = bool(self.grains) or any(body.gm for body in self.paths)
        sizes = patient(self.sizes)
        swells = np.diff((sizes > 0.7 * sizes.max()).astype(int)) > 0
        # A zoom that had to be undone and done again would be worse than none.
        changes = self.whole > _WORTH_A_ZOOM * np.quantile(sizes, 0.15) > 0 and swells.sum() < 2
        return bool(self.carrier or (several and centred and changes))

    @property
    def usual(self) -> float:
        """The radius of what is usually in view."""
        return float(np.quantile(self.sizes, 0.6)) if self.roves else self.whole

    @cached_property
    def compact(self) -> list[Swarm]:
        """The swarms that are mere specks in it for a good part of the film."""
        spans = {s: np.ptp(grains, axis=1).max(axis=1) for s, grains in self.grains.items()}
        return [s for s in spans if 0 < np.quantile(spans[s], 0.35) < 0.1 * self.usual]

    def carried(self, centre: Transform) -> Callable[[Array | float], Array]:
        """Where the origin of another frame is in this view's."""
        return lambda t: self.frame.carry(self._roster, centre.origin(self._roster.position, t), t)

    def gone(self, body: Body, t: float) -> bool:
        """Whether an escaper is beyond the distance to which it is followed."""
        return body in self.leashes and bool(
            np.interp(t, self.times, size(self.paths[body] - self._heart)) > self.leashes[body]
        )

    def _grains(self, swarm: Swarm) -> Array:
        """A sample at each beat, with the few that fly far drawn in to the rest."""
        found = []
        for t in self.beat_times.tolist():
            points = self.frame.position(self._roster, swarm, t)[:: len(swarm) // _GRAINS + 1]
            middle = np.median(points, axis=0)
            limit = (np.quantile(size(points - middle), [0.9, 0.99]) * (1.4, 1)).min()
            found.append(middle + within(points - middle, limit))
        return np.array(found)

    def _ground(self) -> Body | None:
        """A planet so much larger than all that happens on it that it need not be seen whole."""
        planet = max(self.paths, key=lambda body: body.radius, default=None)
        if not planet or not planet.radius or len(self.paths) + len(self.grains) < 2:
            return None
        centre = self.paths[planet]
        others = [path - centre for body, path in self.paths.items() if body is not planet]
        others += [(g - centre[::_EACH, None]).reshape(-1, 3) for g in self.grains.values()]
        points = np.concatenate(others)
        small = 0 < np.ptp(points, axis=0).max() < _LANDSCAPE * planet.radius
        near = np.abs(size(points) / planet.radius - 1).max() < _LANDSCAPE
        return planet if small and near else None

    @cached_property
    def _core(self) -> list[Body]:
        before, after = self.survey.unbound
        return [body for body in self.paths if body not in before and body not in after]

    @cached_property
    def _heart(self) -> Array:
        """The middle of the bodies that stay together."""
        paths = np.array([self.paths[body] for body in self._core])
        if len(paths) > 8:
            return np.median(paths, axis=0)
        weights = [max(body.gm, 0.0) for body in self._core]
        return np.average(paths, axis=0, weights=weights if any(weights) else None)

    def _leashes(self) -> dict[Body, float]:
        """For each body that comes from afar or leaves for good, how far to follow it."""
        if len(self._core) < 2:
            return {}
        spread = np.array([size(self.paths[body] - self._heart) for body in self._core])
        crowd = len(spread) > 16  # in which a few that are barely bound would set the size
        radius = float(np.quantile(spread, 0.85, axis=0).max() if crowd else spread.max())
        found = {}
        for body in self.paths:
            far = size(self.paths[body] - self._heart)
            if crowd and body not in self.survey.circuits.keys() - self._restless:
                leash = 1.4 * radius
            elif body in self._core:
                continue
            else:
                turns = far[1:-1][(far[1:-1] > far[:-2]) & (far[1:-1] > far[2:])]
                home = 0.0 if body in self.survey.unbound[0] else far[0]
                leash = max(_LEASH * radius, turns.max(initial=home), 1.3 * far.min())
            if far.max() > 1.3 * leash > 0:
                found[body] = leash
        return found

    @cached_property
    def _restless(self) -> set[Body]:
        return {body for body, circuit in self.survey.circuits.items() if not circuit.steady}

    @cached_property
    def _visitors(self) -> set[Body]:
        return {body for body in self.leashes if body in self.survey.unbound[0]}

    def _leashed(self, body: Body) -> Array:
        if body not in self.leashes:
            return self.paths[body]
        offsets, leash = self.paths[body] - self._heart, self.leashes[body]
        if body in self._visitors:  # no room is kept for it while it is still far off
            return self._heart + within(offsets, np.clip(2 * leash - size(offsets) / 2, 0, leash))
        return self._heart + within(offsets, leash)

    def _ring(self, body: Body) -> Circuit | None:
        """Its orbit, if this view sees that as a closed curve."""
        circuit = self.survey.circuits.get(body)
        if circuit is None or not circuit.steady or self.frame.turns or self.ground:
            return None
        if circuit.mutual or circuit.parent not in self.paths:
            return None
        travel = size(np.diff(self.carried(circuit.hub)(self.times), axis=0)).sum()
        laps = max(np.ptp(self.times) / circuit.period, 1.0)
        return circuit if travel / laps < 0.6 * circuit.reach else None

    def _orbits(self) -> Iterator[Array]:
        """At each beat, the way round for those that go round, lest the camera follow them."""
        circuits = [
            c for b in self.paths if (c := self.survey.circuits.get(b)) and b not in self.leashes
        ]
        circuits = [
            circuit for circuit in circuits if circuit.parent in self.paths and not circuit.mutual
        ]
        circuits = sorted(circuits, key=lambda circuit: -circuit.farthest)[:12]
        for circuit in circuits:
            times = np.clip(self.beat_times, circuit.times[0], circuit.times[-1])
            if circuit.farthest < 0.3 * circuits[0].farthest or self.frame.turns or self.ground:
                return
            laps = (np.diff(circuit.times) / circuit.periods[1:]).sum()
            goes_round = circuit.body in self.rings or (
                laps > 0.8 and circuit.gradual and not circuit.steady
            )
            if not goes_round or circuit.reach > 3 * circuit.farthest:
                continue
            shapes = np.array([circuit.outline(t, 33) for t in times[1::3].tolist()]).repeat(3, 0)
            yield self.carried(circuit.hub)(self.beat_times)[:, None] + shapes


def within(offsets: Array, limit: float | Array) -> Array:
    """Each offset, shortened to `limit` if it is longer."""
    return unit(offsets) * np.minimum(size(offsets), limit)[:, None]


def _with_radius(points: Array, radius: float) -> Array:
    return np.concatenate([points, np.full((*points.shape[:-1], 1), radius)], axis=-1)


def _radius(cloud: Array) -> float:
    points, radii = cloud[:, :3], cloud[:, 3:]
    return float(((points + radii).max(axis=0) - (points - radii).min(axis=0)).max() / 2)
