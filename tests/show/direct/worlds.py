"""Runs of several kinds, none of them a first try, and ways to read their pictures."""

import math

import numpy as np

import orbitviz as ov
from orbitviz.picture import Sphere
from orbitviz.units import au, km, year
from tests.show.helpers import on_page, place_of, shapes

FILM = np.arange(0, 12, 0.1)


def turned(vector, axis_angles):
    """About x and then about z."""
    (a, b), (x, y, z) = axis_angles, np.pad(vector, (0, 3 - len(vector)))
    y, z = y * math.cos(a) - z * math.sin(a), y * math.sin(a) + z * math.cos(a)
    return np.array([x * math.cos(b) - y * math.sin(b), x * math.sin(b) + y * math.cos(b), z])


def binary(drift=(0, 0), laps=3):
    """Masses 2 and 1, a unit apart on circles."""
    world, speed = ov.World(G=1), math.sqrt(3)
    world.body("A", 2, position=(-1 / 3, 0), velocity=np.add(drift, (0, -speed / 3)))
    world.body("B", 1, position=(2 / 3, 0), velocity=np.add(drift, (0, 2 * speed / 3)))
    return world.run(laps * math.tau / speed)


def flyby(start=400.0):
    """A probe that passes a unit mass at a distance of about 1, half way through."""
    world = ov.World(G=1)
    planet = world.body("Planet", 1, 0.2, fixed=True)
    probe = world.body("Probe", position=(-start, 1.8), velocity=(1, 0))
    world.watch(ov.periapsis(probe, planet))
    return world.run(2 * start)


def saturn_and_titan():
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    saturn = world.add(ov.SATURN, orbit=ov.Orbit.circular(sun, 9.5 * au))
    world.body("Titan", 1.35e23, 2575 * km, orbit=ov.Orbit.circular(saturn, 1.22e6 * km))
    return world.run(0.3 * year)


def shells(planes, each):
    world = ov.World(G=1)
    star = world.body("Centre", 1, fixed=True)
    for p in range(planes):
        for s in range(each):
            angle, node = math.tau * (s + 0.3 * p) / each, math.tau * p / planes
            orbit = ov.Orbit.circular(star, 1, inclination=1.0, node=node, angle=angle)
            world.body(f"{p}-{s}", orbit=orbit)
    return world.run(math.tau)


def spot(picture, name, pane=0):
    return on_page(picture, place_of(picture, name, pane), pane)


def discs(picture, pane=0):
    """By name: x, y and radius on the page."""
    camera, rect, found = picture.panes[pane].camera, picture.panes[pane].rect, {}
    for shape in shapes(picture, "body:", pane):
        if isinstance(shape, Sphere):
            x, y, depth = camera.project(shape.centre, rect)
            found[shape.key.split(":", 2)[2]] = x, y, shape.radius * camera.focal / depth
    return found


def zooms(show):
    """The logarithm of the main view's scale, through the film."""
    cameras = [show.picture(t).panes[0].camera for t in FILM]
    return np.log([camera.distance / camera.focal for camera in cameras])


def in_frame(point, picture):
    return 0 < point[0] < picture.width and 0 < point[1] < 1080
