"""Smooth curves as polylines: sampled once by curvature, and again wherever a camera zooms in."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitviz.picture import Array
from orbitviz.show.model.vectors import size, unit

_BEND = 0.005  # sag over chord: corners of about 2°
_MOST_POINTS = 60_000
_SAG_ON_PAGE = 0.25


class Outlook(NamedTuple):
    """A camera, in a curve's own coordinates."""

    eye: Array
    focus: Array
    focal: float
    reach: float  # how far from the focus anything can be seen, in page units


class Curve:
    """The curve `evaluate(parameters) -> (n, 3)`, starting from the parameters `seeds`."""

    def __init__(self, evaluate: Callable[[Array], Array], seeds: Array) -> None:
        self._evaluate = evaluate
        at, points = seeds, evaluate(seeds)
        floor = 1e-8 * np.ptp(points, axis=0).max() + 1e-14 * np.abs(points).max()
        for _ in range(14):
            middles, sag = self._halves(at, points)
            bent = np.flatnonzero(sag > _BEND * size(np.diff(points, axis=0)) + floor)
            if not len(bent) or len(at) + len(bent) > _MOST_POINTS:
                break
            at, points = _split(at, points, bent, middles[bent])
        self.at, self.points = at, points
        # Too winding for the points allowed, so that its chords cut across it.
        chords = size(np.diff(points, axis=0))
        self.tangled = 2 * len(at) > _MOST_POINTS and sag.mean() > 10 * _BEND * chords.mean()
        self._sag, self._longest = float(sag.max(initial=0.0)), float(chords.max(initial=0.0))

    def _halves(self, at: Array, points: Array) -> tuple[Array, Array]:
        middles = self._evaluate((at[:-1] + at[1:]) / 2)
        return middles, _gap(middles, points[:-1], points[1:])

    def between(self, start: float, end: float, last: Array | None = None) -> tuple[Array, Array]:
        """Parameters and points of a part, with exact ends. `last` saves finding the end."""
        inner = slice(np.searchsorted(self.at, start, "right"), np.searchsorted(self.at, end))
        first = self.points[:1] if start <= self.at[0] else self._evaluate(np.array([start]))
        tip = self._evaluate(np.array([end])) if last is None else last[None]
        at = np.concatenate([[start], self.at[inner], [end]])
        return at, np.concatenate([first, self.points[inner], tip])

    def sharpened(self, at: Array, points: Array, outlook: Outlook) -> tuple[Array, Array]:
        """Add points wherever a chord in view would show as one."""
        forward, nearest = (
            unit(outlook.focus - outlook.eye),
            0.05 * size(outlook.focus - outlook.eye),
        )
        per_length = _SAG_ON_PAGE / outlook.focal
        if self._sag < per_length * max(size(points - outlook.eye).min() - self._longest, nearest):
            return at, points
        sags = np.full(len(at) - 1, self._sag)
        while len(at) < _MOST_POINTS:
            starts, ends = points[:-1], points[1:]
            allowed = per_length * np.maximum(_gap(outlook.eye, starts, ends) - sags, nearest)
            offsets, spare = (starts + ends) / 2 - outlook.eye, size(ends - starts) / 2 + 2 * sags
            depths = np.einsum("ij,j->i", offsets, forward)
            aside = size(offsets - depths[:, None] * forward)
            in_view = aside - spare < (depths + spare) * outlook.reach / outlook.focal
            near = np.flatnonzero((sags > allowed) & in_view)
            if not len(near):
                break
            middles = self._evaluate((at[near] + at[near + 1]) / 2)
            gaps = _gap(middles, starts[near], ends[near])
            bent = gaps > allowed[near]
            sags[near] = np.minimum(sags[near], gaps) / 3  # halving a chord quarters its sag
            sags = np.insert(sags, near[bent], sags[near[bent]])
            at, points = _split(at, points, near[bent], middles[bent])
        return at, points


def _split(
    at: Array, points: Array, which: NDArray[np.intp], middles: Array
) -> tuple[Array, Array]:
    halves = (at[which] + at[which + 1]) / 2
    return np.insert(at, which + 1, halves), np.insert(points, which + 1, middles, axis=0)


def _gap(points: Array, starts: Array, ends: Array) -> Array:
    """Distance from each point to its segment."""
    chords, offsets = ends - starts, points - starts
    share = np.einsum("ij,ij->i", offsets, chords) / np.maximum(size(chords) ** 2, 1e-300)
    return size(offsets - np.clip(share, 0, 1)[:, None] * chords)
