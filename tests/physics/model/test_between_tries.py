"""Searches and conditions find what lies between the places that they try."""

import math

import pytest

import orbitviz as ov
from tests.show.notices import notices


@pytest.mark.parametrize("centre", [0.004, 0.377, 0.996])
def test_solve_finds_two_zeros_that_lie_close_together(centre):
    assert ov.solve(lambda x: (x - centre) ** 2 - 1e-8, 0, 1) == pytest.approx(centre - 1e-4)


def test_solve_is_not_fooled_by_a_whole_number_of_laps():
    root = ov.solve(lambda x: math.cos(math.tau * x), 0, 32)
    assert root % 0.5 == pytest.approx(0.25)


def test_solve_prefers_a_zero_to_a_pole_and_owns_up_to_a_jump():
    with notices() as heard:
        assert ov.solve(lambda x: (x - 0.1) * (x - 0.2) / (x - 0.6), 0, 1) == pytest.approx(0.1)
        assert not heard
        assert ov.solve(math.tan, 1, 2) == pytest.approx(math.pi / 2)
    assert ["jumps" in text for text in heard] == [True]


def test_minimise_finds_the_deepest_of_several_dips():
    with notices() as heard:
        best = ov.minimise(lambda x: math.cos(x) + 0.05 * x, 0, 30)
    assert best == pytest.approx(math.pi - math.asin(0.05))
    assert not heard


def test_minimise_says_when_there_are_too_many_dips():
    with notices() as heard:
        ov.minimise(lambda x: math.cos(x) + 1e-3 * x, 0, 3000)
    assert ["narrower range" in text for text in heard] == [True]


def passing(condition):
    world = ov.World(G=1)
    puck = world.body("Puck", position=(-377.7, 0.006), velocity=(1, 0))
    world.watch(ov.when(lambda t, state: condition(state.position(puck))))
    return [event.time for event in world.run(1000).events]


def test_a_condition_that_holds_only_between_two_looks_is_found():
    times = passing(lambda place: math.hypot(*place) - 0.01)
    assert times == pytest.approx([377.7 - 0.008, 377.7 + 0.008], abs=1e-9)
    assert not passing(lambda place: math.hypot(*place) - 0.005)


def test_a_condition_too_fast_to_follow_gets_a_notice():
    with notices() as heard:
        passing(lambda place: math.sin(10 * place[0]))
    assert ["may be missed" in text for text in heard] == [True]
