"""Smooth curves as polylines: sampled once by curvature, and again wherever a camera zooms in."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from orbitviz.picture import Array
from orbitviz.show.model.vectors import size

_BEND = 0.005  # sag over chord: corners of about 2°
_MOST_POINTS = 60_000
_SAG_ON_PAGE = 0.25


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
        self._sag = float(sag.max(initial=0.0))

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

    def sharpened(
        self, at: Array, points: Array, focus: Array, scale: float, reach: float
    ) -> tuple[Array, Array]:
        """Add points within `reach` page units of `focus`, at `scale` lengths a page unit."""
        sag = self._sag
        while sag > _SAG_ON_PAGE * scale and len(at) < _MOST_POINTS:
            near = np.flatnonzero(_gap(focus, points[:-1], points[1:]) < reach * scale + 2 * sag)
            if not len(near):
                break
            middles = self._evaluate((at[near] + at[near + 1]) / 2)
            gaps = _gap(middles, points[near], points[near + 1])
            bent = gaps > _SAG_ON_PAGE * scale
            at, points = _split(at, points, near[bent], middles[bent])
            sag = min(sag, float(gaps.max())) / 3  # halving a chord quarters its sag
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
