"""The picture of bodies that stick or merge."""

import numpy as np
from pytest import approx

import orbitviz as ov
from orbitviz.picture import Sphere
from tests.show.helpers import shapes, words


def crash(collisions, duration=6):
    world = ov.World(G=1e-30, collisions=collisions)
    big = world.body("Big", 3, 1, velocity=(0.25, 0), look="earth")
    small = world.body("Small", 2, 0.9, position=(4, 1), velocity=(-0.75, 0), look="mars")
    run = world.run(duration)
    show = ov.Show(run, seconds=6)
    show.view().trail(big, small)
    return show, run, big


def globes(picture):
    found = [shape for shape in shapes(picture, "body:") if isinstance(shape, Sphere)]
    return {shape.key.rpartition(":")[2]: shape for shape in found}


def test_a_merger_leaves_one_larger_globe_and_both_trails():
    show, _, _ = crash("merge")
    before, after = show.picture(1), show.picture(6)
    assert {name: ball.radius for name, ball in globes(before).items()} == {"Big": 1, "Small": 0.9}
    assert {name: ball.radius for name, ball in globes(after).items()} == {
        "Big": approx(1.729 ** (1 / 3))
    }
    assert "Small" in words(before)
    assert "Small" not in words(after)
    assert len(shapes(after, "trails")) == len(shapes(before, "trails")) >= 2


def test_stuck_globes_keep_their_faces_to_each_other():
    show, _, _ = crash("stick")
    faces, arms = [], []
    for film in (4, 6):
        big, small = globes(show.picture(film)).values()
        arms.append(small.centre - big.centre)
        faces.append([big.axes @ arms[-1], small.axes @ arms[-1]])
    assert np.abs(arms[1] - arms[0]).max() > 0.1
    assert np.array(faces[0]) == approx(np.array(faces[1]), abs=1e-9)


def test_a_gained_spin_that_would_strobe_is_slowed():
    show, run, big = crash("merge", duration=2000)
    assert run.spin(big, 2000)[2] * 2000 / 6 > 50
    first, second = (globes(show.picture(film))["Big"].axes for film in (3, 3.1))
    assert 0 < np.cross(first[0], second[0])[2] < 0.1
