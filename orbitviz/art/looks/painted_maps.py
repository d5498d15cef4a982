"""Maps painted from seeded noise, for bodies that have no real one here. They are likenesses."""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from orbitviz.art.looks.noise import Field, angles, direction, directions, noise, step

Pixels = NDArray[np.uint8]
Oval = tuple[float, float, float, float]  # latitude, longitude, half height, half width; degrees

_FINE, _COARSE = 1024, 512


def _ramp(field: Field, stops: dict[float, str]) -> Field:
    """Colour planes (3, h, w), blended between `stops` by the value of `field`."""
    places = sorted(stops)
    colors = np.array([list(bytes.fromhex(stops[place][1:])) for place in places])
    samples = np.linspace(places[0], places[-1], 2048)
    table = np.array([np.interp(samples, places, part) for part in colors.T], np.float32)
    index = (field - places[0]) * (2047 / (places[-1] - places[0]))
    return table.take(index.astype(np.intp), axis=1, mode="clip")


def _paint(planes: Field, color: str, cover: Field) -> None:
    for plane, level in zip(planes, bytes.fromhex(color[1:]), strict=True):
        plane += (level - plane) * cover


def _pixels(planes: Field) -> Pixels:
    return np.stack(list(np.clip(planes, 0, 255).astype(np.uint8)), axis=-1)


