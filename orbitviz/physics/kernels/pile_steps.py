"""The compiled loops of a pile, in units where a grain's radius, mass and GM are 1.

Grains are rows of x, y and z. They are measured from a guide, a point that falls freely with the
heap, so that the leapfrog meets only the tide and not the whole of a planet's pull. A row of
`spheres` is a body's GM, solid radius and softening, then the radius that mergers have left it.
`places[2 * step]` holds the bodies' positions, with the half steps in between.
"""

import math

import numpy as np
import numpy.typing as npt

from orbitviz.physics.model.checks import Array
from orbitviz.support.jit import kernel

Singles = npt.NDArray[np.float32]
Pairs = npt.NDArray[np.int32]

SUBSTEPS = 4  # contact steps to each sum of the grains' gravity
REACH = 3.0  # pairs closer than this at one sum are checked for contact until the next
NEIGHBOURS = 32  # room in the list of pairs, for each grain; a settled heap fills about 8

_entry = kernel(_nrt=False, fastmath={"contract"})
_inner = kernel(_nrt=False, fastmath={"contract"}, no_cpython_wrapper=True)
# Sums vectorise only if they may be reordered. The order is still fixed, so a run repeats.
_summing = kernel(_nrt=False, fastmath=True)


@_summing
def _pull_row(
    x: Array | Singles, i: int, live: Singles, pull: Singles, near: npt.NDArray[np.uint8]
) -> None:
    """The attraction between grain i and those before it."""
    xi, yi, zi = x[0, i], x[1, i], x[2, i]
    ax = ay = az = np.float32(0)
    for j in range(i):
        dx, dy = np.float32(x[0, j] - xi), np.float32(x[1, j] - yi)
        dz = np.float32(x[2, j] - zi)
        r2 = dx * dx + dy * dy + dz * dz
        near[j] = r2 < np.float32(REACH**2)
        r2 = min(max(r2, np.float32(1)), np.float32(1e24))
        weight = live[j] / (r2 * np.sqrt(r2))
        ax, ay, az = ax + weight * dx, ay + weight * dy, az + weight * dz
        pull[0, j] -= weight * dx
        pull[1, j] -= weight * dy
        pull[2, j] -= weight * dz
    pull[0, i], pull[1, i], pull[2, i] = ax, ay, az


