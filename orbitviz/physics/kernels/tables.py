"""The flat arrays through which Python and the compiled kernels talk."""

from typing import NamedTuple

import numpy as np

from orbitviz.physics.model.checks import Array, Indices

# Rows of the stepper's work array. Each holds every x, then every y, then every z.
X, X_LOW, V, V_LOW, A = range(5)  # the step's start; the LOW rows keep what rounding dropped
SHIFT, BOOST, PULL = range(5, 8)  # at one node: position less X, velocity less V, acceleration
WEIGHT = 8  # one over the acceleration against which each body's errors are measured
GROSS, PEAK, LIVE = range(9, 12)  # one entry a body: summed pulls, largest push, 0 once landed
D = 12  # seven rows: the acceleration at each inner node, less A
B = 19  # seven rows: the same as coefficients of s to s⁷
WORK_ROWS = 26

# Entries of the stepper's clock. BEGIN is when the motion last started afresh, for grains.
NOW, STEP, LAST_STEP, END, LONGEST, BEGIN, CLOCK = range(7)

# After the bodies, the state has this many columns for each clump. The velocity of the first is
# the clump's spin, and the positions of the others are its three axes.
CLUMP = 4

# Why the stepper returned.
PAUSED, STALLED, NOT_FINITE = range(3)

# Kinds of force row, and the most settings that one may have.
PYTHON, THRUST, DRAG, POWER, RELATIVITY, SPREAD, ROD, STRING = range(8)
SETTINGS = 16
# A law whose parts may cancel leaves their summed size in this setting, to judge errors by.
PARTS = SETTINGS - 1

# A stored step has, for each body and axis: x, its low part, v, a, and the seven B.
TERMS = 11

# Grains that share their steps. They leave only a knot (x, v, a, jerk) between steps.
BLOCK = 64

# A knot that is kept is a row: the time, then from these columns x, y and z of each quantity.
KNOT_X, KNOT_V, KNOT_A, KNOT_JERK, KNOT = range(1, 14, 3)


class Steps(NamedTuple):
    """Dense output. Step k holds from `starts[k]` to the next start, which an event may have
    brought forward; its polynomials are in s = (t − start) / span."""

    starts: Array
    spans: Array
    terms: Array  # (step, body, axis, TERMS)

    @classmethod
    def empty(cls, capacity: int, bodies: int) -> "Steps":
        return cls(np.empty(capacity), np.empty(capacity), np.empty((capacity, bodies, 3, TERMS)))

    def between(self, first: int, last: int) -> "Steps":
        return Steps(self.starts[first:last], self.spans[first:last], self.terms[first:last])


class Dynamics(NamedTuple):
    """What accelerates things. Bodies use the first eight tables and grains the others."""

    pairs: Indices  # (i, j, the body that takes i's pull, the body that takes j's)
    pulls: Array  # for each pair: the GM that i feels, the GM that j feels, and softening squared
    riders: Indices  # (rider, the body whose acceleration it shares)
    clumps: Indices  # (root, first column, first row of its members, the row after its last)
    members: Array  # (body, its share of the clump's mass, its own inertia over its mass)
    # (kind, body, about or −1, handle). The handle is the id of a callable for PYTHON, and
    # otherwise the body that takes the force.
    forces: Indices
    settings: Array  # for each force: the numbers that its law reads
    # t, position and velocity out to that callable, and its acceleration back. After those ten
    # come the x, y and z of each piece that a SPREAD row sums over.
    mail: Array
    sources: Indices  # the bodies of a finished run that pull on grains
    spheres: Array  # for each source: GM, the radius at which grains stop, and softening squared
    places: Array  # scratch: each source's position and velocity

    @classmethod
    def empty(cls) -> "Dynamics":
        return cls(
            pairs=np.empty((0, 4), np.int64),
            pulls=np.empty((0, 3)),
            riders=np.empty((0, 2), np.int64),
            clumps=np.empty((0, 4), np.int64),
            members=np.empty((0, 3)),
            forces=np.empty((0, 4), np.int64),
            settings=np.empty((0, SETTINGS)),
            mail=np.empty(10),
            sources=np.empty(0, np.int64),
            spheres=np.empty((0, 3)),
            places=np.empty((0, 6)),
        )