def _ovals(width: int, ovals: Iterable[Oval]) -> Field:
    """Distance from the nearest oval's centre, in units that make its edge 1, up to 3."""
    north, east = angles(width)
    nearest = np.full((width // 2, width), 9, np.float32)
    for latitude, longitude, tall, wide in ovals:
        rows = np.abs(north[:, 0] - latitude) < 3 * tall
        across = ((east - longitude + 180) % 360 - 180) * np.cos(np.radians(north[rows])) / wide
        nearest[rows] = np.minimum(
            nearest[rows], across**2 + ((north[rows] - latitude) / tall) ** 2
        )
    return np.sqrt(nearest)


def _craters(width: int, seed: int, count: int, largest: float) -> Field:
    """Changes of brightness: dark floors, bright rims, and a little relief."""
    random = np.random.default_rng(seed)
    points = directions(width)
    shade = np.zeros(points.shape[:2], np.float32)
    latitudes = np.degrees(np.arcsin(random.uniform(-1, 1, count))).astype(np.float32)
    longitudes = random.uniform(-180, 180, count).astype(np.float32)
    radii = largest / (1 + np.arange(count) / 4) ** 0.45
    reach = np.linspace(0, 1.6, 64)
    rim = np.exp(-(((reach - 1) / 0.16) ** 2))
    albedo = (0.42 * rim - 0.5 / (1 + np.exp((reach - 0.8) * 14))).astype(np.float32)
    slope = (np.exp(-(((reach - 0.78) / 0.2) ** 2)) - 0.4 * np.roll(rim, 6)).astype(np.float32)
    scale = width / 360
    for centre, latitude, longitude, radius in zip(
        direction(latitudes, longitudes), latitudes, longitudes, radii.tolist(), strict=True
    ):
        extent = 1.6 * radius
        rows = slice(
            max(0, int((90 - latitude - extent) * scale)), int((90 - latitude + extent) * scale) + 1
        )
        squeeze = np.cos(np.radians(min(90, abs(latitude) + extent)))
        half = int(min(width / 2, extent * scale / max(squeeze, 1e-6) + 1))
        columns = (np.arange(-half, half) + int((longitude + 180) * scale)) % width
        offset = (points[rows, columns] - centre) * (57.3 / radius)
        ring = np.minimum(np.sqrt((offset * offset).sum(axis=-1)) * (63 / 1.6), 63).astype(np.intp)
        lit = offset[..., 2] * 0.6 + offset[..., 1] * centre[0] - offset[..., 0] * centre[1]
        shade[rows, columns] += (albedo[ring] + slope[ring] * lit) * random.uniform(0.5, 1)
    return shade


def sun() -> Pixels:
    cells = np.abs(noise(_FINE, 1, 85, 1))  # dark lanes where the noise crosses zero
    heat = 0.47 + 0.2 * np.tanh(1.5 * cells) + 0.04 * noise(_FINE, 2, 7, 3, 1)
    planes = _ramp(heat, {0: "#f07f12", 0.4: "#ffb22e", 0.65: "#ffd964", 1: "#fff8d0"})
    spots = [(17, -32, 2, 2.4), (19, -24, 1.1, 1.3), (-14, 48, 1.6, 2), (24, 140, 1.5, 1.8)]
    spot = _ovals(_FINE, spots) + 0.15 * cells
    _paint(planes, "#c9660f", 0.8 * step(spot, 1.4, 0.9))
    _paint(planes, "#6b2a08", step(spot, 0.75, 0.45))
    return _pixels(planes)


def star() -> Pixels:
    heat = 0.3 * np.tanh(np.abs(noise(_COARSE, 3, 36, 2, 0.5))) + 0.08 * noise(_COARSE, 4, 5, 3)
    return _pixels(_ramp(heat, {-0.3: "#ffdfa6", 0.15: "#fff3d8", 0.5: "#ffffff"}))


def venus() -> Pixels:
    latitude, longitude = angles(_COARSE)
    sweep = np.hypot(latitude, 12)  # the wind drags the clouds into a sideways V
    cloud = noise(_COARSE, 7, 2.2, 5, 0.6, stretch=3)
    columns = (np.arange(_COARSE) + (1.7 * sweep).astype(np.intp)) % _COARSE
    tone = 0.55 + 0.11 * np.take_along_axis(cloud, columns, axis=1) + 0.2 * step(sweep, 40, 75)
    tone += 0.08 * np.cos(np.radians(longitude + 2 * sweep)) * np.cos(np.radians(latitude))
    return _pixels(_ramp(tone, {0: "#b98645", 0.5: "#e5c58a", 1: "#fbf2d8"}))


def _banded(seed: int, bands: dict[float, str], waver: float, stripes: float) -> Field:
    flow = angles(_COARSE)[0] + waver * noise(_COARSE, seed, 5, 3, stretch=3)
    fine = np.sin(0.9 * flow + 2 * np.sin(0.23 * flow)) + 0.5 * np.sin(1.7 * flow)
    return _ramp(flow, bands) * (1 + stripes * fine)


def uranus() -> Pixels:
    bands: dict[float, str] = {
        -90: "#b5e2e4", -45: "#9ad6df", -10: "#8ccfdc", 20: "#98d8e0", 42: "#a3dde2",
        52: "#c2ebea", 65: "#bae7e7", 90: "#d5f2ee",
    }  # fmt: skip
    return _pixels(_banded(17, bands, 0.6, 0.006))


def neptune() -> Pixels:
    bands: dict[float, str] = {
        -90: "#4a78d4", -62: "#3559bd", -45: "#4f86e4", -20: "#4073db", 5: "#4b83e6",
        28: "#3f70d6", 48: "#578deb", 66: "#3c66cb", 90: "#5a8be0",
    }  # fmt: skip
    planes = _banded(18, bands, 1.3, 0.01)
    _paint(planes, "#27439b", 0.9 * step(_ovals(_COARSE, [(-20, -20, 7, 13)]), 1.25, 0.6))
    lanes = [(-30, -16, 2.5, 18), (27, 25, 3, 35), (-43, 50, 2.5, 14), (42, -130, 3, 28)]
    wisps = _ovals(_COARSE, lanes) + 0.3 * noise(_COARSE, 19, 9, 2, stretch=4)
    _paint(planes, "#e6f0ff", 0.75 * step(wisps, 1.1, 0))
    return _pixels(planes)


def rock() -> Pixels:
    tone = 0.5 + 0.1 * noise(_COARSE, 20, 3, 6, 0.75) + 0.27 * _craters(_COARSE, 21, 90, 17)
    return _pixels(_ramp(tone, {0: "#483e36", 0.5: "#928272", 1: "#d6c9b6"}))


def black_hole() -> Pixels:
    return np.zeros((8, 16, 3), np.uint8)


PAINTERS: dict[str, Callable[[], Pixels]] = {
    paint.__name__: paint for paint in (sun, venus, uranus, neptune, rock, star)
} | {"black hole": black_hole}
