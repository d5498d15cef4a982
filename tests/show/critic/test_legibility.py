from string import ascii_letters

import pytest

from orbitviz.picture import Picture, Text
from orbitviz.show.critic.legibility import page_faults
from orbitviz.show.critic.review import defects
from tests.show.critic.helpers import only, spans, stage

LONG = "Far too many words to fit. " * 14


def kinds(*texts):
    return [fault.kind for fault in page_faults(Picture(1920, (0, 0, 0), [], list(texts), 0.0))]


def text(x=100, y=100, size=30, opacity=1.0):
    return Text("Words", x, y, size, (1, 1, 1), opacity=opacity)


def test_the_page_alone_shows_small_clipped_and_overlapping_text():
    assert kinds(text(), text(y=130), text(x=200)) == []
    assert kinds(text(size=26)) == ["small text"]
    assert kinds(text(x=1880)) == kinds(text(y=10)) == ["clipped text"]
    assert kinds(text(), text(x=150, y=110)) == ["overlapping text"]
    assert kinds(text(), text(x=150, y=110, opacity=0.1)) == []


def noted(count, inset=False):
    show, view, *_ = stage()
    view = show.view("Aside", inset=True, scale_bar=False) if inset else view
    for i in range(count):
        view.note(f"This is the note {ascii_letters[i]}", at=3, until=6)
    return show


def test_notes_that_run_down_into_the_scale_bar_overlap_it():
    defect = only(noted(27), "overlapping text")
    assert spans(defect, 3, 6) and "note A' overlaps" in defect.text
    assert not defects(noted(20))


def test_notes_that_run_out_of_an_inset_are_clipped():
    defect = only(noted(13, inset=True), "clipped text")
    assert spans(defect, 3, 6) and "note m' runs out of the view 'Aside'" in defect.text
    assert not defects(noted(5, inset=True))


@pytest.mark.parametrize(("words", "cut"), [(LONG, True), ("Wait for it…", False)])
def test_an_ellipsis_is_a_defect_unless_the_author_wrote_it(words, cut):
    show, view, *_ = stage()
    view.note(words, at=2, until=5)
    found = [(d.kind, spans(d, 2, 5), "cut short" in d.text) for d in defects(show)]
    assert found == [("clipped text", True, True)] * cut


def test_a_formula_too_wide_to_wrap_is_cut_short_or_runs_into_an_inset(monkeypatch):
    def film(terms):
        show, view, *_ = stage()
        view.note("$" + "+".join("x" * terms) + "$")
        show.view("Aside", inset=True, at=4)
        return [defect for defect in defects(show) if defect.kind == "clipped text"]

    (defect,) = film(30)
    assert "cut short" in defect.text and 4 < defect.start < 5.5
    assert not film(15)
    monkeypatch.setattr(
        "orbitviz.show.compose.annotations.squeezed", lambda words, size, *_: ((words,), size)
    )
    (defect,) = film(30)
    assert "runs into an inset" in defect.text and 4 < defect.start < 5.5


def test_a_legend_may_run_out_of_its_chart():
    def film(label):
        show, *_ = stage()
        show.view("Beside")
        show.plot("Right").line(lambda t: t)
        show.plot("Left").line(lambda t: t, label)
        return show

    assert any("runs out of its chart" in d.text for d in defects(film("the ball's height " * 4)))
    assert not defects(film("the ball"))
