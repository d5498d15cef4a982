"""The short ways to say what scenes say most often."""

import math

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.art.looks.craft import mesh
from orbitviz.picture import Solid
from orbitviz.units import degree, km
from tests.show.helpers import kepler, on_page, place_of, shapes, words


@pytest.fixture
def run():
    world = ov.World(G=1)
    star = world.body("Star", 1, fixed=True, label="")
    station = world.body("Station", orbit=ov.Orbit.circular(star, 1), label="Mir")
    world.swarm("Dust", [(3, 0), (4, 0)], (0, 0.5), label="grit")
    world.burn(station, at=2, prograde=0.25)
    return world.run(4)


def test_a_run_gives_its_bodies_by_name(run):
    assert (run["Station"], run["Dust"]) == (run.bodies[1], run.swarms[0])
    assert ("Star" in run, "Mir" in run) == (True, False)
    with pytest.raises(ov.InputError, match="Did you mean 'Station'"):
        run["station"]


def test_a_label_changes_the_words_alone(run):
    picture = ov.Show(run).picture(0)
    assert {"Mir", "grit"} <= set(words(picture))
    assert not {"Star", "Station", "Dust"} & set(words(picture))
    assert [s.mesh for s in shapes(picture, "body") if isinstance(s, Solid)] == [mesh("station")]


def test_a_measure_without_a_time_is_a_function_of_time(run):
    star, station = run.bodies
    assert run.speed(station)(np.array([0.0, 2.0])) == pytest.approx([1, 1.25])
    assert run.speed(star, relative_to=station)(1) == pytest.approx(1)
    assert run.distance(station, star)(1) == pytest.approx(1)
    assert run.energy(body=station)(3) == pytest.approx(1.25**2 / 2 - 1)
    assert run.mass(star)(0) == 1
    with pytest.raises(ov.InputError, match="not in this world"):
        run.speed(ov.World().body("Other"))


def test_before_and_after_a_burn(run):
    burn, station = run.event("burn"), run["Station"]
    speeds = run.speed(station, [ov.before(burn), ov.after(burn), ov.before(0), ov.after(4)])
    assert speeds[:3] == pytest.approx([1, 1.25, 1])
    assert ov.Frame.inertial().velocity(run, station, ov.before(2)) == pytest.approx(
        [-math.sin(2), math.cos(2), 0]
    )
    with pytest.raises(ov.InputError, match="not a moment"):
        ov.before("burn")


def opacities(run, **when):
    """Of a line, as a pause at t = 2 nears, begins, goes on and ends, and a second later."""
    show = ov.Show(run)
    pause = show.hold(2, 3, chapter="Pause")
    when = {key: value(pause) if callable(value) else value for key, value in when.items()}
    show.view().line((0, 0), (1, 1), **when)
    start = show.outline().chapters[1].start
    found = [shapes(show.picture(start + late), "guides") for late in (-1, 0, 1.5, 3, 4)]
    return [lines[0].opacity if lines else 0 for lines in found]


@pytest.mark.parametrize(
    ("when", "expected"),
    [
        ({"at": 2}, [0, 0, 1, 1, 1]),
        ({"at": ov.before(2)}, [0, 1, 1, 1, 1]),
        ({"at": ov.after(2)}, [0, 0, 0, 0, 1]),
        ({"until": ov.before(2)}, [1, 0, 0, 0, 0]),
        ({"until": ov.before}, [1, 0, 0, 0, 0]),
        ({"during": lambda pause: pause}, [0, 0, 1, 0, 0]),
        ({"during": (0, ov.after(2))}, [1, 1, 1, 0, 0]),
    ],
)
def test_coming_and_going_round_a_pause(run, when, expected):
    assert opacities(run, **when) == pytest.approx(expected)


def test_a_pause_before_a_burn_comes_first_and_shows_the_old_speed(run):
    show = ov.Show(run)
    show.hold(2, 2, "after")
    show.hold(ov.before(2), 2, "before")
    cues = show.outline().captions
    assert [cue.text for cue in cues] == ["before", "after"]
    speeds = [run.speed(run["Station"], show.picture(cue.start + 1).time) for cue in cues]
    assert speeds == pytest.approx([1, 1.25])


def test_during_serves_captions_readouts_plots_and_bodies(run):
    show = ov.Show(run)
    pause = show.hold(2, 3)
    show.caption("caption", during=pause)
    show.readout("readout", run.speed(run["Station"]), during=pause)
    show.plot("Plot").point(1, 1, "point", during=pause)
    show.bars("Bars").bar("bar", 1, during=pause)
    show.style(run["Station"], during=pause)
    (cue,) = show.outline().captions
    assert cue.end - cue.start == pytest.approx(3)
    theirs = {"caption", "readout", "point", "bar", "Mir"}
    assert theirs <= set(words(show.picture(cue.start + 1.5)))
    assert not theirs & {w for t in (cue.start - 1, cue.end + 1) for w in words(show.picture(t))}
    with pytest.raises(ov.InputError, match="Leave out at and until"):
        show.caption("both", at=1, during=pause)


def test_formatted():
    assert ov.formatted(22_000 * km, "km") == "22,000 km"
    assert ov.formatted(-51.64 * degree, "deg", 3) == "−51.6°"
    with pytest.raises(ov.InputError, match="one number"):
        ov.formatted("7000 km", "km")


def test_a_sum_of_vectors_closes():
    run, star, _ = kepler()
    show = ov.Show(run)
    show.view().vector_sum(star, (3, 0), lambda t: (0, 5), (0, -1), length=100, full=1)
    picture = show.picture(0)
    *parts, total = (on_page(picture, np.r_[a.tails, a.tips]) for a in shapes(picture, "arrows"))
    steps = np.array([tip - tail for tail, tip in (*parts, total)])
    assert steps == pytest.approx(np.array([(300, 0), (0, -500), (0, 100), (300, -400)]))
    assert parts[-1][1] == pytest.approx(total[1])


def test_a_model_rides_on_a_body_and_turns_with_a_frame():
    run, star, planet = kepler()
    show = ov.Show(run)
    sail = ov.Model([(0, 0), (0, 1), (1, 0)], [(0, 1, 2)], edges=[[(0, 0), (0, 1)]])
    show.view().model(sail, planet, scale=0.1, frame=ov.Frame.orbiting(planet, star))
    picture = show.picture(4)
    (faces, edge), here = shapes(picture, "props"), place_of(picture, "Planet")
    outwards = here - place_of(picture, "Focus")
    assert faces.vertices[0] == pytest.approx(here)
    assert edge.points[1] - here == pytest.approx(0.1 * outwards / np.linalg.norm(outwards))
