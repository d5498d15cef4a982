"""The Kepler scenes speak only of what is in the run."""

import numpy as np
import pytest

from orbitviz.authoring import catalogue
from orbitviz.picture import Text


def captions(name, **values):
    return " ".join(cue.text for cue in catalogue.load(name)(**values).outline().captions)


def lettering(name, **values):
    """All the words that are drawn, at moments all through the film."""
    show = catalogue.load(name)(**values)
    pictures = map(show.picture, np.arange(1, show.outline().seconds, 2))
    return " ".join(m.text for picture in pictures for m in picture.marks if isinstance(m, Text))


def test_a_circle_has_no_apsides_and_no_empty_focus():
    ellipse, circle = lettering("first_law"), lettering("first_law", eccentricity=0)
    for word in ("perihelion", "aphelion", "apsides", "empty", "ϖ", "anomaly"):
        assert word in ellipse
        assert word not in circle


def test_a_circles_hodograph_has_no_fixed_arrow_and_no_triangle():
    ellipse, circle = lettering("hodograph"), lettering("hodograph", eccentricity=0)
    for words in ("fixed arrow", "triangle", "off centre", "A/L"):
        assert words in ellipse
        assert words not in circle
    assert not catalogue.load("hodograph")(eccentricity=0).run.find("periapsis")


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"sectors": 3}, "thinner"),
        ({"sectors": 2}, "mirror images"),
        ({"sectors": 2, "eccentricity": 0}, "steady"),
        ({"eccentricity": 0.0167}, "only 3.4%"),  # (1 + e)/(1 − e) = 1.034
    ],
)
def test_slices_are_called_thinner_only_when_they_are(values, words):
    said = captions("second_law", **values)
    assert words in said
    assert ("thinner" in said) == (words == "thinner")


def test_probes_with_one_aim_are_not_said_to_differ():
    assert "differs" in captions("same_period")
    assert "differs" not in captions("same_period", eccentricity=0)


def test_the_dead_heat_is_timed():
    assert "2,922 days" in captions("same_period", semi_major_axis="4 au")  # eight years


def test_a_copy_of_the_same_size_is_no_race():
    assert "Count the laps" not in captions("scaled_orbits", scale=1)
    assert "year multiplied by 0.125" in captions("scaled_orbits", scale=0.25)


@pytest.mark.parametrize(("mass_ratio", "longer"), [(1, "41%"), (3, "100%"), (0.1, "4.9%")])
def test_a_held_star_is_slower_by_the_root_of_the_masses(mass_ratio, longer):
    assert f"take {longer} longer" in captions("binary_star", mass_ratio=mass_ratio)
