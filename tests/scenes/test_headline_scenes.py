"""The four headline scenes against worked figures, and against reference images.

After a change of look that is meant, `ORBITVIZ_NEW_REFERENCES=1 pytest tests/scenes` redraws them.
"""

import math
import os
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import orbitviz as ov
from orbitviz.authoring import catalogue
from orbitviz.film.raster.painter import Painter
from orbitviz.show.critic.review import defects
from orbitviz.units import km
from tests.scenes.helpers import readings, to_the_digit
from tests.show.helpers import on_page, place_of, shapes, share_of_frame, words

REFERENCES = Path(__file__).parent / "reference"
HEADLINES = ["sandwich_toss", "falling_astronaut", "slingshot", "tidal_stretching"]


@pytest.mark.parametrize(
    ("values", "outcome", "figures"),
    [
        (
            {"radius": 7000 * km},
            "caught",
            {"throw": "-0.0175474", "flight_time": "5537.09", "throw_speed": "-132.41"},
        ),
        ({}, "caught", {"throw": "-0.0175474", "flight_time": "30850.95"}),
        ({"mary_laps": 2}, "caught", {"throw": "0.1658973", "flight_time": "63325.64"}),
        ({"sandwich_laps": 2}, "crashed", {"throw": "-0.4021889", "flight_time": "7111.36"}),
        ({"throw": -1}, "crashed", {"flight_time": "5321.75"}),
        ({"throw": 0.42}, "escaped", {}),
        ({"throw": 0.414}, "missed", {}),
    ],
)
def test_the_toss(values, outcome, figures):
    found = readings("sandwich_toss", **values)
    assert found["outcome"] == outcome
    for name, figure in figures.items():
        assert found[name] == to_the_digit(figure)


def test_a_rounded_throw_misses():
    found = readings("sandwich_toss", mary_laps=2, throw=0.164)
    assert (found["outcome"], found["miss_distance"] / km) == ("missed", to_the_digit("3216"))


def test_the_throw_points_away_from_mary():
    picture = catalogue.load("sandwich_toss")().picture(6)
    (arrow,) = shapes(picture, "arrows")
    peter, mary = (on_page(picture, place_of(picture, name)) for name in ("Peter", "Mary"))
    assert (on_page(picture, arrow.tips[0]) - peter) @ (mary - peter) < 0


@pytest.mark.parametrize(
    ("name", "values", "reason"),
    [
        ("sandwich_toss", {"sandwich_laps": 3}, r"a = 0\.465 R.*a < R/2"),
        ("sandwich_toss", {"radius": 6000 * km}, "inside the Earth"),
        ("slingshot", {"launch_speed": 35 * km}, "turns back"),
        ("slingshot", {"closest_approach": 50_000 * km}, "below its surface"),
        ("tidal_stretching", {"end": 40_000 * km}, "cannot fall"),
    ],
)
def test_the_impossible_is_refused_with_its_reason(name, values, reason):
    with pytest.raises(ov.InputError, match=reason):
        readings(name, **values)


def test_the_falling_astronaut():
    found = readings("falling_astronaut")
    assert found["period"] == to_the_digit("5544.9")
    assert found["separation_half_orbit"] == to_the_digit("10585")
    assert found["separation_one_orbit"] == to_the_digit("9.76")
    assert found["deepest_drop"] == to_the_digit("2646")
    run = catalogue.load("falling_astronaut")(direction="forward").run
    earth, station, astronaut = run.bodies
    behind = ov.Frame.orbiting(station, earth).position(run, astronaut, run.duration)
    assert behind[0] > 0
    assert np.linalg.norm(behind) == to_the_digit("49982")


def test_the_slingshot():
    found = readings("slingshot")
    assert found["closest_approach"] == pytest.approx(500_000 * km, rel=1e-3)
    assert found["v_infinity"] / km == to_the_digit("9.97")
    assert math.degrees(found["turn_angle"]) == to_the_digit("91.8")
    assert found["speed_before"] / km == to_the_digit("11.3")
    assert found["speed_after"] / km == to_the_digit("22.3")
    assert found["escapes"] is True
    braked = readings("slingshot", side="ahead")
    assert braked["speed_after"] == pytest.approx(7.5 * km, rel=0.03)
    assert braked["escapes"] is False


def test_the_slingshots_two_triangles_share_one_scale():
    show = catalogue.load("slingshot")()
    sides = []
    for opening in ("Its velocity", "Jupiter only"):
        (cue,) = [cue for cue in show.outline().captions if cue.text.startswith(opening)]
        picture = show.picture(cue.end - 1)
        ends = [on_page(picture, np.vstack([a.tails, a.tips])) for a in shapes(picture, "arrows")]
        sides.append([math.dist(*pair) for pair in ends])
    assert sides[1][:2] == pytest.approx(sides[0][:2], rel=0.01)
    assert sides[1][2] > 1.8 * sides[0][2]


def test_the_earth_hides_neither_astronaut_in_a_low_orbit():
    assert {"Peter", "Mary"} <= set(
        words(catalogue.load("sandwich_toss")(radius=6600 * km).picture(1))
    )


def test_tidal_stretching():
    found = readings("tidal_stretching")
    assert found["fall_time"] == to_the_digit("9229.4")
    assert (found["stretch"], found["squeeze"]) == (to_the_digit("3.65"), to_the_digit("0.300"))
    assert readings("tidal_stretching", cloud_radius=100.0)["stretch"] == to_the_digit("3.621")


@pytest.mark.parametrize("name", HEADLINES)
def test_the_world_fills_the_frame_in_3d_and_settles_square_on(name):
    show = catalogue.load(name)()
    pictures = [show.picture(film) for film in np.linspace(0, show.outline().seconds, 40)]
    assert np.mean([share_of_frame(picture) >= 0.7 for picture in pictures]) > 0.8
    mains = [max(picture.panes, key=lambda pane: pane.rect[2]) for picture in pictures]
    tilts = np.degrees(np.arccos([pane.camera.axes[2, 2].clip(-1, 1) for pane in mains]))
    assert tilts.max() > 55
    assert tilts[-1] == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize("name", HEADLINES)
def test_the_critic_finds_no_defect(name):
    assert defects(catalogue.load(name)()) == []


@pytest.mark.parametrize("name", HEADLINES)
def test_the_start_middle_and_end_match_their_reference_image(name, tmp_path):
    show, painter = catalogue.load(name)(), Painter(960, 540)
    pictures = [show.picture(share * show.outline().seconds) for share in (0, 0.5, 1)]
    # Reduced, so that another FreeType's letters pass while a moved or missing thing does not.
    drawn = Image.fromarray(np.vstack([painter.rgb(picture) for picture in pictures])).reduce(3)
    path = REFERENCES / f"{name}.png"
    if os.environ.get("ORBITVIZ_NEW_REFERENCES"):
        drawn.save(path, optimize=True)
    difference = np.abs(np.asarray(drawn, dtype=int) - np.asarray(Image.open(path))).max(axis=-1)
    Image.fromarray(np.clip(8 * difference, 0, 255).astype(np.uint8)).save(tmp_path / "diff.png")
    assert (difference > 40).sum() < 12, f"see {tmp_path / 'diff.png'}"
