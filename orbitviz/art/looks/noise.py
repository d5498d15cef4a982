"""Random fields on a sphere, as equirectangular maps.

Each is a function of position in space, so it has no seam and does not pinch at the poles.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Field = NDArray[np.floating]  # float32 throughout, for speed

_WAVES = 20  # in each octave


def angles(width: int) -> tuple[Field, Field]:
    """Latitude (a column) and longitude (a row) of each pixel's centre, in degrees."""
    steps = (np.arange(width, dtype=np.float32) + 0.5) * (360 / width)
    return 90 - steps[: width // 2, None], steps[None, :] - 180


def direction(latitude: Field | float, longitude: Field | float) -> Field:
    """Unit vectors, along a last axis."""
    north, east = np.radians(latitude), np.radians(longitude)
    parts = np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)
    return np.stack(np.broadcast_arrays(*parts), axis=-1).astype(np.float32, copy=False)


@lru_cache(maxsize=8)
def directions(width: int) -> Field:
    return direction(*angles(width))


def noise(
    width: int, seed: int, coarsest: float, octaves: int, gain: float = 0.6, stretch: float = 1
) -> Field:
    """Fractal noise of unit variance, from `coarsest` waves round the equator, doubling.

    Each octave is `gain` times as strong as the last. `stretch` draws it out east to west.
    """
    random = np.random.default_rng(seed)
    strengths = gain ** np.arange(octaves, dtype=float)
    strengths /= np.sqrt(np.sum(strengths**2) * _WAVES / 2)
    total = np.zeros((min(width, 128) // 2, min(width, 128)), np.float32)
    for octave, strength in enumerate(strengths):
        number = coarsest * 2**octave
        # Long waves are summed on a coarse map, which is where the speed comes from.
        while total.shape[1] < min(width, 6 * number * stretch):
            total = _enlarge(total, 2)
        waves = random.normal(size=(_WAVES, 3))
        waves /= np.linalg.norm(waves, axis=1, keepdims=True)
        waves *= number * random.uniform(0.7, 1.4, (_WAVES, 1))
        waves[:, 2] *= stretch
        north, east = map(np.radians, angles(total.shape[1]))
        ring, z, x, y = np.cos(north), np.sin(north), np.cos(east), np.sin(east)
        octave_sum = np.zeros_like(total)
        for (a, b, c), phase in zip(
            waves.tolist(), random.uniform(0, 2 * np.pi, _WAVES).tolist(), strict=True
        ):
            wave = ring * (a * x + b * y)
            wave += c * z + phase
            octave_sum += np.cos(wave, out=wave)
        total += float(strength) * octave_sum
    return _enlarge(total, width // total.shape[1])


def _enlarge(field: Field, times: int) -> Field:
    if times == 1:
        return field
    height, width = field.shape
    # Beyond a pole lie the same rows, half a turn round.
    over = np.roll(field[[1, 0, -1, -2]], width // 2, axis=1)
    padded = np.pad(np.vstack([over[:2], field, over[2:]]), ((0, 0), (2, 2)), mode="wrap")
    size, box = (width * times, height * times), (2, 2, width + 2, height + 2)
    return np.array(Image.fromarray(padded).resize(size, Image.Resampling.BICUBIC, box))


def step(field: Field, low: float, high: float) -> Field:
    """0 at `low`, easing to 1 at `high`, which may be the smaller."""
    t = np.clip((field - low) / (high - low), 0, 1)
    return t * t * (3 - 2 * t)
