"""Two-body orbits of every shape: circle, ellipse, parabola, hyperbola and straight line."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from orbitviz.physics.model import checks
from orbitviz.physics.model.api import public
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.planets import Planet
from orbitviz.physics.model.softening import enclosed
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import InUnits, UnitSystem

Centre = Body | Planet | float

# Below this, a ratio is rounding: the orbit counts as circular, flat, radial or parabolic.
ROUNDING = 4e-15


@public
@dataclass(frozen=True, eq=False)
class Orbit(InUnits):
    """A two-body orbit of any shape. Make one with `circular`, `from_elements` or `from_state`.

    A flat orbit has its node on the x axis, and a circle has its periapsis at the node.

    Attributes:
        gm: of the attracting centre, in m³/s². Of a softened one, the part that pulls at
            `position`.
        position: relative to the centre, in m.
        velocity: relative to the centre, in m/s.
        about: the central body, if it was given as one.
    """

    gm: float
    position: Array
    velocity: Array
    about: Body | None = None
    # Made from a shape, so that placing a body on it keeps the shape rather than the velocity.
    _shaped: bool = field(default=False, repr=False)

    @classmethod
    def from_state(cls, about: Centre, position: Vector, velocity: Vector) -> "Orbit":
        """The orbit through a position and a velocity.

        Args:
            about: a body, a planet such as `ov.EARTH`, or a GM in m³/s².
            position: (x, y) or (x, y, z) relative to `about`, in m.
            velocity: relative to `about`, in m/s.

        Example:
            >>> ov.Orbit.from_state(ov.EARTH, (7000 * km, 0), (0, 11 * km)).bound
            False
        """
        gm, body = _centre(about)
        place = checks.vector("The orbit's position", position)
        if not place.any():
            raise InputError("The orbit's position is (0, 0, 0), the centre itself. Move it away.")
        gm *= _share(body, math.hypot(*place))
        return cls(gm, place, checks.vector("The orbit's velocity", velocity), body)

    @classmethod
    def circular(
        cls,
        about: Centre,
        radius: float,
        *,
        angle: float = 0,
        inclination: float = 0,
        node: float = 0,
    ) -> "Orbit":
        """A circle, anticlockwise as seen from +z.

        Args:
            about: a body, a planet such as `ov.EARTH`, or a GM in m³/s².
            radius: from the centre, in m.
            angle: where it starts, in radians on from the node.
            inclination: the tilt of its plane from the xy plane, in radians.
            node: where it rises through the xy plane, in radians from the x axis.

        Example:
            >>> round(ov.Orbit.circular(ov.EARTH, 7000 * km).period / minute, 2)
            97.14
        """
        radius = checks.positive("The orbit's radius", radius)
        angle = checks.number("The orbit's angle", angle)
        return cls.from_elements(
            about, periapsis=radius, inclination=inclination, node=node, anomaly=angle
        )

    @classmethod
    def from_elements(
        cls,
        about: Centre,
        *,
        semi_major_axis: float | None = None,
        periapsis: float | None = None,
        apoapsis: float | None = None,
        eccentricity: float = 0,
        inclination: float = 0,
        node: float = 0,
        argument: float = 0,
        anomaly: float = 0,
    ) -> "Orbit":
        """The orbit of a given shape and tilt.

        Give `semi_major_axis` or `periapsis` with `eccentricity`, or else both apsides. A straight
        line (e = 1 with a semi-major axis, or periapsis 0) starts at rest at apoapsis.

        Args:
            about: a body, a planet such as `ov.EARTH`, or a GM in m³/s².
            semi_major_axis: in m.
            periapsis: the least distance from the centre, in m.
            apoapsis: the greatest distance from the centre, in m.
            eccentricity: 0 is a circle, 1 a parabola, and more a hyperbola.
            inclination: the tilt of its plane from the xy plane, in radians.
            node: where it rises through the xy plane, in radians from the x axis.
            argument: from the node to periapsis, in radians.
            anomaly: where it starts: the true anomaly, in radians on from periapsis.

        Example:
            >>> molniya = ov.Orbit.from_elements(
            ...     earth, semi_major_axis=26_600 * km, eccentricity=0.74, inclination=63.4 * degree
            ... )
        """
        gm, body = _centre(about)
        p, e, top = _shape(semi_major_axis, periapsis, apoapsis, eccentricity)
        first, second, _ = _axes(
            checks.number("The inclination", inclination),
            checks.number("The node", node),
            checks.number("The argument of periapsis", argument),
        )
        anomaly = checks.number("The anomaly", anomaly)
        cos, sin = math.cos(anomaly), math.sin(anomaly)
        if p == 0:
            gm *= _share(body, top)
            position, velocity = -top * first, np.zeros(3)
        elif 1 + e * cos <= 0:
            raise _beyond_asymptote(anomaly, e)
        else:
            gm *= _share(body, p / (1 + e * cos))
            position = p / (1 + e * cos) * (cos * first + sin * second)
            velocity = math.sqrt(gm / p) * ((e + cos) * second - sin * first)
        position.flags.writeable = velocity.flags.writeable = False
        return cls(gm, position, velocity, body, _shaped=True)

    def _divided(self, units: UnitSystem) -> "Orbit":
        return replace(
            self,
            gm=self.gm / units.size_like("m^3/s^2"),
            position=self.position / units.size_like("m"),
            velocity=self.velocity / units.size_like("m/s"),
        )

    @cached_property
    def _distance(self) -> float:
        return math.hypot(*self.position)

    @cached_property
    def _spin(self) -> Array:
        spin = _cross(self.position, self.velocity)
        radial = math.hypot(*spin) <= ROUNDING * self._distance * self.speed
        return np.zeros(3) if radial else spin

    @property
    def speed(self) -> float:
        """At `position`, in m/s."""
        return math.hypot(*self.velocity)

    @cached_property
    def energy(self) -> float:
        """Kinetic plus potential, in J/kg."""
        well = self.gm / self._distance
        energy = self.speed**2 / 2 - well
        return energy if abs(energy) > ROUNDING * well else 0.0

    @property
    def angular_momentum(self) -> float:
        """Its size for each kilogram, in m²/s."""
        return math.hypot(*self._spin)

    @property
    def bound(self) -> bool:
        """Whether it is closed: a circle, an ellipse or a fall."""
        return self.energy < 0

    @property
    def eccentricity_vector(self) -> Array:
        """Towards periapsis, and as long as the eccentricity."""
        return _cross(self.velocity, self._spin) / self.gm - self.position / self._distance

    @cached_property
    def eccentricity(self) -> float:
        """0 for a circle, 1 for a parabola or a straight line, and more for a hyperbola."""
        if self.energy == 0 or self.angular_momentum == 0:
            return 1.0
        return math.hypot(*self.eccentricity_vector)

    @property
    def semi_latus_rectum(self) -> float:
        """The distance a quarter turn on from periapsis, in m."""
        return self.angular_momentum**2 / self.gm

    @property
    def semi_major_axis(self) -> float:
        """In m: negative for a hyperbola, and infinite for a parabola."""
        return -self.gm / (2 * self.energy) if self.energy else math.inf

    @property
    def semi_minor_axis(self) -> float:
        """In m. For a hyperbola, it is the impact parameter."""
        p = self.semi_latus_rectum
        return math.sqrt(p * abs(self.semi_major_axis)) if p else 0.0

    @property
    def periapsis(self) -> float:
        """The least distance from the centre, in m."""
        return self.semi_latus_rectum / (1 + self.eccentricity)

    @property
    def apoapsis(self) -> float:
        """The greatest distance from the centre, in m: infinite unless it is bound."""
        return self.semi_major_axis * (1 + self.eccentricity) if self.bound else math.inf

    @property
    def mean_motion(self) -> float:
        """The mean rate of turning, in rad/s."""
        return abs(2 * self.energy) ** 1.5 / self.gm

    @property
    def period(self) -> float:
        """In s: infinite unless it is bound."""
        return math.tau / self.mean_motion if self.bound else math.inf

    @property
    def v_infinity(self) -> float:
        """The speed left far away, in m/s: 0 if it is bound."""
        return math.sqrt(max(2 * self.energy, 0.0))

    @property
    def turn_angle(self) -> float:
        """Between the velocities far before and far after, in radians: π if it is bound."""
        return 2 * math.atan2(self.gm, self.angular_momentum * self.v_infinity)

    @property
    def normal(self) -> Array:
        """The unit vector along the angular momentum. A line takes the flattest plane it can."""
        out = self.position / self._distance
        normal = self._spin
        if not normal.any():
            level = _cross(np.array([0.0, 0.0, 1.0]), out)
            normal = _cross(out, level) if level.any() else np.array([0.0, -1.0, 0.0])
        normal = normal - (normal @ out) * out
        return normal / math.hypot(*normal)

    @property
    def inclination(self) -> float:
        """The tilt of its plane from the xy plane, in radians from 0 to π."""
        x, y, z = self.normal
        return math.atan2(math.hypot(x, y), z)

    @property
    def node(self) -> float:
        """The longitude of the ascending node, in radians from 0 to 2π."""
        x, y, _ = self.normal
        return _wrapped(math.atan2(x, -y)) if math.hypot(x, y) > ROUNDING else 0.0

    @property
    def argument(self) -> float:
        """The angle from the node to periapsis, in radians from 0 to 2π."""
        if self.eccentricity <= ROUNDING:
            return 0.0
        first, second, _ = _axes(self.inclination, self.node, 0.0)
        towards = self.eccentricity_vector
        return _wrapped(math.atan2(towards @ second, towards @ first))

    @property
    def anomaly(self) -> float:
        """The true anomaly, in radians from −π to π."""
        first, second, _ = self.axes
        return math.atan2(self.position @ second, self.position @ first)

    @cached_property
    def axes(self) -> Array:
        """Rows: towards periapsis, a quarter turn on, and the normal."""
        axes = _axes(self.inclination, self.node, self.argument)
        axes.flags.writeable = False
        return axes

    def point(self, anomaly: Vector) -> Array:
        """A position on the orbit, in m from the focus.

        Args:
            anomaly: the true anomaly in radians, or an array of them.

        Example:
            >>> farthest = orbit.point(180 * degree)
        """
        angle = np.asarray(anomaly, dtype=float)[..., None]
        if self.semi_latus_rectum == 0:  # a line: at the focus, but for its far end at π
            top = self.apoapsis if self.bound else self._distance
            return np.where(np.cos(angle) == -1, -top, 0.0) * self.axes[0]
        below = 1 + self.eccentricity * np.cos(angle)
        if not (below > 0).all():
            raise _beyond_asymptote(float(angle[~(below > 0)][0]), self.eccentricity)
        direction = np.cos(angle) * self.axes[0] + np.sin(angle) * self.axes[1]
        return self.semi_latus_rectum / below * direction

    def outline(self, reach: float, count: int = 256) -> Array:
        """Points along the orbit, in m from the focus.

        They run in the direction of motion, include periapsis, and crowd where the curve bends.

        Args:
            reach: the farthest from the focus to go, in m. Periapsis is always kept.
            count: of points.

        Example:
            >>> view.line(orbit.outline(reach=50_000 * km))
        """
        count = checks.whole("The outline's count", count, least=3, most=1_000_000)
        if not (self.bound and reach == math.inf):
            reach = checks.positive("The outline's reach", reach)
        q, e = self.periapsis, self.eccentricity
        reach = min(reach, self.apoapsis)
        if q == 0:
            return np.outer(np.linspace(0, -reach, count), self.axes[0])
        a, b = abs(self.semi_major_axis), self.semi_minor_axis
        depth = max(reach - q, 0.0) / max(e, ROUNDING)  # how far behind periapsis the cut is
        # u is the eccentric anomaly, or its counterpart for an open curve.
        if self.bound:
            whole = reach >= self.apoapsis * (1 - ROUNDING)
            last = math.pi if whole else 2 * math.asin(math.sqrt(min(depth / (2 * a), 1.0)))
            u = _spaced(last, count, lambda u: np.arctan2(a * np.sin(u), b * np.cos(u)))
            x, y = q - 2 * a * np.sin(u / 2) ** 2, b * np.sin(u)
        elif self.energy == 0:
            u = _spaced(math.sqrt(depth / q), count, np.arctan)
            x, y = q * (1 - u * u), 2 * q * u
        else:
            last = 2 * math.asinh(math.sqrt(depth / (2 * a)))
            u = _spaced(last, count, lambda u: np.arctan2(a * np.tanh(u), b))
            x, y = q - 2 * a * np.sinh(u / 2) ** 2, b * np.sinh(u)
        return np.outer(x, self.axes[0]) + np.outer(y, self.axes[1])


def keeps_shape(orbit: Orbit) -> bool:
    """Whether a body placed on it should keep the shape, rather than the velocity."""
    return orbit._shaped  # noqa: SLF001 (kept out of Orbit's public names)


# Fractions of a half outline, finest at both ends, where a thin ellipse turns.
_TIP = np.geomspace(1e-9, 0.5, 160, endpoint=False)
_FINE = np.concatenate([[0.0], _TIP, [0.5], 1 - _TIP[::-1], [1.0]])


def _spaced(last: float, count: int, heading: Callable[[Array], Array]) -> Array:
    """Values from −last to last through 0, shared between turning and covering ground."""
    if last == 0:
        return np.zeros(count)
    turned = heading(last * _FINE)
    effort = 0.6 * turned / turned[-1] + 0.4 * _FINE
    behind = np.linspace(-1, 0, count // 2, endpoint=False)
    marks = np.concatenate([behind, np.linspace(0, 1, count - count // 2)])
    return np.sign(marks) * last * np.interp(np.abs(marks), effort, _FINE)


def _centre(about: Centre) -> tuple[float, Body | None]:
    if not isinstance(about, Body | Planet):
        return checks.positive("The GM to orbit", about), None
    if about.gm <= 0:
        raise InputError(f"{about.name!r} has no mass, so nothing can orbit it. Give it a mass.")
    return about.gm, about if isinstance(about, Body) else None


def _share(centre: Body | None, distance: float) -> float:
    return 1.0 if centre is None else float(enclosed(distance, centre.softening))


def _shape(
    a: float | None, low: float | None, high: float | None, e: float
) -> tuple[float, float, float]:
    """The semi-latus rectum, the eccentricity and, for a line, the apoapsis."""
    e = checks.not_negative("The eccentricity", e)
    if (a is None) == (low is None) or (high is not None and (low is None or e)):
        raise InputError(
            "Give an orbit's shape in one of three ways: semi_major_axis and eccentricity, "
            "periapsis and eccentricity, or periapsis and apoapsis."
        )
    if a is not None:
        a = checks.number("The semi-major axis", a)
        a = checks.positive("The semi-major axis", abs(a) if e > 1 else a)
        return a * abs(1 - e) * (1 + e), e, 2 * a
    if high is None:
        return checks.positive("The periapsis", low) * (1 + e), e, math.inf
    low, high = checks.not_negative("The periapsis", low), checks.positive("The apoapsis", high)
    if high < low:
        raise InputError(f"The apoapsis, {high:g}, is below the periapsis, {low:g}. Swap them.")
    return 2 * low * high / (low + high), (high - low) / (high + low), high


def _axes(inclination: float, node: float, argument: float) -> Array:
    line = np.array([math.cos(node), math.sin(node), 0.0])
    tilt = math.sin(inclination)
    normal = np.array([tilt * line[1], -tilt * line[0], math.cos(inclination)])
    first = math.cos(argument) * line + math.sin(argument) * _cross(normal, line)
    return np.array([first, _cross(normal, first), normal])


def _cross(a: Array, b: Array) -> Array:
    """Ten times quicker than numpy's for one pair, and overlays ask in every frame."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def _wrapped(angle: float) -> float:
    return angle + math.tau if angle < -ROUNDING else max(angle, 0.0)


def _beyond_asymptote(anomaly: float, e: float) -> InputError:
    limit = math.degrees(math.acos(-1 / max(e, 1.0)))
    return InputError(
        f"An orbit of eccentricity {e:g} never reaches an anomaly of {math.degrees(anomaly):g}°. "
        f"Keep it within ±{limit:.4g}°."
    )
