"""Carries a pile through a finished run of the bodies, and answers for it at any time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from orbitviz.physics.grains.block import Surroundings
from orbitviz.physics.grains.landed import Landed
from orbitviz.physics.grains.leapfrog import Grains, contact_step
from orbitviz.physics.grains.pile import Pile, time_unit
from orbitviz.physics.integrate.pace import SPARE, span_words, too_many_bytes
from orbitviz.physics.kernels import dense, pile_steps
from orbitviz.physics.kernels.pile_steps import SUBSTEPS
from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.limits import MAX_BYTES
from orbitviz.support import progress
from orbitviz.support.errors import InputError

# Angles of a circular orbit, where the tide is strongest: that a step is cut down to, that knots
# may lie apart, and that a step of a stray grain may not pass.
_STEP_ANGLE, _KNOT_ANGLE, _WORST_ANGLE = 0.02, 0.25, 0.3
_STRIDE = 3  # the fewest sums of gravity from one knot to the next
_MODEST_BYTES = 64e6  # knots are thinned to fit in this, as far as the tide allows
_SLICE = 64 * SUBSTEPS  # steps for which the bodies' places are looked up at once


@dataclass(frozen=True)
class PileTrack:
    """Evenly spaced (position, velocity) of the guide, and of the grains relative to it."""

    duration: float
    guide: Array
    knots: Array
    landed: Landed

    def sample(self, times: Array, order: int) -> Array:
        out = _hermite(self.knots, self.duration, times, order)
        out += _hermite(self.guide[:, :, None], self.duration, times, order)
        self.landed.carry(times, order, out)
        return out


def _hermite(knots: Array, duration: float, times: Array, order: int) -> Array:
    """The cubic through each pair of knots, or its first or second derivative."""
    h = duration / (len(knots) - 1)
    k = np.minimum((times / h).astype(int), len(knots) - 2)
    s = (times / h - k)[:, None, None]
    if order == 0:
        gap, early, late = s * s * (3 - 2 * s), h * s * (1 - s) ** 2, h * s * s * (s - 1)
    elif order == 1:
        gap, early, late = 6 * s * (1 - s) / h, (1 - s) * (1 - 3 * s), s * (3 * s - 2)
    else:
        gap, early, late = (6 - 12 * s) / h**2, (6 * s - 4) / h, (6 * s - 2) / h
    start = knots[k, 0]
    out: Array = gap * (knots[k + 1, 0] - start) + early * knots[k, 1] + late * knots[k + 1, 1]
    return out if order else start + out


class Course:
    """The bodies that matter to a pile, in its grains' units, and the steps that it will take."""

    def __init__(self, pile: Pile, around: Surroundings) -> None:
        bodies, steps = around.bodies, around.steps
        self.pile, self.bodies, self.steps, self.around = pile, bodies, steps, around
        self.G, self.max_steps = around.G, around.max_steps
        self.tick = time_unit(pile)
        self.duration = float(steps.starts[-1]) or 1e-9 * self.tick  # even no time needs two knots
        self.span = self.duration / self.tick
        self.units = np.array([pile.radius, pile.radius / self.tick])[:, None]
        self.felt = [i for i, body in enumerate(bodies) if body.gm or (body.solid and body.radius)]
        felt = [bodies[i] for i in self.felt]
        spheres = np.array([(b.gm, b.solid * b.radius, b.softening) for b in felt], float)
        self.spheres = spheres.reshape(-1, 3) / (pile.gm / pile.count, pile.radius, pile.radius)
        # What has been absorbed goes on pulling from the survivor's centre, so only radii change.
        self.spheres = np.column_stack([self.spheres, self.spheres[:, 1]])
        self.centre = np.array([pile.positions.mean(axis=0), pile.velocities.mean(axis=0)])

    def follow(self) -> PileTrack:
        pile = self.pile
        guide, stride = self._plot()
        h, rounds = self.span / (len(guide) - 1), (len(guide) - 1) // SUBSTEPS
        offsets = (np.stack([pile.positions, pile.velocities], 1) - self.centre) / self.units
        grains = Grains(offsets[:, 0], offsets[:, 1], self.spheres)
        knots = np.empty((rounds // stride + 1, 2, pile.count, 3))
        knots[0] = offsets.swapaxes(0, 1)
        for first, places in self._slices(len(guide) - 1):
            if not first:
                grains.start(places, guide)
            for step in range(first, first + len(places) // 2, SUBSTEPS):
                if self.around.history.mergers:
                    self._resize((step + SUBSTEPS) * h * self.tick)
                here = places[2 * (step - first) :]
                grains.advance(here, guide[step:], step * h, h)
                done = step // SUBSTEPS + 1
                if done % stride == 0:
                    knots[done // stride] = grains.state[:2].swapaxes(1, 2)
                    self._check_tide(grains, here[2 * SUBSTEPS] - guide[step + SUBSTEPS, 0], h)
                progress.report(f"Moving {pile.name}", done / rounds)
        knots *= self.units[:, None]
        landings = grains.landings * (self.tick, 1, pile.radius, pile.radius, pile.radius)
        landed = np.isfinite(landings[:, 0])
        hosts = np.array(self.felt, int)[landings[landed, 1].astype(int)]
        landings[landed, 1] = hosts
        lying = Landed(self.around.history, landings)
        return PileTrack(self.duration, guide * self.units, knots, lying)

    def _resize(self, t: float) -> None:
        surfaces = self.around.era(t).surfaces
        self.spheres[:, 3] = [surfaces.get(i, 0.0) / self.pile.radius for i in self.felt]

    def _plot(self) -> tuple[Array, int]:
        """The guide at every step, and the sums of gravity between knots. The step is the
        contacts', unless a trial of the guide shows that the tide needs a shorter one."""
        pile, rate = self.pile, 0.0
        while True:
            wanted = self.span * max(1 / contact_step(pile.count), rate / _STEP_ANGLE)
            if not wanted <= self.max_steps:
                why = "a close pass" if rate else "its contacts"
                raise InputError(
                    f"{pile.name!r} needs steps of {self.duration / wanted:.3g} s for {why}, so "
                    f"{self.duration:g} s would pass the limit of {self.max_steps:,} steps. "
                    f"Shorten the run to about {self._fitting(self.max_steps / wanted)}, "
                    f"{'give point masses softening=, ' * bool(rate)}or raise max_steps."
                )
            rounds, knot_bytes = math.ceil(wanted / SUBSTEPS), 48 * pile.count
            spans = min(_MODEST_BYTES / knot_bytes, rounds / _STRIDE)
            spans = math.ceil(max(spans, self.span * rate / _KNOT_ANGLE))
            if spans * knot_bytes > MAX_BYTES:
                share = MAX_BYTES / (spans * knot_bytes)
                raise InputError(
                    f"The paths of the {pile.count:,} grains of {pile.name!r} "
                    f"{too_many_bytes(spans * knot_bytes)}. Shorten the run to about "
                    f"{self._fitting(share)}, or use fewer grains."
                )
            stride = max(rounds // spans, 1)
            count = math.ceil(rounds / stride) * stride * SUBSTEPS
            guide = np.empty((count + 1, 2, 3))
            guide[0] = self.centre / self.units
            tide = max(
                pile_steps.lead(self.spheres, places, self.span / count, guide[i : i + _SLICE + 1])
                for i, places in self._slices(count)
            )
            found = math.sqrt(tide) if np.isfinite(guide).all() else math.inf
            if found <= 1.1 * rate:
                return guide, stride
            rate = found

    def _fitting(self, share: float) -> str:
        return span_words(SPARE * share * self.duration, self.G)

    def _slices(self, count: int) -> Iterator[tuple[int, Array]]:
        """For each slice of `count` steps, its first, and the bodies' places at every half step."""
        for first in range(0, count, _SLICE):
            halves = np.arange(2 * first, 2 * min(first + _SLICE, count) + 1)
            times = halves.astype(float) * (self.duration / (2 * count))
            places = np.empty((len(self.felt), len(times), 3))
            for body, out in zip(self.felt, places, strict=True):
                dense.sample_many(*self.steps, body, -1, 0, times, out)
            yield first, np.ascontiguousarray(places.swapaxes(0, 1)) / self.pile.radius

    def _check_tide(self, grains: Grains, places: Array, h: float) -> None:
        """Refuse to go on once a grain has strayed where the step cannot follow its orbit."""
        for body, sphere, place in zip(self.felt, self.spheres, places, strict=True):
            gm, radius, soft, _ = sphere
            safe = (abs(gm) * (h / _WORST_ANGLE) ** 2) ** (1 / 3)
            if safe > math.hypot(radius, soft):
                gaps = np.linalg.norm(grains.x.T - place, axis=1)[np.isinf(grains.landings[:, 0])]
                if math.hypot(gaps.min(initial=np.inf), soft) < safe:
                    raise InputError(
                        f"A grain of {self.pile.name!r} came {gaps.min() * self.pile.radius:.3g} m "
                        f"from {self.bodies[body].name!r}, too close for the pile's fixed step. "
                        f"Give the body a solid radius of {safe * self.pile.radius:.3g} m or more, "
                        "or as much softening=."
                    )
