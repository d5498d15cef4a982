"""What every bundled scene must do. A script gets these tests by being put in scenes/."""

import math
import zlib
from functools import cache

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.film.raster.painter import Painter
from orbitviz.picture import Stage
from tests.show.helpers import text_faults

pytestmark = [
    pytest.mark.parametrize("name", [entry.name for entry in catalogue.bundled()]),
    pytest.mark.filterwarnings("error::RuntimeWarning"),
]
load = cache(catalogue.load)
DRAWS = 4


def assert_right_or_refused(name, values):
    """True if it ran. A refusal must be the scene's own, not an error inside it."""
    try:
        show = load(name)(**values)
    except ov.InputError as refusal:
        assert f"{name}.py" not in str(refusal), f"{values}: {refusal}"
        return False
    wrong = [(r.name, r.value, r.expect) for r in show.readings if r.agrees is False]
    assert not wrong, f"{values}: {wrong}"
    for share in (0, 0.5, 1):
        picture = show.picture(share * show.outline().seconds)
        assert all(0 < pane.camera.distance < math.inf for pane in picture.panes), values
        assert not text_faults(picture), values
    return True


def test_at_its_defaults_it_is_a_lesson_that_agrees_with_theory(name):
    scene = load(name)
    show = scene()
    verdicts = [reading.agrees for reading in show.readings if reading.expect is not None]
    assert verdicts
    assert all(verdicts)
    outline = show.outline()
    assert scene.topic
    assert scene.question
    assert 15 <= outline.seconds <= 40
    assert outline.captions
    for film in np.linspace(0, outline.seconds, 25):
        assert not text_faults(show.picture(film)), f"at {film} s"

    painter, stages = Painter(320, 180), (Stage(), Stage(theme="light"), Stage())
    frames = [painter.rgb(show.picture(i / 2 * outline.seconds, s)) for i, s in enumerate(stages)]
    assert all(frame.std() > 8 for frame in frames)
    assert (frames[0] != frames[2]).any(axis=-1).mean() > 0.03
    for aspect in (1, 9 / 16):
        for share in (0, 0.5, 1):
            assert not text_faults(show.picture(share * outline.seconds, Stage(aspect=aspect)))


def test_its_presets_and_seeded_random_parameters_agree_with_theory(name):
    """A preset must run, unless its title says that it is impossible. Then it must not."""
    scene, random = load(name), np.random.default_rng(zlib.crc32(name.encode()))

    def draw(parameter):
        if parameter.choices or parameter.kind == "flag":
            options = parameter.choices or (False, True)
            return options[random.integers(len(options))]
        if parameter.slider is None or (parameter.optional and random.random() < 0.5):
            return parameter.default
        low, high = parameter.slider
        if parameter.kind == "integer":
            return int(random.integers(low, high + 1))
        share = random.random()
        return low * (high / low) ** share if parameter.log else low + (high - low) * share

    for title, values in scene.presets.items():
        assert assert_right_or_refused(name, values) != ("impossible" in title), title
    draws = [{key: draw(p) for key, p in scene.parameters.items()} for _ in range(DRAWS)]
    ran = [assert_right_or_refused(name, values) for values in draws[: DRAWS if draws[0] else 1]]
    assert any(ran)


def test_the_ends_of_every_range_are_right_or_refused(name):
    for key, parameter in load(name).parameters.items():
        ends = {parameter.min, parameter.max, *(parameter.slider or ()), *(parameter.choices or ())}
        ends |= {False, True} if parameter.kind == "flag" else set()
        for end in sorted(ends - {None, parameter.default}):
            assert_right_or_refused(name, {key: end})
