"""A function of x and y over a disc: its heights and its contours."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.picture import Array
from orbitviz.show.model.vectors import size
from orbitviz.support.errors import InputError

Potential = Callable[[Any, Any], ArrayLike]  # of arrays of x and y
Levels = int | Sequence[float] | Array

_SAMPLES = 280  # across the grid that contours are traced on
_FAR = 1e6  # stands for infinity, as a share of the range


class Relief:
    """A potential over a disc, as a share of the range that is drawn."""

    def __init__(
        self, potential: Potential, radius: float, between: Sequence[float] | None
    ) -> None:
        if not 0 < radius < math.inf:
            raise InputError(f"The radius to draw out to must be above zero, not {radius!r}.")
        self._potential, self.radius = potential, radius
        self._across = np.linspace(-radius, radius, _SAMPLES)
        self._grid = np.stack(np.meshgrid(self._across, self._across), axis=-1)
        values = self._values(self._grid)[size(self._grid) <= radius]
        if not np.isfinite(values).any():
            raise InputError(f"The potential has no finite value within {radius:g} of the origin.")
        if between is None:  # all but the depths of any wells
            between = np.quantile(values[np.isfinite(values)], [0.03, 1]).tolist()
        if np.shape(between) != (2,) or not -math.inf < between[0] < between[1] < math.inf:
            raise InputError(
                f"A potential cannot be drawn between {between!r}. "
                "Give between=(low, high), with low below high."
            )
        self.low, self.high = float(between[0]), float(between[1])

    def _values(self, points: Array) -> Array:
        with np.errstate(all="ignore"):
            values = np.asarray(self._potential(points[..., 0], points[..., 1]), dtype=float)
        if values.shape != points.shape[:-1]:
            raise InputError(
                f"A potential must give one value for each x and y: shape {points.shape[:-1]}, "
                f"not {values.shape}."
            )
        return values

    def share(self, points: Array) -> Array:
        """0 at `low` and 1 at `high`. Where there is no value, there is a hole."""
        shares = (self._values(points) - self.low) / (self.high - self.low)
        return np.clip(np.nan_to_num(shares, nan=-_FAR), -_FAR, _FAR)

    def contours(self, levels: Levels) -> Array:
        """Rows of x, y and share, with a row of NaN after each line."""
        import contourpy

        if isinstance(levels, int | np.integer) and 0 <= levels <= 200:
            shares = np.arange(levels) / max(levels, 1)
        elif np.ndim(levels) == 1 and np.isfinite(levels).all():
            shares = (np.asarray(levels) - self.low) / (self.high - self.low)
        else:
            raise InputError(f"Levels are a count up to 200 or a list of values, not {levels!r}.")
        tracer = contourpy.contour_generator(self._across, self._across, self.share(self._grid))
        rows = [np.empty((0, 3))]
        for share in shares[(shares >= 0) & (shares <= 1)]:
            for line in map(np.asarray, tracer.lines(share)):
                if len(line) > 200:  # a long line is smooth with fewer points
                    line = np.concatenate([line[:-1:3], line[-1:]])
                rows += [
                    np.column_stack([line, np.full(len(line), share)]),
                    np.full((1, 3), np.nan),
                ]
        lines = np.concatenate(rows)
        lines[size(lines[:, :2]) > self.radius] = np.nan
        drawn = ~np.isnan(lines[:, 0])
        return lines[drawn | np.roll(drawn, 1)]
