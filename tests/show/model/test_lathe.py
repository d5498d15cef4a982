import math

import numpy as np
import pytest

import orbitviz as ov


def test_a_closed_outline_encloses_the_volume_of_its_prism():
    prism = ov.Model.lathe([(0, 1), (2, 1), (2, 4), (0, 4)], sides=6)
    volume = np.linalg.det(prism.vertices[prism.faces]).sum() / 6
    assert volume == pytest.approx(3 * (1.5 * math.sqrt(3) * 2**2))


def test_two_tones_make_a_chequer():
    drum = ov.Model.lathe([(1, 0), (1, 1), (1, 2)], sides=4, tones=(0.2, 0.7))
    tiles = drum.tones[drum.faces[::2, 0]].reshape(2, 4)
    assert tiles.tolist() == [[0.2, 0.7, 0.2, 0.7], [0.7, 0.2, 0.7, 0.2]]


@pytest.mark.parametrize(
    ("profile", "sides", "words"),
    [([(1, 0)], 8, "two or more"), ([(1, 0, 1), (1, 1, 1)], 8, "radius"), (np.eye(2), 2, "sides")],
)
def test_what_cannot_be_turned_is_refused(profile, sides, words):
    with pytest.raises(ov.InputError, match=words):
        ov.Model.lathe(profile, sides=sides)
