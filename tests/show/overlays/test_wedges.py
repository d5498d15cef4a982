"""Shaded angles and swept areas."""

import numpy as np
import pytest

import orbitviz as ov
from orbitviz.picture import Triangles
from tests.show.helpers import kepler, words


def sheets(picture):
    return [shape for shape in picture.panes[0].shapes if isinstance(shape, Triangles)]


def test_a_filled_angle_shades_its_share_of_a_disc_and_can_hide_its_value():
    run, star, _ = kepler()
    show = ov.Show(run)
    show.view().angle((1, 0), star, (0, -1), label="turn", reflex=True, filled=True, value=False)
    picture = show.picture(1)
    (wedge,) = sheets(picture)
    spokes = wedge.vertices[1:] - wedge.vertices[0]
    area = np.cross(spokes[:-1], spokes[1:])[:, 2].sum() / 2
    # 64 chords fall short of the arc by (angle / 64)² / 6.
    assert area == pytest.approx(0.75 * np.pi * (spokes[0] @ spokes[0]), rel=1e-3)
    assert "turn" in words(picture)


def test_a_sweep_takes_an_opacity_from_zero_to_one():
    run, star, planet = kepler()
    show = ov.Show(run)
    view = show.view()
    view.sweep(planet, star, 0, 1, opacity=0.6)
    assert [sheet.opacity for sheet in sheets(show.picture(6))] == [0.6]
    with pytest.raises(ov.InputError, match="from 0 to 1, not 2"):
        view.sweep(planet, star, 0, 1, opacity=2)
