import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import orbitviz as ov
from orbitviz.picture import Box, Stroke
from orbitviz.show.overlays.fields import tide_at
from orbitviz.show.overlays.oceans import _stretch
from tests.physics.helpers import gap


def halo(softening=0.5, fixed=True):
    world = ov.World(G=1)
    return world, world.body("Halo", 1, fixed=fixed, softening=softening)


def test_a_circle_has_plummers_speed():
    world, centre = halo()
    orbit = ov.Orbit.circular(centre, 0.3, inclination=1)
    speed = 0.3 / (0.3**2 + 0.5**2) ** 0.75
    assert (orbit.speed, orbit.period) == approx((speed, math.tau * 0.3 / speed), rel=1e-14)
    star = world.body("Star", orbit=orbit)
    grain = world.swarm("Grain", orbit.position, orbit.velocity)
    run, t = world.run(20), np.linspace(0, 20, 99)
    assert gap(run.distance(star, centre, t), 0.3) < 1e-13
    assert gap(run.distance(grain, centre, t), 0.3) < 1e-11
    assert run.orbit(star, centre, 7).eccentricity < 1e-12


@pytest.mark.parametrize("fixed", [True, False])
@pytest.mark.parametrize("lengths", [(0.5, 0), (0, 0.5), (0.2, 0.7)])
def test_a_massive_pair_circles_whichever_is_softer(lengths, fixed):
    world, centre = halo(lengths[0], fixed)
    other = world.body("Other", 0.5, orbit=ov.Orbit.circular(centre, 1), softening=lengths[1])
    run = world.run(20)
    assert gap(run.distance(other, centre, np.linspace(0, 20, 99)), 1) < 1e-13
    gm = 1 if fixed else 1.5
    assert run.speed(other, 9, centre) ** 2 == approx(gm / (1 + max(lengths) ** 2) ** 1.5)


def test_a_small_swing_through_the_centre_is_harmonic():
    world, centre = halo()
    bob = world.body("Bob", velocity=(1e-6, 0))
    grain = world.swarm("Grain", (0, 0), (1e-6, 0))
    run, t, rate = world.run(10), np.linspace(0, 10, 99), 0.5**-1.5
    assert gap(1e6 * rate * run.position(bob, t)[:, 0], np.sin(rate * t)) < 1e-9
    assert gap(1e6 * rate * run.position(grain, t)[:, 0, 0], np.sin(rate * t)) < 1e-9
    assert (run.position(centre, 10) == 0).all()


def test_a_cluster_and_a_grain_agree_with_scipy_and_keep_their_energy():
    rng = np.random.default_rng(3)
    masses, lengths = np.array([1, 2, 0.5, 1, 0]), np.array([0.1, 0.3, 0, 0.2, 0])
    start = rng.normal(size=(2, 5, 3)) * [[[1]], [[0.2]]]
    start[0, 1] = start[0, 0]
    world = ov.World(G=1)
    for i in range(4):
        world.body(str(i), masses[i], 0, *start[:, i], softening=lengths[i])
    grain = world.swarm("Grain", *start[:, 4])
    run = world.run(4)

    def rates(t, state):
        x, v = state.reshape(2, 5, 3)
        gaps = x - x[:, None]
        squares = (gaps**2).sum(axis=2) + np.maximum.outer(lengths, lengths) ** 2 + np.eye(5)
        return np.append(v, (gaps * (masses / squares**1.5)[..., None]).sum(axis=1))

    solved = solve_ivp(rates, (0, 4), start.ravel(), "DOP853", rtol=1e-13, atol=1e-13)
    ends = np.vstack([run.position(thing, 4) for thing in (*run.bodies, grain)])
    assert gap(ends, solved.y[:15, -1].reshape(5, 3)) < 1e-8
    assert gap(run.energy(np.linspace(0, 4, 99)) / run.energy(0), 1) < 1e-12


