"""The words about the nudged probes follow what the probes did."""

import pytest

from orbitviz.authoring import catalogue


@pytest.mark.parametrize(
    ("mass_ratio", "nudge", "words"),
    [
        (81.3, 0.015, "curls a small slide into loops"),
        (26, 0.015, "this one leads far from L"),
        (50, 0.03, "this one leads far from L"),
        (20, 0.015, "cannot hold L4 and L5"),
        (24.9, 1e-4, "the loops grow slowly"),
    ],
)
def test_the_last_caption_tells_the_fate_of_the_hilltop_probes(mass_ratio, nudge, words):
    show = catalogue.load("lagrange_points")(mass_ratio=mass_ratio, nudge=nudge)
    assert words in show.outline().captions[-1].text


def test_a_probe_that_has_not_left_its_saddle_is_not_said_to_have():
    show = catalogue.load("lagrange_points")(mass_ratio=1000, nudge=1e-4)
    assert "the slide from L3 is slow" in show.outline().captions[-2].text


def test_what_comes_from_no_run_has_no_tick():
    verdicts = {r.name: r.agrees for r in catalogue.load("lagrange_points")().readings}
    assert verdicts["collinear_saddles"] is None
