"""Where to stand: the main plane, whether the motion leaves it, and the angle that shows this."""

import math
from dataclasses import dataclass

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.direct.action import Action
from orbitviz.show.direct.survey import scattered
from orbitviz.show.drawing.aims import camera_axes
from orbitviz.show.drawing.tracking import Stance
from orbitviz.show.model.transforms import along
from orbitviz.show.model.vectors import basis, cross, size, unit

_Z = np.array([0, 0, 1.0])
_THIN = 0.03  # thickness over breadth, below which motion is flat
_OBLIQUE = math.radians(53)  # a circle then has about the shape of the frame
_LOW = math.radians(70)
_SWEEP = math.radians(28)  # through the film, so that near and far slide past each other
_SWING = 3.0  # film seconds to come square-on
_WIDE = 2.0  # the room's width over its height


@dataclass(frozen=True)
class Angle:
    stance: Stance
    flat: bool
    planet: Body | None = None  # one large enough in the view for its equator to be the floor


def choose_angle(action: Action, still: bool, plain: bool, shared: bool) -> Angle:
    """`still` keeps to one angle, and `plain` also keeps the frame's own x to the right. A view
    that has `shared` the frame with others is not so wide."""
    points = _points(action)
    if action.ground and not action.frame.site:
        return Angle(_beside(action, action.ground, points), flat=True)
    spread, axes = _principal(points)
    planet, normal = _planet(action), axes[0]
    pole = _Z if planet is None or plain else _pole(action, planet)
    flat = spread[0] <= _THIN * spread[2]
    if plain:  # square-on, unless there is much to see off the frame's own plane
        flat, normal = np.ptp(points[:, 2]) <= 0.2 * np.ptp(points, axis=0).max(), _Z
    if flat and abs(normal @ pole) > 0.9993:
        normal = pole
    elif planet or plain:
        flat, normal = False, pole
    elif not flat:
        normal = _main_plane(action, normal if spread[0] < 0.45 * spread[1] else _Z)
    floor = basis(normal if normal @ pole > -1e-6 else -normal)
    if flat:
        return Angle(_above(action, floor, points @ floor.T, still, plain, shared), True, planet)
    return Angle(_around(action, floor, points @ floor.T, still, plain), False, planet)


def _points(action: Action) -> Array:
    """All of the action about its middle, each beat scaled so that the widest does not drown it."""
    points = np.array(action.clouds)[..., :3]
    points = points - np.median(points.reshape(-1, 3), axis=0)
    if action.sizes.all() and not action.carrier:
        points = points / np.sqrt(action.sizes / action.whole)[:, None, None]
    points = points.reshape(-1, 3)
    some = scattered(min(len(points), 3000)) * (len(points) - 1)
    return points[some.astype(int)] / (action.whole or 1.0)


def _principal(points: Array) -> tuple[Array, Array]:
    """The spread along each principal axis, and those axes as rows, from the thinnest."""
    moments = np.cov(points.T) if len(points) > 1 else np.zeros((3, 3))
    # Motion along a line lies in many planes: take the nearest to xy.
    leaning = (1e-9 * np.trace(moments) or 1.0) * np.diag([2.0, 1.0, 0.0])
    values, vectors = np.linalg.eigh(moments + leaning)
    return np.sqrt(np.maximum(values, 0)), vectors.T


def _planet(action: Action) -> Body | None:
    styles = action.survey.roster.styles
    globes = [b for b in action.paths if b.spin or (styles[b].texture and not styles[b].shines)]
    planet = max(globes, key=lambda body: body.radius, default=None)
    return planet if planet and planet.radius > 0.03 * action.sizes.min() else None


def _pole(action: Action, planet: Body) -> Array:
    return (
        _Z
        if action.frame.pair
        else along(action.frame.axes(action.survey.roster, 0.0), planet.pole)
    )


def _planes(action: Action, share: float = 0.5) -> Array:
    """The normal of each path that has one, that share of the way through the run."""
    found = [ring.normals[round(share * (len(ring.normals) - 1))] for ring in action.rings.values()]
    others = [path for body, path in action.paths.items() if body not in action.rings]
    for points in [*others[:20], *(grains[0] for grains in action.grains.values())]:
        spread, axes = _principal(points)
        if spread[0] < 0.1 * spread[1] and spread[1] > 0.03 * action.whole:
            found.append(axes[0])
    return np.array(found).reshape(-1, 3)


def _main_plane(action: Action, otherwise: Array) -> Array:
    """The plane that most paths keep near. The frame's own wins a tie."""
    planes = _planes(action)
    if len(planes) and np.abs(_planes(action, 0) - _planes(action, 1)).max() > 0.3:
        return _Z  # they turn, so none of them is a floor
    candidates = np.concatenate([[_Z], planes])
    votes = (np.abs(candidates @ planes.T) > 0.99).sum(axis=1)
    return candidates[votes.argmax()] if 2 * votes.max() >= len(planes) > 0 else otherwise


