import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import orbitviz as ov
from orbitviz.show.model.timeline import Hold, Slow, Timeline
from tests.show.helpers import kepler, words

shares = st.floats(0, 1).map(lambda x: round(x, 4))


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(shares, st.floats(0.1, 9)), max_size=4),
    st.lists(st.tuples(shares, st.floats(1.1, 1e6), st.floats(0.1, 9)), max_size=3),
)
def test_film_time_and_simulated_time_convert_both_ways(holds, slows):
    timeline = Timeline(1.0, 20.0, [Hold(*h) for h in holds], [Slow(*s) for s in slows])
    times = np.array([timeline.time(film) for film in np.linspace(0, 20, 101)])
    assert times[0] == pytest.approx(0, abs=1e-12)
    assert times[-1] == pytest.approx(1, abs=1e-12)
    assert (np.diff(times) >= -1e-12).all()
    for t in (0.123, 0.77, *(slow[0] for slow in slows)):
        assert timeline.time(timeline.film(t)) == pytest.approx(t, abs=1e-9)


def test_slow_motion_is_as_slow_as_asked():
    timeline = Timeline(100.0, 13.0, [], [Slow(40.0, 50.0, 3.0)])
    film, h = timeline.film(40.0), 1e-4
    pace = (timeline.time(film + h) - timeline.time(film - h)) / (2 * h)
    assert pace == pytest.approx(100 / 10 / 50, rel=1e-4)


@pytest.mark.parametrize("eccentricity", [0.2, 0.8])
def test_cues_stay_on_their_event_when_a_parameter_changes(eccentricity):
    world = ov.World(G=1)
    star = world.body("Focus", mass=1, fixed=True)
    orbit = ov.Orbit.from_elements(star, periapsis=1, eccentricity=eccentricity)
    planet = world.body("Planet", orbit=orbit)
    world.watch(ov.apoapsis(planet, star))
    show = ov.Show(run := world.run(0.9 * orbit.period), seconds=10)
    pause = show.hold(run.event("apoapsis"), 2, "Furthest", chapter="Far")
    show.caption("Falling", at=pause.end)
    outline = show.outline()
    first, second = outline.captions
    assert outline.seconds == 10
    assert (first.end, second.start - first.start) == pytest.approx((second.start, 2))
    assert [cue.text for cue in outline.chapters] == ["Opening", "Far"]
    assert outline.events[0].start == first.start
    held = show.picture(first.start + 1)
    assert held.time == pytest.approx(np.pi / (1 - eccentricity) ** 1.5, rel=1e-10)
    assert {"Furthest", "paused"} <= set(words(held))


def test_overlays_come_and_go():
    run, _, planet = kepler()
    show = ov.Show(run, seconds=10)
    pause = show.hold(2.0, 3)
    show.view().mark(planet, "Here", at=pause, until=pause)
    seen = [show.picture(film) for film in np.linspace(0, 10, 41)]
    assert {picture.time for picture in seen if "Here" in words(picture)} == {2.0}


def test_a_show_can_be_added_to_after_it_has_been_drawn():
    run, _, _ = kepler()
    show = ov.Show(run)
    show.picture(1)
    show.caption("Late")
    assert "Late" in words(show.picture(1))


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda show: show.caption("x", at=99), "outside the run"),
        (lambda show: show.caption("x", at="impact"), "not a moment"),
        (lambda show: show.hold(0, -1), "above zero"),
        (lambda show: show.slow(1, factor=0.5), "above 1"),
        (lambda show: show.trail("Planet"), "not a body"),
        (lambda show: show.trail(kepler()[2]), "not a body"),
        (lambda show: show.style(show.run.bodies[0], color="gren"), "'green'"),
        (lambda show: show.style(show.run.bodies[0], look="sandwhich"), "'sandwich'"),
        (lambda show: show.reading("x", float("nan")), "finite"),
        (lambda show: show.readout("x", 3.0), "function of time"),
        (lambda show: show.view().mark((1, 2, 3, 4)), "two or three"),
        (lambda show: show.plot("x").curve([1, 2], [1]), "as many"),
    ],
)
def test_mistakes_are_refused_at_once(mistake, message):
    with pytest.raises(ov.InputError, match=message):
        mistake(ov.Show(kepler()[0]))


def test_a_body_can_wait_for_its_cue():
    run, _, planet = kepler()
    show = ov.Show(run, seconds=10, directed=False)
    show.hold(0, 2)
    show.style(planet, at=show.hold(0, 2))
    assert ["Planet" in words(show.picture(film)) for film in (1, 3)] == [False, True]
    assert [len(show.picture(film).panes[0].shapes) for film in (1, 3)] == [1, 2]
