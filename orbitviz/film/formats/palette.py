"""One GIF palette for a whole film, and the mapping of pixels onto it.

Median cut and octrees share out colours by area, so a small body loses its own. Here each new
entry goes to the colour that is worst served, with area counting for little.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from orbitviz.picture import Color
from orbitviz.support.jit import kernel

Pixels = NDArray[np.uint8]
Census = tuple[NDArray[np.int32], NDArray[np.intp]]  # colours as 0xRRGGBB, and pixels of each

UNCHANGED = 0  # the index that is no colour: the frame before shows through
_ENTRIES = 255
_AREA_POWER = 0.5  # 1 starves small bodies; 0 leaves bands in glows
_MAX_CANDIDATES = 30_000
_REFINEMENTS = 3


def census(frame: Pixels) -> Census:
    red, green, blue = frame.reshape(-1, 3).T.astype(np.int32)
    return np.unique(red << 16 | green << 8 | blue, return_counts=True)


class Palette:
    """Chosen from the censuses of some frames, and holding the `reserved` colours exactly."""

    def __init__(self, censuses: Iterable[Census], reserved: Iterable[Color]) -> None:
        self.colors = np.zeros((_ENTRIES + 1, 3), np.uint8)
        chosen = _choose(*_merge(censuses), np.round(255 * np.array(list(reserved))))
        self.colors[1:] = np.resize(np.round(chosen), (_ENTRIES, 3))
        self._known = np.zeros(1 << 24, np.uint8)

    def index(self, frame: Pixels) -> Pixels:
        """Each pixel's nearest entry. With no dithering, what keeps still cannot flicker."""
        indices = np.empty(frame.shape[:2], np.uint8)
        _look_up(frame.reshape(-1, 3), self.colors, self._known, indices.reshape(-1))
        return indices


def _merge(censuses: Iterable[Census]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The colours seen and their areas, pooled into bins just coarse enough to be few."""
    codes, areas = np.empty(0, np.int32), np.empty(0)
    for more_codes, more_areas in censuses:
        codes, group = np.unique(np.concatenate([codes, more_codes]), return_inverse=True)
        areas = np.bincount(group, np.concatenate([areas, more_areas])).astype(float)
    for mask in (0xFFFFFF, 0xFEFEFE, 0xFCFCFC, 0xF8F8F8):
        bins, group = np.unique(codes & mask, return_inverse=True)
        if len(bins) <= _MAX_CANDIDATES:
            break
    return _means(np.stack([codes >> 16, codes >> 8 & 255, codes & 255], 1), areas, group)


def _choose(
    colors: NDArray[np.float64], areas: NDArray[np.float64], reserved: NDArray[np.float64]
) -> NDArray[np.float64]:
    channels = np.ascontiguousarray(colors.T, np.float32)

    def errors(entry: NDArray[np.float64]) -> NDArray[np.float32]:
        return np.square(channels - entry[:, None].astype(np.float32)).sum(0)

    entries = list(reserved)
    weights = areas**_AREA_POWER
    error = np.min([errors(entry) for entry in entries], axis=0)
    while len(entries) < _ENTRIES and error.max() > 0:
        entries.append(colors[np.argmax(weights * error)])
        np.minimum(error, errors(entries[-1]), out=error)

    # Lloyd's steps. Here area counts in full, so that a flat colour pulls its entry onto itself.
    chosen = np.array(entries)
    for _ in range(_REFINEMENTS):
        palette = np.round(np.vstack([chosen[:1], chosen])).astype(np.uint8)
        nearest = np.empty(len(colors), np.uint8)
        _look_up(np.round(colors).astype(np.uint8), palette, np.zeros(1 << 24, np.uint8), nearest)
        used, group = np.unique(nearest, return_inverse=True)
        chosen[used - 1] = _means(colors, areas, group)[0]
        chosen[: len(reserved)] = reserved
    return chosen


def _means(
    colors: NDArray[np.generic], areas: NDArray[np.float64], group: NDArray[np.intp]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The mean colour and the whole area of each group."""
    totals = np.bincount(group, areas).astype(float)
    sums = [np.bincount(group, areas * channel) for channel in colors.T]
    return np.stack(sums, 1) / totals[:, None], totals


@kernel()
def _look_up(pixels: Pixels, palette: Pixels, known: Pixels, indices: Pixels) -> None:
    """Search the palette once for each colour met, and remember the answer in `known`.

    Threads may share `known`: any that fill the same place fill it with the same byte.
    """
    for i in range(len(pixels)):
        red, green, blue = np.int64(pixels[i, 0]), np.int64(pixels[i, 1]), np.int64(pixels[i, 2])
        code = red << 16 | green << 8 | blue
        if known[code] == UNCHANGED:
            best, least = 1, 1 << 30
            for entry in range(1, len(palette)):
                error = (
                    (red - np.int64(palette[entry, 0])) ** 2
                    + (green - np.int64(palette[entry, 1])) ** 2
                    + (blue - np.int64(palette[entry, 2])) ** 2
                )
                if error < least:
                    best, least = entry, int(error)
            known[code] = best
        indices[i] = known[code]
