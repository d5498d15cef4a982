"""Makes the maps and the star table in orbitviz/art/data/ from their sources.

    python tools/make_data.py SOURCES

SOURCES is a folder that holds, at any depth, the source files that CREDITS names.
"""

import json
import sys
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from orbitviz.art.looks.noise import Field, angles, directions, noise, step
from orbitviz.support.locations import PACKAGE

DATA = PACKAGE / "art/data"
OBLIQUITY = np.radians(23.4392911)  # J2000
# From equatorial axes to the ecliptic's.
TO_ECLIPTIC = np.array(
    [
        [1, 0, 0],
        [0, np.cos(OBLIQUITY), np.sin(OBLIQUITY)],
        [0, -np.sin(OBLIQUITY), np.cos(OBLIQUITY)],
    ]
)
# Each planet's source, its width here, and the gain in each of red, green and blue.
PLANETS = {
    "moon": ("moon_4k.jpg", 2048, (1.18, 1.18, 1.17)),
    "mercury": ("mercury.png", 1024, (1.32, 1.28, 1.2)),
    "mars": ("mars.png", 1024, (1.3, 1.4, 1.3)),
    "jupiter": ("jupiter.png", 1024, (1.28, 1.14, 0.98)),
    "saturn": ("saturn.png", 512, (1.0, 1.0, 0.97)),
}


def source(name: str) -> Path:
    found = sorted(Path(sys.argv[1]).rglob(name), key=lambda path: "textures" not in path.parts)
    return found[0] if found else sys.exit(f"There is no {name} in {sys.argv[1]}.")


