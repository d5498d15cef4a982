"""Small worlds, and closed forms to hold them against."""

import math

import numpy as np

import orbitviz as ov

GM, R = ov.EARTH.gm, ov.EARTH.radius


def earth_world():
    world = ov.World()
    return world, world.add(ov.EARTH, fixed=True)


def kepler_world(e, anomaly=0.0, radius=0.0, **star):
    """GM = a = 1, so the period is 2π."""
    world = ov.World(G=1)
    centre = world.body("Star", 1, radius, fixed=True, **star)
    orbit = ov.Orbit.from_elements(centre, semi_major_axis=1, eccentricity=e, anomaly=anomaly)
    return world, centre, world.body("Planet", orbit=orbit)


def kepler_state(e, t):
    """Position and velocity on that orbit, t after periapsis, from Kepler's equation."""
    mean = np.asarray(t) % math.tau
    angle = np.full_like(mean, math.pi)
    for _ in range(40):
        angle -= (angle - e * np.sin(angle) - mean) / (1 - e * np.cos(angle))
    cos, sin, b = np.cos(angle), np.sin(angle), math.sqrt(1 - e * e)
    velocity = np.stack([-sin, b * cos, 0 * cos], -1) / (1 - e * cos)[..., None]
    return np.stack([cos - e, b * sin, 0 * cos], -1), velocity


def fall_time(start, end, gm=GM):
    """From rest, straight down."""
    x = end / start
    return np.sqrt(start**3 / (2 * gm)) * (np.sqrt(x * (1 - x)) + np.arccos(np.sqrt(x)))


def gap(a, b):
    return np.abs(np.subtract(a, b)).max()
