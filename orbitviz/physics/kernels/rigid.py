"""The motion of clumps: bodies that have stuck together, and turn as one rigid whole."""

from orbitviz.physics.kernels import tables as at
from orbitviz.physics.kernels.native import inner
from orbitviz.physics.kernels.triples import Triple, add, cross, dot, norm
from orbitviz.physics.model.checks import Array, Indices

NOTHING = (0.0, 0.0, 0.0)


@inner
def _read(w: Array, row: int, i: int) -> Triple:
    n = w.shape[1] // 3
    return w[row, i], w[row, n + i], w[row, 2 * n + i]


@inner
def _write(w: Array, i: int, pull: Triple) -> None:
    n = w.shape[1] // 3
    w[at.PULL, i], w[at.PULL, n + i], w[at.PULL, 2 * n + i] = pull


@inner
def _apart(w: Array, row: int, i: int, j: int) -> Triple:
    return add(_read(w, row, i), -1.0, _read(w, row, j))


@inner
def _offset(w: Array, i: int, j: int) -> Triple:
    return add(_apart(w, at.X, i, j), 1.0, _apart(w, at.SHIFT, i, j))


@inner
def _swept(r: Triple, spin: Triple, gain: Triple) -> Triple:
    """The acceleration of an offset that turns at `spin`, which grows at `gain`."""
    return add(cross(gain, r), 1.0, cross(spin, cross(spin, r)))


@inner
def _divide(torque: Triple, x: Triple, y: Triple, z: Triple) -> Triple:
    """A torque over the inertia with these rows. Points in a line have none about that line."""
    volume, trace = dot(x, cross(y, z)), x[0] + y[1] + z[2]
    if abs(volume) <= 1e-12 * abs(trace * trace * trace):
        return add(NOTHING, 2 / trace, torque) if trace else NOTHING
    parts = dot(torque, cross(y, z)), dot(torque, cross(z, x)), dot(torque, cross(x, y))
    return add(NOTHING, 1 / volume, parts)


@inner
def turn(w: Array, clumps: Indices, members: Array) -> None:
    """Replace the members' own accelerations in PULL with those of Euler's equations."""
    for clump in range(len(clumps)):
        root, column = clumps[clump, 0], clumps[clump, 1]
        rows = range(clumps[clump, 2], clumps[clump, 3])
        centre = mean = NOTHING
        for row in rows:
            i, share = int(members[row, 0]), members[row, 1]
            centre = add(centre, share, _offset(w, i, root))
            mean = add(mean, share, _read(w, at.PULL, i))
        torque = x = y = z = NOTHING
        for row in rows:
            i, share = int(members[row, 0]), members[row, 1]
            r = add(_offset(w, i, root), -1.0, centre)
            torque = add(torque, share, cross(r, _apart(w, at.PULL, i, root)))
            whole = dot(r, r) + members[row, 2]
            x = add(x, share, add((whole, 0.0, 0.0), -r[0], r))
            y = add(y, share, add((0.0, whole, 0.0), -r[1], r))
            z = add(z, share, add((0.0, 0.0, whole), -r[2], r))
        spin = add(_read(w, at.V, column), 1.0, _read(w, at.BOOST, column))
        held = dot(x, spin), dot(y, spin), dot(z, spin)
        gain = _divide(add(torque, -1.0, cross(spin, held)), x, y, z)
        for row in rows:
            i = int(members[row, 0])
            r = add(_offset(w, i, root), -1.0, centre)
            _write(w, i, add(mean, 1.0, _swept(r, spin, gain)))
        _write(w, column, gain)
        for i in range(column + 1, column + at.CLUMP):
            axis = add(_read(w, at.X, i), 1.0, _read(w, at.SHIFT, i))
            _write(w, i, _swept(axis, spin, gain))


@inner
def weigh(w: Array, clumps: Indices, members: Array) -> float:
    """Add to GROSS the parts that may cancel in `turn`. Return the fastest spin, squared."""
    fastest = 0.0
    for clump in range(len(clumps)):
        root, column = clumps[clump, 0], clumps[clump, 1]
        rows = range(clumps[clump, 2], clumps[clump, 3])
        pull = torque = inertia = 0.0
        for row in rows:
            i, share = int(members[row, 0]), abs(members[row, 1])
            arm = norm(_apart(w, at.X, i, root))
            gross = w[at.GROSS, i] + norm(_read(w, at.A, i))
            pull += share * gross
            torque += share * arm * (gross + w[at.GROSS, root])
            inertia += share * (arm * arm + members[row, 2])
        spin2 = norm(_read(w, at.V, column)) ** 2
        fastest, rate2 = max(fastest, spin2), spin2 + (torque / inertia if inertia else 0.0)
        for row in rows:
            i = int(members[row, 0])
            w[at.GROSS, i] = pull + rate2 * norm(_apart(w, at.X, i, root))
        for i in range(column, column + at.CLUMP):
            w[at.GROSS, i] = rate2
    return fastest
