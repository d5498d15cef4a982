"""What is in the reference film. Lengths are Earth radii, and times are film seconds."""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

WIDTH, HEIGHT, FPS = 1920, 1080, 30
EARTH_PIXELS = 600
EARTH_MAP = Path(__file__).parents[2] / "orbitviz/art/data/earth.jpg"
BACKGROUND, COLORS = "#070b16", ("#f7a531", "#35d0a0", "#ee96c6")
NAMES = ("Alpha", "Beta", "Gamma")
TILT, CIRCLE = 1.2, 0.25  # the camera's lean from above, and its radians a second
DISTANCE = 2600 / (EARTH_PIXELS / 2)
RATE = 0.5  # radians a second of an orbit at the surface
X264 = ["-preset", "veryfast", "-crf", "18"]
SATELLITES = np.array([(1.3, 0.9, 0.0), (1.9, 0.45, 1.0), (2.6, 0.15, 2.0)])


def grains(count: int = 5000) -> Array:
    """Radius, inclination and phase of each circular orbit."""
    return np.random.default_rng(1).uniform((1.4, -0.1, 0), (2.9, 0.1, 2 * np.pi), (count, 3))


def on_orbits(orbits: Array, angle: Array | float) -> Array:
    """Points `angle` further round each orbit."""
    radius, inclination, phase = orbits.T
    x, y = radius * np.cos(phase + angle), radius * np.sin(phase + angle)
    return np.column_stack([x, y * np.cos(inclination), y * np.sin(inclination)])


def positions(orbits: Array, t: float) -> Array:
    return on_orbits(orbits, RATE * t * orbits[:, 0] ** -1.5)


TRAILS = [on_orbits(orbit[None], np.linspace(0, 2 * np.pi, 2000)) for orbit in SATELLITES]


def arguments() -> tuple[str, float]:
    return sys.argv[1], float(sys.argv[2])
