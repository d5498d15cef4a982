"""Maps of the Sun, the Moon and the planets, painted from seeded noise.

They are likenesses: the best-known features are about where they belong, and the rest is made up.
"""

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


def _rays(width: int, latitude: float, longitude: float, reach: float) -> Field:
    """The bright splash round a young crater, `reach` degrees long."""
    points = directions(width)
    centre = direction(latitude, longitude)
    near = np.einsum("ijk,k->ij", points, centre) > np.cos(np.radians(reach))
    offset = points[near] - centre
    east = direction(0, longitude + 90)
    bearing = np.arctan2(offset @ east, offset @ np.cross(centre, east))
    away = np.linalg.norm(offset, axis=1) / (2 * np.sin(np.radians(reach) / 2))
    spokes = np.cos(13 * bearing + 2.5 * np.sin(3 * bearing + latitude)) + np.cos(5 * bearing) / 2
    splash = np.zeros(near.shape, np.float32)
    splash[near] = 0.45 * step(spokes, 0.2, 1.5) * (1 - away) + step(away, 0.17, 0.03)
    return splash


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


def mercury() -> Pixels:
    tone = 0.5 + 0.075 * noise(_FINE, 5, 3, 6, 0.75) + 0.28 * _craters(_FINE, 6, 320, 10)
    for splash in ((-11, -31, 26), (58, 17, 42), (-34, 150, 34)):
        tone += 0.26 * _rays(_FINE, *splash)
    return _pixels(_ramp(tone, {0: "#4f4843", 0.5: "#9d9286", 1: "#e6dfd2"}))


def venus() -> Pixels:
    latitude, longitude = angles(_COARSE)
    sweep = np.hypot(latitude, 12)  # the wind drags the clouds into a sideways V
    cloud = noise(_COARSE, 7, 2.2, 5, 0.6, stretch=3)
    columns = (np.arange(_COARSE) + (1.7 * sweep).astype(np.intp)) % _COARSE
    tone = 0.55 + 0.11 * np.take_along_axis(cloud, columns, axis=1) + 0.2 * step(sweep, 40, 75)
    tone += 0.08 * np.cos(np.radians(longitude + 2 * sweep)) * np.cos(np.radians(latitude))
    return _pixels(_ramp(tone, {0: "#b98645", 0.5: "#e5c58a", 1: "#fbf2d8"}))


_MARIA: list[Oval] = [
    (33, -16, 15, 17),  # Imbrium
    (28, 18, 10, 10),  # Serenitatis
    (8, 31, 11, 13),  # Tranquillitatis
    (17, 59, 7, 8),  # Crisium
    (-8, 51, 11, 8),  # Fecunditatis
    (-15, 35, 5, 5),  # Nectaris
    (-21, -16, 9, 11),  # Nubium
    (-24, -39, 6, 6),  # Humorum
    (20, -56, 25, 16),  # Procellarum
    (-2, -33, 12, 16),  # Insularum
    (13, 3, 4, 6),  # Vaporum
    (56, -28, 4, 9),  # Frigoris
    (59, -2, 3, 7),
    (55, 24, 4.5, 8),
    (47, -52, 7, 8),  # Roris
    (39, 30, 4, 6),  # Somniorum
    (57, 82, 4, 4),  # Humboldtianum
    (-11, -22, 7, 8),  # Cognitum
    (10, -9, 5, 6),  # Aestuum
    (-4, 28, 6, 4),  # Asperitatis
    (2, 44, 5, 7),
    (1, 87, 5, 5),  # Smythii
    (-19, -93, 5, 5),  # Orientale
    (27, 148, 5, 5),  # Moscoviense
    (-36, -152, 5, 6),  # Apollo
]


def moon() -> Pixels:
    rough = noise(_FINE, 8, 10, 5, 0.78)
    sea = step(_ovals(_FINE, _MARIA) + 0.24 * rough, 1.5, 0.7)
    tone = 0.66 - 0.33 * sea - 0.04 * rough + 0.045 * noise(_FINE, 9, 3, 4, 0.75)
    tone += 0.25 * _craters(_FINE, 10, 380, 8) * (1 - 0.75 * sea)
    for splash in ((-43, -11, 40), (10, -20, 20), (73, -47, 22), (22, -163, 28)):
        tone += 0.24 * _rays(_FINE, *splash)
    return _pixels(_ramp(tone, {0: "#3f4249", 0.35: "#76787d", 0.66: "#bcbab5", 1: "#f5f3ee"}))


_MARTIAN_DARKS: list[Oval] = [
    (8, 69, 15, 9),  # Syrtis Major
    (-14, 88, 10, 28),  # Tyrrhenum
    (-24, 145, 10, 32),  # Cimmerium
    (-33, -155, 8, 26),  # Sirenum
    (-8, 22, 5, 30),  # Sabaeus and Meridiani
    (-24, -38, 13, 28),  # Erythraeum
    (-26, -88, 5, 9),  # Solis Lacus
    (-10, -68, 2.2, 22),  # Valles Marineris
    (47, -28, 13, 16),  # Acidalium
    (48, 112, 7, 20),  # Utopia
]


