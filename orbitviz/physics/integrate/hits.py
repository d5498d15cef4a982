"""What becomes of bodies that touch: they stick, or they merge."""

import numpy as np

from orbitviz.physics.integrate.history import BALL, Merger
from orbitviz.physics.integrate.system import System
from orbitviz.physics.kernels import tables
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.support.errors import InputError


def stick(system: System, a: int, b: int, t: float) -> int | None:
    """Join two bodies and all that rides with them. Returns the one that has become a rider."""
    roots = system.roots()
    if roots[a] == roots[b] or system.fixed[roots[[a, b]]].all():
        return None
    if system.rank(roots[a]) > system.rank(roots[b]):
        a, b = b, a
    rider, carrier = int(roots[a]), int(roots[b])
    light, heavy = system.gm[roots == rider].sum(), system.gm[roots == carrier].sum()
    group = np.flatnonzero((roots == rider) | (roots == carrier))
    velocity, spin = system.v[carrier].copy(), system.spin[carrier].copy()
    if light and light + heavy and not system.fixed[carrier]:
        if system.held(carrier, t):
            velocity += (system.v[rider] - velocity) * light / (light + heavy)
        else:
            centre, drift, momentum = _totals(system, group, carrier)
            spin = np.linalg.lstsq(_inertia(system, group, carrier, centre), momentum, 1e-12)[0]
            velocity += drift - np.cross(spin, centre)
    _set_going(system, group, carrier, velocity, spin)
    system.host[rider] = b
    return rider


def can_merge(system: System, a: int, b: int) -> bool:
    """Whether what carries the two would make a ball, with a mass and a size."""
    pair = system.roots()[[a, b]]
    gm = system.gm[pair]
    apart = pair[0] != pair[1] and not system.fixed[pair].all()
    return bool(apart and gm.all() and gm.sum() and system.radius[pair].any())


def merge(system: System, a: int, b: int, t: float) -> Merger:
    """Make one ball of the bodies that carry these two. The other rides at its centre."""
    roots = system.roots()
    absorbed, survivor = sorted(roots[[a, b]].tolist(), key=system.rank)
    pair = np.array([absorbed, survivor])
    if system.spread[survivor]:
        raise InputError(
            f"At t = {t:g}, {system.bodies[survivor].name!r} would absorb "
            f"{system.bodies[absorbed].name!r}, but a body with an interior cannot grow. "
            'Leave out world.interior, or collisions="merge".'
        )
    centre, drift, momentum = _totals(system, pair, survivor)
    offsets = dict(zip(pair.tolist(), system.offsets(pair, survivor) - centre, strict=True))
    gm, mass = float(system.gm[pair].sum()), float(system.mass[pair].sum())
    radius = float(np.cbrt((system.radius[pair] ** 3).sum()))
    merger = Merger(t, survivor, absorbed, gm, mass, radius, offsets)

    places = {absorbed: np.zeros(3)}
    for rider, host in system.host.items():
        if host in offsets:
            places[rider] = np.zeros(3)
            if not (system.stowed[rider] or system.absorbed[rider]):
                offset = system.offsets(rider, host)
                places[rider] = merger.surfaced(host, offset, system.radius[rider])
    system.rows[tables.X_LOW, survivor] += centre
    _settle(system, survivor)
    for rider, place in places.items():
        _put(system, rider, survivor, place)
        system.host[rider] = survivor
    system.absorbed[absorbed] = True
    system.gm[pair], system.mass[pair], system.radius[pair] = (0, gm), (0, mass), (0, radius)
    group = np.flatnonzero(np.isin(roots, pair))
    spin = momentum / (BALL * gm * radius**2)
    _set_going(system, group, survivor, system.v[survivor] + drift, spin)
    return merger


def unbury(system: System, body: int, ball: int) -> None:
    """Bring a massless body out to the surface of a ball that has grown round it."""
    offset = system.offsets(body, ball)
    if offset.any() and not (system.gm[body] or system.fixed[body] or body in system.host):
        reach = system.radius[ball] + system.radius[body]
        _put(system, body, ball, offset * reach / np.linalg.norm(offset))


def _totals(system: System, group: Indices, root: int) -> tuple[Array, Array, Array]:
    """The place and velocity of a group's centre of mass, from those of `root`, and G times its
    angular momentum about there. A fixed root is itself the centre."""
    gm = system.gm[group]
    x, v = system.offsets(group, root), system.v[group] - system.v[root]
    shares = gm / gm.sum() * (not system.fixed[root])
    centre, drift = shares @ x, shares @ v
    own = BALL * system.radius[group, None] ** 2 * system.spin[group]
    return centre, drift, gm @ (np.cross(x - centre, v - drift) + own)


def _inertia(system: System, group: Indices, root: int, centre: Array) -> Array:
    """G times the inertia tensor of uniform balls, about `centre`."""
    gm, r = system.gm[group], system.offsets(group, root) - centre
    whole = gm @ ((r * r).sum(axis=1) + BALL * system.radius[group] ** 2)
    return whole * np.eye(3) - (gm * r.T) @ r


def _set_going(system: System, group: Indices, root: int, velocity: Array, spin: Array) -> None:
    """Make a group move rigidly, with its root at this velocity."""
    system.v[group], system.spin[group] = velocity, spin
    system.rows[tables.V_LOW, group] = 0
    if spin.any():
        system.v[group] += np.cross(spin, system.offsets(group, root))


def _put(system: System, body: int, host: int, offset: Array) -> None:
    """Move a body, with all that rides on it, to an offset from another."""
    riders = {i: system.offsets(i, body) for i, under in system.host.items() if under == body}
    system.x[body] = system.x[host]
    system.rows[tables.X_LOW, body] = system.rows[tables.X_LOW, host] + offset
    _settle(system, body)
    for rider, place in riders.items():
        _put(system, rider, body, place)


def _settle(system: System, body: int) -> None:
    """Carry over into a position all of its low part that it can hold."""
    low = system.rows[tables.X_LOW, body]
    x = system.x[body] + low
    low -= x - system.x[body]
    system.x[body] = x
