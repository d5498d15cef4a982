import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Box, Stroke
from tests.show.helpers import kepler, place_of, shapes, text_faults, words


def test_acts_play_in_turn_with_their_cues_and_readings():
    first, second = (
        ov.Show(kepler()[0], seconds=4, title="Both"),
        ov.Show(kepler(laps=3)[0], seconds=6),
    )
    first.reading("one", 1)
    second.reading("two", 2)
    second.caption("Later", chapter="Second")
    outline = first.then(second).outline()
    assert outline.seconds == 10
    assert [(c.start, c.end, c.text) for c in outline.captions] == [(4, 10, "Later")]
    assert [cue.text for cue in outline.chapters] == ["Part 1", "Second"]
    assert [reading.name for reading in first.readings] == ["one", "two"]
    times = [first.picture(film).time for film in (3.99, 4, 10)]
    assert times == pytest.approx([2 * np.pi, 0, 6 * np.pi])
    assert "Both" in words(first.picture(7))
    with pytest.raises(ov.InputError, match="another Show"):
        second.then(first)


def test_runs_share_a_clock_and_the_shorter_waits():
    (short, _, early), (long, _, _) = kepler(laps=0.5), kepler(0.1, laps=2)
    show = ov.Show(short, long)
    show.view(bodies=[short.bodies[0], early])
    end = show.picture(12)
    assert end.time == long.duration
    assert np.allclose(place_of(end, "Planet") - place_of(end, "Focus"), (-1.5, 0, 0))


def test_in_velocity_space_an_ellipse_is_hamiltons_circle():
    run, _, planet = kepler(0.6)
    show = ov.Show(run)
    show.velocity_view(bodies=[planet])
    picture = show.picture(12)
    trail = shapes(picture, "trails")[0].points - shapes(picture, "arrows")[0].tails
    assert np.allclose(np.linalg.norm(trail - (0, 0.6 / 0.8, 0), axis=1), 1 / 0.8)


def test_bars_share_a_zero_and_a_scale():
    run, star, planet = kepler(0.5)
    show = ov.Show(run)
    bars = show.bars("Energy")
    bars.bar("kinetic", lambda t: run.speed(planet, t) ** 2 / 2)
    bars.bar("potential", lambda t: -1 / run.distance(planet, star, t))
    bars.bar("total", -0.5)
    picture = show.picture(0)
    up, down, total = (m.rect for m in picture.marks if isinstance(m, Box) and m.corner == 3)
    assert (up[2] / total[2], down[2] / total[2]) == pytest.approx((3, 4))
    assert up[0] == pytest.approx(down[0] + down[2])
    assert {"1.500", "−2.000", "−0.500"} <= set(words(picture))
    assert not text_faults(picture)


def test_a_body_turns_round_where_its_energy_meets_the_effective_potential():
    run, star, planet = kepler(0.5, laps=0.5)
    show = ov.Show(run)
    show.effective_potential(star, planet)
    for film in (0, 12):
        marks = show.picture(film).marks
        (curve,) = [m.points for m in marks if isinstance(m, Stroke) and m.width == 3]
        (dot,) = [m.rect for m in marks if isinstance(m, Box) and m.corner == 8]
        curve = curve[np.isfinite(curve[:, 0])]
        assert np.interp(dot[0] + 8, *curve.T) == pytest.approx(dot[1] + 8, abs=0.5)


def test_surfaces_pass_through_their_points():
    run, star, _ = kepler()
    show = ov.Show(run)
    view = show.view()
    view.ellipsoid(star, (2, 1, 0.5))
    view.surface(lambda t: [[(0, 0, t), (1, 0, t)], [(0, 1, t), (1, 1, t)]])
    picture = show.picture(3)
    shell, _, sheet = shapes(picture, "surfaces")
    focus = place_of(picture, "Focus")
    assert np.allclose(np.linalg.norm((shell.vertices - focus) / (2, 1, 0.5), axis=1), 1)
    assert np.allclose((sheet.vertices - focus)[:, 2], picture.time)
