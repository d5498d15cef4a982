"""Words are drawn as they were written, or else the user is told."""

import pytest

import orbitviz as ov
from orbitviz.art.text import lettering
from orbitviz.picture import PAGE_HEIGHT, Stage, Text
from orbitviz.support import progress

LONG = "the point of closest approach, "


@pytest.fixture
def notices():
    class Recorder(progress.Listener):
        def notice(self, text):
            heard.append(text)

    heard = []
    with progress.listening(Recorder()):
        yield heard


def plain_show(name="A", **options):
    world = ov.World(G=1)
    world.body(name, velocity=(1, 0))
    return ov.Show(world.run(1), seconds=4, **options)


def texts(show, start, stage=None):
    marks = show.picture(2, stage).marks
    return [mark for mark in marks if isinstance(mark, Text) and mark.text.startswith(start)]


def test_a_mistake_is_told_once_with_its_line(notices):
    show = plain_show()
    show.caption("So " * 60 + r"$a + \nosuch + b$")
    assert len(notices) == 1 and "test_shortfalls.py, line" in notices[0]
    show.picture(1)
    show.picture(2)
    assert len(notices) == 1 and r"'$a + \nosuch + b$'" in notices[0]


def test_names_and_changing_labels_are_read_too(notices):
    show = plain_show("$\beta$")
    show.view().mark((0.5, 0), lambda t: rf"$\oops = {t:.2f}$")
    for film in (1, 2, 3):
        show.picture(film)
    assert len(notices) == 2
    assert any(r"'$\beta$'" in notice and 'r"' in notice for notice in notices)
    assert any(r"\oops" in notice for notice in notices)


def test_each_job_of_a_batch_hears_for_itself(capsys):
    for _ in range(2):
        with progress.listening(progress.Listener()):
            plain_show(r"$\oops$").picture(1)
    assert capsys.readouterr().err.count("not known") == 2


def test_a_label_wider_than_its_pane_is_cut_short_with_a_notice(notices):
    show = plain_show()
    show.view().mark((0.5, 0), LONG * 6)
    (label,) = texts(show, LONG)
    assert label.text.endswith("…") and lettering.width(label.text, label.size) < 1920
    (notice,) = notices
    assert LONG in notice and "cut short" in notice


@pytest.mark.parametrize(("repeats", "cut"), [(2, False), (6, True)])
def test_a_long_chapter_name_goes_beneath_the_title(notices, repeats, cut):
    show = plain_show(title="A title that takes up half of the page")
    show.chapter(LONG * repeats, at=0)
    (title,), (chapter,) = texts(show, "A title"), texts(show, LONG)
    assert chapter.x == title.x and chapter.y >= title.y + chapter.size
    assert chapter.text.endswith("…") == cut == bool(notices)


def test_a_formula_too_wide_for_the_page_is_cut_short_with_a_notice(notices):
    show = plain_show()
    show.caption("$" + "a + " * 30 + "b$")
    (caption,) = texts(show, "a + ", Stage(aspect=1))
    assert lettering.width(caption.text, caption.size) < PAGE_HEIGHT
    assert "cut short" in notices[0]


def test_readings_left_off_the_card_are_told(notices):
    show = plain_show()
    for i in range(30):
        show.reading(f"a reading with a long name {i}", 1.0)
    show.picture(show.outline().seconds)
    (notice,) = notices
    assert "The card has no room" in notice and "name 29" in notice


def test_a_caption_makes_room_for_a_matrix(notices):
    show = plain_show()
    show.caption("above\n" + r"$\begin{pmatrix}a\\b\\c\end{pmatrix}$")
    (words,), (matrix,) = texts(show, "above"), texts(show, "$")
    drawn = lettering.sprite(matrix.text, matrix.size)
    assert words.y < matrix.y + drawn.top < matrix.y + drawn.top + len(drawn.alpha) < PAGE_HEIGHT
    assert not notices
