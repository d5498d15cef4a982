"""Calls a function of time at many times, whether or not it takes arrays."""

import numpy as np

from orbitviz.picture import Array
from orbitviz.show.model.numbers import Series

_TRIALS = np.array([0.0, 0.23, 0.52, 0.81, 1.0])  # more than a vector has components


class Probe:
    """Gives a row for each time. Arrays go in `chunk` at a time, if they give the same answers."""

    def __init__(self, function: Series, start: float, end: float, chunk: int) -> None:
        self._function, self._chunk = function, chunk
        self.takes_arrays = False
        times = np.minimum(start + (end - start) * _TRIALS, end)
        singly = self(times)
        self.takes_arrays = True
        try:
            together = self(times)
        except Exception:  # any real fault has just been raised by the single calls
            together = np.empty(0)
        noise = 1e-12 * np.abs(singly[np.isfinite(singly)]).max(initial=0.0)
        self.takes_arrays = together.shape == singly.shape and np.allclose(
            together, singly, 1e-9, noise, equal_nan=True
        )

    def __call__(self, times: Array) -> Array:
        with np.errstate(all="ignore"):
            if self.takes_arrays:
                parts = [times[i : i + self._chunk] for i in range(0, len(times), self._chunk)]
                values = np.concatenate([self._function(part.copy()) for part in parts])
            else:
                values = np.array([self._function(t) for t in times.tolist()], dtype=float)
        return np.asarray(values, dtype=float).reshape(len(times), -1)
