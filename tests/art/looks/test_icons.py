import numpy as np
import pytest

from orbitviz.art.looks.icons import NAMES, icon
from orbitviz.art.themes import THEMES
from orbitviz.support.errors import InputError

RED, BLUE = (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)


@pytest.mark.parametrize("pixels", [40, 200])
@pytest.mark.parametrize("name", NAMES)
def test_an_icon_fills_its_square_and_reads_on_both_themes(name, pixels):
    drawn = icon(name, pixels, RED)
    assert drawn.shape == (pixels, pixels, 4)
    alpha = drawn[..., 3]
    assert max(alpha.any(axis=0).mean(), alpha.any(axis=1).mean()) > 0.75
    assert max(alpha[[0, -1]].max(), alpha[:, [0, -1]].max()) < 255  # not cut off
    assert len(np.unique(alpha)) > 5  # smooth edges
    brightness = drawn[alpha > 127][:, :3].max(axis=1)
    assert (brightness > 150).mean() > 0.35
    assert (brightness < 100).mean() > 0.08


@pytest.mark.parametrize("name", sorted(set(NAMES) - {"sandwich"}))
def test_the_tint_changes_colour_but_not_shape(name):
    red, blue = icon(name, 56, RED), icon(name, 56, BLUE)
    assert np.array_equal(red[..., 3], blue[..., 3])
    assert (red != blue).any()


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_a_yellow_suit_is_yellow_in_either_theme(theme):
    drawn = icon("astronaut", 100, theme.color("yellow"))
    red, green, blue = drawn[drawn[..., 3] == 255][:, :3].T
    assert ((red > 200) & (green > 170) & (blue < 100)).mean() > 0.2


def test_bad_icons_are_refused():
    with pytest.raises(InputError, match="Did you mean 'sandwich'"):
        icon("sandwhich", 40, RED)
    with pytest.raises(InputError, match="0 pixels"):
        icon("ball", 0, RED)
