import math
from typing import Literal

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.support.errors import InputError
from orbitviz.units import degree, km


@ov.scene("Every kind", presets={"Low": {"radius": "7000 km", "laps": 2}})
def sample(
    radius: float = ov.param(22_000 * km, unit="km", min=6371 * km, slider=(7e6, 5e7)),
    angle: "float" = ov.param(0, unit="deg", min=0, max=math.pi / 3),
    laps: int = ov.param(1, min=1, max=9),
    throw: float | None = ov.param(None, min=-1, max=1),
    side: str = ov.param("behind", choices=["behind", "ahead"]),
    power=ov.param(-1, choices=[-1, 0.5, 2]),
    view: Literal["top", "side"] = "top",
    trails=True,
    label="Mary",
    planet=ov.EARTH,
):
    world = ov.World()
    world.body("Probe", velocity=(1, 0, 0))
    show = ov.Show(world.run(1))
    show.reading("radius", radius)
    return show


def only(default):
    return ov.scene("One")(lambda x=default: None).parameters["x"]


def test_kinds_come_from_defaults_and_annotations():
    assert {name: p.kind for name, p in sample.parameters.items()} == {
        **dict.fromkeys(["radius", "angle", "throw"], "number"),
        **dict.fromkeys(["side", "power", "view"], "choice"),
        **{"laps": "integer", "trails": "flag", "label": "text"},
    }
    assert [name for name, p in sample.parameters.items() if p.optional] == ["throw"]


@pytest.mark.parametrize(
    ("name", "given", "value"),
    [
        ("radius", "7000", 7e6),
        ("radius", 7_000_000, 7e6),
        ("radius", np.float32(2**23), 2.0**23),
        ("angle", "45", math.pi / 4),
        ("angle", "60°", 60 * degree),
        ("angle", "1.0471975511966 rad", math.pi / 3),
        ("laps", "2.0", 2),
        ("laps", np.int64(3), 3),
        ("throw", "−1", -1.0),
        ("throw", "None", None),
        ("throw", "", None),
        ("side", " Ahead ", "ahead"),
        ("power", "1/2", 0.5),
        ("trails", "No", False),
        ("label", "[b]5 km", "[b]5 km"),
    ],
)
def test_values_are_plain_si_and_read_back_from_their_text(name, given, value):
    got = sample.values({name: given})[name]
    assert (got, type(got)) == (value, type(value))
    parameter = sample.parameters[name]
    assert parameter.parse(parameter.format(got)) == got


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"radius": "6000 km"}, "radius: '6000 km' is out of range. It must be at least 6371 km"),
        ({"radius": 7000}, "'7 km' is out of range"),
        ({"radius": "3 s"}, "radius: '3 s' is a time"),
        ({"radius": math.nan}, "not a finite number"),
        ({"radius": 10**400}, "not a finite number"),
        ({"radius": None}, "not a finite number"),
        ({"radius": True}, "not a finite number"),
        ({"angle": "61"}, "from 0° to 60°"),
        ({"laps": "1.5"}, "not a whole number"),
        ({"side": "behnd"}, "Did you mean 'behind'"),
        ({"power": "7"}, r"Choose from: -1, 0\.5, 2"),
        ({"trails": "maybe"}, "neither true nor false"),
        ({"raduis": "1"}, "Did you mean 'radius'"),
        ({"laps": 1, "Laps": 2}, "given twice"),
    ],
)
def test_refusals_name_the_cause(given, message):
    with pytest.raises(InputError, match=message):
        sample.values(given)


def test_presets_hold_si_values():
    assert sample.presets == {"Low": {"radius": 7e6, "laps": 2}}
    with pytest.raises(InputError, match=r"preset 'Bad'.*Unknown parameter 'y'"):
        ov.scene("One", presets={"Bad": {"y": 1}})(lambda x=1: None)


@pytest.mark.parametrize("default", [5.0, -5.0, 0.0, 3, None])
@pytest.mark.parametrize("limits", [{}, {"min": -7}, {"max": 7}, {"min": -7, "max": math.inf}])
def test_every_number_has_a_slider_within_its_limits(default, limits):
    low, high = only(ov.param(default, **limits)).slider
    assert limits.get("min", -math.inf) <= low < high <= limits.get("max", math.inf)
    assert default is None or low <= default <= high


def test_a_log_slider_stays_above_zero():
    low, high = only(ov.param(5.0, min=0, log=True)).slider
    assert 0 < low < 5 < high


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"min": 1 * km, "unit": "km"}, "default.*out of range.*SI"),
        ({"min": 9, "max": 1}, "above max"),
        ({"min": "1 km"}, "not a number"),
        ({"unit": "km//s"}, "not a unit"),
        ({"slider": (3, 1)}, "the lower first"),
        ({"choices": []}, "list of words or numbers"),
    ],
)
def test_a_mistaken_declaration_is_refused(keywords, message):
    with pytest.raises(InputError, match=message):
        only(ov.param(400.0, **keywords))


def test_calling_a_scene_gives_its_titled_show():
    for show in (sample(8000 * km), sample(radius="8000 km")):
        assert (show.title, show.readings[0].value) == ("Every kind", 8e6)
    with pytest.raises(InputError, match="Give each one once"):
        sample(8000 * km, radius=9000 * km)
