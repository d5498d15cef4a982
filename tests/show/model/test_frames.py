import numpy as np
import pytest

import orbitviz as ov
from orbitviz.units import au, km
from tests.show.helpers import kepler, place_of


def test_a_body_turning_with_the_frame_stands_still():
    run, star, planet = kepler(0)
    times = np.linspace(0, run.duration, 9)
    for frame, place in [
        (ov.Frame.rotating(1.0), (1, 0, 0)),
        (ov.Frame.orbiting(planet, star, centre=star), (0, 1, 0)),
    ]:
        assert np.allclose(frame.position(run, planet, times), place, atol=1e-11)
        assert np.allclose(frame.velocity(run, planet, times), 0, atol=1e-11)


def test_the_station_frame_follows_hills_equations():
    world = ov.World(G=1)
    star = world.body("Focus", mass=1, fixed=True)
    station = world.body("Base", orbit=ov.Orbit.circular(star, 1, inclination=0.7, node=1))
    jumper = world.release("Jumper", station, radial=-1e-7, normal=2e-7)
    run, t = world.run(6), np.linspace(0, 6, 13)
    hill = 1e-7 * np.column_stack([2 * (np.cos(t) - 1), -np.sin(t), 2 * np.sin(t)])
    assert np.allclose(ov.Frame.orbiting(station, star).position(run, jumper, t), hill, atol=1e-12)


@pytest.mark.parametrize("kind", ["centred", "orbiting", "rotating"])
def test_velocity_is_the_rate_of_change_of_position(kind):
    world = ov.World(G=1)
    star = world.body("A", mass=1)
    planet = world.body("B", mass=0.1, position=(1, 0, 0), velocity=(0, 1.1, 0.2))
    moon = world.body("C", mass=0.1, position=(0, 2, 1), velocity=(-0.6, 0, 0.1))
    run = world.run(2)
    frame = {
        "centred": ov.Frame.centred(star, planet),
        "orbiting": ov.Frame.orbiting(planet, star),
        "rotating": ov.Frame.rotating(0.8, star, axis=(1, 2, 3)),
    }[kind]
    t, h = np.array([0.3, 1.4]), 1e-5
    slope = (frame.position(run, moon, t + h) - frame.position(run, moon, t - h)) / (2 * h)
    assert np.allclose(frame.velocity(run, moon, t), slope, atol=1e-8)
    assert np.allclose(frame.velocity(run, moon, 1.4), slope[1], atol=1e-8)


def test_a_swarm_is_carried_into_a_frame_like_its_grains():
    world = ov.World(G=1)
    world.body("Focus", mass=1, fixed=True)
    grain = world.body("Grain", position=(1, 0), velocity=(0, 1.2))
    swarm = world.swarm("Dust", [(1, 0, 0), (2, 0, 0)], [(0, 1.2, 0), (0, 0.7, 0)])
    run, frame, t = world.run(2), ov.Frame.rotating(0.5), np.array([0.5, 1.0, 2.0])
    assert np.allclose(frame.position(run, swarm, t)[:, 0], frame.position(run, grain, t))
    assert np.allclose(frame.velocity(run, swarm, t)[:, 0], frame.velocity(run, grain, t))


def test_metres_stay_steady_at_one_au():
    world = ov.World()
    sun = world.add(ov.SUN, fixed=True)
    ship = world.body("Ship", orbit=ov.Orbit.circular(sun, au))
    buoy = world.body("Buoy", orbit=ov.Orbit.circular(sun, au, angle=2 / au))
    show = ov.Show(world.run(1e6))
    show.view(frame=ov.Frame.orbiting(ship, sun))
    for film in np.linspace(0, 11, 23):
        picture = show.picture(film)
        gap = place_of(picture, "Buoy") - place_of(picture, "Ship")
        assert np.allclose(gap, (-2, 0, 0), atol=5e-4)
        assert picture.panes[0].camera.distance < 0.1 * km
    assert buoy in show.run.bodies
