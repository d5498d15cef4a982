"""The sky against published J2000 positions."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import orbitviz as ov
from orbitviz.art.looks import sky
from tests.show.helpers import kepler, on_page

# Right ascension and declination in degrees.
SIRIUS, BETELGEUSE, RIGEL = (101.2872, -16.7161), (88.7929, 7.4071), (78.6345, -8.2016)
GALACTIC_CENTRE, GALACTIC_POLE = (266.405, -28.936), (192.859, 27.128)


def ecliptic(ascension, declination):
    turn = Rotation.from_euler("yzx", [-declination, ascension, -23.43929], degrees=True)
    return turn.apply((1, 0, 0))


def looking(direction, frame=None, film=0):
    show = ov.Show(kepler(0.0)[0], seconds=30)
    view = show.view(frame=frame)
    view.ride((0, 0, 5), np.add((0, 0, 5), direction), aside=0, above=0, lens=0.6)
    return show.picture(film)


def star_towards(picture, direction):
    """How far on the page the nearest star is from a direction; its radius; and its colour."""
    pane = picture.panes[0]
    wanted = on_page(picture, 1e9 * pane.camera.distance * direction)
    gaps = np.linalg.norm(on_page(picture, pane.stars.positions) - wanted, axis=1)
    return gaps.min(), pane.stars.radius[gaps.argmin()], pane.stars.color[gaps.argmin()]


def test_stars_have_their_places_brightnesses_and_colours():
    picture = looking(ecliptic(90, -6))
    sirius, betelgeuse, rigel = (
        star_towards(picture, ecliptic(*star)) for star in (SIRIUS, BETELGEUSE, RIGEL)
    )
    assert max(sirius[0], betelgeuse[0], rigel[0]) < 0.3
    assert sirius[1] == picture.panes[0].stars.radius.max() > rigel[1] > betelgeuse[1]
    assert betelgeuse[2][0] > betelgeuse[2][2]
    assert rigel[2][0] < rigel[2][2]


def test_the_sky_wheels_backwards_in_a_turning_frame():
    picture = looking(ecliptic(90, -6), ov.Frame.rotating(0.05), film=12)
    assert picture.time > 2
    wheeled = Rotation.from_euler("z", -0.05 * picture.time).apply(ecliptic(*SIRIUS))
    gap, radius, _ = star_towards(picture, wheeled)
    assert gap < 0.3
    assert radius == picture.panes[0].stars.radius.max()


def test_the_milky_way_follows_the_galactic_equator_and_stays_faint():
    pole, centre = ecliptic(*GALACTIC_POLE), ecliptic(*GALACTIC_CENTRE)
    everywhere = ov.sphere_points(20_000, 1.0)
    levels = sky.milky_way(*everywhere.T)
    spread = (everywhere.T * levels) @ everywhere
    assert abs(np.linalg.eigh(spread)[1][:, 0] @ pole) == pytest.approx(1, abs=1e-3)
    assert everywhere[levels.argmax()] @ centre > 0.97
    assert 0.05 < looking(centre).panes[0].glow.opacities.max() <= 0.15
