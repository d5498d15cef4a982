import numpy as np
import pytest

import orbitviz as ov
from tests.show.helpers import kepler, on_page, place_of, shapes, texts


@pytest.mark.parametrize("elements", [{}, {"argument": 2.0, "inclination": 0.6, "node": 1.0}])
def test_the_two_foci_and_the_apsides_are_where_an_ellipse_has_them(elements):
    run, star, planet = kepler(0.6, **elements)
    show = ov.Show(run)
    show.view().orbit(planet, star, foci=True, apsides=True)
    picture = show.picture(0)
    ellipse, *dots = shapes(picture, "orbits")
    near, far, empty = (dot.positions[0] for dot in dots)
    focus = place_of(picture, "Focus")

    string = sum(np.linalg.norm(ellipse.points - pin, axis=1) for pin in (focus, empty))
    assert string == pytest.approx(2)  # 2a, all the way round
    assert near == pytest.approx(place_of(picture, "Planet"))
    assert np.linalg.norm(far - focus) == pytest.approx(1.6)
    (label,) = [text for text in texts(picture) if text.text == "empty focus"]
    gaps = [np.linalg.norm(on_page(picture, p) - (label.x, label.y)) for p in (empty, focus)]
    assert gaps[0] < gaps[1]
