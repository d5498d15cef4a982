import numpy as np
import pytest

from orbitviz.show.critic.review import defects
from tests.show.critic.helpers import only, spans, stage


def hatched(z=0.0, start=2, end=6, globe=0.0, **pen):
    """Lines so close that a label at the origin has nowhere to go."""
    show, view, *_ = stage()
    rows = [p for y in np.arange(-2, 2, 0.15) for p in ((-3, y, z), (3, y, z), [np.nan] * 3)]

    def draw(drawing):
        if start <= drawing.t <= end:
            drawing.line(np.array(rows), **pen)
        if globe:
            drawing.sphere((0, 0, -globe), globe)
        drawing.label(f"t = {drawing.t:.2f}", (0, 0, 0))

    view.draw(draw)
    return show


def test_a_label_whose_number_runs_is_one_defect_while_lines_cross_it():
    defect = only(hatched(), "label on a line")
    assert spans(defect, 2, 6) and "'t = 2." in defect.text


@pytest.mark.parametrize(
    "mended", [{"opacity": 0.3}, {"color": "rule"}, {"width": 1.0}, {"end": 2.6}], ids=str
)
def test_faint_lines_and_a_passing_line_are_let_be(mended):
    assert not defects(hatched(**mended))


def test_a_globe_hides_the_lines_behind_it_and_not_those_before_it():
    assert not defects(hatched(z=-9, globe=4))
    assert only(hatched(z=1, globe=4), "label on a line")


def test_a_curve_through_a_dots_name_on_a_plot():
    def film(level):
        show, *_ = stage()
        plot = show.plot("Height", y_range=(0, 10))
        plot.line(lambda t: level)
        plot.point(2, 5, "the top")
        return show

    defect = only(film(4.7), "label on a line")
    assert "'the top'" in defect.text and "'Height'" in defect.text
    assert 2 < defect.start < 3  # when the curve has been drawn as far as the words
    assert not defects(film(7))
