import math

import numpy as np
import pytest

import orbitviz as ov
from tests.show.direct.worlds import (
    discs,
    shells,
)
from tests.show.helpers import on_page, shapes, texts, words


def test_unequal_masses_look_unequal_and_equal_ones_equal():
    world = ov.World(G=1)
    for i, mass in enumerate([1, 1.5, 1.5, 2, 500]):
        world.body(f"B{i}", mass, position=(i, 0), fixed=True)
    radii = [disc[2] for disc in discs(ov.Show(world.run(1)).picture(12)).values()]
    assert radii[1] == pytest.approx(radii[2])
    assert all(1.08 * radii[i] < radii[j] for i, j in [(0, 1), (2, 3), (3, 4)])


def test_enlarged_bodies_shrink_for_a_near_miss_rather_than_overlap():
    world = ov.World(G=1)
    world.body("A", 1e-9, position=(-1, 0.01), velocity=(1, 0))
    world.body("B", 2e-9, position=(1, -0.01), velocity=(-1, 0))
    show, radii = ov.Show(world.run(2)), []
    show.view().fit()
    for t in np.linspace(4, 7, 150):
        (*a, first), (*b, second) = discs(show.picture(t)).values()
        assert math.dist(a, b) > first + second
        radii.append(first)
    assert max(radii) > 1.5 * min(radii)


def test_each_plane_of_a_constellation_has_one_colour_and_one_label():
    picture = ov.Show(shells(planes=4, each=5)).picture(5)
    colors = {}
    for shape in shapes(picture, "body:")[1:]:
        colors.setdefault(shape.key.split(":")[2][0], set()).add(shape.color)
    assert [len(found) for found in colors.values()] == [1] * 4
    assert len(set.union(*colors.values())) == 4
    assert sorted(word[0] for word in words(picture) if "-" in word) == list("0123")
    assert len(shapes(picture, "whole orbits")) == 4


def test_a_hundred_bodies_keep_a_few_steady_labels_for_those_that_matter():
    world, rng = ov.World(G=1), np.random.default_rng(0)
    star = world.body("Star", 1, fixed=True)
    world.body("Giant", 1e-3, orbit=ov.Orbit.circular(star, 3))
    for i in range(100):
        orbit = ov.Orbit.circular(star, rng.uniform(1, 2), angle=rng.uniform(0, 7))
        world.body(f"Rock {i}", orbit=orbit, label="Ours" if i == 57 else None)
    show = ov.Show(world.run(10))
    for picture in map(show.picture, np.arange(3, 5, 1 / 15)):
        assert {t.text for t in texts(picture) if t.halo and t.opacity > 0.9} == {
            "Star",
            "Giant",
            "Ours",
        }


def test_a_swarms_label_keeps_to_its_grains_even_when_they_are_in_two_clumps():
    world, clump = ov.World(G=1), ov.ball_points(300, radius=0.1)
    world.swarm("Dust", np.concatenate([clump - np.eye(3)[0], clump + np.eye(3)[0]]))
    picture = ov.Show(world.run(1)).picture(6)
    (label,) = [text for text in texts(picture) if text.text == "Dust"]
    grains = on_page(picture, shapes(picture, "body:")[0].positions)
    assert np.linalg.norm(grains - (label.x, label.y), axis=1).min() < 70


def test_what_goes_through_a_planet_is_seen_there_at_an_even_pace():
    world = ov.World()
    mars = world.add(ov.MARS, fixed=True)
    world.interior(mars)
    world.body("Stone", position=(0, mars.radius))
    show = ov.Show(world.run(3000))
    assert all("Stone" in words(show.picture(t)) for t in range(1, 11))
    assert shapes(show.picture(5), "body:0")[0].opacity < 0.5
    assert np.ptp(np.diff([show.picture(t).time for t in range(10)])) < 1e-6


def test_a_plain_body_looks_like_what_its_mass_and_size_make_it():
    world = ov.World()
    world.body("A", ov.JUPITER.mass, position=(1e11, 0), fixed=True)
    world.body("B", ov.SUN.mass, position=(2e11, 0), fixed=True)
    world.body("C", ov.SUN.mass, 2950, position=(3e11, 0), fixed=True)
    world.body("D", ov.SUN.mass, position=(4e11, 0), fixed=True, look="plain")
    spheres = [s for s in shapes(ov.Show(world.run(1)).picture(12), "body:") if "ring" not in s.key]
    assert [sphere.texture for sphere in spheres] == [None, "star", "black hole", None]
