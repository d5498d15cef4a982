from itertools import groupby

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.show.model.paces import Paces
from orbitviz.show.model.timeline import Hold, Slow, Timeline


def test_a_free_body_moves_in_even_steps_up_to_every_hold():
    world = ov.World(G=1)
    world.body("Puck", velocity=(1, 0))
    show = ov.Show(world.run(2), seconds=8)
    show.hold(0.5, 3)
    films = np.linspace(0, 8, 33)
    expected = np.interp(films, [0, 1, 4, 7], [0, 0.5, 0.5, 2])
    assert [show.picture(film).time for film in films] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("holds", "slows"),
    [
        ([], [Slow(0.5, 1.5, 1)]),
        ([], [Slow(0.5, 30, 0.1)]),
        ([], [Slow(0.3, 4, 0.4), Slow(0.42, 4, 0.4)]),
        ([Hold(0.5, 2), Hold(0.8, 0.1)], [Slow(0.5, 1000, 3)]),
        ([Hold(0.56, 2)], [Slow(0.5, 8, 0.5)]),
    ],
)
def test_the_clock_marks_the_true_pace_and_never_flashes(holds, slows):
    timeline = Timeline(1.0, 12.0, holds, slows)
    paces, films = Paces(timeline), np.arange(0, 11.99, 0.01)
    said = [paces.words(film) for film in films]
    steps = np.array([timeline.time(film + 1e-5) - timeline.time(film) for film in films])
    for text, step in zip(said, steps, strict=True):
        assert text or step < 1e-16 or step > steps.max() / 1.11
    assert min(len(list(run)) for _, run in groupby(text[:6] for text in said)) >= 39
    deepest = max(float(text[7:-1].replace(",", "")) for text in said if "×" in text)
    assert deepest == pytest.approx(slows[0].factor, rel=0.15)


def test_an_even_film_has_no_mark():
    paces = Paces(Timeline(1.0, 12.0, [Hold(0.0, 1), Hold(1.0, 1)], []))
    assert {paces.words(film) for film in np.linspace(0, 12, 50)} == {""}