@_entry
def attract(
    x: Array | Singles,
    live: Singles,
    pull: Singles,
    near: npt.NDArray[np.uint8],
    words: npt.NDArray[np.uint64],
    pairs: Pairs,
) -> int:
    """Sum the grains' gravity, list the pairs within reach, and return how many there are.

    `words` is `near` read eight flags at a time.
    """
    found = 0
    for word in range(len(words)):
        words[word] = 0
    for i in range(x.shape[1]):
        if not live[i]:
            pull[0, i] = pull[1, i] = pull[2, i] = 0
            continue
        _pull_row(x, i, live, pull, near)
        for word in range((i + 7) // 8):
            if words[word] and found + 8 <= len(pairs):
                for j in range(8 * word, min(8 * word + 8, i)):
                    pairs[found, 0], pairs[found, 1] = i, j
                    found += near[j] * (live[j] > 0)
    return found


@_inner
def _touch(x: Array, v: Array, pairs: Pairs, stiffness: float, damping: float, a: Array) -> None:
    """A spring and a dashpot between overlapping grains, which push and never pull."""
    for pair in range(len(pairs)):
        i, j = np.uint32(pairs[pair, 0]), np.uint32(pairs[pair, 1])
        dx, dy, dz = x[0, i] - x[0, j], x[1, i] - x[1, j], x[2, i] - x[2, j]
        r2 = dx * dx + dy * dy + dz * dz
        if 0 < r2 < 4:
            over = 1 / math.sqrt(r2)
            parting = (v[0, i] - v[0, j]) * dx + (v[1, i] - v[1, j]) * dy + (v[2, i] - v[2, j]) * dz
            push = max(stiffness * (2 * over - 1) - damping * parting * over * over, 0.0)
            a[0, i], a[1, i], a[2, i] = (
                a[0, i] + push * dx,
                a[1, i] + push * dy,
                a[2, i] + push * dz,
            )
            a[0, j], a[1, j], a[2, j] = (
                a[0, j] - push * dx,
                a[1, j] - push * dy,
                a[2, j] - push * dz,
            )


@_inner
def _field(spheres: Array, places: Array, x: float, y: float, z: float) -> tuple[float, ...]:
    """The bodies' pull at a point, then the greatest GM/r³. A solid body is a uniform ball inside,
    so that what has gone under its surface carries on smoothly."""
    ax = ay = az = tide = 0.0
    for body in range(len(spheres)):
        if spheres[body, 0]:
            dx, dy, dz = places[body, 0] - x, places[body, 1] - y, places[body, 2] - z
            r2 = max(dx * dx + dy * dy + dz * dz, spheres[body, 1] ** 2) + spheres[body, 2] ** 2
            weight = spheres[body, 0] / (r2 * math.sqrt(r2))
            ax, ay, az = ax + weight * dx, ay + weight * dy, az + weight * dz
            tide = max(tide, abs(weight))
    return ax, ay, az, tide


@_entry
def lead(spheres: Array, places: Array, h: float, guide: Array) -> float:
    """Fill guide[step] = (position, velocity) from its first row, by fourth-order
    Runge-Kutta-Nyström steps. Returns the greatest GM/r³ on the way."""
    tide = 0.0
    for step in range(len(guide) - 1):
        x, y, z = guide[step, 0, 0], guide[step, 0, 1], guide[step, 0, 2]
        u, v, w = h * guide[step, 1, 0], h * guide[step, 1, 1], h * guide[step, 1, 2]
        a, s = _field(spheres, places[2 * step], x, y, z), h * h / 8
        middle = x + u / 2 + s * a[0], y + v / 2 + s * a[1], z + w / 2 + s * a[2]
        b, s = _field(spheres, places[2 * step + 1], *middle), h * h / 2
        end = x + u + s * b[0], y + v + s * b[1], z + w + s * b[2]
        c = _field(spheres, places[2 * step + 2], *end)
        for axis in range(3):
            speed = guide[step, 1, axis]
            drift = speed + h / 6 * (a[axis] + 2 * b[axis])
            guide[step + 1, 0, axis] = guide[step, 0, axis] + h * drift
            guide[step + 1, 1, axis] = speed + h / 6 * (a[axis] + 4 * b[axis] + c[axis])
        tide = max(tide, a[3], b[3], c[3])
    return tide


@_inner
def _tide(x: Array, spheres: Array, places: Array, guide: Array, a: Array) -> None:
    """Set `a` to the bodies' pull on each grain, less their pull on the guide."""
    common = _field(spheres, places, guide[0], guide[1], guide[2])
    for axis in range(3):
        for i in range(x.shape[1]):
            a[axis, i] = -common[axis]
    for body in range(len(spheres)):
        gm, inside, soft2 = spheres[body, 0], spheres[body, 1] ** 2, spheres[body, 2] ** 2
        bx, by = places[body, 0] - guide[0], places[body, 1] - guide[1]
        bz = places[body, 2] - guide[2]
        for i in range(x.shape[1] if gm else 0):
            dx, dy, dz = bx - x[0, i], by - x[1, i], bz - x[2, i]
            r2 = max(dx * dx + dy * dy + dz * dz, inside) + soft2
            weight = gm / (r2 * math.sqrt(r2))
            a[0, i] += weight * dx
            a[1, i] += weight * dy
            a[2, i] += weight * dz


@_inner
def _land(
    x: Array,
    v: Array,
    spheres: Array,
    places: Array,
    guide: Array,
    t: float,
    h: float,
    landings: Array,
) -> None:
    """Note the grains whose next drift meets a surface, in rows of (time, body, offset)."""
    for body in range(len(spheres)):
        radius, old, new = spheres[body, 3], places[0, body], places[2, body]
        bx, by, bz = guide[0, 0, 0] - old[0], guide[0, 0, 1] - old[1], guide[0, 0, 2] - old[2]
        ux, uy = guide[1, 0, 0] - new[0] - bx, guide[1, 0, 1] - new[1] - by
        uz = guide[1, 0, 2] - new[2] - bz
        for i in range(x.shape[1] if radius else 0):
            px, py, pz = bx + x[0, i], by + x[1, i], bz + x[2, i]
            dx, dy, dz = ux + h * v[0, i], uy + h * v[1, i], uz + h * v[2, i]
            height = px * px + py * py + pz * pz - radius * radius
            closing = -(px * dx + py * dy + pz * dz)
            if closing > 0 and height <= 2 * closing:
                root = closing * closing - (dx * dx + dy * dy + dz * dz) * height
                share = max(height, 0.0) / (closing + math.sqrt(root)) if root >= 0 else 2.0
                if share <= 1 and t + share * h < landings[i, 0]:
                    landings[i, 0], landings[i, 1] = t + share * h, body
                    landings[i, 2], landings[i, 3] = px + share * dx, py + share * dy
                    landings[i, 4] = pz + share * dz


@_inner
def _add(to: Array, rate: Array, h: float) -> None:
    for axis in range(3):
        for i in range(to.shape[1]):
            to[axis, i] += h * rate[axis, i]


@_entry
def leap(
    state: Array,
    pairs: Pairs,
    stiffness: float,
    damping: float,
    spheres: Array,
    places: Array,
    guide: Array,
    t: float,
    h: float,
    landings: Array,
) -> None:
    """Kick, drift and kick along `guide` under contacts and tides. `state` is the positions,
    the velocities and the accelerations from the step before; with h = 0 this only sets those."""
    x, v, a = state[0], state[1], state[2]
    for step in range(len(guide) - 1):
        _add(v, a, h / 2)
        _land(x, v, spheres, places[2 * step :], guide[step:], t + step * h, h, landings)
        _add(x, v, h)
        _tide(x, spheres, places[2 * step + 2], guide[step + 1, 0], a)
        _touch(x, v, pairs, stiffness, damping, a)
        _add(v, a, h / 2)


@_summing
def depths(x: Array, out: Array) -> None:
    """The sum of 1/r from each grain to the others."""
    for i in range(x.shape[1]):
        total = np.float32(-1)  # the grain itself counts as 1
        for j in range(x.shape[1]):
            r2 = (x[0, j] - x[0, i]) ** 2 + (x[1, j] - x[1, i]) ** 2 + (x[2, j] - x[2, i]) ** 2
            total += np.float32(1) / np.sqrt(max(np.float32(r2), np.float32(1)))
        out[i] = total
