import numpy as np
import pytest

import orbitviz as ov
from tests.show.helpers import place_of, shapes, words


def seaside():
    world = ov.World()
    earth = world.add(ov.EARTH, fixed=True)
    moon = world.add(ov.MOON, orbit=ov.Orbit.circular(earth, ov.MOON.distance, angle=np.pi / 6))
    show = ov.Show(world.run(1000))
    return show, show.view(bodies=[earth]), earth, moon


@pytest.mark.parametrize(("asked", "gain"), [(None, 2_000_000), (1.5e6, 1_500_000)])
def test_two_bulges_point_along_the_moon_at_the_stated_exaggeration(asked, gain):
    show, view, earth, moon = seaside()
    view.ocean(earth, moon, exaggeration=asked)
    picture = show.picture(0)
    _, shore, likeness = shapes(picture, "surfaces")
    x, y, _ = (shore.points - place_of(picture, "Earth")).T
    radii, angles = np.hypot(x, y), np.arctan2(y, x)
    swell = 0.53515 * np.cos(angles - np.pi / 6) ** 2  # the lunar range, in metres
    assert (radii - radii.min()) / gain == pytest.approx(swell, abs=1e-4)
    assert radii.min() > earth.radius
    x, y, _ = likeness.centre - place_of(picture, "Earth")
    assert np.arctan2(y, x) == pytest.approx(np.pi / 6)
    assert f"bulge × {gain:,}, distances not to scale" in words(picture)


def test_an_ocean_that_cannot_be_drawn_is_refused():
    _, view, earth, moon = seaside()
    with pytest.raises(ov.InputError, match="which other masses"):
        view.ocean(earth)
    with pytest.raises(ov.InputError, match="up to 10,000,000"):
        view.ocean(earth, moon, exaggeration=1e9)