def mars() -> Pixels:
    latitude, _ = angles(_FINE)
    rough = noise(_FINE, 11, 7, 5, 0.75)
    dark = step(_ovals(_FINE, _MARTIAN_DARKS) + 0.36 * rough, 1.8, 0.4)
    collar = step(np.abs(latitude - 68 + 4 * rough), 9, 0)
    tone = 0.62 - 0.36 * dark - 0.17 * collar + 0.06 * noise(_FINE, 12, 3, 5, 0.75) - 0.02 * rough
    tone += 0.24 * step(_ovals(_FINE, [(-42, 70, 11, 15), (19, -134, 4, 4)]), 1.3, 0.4)
    tone += 0.13 * _craters(_FINE, 13, 90, 5)
    planes = _ramp(tone, {0: "#4d382f", 0.3: "#84503a", 0.6: "#cb6f3e", 1: "#efb47c"})
    _paint(planes, "#f8f3ee", step(np.abs(latitude + 1.5) + 1.6 * rough, 74, 79))
    return _pixels(planes)


_JOVIAN_BANDS: dict[float, str] = {
    -90: "#77726f", -66: "#968573", -54: "#b59c7e", -48: "#d6c5a8", -43: "#b18f6d",
    -38: "#e4d6bc", -32: "#bd9168", -27: "#f0e6d0", -21: "#eee0c6", -18: "#b36f45",
    -13: "#c48a5e", -9: "#a8653f", -5: "#f1e5cd", 0: "#e4c496", 5: "#f3ead6", 8: "#a0664a",
    13: "#ad6238", 17: "#c08558", 21: "#f2e7d0", 25: "#b9814f", 29: "#c9a37a", 33: "#eadcc1",
    39: "#b48c66", 44: "#dbc9aa", 50: "#ab8b6b", 56: "#c8b394", 63: "#9f876e", 70: "#ab9a85",
    78: "#8a8077", 90: "#72737a",
}  # fmt: skip


def jupiter() -> Pixels:
    latitude, _ = angles(_FINE)
    eddies = noise(_FINE, 14, 14, 4, 0.62, stretch=1.5)
    spot = _ovals(_FINE, [(-22, -25, 6.5, 11)])
    # The belts part round the Great Red Spot.
    flow = latitude - (latitude + 22) * 0.8 * step(spot, 2.2, 1)
    flow += eddies * (1.05 + 0.4 * np.cos(latitude / 3) + 1.2 * step(np.abs(latitude), 45, 80))
    planes = _ramp(flow, _JOVIAN_BANDS)
    planes *= 1 + 0.025 * np.sin(2.1 * flow) + 0.025 * noise(_FINE, 15, 9, 4, 0.9, stretch=2)
    storms = [(-41.0, east, 1.6, 2.4) for east in (-150, -70, -42, 5, 40, 120)]
    _paint(planes, "#f7f1e4", step(_ovals(_FINE, storms), 1.2, 0.6))
    spot += 0.04 * eddies
    _paint(planes, "#f5ead5", step(spot, 1.3, 1.1))
    _paint(planes, "#cf7a4c", step(spot, 1.03, 0.88))
    _paint(planes, "#b84c2c", step(spot, 0.9, 0.2) * (0.8 + 0.2 * np.cos(16 * spot)))
    return _pixels(planes)


def _banded(seed: int, bands: dict[float, str], waver: float, stripes: float) -> Field:
    flow = angles(_COARSE)[0] + waver * noise(_COARSE, seed, 5, 3, stretch=3)
    fine = np.sin(0.9 * flow + 2 * np.sin(0.23 * flow)) + 0.5 * np.sin(1.7 * flow)
    return _ramp(flow, bands) * (1 + stripes * fine)


def saturn() -> Pixels:
    bands: dict[float, str] = {
        -90: "#8f8870", -68: "#b9a57c", -52: "#d9c392", -42: "#c6a873", -32: "#e5cf9d",
        -19: "#cba96f", -9: "#f0dfb0", 0: "#f5e8c0", 9: "#eedaa6", 18: "#c9a46a", 27: "#dcc08a",
        35: "#ead6a6", 43: "#c8ab77", 52: "#dfca9a", 62: "#bda678", 71: "#c9b88c", 77: "#98987f",
        86: "#879287", 90: "#66726e",
    }  # fmt: skip
    return _pixels(_banded(16, bands, 0.35, 0.016))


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
    paint.__name__: paint
    for paint in (sun, mercury, venus, moon, mars, jupiter, saturn, uranus, neptune, rock, star)
} | {"black hole": black_hole}