def read(name: str, width: int) -> Field:
    image = Image.open(source(name)).convert("RGB")
    return np.asarray(image.resize((width, width // 2), Image.Resampling.LANCZOS), np.float32)


def save(name: str, pixels: Field, quality: int = 88) -> None:
    """With each row averaged over what one texel spans at the equator, so that no pole pinches,
    and any step at the date line spread over a few columns."""
    jump = pixels[:, 0] - pixels[:, -1]
    for column, share in enumerate(np.linspace(0.4, 0, 6)):
        pixels[:, column] -= share * jump
        pixels[:, -1 - column] += share * jump
    crowding = 1 / np.cos(np.radians(angles(pixels.shape[1])[0][:, 0]))
    for row in np.flatnonzero(crowding > 2):
        pixels[row] = ndimage.gaussian_filter1d(pixels[row], crowding[row] / 2, axis=0, mode="wrap")
    Image.fromarray(np.clip(pixels, 0, 255).round().astype(np.uint8)).save(
        DATA / name, quality=quality, optimize=True
    )


def paint(pixels: Field, color: tuple[int, int, int], cover: Field) -> None:
    pixels += (color - pixels) * cover[..., None]


def clouds(width: int) -> Field:
    """Noise, swirled, and thickest in the storm belts and along the equator."""
    latitude = np.abs(angles(width)[0])
    rows, columns = np.indices((width // 2, width), np.float32)
    swirl = [width / 230 * noise(width, seed, 7, 4, 0.5) for seed in (31, 32)]
    places = rows + swirl[0], columns + 2 * swirl[1]
    weather = ndimage.map_coordinates(
        noise(width, 33, 5, 8, 0.76, stretch=1.6), places, order=1, mode="grid-wrap"
    )
    belts = 0.5 * np.exp(-(((latitude - 56) / 14) ** 2)) + 0.3 * np.exp(-((latitude / 8) ** 2))
    return 0.9 * step(weather + belts + 0.2 * noise(width, 34, 260, 2), 0.55, 2.3)


def earth(width: int = 4096) -> None:
    pixels = read("bmng.jpg", width)
    red, green, blue = np.moveaxis(pixels, -1, 0)
    sea = step(blue - np.maximum(red, 0.9 * green), 2, 10) * step(red, 90, 50)
    sea = np.maximum(sea, step(pixels.max(axis=-1), 16, 9))  # lakes are black
    water = (18, 66, 142) + (pixels - (4, 8, 26)).clip(0) * (0.55, 0.55, 0.25)
    land = 255 * (pixels / 255) ** 0.62
    pixels = land + (water - land) * sea[..., None]
    ice = step(angles(width)[0] + 2.2 * noise(width, 30, 6, 6, 0.7), 77, 79)
    paint(pixels, (236, 242, 250), ice)
    paint(pixels, (250, 251, 255), clouds(width))
    save("earth.jpg", pixels)
    night = read("night.jpg", width // 2)
    lights = ((night[..., 0] - 14).clip(0) / 150) ** 0.7
    save("earth_lights.jpg", 255 * (lights + 0.6 * ndimage.gaussian_filter(lights, 2)), 85)


def stars() -> None:
    rows = ["# Hipparcos number, J2000 ecliptic longitude and latitude in degrees, V, B-V"]
    features = json.loads(source("stars.6.json").read_text())["features"]
    for star in sorted(features, key=lambda star: star["properties"]["mag"]):
        east, north = np.radians(star["geometry"]["coordinates"])
        x, y, z = TO_ECLIPTIC @ (
            np.cos(north) * np.cos(east),
            np.cos(north) * np.sin(east),
            np.sin(north),
        )
        longitude, latitude = np.degrees(np.arctan2(y, x)) % 360, np.degrees(np.arcsin(z))
        magnitude, index = star["properties"]["mag"], float(star["properties"]["bv"] or 0.6)
        rows.append(f"{star['id']},{longitude:.3f},{latitude:.3f},{magnitude:.2f},{index:.2f}")
    (DATA / "stars.csv").write_text("\n".join(rows) + "\n")


def milky_way(width: int = 1024) -> None:
    """Five nested outlines become steps of brightness, which are then blurred and mottled."""
    # They are filled in galactic coordinates, where only the outermost goes right round the sky.
    to_galactic = np.array(
        [
            [-0.0548755604, -0.8734370902, -0.4838350155],
            [0.4941094279, -0.4448296300, 0.7469822445],
            [-0.8676661490, -0.1980763734, 0.4559837762],
        ]
    )

    def on_map(vectors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        x, y, z = np.moveaxis(vectors @ to_galactic.T, -1, 0)
        return (np.arctan2(y, x) / np.pi + 1) * width / 2, np.arccos(
            z.clip(-1, 1)
        ) / np.pi * width / 2

    total = np.zeros((width // 2, width))
    for level in json.loads(source("mw.json").read_text())["features"]:
        inside = np.zeros(total.shape, bool)
        for ring in (ring for shape in level["geometry"]["coordinates"] for ring in shape):
            east, north = np.radians(ring).T
            x, y = on_map(
                np.stack(
                    [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], -1
                )
            )
            x = np.unwrap(x, period=width)
            x += width * (1 - x.min() // width)
            points = list(zip(x.tolist(), y.tolist(), strict=True))
            if abs(x[-1] - x[0]) > width / 2:  # right round: close it over the pole
                points += [(x[-1], -1), (x[0], -1)]
            sheet = Image.new("1", (4 * width, width // 2))
            ImageDraw.Draw(sheet).polygon(points, 1)
            inside ^= np.asarray(sheet).reshape(-1, 4, width).any(axis=1)
        total += inside
    soft = sum(w * ndimage.gaussian_filter(total, s, mode="wrap") for w, s in ((1, 1.6), (0.8, 9)))
    x, y = on_map(directions(width) @ TO_ECLIPTIC)
    glow = ndimage.map_coordinates(soft, (y - 0.5, x - 0.5), order=1, mode="grid-wrap")
    glow *= 1 + 0.14 * noise(width, 40, 22, 3, 0.7)
    Image.fromarray((255 * glow / glow.max()).clip(0).astype(np.uint8)).save(DATA / "milky_way.png")


def main() -> None:
    earth()
    for name, (file, width, gain) in PLANETS.items():
        save(f"{name}.jpg", read(file, width) * np.array(gain, np.float32))
    stars()
    milky_way()


if __name__ == "__main__":
    main()
