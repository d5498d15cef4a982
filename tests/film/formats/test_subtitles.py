import html

import pytest

from orbitviz.film.formats.subtitles import subrip, webvtt
from orbitviz.film.render import render
from orbitviz.picture import Cue
from orbitviz.support import progress
from tests.film.films import SMALL, Ear, Slides, contents, ffmpeg

AWKWARD = ["a < b > c", "<i>x</i>", "R&D &amp; co", r"{\an8}up", "00:00:01,000 --> 00:00:02,000"]


def test_both_files_follow_the_length_even_with_captions_off_the_picture(tmp_path):
    show = Slides(seconds=4, captions=(Cue(0, 1, "One"), Cue(2.5, 9, "Two\n \n\nlines")))
    render(show, tmp_path / "a.b.mp4", size=SMALL, seconds=2, captions=False)
    assert not any(stage.captions for stage in show.stages)
    assert (tmp_path / "a.b.srt").read_text() == (
        "1\n00:00:00,000 --> 00:00:00,500\nOne\n\n2\n00:00:01,250 --> 00:00:02,000\nTwo\nlines\n\n"
    )
    assert (tmp_path / "a.b.vtt").read_text() == (
        "WEBVTT\n\n00:00:00.000 --> 00:00:00.500\nOne\n\n"
        "00:00:01.250 --> 00:00:02.000\nTwo\nlines\n\n"
    )


def test_times_carry_maths_is_spelt_out_and_empty_cues_go():
    cues = [Cue(0, 1, " \n"), Cue(59.9996, 3599.9999, r"$\alpha$ costs $5")]
    assert subrip(cues) == "1\n00:01:00,000 --> 01:00:00,000\nα costs $5\n\n"


@pytest.mark.parametrize("text", AWKWARD)
def test_webvtt_text_holds_no_markup(text):
    body = webvtt([Cue(0, 1, text)]).splitlines()[3]
    assert not set("<>") & set(body)
    assert html.unescape(body) == text


def test_ffmpeg_reads_subrip_text_as_it_was_typed(tmp_path):
    path = tmp_path / "a.srt"
    path.write_text(subrip(Cue(k, k + 1, text) for k, text in enumerate(AWKWARD)), "utf-8")
    script = ffmpeg("-i", str(path), "-f", "ass", "-").stdout.decode()
    lines = [line.split(",", 9)[9] for line in script.splitlines() if line.startswith("Dialogue")]
    assert [line.replace("\u2060", "") for line in lines] == AWKWARD


def test_a_film_with_no_captions_leaves_older_subtitles_and_says_so(tmp_path):
    (tmp_path / "a.srt").write_text("mine")
    with progress.listening(ear := Ear()):
        render(Slides(seconds=0.1), tmp_path / "a.mp4", size=SMALL)
    assert set(contents(tmp_path)) == {"a.mp4", "a.srt"}
    assert (tmp_path / "a.srt").read_text() == "mine"
    assert "a.srt" in ear.notices[-1]
