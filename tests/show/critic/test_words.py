"""Captions too brief, text that was not typeset, and results that were left out."""

import pytest

from orbitviz.picture import Stage
from orbitviz.show.critic.review import defects
from tests.show.critic.helpers import only, spans, stage

TEN_WORDS = "It takes three seconds to read these ten short words."


def captioned(words, seconds):
    show, *_ = stage()
    show.caption(words, at=2, seconds=seconds)
    return show


def test_a_caption_needs_a_minute_for_200_words():
    defect = only(captioned(TEN_WORDS, 2.8), "brief caption")
    assert spans(defect, 2, 4.8) and "has 2.8 s and takes 3.0 s" in defect.text
    assert not defects(captioned(TEN_WORDS, 3.0))
    assert not defects(captioned(TEN_WORDS, 2.8), Stage(captions=False))


def test_the_next_caption_cuts_one_short():
    show = captioned(TEN_WORDS, 5)
    show.caption("Next.", at=4)
    assert spans(only(show, "brief caption"), 2, 4)


def test_maths_is_counted_by_its_symbols():
    assert not defects(captioned(r"$\omega \cdot \lambda$", 0.3))
    assert only(captioned("$a+b+c+d+e+f+g+h$", 1.0), "brief caption")


@pytest.mark.parametrize(
    ("wrong", "right", "named"),
    [
        (r"So $\sqr{2}$", r"So $\sqrt{2}$", r"'$\sqr{2}$'"),
        (r"So $\sqrt{2}", "From $5 to $10", r"'$\sqrt{2}'"),
        ("So \U0010fffd", "So ω", "U+10FFFD"),
    ],
)
@pytest.mark.parametrize("place", ["caption", "note", "label", "plot"])
def test_text_that_was_not_typeset_is_found_wherever_it_is(place, wrong, right, named):
    def film(words):
        show, view, *_ = stage(seconds=5)
        add = {
            "caption": show.caption,
            "note": view.note,
            "label": lambda words, **when: view.mark((0, 0), words, **when),
            "plot": show.plot,
        }
        add[place](words, at=1, until=3)
        return show

    defect = only(film(wrong), "not typeset")
    assert 1 <= defect.start < defect.end <= 3.2 and named in defect.text
    assert not defects(film(right))


def test_failed_maths_is_found_though_a_line_breaks_within_it():
    show, view, *_ = stage(seconds=3)
    view.note("$" + "a + " * 45 + "{b$")
    assert only(show, "not typeset")


def with_readings(count):
    show, *_ = stage(seconds=8)
    for i in range(count):
        show.reading(f"r{i}", 1.0, expect=1.0, label=f"{'A long name for a reading, ' * 3}{i}")
    return show


def test_a_card_that_leaves_readings_out_names_them():
    defect = only(with_readings(4), "left out")
    assert spans(defect, 7, 8) and "card has no room for 'A long" in defect.text
    assert not defects(with_readings(3))


def test_a_chart_that_drops_bars_names_them():
    def film(count):
        show, *_ = stage()
        bars = show.bars("Energy", inset=True)
        for i in range(count):
            bars.bar(f"bar {i}", 1.0 + i)
        return show

    assert "'Energy' has no room for 'bar 13'" in only(film(14), "left out").text
    assert not defects(film(8))
