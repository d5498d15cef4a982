"""Finds when lying sand is pulled upwards, and so leaves the ground."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from orbitviz.physics.grains.block import Surroundings
from orbitviz.physics.grains.landed import Landed
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.support import progress

LOOKS = 8  # in each of the bodies' steps, which are about 0.15 radians of an orbit
TURN = 0.02  # the most radians that a body spins between looks
FAINT = 1e-9  # of a body's own gravity: a pull that may be only rounding
AT_ONCE = 100_000  # the most weighings held in memory


class Lift(NamedTuple):
    """Grains that leave the ground together, moving as it does."""

    time: float
    grains: Indices
    positions: Array
    velocities: Array


def lifts(around: Surroundings, landings: Array) -> Iterator[Lift]:
    """Each lift in turn. Before asking for the next, write where its grains land in `landings`.

    Grains are weighed at set moments. A grain at the very edge of lifting may come down at once,
    and would otherwise hop without end.
    """
    looks, done, stride = _looks(around), 0, 1
    while done < len(looks):
        times, lying = looks[done : done + stride], Landed(around.history, landings, sand=True)
        rising = _rising(around, lying, times)
        if not rising.any():
            done, stride = done + stride, min(2 * stride, 1 + AT_ONCE // len(landings))
        else:
            first = int(rising.any(axis=1).argmax())
            grains, then = np.flatnonzero(rising[first]), times[first : first + 1]
            positions, velocities = (lying.motion(then, order)[0, grains] for order in (0, 1))
            yield Lift(float(then[0]), grains, positions, velocities)
            done, stride = done + first + 1, 1
        progress.report("Lifting sand", min(done / len(looks), 1))


def _rising(around: Surroundings, lying: Landed, times: Array) -> Array:
    """Whether the ground would have to pull a grain down to keep it, as (time, grain)."""
    hosts, places = lying.hosts(times), lying.motion(times, 0)
    rising, ground = np.zeros(hosts.shape, bool), lying.motion(times, 2)
    gms = _gms(around, times)
    for host in {body for era in around.eras for body in era.surfaces}:
        when, which = np.nonzero(hosts == host)
        place, pull, gross = places[when, which], -ground[when, which], np.zeros(len(when))
        for source in around.sources:
            towards = around.history.read(source, 0, times)[when] - place
            gm = gms[when, source]
            squared = (towards**2).sum(axis=1) + around.bodies[source].softening ** 2
            pull += (gm / squared**1.5)[:, None] * towards
            gross += np.abs(gm) / squared
        up = place - around.history.read(host, 0, times)[when]
        rising[when, which] = (pull * up).sum(axis=1) > FAINT * gross * np.linalg.norm(up, axis=1)
    return rising


def _gms(around: Surroundings, times: Array) -> Array:
    """The GM that a grain in flight would feel, as (time, body)."""
    gms = np.zeros((len(around.eras), len(around.bodies)))
    for row, era in zip(gms, around.eras, strict=True):
        model = around.dynamics(era)
        row[model.sources] = model.spheres[:, 0]
    return gms[np.searchsorted([era.end for era in around.eras[:-1]], times, "right")]


def _looks(around: Surroundings) -> Array:
    """The moments to weigh at. Steps in which no body could lose a grain have none."""
    starts = np.unique([*around.steps.starts, around.duration])
    middles, spans = (starts[1:] + starts[:-1]) / 2, np.diff(starts)
    counts = np.zeros(len(spans), int)
    for host in {body for era in around.eras for body in era.surfaces}:
        for times in (starts[:-1], middles, starts[1:]):
            counts = np.maximum(counts, _looks_needed(around, host, times, spans))
    steps = np.flatnonzero(counts)
    looks = [starts[k] + spans[k] * np.arange(counts[k]) / counts[k] for k in steps]
    return np.concatenate([np.empty(0), *looks])


def _looks_needed(around: Surroundings, host: int, times: Array, spans: Array) -> Indices:
    """For each step, from the most that tides, thrust and spin could lift on one body."""
    history, body = around.history, around.bodies[host]
    radius, centre = history.size("radius", host, times), history.read(host, 0, times)
    push, tide = history.read(host, 2, times), np.zeros(len(times))
    with np.errstate(divide="ignore", invalid="ignore"):  # what has merged has no size or distance
        for source in set(around.sources) - {host}:
            gm, towards = history.size("gm", source, times), history.read(source, 0, times) - centre
            far = np.linalg.norm(towards, axis=1)
            softened = np.hypot(far, around.bodies[source].softening)
            push -= np.where(gm, gm / softened**3, 0)[:, None] * towards
            tide += np.where(gm, 2 * np.abs(gm) * radius / np.maximum(far - radius, 0) ** 3, 0)
        gravity = history.size("gm", host, times) * radius / np.hypot(radius, body.softening) ** 3
    outside = tide + np.linalg.norm(push, axis=1)
    spin = abs(body.spin) + np.linalg.norm(history.spin(host, times), axis=1)
    turns = np.ceil(spin * spans / TURN).astype(int) * (outside > FAINT * gravity)
    # Twice the tide, since it may peak between these times.
    return np.where(2 * outside + spin**2 * radius > gravity, np.maximum(LOOKS, turns), 0)
