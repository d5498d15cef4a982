import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Stage, Steer
from orbitviz.units import degree, km
from tests.show.helpers import kepler, on_page, place_of, words


@pytest.fixture(scope="module")
def low_orbit():
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    craft = world.body("Craft", orbit=ov.Orbit.circular(earth, 6771 * km), look="astronaut")
    return world.run(5000), earth, craft


def eye_of(picture):
    camera = picture.panes[0].camera
    return camera.distance * camera.axes[2]


@pytest.mark.parametrize("film", [0, 4, 9])
def test_a_ride_stands_just_behind_one_body_and_sees_the_other_beside_it(film):
    run, star, planet = kepler()
    show = ov.Show(run)
    show.view().ride(planet, star, distance=0.01)
    picture = show.picture(film)
    near, far = place_of(picture, "Planet"), place_of(picture, "Focus")
    assert np.linalg.norm(near - eye_of(picture)) == pytest.approx(0.01, rel=0.1)
    (x, y), (far_x, far_y) = on_page(picture, np.array([near, far]))
    assert 0 < x < 960 < far_x < 1920
    assert 0 < far_y < y < 1080
    assert picture.panes[0].camera.axes[0, 2] == pytest.approx(0, abs=1e-9)  # it is level


def test_a_ride_has_no_scale_bar_since_no_one_scale_holds(low_orbit):
    run, earth, craft = low_orbit
    show = ov.Show(run)
    show.view().ride(craft, earth, at=2000)
    lengths = [[w for w in words(show.picture(film)) if w.endswith("m")] for film in (1, 10)]
    assert [len(found) for found in lengths] == [1, 0]


def test_one_move_flies_smoothly_from_a_planet_to_a_person(low_orbit):
    run, earth, craft = low_orbit
    show = ov.Show(run)
    view = show.view()
    view.fit(earth, craft, during=(0, 0))
    view.follow(craft, width=3.0, tilt=70 * degree, lens=50 * degree, at=show.hold(0, 6), seconds=5)
    pictures = [show.picture(film) for film in np.linspace(0, 5, 151)]
    scales = np.array([p.panes[0].camera.distance / p.panes[0].camera.focal for p in pictures])
    places = np.array([on_page(p, place_of(p, "Craft")) for p in pictures])
    assert scales[0] > 1e6 * scales[-1]
    assert (np.diff(scales) < 0).all()
    assert ((places > 0) & (places < (1920, 1080))).all()
    assert np.abs(np.diff(places, axis=0)).max() < 30


@pytest.mark.parametrize("steer", [Steer(), Steer(1.0, 0.4, 3.0)])
def test_a_camera_never_enters_a_body(low_orbit, steer):
    run, earth, craft = low_orbit
    show = ov.Show(run)
    view = show.view()
    view.follow(craft, width=2000 * km, tilt=90 * degree, lens=40 * degree, circle=1.0)
    view.ride(craft, ov.Frame.inertial().place(run, (1e9, 0, 0)), distance=3000 * km, at=3000)
    heights = []
    for film in np.linspace(0, 12, 120):
        picture = show.picture(film, Stage(steer={0: steer}))
        heights.append(np.linalg.norm(eye_of(picture) - place_of(picture, "Earth")) - earth.radius)
    assert 0 < min(heights) < 20 * km  # it was stopped, and not merely far off


def test_a_wide_lens_square_on_keeps_a_circle_round():
    run, _, planet = kepler(0.0)
    show = ov.Show(run)
    show.view().fit(planet, lens=70 * degree)
    pictures = [show.picture(film) for film in range(10)]
    offsets = [
        on_page(p, place_of(p, "Planet")) - on_page(p, place_of(p, "Focus")) for p in pictures
    ]
    radii = np.linalg.norm(offsets, axis=1)
    assert radii == pytest.approx(radii[0], rel=1e-6)
    assert radii[0] > 380


@pytest.mark.parametrize(
    ("shoot", "cause"),
    [
        (lambda view, a, b: view.fit(lens=50), "50 . degree"),
        (lambda view, a, b: view.ride(a, a), "from one place at another"),
        (lambda view, a, b: view.ride(a, b, up=(0, 0, 0)), "a direction or a planet"),
        (lambda view, a, b: view.ride(a, b, distance=-1), "distance"),
    ],
)
def test_a_bad_shot_is_refused(shoot, cause):
    run, star, planet = kepler()
    with pytest.raises(ov.InputError, match=cause):
        shoot(ov.Show(run).view(), planet, star)
