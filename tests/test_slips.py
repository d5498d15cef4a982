"""A slip in a script is honoured, or gets a message that names its cause and its fix."""

import math

import numpy as np
import pytest
from PIL import Image

import orbitviz as ov
from orbitviz.units import day, degree
from tests.heard import heard
from tests.test_help import scene_so_far


@pytest.fixture
def names():
    return scene_so_far() | {"math": math}


def said_of(code, names):
    with heard() as said:
        exec(code, names)
    return said


@pytest.mark.parametrize(
    "code",
    [
        "ov.Orbit.circular(earth, 7e6, inclination=51.6)",
        "ov.Orbit.circular(earth, 7e6, inclination=5.145)",
        "ov.Orbit.circular(earth, 7e6, angle=-90)",
        "ov.Orbit.circular(earth, 7e6, node=15)",
        "[ov.Orbit.from_elements(earth, periapsis=7e6, argument=360 * i / 7) for i in range(7)]",
        "ov.Orbit.from_elements(earth, periapsis=7e6, anomaly=180)",
        "orbit.point(np.linspace(0, 360))",
        "view.fit(tilt=60)",
        "view.follow(craft, turn=45)",
        "view.fit(circle=5)",
        "ov.Frame.ground(earth, 0.5, 139.7)",
        "ov.World().add(ov.EARTH, spin=360 / day)",
        "ov.scene('T')(lambda tilt=ov.param(30, unit='deg'): show)",
        "ov.scene('T')(lambda tilt=ov.param(0.5, unit='deg'): show)(tilt=45)",
        "ov.param(0.5, unit='deg', max=90)",
        "ov.scene('T')(lambda rate=ov.param(15, unit='deg/h'): show)",
        "show.reading('tilt', 0.9, unit='deg', expect=51.6)",
        "show.plot('Angle', unit='deg', y_range=(0, 360))",
    ],
)
def test_degrees_given_as_radians_get_one_notice(code, names):
    (notice,) = said_of(code, names)
    assert "import degree" in notice


@pytest.mark.parametrize("code", ["ov.Frame.ground(earth, 48.85)", "view.fit(lens=50)"])
def test_an_impossible_angle_is_refused_with_the_same_advice(code, names):
    with pytest.raises(ov.InputError, match=r"\* degree"):
        exec(code, names)


def test_plausible_radians_pass_in_silence():
    with heard() as said:
        for i in range(8):
            ov.Orbit.from_elements(ov.EARTH, periapsis=7e6, argument=2.4 * i, node=i * math.tau)
            ov.Orbit.circular(ov.EARTH, 7e6, inclination=i * math.tau / 7, angle=i)
        ov.Orbit.circular(ov.EARTH, 7e6, inclination=3.1416, angle=720 * degree)
        ov.World().add(ov.EARTH, spin=17 * math.tau / day)
        ov.World().body("Drum", radius=1, mass=1, spin=30)
    assert not said


def test_a_notice_names_the_users_line():
    with heard() as said:
        orbit = ov.Orbit.circular(ov.EARTH, 7e6, inclination=51.6)
    assert "test_slips.py, line" in said[0]
    assert orbit.inclination == pytest.approx(51.6 - 8 * math.tau)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("world.add(ov.MARS, date=1)", "world.add has no argument 'date'. It takes: planet"),
        ("world.burn(craft, progade=1)", "world.burn has no argument 'progade'. Did you mean 'pro"),
        ("world.drag(craft)", "world.drag: missing .* 'density'"),
        ("show.show()", r"ov.play\(show\)"),
        ("show.play()", r"ov.play\(show\)"),
        ("show.save('a.mp4')", r"ov.render\(show, "),
        ("view.render()", r"ov.render\(show, "),
        ("run.plot()", r"ov.play\(ov.Show\(run\)\).*show.plot"),
        ("world.show()", r"ov.play\(ov.Show\(world.run"),
        ("ov.Show(run, clock='km')", "clock='km' is a length, but a time is needed"),
        ("view.distance(earth, craft, unit='kg')", "a mass, but a length is needed"),
    ],
)
def test_a_refusal_names_the_call_that_was_written_or_wanted(code, message, names):
    with pytest.raises(ov.InputError, match=message):
        exec(code, names)


def test_a_guess_is_still_no_attribute(names):
    assert not hasattr(names["show"], "show") and not hasattr(names["run"], "anything")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("d = world.swarm('D', (9e6, 0)); ov.Show(world.run(1)).style(d, look='rock')", "no look"),
        ("show.style(craft, by=[1])", "by does nothing"),
        ("show.style(craft, opacity=50)", "from 0 to 1"),
        ("show.style(color='red')", "names no body"),
        ("view.velocity()", "names no body"),
        ("view.pieces(earth, [(0, 0, 0)], by=[1])", "by does nothing"),
        ("view.orbit(orbit, epoch=5)", "epoch does nothing"),
        ("world.drag(craft, earth, density=1, ballistic=1, altitude=4e5)", "without scale_height"),
        ("show.reading('a', 1.0, formula='$x$')", "without expect"),
        ("show.caption('Words', until=9, seconds=2)", "seconds sets its end"),
    ],
)
def test_an_argument_with_no_effect_gets_a_notice(code, words, names):
    (notice,) = said_of(code, names)
    assert words in notice


@pytest.mark.parametrize(
    ("size", "alpha", "is_map"),
    [((64, 64), 255, False), ((64, 32), 0, False), ((64, 32), 255, True)],
)
def test_an_image_that_is_no_map_points_to_icons(size, alpha, is_map, tmp_path, names):
    Image.fromarray(np.full((size[1], size[0], 4), alpha, np.uint8)).save(
        path := tmp_path / "a.png"
    )
    with heard() as said:
        names["show"].style(names["craft"], look=ov.Icon(path))
        assert not said
        names["show"].style(names["craft"], look=path)
    assert ["ov.Icon(" in notice for notice in said] == ([] if is_map else [True])


def test_a_label_changes_the_words_alone():
    world = ov.World()
    station = world.body("Station", velocity=(1, 0), label="ISS")
    show = ov.Show(world.run(1))
    style = show._roster.styles[station]
    assert (style.icon, style.label) == ("station", "ISS")
    show.style(station, label="Mir")
    assert (style.icon, style.label) == ("station", "Mir")