def _above(
    action: Action, floor: Array, points: Array, still: bool, plain: bool, shared: bool
) -> Stance:
    """Nested circles and discs are seen as a place, aslant. Any other shape is seen true."""
    if plain:
        return Stance(floor, (0.0, 0.0), (0.0, 0.0))
    turn, gain = _long_way(points[:, :2], 5 if action.roves and not action.carrier else 1)
    turn, long = turn * (gain > 1.12), gain > 1.12 or _squat(points[:, :2]) < 0.8
    widest = max(action.rings.values(), key=lambda ring: ring.reach, default=None)
    round_ = bool(widest and widest.reach > 0.7 * action.whole and widest.eccentricity < 0.12)
    if still:
        return Stance(floor, (0.0, turn), (0.0, turn))
    if action.carrier or action.grains or round_:
        tilt = min(_OBLIQUE * (1.0 if round_ and not shared else 0.75), _clearing(action))
        return Stance(floor, (tilt, turn), (tilt, turn), long=long)
    return Stance(floor, (_OBLIQUE, turn - 0.2), (0.0, turn), _SWING, long)


def _clearing(action: Action) -> float:
    """The greatest tilt at which nothing in orbit goes behind what it circles."""
    circuits = filter(None, map(action.survey.circuits.get, action.paths))
    hidden = [c.parent.radius / (c.axes[0] * (1 - c.eccentricity)) for c in circuits]
    return max(math.acos(min(max(hidden, default=0.0), 1.0)) - 0.25, 0.0)


def _long_way(points: Array, spells: int) -> tuple[float, float]:
    """The turn that lays flat points along a wide frame, and the gain in their size.

    They are in order of time, and the camera frames each of so many spells afresh.
    """

    def need(turn: float) -> float:
        parts = np.array_split(points @ camera_axes(0, turn)[:2, :2].T, spells)
        return math.exp(np.mean([math.log(_need(part) or 1e-300) for part in parts]))

    best = min(np.radians(sorted(range(-90, 90, 3), key=abs)).tolist(), key=need)
    # The principal axis looks deliberate, so it wins if it is nearly as good.
    xx, xy, _, yy = np.cov(points.T).ravel()
    principal = math.atan2(2 * xy, xx - yy) / 2
    turn = principal if need(principal) < 1.1 * need(best) else best
    return turn, need(0.0) / need(turn)


def _need(seen: Array) -> float:
    width, height = np.ptp(seen, axis=0)[:2]
    return float(max(width / _WIDE, height))


def _waste(seen: Array) -> float:
    """Least where the points fill the frame, with their long way across it."""
    width, height, depth = np.ptp(seen, axis=0) + 1e-9
    return (
        math.log(_need(seen) + 1e-9)
        - math.log(width * height) / 2
        - math.log(width / max(width, depth))
    )


def _squat(points: Array) -> float:
    width, height = np.ptp(points, axis=0)
    return float(height / width) if width else 1.0


def _around(action: Action, floor: Array, points: Array, still: bool, plain: bool) -> Stance:
    """From a little above the floor, where no path is edge-on and their tilts show most."""
    if plain:
        return Stance(floor, (math.radians(60), 0.0), (math.radians(60), 0.0))
    planes = np.array([_planes(action, share) for share in (0, 0.5, 1)]) @ floor.T
    planes = planes[:, np.abs(planes[1, :, 2]) < 0.995]
    # A camera that went round would be taken for a plane that does.
    turning = planes.size and np.ptp(planes, axis=0).max() > 0.3
    lean = _OBLIQUE if planes.shape[1] < len(_planes(action)) else _LOW  # for paths in the floor
    sweep = 0.0 if still or turning else _SWEEP
    nodes = unit(np.cross(planes, _Z))

    def cost(tilt: float, turn: float) -> float:
        views = np.array([camera_axes(tilt, turn + share * sweep) for share in (-0.5, 0, 0.5)])
        total = float(np.mean([_waste(points @ axes.T) for axes in views]))
        if planes.size:
            facing = np.abs(np.einsum("kpi,ki->kp", planes, views[:, 2]))
            edge_on = (np.maximum(0.22 - facing, 0) ** 2).mean()
            total += 40 * min(planes.shape[1], 4) * float(edge_on)
        if 0 < planes.shape[1] <= 2:  # a tilt shows when its line of nodes points at the eye
            across = np.abs(np.einsum("kpi,ki->kp", nodes, views[:, 0]))
            total += 14 * float(((across - 0.45) ** 2).mean())
        return total + 0.01 * abs(turn) + 0.8 * abs(tilt - lean) * (3 if lean < _LOW else 1)

    choices = [
        (tilt, turn)
        for tilt in np.radians([58, 64, 70, 76]).tolist()
        for turn in np.radians(range(-180, 180, 10)).tolist()
    ]
    tilt, turn = min(choices, key=lambda choice: cost(*choice))
    return Stance(floor, (tilt, turn - sweep / 2), (tilt, turn + sweep / 2), solid=True)


def _beside(action: Action, planet: Body, points: Array) -> Stance:
    """On the ground with the sky above, looking across the way that things go."""
    roster, t = action.survey.roster, float(action.beat_times[0])
    middle = np.concatenate(action.clouds)[:, :3].mean(axis=0)
    floor = basis(middle - action.frame.position(roster, planet, t))
    level = points @ floor[:2].T
    if size(np.ptp(level, axis=0)) > 1e-6:
        ahead = np.linalg.eigh(np.cov(level.T))[1][:, 1]
        ahead = unit(ahead * (np.sign((level[-1] - level[0]) @ ahead) or 1.0) @ floor[:2])
        floor = np.array([ahead, cross(floor[2], ahead), floor[2]])
    # From low down, so that what flies is seen against the sky.
    width, _, height = np.ptp(points @ floor.T, axis=0)
    tilt = math.pi / 2 + 0.09 * height / max(width, 2.4 * height)
    return Stance(floor, (tilt, 0.0), (tilt, 0.0))
