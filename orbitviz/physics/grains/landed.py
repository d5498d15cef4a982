"""Grains that lie on bodies, and go wherever those go."""

import math

import numpy as np

from orbitviz.physics.grains.sand import turn_with
from orbitviz.physics.integrate.history import History, Merger
from orbitviz.physics.kernels import dense
from orbitviz.physics.model.checks import Array, Indices


class Landed:
    """`landings` has a row of (time, body, offset) for each grain. Sand follows a body's own spin.

    When its body merges, a grain lands again on the new surface.
    """

    def __init__(self, history: History, landings: Array, sand: bool = False) -> None:
        self._history, self._sand, self._count = history, sand, len(landings)
        self._stays: list[tuple[int, Array]] = []  # a body, and the landings; later ones overrule
        self._add(landings)
        for merger in history.mergers:
            again = self._again(merger, landings)
            self._add(again)
            landings = np.where(np.isfinite(again[:, :1]), again, landings)

    def carry(self, times: Array, order: int, out: Array) -> None:
        """Overwrite `out[time, grain]` for the grains that have landed by then."""
        for host, landings in self._stays:
            carried = self._history.read(host, order, times)
            dense.carry_grains(landings, host, order, times, carried, out)
            if host in self._history.spells:
                lying = landings[:, 1] == host
                turned = carried[:, None] + self._offsets(host, landings[lying], order, times)
                down = times[:, None, None] >= landings[lying, :1]
                out[:, lying] = np.where(down, turned, out[:, lying])
            elif self._sand and (body := self._history.bodies[host]).spin:
                lying = landings[:, 1] == host
                out[:, lying] += turn_with(body, landings[lying], order, times)

    def motion(self, times: Array, order: int) -> Array:
        """What `carry` would write, with zeros for the grains still in the air."""
        out = np.zeros((len(times), self._count, 3))
        self.carry(times, order, out)
        return out

    def hosts(self, times: Array) -> Indices:
        """The body that each grain lies on, or −1, as (time, grain)."""
        out = np.full((len(times), self._count), -1)
        for host, landings in self._stays:
            out[(landings[:, 1] == host) & (landings[:, 0] <= times[:, None])] = host
        return out

    def _add(self, landings: Array) -> None:
        hosts = np.unique(landings[np.isfinite(landings[:, 0]), 1])
        self._stays += [(int(host), landings) for host in hosts]

    def _again(self, merger: Merger, landings: Array) -> Array:
        again, then = np.full(landings.shape, np.inf), np.array([merger.time])
        for host in merger.offsets:
            lying = (landings[:, 1] == host) & (landings[:, 0] < merger.time)
            offsets = self._offsets(host, landings[lying], 0, then)[0]
            again[lying, :2] = merger.time, merger.survivor
            again[lying, 2:] = merger.surfaced(host, offsets)
        return again

    def _offsets(self, host: int, landings: Array, order: int, times: Array) -> Array:
        """From a host that hits have turned, or a derivative, as (time, grain, axis)."""
        history, body, own = self._history, self._history.bodies[host], landings.copy()
        axes = history.axes(host, landings[:, 0].copy())
        own[:, 2:] = np.einsum("gij,gj->gi", axes, landings[:, 2:])
        total = own[:, 2:] @ history.axes(host, times, order)
        for k in range(order + 1) if self._sand and body.spin else ():
            spun = turn_with(body, own, k, times)
            total += math.comb(order, k) * spun @ history.axes(host, times, order - k)
        return total
