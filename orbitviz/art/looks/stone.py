"""The grain of a cut face of stone, on the unit disc. It has no layers: the body is uniform."""

import numpy as np

from orbitviz.picture import Array

COLOR = "#806b58"


def mottle(points: Array) -> Array:
    """A brightness near 1 at each of (n, 3) points."""
    random = np.random.default_rng(4)
    numbers = np.geomspace(3, 26, 48)
    headings, phases = random.uniform(0, 2 * np.pi, (2, len(numbers)))
    waves = numbers * np.array([np.cos(headings), np.sin(headings)])
    return 1 + np.cos(points[:, :2] @ waves + phases) @ (0.026 / numbers**0.25)


def flecks(count: int = 900) -> tuple[Array, Array, Array]:
    """The places, radii and brightnesses of light and dark grains."""
    random = np.random.default_rng(5)
    reach, angle = 0.975 * np.sqrt(random.random(count)), random.uniform(0, 2 * np.pi, count)
    places = np.column_stack([reach * np.cos(angle), reach * np.sin(angle), np.zeros(count)])
    return places, 0.004 + 0.011 * random.random(count) ** 5, random.choice([0.5, 1.45], count)
