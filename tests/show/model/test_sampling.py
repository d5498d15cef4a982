"""Whatever sizes itself by a run sees what happens between its samples."""

import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.sampling import greatest
from tests.show.helpers import kepler, on_page, place_of, shapes, words
from tests.show.notices import notices


@pytest.mark.parametrize("wrap", [float, np.asarray])
def test_the_greatest_pull_of_many_laps_is_found_in_few_calls(wrap):
    run, star, planet = kepler(0.99, 117, anomaly=math.pi)
    calls = []

    def pull(t):
        calls.append(t)
        return run.distance(planet, star, wrap(t)) ** -2

    assert greatest(Roster([run]), pull, 0.0, run.duration) == pytest.approx(1e4, rel=1e-3)
    assert len(calls) < 300


def test_a_speed_that_lasts_only_from_one_burn_to_the_next_is_found():
    world = ov.World(G=1)
    puck = world.body("Puck", velocity=(1, 0))
    world.burn(puck, delta_v=(500, 0, 0), at=0.4)
    world.burn(puck, delta_v=(-500, 0, 0), at=0.400001)
    run = world.run(1)
    show = ov.Show(run)
    show.readout("Speed", lambda t: float(run.speed(puck, t)))
    assert "1.0" in words(show.picture(0))  # four figures for 501.0


def test_an_arrow_is_full_length_at_periapsis():
    run, _, planet = kepler(0.99, 39, anomaly=math.pi)
    lengths = []
    for full in (None, 199**0.5):
        show = ov.Show(run, directed=False)
        show.view().velocity(planet, full=full)
        show.hold(math.pi, 6)
        (arrow,) = shapes(show.picture(3), "arrows")
        lengths.append(np.linalg.norm(arrow.tips - arrow.tails))
    assert lengths[0] == pytest.approx(lengths[1], rel=1e-3)


@pytest.mark.parametrize("target", ["body", "function", "swarm"])
def test_a_fit_holds_the_whole_of_many_laps(target):
    world = ov.World(G=1)
    star = world.body("Focus", mass=1, fixed=True)
    orbit = ov.Orbit.from_elements(star, semi_major_axis=1, eccentricity=0.7)
    planet = world.body("Planet", orbit=orbit)
    swarm = world.swarm("Dust", [orbit.position] * 2, [orbit.velocity] * 2)
    run = world.run(23 * 13 * orbit.period)
    show = ov.Show(run, directed=False)
    places = {"body": planet, "swarm": swarm, "function": lambda t: run.position(planet, t)}
    show.view(trails=False).fit(places[target])
    picture = show.picture(0)
    lap = run.position(planet, np.linspace(0, orbit.period, 200)) + place_of(picture, "Focus")
    seen, (left, top, width, height) = on_page(picture, lap), picture.panes[0].rect
    assert ((seen > (left, top)) & (seen < (left + width, top + height))).all()
    assert np.ptp(seen[:, 1]) > 0.6 * height


def test_a_fit_holds_the_one_grain_that_strays():
    world = ov.World(G=1)
    world.body("Focus")
    places = np.random.default_rng(1).random((3000, 3)) * (1, 1, 0)
    places[1] = (0, 50, 0)
    swarm = world.swarm("Dust", places, np.zeros_like(places))
    show = ov.Show(world.run(1), directed=False)
    show.view().fit(swarm)
    picture = show.picture(0)
    assert 0 < on_page(picture, places[1] + place_of(picture, "Focus"))[1] < 300


def test_a_body_that_a_path_goes_through_is_not_beneath_it():
    world = ov.World(G=1)
    star = world.body("Star", mass=1, radius=0.0105, fixed=True, solid=False)
    orbit = ov.Orbit.from_elements(star, periapsis=0.01, eccentricity=0.99, anomaly=math.pi)
    comet = world.body("Comet", orbit=orbit)
    assert Roster([world.run(13 * orbit.period)]).attractors(comet) == []


def test_a_trail_that_is_cut_short_says_so_once():
    show = ov.Show(kepler(0.5, 5000)[0], directed=False)
    with notices() as heard:
        show.picture(11)
        show.picture(12)
    assert ["only the last few laps" in text for text in heard] == [True]


def test_the_timeline_lists_every_kind_of_event():
    world = ov.World(G=1)
    star = world.body("Focus", mass=1, fixed=True)
    orbit = ov.Orbit.from_elements(star, semi_major_axis=1, eccentricity=0.5, anomaly=1)
    planet = world.body("Planet", orbit=orbit)
    world.watch(ov.periapsis(planet, star), ov.apoapsis(planet, star))
    world.burn(planet, delta_v=(1e-9, 0, 0), at=100)
    events = ov.Show(world.run(70 * orbit.period)).outline().events
    assert {cue.text for cue in events} == {"burn", "periapsis (one of 70)", "apoapsis (one of 70)"}
    assert len(events) <= 40