def test_the_field_is_the_slope_of_a_grains_energy():
    world, _ = halo()
    points = np.array([(0, 0, 0), (0.3, 0, 0.4), (0, 5, 0)])
    grains = world.swarm("Grains", points)
    run = world.run(3)
    squares = (points**2).sum(axis=1) + 0.25
    assert gap(run.gravity(points), -points / squares[:, None] ** 1.5) < 1e-15
    assert gap(run.energy([0, 1.7, 3], grains), -(squares**-0.5)) < 1e-10


def test_what_a_softened_body_releases_feels_it():
    world, centre = halo()
    shot = world.release("Shot", centre, 1, delta_v=(1, 0))
    run = world.run(9, until=ov.apoapsis(shot, centre))
    assert run.distance(shot, centre, run.duration) == approx(math.sqrt(1 / 1.5**2 - 0.25))
    assert run.energy(run.duration, shot) == approx(0.5 - 2)


def test_a_rocket_lifts_off_against_the_softened_weight():
    world = ov.World(G=1)
    planet = world.body("Planet", 1, 1, fixed=True, softening=1)
    rocket = world.body("Rocket", position=(planet.radius, 0))
    world.engine(rocket, exhaust_speed=2, stages=[(9, 1, 9)], direction="radial")
    assert world.run(9).event("liftoff").time == approx(10 - 2 * 2**1.5)


def test_a_pile_falls_through_a_softened_centre():
    world, _ = halo()
    heap = world.pile("Heap", radius=1e-3, mass=1e-7, count=20, position=(1, 0))
    guide = world.body("Guide", position=(1, 0))
    run = world.run(3)
    assert run.position(guide, 3)[0] < -0.5
    assert gap(run.position(heap, 3, guide).mean(axis=0), 0) < 1e-5


def test_tides_are_softened():
    world, centre = halo(2)
    planet = world.body("Planet", 0.01, 0.001, orbit=ov.Orbit.circular(centre, 1))
    run = world.run(1)
    show = ov.Show(run)
    view = show.view(frame=ov.Frame.centred(planet))._state
    points = 1e-6 * np.eye(3)
    along, across, _ = tide_at(view, [centre], 0, points).diagonal() / 1e-6
    assert (along, across) == approx((3 / 5**2.5 - 1 / 5**1.5, -1 / 5**1.5), rel=1e-5)
    height = (along - across) / 2 * planet.radius**3 / planet.gm
    assert _stretch(view.roster, planet, centre, 0)[1] == approx(height, rel=1e-5, abs=0)


def test_a_swing_turns_where_its_energy_meets_the_effective_potential():
    world, centre = halo()
    star = world.body("Star", position=(0.2, 0), velocity=(0, 1.2))
    show = ov.Show(world.run(9, until=ov.apoapsis(star, centre)), seconds=12)
    show.effective_potential(centre, star)
    for end, film in enumerate((0, 12)):
        marks = show.picture(film).marks
        (level,) = [m.points for m in marks if isinstance(m, Stroke) and m.dash]
        (dot,) = [m.rect for m in marks if isinstance(m, Box) and m.corner == 8]
        assert level[end] == approx((dot[0] + 8, dot[1] + 8), abs=0.5)


def test_mistakes_with_softening_get_a_message():
    with pytest.raises(ov.InputError, match="softening of 'Halo' is -1"):
        halo(-1)
    world = ov.World()
    earth = world.add(ov.EARTH, softening=1e6)
    assert earth.softening == 1e6
    world.body("Stone")
    with pytest.raises(ov.InputError, match="'Stone' starts inside 'Earth'"):
        world.run(1)
    world.interior(earth)
    with pytest.raises(ov.InputError, match=r"'Earth' is softened.*not both"):
        world.run(1)


@pytest.mark.parametrize("kind", ["body", "swarm"])
@pytest.mark.parametrize("height", [0, 1])
def test_the_softening_that_a_point_mass_suggests_works(kind, height):
    def drop(softening):
        world, _ = halo(softening)
        if kind == "body":
            return world.body("Stone", position=(height, 0)), world.run(2)
        return world.swarm("Stone", (height, 0)), world.run(2)

    with pytest.raises(ov.InputError, match="softening="):
        drop(0)
    stone, run = drop(0.01)
    assert run.energy(2, stone) == approx(-1 / math.hypot(height, 0.01), rel=1e-10)
