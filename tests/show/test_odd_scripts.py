"""Mistakes are refused by the call that makes them, and odd but legal worlds are drawn well."""

import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Box
from tests.show.helpers import kepler, shapes, text_faults, words


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda s, b: s.view(ov.Frame.centred(b)), "show.view: title must be text"),
        (lambda s, b: s.caption(lambda t: "now"), "text in quotes, not a function"),
        (lambda s, b: s.hold(0, "Look"), "seconds must be a number, not 'Look'"),
        (lambda s, b: s.view().trail(b, width="2 px"), "view.trail: width must be a number"),
        (lambda s, b: s.view().trail(b, colour="red"), "'colour'. It takes: bodies, length"),
        (lambda s, b: s.view().fit(tilt=math.nan), "tilt must be a number, not nan"),
        (lambda s, b: s.view().mark(b, b), "label must be text"),
        (lambda s, b: s.view().velocity_triangle(b, b, labels="abc"), "three labels"),
        (lambda s, b: s.readout("t", lambda t: t, decimals=-1), "whole number from 0"),
        (lambda s, b: s.reading("x", 1.0, digits=0), "digits must be a number above zero"),
        (lambda s, b: s.plot("y", x_range=5), "cannot run over 5"),
        (lambda s, b: s.plot("y", log_y=True, y_range=(0, 1)), "above zero on a logarithmic"),
        (lambda s, b: s.plot("y").point(1, lambda t: (t, t)), "must give one number"),
        (lambda s, b: s.style(b, color=(1, 0, 0)), r"\(1, 0, 0\) is not a colour"),
        (lambda s, b: ov.Frame.orbiting(b, b), "cannot orbit itself"),
    ],
)
def test_a_mistake_is_refused_before_anything_is_drawn(mistake, message):
    run, _, planet = kepler()
    with pytest.raises(ov.InputError, match=message):
        mistake(ov.Show(run), planet)


def test_a_number_serves_as_a_label():
    run, _, planet = kepler()
    show = ov.Show(run)
    show.view().mark((0, 0.5), 7)
    show.plot("Speed").line(lambda t: run.speed(planet, t), np.int64(42))
    assert {"7", "42"} <= set(words(show.picture(6)))


def drifter(distance, duration, **world):
    world = ov.World(**world)
    world.body("Drifter", velocity=(distance / duration, 0))
    return ov.Show(world.run(duration))


@pytest.mark.parametrize(
    ("distance", "duration", "world", "expected"),
    [
        (1e4, 20, {"G": 6.67e-11}, {"500 m", "20.0 s"}),
        (1e-4, 2e-6, {}, {"5 µm", "2.00 µs"}),
        (1e21, 20, {}, {"5,000 ly"}),
        (1e9, 20, {"G": 1}, {"5×10⁷"}),
    ],
)
def test_scale_bar_and_clock_suit_the_world(distance, duration, world, expected):
    assert expected <= set(words(drifter(distance, duration, **world).picture(12)))


def test_a_value_that_is_sometimes_undefined_keeps_its_room():
    def value(t):
        return 1e6 * t if t > 1 else math.nan

    show = ov.Show(kepler()[0])
    show.readout("Energy", value)
    show.bars("Budget").bar("Heat", value)
    assert not text_faults(show.picture(10))
    assert np.isfinite([m.rect for m in show.picture(0.5).marks if isinstance(m, Box)]).all()


def test_a_trail_of_thousands_of_laps_stays_on_its_orbit():
    picture = ov.Show(kepler(eccentricity=0, laps=6000.3)[0], directed=False).picture(9)
    (trail,), (focus,) = shapes(picture, "trails"), shapes(picture, "body:0")
    middles = (trail.points[1:] + trail.points[:-1]) / 2 - focus.centre
    assert np.linalg.norm(middles, axis=1) == pytest.approx(1, abs=1e-3)
